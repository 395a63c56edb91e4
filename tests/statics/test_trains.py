"""Travelling loads and cases that exclude each other, against brute force."""

import random

import pytest

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.statics.beam import BeamAnalysis, LineLoad, Loading, PointLoad, solve
from tests.statics.random_beams import random_load, random_system

EFFECTS = ("shear", "moment", "deflection")


def assert_patterns_give_the_extremes(analysis):
    loads = analysis.characteristic
    for effect in EFFECTS:
        envelope = analysis.envelope(effect, loads)
        for extreme in (envelope.largest(), envelope.least()):
            curve = analysis.response(analysis.pattern(effect, loads, extreme)).curve(effect)
            noise = 1e-6 * abs(envelope.peak().value)
            assert curve(extreme.x, extreme.side) == pytest.approx(extreme.value, abs=noise)


@pytest.mark.parametrize("seed", range(16))
def test_a_train_is_as_bad_as_in_any_of_its_places(seed):
    rng = random.Random(seed)
    system = random_system(rng, most_spans=2)
    spacing, force = rng.uniform(0.1, 0.7) * system.length, rng.choice([1000, 1000, -1000])
    wheels, own = tuple(n * spacing for n in range(rng.randint(1, 3))), LineLoad(0, system.length, 200, 200)
    analysis = BeamAnalysis(
        system, [Loading(PERMANENT, own), Loading(Action("imposed"), PointLoad(0, force), wheels)]
    )
    places = [-wheels[-1] + (system.length + wheels[-1]) * n / 250 for n in range(-1, 251)]
    responses = [
        solve(system, [own, *(PointLoad(x + w, force) for w in wheels if 0 <= x + w <= system.length)])
        for x in places
    ]
    for effect in EFFECTS:
        envelope = analysis.envelope(effect, analysis.characteristic)
        noise = 2e-3 * abs(envelope.peak().value)
        for x in (rng.uniform(0, system.length) for _ in range(6)):
            values = [response.curve(effect)(x) for response in responses]
            assert envelope.lower(x) - noise <= min(values) <= max(values) <= envelope.upper(x) + noise
    for index in range(len(system.supports)):
        least, largest = analysis.reaction(analysis.characteristic, index)
        assert all(least - 1e-3 <= response.reactions[index] <= largest + 1e-3 for response in responses)
    assert_patterns_give_the_extremes(analysis)


@pytest.mark.parametrize("seed", range(20))
def test_of_cases_that_exclude_each_other_the_worst_acts(seed):
    rng = random.Random(seed)
    system = random_system(rng, most_spans=3)
    always, *cases = (random_load(rng, system) for _ in range(4))
    loadings = [Loading(Action("wind", case=name), load) for name, load in zip("abc", cases, strict=True)]
    analysis = BeamAnalysis(system, [Loading(Action("wind"), always), *loadings])
    choices = [[], *([case] for case in cases)]
    responses = [solve(system, [*common, *case]) for common in ([], [always]) for case in choices]
    moments = analysis.moment(analysis.characteristic)
    for x in (rng.uniform(0, system.length) for _ in range(6)):
        values = [response.moment(x) for response in responses]
        assert (moments.lower(x), moments.upper(x)) == pytest.approx((min(values), max(values)), abs=1e-5)
    reactions = [response.reactions[0] for response in responses]
    assert analysis.reaction(analysis.characteristic, 0) == pytest.approx(
        (min(reactions), max(reactions)), abs=1e-5
    )
    assert_patterns_give_the_extremes(analysis)
