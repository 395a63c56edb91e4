"""The one list of what is not checked, for the Vorbemerkungen, the overview and the terminal."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TypedDict, TypeVar

from calcdoc.chain.record import Note, PositionRecord

Key = TypeVar("Key")


class OpenPoint(TypedDict):
    name: str
    positions: list[str]
    reasons: list[str]
    reasons_with_positions: list[tuple[str, list[str]]]


def grouped(pairs: Iterable[tuple[Key, str]]) -> dict[Key, list[str]]:
    """The names that go with each key, in their order."""
    groups: dict[Key, list[str]] = defaultdict(list)
    for key, name in pairs:
        if name not in groups[key][-1:]:
            groups[key].append(name)
    return groups


def open_notes(position: PositionRecord) -> list[Note]:
    return [note for note in position["notes"] if note["kind"] == "unchecked" and "checked_in" not in note]


def open_names(position: PositionRecord) -> list[str]:
    return list(dict.fromkeys(note["name"] for note in open_notes(position)))


def open_points(positions: Sequence[PositionRecord]) -> list[OpenPoint]:
    """Each name once, in the order in which the document meets it."""
    texts: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for position in positions:
        for note in open_notes(position):
            texts[note["name"]].append((note["text"], position["id"]))
    points: list[OpenPoint] = []
    for name, pairs in texts.items():
        reasons = grouped(pair for pair in pairs if pair[0])
        names = list(dict.fromkeys(position for _, position in pairs))
        points.append(
            {
                "name": name,
                "positions": names,
                "reasons": [*reasons],
                "reasons_with_positions": [*reasons.items()],
            }
        )
    return points


def closed_points(positions: Sequence[PositionRecord]) -> list[tuple[str, str, str]]:
    """The name, the position that leaves it open, and the one that checks it."""
    notes = ((note, position["id"]) for position in positions for note in position["notes"])
    return list(dict.fromkeys((n["name"], name, n["checked_in"]) for n, name in notes if "checked_in" in n))
