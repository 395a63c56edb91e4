"""Notches, clamps, floors and fire. Expected values are published, or derived here in N and mm."""

from math import pi, sqrt

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

HELD = {"lateral_restraint": "continuous"}


def test_a_notch_splits_a_beam_that_would_carry_the_shear(beam):
    found = beam([2], ["g 6"], "C24", "10/20", notch={"depth": "5 cm", "length": "6 cm"}, **HELD)
    assert found["k_v"] == approx(0.549, abs=5e-4)
    assert found.used["Ausklinkung"] == approx(1.5 * 8100 / (50 * 150) / (0.549 * 0.6 * 4 / 1.3), rel=1e-3)
    assert found.used["Schub"] < 1 < found.used["Ausklinkung"]


def test_a_notch_on_top_loses_only_its_area(beam):
    found = beam([2], ["g 6"], "C24", "10/20", notch={"depth": "5 cm", "length": "20 cm", "side": "top"})
    assert found.used["Ausklinkung"] == approx(1.5 * 8100 / (50 * 150) / (0.6 * 4 / 1.3))
    assert found["sigma_m_d_A"] == approx(8.1 * 200 * 1800 / 2 / (100 * 150**2 / 6) * 1e6)


@pytest.mark.parametrize(("depth", "length"), [("11 cm", "5 cm"), ("2 cm", "9 cm"), ("20 cm", "5 cm")])
def test_a_notch_outside_the_limits_fails(beam, depth, length):
    assert not beam([2], ["g 0.1"], "C24", "10/20", notch={"depth": depth, "length": length}).record["ok"]


def test_a_clamp_needs_its_length(beam):
    found = beam([1], ["g 4"], "C24", "10/20", keys={"ends": ["fixed", "free"]}, clamp_length="30 cm")
    length, F, M = found["l_E_erf"] * 1e3, 5400, 2.7e6
    pressure = (F / length + 6 * (M + F * length / 2) / length**2) / 100
    shear = 1.5 * (1.5 * M / length + F) / (0.5 * 2e4)
    assert max(pressure / 2.5, shear / 4) == approx(0.6 / 1.3)
    assert found.used["Einspannung"] == approx(length / 300)
    assert not found.record["ok"]


def test_published_floor(beam):
    """proHolz, Brettsperrholz II, Beispiel 4.1, as a strip as stiff: 7,36 Hz, 3,17 m, 0,23 mm/kN."""
    floor = {"spacing": "1 m", "width": "5 m", "screed": "5 cm", "screed_modulus": "25000 N/mm²"}
    found = beam(
        [4.6], ["g 2,825", "A2 2"], "C24", "1000/141 mm", vibration=floor | {"transverse": "675,7 kNm"}
    )
    assert (found["f_1"], found["b_ef"]) == approx((7.36, 3.17), rel=0.01)
    assert found["w_2kN"] * 1e3 / 2 == approx(0.23, abs=0.01)
    assert found.used["Eigenfrequenz"] == approx(8 / found["f_1"])
    assert "Weitere Schwingungskriterien" not in found.unchecked


def test_frequency_of_a_public_example(beam):
    """5 m, 3750 kNm² and 222 kg per metre: 8,17 Hz."""
    assert beam([5], ["g 2,1778", "A2 1"], "C24", "512/200 mm")["f_1"] == approx(8.17, abs=0.01)


def test_without_spreading_one_joist_carries_the_load(beam):
    found = beam([4], ["g 0.8", "A2 1"], "C24", "10/20", vibration={"floor": "within", "spacing": "60 cm"})
    assert found.used["Steifigkeit"] == approx(2000 * 4000**3 / (48 * 11000 * 100 * 200**3 / 12))
    assert found.used["Eigenfrequenz"] == approx(6 / found["f_1"])


@pytest.mark.parametrize(("sides", "h"), [(3, 169), (4, 138)])
def test_a_joist_in_fire(beam, sides, h):
    found = beam([4], ["g 1.5", "A2 2"], "C24", "10/20", fire="R30", fire_sides=sides, **HELD)
    assert found.used["Brand: Biegung"] == approx((1.5 + 0.3 * 2) * 2e6 / (38 * h**2 / 6) / (1.25 * 24))
    assert "Brandfall" not in found.unchecked


def test_a_burnt_joist_tips_and_a_thin_one_is_gone(beam):
    assert beam([4], ["g 1.5"], "C24", "9/22", fire="R30").used["Brand: Kippen"] > 1
    assert not beam([2], ["g 0.1"], "C24", "6/20", fire="R30").record["ok"]


def test_depth_of_charring(beam):
    """Before 20 minutes the layer without strength is not complete."""
    assert beam([3], ["g 1"], "C24", "24/24", fire="R90")["d_ef"] == approx(0.079)
    assert beam([3], ["g 1"], "GL24h", "24/24", fire="R15")["d_ef"] == approx((10.5 + 0.75 * 7) / 1e3)


def test_a_post_buckles_in_fire(column):
    found = column(3, ["g 40", "A2 20"], "C24", "14/14", fire="R30")
    slenderness = 3000 * sqrt(12) / 78 / pi * sqrt(21 / 7400)
    k = 0.5 * (1 + 0.2 * (slenderness - 0.3) + slenderness**2)
    expected = 46e3 / 78**2 * (k + sqrt(k**2 - slenderness**2)) / (1.25 * 21)
    assert found.used["Brand: Knicken"] == approx(expected)
    assert found.used["Knicken"] < 1 < expected


def test_steel_in_fire_is_refused(beam):
    with pytest.raises(InputError, match="timber under Eurocode only"):
        beam([4], ["g 1"], "S235", "IPE 200", fire="R30")


def test_the_force_on_a_bearing_under_the_single_load_is_a_written_sum(beam):
    found = beam([1], ["g 1", "B1 0.1"], "C24", "10/20", keys={"overhang_right": "0,5 m"})
    assert found["F_c_90_d"] == approx(1.35 * 1125 + 1.5 * 2000 * 1.5)
    assert next(s["kind"] for s in found.record["steps"] if s["symbol"] == "F_c_90_d") == "formula"


def test_an_assessed_joist_is_checked_in_fire_and_for_stiffness(beam):
    keys = {"strength_class": "C24", "compare_rules": True, "fire": "R30", "vibration": {"spacing": "80 cm"}}
    found = beam([4], ["g 1.5", "A2 2"], "Nadelholz", "10/20", **keys, **HELD)
    assert found.used["Brand: Biegung"] == approx(2.1 * 2e6 / (38 * 138**2 / 6) / 30)
    assert found.used["Steifigkeit"] > 1


def test_a_point_load_needs_its_contact_length(beam):
    """1,35·30 kN on a width of 160 mm, with f_c,90,d = 0,6·2,5/1,3."""
    needed = 1.35 * 30e3 / (160 * 0.6 * 2.5 / 1.3)
    stated = beam([2], ["g 30 @1"], "C24", "16/36", load_length="10 cm", **HELD)
    assert stated.used["Lasteinleitung"] == approx(needed / 100)
    notes = beam([2], ["g 30 @1"], "C24", "16/36", **HELD).record["notes"]
    assert any(note["kind"] == "assumed" and "21,94" in note["text"] for note in notes)
