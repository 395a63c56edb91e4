"""The body of a position as the blocks that its template prints."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from calcdoc.chain.canvas import WIDTH
from calcdoc.chain.numbers import format_fixed
from calcdoc.chain.quantity import with_unit
from calcdoc.chain.record import Block, Figure, Note, PositionRecord, Table, Value
from calcdoc.report.choice import chosen_blocks
from calcdoc.report.drawing import draw
from calcdoc.report.picture import Picture
from calcdoc.report.step_blocks import INDENT, StepPrinter
from calcdoc.report.tables import text_table, unbroken_width

View = dict[str, Any]

_NARROW_FIGURE = 72.0  # mm
_CAPTION, _HEADING, _ROW = 4.6, 8.0, 4.6  # about their heights, mm
_SHORT_CAPTION = 60  # characters that fit beside a heading
_SHORT_HEADING = 40


def position_blocks(position: PositionRecord) -> list[View]:
    """The full form. By `type`: the record's, "values" for givens, "pair" for a figure beside steps."""
    blocks = list(_body(position))
    for before, block in pairwise(blocks):
        if before["type"] == "heading" and block["type"] == "figure" and _share_a_line(before, block):
            before["aside"], block["caption"] = block["caption"], ""
    return blocks


def stated_blocks(position: PositionRecord) -> list[Block]:
    if not position["stated"]:
        return []
    heading: Block = {"type": "heading", "level": 1, "text": "Vergleich mit angegebenen Werten"}
    return [heading, {"type": "table", "table": _stated_table(position)}]


def _share_a_line(heading: View, figure: View) -> bool:
    return len(heading["text"]) <= _SHORT_HEADING and len(figure["caption"]) <= _SHORT_CAPTION


def _body(position: PositionRecord) -> Iterator[View]:
    blocks = chosen_blocks(position, "full") + stated_blocks(position)
    printer = StepPrinter(position, blocks)

    def is_value(block: Block) -> bool:
        return block["type"] == "step" and "formula" not in printer.steps[block["id"]]

    runs = deque[list[Block]]()
    for block in blocks:
        if runs and is_value(block) and is_value(runs[-1][-1]):
            runs[-1].append(block)
        else:
            runs.append([block])
    while runs:
        view = _view(runs.popleft(), printer, WIDTH)
        yield _with_neighbours(view, runs, printer) if view["type"] == "figure" else view


def _view(run: Sequence[Block], printer: StepPrinter, width: float) -> View:
    """`run` is one block, or several steps without a formula."""
    block, kind = run[0], run[0]["type"]
    if kind in ("check", "control"):
        check = printer.checks[block["id"]]
        pictures = printer.check(check) if kind == "check" else printer.control(check)
        return {"type": kind, "check": check, "pictures": pictures}
    if kind == "table":
        return {**block, "room": width - INDENT}
    if kind == "note":
        return {**block, "note": as_printed(block["note"])}
    if kind != "step":
        return figure_view(block["figure"]) if kind == "figure" else dict(block)
    steps = [printer.steps[block["id"]] for block in run]
    if "formula" in steps[0]:
        return {"type": kind, "step": steps[0], "pictures": printer.formula(steps[0], width)}
    rows = [
        {"step": step, "pictures": pictures, "link": printer.links.get(step["id"])}
        for step, pictures in zip(steps, printer.values(steps, width), strict=True)
    ]
    return {"type": "values", "rows": rows}


def as_printed(note: Note) -> Note:
    """An open point that another position closes is a plain remark."""
    if "checked_in" not in note:
        return note
    return {**note, "kind": "info", "text": f"nachgewiesen in Pos.\u00a0{note['checked_in']}.", "source": ""}


def figure_view(figure: Figure) -> View:
    picture = draw(figure)
    scale = None if not figure["scale"] else f"M 1:{figure['scale']}" if picture.zoom == 1 else "ohne Maßstab"
    caption = ", ".join(filter(None, [figure["caption"], scale]))
    return {"type": "figure", "picture": picture, "caption": caption}


def _with_neighbours(figure: View, runs: deque[list[Block]], printer: StepPrinter) -> View:
    """A narrow figure takes the steps and tables that follow to its left, if enough of them are short."""
    picture = figure["picture"]
    if picture.width > _NARROW_FIGURE or len(figure["caption"]) > 0.7 * picture.width:
        return figure
    width, height = WIDTH - picture.width - 4.0, picture.height + _CAPTION
    neighbours: list[View] = []
    filled = 0.0
    for run in runs:
        if filled > height - 5.0 or not _may_stand_beside(run[0], width):
            break
        view = _view(run, printer, width)
        # The label of a formula may move to a line of its own; nothing else may wrap.
        allowance = 5.0 if view["type"] == "step" else 0.1
        is_cramped = _height(view) > _height(_view(run, printer, WIDTH)) + allowance
        if is_cramped or any(p.zoom < 1 for p in _pictures(view)) or filled + _height(view) > 2 * height:
            break
        neighbours.append(view)
        filled += _height(view)
    while neighbours and neighbours[-1]["type"] == "heading":
        filled -= _height(neighbours.pop())
    if filled < height / 4:
        return figure
    for _ in neighbours:
        runs.popleft()
    return {"type": "pair", "figure": figure, "blocks": neighbours, "width": width, "height": height}


def _may_stand_beside(block: Block, width: float) -> bool:
    if block["type"] == "table":
        return unbroken_width(block["table"]) <= width - INDENT
    return block["type"] == "step" or (block["type"] == "heading" and block["level"] > 1)


def _pictures(view: View) -> list[Picture]:
    return [picture for row in view.get("rows", [view]) for picture in row.get("pictures", ())]


def _height(view: View) -> float:
    if view["type"] == "table":
        return _ROW * (len(view["table"]["rows"]) + 3)
    return _HEADING if view["type"] == "heading" else 1.0 + sum(p.height for p in _pictures(view))


def _stated_table(position: PositionRecord) -> Table:
    def amount(value: Value) -> str:
        return with_unit(value["text"], value["unit"])

    def percent(deviation: float | None) -> str:
        if deviation is None:
            return "–"
        text = format_fixed(100 * deviation, 1)
        return with_unit("+" * (deviation > 0 and text != "0,0") + text, "%")

    rows = [
        [f"⟨{row['name']}⟩", amount(row["stated"]), amount(row["computed"]), percent(row["deviation"])]
        for row in position["stated"]
    ]
    heads = {"Größe": False, "angegeben": True, "berechnet": True, "Abweichung der Angabe": True}
    return text_table(heads, rows)
