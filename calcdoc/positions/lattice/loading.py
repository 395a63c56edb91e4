"""The loads of a lattice girder in floats: on its nodes, and on its loaded chord between them.

A variable load may stand on any node or be absent from it, which for the shear is the one-sided load of the
books.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.numbers import NOISE
from calcdoc.positions.lattice.geometry import AT_A_NODE, Lattice
from calcdoc.statics.beam import BeamAnalysis, BeamLoad, Combination, LineLoad, Pattern, PointLoad, Range
from calcdoc.statics.frame import Bar, Frame, Support
from calcdoc.statics.frame_bars import BarLineLoad, BarPointLoad, Floats, simply_supported, stations
from calcdoc.statics.frame_solver import solve_cases
from calcdoc.statics.frame_stiffness import NodalLoads

Loads = Sequence[tuple[Action, BeamLoad]]
DIGITS = 4  # of forces in N, so that mirrored bars get equal ones

_Bounds = tuple[Floats, Floats]  # least and largest
_PanelLoad = BarLineLoad | BarPointLoad


def loads_of(analysis: BeamAnalysis) -> Loads:
    return [(case.action, load) for case in analysis.cases for load in analysis.loads(Pattern({case: 1.0}))]


def in_panels(load: BeamLoad, span: float, panels: int, margin: float = 0.0) -> Iterator[_PanelLoad]:
    """The parts of a load in equal panels, as far as they are more than `margin` from the nodes."""
    pitch = span / panels
    if isinstance(load, PointLoad):
        panel = min(int(load.at / pitch), panels - 1)
        at = min(max(load.at - panel * pitch, 0.0), pitch)
        if margin <= at <= pitch - margin:
            yield BarPointLoad(panel, at, fy=-load.force)
    elif isinstance(load, LineLoad):
        for panel in range(int(load.start / pitch), min(int(load.end / pitch) + 1, panels)):
            left = panel * pitch
            start, end = max(load.start - left, margin), min(load.end - left, pitch - margin)
            if end - start > NOISE:
                yield BarLineLoad(panel, start, end, qy=(-load.at(left + start), -load.at(left + end)))


def combined(
    combinations: Sequence[Combination],
    permanent: Floats,
    variable: Mapping[Action, _Bounds],
    singles: Mapping[Action, _Bounds],
) -> _Bounds:
    """The extremes of effects over all combinations. `singles` are those of a load 1 in place of Q_k."""
    least, largest = [], []
    for combination in combinations:
        factors = combination.on_loads(PERMANENT)
        low, high = np.sort([factors.low * permanent, factors.high * permanent], axis=0)
        terms = [(combination.on_loads(action).high, bounds) for action, bounds in variable.items()]
        if (single := combination.single_load) and single.action in singles:
            terms.append((combination.factors[single.action].high * single.force, singles[single.action]))
        least.append(low + sum(factor * bounds[0] for factor, bounds in terms))
        largest.append(high + sum(factor * bounds[1] for factor, bounds in terms))
    return np.min(least, axis=0), np.max(largest, axis=0)


@dataclass(frozen=True)
class NodeLoads:
    """Downward, on the load nodes. Each action's lie anywhere from `lifting` (≤ 0) to `pressing` (≥ 0)."""

    permanent: Floats
    pressing: Mapping[Action, Floats]
    lifting: Mapping[Action, Floats]
    combinations: Sequence[Combination]

    @classmethod
    def of(cls, loads: Loads, lattice: Lattice, combinations: Sequence[Combination]) -> "NodeLoads":
        """Each panel passes its loads to its two nodes as a simple beam would."""
        count = len(lattice.load_nodes)
        axis, permanent = (lattice.span / (count - 1), 1.0, 0.0), np.zeros(count)
        pressing, lifting = ({a: np.zeros(count) for a, _ in loads if a.is_variable} for _ in range(2))
        for action, load in loads:
            shares = np.zeros(count)
            for part in in_panels(load, lattice.span, count - 1):
                shares[part.bar : part.bar + 2] -= [
                    fy for _, fy in simply_supported(axis, [part]).on_nodes(1, 0)
                ]
            shares[np.abs(shares) < NOISE * np.abs(shares).max()] = 0.0
            if action.is_variable:
                pressing[action] += np.maximum(shares, 0.0)
                lifting[action] += np.minimum(shares, 0.0)
            else:
                permanent += shares
        return cls(permanent, pressing, lifting, combinations)

    def with_weight(self, total: float) -> "NodeLoads":
        shares = np.ones_like(self.permanent)
        shares[[0, -1]] = 0.5
        return replace(self, permanent=self.permanent + total * shares / shares.sum())

    def under(self, combinations: Sequence[Combination]) -> "NodeLoads":
        return replace(self, combinations=combinations)

    @property
    def full(self) -> Floats:
        """All that presses."""
        return sum(self.pressing.values(), self.permanent)

    def bounds(self, lines: Floats) -> _Bounds:
        """The extremes of each of the influence lines that stand in rows."""
        rising, falling = np.maximum(lines, 0.0), np.minimum(lines, 0.0)
        variable = {
            action: (
                falling @ down + rising @ self.lifting[action],
                rising @ down + falling @ self.lifting[action],
            )
            for action, down in self.pressing.items()
        }
        singles = dict.fromkeys(variable, (falling.min(axis=-1), rising.max(axis=-1)))
        least, largest = combined(self.combinations, lines @ self.permanent, variable, singles)
        sizes = np.abs(self.permanent) + sum(self.pressing[a] - self.lifting[a] for a in variable)
        noise = NOISE * float(np.max(np.abs(lines) @ sizes))
        return np.where(np.abs(least) > noise, least, 0.0), np.where(np.abs(largest) > noise, largest, 0.0)

    def envelope(self, lines: Floats) -> Range:
        """The extremes of all these lines."""
        least, largest = self.bounds(lines)
        return Range(float(least.min()), float(largest.max()))


class Bending(NamedTuple):
    """By size."""

    M: float = 0.0
    Q: float = 0.0


def chord_bending(loads: Loads, lattice: Lattice, combinations: Sequence[Combination]) -> list[Bending]:
    """For each bar of the loaded chord, as a beam that is continuous over its nodes.

    Variable loads stand panel by panel, and those of each sense by themselves.
    """
    panels, pitch = lattice.columns // 2, 2 * lattice.x(1)
    cases: dict[tuple[Action, bool, int, float], list[_PanelLoad]] = {}
    for action, load in loads:
        for part in in_panels(load, lattice.span, panels, AT_A_NODE):
            sense = np.sign(sum(part.qy) if isinstance(part, BarLineLoad) else part.fy)
            cases.setdefault((action, False, part.bar, sense), []).append(part)
            if action.category and isinstance(part, BarLineLoad):
                cases[action, True, part.bar, -1] = [BarPointLoad(part.bar, pitch / 2, fy=-1.0)]
    if not cases:
        return [Bending()] * panels
    frame = Frame(
        [(node * pitch, 0.0) for node in range(panels + 1)],
        [Bar(node, node + 1, 1.0, 1.0, 1.0) for node in range(panels)],
        [Support(node) for node in range(panels + 1)],
    )
    ends, found = solve_cases(frame, NodalLoads.of(frame, list(cases.values()))).ends, []
    columns = {
        key: [k for k, own in enumerate(cases) if own[:2] == key] for key in (own[:2] for own in cases)
    }
    for bar, (_, first, second) in enumerate(ends):
        own = {case: parts for case, parts in enumerate(cases.values()) if parts[0].bar == bar}
        s = stations(pitch, [part for parts in own.values() for part in parts])
        shear = np.outer(np.ones_like(s), second - first) / pitch
        effects = np.array([first + s[:, None] * shear, shear])
        for case, parts in own.items():
            pinned = simply_supported(frame.axis(bar), parts)
            effects[:, :, case] += pinned.moment(s), pinned.shear(s)
        sizes = np.abs(_placed(effects, columns, combinations)).max(axis=(0, 2))
        found.append(Bending(*sizes.round(DIGITS).tolist()))
    return found


def _placed(
    effects: Floats, columns: Mapping[tuple[Action, bool], list[int]], combinations: Sequence[Combination]
) -> _Bounds:
    """`columns` are the cases of each action, and those of its single load."""
    variable, singles = {}, {}
    for (action, is_single), cases in columns.items():
        falling, rising = np.minimum(effects[..., cases], 0.0), np.maximum(effects[..., cases], 0.0)
        if is_single:
            singles[action] = falling.min(axis=-1), rising.max(axis=-1)
        elif action.is_variable:
            variable[action] = falling.sum(axis=-1), rising.sum(axis=-1)
    permanent = effects[..., columns.get((PERMANENT, False), [])].sum(axis=-1)
    return combined(combinations, permanent, variable, singles)
