"""A straight bar and the forces in it: what each material's one set of member checks takes.

y is the section's horizontal axis, so M_y and V_z bend it in the direction of its height.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from calcdoc.catalog.section import Section
from calcdoc.chain.checks import Check
from calcdoc.chain.expression import Expr
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step

Axis = Literal["y", "z"]

UNIFORM_MOMENT = (1.0, 1.0)
_STRAIGHT = 1e-6  # of the largest moment


@dataclass(frozen=True, kw_only=True)
class Bar:
    """Each length is None where the bar is held that way all along. `name` starts the names of its checks."""

    length: Step
    buckling_y: Step | None  # about the y axis
    buckling_z: Step | None
    twisting: Step | None  # between forks, for torsional and lateral buckling
    sways: bool = False  # whether its ends move against each other as it buckles
    net_area: Step | None = None  # less the holes, for tension
    name: str = ""

    def buckling(self, axis: Axis) -> Step | None:
        return self.buckling_y if axis == "y" else self.buckling_z

    def called(self, check: str) -> str:
        return f"{self.name}: {check}" if self.name else check


class Bending(NamedTuple):
    """The largest moment by size. `line` has the signed moments at equal distances from end to end.

    Only its shape counts. Two values make it straight and three a parabola; otherwise give nine or more.
    """

    moment: Step
    line: Sequence[float] = UNIFORM_MOMENT

    @property
    def is_uniform(self) -> bool:
        return max(self.line) - min(self.line) <= _STRAIGHT * max(map(abs, self.line))

    @property
    def is_straight(self) -> bool:
        rises = [right - left for left, right in pairwise(self.line)]
        return max(rises) - min(rises) <= _STRAIGHT * max(map(abs, self.line))


@dataclass(frozen=True, kw_only=True)
class BarForces:
    """The largest forces of one combination, by size; they are taken to act in the same place.

    They are design values under Eurocode, which alone reads the last three fields.
    """

    compression: Step | None = None
    tension: Step | None = None
    V_z: Step | None = None
    V_y: Step | None = None
    M_y: Bending | None = None
    M_z: Bending | None = None
    duration: int = 0  # DesignCase.duration, for k_mod; 0 is permanent
    lasting: float = 1.0  # the permanent and quasi-permanent share of the compression, for creep
    accidental: bool = False

    def __post_init__(self) -> None:
        moments = [bending.moment for bending in (self.M_y, self.M_z) if bending]
        for force in (self.compression, self.tension, self.V_z, self.V_y, *moments):
            if force and force.si < 0:
                raise ValueError(f"{force.symbol} is negative, but a bar takes its forces by size")

    @property
    def moments(self) -> dict[Axis, Bending]:
        both: dict[Axis, Bending | None] = {"y": self.M_y, "z": self.M_z}
        return {axis: bending for axis, bending in both.items() if bending and bending.moment.si}

    @property
    def shears(self) -> dict[Axis, Step]:
        """By their direction."""
        both: dict[Axis, Step | None] = {"z": self.V_z, "y": self.V_y}
        return {axis: force for axis, force in both.items() if force and force.si}


@dataclass(frozen=True)
class BarResult:
    """Under Eurocode also the resistance to centric compression, and M_cr of a steel bar that can tip."""

    checks: tuple[Check, ...]
    N_Rd: Expr | None = None
    M_cr: Step | None = None
    stress: Step | None = None  # under historic rules, the largest from compression and bending

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    @property
    def utilisation(self) -> float:
        return max((check.utilisation or 0.0 for check in self.checks), default=0.0)

    @property
    def governing(self) -> Check | None:
        """A check that fails without a utilisation comes before all others."""
        return max(
            self.checks,
            key=lambda check: (not check.ok and check.utilisation is None, check.utilisation or 0.0),
            default=None,
        )


def strong_axis(section: Section) -> Axis:
    """z for a section with two axes of symmetry that lies on its side."""
    is_symmetric = section.shape in ("rectangle", "box", "I")
    return "z" if is_symmetric and (section.I_z or 0.0) > section.I_y * (1 + NOISE) else "y"


def other(axis: Axis) -> Axis:
    return "z" if axis == "y" else "y"
