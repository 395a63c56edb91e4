"""A tree as mathematicians write it: which brackets it needs, and where it may break."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from calcdoc.chain.numbers import MINUS
from calcdoc.chain.quantity import with_unit
from calcdoc.chain.record import Tree
from calcdoc.report.fonts import RAISED
from calcdoc.report.formula.trees import Steps
from calcdoc.report.symbols import Span, span_text, symbol_spans

Node: TypeAlias = "Word | Operator | Row | Ratio | Power | Root | Fenced"

_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "round": "rund"}
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_BARE_NUMBER = re.compile("[0-9,\u202f]+")


@dataclass(frozen=True, slots=True)
class Word:
    spans: tuple[Span, ...]
    step: str = ""
    bold: bool = False


@dataclass(frozen=True, slots=True)
class Operator:
    """A line may break before it, at the price of `penalty`."""

    text: str
    penalty: int


@dataclass(frozen=True, slots=True)
class Row:
    items: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Ratio:
    """`on_one_line` is the same with a slash."""

    above: Node
    below: Node

    @property
    def on_one_line(self) -> Row:
        above = bracketed(self.above) if _is_sum(self.above) or isinstance(self.above, Ratio) else self.above
        is_single = isinstance(self.below, Fenced | Root | Power) or (
            isinstance(self.below, Word) and "\u00a0" not in self.below.spans[0].text
        )
        return Row((above, Operator("/", 30), self.below if is_single else bracketed(self.below)))


@dataclass(frozen=True, slots=True)
class Power:
    base: Node
    exponent: Node

    @property
    def raised_digits(self) -> str | None:
        """A whole exponent as characters like ², which can be searched for."""
        text = linear(self.exponent)
        return "".join(RAISED[c] for c in text) if re.fullmatch(f"{MINUS}?[0-9]+", text) else None


@dataclass(frozen=True, slots=True)
class Root:
    radicand: Node


@dataclass(frozen=True, slots=True)
class Fenced:
    fences: str
    inner: Node


def word(text: str, step: str = "", *, bold: bool = False) -> Word:
    return Word((Span(text),), step, bold)


def bracketed(node: Node) -> Fenced:
    return Fenced("()", node)


def notation(tree: Tree, steps: Steps) -> Node:
    op, args = tree["op"], tree.get("args", [])
    if not args:
        return _leaf(tree, steps)
    if op == "add":
        return _sum(args, steps)
    if op == "mul":
        factors = [_operand(arg, steps, first=not index) for index, arg in enumerate(args)]
        return _joined(factors, Operator(" · ", 25))
    if op == "neg":
        return Row((word(MINUS), _operand(args[0], steps)))
    if op == "div":
        return Ratio(_whole(args[0], steps), _whole(args[1], steps))
    if op == "pow":
        return Power(_base(args[0], steps), notation(args[1], steps))
    if op == "sqrt":
        return Root(_whole(args[0], steps))
    inner = _joined([notation(arg, steps) for arg in args], Operator("; ", 6))
    if op in _FENCES:
        return Fenced(_FENCES[op], inner)
    return Row((word(_NAMES.get(op, op)), bracketed(inner)))


def linear(node: Node) -> str:
    """On one line of plain text."""
    match node:
        case Word(spans):
            return "".join(map(span_text, spans))
        case Operator(text):
            return text
        case Row(items):
            return "".join(
                f"({linear(item)})" if _needs_shelter(item, node) else linear(item) for item in items
            )
        case Ratio():
            return linear(node.on_one_line)
        case Power(base, exponent):
            return linear(base) + (node.raised_digits or f"^({linear(exponent)})")
        case Root(radicand):
            return f"√({linear(radicand)})"
        case Fenced(fences, inner):
            return fences[0] + linear(inner) + fences[1]


def reads_well_flat(node: Node, quotient: bool = False) -> bool:
    """Whether each fraction in it divides by one symbol or bare number, and holds no other.

    With `quotient`, the whole may also be one value over another.
    """
    match node:
        case Ratio(Word(), Word()) if quotient:
            return True
        case Ratio(above, below):
            is_bare = isinstance(below, Word) and "\u00a0" not in linear(below)
            return is_bare and not _has_ratio(above)
        case _:
            return all(map(reads_well_flat, _parts(node)))


def _has_ratio(node: Node) -> bool:
    return isinstance(node, Ratio) or any(map(_has_ratio, _parts(node)))


def _parts(node: Node) -> tuple[Node, ...]:
    match node:
        case Row(items):
            return items
        case Power(inner, _) | Root(inner) | Fenced(_, inner):
            return (inner,)
        case _:
            return ()


def _needs_shelter(item: Node, row: Row) -> bool:
    """Between factors, a/b · c could be read in two ways."""
    return isinstance(item, Ratio) and is_product(row)


def is_product(row: Row) -> bool:
    return any(isinstance(item, Operator) and item.text == " · " for item in row.items)


def _is_sum(node: Node) -> bool:
    return isinstance(node, Row) and any(
        isinstance(item, Operator) and item.text in (" + ", f" {MINUS} ") for item in node.items
    )


def _leaf(tree: Tree, steps: Steps) -> Word:
    if tree["op"] == "step":
        return Word(symbol_spans(steps[tree["id"]]["symbol"]), tree["id"])
    if tree["op"] == "pi":
        return word("π")
    return word(with_unit(tree["text"], tree.get("unit", "")), tree.get("id", ""))


def _sum(terms: Sequence[Tree], steps: Steps) -> Row:
    items: list[Node] = [_operand(terms[0], steps, first=True)]
    for term in terms[1:]:
        subtracted = term["op"] == "neg"
        sign = Operator(f" {MINUS} " if subtracted else " + ", 4)
        items += [sign, _operand(term["args"][0] if subtracted else term, steps)]
    return Row(tuple(items))


def _joined(parts: Sequence[Node], operator: Operator) -> Node:
    items = [item for part in parts for item in (operator, part)][1:]
    return items[0] if len(items) == 1 else Row(tuple(items))


def _operand(tree: Tree, steps: Steps, *, first: bool = False) -> Node:
    """A term or factor. Only the first may start with a minus sign."""
    node = notation(tree, steps)
    needs_brackets = tree["op"] == "add" or _is_negative_value(tree) or (not first and _starts_negated(tree))
    return bracketed(node) if needs_brackets else node


def _whole(tree: Tree, steps: Steps) -> Node:
    node = notation(tree, steps)
    return bracketed(node) if _is_negative_value(tree) else node


def _base(tree: Tree, steps: Steps) -> Node:
    node = notation(tree, steps)
    is_plain = tree["op"] in ("step", "pi", *_FENCES) or (
        isinstance(node, Word) and _BARE_NUMBER.fullmatch(node.spans[0].text)
    )
    return node if is_plain else bracketed(node)


def _is_negative_value(tree: Tree) -> bool:
    return tree.get("text", "").startswith(MINUS)


def _starts_negated(tree: Tree) -> bool:
    return tree["op"] == "neg" or (tree["op"] == "mul" and _starts_negated(tree["args"][0]))
