"""Sections that follow from two dimensions: timber, flats and tubes, and the sizes offered for choice."""

import math
from collections.abc import Iterator

from calcdoc.catalog.section import Section

CM, MM = 0.01, 0.001
DEFAULT_MIN_RATIO = 0.6
_SOURCE = "aus den Abmessungen"


def size_label(length: float, unit: float) -> str:
    return f"{round(length / unit, 3):g}".replace(".", ",")


def rectangle(b: float, h: float, family: str = "Kantholz", name: str = "") -> Section:
    I_y, I_z = b * h**3 / 12, h * b**3 / 12
    thin, wide = sorted((b, h))
    return Section(
        name=name or f"{size_label(b, CM)}/{size_label(h, CM)}",
        family=family,
        source=_SOURCE,
        shape="rectangle",
        h=h,
        b=b,
        A=b * h,
        I_y=I_y,
        W_y=b * h**2 / 6,
        I_z=I_z,
        W_z=h * b**2 / 6,
        I_u=max(I_y, I_z),
        I_v=min(I_y, I_z),
        e_y=b / 2,
        z_top=h / 2,
        z_bottom=h / 2,
        S_y=b * h**2 / 8,
        t_shear=b,
        W_pl_y=b * h**2 / 4,
        W_pl_z=h * b**2 / 4,
        I_t=wide * thin**3 * (1 / 3 - 0.21 * thin / wide * (1 - (thin / wide) ** 4 / 12)),
        I_w=0.0,
    )


def flat(h: float, t: float) -> Section:
    """A flat bar standing on edge."""
    return rectangle(t, h, "Fl", f"Fl {size_label(h, MM)}x{size_label(t, MM)}")


def tube(d: float, t: float, family: str = "Rohr", name: str = "") -> Section:
    inner = d - 2 * t
    I_y = math.pi * (d**4 - inner**4) / 64
    S_y = (d**3 - inner**3) / 12
    return Section(
        name=name or f"Rohr {size_label(d, MM)}x{size_label(t, MM)}",
        family=family,
        source=_SOURCE,
        shape="tube",
        h=d,
        b=d,
        t_w=t,
        t_f=t,
        A=math.pi * (d**2 - inner**2) / 4,
        I_y=I_y,
        W_y=2 * I_y / d,
        I_z=I_y,
        W_z=2 * I_y / d,
        I_u=I_y,
        I_v=I_y,
        e_y=d / 2,
        z_top=d / 2,
        z_bottom=d / 2,
        S_y=S_y,
        t_shear=2 * t,
        W_pl_y=2 * S_y,
        W_pl_z=2 * S_y,
        I_t=2 * I_y,
        I_w=0.0,
    )


def kantholz(min_ratio: float = DEFAULT_MIN_RATIO, width: float | None = None) -> Iterator[Section]:
    """Whole centimetres from 6 to 60, or the one width that is asked for, with b/h from min_ratio to 1."""
    sides = [size * CM for size in range(6, 61)]
    for b in [width] if width else sides:
        for h in sides:
            if min_ratio <= round(b / h, 9) <= 1:
                yield rectangle(b, h)


def kvh() -> Iterator[Section]:
    for b in range(6, 17, 2):
        for h in range(b, min(4 * b, 28) + 1, 2):
            yield rectangle(b * CM, h * CM, "KVH")


def bsh() -> Iterator[Section]:
    """Squares, and depths in lamellas of 4 cm up to eight times the width."""
    for b in range(8, 25, 2):
        for h in range(b, 8 * b + 1, 2):
            if h == b or h % 4 == 0:
                yield rectangle(b * CM, h * CM, "BSH")


def flats() -> Iterator[Section]:
    for h in (30, 35, 40, 45, 50, 55, 60, 65, 70, 75, *range(80, 201, 10)):
        for t in (6, 8, 10, 12, 14, 16, 18, 20):
            if h / 16 <= t <= h / 3:
                yield flat(h * MM, t * MM)


def tubes() -> Iterator[Section]:
    """Cast columns; a wall thinner than 12 mm or d/15 cannot be cast reliably."""
    for d in range(80, 401, 10):
        for t in (12, 14, 16, 18, 20, 22, 25, 28, 30, 35, 40):
            if d / 15 <= t <= d / 5:
                yield tube(d * MM, t * MM)
