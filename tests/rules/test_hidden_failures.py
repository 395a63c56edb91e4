"""Members that could pass although they would fail, against separate derivations in N and mm."""

from math import pi, sqrt, tanh

import pytest
from pytest import approx

from calcdoc.catalog.materials import find_material
from calcdoc.chain.errors import InputError
from tests.rules.ayrton_perry import chi

E, G = 210e3, 210e3 / 2.6
KG = 9.80665
OLD = {"rules": "historic"}


def notes(found, kind):
    return {note["name"]: note["text"] for note in found.record["notes"] if note["kind"] == kind}


def test_a_channel_does_not_win_by_skipping_lateral_buckling(beam):
    """Table values of UPN 280 with C₁ = 1.13 and C₂ = 0.46; ours take I_t without the fillets."""
    N_z = pi**2 * E * 399e4 / 6000**2
    M_cr = 1.13 * N_z * (sqrt(48500e6 / 399e4 + G * 31e4 / N_z + 64.4**2) - 64.4)
    needed = 1.35 * 12.42 * 4.5e6 * 1.1 / (chi(sqrt(532e3 * 235 / M_cr), 0.76) * 532e3 * 235)
    assert needed == approx(1.9, abs=0.05)
    assert (
        needed
        < beam([6], ["g 12"], "S235", "UPN 280", self_weight=True).record["utilisation"]
        < 1.05 * needed
    )
    assert beam([6], ["g 12"], "S235", choose=["IPE", "UPN"], self_weight=True).record["section"] == "IPE 330"


def test_a_stocky_channel_is_twisted_by_a_load_on_its_web(beam):
    found = beam([0.6], ["g 100"], "S235", "UPN 200")
    assert found["M_b_Rd"] == approx(0.66 * 228 * 235 / 1.1)


@pytest.mark.parametrize("profile", ["T 140x140", "L 200x100x10", "Z 160", "RHS 200x100x5"])
def test_every_shape_that_can_tip_is_checked(beam, profile):
    short, long = (beam([span], [f"g {20 / span**2:.4f}"], "S355", profile) for span in (2, 20))
    assert long.used["Biegedrillknicken"] > 1.2 * short.used.get("Biegedrillknicken", short.used["Biegung"])


def test_braces_stop_twist_only_if_the_input_says_so(column):
    N_T = (G * 20.12e4 + pi**2 * E * 125.9e9 / 6000**2) * 5381 / (8356e4 + 603.8e4)
    resistance = chi(sqrt(5381 * 235 / N_T), 0.34) * 5381 * 235 / 1.1
    assert (N_T, resistance) == approx((1411e3, 726e3), rel=2e-3)
    found = column(6, ["g 690"], "S235", "IPE 300", keys={"buckling_length": "2 m"})
    assert found.used["Drillknicken"] == approx(1.35 * 690e3 / resistance, rel=1e-3)
    held = column(6, ["g 690"], "S235", "IPE 300", keys={"buckling_length": "2 m", "torsional_length": "2 m"})
    assert held.record["ok"]
    assert "Gabellagerung" in notes(held, "assumed")


def test_torsional_buckling_under_the_historic_rules(column):
    found = column(8, ["g 300"], "Flußeisen", "IPE 300", keys={"buckling_length": "1 m", **OLD})
    modulus = 2.15e4 * KG
    N_T = modulus * (20.12e4 / 2.6 + pi**2 * 125.9e9 / 8000**2) * 5381 / (8356e4 + 603.8e4)
    assert found.used["Drillknicken"] == approx(5 * 300e3 / N_T, rel=1e-3)
    assert found.used["Knicken"] < 1 < found.used["Drillknicken"]


def test_a_column_on_its_side_tips_as_well(column):
    N, M = 3750, 3750 * 1700
    k_crit = 1.56 - 0.75 * sqrt(24 * 240 * 4000 / (0.78 * 60**2 * 7400))
    pressed = N / 14400 / (chi(4000 * sqrt(12 * 21 / 7400) / (60 * pi), 0.2, 0.3) * 0.8 * 21 / 1.3)
    expected = (M / 576e3 / (k_crit * 0.8 * 24 / 1.3)) ** 2 + pressed
    flat = column(4, ["A2 2.5"], "C24", "24/6", keys={"eccentricity_weak": "170 cm"})
    upright = column(4, ["A2 2.5"], "C24", "6/24", keys={"eccentricity": "170 cm"})
    assert flat.record["utilisation"] == approx(upright.record["utilisation"]) == approx(expected)
    assert expected == approx(1.27, abs=0.01)
    assert "Breite von 24 cm" in notes(flat, "assumed")["Lage des Querschnitts"]


def test_more_imposed_load_does_not_end_the_creep(column):
    used = [
        column(3, ["g 42", f"A2 {Q}"], "C24", "14/14", service_class=2).record["utilisation"]
        for Q in (25, 29, 40)
    ]
    k_c = chi(3000 * sqrt(12 * 21 * 1.8 / 7400) / (140 * pi), 0.2, 0.3)
    resistance = k_c * 19600 * 0.8 * 21 / 1.3
    assert used[:2] == approx([94.2e3 / resistance, (56.7e3 + 0.3 * 43.5e3) / 0.7 / resistance])
    assert 1.2 < used[0] < used[1] < used[2]


def test_the_single_load_beside_a_support_leaves_no_k_c_90(beam):
    found = beam([2], ["g 0.5", "C4 2.5"], "C24", "8/20", bearing_length="5 cm")
    assert found.used["Querdruck"] == approx((675 + 1.5 * 7000) / (80 * 80) / (0.8 * 2.5 / 1.3))


def test_a_web_is_classified_under_its_actual_stresses(column):
    """Steel Buildings in Europe, multi-storey, part 8, example 2: 0.647 and 0.653, with C_m just under 1."""
    keys, factors = {"eccentricity": "2,80315 m"}, "gamma_G = 1\ngamma_M1 = 1"
    found = column(1.7, ["g 127"], "S355", "IPE 450", keys=keys, parameters=factors)
    about = [found.used[f"Knicken mit Biegung um {axis}"] for axis in "yz"]
    assert about == approx([0.647, 0.653], rel=0.03)
    assert found["M_y_Rd"] == approx(1702 * 355, rel=1e-3)


@pytest.mark.parametrize(
    ("allowable", "warns"), [("1200 N/mm²", True), ("120 kg/cm²", True), ("875 kg/cm²", False)]
)
def test_an_allowable_stress_far_from_the_materials(beam, column, allowable, warns):
    for found in (
        beam([5], ["g 20"], "Flußeisen", "I 14", keys=OLD, allowable=allowable),
        column(3, ["g 20"], "Flußeisen", "I 14", keys=OLD, allowable=allowable),
    ):
        assert ("Zulässige Spannung" in notes(found, "warning")) == warns


@pytest.mark.parametrize(("strength", "warns"), [("355 N/mm²", True), ("200 N/mm²", False)])
def test_a_strength_far_from_that_of_old_iron(beam, strength, warns):
    assert (
        "Streckgrenze" in notes(beam([4], ["g 1"], "Schweißeisen", "I 20", strength=strength), "warning")
    ) == warns


@pytest.mark.parametrize(("share", "warns"), [(0.48, False), (0.52, True)])
def test_the_historic_rules_warn_below_twice_the_critical_load(beam, share, warns):
    modulus = 2e4 * KG
    N_z = pi**2 * modulus * 603.8e4 / 8000**2
    M_cr = 1.13 * N_z * (sqrt(125.9e9 / 603.8e4 + modulus / 2.6 * 20.12e4 / N_z + 69**2) - 69)
    case = [8], [f"g {share * M_cr / 8e6:.2f}"], "Flußeisen", "IPE 300"
    assert ("Kippen" in notes(beam(*case, keys=OLD), "warning")) == warns
    assert not beam(*case, keys=OLD, lateral_restraint="2 m").warnings


def test_an_inclined_load_can_buckle_a_beam(beam):
    thrust = {"kind": "point", "value": "100 kN", "at": "5 m", "angle": "1°", "action": "permanent"}
    found = beam([5], [thrust, "g 0.1"], "S235", "IPE 200")
    resistance = chi(sqrt(2848 * 235 / (pi**2 * E * 142.4e4 / 5000**2)), 0.34) * 2848 * 235 / 1.1
    assert found.used["Längskraft: Knicken um z"] == approx(135e3 / resistance, rel=1e-3)
    assert not found.record["ok"]


@pytest.mark.parametrize(
    ("material", "profile", "keys"),
    [("S235", "IPE 200", {}), ("C24", "8/24", {}), ("Flußeisen", "I 20", OLD)],
)
def test_the_most_loaded_of_two_beams_carries_its_share(beam, material, profile, keys):
    pair = beam([4], ["g 10"], material, profile, keys=keys, count=2, load_share=0.7)
    assert pair.used == approx(beam([4], ["g 7"], material, profile, keys=keys).used)
    assert "0,7" in notes(pair, "assumed")["Mehrteiliger Querschnitt"]
    equal, unequal = (
        beam([4], ["g 10"], material, profile, keys=keys, count=2, self_weight=True, **share)
        for share in ({}, {"load_share": 0.7})
    )
    assert unequal["A"] == approx(equal["A"])
    assert "gleichen Anteilen" in notes(equal, "assumed")["Mehrteiliger Querschnitt"]


@pytest.mark.parametrize("section", [{"load_share": 0.7}, {"count": 2, "load_share": 0.4}])
def test_a_share_that_cannot_be(beam, section):
    with pytest.raises(InputError, match="most loaded"):
        beam([4], ["g 1"], "S235", "IPE 200", **section)


@pytest.mark.parametrize("keys", [{}, OLD])
def test_cases_on_a_column_exclude_each_other_and_opposite_loads_do_not_cancel(position, keys):
    def wind(value, **case):
        return {"kind": "point", "action": "wind", "value": f"{value} kN", **case}

    def forces(*loads):
        head = {"type": "column", "length": "3 m", **keys}
        found = position(head, loads, "Nadelholz", "16/16", {"strength_class": "C24"}, "")
        factor = 1e3 if keys else 1.5e3
        return found["N" if keys else "N_Ed"] / factor, found["Z" if keys else "N_t_Ed"] / factor

    assert forces(wind(30), wind(-20)) == approx((30, 20))
    assert forces(wind(30, case="a"), wind(40, case="b"), wind(-20, case="c"), wind(5)) == approx((45, 20))


def test_results_for_the_next_position(beam, column):
    joist = beam([4], ["g 1"], "C24", "8/20", bearing_length="12 cm")
    assert (joist["b"], joist["h"], joist.record["materials"][0]["length"]["si"]) == approx((0.08, 0.2, 4.12))
    post = column(3, ["g 10", "A2 20", "w -8"], "S235", "CHS 88,9x4").record["results"]
    wanted = {"l": 3, "b": 0.0889, "A_G": 10e3, "A_Q": 20e3, "A_d": 43.5e3, "A_d_min": -2e3}
    assert {name: post[name]["si"] for name in wanted} == approx(wanted)


def test_materials_are_suggested_within_their_kind():
    assert [find_material(name).name for name in ("St 37", "st52-3", "S235JR")] == ["S235", "S355", "S235"]
    with pytest.raises(InputError, match="is a concrete") as error:
        find_material("C25/30")
    assert '"C30"' not in str(error.value)


def test_warths_joist_with_a_ratio_of_two_to_three(beam):
    """§ 7 b: 3600 kg over 6 m give h = 35 cm and b = 23 cm."""
    found = beam([6], [f"g {0.6 * KG:.4f}"], "Nadelholz", keys=OLD, choose="Kantholz", ratio="2:3")
    assert found.record["section"] == "23/35"
    for ratio in ("3:2", "2:0", "breit"):
        with pytest.raises(InputError, match="ratio"):
            beam([6], ["g 1"], "C24", choose="Kantholz", ratio=ratio)


def test_the_historic_rules_warn_of_a_channel_that_its_load_twists(beam):
    """A central load, by the closed solution with the table values of U 20: e = 2.37 cm, ω = e·h/2."""
    decay = sqrt(11.9e4 / (2.6 * 9070e6))
    bimoment = 20e3 * 23.7 / 2 * tanh(decay * 1500) / decay
    found = beam([3], ["g 20 @1.5"], "Flußeisen", "U 20", keys=OLD, allowable="900 kg/cm²")
    assert 1 < found["sigma_w"] / 1e6 / (bimoment * 23.7 * 94.25 / 9070e6) < 1.1
    assert found.used["Biegung"] < 1
    assert "Torsion" in notes(found, "warning")
    assert "Torsion" not in notes(beam([3], ["g 10 @1.5"], "Flußeisen", "U 20", keys=OLD), "warning")


def test_timber_of_today_is_checked_in_shear_under_the_historic_rules(beam):
    found = beam([1], ["g 60"], "C24", "12/24", keys=OLD, allowable="100 kg/cm²")
    assert found.used["Schub"] == approx(1.5 * 30e3 / 28800 / (0.1 * KG))
