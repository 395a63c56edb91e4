"""Steps and checks as pictures: number, label, what they rest on, and their formulas."""

import math
import re
from collections.abc import Sequence
from itertools import groupby

from calcdoc.chain.canvas import WIDTH
from calcdoc.chain.record import Block, CheckRecord, Link, PositionRecord, StepRecord
from calcdoc.chain.steps import VALUES
from calcdoc.report.boxes import Box, beside, gap, overlay, text_box, widest
from calcdoc.report.choice import tabulated
from calcdoc.report.fonts import POINT
from calcdoc.report.formula.lines import chain_lines, check_lines, step_chain
from calcdoc.report.formula.notation import linear
from calcdoc.report.formula.reasons import reason_lines
from calcdoc.report.paragraphs import ASIDE, Type, padded, side_by_side, stacked
from calcdoc.report.picture import FAINT, Picture
from calcdoc.report.symbols import symbol_spans
from calcdoc.report.verdicts import titled, verdict_box

INDENT = 9.0  # mm, the column of step numbers
FORMULA_LEFT = INDENT + 4.0
_IN_FRAME = WIDTH - INDENT - 6.0
_APART = 4.0
_SYMBOL_COLUMN, _VALUE_COLUMN, _WIDEST_VALUE = 7.0, 42.0, 80.0
_WIDEST_BASIS = 85.0
_REASON = 8.5  # pt
_LABEL, _NUMBER = Type(9.5), Type(8.0, colour=FAINT)


class StepPrinter:
    def __init__(self, position: PositionRecord, blocks: Sequence[Block]) -> None:
        self.steps = {step["id"]: step for step in position["steps"]}
        self.checks = {check["id"]: check for check in (*position["checks"], *position["controls"])}
        self.links = {link["step"]: link for link in position["takes"]}
        self._tables = {
            key: block["table"]["title"]
            for block in reversed(blocks)
            if "table" in block
            for key in tabulated([block])
        }

    def formula(self, step: StepRecord, width: float = WIDTH) -> list[Picture]:
        lines = _indented(chain_lines(step_chain(step, self.steps), width - FORMULA_LEFT), FORMULA_LEFT)
        label, basis, first = step["label"], self._basis(step), lines[0]
        # A short step reads like a row of givens: its label follows on the same line.
        may_share = not label or (len(lines) == 1 and width == WIDTH)
        if may_share and (row := _with_label(first, label, basis, width)):
            columns, lines = [(0.0, [row])], lines[1:]
        else:
            columns = [(0.0, _head(label, _LABEL, basis, INDENT, width))]
        head = side_by_side([(0.0, _number(step)), *columns])
        reasons = _indented(reason_lines(step, self.steps, width - FORMULA_LEFT, _REASON), FORMULA_LEFT, 0.1)
        return stacked([*head, *lines, *reasons], width)

    def values(self, steps: Sequence[StepRecord], width: float = WIDTH) -> list[list[Picture]]:
        """Steps without a formula, as the rows of one table."""
        size = _LABEL.size * POINT
        symbols = [text_box(symbol_spans(step["symbol"]), size, link=("step", step["id"])) for step in steps]
        column = min(max(_SYMBOL_COLUMN, widest(symbols)), 20.0)
        values = []
        for step, symbol in zip(steps, symbols, strict=True):
            text = "".join(f" = {linear(link)}" for link in step_chain(step, self.steps)[1:])
            named = beside([gap(max(column - symbol.width, 0.0)), symbol, gap(0.25 * size)])
            first, *rest = _LABEL.lines(text, max(_WIDEST_VALUE - named.width, 30.0))
            values.append([beside([named, first]), *_indented(rest, named.width, 0.0)])
        left = INDENT + max(_VALUE_COLUMN, *(widest(lines) + _APART for lines in values))
        rows = []
        for step, lines in zip(steps, values, strict=True):
            head = _head(step["label"], _LABEL, self._basis(step), left, max(width, left + 50))
            rows.append(stacked(side_by_side([(0.0, _number(step)), (INDENT, lines), (0.0, head)]), width))
        return rows

    def check(self, check: CheckRecord) -> list[Picture]:
        """What stands inside the frame."""
        kind = "Bedingung" if check.get("requirement") else "Nachweis"
        title = titled(kind if check["binding"] else "Zum Vergleich:", check)
        head = _head(title, Type(10.0, bold=True), self._basis(check), 0.0, _IN_FRAME)
        reason = _LABEL.lines(check.get("reason", ""), _IN_FRAME)
        lines = [*self._comparison(check, _IN_FRAME), *reason_lines(check, self.steps, _IN_FRAME, _REASON)]
        return stacked([*head, *reason, *_indented(lines, 0.0)], _IN_FRAME)

    def control(self, check: CheckRecord) -> list[Picture]:
        head = _head(titled("Kontrolle", check), _LABEL, self._basis(check), INDENT, WIDTH)
        return stacked(
            [*head, *_indented(self._comparison(check, WIDTH - FORMULA_LEFT), FORMULA_LEFT)], WIDTH
        )

    def _comparison(self, check: CheckRecord, width: float) -> list[Box]:
        verdict = verdict_box(check)
        lines = check_lines(check, self.steps, width, _APART + verdict.width) if "relation" in check else []
        if not lines or lines[-1].width + _APART + verdict.width > width:
            lines.append(gap(0.0))
        return [*lines[:-1], overlay([(0.0, 0.0, lines[-1]), (width - verdict.width, 0.0, verdict)])]

    def _basis(self, entry: StepRecord | CheckRecord) -> str:
        """Like "mit (1)–(3), (7) · Warth 1900, Gl. 22"."""
        if link := self.links.get(entry["id"]):
            return taken_from(link)
        used = [self.steps[key] for key in entry["inputs"] if key in self.steps]
        parts = _number_ranges(sorted(step["number"] for step in used if step["number"]))
        titles = (self._tables[s["id"]] for s in used if not s["number"] and s["id"] in self._tables)
        tables = dict.fromkeys(map(_table_name, titles))
        named = " und ".join(filter(None, [", ".join(parts), *tables]))
        uses = f"mit\u00a0{named}" if named else ""
        solved = "Programm" if entry.get("kind") == "solver" else ""
        return " · ".join(filter(None, [uses, solved, entry["source"]]))


def link_symbol(link: Link) -> str:
    return link.get("symbol", link["result"])


def taken_from(link: Link) -> str:
    place = "den Projektwerten" if link["position"] == VALUES else f"Pos.\u00a0{link['position']}"
    return f"⟨{link_symbol(link)}⟩ aus {place}"


def _table_name(title: str) -> str:
    name = re.split("[;(]|, ", title)[0].strip()
    return f"Tabelle „{name}“" if name else "der Tabelle oben"


def _with_label(formula: Box, label: str, basis: str, width: float) -> Box | None:
    """One row with the label in the column of the givens' labels, or None if there is no room for that."""
    words, aside = (beside(looks.lines(text, math.inf)) for looks, text in ((_LABEL, label), (ASIDE, basis)))
    least = formula.width + _APART
    left = INDENT + _VALUE_COLUMN if label else least
    if left < least or left + words.width + _APART + aside.width >= width:
        return None
    return overlay([(0.0, 0.0, formula), (left, 0.0, words), (width - aside.width, 0.0, aside)])


def _head(label: str, looks: Type, basis: str, left: float, right: float) -> list[Box]:
    """The label, and what it rests on at the right margin. The shorter of the two keeps to one line."""
    room = right - left - _APART
    spare = room - widest(looks.lines(label, room))
    width = min(widest(ASIDE.lines(basis, room)) + 0.01, max(spare, min(0.45 * room, _WIDEST_BASIS)))
    aside = ASIDE.lines(basis, width, right=True)
    return side_by_side([(left, looks.lines(label, room - width + 0.02)), (right - width, aside)])


def _number(step: StepRecord) -> list[Box]:
    return _NUMBER.lines(f"({step['number']})", INDENT) if step["number"] else []


def _indented(lines: Sequence[Box], left: float, margin: float = 0.45) -> list[Box]:
    return [padded(overlay([(left, 0.0, line)]), margin, margin) for line in lines]


def _number_ranges(numbers: Sequence[int]) -> list[str]:
    ranges = []
    for _, group in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        run = [f"({number})" for _, number in group]
        ranges += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return ranges
