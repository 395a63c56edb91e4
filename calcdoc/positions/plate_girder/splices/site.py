"""One splice of a girder, while its parts are checked and drawn one after the other."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from calcdoc.chain.expression import Comparison
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.model import GirderSplice
from calcdoc.positions.plate_girder.work import Work
from calcdoc.stages.design.splices.joint import Joint
from calcdoc.stages.design.splices.sketch import Sketch
from calcdoc.stages.fields import Model


@dataclass(frozen=True)
class Site:
    work: Work
    spec: GirderSplice
    joint: Joint
    plates: int  # on each flange at this place
    sketch: Sketch
    k: Step  # the edge stress that the parts are joined for
    built: dict[str, Model] = field(default_factory=dict)  # the tables of the splice, with what was chosen

    @property
    def cover_thickness(self) -> str:
        return "delta" if self.work.brief.notation == "historic" else "t"

    def keep(self, part: str, **chosen: object) -> None:
        self.built[part] = self.built.get(part, getattr(self.spec, part)).model_copy(update=chosen)

    def check(self, name: str, comparison: Comparison) -> None:
        self.work.calc.check(f"{self.joint.name}: {name}", comparison, source=self.joint.source)

    def draw_neck_rivets(self, places: Sequence[float]) -> None:
        size = self.work.girder.parts
        line = size.h_0 / 2 - size.w
        self.sketch.heads += [(x, z) for x in places for z in (line, -line)]
