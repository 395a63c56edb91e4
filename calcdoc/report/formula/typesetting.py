"""Notation into boxes. What is too wide breaks at operators, also above a bar or under a root."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from calcdoc.report.boxes import ASCENT, DESCENT, RULE, SCRIPT, Box, beside, gap, overlay, text_box, widest
from calcdoc.report.formula.notation import (
    Fenced,
    Node,
    Operator,
    Power,
    Ratio,
    Root,
    Row,
    Word,
    bracketed,
    is_product,
    linear,
    reads_well_flat,
    word,
)
from calcdoc.report.picture import Stroke
from calcdoc.report.symbols import Span

_AXIS = 0.255  # em above the baseline: the height of the minus sign and of fraction bars
_LINE_PENALTY = 10
_BRACKET_PENALTY = 8
_MOST_STACKED_LINES = 8
_SCALES = (1.0, 0.92, 0.84)
_NARROWEST = 12.0  # em
_FENCE_INK = {"(": (0.676, 0.177), ")": (0.676, 0.177), "|": (0.676, 0.014)}  # em above and below


class Piece(NamedTuple):
    """`penalty` is the price of a break before it; None forbids one."""

    box: Box
    penalty: int | None = None


def broken(pieces: Sequence[Piece], width: float) -> list[Box]:
    """The lines that cost least in all. A stretch that cannot break gets a line of its own."""
    edges = [0.0]
    for piece in pieces:
        edges.append(edges[-1] + piece.box.width)
    if edges[-1] <= width:
        return [beside(piece.box for piece in pieces)]
    starts = [index for index, piece in enumerate(pieces) if index == 0 or piece.penalty is not None]
    best: dict[int, tuple[int, int]] = {len(pieces): (0, 0)}  # start -> cost, end of its first line
    for place in reversed(range(len(starts))):
        start, ends = starts[place], [*starts[place + 1 :], len(pieces)]
        fitting = [end for end in ends if edges[end] - edges[start] <= width] or ends[:1]
        end = min(reversed(fitting), key=lambda end: best[end][0])
        best[start] = best[end][0] + _LINE_PENALTY + (pieces[start].penalty or 0), end
    lines, start = [], 0
    while start < len(pieces):
        lines.append(beside(piece.box for piece in pieces[start : best[start][1]]))
        start = best[start][1]
    return lines


def _width(pieces: Sequence[Piece]) -> float:
    return sum([piece.box.width for piece in pieces])


@lru_cache(maxsize=2048)
def _word_box(spans: tuple[Span, ...], size: float, bold: bool, step: str) -> Box:
    return text_box(spans, size, bold=bold, link=("step", step) if step else None)


@dataclass(frozen=True, slots=True)
class Typesetter:
    """`width` is the room for one line. Inside an exponent, fractions are `slashed`.

    With `shallow`, so are plain fractions inside another.
    """

    size: float
    width: float
    slashed: bool = False
    shallow: bool = False

    def whole(self, node: Node) -> list[Piece]:
        """Numerators and radicands stay on one line if they can, in slightly smaller type if need be."""
        for scale in _SCALES:
            pieces = Typesetter(scale * self.size, math.inf, self.slashed, self.shallow).pieces(node)
            if _width(pieces) <= self.width or widest(broken(pieces, self.width)) <= self.width:
                return pieces
        return self._narrower(3.0).pieces(node)

    def pieces(self, node: Node) -> list[Piece]:
        match node:
            case Word(spans, step, bold):
                return [Piece(_word_box(spans, self.size, bold, step))]
            case Operator("; ", penalty):
                return [Piece(self._text("; ")), Piece(gap(0.0), penalty)]
            case Operator(text, penalty):
                return [Piece(self._text(text), penalty)]
            case Row(items):
                sheltered = self.slashed and is_product(node)
                items = tuple(bracketed(i) if sheltered and isinstance(i, Ratio) else i for i in items)
                return [piece for item in items for piece in self.pieces(item)]
            case Ratio():
                return self._ratio(node)
            case Power():
                return self._power(node)
            case Root(radicand):
                return self._root(radicand)
            case Fenced(fences, inner):
                return self._fenced(fences, self._narrower(1.6).pieces(inner))

    def _text(self, text: str) -> Box:
        return _word_box((Span(text),), self.size, False, "")

    def _narrower(self, ems: float) -> "Typesetter":
        width = max(self.width - ems * self.size, _NARROWEST * self.size)
        return Typesetter(self.size, width, self.slashed, self.shallow)

    def _block(self, pieces: Sequence[Piece]) -> Box | None:
        """One line, or a few below each other; None if they would be too many to keep on one page."""
        lines = broken(pieces, self.width)
        if len(lines) == 1:
            return lines[0]
        if len(lines) > _MOST_STACKED_LINES:
            return None
        placed, y = [], 0.0
        for line in lines:
            y += line.ascent
            placed.append((0.0, y, line))
            y += line.descent + 0.2 * self.size
        middle = (y - 0.2 * self.size) / 2 + _AXIS * self.size
        return overlay([(x, y - middle, line) for x, y, line in placed])

    def _ratio(self, ratio: Ratio) -> list[Piece]:
        if self.slashed:
            dividend, sign, divisor = ratio.on_one_line.items
            # 24 N/mm² / 1,3: without the spaces the divisor would read as a part of the unit.
            sign = Operator(" / ", 30) if "\u00a0" in linear(dividend) else sign
            return self.pieces(Row((dividend, sign, divisor)))
        inner, em = self._narrower(2.0), self.size
        upper, lower = (
            Typesetter(em, inner.width, self.shallow and reads_well_flat(part), self.shallow).pieces(part)
            for part in (ratio.above, ratio.below)
        )
        above, below = inner._block(upper), inner._block(lower)
        if above is None or below is None:
            slash = Piece(self._text("/"), 30)
            return self._fenced("()", [*self._fenced("()", upper), slash, *self._fenced("()", lower)])
        # The main bar of a double fraction is visibly the longer one.
        margin = (0.35 if isinstance(ratio.above, Ratio) or isinstance(ratio.below, Ratio) else 0.1) * em
        side, axis = 0.08 * em, -_AXIS * em
        width = max(above.width, below.width) + 2 * (margin + side)
        bar = Box(width, 0.0, 0.0, strokes=(Stroke(((side, axis), (width - side, axis)), RULE * em),))
        placed = [
            ((width - above.width) / 2, axis - 0.1 * em - above.descent, above),
            (0.0, 0.0, bar),
            ((width - below.width) / 2, axis + 0.14 * em + below.ascent, below),
        ]
        return [Piece(overlay(placed))]

    def _power(self, power: Power) -> list[Piece]:
        base = self._narrower(1.0).pieces(power.base)
        lift = max(0.0, base[-1].box.ascent - ASCENT * self.size)
        if digits := power.raised_digits:
            exponent = self._text(digits)._replace(ascent=0.82 * self.size)
        else:
            small = Typesetter(max(self.size * SCRIPT, 1.9), float("inf"), slashed=True)
            exponent = beside(piece.box for piece in small.pieces(power.exponent))
            lift += 0.2 * self.size + exponent.descent
        return [*base, Piece(overlay([(0.0, -lift, exponent)]))]

    def _root(self, radicand: Node) -> list[Piece]:
        inner, em = self._narrower(2.6), self.size
        pieces = inner.pieces(radicand)
        content = inner._block(pieces)
        if content is None:
            half = Typesetter(em * SCRIPT, self.width).pieces(word("0,5"))[0].box
            closed = self._fenced("()", pieces)
            return [*closed, Piece(overlay([(0.0, 0.4 * em - closed[-1].box.ascent, half)]))]
        top, bottom = -content.ascent - 0.1 * em, content.descent - 0.05 * em
        knee = bottom - min(0.5 * (bottom - top), 0.8 * em)
        end = 0.75 * em + content.width + 0.1 * em
        points = (0.05 * em, knee + 0.08 * em), (0.18 * em, knee), (0.36 * em, bottom), (0.65 * em, top)
        sign = Stroke((*points, (end, top)), RULE * em)
        frame = Box(end + 0.08 * em, 0.1 * em - top, content.descent, strokes=(sign,))
        return [Piece(overlay([(0.0, 0.0, frame), (0.75 * em, 0.0, content)]))]

    def _fenced(self, fences: str, inner: Sequence[Piece]) -> list[Piece]:
        ascent, descent = max(p.box.ascent for p in inner), max(p.box.descent for p in inner)
        opening, closing = (self._fence(sign, ascent, descent) for sign in fences)
        dearer = (Piece(box, None if price is None else price + _BRACKET_PENALTY) for box, price in inner)
        return [Piece(opening), *dearer, Piece(closing)]

    def _fence(self, sign: str, ascent: float, descent: float) -> Box:
        """A bracket stays a character, drawn as tall as what it holds."""
        em = self.size
        if sign in "()" and ascent + descent < 1.3 * (ASCENT + DESCENT) * em:
            return self._text(sign)
        size = 1.25 * em if sign in "()" else 0.9 * em
        box, side = text_box([Span(sign)], size), 0.07 * em
        above, below = _FENCE_INK.get(sign, (0.713, 0.213))
        tall = (ascent + descent) / (above + below)
        run = box.runs[0]._replace(x=side, y=descent - below * tall, stretch=tall / size)
        return Box(box.width + 2 * side, ascent, descent, (run,))
