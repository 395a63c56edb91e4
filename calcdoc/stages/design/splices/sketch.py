"""A stretch of a riveted girder seen from the side, to scale. x runs along it, z up from its axis, in m."""

from dataclasses import dataclass, field
from typing import NamedTuple

from calcdoc.chain.canvas import Canvas, Point, standard_scale
from calcdoc.rules.historic.rivets import HEAD_RADIUS
from calcdoc.stages.design.sizes import mm

_HEIGHT, _WIDTH = 80.0, 140.0  # the room on paper, mm
_LINE = 4.2


class Piece(NamedTuple):
    """A cover or a stiffener. One with a `name` has its length dimensioned."""

    left: float
    right: float
    bottom: float
    top: float
    name: str = ""

    def mirrored(self) -> "Piece":
        return Piece(self.left, self.right, -self.top, -self.bottom)


@dataclass
class Sketch:
    d: float
    edges: list[float]  # the levels of the girder's own lines above its axis
    heights: list[float]  # to be dimensioned, each symmetric about the axis
    pieces: list[Piece] = field(default_factory=list)
    heads: list[Point] = field(default_factory=list)  # of rivets that point at the viewer
    uprights: list[tuple[float, float, float]] = field(default_factory=list)  # x, from, to; in both flanges
    joints: list[tuple[float, float, float]] = field(default_factory=list)  # x, from, to
    spans: list[tuple[float, float, str]] = field(default_factory=list)  # further dimensions: from, to, text
    marks: list[tuple[float, str]] = field(default_factory=list)  # names of joints too small to see
    legend: list[str] = field(default_factory=list)

    @property
    def reach(self) -> float:
        return max(max(-piece.left, piece.right) for piece in self.pieces)

    def add_to_both_flanges(self, piece: Piece) -> None:
        self.pieces += [piece, piece.mirrored()]

    def draw(self, name: str, window: tuple[float, float] | None = None) -> Canvas:
        top = max(*self.edges, *(piece.top for piece in self.pieces))
        left, right = window or (-self.reach - top / 3, self.reach + top / 3)
        scale = max(standard_scale(2 * top, _HEIGHT), standard_scale(right - left, _WIDTH))
        canvas, s = Canvas(name, scale=scale, centred=True, caption=f"{name}, Maße in mm"), 1000 / scale
        for level in (*self.edges, *(-edge for edge in self.edges)):
            canvas.line([(left * s, level * s), (right * s, level * s)], "outline")
        for end in (left, right):
            canvas.line([(end * s, -max(self.edges) * s - 1.5), (end * s, max(self.edges) * s + 1.5)], "axis")
        for x0, x1, z0, z1, _ in self.pieces:
            canvas.rectangle((x0 * s, z0 * s), (x1 - x0) * s, (z1 - z0) * s, "cut")
        for x, z0, z1 in self.joints:
            canvas.line([(x * s, z0 * s), (x * s, z1 * s)], "dashed" if (z1 - z0) * s > 4 else "member")
        for x, z in self.heads:
            canvas.circle((x * s, z * s), HEAD_RADIUS * self.d * s)
        for x, z0, z1 in self.uprights:
            for side in (s, -s):
                canvas.line([(x * s, (z0 - self.d) * side), (x * s, (z1 + self.d) * side)], "thin")
        for x, text in self.marks:
            canvas.line([(x * s, top * s), (x * s, (top + self.d) * s + 2.5)], "outline")
            canvas.label((x * s, (top + self.d) * s + 3), text, style="small")
        self._annotate(canvas, s, left * s, right * s, -(top + self.d) * s)
        return canvas

    def _annotate(self, canvas: Canvas, s: float, left: float, right: float, y: float) -> None:
        for index, height in enumerate(sorted(set(self.heights)), 1):
            canvas.dimension((left, -height * s / 2), (left, height * s / 2), mm(height), 6 * index)
        for start, end, text in self.spans:
            y -= 6
            canvas.dimension((start * s, y), (end * s, y), text)
        named = sorted((piece for piece in self.pieces if piece.name), key=lambda piece: piece.right)
        for piece in named:
            y -= 6
            canvas.dimension((piece.left * s, y), (piece.right * s, y), mm(piece.right - piece.left))
        lines = [f"{piece.name}, {mm(piece.right - piece.left)} lang" for piece in named]
        for index, line in enumerate([*lines, *self.legend], 1):
            canvas.label(((left + right) / 2, y - 2.5 - _LINE * index), line, style="small")
