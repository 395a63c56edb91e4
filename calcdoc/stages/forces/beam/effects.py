"""A beam's effects as bare solver results: all that a trial candidate needs."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.stages.forces.beam.model import FORCE_UNIT, MOMENT_UNIT, same
from calcdoc.statics.beam import (
    UNIFORM,
    BeamAnalysis,
    Combination,
    Extreme,
    Field,
    Pattern,
    Stiffness,
    Within,
)

Direction = Literal["down", "up"] | None


class DeflectionShare(NamedTuple):
    """One action's unfactored loads, and what they deflect the beam by at x, counted in the sense `sign`."""

    action: Action
    pattern: Pattern
    x: float
    sign: int
    si: float


class SolvedEffects:
    """Implements `BeamEffects`."""

    def __init__(
        self, calc: Calculation, analysis: BeamAnalysis, lengths: Sequence[Step], inputs: Sequence[Step]
    ) -> None:
        self.calc, self.analysis = calc, analysis
        self._lengths, self._inputs = lengths, inputs

    def length(self, field: Field) -> Step:
        return self._lengths[field.index]

    def moment(
        self, symbol: str, combination: Combination, label: str, *, within: Within = None, source: str = ""
    ) -> Step:
        value = abs(self.analysis.moment(combination).peak(within).value)
        return self._solved(symbol, value, MOMENT_UNIT, label, source)

    def shear(
        self, symbol: str, combination: Combination, label: str, *, within: Within = None, source: str = ""
    ) -> Step:
        extreme = self._one_sided(combination, within) or self.analysis.shear(combination).peak(within)
        return self._solved(symbol, abs(extreme.value), FORCE_UNIT, label, source)

    def _one_sided(self, combination: Combination, within: Within) -> Extreme | None:
        """The shear on a part of a span under one-sided imposed load, if whole spans give less."""
        if within is None or isinstance(within, Field):
            return None
        extreme = self.analysis.one_sided_shear(combination).peak(within)
        whole = abs(self.analysis.shear(combination).peak(within).value)
        return extreme if abs(extreme.value) > whole and not same(abs(extreme.value), whole) else None

    def reaction(
        self, symbol: str, combination: Combination, support: int, label: str, *, source: str = ""
    ) -> Step:
        return self._solved(
            symbol, self.analysis.reaction(combination, support).largest, FORCE_UNIT, label, source
        )

    def normal_force(self, symbol: str, combination: Combination, label: str) -> Step:
        return self._solved(symbol, self.analysis.normal_force(combination), FORCE_UNIT, label, "")

    def deflection(
        self,
        symbol: str,
        combination: Combination,
        label: str,
        E: Step,
        J: Step,
        *,
        within: Within = None,
        direction: Direction = None,
        stiffness: Stiffness = UNIFORM,
        source: str = "",
    ) -> Step:
        f = abs(self._deflection(combination, within, direction, stiffness).value) / (E.si * J.si)
        return self._solved(symbol, f, self._deflection_unit, label, source, E, J)

    def deflection_shares(
        self,
        combination: Combination,
        E: Step,
        J: Step,
        *,
        within: Within = None,
        direction: Direction = None,
        stiffness: Stiffness = UNIFORM,
        GA: Step | None = None,
    ) -> dict[Action, Step]:
        extreme = self._deflection(combination, within, direction, stiffness)
        whole = self.analysis.pattern("deflection", combination, extreme, stiffness)
        sign, shares = -1 if extreme.value < 0 else 1, {}
        for action in self.analysis.actions:
            factors = {case: 1.0 for case in whole.factors if case.action == action}
            pattern = Pattern(factors, places={c: x for c, x in whole.places.items() if c in factors})
            value = sign * self.analysis.response(pattern, stiffness).deflection(extreme.x)
            if extreme.value and abs(value) > NOISE * abs(extreme.value):
                share = DeflectionShare(action, pattern, extreme.x, sign, value / (E.si * J.si))
                shares[action] = self._share(share, E, J, stiffness, GA)
        return shares

    def _share(self, share: DeflectionShare, E: Step, J: Step, stiffness: Stiffness, GA: Step | None) -> Step:
        return self._solved(self._share_symbol(share.action), share.si, self._deflection_unit, "", "", E, J)

    def _share_symbol(self, action: Action) -> str:
        is_alone = sum(other.letter == action.letter for other in self.analysis.actions) == 1
        return f"w_{action.letter.upper()}{'' if is_alone else action.tag[1:]}"

    def uniform_loads(self) -> dict[Action, Expr] | None:
        return None

    def draw(self, combinations: Sequence[Combination], caption: str) -> None:
        """A trial prints nothing."""

    def _deflection(
        self, combination: Combination, within: Within, direction: Direction, stiffness: Stiffness
    ) -> Extreme:
        envelope = self.analysis.deflection(combination, stiffness)
        if direction is None:
            return envelope.peak(within)
        extreme = envelope.largest(within) if direction == "down" else envelope.least(within)
        return extreme if (extreme.value > 0) == (direction == "down") else extreme._replace(value=0.0)

    @property
    def _deflection_unit(self) -> str:
        return "mm" if self.calc.system.name == "kN-m" else "cm"

    def _solved(self, symbol: str, si: float, unit: str, label: str, source: str, *further: Step) -> Step:
        symbol = self.calc.free_symbol(symbol)
        return self.calc.solved(symbol, si, unit, label, inputs=[*self._inputs, *further], source=source)
