"""Engesser 1913, Die Berechnung der Rahmenträger: printed figures, and a girder solved by Pynite 3.2."""

import math

import pytest

from calcdoc.catalog.solids import rectangle
from calcdoc.positions.vierendeel.analysis import Analysis, Settings
from calcdoc.positions.vierendeel.cases import WIND, Cases, Extras, Horizontal
from calcdoc.positions.vierendeel.girder import Girder, Outline
from calcdoc.positions.vierendeel.members import Member
from calcdoc.positions.vierendeel.method.three_term import gamma
from calcdoc.positions.vierendeel.placings import Placings
from calcdoc.statics.beam import Combination

KG = 9.80665
KGCM, KG_CM2 = KG / 100, KG * 1e4


def section(I=20000, A=100, depth=30):
    return f'{{ I = "{I} cm4", A = "{A} cm2", depth = "{depth} cm" }}'


def on_nodes(nodes=range(1, 8), chord="bottom"):
    return ", ".join(
        f'{{ kind = "point", value = "10 t", at = "{2 * j} m", chord = "{chord}" }}' for j in nodes
    )


def girder(loads=None, keys="", material="Flußeisen", **members):
    """8 panels, c = h = 200 cm, J = Y = 20 000 cm⁴, F = 100 cm², 10 t on each inner bottom node."""
    parts = dict.fromkeys(("top", "bottom", "posts"), section()) | members
    return (
        f'type = "vierendeel"\npanels = {["2 m"] * 8}\nheights = "2 m"\nmaterial = "{material}"\n'
        f"self_weight = false\n{keys}\nloads = [{loads or on_nodes()}]\n[members]\n"
        + "\n".join(f"{key} = {value}" for key, value in parts.items())
    )


@pytest.fixture
def solved(computed):
    def solve(*args, **options):
        record = computed(girder(*args, **options))
        assert all(control["ok"] for control in record["controls"])
        values = {step["symbol"]: step["si"] for step in record["steps"]}
        return values | {name: result["si"] for name, result in record["results"].items()}

    return solve


def in_panels(values, symbol):
    return [values[symbol.format(r)] / KG for r in range(1, 5)]


def test_stammwerte_are_the_frame_with_rigid_posts(solved):
    values = solved(keys="stages = 1")
    assert in_panels(values, "U_{}_stamm") == pytest.approx([17500, 47500, 67500, 77500])
    assert in_panels(values, "U_{}") == in_panels(values, "U_{}_stamm")
    assert values["f_max"] == pytest.approx(0.00667, abs=5e-6)


def test_gl_9_and_gl_44_are_the_frame_with_flexible_posts(solved):
    values = solved(keys="stages = 2")
    assert in_panels(values, "S_{}") == pytest.approx([18903, 46223, 65883, 75840], abs=0.5)
    assert in_panels(values, "U_{}") == pytest.approx([18903, 46223, 65883, 75840], abs=0.5)
    assert values["f_max"] == pytest.approx(0.01773, abs=5e-6)


def test_all_stages_come_close_to_the_full_frame(solved):
    values, frame = solved(), [18514, 45337, 64621, 74385]
    assert in_panels(values, "U_{}_frame") == pytest.approx(frame, abs=0.5)
    assert values["f_max_frame"] == pytest.approx(0.02762, abs=5e-6)
    assert in_panels(values, "U_{}") == pytest.approx(frame, rel=1e-3)
    # Gl. 78 takes the Stammwerte for the changes of length, which Engesser calls a little too large.
    assert 1 < values["f_max"] / values["f_max_frame"] < 1.025


@pytest.mark.parametrize(
    ("ratio", "printed"),
    [
        (10, "0.0031"),
        (5, "0.0062"),
        (2, "0.0154"),
        (1, "0.030"),
        (0.7, "0.043"),
        (0.5, "0.059"),
        (0.2, "0.135"),
        (0.1, "0.238"),
        (0, "1.0"),
    ],
)
def test_gamma_table_after_gl_11a(ratio, printed):
    """For Y:J = 0,7 the print has 0,042; 1/23,4 is 0,0427."""
    assert f"{gamma(1, 1, 8, 1, ratio):.{len(printed) - 2}f}" == printed


def test_estimates_of_gl_10_to_12a(solved):
    values = solved()
    assert values["gamma_S"] == pytest.approx(1 / 33)
    assert values["S_gesch"] / KG == pytest.approx(77500 * 32 / 33)
    # Gl. 12 at midspan is K·h·J/(8Y) : (1 + 1/32); the middle of panel 4 has 155/160 of that moment.
    assert values["X_gesch"] / KGCM == pytest.approx(10000 * 200 / 8 * 32 / 33 * 155 / 160)


def test_post_forces_of_gl_27b_30a_33_and_34(solved):
    values = solved()
    assert [values[f"V_{j}_stamm"] / KG for j in (1, 2, 3)] == pytest.approx([-17500, 5000, 5000])
    assert [values[f"H_{j}_stamm"] / KG for j in (1, 2)] == pytest.approx([17500, (35000 + 25000) / 2])
    assert values["t_o_2"] == pytest.approx(1.0)


def test_one_stronger_chord_by_gl_27a_38_and_39(solved):
    values = solved(bottom=section(I=60000))
    assert values["V_3_stamm"] / KG == pytest.approx(10000 / 4)
    # Gl. 38: both chords bend with Q·a·e/(2J + ΔJ).
    bending = [values[f"M''_{x}_1_stamm"] / values[f"W_{x}"] / KG_CM2 for x in "ou"]
    assert bending == pytest.approx([35000 * 100 * 15 / 80000] * 2)
    # Gl. 39: Δt = t·ΔJ/(2·(2J + ΔJ)) = 50 cm.
    assert values["M_Pu_2_stamm"] == pytest.approx(values["H_2_stamm"] * (0.5 + 1.0))


def test_approximate_moments_of_gl_47_and_47c(solved):
    values = solved(keys='zuschlag = "approximate"')
    assert values["X_u_1_gen"] / KGCM == pytest.approx(-100 / 12 * 25000)
    assert [values[f"X_u_{r}_gen"] / KGCM for r in (2, 3, 4)] == pytest.approx([10000 * 200 / 12] * 3)


@pytest.mark.parametrize(("Y_1", "X_1"), [(10000, 10000 * 100 / 12), (2e10, -100 / 12 * 60000)])
def test_end_posts_of_gl_47a_and_47b(solved, Y_1, X_1):
    values = solved(keys='zuschlag = "approximate"', end_posts=section(I=int(Y_1)))
    assert values["X_u_1_gen"] / KGCM == pytest.approx(X_1, rel=1e-5)


def test_end_post_gains_a_sixth_after_gl_51a(solved):
    values = solved(on_nodes([4]), 'stages = 2\nzuschlag = "approximate"')
    assert values["H_1"] / values["H_1_stamm"] == pytest.approx(7 / 6)


def test_secondary_stresses_of_gl_60_64_and_71a(solved):
    values = solved(on_nodes(range(1, 8)))
    assert values["M_u_3_Ng"] / values["W_u"] == pytest.approx(values["sigma_m_3"] * 15 / 100)
    assert values["M_Pu_1_Ng"] == pytest.approx(-values["sigma_m_1"] * values["J_u"] / 1.0)
    # Gl. 71a leaves the second post unstrained: so it is if both chords carry the same load.
    values = solved(f"{on_nodes()}, {on_nodes(chord='top')}")
    sigma_1 = 35000 / 100
    assert values["M_1_Np"] / values["W_u"] / KG_CM2 == pytest.approx(3 * sigma_1 * 15 / (4 * 200))


def test_thermal_stresses_after_gl_73(solved):
    iron = solved(keys='temperature = "16 K"', **dict.fromkeys(("top", "bottom", "posts"), section(depth=32)))
    assert (iron["nu_t_1"], iron["nu_t_E"]) == pytest.approx((32 * KG_CM2, 32 * KG_CM2))
    keys = """temperature = "6 K"\nthermal_expansion = "0,0000125 1/K"\nE = "400000 kg/cm2"
        unit_weight = "2400 kg/m3"\nallowable = "40 kg/cm2"\nallowable_shear = "4 kg/cm2" """
    members = dict.fromkeys(("top", "bottom", "posts"), section(depth=40))
    assert solved(keys=keys, material="Eisenbeton", **members)["nu_t_E"] == pytest.approx(3 * KG_CM2)


def test_loads_between_the_nodes_by_gl_74_75a_and_76a(solved):
    pc2 = 10 * 200**2 * KGCM
    one_panel = solved('{ kind = "line", value = "1 t/m", from = "6 m", to = "8 m" }')
    assert one_panel["M_E_u_4"] == pytest.approx(-pc2 / 12)
    assert one_panel["M_Pu_4_zw"] == pytest.approx(9 / 22 * pc2 / 12)
    assert math.isclose(one_panel["M_Pu_4_zw"], pc2 / 30, rel_tol=0.025)
    assert solved('{ kind = "line", value = "1 t/m" }')["M_Pu_1_zw"] == pytest.approx(pc2 / 24)


def test_a_horizontal_load_by_abb_24_to_26(solved):
    """W = 10 t at the top of post 5, so t = h: R = W·t/l everywhere, H = W·t·c/(l·h), half at the ends."""
    values = solved('{ kind = "point", value = "10 t", at = "8 m", angle = "180°", chord = "top" }')
    assert [values[f"Q_u_{r}_stamm"] / KG for r in (1, 8)] == pytest.approx([10000 / 16] * 2)
    assert [values[f"H_{j}_stamm"] / KG for j in (1, 2)] == pytest.approx([10000 / 16, 10000 / 8])
    assert [values[f"O_{r}_stamm"] / KG for r in (2, 7)] == pytest.approx([-10000 * 3 / 16, 10000 * 3 / 16])
    assert values["U_2_stamm"] / KG == pytest.approx(-10000 * (1 - 3 / 16))


def test_the_clear_width_of_gl_74(solved):
    """Posts 30 cm wide leave c₁ = 185 cm."""
    values = solved('{ kind = "line", value = "1 t/m" }', "clear_width = true")
    assert values["M_E_u_1"] / KGCM == pytest.approx(-10 * 185**2 / 12)


def test_a_uniform_horizontal_load(solved):
    """After Abb. 26: max O = w·t·x·z/(l·h), and in every panel R = w·t. Here w = 1 t/m and t = 1 m."""

    outline, members = Outline((2.0,) * 8, (2.0,) * 9, (0.0,) * 9), (Member(rectangle(0.2, 0.3)),) * 25
    cases = Cases(outline, [], Extras(horizontal=Horizontal(1000.0, 1.0, "bottom")), direct=True)
    response = Analysis(cases, members, Settings(stages=1)).engesser(Girder(outline, members, 2e11))
    least, largest = Placings(cases, [Combination.characteristic([WIND])]).extremes(response.ends[:8, 0])
    expected = [1000 * x * (16 - x) / (16 * 2) for x in range(1, 16, 2)]
    assert (largest.tolist(), (-least).tolist()) == (pytest.approx(expected), pytest.approx(expected))
    values = solved('{ kind = "line", value = "0 t/m" }', 'horizontal = { value = "1 t/m", height = "1 m" }')
    assert (values["H"], values["A_W"], values["B_W_min"]) == pytest.approx(
        (16_000 * KG, 1000 * KG, -1000 * KG)
    )


def test_the_construction_of_abb_17_gives_the_wall_shear_of_gl_19(computed):
    """Panel 1 rises from 1 m to 2 m, so r'' = 1 m, and h = 14/9 m at its inflection points."""
    record = computed(girder(on_nodes([4])).replace('heights = "2 m"', f"heights = {['1 m', *['2 m'] * 8]}"))
    (figure,) = (b["figure"] for b in record["body"] if "Abb. 17" in b.get("figure", {}).get("caption", ""))
    labels = {label["text"].replace("\u00a0", " ") for label in figure["labels"]}
    assert {"⟨r''⟩ = 1,00 m", "⟨h⟩ = 1,556 m"} <= labels
    assert next(step["si"] for step in record["steps"] if step["symbol"] == "R_1") == pytest.approx(
        5000 * KG * 9 / 14
    )
