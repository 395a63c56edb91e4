"""The elevation of a column with its loads."""

from collections.abc import Sequence

from calcdoc.chain.canvas import Canvas, standard_scale
from calcdoc.chain.step import Step
from calcdoc.rules.interface import ColumnEffects
from calcdoc.stages.figures import draw_support

_HEIGHT = 36.0  # mm on paper
_MOST_LABELS = 6
_LEVER = 6.0  # an eccentricity is too small to be drawn to scale


def draw_column(column: ColumnEffects, loads: Sequence[Step]) -> Canvas:
    """The ends are drawn as hinges only where the buckling length says so."""
    scale = standard_scale(column.length.si, _HEIGHT)
    top = column.length.si * 1000 / scale
    canvas = Canvas("System", scale=scale, centred=True)
    canvas.line([(0, 0), (0, top)], "member")
    if column.buckling_y.si == column.length.si:
        draw_support(canvas, (0, 0), "pinned", "A", "right")
        canvas.polygon([(0, top), (-3.8, top + 2.3), (-3.8, top - 2.3)], "blank")
        canvas.line([(-4.7, top + 3.5), (-4.7, top - 3.5)], "outline")
    else:
        canvas.line([(-4, 0), (4, 0)], "outline")
        canvas.hatch([(-4, 0), (4, 0), (4, -1.5), (-4, -1.5)], 0.9)
        canvas.label((5, -1), "⟨A⟩", "left", "middle")
    canvas.dimension((-7, 0), (-7, top), str(column.length), 6)
    _loads(canvas, column, loads, top)
    lengths = dict.fromkeys((column.buckling_y, column.buckling_z))
    for index, length in enumerate(lengths):
        canvas.label((4, top / 3 - 4.5 * index), _stating(length), "left", "middle")
    return canvas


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
