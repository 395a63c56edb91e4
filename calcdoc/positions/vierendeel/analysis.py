"""All load cases by both methods, as arrays whose last axis is the case."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from calcdoc.positions.vierendeel.cases import FULL, OWN_WEIGHT, Cases
from calcdoc.positions.vierendeel.frame_loads import own_weight
from calcdoc.positions.vierendeel.girder import PARTS, SIDES, Girder, Outline, Side
from calcdoc.positions.vierendeel.members import Member
from calcdoc.positions.vierendeel.method import between, deflection, neben, stamm, unsymmetric, zuschlag
from calcdoc.positions.vierendeel.method.forces import Stage, with_posts
from calcdoc.positions.vierendeel.method.ledger import Ledger
from calcdoc.positions.vierendeel.method.system import Loading, Panel, System, panels
from calcdoc.stages.trusses.restraint import ON_A_NODE
from calcdoc.statics.frame import FrameLoad
from calcdoc.statics.frame_bars import BarPointLoad, Floats, simply_supported, stations
from calcdoc.statics.frame_solver import solve_cases
from calcdoc.statics.frame_stiffness import NodalLoads, by_bar

Method = Literal["Engesser", "Rahmen"]
TIE = 1 + 1e-7  # of mirrored bars and sections, the first one governs


@dataclass(frozen=True)
class Settings:
    stages: int = 3
    approximate: bool = False
    unit_weight: float = 0.0  # 0 leaves the own weight out
    clear_width: bool = False


@dataclass(frozen=True)
class Spread:
    """Load cases taken apart: what they give to the nodes, and for each bar that has loads its N, Q, M and
    E·J·sag at its stations if it lay on two pins, by case."""

    nodal: NodalLoads
    pinned: Sequence[dict[int, Floats]]

    @classmethod
    def of(cls, outline: Outline, places: Sequence[Floats], cases: Sequence[Sequence[FrameLoad]]) -> "Spread":
        pinned: list[dict[int, Floats]] = [{} for _ in places]
        for case, loads in enumerate(cases):
            for index, own in by_bar(loads).items():
                bar, s = simply_supported(outline.axis(index), own), places[index]
                pinned[index][case] = np.array([bar.normal(s), bar.shear(s), bar.moment(s), bar.sag(s)])
        return cls(NodalLoads.of(outline.skeleton(), cases), pinned)

    def plus(self, other: "Spread") -> "Spread":
        """For two that load different cases. `other` may have fewer: the first ones."""
        nodes, clamping = self.nodal.nodes.copy(), self.nodal.clamping.copy()
        count = other.nodal.nodes.shape[-1]
        nodes[..., :count] += other.nodal.nodes
        clamping[..., :count] += other.nodal.clamping
        pinned = [own | others for own, others in zip(self.pinned, other.pinned, strict=True)]
        return Spread(NodalLoads(nodes, clamping, self.nodal.strains), pinned)

    def loading(self, outline: Outline, clamping: Sequence[float] | None = None) -> Loading:
        """`clamping` holds a factor on each panel's clamping moments."""
        posts, nodes, factors = range(outline.n + 1), self.nodal.nodes, clamping or [1.0] * outline.n
        return Loading(
            {side: [-nodes[outline.node(side, j), 1] for j in posts] for side in SIDES},
            {side: [nodes[outline.node(side, j), 0] for j in posts] for side in SIDES},
            {
                side: [tuple(f * self.nodal.clamping[outline.bar(side, r)]) for r, f in enumerate(factors)]
                for side in SIDES
            },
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
        share = self.stations[bar][:, None] / length
        forces = np.empty((3, len(share), len(N)))
        forces[0], forces[1], forces[2] = N, (second - first) / length, first + (second - first) * share
        for case, pinned in self.spread.pinned[bar].items():
            forces[:, :, case] += pinned[:3]
        return forces

    def displacements(self, bar: int) -> Floats:
        """x and y at the bar's stations."""
        outline, (_, first, second) = self.girder.outline, self.ends[bar]
        (length, cos, sin), (start, end) = outline.axis(bar), outline.ends(bar)
        share = self.stations[bar][:, None] / length
        bent = length**2 / 6 * share * (1 - share) * (first * (2 - share) + second * (1 + share))
        for case, pinned in self.spread.pinned[bar].items():
            bent[:, case] += pinned[3]
        sag = bent / (self.girder.E * self.girder.stiffnesses[bar])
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
        points = [load for loads in cases.loads for load in loads if isinstance(load, BarPointLoad)]
        on_bars, lengths = by_bar([*cases.whole, *points]), map(self.outline.length, range(len(members)))
        self.stations = [
            stations(length, on_bars.get(bar, ()), _along_haunches(length, member))
            for bar, (length, member) in enumerate(zip(lengths, members, strict=True))
        ]
        self._outer = Spread.of(self.outline, self.stations, cases.loads)
        self.full = cases.weights(OWN_WEIGHT, FULL)

    def _spread(self, weight: Sequence[FrameLoad]) -> Spread:
        return self._outer.plus(Spread.of(self.outline, self.stations, [weight]))

    def _clamping(self, girder: Girder) -> list[float] | None:
        if not self.settings.clear_width:
            return None
        return [(girder.clear_width(r) / c) ** 2 for r, c in enumerate(self.outline.widths)]

    def engesser(self, girder: Girder) -> Response:
        weight = self.cases.as_carried(own_weight(girder, self.settings.unit_weight))
        ledger, system, spread = Ledger(), System.of(girder), self._spread(weight)
        fields, loading = panels(ledger, system), spread.loading(self.outline, self._clamping(girder))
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
        moves = np.zeros_like(spread.nodal.nodes)
        moves[: system.n + 1, 1] = -down
        ends = sum((bar_ends(stage, len(self.full)) for stage in stages), np.zeros(1))
        support = stamm.reactions(ledger, system, loading)
        reactions = np.array([support.A, support.B, support.H])
        return Response("Engesser", girder, self.stations, spread, ends, moves, reactions)

    def frame(self, girder: Girder) -> Response:
        """The own weight bends the chords here even where cross girders carry all other loads."""
        spread = self._spread(own_weight(girder, self.settings.unit_weight))
        solution = solve_cases(girder.frame(), spread.nodal)
        left, right = solution.reactions[0], solution.reactions[self.outline.n]
        reactions = np.array([left[1], right[1], -left[0]])
        return Response(
            "Rahmen", girder, self.stations, spread, solution.ends, solution.displacements, reactions
        )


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


def _along_haunches(length: float, member: Member) -> list[float]:
    along = np.linspace(0, member.haunch.length, 11) if member.haunch else np.zeros(0)
    return [*along, *(length - along)]
