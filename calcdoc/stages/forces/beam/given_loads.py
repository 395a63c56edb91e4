"""The recorded loads of a position in the three forms that a beam needs: floats, formulas and drawings."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcdoc.chain.actions import Action
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, cos, sin
from calcdoc.chain.step import Step
from calcdoc.stages.figures import DrawnLoad
from calcdoc.stages.forces.beam.forces import Couple, Force, Item, Spread
from calcdoc.stages.forces.beam.pattern_loads import GivenLoad
from calcdoc.stages.loads.recording import Load
from calcdoc.statics.beam import BeamLoad, BeamSystem, LineLoad, Loading, MomentLoad, PointLoad
from calcdoc.statics.piecewise import SAME_PLACE


class Thrust(NamedTuple):
    """The horizontal component of an inclined load."""

    action: Action
    value: Expr
    at: float
    relief: bool


class GivenLoads:
    def __init__(self, system: BeamSystem, loads: Sequence[Load]) -> None:
        self._system, self._loads = system, loads
        self._verticals: dict[Step, Expr] = {}

    def steps(self) -> list[Step]:
        return [
            *self.places(),
            *(s for q in self._loads for s in (q.value, q.value_end, q.least, q.angle) if s),
        ]

    def places(self) -> list[Step]:
        return [step for load in self._loads for step in (load.start, load.end, load.at) if step]

    def loadings(self) -> list[Loading]:
        # A category without a distributed load, as on a roof, still brings its single load.
        idle = [
            (q, q.value, False) for q in self._loads if q.per_area and q.action.category and not q.value.si
        ]
        values = [*self._values(), *(each for each in idle if not each[0].value_end)]
        return [Loading(load.action, self._floats(load, value), relief) for load, value, relief in values]

    def formulas(self) -> list[GivenLoad]:
        items = ((load.action, self._item(load, value), relief) for load, value, relief in self._values())
        return [GivenLoad(action, item, relief) for action, item, relief in items if item]

    def thrusts(self) -> list[Thrust]:
        return [
            Thrust(load.action, value * cos(load.angle), self._place(load.at), relief)
            for load, value, relief in self._values()
            if load.angle and si_of(cos(load.angle))
        ]

    def drawn(self) -> list[DrawnLoad]:
        drawn = []
        for load in self._loads:
            symbol, text = load.value.symbol, str(load.value)
            if load.value_end:
                symbol, text = symbol.replace("_a", ""), f"{load.value.amount.number} … {load.value_end}"
            elif load.least:
                text = f"{load.value} (min. {load.least.amount.number})"
            if load.angle and si_of(cos(load.angle)):
                text += f", {load.angle}"
            shown = load.least if load.least and not load.value.si else load.value
            drawn.append(DrawnLoad(self._floats(load, shown), symbol, text))
        return drawn

    def _values(self) -> Iterator[tuple[Load, Step, bool]]:
        """Each load with its value unless that is zero, and again with its least value if that lifts."""
        for load in self._loads:
            if load.value.si or (load.value_end and load.value_end.si):
                yield load, load.value, False
            if load.least and load.action.is_variable and load.least.si < min(load.value.si, 0.0):
                yield load, load.least, True

    def _floats(self, load: Load, value: Step) -> BeamLoad:
        if load.kind == "line":
            return LineLoad(*self._extent(load), value.si, (load.value_end or value).si)
        if load.kind == "moment":
            return MomentLoad(self._place(load.at), value.si)
        if load.angle is None:
            return PointLoad(self._place(load.at), value.si)
        return PointLoad(self._place(load.at), si_of(value * sin(load.angle)), si_of(value * cos(load.angle)))

    def _item(self, load: Load, value: Step) -> Item | None:
        if load.kind == "line":
            last = load.value_end if load.value_end and load.value_end.si != value.si else value
            return Spread(value if value.si else None, last if last.si else None, *self._extent(load))
        if load.kind == "moment":
            return Couple(value, self._place(load.at))
        if load.angle and si_of(sin(load.angle)) != 1:
            # The loads of a row must share one formula, to be recognised as equal.
            vertical = self._verticals.setdefault(value, value * sin(load.angle))
            return Force(vertical, self._place(load.at)) if si_of(vertical) else None
        return Force(value, self._place(load.at))

    def _extent(self, load: Load) -> tuple[float, float]:
        return self._place(load.start), self._place(load.end) if load.end else self._system.length

    def _place(self, step: Step | None) -> float:
        """Places that differ by rounding only become the same float."""
        x = min(step.si, self._system.length) if step else 0.0
        return next((node for node in self._system.nodes if abs(node - x) <= SAME_PLACE), round(x, 12))
