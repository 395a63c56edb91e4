"""The one list of what is not checked, for the Vorbemerkungen, the overview and the terminal."""

from collections.abc import Sequence
from typing import TypedDict

from calcdoc.chain.record import Note, PositionRecord


class OpenPoint(TypedDict):
    name: str
    positions: list[str]
    reasons: list[str]


def open_notes(position: PositionRecord) -> list[Note]:
    return [note for note in position["notes"] if note["kind"] == "unchecked" and "checked_in" not in note]


def open_names(position: PositionRecord) -> list[str]:
    return list(dict.fromkeys(note["name"] for note in open_notes(position)))


def open_points(positions: Sequence[PositionRecord]) -> list[OpenPoint]:
    """Each name once, in the order in which the document meets it."""
    points: dict[str, OpenPoint] = {}
    for position in positions:
        for note in open_notes(position):
            point = points.setdefault(note["name"], {"name": note["name"], "positions": [], "reasons": []})
            if position["id"] not in point["positions"]:
                point["positions"].append(position["id"])
            if note["text"] and note["text"] not in point["reasons"]:
                point["reasons"].append(note["text"])
    return list(points.values())


def closed_points(positions: Sequence[PositionRecord]) -> list[tuple[str, str, str]]:
    """The name, the position that leaves it open, and the one that checks it."""
    notes = ((note, position["id"]) for position in positions for note in position["notes"])
    return list(dict.fromkeys((n["name"], name, n["checked_in"]) for n, name in notes if "checked_in" in n))
