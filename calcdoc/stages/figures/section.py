"""A section drawn to scale, with its axes and dimensions."""

import math

from calcdoc.catalog.outline import outline
from calcdoc.catalog.section import Section
from calcdoc.chain.canvas import Canvas, standard_scale
from calcdoc.chain.numbers import format_full
from calcdoc.chain.step import Step

_HEIGHT, _WIDTH = 30.0, 110.0  # the room on paper, mm
_COLUMN_ROOM = (22.0, 40.0)  # beside its table of values
_GAP = 0.15  # between sections side by side, as a share of their width
_THICKNESSES = {"L": ("Schenkel",), "tube": ("Wand",), "box": ("Wand",), "rectangle": (), "other": ()}


LoadPoint = tuple[Step | None, Step | None]
"""A column's eccentricities in the directions y and z."""


def draw_section(
    section: Section,
    count: int = 1,
    *,
    timber: bool = False,
    load_point: LoadPoint | None = None,
    tilt: Step | None = None,
) -> Canvas:
    """Timber is dimensioned in cm and iron in mm. Of a section without an outline, the envelope is shown."""
    unit = "cm" if timber else "mm"
    width = section.b or section.h / 2
    total = width * (count + (count - 1) * _GAP)
    height, room = (_HEIGHT, _WIDTH) if load_point is None else _COLUMN_ROOM
    scale = max(standard_scale(section.h, height), standard_scale(total, room))
    mm = 1000 / scale
    canvas = Canvas("Querschnitt", scale=scale, centred=True, caption=f"Maße in {unit}")
    left = -(section.e_y or width / 2) * mm
    right, top, bottom = left + width * mm, section.z_top * mm, -section.z_bottom * mm
    for index in range(count):
        shift = index * width * (1 + _GAP) * mm
        rings = [[(shift + y * mm, z * mm) for y, z in ring] for ring in outline(section)]
        if rings:
            canvas.polygon(rings[0], "timber" if timber else "cut", rings[1:])
        else:
            corners = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
            canvas.line([(shift + y, z) for y, z in corners], "dashed")
    far = left + total * mm
    _axes(canvas, left, far, bottom, top)
    canvas.dimension((left, bottom), (left, top), _length(section.h, unit), 7)
    if section.b:
        canvas.dimension((left, bottom), (right, bottom), _length(section.b, unit), -8)
    _legend(canvas, section, count, unit, far + 9)
    if load_point and any(load_point):
        _load_point(canvas, load_point, mm, (right, top))
    if tilt:
        _plumb(canvas, tilt, top + 9)
    return canvas


def _plumb(canvas: Canvas, tilt: Step, length: float) -> None:
    """The section is drawn upright, so a vertical load comes at a slant."""
    tail = (-length * math.sin(tilt.si), length * math.cos(tilt.si))
    canvas.arrow(tail, (0.0, 0.0))
    canvas.label((tail[0] - 1, tail[1]), f"lotrecht, ⟨{tilt.symbol}⟩ = {tilt}", "right", style="load")


def _load_point(canvas: Canvas, levers: LoadPoint, mm: float, corner: tuple[float, float]) -> None:
    """To scale within the section, and just beside it if it lies farther out."""
    y, z = (
        min(lever.si * mm, edge + 2) if lever else 0.0 for lever, edge in zip(levers, corner, strict=True)
    )
    canvas.circle((y, z), 0.9, "blank")
    label = (corner[0] + 9, corner[1] + 3)
    canvas.line([(y + 0.7, z + 0.5), label], "thin")
    text = ", ".join(f"⟨{lever.symbol}⟩ = {lever}" for lever in levers if lever)
    canvas.label((label[0] + 0.5, label[1]), f"Last: {text}", "left", "middle", style="load")


def _length(length: float, unit: str) -> str:
    return format_full(round(length * (100 if unit == "cm" else 1000), 2))


def _axes(canvas: Canvas, left: float, right: float, bottom: float, top: float) -> None:
    canvas.line([(left - 2, 0), (right + 3, 0)], "axis")
    canvas.line([(0, bottom - 2), (0, top + 2.5)], "axis")
    canvas.label((right + 4, 0), "⟨y⟩", "left", "middle", style="small")
    canvas.label((0, top + 3), "⟨z⟩", style="small")


def _legend(canvas: Canvas, section: Section, count: int, unit: str, x: float) -> None:
    parts = zip(
        _THICKNESSES.get(section.shape, ("Steg", "Flansch")), (section.t_w, section.t_f), strict=False
    )
    lines = [f"{part} {_length(thickness, unit)} {unit}" for part, thickness in parts]
    if section.shape == "other":
        lines.append("Umriss nicht angegeben")
    y = 2.2 * len(lines)
    canvas.label((x, y), designation(section, count), "left", "middle", style="bold")
    for number, line in enumerate(lines, 1):
        canvas.label((x, y - 4.4 * number), line, "left", "middle", style="small")


def designation(section: Section, count: int) -> str:
    return section.name if count == 1 else f"{count} × {section.name}"
