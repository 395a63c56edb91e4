"""Plane frames under their normal forces: the critical load factor α_cr with its mode, and second order.

A bar needs no subdivision. Beside its four deformations it has six inner ones, whose curvatures are the
Legendre polynomials of degree 2 to 7 and which leave its ends at rest. That gives a clamped bar's Euler load
to six digits. They are condensed out bar by bar, so the matrix stays that of first order.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Legendre, Polynomial, legendre

from calcdoc.chain.numbers import NOISE
from calcdoc.statics.frame import Frame, FrameLoad, FrameResult, UnstableError
from calcdoc.statics.frame_bars import BarResult, Floats, Term, simply_supported
from calcdoc.statics.frame_solver import Solution
from calcdoc.statics.frame_stiffness import (
    CHORD_TURN,
    END_TURN,
    START_TURN,
    NodalLoads,
    Stiffness,
    by_bar,
    probing_load,
)

_DEGREES = np.arange(2, 8)
_OUTER, _INNER = slice(4), slice(4, None)
_PRECISION = 1e-7  # of α_cr
_SETTLED = 5e-3  # of the normal forces of second order
_NEVER = 1e9  # a frame that bears this multiple of its loads does not buckle
_MOST_ROUNDS = 100


def _slope_shapes() -> Floats:
    """The slope along a bar for each deformation: coefficients of the powers of s/l, one column each."""
    inner = [Legendre.basis(k, (0, 1)).convert(kind=Polynomial).integ().coef for k in _DEGREES.tolist()]
    shapes = [(0,), (1,), (1, -4, 3), (0, -2, 3), *inner]
    return np.array([[*shape, *[0] * (len(inner[-1]) - len(shape))] for shape in shapes]).T


_SLOPES = _slope_shapes()
_POWERS = np.arange(len(_SLOPES))
_GAUSS_PLACES, _GAUSS_WEIGHTS = legendre.leggauss(11)  # exact for two slopes times a parabolic force

NormalForces = Sequence[float | BarResult]
"""For each bar its constant normal force, or its result, whose normal force may vary."""


@dataclass(frozen=True)
class Buckling:
    """`factor` is α_cr. `mode` has the largest displacement 1; draw it with `displaced`.

    `works` is ∫ w′² ds of each bar, to any scale: how much a compression in it drives this mode.
    """

    factor: float
    mode: FrameResult
    works: Floats


class Stability:
    """One frame, to be asked about many states of its normal forces."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self._stiffness = frame, Stiffness(frame)
        lengths, EI = self._stiffness.lengths, self._stiffness.EI
        self._elastic = np.zeros((len(lengths), _SLOPES.shape[1], _SLOPES.shape[1]))
        self._elastic[:, _OUTER, _OUTER] = self._stiffness.elastic
        inner = np.where(EI > 0, EI / lengths, 1.0)  # a straight bar's are coupled to nothing
        self._elastic[:, _INNER, _INNER] = np.multiply.outer(inner, np.diag(1 / (2 * _DEGREES + 1)))
        self._used = (EI > 0)[:, None] | (np.arange(_SLOPES.shape[1]) <= CHORD_TURN)

    def is_stable(self, normals: NormalForces, factor: float = 1.0) -> bool:
        """Whether α_cr exceeds `factor`. This costs one factorisation, and α_cr itself about thirty."""
        return self._is_definite(self._elastic + factor * self._geometric(normals))

    def critical_factor(self, normals: NormalForces) -> float:
        """α_cr, never above its true value; infinite if nothing buckles."""
        return self._bisect(self._geometric(normals))

    def buckling(self, normals: NormalForces) -> Buckling | None:
        """α_cr with its mode, or None if nothing buckles."""
        geometric = self._geometric(normals)
        factor = self._bisect(geometric)
        return None if math.isinf(factor) else self._buckling(geometric, factor)

    def second_order(
        self, loads: NodalLoads, inner: Floats, normals: Floats, tilts: Floats, bows: Floats
    ) -> Floats:
        """Each bar's mean N and end moments on the deformed frame, under one combination.

        `inner` are its `inner_loads`, and `normals` its mean normal forces in first order. Without load, a
        bar leans anticlockwise by its tilt and bows to its right by a share of its length. These have a
        column for each shape, as has the result. The shapes share their normal forces: give opposed pairs.
        """
        stiffness, initial = self._stiffness, np.zeros((*self._used.shape, tilts.shape[-1]))
        initial[:, CHORD_TURN], initial[:, START_TURN], initial[:, END_TURN] = tilts, -4 * bows, 4 * bows
        bar_loads = np.concatenate([stiffness.bar_loads(loads), inner], axis=1)
        nodes = np.repeat(loads.nodes, tilts.shape[-1], axis=-1)
        for _ in range(_MOST_ROUNDS):
            geometric = self._geometric(normals.tolist())
            tangent, acting = self._elastic + geometric, bar_loads - geometric @ initial
            moves, shape = self._solve(tangent, nodes, acting)
            ends = Solution.of(stiffness, moves, nodes, (tangent @ shape - acting)[:, _OUTER]).ends
            normals, before = ends[:, 0].mean(axis=-1), normals
            if np.abs(normals - before).max() <= _SETTLED * np.abs(normals).max():
                if self._is_definite(tangent):
                    return ends
                break
        raise UnstableError("the loads exceed the critical load of the frame")

    def _geometric(self, normals: NormalForces) -> Floats:
        """∫ N · w′ · w′ ds for each pair of a bar's deformations."""
        means = np.array([N.N if isinstance(N, BarResult) else N for N in normals])
        geometric = np.multiply.outer(means * self._stiffness.lengths, _CONSTANT_FORCE)
        for bar, N in enumerate(normals):
            if isinstance(N, BarResult) and any(term[0] for term in N.normal_terms[1:]):
                geometric[bar] = _slope_products(N.normal_terms, N.length)
        return np.where(self._used[:, :, None] & self._used[:, None, :], geometric, 0.0)

    def _is_definite(self, tangent: Floats) -> bool:
        try:
            np.linalg.cholesky(tangent[:, _INNER, _INNER])
            np.linalg.cholesky(self._stiffness.matrix(_condensed(tangent)[0]))
        except np.linalg.LinAlgError:
            return False
        return True

    def _bisect(self, geometric: Floats) -> float:
        """The tangent stiffness is positive definite below α_cr and nowhere above, so no mode is missed."""

        def holds(factor: float) -> bool:
            return self._is_definite(self._elastic + factor * geometric)

        low, high = 1 / _NEVER, _NEVER
        if holds(high):
            return math.inf
        while high > low * (1 + _PRECISION):
            middle = math.sqrt(low * high)
            low, high = (middle, high) if holds(middle) else (low, middle)
        return low

    def _buckling(self, geometric: Floats, factor: float) -> Buckling:
        """By inverse iteration just below α_cr."""
        frame, stiffness = self.frame, self._stiffness
        tangent = self._elastic + factor * (1 - 100 * _PRECISION) * geometric
        unloaded = np.zeros((len(frame.nodes), 3, 1))
        shape = probing_load(self._used.size).reshape(-1, _SLOPES.shape[1], 1)
        for _ in range(3):
            moves, shape = self._solve(tangent, unloaded, -geometric @ shape / np.abs(shape).max())

        def scaled(size: float) -> FrameResult:
            slopes = shape[:, :, 0] @ _SLOPES.T / size
            bars = map(_from_curvature, stiffness.lengths.tolist(), stiffness.EI.tolist(), slopes)
            return FrameResult(tuple(bars), {}, moves[: 3 * len(frame.nodes)].reshape(-1, 3) / size)

        raw, places = scaled(1.0), np.outer(stiffness.lengths, np.linspace(0, 1, 9))
        shifts = np.array([raw.displaced(frame, bar, s) for bar, s in enumerate(places)]).ravel()
        largest = shifts[np.argmax(np.abs(shifts) >= (1 - 1000 * NOISE) * np.abs(shifts).max())]
        works = stiffness.lengths * (shape.transpose(0, 2, 1) @ _CONSTANT_FORCE @ shape).ravel()
        return Buckling(factor, scaled(float(largest)), works)

    def _solve(self, tangent: Floats, node_loads: Floats, bar_loads: Floats) -> tuple[Floats, Floats]:
        """The displacements of the freedoms, and all deformations of the bars."""
        outer_matrix, following = _condensed(tangent)
        inner_loads = bar_loads[:, _INNER]
        outer_loads = bar_loads[:, _OUTER] - following.transpose(0, 2, 1) @ inner_loads
        moves = self._stiffness.moves(outer_matrix, node_loads, outer_loads)
        outer = self._stiffness.deformations(moves)
        inner = np.linalg.solve(tangent[:, _INNER, _INNER], inner_loads) - following @ outer
        return moves, np.concatenate([outer, inner], axis=1)

    def inner_loads(self, loads: Sequence[FrameLoad]) -> Floats:
        """∫ M₀ · w″ ds, with the moment of the bar on two pins."""
        work = np.zeros((len(self.frame.bars), len(_DEGREES), 1))
        for bar, own in by_bar(loads).items():
            pinned = simply_supported(self.frame.axis(bar), own)
            shares, weights = _quadrature(pinned.moment_terms, pinned.length)
            curvatures = legendre.legvander(2 * shares - 1, _DEGREES[-1])[:, _DEGREES] / pinned.length
            work[bar, :, 0] = weights @ curvatures
        return work * self._used[:, _INNER, None]


def _condensed(tangent: Floats) -> tuple[Floats, Floats]:
    """Each bar's 4 × 4 matrix, and how its inner deformations follow the outer ones, with opposite sign."""
    following = np.linalg.solve(tangent[:, _INNER, _INNER], tangent[:, _INNER, _OUTER]).astype(float)
    return tangent[:, _OUTER, _OUTER] - tangent[:, _OUTER, _INNER] @ following, following


def _quadrature(terms: Sequence[Term], length: float) -> tuple[Floats, Floats]:
    """Places, as shares of the length, and weights that integrate a polynomial times the sum of the terms."""
    places, weights = [], []
    for factor, start, order in terms:
        half = (length - start) / 2
        beyond = half * (_GAUSS_PLACES + 1)
        places.append((start + beyond) / length)
        weights.append(half * _GAUSS_WEIGHTS * factor * beyond**order / math.factorial(order))
    return np.concatenate(places), np.concatenate(weights)


def _slope_products(normal: Sequence[Term], length: float) -> Floats:
    shares, weights = _quadrature(normal, length)
    slopes = shares[:, None] ** _POWERS @ _SLOPES
    products: Floats = slopes.T * weights @ slopes
    return products


_CONSTANT_FORCE = _slope_products([(1.0, 0.0, 0)], 1.0)


def _from_curvature(length: float, EI: float, slope: Floats) -> BarResult:
    moment = [
        (EI * float(slope[k]) * math.factorial(k) / length**k, 0.0, k - 1) for k in range(1, len(slope))
    ]
    return BarResult(length, ((0.0, 0.0, 0),), tuple(moment))
