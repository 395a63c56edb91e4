"""A beam's effects for the report: each is derived for its governing load pattern, and none twice."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from calcdoc.chain.actions import Action
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.stages.forces.beam.deflection import closed_deflection
from calcdoc.stages.forces.beam.derivation import Derivation
from calcdoc.stages.forces.beam.effects import DeflectionShare, Direction, SolvedEffects
from calcdoc.stages.forces.beam.equilibrium import Equilibrium
from calcdoc.stages.forces.beam.figures import forces_figure
from calcdoc.stages.forces.beam.forces import Spread
from calcdoc.stages.forces.beam.model import Model, same
from calcdoc.stages.forces.beam.ruler import coincide
from calcdoc.stages.forces.beam.three_moments import ThreeMoments
from calcdoc.statics.beam import UNIFORM, Combination, Extreme, Pattern, Stiffness, Within

# Further load patterns would only repeat the same steps with other numbers.
_MOST_DERIVATIONS = 4


class _Printed(NamedTuple):
    effect: str
    combination: Combination
    x: float
    step: Step


class WrittenEffects(SolvedEffects):
    def __init__(self, model: Model) -> None:
        super().__init__(model.calc, model.analysis, model.lengths, model.inputs)
        self.model = model
        self._derivations: dict[Pattern, Derivation] = {}
        self._printed: list[_Printed] = []
        self._shares: list[tuple[DeflectionShare, Step]] = []
        self.first_deflection: Combination | None = None  # the first combination whose deflection is printed

    def derive(
        self, pattern: Pattern, combination: Combination, rename: Callable[[str], str], x: float
    ) -> Derivation:
        """`x` is the place of interest."""
        kind = Equilibrium if self.model.system.determinate else ThreeMoments
        self._derivations[pattern] = kind(self.model, pattern, combination, rename, x)
        return self._derivations[pattern]

    def remember(self, effect: str, combination: Combination, x: float, step: Step) -> Step:
        """Note that this step is in print, as a step or in a table."""
        self._printed.append(_Printed(effect, combination, x, step))
        return step

    def moment(
        self, symbol: str, combination: Combination, label: str, *, within: Within = None, source: str = ""
    ) -> Step:
        extreme = value, x, side = self.analysis.moment(combination).peak(within)
        step = self._recall("moment", combination, x, value)
        if step is None:
            pattern = self.analysis.pattern("moment", combination, extreme)
            derivation = self._derivation(pattern, combination, x) if value else None
            if derivation is None:
                label = self._explained(label, x, pattern)
                return super().moment(symbol, combination, label, within=within, source=source)
            step = (
                derivation.moment(x, side, symbol, label, source) if value > 0 else derivation.moment(x, side)
            )
            if step.si > 0 and not step.symbol.startswith(symbol):
                step = self.calc.step(self.calc.free_symbol(symbol), step, label, source=source)
        if step.si < 0:
            step = self.calc.step(self.calc.free_symbol(symbol), abs(step), label, source=source)
        return self._keep("moment", combination, x, step)

    def shear(
        self, symbol: str, combination: Combination, label: str, *, within: Within = None, source: str = ""
    ) -> Step:
        if one_sided := self._one_sided(combination, within):
            side_loaded = "rechts" if one_sided.value > 0 else "links"
            label += f" bei {self.model.ruler.name(one_sided.x)}, Nutzlast im Feld nur {side_loaded} davon"
            return super().shear(symbol, combination, label, within=within, source=source)
        extreme = value, x, side = self.analysis.shear(combination).peak(within)
        if step := self._recall("shear", combination, x, value):
            return step
        pattern = self.analysis.pattern("shear", combination, extreme)
        if value and (derivation := self._derivation(pattern, combination, x)):
            return self._keep(
                "shear", combination, x, derivation.absolute_shear(x, side, symbol, label, source)
            )
        return super().shear(
            symbol, combination, self._explained(label, x, pattern), within=within, source=source
        )

    def reaction(
        self, symbol: str, combination: Combination, support: int, label: str, *, source: str = ""
    ) -> Step:
        x, value = self.model.system.supports[support].x, self.analysis.reaction(combination, support).largest
        if step := self._recall("reaction", combination, x, value):
            return step
        pattern = self.analysis.reaction_pattern(combination, support)
        if derivation := self._derivation(pattern, combination, x):
            return self._keep("reaction", combination, x, derivation.reaction(support, symbol, label, source))
        return super().reaction(
            symbol, combination, support, self._explained(label, x, pattern), source=source
        )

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
        calc = self.calc
        extreme = value, x, _ = self._deflection(combination, within, direction, stiffness)
        if step := self._recall("deflection", combination, x if within else None, value / (E.si * J.si)):
            return step
        pattern = self.analysis.pattern("deflection", combination, extreme, stiffness)
        where = self._explained("", x, pattern)
        ratio = self._shear_ratio(stiffness)
        further = [ratio] if ratio else []
        if not calc.is_showing:
            f = abs(value) / (E.si * J.si)
            return self._solved(symbol, f, self._deflection_unit, label + where, source, E, J, *further)
        closed = None
        if stiffness == Stiffness(shear=ratio.si if ratio else 0.0):
            closed = closed_deflection(self.model, pattern, combination, extreme, E, J, ratio)
        if closed:
            formula, source = closed.formula, source or closed.source
        else:
            EJ = "EJ" if J.symbol.startswith("J") else "EI"
            how = ", mit Schubverformung" * bool(stiffness.shear) + ", abgestufter Querschnitt" * bool(
                stiffness.steps
            )
            text = f"⟨{EJ}⟩-fache {'Hebung' if value < 0 else 'Senkung'}{where}{how}"
            formula = self._solved(EJ + symbol, abs(value), "kN*m3", text, "", *further) / (E * J)
        step = calc.step(calc.free_symbol(symbol), formula, label, source=source, unit=self._deflection_unit)
        self.model.guard(step, abs(value) / (E.si * J.si), step.si)
        return self._keep("deflection", combination, x, step)

    def uniform_loads(self) -> dict[Action, Expr] | None:
        system, cases = self.model.system, self.analysis.cases
        if len(system.nodes) > 2 or system.ends != ("pinned", "pinned") or self.analysis.travels:
            return None
        loads = {}
        for action in self.analysis.actions:
            pattern = Pattern({case: 1.0 for case in cases if case.action == action})
            if any(case.lifts for case in pattern.factors):
                return None
            for item in self.model.loads.of(pattern, Combination.unfactored([action]), record=False):
                if not (
                    isinstance(item, Spread) and item.uniform and (item.start, item.end) == (0, system.length)
                ):
                    return None
                loads[action] = item.uniform
        return loads if all(si_of(load) > 0 for load in loads.values()) else None

    def draw(self, combinations: Sequence[Combination], caption: str) -> None:
        if self.calc.is_showing:
            with self.calc.detailed():
                self.calc.figure(forces_figure(self.model, combinations, caption, "_Ed"))

    def _share(self, share: DeflectionShare, E: Step, J: Step, stiffness: Stiffness, GA: Step | None) -> Step:
        calc, (action, pattern, x, sign, si) = self.calc, share
        for known, step in self._shares:
            if known.pattern == pattern and coincide(known.x, x) and same(known.si, si):
                return step
        symbol, ratio, closed = self._share_symbol(action), self._shear_ratio(stiffness), None
        if not stiffness.steps and (GA or ratio or not stiffness.shear):
            loads, extreme = Combination.unfactored([action]), Extreme(sign, x, "right")
            closed = closed_deflection(self.model, pattern, loads, extreme, E, J, ratio, GA)
        if closed:
            step = calc.step(
                calc.free_symbol(symbol), closed.formula, action.label, unit=self._deflection_unit
            )
            self.model.guard(step, si, abs(si))
        else:
            is_placed = pattern.places or (action.kind == "imposed" and len(self.model.system.fields) > 1)
            loads_there = self.model.describe(pattern) if is_placed else action.label
            label = (
                f"{'Hebung' if sign < 0 else 'Durchbiegung'} bei {self.model.ruler.name(x)}, {loads_there}"
            )
            step = self._solved(
                symbol, si, self._deflection_unit, label, "", E, J, *filter(None, [GA or ratio])
            )
        if calc.is_showing:
            self._shares.append((share, step))
        return step

    def _shear_ratio(self, stiffness: Stiffness) -> Step | None:
        return next(
            (s for s in self.calc.steps.values() if stiffness.shear and s.si == stiffness.shear), None
        )

    def _deflection(
        self, combination: Combination, within: Within, direction: Direction, stiffness: Stiffness
    ) -> Extreme:
        if self.calc.is_showing:
            self.first_deflection = self.first_deflection or combination
        return super()._deflection(combination, within, direction, stiffness)

    def _derivation(self, pattern: Pattern, combination: Combination, x: float) -> Derivation | None:
        if not self.calc.is_showing:
            return None
        if pattern in self._derivations:
            return self._derivations[pattern]
        if len(self._derivations) >= _MOST_DERIVATIONS:
            return None
        if len(self.model.system.fields) > 1 or pattern.single_load or pattern.places:
            self.calc.text(f"Laststellung für {combination.name}: {self.model.describe(pattern)}.")
        unfactored = "k" if self.model.notation.is_eurocode else "II"
        tag = unfactored if combination == self.analysis.characteristic else "Ed"
        return self.derive(pattern, combination, lambda symbol: f"{symbol}_{tag}", x)

    def _explained(self, label: str, x: float, pattern: Pattern) -> str:
        """The label of a solver result names its place and its load pattern."""
        loads = f" ({self.model.describe(pattern)})" if len(self.analysis.actions) > 1 else ""
        return f"{label} bei {self.model.ruler.name(x)}{loads}"

    def _recall(self, effect: str, combination: Combination, x: float | None, value: float) -> Step | None:
        """Without x, the same value at a symmetric place will do."""
        for printed in reversed(self._printed):
            is_it = (printed.effect, printed.combination) == (effect, combination) and (
                x is None or coincide(printed.x, x)
            )
            if is_it and same(abs(printed.step.si), abs(value)):
                return printed.step
        return None

    def _keep(self, effect: str, combination: Combination, x: float, step: Step) -> Step:
        return self.remember(effect, combination, x, step) if self.calc.is_showing else step
