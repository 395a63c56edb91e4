"""Distances on the beam, expressed by the given lengths and places."""

from bisect import insort
from collections import Counter
from collections.abc import Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.step import Step
from calcdoc.statics.beam import BeamSystem
from calcdoc.statics.beam.moving import BESIDE
from calcdoc.statics.piecewise import near

# A lever shorter than this (m) is none: the single load "beside" a section stands a hair from it.
NO_LEVER = 5 * BESIDE

_Sum = dict[Step, int]


def coincide(x: float, other: float) -> bool:
    return abs(x - other) < NO_LEVER


class Ruler:
    """Each known place is a sum of steps, so the distance between two of them is a short formula."""

    def __init__(self, calc: Calculation, system: BeamSystem, lengths: Sequence[Step]) -> None:
        self._calc, self._system = calc, system
        self._places = list(system.borders)
        self._sums: dict[float, _Sum] = {x: dict(Counter(lengths[:i])) for i, x in enumerate(system.borders)}
        self._distances: dict[frozenset[tuple[Step, int]], Expr] = {}
        self._recorded: dict[str, Step] = {}
        self._count = 0

    def knows(self, x: float) -> bool:
        return near(self._places, x, NO_LEVER) is not None

    def mark(self, distance: Step, origin: float = 0.0, x: float | None = None) -> None:
        """Make known the place x, which lies `distance` from `origin`; without x, to the right of it."""
        x = origin + distance.si if x is None else x
        if not self.knows(x):
            self._sums[x] = {**self._sum(origin), distance: 1 if x >= origin else -1}
            insort(self._places, x)

    def name(self, x: float) -> str:
        """The place in a label: a support's letter, a hinge, or else its distance from the left tip."""
        for support in self._system.supports:
            if coincide(x, support.x):
                return f"⟨{support.name}⟩"
        for number, hinge in enumerate(self._system.hinges, 1):
            if coincide(x, hinge):
                return f"Gelenk {number}" if len(self._system.hinges) > 1 else "Gelenk"
        return f"⟨x⟩ = {self._calc.amount(x, 'm')}"

    def formula(self, one: float, other: float) -> Expr:
        """The distance, however long its formula."""
        parts = self._difference(one, other)
        key = frozenset(parts.items())
        if key not in self._distances:
            terms = [(n > 0, step if abs(n) == 1 else abs(n) * step) for step, n in parts.items()]
            ordered = [term for adds, term in terms if adds] + [-term for adds, term in terms if not adds]
            self._distances[key] = total(ordered or [self._calc.amount(0.0, "m")])
        return self._distances[key]

    def distance(self, one: float, other: float) -> Expr:
        """The same object for the same distance; a step of its own if it takes more than two terms."""
        short = len(self._difference(one, other)) <= 2
        return self.formula(one, other) if short else self.step(one, other)

    def step(self, one: float, other: float) -> Step:
        formula = self.formula(one, other)
        if isinstance(formula, Step):
            return formula
        left, right = sorted((one, other))
        if coincide(right - left, self._system.length):
            return self._record("l_ges", formula, "Länge des Trägers")
        return self._record("b", formula, f"Abstand von {self.name(left)} bis {self.name(right)}")

    def to_middle(self, pivot: float, first: float, last: float) -> Expr:
        """The lever of the resultant of a row of loads."""
        middle = (first + last) / 2
        if not self.knows(middle):
            if not self._calc.is_showing:
                return (self.formula(pivot, first) + self.formula(pivot, last)) / 2
            formula = (self.formula(0.0, first) + self.formula(0.0, last)) / 2
            self.mark(self._record("a_m", formula, "Stelle der Resultierenden der Lastreihe"))
        return self.distance(pivot, middle)

    def ordinate(self, formula: Expr, x: float) -> Step:
        return self._record("q_x", formula, f"Lastordinate bei {self.name(x)}")

    def _record(self, stem: str, formula: Expr, label: str) -> Step:
        key = repr(formula.tree())
        # A step that was recorded out of sight cannot serve a printed formula.
        if key not in self._recorded or (self._recorded[key].number is None and self._calc.is_showing):
            self._count += stem == "b"
            symbol = self._calc.free_symbol(f"b_{self._count}" if stem == "b" else stem)
            self._recorded[key] = self._calc.step(symbol, formula, label)
        return self._recorded[key]

    def _sum(self, x: float) -> _Sum:
        known = near(self._places, x, NO_LEVER)
        return self._sums[x if known is None else known]

    def _difference(self, one: float, other: float) -> _Sum:
        left, right = (self._sum(x) for x in sorted((one, other)))
        difference = {step: right.get(step, 0) - left.get(step, 0) for step in (*right, *left)}
        return {step: n for step, n in difference.items() if n}
