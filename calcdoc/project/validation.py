"""Turns pydantic's findings into problems with file, line, key, cause and remedy."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from calcdoc.chain.errors import InputError, Origin, Problem, quoted, suggest
from calcdoc.project.toml_file import TomlFile
from calcdoc.stages.context import Key
from calcdoc.stages.german import KEYS, KEYWORDS, english

M = TypeVar("M", bound=BaseModel)

_MOST_NAMED = 200
_WRONG_TYPE = {
    "string_type": ("text", "Put it in quotes."),
    "int_type": ("a whole number", "Write it without quotes and decimals, like 2."),
    "bool_type": ("true or false", "Write it in small letters, without quotes."),
    "list_type": ("a list", "Put it in square brackets."),
    "tuple_type": ("a list", "Put it in square brackets."),
    "model_type": ("a table", "Write it as { key = value, … }."),
    "dict_type": ("a table", "Write it as { key = value, … }."),
}


def validate(model: type[M], file: TomlFile) -> M:
    """A keyword that the model refuses is tried again in English, if it is German for one that it takes."""
    data = file.data
    while True:
        try:
            return model.model_validate(data)
        except ValidationError as error:
            errors = error.errors(include_url=False)
        translated = data
        for details in errors:
            translated = _in_english(translated, details, file)
        if translated == data:
            break
        data = translated
    found = [problem for details in errors[:_MOST_NAMED] for problem in _problems(details, model, file)]
    found.sort(key=lambda p: (p.origin and p.origin.line) or 0)
    if len(errors) > _MOST_NAMED:
        found.append(
            Problem(f"{len(errors) - _MOST_NAMED} more errors", "Mend these first.", Origin(file.name))
        )
    raise InputError.of(found)


def _in_english(data: Any, details: ErrorDetails, file: TomlFile) -> Any:
    key, written, context = _written_key(details, file), details["input"], details.get("ctx", {})
    if details["type"] == "union_tag_invalid":
        key, written = (*key, context["discriminator"].strip("'")), context["tag"]
    if not isinstance(written, str):
        return data
    if details["type"] == "bool_type":
        word = english(written, ("true", "false"))
        return _replaced(data, key, written, word == "true") if word else data
    # A key that reads its keywords itself does not tell which it takes.
    expected = context.get("expected") or context.get("expected_tags")
    word = english(written, _choices(expected) if expected else KEYWORDS if "error" in context else ())
    return _replaced(data, key, written, word) if word else data


def _replaced(value: Any, key: Key, old: str, new: object) -> Any:
    """A copy, since a parsed file is shared."""
    if not key:
        return new if value == old else value
    if not isinstance(value, dict | list):
        return value
    copy: Any = value.copy()
    copy[key[0]] = _replaced(copy[key[0]], key[1:], old, new)
    return copy


def _choices(expected: str) -> list[str]:
    return [choice.strip("'") for choice in expected.replace(" or ", ", ").split(", ")]


def _problems(details: ErrorDetails, model: type[BaseModel], file: TomlFile) -> list[Problem]:
    key = _written_key(details, file)
    origin = file.locate(key)
    raised = details.get("ctx", {}).get("error")
    if isinstance(raised, InputError):
        return [problem if problem.origin else replace(problem, origin=origin) for problem in raised.problems]
    return [Problem(*_cause_and_remedy(details, key, model), origin)]


def _written_key(details: ErrorDetails, file: TomlFile) -> Key:
    """The location without the names that pydantic inserts for the members of a union."""
    key: Key = ()
    for part in details["loc"]:
        if (*key, part) in file.lines:
            key += (part,)
    return (*key, details["loc"][-1]) if details["type"] == "missing" else key


def _cause_and_remedy(details: ErrorDetails, key: Key, model: type[BaseModel]) -> tuple[str, str]:
    kind, written, limits = details["type"], details["input"], details.get("ctx", {})
    if kind == "extra_forbidden":
        known = _keys(model, key[:-1])
        if meant := english(str(key[-1]), known, KEYS):
            return f"unknown key {quoted(key[-1])}", f'Keys are English: write "{meant}".'
        return f"unknown key {quoted(key[-1])}", _misplaced(key, model) or suggest(str(key[-1]), known)
    if kind == "missing":
        return f"{quoted(key[-1])} is missing" if isinstance(
            key[-1], str
        ) else "an entry is missing", "Add it."
    if kind == "literal_error":
        choices = _choices(limits["expected"])
        if str(written) in choices:
            return f"{quoted(written)} is not a number", "Write it without quotes."
        return f"unknown value {quoted(written)}", suggest(str(written), choices)
    if kind in _WRONG_TYPE:
        expected, remedy = _WRONG_TYPE[kind]
        return f"expected {expected}, not {quoted(written)}", remedy
    if kind == "string_too_short":
        return "the text is empty", "Fill it in."
    if kind == "too_long":
        return f"{len(written)} entries are too many", f"Use at most {limits['max_length']}."
    if kind == "less_than_equal":
        return f"{quoted(written)} is too large", f"Use at most {limits['le']}."
    if kind == "too_short":
        return f"{len(written)} entries are too few", f"Give at least {limits['min_length']}."
    return f"{quoted(written)} is not allowed here", details["msg"].replace("Input should", "It must") + "."


def _misplaced(key: Key, model: type[BaseModel]) -> str:
    if len(key) == 2 and key[1] in _keys(model, ()):
        return f"Move it above the line [{key[0]}]: whatever follows that line belongs to the table."
    return ""


def _keys(model: type[BaseModel], table: Key) -> list[str]:
    models = [model]
    for part in table:
        if isinstance(part, str):
            fields = [f for m in models for name, f in m.model_fields.items() if part == (f.alias or name)]
            models = [inner for field in fields for inner in _models_in(field.annotation)] or models
    return [field.alias or name for each in models for name, field in each.model_fields.items()]


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
