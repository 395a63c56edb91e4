"""All load cases by both methods, as arrays whose last axis is the case."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from calcdoc.positions.vierendeel.cases import FIXED, FULL, ON_A_NODE, OWN_WEIGHT, Cases, at_nodes, own_weight
from calcdoc.positions.vierendeel.girder import PARTS, SIDES, Girder, Outline, Side
from calcdoc.positions.vierendeel.members import Member
from calcdoc.positions.vierendeel.method import between, deflection, neben, stamm, unsymmetric, zuschlag
from calcdoc.positions.vierendeel.method.forces import Stage, with_posts
from calcdoc.positions.vierendeel.method.ledger import Ledger
from calcdoc.positions.vierendeel.method.system import Loading, Panel, System, panels
from calcdoc.statics.frame import FrameLoad
from calcdoc.statics.frame_bars import BarLineLoad, BarPointLoad, Floats, simply_supported
from calcdoc.statics.frame_solver import solve_frame

Method = Literal["Engesser", "Rahmen"]
TIE = 1 + 1e-7  # of mirrored bars and sections, the first one governs
_STATIONS = 21
_BESIDE = 1e-9  # of a bar's length


@dataclass(frozen=True)
class Settings:
    stages: int = 3
    approximate: bool = False
    unit_weight: float = 0.0  # 0 leaves the own weight out


@dataclass(frozen=True)
class Spread:
    """Load cases taken apart: the forces (x, y) on each node, and for each bar its clamping moments and its
    N, Q, M and E·J·sag at its stations if it lay on two pins."""

    nodes: Floats
    clamped: Floats
    local: Sequence[Floats]

    @classmethod
    def of(
        cls, outline: Outline, stations: Sequence[Floats], cases: Sequence[Sequence[FrameLoad]]
    ) -> "Spread":
        nodes = np.zeros((len(outline.nodes), 2, len(cases)))
        clamped = np.zeros((len(outline.bars), 2, len(cases)))
        local = [np.zeros((4, len(s), len(cases))) for s in stations]
        for case, loads in enumerate(cases):
            for load in at_nodes(outline, loads):
                nodes[load.node, :, case] += load.fx, load.fy
            for index, own in by_bar(loads).items():
                bar, s = simply_supported(outline.axis(index), own), stations[index]
                clamped[index, :, case] = bar.clamping_moments
                local[index][:, :, case] = bar.normal(s), bar.shear(s), bar.moment(s), bar.sag(s)
        return cls(nodes, clamped, local)

    def after(self, first: "Spread") -> "Spread":
        """The cases of `first`, then these."""
        local = [np.concatenate(pair, axis=-1) for pair in zip(first.local, self.local, strict=True)]
        pairs = (first.nodes, self.nodes), (first.clamped, self.clamped)
        return Spread(np.concatenate(pairs[0], axis=-1), np.concatenate(pairs[1], axis=-1), local)

    def loading(self, outline: Outline) -> Loading:
        posts, fields = range(outline.n + 1), range(outline.n)
        return Loading(
            {side: [-self.nodes[outline.node(side, j), 1] for j in posts] for side in SIDES},
            {side: [self.nodes[outline.node(side, j), 0] for j in posts] for side in SIDES},
            {side: [tuple(self.clamped[outline.bar(side, r)]) for r in fields] for side in SIDES},
        )


@dataclass(frozen=True)
class Response:
    """`ends` holds each bar's mean N and its moments at start and end, with the signs of the frame analysis.
    `moves` holds each node's (x, y); Engesser's method gives only y of the bottom nodes. `reactions` are A,
    B and H."""

    method: Method
    girder: Girder
    stations: Sequence[Floats]
    spread: Spread
    ends: Floats
    moves: Floats
    reactions: Floats

    def forces(self, bar: int) -> Floats:
        """N, Q and M at the bar's stations."""
        length, (N, first, second) = self.girder.outline.length(bar), self.ends[bar]
        share, local = self.stations[bar][:, None] / length, self.spread.local[bar]
        moment = first * (1 - share) + second * share + local[2]
        return np.array([N + local[0], (second - first) / length + local[1], moment])

    def displacements(self, bar: int) -> Floats:
        """x and y at the bar's stations."""
        outline, (_, first, second) = self.girder.outline, self.ends[bar]
        (length, cos, sin), (start, end) = outline.axis(bar), outline.ends(bar)
        share = self.stations[bar][:, None] / length
        bent = length**2 / 6 * share * (1 - share) * (first * (2 - share) + second * (1 + share))
        sag = (bent + self.spread.local[bar][3]) / (self.girder.E * self.girder.stiffnesses[bar])
        straight = self.moves[start][:, None] * (1 - share) + self.moves[end][:, None] * share
        return np.array([straight[0] + sag * sin, straight[1] - sag * cos])

    def deflections(self, side: Side = "bottom") -> tuple[Floats, Floats]:
        """Places along a chord, and its deflections there, positive downward."""
        outline = self.girder.outline
        bars = [outline.bar(side, r) for r in range(outline.n)]
        places = [
            x + self.stations[b] * outline.axis(b)[1] for x, b in zip(outline.places, bars, strict=False)
        ]
        return np.concatenate(places), -np.concatenate([self.displacements(bar)[1] for bar in bars])

    def deepest(self, weights: Floats) -> tuple[float, float]:
        """Place and value of the bottom chord's largest deflection, up or down, under a sum of cases."""
        places, lines = self.deflections()
        line = lines @ weights
        at = int(np.argmax(np.abs(line) * TIE >= np.abs(line).max()))
        near = slice(at - 1, at + 2)
        if not 0 < at < len(line) - 1 or np.diff(places[near]).min() < ON_A_NODE:
            return float(places[at]), float(line[at])
        # Between two stations the summit is that of a parabola.
        a, b, c = np.polyfit(places[near] - places[at], line[near], 2)
        return float(places[at] - b / (2 * a)), float(c - b**2 / (4 * a))


class Analysis:
    """Holds what does not depend on the sections, so that many can be tried."""

    def __init__(self, cases: Cases, members: Sequence[Member], settings: Settings) -> None:
        self.cases, self.outline, self.settings = cases, cases.outline, settings
        on_bars = by_bar(cases.loads[FULL])
        self.stations = [
            _stations(self.outline.length(bar), member, on_bars.get(bar, ()))
            for bar, member in enumerate(members)
        ]
        self._outer = Spread.of(self.outline, self.stations, cases.loads[FIXED:])
        self.fixed, self.full = cases.weights(OWN_WEIGHT, FIXED), cases.weights(OWN_WEIGHT, FULL)

    def _spread(self, weight: Sequence[FrameLoad]) -> Spread:
        return self._outer.after(Spread.of(self.outline, self.stations, [weight]))

    def engesser(self, girder: Girder) -> Response:
        weight = self.cases.as_carried(own_weight(girder, self.settings.unit_weight))
        ledger, system, spread = Ledger(), System.of(girder), self._spread(weight)
        fields, loading = panels(ledger, system), spread.loading(self.outline)
        first = stammwerte(system, fields, loading)
        bending = [first]
        if self.settings.stages >= 2:
            solve = zuschlag.approximate if self.settings.approximate else unsymmetric.exact
            bending.append(solve(ledger, system, fields, first))
        stages = [*bending, between.stage(ledger, system, fields, loading)]
        m, unit = unit_loads(system, fields)
        down = sum(deflection.bending_shares(ledger, system, fields, bending, m))
        if self.settings.stages >= 3:
            stresses = neben.chord_stresses(ledger, fields, bending)
            stages.append(neben.chord_strain(ledger, system, fields, stresses, neben.CHORD_STRAIN))
            stages.append(neben.post_strain(ledger, system, fields, first))
            down = down + sum(deflection.chord_shares(ledger, system, fields, first, unit))
            down = down + sum(deflection.post_shares(ledger, system, first, unit))
        if self.cases.thermal is not None:
            sigma = neben.thermal_stress(girder.E, self.cases.warming, self.cases.weights(self.cases.thermal))
            stages.append(neben.chord_strain(ledger, system, fields, [sigma] * system.n, neben.WARMING))
        moves = np.zeros_like(spread.nodes)
        moves[: system.n + 1, 1] = -down
        ends = sum((bar_ends(stage, len(self.full)) for stage in stages), np.zeros(1))
        support = stamm.reactions(ledger, system, loading)
        reactions = np.array([support.A, support.B, support.H])
        return Response("Engesser", girder, self.stations, spread, ends, moves, reactions)

    def frame(self, girder: Girder) -> Response:
        """The own weight bends the chords here even where cross girders carry all other loads."""
        weight = own_weight(girder, self.settings.unit_weight)
        results = solve_frame(girder.frame(), [weight, *self.cases.loads[FIXED:]])
        ends = np.array([[(bar.mean_normal, *bar.end_moments) for bar in case.bars] for case in results])
        moves = np.array([case.displacements[:, :2] for case in results])
        ends, moves = np.moveaxis(ends, 0, -1), np.moveaxis(moves, 0, -1)
        at_supports = [(case.reactions[0], case.reactions[self.outline.n]) for case in results]
        reactions = np.array([(left[1], right[1], -left[0]) for left, right in at_supports]).T
        return Response("Rahmen", girder, self.stations, self._spread(weight), ends, moves, reactions)


def stammwerte(system: System, fields: Sequence[Panel], loading: Loading) -> Stage:
    ledger = Ledger()
    outer = stamm.outer_forces(ledger, system, loading, stamm.reactions(ledger, system, loading), fields)
    chords = stamm.chord_forces(ledger, fields, stamm.cuts(ledger, fields, outer))
    return with_posts(ledger, system, fields, chords, stamm.STAMM, loading.K["top"])


def unit_loads(system: System, fields: Sequence[Panel]) -> tuple[Floats, Stage]:
    """The simple beam's moments at the posts and the Stammwerte, for a load 1 on each bottom node in turn.

    These are the influence lines. Each value is a column, so that it multiplies with a row of load cases.
    """
    x, none = np.array(system.places), [0] * (system.n + 1)
    m = np.minimum.outer(x, x) * (system.span - np.maximum.outer(x, x)) / system.span
    loads = {"top": none, "bottom": list(np.eye(system.n + 1)[:, :, None])}
    loading = Loading({side: loads[side] for side in SIDES}, dict.fromkeys(SIDES, none), {})
    return m[:, :, None], stammwerte(system, fields, loading)


def bar_ends(stage: Stage, cases: int) -> Floats:
    """A stage in the layout of `Response.ends`."""
    rows = [
        value
        for part in PARTS
        for bar in stage[part]
        for value in (bar.N, bar.first, -bar.second if part == "post" else bar.second)
    ]
    ends = np.zeros((len(rows), cases))
    for index, row in enumerate(rows):
        ends[index] = row
    return ends.reshape(-1, 3, cases)


def by_bar(loads: Sequence[FrameLoad]) -> dict[int, list[BarPointLoad | BarLineLoad]]:
    own = defaultdict(list)
    for load in loads:
        if isinstance(load, BarPointLoad | BarLineLoad):
            own[load.bar].append(load)
    return own


def _stations(length: float, member: Member, loads: Sequence[BarPointLoad | BarLineLoad]) -> Floats:
    """Where a bar is checked: at even steps, along its haunches, and on both sides of each single load."""
    places = np.linspace(0, length, _STATIONS).tolist()
    if member.haunch:
        along = np.linspace(0, member.haunch.length, 11)
        places += [*along, *(length - along)]
    for load in loads:
        if isinstance(load, BarPointLoad):
            places += [load.at - _BESIDE * length, load.at]
    return np.unique(np.clip(places, 0, length * (1 - _BESIDE / 1000)))
