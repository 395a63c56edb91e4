"""Inputs that are written as formulas. They become quantities that remember the formula for `given`."""

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.formula_parser import read_formula
from calcdoc.chain.formulas.scope import Scope, Scoped, require_known
from calcdoc.chain.quantity import Derivation, Quantity
from calcdoc.chain.units import Unit


class FormulaText(str):
    """A string of an input file that starts with "=", with what its names stand for."""

    origin: Origin | None
    scope: Scope
    units: str

    @classmethod
    def of(cls, text: str, scope: Scope, units: str) -> "FormulaText":
        bound = cls(text)
        bound.origin, bound.scope, bound.units = getattr(text, "origin", None), scope, units
        return bound


def is_formula(raw: object) -> bool:
    return isinstance(raw, str) and raw.lstrip().startswith("=")


def derived_quantity(text: str, customary: Unit | None = None) -> Quantity:
    """A length that is worked out prints in the unit that is `customary` for its key."""
    if not isinstance(text, FormulaText):
        raise InputError(f"the formula {quoted(text)} cannot stand here", "Write the value itself.")
    tree, scope = read_formula(str(text)), text.scope
    require_known(tree, [*scope.steps, *scope.choices, *scope.optional], scope.tables)
    formula = Scoped(tree, scope)
    step = Calculation("", "", text.units).trial().step("x", formula)
    is_taken_whole = step.formula in step.inputs
    if customary and customary.length and not customary.force and customary.dimension == step.dimension:
        unit = step.unit if is_taken_whole else customary
    else:
        unit = step.unit
    written = step.inputs[0].amount.written if is_taken_whole and step.inputs[0].unit == unit else None
    return Quantity(step.si, unit, written, text.origin, Derivation(formula, step.si))
