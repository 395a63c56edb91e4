"""Givens and look-ups, many to a line."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby

from calcdoc.chain.quantity import with_unit
from calcdoc.chain.record import StepRecord
from calcdoc.report.boxes import Box, beside, gap, linked, overlay, widest
from calcdoc.report.formula.notation import linear, notation
from calcdoc.report.formula.trees import Steps
from calcdoc.report.paragraphs import Type, padded, rule, side_by_side
from calcdoc.report.picture import FAINT
from calcdoc.report.short.citations import in_short

_PLAIN, _SMALL = Type(8.5), Type(7.0, colour=FAINT)
_SPACE, _BETWEEN_VALUES, _BETWEEN_COLUMNS = 0.9, 3.0, 3.2  # mm
_INSET, _INDENT, _VALUE_COLUMN = 1.3, 6.5, 28.5


def run_lines(steps: Sequence[StepRecord], origins: Sequence[str], width: float) -> list[Box]:
    """Label, symbol, value and origin of each, in running text."""
    groups = []
    for step, origin in zip(steps, origins, strict=True):
        label, is_last = step["label"], step is steps[-1]
        value = _equation(step) + ";" * (not origin and not is_last)
        groups.append(
            [
                *_PLAIN.lines(label + ":" * (not label[-1:].isalpha() and bool(label)), width),
                *(linked(line, step["id"]) for line in _PLAIN.lines(value, width)),
                *_SMALL.lines(f"({origin})" + ";" * (not is_last) if origin else "", width),
            ]
        )
    return _flowed(groups, width)


def listed_lines(steps: Sequence[StepRecord], origins: Sequence[str], width: float) -> list[Box]:
    """Each value with its label and origin behind it, two to a line where they are short."""
    lines: list[Box] = []
    width -= _INDENT
    half, has_room = width / 2, False
    for step, origin in zip(steps, origins, strict=True):
        value = [linked(line, step["id"]) for line in _PLAIN.lines(_equation(step), half)]
        left = max(_VALUE_COLUMN, widest(value) + _BETWEEN_VALUES)
        words = [*_PLAIN.lines(step["label"], width - left)], [*_SMALL.lines(origin, width - left)]
        entry = side_by_side([(0.0, value), (left, _flowed(filter(None, words), width - left))])
        is_short = len(entry) == 1 and entry[0].width <= half - _SPACE
        if has_room and is_short:
            lines[-1] = overlay([(0.0, 0.0, lines[-1]), (half + _SPACE, 0.0, entry[0])])
        else:
            lines += entry
        has_room = is_short and not has_room
    return [beside([gap(_INDENT), line]) for line in lines]


def _equation(step: StepRecord) -> str:
    amounts = (with_unit(value["text"], value["unit"]) for value in (step.get("written"), step) if value)
    return " = ".join([f"⟨{step['symbol']}⟩", *amounts])


def grid_lines(steps: Sequence[StepRecord], known: Steps, width: float, *, labelled: bool) -> list[Box]:
    """Symbols over their values, and below them where each comes from. `labelled` adds what each means."""
    works = list(dict.fromkeys(_work(step) for step in steps))
    steps = sorted(steps, key=lambda step: works.index(_work(step)))
    cells = [_cell(step, width) for step in steps]
    lines = []
    for row in _even_rows(cells, width - 2 * _INSET):
        spare = width - 2 * _INSET - sum(map(_cell_width, row))
        between = min(spare / max(len(row) - 1, 1), 4 * _BETWEEN_COLUMNS)
        x, heads, values = _INSET, [], []
        for cell in row:
            heads.append((x, 0.0, cell[0]))
            values.append((x, 0.0, cell[1]))
            x += _cell_width(cell) + between
        lines += [
            padded(overlay(heads), 1.0 * bool(lines), 0.2),
            rule(width, 0.2),
            padded(overlay(values), 0.2, 0.3),
        ]
    legend = _SMALL.lines(_legend(steps, known, labelled), width - 2 * _INSET)
    return lines + [beside([gap(_INSET), line]) for line in legend]


def _work(step: StepRecord) -> str:
    return step["source"].partition(",")[0]


def _cell(step: StepRecord, width: float) -> tuple[Box, Box]:
    head = beside(_PLAIN.lines(f"⟨{step['symbol']}⟩", width))
    value = beside(_PLAIN.lines(with_unit(step["text"], step["unit"]), width))
    return linked(head, step["id"]), linked(value, step["id"])


def _cell_width(cell: tuple[Box, Box]) -> float:
    return max(cell[0].width, cell[1].width)


def _even_rows(cells: Sequence[tuple[Box, Box]], width: float) -> list[list[tuple[Box, Box]]]:
    """As few rows as fit, and those about equally full."""

    def packed(room: float) -> list[list[tuple[Box, Box]]]:
        rows: list[list[tuple[Box, Box]]] = []
        used = math.inf
        for cell in cells:
            if used + _cell_width(cell) > room:
                rows.append([])
                used = 0.0
            rows[-1].append(cell)
            used += _cell_width(cell) + _BETWEEN_COLUMNS
        return rows

    fewest = len(packed(width))
    return next(rows for tenths in range(5, 11) if len(rows := packed(width * tenths / 10)) == fewest)


def _legend(steps: Sequence[StepRecord], known: Steps, labelled: bool) -> str:
    """Like "EN 338, Tab. 1: f_m,k, f_v,k". A label keeps what follows its comma: that chose the value."""

    def named(step: StepRecord) -> str:
        if "formula" in step:
            return f"⟨{step['symbol']} = {linear(notation(step['formula'], known))}⟩".replace(" ", "\u00a0")
        written = step.get("written")
        remarks = [
            step["label"] if labelled or not step["source"] else step["label"].partition(", ")[2],
            with_unit(written["text"], written["unit"]) if written else "",
        ]
        remark = ", ".join(filter(None, remarks))
        return f"⟨{step['symbol']}⟩" + (f"\u00a0({remark})" if remark else "")

    entries = []
    for _, of_work in groupby(steps, _work):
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
