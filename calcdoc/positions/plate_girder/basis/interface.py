"""One rule set in one calculation."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Generic, NamedTuple, TypeVar

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.brief import Brief
from calcdoc.rules.deflection import DeflectionLimit
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.historic.rivets import Rivets
from calcdoc.statics.beam import Combination

V = TypeVar("V", float, Expr)


class Stresses(NamedTuple, Generic[V]):
    """In a panel of the web: bending at its edge, shear, and the peak pressure under the loaded flange."""

    sigma_x: V
    tau: V
    sigma_z: V | None
    sigma_N: V | None


class Panel(NamedTuple):
    """`inverse` is the reciprocal of the factor on its stresses at which it buckles."""

    stresses: Stresses[Expr]
    inverse: Expr


@dataclass
class Basis(ABC):
    """A cached property is recorded on its first use."""

    calc: Calculation
    brief: Brief
    effects: BeamEffects

    outstand_origin: ClassVar[str]  # of outstand_limits, for the report

    @property
    @abstractmethod
    def book(self) -> str:
        """The source of the elementary formulas, where these rules want one."""

    @cached_property
    @abstractmethod
    def combinations(self) -> Sequence[Combination]: ...

    @cached_property
    @abstractmethod
    def k(self) -> Step:
        """The limit of the bending stress."""

    @cached_property
    @abstractmethod
    def E(self) -> Step: ...

    @abstractmethod
    def governing_moment(self) -> Step:
        """Writes what leads to it."""

    @abstractmethod
    def factored(self, action: Action, load: Expr) -> Expr:
        """A load that acts on a part directly, as if it led the combination."""

    @abstractmethod
    def single_load(self) -> Expr | None:
        """One that the rules place anywhere, with its factor."""

    @abstractmethod
    def rivets(self, d: Step, side: Expr) -> Rivets:
        """`side` is their distance from the edge that runs along the force."""

    @abstractmethod
    def check_bending(self, M: Step, W: Step, axial: Step | None) -> None: ...

    @abstractmethod
    def check_shear(self, Q: Step, S: Step, J: Step, thickness: Expr, rivets: Rivets) -> None: ...

    @abstractmethod
    def strut_capacity(self, area: float, inertia: float, length: float) -> float:
        """What check_strut allows, to narrow a search."""

    @abstractmethod
    def check_strut(self, name: str, force: Step, area: Expr, inertia: Step, length: Step) -> Expr:
        """Returns its utilisation against buckling."""

    @abstractmethod
    def bent_strut_utilisation(self, axial: float, bending: float, buckling: float) -> float:
        """That of check_bent_strut, to narrow a search."""

    @abstractmethod
    def check_bent_strut(self, name: str, axial: Expr, bending: Step, buckling: Expr) -> None:
        """From its two stresses, and what check_strut has returned."""

    @abstractmethod
    def panel_utilisation(self, stresses: Stresses[float], inverse: float) -> float:
        """That of check_panel, to find the worst."""

    @abstractmethod
    def check_panel(self, panel: Panel) -> None: ...

    @abstractmethod
    def outstand_limits(self) -> tuple[float, float]:
        """The c/t up to which a compressed flat does not buckle: with a free edge, and held on both."""

    @abstractmethod
    def deflection_limit(self) -> DeflectionLimit | None: ...
