"""A roof on its slope, to scale."""

import math
from collections.abc import Sequence

from calcdoc.chain.canvas import Canvas, arc
from calcdoc.positions.roof.geometry import COLLAR, Roof
from calcdoc.positions.roof.loads import RoofLoads
from calcdoc.positions.roof.model import RoofLoad
from calcdoc.stages.forces.frame.drawing import BAND, Drawing
from calcdoc.stages.forces.frame.loading import DOWN, direction
from calcdoc.stages.forces.frame.placing import Placed, on_bars

_ROOM = (68.0, 40.0)  # mm


def draw_roof(roof: Roof, loads: RoofLoads) -> Canvas:
    drawing = Drawing(roof.frame, _ROOM)
    drawing.bars()
    for seat in roof.seats:
        drawing.support(seat.support, seat.name)
    if roof.held:
        drawing.support(roof.held, "K")
    x, y = drawing.node(roof.seats[0].support.node)
    drawing.canvas.line([(x, y), (x + 9, y)], "thin")
    drawing.canvas.line(arc((x, y), 7.5, 0, roof.alpha.si), "thin")
    is_flat = roof.alpha.si < math.radians(20)
    drawing.canvas.label(
        (x + 9.5, y + (-0.5 if is_flat else 0.6)),
        str(roof.alpha),
        "left",
        "top" if is_flat else "bottom",
        style="small",
    )
    outline = [node for index, node in enumerate(roof.nodes) if not (roof.held and index == roof.held.node)]
    level = [x for x, y in outline if y <= 0 or not roof.spec.is_pair]
    drawing.dimensions(level, (y for _, y in outline if y >= 0), 13.0)
    _loads(drawing, roof, loads)
    return drawing.canvas


def _loads(drawing: Drawing, roof: Roof, loads: RoofLoads) -> None:
    """Those of the whole roof stand in one band each; the others where they act."""
    whole: dict[bool, list[str]] = {False: [], True: ["⟨w⟩"] if loads.wind else []}
    level = drawing.top + BAND + 2
    for placed in loads.placed:
        load, entry, acts = placed.load, placed.entry, placed.acts
        if (
            load.kind == "line"
            and entry.on == "rafters"
            and not (load.start or load.end or load.value_end)
            and acts in ("vertical", "plan", "normal")
        ):
            whole[acts == "normal"].append(f"⟨{load.value.symbol}⟩")
        else:
            _placed(drawing, roof, placed, loads.rulers(entry))
    whole[False] += [f"⟨{loads.snow.symbol}⟩"] if loads.snow else []
    if whole[False]:
        drawing.band([(drawing.left, level), (drawing.right, level)], DOWN, _listed(whole[False]))
    if whole[True]:
        ruler = roof.slopes["left"]
        dx, dy = direction(roof.frame, ruler[0].bar, "normal")
        ends = [drawing.node(roof.bars[ruler[0].bar].start), drawing.node(roof.bars[ruler[-1].bar].end)]
        drawing.band([(x - dx, y - dy) for x, y in ends], (dx, dy), _listed(whole[True]))


def _placed(drawing: Drawing, roof: Roof, placed: Placed[RoofLoad], rulers: Sequence[str]) -> None:
    load = placed.load
    for name in rulers:
        for number, forces in enumerate(on_bars(roof.frame, roof.rulers[name], placed).values()):
            drawing.force(forces[0], "" if number else f"⟨{load.value.symbol}⟩", load, inside=name == COLLAR)


def _listed(symbols: Sequence[str]) -> str:
    return ", ".join(symbols if len(symbols) < 4 else [*symbols[:2], "…"])
