"""Beams that bend about both axes. Expected values are published, or derived here in N and mm."""

from math import cos, hypot, radians, sin

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

HELD = {"lateral_restraint": "continuous"}


def sideways(value, action="permanent", **keys):
    return {"kind": "line", "action": action, "value": f"{value} kN/m", "direction": "y", **keys}


def largest(found, start):
    return max(used for name, used in found.used.items() if name.startswith(start))


def test_published_utilisation_of_a_rectangle(beam):
    """RFEM Timber Pro, quoted in StructuralDesignKit_Holz: 100/200, C24, k_mod 0,6, 5 and 2 kNm: 1,03.

    That includes k_h = (150/100)^0,2 about z, which is left out here on the safe side.
    """
    found = beam([4], [f"g {2.5 / 1.35}", sideways(1 / 1.35)], "C24", "10/20", **HELD)
    assert (found["M_y_Ed"], found["M_z_Ed"]) == approx((5e3, 2e3))
    about_y, about_z = 7.5 / (0.6 * 24 / 1.3), 6 / (0.6 * 24 / 1.3)
    assert found.used["Zweiachsig: Biegung um y"] == approx(about_y + 0.7 * about_z)
    assert about_y + 0.7 * about_z / 1.5**0.2 == approx(1.03, abs=0.01)
    assert found.used["Zweiachsig: Schub"] == approx(1.5 * hypot(5e3, 2e3) / (0.5 * 2e4) / (0.6 * 4 / 1.3))
    assert found["A_y"] == approx(2e3 / 1.35)


def test_a_tilted_purlin_with_wind_normal_to_the_roof(beam):
    found, a = beam([4], ["g 1", "s 1", "w 0.5"], "C24", "14/20", tilt="30°", **HELD), radians(30)
    assert found["M_y_Ed"] == approx((2.85 * cos(a) + 0.9 * 0.5) * 2e3)
    assert found["M_z_Ed"] == approx(2.85 * sin(a) * 2e3)
    assert (found["A_W"], found["A_y"]) == approx((1e3 * cos(a), -1e3 * sin(a)))

    def sag(q, I):
        return q * (5 * 4000**4 / (384 * 11000 * I) + 1.2 * 4000**2 / (8 * 690 * 28000))

    w = hypot(sag(2 * cos(a) + 0.6 * 0.5, 140 * 200**3 / 12), sag(2 * sin(a), 200 * 140**3 / 12))
    assert found["w_inst"] * 1e3 == approx(w)


def test_steel_passes_about_each_axis_alone_but_not_about_both(beam):
    found = beam([4], ["g 12", sideways(1.5, "wind")], "S235", "IPE 200", deflection_limit="none", **HELD)
    expected = 1.35 * 24e6 / (220.6e3 * 235) + 1.5 * 3e6 / (44.61e3 * 235)
    assert found.used["Zweiachsig: Zweiachsige Biegung"] == approx(expected, rel=3e-3)
    assert found.used["Biegung"] < 1 < expected


def test_sideways_load_adds_to_lateral_buckling(beam):
    found = beam([4], ["g 4", sideways(0.5, "wind")], "S235", "IPE 200")
    assert largest(found, "Zweiachsig") > found.used["Biegedrillknicken"] + 1.5e6 / (44.61e3 * 235)


def test_the_choice_is_the_lightest_that_passes(beam):
    loads, keys = ["g 1", "s 1"], {"tilt": "35°", **HELD}
    found = beam([4, 3], loads, "C24", choose=["8/16", "10/16", "12/16", "14/16", "16/16", "16/20"], **keys)
    chosen = found.record["section"]
    assert found.record["ok"]
    assert not beam([4, 3], loads, "C24", f"{int(chosen.split('/')[0]) - 2}/16", **keys).record["ok"]


def test_historic_rules_add_the_stresses(computed):
    record = computed(
        'type = "beam"\nspans = ["4 m"]\nloads = [{ kind = "line", value = "200 kg/m" }]\n'
        '[section]\nmaterial = "Nadelholz"\nprofile = "14/18"\ntilt = "30°"\nself_weight = false'
    )
    sigma = 40000 * (cos(radians(30)) / 756 + 0.5 / 588)
    assert record["results"]["sigma"]["si"] == approx(sigma * 98066.5)


def test_a_purlin_with_a_hinge(beam):
    """Course notes, Baukonstruktion Übung 4, Beispiel 7b: 11,16, 29,82 and 8,42 kN."""
    found = beam([4.06, 3.38], ["g 6.64"], "C24", "10/24", keys={"hinges": ["3,363 m"]})
    assert [found[name] for name in "ABC"] == approx([11160, 29820, 8420], rel=0.01)
    assert found["l_ef"] == approx(2 * 4.06 + 0.48)


@pytest.mark.parametrize(
    ("profile", "section", "message"),
    [("L 100x100x10", {}, "no axis of symmetry"), ("IPE 200", {"compare_rules": True}, "does not go with")],
)
def test_refusals(beam, profile, section, message):
    with pytest.raises(InputError, match=message):
        beam([4], ["g 1"], "S235", profile, tilt="10°", **section)
