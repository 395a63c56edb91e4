"""One splice of a girder, while its parts are checked and drawn one after the other."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.chain.expression import Comparison
from calcdoc.positions.plate_girder.model import GirderSplice
from calcdoc.positions.plate_girder.work import Work
from calcdoc.stages.design.splices.joint import SPLICE_SOURCE, Joint
from calcdoc.stages.design.splices.sketch import Sketch


@dataclass(frozen=True)
class Site:
    work: Work
    spec: GirderSplice
    joint: Joint
    plates: int  # on each flange at this place
    sketch: Sketch

    def check(self, name: str, comparison: Comparison) -> None:
        self.work.calc.check(f"{self.joint.name}: {name}", comparison, source=SPLICE_SOURCE)

    def draw_neck_rivets(self, places: Sequence[float]) -> None:
        size = self.work.girder.parts
        line = size.h_0 / 2 - size.w
        self.sketch.heads += [(x, z) for x in places for z in (line, -line)]
