"""What stands below a formula: why it holds, the entries of tables in it, and the units that it demands."""

import math
from itertools import groupby

from calcdoc.chain.record import CheckRecord, Condition, StepRecord, TableUse
from calcdoc.report.boxes import Box, beside, gap
from calcdoc.report.fonts import POINT
from calcdoc.report.formula.lines import Looks, check_chains, check_lines
from calcdoc.report.formula.notation import linear
from calcdoc.report.formula.trees import Steps
from calcdoc.report.paragraphs import Type
from calcdoc.report.picture import FAINT
from calcdoc.report.symbols import plain_text


def reason_lines(entry: StepRecord | CheckRecord, steps: Steps, width: float, size: float) -> list[Box]:
    """`size` is in pt."""
    plain, looks = Type(size), Looks(size * POINT, flat=True)
    lines: list[Box] = []
    for index, condition in enumerate(_conditions(entry)):
        opening = beside([*plain.lines("und" if index else _opening(condition), math.inf), gap(1.0)])
        room = width - opening.width
        if "text" in condition:
            first, *rest = plain.lines(condition["text"], room) or [gap(0.0)]
        else:
            first, *rest = check_lines(_as_check(condition), steps, room, looks=looks)
        if lines and not rest and lines[-1].width + 1.0 + first.width <= room:
            lines[-1] = beside([lines[-1], gap(1.0), opening, first])
        else:
            lines += [beside([opening, first]), *(beside([gap(opening.width), line]) for line in rest)]
    lines += [line for use in entry.get("lookups", ()) for line in plain.lines(_entries(use), width)]
    return lines + Type(size - 1, colour=FAINT).lines(_bound_units(entry, steps), width)


def reason_texts(entry: StepRecord | CheckRecord, steps: Steps) -> list[str]:
    """The conditions and the entries of tables, each on a line of plain text."""

    def said(condition: Condition) -> str:
        if "text" in condition:
            return plain_text(condition["text"])
        left, relation, right = check_chains(_as_check(condition), steps)
        return f" {relation} ".join(" = ".join(map(linear, side)) for side in (left, right))

    conditions = [f"{_opening(condition)} {said(condition)}" for condition in _conditions(entry)]
    return conditions + [plain_text(_entries(use)) for use in entry.get("lookups", ())]


def _conditions(entry: StepRecord | CheckRecord) -> list[Condition]:
    """The range of a table is plain from its entries."""
    return [condition for condition in entry.get("conditions", ()) if not condition.get("table")]


def _opening(condition: Condition) -> str:
    return "für" if "text" in condition else "da"


def _as_check(condition: Condition) -> CheckRecord:
    return {
        "id": "",
        "name": "",
        "ok": True,
        "utilisation": None,
        "source": "",
        "inputs": [],
        "group": "",
        "binding": False,
        "relation": condition["relation"],
        "left": condition["left"],
        "right": condition["right"],
        "left_value": condition["left_value"],
        "right_value": condition["right_value"],
    }


def _entries(use: TableUse) -> str:
    """Like "Tafel μ für α = 45°, linear zwischen 30° → 0,8; 60° → 0"."""
    rows = []
    for row, entries in groupby(use["entries"], lambda entry: entry["row"]):
        cells = [f"{entry['column']}\u00a0→\u00a0{entry['value']}" for entry in entries]
        rows.append(
            f"Zeile\u00a0{row}: {'; '.join(cells)}" if use["entries"][0]["column"] else row + cells[0]
        )
    source = f" ({use['source']})" if use["source"] else ""
    how = ", linear zwischen" if len(use["entries"]) > 1 else ":"
    keys = "" if use["keys"] == use["entries"][0]["row"] else f" für {use['keys']}"
    return f"Tafel ⟨{use['table']}⟩{source}{keys}{how} {' und '.join(rows)}"


def _bound_units(entry: StepRecord | CheckRecord, steps: Steps) -> str:
    step = steps.get(entry["id"])
    if not step or "empirical" not in step:
        return ""
    units = {**step["empirical"]["inputs"], step["id"]: step["empirical"]["unit"]}
    named = [f"⟨{steps[key]['symbol']}⟩ in\u00a0{unit}" for key, unit in units.items() if unit]
    return "Zahlenwertgleichung" + ": " * bool(named) + ", ".join(named)
