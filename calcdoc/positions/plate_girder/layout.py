"""Where the plates lie along the girder, in floats. Plates are listed from the angles outward."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcdoc.chain.numbers import NOISE
from calcdoc.positions.plate_girder.construction import Stretch
from calcdoc.positions.plate_girder.parts import Girder
from calcdoc.rules.historic.rivets import rounded_down, rounded_up
from calcdoc.statics.beam import Piecewise, Stiffness
from calcdoc.statics.piecewise import distinct

_GRID = 0.05
_MOST_PIECES = 40


@dataclass(frozen=True)
class Layout:
    length: float
    plates: Sequence[Sequence[Stretch]]

    def count_at(self, x: float) -> int:
        return sum(any(start <= x <= end for start, end in plate) for plate in self.plates)

    def segments(self) -> list[tuple[Stretch, int]]:
        """The stretches of constant section, each with its number of plates."""
        ends = (end for plate in self.plates for stretch in plate for end in stretch)
        places = distinct([0.0, self.length, *ends])
        return [((start, end), self.count_at((start + end) / 2)) for start, end in pairwise(places)]

    def short_segments(self, longest: float, within: Stretch | None = None) -> Iterator[tuple[Stretch, int]]:
        """The segments, or their parts `within` a stretch, cut into equal pieces."""
        first, last = within or (0.0, self.length)
        for (left, right), n in self.segments():
            start, end = max(left, first), min(right, last)
            count = min(math.ceil((end - start) / longest - NOISE), _MOST_PIECES)
            for index in range(count):
                yield (start + (end - start) * index / count, start + (end - start) * (index + 1) / count), n

    def stiffness(self, girder: Girder) -> Stiffness:
        """Relative to the whole section."""
        whole = girder.gross(girder.count)
        weaker = ((stretch, n) for stretch, n in self.segments() if n < girder.count)
        return Stiffness(steps=tuple((*stretch, girder.gross(n) / whole) for stretch, n in weaker))

    def volume(self, girder: Girder) -> float:
        return sum(girder.parts.area(n) * (end - start) for (start, end), n in self.segments())

    def shortened(self, by: float) -> "Layout":
        """Without that much at each end of a plate, save at a tip of the girder."""

        def shorter(start: float, end: float) -> Stretch:
            return start + by if start > 0 else start, end - by if end < self.length else end

        cut = ([shorter(*stretch) for stretch in plate] for plate in self.plates)
        return Layout(self.length, [[(start, end) for start, end in plate if start < end] for plate in cut])


def needed(moment: Piecewise, resistances: Sequence[float]) -> list[list[Stretch]]:
    """For each plate, where the moment exceeds what the section can carry without it."""
    return [moment.above(max(resistances[:n])) for n in range(1, len(resistances))]


def practical(
    theoretical: Sequence[Sequence[Stretch]],
    overlap: float,
    length: float,
    through: int,
    covered: Sequence[Stretch],
) -> Layout:
    """The first `through` plates run from tip to tip; one that is not needed follows the one below.

    No plate ends within a stretch that the cover of a splice may need.
    """
    plates: list[list[Stretch]] = []
    for index, stretches in enumerate(theoretical):
        below = plates[-1] if plates else [(0.0, length)]
        plates.append(
            below if index < through or not stretches else _extended(stretches, overlap, length, covered)
        )
    return Layout(length, plates)


def _extended(
    stretches: Sequence[Stretch], overlap: float, length: float, covered: Sequence[Stretch]
) -> list[Stretch]:
    joined: list[Stretch] = []
    for start, end in stretches:
        start, end = start - overlap, end + overlap
        for left, right in sorted(covered, reverse=True):
            start = left if left < start < right else start
        for left, right in sorted(covered):
            end = right if left < end < right else end
        start, end = rounded_down(max(start, 0.0), _GRID), min(rounded_up(end, _GRID), length)
        if joined and start <= joined[-1][1]:
            start = joined.pop()[0]
        joined.append((start, end))
    return joined
