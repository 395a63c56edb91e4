"""The cross-section to scale, with its rivets and dimensions."""

import math
from collections.abc import Iterator

from calcdoc.catalog.outline import outline
from calcdoc.chain.canvas import Canvas, Point, arc, standard_scale
from calcdoc.positions.plate_girder.parts import Girder
from calcdoc.rules.historic.rivets import HEAD_RADIUS, gauge
from calcdoc.stages.design.sizes import flat_name, mm

_HEIGHT, _WIDTH = 112.0, 80.0  # the room on paper, mm
_QUARTER = math.pi / 2


def draw_section(girder: Girder, *, small: bool = False) -> Canvas:
    p, top = girder.parts, girder.parts.height(girder.count) / 2
    flange = girder.core + 2 * p.b_w
    width = max(p.b if girder.count else 0.0, flange)
    scale = max(standard_scale(2 * top, _HEIGHT / (1 + small)), standard_scale(width, _WIDTH / (1 + small)))
    canvas, s = Canvas("Querschnitt", scale=scale, centred=True), 1000 / scale
    for left in (-girder.core / 2, girder.core / 2 - p.delta)[: p.webs]:
        canvas.rectangle((left * s, -p.h_0 / 2 * s), p.delta * s, p.h_0 * s, "cut")
    for up in (1, -1):
        for n in range(girder.count):
            canvas.rectangle((-p.b / 2 * s, up * p.height(n) / 2 * s), p.b * s, up * p.delta_1 * s, "cut")
        for back, outward in _backs(girder):
            ring = [((back + outward * y) * s, up * (p.h_0 / 2 - z) * s) for y, z in _angle(girder)]
            canvas.polygon(ring, "cut")
        _rivets(canvas, girder, s, up)
    edge = width / 2 * s
    canvas.line([(-edge - 2, 0), (edge + 3, 0)], "axis")
    canvas.dimension((-edge, -p.h_0 / 2 * s), (-edge, p.h_0 / 2 * s), mm(p.h_0), 7)
    clear = p.d * s + 1
    below = [(flange, -top * s - clear - 5)]
    if girder.count:
        canvas.dimension((-edge, -top * s), (-edge, top * s), mm(2 * top), 14)
        canvas.dimension((-p.b / 2 * s, top * s), (p.b / 2 * s, top * s), mm(p.b), clear + 2)
    if girder.is_box:
        below.append((girder.spacing, -p.h_0 / 4 * s))
    for length, y in below:
        left = -length / 2 + (p.b_w if p.angles == 1 else 0.0)
        canvas.dimension((left * s, y), (length / 2 * s, y), mm(length / 2 - left))
    line = p.h_0 / 2 - p.w
    canvas.dimension((edge, -line * s), (edge, line * s), mm(2 * line), -9)
    if small:
        canvas.label((0, -top * s - clear - 11), f"Niete Ø {mm(p.d)}, Maße in mm", style="small")
    for index, text in enumerate([] if small else _legend(girder)):
        canvas.label((edge + 16, 9 - 4.6 * index), text, "left", "middle", style="small" if index else "bold")
    return canvas


def _backs(girder: Girder) -> Iterator[tuple[float, int]]:
    """Where each angle of a flange lies against a web, and which way it points."""
    for side in (1, -1)[: girder.parts.angles]:
        yield side * girder.core / 2, side
        if girder.parts.angles == 4:
            yield side * girder.spacing / 2, -side


def _angle(girder: Girder) -> list[Point]:
    """From its heel, the longer leg first."""
    angle = girder.angle
    ring = outline(angle)[0]
    left, bottom = min(y for y, _ in ring), min(z for _, z in ring)
    ring = [(y - left, z - bottom) for y, z in ring]
    return [(z, y) for y, z in ring] if angle.h > angle.b else ring


def _rivets(canvas: Canvas, girder: Girder, s: float, up: int) -> None:
    """Heads and axes. The two kinds are staggered, but drawn in one plane as is customary."""
    p = girder.parts
    radius, level = HEAD_RADIUS * p.d * s, up * (p.h_0 / 2 - p.w) * s

    def head(at: Point, quarter: int) -> None:
        canvas.polygon(arc(at, radius, (quarter - 1) * _QUARTER, (quarter + 1) * _QUARTER), "blank")

    for side in (1, -1):
        outer = side * (girder.core / 2 + (p.delta_w if side > 0 or p.angles > 1 else 0.0)) * s
        inner = side * (girder.spacing / 2 - (p.planes - 1) * p.delta_w) * s if girder.is_box else 0.0
        head((outer, level), 1 - side)
        if girder.is_box:
            head((inner, level), 1 + side)
        canvas.line([(inner, level), (outer, level)], "thin")
    if girder.count:
        for back, outward in _backs(girder):
            y = (back + outward * gauge(p.b_w, p.delta_w)) * s
            ends = (y, up * p.height(girder.count) / 2 * s), (y, up * (p.h_0 / 2 - p.delta_w) * s)
            head(ends[0], up)
            head(ends[1], -up)
            canvas.line(ends, "thin")


def _legend(girder: Girder) -> list[str]:
    p = girder.parts
    lines = [
        girder.short_name,
        f"{'2 Stehbleche' if girder.is_box else 'Stehblech'} {flat_name(p.h_0, p.delta)}",
    ]
    lines.append(f"{2 * p.angles} {girder.angle.name}")
    if girder.count:
        lines.append(
            f"je Gurtung {girder.count} Platte{'n' * (girder.count > 1)} {flat_name(p.b, p.delta_1)}"
        )
    return [*lines, f"Niete Ø {mm(p.d)}", "Maße in mm"]
