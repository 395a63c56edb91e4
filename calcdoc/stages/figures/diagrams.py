"""Diagrams of shear, moment and deflection, with their extrema labelled."""

from collections.abc import Sequence
from typing import Literal

from calcdoc.chain.canvas import Align, Canvas, Point
from calcdoc.chain.numbers import NOISE, format_number
from calcdoc.chain.units import Unit
from calcdoc.stages.figures.axis import Axis, text_width
from calcdoc.statics.beam import Envelope, Extreme, Piecewise

DiagramStyle = Literal["shear", "moment", "normal", "deflection"]

_LABEL_ROOM = 5.0  # mm above and below
_NAME_ROOM = 26.0  # mm to the left
_FEW_JUMPS = 6


def draw_diagram(
    canvas: Canvas,
    axis: Axis,
    top: float,
    envelope: Envelope,
    symbol: str,
    unit: Unit,
    style: DiagramStyle,
    height: float = 17.0,
    kinks: Sequence[float] = (),
) -> float:
    """Draw below `top` and return where the diagram ends. For one curve, pass Envelope(curve, curve).

    Moments lie on the tension side and deflections as they occur: both are positive downward.
    At `kinks`, a negative value gets a label even where it is no extremum.
    """
    upward = 1 if style in ("shear", "normal") else -1
    largest, least = max(envelope.largest().value, 0.0), min(envelope.least().value, 0.0)
    per_unit = upward * height / (largest - least) if largest > least else 0.0
    zero = top - _LABEL_ROOM - max(largest * per_unit, least * per_unit)

    def on_paper(x: float, value: float) -> Point:
        return axis.x(x), zero + value * per_unit

    ends = on_paper(axis.length, 0), on_paper(0, 0)
    single = envelope.upper is envelope.lower
    areas = [envelope.upper] if single else [envelope.upper.positive_part(), envelope.lower.parts()[1]]
    for area in areas:
        if area.peak().value:
            canvas.polygon([*(on_paper(*point) for point in area.points()), *ends], style)
    if not single:
        for curve, sign in ((envelope.upper, -1), (envelope.lower, 1)):
            for stretch in (curve if sign > 0 else -curve).above(0.0):
                canvas.line([on_paper(*point) for point in curve.clipped(stretch).points(30)], "dashed")
    canvas.line(ends, "outline")
    if symbol:
        at = (max(axis.x(0) - _NAME_ROOM, 0), zero)
        canvas.label(at, f"⟨{symbol}⟩ [{unit.text}]", "left", "middle", movable=False)

    peak = envelope.peak()
    for (value, x, _), align in _worth_a_label(envelope, axis, unit, kinks):
        px, py = on_paper(x, value)
        above = py > zero
        is_peak = style != "shear" and (value, x) == (peak.value, peak.x)
        if align == "center" and 0 < x < axis.length:
            canvas.line([(px, zero), (px, py)], "thin")
        canvas.label(
            (px + {"left": 0.8, "center": 0.0, "right": -0.8}[align], py + (0.7 if above else -1.2)),
            format_number(value / unit.factor),
            align,
            "bottom" if above else "top",
            style="bold" if is_peak else "plain",
        )
    return top - 2 * _LABEL_ROOM - (height if per_unit else 0.0)


def _worth_a_label(
    envelope: Envelope, axis: Axis, unit: Unit, kinks: Sequence[float]
) -> list[tuple[Extreme, Align]]:
    """Summits of the upper curve and hollows of the lower one, the largest first, as far as there is room."""
    smallest = 0.02 * abs(envelope.peak().value)
    chosen: list[tuple[Extreme, Align]] = []
    for curve, sign in ((envelope.upper, 1), (envelope.lower, -1)):
        taken: list[tuple[float, float]] = []
        candidates = sorted(
            _summits(curve, sign), key=lambda entry: -round(sign * entry[0].value / (smallest or 1), 6)
        )
        if sign < 0:
            candidates += [(Extreme(curve(x, "left"), x, "left"), "center") for x in kinks]
        for point, align in candidates:
            width = text_width(format_number(point.value / unit.factor)) + 1
            left = axis.x(point.x) - width * {"left": 0, "center": 0.5, "right": 1}[align]
            if sign * point.value > smallest and all(b <= left or left + width <= a for a, b in taken):
                taken.append((left, left + width))
                chosen.append((point, align))
    return chosen


def _summits(curve: Piecewise, sign: int) -> list[tuple[Extreme, Align]]:
    """Local maxima of sign·curve and, where there are few jumps, the outer corner of each."""
    noise = NOISE * abs(curve.peak().value)
    points: list[Extreme] = []
    for point in curve.turning_points():
        if not points or abs(point.value - points[-1].value) > noise or point.x != points[-1].x:
            points.append(point)
    few_jumps = len(points) - len({point.x for point in points}) <= _FEW_JUMPS
    summits: list[tuple[Extreme, Align]] = []
    for index, point in enumerate(points):
        before, after = points[max(index - 1, 0)], points[min(index + 1, len(points) - 1)]
        rises = point is before or sign * (point.value - before.value) > noise
        falls = sign * (point.value - after.value) >= -noise
        tops_a_jump = [
            other is not point and other.x == point.x and sign * point.value > sign * other.value
            for other in (before, after)
        ]
        if rises and falls:
            summits.append((point, "center"))
        elif (
            few_jumps
            and tops_a_jump[1]
            and not (summits and abs(point.value - summits[-1][0].value) <= noise)
        ):
            summits.append((point, "left"))
        elif few_jumps and tops_a_jump[0]:
            summits.append((point, "right"))
    return summits
