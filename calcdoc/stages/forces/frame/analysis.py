"""First-order forces and displacements, with a row for each station and a column for each lot."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcdoc.chain.numbers import NOISE
from calcdoc.stages.forces.frame.loading import DOWN, Force, Lot, line_load, scaled
from calcdoc.statics.frame import Frame
from calcdoc.statics.frame_bars import Floats, simply_supported, stations
from calcdoc.statics.frame_solver import solve_cases
from calcdoc.statics.frame_stiffness import NodalLoads, by_bar

Rows = NDArray[np.intp]

_STATIONS = 41


class Lines(NamedTuple):
    N: Floats
    V: Floats
    M: Floats


@dataclass(frozen=True)
class Rigid:
    """The bars of one group. By default all bend alike, and hardly change their length."""

    E: float = 1e10
    A: float = 100.0
    I: float = 1e-4
    GA: float = np.inf
    weight: float = 0.0


class Loaded:
    """All that does not depend on the sections. `groups` names the section of each bar.

    Its own columns are the lots, and then a weight of 1 on the bars of each group.
    """

    def __init__(self, frame: Frame, groups: Sequence[str], lots: Sequence[Lot]) -> None:
        self.frame, self.groups, self.lots = frame, groups, lots
        self.names = list(dict.fromkeys(groups))
        axes = [frame.axis(bar) for bar in range(len(frame.bars))]
        weights = [
            [line_load(bar, (0.0, axes[bar][0]), (1.0, 1.0), DOWN) for bar in self.bars_of(name)]
            for name in self.names
        ]
        self.columns: list[Sequence[Force]] = [*(lot.loads for lot in lots), *weights]
        self.nodal = NodalLoads.of(frame, self.columns)
        on_bars = by_bar([load for column in self.columns for load in column])
        places = [
            stations(length, on_bars.get(bar, ()), np.linspace(0, length, _STATIONS))
            for bar, (length, _, _) in enumerate(axes)
        ]
        self.s = np.concatenate(places)
        self.bar = np.repeat(np.arange(len(axes)), [len(each) for each in places])
        self.length, self.cos, self.sin = np.array(axes)[self.bar].T
        self.share = self.s / self.length
        self._rows = [np.flatnonzero(self.bar == bar) for bar in range(len(axes))]
        # N, V, M and E·I times the sag of each bar on two pins.
        self.pinned = np.zeros((4, len(self.s), len(self.columns)))
        for column, loads in enumerate(self.columns):
            for bar, own in by_bar(loads).items():
                free, s = simply_supported(axes[bar], own), places[bar]
                self.pinned[:, self._rows[bar], column] = (
                    free.normal(s),
                    free.shear(s),
                    free.moment(s),
                    free.sag(s),
                )
        self.inner_loads: dict[int, Floats] = {}  # by column, once second order has needed them

    def bars_of(self, group: str) -> list[int]:
        return [bar for bar, name in enumerate(self.groups) if name == group]

    def rows(self, bars: Iterable[int]) -> Rows:
        return np.concatenate([self._rows[bar] for bar in bars])

    def with_rigidities(self, rigid: Mapping[str, Rigid]) -> Frame:
        bars = zip(self.frame.bars, (rigid[name] for name in self.groups), strict=True)
        return replace(self.frame, bars=[replace(bar, E=own.E, A=own.A, I=own.I) for bar, own in bars])

    def between_ends(self, ends: Floats) -> Lines:
        """What each bar's mean N and end moments give along it."""
        (N, first, last), share = ends[self.bar].transpose(1, 0, 2), self.share[:, None]
        return Lines(N, (last - first) / self.length[:, None], first * (1 - share) + last * share)


class Analysis:
    """With these sections, whose weight is part of the first lot."""

    def __init__(self, loaded: Loaded, rigid: Mapping[str, Rigid]) -> None:
        self.loaded, self.rigid, self.frame = loaded, rigid, loaded.with_rigidities(rigid)
        self.to_columns = np.eye(len(loaded.columns), len(loaded.lots))
        self.to_columns[len(loaded.lots) :, 0] = [rigid[name].weight for name in loaded.names]
        solution = solve_cases(self.frame, loaded.nodal)
        self.ends = solution.ends @ self.to_columns
        self.displacements = solution.displacements @ self.to_columns
        reactions = solution.reactions @ self.to_columns
        self.noise = 100 * NOISE * np.abs(reactions).max(axis=(0, 1))
        self.reactions = np.where(np.abs(reactions) > self.noise, reactions, 0.0)

    @cached_property
    def _pinned(self) -> Floats:
        pinned: Floats = self.loaded.pinned[:, :, : len(self.loaded.lots)].copy()
        pinned[:, :, 0] = self.loaded.pinned @ self.to_columns[:, 0]
        return pinned

    @cached_property
    def lines(self) -> Lines:
        sums = map(np.add, self.loaded.between_ends(self.ends), self._pinned)
        return Lines(*(np.where(np.abs(line) > self.noise, line, 0.0) for line in sums))

    @cached_property
    def pressing(self) -> Floats:
        """One row: the compression times the length, summed over the bars."""
        lengths = np.array([[self.frame.axis(bar)[0] for bar in range(len(self.frame.bars))]])
        pressing: Floats = -lengths @ self.ends[:, 0]
        return pressing

    @cached_property
    def moves(self) -> tuple[Floats, Floats]:
        """In x and y. Shear adds to the sag between the nodes."""
        loaded, share = self.loaded, self.loaded.share[:, None]
        rigid = [self.rigid[name] for name in loaded.groups]
        EI, GA = np.array([(each.E * each.I, each.GA) for each in rigid])[loaded.bar].T[:, :, None]
        _, first, last = self.ends[loaded.bar].transpose(1, 0, 2)
        bent = (
            loaded.length[:, None] ** 2 / 6 * share * (1 - share) * (first * (2 - share) + last * (1 + share))
        )
        sag = (bent + self._pinned[3]) / EI + self._pinned[2] / GA
        starts, ends = np.array([(bar.start, bar.end) for bar in self.frame.bars])[loaded.bar].T
        x, y = (
            self.displacements[starts, k] * (1 - share) + self.displacements[ends, k] * share for k in (0, 1)
        )
        return x + sag * loaded.sin[:, None], y - sag * loaded.cos[:, None]

    def loads(self, factors: Floats) -> list[Force]:
        weighted = zip((self.to_columns @ factors).tolist(), self.loaded.columns, strict=True)
        return [scaled(load, factor) for factor, column in weighted if factor for load in column]


class Peak(NamedTuple):
    """An extreme value, `beyond` a station by this distance."""

    value: float
    row: int
    beyond: float = 0.0


def largest(values: Floats, rows: Rows) -> Peak:
    """Of equal values the first, so that rounding never decides."""
    own = values[rows].tolist()
    least = (top := max(own)) - 1000 * NOISE * abs(top)
    index = next(index for index, value in enumerate(own) if value >= least)
    return Peak(own[index], int(rows[index]))


def largest_moment(loaded: Loaded, M: Floats, V: Floats, rows: Rows) -> Peak:
    """Between two stations it lies where the shear passes zero."""
    peak = largest(M, rows)
    for row in (peak.row - 1, peak.row):
        if 0 <= row < len(M) - 1 and loaded.bar[row] == loaded.bar[row + 1] and V[row] > 0 > V[row + 1]:
            beyond = float((loaded.s[row + 1] - loaded.s[row]) * V[row] / (V[row] - V[row + 1]))
            peak = max(peak, Peak(float(M[row] + V[row] * beyond / 2), row, beyond))
    return peak


def moments_at(analysis: Analysis, peak: Peak) -> Floats:
    """Of each lot."""
    (_, V, M), row, s = analysis.lines, peak.row, analysis.loaded.s
    moments: Floats = M[row]
    if peak.beyond:
        moments = moments + peak.beyond * (
            V[row] + (V[row + 1] - V[row]) * peak.beyond / (2 * (s[row + 1] - s[row]))
        )
    return moments
