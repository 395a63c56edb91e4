"""A plane structure to scale, with its supports, hinges, dimensions and loads."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from calcdoc.chain.canvas import Canvas, Point, arc, standard_scale
from calcdoc.chain.numbers import format_fixed
from calcdoc.stages.figures.axis import text_width
from calcdoc.stages.figures.supports import draw_support
from calcdoc.stages.forces.frame.loading import Force, point_on
from calcdoc.stages.loads.load import Load
from calcdoc.statics.frame import Frame, NodeLoad, Support
from calcdoc.statics.frame_bars import BarLineLoad
from calcdoc.statics.piecewise import SAME_PLACE

BAND = 3.2  # mm, the depth of a line load

_HINGE = 0.75  # mm
_ARROW_SPACING = 4.0  # mm


class Drawing:
    """`room` is the most that the bars may take on paper, in mm."""

    def __init__(self, frame: Frame, room: Point, caption: str = "Maße in m") -> None:
        self.frame = frame
        xs, ys = zip(*frame.nodes, strict=True)
        self.scale = max(
            standard_scale(max(each) - min(each), side) for each, side in zip((xs, ys), room, strict=True)
        )
        self.canvas = Canvas("System", scale=self.scale, centred=True, caption=caption)
        self.left, self.bottom = self.at((min(xs), min(ys)))
        self.right, self.top = self.at((max(xs), max(ys)))
        self._stacked: dict[tuple[int, bool], list[tuple[float, float, int]]] = {}  # reach and tier
        self._arrows: set[tuple[Point, Point]] = set()

    def at(self, point: Point) -> Point:
        return point[0] * 1000 / self.scale, point[1] * 1000 / self.scale

    def node(self, index: int) -> Point:
        return self.at(self.frame.nodes[index])

    def bars(self) -> None:
        """A node at which every bar is hinged gets one circle; otherwise it stands on the hinged bar."""
        frame, canvas = self.frame, self.canvas
        for bar in frame.bars:
            canvas.line([self.node(bar.start), self.node(bar.end)], "member")
        ends = [
            (node, hinged, sign, index)
            for index, bar in enumerate(frame.bars)
            for node, hinged, sign in zip((bar.start, bar.end), bar.hinges, (1, -1), strict=True)
        ]
        circles = set()
        for node, hinged, sign, index in ends:
            if hinged:
                is_pin = sum(not other for at, other, _, _ in ends if at == node) <= 1
                (x, y), (_, cos, sin), shift = self.node(node), frame.axis(index), 0 if is_pin else 1.5 * sign
                circles.add((x + shift * cos, y + shift * sin))
        for centre in sorted(circles):
            canvas.circle(centre, _HINGE)

    def support(self, support: Support, name: str) -> None:
        x, y = self.node(support.node)
        is_left = x <= (self.left + self.right) / 2
        if support.y and not support.rotation:
            draw_support(
                self.canvas,
                (x, y - 0.4),
                "pinned" if support.x else "roller",
                name,
                "left" if is_left else "right",
            )
            return
        side = -1 if is_left else 1
        if support.rotation:
            bar = next(n for n, each in enumerate(self.frame.bars) if support.node in (each.start, each.end))
            _, cos, sin = self.frame.axis(bar)
            sign = -1 if self.frame.bars[bar].start == support.node else 1
            dx, dy = (
                (math.copysign(1, sign * cos), 0.0)
                if abs(cos) > abs(sin)
                else (0.0, math.copysign(1, sign * sin))
            )
            edge = [(x - 3.5 * dy, y - 3.5 * dx), (x + 3.5 * dy, y + 3.5 * dx)]
            self.canvas.line(edge, "outline")
            self.canvas.hatch([*edge, *((px + 1.6 * dx, py + 1.6 * dy) for px, py in edge[::-1])], 0.9)
        else:
            self.canvas.polygon([(x, y), (x + 3 * side, y + 1.8), (x + 3 * side, y - 1.8)], "blank")
            self.canvas.line([(x + 3.8 * side, y - 2.8), (x + 3.8 * side, y + 2.8)], "outline")
        self.canvas.label((x + 4.6 * side, y - 1), f"⟨{name}⟩", "right" if is_left else "left", "middle")

    def dimensions(self, xs: Iterable[float], ys: Iterable[float], beside: float = 11.0) -> None:
        """Chains below and to the right. One that is too fine for its figures gives its whole length."""
        for values, is_level in ((xs, True), (ys, False)):
            places = sorted({round(value, 6) for value in values})
            if (
                any((b - a) * 1000 / self.scale < text_width("0,0") for a, b in pairwise(places))
                and len(places) > 6
            ):
                places = [places[0], places[-1]]
            for start, end in pairwise(places):
                a, b = self.at((start, end))
                ends = (
                    ((a, self.bottom - 11), (b, self.bottom - 11))
                    if is_level
                    else ((self.right + beside, a), (self.right + beside, b))
                )
                self.canvas.dimension(*ends, format_fixed(end - start, 2))

    def force(self, unit: Force, text: str, load: Load, *, inside: bool = False) -> None:
        """`unit` is the load with a value of 1. Line loads are stacked, with `inside` below the bar."""
        sign = -1.0 if not load.value_end and (load.value.si or (load.least or load.value).si) < 0 else 1.0
        if isinstance(unit, BarLineLoad):
            self._line_load(unit, text, sign, inside)
            return
        x, y = (
            self.node(unit.node)
            if isinstance(unit, NodeLoad)
            else self.at(point_on(self.frame, unit.bar, unit.at))
        )
        if ((x, y), (unit.fx, unit.fy)) in self._arrows:
            return
        self._arrows.add(((x, y), (unit.fx, unit.fy)))
        if unit.moment:
            curve = arc((x, y), 3.5, 0.2 * math.pi, 1.2 * math.pi)[:: -round(sign)]
            self.canvas.line(curve[:-2], "load")
            self.canvas.arrow(curve[-4], curve[-1], head=1.6)
            self.canvas.label((x - 2, y + 4), text, "right", style="load")
            return
        level = (own for (bar, _), own in self._stacked.items() if abs(self.frame.axis(bar)[1]) > 0.3)
        stacks = (tier + 1 for own in level for _, _, tier in own)
        length = 8.0 + abs(unit.fy) * BAND * max(stacks, default=0)  # past the line loads
        tip, tail = ((x - gap * unit.fx, y - gap * unit.fy) for gap in (0.9, length))
        self.canvas.arrow(*((tail, tip) if sign > 0 else (tip, tail)))
        self.canvas.label((tail[0], tail[1] + 0.6), text, style="load")

    def _line_load(self, unit: BarLineLoad, text: str, sign: float, inside: bool) -> None:
        x, y = max(zip(unit.qx, unit.qy, strict=True), key=lambda q: math.hypot(*q))
        size = math.hypot(x, y)
        if not size:
            return
        towards = (-x / size, -y / size) if y > 0 else (x / size, y / size)
        first, last = (
            sign * (qx * towards[0] + qy * towards[1]) / size for qx, qy in zip(unit.qx, unit.qy, strict=True)
        )
        drawn = self._stacked.setdefault((unit.bar, towards[0] < 0), [])
        below = (
            tier for start, end, tier in drawn if min(end, unit.end) - max(start, unit.start) > SAME_PLACE
        )
        drawn.append((unit.start, unit.end, max(below, default=-1) + 1))
        gap = 1.0 + drawn[-1][2] * (BAND + 0.8)
        ends = [self.at(point_on(self.frame, unit.bar, s)) for s in (unit.start, unit.end)]
        ends = [(px - gap * towards[0], py - gap * towards[1]) for px, py in ends]
        if inside:  # below the collar, where the rafters leave room
            ends = [(px, py - 2 * gap - BAND) for px, py in ends]
        self.band(ends, towards, text, (first, last))

    def band(self, ends: Sequence[Point], towards: Point, text: str, sizes: Point = (1.0, 1.0)) -> None:
        """A line load whose arrows end between these points on paper. A negative size turns them round."""
        (x0, y0), (x1, y1) = ends
        count, tails = max(2, round(math.dist(*ends) / _ARROW_SPACING)), []
        for n in range(count + 1):
            share = n / count
            size, tip = (
                sizes[0] + (sizes[1] - sizes[0]) * share,
                (x0 + (x1 - x0) * share, y0 + (y1 - y0) * share),
            )
            tails.append((tip[0] - towards[0] * BAND * abs(size), tip[1] - towards[1] * BAND * abs(size)))
            self.canvas.arrow(*((tails[-1], tip) if size >= 0 else (tip, tails[-1])), head=1.2)
        self.canvas.line(tails, "load")
        if not text:
            return
        if abs(towards[1]) > 0.3:
            x, y = min(tails[0], tails[-1])
            self.canvas.label((x - 1, y - BAND / 2), text, "right", "middle", style="load")
        else:
            x, y = max(tails[0], tails[-1], key=lambda point: point[1])
            self.canvas.label((x + towards[0] * BAND / 2, y + 0.6), text, style="load")
