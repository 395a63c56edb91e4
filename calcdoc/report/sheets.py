"""A set of sheets: it starts on a new page, is numbered by itself, and is rendered and cached as one."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from calcdoc.cache import quick_json
from calcdoc.chain.numbers import steady
from calcdoc.chain.record import PositionRecord, ProjectInfo

Files = Mapping[str, bytes]
"""A project's files by their names in its folder; text is UTF-8."""


@dataclass(frozen=True, slots=True)
class Stamp:
    """The revision in which a sheet last changed; `date` is ISO 8601."""

    index: int = 0
    date: str | None = None


@dataclass(frozen=True, slots=True)
class Cover:
    """Sheets that stand in place of the title page and front matter. `context` is JSON data.

    `parts` names those of "preface", "plans", "overview", "load-path" and "materials" that are printed too.
    """

    template: str
    title: str
    prefix: str
    context: Mapping[str, Any]
    parts: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class SheetSet:
    """All that decides how the sheets look, but for the templates. Links to "#<anchor>" lead to them."""

    anchor: str
    title: str
    prefix: str
    template: str
    context: Mapping[str, Any]
    project: ProjectInfo | Mapping[str, Any]
    stamp: Stamp
    images: Files = field(default_factory=dict)
    aliases: tuple[str, ...] = ()  # further anchors

    def identity(self) -> bytes:
        images = {name: hashlib.sha256(data).hexdigest() for name, data in self.images.items()}
        frame = self.anchor, self.title, self.prefix, self.template, self.stamp.index, self.stamp.date
        return quick_json([frame, self.project, self.context, images])

    def checksum(self) -> str:
        """The other parts print the project's own text, such as its preface, beside their context."""
        return _checksum(self.context.get("position") or [self.project, self.context])


@dataclass(frozen=True, slots=True)
class Sheets:
    """A rendered set. `marks` holds the links and bookmarks of each page, in PDF points.

    Sheets that are kept from an earlier document are `only` some pages of its `pdf`, counted from 0.
    """

    pdf: bytes
    marks: list[dict[str, Any]]
    missing_characters: str = ""
    notices: tuple[str, ...] = ()
    only: tuple[int, ...] = ()


def printed_content(position: PositionRecord) -> dict[str, Any]:
    """The position without the file and lines where it was written, which its sheets do not show."""
    steps = [
        {key: value for key, value in step.items() if key != "origin"} if "origin" in step else step
        for step in position["steps"]
    ]
    return {**position, "file": "", "steps": steps}


def sheet_checksum(position: PositionRecord) -> str:
    """The SHA-256 whose first digits stand at the foot of the position's sheets."""
    return _checksum(printed_content(position))


def _checksum(content: object) -> str:
    rounded = json.loads(_canonical(content), parse_float=_steady)
    return hashlib.sha256(_canonical(rounded)).hexdigest()


@lru_cache(maxsize=4096)
def _steady(text: str) -> str:
    return f"{steady(float(text), 9):.9g}"


def _canonical(content: object) -> bytes:
    return json.dumps(content, sort_keys=True, separators=(",", ":")).encode("ascii")
