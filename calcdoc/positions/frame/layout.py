"""A frame's nodes and bars, and which of its bars continue each other."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from calcdoc.positions.frame.model import Input
from calcdoc.statics.frame import Bar, Frame, Support

_STRAIGHT, _SLIGHT_KINK = math.cos(math.radians(2)), math.cos(math.radians(20))
_SUPPORTS = {
    "pinned": (True, True, False),
    "fixed": (True, True, True),
    "roller": (False, True, False),
    "sideways": (True, False, False),
}


@dataclass(frozen=True)
class Run:
    """Bars in one line, and the nodes at its two ends."""

    bars: Sequence[int]
    ends: tuple[int, int]
    length: float


class Layout:
    def __init__(self, spec: Input) -> None:
        self.spec, self.names, self.ids = spec, list(spec.nodes), [bar.id for bar in spec.bars]
        index = self.names.index
        self.frame = Frame(
            [(x.si, z.si) for x, z in spec.nodes.values()],
            [
                Bar(
                    index(bar.start),
                    index(bar.end),
                    1.0,
                    1.0,
                    1.0,
                    ("start" in bar.hinges, "end" in bar.hinges),
                )
                for bar in spec.bars
            ],
            [Support(index(name), *_SUPPORTS[kind]) for name, kind in spec.supports.items()],
        )
        self.groups = [bar.section or next(iter(spec.sections), "") for bar in spec.bars]
        self.supported = {support.node for support in self.frame.supports}
        self.meeting: list[list[int]] = [[] for _ in self.names]
        for number, bar in enumerate(self.frame.bars):
            self.meeting[bar.start].append(number)
            self.meeting[bar.end].append(number)

    def length(self, bar: int) -> float:
        return self.frame.axis(bar)[0]

    def is_tip(self, node: int) -> bool:
        return len(self.meeting[node]) == 1 and node not in self.supported

    def other_end(self, bar: int, node: int) -> int:
        return self.frame.bars[bar].start + self.frame.bars[bar].end - node

    @cached_property
    def _dangling(self) -> set[int]:
        """Brackets and cantilevers, which hold nothing."""
        found: set[int] = set()
        while loose := {
            left[0]
            for node, bars in enumerate(self.meeting)
            if node not in self.supported and len(left := [bar for bar in bars if bar not in found]) == 1
        }:
            found |= loose
        return found

    @cached_property
    def in_plane(self) -> list[Run]:
        """For each bar: as far as it runs straight on with no hinge, support or other bar to hold it."""

        def passes(node: int, pair: Collection[int]) -> bool:
            bars = [self.frame.bars[bar] for bar in pair]
            is_hinged = any(bar.hinges[bar.end == node] for bar in bars)
            others = set(self.meeting[node]) - set(pair) - self._dangling
            is_root = len(self._dangling.intersection(pair)) == 1
            return not (node in self.supported or is_hinged or others or is_root)

        return self._runs(_STRAIGHT, passes)

    @cached_property
    def stated_holds(self) -> set[int]:
        names = self.names if self.spec.held == ["all"] else self.spec.held
        return self.supported | set(map(self.names.index, names))

    @cached_property
    def out_of_plane(self) -> list[Run]:
        """For each bar: as far as it runs on, nearly straight, past nodes that nothing is said to hold."""
        return self._runs(_SLIGHT_KINK, lambda node, _: node not in self.stated_holds)

    @cached_property
    def held(self) -> list[int]:
        """The nodes that must be held out of the plane: the stated ones, and each at which a run ends."""
        passed = {
            node
            for run in self.out_of_plane
            for bar in run.bars
            for node in self._ends(bar)
            if node not in run.ends
        }
        ends = {node for run in self.out_of_plane for node in run.ends if not self.is_tip(node)}
        return sorted(self.stated_holds | (ends - passed))

    def free_length(self, bar: int) -> float:
        """Out of the plane. A tip that is not held doubles it."""
        run = self.out_of_plane[bar]
        return run.length * (
            2 if any(self.is_tip(node) and node not in self.stated_holds for node in run.ends) else 1
        )

    def _ends(self, bar: int) -> tuple[int, int]:
        return self.frame.bars[bar].start, self.frame.bars[bar].end

    def _runs(self, least_cosine: float, passes: Callable[[int, Collection[int]], bool]) -> list[Run]:
        def onward(bar: int, node: int) -> int | None:
            def away(each: int) -> tuple[float, float]:
                sign, (_, cos, sin) = (
                    (1 if self.frame.bars[each].start == node else -1),
                    self.frame.axis(each),
                )
                return sign * cos, sign * sin

            x, y = away(bar)
            cosine, other = max((-x * away(each)[0] - y * away(each)[1], each) for each in self.meeting[node])
            return other if cosine >= least_cosine and passes(node, (bar, other)) else None

        runs = []
        for first in range(len(self.frame.bars)):
            bars, ends = [first], []
            for node in self._ends(first):
                bar, end = first, node
                while (following := onward(bar, end)) is not None and following not in bars:
                    bars.append(bar := following)
                    end = self.other_end(bar, end)
                ends.append(end)
            runs.append(Run(sorted(bars), (ends[0], ends[1]), sum(map(self.length, bars))))
        return runs
