"""Cover plates and Stehbolzen on rolled beams, in kg and cm. I 30: flange 12,5 × 1,62 cm, J = 9785 cm⁴."""

import math

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError
from tests.positions.plate_girder.conftest import Position

PLATES = 'width = "140 mm", thickness = "12 mm", rivet = "16 mm"'
GROSS = 9785 + 2 * (14 * 1.2**3 / 12 + 16.8 * 15.6**2)


@pytest.fixture
def beam(computed):
    def make(keys, load="3 t/m", section='profile = "I 30"', more="", **options):
        loads = f'loads = [{{ kind = "line", value = "{load}", action = "permanent" }}, {more}]'
        text = (
            f'type = "beam"\nspans = ["5 m"]\n{loads}\n{keys}\n[section]\nmaterial = "Flußeisen"\n{section}'
        )
        return Position(computed(text, **options))

    return make


def test_plates_carry_with_their_holes_deducted(beam):
    found = beam(f"cover_plates = {{ {PLATES} }}")
    load = 30 + (69.0 + 33.6) * 0.00785
    assert found.ok and not beam("").ok
    assert found.si["W_1"] * 1e6 == approx((GROSS - 4 * 1.6 * 2.82 * 14.79**2) / 16.2)
    assert found.si["f_max"] * 100 == approx(5 * load * 500**4 / (384 * 2e6 * GROSS), rel=1e-3)
    force = load * 250 * 16.8 * 15.6 / GROSS * found.si["pitch"] * 100 / 2
    assert found.checks["Kopfniete"]["utilisation"] == approx(force / (math.pi * 0.64 * 800), rel=1e-3)
    assert found.pieces("Gurtplatte") == [(2, 5.0)]


@pytest.mark.parametrize(
    ("keys", "load", "name"),
    [
        (PLATES, "4 t/m", "Biegung"),
        (PLATES + ', from = "1,5 m", to = "3,5 m"', "3 t/m", "Biegung am Plattenende"),
        (PLATES + ', pitch = "40 cm"', "3 t/m", "Kopfniete"),
        (PLATES.replace("16 mm", "26 mm"), "1 t/m", "Nietdurchmesser"),
        ('width = "400 mm", thickness = "6 mm"', "1 t/m", "Beulen der Platte"),
    ],
)
def test_each_check_of_the_plates_can_fail(beam, keys, load, name):
    assert name in beam(f"cover_plates = {{ {keys} }}", load).failed


def test_a_choice_counts_the_plates(beam):
    plated, bare = (beam(keys, section='choose = "I"') for keys in (f"cover_plates = {{ {PLATES} }}", ""))
    assert plated.ok and plated.si["h"] < bare.si["h"]


def test_stay_bolts_stand_over_supports_and_under_point_loads(beam):
    load = '{ kind = "point", value = "1 t", at = "1 m" }'
    found = beam("stay_bolts = {}", section='profile = "I 30"\ncount = 2', more=load)
    assert found.ok and found.pieces("Stehbolzen") == [(10, 0.185)]  # at 0, 1, 2⅓, 3⅔ and 5 m


def test_their_holes_count_against_the_shear(beam):
    section = 'profile = "I 30"\ncount = 2\nallowable_shear = "{} kg/cm²"'
    assert beam("stay_bolts = {}", "4 t/m", section.format(200)).failed == {"Stehbolzen"}
    assert beam("stay_bolts = {}", "4 t/m", section.format(230)).ok


@pytest.mark.parametrize(
    ("keys", "section", "cause"),
    [
        ("stay_bolts = {}", 'profile = "I 30"', "side by side"),
        ('stay_bolts = { distance = "10 cm" }', 'profile = "I 30"\ncount = 2', "overlap"),
        (f"cover_plates = {{ {PLATES} }}", 'profile = "U 30"', "I beams"),
        (f'cover_plates = {{ {PLATES}, to = "6 m" }}', 'profile = "I 30"', "do not lie"),
    ],
)
def test_bad_input(beam, keys, section, cause):
    with pytest.raises(InputError, match=cause):
        beam(keys, section=section)


def test_a_choice_counts_the_holes_of_stay_bolts(beam):
    section = 'choose = "I"\ncount = 2\nallowable_shear = "200 kg/cm²"'
    bolted, bare = (beam(keys, "4 t/m", section) for keys in ("stay_bolts = {}", ""))
    assert bolted.ok and bolted.si["h"] > bare.si["h"]
