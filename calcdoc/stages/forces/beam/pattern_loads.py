"""The loads of one pattern as formulas: what acts on the same stretch is added up first."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.step import Step, steps_in
from calcdoc.stages.forces.beam.forces import Couple, Force, Item, Spread
from calcdoc.stages.forces.beam.ruler import Ruler, coincide
from calcdoc.statics.beam import BeamSystem, Combination, LoadCase, Pattern, PointLoad
from calcdoc.statics.beam.combination import case_of
from calcdoc.statics.beam.loads import DOWN, Sense
from calcdoc.statics.beam.train import wheels_on

_Multipliers = tuple[float, ...]


class GivenLoad(NamedTuple):
    """The vertical part of a load. One that travels has the number of its `train`, and its `wheels`."""

    action: Action
    item: Item
    sense: Sense = DOWN
    train: int = 0
    wheels: tuple[float, ...] = ()


class _Share(NamedTuple):
    multipliers: _Multipliers
    value: Expr
    variable: bool


class PatternLoads:
    def __init__(
        self, calc: Calculation, system: BeamSystem, ruler: Ruler, loads: Sequence[GivenLoad]
    ) -> None:
        self._calc, self._system, self._ruler, self._loads = calc, system, ruler, loads
        self._sums: dict[tuple[_Share, ...], Expr] = {}

    def of(self, pattern: Pattern, combination: Combination, *, record: bool = True) -> list[Item]:
        """Without `record`, a sum that is no step yet stays a bracket."""
        lines: dict[tuple[float, float, bool], list[tuple[_Multipliers, Spread, bool]]] = defaultdict(list)
        singles: dict[tuple[type[Force | Couple], float], list[_Share]] = defaultdict(list)
        for load in self._loads:
            item, variable = load.item, load.action.is_variable
            if isinstance(item, Spread):
                for multipliers, part in self._parts(load, item, pattern, combination):
                    lines[part.start, part.end, bool(part.uniform)].append((multipliers, part, variable))
            elif load.train:
                case = LoadCase(load.action, None, load.sense, load.train)
                if (factors := multipliers_of(case, pattern, combination)) is not None:
                    for x in wheels_on(self._system.length, pattern.places[case], load.wheels):
                        at = self._mark(self._system.snap(x), "x_P", steps_in(item.value)[0])
                        singles[Force, at].append(_Share(factors, item.value, variable))
            elif (factors := self._multipliers(load, item.at, pattern, combination)) is not None:
                singles[type(item), item.at].append(_Share(factors, item.value, variable))
        if pattern.single_load and combination.single_load:
            singles[Force, pattern.single_load.at].append(self._single_load(pattern.single_load, combination))
        spreads = [
            Spread(
                self._sum("q", [_Share(m, part.first, v) for m, part, v in parts if part.first], record),
                self._sum("q", [_Share(m, part.last, v) for m, part, v in parts if part.last], record),
                start,
                end,
            )
            for (start, end, _), parts in sorted(lines.items(), key=lambda entry: entry[0])
        ]
        items: list[Item] = list(_joined(spreads))
        for (kind, x), shares in sorted(singles.items(), key=lambda entry: entry[0][1]):
            if value := self._sum("P" if kind is Force else "M_L", shares, record):
                items.append(kind(value, x))
        return items

    def _parts(
        self, load: GivenLoad, line: Spread, pattern: Pattern, combination: Combination
    ) -> list[tuple[_Multipliers, Spread]]:
        """A uniform load is cut at every support, to be added field by field; others only if need be."""
        fields = [field for field in self._system.fields if line.overlaps(field.start, field.end)]
        keys = [
            (self._multipliers(load, f.start, pattern, combination), line.uniform and f.index) for f in fields
        ]
        parts = []
        for (multipliers, _), group in groupby(zip(keys, fields, strict=True), key=lambda entry: entry[0]):
            run = [field for _, field in group]
            if multipliers is not None:
                parts.append((multipliers, line.between(run[0].start, run[-1].end, self._ruler)))
        return parts

    def _multipliers(
        self, load: GivenLoad, x: float, pattern: Pattern, combination: Combination
    ) -> _Multipliers | None:
        """The factors as they are printed; None if the load is absent."""
        case = case_of(load.action, self._system.field_at(x), load.sense)
        return multipliers_of(case, pattern, combination)

    def _single_load(self, load: PointLoad, combination: Combination) -> _Share:
        assert combination.single_load is not None
        action, force = combination.single_load
        calc = self._calc
        known = (s for s in calc.steps.values() if s.symbol.startswith("Q_k") and math.isclose(s.si, force))
        step = next(known, None) or calc.lookup(
            calc.free_symbol("Q_k"), calc.amount(force, "kN"), f"Einzellast, {action.label}", source=""
        )
        self._mark(load.at, "x_Q", step)
        factors = combination.factors[action]
        return _Share(tuple(f for f in (factors.unfavourable, factors.psi) if f != 1), step, True)

    def _mark(self, x: float, symbol: str, load: Step) -> float:
        """Make the place of a moving load known."""
        if not self._ruler.knows(x):
            label = f"ungünstigste Stellung von ⟨{load.symbol}⟩, vom linken Trägerende"
            self._ruler.mark(self._calc.solved(self._calc.free_symbol(symbol), x, "m", label, inputs=[load]))
        return x

    def _sum(self, stem: str, shares: list[_Share], record: bool) -> Expr | None:
        key = tuple(shares)
        if not shares:
            return None
        if len(shares) == 1 and not shares[0].multipliers:
            return shares[0].value
        known = self._sums.get(key)
        if known is None or (record and not isinstance(known, Step)):
            formula = _factored_sum(shares)
            self._sums[key] = self._step(stem, formula, shares) if record else formula
        return self._sums[key]

    def _step(self, stem: str, formula: Expr, shares: list[_Share]) -> Step:
        noun = {"q": "Streckenlast", "P": "Einzellast", "M_L": "Lastmoment"}[stem]
        permanent = not any(share.variable for share in shares)
        stem = {"q": "g", "P": "G"}.get(stem, stem) if permanent else stem
        if any(share.multipliers for share in shares):
            symbol, label = f"{stem}_d", noun
        else:
            symbol, label = f"{stem}_ges", f"{noun}, {'ständige Anteile ' if permanent else ''}zusammen"
        return self._calc.step(self._calc.free_symbol(symbol), formula, label)


def multipliers_of(case: LoadCase, pattern: Pattern, combination: Combination) -> _Multipliers | None:
    if case not in pattern.factors:
        return None
    factors = combination.factors[case.action]
    partial = factors.unfavourable if pattern.factors[case] == factors.high else factors.favourable
    return tuple(factor for factor in (partial, factors.psi) if factor != 1)


def _factored_sum(shares: list[_Share]) -> Expr:
    """Loads with the same factors share a bracket."""
    groups: dict[_Multipliers, list[Expr]] = defaultdict(list)
    for share in sorted(shares, key=lambda share: share.variable):
        groups[share.multipliers].append(share.value)
    terms = []
    for multipliers, values in groups.items():
        product = total(values)
        for factor in reversed(multipliers):
            product = factor * product
        terms.append(product)
    return total(terms)


def _joined(spreads: list[Spread]) -> list[Spread]:
    """The same uniform load on neighbouring stretches is one load again."""
    result: list[Spread] = []
    for spread in spreads:
        for index, before in enumerate(result):
            if spread.uniform and before.uniform is spread.uniform and coincide(before.end, spread.start):
                result[index] = Spread(spread.first, spread.last, before.start, spread.end)
                break
        else:
            result.append(spread)
    return result
