"""The recorded loads of a position in the three forms that a beam needs: floats, formulas and drawings."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from calcdoc.chain.actions import Action
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, cos, sin
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.stages.figures import DrawnLoad
from calcdoc.stages.forces.beam.forces import Couple, Force, Item, Spread
from calcdoc.stages.forces.beam.pattern_loads import GivenLoad
from calcdoc.stages.loads.recording import Load
from calcdoc.statics.beam import BeamLoad, BeamSystem, LineLoad, Loading, MomentLoad, PointLoad
from calcdoc.statics.beam.loads import Sense, sense_of
from calcdoc.statics.beam.train import wheels_on
from calcdoc.statics.piecewise import SAME_PLACE

_MOST_TERMS = 3


class Thrust(NamedTuple):
    """The horizontal component of an inclined load."""

    action: Action
    value: Expr
    at: float
    sense: Sense


class GivenLoads:
    def __init__(self, system: BeamSystem, loads: Sequence[Load]) -> None:
        self._system, self._loads = system, loads
        self._verticals: dict[Step, Expr] = {}

    def steps(self) -> list[Step]:
        return [
            *self.places(),
            *(
                s
                for q in self._loads
                for s in (q.value, q.value_end, q.least, q.angle, q.spacing)
                if s and s.si
            ),
        ]

    def places(self) -> list[Step]:
        return [step for load in self._loads for step in (load.start, load.end, load.at) if step]

    def loadings(self) -> list[Loading]:
        # A category without a distributed load, as on a roof, still brings its single load.
        idle = [(q, q.value) for q in self._loads if q.action.category and not (q.value.si or q.value_end)]
        return [Loading(q.action, self._floats(q, value), q.wheels) for q, value in (*self._values(), *idle)]

    def formulas(self) -> list[GivenLoad]:
        formulas, trains = [], count(1)
        for load, value in self._values():
            if item := self._item(load, value):
                sense, train = sense_of(self._floats(load, value)), next(trains) if load.travels else 0
                formulas.append(GivenLoad(load.action, item, sense, train, load.wheels))
        return formulas

    def thrusts(self) -> list[Thrust]:
        return [
            Thrust(q.action, value * cos(q.angle), self._place(q.at), sense_of(self._floats(q, value)))
            for q, value in self._values()
            if q.angle and si_of(cos(q.angle))
        ]

    def drawn(self) -> list[DrawnLoad]:
        return [each for load in self._loads for each in self._drawn(load)]

    def _drawn(self, load: Load) -> list[DrawnLoad]:
        shown = load.least if load.least and not load.value.si else load.value
        symbol, text = shown.symbol, str(shown)
        if load.entry and load.entry.triangle and load.value_end:
            symbol, text = (
                (load.value if load.value.si else load.value_end).symbol,
                text if load.value.si else "",
            )
        elif load.value_end:
            symbol, text = symbol.replace("_a", ""), f"{load.value.amount.number} … {load.value_end}"
        elif load.least and shown is load.value:
            text = f"{load.value} (min. {load.least.amount.number})"
        if load.angle and si_of(cos(load.angle)):
            text += f", {load.angle}"
        text += f" „{load.action.case}“" if load.action.case else ""
        if not load.travels:
            return [DrawnLoad(self._floats(load, shown), symbol, text)] if shown.si or load.value_end else []
        length = self._system.length
        wheels = wheels_on(length, max(0.0, (length - load.wheels[-1]) / 2), load.wheels)
        return [DrawnLoad(PointLoad(x, shown.si), symbol, f"{text}, wandernd", True) for x in wheels]

    def sketched(self) -> list[DrawnLoad]:
        """For the sketch beside the table of loads: what always acts together is drawn as one."""
        groups: dict[object, list[DrawnLoad]] = defaultdict(list)
        units = {}
        for index, (load, drawn) in enumerate((q, each) for q in self._loads for each in self._drawn(q)):
            shape = drawn.load
            if isinstance(shape, LineLoad) and not (load.value_end or load.least):
                key: object = (load.action, shape.start, shape.end, sense_of(shape))
                units[key] = load.value.unit
            elif isinstance(shape, PointLoad) and not load.travels:
                key = (shape.at, sense_of(shape))
            else:
                key = index
            groups[key].append(drawn)
        sketched = []
        for key, group in groups.items():
            first, symbols = group[0], [each.symbol for each in group]
            symbol = " + ".join(symbols if len(symbols) <= _MOST_TERMS else [symbols[0], "…", symbols[-1]])
            if key in units and isinstance(first.load, LineLoad):
                q = sum(each.load.q_start for each in group if isinstance(each.load, LineLoad))
                value = str(Quantity(q, units[key])) if group[1:] else first.value
                sketched.append(DrawnLoad(replace(first.load, q_start=q, q_end=q), symbol, value))
            else:
                is_plain = len(groups) <= _MOST_TERMS and not group[1:]
                sketched.append(first._replace(symbol=symbol, value=first.value if is_plain else ""))
        return sketched

    def _values(self) -> Iterator[tuple[Load, Step]]:
        """Each load with its value unless that is zero, and with its least value if that lifts."""
        for load in self._loads:
            least = load.least if load.least and load.least.si < min(load.value.si, 0.0) else None
            if (load.value.si or (load.value_end and load.value_end.si)) and not (
                least and load.value.si < 0
            ):
                yield load, load.value
            if least:
                yield load, least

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
