"""The elastic lateral-torsional buckling of a beam whose section changes in steps.

The energy is that of `lateral_buckling`. Sine waves follow a jump in stiffness badly, so the twist is made of
cubic elements here, with a node at every step.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcdoc.statics.piecewise import Piecewise

_ELEMENTS = 12
_SHORTEST = 1e-3  # of the whole length
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_S = (_POINTS + 1) / 2
_SHAPES = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float)


class Piece(NamedTuple):
    start: float
    end: float
    EI_z: float
    GI_t: float
    EI_w: float


def critical_factor(
    pieces: Sequence[Piece],
    forks: Sequence[float],
    moment: Piecewise,
    shear: Piecewise,
    z_g: float,
    hinges: Sequence[float] = (),
) -> float:
    """The factor on the loads, which act at z_g above the shear centre. An end without a fork is free."""
    nodes = _nodes(pieces, [*forks, *hinges])

    def node_at(x: float) -> int:
        return int(np.argmin(np.abs(np.array(nodes) - x)))

    # Each node has a twist and its slope; right of a hinge the slope is a further unknown.
    kinked = sorted({node_at(hinge) for hinge in hinges} - {0, len(nodes) - 1})
    size = 2 * len(nodes) + len(kinked)
    stiffness, moments, loads = np.zeros((3, size, size))
    for index, (start, end) in enumerate(pairwise(nodes)):
        first_slope = 2 * len(nodes) + kinked.index(index) if index in kinked else 2 * index + 1
        unknowns = [2 * index, first_slope, 2 * index + 2, 2 * index + 3]
        length, own = end - start, np.ix_(unknowns, unknowns)
        piece = next(piece for piece in pieces if (start + end) / 2 <= piece.end)
        weights, x = _WEIGHTS * length / 2, start + _S * length
        shapes = _SHAPES * np.array([[1], [length], [1], [length]])
        twist, slope, curvature = (
            np.polynomial.polynomial.polyval(_S, np.polynomial.polynomial.polyder(shapes.T, n)) / length**n
            for n in range(3)
        )
        M, Q = (np.array([curve(at) for at in x]) for curve in (moment, shear))
        stiffness[own] += (curvature * weights * piece.EI_w) @ curvature.T
        stiffness[own] += (slope * weights * piece.GI_t) @ slope.T
        moments[own] += (twist * weights * M**2 / piece.EI_z) @ twist.T
        lever = (twist * weights * Q * z_g) @ slope.T
        loads[own] += lever + lever.T
    held = {2 * node_at(fork) for fork in forks}
    kept = [index for index in range(size) if index not in held]
    free, count = np.ix_(kept, kept), len(kept)
    # With μ = 1/λ: μ²·stiffness·a = μ·loads·a + moments·a.
    lower = np.linalg.solve(stiffness[free], np.hstack([moments[free], loads[free]]))
    companion = np.vstack([np.hstack([np.zeros((count, count)), np.eye(count)]), lower])
    return 1 / float(np.linalg.eigvals(companion).real.max())


def _nodes(pieces: Sequence[Piece], places: Sequence[float]) -> list[float]:
    start, end = pieces[0].start, pieces[-1].end
    fixed: list[float] = []
    for x in (*places, start, end, *(piece.end for piece in pieces)):
        if all(abs(x - other) > _SHORTEST * (end - start) for other in fixed):
            fixed.append(x)
    fixed.sort()
    nodes = fixed[:1]
    for left, right in pairwise(fixed):
        count = max(1, round(_ELEMENTS * (right - left) / (end - start)))
        nodes += [left + (right - left) * index / count for index in range(1, count + 1)]
    return nodes
