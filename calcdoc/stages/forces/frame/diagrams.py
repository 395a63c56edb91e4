"""N, V and M, drawn on the structure's outline."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.canvas import WIDTH, Align, Baseline, Canvas, Point, Style
from calcdoc.chain.numbers import format_number
from calcdoc.stages.forces.frame.analysis import Analysis, largest, largest_moment
from calcdoc.stages.forces.frame.envelope import Envelope
from calcdoc.statics.frame_bars import Floats
from calcdoc.statics.piecewise import SAME_PLACE

_DEPTH = 6.0  # mm, of the largest value
_MARGIN = 15.0  # mm beside a diagram, for its labels
_HIGHEST, _HIGHEST_STACKED, _HIGHEST_STRAIGHT = 28.0, 18.0, 14.0  # mm
_FLAT = 4.0  # from this ratio of width to height on, the diagrams stand below each other
_FEW_BARS = 4
_WORTH_A_LABEL = 0.12  # of the largest value


def draw_diagrams(
    calc: Calculation, analysis: Analysis, envelope: Envelope, caption: str, shear: str
) -> Canvas:
    canvas, nodes = Canvas("Schnittgrößen", centred=True, caption=caption), np.array(analysis.frame.nodes)
    width, height = np.ptp(nodes, axis=0).tolist()
    is_stacked = width > _FLAT * height and len(analysis.frame.bars) > _FEW_BARS
    is_one_slope = height < 2 * width and np.linalg.matrix_rank(nodes - nodes[0], tol=SAME_PLACE) == 1
    highest = _HIGHEST_STRAIGHT if is_one_slope and len(analysis.frame.supports) <= 2 else _HIGHEST
    room = (WIDTH - 3 * _MARGIN, _HIGHEST_STACKED) if is_stacked else (WIDTH / 3 - 1.6 * _MARGIN, highest)
    mm = min(side / size for side, size in zip(room, (width, height), strict=True) if size)
    kinds: Sequence[tuple[str, str, Style]] = (
        ("N", "kN", "normal"),
        (shear, "kN", "shear"),
        ("M", "kNm", "moment"),
    )
    for number, (symbol, unit, style) in enumerate(kinds):
        shift = (0.0, -number * (height * mm + 3 * _DEPTH)) if is_stacked else (number * (WIDTH / 3 - 1), 0.0)
        points = (nodes - nodes.min(axis=0)) * mm + shift
        line = analysis.lines[number]
        shown = calc.amount(float(np.abs(line).max()), unit).unit
        _draw(canvas, analysis, envelope, number, points, shown.factor, style)
        title = f"⟨{symbol}⟩ [{shown.text}]"
        if is_stacked:
            canvas.label((-_DEPTH, shift[1] + height * mm / 2), title, "right", "middle", style="bold")
        else:
            canvas.label((shift[0] + width * mm / 2, height * mm + _DEPTH + 4), title, style="bold")
    return canvas


def _draw(
    canvas: Canvas,
    analysis: Analysis,
    envelope: Envelope,
    number: int,
    points: Floats,
    unit: float,
    style: Style,
) -> None:
    loaded, bars, line = analysis.loaded, analysis.frame.bars, analysis.lines[number]
    ends = {sign: np.maximum(envelope.totals(sign * line).max(axis=0), 0.0) for sign in (1, -1)}
    peak = max(float(each.max()) for each in ends.values())
    starts, stops = (points[[getattr(bar, end) for bar in bars]][loaded.bar] for end in ("start", "end"))
    on_axis = starts + (stops - starts) * loaded.share[:, None]
    # A positive moment lies on the right-hand side, the other forces on the left.
    across = np.array([loaded.sin, -loaded.cos]).T * (1 if style == "moment" else -1)
    labelled: dict[str, list[Point]] = {}
    for sign, sizes in ends.items():
        if not sizes.any():
            continue
        curve = on_axis + across * (sign * _DEPTH / peak * sizes)[:, None]
        for bar in range(len(bars)):
            rows = loaded.rows([bar])
            if sizes[rows].max() < 0.01 * peak:
                continue
            canvas.polygon(_simplified([on_axis[rows[0]], *curve[rows], on_axis[rows[-1]]]), style)
            value, row, _ = largest(sizes, rows)
            if value < (_WORTH_A_LABEL * peak if len(bars) <= _FEW_BARS else sizes.max() * (1 - 1e-6)):
                continue
            if style == "moment":
                factors = envelope.worst(sign * line[rows])[2].factors
                value = largest_moment(
                    loaded, sign * line @ factors, sign * analysis.lines.V @ factors, rows
                ).value
            _label(canvas, labelled, format_number(sign * value / unit, 3), curve[row], sign * across[row])
    for each in bars:
        canvas.line([tuple(points[each.start].tolist()), tuple(points[each.end].tolist())], "outline")


def _label(canvas: Canvas, labelled: dict[str, list[Point]], text: str, at: Floats, outward: Floats) -> None:
    """A value that stands nearby already is not repeated."""
    x, y = (at + 0.8 * outward).tolist()
    if any(math.dist((x, y), other) < 3 * _DEPTH for other in labelled.setdefault(text, [])):
        return
    labelled[text].append((x, y))
    align: Align = "left" if outward[0] > 0.4 else "right" if outward[0] < -0.4 else "center"
    baseline: Baseline = "bottom" if outward[1] > 0.4 else "top" if outward[1] < -0.4 else "middle"
    canvas.label((x, y), text, align, baseline, style="small")


def _simplified(points: Sequence[Floats]) -> list[Point]:
    """Without the points that lie in line with their neighbours."""
    plain: list[Point] = [(float(x), float(y)) for x, y in points]
    kept = plain[:1]
    for (x, y), (x1, y1) in pairwise(plain[1:]):
        x0, y0 = kept[-1]
        if abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) > 0.01 * math.dist((x0, y0), (x1, y1)):
            kept.append((x, y))
    return [*kept, plain[-1]]
