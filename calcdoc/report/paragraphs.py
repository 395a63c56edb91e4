"""Text wrapped into lines and set in columns: the heads of steps and the rows of tables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from calcdoc.report.boxes import Box, overlay, text_box
from calcdoc.report.fonts import POINT
from calcdoc.report.picture import FAINT, HAIR, INK, Picture, Stroke
from calcdoc.report.symbols import Span, text_spans

_ABOVE, _BELOW = 0.92, 0.33  # em: a line is as high with subscripts as without
_TALLEST_PICTURE = 70.0  # mm; a page can break only between pictures
_PAGE = 240.0  # mm; a single line that is taller shrinks
_SPACES = re.compile("[ \t\n\r\u2028\u2029]+")
_BEFORE_A_NUMBER = re.compile(r"(\b(?:Gl|Abb|Art|Tab)\.|§) (?=\(?\d)")

Column = tuple[float, Sequence[Box]]
"""An x and the lines that start there."""


@dataclass(frozen=True, slots=True)
class Type:
    """`size` is in pt."""

    size: float
    bold: bool = False
    colour: str = INK

    def box(self, spans: Sequence[Span]) -> Box:
        em = self.size * POINT
        box = text_box(spans, em, bold=self.bold, colour=self.colour)
        return Box(box.width, _ABOVE * em, _BELOW * em, box.runs, box.strokes)

    def lines(self, text: str, width: float, *, right: bool = False) -> list[Box]:
        """`right` aligns the lines to the right end of `width`."""
        spans, whole = _unbroken(self, text)
        lines = [whole] if spans else []
        if lines and whole.width > width:
            lines = list(_broken(self, text, width))
        return [overlay([(width - line.width, 0.0, line)]) for line in lines] if right else lines

    def wrapped(self, spans: Sequence[Span], width: float) -> Iterator[list[Span]]:
        line: list[Span] = []
        used, space = 0.0, self.box([Span(" ")]).width
        for word in _words(spans):
            needed = self.box(word).width
            if line and used + space + needed > width:
                yield line
                line, used = [], 0.0
            if line:
                line, used = [*line, Span(" ")], used + space
            # A word that is wider than the column breaks anywhere.
            letters = ([span._replace(text=letter)] for span in word for letter in span.text)
            for part in [word] if needed <= width else letters:
                taken = needed if part is word else self.box(part).width
                if line and used + taken > width + HAIR:
                    yield line
                    line, used = [], 0.0
                line, used = line + part, used + taken
        yield line


ASIDE = Type(7.5, colour=FAINT)


# A line is tried in several layouts, and labels, units and clauses recur from position to position.
@lru_cache(maxsize=2048)
def _unbroken(looks: Type, text: str) -> tuple[Sequence[Span], Box]:
    spans = text_spans(_SPACES.sub(" ", text).strip(" "))
    return spans, looks.box(spans)


@lru_cache(maxsize=512)
def _broken(looks: Type, text: str, width: float) -> tuple[Box, ...]:
    spans = _unbroken(looks, _BEFORE_A_NUMBER.sub("\\1\u00a0", text))[0]
    return tuple(looks.box(_merged(line)) for line in looks.wrapped(spans, width))


def side_by_side(columns: Sequence[Column]) -> list[Box]:
    """The n-th lines of all columns share a baseline."""
    count = max((len(lines) for _, lines in columns), default=0)
    return [overlay([(x, 0.0, lines[n]) for x, lines in columns if n < len(lines)]) for n in range(count)]


def padded(box: Box, above: float, below: float) -> Box:
    return Box(box.width, box.ascent + above, box.descent + below, box.runs, box.strokes)


def rule(width: float, thickness: float, colour: str = INK) -> Box:
    return Box(
        width, thickness / 2, thickness / 2, strokes=(Stroke(((0, 0), (width, 0)), thickness, colour),)
    )


def stacked(lines: Sequence[Box], width: float) -> list[Picture]:
    """The lines below each other, in as few pictures as still let a page break."""
    pictures: list[Picture] = []
    placed: list[tuple[float, float, Box]] = []
    height = 0.0
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        placed.append((0.0, height + line.ascent, line))
        height += line.height
        if following is None or height + following.height > _TALLEST_PICTURE:
            whole = overlay(placed)
            span = max(width, whole.width)
            pictures.append(
                Picture(span, height, whole.runs, whole.strokes, zoom=min(width / span, _PAGE / height))
            )
            placed, height = [], 0.0
    return pictures


def _words(spans: Sequence[Span]) -> Iterator[list[Span]]:
    word: list[Span] = []
    for span in spans:
        for index, part in enumerate(span.text.split(" ")):
            if index and word:
                yield word
                word = []
            word += [span._replace(text=part)] if part else []
    yield word


def _merged(spans: Sequence[Span]) -> list[Span]:
    return [Span("".join(s.text for s in run), *looks) for looks, run in groupby(spans, lambda s: s[1:])]
