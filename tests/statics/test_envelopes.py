"""Envelopes against brute force: every pattern, and a single load in small steps."""

import random
from itertools import product

import pytest

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.statics.beam import (
    BeamAnalysis,
    BeamSystem,
    Combination,
    Factors,
    LineLoad,
    Loading,
    PointLoad,
    SingleLoad,
    Stiffness,
    solve,
)
from tests.statics.random_beams import random_load, random_system

IMPOSED, SNOW = Action("imposed", "A"), Action("snow")
DESIGN = Combination(
    "design", {PERMANENT: Factors(1.35, 1.0), IMPOSED: Factors(1.5, 0.0), SNOW: Factors(1.5, 0.0, psi=0.5)}
)
EFFECTS = ("shear", "moment", "deflection")


def on_field(system, field, load):
    if not isinstance(load, LineLoad):
        return [load] if system.field_at(load.at) == field else []
    start, end = max(load.start, field.start), min(load.end, field.end)
    return [LineLoad(start, end, load.at(start), load.at(end))] if end > start + 1e-6 else []


def every_pattern(system, permanent, imposed, snow):
    """The first imposed load presses down; a second that does so too goes with it, any other is free."""
    other = imposed[1]
    sizes = [getattr(other, name) for name in ("q_start", "q_end", "force") if hasattr(other, name)]
    groups = [imposed] if sizes and min(sizes) >= 0 else [[load] for load in imposed]
    pieces = [[p for q in group for p in on_field(system, f, q)] for group in groups for f in system.fields]
    pieces = [piece for piece in pieces if piece]
    for gamma, snowing, *loaded in product((1.35, 1.0), (0.75, 0.0), *[(1.5, 0.0)] * len(pieces)):
        loads = [load.times(gamma) for load in permanent] + [snow.times(snowing)]
        loads += [part.times(factor) for piece, factor in zip(pieces, loaded, strict=True) for part in piece]
        yield solve(system, loads)


@pytest.mark.parametrize("seed", range(40))
def test_envelope_is_the_worst_of_all_patterns(seed):
    rng = random.Random(seed)
    system = random_system(rng, most_spans=3)
    permanent, snow = random_load(rng, system), random_load(rng, system)
    imposed = [LineLoad(0, system.length, 3000, 3000), random_load(rng, system)]
    loadings = [Loading(PERMANENT, permanent), Loading(SNOW, snow), *(Loading(IMPOSED, q) for q in imposed)]
    analysis = BeamAnalysis(system, loadings).with_self_weight(400)
    responses = list(every_pattern(system, [permanent, LineLoad(0, system.length, 400, 400)], imposed, snow))

    for effect in EFFECTS:
        envelope, curves = analysis.envelope(effect, DESIGN), [r.curve(effect) for r in responses]
        noise = 1e-9 * abs(envelope.peak().value)
        for x in (rng.uniform(0, system.length) for _ in range(8)):
            assert envelope.upper(x) == pytest.approx(max(curve(x) for curve in curves), abs=noise)
            assert envelope.lower(x) == pytest.approx(min(curve(x) for curve in curves), abs=noise)
        assert envelope.largest().value == pytest.approx(max(c.largest().value for c in curves), abs=noise)
        assert envelope.least().value == pytest.approx(min(c.least().value for c in curves), abs=noise)
        for extreme in (envelope.largest(), envelope.least()):
            governing = analysis.response(analysis.pattern(effect, DESIGN, extreme)).curve(effect)
            assert governing(extreme.x, extreme.side) == pytest.approx(extreme.value, abs=noise)
    for index in range(len(system.supports)):
        reactions = [response.reactions[index] for response in responses]
        assert analysis.reaction(DESIGN, index) == pytest.approx((min(reactions), max(reactions)), abs=1e-6)
        least = analysis.response(analysis.reaction_pattern(DESIGN, index, -1)).reactions[index]
        assert least == pytest.approx(min(reactions), abs=1e-6)


@pytest.mark.parametrize("seed", range(25))
def test_single_load_finds_its_worst_place(seed):
    rng = random.Random(seed)
    system = random_system(rng, most_spans=3)
    g = LineLoad(0, system.length, 600, 600)
    analysis = BeamAnalysis(system, [Loading(PERMANENT, g), Loading(IMPOSED, g.times(9))])
    factors = {PERMANENT: Factors(1, 1), IMPOSED: Factors(1.5, 0)}
    combination = Combination("Q_k", factors, SingleLoad(IMPOSED, 2000))
    stiffness = Stiffness(shear=0.05)
    places = [system.length * i / 150 for i in range(151)]
    places += [x + d for x in system.nodes for d in (-1e-6, 0, 1e-6) if 0 <= x + d <= system.length]
    responses = [solve(system, [g, PointLoad(x, 3000)], stiffness) for x in places]
    responses.append(solve(system, [g], stiffness))

    for effect in EFFECTS:
        envelope = analysis.envelope(effect, combination, stiffness)
        scale = abs(envelope.peak().value)
        curves = [response.curve(effect) for response in responses]
        for extreme, sign, stepped in (
            (envelope.largest(), 1, max(curve.largest().value for curve in curves)),
            (envelope.least(), -1, min(curve.least().value for curve in curves)),
        ):
            # The pattern proves that the value is reached, the steps that no place is worse.
            pattern = analysis.pattern(effect, combination, extreme, stiffness)
            reached = analysis.response(pattern, stiffness).curve(effect)(extreme.x, extreme.side)
            assert reached == pytest.approx(extreme.value, abs=1e-6 * scale)
            assert sign * (extreme.value - stepped) > -(2e-3 if effect == "deflection" else 1e-9) * scale
    for index in range(len(system.supports)):
        stepped = [solve(system, [g, PointLoad(x, 3000)]).reactions[index] for x in places]
        stepped.append(solve(system, [g]).reactions[index])
        least, largest = analysis.reaction(combination, index)
        assert (least, largest) == pytest.approx((min(stepped), max(stepped)), rel=5e-3, abs=3)
        pattern = analysis.reaction_pattern(combination, index)
        assert analysis.response(pattern).reactions[index] == pytest.approx(largest)


def test_a_load_passed_on_may_push_or_lift():
    loadings = [
        Loading(PERMANENT, PointLoad(2, 100)),
        Loading(IMPOSED, PointLoad(2, 800)),
        Loading(IMPOSED, PointLoad(2, -300)),
    ]
    analysis = BeamAnalysis(BeamSystem((4.0,)), loadings)
    assert analysis.reaction(analysis.characteristic, 0) == pytest.approx((-100, 450))
    moment = analysis.moment(analysis.characteristic)
    assert (moment.least().value, moment.largest().value) == pytest.approx((-200, 900))


def test_fifty_spans_reach_the_values_of_the_endless_beam():
    # Three-moment equations of an endless beam: M = -(1 + √3)/24·q·l² and +q·l²/12, loaded field by field.
    analysis = BeamAnalysis(BeamSystem((4.0,) * 50), [Loading(IMPOSED, LineLoad(0, 200, 1, 1))])
    moment = analysis.moment(analysis.characteristic)
    assert moment.lower(100) == pytest.approx(-(1 + 3**0.5) / 24 * 16)
    assert moment.upper(102) == pytest.approx(16 / 12)


def test_normal_force_counts_the_loads_beyond_each_section():
    loadings = [Loading(PERMANENT, PointLoad(1, 0, 50)), Loading(PERMANENT, PointLoad(3, 0, -80))]
    analysis = BeamAnalysis(BeamSystem((4.0,)), loadings)
    assert analysis.horizontal(analysis.characteristic) == (-30, -30)
    assert analysis.normal_force(analysis.characteristic) == 80
