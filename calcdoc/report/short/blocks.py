"""The short form as the blocks that its template prints."""

from collections import deque
from collections.abc import Iterator, Sequence
from typing import Any

from calcdoc.chain.canvas import WIDTH
from calcdoc.chain.record import Block, Note, PositionRecord, StepRecord, Table
from calcdoc.report.boxes import Box, beside, gap
from calcdoc.report.choice import chosen_blocks
from calcdoc.report.paragraphs import Type, padded, side_by_side, stacked
from calcdoc.report.picture import FAINT
from calcdoc.report.position_blocks import View, as_printed, figure_view, stated_blocks
from calcdoc.report.short.arrangement import Item, Line, Values, arranged
from calcdoc.report.short.citations import in_short, main_work, without_editions
from calcdoc.report.short.line import set_line, sources_of
from calcdoc.report.short.values import grid_lines, listed_lines, row_lines, run_lines
from calcdoc.report.step_blocks import link_symbol, taken_from
from calcdoc.report.tables import COMPACT, compact_table, least_width, unbroken_width

_TEXT, _TITLE, _SMALL = Type(8.5), Type(8.5, bold=True), Type(7.0, colour=FAINT)
_NARROW_FIGURE, _GUTTER, _CAPTION = 100.0, 4.0, 3.6  # mm
_NARROWEST_LINE = 120.0  # mm that a formula needs beside a figure
_STATED = ("given", "lookup")
_FEW_COLUMNS = 4
_LONG_TABLE = 24  # rows; a longer one may break across pages and repeats its head
_SHORT_REMARK = 85  # characters of a text that fit beside its heading


def short_blocks(position: PositionRecord, with_general: bool = False) -> dict[str, Any]:
    """`body` has the blocks, among them "lines" and "columns"; the notes that close the sheet are by kind."""
    blocks = chosen_blocks(position, "short", with_general=with_general) + stated_blocks(position)
    remaining = [block for block in blocks if "note" not in block or block["note"]["kind"] == "info"]
    printer = _Printer(position)
    body = [view for part in arranged(position, remaining) for view in printer.part(part)]
    in_front = [b["note"] for b in position["body"] if "note" in b and b not in blocks]

    def notes(kind: str, closed: bool = False) -> list[Note]:
        found = (n for n in position["notes"] if n["kind"] == kind and ("checked_in" in n) == closed)
        own = (note for note in found if kind == "unchecked" or note not in in_front)
        return [{**as_printed(note), "source": in_short([note["source"]])} for note in own]

    return {
        "body": body,
        "assumed": notes("assumed"),
        "unchecked": notes("unchecked"),
        "closed": notes("unchecked", closed=True),
        "with_reasons": with_general,
    }


class _Printer:
    def __init__(self, position: PositionRecord) -> None:
        self._steps = {step["id"]: step for step in position["steps"]}
        self._links = {link["step"]: link for link in position["takes"]}
        # The symbols of an office's own calculation do not explain themselves, as those of a standard do.
        self._wordy = position["type"] in ("calculation", "worksheet")
        self._labelled = self._wordy or position["rules"] != "eurocode"
        self._numbers: dict[str, int] = {}
        self._main_work = ""

    def part(self, items: Sequence[Item]) -> Iterator[View]:
        waiting = deque(items)
        self._main_work = ""
        if isinstance(heading := items[0], dict) and heading.get("level") == 1:
            cited = [source for item in items if isinstance(item, Line) for source in sources_of(item)]
            self._main_work = main_work(cited)
            waiting.popleft()
            remark = _remark(waiting[0]) if waiting else ""
            if remark:
                waiting.popleft()
            aside = "; ".join(filter(None, [self._main_work, without_editions(remark).rstrip(".")]))
            alone: Block = {"type": "text", "text": f"{heading['text']}: {remark}"}
            yield {**heading, "aside": aside} if waiting else self._view(alone, WIDTH)
        while waiting:
            item = waiting.popleft()
            yield self._with_neighbours(item, self._view(item, WIDTH), waiting)

    def _view(self, item: Item, width: float) -> View:
        if isinstance(item, Line):
            entry = item.check or item.step
            key = entry["id"] if entry else ""
            number = self._numbers.setdefault(key, len(self._numbers) + 1)
            lines = set_line(item, number, self._steps, self._main_work, width, wordy=self._wordy)
            return {**_lines_view(lines, width, 0.0), "id": key}
        if isinstance(item, Values) and item.form == "grid":
            return _lines_view(grid_lines(item.steps, self._steps, width, labelled=self._labelled), width)
        if isinstance(item, Values):
            set_values = listed_lines if self._wordy else run_lines
            return _lines_view(
                set_values(item.steps, list(map(self._origin, item.steps)), self._steps, width), width, 0.5
            )
        if item["type"] == "table" and len(item["table"]["rows"]) <= _LONG_TABLE:
            return _lines_view(self._table_lines(item["table"], width), width)
        if item["type"] == "table":
            return {**item, "room": width - 9.0}
        if item["type"] == "text":
            lines = _TEXT.lines(without_editions(item["text"]), width)
            return {**_lines_view(lines, width, 0.4), "leads_in": True}
        if item["type"] == "note":
            note = item["note"]
            source = f" ({in_short([note['source']])})" if note["source"] else ""
            return _lines_view(_TEXT.lines(f"{note['name']}: {note['text']}{source}", width), width, 0.4)
        return figure_view(item["figure"]) if item["type"] == "figure" else dict(item)

    def _origin(self, step: StepRecord) -> str:
        if link := self._links.get(step["id"]):
            label = step["label"].replace("\u00a0", " ")
            is_said = f"Pos. {link['position']}," in label and f"⟨{link_symbol(link)}⟩" in label
            return "" if is_said else taken_from(link)
        solved = "Programm" if step["kind"] == "solver" else ""
        return ", ".join(filter(None, [solved, in_short([step["source"]], self._main_work)]))

    def _table_lines(self, table: Table, width: float) -> list[Box]:
        cells = (cell["step"] for row in table["rows"] for cell in row if "step" in cell)
        # A look-up in a cell is printed nowhere else, so the table cites its source.
        sources = [self._steps[key]["source"] for key in cells if self._steps[key]["kind"] in _STATED]
        source = in_short([table["source"], *sources])
        if _is_one_line(table):
            return row_lines(table, source, width)
        title, aside = _TITLE.lines(table["title"], width), _SMALL.lines(source, width)
        lines = compact_table(table, width, filled=width < WIDTH)
        if len(title) == len(aside) == 1 and title[0].width + aside[0].width + 3.0 < width:
            return side_by_side([(1.3, [beside([title[0], gap(2.0), aside[0]])])]) + lines
        return side_by_side([(1.3, title)]) + lines + side_by_side([(1.3, _SMALL.lines(source, width - 2))])

    def _with_neighbours(self, item: Item, view: View, waiting: deque[Item]) -> View:
        """A narrow figure or table takes what follows to its right, as long as that fits there."""
        left = _natural_width(item, view)
        if left > _NARROW_FIGURE:
            return view
        is_figure = view["type"] == "figure"
        view = view if is_figure else self._view(item, left)
        room, height = WIDTH - left - _GUTTER, _height(view, left)
        neighbours: list[View] = []
        filled = 0.0
        while waiting and filled < height - 3.0 and _may_stand_in(waiting[0], room, is_figure):
            inner = self._view(waiting[0], room)
            if _natural_width(waiting[0], inner) > room and inner["type"] == "figure":
                break
            # Beside is worth it only where it is not taller than below.
            if filled + _height(inner, room) > max(height, filled) + _height(
                self._view(waiting[0], WIDTH), WIDTH
            ):
                break
            neighbours.append(inner)
            filled += _height(inner, room)
            waiting.popleft()
        if not neighbours:
            return view
        return {
            "type": "columns",
            "left": view,
            "width": left,
            "right": neighbours,
            "height": max(height, filled),
        }


def _lines_view(lines: Sequence[Box], width: float, margin: float = 0.9) -> View:
    spaced = [padded(one, margin * (n == 0), margin * (n == len(lines) - 1)) for n, one in enumerate(lines)]
    return {"type": "lines", "pictures": stacked(spaced, width), "id": ""}


def _is_one_line(table: Table) -> bool:
    return not table["title"] and len(table["rows"]) == 1 and len(table["columns"]) <= _FEW_COLUMNS


def _remark(item: Item) -> str:
    """The item's text, if that is short enough to stand beside a heading."""
    text = item["text"] if isinstance(item, dict) and item["type"] == "text" else ""
    return text if len(text) <= _SHORT_REMARK else ""


def _natural_width(item: Item, view: View) -> float:
    if view["type"] == "figure":
        return float(max(view["picture"].width * view["picture"].zoom, 25.0))
    if isinstance(item, dict) and item["type"] == "table" and view["type"] == "lines":
        table = item["table"]
        if _is_one_line(table):
            return WIDTH
        title = sum(line.width for line in _TITLE.lines(table["title"], WIDTH))
        return max(unbroken_width(table, COMPACT) + 2.0 * len(table["columns"]), title + 2.0, 40.0)
    return WIDTH


def _may_stand_in(item: Item, room: float, beside_figure: bool) -> bool:
    if isinstance(item, Line):
        return room >= _NARROWEST_LINE and beside_figure
    if isinstance(item, Values):
        return beside_figure
    if item["type"] == "table":
        needed = least_width(item["table"], 8.0) if beside_figure else unbroken_width(item["table"], COMPACT)
        return needed <= room and len(item["table"]["rows"]) <= _LONG_TABLE
    return item["type"] == "figure" or (item["type"] in ("text", "note") and beside_figure)


def _height(view: View, width: float) -> float:
    if view["type"] == "figure":
        picture = view["picture"]
        return float(
            picture.height * picture.zoom + 1.5 + _CAPTION * len(_SMALL.lines(view["caption"], width))
        )
    return float(sum(picture.height * picture.zoom for picture in view["pictures"]))
