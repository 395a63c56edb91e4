"""Reads a typeset formula as a person with a pocket calculator does: from the places of text and lines alone.

Nothing here knows the expression tree. Units are skipped while retyping, and collected to be compared.
"""

import math
import re
from dataclasses import dataclass

from calcdoc.report.formula.lines import SIZE, chain_lines
from calcdoc.report.short.blocks import short_blocks

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_AMOUNT = re.compile(r"(\d[\d\u202f]*(?:,\d+)?)(°|\u00a0[^\s()|;⌉⌋{}]+(?<!/))?")
_SIGNS = {"−": "-", "·": "*", ";": ",", "^": "**", "{": "(", "}": ")", "π": "pi"}
_SIGNS |= {"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")"}


@dataclass
class Mark:
    left: float
    right: float
    y: float
    text: str
    small: bool = False


def read_links(lines):
    """The texts between the equals signs, with {} around what stands above or below a bar or under a root."""
    return [link.strip() for link in " ".join(map(_read_line, lines)).split("=")]


def _read_line(line):
    marks = []
    for run in line.runs:
        raised = run.text[0] in "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
        text = "^{" + run.text.translate(_RAISED) + "}" if raised else run.text
        middle = run.y - 0.25 * run.size * run.stretch
        marks.append(Mark(run.x, run.x, middle, text, run.size < 0.8 * SIZE and not raised))
    bars = [stroke.points for stroke in line.strokes]
    for points in sorted(bars, key=lambda points: points[-1][0] - points[0][0]):
        marks = _with_root(marks, points) if len(points) > 2 else _with_fraction(marks, points, bars)
    return _in_a_row(marks)


def _with_fraction(marks, bar, bars):
    """A bar takes what stands over and under it, as far as the next longer bar."""
    (left, y), (right, _) = bar
    longer = [b[-1][1] for b in bars if b[0][0] < left - 1e-6 and b[-1][0] > right]
    top = max((other for other in longer if other < y), default=-math.inf)
    bottom = min((other for other in longer if other > y), default=math.inf)
    taken = [mark for mark in marks if left <= mark.left < right and top < mark.y < bottom]
    above, below = [m for m in taken if m.y < y], [m for m in taken if m.y > y]
    fraction = Mark(left, right, y, f"{{{{{_in_a_row(above)}}}/{{{_in_a_row(below)}}}}}")
    return [mark for mark in marks if not any(mark is other for other in taken)] + [fraction]


def _with_root(marks, sign):
    left, right, top, bottom = sign[0][0], sign[-1][0], sign[-1][1], max(y for _, y in sign)
    taken = [mark for mark in marks if left <= mark.left < right and top < mark.y < bottom]
    root = Mark(left, right, (top + bottom) / 2, f"sqrt{{{_in_a_row(taken)}}}")
    return [mark for mark in marks if not any(mark is other for other in taken)] + [root]


def _in_a_row(marks):
    """Left to right; small print is an exponent. Lines that start with an operator continue the one above."""
    left = min(mark.left for mark in marks)
    heads = sorted(mark.y for mark in marks if mark.left < left + 1e-6)
    rows = [[m for m in marks if min(heads, key=lambda y: abs(y - m.y)) == head] for head in heads]
    text, small = "", False
    for mark in (mark for row in rows for mark in sorted(row, key=lambda mark: mark.left)):
        text += "^{" * (mark.small and not small) + "}" * (small and not mark.small) + mark.text
        small = mark.small
    return text + "}" * small


def retyped(text):
    """The number on the calculator, with angles in radians."""
    text = _AMOUNT.sub(lambda m: _number(m[1]) + "*DEG" * (m[2] == "°"), text)
    text = re.sub(r"([\d.]+\*DEG)", r"(\1)", text)
    # A bar closes where it follows a value, and opens anywhere else.
    while "|" in text:
        before, _, after = text.partition("|")
        text = before + (")" if re.search(r"[\d)}π⌉⌋]$", before) else "abs(") + after
    for sign, typed in _SIGNS.items():
        text = text.replace(sign, typed)
    keys = {name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "exp", "pi")}
    keys |= {"cot": lambda x: 1 / math.tan(x)}
    keys |= {"ln": math.log, "arcsin": math.asin, "arccos": math.acos, "arctan": math.atan}
    # A pocket calculator keeps ten digits, however small the number is.
    keys |= {
        "ceil": lambda x: math.ceil(float(f"{x:.10g}")),
        "rund": lambda x: math.copysign(math.floor(abs(float(f"{x:.10g}")) + 0.5), x),
        "floor": lambda x: math.floor(float(f"{x:.10g}")),
    }
    return eval(text, {"DEG": math.pi / 180, **keys})


def units_in(text):
    return {match[2].strip() for match in _AMOUNT.finditer(text) if match[2]}


def amounts_in(text):
    return [match[0] for match in _AMOUNT.finditer(text)]


def is_numeric(link):
    """Whether it holds only numbers, units and functions."""
    runs = [run for line in chain_lines([link], math.inf) for run in line.runs]
    return not any(run.italic or re.search("[Α-Ω]", run.text) for run in runs)


def short_views(position):
    """The blocks of the short sheet, with those in columns."""
    views = short_blocks(position)["body"]
    return [one for v in views for one in ([v["left"], *v["right"]] if v["type"] == "columns" else [v])]


def used_and_defined(position):
    """The steps that the short sheet's lines use, and those that have a value or a bold result on it."""
    used, defined = set(), set()
    for view in short_views(position):
        runs = [run for picture in view.get("pictures", ()) for run in picture.runs if run.link]
        if view.get("id"):
            used |= {run.link[1] for run in runs}
            defined |= {run.link[1] for run in runs if run.bold}
        else:
            defined |= {run.link[1] for run in runs}
        if view["type"] == "table":
            defined |= {cell.get("step") for row in view["table"]["rows"] for cell in row}
    return used, defined


def _number(printed):
    return repr(float(printed.replace("\u202f", "").replace(",", ".")))
