"""Loads on a beam in N and m. Forces are positive downward, moments clockwise."""

from dataclasses import dataclass

from calcdoc.statics.piecewise import SAME_PLACE


@dataclass(frozen=True, slots=True)
class LineLoad:
    start: float
    end: float
    q_start: float
    q_end: float

    @property
    def slope(self) -> float:
        return (self.q_end - self.q_start) / (self.end - self.start)

    def at(self, x: float) -> float:
        return self.q_start + self.slope * (x - self.start)

    def between(self, start: float, end: float) -> "LineLoad":
        return LineLoad(start, end, self.at(start), self.at(end))

    def times(self, factor: float) -> "LineLoad":
        return LineLoad(self.start, self.end, factor * self.q_start, factor * self.q_end)


@dataclass(frozen=True, slots=True)
class PointLoad:
    at: float
    force: float
    horizontal: float = 0.0

    def times(self, factor: float) -> "PointLoad":
        return PointLoad(self.at, factor * self.force, factor * self.horizontal)


@dataclass(frozen=True, slots=True)
class MomentLoad:
    at: float
    moment: float

    def times(self, factor: float) -> "MomentLoad":
        return MomentLoad(self.at, factor * self.moment)


BeamLoad = LineLoad | PointLoad | MomentLoad


def vertical_share(load: BeamLoad, start: float, end: float) -> float:
    """The part of its force that stands on this stretch, the ends included."""
    if isinstance(load, LineLoad):
        left, right = max(start, load.start), min(end, load.end)
        return max(right - left, 0.0) * load.at((left + right) / 2)
    is_there = start - SAME_PLACE <= load.at <= end + SAME_PLACE
    return load.force if isinstance(load, PointLoad) and is_there else 0.0


Sense = tuple[str, ...]
DOWN: Sense = ("down",)


def sense_of(load: BeamLoad) -> Sense:
    """Variable loads come and go together only if this is the same, so that none can cancel another."""
    if isinstance(load, MomentLoad):
        return ("clockwise",) if load.moment >= 0 else ("anticlockwise",)
    if isinstance(load, LineLoad):
        ends = ("down" if q > 0 else "up" for q in (load.q_start, load.q_end) if q)
        return tuple(dict.fromkeys(ends)) or DOWN
    vertical = DOWN if load.force >= 0 else ("up",)
    return (*vertical, "right" if load.horizontal > 0 else "left") if load.horizontal else vertical
