"""The system, the forces on the frame, the stepped line of Abb. 30 and the deflected shape."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.canvas import Align, Canvas, Point, Style
from calcdoc.chain.numbers import NOISE, format_number
from calcdoc.positions.vierendeel.analysis import TIE, Analysis, Response
from calcdoc.positions.vierendeel.girder import PARTS, SIDES, Girder, Outline
from calcdoc.positions.vierendeel.writeup.node_loads import chord_load
from calcdoc.stages.figures import Axis, DrawnLoad, draw_dimensions, draw_loads, draw_support
from calcdoc.stages.loads.load import Load
from calcdoc.statics.frame import FrameResult
from calcdoc.statics.frame_bars import Floats

_TALLEST = 70.0  # mm
_DIAGRAM_HEIGHTS = 15.0, 30.0  # mm, between which a diagram's frame is drawn
_SAME_POINT, _STRAIGHT = 1e-4, 1e-6  # mm, and mm² between two pieces of a line
_NUMBERED = 7.0  # mm, the narrowest panel that has room for its number
_DIAGRAMS: tuple[tuple[str, str, Style, int], ...] = (
    ("N", "kN", "normal", -1),
    ("Q", "kN", "shear", -1),
    ("M", "kNm", "moment", 1),
)


@dataclass(frozen=True)
class _View:
    """The girder on paper, its lowest node at y = 0. `stretch` exaggerates its height."""

    outline: Outline
    axis: Axis
    stretch: float = 1.0

    @classmethod
    def of(cls, outline: Outline, heights: tuple[float, float] | None = None) -> "_View":
        depth = max(y for _, y in outline.nodes) - min(outline.levels)
        axis = Axis.fitting(outline.span)
        if heights:
            return cls(outline, axis, float(np.clip(axis.mm(depth), *heights)) / axis.mm(depth))
        return cls(outline, axis, min(1.0, _TALLEST / axis.mm(depth)))

    @property
    def top(self) -> float:
        return max(self.node(node)[1] for node in range(len(self.outline.nodes)))

    def node(self, node: int) -> Point:
        x, y = self.outline.nodes[node]
        return self.axis.x(x), self.stretch * self.axis.mm(y - min(self.outline.levels))

    def along(self, bar: int, stations: Floats) -> Floats:
        start, end = (np.array(self.node(node)) for node in self.outline.ends(bar))
        points: Floats = start + np.outer(stations / self.outline.length(bar), end - start)
        return points

    def draw(self, canvas: Canvas, style: Style) -> None:
        for bar in range(len(self.outline.bars)):
            canvas.line([self.node(node) for node in self.outline.ends(bar)], style)


def draw_system(calc: Calculation, outline: Outline, loads: Sequence[Load]) -> Canvas:
    """Loads on the bottom chord are drawn on a line of their own below the girder."""
    view = _View.of(outline)
    axis, canvas = view.axis, Canvas("System", scale=view.axis.scale if view.stretch == 1 else None)
    drawn: dict[str, list[DrawnLoad]] = {side: [] for side in SIDES}
    for load in loads:
        placed = chord_load(load, outline.span)
        if load.value.si or (load.value_end and load.value_end.si):
            value = f"{load.value} … {load.value_end}" if load.value_end else str(load.value)
            drawn[placed.side].append(DrawnLoad(placed.load, load.value.symbol, value))
        elif load.least and placed.least:  # a reaction that only lifts
            drawn[placed.side].append(DrawnLoad(placed.least, load.least.symbol, str(load.least)))
    view.draw(canvas, "member")
    draw_support(canvas, view.node(0), "pinned", "A", "left")
    draw_support(canvas, view.node(outline.n), "roller", "B", "right")
    for r in range(outline.n) if axis.mm(min(outline.widths)) > _NUMBERED else ():
        x, y = np.mean([view.node(outline.node(side, j)) for side in SIDES for j in (r, r + 1)], axis=0)
        canvas.label((x, y), str(r + 1), baseline="middle", style="small")
    _heights(calc, canvas, view)
    floor = min(0.0, *(view.node(node)[1] - 5 for node in (0, outline.n))) - 6
    draw_dimensions(canvas, axis, floor, outline.places)
    if drawn["top"]:
        _load_line(canvas, axis, view.top + 0.5, drawn["top"], not outline.is_parallel)
    if drawn["bottom"]:
        scratch = Canvas("")
        draw_loads(scratch, axis, 0.0, drawn["bottom"])
        reach = [y for shape in scratch.figure["shapes"] for path in shape["paths"] for _, y in path]
        y = floor - 4 - max([0, *reach, *(label["y"] + 3 for label in scratch.figure["labels"])])
        _load_line(canvas, axis, y, drawn["bottom"], True)
        canvas.label((0, y), "am Untergurt", "left", style="small", movable=False)
    return canvas


def _load_line(canvas: Canvas, axis: Axis, y: float, loads: Sequence[DrawnLoad], ruled: bool) -> None:
    if ruled:
        canvas.line([(axis.x(0), y), (axis.x(axis.length), y)], "thin")
    draw_loads(canvas, axis, y, loads)


def _heights(calc: Calculation, canvas: Canvas, view: _View) -> None:
    """The left end post's, and on the right the tallest post's if that differs."""
    outline, tallest = view.outline, int(np.argmax(view.outline.heights))
    posts = [(0, view.axis.x(0) - 10), *([(tallest, view.axis.x(outline.span) + 12)] if tallest else [])]
    for j, x in posts:
        low, high = (view.node(outline.node(side, j))[1] for side in ("bottom", "top"))
        for y in (low, high) if 0 < j < outline.n else ():
            canvas.line([(view.axis.x(outline.places[j]), y), (x, y)], "thin")
        canvas.dimension((x, low), (x, high), str(calc.amount(outline.heights[j], "m")))


def write_forces(calc: Calculation, frame: Response, weights: Floats, caption: str, shear: str = "Q") -> None:
    """N, Q and M under a sum of cases; the short form leaves Q out. Moments lie on the tension side."""
    outline = frame.girder.outline
    view = _View.of(outline, _DIAGRAM_HEIGHTS)
    forces = [frame.forces(bar) @ weights for bar in range(len(outline.bars))]
    reach = min(5.0, 0.33 * view.axis.mm(min(outline.widths)), 0.3 * view.top)
    noise = NOISE * max(np.abs(own).max() for own in forces)
    for row, (name, unit_name, style, side) in enumerate(_DIAGRAMS):
        symbol, unit = shear if name == "Q" else name, calc.amount(1.0, unit_name).unit
        canvas = Canvas(f"Schnittgröße {symbol}", caption=caption if name == "M" else "")
        largest, tips = max(np.abs(own[row]).max() for own in forces), []
        for bar, own in enumerate(forces):
            base, (_, cos, sin) = view.along(bar, frame.stations[bar]), outline.axis(bar)
            outward = -1 if name == "N" and outline.bars[bar][0] != "post" else 1
            size = outward * side * reach * own[row] / largest if largest > noise else 0 * own[row]
            tips.append(base + np.outer(size, (sin, -cos)))
            canvas.polygon([tuple(base[0]), *_thinned(tips[-1]), tuple(base[-1])], style)
        view.draw(canvas, "outline")
        canvas.label((0, view.top / 2), f"⟨{symbol}⟩ [{unit.text}]", "left", "middle", movable=False)
        for part in PARTS if largest > noise else ():
            bars = [bar for bar, (own_part, _) in enumerate(outline.bars) if own_part == part]
            peak = max(np.abs(forces[bar][row]).max() for bar in bars)
            # Of mirrored posts the right one, where its label has more room.
            order = reversed(bars) if part == "post" else bars
            bar = next(bar for bar in order if np.abs(forces[bar][row]).max() * TIE >= peak)
            at = int(np.argmax(np.abs(forces[bar][row]) * TIE >= peak))
            if part == "post" and np.ptp(forces[bar][row]) <= noise:
                at = len(tips[bar]) // 2
            sign = (1, *outline.book_signs(bar, frame.stations[bar][at]))[row]
            text = format_number(sign * forces[bar][row][at] / unit.factor) if peak > noise else "0"
            _label_peak(canvas, view, bar, tips[bar][at], text, reach)
        with calc.detailed(name == "Q"):
            calc.figure(canvas)


def _label_peak(canvas: Canvas, view: _View, bar: int, tip: Floats, text: str, reach: float) -> None:
    """Outside the frame, with a leader to the ordinate; a post's stands beside the nearer end."""
    part, index = view.outline.bars[bar]
    if part == "post":
        # The diagram's name stands at the left in the middle, so a label there goes below it.
        is_left = 2 * index < view.outline.n
        outward, y = (-1, view.top / 2 - 6.5) if is_left else (1, view.top / 2)
        x = view.axis.x(0 if is_left else view.outline.span) + outward * (reach + 2)
        bend = tip[0] + outward * min(abs(y - tip[1]) / 2, abs(x - tip[0]) - 1)
        canvas.line([(tip[0], tip[1]), (bend, y), (x - outward * 0.5, y)], "thin")
        canvas.circle((tip[0], tip[1]), 0.35, "solid")
        align: Align = "right" if is_left else "left"
        canvas.label((x, y), f"Pfosten {index + 1}", align, "bottom", style="small")
        canvas.label((x, y - 0.5), text, align, "top", style="small")
        return
    ends = [view.node(node)[1] for node in view.outline.ends(bar)]
    y = max(ends) + reach + 0.5 if part == "top" else min(ends) - reach - 0.5
    canvas.line([(tip[0], tip[1]), (tip[0], y)], "thin")
    canvas.label(
        (tip[0], y + (0.3 if part == "top" else -0.5)),
        text,
        baseline="bottom" if part == "top" else "top",
        style="small",
    )


def _thinned(points: Floats) -> list[Point]:
    """Without the points that lie on a straight line."""
    before, after = points[1:-1] - points[:-2], points[2:] - points[1:-1]
    turn = np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0])
    short = np.minimum(np.hypot(*before.T), np.hypot(*after.T)) < _SAME_POINT
    return [(x, y) for x, y in points[[True, *((turn > _STRAIGHT) | short), True]]]


def draw_stepped_line(
    calc: Calculation, outline: Outline, outer: Floats, stamm: Floats, with_zuschlag: Floats | None = None
) -> Canvas:
    """One row (left, right) a panel: the outer moment, and what the chord forces take of it."""
    caption = (
        "Äußeres Moment und Stufenlinie ⟨S⟩·⟨h⟩; der Unterschied biegt die Gurte (Engesser 1913, Abb. 30)"
    )
    canvas, axis, unit = (
        Canvas("Stufenlinie", caption=caption),
        Axis.fitting(outline.span),
        calc.amount(1.0, "kNm").unit,
    )
    steps = stamm if with_zuschlag is None else with_zuschlag
    scale = -24 / (np.ptp([0, *outer.ravel(), *steps.ravel()]) or 1)
    xs = [axis.x(x) for r in range(outline.n) for x in outline.places[r : r + 2]]

    def points(values: Floats) -> list[Point]:
        return list(zip(xs, (scale * values.ravel()).tolist(), strict=True))

    canvas.polygon([*points(outer), *reversed(points(steps))], "moment")
    canvas.line([(xs[0], 0), *points(steps), (xs[-1], 0), (xs[0], 0)], "outline")
    canvas.label((0, 0), f"⟨M⟩ [{unit.text}]", "left", "middle", movable=False)
    peak = int(np.abs(outer).argmax())
    low = scale * max(outer.max(), steps.max(), stamm.max(), 0)
    canvas.label((xs[peak], low - 0.8), format_number(outer.ravel()[peak] / unit.factor), baseline="top")
    if with_zuschlag is not None:
        # The two lines all but cover each other, so the Stammwerte are marked by points.
        for (left, y), (right, y_right) in zip(points(stamm)[::2], points(stamm)[1::2], strict=True):
            canvas.circle(((left + right) / 2, (y + y_right) / 2), 0.7)
        canvas.circle((0.7, low + 1), 0.7)
        canvas.label((2.5, low), "Stammwerte ohne Zuschlag", "left", style="small")
    return canvas


def draw_mode(girder: Girder, mode: FrameResult) -> Canvas:
    outline, frame, view = girder.outline, girder.frame(), _View.of(girder.outline, _DIAGRAM_HEIGHTS)
    canvas = Canvas("Knickfigur", caption="Knickfigur zu ⟨alpha_cr⟩")
    reach = min(4.0, 0.3 * view.axis.mm(min(outline.widths)))
    view.draw(canvas, "thin")
    for bar in range(len(outline.bars)):
        s = np.linspace(0, outline.length(bar), 11)
        canvas.line(
            [(x, y) for x, y in view.along(bar, s) + reach * mode.displaced(frame, bar, s).T], "deflection"
        )
    return canvas


def draw_deflected(calc: Calculation, analysis: Analysis, frame: Response) -> Canvas:
    outline, view = analysis.outline, _View.of(analysis.outline, _DIAGRAM_HEIGHTS)
    canvas = Canvas("Verformung", caption="Verformung nach der Rahmenrechnung bei Vollbelastung, überhöht")
    moves = [frame.displacements(bar) @ analysis.full for bar in range(len(outline.bars))]
    scale = 7.0 / (max(np.abs(own).max() for own in moves) or 1)
    view.draw(canvas, "thin")
    for bar, own in enumerate(moves):
        canvas.line([(x, y) for x, y in (view.along(bar, frame.stations[bar]) + scale * own.T)], "deflection")
    place, f = frame.deepest(analysis.full)
    below = np.interp(place, outline.places, [view.node(j)[1] for j in range(outline.n + 1)])
    at = view.axis.x(place), float(below - scale * max(f, 0) - 1)
    canvas.label(at, str(calc.amount(f, "cm")), baseline="top")
    return canvas
