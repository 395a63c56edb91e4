"""Characters that none of the report's fonts has, and where they stand."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from calcdoc.chain.errors import InputError, Origin, Problem
from calcdoc.chain.record import Record
from calcdoc.report.fonts import letter
from calcdoc.report.sheets import Files
from calcdoc.report.templating import INVISIBLE

_KEY = re.compile(r"(\w+)\s*=")


def unprintable(text: str) -> set[str]:
    candidates = set(INVISIBLE.sub("", "".join(set(text)))) - set("⟨⟩")
    # Pictures set their text from left to right.
    backward = {c for c in candidates if unicodedata.bidirectional(c) in ("R", "AL")}
    return backward | {c for c in candidates if not (c.isascii() or c.isspace() or letter(c))}


def require_printable(record: Record, files: Files) -> None:
    """Finds most such characters before any time is spent on rendering."""
    project = record["project"]
    texts = {"the project's settings": [value for value in project.values() if isinstance(value, str)]}
    for position in record["positions"]:
        texts[f"Pos. {position['id']}"] = [
            position["title"],
            position["note"],
            *(step["symbol"] + step["label"] + step["source"] for step in position["steps"]),
            *(block.get("text", "") for block in position["body"]),
        ]
    missing = {part: unprintable("".join(found)) for part, found in texts.items()}
    problems = [p for part, found in missing.items() for p in character_problems(found, part, files)]
    if problems:
        raise InputError.of(problems)


def character_problems(characters: Iterable[str], part: str, files: Files) -> Iterator[Problem]:
    """One problem for each line of the input that holds such characters; failing that, for the `part`."""
    places: dict[Origin | None, list[str]] = {}
    for character in sorted(characters):
        origins: list[Origin | None] = list(_places(character, files))
        for origin in origins or [None]:
            places.setdefault(origin, []).append(character)
    for origin, found in places.items():
        names = ", ".join(f'"{c}" (U+{ord(c):04X} {unicodedata.name(c, "unnamed")})' for c in found[:3])
        more = f" and {len(found) - 3} more" if len(found) > 3 else ""
        yield Problem(
            f"no font of the report has {names}{more}" + ("" if origin else f" in {part}"),
            "Write it in Latin, Greek or Cyrillic letters, or put it into a PNG image.",
            origin,
        )


def _places(character: str, files: Files) -> Iterator[Origin]:
    for name, data in files.items():
        if (
            name.lower().endswith((".png", ".jpg", ".jpeg", ".tif", ".tiff", ".pdf"))
            or character.encode("utf-8", "replace") not in data
        ):
            continue
        for number, line in enumerate(data.decode("utf-8", "replace").split("\n"), 1):
            if character in line and not line.lstrip().startswith("#"):
                keys = _KEY.findall(line[: line.index(character)]) if name.endswith(".toml") else []
                yield Origin(name, number, keys[-1] if keys else "")
