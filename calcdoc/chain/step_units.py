"""The units of a step or check: asked for, bound by an empirical formula, or following from the inputs."""

from collections.abc import Mapping, Sequence

from calcdoc.chain.errors import InputError, quoted, suggest
from calcdoc.chain.evaluation import common_dimension, evaluate
from calcdoc.chain.expression import Comparison, Constant, Expr, Operation, operands_of
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step, plain_symbol, steps_in
from calcdoc.chain.unit_systems import UnitSystem
from calcdoc.chain.units import AREA, DEGREE, NUMBER, ONE, Dimension, Unit, parse_unit


def requested_unit(text: str, dimension: Dimension, system: UnitSystem) -> Unit:
    unit = system.role(text) or parse_unit(text)
    if unit.dimension != dimension:
        raise InputError(
            f"the value is {dimension.name}, but the unit {quoted(text)} is {unit.dimension.name}",
            f"Check the formula, or use a unit like {quoted(system.default(dimension).text)}. "
            "A formula that holds only in certain units needs `empirical`.",
        )
    return unit


def natural_unit(expression: Expr, si: float, dimension: Dimension, system: UnitSystem) -> Unit:
    if dimension == NUMBER:
        return DEGREE if is_angle(expression) else ONE
    units = [_unit_of(leaf) for leaf in expression.leaves()]
    # A sum or multiple of values in one unit stays in it.
    with_dimension = {unit for unit in units if unit.dimension != NUMBER}
    if len(with_dimension) == 1 and (only := with_dimension.pop()).dimension == dimension:
        return system.adopt(only)
    if per_length := [unit for unit in units if unit.is_area_per_length]:
        if dimension == AREA:
            return parse_unit("cm²")
        if dimension == per_length[0].dimension and len(per_length) == sum(
            u.dimension != NUMBER for u in units
        ):
            return per_length[0]
    return system.default(dimension, si, units)


def free_formula_unit(
    expression: Expr, dimension: Dimension, table_units: Sequence[Unit], system: UnitSystem
) -> Unit | None:
    """That of a table's values, or of the steps where constants have another: l + 20 cm stays in m."""
    of_steps = {step.unit for step in steps_in(expression) if step.dimension != NUMBER}
    fitting = [unit for unit in table_units if unit.dimension == dimension and dimension != NUMBER]
    fitting += [unit for unit in of_steps if len(of_steps) == 1 and unit.dimension == dimension]
    return system.adopt(fitting[0]) if fitting else None


def _unit_of(leaf: Expr) -> Unit:
    return leaf.unit if isinstance(leaf, Step) else leaf.amount.unit if isinstance(leaf, Constant) else ONE


def _is_pi(expression: Expr) -> bool:
    return isinstance(expression, Operation) and expression.op == "pi"


def is_angle(expression: Expr) -> bool:
    if not isinstance(expression, Operation):
        return _unit_of(expression).is_angle
    angles = [is_angle(arg) for arg in expression.args]
    if expression.op == "div":
        # alpha*180/pi is the number of its degrees.
        return angles == [True, False] and not any(map(_is_pi, operands_of("mul", expression.args[1])))
    if expression.op in ("add", "neg", "abs", "min", "max", "mul"):
        return any(angles)
    return expression.op in ("asin", "acos", "atan")


def check_sides(comparison: Comparison, unit: str | None, system: UnitSystem) -> tuple[Quantity, Quantity]:
    """Both sides in one unit: the one asked for, else that of the first side that is a single step."""
    expressions = comparison.left, comparison.right
    measured = [evaluate(expression) for expression in expressions]
    values, dimension = [si for si, _ in measured], common_dimension(expressions, measured, "compare")
    steps = [side for side in expressions if isinstance(side, Step)]
    if unit is not None:
        shown = requested_unit(unit, dimension, system)
    elif steps:
        shown = steps[0].unit
    else:
        shown = natural_unit(Operation("add", expressions), values[0], dimension, system)

    def side(expression: Expr, si: float) -> Quantity:
        if isinstance(expression, Step | Constant) and expression.amount.unit == shown:
            return expression.amount
        return Quantity(si, shown)

    return side(expressions[0], values[0]), side(expressions[1], values[1])


def empirical_units(
    expression: Expr, named: Mapping[str, str], result_unit: str | None, suffix: str, *, is_branch: bool
) -> dict[str, Unit]:
    """The unit in which each input enters, by step id. Every input that has a unit must be named.

    A formula that is one branch of several need not use all that are named.
    """
    inputs = steps_in(expression)
    for leaf in expression.leaves():
        if isinstance(leaf, Constant) and leaf.amount.dimension != NUMBER:
            raise InputError(
                f"an empirical formula takes bare numbers, not {quoted(leaf.amount)}",
                "Leave the unit out, or make the quantity or the look-up a step of its own.",
            )
    if result_unit is None:
        raise InputError(
            "an empirical formula needs the unit of its result", 'Add it, as in unit = "cm", or unit = "".'
        )
    by_symbol = {step.symbol: step for step in inputs}
    bound = {}
    for symbol, text in named.items():
        step = by_symbol.get(plain_symbol(symbol) + suffix) or by_symbol.get(plain_symbol(symbol))
        if step is None and is_branch:
            continue
        if step is None:
            raise InputError(
                f"`empirical` names {quoted(symbol)}, which is not in the formula", suggest(symbol, by_symbol)
            )
        step.to(text)
        bound[step.id] = parse_unit(text)
    for step in inputs:
        if step.id not in bound and step.dimension != NUMBER:
            raise InputError(
                f"`empirical` names no unit for {step.symbol}",
                f'Add it, as in {step.symbol} = "{step.unit.text}".',
            )
    return bound
