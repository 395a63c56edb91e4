"""A bearing drawn to scale: along the girder, and across it."""

from collections.abc import Mapping

from calcdoc.chain.canvas import Canvas, standard_scale
from calcdoc.positions.bearing.bearing import in_cm
from calcdoc.positions.bearing.setting import Setting
from calcdoc.positions.bearing.shape import Layer, layers_of
from calcdoc.positions.bearing.sizes import GROUT, edge_distance

_ROOM, _HEIGHT = 80.0, 45.0  # mm on paper for the two plates side by side, and for the bearing's height
_WALL, _GIRDER, _SOLE = 7.0, 11.0, 1.2  # mm on paper that are shown of each


def draw_bearing(setting: Setting, sizes: Mapping[str, float]) -> Canvas:
    """Without a plate, `sizes` holds only the length and width of the seat."""
    spec, b_2 = setting.spec, setting.b_2.si
    layers = layers_of(setting, sizes)
    front = edge_distance(spec) if spec.plate and not setting.under_column else 0.0
    scale = max(
        standard_scale(sizes["length"] + front + sizes["width"], _ROOM),
        standard_scale(sum(layer.height for layer in layers), _HEIGHT),
        5,
    )
    canvas = Canvas("Lager", scale=scale, centred=True, caption="Längsschnitt und Querschnitt, Maße in cm")
    mm = 1000 / scale
    half, face = sizes["length"] / 2 * mm, (sizes["length"] / 2 + front) * mm
    across = face + 20 + sizes["width"] / 2 * mm
    top = _draw_layers(canvas, layers, mm, across, across + sizes["width"] / 2 * mm + 7)
    _draw_wall(canvas, -half - 5, half + 5 if setting.under_column else face)
    _draw_wall(canvas, across - sizes["width"] / 2 * mm - 4, across + sizes["width"] / 2 * mm + 4)
    if setting.under_column:
        _draw_column(canvas, (0, across), b_2 * mm, top)
    else:
        _draw_girder(canvas, (-half, face + 8), across, b_2 * mm, top)
    _annotate(canvas, setting, face + 8, across, b_2 * mm, top)
    if spec.plate and not spec.bolts:
        thick, deep = sizes["rib_thickness"] * mm, min(sizes["rib_height"] * mm, _WALL)
        canvas.rectangle((-thick / 2, -deep), thick, deep + GROUT * mm, "cut")
    below = -_WALL - 6
    canvas.dimension((-half, below), (half, below), in_cm(sizes["length"]))
    if front:
        canvas.dimension((half, below), (face, below), "")
        canvas.label((face + 2, below + 0.6), in_cm(front), "left")
    ends = [(across + side * sizes["width"] / 2 * mm, below) for side in (-1, 1)]
    canvas.dimension(ends[0], ends[1], in_cm(sizes["width"]))
    if layers:
        canvas.dimension((-half - 8, 0), (-half - 8, top), in_cm(top / mm))
    return canvas


def _draw_layers(canvas: Canvas, layers: list[Layer], mm: float, across: float, legend: float) -> float:
    y, text_y = 0.0, -2.0
    for layer in layers:
        for outline in layer.outlines:
            canvas.polygon([(x * mm, y + z * mm) for x, z in outline], layer.style)
        if layer.height:
            half, height = layer.width / 2 * mm, layer.height * mm
            canvas.rectangle((across - half, y), 2 * half, height, layer.style)
            text_y = max(text_y + 4, y + height / 2)
            canvas.line(
                [(across + half, y + height / 2), (legend - 4, y + height / 2), (legend, text_y)], "thin"
            )
            canvas.label((legend + 1, text_y), layer.text, "left", "middle", style="small")
            y += height
    return y


def _draw_wall(canvas: Canvas, left: float, right: float) -> None:
    canvas.rectangle((left, -_WALL), right - left, _WALL, "masonry")


def _draw_column(canvas: Canvas, axes: tuple[float, float], width: float, y: float) -> None:
    """Its foot and a stump of its shaft, in both views."""
    shaft = 0.3 * width
    for x in axes:
        canvas.rectangle((x - width / 2, y), width, _SOLE, "solid")
        for side in (-shaft, shaft):
            canvas.line([(x + side, y), (x + side, y + _GIRDER)], "outline")
        canvas.line([(x - shaft, y + _GIRDER), (x + shaft, y + _GIRDER)], "dashed")


def _draw_girder(canvas: Canvas, ends: tuple[float, float], across: float, width: float, y: float) -> None:
    """Only its bottom flange and a strip of its web: the bearing knows no more of it."""
    left, right = ends
    canvas.rectangle((left, y), right - left, _SOLE, "solid")
    canvas.line([(left, y + _GIRDER), (left, y)], "outline")
    canvas.line([(left, y + _GIRDER), (right, y + _GIRDER), (right, y)], "dashed")
    canvas.rectangle((across - width / 2, y), width, _SOLE, "solid")
    canvas.rectangle((across - 0.5, y), 1, _GIRDER, "solid")


def _annotate(canvas: Canvas, setting: Setting, right: float, across: float, width: float, y: float) -> None:
    above = y + _GIRDER + 3
    canvas.dimension((across - width / 2, above), (across + width / 2, above), in_cm(setting.b_2.si))
    canvas.arrow((0, above + 6), (0, y + _SOLE + 0.5), "load-solid", head=2.4)
    canvas.label((1.5, above + 2), f"⟨A⟩ = {setting.A}", "left", style="load")
    if setting.spec.moves:
        middle, level = (right + 2) / 2, y + _GIRDER / 2
        for side in (-1, 1):
            canvas.arrow((middle, level), (middle + 4.5 * side, level), "outline", head=1.6)
