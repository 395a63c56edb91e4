"""Outlines of sections, with flange slopes and radii. Rings run anticlockwise, holes clockwise."""

import math
from collections.abc import Callable

from calcdoc.catalog.polygon import Corner, Point, Ring, moments, rounded
from calcdoc.catalog.section import Profile, Section

_CIRCLE_SEGMENTS = 96


def outline(profile: Profile) -> list[Ring]:
    """The rings around the centroid, y to the right and z up; none if the shape is not known."""
    if profile.shape == "other":
        return []
    if profile.shape == "tube":
        return [_circle(profile.h / 2), _circle(profile.h / 2 - profile.t_w)[::-1]]
    if profile.shape == "box":
        b, h, wall = profile.b, profile.h, profile.t_w
        return [_box(b, h, profile.r_2), _box(b - 2 * wall, h - 2 * wall, profile.r_1)[::-1]]
    ring = rounded(_CORNERS[profile.shape](profile))
    centroid = moments([ring])
    return [[(y - centroid.y, z - centroid.z) for y, z in ring]]


def skew_fibre(section: Section) -> Point:
    """The point of largest stress under a moment about y when nothing holds the section sideways."""
    I_z = section.need("I_z")
    return max(outline(section)[0], key=lambda point: abs(I_z * point[1] - section.I_yz * point[0]))


def _circle(radius: float) -> Ring:
    angles = (2 * math.pi * n / _CIRCLE_SEGMENTS for n in range(_CIRCLE_SEGMENTS))
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


def _box(b: float, h: float, radius: float) -> Ring:
    return rounded([(y * b / 2, z * h / 2, radius) for y, z in ((-1, -1), (1, -1), (1, 1), (-1, 1))])


def _top_flange(p: Profile, root: float, tip: float) -> list[Corner]:
    """From the web's right face along the underside of the flange to its upper right corner."""
    t_tip = p.t_f - p.slope * p.t_f_at
    t_root = t_tip + p.slope * (tip - root)
    return [(root, p.h / 2 - t_root, p.r_1), (tip, p.h / 2 - t_tip, p.r_2), (tip, p.h / 2, 0.0)]


def _mirrored_down(corners: list[Corner]) -> list[Corner]:
    return [(y, -z, radius) for y, z, radius in reversed(corners)]


def _turned(corners: list[Corner]) -> list[Corner]:
    return [(-y, -z, radius) for y, z, radius in corners]


def _i(p: Profile) -> list[Corner]:
    flange = _top_flange(p, p.t_w / 2, p.b / 2)
    right = _mirrored_down(flange) + flange
    return right + _turned(right)


def _u(p: Profile) -> list[Corner]:
    upper = [*_top_flange(p, p.t_w, p.b), (0.0, p.h / 2, 0.0)]
    return _mirrored_down(upper) + upper


def _z(p: Profile) -> list[Corner]:
    upper = [*_top_flange(p, p.t_w / 2, p.b - p.t_w / 2), (-p.t_w / 2, p.h / 2, 0.0)]
    return upper + _turned(upper)


def _t(p: Profile) -> list[Corner]:
    root = p.t_w / 2 + p.web_slope * (p.h / 2 - p.t_f)  # t_w is measured at half the height
    right = [(p.t_w / 2 - p.web_slope * p.h / 2, -p.h / 2, p.r_3), *_top_flange(p, root, p.b / 2)]
    return right + [(-y, z, radius) for y, z, radius in reversed(right)]


def _l(p: Profile) -> list[Corner]:
    inside = [(p.b, p.t_f, p.r_2), (p.t_w, p.t_f, p.r_1), (p.t_w, p.h, p.r_2)]
    return [(0.0, 0.0, 0.0), (p.b, 0.0, 0.0), *inside, (0.0, p.h, 0.0)]


def _rectangle(p: Profile) -> list[Corner]:
    return [(0.0, 0.0, 0.0), (p.b, 0.0, 0.0), (p.b, p.h, 0.0), (0.0, p.h, 0.0)]


_CORNERS: dict[str, Callable[[Profile], list[Corner]]] = {
    "I": _i,
    "U": _u,
    "Z": _z,
    "T": _t,
    "L": _l,
    "rectangle": _rectangle,
}
