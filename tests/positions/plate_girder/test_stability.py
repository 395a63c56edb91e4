"""Buckling, local loads and what cannot be built, under the historic rules. Units are kg and cm."""

import math
import re

import pytest
from pytest import approx

KG, KG_CM2 = 9.80665, 98066.5
BARE = {"plates": "{ count = 0 }", "self_weight": "false", "deflection_limit": '"none"'}


def line(value, start, end):
    return f'{{ kind = "line", total = "{value}", from = "{start} m", to = "{end} m" }}'


def test_a_slender_web_buckles_near_330(girder):
    """23,9 · π² · 2 000 000/10,92 · (0,8/283)² = 345 kg/cm² between the rivet lines."""
    web, plates = (
        '{ height = "3000 mm", thickness = "8 mm" }',
        '{ width = "320 mm", thickness = "14 mm", count = 3 }',
    )
    found = girder(
        'spans = ["30 m"]', "5 t/m", web=web, angles='"L 150x150x15"', plates=plates, rivet='"23 mm"'
    )
    assert "Beulen" in found.failed
    assert found.si["sigma_cr"] / KG_CM2 == approx(345, abs=1)


def test_a_design_keeps_its_web_from_buckling(girder):
    si = (found := girder('spans = ["30 m"]', "5 t/m", designed=True)).si
    critical = 23.9 * math.pi**2 * 2e6 / 10.92 * (si["delta"] / (si["h_0"] - 2 * si["w"])) ** 2
    full = max(int(name[4:]) for name in si if name.startswith("J_b_"))
    at_rivets = si["M_max"] * (si["h_0"] / 2 - si["w"]) / si[f"J_b_{full}"] / KG_CM2
    assert found.ok and 1.35 * at_rivets <= critical


def test_the_web_of_an_existing_girder_has_only_the_stiffeners_that_are_named(girder):
    keys = {"web": '{ height = "1200 mm", thickness = "8 mm" }', "existing": "true", **BARE}
    bare, stiffened = (
        girder('spans = ["4 m"]', "22 t/m", stiffeners=each, **keys)
        for each in (None, '{ spacing = "0,8 m" }')
    )
    assert "Beulen" in bare.failed and "Beulen" not in stiffened.failed
    euler = math.pi**2 * 2e6 / 10.92 * (0.8 / 111) ** 2
    assert bare.si["tau_cr"] / KG_CM2 == approx((5.34 + 4 * (111 / 400) ** 2) * euler)


def test_a_short_line_load_is_stiffened_like_the_point_load(girder):
    loads = line("50 t", "2,125", "2,375"), '{ kind = "point", value = "50 t", at = "2,25 m" }'
    web = '{ height = "900 mm", thickness = "12 mm" }'
    spread, point = (girder('spans = ["6 m"]', "0 t/m", load, web=web) for load in loads)
    assert spread.si["P_L"] == approx(50_000 * KG) == point.si["P_L"]
    assert spread.pieces("Steife") == point.pieces("Steife")


def test_a_load_in_adjoining_pieces_is_no_short_load(girder):
    pieces = ", ".join(line("2 t", f"{x / 2}", f"{x / 2 + 0.5}") for x in range(20))
    whole, cut = girder(), girder(load="0 t/m", more=pieces)
    assert "P_L" not in cut.si and cut.record["utilisation"] == approx(whole.record["utilisation"])


def test_the_neck_rivets_also_carry_the_load_on_the_flange(girder):
    si = girder().si
    assert si["T_R"] == approx(math.hypot(si["T_H"], 4000 * KG))


@pytest.mark.parametrize(("at", "keys"), [("2 m", {"existing": "true"}), ("anywhere", {})])
def test_a_point_load_without_a_stiffener_presses_on_the_web(girder, at, keys):
    """20 t over twice the leg of 8 cm, on a web of 1 cm."""
    load = f'{{ kind = "point", value = "20 t", at = "{at}", action = "imposed" }}'
    found = girder('spans = ["4 m"]', "0 t/m", load, **BARE, **keys)
    assert found.si["sigma_z"] / KG_CM2 == approx(1250) and found.si["M_max"] == approx(20_000 * KG)
    assert {"Lasteinleitung", "Halsniete"} <= found.failed and "P_L" not in found.si


def test_a_pitch_below_gl_106_fails(girder):
    """2 · (1 + 1600/1600) = 4 cm."""
    found = girder(pitch='"35 mm"')
    assert found.failed == {"Nietteilung"} and found.checks["Nietteilung"]["utilisation"] == approx(40 / 35)


def test_a_short_girder_goes_deeper_than_the_rule(girder):
    found = girder(
        'spans = ["3 m"]', "0 t/m", '{ kind = "point", value = "60 t", at = "0,3 m" }', designed=True
    )
    assert found.ok and found.si["h_0"] > 0.3 and "Trägerhöhe" in found.notes()


def test_imposed_loads_of_opposite_sense_act_alone(girder):
    loads = '{ kind = "line", value = "1 t/m", action = "imposed" }, '
    loads += '{ kind = "point", value = "-3 t", at = "2,5 m", action = "imposed" }'
    si = girder('spans = ["5 m"]', "0 t/m", loads, **BARE).si
    assert (si["M_max"], si["M_min"]) == approx((3125 * KG, -3750 * KG))


def test_lateral_buckling_warns_below_twice_the_load(girder):
    """The three-factor formula with C_1 = 1,127 and C_2 = 0,454, for a load on the top flange."""
    found = girder(load="1 t/m", **BARE)
    I_z, I_t = 4 * (87.5 + 15.1 * 2.84**2), (80 + 4 * 15.1) / 3
    N, height = math.pi**2 * 2e6 * I_z / 1000**2, 0.454 * 40
    M_cr = 1.127 * N * (math.sqrt(79**2 / 4 + 2e6 / 2.6 * I_t / N + height**2) - height)
    assert found.si["M_cr"] / KG * 100 == approx(M_cr, rel=0.01)
    assert "Kippen" in found.notes("warning")
    assert "Kippen" not in girder(load="1 t/m", lateral_restraint='"2 m"', **BARE).notes("warning")


def test_the_warning_names_a_restraint_that_removes_it(girder):
    (text,) = (note["text"] for note in girder().record["notes"] if note["kind"] == "warning")
    spacing = re.search(r"Abstand von ([\d,]+)", text)[1]
    assert not girder(lateral_restraint=f'"{spacing} m"').notes("warning")


def test_a_wide_thin_plate_buckles(girder):
    assert "Beulen des Gurts" in girder(plates='{ width = "600 mm", thickness = "8 mm", count = 2 }').failed


def test_tees_have_two_lines_of_rivets(girder):
    found = girder(stiffeners='{ angles = "T 140x70", at_supports = 2, rivets = 6 }')
    check = found.checks["Auflagersteifen: Niete"]
    assert found.ok and check["utilisation"] == approx(found.si["A"] / KG / 12 / 3200)
    assert "Auflagersteifen: Randabstand" in girder(stiffeners='{ angles = "T 60x60" }').failed


def test_one_angle_on_each_flange(girder):
    keys = {"single_angles": "true", "web": '{ height = "400 mm", thickness = "10 mm" }', **BARE}
    held = girder('spans = ["4 m"]', "2 t/m", lateral_restraint='"continuous"', **keys)
    net = 40**3 / 12 + 2 * (87.5 + 15.1 * 17.66**2) - 2 * 2 * 2 * 15.5**2
    assert held.ok and held.si["W_0"] == approx(net / 20 * 1e-6)
    assert held.si["N_H"] == approx(math.pi * 800 * KG)
    assert girder('spans = ["4 m"]', "2 t/m", **keys).failed == {"Kippen"}


def test_plates_over_an_inner_support_draw_moment_to_it(girder):
    """With the same J throughout, M_B = 4 · 10²/8 = 50 tm."""
    plates = '{ width = "200 mm", thickness = "12 mm", ends = [["8 m", "12 m"]] }'
    found = girder('spans = ["10 m", "10 m"]', plates=plates, self_weight="false")
    ratio, places = found.si["J_b_0"] / found.si["J_b_1"], [(index + 0.5) / 1000 for index in range(1000)]
    flexibility = [(x, ratio if x > 0.8 else 1) for x in places]
    M_B = sum(200 * x * (1 - x) * x * f for x, f in flexibility) / sum(x * x * f for x, f in flexibility)
    assert found.si["sigma_G"] == approx(M_B * 1000 * KG / found.si["W_1"], rel=1e-4)
    assert "Biegung mit gestufter Steifigkeit" in found.failed and "Biegung" not in found.failed


def test_the_rivets_of_a_full_splice_keep_clear_of_the_cover_angles(girder):
    si = girder('spans = ["10 m"]\nsplices = [{ at = "3 m", parts = ["web", "angles"] }]').si
    outermost = (si["m_st_S1"] - 1) * si["p_st_S1"] / 2
    assert outermost + 0.8 * 0.02 <= 0.4 - 0.01 - 0.08
