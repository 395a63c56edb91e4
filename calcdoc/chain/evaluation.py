"""The value and dimension of an expression. An error never becomes a number."""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from calcdoc.chain.errors import InputError
from calcdoc.chain.expression import Constant, Expr, Operand, Operation, as_expr
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.chain.units import NUMBER, Dimension, Exponent, Unit

Measured = tuple[float, Dimension]

_CANCELLED = 1e-12
_LARGEST = 1e100


def _tangent(angle: float) -> float:
    if abs(math.cos(angle)) < _CANCELLED:
        raise ValueError(angle)
    return _snapped(math.tan(angle), angle)


def _cotangent(angle: float) -> float:
    if abs(math.sin(angle)) <= _CANCELLED * min(abs(angle), 1):
        raise ValueError(angle)
    return _snapped(math.cos(angle), 1) / math.sin(angle)


def _snapped(value: float, scale: float) -> float:
    """cos 90° and a - a' are 0, not the 1e-17 that would pass for a divisor."""
    return 0.0 if abs(value) <= _CANCELLED * abs(scale) else value


def _within_one(x: float) -> float:
    return math.copysign(1.0, x) if 1 < abs(x) <= 1 + _CANCELLED else x


PURE_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": lambda x: _snapped(math.sin(x), min(abs(x), 1)),
    "cos": lambda x: _snapped(math.cos(x), 1),
    "tan": _tangent,
    "cot": _cotangent,
    "asin": lambda x: math.asin(_within_one(x)),
    "acos": lambda x: math.acos(_within_one(x)),
    "atan": math.atan,
    "exp": math.exp,
    "ln": math.log,
    "ceil": lambda x: float(math.ceil(x - NOISE * abs(x))),
    "floor": lambda x: float(math.floor(x + NOISE * abs(x))),
    "round": lambda x: math.copysign(math.floor(abs(x) + NOISE * abs(x) + 0.5), x),
}


def si_of(expression: Operand) -> float:
    """The value of an expression in SI, without recording it."""
    return evaluate(as_expr(expression))[0]


def evaluate(expression: Expr, empirical: Mapping[str, Unit] | None = None) -> Measured:
    """With `empirical`, the steps named there enter as pure numbers in those units."""
    if isinstance(expression, Step):
        if empirical and expression.id in empirical:
            return expression.si / empirical[expression.id].factor, NUMBER
        return expression.si, expression.unit.dimension
    if isinstance(expression, Constant):
        return expression.amount.si, expression.amount.unit.dimension
    assert isinstance(expression, Operation)
    operands = [evaluate(arg, empirical) for arg in expression.args]
    try:
        value, dimension = _apply(expression, operands)
    except OverflowError:
        value, dimension = math.inf, NUMBER
    if not abs(value) < _LARGEST:
        raise InputError("the result is too large to be a number", "Check the exponents and divisors.")
    return (0.0 if abs(value) < 1 / _LARGEST else value), dimension


def _apply(operation: Operation, operands: list[Measured]) -> Measured:
    op = operation.op
    if op == "mul":
        value, dimension = operands[0]
        for factor, other in operands[1:]:
            value, dimension = value * factor, dimension.times(other)
        return value, dimension
    if op == "div":
        (above, top), (below, bottom) = operands
        if below == 0:
            raise _division_by_zero(operation.args[1])
        return above / below, top.over(bottom)
    if op in ("add", "min", "max"):
        values = [value for value, _ in operands]
        dimension = common_dimension(operation.args, operands, "add" if op == "add" else "compare")
        if op == "add":
            return _snapped(math.fsum(values), max(map(abs, values))), dimension
        return (min(values) if op == "min" else max(values)), dimension
    if op == "pi":
        return math.pi, NUMBER
    value, dimension = operands[0]
    if op == "neg":
        return -value, dimension
    if op == "abs":
        return abs(value), dimension
    if op in ("pow", "sqrt"):
        return _power(operation.args[0], operands[0], operands[1] if op == "pow" else (0.5, NUMBER))
    return _pure_function(op, value, dimension), NUMBER


def _pure_function(name: str, value: float, dimension: Dimension) -> float:
    if dimension != NUMBER and name in ("ceil", "floor", "round"):
        raise InputError(
            f"{name} of {dimension.name} needs a step of the same kind", f"Write it like {name}(b; 5 cm)."
        )
    if dimension != NUMBER:
        raise InputError(
            f"{name} takes a pure number or an angle, not {dimension.name}",
            "Divide by a quantity of the same kind, or name the units in `empirical`.",
        )
    try:
        return PURE_FUNCTIONS[name](value)
    except ValueError:
        raise InputError(
            f"{name} is not defined for {value:g}", "Check the values that go into it."
        ) from None


def _power(base_expression: Expr, base: Measured, exponent: Measured) -> Measured:
    (value, dimension), (power, power_dimension) = base, exponent
    if power_dimension != NUMBER:
        raise InputError(f"an exponent is {power_dimension.name}", "An exponent must be a pure number.")
    if value == 0 and power < 0:
        raise _division_by_zero(base_expression)
    whole = round(power)
    is_whole = abs(power - whole) <= _CANCELLED
    if value < 0 and not is_whole:
        raise InputError("root of a negative number", "Check the signs, or take abs() of it first.")
    if dimension == NUMBER:
        return math.pow(value, whole if is_whole else power), NUMBER
    ratio: Exponent = whole if is_whole else Fraction(power).limit_denominator(12)
    if abs(ratio - power) > NOISE or any(abs(float(p * ratio)) > 24 for p in dimension):
        raise InputError(
            f"{dimension.name} to the power of {power:g} has no unit",
            "Write the exponent as a fraction like (1/3), or name the units in `empirical`.",
        )
    return math.pow(value, ratio), dimension.power(ratio)


def common_dimension(expressions: Sequence[Expr], operands: Sequence[Measured], verb: str) -> Dimension:
    """The dimension that all operands share. A written 0 fits any."""
    found = None
    for expression, (value, dimension) in zip(expressions, operands, strict=True):
        if value == 0 and dimension == NUMBER and not any(isinstance(x, Step) for x in expression.leaves()):
            continue
        if found is not None and dimension != found:
            raise InputError(
                f"cannot {verb} {found.name} and {dimension.name}",
                "Check the formula and the units of its symbols, and give numbers their unit, like 0,5 m. "
                "A formula that holds only in certain units needs `empirical`.",
            )
        found = dimension
    return NUMBER if found is None else found


def _division_by_zero(divisor: Expr) -> InputError:
    symbols = ", ".join(dict.fromkeys(leaf.symbol for leaf in divisor.leaves() if isinstance(leaf, Step)))
    return InputError(
        "division by zero", f"Check the divisor{f' and its values: {symbols}' if symbols else ''}."
    )
