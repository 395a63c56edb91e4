"""Tables, measured so that they keep to the page. Each row is one picture, which is quick to lay out."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate

from calcdoc.chain.record import Cell, Column, Table
from calcdoc.report.boxes import Box, linked, text_box
from calcdoc.report.fonts import POINT
from calcdoc.report.paragraphs import Type, padded, rule, side_by_side, stacked
from calcdoc.report.picture import FAINT, Picture
from calcdoc.report.symbols import text_spans

_SIZES = (9.0, 8.5, 8.0, 7.5, 7.0, 6.5, 6.0)  # pt
COMPACT = 8.5  # pt, on the short sheet
_NUMBER = re.compile("[+−]?[0-9\u202f]+(,[0-9]+)?")
_PADDING = 1.0  # em, both sides together
_NARROWEST_TEXT = 12.0  # em: a column of text wraps no closer than this while a smaller size helps


@dataclass(frozen=True, slots=True)
class TableLayout:
    """`size` is the font's, in pt; `widths` are in mm."""

    size: float
    widths: list[float]


@dataclass(frozen=True, slots=True)
class PrintedTable:
    """Each row comes with the target of its link, if it has one."""

    head: Picture
    rows: list[tuple[list[Picture], str]]


def text_table(heads: Mapping[str, bool], rows: Sequence[Sequence[str]], bold: Sequence[int] = ()) -> Table:
    """`heads` says for each column whether it holds numbers."""
    return {
        "title": "",
        "source": "",
        "columns": [{"label": label, "unit": "", "numeric": numeric} for label, numeric in heads.items()],
        "rows": [[{"text": text} for text in row] for row in rows],
        "emphasised": list(bold),
    }


def printed_table(table: Table, room: float, ruled: bool = False) -> PrintedTable:
    """`ruled` fills the room, and draws a line below each row."""
    head, rows, width = _set(table, lay_out(table, room), room if ruled else None)
    last = len(rows) - 1
    printed = [(row_pictures(row, width, ruled=ruled, last=n == last), "") for n, row in enumerate(rows)]
    return PrintedTable(head_picture(head, width), printed)


def compact_table(table: Table, room: float, *, filled: bool = False) -> list[Box]:
    """The lines of a table on the short sheet. A rule sets off a bold sum from its terms."""
    size = next((size for size in (COMPACT, 8.0) if unbroken_width(table, size) <= room), 7.5)
    head, rows, width = _set(table, lay_out(table, room, size), room if filled else None)
    lines = [*_spaced(head, 0.2), rule(width, 0.2)]
    for number, row in enumerate(rows):
        is_sum = number > 1 and number in table["emphasised"] and number - 1 not in table["emphasised"]
        lines += [rule(width, 0.1, FAINT)] * is_sum + _spaced(row, 0.12)
    return lines


def _set(table: Table, layout: TableLayout, room: float | None) -> tuple[list[Box], list[list[Box]], float]:
    """The lines of the head and of each row, and their width, which fills `room` if one is given."""
    stretch = room / sum(layout.widths) if room else 1.0
    widths = [width * stretch for width in layout.widths]
    em = layout.size * POINT
    inset = 0.45 * _PADDING * em
    shifts = [_comma_shifts(table, index) for index in range(len(widths))]
    edges = list(accumulate(widths, initial=inset))

    def lines(cells: Sequence[Cell], number: int | None = None) -> list[Box]:
        looks, columns = Type(layout.size, number in table["emphasised"]), []
        for index, (cell, column) in enumerate(zip(cells, table["columns"], strict=True)):
            left = _extra_inset(table, index) * em
            right = 0.0 if number is None else shifts[index][number] * em
            space = widths[index] - 2 * inset - left - right
            text = looks.lines(cell["text"], space, right=column["numeric"])
            columns.append((edges[index] + left, [linked(line, cell.get("step")) for line in text]))
        return side_by_side(columns) or [looks.box([])]

    head = lines([{"text": head_text(column)} for column in table["columns"]])
    return head, [lines(row, number) for number, row in enumerate(table["rows"])], sum(widths)


def head_picture(lines: Sequence[Box], width: float) -> Picture:
    return stacked([rule(width, 0.35), *_spaced(lines[:12], 0.45), rule(width, 0.2)], width)[0]


def row_pictures(lines: Sequence[Box], width: float, *, ruled: bool, last: bool = False) -> list[Picture]:
    closing = [rule(width, 0.2)] if last else [rule(width, 0.1, "#b4b4b4")] if ruled else []
    return stacked([*_spaced(lines, 0.6 if ruled else 0.3), *closing], width)


def _spaced(lines: Sequence[Box], space: float) -> list[Box]:
    return [padded(line, space * (n == 0), space * (n == len(lines) - 1)) for n, line in enumerate(lines)]


def lay_out(table: Table, room: float, largest: float = _SIZES[0]) -> TableLayout:
    measured = [_measure(table, index) for index in range(len(table["columns"]))]
    least, wished = [m[0] for m in measured], [m[1] for m in measured]
    size = next((s for s in _SIZES if s <= largest and sum(least) * s * POINT <= room), _SIZES[-1])
    ems = room / (size * POINT)
    if sum(wished) <= ems:
        # A table with little in it stays narrow, so that the eye finds the row.
        spare = (ems - sum(wished)) / max(len(wished), 1)
        widths = [width + (spare if sum(wished) > ems / 2.5 else min(spare, 4.0)) for width in wished]
    elif sum(least) < ems:
        widths = _filled(least, wished, ems)
    else:
        widths = [width * ems / sum(least) for width in least]
    return TableLayout(size, [round(width * size * POINT, 2) for width in widths])


def unbroken_width(table: Table, size: float = _SIZES[0]) -> float:
    """In mm, with each cell on one line."""
    return sum(_measure(table, index)[1] for index in range(len(table["columns"]))) * size * POINT


def least_width(table: Table, size: float) -> float:
    """In mm, with its texts wrapped."""
    return sum(_measure(table, index)[0] for index in range(len(table["columns"]))) * size * POINT


def head_text(column: Column) -> str:
    return f"{column['label']} [{column['unit']}]" if column["unit"] else column["label"]


def _measure(table: Table, index: int) -> tuple[float, float]:
    """The least width of a column and its width without line breaks, in em."""
    column = table["columns"][index]
    head = head_text(column)
    least, wished = max(_width(word) for word in head.split(" ")), _width(head)
    for number, (row, shift) in enumerate(zip(table["rows"], _comma_shifts(table, index), strict=True)):
        width = _width(row[index]["text"], number in table["emphasised"]) + shift
        unbroken = width if column["numeric"] and " " not in row[index]["text"] else _NARROWEST_TEXT
        least, wished = max(least, min(width, unbroken)), max(wished, width)
    padding = _PADDING + _extra_inset(table, index)
    return least + padding, wished + padding


def _comma_shifts(table: Table, index: int) -> list[float]:
    """How far each number of a column stands from the right, in em, so that the commas line up."""
    numbers = [_NUMBER.fullmatch(row[index]["text"]) for row in table["rows"]]
    if not table["columns"][index]["numeric"]:
        return [0.0] * len(numbers)
    tails = [_width(number[1] or "") if number else None for number in numbers]
    longest = max((tail for tail in tails if tail is not None), default=0.0)
    return [0.0 if tail is None else longest - tail for tail in tails]


def _extra_inset(table: Table, index: int) -> float:
    """Text that follows a column of numbers would otherwise touch them."""
    columns = table["columns"]
    return 0.8 * (index > 0 and columns[index - 1]["numeric"] and not columns[index]["numeric"])


def _filled(least: Sequence[float], wished: Sequence[float], room: float) -> list[float]:
    """The columns that lack least are served first, so that few have to wrap."""
    widths, spare = list(least), room - sum(least)
    order = sorted(range(len(least)), key=lambda index: wished[index] - least[index])
    for served, index in enumerate(order):
        share = min(wished[index] - least[index], spare / (len(order) - served))
        widths[index] += share
        spare -= share
    return widths


def _width(text: str, bold: bool = False) -> float:
    return text_box(text_spans(text), 1.0, bold=bold).width
