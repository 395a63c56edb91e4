"""A joist with its side members: the elevation with the bolts, and the section beside it."""

import math
from collections.abc import Sequence
from itertools import pairwise

from calcdoc.catalog.outline import outline
from calcdoc.chain.canvas import Canvas, standard_scale
from calcdoc.chain.numbers import NOISE
from calcdoc.rules.eurocode.timber.strengthened import Fitting
from calcdoc.rules.member import Member
from calcdoc.stages.figures.axis import Axis
from calcdoc.stages.figures.supports import draw_dimensions, draw_support
from calcdoc.statics.beam import BeamSystem
from calcdoc.statics.piecewise import distinct

_ELEVATION, _SECTION = 105.0, 26.0  # mm on paper


def bolt_places(fitting: Fitting, length: float, point_loads: Sequence[float]) -> list[float]:
    """A group at each free end and at each point load, and single bolts evenly between."""
    start, end = fitting.working(length)
    groups = (
        [x for x in point_loads if start < x < end]
        + [start] * bool(fitting.start)
        + [end] * bool(fitting.end)
    )
    places = [x + (n - (fitting.group - 1) / 2) * fitting.pitch for x in groups for n in range(fitting.group)]
    for left, right in pairwise(distinct((start, end, *groups))):
        count = math.ceil((right - left) / fitting.spacing.si * (1 - NOISE))
        places += [left + (right - left) * n / count for n in range(1, count)]
    return list(distinct(places))


def draw_side_members(
    system: BeamSystem, joist: Member, side: Member, fitting: Fitting, bolts: Sequence[float]
) -> Canvas:
    axis = Axis.narrow(system.length, _ELEVATION)
    scale = standard_scale(max(joist.section.h, side.section.h, joist.section.b + side.section.b), _SECTION)
    named = f"Bolzen Ø {fitting.bolt}" if fitting.bolt else "Verbindungsmittel"
    caption = f"{named}, Abstand bis {fitting.spacing}; Schnitt M 1:{scale}, Ansicht"
    canvas = Canvas("Verstärkung", scale=axis.scale, centred=True, caption=caption)
    start, end = fitting.extent(system.length)
    depth, added = axis.mm(joist.section.h), axis.mm(side.section.h)
    canvas.rectangle((0.0, -depth / 2), axis.mm(system.length), depth, "timber")
    canvas.rectangle((axis.x(start), -added / 2), axis.mm(end - start), added, "blank")
    for x in bolts:
        canvas.circle((axis.x(x), 0.0), 0.35, "solid")
    for support in system.supports:
        draw_support(
            canvas, (axis.x(support.x), -depth / 2), "pinned" if support == system.anchor else "roller"
        )
    draw_dimensions(canvas, axis, -depth / 2 - 10.5, (*system.borders, start, end))
    label = f"{joist.designation} mit {side.designation}, {side.material.name}"
    canvas.label((axis.x(system.length / 2), max(depth, added) / 2 + 1.5), label)
    _section(canvas, joist, side, 1000 / scale, axis.x(system.length) + 12)
    return canvas


def _section(canvas: Canvas, joist: Member, side: Member, mm: float, left: float) -> None:
    b, h, section, y = joist.section.b * mm, joist.section.h * mm, side.section, -4.0
    middle = left + section.b * mm + b / 2
    canvas.rectangle((middle - b / 2, y - h / 2), b, h, "timber")
    for turn in (1, -1)[: side.count]:
        ring = [
            (middle + turn * (b / 2 + (u + section.e_y) * mm), y + z * mm) for u, z in outline(section)[0]
        ]
        canvas.polygon(ring, "blank" if side.material.timber else "cut")
    reach = b / 2 + (section.t_w or section.b) * mm + 1.5
    canvas.line([(middle - (reach if side.count > 1 else b / 2 + 1.5), y), (middle + reach, y)], "member")
