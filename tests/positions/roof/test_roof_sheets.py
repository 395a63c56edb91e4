"""The manual's plainest roof and portal with every result they name, and the length of their sheets."""

from collections import Counter
from math import cos, radians, tan

import pikepdf
import pytest
from pytest import approx

from calcdoc.publish.build import build

LOCATION = """
[location]
snow_zone = "2"
altitude = "200 m"
wind_zone = 2
terrain = "inland"
height = "9 m"
length = "12 m"
"""
RAFTER = """
type = "roof"
system = "rafter"
pitch = "35°"
spans = ["4,00 m"]
spacing = "0,80 m"
loads = [{ kind = "area", action = "permanent", value = "0,9 kN/m²" }]
"""
PORTAL = """
type = "frame"
nodes = { A = ["0 m", "0 m"], C = ["0 m", "3 m"], D = ["4 m", "3 m"], B = ["4 m", "0 m"] }
supports = { A = "pinned", B = "pinned" }
bars = [
  { id = "S1", from = "A", to = "C", section = "all" },
  { id = "R", from = "C", to = "D", section = "all" },
  { id = "S2", from = "B", to = "D", section = "all" },
]
loads = [
  { kind = "line", bar = "R", action = "permanent", value = "20 kN/m" },
  { kind = "point", node = "C", action = "wind", value = "5 kN", angle = "0°" },
]
sections = { all = { material = "S235", profile = "HEB 200", self_weight = false } }
"""
MODERN = {"rules": "eurocode", "units": "kN-m"}
C, T = cos(radians(35)), tan(radians(35))
G = 720 / C  # N/m of the plan


def section(material, keys):
    return f'[section]\nmaterial = "{material}"\nlateral_restraint = "continuous"\n{keys}\n'


def values(position, *names):
    return [position["results"][name]["si"] for name in names]


@pytest.mark.parametrize(("keys", "settings"), [("", ""), ("climate = false", LOCATION)])
def test_rafter_under_its_own_load(computed, keys, settings):
    position = computed(RAFTER + keys, settings=settings, **MODERN)
    assert values(position, "A", "B", "H", "M_max", "M_min") == approx([2 * G, 2 * G, 0, 2 * G, 0], abs=1e-4)


@pytest.mark.parametrize("keys", ["", section("C24", 'profile = "8/20"\nself_weight = false')])
def test_rafter_at_its_site(computed, keys):
    position = computed(RAFTER + keys, settings=LOCATION, **MODERN)
    assert values(position, "s_k", "mu_1", "q_p") == approx([850, 2 / 3, 650])
    snow, inner, edge = 0.8 * 850 * 0.8, 520 * (0.4 + 0.2 / 3), 520 * 0.7  # the edge is 1,2 m wide
    at_top = (inner * 8 + (edge - inner) * 0.72) / 4 / C**2
    down = inner * 2.8 + edge * 1.2
    gable = 520 * (1.1 + 1.4) * 2
    assert values(position, "A", "B", "H") == approx(
        [2 * (G + snow) + down - at_top, 2 * (G + snow) + at_top, gable * T]
    )
    upper = G + snow + inner / C**2
    assert values(position, "M_max") == approx([(2 * (G + snow) + at_top) ** 2 / (2 * upper)], rel=1e-5)
    assert {"Anschluss", "Dachform", "Kein Tiefland"} <= {note["name"] for note in position["notes"]}


def test_steel_rafter(computed):
    """IPE 160 has 869 cm⁴, a plastic modulus of 124 cm³ and a shear area of 9,66 cm²."""
    position = computed(RAFTER + section("S235", 'profile = "IPE 160"\nself_weight = false'), **MODERN)
    sag = 5 * 720 * C * (4 / C) ** 4 / (384 * 210e9 * 869e-8)
    assert values(position, "M_Ed", "V_Ed", "w_max", "h", "M_Rd", "V_Rd") == approx(
        [2.7 * G, 2.7 * G * C, sag, 0.16, 124 * 235, 966 * 235 / 3**0.5], rel=3e-3
    )
    slender = RAFTER.replace("4,00 m", "9 m") + '[section]\nmaterial = "S235"\nprofile = "IPE 160"'
    checks = computed(slender, **MODERN)["checks"]
    assert any(not check["ok"] and not check.get("serviceability") for check in checks)


def test_portal(computed):
    """With k = h/l, the thrust is q·l²/(4·h·(2k + 3)), and the frame sways where u·tan u = 6·k."""
    position, thrust = computed(PORTAL, **MODERN), 20e3 * 16 / (12 * 4.5)
    assert values(position, "A", "B", "A_H", "B_H", "A_M", "M_min") == approx(
        [40e3, 43.75e3, thrust, -thrust - 2500, 0, -3 * (thrust + 2500)], rel=2e-3
    )
    # S2 rises from B, so its right-hand side is the outer one, which the corner stretches.
    assert values(position, "M_max") == approx([3 * (thrust + 2500)], rel=2e-3)
    u = 1.2913
    assert u * tan(u) == approx(4.5, rel=1e-3)
    assert values(position, "alpha_cr") == approx([u**2 * 210e9 * 5696e-8 / 9 / 54e3], rel=0.01)


def test_short_sheets_keep_their_length(make_project):
    timber = section("C24", 'choose = "KVH"')
    collar = RAFTER.replace('"rafter"', '"collar"').replace("4,00 m", "9 m") + 'collar_height = "2 m"\n'
    folder = make_project(RAFTER + timber, collar + timber, PORTAL, settings=LOCATION, **MODERN)
    build(folder)
    with pikepdf.open(folder / "build" / "statik.pdf") as pdf:
        pages = Counter(page.label.partition("-")[0] for page in pdf.pages)
    assert all(0 < pages[name] <= most for name, most in (("1", 2), ("2", 3), ("3", 2))), pages
