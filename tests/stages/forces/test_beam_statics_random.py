"""Random beams through the written-out statics, in which a wrong formula fails its position."""

import random

import pytest

from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import Origin
from calcdoc.chain.recording import position_record
from calcdoc.stages.context import Context
from calcdoc.stages.forces.beam import Beam, BeamInput
from calcdoc.statics.beam import Combination, Factors, LineLoad, PointLoad, SingleLoad, Stiffness
from tests.statics.random_beams import random_load, random_system

IMPOSED = Action("imposed")


def metres(x):
    return f"{x:.2f} m"


def entry(rng, load, length):
    action = rng.choice(["permanent", "permanent", "imposed", "imposed", "snow", "wind"])
    if isinstance(load, LineLoad):
        keys = {
            "kind": "line",
            "value": f"{load.q_start:.0f} N/m",
            "from": metres(load.start),
            "to": metres(load.end),
        }
        if load.q_end != load.q_start:
            keys["value_end"] = f"{load.q_end:.0f} N/m"
    elif isinstance(load, PointLoad):
        keys = {"kind": "point", "value": f"{load.force:.0f} N", "at": metres(load.at)}
        keys |= rng.choice([{}, {}, {}, {"angle": "60°"}, {"spacing": metres(length / 5)}])
    else:
        keys = {"kind": "moment", "value": f"{load.moment:.0f} Nm", "at": metres(load.at)}
    if action != "permanent" and rng.random() < 0.3:
        keys["case"] = rng.choice("ab")
    if keys["kind"] == "point" and "angle" not in keys and rng.random() < 0.2:
        keys |= {"at": "anywhere", "count": 2} if "spacing" in keys else {"at": "anywhere"}
    return {**keys, "action": action}


def random_beam(seed):
    rng = random.Random(seed)
    system = random_system(rng, most_spans=rng.choice([1, 2, 3, 6]))
    keys = {
        "spans": [metres(span) for span in system.spans],
        "overhang_left": metres(system.overhang_left),
        "overhang_right": metres(system.overhang_right),
        "ends": list(system.ends),
        "hinges": [metres(hinge) for hinge in system.hinges],
        "loads": [entry(rng, random_load(rng, system), system.length) for _ in range(rng.randint(0, 4))],
    }
    return written_beam(keys, rng.choice(["kg-cm", "t-m", "kN-m"]), with_self_weight=rng.random() < 0.5)


def written_beam(keys, units, with_self_weight):
    calc = Calculation("1", "Träger", units)
    context = Context(calc, "historic", Catalogue(), {}, {}, lambda key: Origin("1.toml"), None)
    beam = Beam(context, BeamInput.model_validate({"id": "1", "title": "Träger", "type": "beam", **keys}))
    return calc, beam, beam.write(calc.given("g_E", "300 N/m") if with_self_weight else None)


def assert_sound(calc):
    assert [check.reason or check.name for check in (*calc.checks, *calc.controls) if not check.ok] == []
    assert [step for step in calc.steps.values() if 0 < abs(step.si) < 1e-10] == []
    record = position_record(calc)
    entries = {each["id"]: each for kind in ("steps", "controls") for each in record[kind]}
    printed = set()
    for block in record["body"]:
        if block["type"] == "table":
            printed |= {cell.get("step") for row in block["table"]["rows"] for cell in row}
        elif block["type"] in ("step", "control"):
            assert set(entries[block["id"]]["inputs"]) <= printed, block["id"]
            printed.add(block["id"])


@pytest.mark.parametrize("seed", range(250))
def test_results_are_those_of_the_solver(seed):
    calc, beam, effects = random_beam(seed)
    beam.finish(calc.given("E", "10000 N/mm²"), calc.given("J", "50000 cm⁴"))
    assert_sound(calc)
    analysis, loads = effects.analysis, effects.analysis.characteristic
    expected = {
        "M_max": analysis.moment(loads).largest().value,
        "x_M_max": analysis.moment(loads).largest().x,
        "M_min": analysis.moment(loads).least().value,
        "Q_max": abs(analysis.shear(loads).peak().value),
        "f_max": abs(analysis.deflection(loads).peak().value) / 5e6,
    }
    for index, support in enumerate(analysis.system.supports):
        expected[f"{support.name}_min"], expected[support.name] = analysis.reaction(loads, index)
    assert {name: calc.results[name].si for name in expected} == pytest.approx(expected, rel=1e-8, abs=1e-7)


@pytest.mark.parametrize("seed", range(1000, 1150))
def test_design_effects_are_those_of_a_trial(seed):
    calc, beam, effects = random_beam(seed)
    factors = {
        PERMANENT: Factors(1.35, 1.0),
        IMPOSED: Factors(1.5, 0.0),
        **{Action("snow", case=case): Factors(1.5, 0.0, 0.5) for case in (None, "a", "b")},
    }
    combination = Combination("Grundkombination", factors, SingleLoad(IMPOSED, 3000) if seed % 2 else None)
    E, J = calc.given("E", "10000 N/mm²"), calc.given("J", "50000 cm⁴")
    length = effects.analysis.system.length

    def ask(source):
        return [
            source.moment("M_Ed", combination, "Moment").si,
            source.shear("V_Ed", combination, "Querkraft").si,
            source.moment("M_s", combination, "Moment", within=(0.3 * length, 0.55 * length)).si,
            source.shear("V_s", combination, "Querkraft", within=(0.3 * length, 0.55 * length)).si,
            source.reaction("R_Ed", combination, 0, "Auflagerkraft").si,
            source.deflection("w", combination, "Durchbiegung", E, J).si,
        ]

    expected = ask(beam.trial(calc.trial(), effects.analysis.self_weight))
    assert ask(effects) == pytest.approx(expected, rel=1e-6, abs=1e-7 * max(expected))
    assert_sound(calc)


@pytest.mark.parametrize(
    ("ends", "at"), [("pinned pinned", 2), ("fixed fixed", 2), ("fixed free", 4), ("free fixed", 0)]
)
def test_closed_deflection_formulas_include_shear(ends, at):
    loads = [{"kind": "point", "value": "5 kN", "at": metres(at)}]
    calc, beam, _ = written_beam({"spans": ["4 m"], "ends": ends.split(), "loads": loads}, "kN-m", True)
    E, J, ratio = calc.given("E", "10000 N/mm²"), calc.given("J", "50000 cm⁴"), calc.given("k_S", "0,2 m²")
    beam.finish(E, J, Stiffness(shear=ratio.si))
    assert_sound(calc)
    assert {step.symbol for step in calc["f_max"].inputs} == {"g_E", "P", "l", "k_S", "E", "J"}
