"""The whole girder on the x axis of its diagrams: the elevation, and the Momentendeckung."""

import math
from collections.abc import Sequence

from calcdoc.chain.canvas import Align, Canvas, Point
from calcdoc.chain.numbers import NOISE, format_fixed, format_number
from calcdoc.positions.plate_girder.layout import Layout
from calcdoc.positions.plate_girder.parts import Girder
from calcdoc.positions.plate_girder.plates import RESISTANCE, Cover
from calcdoc.positions.plate_girder.stiffeners import Group
from calcdoc.stages.design.sizes import mm
from calcdoc.stages.fields import RulesName
from calcdoc.stages.figures import Axis, draw_dimensions, draw_support
from calcdoc.stages.figures.supports import SupportKind
from calcdoc.statics.beam import BeamSystem, Envelope
from calcdoc.statics.piecewise import Side

_PLATE = 0.7  # mm on paper; to scale a plate would vanish
_DIAGRAM = 46.0  # mm
_ROW = 7.0


def draw_elevation(
    system: BeamSystem, girder: Girder, layout: Layout, groups: Sequence[Group], splices: Sequence[float]
) -> Canvas:
    axis, p = Axis.fitting(system.length), girder.parts
    caption = "Ansicht, Dicke der Gurtplatten überhöht" if girder.count else "Ansicht"
    canvas = Canvas("Ansicht", scale=axis.scale, caption=caption)
    left, right, half = axis.x(0), axis.x(system.length), axis.mm(p.h_0 / 2)
    canvas.rectangle((left, -half), right - left, 2 * half)
    for up in (1, -1):
        canvas.line([(x, up * (half - axis.mm(p.h_w))) for x in (left, right)], "thin")
        for index, plate in enumerate(layout.plates):
            for start, end in plate:
                corner = axis.x(start), up * (half + index * _PLATE)
                canvas.rectangle(corner, axis.mm(end - start), up * _PLATE, "cut")
    for group in groups:
        width = axis.mm(group.stiffener.leg) * max(group.stiffener.lines, 1 + (group.stiffener.count > 2))
        for x in group.places:
            canvas.rectangle((axis.x(x) - width / 2, -half), width, 2 * half, "cut")
    for number, x in enumerate(splices, 1):
        canvas.line([(axis.x(x), -half - 2), (axis.x(x), half + 2)], "dashed")
        canvas.label((axis.x(x), -half - 3.3), f"Stoß {number}", baseline="top", style="small")
    for index, support in enumerate(system.supports):
        y = -half - layout.count_at(support.x) * _PLATE
        side: Side = "left" if index == 0 and support.x < system.length else "right"
        kind: SupportKind = "fixed" if support.fixed else "pinned" if support == system.anchor else "roller"
        draw_support(canvas, (axis.x(support.x), 0 if support.fixed else y), kind, support.name, side)
    canvas.dimension((left, -half), (left, half), mm(p.h_0) + " mm", 10)
    outer = half + girder.count * _PLATE
    for index, plate in enumerate(layout.plates):
        y = outer + 5 + _ROW * (girder.count - 1 - index)
        draw_dimensions(canvas, axis, y, [0.0, system.length, *(end for stretch in plate for end in stretch)])
        canvas.label((0, y), f"Platte {index + 1}", "left", "middle", style="small")
    places = [0.0, system.length, *(x for group in groups for x in group.places)]
    draw_dimensions(canvas, axis, -outer - 12, places)
    canvas.label((0, -outer - 12), "Steifen", "left", "middle", style="small")
    return canvas


def draw_cover(moments: Envelope, cover: Cover, rules: RulesName) -> Canvas:
    """The resistance steps up at the theoretical ends; the dashed steps are the plates as they are built."""
    length, unit = cover.layout.length, cover.resistances[0].unit
    axis = Axis.fitting(length)
    name, loads = RESISTANCE[rules], "Lasten" if rules == "historic" else "Bemessungslasten"
    caption = (
        f"Grenzlinie der Momente aus allen {loads}; gestuft ⟨{name}⟩ mit den theoretischen Plattenenden "
        "(in m), gestrichelt mit den ausgeführten"
    )
    canvas = Canvas("Momentendeckung", scale=axis.scale, caption=caption)
    levels, peak = [step.si for step in cover.resistances], abs(moments.peak().value)
    curves = [(1, moments.upper.positive_part()), (-1, (-moments.lower).positive_part())]
    curves = [(sign, curve) for sign, curve in curves if curve.largest().value > NOISE * peak] or curves[:1]
    per_unit = _DIAGRAM * (1.0 if len(curves) == 1 else 0.7) / max(peak, *levels)

    def on_paper(x: float, value: float) -> Point:
        return axis.x(x), -value * per_unit

    def steps(layout: Layout, sign: int) -> list[Point]:
        return [on_paper(x, sign * levels[n]) for stretch, n in layout.segments() for x in stretch]

    for sign, curve in curves:
        area = [on_paper(x, sign * value) for x, value in curve.points()]
        canvas.polygon([*area, on_paper(length, 0), on_paper(0, 0)], "moment")
        canvas.line(steps(cover.layout, sign), "dashed")
        canvas.line(steps(Layout(length, cover.theoretical), sign), "resistance")
    canvas.line([on_paper(0, 0), on_paper(length, 0)], "outline")
    sign = curves[0][0]
    canvas.label((0, 0), f"⟨M⟩ [{unit.text}]", "left", "middle", movable=False)
    for n, step in enumerate(cover.resistances):
        x, y = on_paper(0, sign * step.si)
        canvas.line([(x - 2, y), (x + 1, y)], "thin")
        canvas.label((x - 2.5, y), step.amount.number, "right", "middle", style="small")
        x = axis.x(length)
        canvas.line([(x - 1, y), (x + 2, y)], "thin")
        canvas.label((x + 2.5, y), f"⟨{name}_{n}⟩", "left", "middle", style="small")
    _mark_ends(canvas, axis, moments, cover, per_unit)
    value, x, _ = moments.peak()
    at = on_paper(x, math.copysign(peak - 3.5 / per_unit, value))
    canvas.label(at, f"⟨M⟩ = {format_number(value / unit.factor)}", baseline="middle", style="bold")
    return canvas


def _mark_ends(canvas: Canvas, axis: Axis, moments: Envelope, cover: Cover, per_unit: float) -> None:
    """A line from each crossing to the axis, with the place written along it."""
    for stretches, level in zip(cover.theoretical, cover.resistances, strict=False):
        for x in (end for stretch in stretches for end in stretch if 0 < end < cover.layout.length):
            down = -1 if moments.upper(x) >= -moments.lower(x) else 1
            canvas.line([(axis.x(x), 0), (axis.x(x), down * level.si * per_unit)], "thin")
            align: Align = "right" if down < 0 else "left"
            canvas.label((axis.x(x) - 0.5, down * 1.0), format_fixed(x, 2), align, style="small", rotation=90)
