"""Envelopes and governing load patterns of a beam under its actions.

Effects are linear in the loads, so the worst pattern for a section loads exactly those cases whose own effect
has the wanted sign there. The envelope is therefore a sum of positive parts: n solutions, not 2^n.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from calcdoc.chain.actions import PERMANENT, Action, worst_choice
from calcdoc.statics.beam.cases import SolvedCases
from calcdoc.statics.beam.combination import Combination, LoadCase, Loading, Pattern
from calcdoc.statics.beam.loads import BeamLoad, LineLoad, PointLoad, vertical_share
from calcdoc.statics.beam.moving import MovingLoad
from calcdoc.statics.beam.solver import UNIFORM, Effect, Response, Stiffness
from calcdoc.statics.beam.system import BeamSystem
from calcdoc.statics.beam.train import Train, wheels_on
from calcdoc.statics.piecewise import NOISE, Envelope, Extreme, Side, superpose

_PERMANENT_CASE = LoadCase(PERMANENT)

_Read = Callable[[Response], float]
_Placing = Callable[[MovingLoad | Train, float], float]
"""Where a moving unit load stands when the effect times this sign is largest."""


class Range(NamedTuple):
    least: float
    largest: float


class _Worst(NamedTuple):
    pattern: Pattern
    value: float


class BeamAnalysis:
    """A loaded beam. Copies with another self weight share everything that has been solved."""

    def __init__(
        self, system: BeamSystem, loadings: Iterable[Loading] | SolvedCases, self_weight: float = 0.0
    ):
        self.system = system
        self.self_weight = self_weight
        self._cases = loadings if isinstance(loadings, SolvedCases) else SolvedCases(system, loadings)
        self.actions: tuple[Action, ...] = self._cases.actions
        self.characteristic = Combination.characteristic(self.actions)
        self._envelopes: dict[tuple[Effect, Combination, Stiffness], Envelope] = {}
        self._responses: dict[tuple[Pattern, Stiffness], Response] = {}

    def with_self_weight(self, self_weight: float) -> BeamAnalysis:
        return BeamAnalysis(self.system, self._cases, self_weight)

    @property
    def cases(self) -> tuple[LoadCase, ...]:
        return tuple(self._cases.loads)

    @property
    def travels(self) -> bool:
        """Whether a given point load can stand anywhere."""
        return any(case.train for case in self._cases.loads)

    @property
    def standing_loads(self) -> list[BeamLoad]:
        """All given loads that do not travel."""
        return [load for case, loads in self._cases.loads.items() if not case.train for load in loads]

    @property
    def wheel_offsets(self) -> list[float]:
        """The distances of each train's wheels from its first."""
        return sorted({x for case in self.cases if case.train for x in self._cases.train(case).offsets})

    def load_between(self, combination: Combination, start: float, end: float) -> Range:
        """The vertical load on this stretch, with as many travelling wheels as fit, without self weight."""
        forces = {
            case: sum(
                vertical_share(load, *((0.0, end - start) if case.train else (start, end))) for load in loads
            )
            for case, loads in self._cases.loads.items()
        }

        def extreme(sign: float) -> float:
            effects = {case: sign * force for case, force in forces.items()}
            effects |= {case: max(effects[case], 0.0) for case in effects if case.train}
            return sign * sum(f * effects[case] for case, f in _worst_factors(combination, effects).items())

        single = self._cases.single_load(combination)
        return Range(extreme(-1.0), extreme(1.0) + (single.force if single else 0.0))

    def moment(self, combination: Combination) -> Envelope:
        return self.envelope("moment", combination)

    def shear(self, combination: Combination) -> Envelope:
        return self.envelope("shear", combination)

    def one_sided_shear(self, combination: Combination) -> Envelope:
        """For sections inside a span, whose imposed load does most harm on one side of them only."""
        return self._one_sided.shear(combination)

    @cached_property
    def _one_sided(self) -> BeamAnalysis:
        return BeamAnalysis(self.system, self._cases.one_sided, self.self_weight)

    def deflection(self, combination: Combination, stiffness: Stiffness = UNIFORM) -> Envelope:
        """EI times the deflection."""
        return self.envelope("deflection", combination, stiffness)

    def envelope(self, effect: Effect, combination: Combination, stiffness: Stiffness = UNIFORM) -> Envelope:
        key = (effect, combination, stiffness)
        if key not in self._envelopes:
            self._envelopes[key] = self._envelope(*key)
        return self._envelopes[key]

    def _envelope(self, effect: Effect, combination: Combination, stiffness: Stiffness) -> Envelope:
        given = self._cases.response(_PERMANENT_CASE, stiffness).curve(effect)
        own = self._cases.unit_self_weight(stiffness).curve(effect)
        permanent = superpose([(1.0, given), (self.self_weight, own)])
        factors = combination.on_loads(PERMANENT)
        upper = lower = [(factors.high, permanent)]
        if factors.high != factors.low:
            positive, negative = permanent.parts()
            upper = [(factors.high, positive), (factors.low, negative)]
            lower = [(factors.low, positive), (factors.high, negative)]
        variable = self._cases.variable_envelope(effect, combination, stiffness)
        if variable:
            return Envelope(
                superpose([*upper, (1.0, variable.upper)]), superpose([*lower, (1.0, variable.lower)])
            )
        curve = superpose(upper)
        return Envelope(curve, curve if lower is upper else superpose(lower))

    def reaction(self, combination: Combination, support: int) -> Range:
        return self._range(combination, *_of_support(support))

    def clamp_moment(self, combination: Combination, support: int) -> Range:
        """By how much the bending moment rises across a fixed support, from left to right."""
        x = self.system.supports[support].x
        sides: list[tuple[Side, float]] = [("right", 1.0)] if x < self.system.length else []
        sides += [("left", -1.0)] if x > 0 else []

        def read(response: Response) -> float:
            return sum(turn * response.moment(x, side) for side, turn in sides)

        def placing(moving: MovingLoad | Train, sign: float) -> float:
            places = [moving.worst_place("moment", x, side, sign * turn) for side, turn in sides]
            return max(places, key=lambda place: sign * read(moving.response(place)))

        return self._range(combination, read, placing)

    def horizontal(self, combination: Combination) -> Range:
        """The sum of the horizontal components, which one support takes alone."""
        return self._range(combination, _horizontal, _nowhere)

    def normal_force(self, combination: Combination) -> float:
        """The largest absolute normal force anywhere in the beam."""
        held_at = self.system.anchor.x
        inclined = [
            (case, load)
            for case, loads in self._cases.loads.items()
            for load in loads
            if isinstance(load, PointLoad) and load.horizontal and load.at != held_at
        ]
        largest = 0.0
        for _, cut in inclined:
            beyond = dict.fromkeys(self.cases, 0.0)
            for case, load in inclined:
                if (load.at - held_at) / (cut.at - held_at) >= 1 - NOISE:
                    beyond[case] += load.horizontal
            for sign in (1.0, -1.0):
                effects = {case: sign * force for case, force in beyond.items()}
                factors = _worst_factors(combination, effects)
                largest = max(largest, sum(factor * effects[case] for case, factor in factors.items()))
        return largest

    def pattern(
        self, effect: Effect, combination: Combination, extreme: Extreme, stiffness: Stiffness = UNIFORM
    ) -> Pattern:
        """The loading that causes an extreme of the envelope."""
        _, x, side = extreme
        envelope = self.envelope(effect, combination, stiffness)
        above, below = (abs(curve(x, side) - extreme.value) for curve in (envelope.upper, envelope.lower))
        sign = (1.0 if extreme.value >= 0 else -1.0) if above == below else 1.0 if above < below else -1.0
        return self._worst(
            combination,
            lambda response: response.curve(effect)(x, side),
            lambda moving, towards: moving.worst_place(effect, x, side, towards),
            sign,
            stiffness,
        ).pattern

    def reaction_pattern(self, combination: Combination, support: int, sign: float = 1.0) -> Pattern:
        """The loading that causes the largest reaction, or with sign -1 the least."""
        return self._worst(combination, *_of_support(support), sign).pattern

    def horizontal_pattern(self, combination: Combination, sign: float) -> Pattern:
        return self._worst(combination, _horizontal, _nowhere, sign).pattern

    def response(self, pattern: Pattern, stiffness: Stiffness = UNIFORM) -> Response:
        if (pattern, stiffness) not in self._responses:
            self._responses[pattern, stiffness] = self._cases.solver(stiffness).solve(self.loads(pattern))
        return self._responses[pattern, stiffness]

    def loads(self, pattern: Pattern) -> list[BeamLoad]:
        loads = [load.times(f) for case, f in pattern.factors.items() for load in self._placed(case, pattern)]
        if weight := self.self_weight * pattern.factors.get(_PERMANENT_CASE, 0.0):
            loads.append(LineLoad(0.0, self.system.length, weight, weight))
        return [*loads, pattern.single_load] if pattern.single_load else loads

    def _placed(self, case: LoadCase, pattern: Pattern) -> list[BeamLoad]:
        if not case.train:
            return self._cases.loads[case]
        _, force, offsets = self._cases.train(case)
        return [
            PointLoad(x, force) for x in wheels_on(self.system.length, pattern.places.get(case, 0.0), offsets)
        ]

    def _range(self, combination: Combination, read: _Read, placing: _Placing) -> Range:
        least, largest = (self._worst(combination, read, placing, sign).value for sign in (-1.0, 1.0))
        return Range(least, largest)

    def _worst(
        self,
        combination: Combination,
        read: _Read,
        placing: _Placing,
        sign: float,
        stiffness: Stiffness = UNIFORM,
    ) -> _Worst:
        """The loading under which sign times the effect is largest."""
        cases = self._cases
        effects = {
            case: sign * read(cases.response(case, stiffness)) for case in cases.loads if not case.train
        }
        effects[_PERMANENT_CASE] += sign * self.self_weight * read(cases.unit_self_weight(stiffness))
        places = {}
        for case in cases.loads:
            if case.train and combination.on_loads(case.action).high:
                moving, force, _ = cases.train(case, stiffness)
                place = placing(moving, sign if force > 0 else -sign)
                if (effect := sign * force * read(moving.response(place))) > 0:
                    places[case], effects[case] = place, effect
        factors = _worst_factors(combination, effects)
        value, load = sum(factor * effects[case] for case, factor in factors.items()), None
        if single := cases.single_load(combination, stiffness):
            place = placing(single.moving, sign)
            if (effect := sign * single.force * read(single.moving.response(place))) > 0:
                value, load = value + effect, PointLoad(place, single.force)
        pattern = Pattern(factors, load, {case: x for case, x in places.items() if case in factors})
        return _Worst(pattern, sign * value if abs(value) > NOISE * max(map(abs, effects.values())) else 0.0)


def _of_support(support: int) -> tuple[_Read, _Placing]:
    return (
        lambda response: response.reactions[support],
        lambda moving, sign: moving.worst_place_for_reaction(support, sign),
    )


def _horizontal(response: Response) -> float:
    return response.horizontal


def _nowhere(_moving: MovingLoad | Train, _sign: float) -> float:
    """Moving loads are vertical, so for a horizontal force any place will do."""
    return 0.0


def _worst_factors(combination: Combination, effects: dict[LoadCase, float]) -> dict[LoadCase, float]:
    """A case without any effect counts as present, so that the full load governs wherever it can."""
    noise = NOISE * max(map(abs, effects.values()))
    worst: dict[LoadCase, float] = {}
    by_action = dict.fromkeys(combination.factors, 0.0)
    for case, effect in effects.items():
        factors = combination.on_loads(case.action)
        harmful = effect > noise if case.lifts else effect >= -noise
        if factor := factors.high if harmful else factors.low:
            worst[case] = factor
            by_action[case.action] += factor * effect
    chosen = worst_choice(by_action)
    return {case: factor for case, factor in worst.items() if case.action in chosen}
