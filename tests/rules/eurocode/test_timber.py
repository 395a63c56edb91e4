"""Each check of EN 1995-1-1 against a separate derivation in N and mm."""

from math import pi, sqrt

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError


def k_c(length, depth, f_c=21, E=7400, beta=0.2):
    """The smaller root of (1 - k)(1 - k·λ²) = β·(λ - 0.3)·k."""
    square = f_c * 12 * length**2 / (pi**2 * E * depth**2)
    b = 1 + square + beta * (sqrt(square) - 0.3)
    return (b - sqrt(b**2 - 4 * square)) / (2 * square)


@pytest.mark.parametrize(
    ("loads", "service_class", "design_load", "k_mod"),
    [
        (["g 5", "A2 1"], 1, 6.75, 0.6),
        (["g 2", "A2 2"], 1, 5.7, 0.8),
        (["g 2", "A2 4", "s 0.5"], 1, 8.7, 0.8),
        (["g 2", "A2 1", "s 4"], 2, 9.75, 0.9),
        (["g 2", "E 6", "A2 0.5"], 1, 11.7, 0.7),
        (["g 2", "A2 2"], 3, 5.7, 0.65),
    ],
)
def test_each_combination_has_its_k_mod(beam, loads, service_class, design_load, k_mod):
    found = beam([4], loads, "C24", "12/24", service_class=service_class)
    assert found.used["Biegung"] == approx(design_load * 4000**2 / 8 / 1152e3 / (k_mod * 24 / 1.3))
    assert found.used["Schub"] == approx(1.5 * design_load * 2000 / (0.5 * 28800) / (k_mod * 4 / 1.3))
    assert found["M_Ed"] / found["M_Rd"] == approx(found.used["Biegung"])
    assert found["V_Ed"] / found["V_Rd"] == approx(found.used["Schub"])


def test_glulam(beam):
    found = beam([8], ["g 3"], "GL24h", "10/48", bearing_length="12 cm")
    assert found.used["Schub"] == approx(1.5 * 4.05 * 4000 / 48000 / (0.6 * 2.5 / 1.3))
    assert found.used["Querdruck"] == approx(4.05 * 4000 / (100 * 150) / (1.75 * 0.6 * 2.5 / 1.3))
    I_z, I_t = 480 * 100**3 / 12, 480 * 100**3 / 3 * (1 - 0.63 / 4.8)
    critical = pi * sqrt(9600 * I_z * 540 * I_t) / (0.9 * 8000 + 960) / (100 * 480**2 / 6)
    assert found["k_crit"] == approx(1.56 - 0.75 * sqrt(24 / critical), rel=2e-3)
    assert found.used["Kippen"] == approx(found.used["Biegung"] / found["k_crit"])


@pytest.mark.parametrize(
    ("loads", "keys", "section", "l_ef"),
    [
        (["g 1"], {}, {"load_height": "centre"}, 5.4),
        (["g 1 @2"], {}, {}, 6.48),
        (["g 1"], {}, {"lateral_restraint": "2 m"}, 2.48),
        (["g 1 @6"], {"ends": ["fixed", "free"]}, {}, 5.28),
    ],
)
def test_lateral_buckling(beam, loads, keys, section, l_ef):
    found = beam([6], loads, "C24", "4/24", keys=keys, **section)
    slenderness = sqrt(24 * 240 * l_ef * 1e3 / (0.78 * 40**2 * 7400))
    assert found["l_ef"] == approx(l_ef)
    assert found["k_crit"] == approx(1 / slenderness**2 if slenderness > 1.4 else 1.56 - 0.75 * slenderness)


def test_bearing_pressure(beam):
    f = 0.6 * 2.5 / 1.3
    inner = beam([4, 4], ["g 4"], "C24", "10/20", bearing_length="10 cm")
    assert inner.used["Querdruck"] == approx(1.25 * 5.4 * 4000 / (100 * 160) / (1.5 * f))
    near_a_load = beam([4], ["g 10 @0.2"], "C24", "10/20", bearing_length="10 cm")
    assert near_a_load.used["Querdruck"] == approx(13500 * 0.95 / (100 * 130) / f)
    assert beam([4], ["g 4"], "C24", "10/20")["l_A_erf"] * 1e3 == approx(5.4 * 2000 / (100 * f))


def test_deflections_with_creep_and_shear(beam):
    """Permanent and snow load spread, imposed load at midspan, service class 2."""
    found = beam([4], ["g 1", "C1 5 @2", "s 1"], "C24", "12/24", service_class=2)
    EI, GA = 11000 * 120 * 240**3 / 12, 690 * 28800 / 1.2
    spread = 5 * 4000**4 / (384 * EI) + 4000**2 / (8 * GA)
    point = 5000 * (4000**3 / (48 * EI) + 4000 / (4 * GA))
    assert found["w_inst"] * 1e3 == approx(spread + point + 0.5 * spread)
    assert found["w_fin"] * 1e3 == approx(1.8 * spread + (1 + 0.6 * 0.8) * point + 0.5 * spread)
    assert found["w_net_fin"] * 1e3 == approx(1.8 * (spread + 0.6 * point))
    limits = [found[f"{name}_zul"] for name in ("w_inst", "w_fin", "w_net_fin")]
    assert limits == approx([4 / 300, 4 / 200, 4 / 300])


def test_natural_frequency_by_equation_7_5(beam):
    expected = pi / (2 * 5**2) * sqrt(11e9 * 0.12 * 0.24**3 / 12 / (1500 / 9.81))
    floor = ([5], ["g 1.5", "A3 1"], "C24", "12/24")
    assert beam(*floor).used["Eigenfrequenz"] == approx(8 / expected)
    assert beam([5, 5], *floor[1:])["f_1"] == approx(expected, rel=1e-3)
    assert beam(*floor, frequency_limit="6 Hz").used["Eigenfrequenz"] == approx(6 / expected)
    assert "Schwingungen" in beam(*floor, frequency_limit="none").unchecked
    assert "Eigenfrequenz" not in beam([5], ["g 1.5", "s 1"], "C24", "12/24").used


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ({}, "needs a strength class"),
        ({"strength_class": "S235"}, "not a class of solid timber"),
        ({"strength_class": "C24", "frequency_limit": "8"}, "not a frequency"),
    ],
)
def test_old_timber_that_is_refused(beam, section, message):
    with pytest.raises(InputError, match=message):
        beam([4], ["g 1"], "Nadelholz", "18/24", **section)


def test_column_under_mostly_permanent_load(column):
    found = column(3, ["g 50", "A2 10"], "C24", "12/16")
    assert found["N_Ed"] == approx(67.5e3)
    assert found["N_Rd"] == approx(k_c(3000, 120) * 19200 * 0.6 * 21 / 1.3)
    assert found.used["Knicken um y"] == approx(67.5e3 / (k_c(3000, 160) * 19200 * 0.6 * 21 / 1.3))


def test_damp_column_creeps_only_under_lasting_load(column):
    assert column(3, ["g 50"], "C24", "14/14", service_class=2)["k_c_y"] == approx(
        k_c(3000, 140, E=7400 / 1.8)
    )
    found = column(3, ["g 20", "s 30"], "GL24h", "14/14", service_class=2)
    assert found["k_c_y"] == approx(k_c(3000, 140, 24, 9600, 0.1))


def test_a_short_load_does_not_hide_the_creep_under_the_permanent_one(column):
    found = column(4, ["g 30", "s 20"], "C24", "14/14", service_class=2)
    assert found.used["Knicken"] == approx(70.5e3 / (k_c(4000, 140) * 19600 * 0.9 * 21 / 1.3))
    lasting = 40.5e3 / (k_c(4000, 140, E=7400 / 1.8) * 19600 * 0.6 * 21 / 1.3)
    assert found.used["Knicken unter Dauerlast"] == approx(lasting)
    assert lasting > found.used["Knicken"]
    assert found["N_Ed"] / found["N_Rd"] == approx(lasting)


def test_column_with_bending(column):
    found = column(3, ["g 20"], "C24", "10/20", keys={"eccentricity": "8 cm", "eccentricity_weak": "1 cm"})
    n = 27e3 / 20000 / (0.6 * 21 / 1.3)
    m_y, m_z = (27e3 * e / W / (0.6 * 24 / 1.3) for e, W in ((80, 100 * 200**2 / 6), (10, 200 * 100**2 / 6)))
    assert found.used["Knicken mit Biegung um y"] == approx(n / k_c(3000, 200) + m_y + 0.7 * m_z)
    assert found.used["Knicken mit Biegung um z"] == approx(n / k_c(3000, 100) + 0.7 * m_y + m_z)
    assert found.used["Kippen mit Druck um z"] == approx(m_y**2 + n / k_c(3000, 100) + m_z)
    assert found.used["Kippen mit Druck um y"] == approx(m_y + n / k_c(3000, 200) + m_z**2)
