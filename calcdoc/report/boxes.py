"""Boxes of text on a baseline, from which formulas and labels are put together."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calcdoc.report.fonts import text_width
from calcdoc.report.picture import INK, Run, Stroke
from calcdoc.report.symbols import Span

ASCENT, DESCENT = 0.76, 0.24  # em
SCRIPT = 0.72  # the size of subscripts and exponents
RULE = 0.05  # em, the thickness of bars
_SUBSCRIPT_DROP = 0.17


class Box(NamedTuple):
    """The origin is the left end of the baseline."""

    width: float
    ascent: float
    descent: float
    runs: tuple[Run, ...] = ()
    strokes: tuple[Stroke, ...] = ()

    @property
    def height(self) -> float:
        return self.ascent + self.descent


def overlay(placed: Sequence[tuple[float, float, Box]]) -> Box:
    """One box of several, each with the x and y of its origin."""
    runs: list[Run] = []
    strokes: list[Stroke] = []
    width = ascent = descent = 0.0
    for dx, dy, box in placed:
        width = max(width, dx + box.width)
        ascent, descent = max(ascent, box.ascent - dy), max(descent, box.descent + dy)
        if dx or dy:
            for run in box.runs:  # the hottest loop of typesetting, so it spares Run's own constructor
                runs.append(tuple.__new__(Run, (run[0] + dx, run[1] + dy) + run[2:]))  # noqa: RUF005
        else:
            runs += box.runs
        for points, thickness, colour in box.strokes:
            strokes.append(Stroke(tuple((x + dx, y + dy) for x, y in points), thickness, colour))
    return Box(width, ascent, descent, tuple(runs), tuple(strokes))


def beside(boxes: Iterable[Box]) -> Box:
    placed, x = [], 0.0
    for box in boxes:
        placed.append((x, 0.0, box))
        x += box.width
    return placed[0][2] if len(placed) == 1 else overlay(placed)


def gap(width: float) -> Box:
    return Box(width, 0.0, 0.0)


def widest(lines: Iterable[Box]) -> float:
    return max((line.width for line in lines), default=0.0)


def linked(box: Box, step: str | None) -> Box:
    """In a browser, its text leads to the step."""
    return box._replace(runs=tuple(run._replace(link=("step", step)) for run in box.runs)) if step else box


def text_box(
    spans: Iterable[Span],
    size: float,
    *,
    bold: bool = False,
    link: tuple[str, str] | None = None,
    colour: str = INK,
) -> Box:
    runs, strokes = [], []
    x, ascent, descent = 0.0, ASCENT * size, DESCENT * size
    for span in spans:
        scaled, y = (size * SCRIPT, size * _SUBSCRIPT_DROP) if span.lowered else (size, 0.0)
        x += 0.1 * size * (span.italic and span.text[0] in "fj")
        runs.append(Run(x, y, span.text, scaled, span.italic, bold, link, colour=colour))
        width = text_width(span.text, scaled, span.italic, bold)
        if span.barred:
            ascent = 0.9 * size
            ends = (x + 0.12 * size, -0.8 * size), (x + width + 0.06 * size, -0.8 * size)
            strokes.append(Stroke(ends, RULE * size, colour))
        descent = max(descent, y + 0.2 * scaled)
        x += width + _overhang(span) * size
    return Box(x, ascent, descent, tuple(runs), tuple(strokes))


def _overhang(span: Span) -> float:
    """Italic letters lean out of their width, f most of all."""
    return 0.0 if not span.italic else 0.08 if span.text[-1] == "f" else 0.03
