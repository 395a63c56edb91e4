"""Where a chord is held sideways: only where the input says so, or where a load bears on it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.quantity import Quantity
from calcdoc.statics.beam import BeamLoad, LineLoad, PointLoad

ON_A_NODE = 1e-6  # m


@dataclass(frozen=True)
class Holds:
    """`places` include both ends of the chord. A `stated` spacing replaces them; 0 means at every node."""

    places: Sequence[float]
    stated: Quantity | None = None

    @classmethod
    def of(
        cls, nodes: Sequence[float], loads: Iterable[BeamLoad], stated: Quantity | None, *, direct: bool
    ) -> "Holds":
        """A line load holds the `nodes` under it. Without `direct`, the nodes beside a load are held."""
        places = {nodes[0], nodes[-1]}
        for load in loads:
            if isinstance(load, LineLoad) and (load.q_start or load.q_end):
                start, end = load.start, load.end
            elif isinstance(load, PointLoad) and load.force:
                start = end = load.at
            else:
                continue
            if not direct:
                start = max(x for x in nodes if x <= start + ON_A_NODE)
                end = min(x for x in nodes if x >= end - ON_A_NODE)
            under = [x for x in nodes if start - ON_A_NODE <= x <= end + ON_A_NODE]
            places.update(under or [(start + end) / 2])
        return cls(sorted(places), stated)

    def free_length(self, left: float, right: float) -> float:
        """The longest distance between two holds that takes in a part of the bar from `left` to `right`."""
        if self.stated is not None:
            return min(self.stated.si, self.places[-1]) or right - left
        gaps = pairwise(self.places)
        return max(end - start for start, end in gaps if start < right - ON_A_NODE and end > left + ON_A_NODE)

    @property
    def reason(self) -> str:
        """German, to follow "gehalten"."""
        if self.stated is not None:
            return f"alle {self.stated}" if self.stated.si else "an jedem Knoten"
        return "an den Enden und wo Last aufliegt" if len(self.places) > 2 else "nur an den Enden"


def assume_holds(calc: Calculation, top: Holds, bottom: Holds) -> None:
    text = f"Gehalten ist der Obergurt {top.reason}, der Untergurt {bottom.reason}."
    calc.assume("Seitenhalt", text)
