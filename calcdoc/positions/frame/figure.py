"""A frame to scale, with its names and loads."""

from collections.abc import Hashable

from calcdoc.chain.canvas import Canvas
from calcdoc.positions.frame.layout import Layout
from calcdoc.positions.frame.loads import FrameLoads
from calcdoc.positions.frame.model import FrameLoad
from calcdoc.stages.forces.frame.drawing import Drawing
from calcdoc.stages.forces.frame.loading import point_on
from calcdoc.stages.forces.frame.placing import Placed, pointing

_SMALL, _LARGE = (54.0, 42.0), (135.0, 75.0)  # mm
_FEW_BARS, _MOST_NAMED = 5, 14
_MOST_BANDS = 3  # on one bar


def draw_frame(layout: Layout, loads: FrameLoads) -> Canvas:
    frame = layout.frame
    drawing = Drawing(frame, _SMALL if len(frame.bars) <= _FEW_BARS else _LARGE)
    drawing.bars()
    for support in frame.supports:
        drawing.support(support, layout.names[support.node])
    _names(drawing, layout)
    _loads(drawing, loads)
    is_loaded_from_the_right = any(placed.acts == "leftward" for placed in loads.placed)
    xs, zs = zip(*frame.nodes, strict=True)
    drawing.dimensions(xs, zs, beside=16.0 if is_loaded_from_the_right else 11.0)
    return drawing.canvas


def _names(drawing: Drawing, layout: Layout) -> None:
    """Bars are named on their inner side, nodes on their outer."""
    middle = (drawing.left + drawing.right) / 2, (drawing.bottom + drawing.top) / 2
    for bar, name in enumerate(layout.ids if len(layout.ids) <= _MOST_NAMED else ()):
        length, cos, sin = layout.frame.axis(bar)
        x, y = drawing.at(point_on(layout.frame, bar, length / 2))
        side = 1 if (middle[0] - x) * sin - (middle[1] - y) * cos >= 0 else -1
        drawing.canvas.label(
            (x + 3 * side * sin, y - 2.2 * side * cos), name, baseline="middle", style="small"
        )
    for node, name in enumerate(layout.names):
        if node not in layout.supported:
            x, y = drawing.node(node)
            is_left = x <= middle[0]
            drawing.canvas.label(
                (x + (-1.2 if is_left else 1.2), y - 1), f"⟨{name}⟩", "right" if is_left else "left", "top"
            )


def _loads(drawing: Drawing, loads: FrameLoads) -> None:
    """An entry is drawn once, with the symbols of all its actions, and named at its first place."""

    def drawn_as(placed: Placed[FrameLoad]) -> Hashable:
        """Like forces on the same nodes share their arrows."""
        if not (placed.entry.node and placed.load.kind == "point"):
            return id(placed.entry)
        return *placed.entry.node, pointing(drawing.frame, None, placed), placed.load.value.si < 0

    symbols: dict[Hashable, dict[str, None]] = {}
    for placed in loads.placed:
        symbols.setdefault(drawn_as(placed), {})[f"⟨{placed.load.value.symbol}⟩"] = None
    bands: dict[tuple[str, int], int] = {}
    for placed in sorted(loads.placed, key=lambda each: each.load.kind != "line"):
        own = list(symbols[drawn_as(placed)])
        is_further = f"⟨{placed.load.value.symbol}⟩" != own[0]
        if is_further and not placed.entry.triangle:
            continue
        for number, (place, unit) in enumerate(loads.units(placed)):
            bands[place] = bands.get(place, 0) + (placed.load.kind == "line" and not placed.entry.triangle)
            if bands[place] <= _MOST_BANDS or placed.load.kind != "line":
                drawing.force(
                    unit[0],
                    "" if number or is_further else ", ".join(own[:2]) + " …" * (len(own) > 2),
                    placed.load,
                )
