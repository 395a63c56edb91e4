"""The web under concentrated forces, against published values and EN 1993-1-5 worked in N and mm."""

from math import sqrt

import pytest
from pytest import approx

HELD = {"lateral_restraint": "continuous"}
IPE_400 = (400, 180, 8.6, 13.5)


def resistance(profile, f_y, s_s, k_F, c=None):
    """In kN; `c` makes it type c."""
    h, b, t_w, t_f = profile
    h_w, m_1 = h - 2 * t_f, b / t_w
    for m_2 in (0, 0.02 * (h_w / t_f) ** 2):
        l_y = s_s + 2 * t_f * (1 + sqrt(m_1 + m_2))
        if c is not None:
            l_e = min(k_F * 210e3 * t_w**2 / (2 * f_y * h_w), s_s + c)
            l_y = l_e + t_f * sqrt(min(m_1 / 2 + (l_e / t_f) ** 2, m_1) + m_2)
        slenderness = sqrt(l_y * t_w * f_y / (0.9 * k_F * 210e3 * t_w**3 / h_w))
        if slenderness <= 0.5:
            break
    return min(0.5 / slenderness, 1) * l_y * t_w * f_y / 1.1 / 1e3


def test_the_published_example_of_type_a(beam):
    """FrameAI, "Web Bearing & Buckling": 626,4 kN without γ_M1."""
    keys = {"load_length": "75 mm", "stiffeners": "supports", "stiffener_spacing": "3 m"}
    found = beam([3], ["g 200 @1,5"], "S355", "IPE 400", **keys, **HELD)
    values = [found[name] for name in ("k_F", "F_cr", "m_1", "m_2", "l_y", "lambdabar_F", "chi_F", "F_Rd")]
    assert values == approx([6.031, 1943.7e3, 20.93, 15.268, 0.2644, 0.644, 0.776, 626.4e3 / 1.1], rel=1e-3)
    moment = 270 * 3 / 4 / (1307 * 0.355)
    assert found.used["Lasteinleitung mit Biegung"] == approx((270 / 569.4 + 0.8 * moment) / 1.4, rel=1e-3)
    assert "Steifen" in found.unchecked


def test_an_unstiffened_end_is_type_c(beam):
    """The library metku gives 178,87 kN without γ_M1."""
    found = beam([1], ["g 250"], "S235", "IPE 200", stiffeners=False, **HELD)
    values = [found[name] for name in ("k_F", "l_y", "lambdabar_F", "F_Rd")]
    assert values == approx([5.279, 0.1359, 0.432, 178.87e3 / 1.1], rel=1e-3)
    assert [name for name, used in found.used.items() if used > 1] == ["Lasteinleitung"]
    assert any("mindestens 10 cm" in note["text"] for note in found.record["notes"])
    assert beam([1], ["g 250"], "S235", "IPE 200", stiffeners="supports", **HELD).record["ok"]


def test_a_post_over_the_middle_support_passes_through_both_flanges(beam):
    found = beam([3, 3], ["g 400 @3"], "S355", "IPE 400", load_length="10 cm")
    assert found.used["Lasteinleitung"] == approx(540 / resistance(IPE_400, 355, 100, 3.5), rel=1e-3)


def test_loads_close_together_act_as_one(beam):
    found = beam([3], ["g 150 @1,47", "g 150 @1,53"], "S235", "IPE 400", stiffeners="supports", **HELD)
    assert found.used["Lasteinleitung"] == approx(405 / resistance(IPE_400, 235, 60, 6), rel=1e-3)


def test_a_load_where_the_shear_is_high(beam):
    found = beam([2], ["g 150", "g 200 @0,5"], "S235", "IPE 400", stiffeners="supports", **HELD)
    V, V_Rd = 1.35 * (150 + 150 - 150 * 0.5), 4269 * 0.235 / sqrt(3)
    expected = 270 / resistance(IPE_400, 235, 25, 6) + ((V - 135) / V_Rd) ** 1.6
    assert found.used["Lasteinleitung mit Querkraft"] == approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "F_Rd"),
    [
        ({}, resistance(IPE_400, 235, 25, 6)),
        ({"overhang_right": "0,5 m"}, resistance(IPE_400, 235, 25, 2 + 6 * 25 / 373, c=0)),
    ],
)
def test_no_stiffener_helps_under_a_wheel(beam, keys, F_Rd):
    wheel = {"kind": "point", "value": "150 kN", "at": "anywhere", "action": "imposed", "category": "E1.1"}
    found = beam([2], [wheel], "S235", "IPE 400", keys=keys, stiffeners="both", **HELD)
    assert found.used["Lasteinleitung"] == approx(225 / F_Rd, rel=1e-3)


def notes(found):
    return {note["name"]: note["text"] for note in found.record["notes"]}


def test_where_the_input_is_silent_the_least_length_is_prescribed(beam):
    assert resistance(IPE_400, 235, 75, 2 + 6 * 75 / 373, c=0) < 1.35 * 200
    assert resistance(IPE_400, 235, 100, 2 + 6 * 100 / 373, c=0) > 1.35 * 200
    found = beam([2], ["g 200"], "S235", "IPE 400", **HELD)
    assert "an den Auflagern mindestens 10 cm" in notes(found)["Starre Länge"]
    assert found.record["ok"] and "Lasteinleitung" not in found.used and not found.warnings
    assert not beam([2], ["g 200"], "S235", "IPE 400", bearing_length="7,5 cm", **HELD).record["ok"]
    assert "am Bestand" in beam([2], ["g 250"], "S235", "IPE 400", existing=True, **HELD).warnings[0]


def test_where_no_length_will_do_it_warns(beam):
    found = beam([3, 3], ["g 700 @3"], "S235", "IPE 400")
    assert found.record["ok"] and "945" in notes(found)["Rippen erforderlich"] and found.warnings


def test_the_old_rules_warn(computed):
    def warnings(rest):
        text = 'type = "beam"\nspans = ["1 m"]\nloads = [{ kind = "point", value = "18 t", at = "0,5 m" }]\n'
        position = computed(text + f'[section]\nmaterial = "Flußeisen"\nprofile = "I 26"\n{rest}')
        return [note["name"] for note in position["notes"] if note["kind"] == "warning"]

    assert "Lasteinleitung" in warnings("") and "Lasteinleitung" not in warnings('stiffeners = "loads"')
