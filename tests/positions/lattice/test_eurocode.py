"""Under Eurocode, against the method of joints and the standard's formulas worked out here."""

import math

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError
from tests.positions.lattice.test_false_passes import lattice, used
from tests.positions.lattice.test_lattice import failed, notes

ROW = 'kind = "point", at = "1,5 m", spacing = "1,5 m", count = 3'
LOADS = f'{{ {ROW}, value = "20 kN", action = "permanent" }}, {{ {ROW}, value = "30 kN", action = "snow" }}'
BARS = '[bars]\ntop = "L 90x90x9"\nbottom = "L 80x80x8"\nties = "Fl 90x10"\nstruts = "L 80x80x8"\n'


@pytest.fixture
def girder(computed):
    """Diagonals of 3:4:5, and 1,35·20 + 1,5·30 = 72 kN on each inner node."""

    def compute(keys="", material="S235", loads=LOADS):
        text = lattice(6, 1, 4, loads, f'self_weight = false\nmaterial = "{material}"\n{keys}')
        position = computed(text, rules="eurocode", units="kN-m")
        return position, {step["symbol"]: step["si"] for step in position["steps"]}

    return compute


def reduction(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return 1 / (phi + math.sqrt(phi**2 - slenderness**2))


def test_bars_go_to_the_member_checks(girder):
    position, found = girder('rivet = "20 mm"\n' + BARS)
    assert (found["U_max"], found["O_max"], found["D_max"]) == approx((216e3, 189e3, 135e3))
    assert position["results"]["A_d"]["si"] == approx(108e3)
    assert used(position, "D1: Zug") == approx(135e3 / (0.9 * 70 * 10 * 360 / 1.25))
    # Each angle of the top chord by itself: i_v = 1,76 cm, curve b.
    chi = reduction(150 / 1.76 / 93.9, 0.34)
    assert used(position, "Obergurt: Knicken um v") == approx(189e3 / (chi * 2 * 1552 * 235 / 1.1), rel=0.01)
    chi = reduction(0.35 + 0.7 * 125 / 1.56 / 93.9, 0.34)
    assert used(position, "D2: Knicken um v") == approx(135e3 / (chi * 1227 * 235 / 1.1), rel=0.01)
    assert "Anschlüsse" in notes(position, "unchecked")
    assert not any("Handbuch" in step["source"] for step in position["steps"])


def test_given_rivets_are_checked(girder):
    keys = 'rivet = "20 mm"\nstrength = "200 N/mm²"\nrivet_strength = "320 N/mm²"\n'
    position, _ = girder(
        keys + BARS.replace('"Fl 90x10"', '{ profile = "Fl 90x10", rivets = 2 }'), "Flußeisen"
    )
    shear, bearing = 0.6 * 320 * math.pi * 100 / 1.25, 2.5 * 2 / 3 * 200 * 20 * 8 / 1.25
    assert used(position, "Niete D1") == approx(135e3 / (2 * min(shear, bearing)))
    assert "Niete D1" in failed(position) and "Anschlüsse" not in notes(position, "unchecked")


def test_a_chord_with_a_cover_plate_is_one_section(girder):
    _, found = girder(BARS.replace('"L 90x90x9"', '{ profile = "L 80x80x8", plate = "Fl 200x10" }'))
    centroid = (24.54 * 2.26 - 20 * 0.5) / 44.54
    I_y = 2 * 72.2 + 24.54 * (2.26 - centroid) ** 2 + 20 / 12 + 20 * (centroid + 0.5) ** 2
    assert found["N_cr_y_O"] == approx(math.pi**2 * 210e9 * I_y * 1e-8 / 1.5**2, rel=0.005)


@pytest.mark.parametrize("keys", ["", 'multiplicity = 3\n[bars]\ntop = "T"\nbottom = "U"\nstruts = "U"'])
def test_a_design_under_a_line_load_passes(girder, keys):
    position, found = girder(keys, loads='{ kind = "line", value = "10 kN/m", action = "permanent" }')
    assert position["ok"] and position["utilisation"] > 0.6 and found["M_Ed_O"] > 0


def test_stated_rivets_need_their_strength(girder):
    with pytest.raises(InputError, match="cannot be checked"):
        girder('[bars]\nties = { profile = "Fl", rivets = 2 }')
