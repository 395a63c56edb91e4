"""The recorded loads: as floats for the load cases, and as the node loads of the Vollbelastung."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.positions.vierendeel.analysis import Analysis, Spread
from calcdoc.positions.vierendeel.cases import ChordLoad
from calcdoc.positions.vierendeel.girder import PART_NAMES, SIDES, Outline, Part, Side
from calcdoc.positions.vierendeel.method.between import clamping_moment
from calcdoc.positions.vierendeel.method.ledger import Entry, Value, absent
from calcdoc.positions.vierendeel.method.system import LETTER, Loading
from calcdoc.positions.vierendeel.writeup.recorded import Term, bare
from calcdoc.positions.vierendeel.writeup.stages import Stages
from calcdoc.stages.loads.load import Load
from calcdoc.stages.trusses.restraint import ON_A_NODE
from calcdoc.statics.beam import BeamLoad, LineLoad, MomentLoad, PointLoad

_NOTHING = NOISE  # N and Nm


def chord_load(load: Load, span: float) -> ChordLoad:
    def with_value(value: float) -> BeamLoad:
        if load.kind == "line":
            start, end = load.start.si if load.start else 0.0, load.end.si if load.end else span
            return LineLoad(start, end, value, load.value_end.si if load.value_end else value)
        at = min(load.at.si, span) if load.at else 0.0
        if load.kind == "moment":
            return MomentLoad(at, value)
        angle = load.angle.si if load.angle else math.pi / 2
        return PointLoad(at, value * round(math.sin(angle), 15), value * round(math.cos(angle), 15))

    side: Side = "top" if getattr(load.entry, "chord", "") == "top" else "bottom"
    least = with_value(load.least.si) if load.least else None
    return ChordLoad(side, load.action, with_value(load.value.si), least)


def load_steps(loads: Sequence[Load]) -> list[Step]:
    steps = (s for x in loads for s in (x.value, x.value_end, x.least, x.start, x.end, x.at, x.angle) if s)
    return list(dict.fromkeys(steps))


@dataclass
class _Sorted:
    """The loads of one chord: uniform over a whole panel, vertical on a node, and the rest."""

    uniform: list[list[Term]]
    on_node: list[list[Term]]
    rest: list[BeamLoad] = field(default_factory=list)
    rest_of: list[Load] = field(default_factory=list)


def _sort(outline: Outline, loads: Sequence[Load], side: Side) -> _Sorted:
    result, x = _Sorted([[] for _ in outline.widths], [[] for _ in outline.heights]), outline.places
    for load in loads:
        placed = chord_load(load, outline.span)
        if placed.side != side:
            continue
        own, rest = placed.load, [placed.load]
        if isinstance(own, LineLoad) and load.value_end is None:
            full = [
                r
                for r in range(outline.n)
                if own.start - ON_A_NODE <= x[r] and x[r + 1] <= own.end + ON_A_NODE
            ]
            for r in full:
                result.uniform[r].append(Term(load.value))
            if full:
                ends = (own.start, x[full[0]]), (x[full[-1] + 1], own.end)
                rest = [own.between(start, end) for start, end in ends if end - start > ON_A_NODE]
        elif isinstance(own, PointLoad) and load.angle is None:
            for j in (j for j, place in enumerate(x) if abs(place - own.at) <= ON_A_NODE):
                result.on_node[j].append(Term(load.value))
                rest = []
        result.rest += rest
        result.rest_of += [load] if rest else []
    return result


def write_node_loads(
    stages: Stages, analysis: Analysis, loads: Sequence[Load]
) -> tuple[Loading, dict[Side, list[Value]]]:
    """Also gives each panel's uniform load. The clamping moments so far are those of the other loads."""
    chords = {side: _Chord(stages, analysis, _sort(analysis.outline, loads, side), side) for side in SIDES}
    uniform = {side: chord.uniform() for side, chord in chords.items()}
    loading = Loading(
        {side: chord.vertical(uniform[side]) for side, chord in chords.items()},
        {side: chord.horizontal() for side, chord in chords.items()},
        {side: chord.clamped() for side, chord in chords.items()},
    )
    ledger, posts = stages.ledger, range(stages.system.n + 1)
    sums = [ledger.post(j).quiet("K_#", loading.vertical(j), "Knotenlasten des Pfostens") for j in posts]
    ledger.column("x_#", stages.system.places)
    columns = ["x_#", "K_o_#_H", "K_u_#_H", "K_o_#", "K_u_#", "K_#", "K_h_o_#", "K_h_u_#"]
    ledger.table("Knotenlasten bei Vollbelastung", "", columns, posts=posts)
    return replace(loading, sums=sums), uniform


class _Chord:
    def __init__(self, stages: Stages, analysis: Analysis, loads: _Sorted, side: Side) -> None:
        self.stages, self.ledger, self.system = stages, stages.ledger, stages.system
        self.loads, self.side = loads, side
        self.outline, self.x, self.name = analysis.outline, LETTER[side], PART_NAMES[side]
        on_frame = analysis.cases.on_frame((side, load) for load in loads.rest)
        self.rest = Spread.of(self.outline, analysis.stations, [on_frame]).loading(self.outline)

    def uniform(self) -> list[Value]:
        """Per horizontal length. Panels with the same terms share one step."""
        known: dict[tuple[object, ...], Value] = {}
        result = []
        for r, (panel, terms) in enumerate(zip(self.stages.panels, self.loads.uniform, strict=True)):
            weight, cos = self._weight(self.side, r), panel.chords[self.side].slope.cos
            key = (*(term.expr for term in terms), bare(weight), cos if weight else 1)
            if key not in known:
                step, label = Entry(self.ledger, r + 1, shown=not known), f"Gleichlast, {self.name} {r + 1}"
                known[key] = step(f"q_{self.x}_#", sum(terms) + weight / cos if weight else sum(terms), label)
            result.append(known[key])
        return result

    def vertical(self, q: Sequence[Value]) -> list[Value]:
        system, result = self.system, []
        for j, h in enumerate(system.heights):
            step = self.ledger.post(j) if self.side == self.ledger.focus.side else self.ledger.post(j).quiet
            label = "Anteil weiterer Lasten, nach dem Hebelgesetz"
            others = self._share(step, f"K_{self.x}_#_H", self.rest.K[self.side][j][0], label)
            spread = sum(q[r] * system.widths[r] for r in (j - 1, j) if 0 <= r < system.n)
            spread += self._weight("post", j) * h
            half = 0 if absent(spread) else spread / 2
            formula = sum(self.loads.on_node[j]) + half + others
            result.append(replace(step, copies=True)(f"K_{self.x}_#", formula, f"Knotenlast am {self.name}"))
        return result

    def horizontal(self) -> list[Value]:
        symbol, label = f"K_h_{self.x}_#", f"Waagerechte Knotenlast am {self.name}"
        return [
            self._share(self.ledger.post(j).quiet, symbol, W[0], label)
            for j, W in enumerate(self.rest.W[self.side])
        ]

    def clamped(self) -> list[tuple[Value, Value]]:
        def moment(r: int, prime: str, si: float) -> Value:
            label = "Einspannmoment weiterer Lasten"
            return self._share(self.ledger.panel(r).quiet, f"M{prime}_H_{self.x}_#", si, label, "kNm")

        ends = enumerate(self.rest.clamped[self.side])
        return [(moment(r, "'", left[0]), moment(r, "''", right[0])) for r, (left, right) in ends]

    def _weight(self, part: Part, index: int) -> Value:
        weight = self.stages.sections[self.outline.bar(part, index)].weight
        return Term(weight) if weight else 0

    def _share(self, step: Entry, symbol: str, si: float, label: str, unit: str = "kN") -> Value:
        if abs(si) < _NOTHING:
            return 0
        inputs = [*load_steps(self.loads.rest_of), *self.system.widths]
        return step.solved(symbol, si, label, "", unit, inputs)


def with_clamping(
    stages: Stages, loading: Loading, uniform: dict[Side, list[Value]], *, clear: bool
) -> Loading:
    """Add the clamping moments of the uniform loads; the more heavily loaded chord is written out."""
    ledger, widths = stages.ledger, stages.system.widths
    heavier = max(SIDES, key=lambda side: sum(abs(ledger.number(q)) for q in uniform[side]))
    ledger.loaded = {(0, heavier), (1, heavier)}
    spans = _clear_widths(stages) if clear else widths
    clamped: dict[Side, list[tuple[Value, Value]]] = {side: [] for side in SIDES}
    for side in SIDES:
        known: dict[tuple[Value, Value], Value] = {}
        label = f"Einspannmoment im {PART_NAMES[side]}"
        for r, (left, right) in enumerate(loading.clamped[side]):
            key, step = (uniform[side][r], spans[r]), Entry(ledger, r + 1, (r, side) == (0, heavier))
            formula = known[key] if key in known else clamping_moment(*key)
            known[key] = step(f"M_E_{LETTER[side]}_#", formula, label, "Gl. 74")
            share = (spans[r] / widths[r]) ** 2 if clear else 1
            clamped[side].append((known[key] + left * share, known[key] + right * share))
    return replace(loading, clamped=clamped)


def _clear_widths(stages: Stages) -> list[Value]:
    """c₁ of Gl. 74. Panels between the same posts share one step."""
    calc, girder = stages.ledger.calc, stages.system.girder
    depths: dict[float, Value] = {}
    for j in range(stages.system.n + 1):
        if (depth := girder.member("post", j).section.h) not in depths:
            amount = calc.amount(depth, "cm")
            depths[depth] = Term(calc.given(f"b_P_{j + 1}", amount, f"Breite des Pfostens {j + 1}"))
    known: dict[tuple[Value, ...], Value] = {}
    result = []
    for r, c in enumerate(stages.system.widths):
        left, right = (depths[girder.member("post", j).section.h] for j in (r, r + 1))
        if (c, left, right) not in known:
            formula = c - left / 2 if left is right else c - (left + right) / 4
            step = Entry(stages.ledger, r + 1, shown=True)
            known[c, left, right] = step("c_1_#", formula, f"Freie Spannweite, Feld {r + 1}", "Gl. 74")
        result.append(known[c, left, right])
    return result
