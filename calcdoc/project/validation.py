"""Turns pydantic's findings into problems with file, line, key, cause and remedy."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from calcdoc.chain.errors import InputError, Origin, Problem, quoted, suggest
from calcdoc.project.toml_file import TomlFile
from calcdoc.stages.context import Key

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
    try:
        return model.model_validate(file.data)
    except ValidationError as error:
        errors = error.errors(include_url=False)
        found = [problem for details in errors[:_MOST_NAMED] for problem in _problems(details, model, file)]
        found.sort(key=lambda p: (p.origin and p.origin.line) or 0)
        if len(errors) > _MOST_NAMED:
            found.append(
                Problem(f"{len(errors) - _MOST_NAMED} more errors", "Mend these first.", Origin(file.name))
            )
        raise InputError.of(found) from None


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
        return f"unknown key {quoted(key[-1])}", _misplaced(key, model) or suggest(
            str(key[-1]), _keys(model, key[:-1])
        )
    if kind == "missing":
        return f"{quoted(key[-1])} is missing" if isinstance(
            key[-1], str
        ) else "an entry is missing", "Add it."
    if kind == "literal_error":
        choices = [choice.strip("'") for choice in limits["expected"].replace(" or ", ", ").split(", ")]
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
