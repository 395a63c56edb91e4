"""Nothing cancels and nothing is dropped. Expected values are worked out in the tests, in N and m."""

import pytest

from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Origin
from calcdoc.stages.context import Context
from calcdoc.stages.loads.model import LoadInput
from calcdoc.stages.loads.recording import record_loads

EUROCODE = {"rules": "eurocode", "units": "kN-m"}


def beam(*loads, keys='spans = ["4 m"]'):
    return f'type = "beam"\n{keys}\nloads = [{", ".join(f"{{ {load} }}" for load in loads)}]\n'


def line(action, value, more=""):
    return f'kind = "line", action = "{action}", value = "{value} kN/m"{more and ", "}{more}'


def results(position):
    return {name: result["si"] for name, result in position["results"].items()}


def notes(position):
    return {note["name"]: note for note in position["notes"]}


WINDS = line("wind", 1, 'case = "Druck"'), line("wind", 2, 'case = "Böe"'), line("wind", -3, 'case = "Sog"')


def test_pressure_and_suction_do_not_cancel(computed):
    found = results(computed(beam(line("permanent", 0.3), line("wind", 1.2), line("wind", -1.2)), **EUROCODE))
    assert found["M_Ed"] == pytest.approx((1.35 * 300 + 1.5 * 1200) * 4**2 / 8)
    assert found["A_d_min"] == pytest.approx((300 - 1.5 * 1200) * 2)


def test_imposed_loads_of_opposite_sense_act_each_alone(computed):
    lifting = 'kind = "point", action = "imposed", value = "-30 kN", at = "2 m"'
    found = results(computed(beam(line("imposed", 10), lifting)))
    assert (found["M_max"], found["M_min"]) == pytest.approx((10e3 * 16 / 8, -30e3 * 4 / 4))


def test_opposite_moments_and_thrusts_do_not_cancel(computed):
    moments = [f'kind = "moment", action = "wind", value = "{m} kNm", at = "0 m"' for m in (5, -5)]
    thrusts = [
        f'kind = "point", action = "wind", value = "2 kN", at = "4 m", angle = "{a}°"' for a in (0, 180)
    ]
    found = results(computed(beam(*moments, *thrusts)))
    assert (found["M_max"], found["M_min"], found["H_W"], found["H_min"]) == pytest.approx(
        (5e3, -5e3, 2e3, -2e3)
    )


@pytest.mark.parametrize("rules", ["historic", "eurocode"])
def test_cases_exclude_each_other_and_a_load_without_one_acts_with_each(computed, rules):
    position = computed(beam(line("permanent", 1), line("wind", 0.5), *WINDS), rules=rules)
    found = results(position)
    assert position["ok"]
    assert (found["M_max"], found["M_min"]) == pytest.approx((3500 * 2, -2000 * 2))
    assert (found["A"], found["A_G"], found["A_W"], found["A_W_min"]) == pytest.approx((7e3, 2e3, 5e3, -6e3))
    assert (found["A_Q"], found["A_S"], found["l"]) == (0, 0, 4)


def test_cases_travel_through_a_ref(computed):
    girder = beam('kind = "point", ref = "1.A", at = "2 m"', 'kind = "point", ref = "1.B", at = "2 m"')
    position = computed(beam(line("permanent", 1), *WINDS), girder, **EUROCODE)
    assert results(position)["M_Ed"] == pytest.approx(2 * (1.35 * 2000 + 1.5 * 4000) * 4 / 4)
    assert "Lastfälle, Wind" not in notes(position)


def test_cases_that_were_named_apart_get_a_warning(computed):
    girder = beam('kind = "point", ref = "1.A", at = "2 m"', line("wind", 1, 'case = "links"'))
    assert notes(computed(beam(*WINDS), girder))["Lastfälle, Wind"]["kind"] == "warning"


def test_accidental_snow_has_its_own_combination_and_travels(computed):
    rafter = beam(line("permanent", 0.5), line("snow", 1), line("accidental_snow", 2.3), line("wind", 0.2))
    found = results(computed(rafter, beam('kind = "line", ref = "1.A", spacing = "2 m"'), **EUROCODE))
    assert 1.35 * 500 + 1.5 * 1000 + 0.9 * 200 < (accidental := 500 + 2300 + 0.2 * 200)
    assert (found["M_Ed"], found["A_d"]) == pytest.approx((2 * accidental, 2 * accidental))
    assert (found["A"], found["A_S"]) == pytest.approx((2 * 1700, 2000))


def test_the_single_load_of_a_roof_reaches_the_purlin(computed):
    rafter = beam(line("permanent", 0.1), 'kind = "area", action = "imposed", category = "H", width = "1 m"')
    found = results(computed(rafter, beam('kind = "line", ref = "1.A", spacing = "1 m"'), **EUROCODE))
    assert found["M_Ed"] == pytest.approx(1.35 * 200 * 2 + 1.5 * 1000)
    assert found["A_d"] == pytest.approx(1.35 * 400 + 1.5 * 1000)


def test_a_share_by_action_keeps_its_action_and_a_design_value_warns(computed):
    joist = beam(line("permanent", 1), line("imposed", 2, 'category = "A2"'))
    assert (
        results(computed(joist, beam('kind = "point", ref = "1.A_Q", at = "2 m"'), **EUROCODE))["A_d"] == 3000
    )
    again = beam('kind = "point", action = "permanent", ref = "1.A_d", at = "2 m"')
    assert notes(computed(joist, again, **EUROCODE))["Bemessungswert aus Pos. 1"]["kind"] == "warning"


@pytest.mark.parametrize(("overhang", "moment"), [("", "M_A"), ('overhang_left = "1 m"', "A_M")])
def test_a_moment_or_thrust_that_is_left_behind_is_named(computed, overhang, moment):
    keys = f'spans = ["2 m"]\nends = ["fixed", "pinned"]\n{overhang}'
    clamped = beam('kind = "point", value = "2 t", at = "1,5 m", angle = "60°"', keys=keys)
    force = 'kind = "point", ref = "1.A", at = "2 m"'
    assert {"Einspannmoment aus Pos. 1", "Horizontalkraft aus Pos. 1"} <= set(
        notes(computed(clamped, beam(force)))
    )
    both = beam(force, f'kind = "moment", ref = "1.{moment}", at = "2 m"')
    assert "Einspannmoment aus Pos. 1" not in notes(computed(clamped, both))
    assert not [
        name for name in notes(computed(clamped, beam(force.replace(".A", ".B")))) if "Pos. 1" in name
    ]


def test_a_low_load_by_ref_is_warned_of(computed):
    stated = 'type = "calculation"\nsteps = [{ symbol = "q_k", value = "0,5 kN/m²" }]'
    floor = beam('kind = "area", action = "imposed", category = "A3", ref = "1.q_k", width = "1 m"')
    assert "Nutzlast unter dem Tabellenwert" in notes(computed(stated, floor, **EUROCODE))


def test_a_load_by_ref_can_vary_or_be_gathered_to_a_point(computed):
    steps = [
        f'{{ symbol = "{s}", value = "{v}" }}'
        for s, v in (("a", "3 kN/m²"), ("b", "0 kN/m²"), ("e", "2 kN/m"))
    ]
    drift = 'kind = "area", action = "snow", ref = "1.a", ref_end = "1.b", width = "0,5 m"'
    eaves = 'kind = "point", action = "snow", ref = "1.e", width = "0,5 m", at = "0 m"'
    found = results(computed(f'type = "calculation"\nsteps = [{", ".join(steps)}]', beam(drift, eaves)))
    assert (found["A_S"], found["B_S"]) == pytest.approx((1500 * 4 / 3 + 1000, 1500 * 4 / 6))


@pytest.mark.parametrize(("wall", "category", "load"), [(3, "A2", 2300), (3.5, "A2", 2700), (5, "C3", 5000)])
def test_the_surcharge_for_partitions(computed, wall, category, load):
    floor = f'kind = "area", action = "imposed", category = "{category}", width = "1 m"'
    position = computed(beam(f'{floor}, partitions = "{wall} kN/m"'), **EUROCODE)
    assert results(position)["A_Q"] == pytest.approx(2 * load)
    assert "Nutzlast unter dem Tabellenwert" not in notes(position)


def test_a_lintel_carries_its_triangle(computed):
    position = computed(beam('kind = "area", value = "5 kN/m²", triangle = true', keys='spans = ["2 m"]'))
    weight = 5000 * 3**0.5 / 4 * 2**2
    assert position["ok"]
    assert (results(position)["A"], results(position)["M_max"]) == pytest.approx((weight / 2, weight * 2 / 6))


def test_a_buildup_is_taken_by_its_name(computed):
    screed = '{ unit_weight = "22 kN/m³", thickness = "5 cm" }'
    layers = f'[buildups.Decke]\nlayers = [{screed}, {{ value = "0,2 kN/m²" }}]'
    floor = beam('kind = "area", buildup = "Decke", width = "0,5 m"')
    assert results(computed(floor, settings=layers, **EUROCODE))["A_G"] == pytest.approx(1300)
    with pytest.raises(InputError, match='Did you mean "Decke"'):
        computed(floor.replace("Decke", "Deke"), settings=layers)


@pytest.mark.parametrize(
    ("loads", "message"),
    [
        ([line("permanent", 1, 'case = "nass"')], "has no case"),
        ([line("accidental_snow", 1)], "no accidental action"),
        (['kind = "area", category = "A2", width = "1 m", partitions = "6 kN/m"'], "too heavy"),
        (['kind = "point", value = "1 t", at = "anywhere", spacing = "1 m"'], "number of wheels"),
        (['kind = "moment", value = "1 tm", at = "anywhere"'], "only a vertical point load"),
        (['kind = "point", value = "1 kg", at = "0 m", spacing = "2 cm", count = 200'] * 200, "40000 loads"),
    ],
)
def test_refusals(computed, loads, message):
    with pytest.raises(InputError, match=message):
        computed(beam(*loads))


def test_a_plate_girder_refuses_a_sideways_load(computed):
    girder = beam(line("wind", 1, 'direction = "y"')).replace('"beam"', '"plate-girder"')
    with pytest.raises(InputError, match="sideways"):
        computed(girder + '[section]\nmaterial = "Flußeisen"')


def test_lumped_loads_without_a_width_stay_per_area():
    context = Context(
        Calculation("1", "T", "kN-m"), "eurocode", Catalogue(), {}, {}, lambda _: Origin("1"), None
    )
    layers = [{"value": "1 kN/m²"}, {"unit_weight": "5 kN/m³", "area": "200 cm²", "spacing": "50 cm"}]
    keys = [
        {"action": "permanent", "layers": layers},
        {"action": "imposed", "category": "A2", "partitions": "3 kN/m"},
    ]
    entries = [LoadInput.model_validate({"kind": "area", "width": "1 m", **each}) for each in keys]
    loads = record_loads(context, [e.model_copy(update={"width": None}) for e in entries], None, lumped=True)
    assert [load.value.to("kN/m²") for load in loads] == pytest.approx([1.2, 2.3])
