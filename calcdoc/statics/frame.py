"""Plane frames and trusses: what they are made of, their loads and their results.

SI floats throughout. x points right, y up, and node moments turn anticlockwise. In a bar, tension is
positive; walking from its start to its end, a positive moment stretches the right-hand side (the underside of
a bar that runs left to right) and Q = dM/ds. Shear strain is neglected.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calcdoc.statics.frame_bars import BarLineLoad, BarPointLoad, BarResult, Floats

Point = tuple[float, float]


class FrameError(ValueError):
    """The frame cannot be solved."""


class MechanismError(FrameError):
    """The frame can move without resistance; `node` moves most."""

    def __init__(self, node: int) -> None:
        super().__init__("the frame is a mechanism")
        self.node = node


class UnstableError(FrameError):
    """The loads exceed the critical load, so that no equilibrium of second order exists."""


@dataclass(frozen=True)
class Bar:
    """A straight bar between two nodes, given by their indices.

    Without `I` both its ends are pinned, and it stays straight: its own buckling is no mode of the frame.
    `hinges` are at start and end; `hinge_springs` are the moments per radian that they still pass on.
    """

    start: int
    end: int
    E: float
    A: float
    I: float | None = None
    hinges: tuple[bool, bool] = (False, False)
    hinge_springs: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class Support:
    """The freedoms that are held at a node: by default a pin; `x=False` makes a roller.

    `springs` are stiffnesses for x, y and the rotation, where these are not held.
    """

    node: int
    x: bool = True
    y: bool = True
    rotation: bool = False
    springs: tuple[float, float, float] = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Frame:
    nodes: Sequence[Point]
    bars: Sequence[Bar]
    supports: Sequence[Support]

    def axis(self, bar: int) -> tuple[float, float, float]:
        """Length of a bar, and cosine and sine of its direction."""
        (x0, y0), (x1, y1) = self.nodes[self.bars[bar].start], self.nodes[self.bars[bar].end]
        length = math.hypot(x1 - x0, y1 - y0)
        if length == 0:
            raise FrameError(f"bar {bar} has no length")
        return length, (x1 - x0) / length, (y1 - y0) / length


@dataclass(frozen=True)
class NodeLoad:
    node: int
    fx: float = 0.0
    fy: float = 0.0
    moment: float = 0.0


@dataclass(frozen=True)
class BarStrain:
    """A lengthening per unit length that needs no force, such as that of uniform warming."""

    bar: int
    strain: float


FrameLoad = NodeLoad | BarPointLoad | BarLineLoad | BarStrain


@dataclass(frozen=True)
class FrameResult:
    """One load case. Reactions are (fx, fy, moment) by node, displacements (x, y, turn)."""

    bars: tuple[BarResult, ...]
    reactions: Mapping[int, tuple[float, float, float]]
    displacements: Floats

    def displaced(self, frame: Frame, bar: int, s: ArrayLike) -> Floats:
        """The displacements x and y at distances along a bar."""
        member, (length, cos, sin) = frame.bars[bar], frame.axis(bar)
        share = np.asarray(s, dtype=float) / length
        start, end = self.displacements[member.start], self.displacements[member.end]
        x, y = (start[k] * (1 - share) + end[k] * share for k in (0, 1))
        sag = self.bars[bar].sag(s) / (member.E * member.I) if member.I else 0.0
        return np.array([x + sag * sin, y - sag * cos])
