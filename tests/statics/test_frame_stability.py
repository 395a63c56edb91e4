"""Critical loads and second order against the closed formulas of elastic stability."""

import math

import numpy as np
import pytest

from calcdoc.statics.frame import Bar, Frame, NodeLoad, Support, UnstableError
from calcdoc.statics.frame_bars import BarLineLoad, BarPointLoad
from calcdoc.statics.frame_solver import solve_frame
from calcdoc.statics.frame_stability import Imperfection, Stability

E, A, J, L = 2e11, 10.0, 1e-5, 4.0  # the area is large, since the formulas neglect the bars' shortening
EULER = math.pi**2 * E * J / L**2
CLAMPED, SLIDING = Support(0, rotation=True), Support(1, y=False)


def column(*supports, **bar):
    return Frame([(0, 0), (0, L)], [Bar(0, 1, E, A, J, **bar)], supports)


def alpha_cr(frame, loads):
    (result,) = solve_frame(frame, [loads])
    return Stability(frame).critical_factor(result.bars)


def root(function, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) * function(low) > 0 else (low, middle)
    return low


@pytest.mark.parametrize(
    ("frame", "share"),
    [
        (column(CLAMPED), 0.25),
        (column(Support(0), SLIDING), 1),
        (column(CLAMPED, SLIDING), (4.493409458 / math.pi) ** 2),
        (column(CLAMPED, Support(1, y=False, rotation=True)), 4),
        (column(CLAMPED, Support(1, y=False, rotation=True), hinges=(True, True)), 1),
    ],
)
def test_eulers_cases(frame, share):
    assert alpha_cr(frame, [NodeLoad(1, fy=-1)]) == pytest.approx(share * EULER, rel=1e-5)


def test_a_mast_under_its_own_weight():
    weight = [BarLineLoad(0, 0, L, qy=(-1, -1))]
    assert alpha_cr(column(CLAMPED), weight) == pytest.approx(7.837347 * E * J / L**3, rel=1e-5)


def test_springs_at_the_foot_and_at_the_head():
    c = 3 * E * J / L
    epsilon = root(lambda x: x * math.tan(x) - 3, 0.1, 1.5)
    on_a_spring = column(Support(0, springs=(0, 0, c)))
    in_a_joint = column(CLAMPED, hinges=(True, False), hinge_springs=(c, 0))
    for frame in (on_a_spring, in_a_joint):
        assert alpha_cr(frame, [NodeLoad(1, fy=-1)]) == pytest.approx(epsilon**2 * E * J / L**2, rel=1e-6)
    for k, load in ((0.5 * EULER / L, 0.5 * EULER), (2 * EULER / L, EULER)):
        held = column(Support(0), Support(1, x=False, y=False, springs=(k, 0, 0)))
        assert alpha_cr(held, [NodeLoad(1, fy=-1)]) == pytest.approx(load, rel=1e-6)


def test_a_portal_sways():
    bars = [Bar(0, 1, E, A, J), Bar(1, 2, E, A, 2 * J), Bar(3, 2, E, A, J)]
    frame = Frame([(0, 0), (0, L), (6, L), (6, 0)], bars, [Support(0), Support(3)])
    epsilon = root(lambda x: x * math.tan(x) - 6 * 2 * L / 6, 0.1, 1.57)
    stability, normals = Stability(frame), [-1e3, 0, -1e3]
    buckling = stability.buckling(normals)
    assert buckling.factor == pytest.approx(epsilon**2 * E * J / L**2 / 1e3, rel=1e-5)
    assert buckling.mode.displacements[1:3, 0] == pytest.approx([1, 1], abs=1e-5)
    halfway = buckling.mode.displaced(frame, 0, L / 2)[0]
    assert halfway == pytest.approx(math.sin(epsilon / 2) / math.sin(epsilon), abs=1e-5)
    assert stability.is_stable(normals, 0.999 * buckling.factor)
    assert not stability.is_stable(normals, 1.001 * buckling.factor)


def test_a_leaning_column_loads_the_one_that_holds_it():
    bars = [Bar(0, 1, E, A, J), Bar(1, 2, E, A), Bar(3, 2, E, A)]
    frame = Frame([(0, 0), (0, L), (5, L), (5, 0)], bars, [CLAMPED, Support(3)])
    assert alpha_cr(frame, [NodeLoad(2, fy=-1)]) == pytest.approx(3 * E * J / L**2, rel=1e-5)


def test_the_mode_of_a_clamped_bar_moves_no_node():
    frame = column(CLAMPED, Support(1, y=False, rotation=True))
    mode = Stability(frame).buckling([-1.0]).mode
    assert mode.displaced(frame, 0, [0, L / 4, L / 2])[0] == pytest.approx([0, 0.5, 1], abs=1e-3)


def test_tension_does_not_buckle():
    assert Stability(column(CLAMPED)).buckling([1e5]) is None


def test_second_order_of_a_cantilever():
    P, H, tilt = 0.15 * EULER, 1000.0, 1 / 200
    k, stability = math.sqrt(P / (E * J)), Stability(column(CLAMPED))
    result = stability.second_order([NodeLoad(1, H, -P)])
    s = np.linspace(0, L, 5)
    assert result.bars[0].moment(s) == pytest.approx(-H / k * np.sin(k * (L - s)) / math.cos(k * L), abs=0.01)
    assert result.displacements[1, 0] == pytest.approx(H / P * (math.tan(k * L) / k - L))
    assert result.reactions[0] == pytest.approx((-H, P, H / k * math.tan(k * L)))
    leaning = stability.second_order([NodeLoad(1, fy=-P)], [Imperfection(0, tilt=-tilt)])
    assert leaning.reactions[0] == pytest.approx((0, P, P * tilt / k * math.tan(k * L)), abs=1e-3)


def test_second_order_of_a_beam_column():
    P, q, bow = 0.6 * EULER, 500.0, L / 300
    u, stability = math.pi / 2 * math.sqrt(0.6), Stability(column(Support(0), SLIDING))
    push, secant = NodeLoad(1, fy=-P), 2 * (1 / math.cos(u) - 1) / u**2

    def middle(loads, imperfections=()):
        return stability.second_order([push, *loads], imperfections).bars[0].moment(L / 2)

    assert middle([BarLineLoad(0, 0, L, qx=(q, q))]) == pytest.approx(q * L**2 / 8 * secant)
    assert middle([], [Imperfection(0, bow=bow)]) == pytest.approx(P * bow * secant)
    assert middle([BarPointLoad(0, L / 2, fx=q)]) == pytest.approx(q * L / 4 * math.tan(u) / u, rel=1e-3)


def test_a_load_along_a_bar_acts_as_on_a_node_there():
    whole = Stability(column(CLAMPED)).second_order([BarPointLoad(0, 3, 800, -0.2 * EULER), NodeLoad(1, 300)])
    cut = Frame([(0, 0), (0, 3), (0, L)], [Bar(0, 1, E, A, J), Bar(1, 2, E, A, J)], [CLAMPED])
    parts = Stability(cut).second_order([NodeLoad(1, 800, -0.2 * EULER), NodeLoad(2, 300)])
    assert whole.bars[0].moment([0, 1.5, 3]) == pytest.approx(parts.bars[0].moment([0, 1.5, 3]), abs=1)


def test_there_is_no_equilibrium_above_the_critical_load():
    with pytest.raises(UnstableError):
        Stability(column(CLAMPED)).second_order([NodeLoad(1, 10, -0.26 * EULER)])
