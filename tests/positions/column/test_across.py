"""Loads across a column, against closed formulas in kN and m unless a line says otherwise."""

from math import pi, sqrt

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError
from tests.properties.common import toml
from tests.rules.ayrton_perry import chi

WEIGHT = {"kind": "point", "value": 100}
WIND = {"kind": "line", "value": 2, "action": "wind"}
PUSH = {"kind": "point", "direction": "z", "value": 5, "action": "wind"}
CANTILEVER = ["fixed", "free"]


def post(loads, material="S235", profile="HEB 160", **keys):
    section = {"material": material, "profile": profile, "self_weight": False}
    return toml({"type": "column", "length": "4 m", "loads": loads, "section": section, **keys})


@pytest.fixture
def solved(computed):
    def solve(*positions, rules="eurocode"):
        found = computed(*positions, rules=rules, units="kN-m")
        results = {name: result["si"] / 1e3 for name, result in found["results"].items()}
        used = {check["name"]: check["utilisation"] for check in found["checks"]}
        return results, used, {note["name"] for note in found["notes"]}

    return solve


def test_a_steel_cantilever(solved):
    results, used, _ = solved(post([WEIGHT, WIND, PUSH], ends=CANTILEVER))
    assert [results[name] for name in ("A_H_W", "A_M_W", "A_M_d", "M_y_Ed")] == approx([13, 36, 54, 54])
    assert "B_H" not in results
    slenderness = 800 / sqrt(2492 / 54.25) / 93.91
    n = 135 * 1.1 / (chi(slenderness, 0.34) * 54.25 * 23.5)
    N_z = pi**2 * 21000 * 889.2 / 800**2  # kN and cm; a uniform moment over twice the length
    tipping = chi(sqrt(354 * 23.5 / sqrt(N_z * (N_z * 47940 / 889.2 + 21000 / 2.6 * 31.24))), 0.34, 0.4, 0.75)
    bent = 0.9 * (1 + 0.8 * n) * 54 * 1.1 / (tipping * 354 * 0.235)
    assert used["Knicken mit Biegung um y"] == approx(n + bent, rel=2e-3)
    sway = (2 * 4**4 / 8 + 5 * 4**3 / 3) / (210e6 * 2492e-8)
    assert used["Ausbiegung in z"] == approx(sway / (8 / 300), rel=1e-3)


def test_a_timber_post_in_the_wind(solved):
    """Wind is of short duration, with k_mod = 0,9; in N and mm."""
    _, used, _ = solved(post([WEIGHT | {"value": 40}, WIND], "C24", "16/16"))
    relative = 4000 * sqrt(12) / 160 / pi * sqrt(21 / 7400)
    k = 0.5 * (1 + 0.2 * (relative - 0.3) + relative**2)
    pressed = 54e3 / 160**2 * (k + sqrt(k**2 - relative**2)) / (0.9 * 21 / 1.3)
    assert used["Knicken mit Biegung um y"] == approx(
        pressed + 6e6 / (160**3 / 6) / (0.9 * 24 / 1.3), rel=1e-3
    )


def test_in_fire_a_fifth_of_the_wind_still_bends_the_post(solved):
    def in_fire(*loads):
        text = post([WEIGHT | {"value": 20}, *loads], "C24", "16/16").replace("self_", 'fire = "R30", self_')
        return max(used for name, used in solved(text)[1].items() if name.startswith("Brand"))

    left = 160 - 2 * (0.8 * 30 + 7)  # mm
    assert in_fire(WIND) - in_fire() == approx(0.2 * 4e6 / (left**3 / 6) / (1.25 * 24), rel=1e-3)


def test_cast_iron_tears_when_the_imposed_load_is_absent(solved):
    loads = [WEIGHT | {"value": 10}, WEIGHT | {"action": "imposed"}, WIND | {"value": 7, "direction": "y"}]
    _, used, _ = solved(post(loads, "Gußeisen", "Rohr 200x20"), rules="historic")
    A, W = pi * (0.2**2 - 0.16**2) / 4, pi * (0.2**4 - 0.16**4) / 32 / 0.2
    assert used["Zug"] == approx((14 / W - 10 / A) / (250 * 98.0665), rel=1e-3)


def test_wind_that_lifts_and_bends(solved):
    _, used, notes = solved(post([WEIGHT | {"value": -300, "action": "wind"}, WIND]))
    assert used["Zug mit Biegung"] == approx(450 / (54.25 * 23.5) + 6 / (354 * 0.235), rel=1e-3)
    assert "Verankerung" in notes


@pytest.mark.parametrize(
    ("ends", "expected"),
    [
        (None, {"A_H_G": -1.25, "B_H_G": 1.25}),
        (CANTILEVER, {"A_H_G": 0, "A_M_G": 5}),
        (["fixed", "pinned"], {"A_H_G": -1.875, "B_H_G": 1.875, "A_M_G": -2.5}),
    ],
)
def test_an_eccentric_load_passes_on_what_a_moment_at_the_head_does(solved, ends, expected):
    for keys, loads in (({"eccentricity": "5 cm"}, []), ({}, [{"kind": "moment", "value": 5}])):
        results, _, notes = solved(post([WEIGHT, *loads], ends=ends, **keys))
        assert {name: results[name] for name in expected} == approx(expected, abs=1e-9)
        assert "Ableitung der Ausmitte" not in notes


def test_an_eccentricity_stays_open_where_the_ends_are_unknown(solved):
    results, _, notes = solved(post([WEIGHT], eccentricity="5 cm", buckling_length="8 m"))
    assert "A_H" not in results and "Ableitung der Ausmitte" in notes


def test_whoever_takes_only_the_vertical_force_is_told(solved):
    upper = post([WEIGHT, PUSH | {"direction": "y"}], ends=CANTILEVER)
    _, _, notes = solved(upper, post([{"kind": "point", "ref": "1.A"}]))
    assert {"Einspannmoment aus Pos. 1", "Horizontalkraft aus Pos. 1"} <= notes


def test_a_horizontal_reaction_taken_without_a_direction_warns(solved):
    thrust = {"kind": "point", "ref": "1.B_H"}
    for load, warns in ((thrust, True), (thrust | {"direction": "z"}, False)):
        results, _, notes = solved(post([WIND]), post([WEIGHT, load], ends=CANTILEVER))
        assert ("Richtung der Last aus Pos. 1" in notes) == warns
    assert results["A_M_W"] == approx(4 * 4)


def test_a_force_on_a_held_head_warns(solved):
    results, _, notes = solved(post([WEIGHT, PUSH]))
    assert results["B_H_W"] == approx(5) and "Horizontalkraft am Kopf" in notes


@pytest.mark.parametrize(
    ("load", "keys", "message"),
    [
        (PUSH, {"buckling_length": "8 m"}, "need its ends"),
        (PUSH, {"buckling_length": "4 m", "ends": CANTILEVER}, "at least twice"),
        (PUSH, {"ends": ["pinned", "free"]}, "falls over"),
        (PUSH | {"at": 5}, {}, "off the column"),
        (WEIGHT | {"at": 2}, {}, "only at its head"),
    ],
)
def test_refused(solved, load, keys, message):
    with pytest.raises(InputError, match=message):
        solved(post([load], **keys))


def test_an_eccentricity_in_the_weak_direction_is_passed_on_too(solved):
    results, _, notes = solved(post([WEIGHT], eccentricity_weak="5 cm"))
    assert (results["A_y_G"], results["B_y_G"]) == approx((-1.25, 1.25))
    assert "Ableitung der Ausmitte" not in notes
