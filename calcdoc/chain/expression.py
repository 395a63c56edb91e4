"""Expression trees. One tree gives the value, the printed formula and the substitution."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.chain.record import Relation, Tree

Operand: TypeAlias = "Expr | Quantity | float"


class Expr:
    """A node. Arithmetic builds larger trees; `<=` and its kin build a Comparison for `Calculation.check`."""

    __slots__ = ()

    def tree(self) -> Tree:
        raise NotImplementedError

    def leaves(self) -> Iterator["Expr"]:
        yield self

    def __add__(self, other: Operand) -> "Expr":
        return total([self, other]) if _is_operand(other) else NotImplemented

    def __radd__(self, other: Operand) -> "Expr":
        # The built-in sum() starts with a 0 that is no part of the formula.
        return self if isinstance(other, int) and other == 0 else total([other, self])

    def __sub__(self, other: Operand) -> "Expr":
        return total([self, -as_expr(other)]) if _is_operand(other) else NotImplemented

    def __rsub__(self, other: Operand) -> "Expr":
        return as_expr(other) - self

    def __mul__(self, other: Operand) -> "Expr":
        if not _is_operand(other):
            return NotImplemented
        return Operation("mul", (*operands_of("mul", self), *operands_of("mul", as_expr(other))))

    def __rmul__(self, other: Operand) -> "Expr":
        return as_expr(other) * self

    def __truediv__(self, other: Operand) -> "Expr":
        return Operation("div", (self, as_expr(other))) if _is_operand(other) else NotImplemented

    def __rtruediv__(self, other: Operand) -> "Expr":
        return as_expr(other) / self

    def __pow__(self, other: Operand) -> "Expr":
        return Operation("pow", (self, as_expr(other)))

    def __rpow__(self, other: Operand) -> "Expr":
        return as_expr(other) ** self

    def __neg__(self) -> "Expr":
        return Operation("neg", (self,))

    def __abs__(self) -> "Expr":
        return Operation("abs", (self,))

    def __round__(self, step: "Operand | None" = None) -> "Expr":
        """To a whole number or a multiple of `step`; a half goes away from zero."""
        if isinstance(step, int):
            raise TypeError("round() takes the step to round to, like 0.01 or quantity('5 cm'), not digits")
        return rounding("round", self, step)

    def __le__(self, other: Operand) -> "Comparison":
        return Comparison(self, "<=", as_expr(other))

    def __lt__(self, other: Operand) -> "Comparison":
        return Comparison(self, "<", as_expr(other))

    def __ge__(self, other: Operand) -> "Comparison":
        return Comparison(self, ">=", as_expr(other))

    def __gt__(self, other: Operand) -> "Comparison":
        return Comparison(self, ">", as_expr(other))


@dataclass(frozen=True, slots=True, eq=False)
class Constant(Expr):
    """A number or quantity that stands in the formula itself."""

    amount: Quantity

    def tree(self) -> Tree:
        amount = self.amount
        if not amount.unit.text:
            return {"op": "number", "value": amount.si, "text": amount.number}
        unit = amount.unit.text
        return {"op": "quantity", "value": amount.value, "text": amount.number, "unit": unit, "si": amount.si}


@dataclass(frozen=True, slots=True, eq=False)
class Operation(Expr):
    op: str
    args: tuple[Expr, ...]

    def tree(self) -> Tree:
        if not self.args:
            return {"op": self.op}
        return {"op": self.op, "args": [arg.tree() for arg in self.args]}

    def leaves(self) -> Iterator[Expr]:
        for arg in self.args:
            yield from arg.leaves()


class Open(Expr):
    """A node that is decided when its formula is recorded; see `chain.formulas`."""

    __slots__ = ()


class Condition:
    """`&`, `|` and `~` stand for and, or and not, which Python does not let a class define."""

    __slots__ = ()

    def __and__(self, other: "Condition") -> "Condition":
        return Junction("and", (self, other))

    def __or__(self, other: "Condition") -> "Condition":
        return Junction("or", (self, other))

    def __invert__(self) -> "Condition":
        return Negation(self)

    def __bool__(self) -> bool:
        raise TypeError(
            "a comparison of steps is for check(), require() and if_(), and is joined with & and |; "
            "to branch in Python, compare their .si values"
        )


@dataclass(frozen=True, slots=True, eq=False)
class Comparison(Condition):
    left: Expr
    relation: Relation
    right: Expr


@dataclass(frozen=True, slots=True, eq=False)
class Junction(Condition):
    op: str
    parts: tuple[Condition, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Negation(Condition):
    condition: Condition


def _is_operand(value: object) -> bool:
    return isinstance(value, (Expr, Quantity, int, float))


def as_expr(value: Operand) -> Expr:
    if isinstance(value, Expr):
        return value
    if isinstance(value, Quantity):
        return Constant(value)
    if isinstance(value, int | float):
        return Constant(quantity(value))
    raise TypeError(f"a formula takes steps and numbers, not {value!r}; record it with given() first")


def operands_of(op: str, expr: Expr) -> tuple[Expr, ...]:
    return expr.args if isinstance(expr, Operation) and expr.op == op else (expr,)


def total(terms: Iterable[Operand]) -> Expr:
    """The flat sum of any number of terms; of none, 0."""
    flat = tuple(part for term in terms for part in operands_of("add", as_expr(term)))
    return Operation("add", flat) if len(flat) > 1 else flat[0] if flat else as_expr(0)


def _function(name: str, *args: Operand) -> Expr:
    return Operation(name, tuple(map(as_expr, args)))


pi: Expr = Operation("pi", ())


def sqrt(x: Operand) -> Expr:
    return _function("sqrt", x)


def minimum(first: Operand, *others: Operand) -> Expr:
    return _function("min", first, *others) if others else as_expr(first)


def maximum(first: Operand, *others: Operand) -> Expr:
    return _function("max", first, *others) if others else as_expr(first)


def sin(x: Operand) -> Expr:
    return _function("sin", x)


def cos(x: Operand) -> Expr:
    return _function("cos", x)


def tan(x: Operand) -> Expr:
    return _function("tan", x)


def cot(x: Operand) -> Expr:
    return _function("cot", x)


def asin(x: Operand) -> Expr:
    return _function("asin", x)


def acos(x: Operand) -> Expr:
    return _function("acos", x)


def atan(x: Operand) -> Expr:
    return _function("atan", x)


def exp(x: Operand) -> Expr:
    return _function("exp", x)


def ln(x: Operand) -> Expr:
    return _function("ln", x)


@dataclass(frozen=True, slots=True, eq=False)
class Rounding(Open):
    op: str
    value: Expr
    step: Expr


def rounding(op: str, x: Operand, step: "Operand | None") -> Expr:
    return _function(op, x) if step is None else Rounding(op, as_expr(x), as_expr(step))


def ceil(x: Operand, step: "Operand | None" = None) -> Expr:
    """The next whole number or multiple of `step`, forgiving float noise: 3.0000000001 rivets are 3."""
    return rounding("ceil", x, step)


def floor(x: Operand, step: "Operand | None" = None) -> Expr:
    return rounding("floor", x, step)
