"""The formulas in an input file: what they depend on, and how their names get a meaning."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from pydantic import BaseModel

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.chain.formulas.scope import Scope
from calcdoc.chain.formulas.tokens import tokens
from calcdoc.chain.quantity import Quantity
from calcdoc.project.toml_file import TomlFile
from calcdoc.stages.context import Key
from calcdoc.stages.formulas.inputs import FormulaText, is_formula
from calcdoc.stages.german import german_path

_PROSE = {"title", "note", "label", "source", "text", "heading", "reason", "caption", "preface"}
_ALWAYS_FORMULAS = {"formula", "check", "require"}


def strings(value: Any, key: Key = ()) -> Iterator[tuple[Key, str]]:
    if isinstance(value, str):
        yield key, value
    elif isinstance(value, dict | list):
        for name, item in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(item, str):
                yield (*key, name), item
            else:
                yield from strings(item, (*key, name))


def formula_texts(data: Any) -> list[tuple[Key, str]]:
    return [
        (key, text)
        for key, text in strings(data)
        if key[-1] in _ALWAYS_FORMULAS or (is_formula(text) and key[-1] not in _PROSE)
    ]


def words(formula: str, kind: str) -> list[str]:
    """Its tokens of the kind "name" or "result". A fault is left to the parser."""
    with suppress(InputError):
        return [token.text.strip("{ }") for token in tokens(formula) if token.kind == kind]
    return []


def with_scope(file: TomlFile, scope: Scope, units: str) -> TomlFile:
    """A copy in which every quantity can be read from a formula."""

    def bound(value: Any) -> Any:
        if isinstance(value, dict):
            return {name: bound(item) for name, item in value.items()}
        if isinstance(value, list):
            return [bound(item) for item in value]
        return FormulaText.of(value, scope, units) if is_formula(value) else value

    return TomlFile(file.name, bound(file.data), file.lines)


def record_other_formulas(calc: Calculation, spec: BaseModel) -> None:
    """Those whose value the position used without making it a step."""
    left = [each for each in _quantities(spec) if each.derivation and each.derivation not in calc.derived]
    if not left:
        return
    start = len(calc.body)
    for amount in left:
        label = german_path(amount.origin.key) if amount.origin else ""
        calc.settings.append(calc.given(calc.free_symbol("x"), amount, label))
    calc.put_in_front(start)


def _quantities(value: object) -> Iterator[Quantity]:
    if isinstance(value, Quantity):
        yield value
    elif isinstance(value, BaseModel):
        yield from _quantities(vars(value))
    elif isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _quantities(item)
