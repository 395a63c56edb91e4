"""A beam with its supports, hinges and dimensions."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Literal

from calcdoc.chain.canvas import Canvas, Point
from calcdoc.chain.quantity import metres
from calcdoc.stages.figures.axis import Axis, text_width
from calcdoc.statics.beam import BeamSystem
from calcdoc.statics.piecewise import Side, distinct

SupportKind = Literal["pinned", "roller", "fixed"]

_HEIGHT, _HALF_WIDTH = 3.8, 2.3  # of the triangle, mm
_UNSEEN = 1e-6  # m; no dimension shows less
_CROWDED = 12.0  # mm between two supports, below which their names go underneath


def draw_support(canvas: Canvas, at: Point, kind: SupportKind, name: str = "", side: Side = "left") -> None:
    """The name, and the wall of a fixed end, stand on `side`. It reaches 6 mm below `at`."""
    x, y = at
    outward = -1 if side == "left" else 1
    if kind == "fixed":
        canvas.line([(x, y - 4.5), (x, y + 4.5)], "outline")
        canvas.hatch(
            [(x, y - 4.5), (x, y + 4.5), (x + 2 * outward, y + 4.5), (x + 2 * outward, y - 4.5)], 1.0
        )
    else:
        base = y - _HEIGHT
        canvas.polygon([at, (x - _HALF_WIDTH, base), (x + _HALF_WIDTH, base)], "blank")
        ground = base if kind == "pinned" else base - 0.9
        canvas.line([(x - 3.5, ground), (x + 3.5, ground)], "outline")
        if kind == "pinned":
            canvas.hatch(
                [(x - 3.5, base), (x + 3.5, base), (x + 3.5, base - 1.3), (x - 3.5, base - 1.3)], 0.9
            )
    if name:
        canvas.label((x + 4 * outward, y - 2.6), f"⟨{name}⟩", "right" if side == "left" else "left", "middle")


def is_crowded(axis: Axis, system: BeamSystem) -> bool:
    """Whether the supports' names stand underneath them."""
    return any(axis.mm(b.x - a.x) < _CROWDED for a, b in pairwise(system.supports))


def draw_beam(canvas: Canvas, axis: Axis, system: BeamSystem) -> None:
    """The beam's axis lies at y = 0."""
    canvas.line([(axis.x(0), 0), (axis.x(system.length), 0)], "member")
    crowded = is_crowded(axis, system)
    for support in system.supports:
        x = axis.x(support.x)
        kind: SupportKind = "fixed" if support.fixed else "pinned" if support == system.anchor else "roller"
        is_left = support == system.supports[0] and (len(system.supports) > 1 or system.ends[0] != "free")
        name = "" if crowded else support.name
        draw_support(canvas, (x, 0 if support.fixed else -0.4), kind, name, "left" if is_left else "right")
        if crowded:
            canvas.label((x, -6), f"⟨{support.name}⟩", baseline="top", style="small")
    for hinge in system.hinges:
        canvas.circle((axis.x(hinge), 0), 0.9)


def draw_dimensions(canvas: Canvas, axis: Axis, y: float, places: Iterable[float]) -> None:
    """A chain of dimensions. Equal lengths that are too short for their text become "8 × 0,70 m"."""
    runs: list[list[float]] = []
    for start, end in pairwise(distinct(places)):
        tight = axis.mm(end - start) < text_width(metres(end - start)) + 1
        if tight and runs and abs(runs[-1][1] - runs[-1][0] - (end - start)) < _UNSEEN:
            runs[-1].append(end)
        else:
            runs.append([start, end])
    for run in runs:
        text, room = metres(run[1] - run[0]), axis.mm(run[-1] - run[0])
        if len(run) > 2:
            text = f"{len(run) - 1} × {text}"
        if text_width(text) + 1 > room:
            text = text[:-2]
        canvas.dimension((axis.x(run[0]), y), (axis.x(run[-1]), y), text)
        for inner in run[1:-1]:
            canvas.line([(axis.x(inner), y - 1.6), (axis.x(inner), y + 0.2)], "thin")
