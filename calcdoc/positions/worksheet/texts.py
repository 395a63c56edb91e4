"""Formulas of a worksheet that are no steps: in its texts, its sketch and its search."""

import re
from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass, replace

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.evaluation import evaluate
from calcdoc.chain.expression import Constant
from calcdoc.chain.formula_parser import read_condition, read_formula
from calcdoc.chain.formulas.deciding import Deciding
from calcdoc.chain.formulas.scope import Scope
from calcdoc.chain.numbers import without_noise
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.step_units import free_formula_unit, natural_unit
from calcdoc.chain.unit_systems import UnitSystem
from calcdoc.chain.units import Dimension

IN_BRACES = re.compile(r"\{([^{}]*)\}")


@dataclass(frozen=True)
class Evaluator:
    scope: Scope
    system: UnitSystem

    def knowing(self, values: Mapping[str, Quantity]) -> "Evaluator":
        """With further names."""
        steps = {name: Step("", name, "formula", each.si, each.unit) for name, each in values.items()}
        return replace(self, scope=replace(self.scope, steps=ChainMap(steps, dict(self.scope.steps))))

    def amount(self, formula: str) -> Quantity:
        deciding = Deciding(self.system)
        expression = deciding.expression(read_formula(formula), self.scope)
        if isinstance(expression, Step | Constant):
            return expression.amount
        si, dimension = evaluate(expression)
        unit = free_formula_unit(expression, dimension, deciding.table_units, self.system)
        unit = unit or natural_unit(expression, si, dimension, self.system)
        return Quantity(si, unit, without_noise(si) if not unit.text and si == round(si) else None)

    def si(self, formula: str, dimension: Dimension) -> float:
        amount = self.amount(formula)
        if amount.dimension != dimension and (amount.si or amount.unit.text):
            raise InputError(
                f"{quoted(formula)} is {amount.dimension.name}, not {dimension.name}",
                "Check the formula, and give numbers their unit.",
            )
        return amount.si

    def count(self, formula: str) -> int:
        number = without_noise(self.si(formula, Dimension()))
        if number < 0 or number != int(number):
            raise InputError(f"{quoted(formula)} is {number}, which is no count", "Round it with ceil().")
        return int(number)

    def holds(self, condition: str) -> bool:
        return Deciding(self.system).holds(read_condition(condition), self.scope)

    def filled(self, text: str, *, as_name: bool = False) -> str:
        """With the value of each {name} or {formula}. In a name, a choice is its key and not its text."""

        def value(match: re.Match[str]) -> str:
            choice = self.scope.choices.get(match[1].strip())
            if choice is None:
                return str(self.amount(match[1]))
            return choice.value if as_name else choice.text

        return IN_BRACES.sub(value, text)
