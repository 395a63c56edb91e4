"""Errors in German. messages.toml gives, for each template of a message in the code, a German one.

In a template {} is what the code fills in. The German takes these as {0}, {1} …, and may ask for
{0:key} (keys of a file, by their labels), {0:word} (keywords) or {0:text} (a message of its own).
"""

import re
import tomllib
from functools import cache
from pathlib import Path

from calcdoc.chain.errors import Problem
from calcdoc.report.symbols import plain_text
from calcdoc.stages.german import KEYS, KEYWORDS, german

_GAP = re.compile(r"\{([0-9]+)(?::(key|word|text))?\}")
_NO_REMEDY = "Hinweis (englisch): "


@cache
def catalogue() -> dict[str, str]:
    return tomllib.loads((Path(__file__).parent / "messages.toml").read_text(encoding="utf-8"))


def in_german(problem: Problem) -> tuple[str, str]:
    """Cause and remedy. What the catalogue lacks stays English behind a German lead-in."""
    cause, remedy = translated(problem.cause), translated(problem.remedy)
    if cause is None:
        cause = f"Diese Eingabe wird nicht angenommen (englische Meldung: {problem.cause})"
    if remedy is None:
        remedy = _NO_REMEDY + problem.remedy if problem.remedy else ""
    ending = "" if cause.endswith((".", "?", ":")) else "."
    return _typeset(cause[:1].upper() + cause[1:] + ending), _typeset(remedy)


def translated(text: str) -> str | None:
    if text in catalogue():
        return catalogue()[text]
    for pattern, template in _patterns():
        if found := pattern.fullmatch(text):
            return _GAP.sub(lambda gap: _filled(found[int(gap[1]) + 1], gap[2]), template)  # noqa: B023
    # A remedy may be put together from several sentences.
    sentences = re.split(r"(?<=[.?])\s+(?=[A-Z])", text, maxsplit=1)
    parts = [translated(each) for each in sentences] if sentences[1:] else [None]
    return None if None in parts else " ".join(map(str, parts))


@cache
def _patterns() -> list[tuple[re.Pattern[str], str]]:
    """The template with the most words of its own comes first."""
    open_ones = sorted((t for t in catalogue() if "{}" in t), key=lambda t: -len(t.replace("{}", "")))
    return [
        (re.compile("(.*?)".join(map(re.escape, each.split("{}"))), re.DOTALL), catalogue()[each])
        for each in open_ones
    ]


def _filled(text: str, how: str | None) -> str:
    if how == "text":
        return translated(text) or text
    if how is None:
        return text

    def word(found: re.Match[str]) -> str:
        name = found[1]
        if name in ("and", "or"):
            return "und" if name == "and" else "oder"
        if how == "key":
            return f'"{german(name, KEYS) or name}"'
        return found[0].replace(name, german(name, KEYWORDS) or catalogue().get(name, name))

    return re.sub(r'"?(\w[\w-]*)"?', word, text)


def _typeset(text: str) -> str:
    return re.sub(r'"([^"]*)"', r"„\1“", plain_text(text))
