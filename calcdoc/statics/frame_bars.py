"""Forces and bending along one bar of a plane frame, exactly, from its start forces and its loads."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcdoc.chain.numbers import NOISE

Floats = NDArray[np.float64]
# Factor, place and order of a Macaulay term: factor * <s - place>^order / order!
Term = tuple[float, float, int]

_STATIONS = 21


@dataclass(frozen=True)
class BarPointLoad:
    """A force in global directions and an anticlockwise moment, `at` a distance along the bar."""

    bar: int
    at: float
    fx: float = 0.0
    fy: float = 0.0
    moment: float = 0.0


@dataclass(frozen=True)
class BarLineLoad:
    """A load per length of bar in global directions, with its values at `start` and at `end`."""

    bar: int
    start: float
    end: float
    qx: tuple[float, float] = (0.0, 0.0)
    qy: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class BarResult:
    """Functions take distances from the bar's start. At a point load they give the value behind it."""

    length: float
    normal_terms: tuple[Term, ...]
    moment_terms: tuple[Term, ...]

    @property
    def N(self) -> float:
        """The normal force at the start: that of the whole bar unless a load acts along it."""
        return self.normal_terms[0][0]

    def normal(self, s: ArrayLike) -> Floats:
        return _sum(self.normal_terms, s, 0)

    def shear(self, s: ArrayLike) -> Floats:
        return _sum(self.moment_terms, s, -1)

    def moment(self, s: ArrayLike) -> Floats:
        return _sum(self.moment_terms, s, 0)

    @property
    def mean_normal(self) -> float:
        return _at(self.normal_terms, self.length, 1) / self.length

    @property
    def end_moments(self) -> tuple[float, float]:
        """What the two nodes give to the bar."""
        return self.moment_terms[0][0], _at(self.moment_terms, self.length, 0)

    @property
    def clamping_moments(self) -> tuple[float, float]:
        """The end moments that would have to be added to turn both ends back into the bar's chord line."""
        once, twice = (_at(self.moment_terms, self.length, k) / self.length**k for k in (1, 2))
        return 2 * once - 6 * twice, 6 * twice - 4 * once

    def on_nodes(self, cos: float, sin: float) -> tuple[tuple[float, float], tuple[float, float]]:
        """The forces (x, y) that a bar of this direction gives to its start node and to its end node."""
        N, Q = self.N, self.moment_terms[1][0]
        N_end, Q_end = _at(self.normal_terms, self.length, 0), _at(self.moment_terms, self.length, -1)
        return (N * cos + Q * sin, N * sin - Q * cos), (-N_end * cos - Q_end * sin, Q_end * cos - N_end * sin)

    def sag(self, s: ArrayLike) -> Floats:
        """E·I times the deflection from the straight line between the ends, towards the right-hand side."""
        share = np.asarray(s, dtype=float) / self.length
        sag: Floats = share * _at(self.moment_terms, self.length, 2) - _sum(self.moment_terms, s, 2)
        return sag


def bar_result(
    axis: tuple[float, float, float],
    start: tuple[float, float, float],
    loads: Sequence[BarPointLoad | BarLineLoad],
) -> BarResult:
    """`axis` is length, cosine and sine; `start` is N, Q and M at the bar's start."""
    length, cos, sin = axis
    N, Q, M = map(float, start)
    normal: list[Term] = [(N, 0.0, 0)]
    moment: list[Term] = [(M, 0.0, 0), (Q, 0.0, 1)]
    for load in loads:
        if isinstance(load, BarPointLoad):
            normal.append((-(load.fx * cos + load.fy * sin), load.at, 0))
            moment += [(load.fy * cos - load.fx * sin, load.at, 1), (-load.moment, load.at, 0)]
        else:
            pairs = list(zip(load.qx, load.qy, strict=True))
            normal += _ramp(load, [-(qx * cos + qy * sin) for qx, qy in pairs], 1)
            moment += _ramp(load, [qy * cos - qx * sin for qx, qy in pairs], 2)
    return BarResult(length, tuple(normal), tuple(moment))


def simply_supported(
    axis: tuple[float, float, float], loads: Sequence[BarPointLoad | BarLineLoad]
) -> BarResult:
    """A bar on two pins, which share each force by the lever rule."""
    free = bar_result(axis, (0.0, 0.0, 0.0), loads)
    return bar_result(axis, (-free.mean_normal, -free.end_moments[1] / axis[0], 0.0), loads)


def stations(
    length: float, loads: Iterable[BarPointLoad | BarLineLoad], more: Iterable[float] = ()
) -> Floats:
    """Where to look for extremes: at even steps, on both sides of a point load, and along a short load."""
    places = [*np.linspace(0, length, _STATIONS), *more]
    for load in loads:
        if isinstance(load, BarPointLoad):
            places += [load.at - NOISE * length, load.at]
        elif load.end - load.start < length / 2:
            places += np.linspace(load.start, load.end, _STATIONS // 2 + 1).tolist()
    # A load at the very end acts on the node, so the last station lies just before it.
    return np.unique(np.clip(places, 0, length * (1 - NOISE / 1000)))


def _ramp(load: BarLineLoad, values: Sequence[float], order: int) -> list[Term]:
    slope = (values[1] - values[0]) / (load.end - load.start)
    return [
        (values[0], load.start, order),
        (slope, load.start, order + 1),
        (-values[1], load.end, order),
        (-slope, load.end, order + 1),
    ]


def _at(terms: Sequence[Term], s: float, integrations: int) -> float:
    """`_sum` at one place, without the cost of an array."""
    return sum(
        factor / math.factorial(power) * (s - place) ** power
        for factor, place, order in terms
        if (power := order + integrations) >= 0 and s >= place
    )


def _sum(terms: Sequence[Term], s: ArrayLike, integrations: int) -> Floats:
    places = np.asarray(s, dtype=float)
    total = np.zeros_like(places)
    for factor, place, order in terms:
        power = order + integrations
        if factor and power >= 0:
            total += factor / math.factorial(power) * (places >= place) * (places - place) ** power
    return total
