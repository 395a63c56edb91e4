"""How the loads enter the girder: through stiffeners, or through the flange and its rivets into the web."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.chain.actions import Action
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.positions.plate_girder.brief import Brief
from calcdoc.positions.plate_girder.parts import Parts
from calcdoc.stages.loads.recording import Load
from calcdoc.statics.piecewise import SAME_PLACE

Factored = Callable[[Action, Expr], Expr]

NEAR = 0.10  # loads closer than this share a stiffener
_REACH = 0.30  # the length of a short line load that one stiffener takes


class Point(NamedTuple):
    x: float
    force: Expr


@dataclass(frozen=True)
class LocalLoads:
    """All by size, since a load that lifts strains the same parts. Each of `rows` may stand anywhere."""

    stiffened: dict[float, Expr]
    line: Expr | None
    rows: list[list[Point]]

    @classmethod
    def of(cls, brief: Brief, p: Parts[float], factored: Factored, single: Expr | None) -> "LocalLoads":
        """A line load that is no longer than the web is high counts as concentrated."""
        loads, length = brief.beam.loads, brief.length
        lines = [load for load in loads if load.kind == "line"]
        short = [load for load in lines if _run(load, lines, length) <= min(p.h_0, length / 2) * (1 + NOISE)]
        reach = _REACH if brief.stiffens_loads else 2 * p.h_w
        points = [point for load in short for point in _pieces(load, length, reach, factored)]
        rows = [[Point(0.0, single)]] if single else []
        for load in (load for load in loads if load.kind == "point"):
            force = factored(load.action, _size(load))
            if load.travels:
                rows.append([Point(offset, force) for offset in load.wheels])
            elif load.at:
                points.append(Point(load.at.si, force))
        supports = [support.x for support in brief.beam.analysis.system.supports]
        points = [
            each for each in points if si_of(each.force) and all(abs(each.x - x) > NEAR for x in supports)
        ]
        line = _densest([load for load in lines if all(load is not each for each in short)], length, factored)
        if brief.stiffens_loads:
            return cls(_gathered(points), line, rows)
        return cls({}, line, [*rows, points] if points else rows)

    def heaviest(self, length: float) -> Expr | None:
        """The most that the loads without a stiffener put on this length."""
        forces = []
        for row in self.rows:
            groups = ([p.force for p in row if 0 <= p.x - first.x < length] for first in row)
            forces += max(groups, key=lambda group: sum(map(si_of, group)))
        return total(forces) if any(map(si_of, forces)) else None

    def per_length(self, length: Expr, reach: float | None = None) -> Expr | None:
        """The line load, and the point loads within `reach` spread over `length`."""
        points = self.heaviest(reach or si_of(length))
        terms = [term for term in (self.line, points / length if points else None) if term]
        return total(terms) if terms else None


def _size(load: Load) -> Expr:
    value = max(filter(None, (load.value, load.value_end, load.least)), key=lambda step: abs(step.si))
    return value if value.si >= 0 else abs(value)


def _extent(load: Load, length: float) -> tuple[float, float]:
    return load.start.si if load.start else 0.0, load.end.si if load.end else length


def _run(load: Load, lines: Sequence[Load], length: float) -> float:
    """Its length together with those of its action that carry it on without a jump."""
    (start, end), first, last = _extent(load, length), load.value.si, (load.value_end or load.value).si
    peers = sorted((each for each in lines if each.action == load.action), key=lambda q: _extent(q, length))
    for other in peers:
        if abs(_extent(other, length)[0] - end) <= SAME_PLACE and math.isclose(other.value.si, last):
            end, last = _extent(other, length)[1], (other.value_end or other.value).si
    for other in reversed(peers):
        joins = math.isclose((other.value_end or other.value).si, first)
        if abs(_extent(other, length)[1] - start) <= SAME_PLACE and joins:
            start, first = _extent(other, length)[0], other.value.si
    return end - start


def _pieces(load: Load, length: float, reach: float, factored: Factored) -> Iterator[Point]:
    start, end = _extent(load, length)
    count = max(1, math.ceil((end - start) / reach * (1 - NOISE)))
    piece, value = (end - start) / count, _size(load)
    if count == 1 and load.value_end:
        value = (abs(load.value) + abs(load.value_end)) / 2
    force = factored(load.action, value * Quantity.from_si(piece, "m"))
    return (Point(start + (index + 0.5) * piece, force) for index in range(count))


def _gathered(points: Sequence[Point]) -> dict[float, Expr]:
    groups: list[list[Point]] = []
    for point in sorted(points, key=lambda point: point.x):
        if groups and point.x - groups[-1][0].x <= NEAR:
            groups[-1].append(point)
        else:
            groups.append([point])
    return {round((group[0].x + group[-1].x) / 2, 6): total(p.force for p in group) for group in groups}


def _densest(lines: Sequence[Load], length: float, factored: Factored) -> Expr | None:
    sized = [(_extent(q, length), factored(q.action, _size(q))) for q in lines if si_of(_size(q))]
    groups = ([q for (start, end), q in sized if start <= x + SAME_PLACE < end] for (x, _), _ in sized)
    densest = max(groups, key=lambda group: sum(map(si_of, group)), default=None)
    return total(densest) if densest else None
