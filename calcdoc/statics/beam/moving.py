"""A unit load that may stand anywhere on some fields.

A section is worst off either with the load right on it, or with the load at one of a few fixed places: an
unloaded field feels a load elsewhere only through its end moments, so the worst places are the extrema of the
influence lines of the support moments and reactions, the hinges and the tips. Both are found exactly, because
influence lines are cubic between two nodes. Only the deflection can be slightly larger, by up to 0.2 % of its
peak, with the load a little to the side of the section.
"""

from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from itertools import pairwise

from calcdoc.statics import polynomial
from calcdoc.statics.beam.loads import PointLoad
from calcdoc.statics.beam.solver import Effect, Response, Solver
from calcdoc.statics.piecewise import NOISE, Envelope, Piecewise, Side, distinct, maximum

# A load on a support causes no shear, so "beside the support" is this far from it, in m.
BESIDE = 1e-8

DEGREE_UNDER_THE_LOAD = {"shear": 3, "moment": 4, "deflection": 7}


def first_worst(places: Sequence[float], effect: Callable[[float], float]) -> float:
    """Of equally bad places the first, so that rounding never decides."""
    values = [effect(place) for place in places]
    threshold = max(values) - NOISE * abs(max(values))
    return next(place for place, value in zip(places, values, strict=True) if value >= threshold)


class MovingLoad:
    def __init__(self, solver: Solver, fields: Collection[int]) -> None:
        self._solver = solver
        self._fields = fields
        self._responses: dict[float, Response] = {}
        self._envelopes: dict[Effect, Envelope] = {}

    def response(self, place: float) -> Response:
        if place not in self._responses:
            self._responses[place] = self._solver.solve([PointLoad(place, 1.0)])
        return self._responses[place]

    def reaction_line(self, support: int) -> Piecewise:
        return self._influence_line(3, lambda response, _: response.reactions[support])

    def envelope(self, effect: Effect) -> Envelope:
        if effect not in self._envelopes:
            degree = DEGREE_UNDER_THE_LOAD[effect]
            absent = Piecewise((0.0, self._solver.system.length), ((0.0,),))
            curves = [absent, *(self.response(place).curve(effect) for place in self._places)]
            curves.append(self._influence_line(degree, lambda r, x: r.curve(effect)(x, "left")))
            if effect == "shear":
                curves.append(self._influence_line(degree, lambda r, x: r.shear(x, "right")))
            self._envelopes[effect] = Envelope(maximum(curves), -maximum([-curve for curve in curves]))
        return self._envelopes[effect]

    def worst_place(self, effect: Effect, x: float, side: Side, sign: float) -> float:
        """Where the load stands when sign·effect at x is largest."""
        beside = [x + BESIDE, x - BESIDE] if effect == "shear" else []
        places = [place for place in (x, *beside) if self._may_stand_at(place)] + list(self._places)
        return first_worst(places, lambda place: sign * self.response(place).curve(effect)(x, side))

    def worst_place_for_reaction(self, support: int, sign: float) -> float:
        line, fields = self.reaction_line(support), self._solver.system.fields
        points = [point for index in sorted(self._fields) for point in line.turning_points(fields[index])]
        return max(points, key=lambda point: sign * point.value).x

    def _may_stand_at(self, x: float) -> bool:
        fields = self._solver.system.fields
        return any(fields[index].start <= x <= fields[index].end for index in self._fields)

    @cached_property
    def _places(self) -> tuple[float, ...]:
        system = self._solver.system
        loose = [x for x in system.nodes if not system.support_at(x)]
        places = [x for x in loose if self._may_stand_at(x)]
        for field in (system.fields[index] for index in self._fields):
            span = (field.start, field.end)
            lines = [self._line_of("moment", field.start, "right", span)]
            lines.append(self._line_of("moment", field.end, "left", span))
            # Where no moment reaches the neighbours, their tips and hinges still move.
            lines += [self._line_of("deflection", x, "left", span) for x in loose]
            extremes = [extreme for line in lines for extreme in (line.largest(span), line.least(span))]
            places += [x for value, x, _ in extremes if abs(value) > NOISE and not system.support_at(x)]
        return distinct(places)

    def _line_of(self, effect: Effect, x: float, side: Side, span: tuple[float, float]) -> Piecewise:
        return self._influence_line(3, lambda response, _: response.curve(effect)(x, side), span)

    def _influence_line(
        self,
        degree: int,
        read: Callable[[Response, float], float],
        only: tuple[float, float] | None = None,
    ) -> Piecewise:
        """What `read` gives as the load moves along; zero where the load may not stand."""
        pieces: list[polynomial.Polynomial] = []
        for start, end in pairwise(self._solver.breaks):
            middle = (start + end) / 2
            if not self._may_stand_at(middle) or (only and not only[0] < middle < only[1]):
                pieces.append((0.0,))
                continue
            offsets = [(end - start) * share for share in SHARES[: degree + 1]]
            pieces.append(
                polynomial.through([(t, read(self.response(start + t), start + t)) for t in offsets])
            )
        return Piecewise(self._solver.breaks, tuple(pieces))


# Any leading part of this list is spread over the interval, so lines of all degrees share their solutions.
SHARES = (0.02, 0.98, 0.3, 0.7, 0.5, 0.12, 0.88, 0.4)
