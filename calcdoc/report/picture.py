"""Formulas and drawings once they are laid out: text and lines at fixed places, in mm with y downward."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup, escape

INK = "#1a1a1a"
ACCENT = "#1f4e79"
FAINT = "#5f5f5f"
ALARM = "#a82a1c"

HAIR = 1e-6  # mm by which two places on paper may differ and be the same

BLEED = 6.0
"""How far a picture may reach over its frame."""


class Run(NamedTuple):
    """Text on one baseline. `stretch` makes a bracket tall; `link` is the step or position it stands for."""

    x: float
    y: float
    text: str
    size: float
    italic: bool = False
    bold: bool = False
    link: tuple[str, str] | None = None
    stretch: float = 1.0
    rotation: float = 0.0
    colour: str = INK


class Stroke(NamedTuple):
    points: tuple[tuple[float, float], ...]
    width: float
    colour: str = INK


@dataclass(frozen=True, slots=True)
class Picture:
    """`paths` are SVG elements, which lie below the strokes and runs."""

    width: float
    height: float
    runs: tuple[Run, ...] = ()
    strokes: tuple[Stroke, ...] = ()
    paths: str = ""
    zoom: float = 1.0

    @property
    def size_style(self) -> str:
        return f"width:{self.width * self.zoom:.2f}mm;height:{self.height * self.zoom:.2f}mm"


def inline_svg(picture: Picture) -> Markup:
    strokes = "".join(
        f'<polyline points="{" ".join(f"{x:.2f},{y:.2f}" for x, y in stroke.points)}" fill="none" '
        f'stroke="{stroke.colour}" stroke-width="{stroke.width:.2f}"/>'
        for stroke in picture.strokes
    )
    return Markup(
        f'<svg class="picture" style="{picture.size_style}" '
        f'viewBox="0 0 {picture.width:.2f} {picture.height:.2f}">'
        f"{picture.paths}{strokes}{''.join(map(_svg_text, picture.runs))}</svg>"
    )


def _svg_text(run: Run) -> str:
    if run.rotation or run.stretch != 1:
        moved = f"translate({run.x:.2f} {run.y:.2f})"
        place = f'transform="{moved} rotate({-run.rotation:g}) scale(1 {run.stretch:.2f})"'
    else:
        place = f'x="{run.x:.2f}" y="{run.y:.2f}"'
    return f"<text {place}{_svg_rest(run.text, run.size, run.italic, run.bold, run.colour, run.link)}"


@lru_cache(maxsize=4096)
def _svg_rest(
    text: str, size: float, italic: bool, bold: bool, colour: str, link: tuple[str, str] | None
) -> str:
    looks = f' font-size="{size:.2f}"' + ' font-style="italic"' * italic
    looks += ' font-weight="bold"' * bold + f' fill="{colour}"' * (colour != INK)
    target = f' data-{link[0]}="{escape(link[1])}"' if link else ""
    return f"{looks}{target}>{escape(text)}</text>"
