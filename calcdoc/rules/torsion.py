"""What twisting needs of a section beyond the catalogue, by the theory of thin-walled bars."""

import math
from typing import Literal

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.chain.numbers import NOISE
from calcdoc.rules.bar import Axis
from calcdoc.statics.twisting import Rigidities

__all__ = [
    "Rigidities",
    "can_tip",
    "has_inclined_axes",
    "is_lopsided",
    "load_lever",
    "missing_for_twisting",
    "rigidities",
    "shear_centre_offset",
    "stiffness_ratio",
    "warping_constant",
]

LoadHeight = Literal["top", "centre", "bottom"]

_SIDES = {"top": 0.5, "centre": 0.0, "bottom": -0.5}
_SLOPED_FLANGES = 0.9  # thin-walled theory overrates their warping by about 5 %


def stiffness_ratio(material: Material) -> float:
    """E/G."""
    return 16.0 if material.kind == "timber" else 2.6


def can_tip(section: Section) -> bool:
    """Under a moment about y: not if that is the weaker axis of a section with two axes of symmetry."""
    if section.shape in ("rectangle", "box", "tube", "I"):
        return section.I_y > section.need("I_z") * (1 + NOISE)
    return True


def has_inclined_axes(section: Section) -> bool:
    """Whether it is weakest about neither y nor z."""
    return section.skew or section.I_min < min(section.I_y, section.need("I_z")) * (1 - NOISE)


def is_lopsided(section: Section) -> bool:
    """Whether its shear centre may lie above or below its centroid."""
    return section.shape in ("T", "L", "other")


def missing_for_twisting(section: Section) -> str:
    """German: the values that a project's own section lacks; empty if it lacks none."""
    return " und ".join(f"⟨{name}⟩" for name in ("I_z", "I_t") if getattr(section, name) is None)


def shear_centre_offset(section: Section) -> float:
    """From the centroid. Of an unknown shape it is taken as far as that of a tee can be."""
    if section.shape == "U":
        return (section.e_y - section.t_w / 2) * (1 + _channel_ratio(section))
    if section.shape == "T":
        return section.e_z - section.t_f / 2
    if section.shape == "L":
        return math.hypot(section.e_y - section.t_w / 2, section.e_z - section.t_f / 2)
    return section.h / 2 if section.shape == "other" else 0.0


def warping_constant(section: Section) -> float:
    """As tabulated; else by formula for U and Z, and 0 for the shapes that hardly warp."""
    if section.I_w is not None:
        return section.I_w
    h, b = section.h - section.t_f, section.b - section.t_w / 2
    if section.shape == "U":
        off_web = (section.e_y - section.t_w / 2) ** 2 * section.A
        I_w = h**2 / 4 * (section.need("I_z") + off_web * (1 - _channel_ratio(section)))
        return I_w * (_SLOPED_FLANGES if section.slope else 1)
    if section.shape == "Z":
        flange, web = b * section.t_f, h * section.t_w
        return flange * b**2 * h**2 / 12 * (flange + 2 * web) / (2 * flange + web)
    return 0.0


def _channel_ratio(section: Section) -> float:
    """The distance from the web to the shear centre over that to the centroid."""
    return (section.h - section.t_f) ** 2 * section.A / (4 * section.I_y)


def rigidities(section: Section, material: Material, count: float = 1, axis: Axis = "y") -> Rigidities:
    """Under a moment about `axis`. Safely, a skew section tips about its weakest axis, and z_j is h/2."""
    E = count * material.E.value
    sideways = (
        section.I_y if axis == "z" else section.I_min if has_inclined_axes(section) else section.need("I_z")
    )
    return Rigidities(
        E * sideways,
        E / stiffness_ratio(material) * section.need("I_t"),
        E * warping_constant(section),
        section.h / 2 if is_lopsided(section) else 0.0,
    )


def load_lever(section: Section, height: LoadHeight, axis: Axis = "y") -> float:
    """z_g. A lopsided section may be turned either way, so its loads count as its whole height above."""
    if axis == "z":
        return section.b / 2
    return section.h if is_lopsided(section) else _SIDES[height] * section.h
