"""Lattice girders against the Handbuch der Architektur, Art. 313–315, and cases worked out here."""

import math
from itertools import product

import numpy as np
import pytest
from pytest import approx

from calcdoc.statics.frame import Bar, Frame, Support
from calcdoc.statics.frame_stability import Stability

KG, CM = 9.80665, 0.01


@pytest.fixture
def lattice(computed):
    """The steps of a weightless girder in kg and cm, by symbol."""

    def values(keys):
        steps = computed('type = "lattice"\nself_weight = false\n' + keys.replace("; ", "\n"))["steps"]
        return {s["symbol"]: s["si"] / KG ** s["dimension"][0] / CM ** s["dimension"][1] for s in steps}

    return values


def test_single_web_by_the_method_of_joints(lattice):
    # Diagonals of 3:4:5. Each inner node carries 1000 kg always and 2000 kg at times.
    found = lattice("""span = "6 m"; height = "1 m"; panels = 4; rivet = "20 mm"
        loads = [{kind = "point", value = "1 t", at = "1,5 m", spacing = "1,5 m", count = 3},
        {kind = "point", value = "2 t", at = "1,5 m", spacing = "1,5 m", count = 3, action = "imposed"}]
        [bars]; top = "L 80x80x8"; bottom = "L 80x80x8"; ties = "Fl 80x10"; struts = "L 70x70x7"
        separate = false""")
    expected = {"O_1": -3375, "O_2": -7875, "U_1": 0, "U_2": 6750, "U_3": 9000, "D_1": 5625, "D_2": -5625}
    # Second panel: Q = 500 + 2000·(2 + 1)/4 = 2000 with the right loaded, 500 − 2000/4 = 0 with the left.
    expected |= {"D_3": 2500, "D_4": -2500, "D_8": 5625, "V_0": -4500}
    for symbol, force in expected.items():
        assert (found[symbol], found[f"{symbol}_F"]) == approx((force, force), abs=1e-4), symbol
    assert (found["A"], found["M_max"], found["U_max"]) == approx((4500, 900_000, 9000))
    assert found["f_U"] == approx(900_000 / (1200 * 100))  # Gl. 184
    assert found["sigma_z_U"] == approx(9000 / (2 * 12.3 - 2 * 2.0 * 0.8))
    assert found["sigma_z_D1"] == approx(5625 / 6)
    assert found["n_D1"] == 3  # one rivet shears at 2513 kg
    # The period's rule J = 2,33·P·l², in cm⁴, t and m, is Euler with safety 5 and π² = 10; exactly, 2,356.
    assert found["J_erf_O"] == approx(2.356 * 7.875 * 1.5**2, rel=2e-4)
    assert found["J_erf_D2"] == approx(2.356 * 5.625 * 1.25**2, rel=2e-4)
    # Virtual work with a unit load in the middle: Σ S·S'·s/F over half the girder, twice.
    work = (3375 * 0.375 + 7875 * 1.125 + 6750 * 0.75 + 9000 * 1.5 / 2) * 150 / 24.6
    work += (5625 + 1875) * 0.625 * 125 * (1 / 8 + 1 / 9.4) + 4500 * 0.5 * 100 / found["F_ges_E"]
    assert found["f_max"] == approx(2 * work / 2e6)


def test_one_sided_load_reverses_the_middle_diagonals(lattice):
    found = lattice("""span = "6 m"; height = "1 m"; panels = 4
        loads = [{kind = "line", value = "2 t/m", action = "imposed"}]""")
    assert (found["D_3_max"], found["D_3_min"]) == approx((3000 * 3 / 4 * 1.25, -3000 / 4 * 1.25))
    assert "J_erf_D3" in found and "J_erf_D1" not in found


def test_separate_angles_buckle_one_by_one(lattice):
    keys = """span = "6 m"; height = "1 m"; panels = 4; loads = [{kind = "line", value = "2 t/m"}]
        [bars]; top = "L 80x80x8"; """
    # Two angles with a slot are Art. 313's own example of separate parts.
    whole, apart = lattice(keys + "separate = false"), lattice(keys)
    assert whole["e_H_O"] == approx(100 * math.sqrt(29.9 / (2.356 * 7.875 / 2)), rel=0.01)
    assert apart["J_erf_O"] == approx(whole["J_erf_O"] / 2)
    assert apart["J_min_O"] == approx(29.9, rel=0.02)
    assert whole["J_y_ges_O"] == approx(2 * 72.2, rel=0.005)
    assert whole["J_z_ges_O"] == approx(2 * (72.2 + 12.3 * (2.26 + 0.5) ** 2), rel=0.005)


def test_chord_with_a_cover_plate_by_steiner(lattice):
    found = lattice("""span = "6 m"; height = "1 m"; panels = 4; loads = [{kind = "line", value = "2 t/m"}]
        rivet = "20 mm"; [bars]; top = {profile = "L 80x80x8", plate = "Fl 200x10"}
        bottom = {profile = "L 80x80x8", plate = "Fl 200x10"}""")
    centroid = (24.6 * 2.26 - 20 * 0.5) / 44.6
    J = 2 * 72.2 + 24.6 * (2.26 - centroid) ** 2 + 20 / 12 + 20 * (centroid + 0.5) ** 2
    assert found["J_y_ges_O"] == approx(J, rel=0.003)
    assert found["F_n_U"] == approx(44.6 - 2 * 2.0 * 1.8)


def test_rivet_distances_of_gl_103_and_106(lattice):
    found = lattice("""span = "6 m"; height = "1 m"; panels = 4; loads = [{kind = "line", value = "1 t/m"}]
        material = "Schweißeisen"; rivet = "2,5 cm" """)
    assert (found["a'"], found["e'"]) == approx((3.625, 4.875))  # printed: 3,63 and 4,875


@pytest.mark.parametrize(("height", "pitch"), [("58 cm", 200), ("57 cm", 100)])
def test_nodes_are_added_below_30_degrees(lattice, height, pitch):
    found = lattice(f'span = "4 m"; height = "{height}"; panels = 2')  # tan 30° · 100 cm = 57,7 cm
    assert found.get("lambda_K", found["lambda"]) == approx(pitch)
    assert found["alpha"] >= math.radians(30)


def stiffness_method(nodes, bars, held, loads):
    """Bar forces of a plane truss; `bars` are (start, end, area), `loads` act downward."""
    rows = np.zeros((len(bars), 2 * len(nodes)))
    springs = np.zeros(len(bars))
    for index, (start, end, area) in enumerate(bars):
        along = np.subtract(nodes[end], nodes[start])
        length = np.hypot(*along)
        rows[index, 2 * start : 2 * start + 2], rows[index, 2 * end : 2 * end + 2] = -along, along
        rows[index] /= length
        springs[index] = area / length
    forces = np.zeros(2 * len(nodes))
    forces[1 : 2 * len(loads) : 2] = np.negative(loads)
    rows, forces = np.delete(rows, held, axis=1), np.delete(forces, held)
    return springs * (rows @ np.linalg.solve(rows.T * springs @ rows, forces))


def test_double_web_against_the_stiffness_method_under_every_pattern(lattice):
    found = lattice("""span = "4 m"; height = "0,75 m"; panels = 4; multiplicity = 2
        loads = [{kind = "line", value = "1 t/m"}, {kind = "line", value = "500 kg/m", action = "imposed"}]
        [bars]; top = "L 80x80x8"; bottom = "L 80x80x8"; ties = "Fl 60x10"; struts = "L 70x70x7"
        end_posts = "L 80x80x8" """)
    nodes = [(100 * i, y) for y in (75, 0) for i in range(5)]
    bars = [(i, i + 1, 24.6) for i in (0, 1, 2, 3, 5, 6, 7, 8)] + [(0, 5, 12.3), (4, 9, 12.3)]
    bars += [(i, i + 6, 6 if i < 2 else 9.4) for i in range(4)]
    bars += [(i + 5, i + 1, 9.4 if i < 2 else 6) for i in range(4)]
    shares = np.array([0.5, 1, 1, 1, 0.5])
    patterns = [shares * (1000 + 500 * np.array(on)) for on in product((0, 1), repeat=5)]
    forces = np.array([stiffness_method(nodes, bars, [10, 11, 19], loads) for loads in patterns])
    assert found["O_2_F"] == approx(forces[:, 1].min())
    assert found["U_2_F"] == approx(forces[:, 5].max())
    assert found["D_1_F"] == approx(forces[:, 10].max())
    assert found["D_2_F"] == approx(forces[:, 14].min())
    # Art. 315: half of Q = 2250 kg on each diagonal of 3:4:5. Art. 314: M = 300 000 kgcm.
    assert (found["D_1"], found["D_2"], found["U_max"]) == approx((1875, -1875, 4000))
    assert found["S_D2"] == approx(max(1875, -forces[:, 14].min()))


@pytest.mark.parametrize("m", [3, 4])
def test_a_cut_through_a_multiple_web_meets_m_diagonals_that_carry_the_shear(lattice, m):
    found = lattice(f"""span = "6 m"; height = "1,5 m"; panels = 6; multiplicity = {m}
        loads = [{{kind = "point", value = "6 t", at = "5 m"}}]""")
    assert math.tan(found["alpha"]) == approx(150 / (m / 2 * 100))  # Art. 313: m/2 pitches
    # The diagonals across x = 2,25 m, falling (+) or rising (−) to the right.
    cut = {3: {5: 1, 6: -1, 7: 1}, 4: {5: 1, 6: -1, 7: 1, 8: -1}}[m]

    def force(number, tail):
        """With permanent load alone a bar has one force; it has two rows if the methods differ in sign."""
        return found.get(f"D_{number}{tail}", found.get(f"D_{number}_max{tail}"))

    for tail in ("", "_F"):
        lifted = sum(sign * force(number, tail) for number, sign in cut.items()) * math.sin(found["alpha"])
        assert lifted == approx(1000)


def test_a_chord_follows_gl_184_along_the_span(lattice):
    keys = """span = "9 m"; height = "1 m"; panels = 6; rivet = "16 mm"; deflection_limit = "none"
        loads = [{kind = "point", value = "6 t", at = "1,5 m", spacing = "1,5 m", count = 5}]; [bars]; """
    found = lattice(keys + 'bottom = [{profile = "L", to = "2,25 m"}, {profile = "L", to = "6,75 m"}, "L"]')
    moments = 15_000 * 150, 15_000 * 450 - 6000 * (300 + 150)
    assert (found["f_Ua"], found["f_Ub"], found["f_Uc"]) == approx(
        [M / (1200 * 100) for M in (*moments, moments[0])]
    )
    assert found["f_Ua"] <= found["F_n_Ua"] < 1.15 * found["f_Ua"] < found["f_Ub"] <= found["F_n_Ub"]


@pytest.mark.parametrize("tie", ["Fl 40x5", "Fl 80x10"])
def test_a_crossing_holds_a_flat_as_the_eigenvalue_says(lattice, tie):
    """Sideways, the strut stands on the spring that the tie is at its middle under its own tension."""
    found = lattice(f"""span = "3 m"; height = "0,75 m"; panels = 4; multiplicity = 2; rivet = "12 mm"
        loads = [{{kind = "point", value = "1 t", at = "0,75 m"}}]
        [bars]; ties = "{tie}"; struts = "Fl 80x10"; top = "L 60x60x6"; bottom = "L 60x60x6" """)
    N, Z, s, factor = found["S_D2"], found["D_1_F"], found["s_D"], found["nu_N_D2"]
    EJ, EJ_tie = 2.15e6 * 8 / 12, 2.15e6 * (8 / 12 if tie == "Fl 80x10" else 4 * 0.5**3 / 12)
    u = s / 2 * math.sqrt(factor * Z / EJ_tie)
    spring = Support(1, x=False, y=False, springs=(0, 4 * factor * Z / s / (1 - math.tanh(u) / u), 0))
    strut = Frame(
        [(0, 0), (s / 2, 0), (s, 0)],
        [Bar(0, 1, EJ, 1, 1), Bar(1, 2, EJ, 1, 1)],
        [Support(0), spring, Support(2)],
    )
    assert 0.97 < Stability(strut).critical_factor([-factor * N] * 2) < 1.1
