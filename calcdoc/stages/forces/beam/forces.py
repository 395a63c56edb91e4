"""Loads as formulas: their resultants and their moments about a point."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcdoc.chain.expression import Expr
from calcdoc.stages.forces.beam.ruler import Ruler, coincide
from calcdoc.stages.forces.beam.terms import Term, term
from calcdoc.statics.piecewise import SAME_PLACE


@dataclass(frozen=True)
class Force:
    """`sign` is -1 for a value that counts upward, such as a reaction."""

    value: Expr
    at: float
    sign: int = 1


@dataclass(frozen=True)
class Couple:
    """`sign` is -1 for a value that counts counter-clockwise."""

    value: Expr
    at: float
    sign: int = 1


@dataclass(frozen=True)
class Spread:
    """A line load. None stands for zero at that end; a uniform load has the same object at both."""

    first: Expr | None
    last: Expr | None
    start: float
    end: float

    @property
    def uniform(self) -> Expr | None:
        return self.first if self.first is self.last else None

    def triangles(self) -> list[tuple[Expr, float, float]]:
        """Each as its peak value, the place of the peak and the place of its zero."""
        both = ((self.first, self.start, self.end), (self.last, self.end, self.start))
        return [(q, peak, zero) for q, peak, zero in both if q is not None]

    def at(self, x: float, ruler: Ruler) -> Expr | None:
        if self.uniform or coincide(x, self.start):
            return self.first
        if coincide(x, self.end):
            return self.last
        length = ruler.distance(self.start, self.end)
        if self.first and self.last:
            return ruler.ordinate(
                self.first + (self.last - self.first) * ruler.distance(self.start, x) / length, x
            )
        ((q, _, zero),) = self.triangles()
        return ruler.ordinate(q * ruler.distance(zero, x) / length, x)

    def overlaps(self, start: float, end: float) -> bool:
        left, right = max(start, self.start), min(end, self.end)
        return left < right and not coincide(left, right)

    def between(self, start: float, end: float, ruler: Ruler) -> "Spread":
        start, end = max(start, self.start), min(end, self.end)
        return Spread(self.at(start, ruler), self.at(end, ruler), start, end)


Item = Force | Couple | Spread


@dataclass(frozen=True)
class Stretch:
    """A piece of the beam, with or without what acts right on its ends."""

    start: float
    end: float
    with_start: bool = True
    with_end: bool = True

    def holds(self, x: float) -> bool:
        if abs(x - self.start) <= SAME_PLACE:
            return self.with_start and (self.with_end or self.end - self.start > SAME_PLACE)
        if abs(x - self.end) <= SAME_PLACE:
            return self.with_end
        return self.start < x < self.end

    def touches(self, item: Item) -> bool:
        return item.overlaps(self.start, self.end) if isinstance(item, Spread) else self.holds(item.at)

    def cut(self, items: Iterable[Item], ruler: Ruler) -> list[Item]:
        return [
            item.between(self.start, self.end, ruler) if isinstance(item, Spread) else item
            for item in items
            if self.touches(item)
        ]


def resultants(items: Sequence[Item], ruler: Ruler) -> list[Term]:
    """The vertical forces, downward positive."""
    terms = []
    for load in (item for item in items if isinstance(item, Spread)):
        length = ruler.distance(load.start, load.end)
        if load.first and load.last:
            terms.append(
                term(load.first, length) if load.uniform else term(load.first + load.last, length) / 2
            )
        else:
            terms += [term(q, length) / 2 for q, _, _ in load.triangles()]
    return terms + [
        term(value) * (sign * len(places)) for (value, sign), places in _equal_forces(items).items()
    ]


def moments_about(pivot: float, items: Sequence[Item], ruler: Ruler) -> list[Term]:
    """The moments, clockwise positive."""
    terms = [term(item.value) * item.sign for item in items if isinstance(item, Couple)]
    for turn, side in ((-1, Stretch(-1.0, pivot)), (1, Stretch(pivot, float("inf")))):
        loads = side.cut(items, ruler)
        for load in loads:
            if isinstance(load, Spread):
                terms += [moment * turn for moment in _line_moments(pivot, load, ruler)]
        for (value, sign), places in _equal_forces(loads).items():
            terms += [moment * (turn * sign) for moment in _force_moments(pivot, value, places, ruler)]
    return terms


def _equal_forces(items: Sequence[Item]) -> dict[tuple[Expr, int], list[float]]:
    places = defaultdict(list)
    for item in items:
        if isinstance(item, Force):
            places[item.value, item.sign].append(item.at)
    return places


def _force_moments(pivot: float, value: Expr, places: list[float], ruler: Ruler) -> list[Term]:
    """A row of equal loads at equal distances acts through its middle."""
    places = sorted(x for x in places if not coincide(x, pivot))
    if len(places) > 2 and all(coincide(b - a, places[1] - places[0]) for a, b in pairwise(places)):
        return [term(value, ruler.to_middle(pivot, places[0], places[-1])) * len(places)]
    return [term(value, ruler.distance(pivot, x)) for x in places]


def _line_moments(pivot: float, load: Spread, ruler: Ruler) -> list[Term]:
    """The load lies on one side of the pivot."""
    near = min((load.start, load.end), key=lambda x: abs(x - pivot))
    length = ruler.distance(load.start, load.end)

    def with_lever(resultant: Term, numerator: int, denominator: int) -> Term:
        """The centroid lies numerator/denominator of the length beyond the near end."""
        if coincide(near, pivot):
            return resultant * length * numerator / denominator
        return resultant * (
            ruler.distance(pivot, near) + (term(length) * numerator / denominator).magnitude()
        )

    if load.uniform:
        return [with_lever(term(load.uniform, length), 1, 2)]
    return [with_lever(term(q, length) / 2, 1 if peak == near else 2, 3) for q, peak, _ in load.triangles()]
