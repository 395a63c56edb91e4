"""What a rule set does for a beam or a column, so that no position needs to know which one it has."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import LoadPart, Step
from calcdoc.rules.bar import Axis, Bar, BarForces, BarResult, Bending
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.member import CONTINUOUS, Member, Options
from calcdoc.statics.beam import UNIFORM, BeamAnalysis, Combination, Stiffness

__all__ = [
    "CONTINUOUS",
    "BeamScreen",
    "ColumnEffects",
    "ColumnScreen",
    "Member",
    "Options",
    "Rigidity",
    "RuleSet",
]

BeamScreen = Callable[[Section, int, float], float]
"""A lower bound of the utilisation, from the section, the count and their weight per length."""

ColumnScreen = Callable[[Section, int], float]
"""A lower bound of the utilisation, from the section and the count."""


@dataclass(frozen=True)
class Rigidity:
    """What the deflection line of the checked beam is drawn with."""

    E: Step
    J: Step
    stiffness: Stiffness = UNIFORM
    loads: Combination | None = None  # the part of them that this section carries, if not all


@dataclass(frozen=True, kw_only=True)
class ColumnEffects:
    """Unfactored forces by action, compression positive; the permanent one includes the self weight."""

    length: Step
    buckling_y: Step  # about the y axis
    buckling_z: Step
    twisting: Step
    parts: Sequence[LoadPart] = ()
    eccentricity_y: Step | None = None  # M_y = N·eccentricity_y, never negative
    eccentricity_z: Step | None = None

    @property
    def actions(self) -> list[Action]:
        return [part.action for part in self.parts]

    @property
    def ranges(self) -> dict[Action, tuple[float, float]]:
        return {part.action: (part.least.si, part.largest.si) for part in self.parts}

    @property
    def bar(self) -> Bar:
        return Bar(
            length=self.length, buckling_y=self.buckling_y, buckling_z=self.buckling_z, twisting=self.twisting
        )

    def forces(self, calc: Calculation, N: Step, *, pulls: bool = False) -> BarForces:
        """`N` with the moments of the eccentricity, which are taken over the whole length."""

        def bending(axis: Axis, lever: Step | None) -> Bending | None:
            if lever is None:
                return None
            symbol = calc.free_symbol(f"M_{axis}_Ed" if N.symbol.endswith("Ed") else f"M_{axis}")
            return Bending(calc.step(symbol, N * lever, f"Moment um {axis}"))

        M_y, M_z = bending("y", self.eccentricity_y), bending("z", self.eccentricity_z)
        return BarForces(compression=None if pulls else N, tension=N if pulls else None, M_y=M_y, M_z=M_z)


class RuleSet(Protocol):
    """A section is chosen by running `size_…` and then its checks in a trial calculation for each candidate.

    A candidate whose screen is above 1 is never tried, so a screen must not exceed the utilisation that the
    checks would find.
    """

    @property
    def notation(self) -> Mapping[str, str]:
        """The symbols of section properties, where they differ from the names in Section."""

    def material(self, material: Material, options: Options) -> Material:
        """The material to calculate with, or an InputError if these rules cannot judge it."""

    def introduce(self, member: Member) -> None:
        """Record the material's figures ahead of many bars, so that they get no bar's suffix."""

    def check_bar(self, member: Member, bar: Bar, forces: BarForces) -> BarResult:
        """Record all checks of strength and stability under these forces. Nothing is published."""

    def beam_screen(self, material: Material, options: Options, analysis: BeamAnalysis) -> BeamScreen:
        """`analysis` is without the self weight."""

    def size_beam(self, member: Member, effects: BeamEffects) -> Callable[[], Rigidity]:
        """Record what leads to the section. The function returned records the checks that follow it."""

    def column_screen(self, material: Material, options: Options, column: ColumnEffects) -> ColumnScreen:
        """`column` is without the self weight."""

    def size_column(self, member: Member, column: ColumnEffects) -> Callable[[], None]:
        """Record what leads to the section. The function returned records the checks that follow it."""
