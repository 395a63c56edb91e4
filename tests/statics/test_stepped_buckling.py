"""The stepped beam against closed solutions."""

import math

from pytest import approx

from calcdoc.statics.piecewise import Piecewise
from calcdoc.statics.stepped_buckling import Piece, critical_factor

UNIFORM, NONE = Piecewise((0.0, 10.0), ((1.0,),)), Piecewise((0.0, 10.0), ((0.0,),))


def test_a_uniform_moment_between_forks():
    factor = critical_factor([Piece(0, 10, 5e6, 2e5, 8e5)], (0, 10), UNIFORM, NONE, 0.3)
    assert factor == approx(math.pi / 10 * math.sqrt(5e6 * (2e5 + 8e5 * math.pi**2 / 100)), rel=1e-4)


def test_prandtls_cantilever():
    moment, shear = Piecewise((0.0, 10.0), ((-10.0, 1.0),)), UNIFORM
    factor = critical_factor([Piece(0, 10, 5e6, 2e5, 0)], (0,), moment, shear, 0)
    assert factor == approx(4.013 * math.sqrt(5e6 * 2e5) / 100, rel=1e-3)


def test_a_stiffer_middle_meets_the_condition_of_its_joints():
    """A sine outside and a cosine inside: tan(k_1·a)·tan(k_2·b) = k_1/k_2 for equal GI_t."""
    pieces = [Piece(0, 3, 1e6, 2e5, 0), Piece(3, 7, 9e6, 2e5, 0), Piece(7, 10, 1e6, 2e5, 0)]
    k_1 = critical_factor(pieces, (0, 10), UNIFORM, NONE, 0) / math.sqrt(1e6 * 2e5)
    assert math.tan(3 * k_1) * math.tan(2 * k_1 / 3) == approx(3, rel=1e-3)
