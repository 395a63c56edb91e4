"""Review marks on pages that an earlier version printed. They hold as long as those pages are kept."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from calcdoc.chain.record import Record
from calcdoc.review.graph import Graph, Item
from calcdoc.review.marks import Marks, Remark, Tick
from calcdoc.review.position_diff import ACROSS_VERSIONS
from calcdoc.review.ticks import fingerprints

_Mark = TypeVar("_Mark", Tick, Remark)


@dataclass(frozen=True)
class KeptPages:
    """`checksums` stand at their foot, by position. `formerly` are the fingerprints on them, by item."""

    checksums: dict[str, str] = field(default_factory=dict)
    formerly: dict[str, str] = field(default_factory=dict)

    def carried_over(self, marks: Marks, record: Record) -> Marks:
        """For comparing with today's record; the files keep what was written."""
        if not self.formerly:
            return marks
        today = fingerprints(record)

        def carried(mark: _Mark) -> _Mark:
            moved = mark.copy()
            if self.formerly.get(mark["step"]) == mark["fingerprint"]:
                moved["fingerprint"] = today[mark["step"]]
            return moved

        ticks, remarks = list(map(carried, marks["ticks"])), list(map(carried, marks["remarks"]))
        return {**marks, "ticks": ticks, "remarks": remarks}


def former_fingerprints(submitted: Record, today: Record, positions: set[str]) -> dict[str, str]:
    """Of the steps and checks of these positions that still have their submitted value and verdict."""
    then, now = Graph(submitted), Graph(today)
    return {
        key: fingerprint
        for key, fingerprint in fingerprints(submitted).items()
        if key in now.items and now.owners[key]["id"] in positions and _agree(then.items[key], now.items[key])
    }


def _agree(then: Item, now: Item) -> bool:
    a: Mapping[str, object] = then
    b: Mapping[str, object] = now
    same_kind = all(a.get(key) == b.get(key) for key in ("dimension", "ok", "binding", "doubtful"))
    return same_kind and all(_close(a.get(key), b.get(key)) for key in ("si", "utilisation"))


def _close(a: object, b: object) -> bool:
    if isinstance(a, int | float) and isinstance(b, int | float):
        return math.isclose(a, b, rel_tol=ACROSS_VERSIONS)
    return a is b
