"""The net to scale, the envelopes, the bar forces, and the cross-section of the chords."""

import math
from collections.abc import Sequence
from itertools import pairwise

from calcdoc.catalog.outline import outline
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.canvas import Canvas, Point, Style, standard_scale
from calcdoc.chain.numbers import format_number
from calcdoc.chain.units import Unit
from calcdoc.positions.lattice.force_steps import BarForce
from calcdoc.positions.lattice.forces import moment_lines, shear_lines
from calcdoc.positions.lattice.geometry import Bar, Lattice, Node
from calcdoc.positions.lattice.loading import NodeLoads
from calcdoc.positions.lattice.makes import Make
from calcdoc.stages.design import sizes
from calcdoc.stages.figures import Axis, draw_diagram, draw_dimensions, draw_support
from calcdoc.statics.beam import Envelope, Piecewise

_LEFT, _STRIP_WIDTH = 11.0, 152.0  # mm
_MOST_COLUMNS = 10  # half node pitches in one strip


def net_figure(lattice: Lattice, height: str) -> Canvas:
    axis = Axis.fitting(lattice.span)
    caption = (
        f"Netz des Gitterträgers; Lastpunkte am {'Obergurt' if lattice.loaded == 'top' else 'Untergurt'}"
    )
    canvas = Canvas("Netz", scale=axis.scale, caption=caption)

    def at(node: Node) -> Point:
        x, y = lattice.point(node)
        return axis.x(x), axis.mm(y)

    for bar in lattice.bars:
        is_chord = bar.role in ("top", "bottom")
        canvas.line([at(bar.nodes[0]), at(bar.nodes[-1])], "member" if is_chord else "outline")
    every = math.ceil(5 * len(lattice.load_nodes) / axis.mm(lattice.span))
    for number, node in enumerate(lattice.load_nodes):
        canvas.circle(at(node), 0.6)
        if number % every == 0:
            canvas.label((at(node)[0], axis.mm(lattice.height) + 1.5), str(number), style="small")
    draw_support(canvas, (axis.x(0), -0.4), "pinned", "A")
    draw_support(canvas, (axis.x(lattice.span), -0.4), "roller", "B", "right")
    draw_dimensions(canvas, axis, -11.5, [lattice.x(column) for column, _ in lattice.load_points])
    right = axis.x(lattice.span) + 10
    canvas.dimension((right, 0), (right, axis.mm(lattice.height)), height)
    return canvas


def envelopes(lattice: Lattice, loads: NodeLoads) -> tuple[Envelope, Envelope]:
    """Shear and moment of the node loads, each under its own worst placing."""
    columns = [column for column, _ in lattice.load_nodes]
    places, pitch = tuple(map(lattice.x, columns)), lattice.x(columns[1])
    least, largest = (
        Piecewise(places, tuple((value,) for value in values.tolist()))
        for values in loads.bounds(shear_lines(lattice, [column + 1 for column in columns[:-1]]))
    )
    low, high = (
        Piecewise(places, tuple((left, (right - left) / pitch) for left, right in pairwise(values.tolist())))
        for values in loads.bounds(moment_lines(lattice, columns))
    )
    return Envelope(largest, largest if least == largest else least), Envelope(
        high, high if low == high else low
    )


def envelopes_figure(
    calc: Calculation, shear: Envelope, moment: Envelope, symbols: tuple[str, str]
) -> Canvas:
    caption = "Schnittgrößen aus den Knotenlasten"
    if shear.upper is not shear.lower:
        caption = "Grenzlinien aus den Knotenlasten, innere Grenze gestrichelt; "
        caption += "für die Querkraft steht die veränderliche Last einseitig"
    canvas, axis = Canvas("Schnittgrößen", caption=caption), Axis.fitting(shear.upper.breaks[-1])
    bottom = draw_diagram(canvas, axis, 0.0, shear, symbols[0], calc.amount(0.0, "kN").unit, "shear", 14.0)
    draw_diagram(canvas, axis, bottom, moment, symbols[1], calc.amount(0.0, "kNm").unit, "moment", 12.0)
    return canvas


def force_figures(lattice: Lattice, forces: Sequence[BarForce], unit: Unit, *, half: bool) -> list[Canvas]:
    """Not to scale, so that every bar has room for its label; a long girder is cut into strips."""
    drawn = lattice.columns // 2 + 1 if half else lattice.columns
    strips = math.ceil(drawn / _MOST_COLUMNS)
    columns = math.ceil(drawn / strips)
    step, height = min(_STRIP_WIDTH / columns, 19.0), max(20.0, 15.0 * lattice.multiplicity)
    by_bar: dict[Bar, list[BarForce]] = {}
    for force in forces:
        by_bar.setdefault(force.bar, []).append(force)
    caption = f"Maßgebende Stabkräfte in {unit.text}, Zug positiv; nicht maßstäblich"
    if half:
        caption += "; linke Hälfte, die rechte ist gleich"
    figures = [Canvas("Stabkräfte", caption=caption if n == strips - 1 else "") for n in range(strips)]
    for number, canvas in enumerate(figures):
        shift = _LEFT - number * columns * step
        for bar, own in by_bar.items():
            start, end = (
                (node[0] * step + shift, lattice.point(node)[1] / lattice.height * height)
                for node in (bar.nodes[0], bar.nodes[-1])
            )
            _draw_bar(canvas, start, end, own, _LEFT + columns * step)
            x, y = _label_place(bar, start, end)
            is_last = number == strips - 1
            is_inside = _LEFT - 0.01 <= x < _LEFT + columns * step + (0.01 if is_last else -0.01)
            if is_inside and (lattice.is_left(bar) or not half):
                angle = (
                    math.pi / 2 if start[0] == end[0] else math.atan2(end[1] - start[1], end[0] - start[0])
                )
                _label_bar(canvas, bar, (x, y), angle, [_signed(force, unit) for force in own])
    _legend(figures[-1], _LEFT)
    return figures


def _draw_bar(canvas: Canvas, start: Point, end: Point, forces: list[BarForce], right: float) -> None:
    """As far as it lies in the strip. A bar whose force changes sign is drawn by the larger one."""
    governing = max(forces, key=lambda force: force.size)
    style: Style = "thin" if not governing.size else "tension" if governing.pulls else "compression"
    (x0, y0), (x1, y1) = start, end
    first, last = max(x0, _LEFT), min(x1, right)
    if x0 == x1 and last - first > -0.01:
        canvas.line([start, end], style)
    elif last - first > 0.01:
        canvas.line([(x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)) for x in (first, last)], style)


def _label_place(bar: Bar, start: Point, end: Point) -> Point:
    """On a diagonal of a multiple web near the top end, where no other crosses it."""
    (x_top, y_top), (x_low, y_low) = sorted((start, end), key=lambda point: -point[1])
    share = 0.58 / bar.rows if bar.role == "diagonal" and bar.rows > 1 else 0.5
    return x_top + share * (x_low - x_top), y_top + share * (y_low - y_top)


def _label_bar(canvas: Canvas, bar: Bar, at: Point, angle: float, values: list[str]) -> None:
    """Each line of text has its distance from the bar."""
    if bar.role == "top":
        lines = [(1.2 + 3 * row, text) for row, text in enumerate(reversed([bar.name, *values]))]
    elif bar.role == "bottom":
        lines = [(-4.0 - 3 * row, text) for row, text in enumerate([bar.name, *values])]
    elif bar.role == "diagonal":
        lines = [(0.7, " ".join([bar.name, *values[1:]])), (-3.4, values[0])]
    else:
        lines = [(-3.6 if bar.role == "post" and bar.middle else 0.7, " ".join([bar.name, *values]))]
    for offset, text in lines:
        place = at[0] - offset * math.sin(angle), at[1] + offset * math.cos(angle)
        canvas.label(place, text, style="small", rotation=math.degrees(angle), movable=False)


def _signed(force: BarForce, unit: Unit) -> str:
    if not force.size:
        return "0"
    return ("+" if force.pulls else "−") + format_number(force.size / unit.factor, 3)


def _legend(canvas: Canvas, left: float) -> None:
    entries: tuple[tuple[Style, str], ...] = (("tension", "Zug"), ("compression", "Druck"))
    for index, (style, name) in enumerate(entries):
        x = left + 30 * index
        canvas.line([(x, -14), (x + 10, -14)], style)
        canvas.label((x + 12, -14), name, "left", "middle", style="small")


def chords_figure(top: Sequence[Make], bottom: Sequence[Make], gap: float) -> Canvas:
    """The two chords side by side, each in its heaviest piece."""
    makes = {tag: max(pieces, key=lambda make: make.area) for tag, pieces in (("O", top), ("U", bottom))}
    which = "Stärkste Querschnitte" if len(top) + len(bottom) > 2 else "Querschnitte"
    widths = {tag: _width(makes[tag], gap) for tag in "OU"}
    tallest = max(makes[tag].section.h for tag in "OU")
    scale = max(standard_scale(sum(widths.values()), 100), standard_scale(tallest, 40))
    canvas = Canvas("Gurtungen", scale=scale, centred=True, caption=f"{which} der Gurtungen, Maße in mm")
    mm, left = 1000 / scale, 0.0
    for tag, title in (("O", "Obergurt"), ("U", "Untergurt")):
        half, make = widths[tag] * mm / 2, makes[tag]
        centre, sign = left + half, -1 if tag == "O" else 1
        depth = make.section.h * mm
        base = depth if tag == "O" else 0.0
        for ring in _rings(make, gap):
            canvas.polygon([(centre + y * mm, base + sign * z * mm) for y, z in ring], "cut")
        canvas.line([(centre, -4), (centre, depth + 4)], "axis")
        canvas.dimension((left, -9), (left + 2 * half, -9), sizes.mm(widths[tag]))
        canvas.dimension((left - 5, 0), (left - 5, depth), sizes.mm(make.section.h))
        canvas.label((centre, tallest * mm + 10), title, style="bold")
        canvas.label((centre, tallest * mm + 6), make.name, style="small")
        left += 2 * half + 30
    return canvas


def _width(make: Make, gap: float) -> float:
    own = make.section.b if make.count == 1 else 2 * make.section.b + gap
    return max(own, make.plate.h if make.plate else 0.0)


def _rings(make: Make, gap: float) -> list[list[Point]]:
    """In m, from the middle of the chord's back towards the web."""
    section = make.section
    ring = outline(section)[0]
    if section.shape == "T":
        rings = [[(y, section.z_top - z) for y, z in ring]]
    else:
        rings = [[(s * (y + section.e_y + gap / 2), z + section.z_bottom) for y, z in ring] for s in (1, -1)]
    if make.plate:
        half, t = make.plate.h / 2, make.plate.b
        rings.append([(-half, 0), (half, 0), (half, -t), (-half, -t)])
    return rings
