"""The words of a formula."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_FORMULA_LENGTH
from calcdoc.chain.numbers import plain_signs
from calcdoc.chain.step import plain_symbol
from calcdoc.chain.units import NAMED_UNITS

_SPELLINGS = {"**": "^", "·": "*", "⋅": "*", "×": "*", "≤": "<=", "≥": ">=", "==": "=", "≠": "!=", "<>": "!="}
_RAISED = {"²": "2", "³": "3", "⁴": "4"}
_LETTER = r"[^\W²³⁴]"
_NUMBER = r"(?:[1-9][0-9]{0,2}(?: [0-9]{3}(?![0-9]))+|[0-9]+|(?=\.[0-9]))(?:[.,][0-9]+)*(?:[eE][+-]?[0-9]+)?"


def _one_of(names: Iterable[str]) -> str:
    return rf"(?:{'|'.join(names)})(?:[²³⁴2346]|\^[2346](?![.,]?[0-9]))?(?!{_LETTER}|')"


# A unit runs on through a slash only to a length or s², so that 10 kN/t and 1 m/s divide by a symbol.
_BELOW = [name for name, unit in NAMED_UNITS.items() if unit.length and not unit.force] + [r"s(?=²|\^?2)"]
_UNIT = rf"{_one_of(filter(str.isalpha, NAMED_UNITS))}(?:/{_one_of(_BELOW)})*"
_TOKEN = re.compile(
    rf"(?P<number>{_NUMBER}(?: ?(?:[°%‰]|{_UNIT}))?)"
    rf"|(?P<name>(?![\d_]){_LETTER}(?:(?!_){_LETTER}|')*(?:_(?:{_LETTER}|'|,(?={_LETTER}))*)?)"
    r"""|(?P<text>'[^']*'|"[^"]*")|(?P<result>\{[^{}]*\})|(?P<raised>[²³⁴])"""
    r"|(?P<sign>\*\*|<=|>=|==|!=|<>|,(?=\s)|[-+*/^();<>=·⋅×≤≥≠])|(?P<stray>\S)"
)


class Token(NamedTuple):
    kind: str
    text: str


def tokens(formula: str) -> list[Token]:
    if len(formula) > MAX_FORMULA_LENGTH:
        raise InputError(
            f"the formula is longer than {MAX_FORMULA_LENGTH} characters", "Split it into several steps."
        )
    found = []
    for match in _TOKEN.finditer(plain_signs(formula)):
        kind, text = str(match.lastgroup), match[0]
        if kind == "raised":
            found += [Token("sign", "^"), Token("number", _RAISED[text])]
        else:
            found.append(Token(kind, plain_symbol(text) if kind == "name" else _SPELLINGS.get(text, text)))
    return found
