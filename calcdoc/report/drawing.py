"""A figure's geometry as a vector drawing: its shapes as SVG paths, its labels as text."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from calcdoc.chain.canvas import WIDTH, Canvas, Point
from calcdoc.chain.record import Figure, Shape
from calcdoc.report.labels import Lines, PlacedLabel, place_labels
from calcdoc.report.picture import ACCENT, ALARM, BLEED, INK, Picture, Run, Stroke

_TALLEST = 225.0
_MARGIN = 1.0


@dataclass(frozen=True, slots=True)
class Pen:
    """Widths and dashes are in mm. `hatch` is the spacing of lines at 45°."""

    colour: str
    width: float
    fill: str | None = None
    dashes: tuple[float, ...] = ()
    hatch: float = 0.0


# Whatever differs in meaning differs in width, dashes, hatching or lightness, not in hue alone.
PENS = {
    "member": Pen(INK, 0.8, INK),
    "outline": Pen(INK, 0.3),
    "thin": Pen(INK, 0.15),
    "axis": Pen(INK, 0.15, dashes=(3.0, 0.7, 0.4, 0.7)),
    "dashed": Pen(INK, 0.2, dashes=(1.2, 0.8)),
    "blank": Pen(INK, 0.3, "#ffffff"),
    "solid": Pen(INK, 0.15, INK),
    "cut": Pen(INK, 0.22, "#b4b8bd"),
    "timber": Pen(INK, 0.35, "#f6ecd9", hatch=2.2),
    "masonry": Pen(INK, 0.25, "#ececec", hatch=1.3),
    "load": Pen(ACCENT, 0.22, "#e6edf5"),
    "load-solid": Pen(ACCENT, 0.4, ACCENT),
    "shear": Pen(ACCENT, 0.3, "#e2ebf4"),
    "moment": Pen(ALARM, 0.3, "#f7e7e4"),
    "normal": Pen("#35663a", 0.3, "#e6f0e6"),
    "deflection": Pen("#444444", 0.3, "#f0f0f0"),
    "resistance": Pen(INK, 0.5),
    "tension": Pen(ACCENT, 0.4, "#e2ebf4", dashes=(1.8, 0.7)),
    "compression": Pen(ALARM, 0.7, "#f7e7e4"),
}


def draw(figure: Figure, links: Mapping[str, tuple[str, str]] | None = None) -> Picture:
    """A figure that fits the page keeps its size; `links` says what the texts of labels stand for."""
    shapes = list(_with_hatching(figure["shapes"]))
    lines = Lines()
    for shape in figure["shapes"]:
        weight = 1.5 if PENS[shape["style"]].width < 0.21 else 3.5 + 3 * PENS[shape["style"]].width
        for path in _rings(shape):
            lines.add([*path, path[0]] if shape["closed"] else path, weight)
    labels = place_labels(figure["labels"], lines, None if figure["centred"] else (0.0, WIDTH))
    points = [point for shape in shapes for path in _rings(shape) for point in path]
    points += [corner for label in labels for area in label.covers for corner in (area[:2], area[2:])]
    xs, ys = zip(*points or [(0.0, 0.0)], strict=True)
    left, width = _frame(min(xs), max(xs), figure["centred"])
    top, height = max(ys) + _MARGIN, max(ys) - min(ys) + 2 * _MARGIN
    runs = [
        run for label in labels for run in _runs(label, left, top, (links or {}).get(label.label["text"]))
    ]
    strokes = [
        Stroke(tuple(_turned(label, x, y, left, top) for x, y in stroke.points), *stroke[1:])
        for label in labels
        for stroke in label.box.strokes
    ]
    paths = '<g fill-rule="evenodd" stroke-linejoin="round">'
    paths += "".join(_svg_path(shape, left, top) for shape in shapes) + "</g>"
    zoom = min(1.0, WIDTH / width, _TALLEST / height)
    return Picture(width, height, tuple(runs), tuple(strokes), paths, zoom)


def _frame(left: float, right: float, centred: bool) -> tuple[float, float]:
    """The x of the picture's left edge, and its width."""
    if not centred and left > 1 - BLEED and right < WIDTH + BLEED - 1:
        return 0.0, WIDTH
    width = right - left + 2 * _MARGIN
    width = min(width, WIDTH) if width < WIDTH + BLEED else width
    return (left + right - width) / 2, width


def _rings(shape: Shape) -> list[list[Point]]:
    return [[(x, y) for x, y in path] for path in shape["paths"]]


def _with_hatching(shapes: Sequence[Shape]) -> Iterator[Shape]:
    for shape in shapes:
        yield shape
        spacing = PENS[shape["style"]].hatch
        if spacing and shape["closed"] and len(shape["paths"]) == 1:
            hatching = Canvas("")
            hatching.hatch(_rings(shape)[0], spacing)
            yield from hatching.figure["shapes"]


def _turned(label: PlacedLabel, x: float, y: float, left: float, top: float) -> Point:
    """A point of the label's box, in the picture."""
    angle = math.radians(label.label["rotation"])
    cos, sin = math.cos(angle), math.sin(angle)
    return label.x - left + x * cos + y * sin, top - label.y - x * sin + y * cos


def _runs(label: PlacedLabel, left: float, top: float, link: tuple[str, str] | None) -> Iterator[Run]:
    for run in label.box.runs:
        x, y = _turned(label, run.x, run.y, left, top)
        yield run._replace(x=x, y=y, rotation=label.label["rotation"], link=link)


def _svg_path(shape: Shape, left: float, top: float) -> str:
    pen, closed = PENS[shape["style"]], shape["closed"]
    rings = (" L ".join(f"{x - left:.3f} {top - y:.3f}" for x, y in ring) for ring in shape["paths"] if ring)
    outline = " ".join(f"M {ring}" + " z" * closed for ring in rings)
    width = 0.1 if closed and pen.fill == pen.colour else pen.width
    style = f"fill: {(closed and pen.fill) or 'none'}; stroke: {pen.colour}; stroke-width: {width:g}"
    if pen.dashes:
        style += "; stroke-dasharray: " + ",".join(f"{dash:g}" for dash in pen.dashes)
    return f'<path d="{outline}" style="{style}"/>' if outline else ""
