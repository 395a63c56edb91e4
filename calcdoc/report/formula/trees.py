"""What the printer asks of an expression tree."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from calcdoc.chain.errors import InputError
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Constant, Expr, Operation
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import StepRecord, Tree, Value
from calcdoc.chain.units import NUMBER, ONE, Dimension, Unit, parse_unit

Steps = Mapping[str, StepRecord]

TRIGONOMETRIC = ("sin", "cos", "tan", "cot")
ROUNDING = ("ceil", "floor", "round")
INVERSE = ("asin", "acos", "atan")


@dataclass(frozen=True, slots=True)
class Amount:
    """A value as it is printed elsewhere on the sheets. `written` is the text of a given or constant."""

    si: float
    text: str
    unit: Unit
    written: str | None = None


def nodes(tree: Tree) -> Iterator[Tree]:
    yield tree
    for arg in tree.get("args", ()):
        yield from nodes(arg)


def is_replaced(node: Tree) -> bool:
    """Whether a substitution puts a number in its place."""
    return node["op"] in ("step", "quantity")


def key_of(leaf: Tree) -> str:
    return leaf.get("id") or f"{leaf['text']} {leaf['unit']}"


def amount_of(leaf: Tree, steps: Steps) -> Amount:
    if leaf["op"] == "quantity":
        return Amount(leaf["si"], leaf["text"], unit_of(leaf), leaf["text"])
    step = steps[leaf["id"]]
    written = step.get("written", step)["text"] if step["kind"] in ("given", "lookup") else None
    return Amount(step["si"], step["text"], unit_of(step, step["dimension"]), written)


def unit_of(value: Value | Tree, exponents: list[float] | None = None) -> Unit:
    try:
        return parse_unit(value["unit"])
    except InputError:
        # A derived unit like cm^(1/2) cannot be typed in, so its size is taken from the value.
        powers = (Fraction(power).limit_denominator(144) for power in exponents or NUMBER)
        dimension = Dimension(*(int(p) if p.denominator == 1 else p for p in powers))
        return Unit(value["unit"], value["si"] / value["value"] if value["value"] else 1.0, dimension)


def value_with(tree: Tree, leaf_value: Callable[[Tree], float]) -> float:
    """Raises InputError where the result is no number."""

    def rebuilt(node: Tree) -> Expr:
        if is_replaced(node) or node["op"] == "number":
            return Constant(Quantity(leaf_value(node) if is_replaced(node) else node["value"], ONE))
        return Operation(node["op"], tuple(map(rebuilt, node.get("args", ()))))

    return si_of(rebuilt(tree))


def angle_power(tree: Tree, is_angle: Callable[[Tree], bool]) -> float | None:
    """The power in which angles enter: 1 for α + β/2, 0 for α/β, None for α + 0,1.

    Degrees may stand in a formula only where this power is the one that the result needs.
    """
    op = tree["op"]
    if is_replaced(tree):
        return float(is_angle(tree))
    if op in INVERSE or op in TRIGONOMETRIC or "args" not in tree:
        return float(op in INVERSE)
    found = [angle_power(arg, is_angle) for arg in tree["args"] if arg.get("value") != 0 or op == "mul"]
    powers = [power for power in found if power is not None]
    if len(powers) < len(found):
        return None
    if not any(powers):
        return 0.0
    if op == "mul":
        return sum(powers)
    if op == "div":
        return powers[0] - powers[-1]
    return powers[0] if op in ("add", "neg", "abs", "min", "max") and len(set(powers)) == 1 else None
