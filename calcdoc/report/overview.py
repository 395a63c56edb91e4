"""The rows of the overview of positions."""

import re
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import Any

from calcdoc.chain.canvas import WIDTH
from calcdoc.chain.record import PositionRecord
from calcdoc.report.open_points import open_names
from calcdoc.report.paragraphs import Column, Type, padded, side_by_side
from calcdoc.report.picture import ACCENT, ALARM
from calcdoc.report.tables import PrintedTable, head_picture, row_pictures
from calcdoc.report.verdicts import bar_box, summary

_PLAIN, _BOLD, _REMARK = Type(9.0), Type(9.0, bold=True), Type(8.0)
_CHAPTER, _STRIKING = Type(9.5, bold=True, colour=ACCENT), Type(8.0, bold=True, colour=ALARM)
_ALARMING = Type(9.0, bold=True, colour=ALARM)
_HEADS = ("Pos.", "Bauteil", "Querschnitt, Baustoff", "maßgebend", "Ausnutzung", "Ergebnis")
_REMARKS = {
    "failed": ("nicht erfüllt", _STRIKING),
    "warning": ("Warnung", _STRIKING),
    "rule": ("Konstruktionsregel nicht eingehalten", _REMARK),
    "unchecked": ("nicht nachgewiesen", _REMARK),
}
_COMPUTE_NOTHING = {"text": "Text", "document": "Anlage"}
# No line break within "31 × 45 cm" or "4 L 80x80x10".
_TIED = re.compile(r" (?=×|[cm]m\b)|(?<=×) |(?<=\d) (?=L )|(?<=\b[A-Z]) (?=\d)")
_BAR, _INSET = 11.0, 1.5


def overview_row(position: PositionRecord) -> dict[str, Any]:
    row = summary(position) | {"unchecked": open_names(position), "chapter": position.get("chapter", "")}
    if not position["ok"] and (position["utilisation"] or 0) < 1:
        row |= {"utilisation": "", "share": None}
    return row | {"verdict": _COMPUTE_NOTHING.get(position["type"], row["verdict"])}


def overview_table(rows: Sequence[Mapping[str, Any]]) -> PrintedTable:
    """`rows` come from `overview_row`."""
    first = min(max(line.width for row in rows for line in _BOLD.lines(row["id"], WIDTH)) + 3, 30.0)
    sections = [
        _TIED.sub("\u00a0", ", ".join(filter(None, [row["section"], row["material"]]))) for row in rows
    ]
    third = _needed([_HEADS[2], *sections], 42.0)
    fourth = _needed([_HEADS[3], *(row["governing"] for row in rows)], 29.5)
    widths = [max(first, 10.0), 0.0, third, fourth, 21.0, 22.5]
    widths[1] = WIDTH - _INSET - sum(widths)
    edges = list(accumulate(widths, initial=_INSET))

    def cell(index: int, text: str, looks: Type = _PLAIN) -> Column:
        return edges[index], looks.lines(text, widths[index] - 2.0)

    printed, chapter = [], ""
    for row, section in zip(rows, sections, strict=True):
        columns = [
            cell(0, row["id"], _BOLD),
            cell(1, row["title"]),
            cell(2, section),
            cell(3, row["governing"]),
            (edges[4], [] if row["share"] is None else [bar_box(row["share"], row["ok"], _BAR)]),
            (edges[4] + _BAR + 1.2, _PLAIN.lines(row["utilisation"], 8.5)),
            cell(5, row["verdict"], _PLAIN if row["ok"] and not row["doubtful"] else _ALARMING),
        ]
        below = [
            line
            for kind, (word, looks) in _REMARKS.items()
            if row[kind]
            for line in looks.lines(f"{word}: {'; '.join(row[kind])}", WIDTH - edges[1])
        ]
        lines = side_by_side(columns) + side_by_side([(edges[1], below)])
        if row.get("chapter", "") != chapter:
            chapter = row["chapter"]
            title = _CHAPTER.lines(chapter or "Weitere Positionen", WIDTH - _INSET)
            lines = [*(padded(line, 1.2, 0.6) for line in side_by_side([(_INSET, title)])), *lines]
        printed.append((row_pictures(lines, WIDTH, ruled=True), f"#pos-{row['id']}"))
    head = side_by_side([cell(index, text) for index, text in enumerate(_HEADS)])
    return PrintedTable(head_picture(head, WIDTH), printed)


def _needed(texts: Sequence[str], most: float) -> float:
    """The width of a column. What it does not need goes to the titles."""
    return min(max(line.width for text in texts for line in _PLAIN.lines(text, WIDTH)) + 3.0, most)
