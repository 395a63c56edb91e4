"""A TOML file whose values know their lines, and whose syntax errors show the mended line."""

import re
import tomllib
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from calcdoc.chain.errors import InputError, Origin, Problem, quoted
from calcdoc.chain.limits import MAX_POSITIONS
from calcdoc.project.toml_lines import key_lines
from calcdoc.stages.context import Key
from calcdoc.stages.fields import WrittenText
from calcdoc.stages.german import KEYS, english

_MOST_SYNTAX_ERRORS = 20
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
_TYPOGRAPHIC = str.maketrans(dict.fromkeys("„“”‟«»″‚‘’", '"'))
_STRING_OR_COMMENT = r""""(?:\\.|[^"\\])*"|'[^']*'|#.*"""
# A number with a unit, a dotted date or a word, standing where a value belongs.
_BARE = r"[-−]?\d(?:[^\s,\]}#\"']|,(?=\d)| +(?=[^\s,\]}#\"']))*"
_BARE += r"|(?!true\b|false\b)[^\W\d][^,\]}#\"'=]*(?![^,\]}#]*=)"
_UNQUOTED = re.compile(rf"{_STRING_OR_COMMENT}|((?:^|[=\[]|,(?!\d))\s*)({_BARE})")
_WITH_UMLAUT = r"[\w-]{0,60}[^\W\x00-\x7f²³⁴][\w-]{0,60}"
# In the head of a table, or before an equals sign.
_FOREIGN_KEY = re.compile(
    rf"{_STRING_OR_COMMENT}|(^\s*\[+(?:[\w-]+\.)*|(?:^|[{{,.])\s*(?={_WITH_UMLAUT}\s*=))({_WITH_UMLAUT})"
)


@dataclass(frozen=True)
class TomlFile:
    name: str
    data: dict[str, Any]
    lines: dict[Key, int]

    def locate(self, key: Key) -> Origin:
        """The line of the key or, if it was not written, of the nearest table around it."""
        line = next((self.lines[key[:n]] for n in range(len(key), 0, -1) if key[:n] in self.lines), 1)
        return Origin(self.name, line, key_path(key))

    def texts(self, without: Collection[str]) -> dict[str, str]:
        """Every value as text, by its key's path; keys named in `without` are left out at any depth."""
        return dict(_texts(self.data, (), without))


def key_path(key: Key) -> str:
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in key).removeprefix(".")


def _texts(value: Any, key: Key, without: Collection[str]) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict | list):
        for part, item in value.items() if isinstance(value, dict) else enumerate(value):
            if part not in without:
                yield from _texts(item, (*key, part), without)
    else:
        yield key_path(key), str(value) if isinstance(value, str) else str(value).lower().replace(".", ",")


@lru_cache(maxsize=MAX_POSITIONS + 1)
def parse_toml(text: str, name: str) -> TomlFile:
    """`serve` reads all files again at each save. The result is shared, so nobody may change it."""
    try:
        file = TomlFile(name, tomllib.loads(text), key_lines(text))
        file.data.update(_with_origins(file.data, (), file))
    except tomllib.TOMLDecodeError:
        raise InputError.of(_syntax_problems(text, name)) from None
    except (RecursionError, ValueError):
        raise InputError(
            "a value is too long or nested too deeply", "Simplify it.", Origin(name, 1)
        ) from None
    return file


def _with_origins(value: Any, key: Key, file: TomlFile) -> Any:
    if isinstance(value, dict):
        return {name: _with_origins(item, (*key, name), file) for name, item in value.items()}
    if isinstance(value, list):
        return [_with_origins(item, (*key, index), file) for index, item in enumerate(value)]
    if isinstance(value, str):
        written = WrittenText(value)
        written.origin = file.locate(key)
        return written
    return value


def _syntax_problems(text: str, name: str) -> list[Problem]:
    """The first error and, as long as each can be mended, the ones after it."""
    lines = text.split("\n")
    problems: list[Problem] = []
    while len(problems) < _MOST_SYNTAX_ERRORS and (error := _first_error(lines)):
        cause, number = error
        written = lines[number - 1]
        if foreign := [match[2] for match in _FOREIGN_KEY.finditer(written) if match[2]]:
            problems += [Problem(*_foreign_key(key), Origin(name, number)) for key in foreign]
            lines[number - 1] = _FOREIGN_KEY.sub(lambda m: f'{m[1]}"{m[2]}"' if m[2] else m[0], written)
            continue
        mended = "" if written.startswith("```") else _mended(written)
        lines[number - 1] = mended
        later = _first_error(lines)
        if later is None or later[1] > number:
            remedy = _line_remedy(written, mended)
            problems.append(Problem(f"not valid TOML: {cause}", remedy, Origin(name, number)))
        else:
            problems.append(Problem(f"not valid TOML: {cause}", _general_remedy(cause), Origin(name, number)))
            break
    return problems


def _foreign_key(key: str) -> tuple[str, str]:
    cause = f"not valid TOML: the key {quoted(key)} has a letter outside a to z"
    if meant := [f'"{each}"' for each in KEYS if english(key, [each], KEYS)]:
        return cause, f"Keys are English: write {' or '.join(meant)}. A name of your own goes in quotes."
    return cause, f'calcdoc\'s keys are English. A name of your own goes in quotes: "{key}".'


def _first_error(lines: list[str]) -> tuple[str, int] | None:
    try:
        tomllib.loads("\n".join(lines))
    except (ValueError, RecursionError) as error:
        place = _PLACE.search(str(error))
        return _PLACE.sub("", str(error)), int(place[1]) if place and place[1] else len(lines)
    return None


def _mended(line: str) -> str:
    def quote(match: re.Match[str]) -> str:
        lead, bare = match[1], match[2]
        if bare is None or (lead.strip() == "[" and match.start() == 0):
            return match[0]
        is_valid = _first_error([f"k = {bare}"]) is None
        return match[0] if is_valid else f'{lead}"{bare.rstrip()}"{bare[len(bare.rstrip()) :]}'

    if len(line) > 1000:
        return line
    straight = re.sub(
        rf"{_STRING_OR_COMMENT}|.", lambda m: m[0].translate(_TYPOGRAPHIC) if len(m[0]) == 1 else m[0], line
    )
    return _UNQUOTED.sub(quote, straight.replace("\u00a0", " "))


def _line_remedy(written: str, mended: str) -> str:
    if not mended:
        return "Remove this line."
    if written.replace("\u00a0", " ") == mended:
        return f"The line has a no-break space outside quotes. With plain spaces, write: {mended.strip()}"
    return f"Values with a unit and text stand in straight quotes. Write: {mended.strip()}"


def _general_remedy(cause: str) -> str:
    if "overwrite" in cause or "twice" in cause or "Duplicate" in cause:
        return "A key or table may stand only once; remove one of the two."
    if "escape" in cause.lower() or "hex" in cause:
        return "Write paths with / instead of a backslash."
    return (
        "Check the quotes, commas and brackets here and on the line before; a { … } table stays on one line."
    )
