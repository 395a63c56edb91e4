"""The open nodes of a formula. None of them reaches the record: `Deciding` puts what holds in their place."""

from collections.abc import Iterator
from dataclasses import dataclass

from calcdoc.chain.expression import (
    Comparison,
    Condition,
    Expr,
    Junction,
    Negation,
    Open,
    Operand,
    Operation,
    Rounding,
    as_expr,
)
from calcdoc.chain.formulas.table import Table


@dataclass(frozen=True, slots=True, eq=False)
class Name(Open):
    """A symbol or a choice."""

    name: str


@dataclass(frozen=True, slots=True, eq=False)
class Result(Open):
    """A result of another position: {3.l}."""

    ref: str


@dataclass(frozen=True, slots=True, eq=False)
class Word(Open):
    """Text in quotes: a value of a choice, or a key of a table."""

    text: str


@dataclass(frozen=True, slots=True, eq=False)
class Branch(Open):
    condition: Condition
    then: Expr
    otherwise: Expr


@dataclass(frozen=True, slots=True, eq=False)
class Lookup(Open):
    table: Table | str
    keys: tuple[Expr, ...]


@dataclass(frozen=True, slots=True, eq=False)
class IsYes(Condition):
    """A yes/no input that stands alone as a condition."""

    name: str


@dataclass(frozen=True, slots=True, eq=False)
class IsGiven(Condition):
    name: str


Node = Expr | Condition


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, in every branch."""
    yield node
    for child in _children(node):
        yield from walk(child)


def _children(node: Node) -> tuple[Node, ...]:
    match node:
        case Operation(_, args) | Lookup(_, args):
            return args
        case Branch(condition, then, otherwise):
            return condition, then, otherwise
        case Rounding(_, first, second) | Comparison(first, _, second):
            return first, second
        case Junction(_, parts):
            return parts
        case Negation(inner):
            return (inner,)
    return ()


def if_(condition: Condition, then: Operand, otherwise: Operand) -> Expr:
    """`then` where the condition holds. The other branch is neither evaluated nor printed."""
    if not isinstance(condition, Condition):
        raise TypeError("if_() takes a comparison of steps first, such as (a <= b) & (b <= c)")
    return Branch(condition, as_expr(then), as_expr(otherwise))


def lookup(table: Table, row: "Operand | str", column: "Operand | str | None" = None) -> Expr:
    """Numeric keys interpolate linearly, and text keys match."""
    keys = (row,) if column is None else (row, column)
    return Lookup(table, tuple(Word(key) if isinstance(key, str) else as_expr(key) for key in keys))
