"""A worksheet's sketch, to scale."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from calcdoc.chain.canvas import Align, Baseline, Canvas, Point, arc, standard_scale
from calcdoc.chain.errors import InputError, located
from calcdoc.chain.formula_parser import read_condition
from calcdoc.chain.formulas.nodes import Name, walk
from calcdoc.chain.limits import MAX_SHAPES
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import quantity
from calcdoc.chain.units import LENGTH, NUMBER
from calcdoc.positions.worksheet.entry_model import SketchEntry
from calcdoc.positions.worksheet.texts import Evaluator
from calcdoc.positions.worksheet.worksheet import Worksheet

_WIDTH, _HEIGHT = 70.0, 50.0  # mm, without dimensions and forces
_FORCE_LENGTH = 8.0  # mm


@dataclass(frozen=True)
class _Shape:
    """With its points in metres. Rectangles, circles and arcs have become lines and polygons."""

    entry: SketchEntry
    kind: str
    points: list[Point]
    label: str
    angle: float


def draw_sketch(worksheet: Worksheet, values: Evaluator) -> Canvas | None:
    shapes: list[_Shape] = []
    for index, entry in enumerate(worksheet.file.sketch):
        with located(worksheet.locate(("sketch", index))):
            shapes += (_shape(entry, each) for each in _repeats(entry, values, MAX_SHAPES - len(shapes)))
    if not shapes:
        return None
    xs, ys = zip(*(point for shape in shapes for point in shape.points), strict=True)
    scale = max(standard_scale(max(xs) - min(xs), _WIDTH), standard_scale(max(ys) - min(ys), _HEIGHT))
    canvas, per_metre = Canvas(worksheet.file.title, scale=scale, centred=True), 1000 / scale
    for shape in shapes:
        _draw(
            canvas, shape, [((x - min(xs)) * per_metre, (y - min(ys)) * per_metre) for x, y in shape.points]
        )
    return canvas


def _repeats(entry: SketchEntry, values: Evaluator, room: int) -> Iterator[Evaluator]:
    """Counters run from 1. A `when` that names none of them is asked first: it may guard the counts."""
    counted = entry.when is not None and any(name in entry.repeat for name in _names(entry.when))
    if entry.when is not None and not counted and not values.holds(entry.when):
        return
    counts = [values.count(formula) for formula in entry.repeat.values()]
    if math.prod(counts) > room:
        raise InputError(f"the sketch has more than {MAX_SHAPES} shapes", "Cap the count with min().")
    for numbers in product(*(range(1, count + 1) for count in counts)):
        known = values.knowing(dict(zip(entry.repeat, map(quantity, numbers), strict=True)))
        if not counted or known.holds(entry.when or ""):
            yield known


def _names(condition: str) -> list[str]:
    return [node.name for node in walk(read_condition(condition)) if isinstance(node, Name)]


def _shape(entry: SketchEntry, values: Evaluator) -> _Shape:
    kind, written = entry.shape()
    points = [(values.si(x, LENGTH), values.si(y, LENGTH)) for x, y in written]
    if kind == "rectangle":
        (left, bottom), (right, top) = points
        kind, points = "polygon", [(left, bottom), (right, bottom), (right, top), (left, top)]
    elif kind == "circle":
        kind, points = (
            "polygon",
            _round(points[0], values.si(entry.diameter or "0", LENGTH) / 2, 0, math.tau)[:-1],
        )
    elif kind == "arc":
        kind, points = "line", _through(*points)
    return _Shape(entry, kind, points, values.filled(entry.label), values.si(entry.angle, NUMBER))


def _round(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """As many points as a large circle on paper gets, since the scale is not known yet."""
    large = _HEIGHT
    return [
        (centre[0] + x * radius / large, centre[1] + y * radius / large)
        for x, y in arc((0, 0), large, start, end)
    ]


def _through(first: Point, middle: Point, last: Point) -> list[Point]:
    a, b, c = (complex(*point) for point in (first, middle, last))
    bend = ((b - a).conjugate() * (c - a)).imag
    if abs(bend) <= NOISE * abs(c - a) ** 2:
        return [first, last]
    centre = a + (abs(b - a) ** 2 * (c - a) - abs(c - a) ** 2 * (b - a)) / (2j * bend)
    start = cmath.phase(a - centre)
    sweep = (cmath.phase(c - centre) - start) % math.tau - (math.tau if bend < 0 else 0)
    return _round((centre.real, centre.imag), abs(a - centre), start, start + sweep)


def _draw(canvas: Canvas, shape: _Shape, points: list[Point]) -> None:
    entry = shape.entry
    if shape.kind == "dimension":
        canvas.dimension(points[0], points[1], shape.label, entry.offset)
    elif shape.kind == "text":
        canvas.label((points[0][0], points[0][1] + entry.offset), shape.label, entry.align, "middle")
    elif shape.kind == "line":
        canvas.line(points, entry.style or "outline")
    elif shape.kind == "polygon":
        canvas.polygon(points, entry.style or "blank")
        if entry.hatch:
            canvas.hatch(points)
    else:
        (x, y), reach = points[-1], _FORCE_LENGTH
        tail = (
            points[0]
            if shape.kind == "arrow"
            else (x - reach * math.cos(shape.angle), y - reach * math.sin(shape.angle))
        )
        _arrow(canvas, shape, tail, (x, y))


def _arrow(canvas: Canvas, shape: _Shape, tail: Point, tip: Point) -> None:
    """Its label stands behind the tail."""
    canvas.arrow(tail, tip, shape.entry.style or "load")
    if not shape.label:
        return
    back_x, back_y = tail[0] - tip[0], tail[1] - tip[1]
    is_level = abs(back_x) > abs(back_y)
    align: Align = ("left" if back_x > 0 else "right") if is_level else "center"
    baseline: Baseline = "middle" if is_level else "bottom" if back_y > 0 else "top"
    gap = 0.8 / (math.hypot(back_x, back_y) or 1)
    canvas.label((tail[0] + back_x * gap, tail[1] + back_y * gap), shape.label, align, baseline, style="load")
