"""The solved load cases of a beam: all that does not depend on its self weight, each computed once."""

from collections.abc import Iterable
from copy import copy
from functools import cached_property
from typing import NamedTuple

from calcdoc.chain.actions import Action, alternatives
from calcdoc.statics.beam.combination import Combination, LoadCase, Loading, load_cases
from calcdoc.statics.beam.loads import LineLoad, PointLoad
from calcdoc.statics.beam.moving import MovingLoad
from calcdoc.statics.beam.one_sided import shear_by_side
from calcdoc.statics.beam.solver import UNIFORM, Effect, Response, Solver, Stiffness
from calcdoc.statics.beam.system import BeamSystem
from calcdoc.statics.beam.train import Train
from calcdoc.statics.piecewise import Envelope, Piecewise, enclosing, superpose


class FactoredSingleLoad(NamedTuple):
    moving: MovingLoad
    force: float


class Travelling(NamedTuple):
    moving: Train
    force: float
    offsets: list[float]


class SolvedCases:
    def __init__(self, system: BeamSystem, loadings: Iterable[Loading]) -> None:
        self.system = system
        self.loads = load_cases(system, loadings)
        self.actions = tuple(sorted({case.action for case in self.loads}, key=lambda action: action.order))
        self._solvers: dict[Stiffness, Solver] = {}
        self._responses: dict[tuple[LoadCase | None, Stiffness], Response] = {}
        self._sums: dict[tuple[Effect, Action, Stiffness], tuple[Piecewise, Piecewise]] = {}
        self._envelopes: dict[tuple[Effect, Combination, Stiffness], Envelope | None] = {}
        self._moving: dict[tuple[Action, Stiffness], MovingLoad] = {}
        self._trains: dict[tuple[LoadCase, Stiffness], Travelling] = {}
        self._is_one_sided = False

    @cached_property
    def one_sided(self) -> "SolvedCases":
        """The same cases, but in the envelopes of shear a span's imposed load may end at the section."""
        twin = copy(self)
        twin._is_one_sided, twin._sums, twin._envelopes = True, {}, {}
        return twin

    def solver(self, stiffness: Stiffness) -> Solver:
        if stiffness not in self._solvers:
            self._solvers[stiffness] = Solver(self.system, stiffness)
        return self._solvers[stiffness]

    def response(self, case: LoadCase, stiffness: Stiffness) -> Response:
        if (case, stiffness) not in self._responses:
            self._responses[case, stiffness] = self.solver(stiffness).solve(self.loads[case])
        return self._responses[case, stiffness]

    def unit_self_weight(self, stiffness: Stiffness) -> Response:
        if (None, stiffness) not in self._responses:
            load = LineLoad(0.0, self.system.length, 1.0, 1.0)
            self._responses[None, stiffness] = self.solver(stiffness).solve([load])
        return self._responses[None, stiffness]

    def train(self, case: LoadCase, stiffness: Stiffness = UNIFORM) -> Travelling:
        if (case, stiffness) not in self._trains:
            wheels = [load for load in self.loads[case] if isinstance(load, PointLoad)]
            offsets = [wheel.at for wheel in wheels]
            moving = Train(self.solver(stiffness), offsets)
            self._trains[case, stiffness] = Travelling(moving, wheels[0].force, offsets)
        return self._trains[case, stiffness]

    def single_load(
        self, combination: Combination, stiffness: Stiffness = UNIFORM
    ) -> FactoredSingleLoad | None:
        """It may stand on the fields where its action has loads, and like them it may be absent."""
        if combination.single_load is None or combination.single_load.action not in combination.factors:
            return None
        action, force = combination.single_load
        if (action, stiffness) not in self._moving:
            fields = {case.field for case in self.loads if case.action == action and case.field is not None}
            allowed = sorted(fields) or range(len(self.system.fields))
            self._moving[action, stiffness] = MovingLoad(self.solver(stiffness), allowed)
        return FactoredSingleLoad(self._moving[action, stiffness], force * combination.factors[action].high)

    def variable_envelope(
        self, effect: Effect, combination: Combination, stiffness: Stiffness
    ) -> Envelope | None:
        """The share of all but the fixed permanent loads; None if nothing else acts."""
        key = (effect, combination, stiffness)
        if key not in self._envelopes:
            self._envelopes[key] = self._variable_envelope(*key)
        return self._envelopes[key]

    def _variable_envelope(
        self, effect: Effect, combination: Combination, stiffness: Stiffness
    ) -> Envelope | None:
        shares = {
            action: share
            for action in combination.factors
            if (share := self._share(effect, action, combination, stiffness))
        }
        acting = [share for action, share in shares.items() if not action.case]
        for cases in alternatives(shares):
            acting.append(enclosing([_added([shares[action] for action in case]) for case in cases]))
        return _added(acting) if acting else None

    def _share(
        self, effect: Effect, action: Action, combination: Combination, stiffness: Stiffness
    ) -> Envelope | None:
        upper: list[tuple[float, Piecewise]] = []
        lower: list[tuple[float, Piecewise]] = []
        factors = combination.on_loads(action)
        if factors.high and action.is_variable and (parts := self._sum(effect, action, stiffness)):
            upper += [(factors.high, parts[0]), (factors.low, parts[1])]
            lower += [(factors.low, parts[0]), (factors.high, parts[1])]
        trains = [self.train(case, stiffness) for case in self.loads if case.train and case.action == action]
        moving: list[tuple[MovingLoad | Train, float]]
        moving = [(train.moving, factors.high * train.force) for train in trains if factors.high]
        if combination.single_load and combination.single_load.action == action:
            moving += filter(None, [self.single_load(combination, stiffness)])
        for load, force in moving:
            envelope = load.envelope(effect)
            upper.append((force, envelope.upper if force > 0 else envelope.lower))
            lower.append((force, envelope.lower if force > 0 else envelope.upper))
        return Envelope(superpose(upper), superpose(lower)) if upper else None

    def _sum(
        self, effect: Effect, action: Action, stiffness: Stiffness
    ) -> tuple[Piecewise, Piecewise] | None:
        """The sum of the positive parts of an action's fixed cases, and that of their negative parts."""
        key = (effect, action, stiffness)
        if key not in self._sums:
            cases = [case for case in self.loads if case.action == action and not case.train]
            if not cases:
                return None
            curves = [curve for case in cases for curve in self._curves(effect, case, stiffness)]
            positive, negative = zip(*(curve.parts() for curve in curves), strict=True)
            self._sums[key] = superpose([(1.0, p) for p in positive]), superpose([(1.0, n) for n in negative])
        return self._sums[key]

    def _curves(self, effect: Effect, case: LoadCase, stiffness: Stiffness) -> list[Piecewise]:
        """Those that can be present or absent each by itself."""
        whole = self.response(case, stiffness).curve(effect)
        if self._is_one_sided and effect == "shear" and case.field is not None:
            field = self.system.fields[case.field]
            if not field.cantilever:
                return shear_by_side(self.solver(stiffness), field, self.loads[case], whole)
        return [whole]


def _added(envelopes: list[Envelope]) -> Envelope:
    if len(envelopes) == 1:
        return envelopes[0]
    return Envelope(
        superpose([(1.0, each.upper) for each in envelopes]),
        superpose([(1.0, each.lower) for each in envelopes]),
    )
