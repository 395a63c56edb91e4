"""Lateral buckling with a hinge that carries no warping, against the closed solution."""

import math

import pytest

from calcdoc.statics.lateral_buckling import BucklingProblem, Rigidities, Segment
from calcdoc.statics.piecewise import Piecewise
from calcdoc.statics.stepped_buckling import Piece, critical_factor

LENGTH, BEAM = 4.0, Rigidities(EI_z=1.2e6, GI_t=1.6e4, EI_w=2.6e4)


def test_a_uniform_moment_with_a_hinge_in_the_middle():
    """φ = sin(a·x) + c·sinh(b·x) with b² = a² + GI_t/EI_w; at the hinge φ'' and the torque vanish.

    That leaves b³·tanh(b·l/2) = a³·tan(a·l/2), and M² = EI_z·EI_w·a²·b².
    """
    low, high = 0.0, math.pi / LENGTH
    for _ in range(50):
        a = (low + high) / 2
        b = math.sqrt(a**2 + BEAM.GI_t / BEAM.EI_w)
        is_below = a**3 * math.tan(a * LENGTH / 2) < b**3 * math.tanh(b * LENGTH / 2)
        low, high = (a, high) if is_below else (low, a)
    expected = math.sqrt(BEAM.EI_z * BEAM.EI_w) * a * b
    moment, shear = (Piecewise((0.0, 2.0, LENGTH), ((value,), (value,))) for value in (1.0, 0.0))
    forks, hinges = (0.0, LENGTH), (2.0,)
    by_waves = BucklingProblem(Segment(0.0, LENGTH, forks, hinges), moment, shear, BEAM).factor(0.0)
    by_elements = critical_factor([Piece(0.0, LENGTH, *BEAM[:3])], forks, moment, shear, 0.0, hinges)
    assert (by_waves, by_elements) == pytest.approx((expected, expected), rel=1e-4)
    assert expected < 0.9 * BEAM.critical_moment(LENGTH)
