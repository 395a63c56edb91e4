"""Girders that once passed although they would fail, and loads that must not cancel."""

import math

import pytest
from pytest import approx

from tests.positions.lattice.test_lattice import SYSTEM, failed, notes, step


def lattice(span, height, panels, loads, keys=""):
    system = f'span = "{span} m"\nheight = "{height} m"\npanels = {panels}'
    return f'type = "lattice"\n{system}\nloads = [{loads}]\n{keys}'


def used(position, name):
    return next(check["utilisation"] for check in position["checks"] if check["name"] == name)


def test_one_loaded_node_holds_the_top_chord_there_alone(computed):
    keys = lattice(16, "1,2", 16, '{ kind = "point", value = "10 t", at = "8 m" }')
    thin = computed(keys + 'self_weight = false\n[bars]\ntop = "L 90x90x9"')
    force = 5000 * 750 / 120  # the moment at the bottom node beside the load, over the height
    required = 5 * force / 2 * 800**2 / (math.pi**2 * 2_150_000)
    assert used(thin, "Seitliches Knicken Obergurt") == approx(required / 116, rel=0.005)
    designed = computed(keys)
    assert step(designed, "s_z_O") == 8 and designed["ok"]
    assert step(computed(keys + 'lateral_restraint = "continuous"'), "s_z_O") == 1


def test_a_load_between_the_nodes_bends_the_chord(computed):
    """In the middle of five spans M = 13/76·P·l, by the three-moment equation; L 80x80x8 has W = 12,6 cm³."""
    keys = lattice(10, "1,5", 5, '{ kind = "point", value = "8 t", at = "5 m" }', "self_weight = false\n")
    bent = computed(keys + '[bars]\ntop = "L 80x80x8"')
    moment = 13 / 76 * 8000 * 200
    assert step(bent, "sigma_d_O") == approx(4000 * 400 / 150 / 24.6 + moment / (2 * 12.6), rel=0.005)
    assert step(bent, "tau_O") == approx(1.5 * 4000 / (2 * 8 * 0.8))
    assert "Druck Obergurt" in failed(bent)
    carried = computed(keys + 'cross_girders = true\n[bars]\ntop = "L 80x80x8"')
    assert step(carried, "sigma_d_O") == approx(4000 * 400 / 150 / 24.6)
    assert "Querträger" in notes(carried, "assumed")


def test_a_line_load_bends_the_chord_as_a_continuous_beam(computed):
    """Four spans: 3/28·g·l² at the second support, and 27/224·p·l² with the third span free."""
    loads = '{ kind = "line", value = "1 t/m" }, { kind = "line", value = "2 t/m", action = "imposed" }'
    position = computed(lattice(6, "0,75", 4, loads))
    assert step(position, "M_O") == approx((10 * 3 / 28 + 20 * 27 / 224) * 150**2, rel=0.002)


@pytest.mark.parametrize("at", [1.5, 2.0])
def test_a_very_short_line_load_acts_as_the_point_load(computed, at):
    point = f'{{ kind = "point", value = "2 t", at = "{at} m" }}'
    short = f'{{ kind = "line", total = "2 t", from = "{at - 0.001:.4f} m", to = "{at + 0.001:.4f} m" }}'
    first, second = (computed(f"{SYSTEM}loads = [{load}]") for load in (point, short))
    assert first["section"] == second["section"]
    assert first["utilisation"] == approx(second["utilisation"], rel=0.003)


def test_rivets_must_fit_on_their_bar(computed):
    keys = lattice(20, 2, 10, '{ kind = "line", value = "6 t/m" }', "cross_girders = true\n")
    thin = computed(keys + 'gusset = "10 mm"')
    n = step(thin, "n_D1")
    assert n == math.ceil(step(thin, "Z_D1") / (2.3 * 1.0 * 1600)) == 18
    assert used(thin, "Platz für die Niete D1") == approx(2 * (2 * 3.45 + 17 * 6.9) / math.hypot(100, 200))
    assert not thin["ok"]
    designed = computed(keys)
    assert designed["ok"] and step(designed, "t_K") == 20 and step(designed, "n_D1") == 10


def test_a_key_braces_the_bottom_chord_against_uplift(computed):
    loads = '{ kind = "line", value = "0,1 t/m" }, { kind = "line", value = "-2 t/m", action = "wind" }'
    free, held = (computed(lattice(10, 1, 8, loads, keys)) for keys in ("", 'bottom_restraint = "2,5 m"'))
    assert (step(free, "s_z_U"), step(held, "s_z_U")) == (10, 2.5)
    assert held["ok"] and step(held, "F_ges_U") < step(free, "F_ges_U") / 2


@pytest.mark.parametrize("action", ["imposed", "wind"])
def test_variable_loads_of_opposite_sense_do_not_cancel(computed, action):
    loads = [f'{{ kind = "point", value = "{P} t", at = "3 m", action = "{action}" }}' for P in (2, -3)]
    position = computed(lattice(6, "0,75", 4, ", ".join(loads), "self_weight = false"))
    assert (step(position, "Z_U"), step(position, "S_U")) == approx((2000 * 150 / 75, 3000 * 150 / 75))


def test_cases_exclude_each_other(computed):
    loads = [
        f'{{ kind = "point", value = "{P} t", at = "3 m", action = "snow", case = "{P}" }}' for P in (2, 3)
    ]
    position = computed(lattice(6, "0,75", 4, ", ".join(loads), "self_weight = false"))
    assert (step(position, "Z_U"), position["results"]["A_S"]["value"]) == approx((6000, 1500))


def test_the_drawn_shear_is_that_of_the_one_sided_load(computed):
    """Second panel of four, 3000 kg on a node: (2 + 1)/4 of it with the right loaded, −1/4 with the left."""
    position = computed(
        lattice(6, 1, 4, '{ kind = "line", value = "2 t/m", action = "imposed" }', "self_weight = false")
    )
    (figure,) = (b["figure"] for b in position["body"] if b.get("figure", {}).get("name") == "Schnittgrößen")
    levels = sorted({y for _, y in figure["shapes"][0]["paths"][0]})
    assert [(y - levels[0]) / (levels[-1] - levels[0]) * 4500 for y in levels] == approx(
        [0, 750, 2250, 4500], abs=10
    )


def test_no_row_of_tension_has_a_negative_force(computed):
    loads = '{ kind = "point", value = "6 t", at = "5 m" }'
    position = computed(lattice(6, "1,5", 6, loads, "multiplicity = 3"))
    tables = [
        b["table"] for b in position["body"] if b["type"] == "table" and len(b["table"]["columns"]) == 6
    ]
    rows = [[cell["text"] for cell in row] for table in tables for row in table["rows"]]
    assert any(row[3] == "–" for row in rows)
    assert not any(text.startswith("−") for row in rows if row[1] == "Zug" for text in row[3:5])


def test_flats_that_cross_hold_each_other_only_so_far(computed):
    bars = 'multiplicity = 2\nrivet = "16 mm"\n[bars]\nties = "Fl 50x8"\nstruts = "Fl 80x10"'
    position = computed(lattice(6, "0,6", 8, '{ kind = "line", value = "340 kg/m" }', bars))
    assert used(position, "Knicken D2") < 1 and 2 < step(position, "nu_N_D2") < 5
    assert "Ausbeulen des Netzwerks" in notes(position, "warning")
