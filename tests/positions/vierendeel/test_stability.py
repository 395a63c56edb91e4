"""Sway in the plane, lateral buckling, and loads that must not cancel."""

import math
from itertools import product

import pytest
from pytest import approx

from calcdoc.statics.frame import Bar, Frame, NodeLoad, Support
from calcdoc.statics.frame_solver import solve_frame
from calcdoc.statics.frame_stability import Stability
from tests.positions.vierendeel.girders import (
    KG,
    KG_CM2,
    OWN,
    UNIFORM,
    T,
    failed,
    girder,
    notes,
    used,
    values,
)

ON_THE_POSTS = ", ".join(f'{{ kind = "point", value = "25 t", at = "{x} m", chord = "top" }}' for x in (0, 4))
PORTAL = {"panels": ["4 m"], "heights": '"4 m"'}


def sway_load(E, J_chord, J_post, c=4.0, h=4.0):
    """Half a post is a mast on the spring 6·E·J/c of its chord: x·tan x = 3·J_chord·h/(J_post·c)."""
    low, high = 0.0, math.pi / 2
    for _ in range(50):
        x = (low + high) / 2
        low, high = (x, high) if x * math.tan(x) < 3 * J_chord * h / (J_post * c) else (low, x)
    return (2 * x / h) ** 2 * E * J_post


def test_light_chords_let_heavy_posts_sway(computed):
    record = computed(
        girder(ON_THE_POSTS, every='{ profile = "I 8" }', posts='{ profile = "B 18" }', **PORTAL)
    )
    found = values(record)
    assert found["alpha_cr"] == approx(
        sway_load(2.15e6 * KG_CM2, found["J_o"], found["Y_P"]) / (25 * T), rel=1e-3
    )
    assert found["alpha_cr"] == approx(0.49, abs=0.005)
    assert failed(record) == {"Ausweichen in der Ebene"}
    assert record["utilisation"] == approx(5 / found["alpha_cr"])


def test_the_design_is_stiff_enough_not_to_sway(computed):
    record = computed(girder(ON_THE_POSTS, every='{ choose = "I" }', posts='{ choose = "B" }', **PORTAL))
    found = values(record)
    assert record["ok"] and 5 <= found["alpha_cr"] < 6
    assert sway_load(2.15e6 * KG_CM2, max(found["J_o"], found["J_u"]), found["Y_P"]) >= 5 * 25 * T


def test_the_placing_for_sway_is_the_worst_of_all(computed):
    """Loads on the top nodes drive the sway, and loads that lift them hold it."""
    forces = {(0, 1): 8, (1, 1): -5, (2, 1): 6, (3, 1): 9, (1, 0): 12, (2, 0): -7}
    loads = ", ".join(
        f'{{ kind = "point", value = "{P} t", at = "{2 * j} m", chord = "{"top" if up else "bottom"}", '
        'action = "imposed" }'
        for (j, up), P in forces.items()
    )
    nodes = [(2.0 * j, y) for y in (0.0, 2.0) for j in range(4)]
    ends = [(0, 1), (1, 2), (2, 3), (4, 5), (5, 6), (6, 7), *((j, j + 4) for j in range(4))]
    bars = [Bar(*pair, 2.15e6 * KG_CM2, 0.01, 2e-4) for pair in ends]
    frame = Frame(nodes, bars, [Support(0), Support(3, x=False)])
    placings = [
        [
            NodeLoad(j + 4 * up, fy=-on * P * T)
            for on, ((j, up), P) in zip(acting, forces.items(), strict=True)
        ]
        for acting in product((0, 1), repeat=len(forces))
    ]
    stability, found = Stability(frame), values(computed(girder(loads, n=3)))["alpha_cr"]
    results = solve_frame(frame, placings)
    assert all(stability.is_stable(result.bars, 0.9999 * found) for result in results)
    assert not all(stability.is_stable(result.bars, 1.0001 * found) for result in results)


@pytest.mark.parametrize(
    ("loads", "keys", "length"),
    [
        (UNIFORM, {}, 8),
        (UNIFORM, {"lateral_restraint": '"4 m"'}, 4),
        ('{ kind = "point", value = "4 t", at = "2 m", chord = "top" }', {}, 6),
    ],
)
def test_the_top_chord_is_held_only_by_a_key_or_a_load(computed, loads, keys, length):
    record = computed(girder(loads, every='{ profile = "I 30" }', **keys))
    found = values(record)
    assert found["s_z_o_3"] == approx(length)
    required = 5 * found["D_o_3_z"] * length**2 / (math.pi**2 * 2.15e6 * KG_CM2)
    assert used(record)["Seitliches Knicken Obergurt 3"] == approx(required / 449e-8, rel=0.01)
    assert record["ok"] == (length < 8)


def test_lifted_from_above_the_bottom_chord_needs_holding(computed):
    suction = '{ kind = "line", value = "-1 t/m", action = "wind", chord = "top" }'
    free, held = (
        computed(girder(suction, every='{ profile = "I 30" }', **keys))
        for keys in ({}, {"bottom_restraint": '"continuous"'})
    )
    assert "Seitliches Knicken Untergurt 2" in failed(free) and held["ok"]


def test_concrete_buckles_with_tenfold_safety(computed):
    own = {"E": '"140000 kg/cm²"', "unit_weight": '"2,4 t/m3"', "allowable": '"40 kg/cm²"'}
    own |= {"allowable_shear": '"4,5 kg/cm²"', "material": '"Eisenbeton"'}
    record = computed(girder(ON_THE_POSTS, every='{ profile = "16/50" }', **own, **PORTAL))
    required = 10 * 25_000 * 400**2 / (math.pi**2 * 140_000)
    assert used(record)["Knicken Pfosten 1"] == approx(required / (50 * 16**3 / 12), rel=1e-3)
    assert not record["ok"]


def test_a_section_by_its_values_buckles_sideways_once_it_has_an_I_z(computed):
    record = computed(girder(every=OWN[:-1] + ', I_z = "300 cm4" }'))
    assert "Seitliches Knicken Obergurt 2" in failed(record)
    assert "Knicken aus der Trägerebene" not in notes(record, "unchecked")


def test_a_thin_deep_bar_that_can_tip_is_pointed_out(computed):
    """M_cr = C₁·π/l·√(E·J_z·G·J_t) = 2,27·π/400·√(2e6·5,76·7,7e5·22,6) = 2,5 tm; each post gets 2 tm."""
    push = '{ kind = "point", value = "2 t", at = "0 m", angle = "0°", chord = "top" }'
    record = computed(girder(push, every='{ profile = "Fl 400x12" }', **PORTAL))
    assert "Kippen" in notes(record, "warning")


@pytest.mark.parametrize("action", ["imposed", "wind"])
def test_variable_loads_of_opposite_sense_do_not_cancel(computed, action):
    down = f'{{ kind = "line", value = "1 t/m", action = "{action}" }}'
    up = f'{{ kind = "point", value = "-3 t", at = "4 m", action = "{action}" }}'
    alone, both = (values(computed(girder(loads))) for loads in (down, f"{down}, {up}"))
    assert (both["A"], both["A_min"]) == approx((4 * T, -1.5 * T))
    assert both["sigma_u_1"] >= alone["sigma_u_1"]


def test_cases_exclude_each_other(computed):
    loads = ", ".join(
        f'{{ kind = "line", value = "{s} t/m", action = "snow", case = "{s}" }}' for s in (1, 2)
    )
    heavier, either = (values(computed(girder(each))) for each in (loads.split("}, ")[1], loads))
    for name in ("A", "A_S", "U_2", "f_max", "sigma_u_1", "alpha_cr"):
        assert either[name] == approx(heavier[name]), name
    assert either["A"] == approx(8000 * KG)
