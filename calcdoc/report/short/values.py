"""Givens and look-ups, many to a line."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import accumulate, groupby

from calcdoc.chain.canvas import WIDTH
from calcdoc.chain.quantity import with_unit
from calcdoc.chain.record import StepRecord, Table
from calcdoc.report.boxes import Box, beside, gap, linked, widest
from calcdoc.report.formula.notation import linear, notation
from calcdoc.report.formula.trees import Steps
from calcdoc.report.paragraphs import Type, padded, rule, side_by_side
from calcdoc.report.picture import FAINT, Stroke
from calcdoc.report.short.citations import in_short

_PLAIN, _UNIT, _SMALL, _LEGEND = Type(8.5), Type(7.0), Type(7.0, colour=FAINT), Type(6.5, colour=FAINT)
_SPACE, _BETWEEN_VALUES, _BETWEEN_COLUMNS = 0.9, 3.0, 2.4  # mm
_UPRIGHT = re.compile(r"\u00a0[^ ;)]+|\b[a-z]{2,6}\(")  # units and functions
_INSET, _INDENT, _VALUE_COLUMN = 1.3, 6.5, 28.0


def run_lines(steps: Sequence[StepRecord], origins: Sequence[str], known: Steps, width: float) -> list[Box]:
    """Label, symbol, value and origin of each, in running text."""
    groups = []
    for step, origin in zip(steps, origins, strict=True):
        label, is_last = step["label"], step is steps[-1]
        value = _equation(step, known) + ";" * (not origin and not is_last)
        groups.append(
            [
                *_PLAIN.lines(label + ":" * (not label[-1:].isalpha() and bool(label)), width),
                *(linked(line, step["id"]) for line in _PLAIN.lines(value, width)),
                *_SMALL.lines(f"({origin})" + ";" * (not is_last) if origin else "", width),
            ]
        )
    return _flowed(groups, width)


def row_lines(table: Table, source: str, width: float) -> list[Box]:
    """A table of one row in running text: "Auflager: A   F = 6,64 kN"."""
    groups = []
    for column, cell in zip(table["columns"], table["rows"][0], strict=True):
        parts = filter(None, [column["label"], with_unit(cell["text"], column["unit"])])
        text = (" = " if column["numeric"] else ": ").join(parts) if cell["text"] else ""
        groups.append([linked(line, cell.get("step")) for line in _PLAIN.lines(text, width)])
    return _flowed(filter(None, [*groups, _SMALL.lines(source, width)]), width)


def listed_lines(
    steps: Sequence[StepRecord], origins: Sequence[str], known: Steps, width: float
) -> list[Box]:
    """Each value with its label and origin behind it, in two columns if all are short."""
    room = width - _INDENT
    lines: list[Box] = []
    values = [
        [linked(line, step["id"]) for line in _PLAIN.lines(_equation(step, known), room / 2)]
        for step in steps
    ]
    # Over the whole page, the labels line up with the formulas.
    column = (
        _VALUE_COLUMN if width == WIDTH else min(max(map(widest, values)) + _BETWEEN_VALUES, _VALUE_COLUMN)
    )
    for step, value, origin in zip(steps, values, origins, strict=True):
        left = max(column, widest(value) + _BETWEEN_VALUES)
        words = _PLAIN.lines(step["label"], room - left), _SMALL.lines(origin, room - left)
        lines += side_by_side([(0.0, value), (left, _flowed(filter(None, words), room - left))])
    half = math.ceil(len(lines) / 2)
    if len(lines) == len(steps) > 2 and widest(lines[:half]) + widest(lines[half:]) + _INDENT <= room:
        second = max(widest(lines[:half]) + _INDENT, min(room / 2, room - widest(lines[half:])))
        return side_by_side([(_INDENT, lines[:half]), (_INDENT + second, lines[half:])])
    return side_by_side([(_INDENT, lines)])


def _equation(step: StepRecord, known: Steps) -> str:
    amounts = (with_unit(value["text"], value["unit"]) for value in (step.get("written"), step) if value)
    copied = [known[step["formula"]["id"]]] if "formula" in step and step["formula"]["op"] == "step" else []
    return " = ".join([*(f"⟨{each['symbol']}⟩" for each in (step, *copied)), *amounts])


def grid_lines(steps: Sequence[StepRecord], known: Steps, width: float, *, labelled: bool) -> list[Box]:
    """Symbols over their values, and below them where each comes from. `labelled` adds what each means."""
    works = list(dict.fromkeys(_work(step) for step in steps))
    steps = sorted({step["id"]: step for step in steps}.values(), key=lambda step: works.index(_work(step)))
    room = width - 2 * _INSET
    # With its unit in a line of its own, a column is narrower; that is worth it if it saves a row.
    rows = min((_even_rows([_cell(step, apart) for step in steps], room) for apart in (False, True)), key=len)
    lines: list[Box] = []
    for row in rows:
        between = min((room - sum(map(widest, row))) / max(len(row) - 1, 1), 5 * _BETWEEN_COLUMNS)
        edges = list(accumulate((widest(cell) + between for cell in row), initial=_INSET))
        head, *units, values = side_by_side(list(zip(edges, row, strict=False)))
        # Close numbers would read as one: 216 5 832.
        if between < 2 * _BETWEEN_COLUMNS:
            ticks = (
                ((x - between / 2, -values.ascent), (x - between / 2, values.descent)) for x in edges[1:-1]
            )
            values = values._replace(strokes=(*values.strokes, *(Stroke(tick, 0.1, FAINT) for tick in ticks)))
        lines += [padded(head, 1.0 * bool(lines), 0.1), *units, rule(width, 0.2), padded(values, 0.2, 0.1)]
    legend = _LEGEND.lines(_legend(steps, known, labelled), room)
    return lines + [beside([gap(_INSET), line]) for line in legend]


def _work(step: StepRecord) -> str:
    return step["source"].partition(",")[0]


def _cell(step: StepRecord, unit_apart: bool) -> list[Box]:
    def line(text: str, looks: Type = _PLAIN) -> Box:
        return linked(beside(looks.lines(text, math.inf)), step["id"])

    if unit_apart:
        return [line(f"⟨{step['symbol']}⟩"), line(step["unit"], _UNIT), line(step["text"])]
    return [line(f"⟨{step['symbol']}⟩"), line(with_unit(step["text"], step["unit"]))]


def _even_rows(cells: Sequence[list[Box]], width: float) -> list[list[list[Box]]]:
    """As few rows as fit, and those about equally full."""

    def packed(room: float) -> list[list[list[Box]]]:
        rows: list[list[list[Box]]] = []
        used = math.inf
        for cell in cells:
            if used + widest(cell) > room:
                rows.append([])
                used = 0.0
            rows[-1].append(cell)
            used += widest(cell) + _BETWEEN_COLUMNS
        return rows

    fewest = len(packed(width))
    return next(rows for tenths in range(5, 11) if len(rows := packed(width * tenths / 10)) == fewest)


def _legend(steps: Sequence[StepRecord], known: Steps, labelled: bool) -> str:
    """Like "EN 338, Tab. 1: f_m,k, f_v,k". A label keeps what follows its comma: that chose the value."""

    def named(step: StepRecord) -> str:
        if "formula" in step:
            formula = _UPRIGHT.sub(r"⟩\g<0>⟨", linear(notation(step["formula"], known)))
            return f"⟨{step['symbol']} = {formula}⟩".replace(" ", "\u00a0")
        written = step.get("written")
        remarks = [
            step["label"] if labelled else step["label"].partition(", ")[2],
            with_unit(written["text"], written["unit"]) if written else "",
        ]
        remark = ", ".join(filter(None, remarks))
        return f"⟨{step['symbol']}⟩" + (f"\u00a0({remark})" if remark else "")

    entries = []
    for _, of_work in groupby(
        (step for step in steps if labelled or step["source"] or "formula" in step), _work
    ):
        by_source: dict[str, list[str]] = {}
        for step in of_work:
            by_source.setdefault(in_short([step["source"]]), []).append(named(step))
        for index, (source, names) in enumerate(by_source.items()):
            clause = source.partition(", ")[2] if index else ""
            entries.append(": ".join(filter(None, [clause or source, ", ".join(names)])))
        entries[-1] += "."
    return " ".join(entry if entry.endswith(".") else f"{entry};" for entry in entries)


def _flowed(groups: Iterable[Sequence[Box]], width: float) -> list[Box]:
    """A group stays on one line if a line can hold it."""
    lines: list[Box] = []
    for group in groups:
        whole = beside([part for box in group for part in (gap(_SPACE), box)][1:])
        for index, box in enumerate([whole] if whole.width <= width else group):
            space = _SPACE if index else _BETWEEN_VALUES
            if lines and lines[-1].width + space + box.width <= width:
                lines[-1] = beside([lines[-1], gap(space), box])
            else:
                lines.append(box)
    return [padded(line, 0.15, 0.15) for line in lines]
