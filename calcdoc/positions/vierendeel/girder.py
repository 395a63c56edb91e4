"""The girder in SI floats. Panels and posts count from 0 here; the report counts both from 1.

Its bars are numbered top chord, bottom chord, posts. Chords run left to right, posts upward.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Literal

from calcdoc.chain.numbers import NOISE
from calcdoc.positions.vierendeel.members import Member
from calcdoc.statics.frame import Bar, Frame, Point, Support

Side = Literal["top", "bottom"]
Part = Literal["top", "bottom", "post"]
SIDES: tuple[Side, Side] = ("top", "bottom")
PARTS: tuple[Part, Part, Part] = ("top", "bottom", "post")
PART_NAMES: dict[Part, str] = {"top": "Obergurt", "bottom": "Untergurt", "post": "Pfosten"}

_MIRRORED = 1e-6  # of the largest value; a solver leaves this much between twins


def same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=NOISE, abs_tol=NOISE**2)


@dataclass(frozen=True)
class Outline:
    """`levels` are the heights of the bottom nodes above the left one."""

    widths: tuple[float, ...]
    heights: tuple[float, ...]
    levels: tuple[float, ...]

    @property
    def n(self) -> int:
        return len(self.widths)

    @cached_property
    def places(self) -> tuple[float, ...]:
        return tuple(accumulate(self.widths, initial=0.0))

    @property
    def span(self) -> float:
        return self.places[-1]

    @cached_property
    def nodes(self) -> tuple[Point, ...]:
        bottom = tuple(zip(self.places, self.levels, strict=True))
        return (*bottom, *((x, y + h) for (x, y), h in zip(bottom, self.heights, strict=True)))

    @cached_property
    def bars(self) -> tuple[tuple[Part, int], ...]:
        return tuple((part, index) for part in PARTS for index in range(self.n + (part == "post")))

    @property
    def is_parallel(self) -> bool:
        return all(self.is_level(side, r) for side in SIDES for r in range(self.n))

    def node(self, side: Side, post: int) -> int:
        return post if side == "bottom" else self.n + 1 + post

    def bar(self, part: Part, index: int) -> int:
        return PARTS.index(part) * self.n + index

    def bar_name(self, bar: int) -> str:
        part, index = self.bars[bar]
        return f"{PART_NAMES[part]} {index + 1}"

    def twin(self, bar: int) -> int:
        """The bar in the same place, counted from the other end."""
        part, index = self.bars[bar]
        return self.bar(part, self.n - index - (part != "post"))

    def mirrors(self, values: Sequence[float]) -> bool:
        """Whether each bar has the value of its twin."""
        noise = _MIRRORED * max(map(abs, values))
        return all(abs(value - values[self.twin(bar)]) <= noise for bar, value in enumerate(values))

    def ends(self, bar: int) -> tuple[int, int]:
        part, index = self.bars[bar]
        if part == "post":
            return self.node("bottom", index), self.node("top", index)
        return self.node(part, index), self.node(part, index + 1)

    def axis(self, bar: int) -> tuple[float, float, float]:
        """Length, cosine and sine."""
        (x0, y0), (x1, y1) = (self.nodes[node] for node in self.ends(bar))
        length = math.hypot(x1 - x0, y1 - y0)
        return length, (x1 - x0) / length, (y1 - y0) / length

    def length(self, bar: int) -> float:
        return self.axis(bar)[0]

    def book_signs(self, bar: int, at: float) -> tuple[int, int]:
        """What turns the frame's Q and M at a section into Engesser's: they differ in a post."""
        if self.bars[bar][0] != "post":
            return 1, 1
        return -1, -1 if at > self.length(bar) / 2 else 1

    def skeleton(self) -> Frame:
        """A frame without real sections, to take loads to the nodes."""
        return Frame(self.nodes, [Bar(*self.ends(bar), 1.0, 1.0) for bar in range(len(self.bars))], ())

    def is_level(self, side: Side, panel: int) -> bool:
        return abs(self.axis(self.bar(side, panel))[2]) < NOISE


@dataclass(frozen=True)
class Girder:
    """`members` holds one entry a bar."""

    outline: Outline
    members: tuple[Member, ...]
    E: float

    def member(self, part: Part, index: int) -> Member:
        return self.members[self.outline.bar(part, index)]

    def joint(self, bar: int) -> float:
        """How much of a bar's length lies within the members that it meets."""
        part, index = self.outline.bars[bar]
        if part != "post":
            return (self.member("post", index).section.h + self.member("post", index + 1).section.h) / 2
        panels = [r for r in (index - 1, index) if 0 <= r < self.outline.n]
        return sum(self.member(side, r).section.h for side in SIDES for r in panels) / (2 * len(panels))

    def clear_width(self, panel: int) -> float:
        """c₁ of Gl. 74: the panel's width less half the width of a post."""
        return max(self.outline.widths[panel] - self.joint(panel) / 2, 0.0)

    def mean_J(self, bar: int) -> float:
        return self.members[bar].mean_J(self.outline.length(bar), self.joint(bar))

    @cached_property
    def stiffnesses(self) -> tuple[float, ...]:
        """The J with which each bar enters both analyses."""
        return tuple(member.stiffness_factor * self.mean_J(bar) for bar, member in enumerate(self.members))

    @property
    def has_equal_chords(self) -> bool:
        n = self.outline.n
        return all(same(self.stiffnesses[r], self.stiffnesses[n + r]) for r in range(n))

    @property
    def is_mirrored(self) -> bool:
        """Whether it is symmetric to a horizontal axis, so that Engesser's three-term equations are exact."""
        axis = [z + h / 2 for z, h in zip(self.outline.levels, self.outline.heights, strict=True)]
        return self.has_equal_chords and all(same(level, axis[0]) for level in axis)

    def frame(self) -> Frame:
        """The rigid frame, on a pin at the left bottom node and a roller at the right one."""
        outline = self.outline
        bars = [
            Bar(*outline.ends(bar), self.E, member.F, self.stiffnesses[bar])
            for bar, member in enumerate(self.members)
        ]
        return Frame(outline.nodes, bars, [Support(0), Support(outline.n, x=False)])
