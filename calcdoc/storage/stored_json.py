"""Reads the JSON files that calcdoc stores. Whatever they hold, out comes valid data or an InputError."""

import json
from pathlib import Path
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError

from calcdoc.chain.errors import InputError, Origin, Problem, quoted
from calcdoc.chain.limits import MAX_STORED_FILE_BYTES
from calcdoc.chain.record import FORMAT
from calcdoc.project.toml_file import key_path

T = TypeVar("T")

RESTORE = "Restore the file from a copy, or write it again with calcdoc."
_LARGEST = 1e250
_MOST_PROBLEMS = 10


class NewerFormatError(InputError):
    """The file is sound, for all that this version can tell."""


def read_limited(path: Path, limit: int = MAX_STORED_FILE_BYTES) -> bytes:
    if not path.is_file():
        raise InputError(f"there is no file {quoted(path.name)}", RESTORE)
    if path.stat().st_size > limit:
        raise InputError(f"{quoted(path.name)} is larger than {limit // 1_000_000} MB", RESTORE)
    return path.read_bytes()


def parse_stored(data: bytes | str, shape: TypeAdapter[T], name: str, what: str, newest: int = FORMAT) -> T:
    """Fields that `shape` does not know are kept, so that a format can grow."""
    try:
        parsed = json.loads(data, parse_float=_finite, parse_constant=_finite, parse_int=_whole)
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON: {error.msg}", RESTORE, Origin(name, error.lineno)) from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply", RESTORE, Origin(name)) from None
    except ValueError as error:
        raise InputError(f"not valid JSON: {error}", RESTORE, Origin(name)) from None
    _require_known_format(parsed, name, what, newest)
    try:
        shape.validate_python(parsed, strict=True)
    except ValidationError as error:
        raise InputError.of(
            Problem(
                f"not a valid {what}: {found['msg']}", RESTORE, Origin(name, key=key_path(found["loc"][:12]))
            )
            for found in error.errors(include_input=False)[:_MOST_PROBLEMS]
        ) from None
    valid: T = parsed
    return valid


def _require_known_format(parsed: object, name: str, what: str, newest: int) -> None:
    version = parsed.get("format") if isinstance(parsed, dict) else None
    if type(version) is not int or version < 1:
        raise InputError(
            f'this is not a calcdoc {what}: it has no "format" number',
            "Name a file that calcdoc wrote, or move this one away.",
            Origin(name),
        )
    if version > newest:
        raise NewerFormatError(
            f"the {what} has format {version}, and this calcdoc reads up to format {newest}",
            "Install a newer calcdoc.",
            Origin(name),
        )


def _finite(text: str) -> float:
    number = float(text)
    if not abs(number) < _LARGEST:
        raise ValueError(f"{quoted(text)} is out of range")
    return number


def _whole(text: str) -> int:
    _finite(text)
    return int(text)
