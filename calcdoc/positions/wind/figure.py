"""The plan of the building with its zones, once for each direction. The wind comes from the left."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcdoc.chain.canvas import WIDTH, Canvas, Style, standard_scale
from calcdoc.chain.quantity import Quantity
from calcdoc.stages.climate.wind import Surface

_MARGIN, _TALLEST = 27.0, 40.0  # mm
_Patch = tuple[str, float, float, float, float]  # name; from and to along the wind; from and to across it


@dataclass(frozen=True)
class Plan:
    """`d` runs along the wind and `b` across it; all in m."""

    roof: Surface
    d: float
    b: float
    e: float


def patches(plan: Plan) -> Iterator[_Patch]:
    """The zones of the roof, cut off at its edges."""
    d, b, e = plan.d, plan.b, plan.e
    is_across_ridge = plan.roof.kind == "duopitch" and plan.roof.direction == 0
    is_sloped_along = plan.roof.kind == "monopitch" and plan.roof.direction != 90
    edge = min(e / 10, d / 2 if is_across_ridge else d)
    low, high = ("F tief", "F hoch") if "Fhoch" in plan.roof.zones else ("F", "F")
    found = [(low, 0, edge, 0, e / 4), ("G", 0, edge, e / 4, b - e / 4), (high, 0, edge, b - e / 4, b)]
    if is_across_ridge:
        strips = [("H", edge, d / 2), ("J", d / 2, d / 2 + edge), ("I", d / 2 + edge, d)]
    elif is_sloped_along:
        strips = [("H", edge, d)]
    else:
        strips = [("H", edge, min(e / 2, d)), ("I", e / 2, d)]
    yield from found
    yield from ((name, start, end, 0, b) for name, start, end in strips if end > start)


def wall_strips(plan: Plan) -> list[tuple[str, float, float]]:
    strips = (("A", 0.0, plan.e / 5), ("B", plan.e / 5, plan.e), ("C", plan.e, plan.d))
    return [(name, start, min(end, plan.d)) for name, start, end in strips if start < plan.d]


def draw_plans(plans: Sequence[Plan]) -> Canvas:
    room = WIDTH - _MARGIN * len(plans)
    scale = max(
        standard_scale(sum(plan.d for plan in plans), room),
        standard_scale(max(plan.b for plan in plans), _TALLEST),
    )
    caption = "Grundriss mit den Bereichen des Dachs (F bis J) und der Wände (A bis E), Maße in m"
    canvas, left = Canvas("Windbereiche", scale=scale, centred=True, caption=caption), 0.0
    for plan in plans:
        _draw_plan(canvas, plan, left, 1000 / scale)
        left += plan.d * 1000 / scale + _MARGIN
    return canvas


def _draw_plan(canvas: Canvas, plan: Plan, left: float, k: float) -> None:
    right, top = left + plan.d * k, plan.b * k
    for name, start, end, bottom, upper in patches(plan):
        style: Style = "cut" if name[0] in "FGJ" else "blank"
        canvas.rectangle((left + start * k, bottom * k), (end - start) * k, (upper - bottom) * k, style)
        is_under_ridge = plan.roof.kind == "duopitch" and plan.roof.direction == 90 and name != "F"
        middle = left + (start + end) * k / 2, (bottom + upper) * k / 2 + (2.5 if is_under_ridge else 0)
        turn = 90 if len(name) > 1 else 0
        canvas.label(middle, name, baseline="middle", style="small", rotation=turn, movable=False)
    if plan.roof.kind == "duopitch":
        across = [((left + right) / 2, 0.0), ((left + right) / 2, top)]
        canvas.line([(left, top / 2), (right, top / 2)] if plan.roof.direction else across, "axis")
    for name, start, end in wall_strips(plan):
        canvas.dimension((left + start * k, top + 2), (left + end * k, top + 2), "")
        canvas.label((left + (start + end) * k / 2, top + 3), f"{name} {_figure(end - start)}", style="small")
    canvas.dimension((left, -5), (right, -5), _figure(plan.d))
    canvas.dimension((right + 9, 0), (right + 9, top), _figure(plan.b))
    canvas.label((left - 1, top * 0.75), "D", "right", "middle", style="small")
    canvas.label((right + 1, top * 0.75), "E", "left", "middle", style="small")
    canvas.arrow((left - 11, top / 2), (left - 1.5, top / 2))
    canvas.label((left - 7, top / 2 - 1.5), f"{plan.roof.direction}°", baseline="top", style="load")
    sizes = f"⟨e⟩/10 = {_figure(plan.e / 10)}; ⟨e⟩/4 = {_figure(plan.e / 4)}"
    canvas.label(((left + right) / 2, -7.5), sizes, baseline="top", style="small")


def _figure(length: float) -> str:
    return Quantity.from_si(length, "m").number
