"""A unit load, or a train of them, that rolls over the whole beam, and off it at either end.

Its place is that of its first wheel. A section is worst off with a wheel right on it, which is found exactly.
Where the worst place has no wheel on the section (beside a hinge or a tip, in a continuous beam, for
deflections), it is the best of a fine row of places, which is within 0.2 % of the peak.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

from calcdoc.statics import polynomial
from calcdoc.statics.beam.loads import PointLoad
from calcdoc.statics.beam.moving import BESIDE, DEGREE_UNDER_THE_LOAD, SHARES, first_worst
from calcdoc.statics.beam.solver import Effect, Response, Solver
from calcdoc.statics.piecewise import SAME_PLACE, Envelope, Piecewise, Side, distinct, maximum

_PLACES_A_FIELD = 32


def wheels_on(length: float, place: float, offsets: Sequence[float]) -> list[float]:
    """Where those wheels stand that are on the beam."""
    places = (place + offset for offset in offsets)
    return [min(max(x, 0.0), length) for x in places if -SAME_PLACE <= x <= length + SAME_PLACE]


def _highest(curves: Sequence[Piecewise]) -> Piecewise:
    """By halves, since each curve adds its pieces to the result."""
    half = len(curves) // 2
    return maximum([_highest(curves[:half]), _highest(curves[half:])]) if half else curves[0]


class Train:
    def __init__(self, solver: Solver, offsets: Sequence[float]) -> None:
        self._solver, self._system, self._offsets = solver, solver.system, offsets
        self._breaks = distinct(x - offset for x in solver.breaks for offset in offsets)
        self._responses: dict[float, Response] = {}
        self._envelopes: dict[Effect, Envelope] = {}
        self._worst_places: dict[tuple[Effect, float], tuple[float, ...]] = {}

    def response(self, place: float) -> Response:
        if place not in self._responses:
            wheels = wheels_on(self._system.length, place, self._offsets)
            self._responses[place] = self._solver.solve(
                [PointLoad(self._system.snap(x), 1.0) for x in wheels]
            )
        return self._responses[place]

    def envelope(self, effect: Effect) -> Envelope:
        if effect not in self._envelopes:
            sides: tuple[Side, ...] = ("left", "right") if effect == "shear" else ("left",)
            always = [Piecewise((0.0, self._system.length), ((0.0,),))]
            always += [self._under_wheel(effect, offset, side) for offset in self._offsets for side in sides]
            upper, lower = (
                [*always, *(self.response(place).curve(effect) for place in self._places(effect, sign))]
                for sign in (1.0, -1.0)
            )
            self._envelopes[effect] = Envelope(_highest(upper), -_highest([-curve for curve in lower]))
        return self._envelopes[effect]

    def worst_place(self, effect: Effect, x: float, side: Side, sign: float) -> float:
        places = [x - offset + shift for shift in (0.0, BESIDE, -BESIDE) for offset in self._offsets]
        places += self._places(effect, sign)
        return first_worst(places, lambda place: sign * self.response(place).curve(effect)(x, side))

    def worst_place_for_reaction(self, support: int, sign: float) -> float:
        line = self._line(3, lambda response, _: response.reactions[support])
        places = [point.x + shift for shift in (0.0, BESIDE, -BESIDE) for point in line.turning_points()]
        return first_worst(places, lambda place: sign * self.response(place).reactions[support])

    def _places(self, effect: Effect, sign: float) -> tuple[float, ...]:
        """Of the fine row, only the places that are the worst for one of a row of sections."""
        if self._system.determinate and effect != "deflection":
            return self._at_nodes
        if (effect, sign) not in self._worst_places:
            shares = [index / _PLACES_A_FIELD for index in range(_PLACES_A_FIELD + 1)]
            sections: list[tuple[float, Side]] = [
                (field.start + share * field.length, "left" if share else "right")
                for field in self._system.fields
                for share in shares
            ]
            curves = {place: self.response(place).curve(effect) for place in self._fine_row}
            worst = [max(curves, key=lambda place: sign * curves[place](*section)) for section in sections]
            self._worst_places[effect, sign] = distinct([*self._at_nodes, *worst])
        return self._worst_places[effect, sign]

    @cached_property
    def _at_nodes(self) -> tuple[float, ...]:
        """A wheel on a node, or just off a tip."""
        nodes = (-BESIDE, *self._system.nodes, self._system.length + BESIDE)
        return distinct(x - offset for x in nodes for offset in self._offsets)

    @cached_property
    def _fine_row(self) -> tuple[float, ...]:
        fields, reach = self._system.fields, self._offsets[-1]
        places = [*self._at_nodes, *((field.start + field.end - reach) / 2 for field in fields)]
        for start, end in pairwise(self._breaks):
            wheels = wheels_on(self._system.length, (start + end) / 2, self._offsets)
            if shortest := min((self._system.field_at(x).length for x in wheels), default=0.0):
                count = 1 + int(_PLACES_A_FIELD * (end - start) / shortest)
                places += [start + (end - start) * index / count for index in range(1, count)]
        return distinct(places)

    def _under_wheel(self, effect: Effect, offset: float, side: Side) -> Piecewise:
        def read(response: Response, place: float) -> float:
            return response.curve(effect)(place + offset, side)

        line = self._line(DEGREE_UNDER_THE_LOAD[effect], read)
        along = Piecewise(tuple(place + offset for place in line.breaks), line.pieces)
        return along.clipped((0.0, self._system.length))

    def _line(self, degree: int, read: Callable[[Response, float], float]) -> Piecewise:
        """What `read` gives as the train moves along."""
        pieces = []
        for start, end in pairwise(self._breaks):
            steps = [(end - start) * share for share in SHARES[: degree + 1]]
            pieces.append(polynomial.through([(t, read(self.response(start + t), start + t)) for t in steps]))
        return Piecewise(self._breaks, tuple(pieces))
