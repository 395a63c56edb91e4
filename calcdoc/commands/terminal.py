"""Terminal output. Users' text is printed as text: it can carry neither markup nor control codes."""

import io
import re
import sys
import unicodedata
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Annotated

import typer

FAILED = 1
BAD_INPUT = 2

ProjectFolder = Annotated[Path, typer.Argument(metavar="DIR", help="The project folder.")]
ANY_SOURCE = "A project folder, revision, record, archive or PDF built with --embed."
AnySource = Annotated[Path, typer.Argument(metavar="DIR", help=ANY_SOURCE)]

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_POWER = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_STAND_INS = {
    "├": "+", "└": "`", "│": "|", "─": "-", "−": "-", "–": "-", "→": "->", "←": "<-", "≤": "<=", "≥": ">=",
    "≠": "!=", "≈": "~", "√": "sqrt", "∞": "inf", "·": "*", "⋅": "*", "×": "x", "′": "'", "″": "''",
    "„": '"', "“": '"', "‰": "permille", "°": "deg", "⌀": "d", "∅": "d", "∑": "Sum", "ß": "ss",
}  # fmt: skip


def tolerate_any_text() -> None:
    """A character with no plain stand-in shows as an escape instead of ending the program."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def printable(text: str) -> str:
    plain = text.replace("⟨", "").replace("⟩", "").replace("\u00a0", " ").replace("\u202f", " ")
    plain = _CONTROL.sub(lambda match: ascii(match[0])[1:-1], plain)
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return plain if _fits(plain, encoding) else _in_plain_characters(plain, encoding)


def _in_plain_characters(text: str, encoding: str) -> str:
    """For a console such as Windows' cp1252, which has neither lines to draw a tree nor Greek letters."""
    text = _POWER.sub(
        lambda power: power[0] if _fits(power[0], encoding) else f"^{power[0].translate(_LOWERED)}", text
    )
    return "".join(sign if _fits(sign, encoding) else _stand_in(sign) for sign in text)


def _stand_in(sign: str) -> str:
    if sign in _STAND_INS:
        return _STAND_INS[sign]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(sign, "")):
        name = greek[2].replace("LAMDA", "LAMBDA")
        return name.lower() if greek[1] == "SMALL" else name.capitalize()
    if unicodedata.combining(sign):
        return ""
    return unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode() or sign


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def say(text: str = "") -> None:
    print(printable(text))


def say_error(text: str) -> None:
    print(printable(text), file=sys.stderr)


def say_data(text: str) -> None:
    """Print JSON as UTF-8, whatever the terminal's encoding."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    print(text)


def say_table(heads: Sequence[str], rows: Sequence[Sequence[str]], right: Collection[int] = ()) -> None:
    """`right` are the indices of the columns that align to the right."""
    cells = [[printable(cell).replace("\n", " ") for cell in row] for row in (heads, *rows)]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    for row in cells:
        gaps = [" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)]
        padded = (
            gap + cell if i in right else cell + gap
            for i, (cell, gap) in enumerate(zip(row, gaps, strict=True))
        )
        print("  ".join(padded).rstrip())


def _width(text: str) -> int:
    return sum(not unicodedata.combining(character) for character in text)
