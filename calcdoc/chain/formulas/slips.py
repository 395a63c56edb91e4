"""Slips that leave a free formula valid and its result wrong: degrees without their sign, and minus signs."""

import math
from collections.abc import Collection, Iterator, Sequence

from calcdoc.chain.errors import InputError
from calcdoc.chain.evaluation import evaluate, si_of
from calcdoc.chain.expression import Comparison, Constant, Expr, Operation, operands_of
from calcdoc.chain.numbers import NOISE, format_number, format_utilisation
from calcdoc.chain.step import Step, steps_in
from calcdoc.chain.step_units import is_angle
from calcdoc.chain.units import NUMBER

SIGN_WARNING = "Vorzeichen im Nachweis"
TRIGONOMETRIC = ("sin", "cos", "tan", "cot")


def bare_angle(expression: Expr) -> str | None:
    """For what stands in the place of an angle: a warning if it is a bare number, an error beyond 2π."""
    if not _is_bare(expression) or not (value := si_of(expression)):
        return None
    number = format_number(value).rstrip("0").rstrip(",") if value % 1 else f"{value:.0f}"
    if abs(value) > math.tau:
        raise InputError(
            f"the bare number {number} stands for an angle, and would count as radians",
            f"Write {number}°.",
        )
    degrees = format_number(math.degrees(value))
    return f"Die Zahl {number} steht ohne Gradzeichen für einen Winkel und gilt als Bogenmaß ({degrees}°)."


def beside_angles(operands: Sequence[Expr], as_numbers: Collection[str] = ()) -> list[Expr]:
    """The bare ones of operands that are added or compared, if another is an angle.

    `as_numbers` are the ids of the steps that an empirical formula takes without their unit.
    """
    bare = [operand for operand in operands if _is_bare(operand)]
    angles = (
        is_angle(operand)
        and not any(step.id in as_numbers for step in steps_in(operand))
        and evaluate(operand)[1] == NUMBER
        for operand in operands
    )
    return bare if bare and any(angles) else []


def _is_bare(expression: Expr) -> bool:
    """Made of numbers that were typed without a unit, and without pi or an inverse function."""
    if isinstance(expression, Constant):
        return not expression.amount.unit.text
    if isinstance(expression, Step):
        return expression.kind == "given" and not expression.unit.text
    assert isinstance(expression, Operation)
    return expression.op in ("add", "neg", "mul", "div") and all(map(_is_bare, expression.args))


def sign_slip(comparison: Comparison) -> str | None:
    """A warning where a minus sign decides a check."""
    demand, limit = comparison.left, comparison.right
    if comparison.relation in (">=", ">"):
        demand, limit = limit, demand
    acting, allowed = si_of(demand), si_of(limit)
    if (allowed < 0 and steps_in(limit)) or any(si_of(divisor) < 0 for divisor in _divisors(demand)):
        return "Der Widerstand oder ein Nenner ist negativ; das Ergebnis beruht auf diesem Vorzeichen."
    if not steps_in(demand) or allowed <= 0:
        return None
    ratios = [term for term in operands_of("add", demand) if _is_ratio(term)]
    least = min([acting, *map(si_of, ratios)])
    if -least > allowed * (1 + NOISE):
        return (
            "Die Beanspruchung ist negativ und dem Betrag nach größer als ihre Grenze "
            f"(Ausnutzung {format_utilisation(-least / allowed)}); der Nachweis zählt sie nicht als Betrag."
        )
    return None


def _is_ratio(term: Expr) -> bool:
    return isinstance(term, Operation) and term.op == "div" and evaluate(term)[1] == NUMBER


def _divisors(demand: Expr) -> Iterator[Expr]:
    """Those of a quotient or a sum of quotients, also where that is a step of its own."""
    formula = demand.formula if isinstance(demand, Step) and demand.empirical is None else demand
    for term in operands_of("add", formula) if formula else ():
        if isinstance(term, Operation) and term.op == "div":
            yield term.args[1]
