"""A step or check on one line: number, label, formula, clause and utilisation."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from calcdoc.chain.checks import shown_utilisation
from calcdoc.chain.numbers import format_utilisation
from calcdoc.chain.record import CheckRecord
from calcdoc.report.boxes import Box, beside, gap, overlay, widest
from calcdoc.report.fonts import POINT
from calcdoc.report.formula.lines import Looks, chain_lines, check_chains, check_lines, step_chain
from calcdoc.report.formula.reasons import reason_lines
from calcdoc.report.formula.trees import Steps
from calcdoc.report.paragraphs import Type, padded
from calcdoc.report.picture import ALARM, FAINT, INK, Stroke
from calcdoc.report.short.arrangement import Line
from calcdoc.report.short.citations import in_short
from calcdoc.report.verdicts import bar_box, check_name, check_verdict, titled

LOOKS = Looks(9 * POINT, flat=True)
_CLOSE = replace(LOOKS, size=8.1 * POINT, terse=True)  # where that saves a line
_LABEL_LEFT, _FORMULA_LEFT, _VERDICT, _APART = 6.5, 34.5, 15.0, 2.0  # mm
_LABEL_WIDTH = 26.4
_WORTH_A_HEAD = 3.0  # mm that it must save
_TALLEST_CENTRED = 30.0  # mm; a taller formula has its label above, and may break across pages
_PLAIN, _SMALL = Type(8.5), Type(7.0, colour=FAINT)
_LABEL_SIZES = (8.5, 8.0, 7.5)  # pt
_TIED = re.compile(r"(?<=LK) | (?=⟨[^⟩]{1,2}⟩|[A-Z]\b|=)|(?<==) ")
_SHADE, _ALARM_SHADE = "#f0f2f5", "#f9e6e3"


def sources_of(line: Line) -> list[str]:
    solved = ["Programm"] if line.step and line.step["kind"] == "solver" else []
    return solved + [entry["source"] for entry in (line.step, line.check) if entry]


def set_line(
    line: Line, number: int, steps: Steps, main_work: str, width: float, *, wordy: bool
) -> list[Box]:
    """`wordy` keeps the label of a step beside the name of its check."""
    check = line.check
    verdict = _verdict(check) if check else gap(0.0)
    right = width - (max(_VERDICT, verdict.width + 1.5) if verdict.width else 0.0)
    clause = in_short(sources_of(line), main_work)
    first, last = (0.5, _SMALL.lines(f"({number})", math.inf)), (width - verdict.width - 0.5, [verdict])
    room, label = right - _FORMULA_LEFT, _label(line, _LABEL_WIDTH, wordy)
    formula_in = _formula(line, steps)
    formula = formula_in(room - 1.0)

    def in_columns(label: Sequence[Box], formula: Sequence[Box], aside: Sequence[Box]) -> list[Box]:
        columns = [(_LABEL_LEFT, label), (_FORMULA_LEFT, formula), (right - 0.5 - widest(aside), aside)]
        return [_centred([first, *columns, last])]

    def headed() -> list[Box]:
        """The label and the clause get a line of their own, and the formula the whole width."""
        aside = _SMALL.lines(clause, (right - _LABEL_LEFT) / 2)
        label = _label(line, right - _LABEL_LEFT - widest(aside) - _APART, wordy)
        left = _FORMULA_LEFT if len(formula) == 1 else _LABEL_LEFT + _APART
        below = [beside([gap(left), one]) for one in formula_in(width - left - 1.0)]
        return [*in_columns(label, [], aside), *below]

    rows = in_columns(label, *_with_clause(formula, clause, room))
    if rows[0].height > _height(formula) + _APART and _longest_word(clause, _SMALL) <= _LABEL_WIDTH:
        under_label = in_columns([*label, *_SMALL.lines(clause, _LABEL_WIDTH)], formula, [])
        aside = _SMALL.lines(clause, min(widest(_SMALL.lines(clause, math.inf)), _LABEL_WIDTH) + 0.01)
        narrower = in_columns(label, formula_in(room - widest(aside) - _APART), aside)
        best = min(narrower, under_label, key=_height)
        rows = best if _height(best) + _APART < _height(rows) else rows
    if rows[0].height > _TALLEST_CENTRED or _splits_a_word(line, _LABEL_WIDTH):
        rows = headed()
    elif (len(formula) > 1 or len(label) > 2) and _height(other := headed()) + _WORTH_A_HEAD < _height(rows):
        rows = other
    rows[0] = padded(rows[0], 0.2, 0.0)
    rows[-1] = padded(rows[-1], 0.0, 0.2)
    if check and check["binding"] and not (check["ok"] and _is_control(check)):
        rows = [_shaded(row, width, _SHADE if check["ok"] else _ALARM_SHADE) for row in rows]
    return [*rows[:-1], padded(rows[-1], 0.0, 0.3)]


def _formula(line: Line, steps: Steps) -> Callable[[float], list[Box]]:
    """Its lines for a width. The numbers are substituted once for all widths."""
    step, check = line.step, line.check
    chains = check_chains(check, steps, step) if check and "relation" in check else None
    chain = step_chain(step, steps) if step and not check else None

    def set_in(width: float, looks: Looks) -> list[Box]:
        if check and chains:
            return check_lines(check, steps, width, 0.0, looks, step, chains)
        return chain_lines(chain, width, looks=replace(looks, quotients=True)) if chain else []

    def lines_for(width: float) -> list[Box]:
        lines = set_in(width, LOOKS)
        if len(lines) > 1:
            lines = min(lines, set_in(width, _CLOSE), key=len)
        lines += _PLAIN.lines(check.get("reason", ""), width) if check else []
        reasons = [one for entry in (step, check) if entry for one in reason_lines(entry, steps, width, 7.5)]
        return [padded(one, 0.2, 0.2) for one in lines] + reasons

    return lines_for


def _with_clause(formula: list[Box], clause: str, room: float) -> tuple[list[Box], list[Box]]:
    """The clause stands beside the formula, else at the end of one of its lines, else below it."""
    whole = beside(_SMALL.lines(clause, math.inf))
    free = room - widest(formula) - _APART
    if free >= _longest_word(clause, _SMALL):
        aside = _SMALL.lines(clause, min(free, whole.width + 0.01), right=True)
        if _height(aside) <= _height(formula) + 2.5:
            return formula, aside
    for index, one in enumerate(formula):
        if one.width + _APART + whole.width <= room:
            cited = overlay([(0.0, 0.0, one), (room - 0.5 - whole.width, 0.0, whole)])
            return [*formula[:index], cited, *formula[index + 1 :]], []
    return [*formula, *_SMALL.lines(clause, room - 0.5, right=True)], []


def _name(line: Line) -> tuple[str, Type]:
    check = line.check
    if not check:
        return line.step["label"] if line.step else "", _PLAIN
    if _is_control(check):
        return titled("Kontrolle", check), _PLAIN
    return (check_name(check), Type(8.5, bold=True)) if check["binding"] else (check_name(check), _PLAIN)


def _label(line: Line, width: float, wordy: bool) -> list[Box]:
    name, looks = _name(line)
    name = _TIED.sub("\u00a0", name)
    # Slightly smaller type is better than a second line.
    sized = [replace(looks, size=size) for size in _LABEL_SIZES]
    whole = [one for one in sized if _longest_word(name, one) <= width] or sized
    lines = min((one.lines(name, width) for one in whole), key=len)
    if line.check and not line.check["binding"]:
        lines += _SMALL.lines("zum Vergleich", width)
    if wordy and line.check and line.step and line.step["label"] != name:
        lines += _SMALL.lines(line.step["label"], width)
    return [padded(one, -0.2, -0.15) for one in lines]


def _splits_a_word(line: Line, width: float) -> bool:
    name, looks = _name(line)
    return _longest_word(name, replace(looks, size=_LABEL_SIZES[-1])) > width


def _longest_word(text: str, looks: Type) -> float:
    return widest(line for word in text.split(" ") for line in looks.lines(word, math.inf))


def _is_control(check: CheckRecord) -> bool:
    return check.get("relation") == "="


def _verdict(check: CheckRecord) -> Box:
    ok, utilisation = check["ok"] and "doubtful" not in check, shown_utilisation(check)
    looks = Type(8.5, check["binding"] and not (ok and _is_control(check)), INK if ok else ALARM)
    word = beside(looks.lines(check_verdict(check), math.inf))
    if utilisation is None:
        return word
    figure = beside(
        [bar_box(utilisation, ok, 7.0), gap(1.0), *looks.lines(format_utilisation(utilisation), 99)]
    )
    if ok:
        return figure
    width = max(figure.width, word.width)
    return overlay([(width - figure.width, 0.0, figure), (width - word.width, 3.2, word)])


def _centred(columns: Sequence[tuple[float, Sequence[Box]]]) -> Box:
    """Columns of lines around one middle. Single lines share their baseline."""
    placed = []
    for x, lines in columns:
        y = -_height(lines) / 2 - 0.25 * LOOKS.size
        for line in lines:
            is_alone = len(lines) == 1 and line.descent < 2 * line.ascent
            placed.append((x, 0.0 if is_alone else y + line.ascent, line))
            y += line.height
    return overlay(placed)


def _shaded(row: Box, width: float, colour: str) -> Box:
    middle = (row.descent - row.ascent) / 2
    return row._replace(strokes=(Stroke(((0, middle), (width, middle)), row.height, colour), *row.strokes))


def _height(lines: Sequence[Box]) -> float:
    return sum(line.height for line in lines)
