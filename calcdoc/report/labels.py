"""Places the labels of a drawing so that none covers another, and few are crossed by lines."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise

from calcdoc.chain.canvas import Point
from calcdoc.chain.record import Label
from calcdoc.report.boxes import Box, text_box
from calcdoc.report.fonts import POINT
from calcdoc.report.picture import ACCENT, HAIR, INK
from calcdoc.report.symbols import text_spans

Rectangle = tuple[float, float, float, float]  # left, bottom, right, top

_CAPITAL, _TAIL = 0.72, 0.16  # em: how far the ink reaches above and below the baseline
_APART = 0.25  # mm around each label
_CELL = 5.0
# The nearest places first. Sideways is dearer, since x carries the meaning in a diagram.
_SHIFTS = sorted(
    (math.hypot(1.15 * dx, dy) + 0.01 * (dy < 0) + 0.005 * (dx < 0), dx, dy)
    for dx in (0, *(sign * x for x in (0.8, 1.6, 2.5, 3.5, 5, 7, 9) for sign in (1, -1)))
    for dy in (0, *(sign * y for y in (0.6, 1.2, 2, 2.8, 3.6, 4.6, 6, 7.5) for sign in (1, -1)))
)


@dataclass(frozen=True, slots=True)
class PlacedLabel:
    """`x` and `y` are the start of the baseline, with y upward; `covers` is the area that it takes."""

    label: Label
    box: Box
    x: float
    y: float
    covers: tuple[Rectangle, ...]

    def moved(self, dx: float, dy: float) -> "PlacedLabel":
        covers = tuple((a + dx, b + dy, c + dx, d + dy) for a, b, c, d in self.covers)
        return PlacedLabel(self.label, self.box, self.x + dx, self.y + dy, covers)


class Lines:
    """The lines of a drawing, each with the detour in mm that it is worth to keep clear of it."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[tuple[float, Point, Point]]] = defaultdict(list)

    def add(self, points: Sequence[Point], weight: float) -> None:
        for a, b in pairwise(points):
            for cell in _cells((min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1]))):
                self._cells[cell].append((weight, a, b))

    def crossing(self, covers: Iterable[Rectangle]) -> float:
        """The weight of the heaviest line through the area."""
        heaviest = 0.0
        for area in covers:
            for cell in _cells(area):
                for weight, a, b in self._cells.get(cell, ()):
                    if weight > heaviest and _crosses(a, b, area):
                        heaviest = weight
        return heaviest


def place_labels(
    labels: Sequence[Label], lines: Lines, span: tuple[float, float] | None
) -> list[PlacedLabel]:
    """Fixed labels first, then the others in their order. Movable ones stay within the `span` of x."""
    wished = [_as_wished(label) for label in labels if label["text"].strip()]
    placed = {index: label for index, label in enumerate(wished) if not label.label["movable"]}
    taken = [area for label in placed.values() for area in label.covers]
    for index, label in enumerate(wished):
        if index not in placed:
            placed[index] = _best_place(_inside(label, span), taken, lines, span)
            taken += placed[index].covers
    return [placed[index] for index in range(len(wished))]


def first_clear(wishes: Iterable[Label], lines: Lines, taken: list[Rectangle]) -> Label | None:
    """The first that touches neither a line nor what is `taken`, to which it is added."""
    for placed in map(_as_wished, wishes):
        if not (lines.crossing(placed.covers) or _collides(placed.covers, taken)):
            taken += placed.covers
            return placed.label
    return None


def _as_wished(label: Label) -> PlacedLabel:
    style = label["style"]
    size = (7.5 if style == "small" else 8.5) * POINT
    spans = text_spans(" ".join(label["text"].splitlines()))
    box = text_box(spans, size, bold=style == "bold", colour=ACCENT if style == "load" else INK)
    tail = (0.3 if any(span.lowered for span in spans) else _TAIL) * size
    start = -box.width * {"left": 0.0, "center": 0.5, "right": 1.0}[label["align"]]
    rise = {"bottom": tail, "middle": -0.33 * size, "top": -_CAPITAL * size}[label["baseline"]]
    cos, sin = math.cos(math.radians(label["rotation"])), math.sin(math.radians(label["rotation"]))

    def on_paper(along: float, across: float) -> Point:
        along, across = start + along, rise + across
        return label["x"] + along * cos - across * sin, label["y"] + along * sin + across * cos

    # Slanting text is covered by a row of small rectangles.
    parts = 1 if label["rotation"] % 90 == 0 else max(1, math.ceil(box.width / 1.5))
    covers = []
    for part in range(parts):
        ends = box.width * part / parts, box.width * (part + 1) / parts
        xs, ys = zip(*(on_paper(u, v) for u in ends for v in (-tail, _CAPITAL * size)), strict=True)
        covers.append((min(xs), min(ys), max(xs), max(ys)))
    return PlacedLabel(label, box, *on_paper(0.0, 0.0), tuple(covers))


def _inside(label: PlacedLabel, span: tuple[float, float] | None) -> PlacedLabel:
    if span is None:
        return label
    left, right = min(area[0] for area in label.covers), max(area[2] for area in label.covers)
    return label.moved(max(span[0] - left, min(0.0, span[1] - right)), 0.0)


def _best_place(
    label: PlacedLabel, taken: Sequence[Rectangle], lines: Lines, span: tuple[float, float] | None
) -> PlacedLabel:
    best, least = None, math.inf
    for distance, dx, dy in _SHIFTS:
        if distance >= least:
            break
        trial = label.moved(dx, dy)
        if not _collides(trial.covers, taken) and abs(_inside(trial, span).x - trial.x) < HAIR:
            cost = distance + lines.crossing(trial.covers)
            if cost < least:
                best, least = trial, cost
    further = (label.moved(0.0, 1.5 * step) for step in count(1))
    return best or next(trial for trial in further if not _collides(trial.covers, taken))


def _collides(covers: Sequence[Rectangle], taken: Sequence[Rectangle]) -> bool:
    return any(
        a < right + 3 * _APART and left < c + 3 * _APART and b < top + _APART and bottom < d + _APART
        for a, b, c, d in covers
        for left, bottom, right, top in taken
    )


def _cells(area: Rectangle) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = (math.floor(edge / _CELL) for edge in area)
    return ((column, row) for column in range(left, right + 1) for row in range(bottom, top + 1))


def _crosses(a: Point, b: Point, area: Rectangle) -> bool:
    left, bottom, right, top = area
    if max(a[0], b[0]) < left or min(a[0], b[0]) > right or max(a[1], b[1]) < bottom or min(a[1], b[1]) > top:
        return False
    sides = [
        (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]) for x in (left, right) for y in (bottom, top)
    ]
    return min(sides) <= 0 <= max(sides)
