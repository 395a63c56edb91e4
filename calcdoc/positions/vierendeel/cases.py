"""The loads as load cases, split so that imposed load can be placed by the sign of an influence line."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from calcdoc.chain.actions import PERMANENT, Action, worst_choice
from calcdoc.positions.vierendeel.frame_loads import at_nodes, on_chord, pushing
from calcdoc.positions.vierendeel.girder import SIDES, Outline, Side
from calcdoc.stages.trusses.restraint import ON_A_NODE
from calcdoc.statics.beam import BeamLoad, LineLoad, MomentLoad, PointLoad
from calcdoc.statics.beam.loads import sense_of
from calcdoc.statics.frame import BarStrain, FrameLoad, NodeLoad
from calcdoc.statics.frame_bars import Floats

OWN_WEIGHT, FIXED, FULL = 0, 1, 2  # the first three cases; FULL is the Vollbelastung
WIND = Action("wind")

_Key = tuple[Action, tuple[float, float] | None, Hashable]  # of loads that act together


@dataclass(frozen=True)
class ChordLoad:
    """A variable load lies anywhere between `load` and `least`, or is absent."""

    side: Side
    action: Action
    load: BeamLoad
    least: BeamLoad | None = None


@dataclass(frozen=True)
class Braking:
    """Each imposed load pushes lengthwise with `factor` times its weight, `height` above its chord."""

    factor: float
    height: float


@dataclass(frozen=True)
class Horizontal:
    """A lengthwise load per metre, `height` above a chord, on any stretch and in either direction."""

    value: float
    height: float
    side: Side


@dataclass(frozen=True)
class Extras:
    """`warming` is the strain of the bottom chord against the top chord, and `lean` the posts' angle
    out of plumb. `singles` are the loads Q_k that can stand in place of an action's other loads."""

    braking: Braking | None = None
    horizontal: Horizontal | None = None
    warming: float = 0.0
    lean: float = 0.0
    singles: Mapping[Action, float] | None = None


@dataclass(frozen=True)
class Option:
    """A case that may act or not. `stretch` is where an imposed load lies. Some have no action."""

    case: int
    action: Action | None
    kind: Literal["load", "single", "horizontal", "warming", "lean"] = "load"
    stretch: tuple[float, float] | None = None
    sign: int = 1


class Cases:
    """Without `direct`, cross girders bring every load to the nodes.

    Of the cases that exclude each other, the Vollbelastung has the heaviest; `full_actions` names them.
    """

    def __init__(self, outline: Outline, loads: Sequence[ChordLoad], extras: Extras, *, direct: bool) -> None:
        self.outline, self.direct, self.warming, self.braking = (
            outline,
            direct,
            extras.warming,
            extras.braking,
        )
        self.full_actions = _heaviest_choice(loads)
        fixed = [(load.side, load.load) for load in loads if load.action == PERMANENT]
        full = [(load.side, load.load) for load in loads if load.action in self.full_actions]
        self.loads = [(), self.on_frame(fixed), self.on_frame(full)]
        self.whole = self.on_frame((load.side, load.load) for load in loads)  # not cut into strips
        self.options: list[Option] = []
        for (action, stretch, _), pieces in self._pieces(loads).items():
            self.options.append(Option(self._add(self.on_frame(pieces)), action, stretch=stretch))
        if extras.lean:
            self._either_way(self._leaning(extras.lean), "lean")
        self.thermal = self._either_way(self._warmed(), "warming") if self.warming else None
        for action, force in (extras.singles or {}).items():
            self._add_single(action, force, [load for load in loads if load.action == action])
        if extras.horizontal:
            self._add_horizontal(extras.horizontal)
        self._pushes = self._add_pushes(extras.braking) if extras.braking else {}

    @property
    def strips(self) -> int:
        """Into how many pieces a panel's imposed load is split."""
        return min(max(48 // self.outline.n, 2), 12)

    def weights(self, *cases: int) -> Floats:
        return np.isin(np.arange(len(self.loads)), cases).astype(float)

    def option_weights(self, braking: int) -> Floats:
        """One column of case weights an option, for one direction of braking."""
        matrix = np.zeros((len(self.loads), len(self.options)))
        for column, option in enumerate(self.options):
            matrix[option.case, column] = option.sign
        for cell, share in self._pushes.items():
            matrix[cell] = braking * share
        return matrix

    def on_frame(self, loads: Iterable[tuple[Side, BeamLoad]]) -> tuple[FrameLoad, ...]:
        return self.as_carried([part for side, load in loads for part in on_chord(self.outline, side, load)])

    def as_carried(self, loads: Sequence[FrameLoad]) -> tuple[FrameLoad, ...]:
        return tuple(loads if self.direct else at_nodes(self.outline, loads))

    def _add(self, loads: Sequence[FrameLoad]) -> int:
        self.loads.append(tuple(loads))
        return len(self.loads) - 1

    def _pieces(self, loads: Sequence[ChordLoad]) -> dict[_Key, list[tuple[Side, BeamLoad]]]:
        """Snow and wind of one sense act as a whole, and so do imposed loads of one strip and one sense."""
        pieces: dict[_Key, list[tuple[Side, BeamLoad]]] = defaultdict(list)
        for number, entry in enumerate(load for load in loads if load.action.is_variable):
            for load in _extremes(entry):
                key: _Key
                if entry.action.kind != "imposed":
                    key = entry.action, None, (number, load) if entry.least else sense_of(load)
                    pieces[key].append((entry.side, load))
                elif isinstance(load, LineLoad):
                    for strip in self._strips(load):
                        key = entry.action, (strip.start, strip.end), (entry.side, _size(strip) > 0)
                        pieces[key].append((entry.side, strip))
                else:
                    pieces[entry.action, (load.at, load.at), (number, load)].append((entry.side, load))
        return pieces

    def _strips(self, load: LineLoad) -> Iterator[LineLoad]:
        """No strip holds load of both senses."""
        cuts = [np.linspace(left, right, self.strips + 1) for left, right in pairwise(self.outline.places)]
        if load.q_start * load.q_end < 0:
            cuts.append(np.array([load.start + (load.end - load.start) / (1 - load.q_end / load.q_start)]))
        for start, end in pairwise(np.unique(np.concatenate(cuts).clip(load.start, load.end)).tolist()):
            if end - start > ON_A_NODE:
                yield load.between(start, end)

    def _warmed(self) -> list[FrameLoad]:
        shares = {"top": 0.0, "post": 0.5, "bottom": 1.0}
        return [
            BarStrain(bar, shares[part] * self.warming) for bar, (part, _) in enumerate(self.outline.bars)
        ]

    def _leaning(self, angle: float) -> list[FrameLoad]:
        """On each post a couple of the angle times all that can press on its head."""
        outline, pressing = self.outline, np.zeros(len(self.outline.nodes))
        for case in (FIXED, *(option.case for option in self.options)):
            for load in at_nodes(outline, self.loads[case]):
                pressing[load.node] += max(-load.fy, 0.0)
        return [
            NodeLoad(outline.node(side, j), fx=sign * angle * pressing[outline.node("top", j)])
            for side, sign in zip(SIDES, (1, -1), strict=True)
            for j in range(outline.n + 1)
        ]

    def _either_way(self, loads: Sequence[FrameLoad], kind: Literal["warming", "lean"]) -> int:
        case = self._add(loads)
        self.options += [Option(case, None, kind, sign=sign) for sign in (1, -1)]
        return case

    def _add_single(self, action: Action, force: float, loads: Sequence[ChordLoad]) -> None:
        """At the ends and in the middle of each panel on which its action has a load."""
        places = {
            (entry.side, x)
            for entry in loads
            for left, right in pairwise(self.outline.places)
            if _extent(entry.load)[0] <= right and _extent(entry.load)[1] >= left
            for x in (left, (left + right) / 2, right)
        }
        for side, x in sorted(places):
            self.options.append(
                Option(self._add(self.on_frame([(side, PointLoad(x, force))])), action, "single")
            )

    def _add_horizontal(self, load: Horizontal) -> None:
        widths = self.outline.widths
        for j, (before, after) in enumerate(pairwise([0.0, *widths, 0.0])):
            push = pushing(self.outline, load.side, j, load.value * (before + after) / 2, load.height)
            self.options.append(Option(self._add([push]), WIND, "horizontal"))

    def _add_pushes(self, braking: Braking) -> dict[tuple[int, int], float]:
        """A case for the braking force that a load 1 on a node brings. Returns its share in each option."""
        outline, cases, shares = self.outline, dict[int, int](), defaultdict[tuple[int, int], float](float)
        posts = {outline.node(side, j): (side, j) for side in SIDES for j in range(outline.n + 1)}
        for column, option in enumerate(self.options):
            for load in at_nodes(outline, self.loads[option.case]) if option.stretch else ():
                if load.node not in cases:
                    push = pushing(outline, *posts[load.node], braking.factor, braking.height)
                    cases[load.node] = self._add([push])
                shares[cases[load.node], column] -= load.fy
        return shares


def _heaviest_choice(loads: Sequence[ChordLoad]) -> tuple[Action, ...]:
    weights: dict[Action, float] = defaultdict(float)
    for entry in loads:
        start, end = _extent(entry.load)
        weights[entry.action] += _size(entry.load) * ((end - start) / 2 or 1.0)
    return worst_choice(weights)


def _extent(load: BeamLoad) -> tuple[float, float]:
    return (load.start, load.end) if isinstance(load, LineLoad) else (load.at, load.at)


def _size(load: BeamLoad) -> float:
    if isinstance(load, LineLoad):
        return load.q_start + load.q_end
    return load.moment if isinstance(load, MomentLoad) else load.force or load.horizontal


def _extremes(entry: ChordLoad) -> list[BeamLoad]:
    """Both ends of a load's range if they act in opposite senses, else the larger one."""
    ends = [entry.load, *([entry.least] if entry.least else [])]
    if _size(ends[0]) * _size(ends[-1]) < 0:
        return ends
    return [max(ends, key=lambda load: abs(_size(load)))]
