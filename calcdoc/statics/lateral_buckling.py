"""The elastic lateral-torsional buckling of a beam under any moment line, by Ritz's method.

With the lateral curvature eliminated (EI_z·v'' = -M·φ), the beam buckles at the load factor λ for which

    ∫ EI_w·φ''² + GI_t·φ'² dx  =  λ²·∫ M²·φ²/EI_z dx  +  λ·z_g·∫ q·φ² dx  +  λ·2·z_j·∫ |M|·φ'² dx.

The integral over q is 2·∫ Q·φ·φ' dx, which takes in point loads too.
A fork stops the twist and leaves the section free to warp. At a hinge the twist may have a kink;
the lateral moment M·φ vanishes there by itself.
"""

from functools import lru_cache
from itertools import pairwise
from math import ceil, pi

import numpy as np
from numpy.typing import NDArray

from calcdoc.statics.piecewise import SAME_PLACE, Piecewise
from calcdoc.statics.twisting import Rigidities, Segment

__all__ = ["BucklingProblem", "Rigidities", "Segment"]

Array = NDArray[np.float64]

_WAVES = 20
_PANELS = 8
_GAUSS = np.polynomial.legendre.leggauss(10)


class BucklingProblem:
    """`shear` is that of the loads which act at the height z_g, positive above the shear centre."""

    def __init__(self, segment: Segment, moment: Piecewise, shear: Piecewise, beam: Rigidities) -> None:
        breaks = moment.clipped((segment.start, segment.end)).breaks
        x, weights, twist, slope, curvature = _basis(segment, breaks)
        M, Q = _values(moment, x), _values(shear, x)

        def integral(left: Array, factor: Array | float, right: Array) -> Array:
            return (left * weights * factor) @ right.T

        stiffness = integral(curvature, beam.EI_w, curvature) + integral(slope, beam.GI_t, slope)
        inverse = np.linalg.inv(np.linalg.cholesky(stiffness))
        lever = integral(twist, Q, slope)
        self._moments = inverse @ integral(twist, M**2 / beam.EI_z, twist) @ inverse.T
        self._loads = inverse @ (lever + lever.T) @ inverse.T
        self._wagner = inverse @ integral(slope, 2 * beam.z_j * np.abs(M), slope) @ inverse.T

    def plain_factor(self) -> float:
        """λ for loads in the shear centre and no monosymmetry."""
        return 1 / float(np.sqrt(np.linalg.eigvalsh(self._moments)[-1]))

    def factor(self, z_g: float) -> float:
        """The least positive λ: with μ = 1/λ, μ²·a = μ·(z_g·loads + wagner)·a + moments·a."""
        size, linear = len(self._moments), z_g * self._loads + self._wagner
        if not linear.any():
            return self.plain_factor()
        scale = float(np.sqrt(np.trace(self._moments)))
        companion = np.block(
            [[np.zeros((size, size)), np.eye(size)], [self._moments / scale**2, linear / scale]]
        )
        return 1 / (scale * float(np.linalg.eigvals(companion).real.max()))


@lru_cache(maxsize=16)
def _basis(segment: Segment, breaks: tuple[float, ...]) -> tuple[Array, ...]:
    """Gauss points, their weights, and the shapes there that the forks admit; no panel spans a break.

    They are the same for every section that is tried.
    """
    edges = [
        panel
        for start, end in pairwise(breaks)
        for panel in pairwise(np.linspace(start, end, 1 + ceil(_PANELS * (end - start) / segment.length)))
    ]
    x = np.concatenate([start + (end - start) * (_GAUSS[0] + 1) / 2 for start, end in edges])
    weights = np.concatenate([(end - start) * _GAUSS[1] / 2 for start, end in edges])
    at_forks = _shapes(segment, np.array(segment.forks))[0]
    admissible = np.linalg.svd(at_forks.T)[2][len(segment.forks) :]
    return x, weights, *(admissible @ shapes for shapes in _shapes(segment, x))


def _values(curve: Piecewise, x: Array) -> Array:
    index = np.searchsorted(curve.breaks[1:-1], x + SAME_PLACE, "right")
    values = np.empty_like(x)
    for number, (start, _, piece) in enumerate(curve):
        values[index == number] = np.polyval(piece[::-1], x[index == number] - start)
    return values


def _shapes(segment: Segment, x: Array) -> tuple[Array, Array, Array]:
    """Sine waves, a constant, a straight line and a roof for each hinge, with their first two derivatives."""
    k = pi / segment.length * np.arange(1, _WAVES + 1)[:, None]
    angle, zero, one = k * (x - segment.start), np.zeros_like(x), np.ones_like(x)
    hinges = np.array(segment.hinges)[:, None]
    feet = np.where(x < hinges, segment.start, segment.end)
    return (
        np.vstack([np.sin(angle), one, (x - segment.start) / segment.length, (x - feet) / (hinges - feet)]),
        np.vstack([k * np.cos(angle), zero, one / segment.length, 1 / (hinges - feet)]),
        np.vstack([-(k**2) * np.sin(angle), zero, zero, np.zeros_like(feet)]),
    )
