"""A beam's statics for Eurocode and the short form, travelling loads, and both axes. Values in N and m."""

import json
import math

import pytest

from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import Origin
from calcdoc.chain.evaluation import si_of
from calcdoc.report.choice import chosen_blocks
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import characteristic, combined, fire, in_words
from calcdoc.stages.context import Context
from calcdoc.stages.forces.beam import Beam, BeamInput
from calcdoc.statics.beam import Combination, Stiffness
from tests.stages.loads.test_actions_kept_apart import EUROCODE, beam, line, results

FLOOR = Action("imposed", "A2")
G = {"kind": "line", "action": "permanent", "value": "2 kN/m"}
Q = {"kind": "line", "action": "imposed", "category": "A2", "value": "3 kN/m"}


def written(spans, *loads):
    calc = Calculation("1", "Träger", "kN-m")
    context = Context(calc, "eurocode", Catalogue(), {}, {}, lambda key: Origin("1.toml"), None)
    spec = BeamInput.model_validate({"id": "1", "title": "T", "type": "beam", "spans": spans, "loads": loads})
    girder = Beam(context, spec, sideways=True)
    return calc, girder, girder.write(None)


@pytest.mark.parametrize(
    ("train", "moment", "reaction"),
    [
        ("", 10e3 * 6 / 4, 10e3),  # Esselborn, Abb. 369
        (', spacing = "2 m", count = 2', 10e3 * (2 * 6 - 2) ** 2 / (8 * 6), 10e3 * (1 + 4 / 6)),
        (', spacing = "4 m", count = 2', 10e3 * 6 / 4, 10e3 * (1 + 2 / 6)),
        (', spacing = "1 m", count = 3', 10e3 * (3 * 6 / 4 - 1), 10e3 * (1 + 5 / 6 + 4 / 6)),
    ],
)
def test_wheels_take_the_worst_place_for_each_result(computed, train, moment, reaction):
    wheels = f'kind = "point", value = "10 kN", at = "anywhere"{train}'
    old = computed(beam(wheels, keys='spans = ["6 m"]'))
    new = computed(beam(f'{wheels}, action = "permanent"', keys='spans = ["6 m"]'), **EUROCODE)
    assert old["ok"]
    assert new["ok"]
    found = [results(old)[name] for name in ("M_max", "A", "B", "Q_max", "A_min")]
    assert found == pytest.approx([moment, reaction, reaction, reaction, 0])
    found = [results(new)[name] for name in ("M_Ed", "V_Ed", "B_d", "B_d_min")]
    assert found == pytest.approx([1.35 * moment, 1.35 * reaction, 1.35 * reaction, 0])


@pytest.mark.parametrize("form", ["short", "full"])
def test_eurocode_prints_no_unfactored_sum_and_no_old_book(computed, form):
    loads = line("permanent", 2), line("imposed", 3, 'category = "A2"')
    position = computed(beam(*loads, keys='spans = ["4 m", "4 m"]'), **EUROCODE)
    blocks = chosen_blocks(position, form)
    printed = [step for step in position["steps"] if any(block.get("id") == step["id"] for block in blocks)]
    assert not {"M_max", "Q_max", "q_ges", "A", "M_B"} & {step["symbol"] for step in printed}
    assert not [
        word
        for word in ("Esselborn", "⟨EJ⟩", "⟨Q⟩")
        if word in json.dumps([blocks, printed], ensure_ascii=False)
    ]
    assert (results(position)["M_B"], results(position)["M_Ed"]) == pytest.approx((-5e3 * 2, 7.2e3 * 2))


def test_the_short_form_has_one_table_of_loads_with_their_origin(computed):
    girder = beam('kind = "line", ref = "1.A", spacing = "0,8 m"', line("snow", 1))
    blocks = chosen_blocks(computed(beam(line("permanent", 2)), girder, **EUROCODE), "short")
    sketch, table = blocks[1]["figure"], blocks[2]["table"]
    assert "⟨M_Ed⟩" in sketch["caption"]
    assert [[cell["text"].replace("\u00a0", " ") for cell in row] for row in table["rows"]] == [
        ["Pos. 1, ⟨A⟩: ständig", "4,00 kN / 0,8 m", "⟨g⟩", "5,00"],
        ["Schnee", "", "⟨s⟩", "1"],
    ]


def test_the_working_of_a_load_has_one_unit_of_length(computed):
    layer = '{ unit_weight = "22 kN/m³", thickness = "45 mm" }, { unit_weight = "5 kN/m³", area = "200 cm²" }'
    floor = beam(f'kind = "area", action = "permanent", width = "80 cm", layers = [{layer}]')
    rows = chosen_blocks(computed(floor, **EUROCODE), "short")[2]["table"]["rows"]
    workings = [row[1]["text"].replace("\u00a0", " ") for row in rows]
    assert workings == ["22 kN/m³ · 0,045 m · 0,8 m", "5 kN/m³ · 0,02 m²", "zusammen"]


def test_deflections_by_action_on_one_span_include_shear():
    calc, _, effects = written(["4 m"], G, Q)
    E, I, GA = calc.given("E", "10000 N/mm²"), calc.given("I", "10000 cm⁴"), calc.given("GA", "20000 kN")
    (loads,) = characteristic(Annex({}), effects.analysis.actions)
    shares = effects.deflection_shares(loads, E, I, stiffness=Stiffness(shear=1e6 / 2e7), GA=GA)
    per_load = 5 * 4**4 / (384 * 1e6) + 4**2 / (8 * 2e7)
    assert {s.symbol: s.si for s in shares.values()} == pytest.approx(
        {"w_G": 2e3 * per_load, "w_Q": 3e3 * per_load}
    )
    assert calc.ok
    assert all(step.formula for step in shares.values())


def test_uniform_loads_are_known_only_on_a_plain_span():
    loads = written(["4 m"], G, G, Q)[2].uniform_loads()
    assert {action: si_of(load) for action, load in loads.items()} == {PERMANENT: 4e3, FLOOR: 3e3}
    for spans, other in ((["4 m", "4 m"], {}), (["4 m"], {"to": "3 m"}), (["4 m"], {"value": "-1 kN/m"})):
        assert written(spans, G, Q | other)[2].uniform_loads() is None


def test_deflections_by_action_add_up_on_two_spans():
    calc, _, effects = written(["4 m", "3 m"], G, Q)
    E, I = calc.given("E", "10000 N/mm²"), calc.given("I", "10000 cm⁴")
    (loads,) = characteristic(Annex({}), effects.analysis.actions, 0.6)
    shares = effects.deflection_shares(loads, E, I)
    assert 1.6 * shares[PERMANENT].si + 1.18 * shares[FLOOR].si == pytest.approx(
        effects.deflection("w", loads, "", E, I).si
    )


def test_a_tilted_section_takes_its_loads_along_both_axes():
    calc, girder, _ = written(
        ["4 m"], G, {"kind": "line", "action": "wind", "value": "1 kN/m", "direction": "y"}
    )
    tilt, loads = calc.given("alpha", "30°"), Combination.characteristic([PERMANENT, Action("wind")])
    for where in (calc.trial(), calc):
        strong, weak = (
            girder.plane(where, axis, None, tilt).moment("M", loads, "Moment").si for axis in "zy"
        )
        assert (strong, weak) == pytest.approx((2 * 2e3 * math.sqrt(0.75), 2 * (1e3 + 1e3 * math.sqrt(0.75))))
    girder.finish()
    assert calc.ok
    assert (calc.results["A"].si, calc.results["A_y"].si, calc.results["A_y_d"].si) == pytest.approx(
        (4e3, 2e3, 3e3)
    )


def test_the_fire_combination():
    ranges = {PERMANENT: (10, 10), FLOOR: (0, 10), Action("snow"): (0, 10), Action("wind"): (-20, 10)}
    (case,) = fire(Annex({}), list(ranges))
    assert in_words(case.combination) == "⟨G⟩ + 0,3·⟨Q_A2⟩ + 0,2·⟨W⟩"
    assert (combined(case.combination, ranges), combined(case.combination, ranges, -1)) == pytest.approx(
        (15, 6)
    )


def test_a_long_train_on_three_spans_is_written_out_as_it_is_solved(computed):
    wheels = 'kind = "point", value = "30 kN", at = "anywhere", spacing = "1,5 m", count = 12'
    girder = beam(f'{wheels}, action = "imposed", category = "E"', keys='spans = ["5 m", "4 m", "5 m"]')
    assert computed(girder, **EUROCODE)["ok"]
