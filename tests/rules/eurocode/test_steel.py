"""Each check of EN 1993-1-1 against a separate derivation in N and mm."""

from itertools import accumulate, pairwise, product
from math import pi, sqrt

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError
from tests.rules.ayrton_perry import chi

E, G = 210e3, 210e3 / 2.6
HELD = {"lateral_restraint": "continuous"}
IRON = {"strength": "200 N/mm²"}


def test_ipe_300_under_uniform_load(beam):
    found = beam([6], ["g 5", "B1 4"], "S235", "IPE 300")
    assert found.used["Biegung"] == approx(12.75 * 6000**2 / 8 / (628.4e3 * 235), rel=1e-3)
    assert found.used["Querkraft"] == approx(12.75 * 3000 / (2568 * 235 / sqrt(3)), rel=1e-3)
    assert found["w_max"] * 1e3 == approx(5 * 9 * 6000**4 / (384 * E * 8356e4), rel=1e-3)
    assert found.used["Durchbiegung"] == approx(found["w_max"] / 0.02)
    assert found.unchecked == {"Schwingungen", "Anschlüsse", "Brandfall"}


@pytest.mark.parametrize(("height", "z_g"), [("top", 150), ("centre", 0), ("bottom", -150)])
def test_lateral_buckling_with_the_usual_coefficients(beam, height, z_g):
    """C₁ = 1.13 and C₂ = 0.46 are good to about 1 %."""
    found = beam([6], ["g 8"], "S235", "IPE 300", load_height=height)
    N_z = pi**2 * E * 603.8e4 / 6000**2
    M_cr = 1.13 * N_z * (sqrt(125.9e9 / 603.8e4 + G * 20.12e4 / N_z + (0.46 * z_g) ** 2) - 0.46 * z_g)
    assert found["M_cr"] * 1e3 == approx(M_cr, rel=0.01)
    reduction = chi(sqrt(628.4e3 * 235 / (found["M_cr"] * 1e3)), 0.34, 0.4, 0.75)
    assert found["M_b_Rd"] * 1e3 == approx(reduction * 628.4e3 * 235 / 1.1, rel=1e-3)


def test_restraints_divide_the_span_or_may_lie_anywhere(beam):
    """Under a central load each half has a triangular moment line; an uneven spacing straddles the peak."""
    halves, uneven = (
        beam([8], ["g 40 @4"], "S235", "IPE 360", lateral_restraint=s) for s in ("4 m", "3,5 m")
    )
    assert 1.77 <= halves["C_1"] <= 1.88
    assert 1.0 < uneven["C_1"] < 1.2
    assert halves["alpha_LT"] == 0.49


@pytest.mark.parametrize("spans", [(7, 7), (4, 9, 5)])
def test_no_load_pattern_is_worse_for_lateral_buckling_than_the_one_found(beam, spans):
    """Each pattern on its own, as permanent load with all factors 1."""
    edges = list(accumulate(spans, initial=0))

    def utilisation(values):
        loads = [
            {"kind": "line", "value": f"{q} kN/m", "action": "permanent", "from": f"{a} m", "to": f"{b} m"}
            for q, (a, b) in zip(values, pairwise(edges), strict=True)
        ]
        return beam(spans, loads, "S235", "IPE 300", parameters="gamma_G = 1").used["Biegedrillknicken"]

    worst = max(map(utilisation, product((2.7, 2.7 + 9), repeat=len(spans))))
    assert beam(spans, ["g 2", "A2 6"], "S235", "IPE 300").used["Biegedrillknicken"] == approx(worst)


def test_two_overhangs_share_the_span_that_holds_them(beam):
    """Each tip is then worse off than a single one, and better than a cantilever that is free to warp."""
    one = beam([4], ["g 20 @5.5"], "S235", "IPE 300", keys={"overhang_right": "1,5 m"})
    keys = {"overhang_left": "1,5 m", "overhang_right": "1,5 m"}
    two = beam([4], ["g 20 @0", "g 20 @7"], "S235", "IPE 300", keys=keys)
    alone = beam([1.5], ["g 20 @1.5"], "S235", "IPE 300", keys={"ends": ["fixed", "free"]})
    assert alone["M_cr"] < two["M_cr"] < one["M_cr"]


def test_high_shear_weakens_the_web(beam):
    found = beam([1], ["g 420 @0.5"], "S235", "IPE 300", **HELD)
    V, V_pl = 1.35 * 210e3, 2568 * 235 / sqrt(3)
    M_V = (628.4e3 - (2 * V / V_pl - 1) ** 2 * 278.6**2 * 7.1 / 4) * 235
    assert found.used["Biegung mit Querkraft"] == approx(V * 500 / M_V, rel=1e-3)
    assert found.used["Biegung"] < 1 < found.used["Biegung mit Querkraft"]


def test_shear_and_moment_that_do_not_meet(beam):
    found = beam([1.2], ["g 350"], "S235", "IPE 300", **HELD)
    assert found.used["Querkraft"] > 0.5
    assert found.used["Biegung mit Querkraft"] < found.used["Biegung"]


def test_class_3_is_elastic(beam):
    """HEA 300 in S355: c/t = 118.75/14 = 8.48 lies between 10·ε = 8.14 and 14·ε."""
    assert beam([5], ["g 5"], "S355", "HEA 300")["M_c_Rd"] * 1e3 == approx(1260e3 * 355, rel=1e-3)


def test_old_iron_is_elastic(beam):
    found = beam([0.8], ["g 200 @0.4"], "Flußeisen", "I 24", **IRON, **HELD)
    W, I, S, t = (found[name] for name in ("W_y", "I_y", "S_y", "t_0"))
    sigma, tau = 135e3 * 0.4 / W, 135e3 * S / (I * t)
    assert (W, S) == approx((353e-6, 206e-6), rel=5e-3)
    assert found.used["Biegung"] == approx(sigma / 200e6)
    assert found.used["Querkraft"] == approx(tau * sqrt(3) / 200e6)
    assert found.used["Biegung mit Querkraft"] == approx(sqrt(sigma**2 + 3 * tau**2) / 200e6)


def test_what_is_out_of_scope_is_named(beam):
    assert (
        "Lagesicherheit" in beam([4], ["g 1"], "S235", "IPE 200", keys={"overhang_right": "3,8 m"}).unchecked
    )


def test_uplift_is_named(beam):
    assert "Lagesicherheit" in beam([4], ["g 1", "w -0.62"], "S235", "IPE 200").unchecked
    assert "Lagesicherheit" not in beam([4], ["g 1", "w -0.58"], "S235", "IPE 200").unchecked


@pytest.mark.parametrize(
    ("material", "section", "message"),
    [
        ("Flußeisen", {}, "needs its yield strength"),
        ("Flußeisen", {"strength": "200 kg/cm²"}, "between 100 and 355"),
        ("Gußeisen", IRON, "brittle"),
        ("S235", IRON, "strength is for old iron"),
    ],
)
def test_materials_that_are_refused(beam, material, section, message):
    with pytest.raises(InputError, match=message):
        beam([4], ["g 1"], material, "I 24", **section)


def test_flexural_buckling_about_both_axes(column):
    keys = {"buckling_length": "8 m", "buckling_length_weak": "4 m"}
    found = column(8, ["g 300", "B1 200"], "S235", "HEB 200", keys=keys)
    for axis, length, I, alpha in (("y", 8000, 5696e4, 0.34), ("z", 4000, 2003e4, 0.49)):
        resistance = chi(length / sqrt(I / 7808) / (pi * sqrt(E / 235)), alpha) * 7808 * 235 / 1.1
        assert found.used[f"Knicken um {axis}"] == approx(705e3 / resistance, rel=1e-3)
    assert found["N_Rd"] == approx(705e3 / max(found.used.values()))


@pytest.mark.parametrize(
    ("profile", "alphas"),
    [("IPE 200", {"y": 0.21, "z": 0.34}), ("UPN 200", {"y": 0.49, "z": 0.49}), ("L 100x100x10", {"v": 0.34})],
)
def test_buckling_curves(column, profile, alphas):
    found = column(3, ["g 10"], "S235", profile)
    assert {axis: found[f"alpha_{axis}"] for axis in alphas} == alphas


def test_a_class_4_web_carries_with_its_effective_area(column):
    """IPE 400 in S355: 331/8.6 = 38.5 exceeds 42·ε = 34.2."""
    plate = sqrt(355 / (4 * pi**2 * E / (12 * 0.91) * (8.6 / 331) ** 2))
    area = 8446 - (1 - (plate - 0.22) / plate**2) * 331 * 8.6
    found = column(3, ["g 1000"], "S355", "IPE 400")
    resistance = chi(sqrt(area * 355 / (pi**2 * E * 1318e4 / 3000**2)), 0.34) * area * 355 / 1.1
    assert (found["A_eff"] * 1e6, found["N_Rd"]) == approx((area, resistance), rel=1e-3)


def test_a_class_4_tube_fails_and_is_never_chosen(column):
    assert not column(3, ["g 10"], "S355", "Rohr 400x3").record["ok"]
    assert column(3, ["g 10"], "S355", choose=["Rohr 400x3", "HEB 300"]).record["section"] == "HEB 300"


@pytest.mark.parametrize("plastic", [True, False])
def test_compression_with_bending_by_annex_b(column, plastic):
    keys = {"eccentricity": "10 cm", "eccentricity_weak": "2 cm"}
    found = column(
        5, ["g 200"], "S235" if plastic else "Flußeisen", "HEB 200", keys=keys, **({} if plastic else IRON)
    )
    f, modulus, W_y, W_z = (235, E, 642.5e3, 305.8e3) if plastic else (200, 196133, 569.6e3, 200.3e3)
    N, N_z = 270e3, pi**2 * modulus * 2003e4 / 5000**2
    l_y, l_z = sqrt(7808 * f / (N_z * 5696 / 2003)), sqrt(7808 * f / N_z)
    n_y, n_z = (N * 1.1 / (chi(l, a) * 7808 * f) for l, a in ((l_y, 0.34 if plastic else 0.49), (l_z, 0.49)))
    M_cr = sqrt(N_z * (modulus / 2.6 * 59.28e4 + pi**2 * modulus * 171.1e9 / 5000**2))
    m_y, m_z = N * 110 / (chi(sqrt(W_y * f / M_cr), 0.34, 0.4, 0.75) * W_y * f), N * 22 / (W_z * f)
    assert l_y < 1 < l_z
    if plastic:
        k_yy, k_zy, k_zz, k_yz = 1 + (l_y - 0.2) * n_y, 1 - n_z / 7.5, 1 + 1.4 * n_z, 0.6 * (1 + 1.4 * n_z)
    else:
        k_yy, k_zy, k_zz, k_yz = 1 + 0.6 * l_y * n_y, 1 - n_z / 15, 1 + 0.6 * n_z, 1 + 0.6 * n_z
    assert found.used["Druck mit Biegung"] == approx(N * (1 / 7808 + 100 / W_y + 20 / W_z) / f, rel=1e-3)
    assert found.used["Knicken mit Biegung um y"] == approx(n_y + k_yy * m_y + k_yz * m_z, rel=1e-3)
    assert found.used["Knicken mit Biegung um z"] == approx(n_z + k_zy * m_y + k_zz * m_z, rel=1e-3)


def test_tension_in_a_column_is_checked(column):
    found = column(3, ["g 10", "w -500"], "S235", "HEB 100")
    assert found["N_Ed"] == approx(13.5e3)
    assert found.used["Zug"] == approx((750e3 - 10e3) / (2604 * 235), rel=1e-3)
    assert (found.record["ok"], "Verankerung" in found.unchecked) == (False, True)


def test_a_hinge_lowers_the_critical_moment(beam):
    """The hinge lies where the continuous beam has no moment, so only the warping across it is lost."""
    whole, hinged = (
        beam([4, 4], ["g 5"], "S235", "IPE 200", keys=keys) for keys in ({}, {"hinges": ["5 m"]})
    )
    assert hinged["M_cr"] < 0.99 * whole["M_cr"]
    assert not any("Gelenk" in name for name in hinged.unchecked)
