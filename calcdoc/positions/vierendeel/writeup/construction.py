"""Engesser's graphical construction of a panel's Stammwerte (Abb. 17)."""

import numpy as np

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.canvas import Canvas, Point
from calcdoc.positions.vierendeel.girder import SIDES, Girder, Side
from calcdoc.positions.vierendeel.method.ledger import Ledger
from calcdoc.positions.vierendeel.method.system import System, panels
from calcdoc.stages.figures import Axis

_HEIGHT = 42.0  # mm at most


def prolonged(girder: Girder, panel: int, side: Side, x: float) -> float:
    """The height at x of the line through a panel's chord bar."""
    (x0, y0), (x1, y1) = (girder.outline.nodes[girder.outline.node(side, j)] for j in (panel, panel + 1))
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def draw_construction(calc: Calculation, girder: Girder) -> Canvas | None:
    """For a panel near the third of the span whose chords are not parallel; between parallel ones r is h."""
    outline, fields = girder.outline, panels(Ledger(), System.of(girder))
    tapering = [field for field in fields if not field.is_parallel]
    if not tapering:
        return None
    field = min(tapering, key=lambda each: abs(each.index + 0.5 - outline.n / 3))
    r, axis = field.index, Axis.fitting(outline.span)
    places = 0.0, outline.places[r] + field.i, outline.span
    top, bottom = ([prolonged(girder, r, side, x) for x in places] for side in SIDES)
    scale = min(axis.mm(1.0), _HEIGHT / float(np.ptp([*top, *bottom, *(y for _, y in outline.nodes)])))
    caption = (
        f"Stammwerte im Feld {r + 1}, zeichnerisch (Engesser 1913, Abb. 17): Die Lasten rechts "
        "vom Feld geben "
        "⟨R''⟩ = ⟨A''⟩·⟨r''⟩/⟨h⟩, ⟨O''⟩ = −⟨A''⟩·⟨o''⟩/⟨h⟩ und ⟨U''⟩ = ⟨A''⟩·⟨u''⟩/⟨h⟩, "
        "die links ebenso mit ⟨B'⟩. "
        "⟨C⟩ teilt ⟨r⟩ im Verhältnis ⟨v_o⟩ : ⟨v_u⟩"
    )
    canvas = Canvas("Zeichnerische Stammwerte", caption=caption)

    def at(x: float, y: float) -> Point:
        return axis.x(x), scale * y

    for bar, (part, index) in enumerate(outline.bars):
        own = part != "post" and index == r
        canvas.line([at(*outline.nodes[node]) for node in outline.ends(bar)], "member" if own else "thin")
    for letter, heights in (("o", top), ("u", bottom)):
        canvas.line([at(places[0], heights[0]), at(places[2], heights[2])], "dashed")
        for prime, end in (("''", 0), ("'", 2)):
            x, y = at((places[end] + places[1]) / 2, (heights[end] + heights[1]) / 2)
            above = letter == "o"
            canvas.label(
                (x, y + (1.5 if above else -1.5)), f"⟨{letter}{prime}⟩", baseline="bottom" if above else "top"
            )
    for name, x, high, low in zip(("r''", "h", "r'"), places, top, bottom, strict=True):
        canvas.line([at(x, low), at(x, high)], "outline")
        paper, middle = at(x, (low + high) / 2)
        text = f"⟨{name}⟩ = {calc.amount(high - low, 'm')}"
        if name == "h":
            canvas.label((paper, at(x, low)[1] - 1.5), text, baseline="top", style="small")
            continue
        outward = 1 if x else -1
        centre = at(x, high - field.chords["top"].v * (high - low))
        canvas.circle(centre, 0.6)
        canvas.label(
            (paper - outward * 1.2, centre[1]), "⟨C⟩", "right" if x else "left", "middle", style="small"
        )
        canvas.label((paper + outward * 1.5, middle), text, "left" if x else "right", "middle", style="small")
    return canvas
