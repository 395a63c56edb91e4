"""The cross-section of one chord bar or post, with its haunches. SI floats."""

from dataclasses import dataclass

import numpy as np

from calcdoc.catalog.section import Section
from calcdoc.chain.numbers import NOISE
from calcdoc.statics.frame_bars import Floats

_SLICES = 400


@dataclass(frozen=True)
class Haunch:
    """At both ends a member grows to `depth` at the node, over `length` from the node."""

    length: float
    depth: float
    rounded: bool = False


@dataclass(frozen=True)
class Member:
    """`count` equal sections side by side. `stiffness_factor` lowers J for cracking, but not W."""

    section: Section
    count: int = 1
    stiffness_factor: float = 1.0
    haunch: Haunch | None = None
    stated_shear_area: float | None = None

    @property
    def name(self) -> str:
        return self.section.name if self.count == 1 else f"{self.count} × {self.section.name}"

    @property
    def F(self) -> float:
        return self.count * self.section.A

    @property
    def J(self) -> float:
        return self.count * self.section.I_y

    @property
    def W(self) -> float:
        return self.count * self.section.W_y

    @property
    def J_lateral(self) -> float | None:
        """Sections side by side count as unconnected."""
        return None if self.section.I_z is None else self.count * self.section.I_z

    @property
    def shear_area(self) -> float | None:
        """Engesser's γ·F, so that τ = Q/(γ·F) at the centroid."""
        section = self.section
        if self.stated_shear_area is not None:
            return self.count * self.stated_shear_area
        if section.S_y and section.t_shear:
            return self.J * section.t_shear / section.S_y
        return None

    @property
    def web_share(self) -> float:
        """The bending stress where the web meets the flange, as a share of that at the edge."""
        section = self.section
        return 1 - 2 * section.t_f / section.h if section.shape in ("I", "U") else 1.0

    def weight(self, unit_weight: float) -> float:
        """Per length, without the haunches."""
        return self.count * self.section.weight_per_length(unit_weight)

    def mean_J(self, length: float, joint: float) -> float:
        """J_m for S-shaped bending: 1/J_m = 24/c₁³ · ∫ x²/J dx over half the clear length c₁."""
        if self.haunch is None:
            return self.J
        clear = max(length - joint, length / 4)
        x = (np.arange(_SLICES) + 0.5) / _SLICES * clear / 2
        return float(self.J * np.sum(x**2) / np.sum(x**2 / self._growth(length / 2 - x) ** self._power))

    def even_J(self, length: float) -> float:
        """J_m for a constant moment: c / ∫ dx/J (Gl. 61)."""
        if self.haunch is None:
            return self.J
        from_node = (np.arange(_SLICES) + 0.5) / _SLICES * length / 2
        return float(self.J / np.mean(self._growth(from_node) ** -self._power))

    def moduli(self, from_node: Floats) -> Floats:
        """W at distances from the nearer node."""
        return self.W * self._growth(from_node) ** (self._power - 1)

    def edge_angles(self, from_node: Floats, sides: int) -> Floats:
        """The slope α of the haunched edge; a chord is haunched on one side, a post on two."""
        if self.haunch is None:
            return np.zeros_like(from_node)
        mean = max(self.haunch.depth - self.section.h, 0) / sides / self.haunch.length
        reach = 1 - from_node / self.haunch.length
        slope = 2 * mean * reach if self.haunch.rounded else mean
        return np.where(reach > -NOISE, np.arctan(slope), 0.0)

    @property
    def _power(self) -> int:
        """J grows with the cube of a solid section's depth, and at least with the square of any other's."""
        return 3 if self.section.shape == "rectangle" else 2

    def _growth(self, from_node: Floats) -> Floats:
        if self.haunch is None:
            return np.ones_like(from_node)
        reach = np.clip(1 - from_node / self.haunch.length, 0, 1) ** (2 if self.haunch.rounded else 1)
        return 1 + max(self.haunch.depth / self.section.h - 1, 0) * reach
