"""Loads above a girder: line loads in layers, single loads on top of them, no label on another."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.chain.canvas import WIDTH, Canvas, arc
from calcdoc.stages.figures.axis import Axis, text_width
from calcdoc.statics.beam import BeamLoad, LineLoad, MomentLoad, PointLoad

_LOWEST_BAND, _HIGHEST_BAND = 2.8, 6.0  # mm
_ARROW, _LINE = 9.0, 4.0  # length of a single load, height of a line of text
_MOST_LABELS = 8  # single loads beyond this number carry only their symbols
_MOST_LAYERS = 8


class DrawnLoad(NamedTuple):
    """`value` is the text after the equals sign, if any. `symbol` may be a sum, like "g + g_E".

    Equal single loads of one symbol are drawn as a row.
    """

    load: BeamLoad
    symbol: str
    value: str
    travels: bool = False

    @property
    def text(self) -> str:
        return _text(self.symbol, self.value)


def _text(symbol: str, value: str) -> str:
    name = " + ".join(f"⟨{each}⟩" for each in symbol.split(" + "))
    return f"{name} = {value}" if value else name


class _Skyline:
    """How high the drawing reaches already."""

    def __init__(self, base: float) -> None:
        self.base = base
        self._boxes: list[tuple[float, float, float]] = []

    def top(self, left: float, right: float) -> float:
        return max(
            (top for a, b, top in self._boxes if a < right - 0.01 and left < b - 0.01), default=self.base
        )

    def cover(self, left: float, right: float, top: float) -> None:
        self._boxes.append((left, right, top))


def draw_loads(canvas: Canvas, axis: Axis, y: float, loads: Sequence[DrawnLoad]) -> float:
    """The lowest arrows end just above `y`; moments are drawn around it.

    Returns the height of the moments' labels, which stand below the girder.
    """
    skyline = _Skyline(y + 1.0)
    lines = [(drawn.load, drawn.text) for drawn in loads if isinstance(drawn.load, LineLoad)]
    lines = [(load, text) for load, text in lines if load.q_start or load.q_end]
    if len(lines) > _MOST_LAYERS:
        lines = _merged([drawn for drawn in loads if isinstance(drawn.load, LineLoad)])
    heaviest = max((max(abs(load.q_start), abs(load.q_end)) for load, _ in lines), default=0.0)
    for line, text in sorted(lines, key=lambda entry: round(entry[0].start - entry[0].end, 6)):
        _line_load(canvas, axis, skyline, line, text, heaviest)
    below = _Skyline(0.0)
    for drawn in loads:
        if isinstance(drawn.load, MomentLoad):
            _moment(canvas, below, axis.x(drawn.load.at), y, drawn.load.moment, drawn.text)
    _point_loads(canvas, axis, skyline, loads)
    return below.top(-math.inf, math.inf)


def _merged(lines: Sequence[DrawnLoad]) -> list[tuple[LineLoad, str]]:
    """One band for all loads on the same stretch."""
    stretches: dict[tuple[float, float], list[tuple[LineLoad, str]]] = defaultdict(list)
    for load, symbol, *_ in lines:
        if isinstance(load, LineLoad):
            stretches[load.start, load.end].append((load, _text(symbol, "")))
    return [
        (
            LineLoad(*stretch, sum(q.q_start for q, _ in group), sum(q.q_end for q, _ in group)),
            " + ".join(s for _, s in group) if len(group) < 5 else f"{group[0][1]} + … + {group[-1][1]}",
        )
        for stretch, group in stretches.items()
    ]


def _line_load(
    canvas: Canvas, axis: Axis, skyline: _Skyline, load: LineLoad, text: str, heaviest: float
) -> None:
    left, right = axis.x(load.start), axis.x(load.end)
    peak = max(abs(load.q_start), abs(load.q_end))
    height = max(_LOWEST_BAND, _HIGHEST_BAND * peak / heaviest) if peak else _LOWEST_BAND
    text_left = min(left + 1.6, WIDTH - text_width(text))
    text_right = text_left + text_width(text) + 1
    base = skyline.top(min(left, text_left), max(right, text_right))
    count = max(1, round((right - left) / 6.5))
    values = [load.at(load.start + (load.end - load.start) * i / count) for i in range(count + 1)]
    tops = [
        (left + (right - left) * i / count, base + height * abs(q) / (peak or 1))
        for i, q in enumerate(values)
    ]
    canvas.polygon([(left, base), *tops, (right, base)], "load")
    for (x, top), q in zip(tops, values, strict=True):
        if top - base > 1.4:
            canvas.arrow(*(((x, top), (x, base)) if q > 0 else ((x, base), (x, top))), head=1.4)
    under_text = max(top for x, top in tops if x <= text_right + 6.5 or x == left)
    canvas.label((text_left, under_text + 0.8), text, "left", style="load")
    skyline.cover(left, right, base + height + 0.6)
    skyline.cover(text_left, text_right, under_text + _LINE + 1.2)


def _moment(canvas: Canvas, below: _Skyline, x: float, y: float, moment: float, text: str) -> None:
    """Three quarters of a circle around the axis."""
    points = arc((x, y), 3.6, math.radians(225), math.radians(-45))
    if moment < 0:
        points.reverse()
    canvas.line(points[:-2], "load-solid")
    canvas.arrow(points[-3], points[-1], "load-solid")
    half = text_width(text) / 2
    middle = min(x, WIDTH - half)
    depth = below.top(middle - half, middle + half)
    canvas.label((middle, y - 6.6 - depth), text, baseline="top", style="load")
    below.cover(middle - half, middle + half, depth + _LINE)


def _point_loads(canvas: Canvas, axis: Axis, skyline: _Skyline, loads: Sequence[DrawnLoad]) -> None:
    """Loads in the same places share their arrows. From the right, each label rises above the others."""
    rows: dict[tuple[str, str], list[PointLoad]] = defaultdict(list)
    for load, symbol, value, _ in loads:
        if isinstance(load, PointLoad):
            rows[symbol, value].append(load)
    groups: dict[tuple[tuple[float, ...], float], list[tuple[str, str]]] = defaultdict(list)
    for name, row in rows.items():
        direction = (
            round(math.atan2(row[0].force, row[0].horizontal), 6)
            if row[0].force or row[0].horizontal
            else math.pi / 2
        )
        groups[tuple(sorted(axis.x(load.at) for load in row)), direction].append(name)
    tips = {places: skyline.top(places[0] - 0.5, places[-1] + 0.5) for places, _ in groups}
    for (places, direction), names in sorted(groups.items(), key=lambda group: -group[0][0][-1]):
        count = f"{len(places)} Lasten " if len(places) > 1 else ""
        brief = len(groups) > _MOST_LABELS
        texts = [count + _text(symbol, "" if brief else value) for symbol, value in names]
        _arrows(canvas, skyline, places, tips[places], direction, texts, rising=not brief)


def _arrows(
    canvas: Canvas,
    skyline: _Skyline,
    places: Sequence[float],
    foot: float,
    direction: float,
    texts: list[str],
    *,
    rising: bool,
) -> None:
    """`direction` turns clockwise from the x axis, so a positive horizontal part points to the right."""
    width = max(map(text_width, texts))
    upward = round(math.sin(direction), 6) < 0
    lean = math.cos(direction) * _ARROW * (1 if upward else -1)
    head = foot + max(abs(math.sin(direction)) * _ARROW, 1.0)
    is_row = len(places) > 1
    left = min(places[0] + (0 if is_row else lean + 1.2), WIDTH - width)
    beside = not is_row and lean > -0.01 and left > places[0] + lean + 1.1
    bottom = head - 3 if beside else head + 0.6
    if rising:
        bottom = max(bottom, skyline.top(left, left + width + 1) + 0.3)
    if abs(lean) < 0.01:
        head = bottom + 3 if beside else bottom - 0.6
    for x in places:
        ends = [(x + lean, head), (x, foot)]
        canvas.arrow(ends[upward], ends[not upward], "load-solid", head=2.4)
    if bottom > head + 1:
        canvas.line([(places[0] + lean, head), (places[0] + lean, bottom + 1.5)], "thin")
    if is_row:
        canvas.line([(places[0] + lean, head), (places[-1] + lean, head)], "load")
    for line, text in enumerate(reversed(texts)):
        canvas.label((left, bottom + line * _LINE), text, "left", style="load")
    skyline.cover(min(places[0], places[0] + lean) - 0.5, max(places[-1], places[-1] + lean) + 0.5, head)
    skyline.cover(left, left + width, bottom + len(texts) * _LINE)
