"""Critical loads and second order against the closed formulas of elastic stability."""

import math

import numpy as np
import pytest

from calcdoc.statics.frame import Bar, Frame, NodeLoad, Support, UnstableError
from calcdoc.statics.frame_bars import BarLineLoad
from calcdoc.statics.frame_solver import solve_frame
from calcdoc.statics.frame_stability import Stability
from calcdoc.statics.frame_stiffness import NodalLoads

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


def end_moments(frame, loads, tilt=0.0, bow=0.0):
    (first,), stability = solve_frame(frame, [loads]), Stability(frame)
    normals, shapes = np.array([first.bars[0].N]), (np.array([[tilt]]), np.array([[bow]]))
    ends = stability.second_order(
        NodalLoads.of(frame, [loads]), stability.inner_loads(loads), normals, *shapes
    )
    return ends[0, 1:, 0]


def test_second_order_of_a_cantilever():
    P, H, tilt = 0.15 * EULER, 1000.0, 1 / 200
    k = math.sqrt(P / (E * J))
    assert end_moments(column(CLAMPED), [NodeLoad(1, H, -P)]) == pytest.approx(
        [-H / k * math.tan(k * L), 0], abs=0.01
    )
    leaning = end_moments(column(CLAMPED), [NodeLoad(1, fy=-P)], tilt=-tilt)
    assert leaning[0] == pytest.approx(-P * tilt / k * math.tan(k * L))


def test_second_order_of_a_clamped_beam_column():
    P, q, bow, u = 2 * EULER, 500.0, 1 / 300, math.pi / 2 * math.sqrt(2)
    frame, push = column(CLAMPED, Support(1, y=False, rotation=True)), NodeLoad(1, fy=-P)
    growth = 3 * (math.tan(u) - u) / (u**2 * math.tan(u))
    loaded = end_moments(frame, [push, BarLineLoad(0, 0, L, qx=(q, q))])
    assert loaded == pytest.approx([-q * L**2 / 12 * growth] * 2, rel=1e-5)
    assert end_moments(frame, [push], bow=bow) == pytest.approx(
        [-8 * P * bow * L / 12 * growth] * 2, rel=1e-5
    )


def test_there_is_no_equilibrium_above_the_critical_load():
    with pytest.raises(UnstableError):
        end_moments(column(CLAMPED), [NodeLoad(1, 10, -0.26 * EULER)])
