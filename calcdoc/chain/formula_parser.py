"""Formulas from users' text. Nothing here runs code: the text only ever becomes an expression tree."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise

from calcdoc.chain.errors import InputError, quoted, suggest
from calcdoc.chain.expression import (
    Comparison,
    Condition,
    Constant,
    Expr,
    Junction,
    Negation,
    Operation,
    pi,
    rounding,
    total,
)
from calcdoc.chain.formulas.nodes import Branch, IsGiven, IsYes, Lookup, Name, Node, Result, Word
from calcdoc.chain.formulas.scope import Scope, Scoped, require_known
from calcdoc.chain.formulas.tokens import Token, tokens
from calcdoc.chain.limits import MAX_FORMULA_DEPTH
from calcdoc.chain.quantity import quantity
from calcdoc.chain.record import Relation
from calcdoc.chain.step import Step
from calcdoc.chain.units import NUMBER

# The least and the most arguments. A name is a function only before a bracket, so any may be a symbol too.
_ARGUMENTS = {
    **dict.fromkeys(("sqrt", "abs", "sin", "cos", "tan", "cot", "asin", "acos", "atan", "exp", "ln"), (1, 1)),
    **dict.fromkeys(("min", "max"), (2, 1000)),
    **dict.fromkeys(("ceil", "floor", "round"), (1, 2)),
    "if": (3, 3),
    "lookup": (2, 3),
    "given": (1, 1),
}
_IN_WORDS = {
    (1, 1): "one argument",
    (1, 2): "a value and at most a step",
    (2, 3): "a table and one or two keys",
    (2, 1000): "two or more arguments",
    (3, 3): "a condition and two values",
}
_OTHER_NAMES = {"arcsin": "asin", "arccos": "acos", "arctan": "atan"}
_GERMAN = {"wenn": "if", "wurzel": "sqrt", "aufrunden": "ceil", "abrunden": "floor", "runden": "round"}
RESERVED = ("pi", "π")

_RELATIONS: dict[str, Relation] = {"<=": "<=", "<": "<", ">=": ">=", ">": ">", "=": "=", "!=": "="}
_END = Token("end", "")


@lru_cache(maxsize=4096)
def read_formula(text: str) -> Expr:
    """The tree with its names still open, so that one reading serves every use. It may start with "="."""
    parser = _Parser(text)
    return parser.number(parser.whole())


@lru_cache(maxsize=4096)
def read_condition(text: str) -> Condition:
    parser = _Parser(text)
    return parser.condition(parser.whole())


def read_check(text: str) -> Comparison:
    condition = read_condition(text)
    if isinstance(condition, Junction):
        raise InputError(f"{quoted(text)} holds two comparisons", "Write each as a check of its own.")
    if not isinstance(condition, Comparison) or condition.relation == "=":
        raise InputError(
            f"{quoted(text)} compares no demand with a limit", 'Write a check like "sigma <= k".'
        )
    return condition


def parse_formula(text: str, symbols: Mapping[str, Step]) -> Expr:
    """For `Calculation.step`."""
    formula = read_formula(text)
    require_known(formula, symbols, ())
    return Scoped(formula, Scope(symbols))


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = tokens(text)[::-1]
        self.text, self.depth = text, 0

    def whole(self) -> Node:
        self._accept("=")
        node = self._either()
        if self.tokens:
            raise self._unexpected(self.tokens[-1])
        return node

    def number(self, node: Node) -> Expr:
        if not isinstance(node, Expr):
            raise InputError(
                f"a condition stands for a number in {quoted(self.text)}", "Write if(condition; a; b)."
            )
        return node

    def condition(self, node: Node) -> Condition:
        if isinstance(node, Name):
            return IsYes(node.name)
        if not isinstance(node, Condition):
            raise InputError(f"{quoted(self.text)} compares nothing", 'Write a condition like "sigma <= k".')
        return node

    def _peek(self, ahead: int = 1) -> Token:
        return self.tokens[-ahead] if len(self.tokens) >= ahead else _END

    def _accept(self, *words: str) -> str:
        token = self._peek()
        return self.tokens.pop().text if token.text in words and token.kind != "stray" else ""

    def _either(self) -> Node:
        return self._joined("or", lambda: self._joined("and", self._negated))

    def _joined(self, op: str, rule: Callable[[], Node]) -> Node:
        parts = [rule()]
        while self._accept(op):
            parts.append(rule())
        return Junction(op, tuple(map(self.condition, parts))) if len(parts) > 1 else parts[0]

    def _negated(self) -> Node:
        following = self._peek(2)
        starts_a_condition = following.kind in ("name", "number") or following.text == "("
        if starts_a_condition and following.text not in ("and", "or") and self._accept("not"):
            return Negation(self.condition(self._nested(self._negated)))
        return self._compared()

    def _compared(self) -> Node:
        sides, signs = [self._sum()], []
        while sign := self._accept(*_RELATIONS):
            signs.append(sign)
            sides.append(self._sum())
        if not signs:
            return sides[0]
        parts = []
        for sign, (left, right) in zip(signs, pairwise(map(self.number, sides)), strict=True):
            comparison = Comparison(left, _RELATIONS[sign], right)
            parts.append(Negation(comparison) if sign == "!=" else comparison)
        return Junction("and", tuple(parts)) if len(parts) > 1 else parts[0]

    def _sum(self) -> Node:
        terms = [self._product()]
        while sign := self._accept("+", "-"):
            terms.append(self._product() if sign == "+" else -self.number(self._product()))
        return total(map(self.number, terms)) if len(terms) > 1 else terms[0]

    def _product(self) -> Node:
        outer = self.depth
        node = self._signed()
        while sign := self._accept("*", "/"):
            if sign == "/":
                self._deepen()
                node = self.number(node) / self.number(self._signed())
            else:
                node = self.number(node) * self.number(self._signed())
        self.depth = outer
        return node

    def _signed(self) -> Node:
        if sign := self._accept("-", "+"):
            operand = self.number(self._nested(self._signed))
            return -operand if sign == "-" else operand
        base = self._atom()
        return self.number(base) ** self.number(self._nested(self._signed)) if self._accept("^") else base

    def _atom(self) -> Node:
        token = self.tokens.pop() if self.tokens else _END
        if token.kind == "number":
            return self._constant(token.text)
        if token.kind == "text":
            return Word(token.text[1:-1])
        if token.kind == "result":
            return self._result(token.text[1:-1].strip())
        if token.text == "(":
            inner = self._nested(self._either)
            self._close()
            return inner
        if token.kind != "name":
            raise self._unexpected(token)
        if self._accept("("):
            return self._call(_OTHER_NAMES.get(token.text, token.text))
        return pi if token.text in RESERVED else Name(token.text)

    def _constant(self, text: str) -> Constant:
        amount = quantity(text)
        if amount.dimension != NUMBER and self._peek().text == "^":
            raise InputError(
                f"the power of {quoted(text)} has two readings", f"Put it in brackets: ({text})^…"
            )
        return Constant(amount)

    def _result(self, ref: str) -> Result:
        if not all(ref.rpartition(".")):
            raise InputError(f"{{{ref}}} names no result", "Write the position, a dot and the result: {3.l}.")
        return Result(ref)

    def _call(self, name: str) -> Node:
        if name not in _ARGUMENTS:
            nearest = suggest(_GERMAN.get(name.lower(), name), _ARGUMENTS)
            raise InputError(f"unknown function {quoted(name)}", f"{nearest} To multiply, write {name}*(…).")
        args = [self._nested(self._either)]
        while self._accept(";", ","):
            args.append(self._nested(self._either))
        self._close()
        least, most = _ARGUMENTS[name]
        if not least <= len(args) <= most:
            raise InputError(
                f"{name} takes {_IN_WORDS[least, most]}, not {len(args)}",
                "Split arguments by a semicolon, as in max(a; 1,5): a comma between digits is decimal.",
            )
        first, others = args[0], tuple(map(self.number, args[1:]))
        if name == "if":
            return Branch(self.condition(first), *others)
        if name in ("lookup", "given"):
            if not isinstance(first, Name):
                raise InputError(f"{name} takes a name first", "Write lookup(table; key), or given(input).")
            return Lookup(first.name, others) if name == "lookup" else IsGiven(first.name)
        if name in ("ceil", "floor", "round"):
            return rounding(name, self.number(first), others[0] if others else None)
        return Operation(name, (self.number(first), *others))

    def _close(self) -> None:
        if not self._accept(")"):
            raise self._unexpected(self._peek())

    def _nested(self, rule: Callable[[], Node]) -> Node:
        self._deepen()
        node = rule()
        self.depth -= 1
        return node

    def _deepen(self) -> None:
        self.depth += 1
        if self.depth > MAX_FORMULA_DEPTH:
            raise InputError(
                f"the formula is nested more than {MAX_FORMULA_DEPTH} deep", "Split it into several steps."
            )

    def _unexpected(self, token: Token) -> InputError:
        if token is _END:
            return InputError(
                f"the formula {quoted(self.text)} ends too early", "Add the missing value or bracket."
            )
        if token.text == ",":
            remedy = "Split arguments by a semicolon, or by a comma and a space."
        elif token.text in ("und", "oder"):
            remedy = "Write and, or."
        elif token.kind in ("name", "number") or token.text == "(":
            remedy = "Put an operator such as * before it, or check the spelling if it is a unit."
        else:
            remedy = "A formula has + - * / ^, round brackets and functions; a check adds one of <= < >= >."
        return InputError(f"unexpected {quoted(token.text)} in {quoted(self.text)}", remedy)
