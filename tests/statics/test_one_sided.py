"""The shear at inner sections under imposed load on one side of them."""

import pytest

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.statics.beam import BeamAnalysis, BeamSystem, LineLoad, Loading, PointLoad

IMPOSED = Action("imposed")


def shear_of(system, *loadings):
    analysis = BeamAnalysis(system, loadings)
    return analysis.one_sided_shear(analysis.characteristic)


@pytest.mark.parametrize("x", [0, 2.5, 5, 9])
def test_a_simple_span(x):
    g, q = Loading(PERMANENT, LineLoad(0, 10, 2, 2)), Loading(IMPOSED, LineLoad(0, 10, 3, 3))
    shear = shear_of(BeamSystem((10,)), g, q)
    assert shear.upper(x) == pytest.approx(2 * (5 - x) + 3 * (10 - x) ** 2 / 20)
    assert shear.lower(x) == pytest.approx(2 * (5 - x) - 3 * x**2 / 20)


def test_two_equal_spans():
    """The influence line of A is 1 − 5/4·t + t³/4; the other span adds −q·l/16."""
    shear, t = shear_of(BeamSystem((1, 1)), Loading(IMPOSED, LineLoad(0, 2, 1, 1))), 0.3
    assert shear.upper(t) == pytest.approx(7 / 16 - (t - 5 / 8 * t**2 + t**4 / 16))
    assert shear.lower(t) == pytest.approx(-5 / 8 * t**2 + t**4 / 16 - 1 / 16)


def test_point_loads_on_either_side_do_not_cancel():
    shear = shear_of(BeamSystem((9,)), *(Loading(IMPOSED, PointLoad(x, 6)) for x in (3, 6)))
    assert (shear.lower(4), shear.upper(4)) == pytest.approx((-2, 2))
