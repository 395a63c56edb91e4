"""Errors in German. messages.toml gives, for each template of a message in the code, a German one.

In a template {} is what the code fills in. The German takes these as {0}, {1} …, and may ask for
{0:key} (keys of a file, by their labels), {0:word} (keywords) or {0:text} (a message of its own).
"""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

from calcdoc.chain.errors import Problem
from calcdoc.report.symbols import plain_text
from calcdoc.stages.german import KEYS, german

_GAP = re.compile(r"\{([0-9]+)(?::(key|word|text))?\}")
_QUOTED = re.compile(r'"[^"]*"')
# A template as open as "{} is {}" fits many a sentence that it was not written for.
_PROSE = re.compile(r"\b(the|is|are|has|must|cannot|needs) [a-z]")
_LONGEST = 600  # Matching takes time, and our own messages are shorter.


@cache
def catalogue() -> dict[str, str]:
    return tomllib.loads((Path(__file__).parent / "messages.toml").read_text(encoding="utf-8"))


def in_german(problem: Problem) -> tuple[str, str]:
    """Cause and remedy. What the catalogue lacks stays English behind a German lead-in."""
    cause = translated(problem.cause) or f"Das ist so nicht möglich (englisch: {problem.cause})"
    remedy = problem.remedy and (translated(problem.remedy) or f"Abhilfe (englisch): {problem.remedy}")
    first = cause[0].upper() if re.match("[a-zäöü]{2,} ", cause) else cause[0]
    return plain_text(first + cause[1:] + ("" if cause.endswith((".", "?", ":")) else ".")), plain_text(
        remedy
    )


@lru_cache(maxsize=2000)
def translated(text: str) -> str | None:
    if known := catalogue().get(text):
        return _typeset(known)
    for pattern, template in _patterns() if len(text) < _LONGEST else ():
        if (found := pattern.fullmatch(text)) and (filled := _filled(template, found.groups())):
            return filled
    # A remedy may be put together from several sentences.
    sentences = re.split(r"(?<=[.?])\s+(?=[A-Z])", text, maxsplit=1)
    parts = [translated(each) for each in sentences] if sentences[1:] else [None]
    return None if None in parts else " ".join(map(str, parts))


@cache
def _patterns() -> list[tuple[re.Pattern[str], str]]:
    """The template with the most words of its own comes first."""
    known = {text: words for text, words in catalogue().items() if words and "{}" in text}
    return [
        (re.compile('((?:"[^"]*"|[^"])*?)'.join(map(re.escape, text.split("{}"))), re.DOTALL), known[text])
        for text in sorted(known, key=lambda text: -len(text.replace("{}", "")))
    ]


def _filled(template: str, values: tuple[str, ...]) -> str | None:
    """None if a value is English prose that cannot be translated."""
    gaps = {gap[0]: _value(values[int(gap[1])], gap[2]) for gap in _GAP.finditer(template)}
    return None if None in gaps.values() else _GAP.sub(lambda gap: gaps[gap[0]] or "", _typeset(template))


def _value(text: str, how: str | None) -> str | None:
    if how == "text":
        return translated(text) or (None if re.search("[a-z]{2} [a-z]", _QUOTED.sub("", text)) else text)
    if _PROSE.search(_QUOTED.sub("", text)):
        return None
    if how == "key":
        text = re.sub(r'"?\b(?!(?:and|or)\b)(\w+)"?', lambda key: f"„{german(key[1], KEYS) or key[1]}“", text)
    elif how == "word":
        text = re.sub(r"cast iron|[\w-]+", lambda w: german(w[0]) or catalogue().get(w[0]) or w[0], text)
    return _typeset(text).replace(" or ", " oder ").replace(" and ", " und ")


def _typeset(text: str) -> str:
    """A line of TOML keeps its straight quotes."""
    return text if re.search(r'\S ?= ?[\[{"]', text) else re.sub(r'"([^"]*)"', r"„\1“", text)
