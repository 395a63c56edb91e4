"""The roof with its snow, in each arrangement."""

import math

from calcdoc.chain.canvas import Canvas, standard_scale
from calcdoc.chain.step import Step
from calcdoc.positions.snow.drift import Drift
from calcdoc.stages.climate.snow import ARRANGEMENTS

_SPAN, _GAP, _WALL, _BAND = 44.0, 12.0, 6.0, 6.0  # mm
_HIGHEST = 26.0


def draw_roof(roof: str, pitch: float, s: Step) -> Canvas:
    canvas = Canvas("Schnee", centred=True, caption="Anordnung des Schnees, ohne Maßstab")
    run = _SPAN / 2 if roof == "duopitch" else _SPAN
    ridge = _WALL + min(run * math.tan(pitch), _HIGHEST)
    arrangements = ARRANGEMENTS if roof == "duopitch" else {"": (1.0,)}
    for index, (name, shares) in enumerate(arrangements.items()):
        left = index * (_SPAN + _GAP)
        top = [(left, _WALL), (left + run, ridge), *([(left + _SPAN, _WALL)] if roof == "duopitch" else [])]
        canvas.line([(left, 0), *top, (left + _SPAN, 0)], "thin")
        canvas.line(top, "member")
        canvas.label((left + _SPAN / 2, 0.5), name, style="small")
        for side, share in enumerate(shares):
            start = left + side * run
            _band(canvas, start, start + run, ridge + 2, share * _BAND, share * _BAND)
            text = "⟨s⟩/2" if share < 1 else "⟨s⟩" if index else f"⟨s⟩ = {s.amount}"
            if index or not side:
                middle = start + (run / 2 if index else _SPAN / 2)
                canvas.label((middle, ridge + 2.8 + share * _BAND), text, style="load")
    return canvas


def draw_drift(drift: Drift, s: Step) -> Canvas:
    scale = standard_scale(max(drift.width.si, 2.5 * drift.height.si), 100)
    canvas = Canvas("Schneesack", scale=scale, centred=True, caption="Schnee am Höhensprung")
    height, width, length = (step.si * 1000 / scale for step in (drift.height, drift.width, drift.length))
    high, low = (12 * step.si / drift.at_wall.si for step in (drift.at_wall, drift.at_end))
    canvas.line([(-14, height), (0, height), (0, 0), (width, 0)], "member")
    _band(canvas, 0.8, length, 1, high, low)
    canvas.label((2, high + 2), f"⟨s_2⟩ = {drift.at_wall.amount}", "left", style="load")
    if width > length:
        _band(canvas, length, width, 1, low, low)
        canvas.dimension((0, -11), (width, -11), f"⟨b_2⟩ = {drift.width.amount}")
    last = s if width > length else drift.at_end
    canvas.label((width + 1.5, 1), f"⟨{last.symbol}⟩ = {last.amount}", "left", style="load")
    canvas.dimension((0, -5.5), (length, -5.5), f"⟨{drift.length.symbol}⟩ = {drift.length.amount}")
    canvas.dimension((-18, 0), (-18, height), f"⟨h⟩ = {drift.height.amount}")
    return canvas


def _band(canvas: Canvas, start: float, end: float, base: float, first: float, last: float) -> None:
    canvas.polygon([(start, base), (end, base), (end, base + last), (start, base + first)], "load")
    count = max(1, round((end - start) / 5.5))
    for index in range(count + 1):
        x, share = start + (end - start) * index / count, index / count
        canvas.arrow((x, base + first + (last - first) * share), (x, base), head=1.4)
