"""The net of a parallel-chord lattice: its nodes and bars.

Nodes lie on a grid. A column is half a node pitch wide and a row is 1/m of the height, counted from the
loaded chord, so that every diagonal moves one column a row and spans m/2 pitches, as the Handbuch defines it.
"""

import math
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

from calcdoc.chain.numbers import NOISE

Role = Literal["top", "bottom", "diagonal", "post", "stiffener"]
Side = Literal["top", "bottom"]
Node = tuple[int, int]

SIDES: tuple[Side, Side] = ("top", "bottom")
AT_A_NODE = 0.02  # m; a place this near belongs to the node
LEAST_ANGLE = math.radians(30)


@dataclass(frozen=True)
class Bar:
    """`nodes` run from left to right. An end post also passes the nodes where diagonals meet it."""

    name: str
    role: Role
    nodes: tuple[Node, ...]

    @property
    def middle(self) -> float:
        """In columns."""
        return (self.nodes[0][0] + self.nodes[-1][0]) / 2

    @property
    def rows(self) -> int:
        return abs(self.nodes[-1][1] - self.nodes[0][1])


def subdivision_for(pitch: float, height: float, multiplicity: int) -> int:
    """Into how many parts the load pitch must be cut for the diagonals to rise by 30° or more."""
    return max(1, math.ceil(multiplicity * pitch / 2 * math.tan(LEAST_ANGLE) / height * (1 - NOISE)))


@dataclass(frozen=True)
class Lattice:
    """With `direct`, loads bear on the chord between the load points, and so on every node of it."""

    span: float
    height: float
    panels: int
    multiplicity: int
    subdivision: int
    loaded: Side
    stiffened: bool
    direct: bool = False

    @property
    def columns(self) -> int:
        return 2 * self.panels * self.subdivision

    @property
    def load_pitch(self) -> float:
        return self.span / self.panels

    @property
    def angle(self) -> float:
        return math.atan2(self.height / self.multiplicity, self.span / self.columns)

    @property
    def load_points(self) -> list[Node]:
        return [(column, 0) for column in range(0, self.columns + 1, 2 * self.subdivision)]

    @property
    def load_nodes(self) -> list[Node]:
        """Those that take loads."""
        return [(column, 0) for column in range(0, self.columns + 1, 2)] if self.direct else self.load_points

    @property
    def supports(self) -> tuple[Node, Node]:
        row = self.multiplicity if self.loaded == "top" else 0
        return (0, row), (self.columns, row)

    def x(self, column: float) -> float:
        return self.span * (column / self.columns)

    def point(self, node: Node) -> tuple[float, float]:
        """In m, from the left end of the bottom chord."""
        depth = self.height * node[1] / self.multiplicity
        return self.x(node[0]), self.height - depth if self.loaded == "top" else depth

    def length(self, bar: Bar) -> float:
        return math.dist(self.point(bar.nodes[0]), self.point(bar.nodes[-1]))

    def falls(self, bar: Bar) -> bool:
        """Whether a diagonal falls to the right, so that a positive shear pulls it."""
        return self.point(bar.nodes[0])[1] > self.point(bar.nodes[-1])[1]

    def extent(self, bar: Bar) -> tuple[float, float]:
        return self.x(bar.nodes[0][0]), self.x(bar.nodes[-1][0])

    def is_left(self, bar: Bar) -> bool:
        """Whether it lies in the left half, or in the middle."""
        return 2 * bar.middle <= self.columns

    def mirrors(self, values: Mapping[Bar, Hashable]) -> bool:
        """Whether each bar has the value of the one in the same place from the other end."""
        by_nodes = {frozenset(bar.nodes): value for bar, value in values.items()}
        return all(
            by_nodes.get(frozenset((self.columns - column, row) for column, row in nodes)) == value
            for nodes, value in by_nodes.items()
        )

    @cached_property
    def crossings(self) -> Mapping[Bar, list[Bar]]:
        """For each diagonal, those that cross it."""
        passing: dict[Node, list[Bar]] = {}
        for bar in self.with_role("diagonal"):
            (column, row), step = bar.nodes[0], 1 if bar.nodes[-1][1] > bar.nodes[0][1] else -1
            for k in range(1, bar.rows):
                passing.setdefault((column + k, row + step * k), []).append(bar)
        found: dict[Bar, list[Bar]] = {bar: [] for bar in self.with_role("diagonal")}
        for first, second in (bars for bars in passing.values() if len(bars) == 2):
            found[first].append(second)
            found[second].append(first)
        return found

    def with_role(self, role: Role) -> list[Bar]:
        return [bar for bar in self.bars if bar.role == role]

    @cached_property
    def bars(self) -> tuple[Bar, ...]:
        m = self.multiplicity
        ordered = sorted(self._diagonals(), key=lambda ends: (ends[0][0] + ends[1][0], ends[0][1]))
        diagonals = [Bar(f"D{number}", "diagonal", ends) for number, ends in enumerate(ordered, 1)]
        verticals = []
        for number, (column, _) in enumerate(self.load_points):
            if column in (0, self.columns):
                nodes = tuple((column, row) for row in (*range(0, m, 2), m))
                verticals.append(Bar(f"V{number}", "post", nodes))
            elif self.stiffened:
                verticals.append(Bar(f"V{number}", "stiffener", ((column, 0), (column, m))))
        return (*self._chord("top", "O"), *self._chord("bottom", "U"), *diagonals, *verticals)

    def _chord(self, role: Side, letter: str) -> Iterator[Bar]:
        row = 0 if role == self.loaded else self.multiplicity
        columns = sorted({0, self.columns, *range(row % 2, self.columns, 2)})
        for number, (left, right) in enumerate(pairwise(columns), 1):
            yield Bar(f"{letter}{number}", role, ((left, row), (right, row)))

    def _diagonals(self) -> Iterator[tuple[Node, Node]]:
        """Those that would leave the girder end at the end posts."""
        m = self.multiplicity
        for start in range(-2 * m, self.columns + 2 * m, 2):
            for direction in (1, -1):
                path = ((start + direction * row, row) for row in range(m + 1))
                inside = sorted(node for node in path if 0 <= node[0] <= self.columns)
                if len(inside) > 1:
                    yield inside[0], inside[-1]
