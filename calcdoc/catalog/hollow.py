"""Hot-finished hollow sections, worked out from their dimensions as EN 10210-2 does."""

import math
from collections.abc import Iterator
from dataclasses import replace

from calcdoc.catalog.section import Section
from calcdoc.catalog.solids import MM, size_label, tube

HOLLOW_FAMILIES = ("SHS", "RHS", "CHS")

_SOURCE = "DIN EN 10210-2, aus den Abmessungen"
_OUTER_RADIUS, _INNER_RADIUS = 1.5, 1.0  # times the wall
_WALLS = (3.2, 4, 5, 6.3, 8, 10, 12.5, 16)
_SQUARES = (40, 50, 60, 70, 80, 90, 100, 120, 140, 150, 160, 180, 200, 220, 250, 300, 350, 400)
_OBLONGS = (
    (50, 30), (60, 40), (80, 40), (90, 50), (100, 50), (100, 60), (120, 60), (120, 80), (140, 80), (150, 100),
    (160, 80), (180, 100), (200, 100), (200, 120), (250, 150), (260, 180), (300, 200), (400, 200),
)  # fmt: skip
_DIAMETERS = (33.7, 42.4, 48.3, 60.3, 76.1, 88.9, 101.6, 114.3, 139.7, 168.3, 193.7, 219.1, 244.5, 273, 323.9)
_THINNEST, _THICKEST = 1 / 36, 1 / 9  # of the larger side, for the sizes offered for choice


def box(h: float, b: float, t: float) -> Section:
    r_o, r_i = _OUTER_RADIUS * t, _INNER_RADIUS * t

    def hollow(depth: float, width: float) -> tuple[float, float, float]:
        outer, inner = _solid(depth, width, r_o), _solid(depth - 2 * t, width - 2 * t, r_i)
        return outer[0] - inner[0], outer[1] - inner[1], outer[2] - inner[2]

    (A, I_y, W_pl_y), (_, I_z, W_pl_z) = hollow(h, b), hollow(b, h)
    r_c = (r_o + r_i) / 2
    perimeter = 2 * (b + h - 2 * t) - 2 * r_c * (4 - math.pi)
    enclosed = (b - t) * (h - t) - r_c**2 * (4 - math.pi)
    family = "SHS" if h == b else "RHS"
    return Section(
        name=f"{family} " + "x".join(size_label(size, MM) for size in (h, b, t)),
        family=family,
        source=_SOURCE,
        shape="box",
        h=h,
        b=b,
        t_w=t,
        t_f=t,
        r_1=r_i,
        r_2=r_o,
        A=A,
        I_y=I_y,
        W_y=2 * I_y / h,
        I_z=I_z,
        W_z=2 * I_z / b,
        I_u=max(I_y, I_z),
        I_v=min(I_y, I_z),
        e_y=b / 2,
        z_top=h / 2,
        z_bottom=h / 2,
        S_y=W_pl_y / 2,
        t_shear=2 * t,
        W_pl_y=W_pl_y,
        W_pl_z=W_pl_z,
        I_t=t**3 * perimeter / 3 + 4 * enclosed**2 * t / perimeter,
        I_w=0.0,
    )


def _solid(h: float, b: float, r: float) -> tuple[float, float, float]:
    """A, I and W_pl of a full rectangle with rounded corners."""
    spandrel = (1 - math.pi / 4) * r**2
    lever = h / 2 - (10 - 3 * math.pi) / (12 - 3 * math.pi) * r
    own = (1 / 3 - math.pi / 16 - 1 / (3 * (12 - 3 * math.pi))) * r**4
    return (
        b * h - 4 * spandrel,
        b * h**3 / 12 - 4 * (own + spandrel * lever**2),
        b * h**2 / 4 - 4 * spandrel * lever,
    )


def circular(d: float, t: float) -> Section:
    return replace(tube(d, t, "CHS", f"CHS {size_label(d, MM)}x{size_label(t, MM)}"), source=_SOURCE)


def squares() -> Iterator[Section]:
    return (box(side * MM, side * MM, t) for side in _SQUARES for t in _walls(side))


def oblongs() -> Iterator[Section]:
    return (box(h * MM, b * MM, t) for h, b in _OBLONGS for t in _walls(h) if 6 * t <= b * MM)


def circulars() -> Iterator[Section]:
    return (circular(d * MM, t) for d in _DIAMETERS for t in _walls(d))


def _walls(size: float) -> list[float]:
    return [t * MM for t in _WALLS if _THINNEST * size <= t <= _THICKEST * size]
