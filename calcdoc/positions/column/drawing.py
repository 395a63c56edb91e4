"""The elevation of a column with its loads."""

import math
from collections.abc import Sequence

from calcdoc.chain.canvas import Canvas, arc, standard_scale
from calcdoc.chain.step import Step
from calcdoc.rules.interface import ColumnEffects
from calcdoc.stages.figures import draw_support
from calcdoc.stages.loads.load import Load
from calcdoc.statics.beam import End

_HEIGHT = 36.0  # mm on paper
_MOST_LABELS = 6
_MOST_LANES, _LANE = 4, 10.0
_LEVER = 6.0  # an eccentricity is too small to be drawn to scale


def draw_column(
    column: ColumnEffects, ends: tuple[End, End] | None, loads: Sequence[Step], across: Sequence[Load]
) -> Canvas:
    """Ends that are not stated are drawn as hinges only where the buckling length says so."""
    scale = standard_scale(column.length.si, _HEIGHT)
    top = column.length.si * 1000 / scale
    canvas = Canvas("System", scale=scale, centred=True)
    canvas.line([(0, 0), (0, top)], "member")
    is_hinged = column.buckling_y.si == column.length.si or (
        across and column.buckling_y.si < column.length.si
    )
    foot, head = ends or (("pinned", "pinned") if is_hinged else ("fixed", "free"))
    if head == "pinned":
        canvas.polygon([(0, top), (-3.8, top + 2.3), (-3.8, top - 2.3)], "blank")
        canvas.line([(-4.7, top + 3.5), (-4.7, top - 3.5)], "outline")
    elif head == "fixed":
        for x in (-1, 1):
            canvas.line([(x, top - 3), (x, top)], "outline")
            canvas.hatch([(x, top - 3), (3 * x, top - 3), (3 * x, top), (x, top)], 0.9)
    if foot == "pinned":
        draw_support(canvas, (0, 0), "pinned", "A", "right")
    else:
        canvas.line([(-4, 0), (4, 0)], "outline")
        canvas.hatch([(-4, 0), (4, 0), (4, -1.5), (-4, -1.5)], 0.9)
        canvas.label((5, -1), "⟨A⟩", "left", "middle")
    canvas.dimension((-7, 0), (-7, top), str(column.length), 6)
    _loads(canvas, column, loads, top)
    _across(canvas, across, top / column.length.si, top)
    lengths = dict.fromkeys((column.buckling_y, column.buckling_z))
    for index, length in enumerate(lengths):
        canvas.label((4, top / 3 - 4.5 * index), _stating(length), "left", "middle")
    return canvas


def _across(canvas: Canvas, loads: Sequence[Load], per_metre: float, top: float) -> None:
    """Each in a lane of its own, left of the dimension; the loads of a row share one."""
    lanes = list(dict.fromkeys(load.value for load in loads))[:_MOST_LANES]
    for load in (load for load in loads if load.value in lanes):
        tip = -18 - _LANE * lanes.index(load.value)
        first = load.value.si or (load.least.si if load.least else 0.0)
        last = load.value_end.si if load.value_end else first
        low, high = (
            place.si * per_metre if place else end for place, end in ((load.start, 0), (load.end, top))
        )
        if load.at:
            low = high = load.at.si * per_metre
        if load.kind == "moment":
            bow = arc((tip - 3, high), 2.5, math.pi, 0)[:: 1 if first >= 0 else -1]
            canvas.line(bow, "load")
            canvas.arrow(bow[-1], (bow[-1][0], high - 2))
        else:
            count, peak = max(1, round((high - low) / 4)), max(abs(first), abs(last)) or 1.0
            rungs = [
                (low + (high - low) * n / count, first + (last - first) * n / count) for n in range(count + 1)
            ]
            tails = [(tip - 6 * abs(value) / peak, y) for y, value in rungs]
            for tail, (y, value) in zip(tails, rungs, strict=True):
                canvas.arrow(*((tail, (tip, y)) if value >= 0 else ((tip, y), tail)))
            if high > low:
                canvas.line([(tip, low), *tails, (tip, high), (tip, low)], "thin")
        name = f"⟨{load.value.symbol}⟩{' (y)' * load.is_sideways}"
        canvas.label(
            (tip - 3, high + (5 if load.kind == "moment" else 3)), name, "center", "middle", style="load"
        )


def _stating(step: Step) -> str:
    return f"⟨{step.symbol}⟩ = {step}"


def _loads(canvas: Canvas, column: ColumnEffects, loads: Sequence[Step], top: float) -> None:
    levers = [lever for lever in (column.eccentricity_y, column.eccentricity_z) if lever]
    x = _LEVER if levers else 0.0
    if levers:
        canvas.line([(0, top), (x, top)], "outline")
        canvas.label((2, top - 1), ", ".join(map(_stating, levers)), "left", "top")
    if not loads:
        return
    texts = [_stating(load) for load in loads]
    if len(texts) > _MOST_LABELS:
        texts[_MOST_LABELS - 1 :] = [f"und {len(texts) - _MOST_LABELS + 1} weitere"]
    reach = top + max(11.0, 4.2 * len(texts) + 3)
    ends = [(x, reach), (x, top + 0.6)]
    tail, tip = ends if sum(load.si for load in loads) >= 0 else ends[::-1]
    canvas.arrow(tail, tip, head=2.6)
    for index, text in enumerate(texts):
        canvas.label((x + 2, reach - 4.2 * index), text, "left", "top", style="load")
