"""How a rule set asks a beam for the effects of a combination."""

from collections.abc import Sequence
from typing import Literal, Protocol

from calcdoc.chain.actions import Action
from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.statics.beam import (
    UNIFORM,
    BeamAnalysis,
    Combination,
    Factors,
    Field,
    SingleLoad,
    Stiffness,
    Within,
)

__all__ = ["BeamEffects", "Combination", "Factors", "SingleLoad"]


class BeamEffects(Protocol):
    """Search with the floats of `analysis`, then record what governs.

    Each recorded effect is that of the worst load pattern of the combination, on the whole beam or `within` a
    field or stretch. In the report it is derived step by step; for a trial candidate it is one solver result.
    If a step with this very value exists already, that step is returned and `symbol` stays unused.
    """

    @property
    def analysis(self) -> BeamAnalysis:
        """Envelopes, reactions and load patterns in SI floats, the self weight included."""

    def length(self, field: Field) -> Step:
        """The given length of a span or overhang."""

    def moment(
        self, symbol: str, combination: Combination, label: str, *, within: Within = None, source: str = ""
    ) -> Step:
        """The largest absolute bending moment."""

    def shear(
        self, symbol: str, combination: Combination, label: str, *, within: Within = None, source: str = ""
    ) -> Step:
        """The largest absolute shear force."""

    def reaction(
        self, symbol: str, combination: Combination, support: int, label: str, *, source: str = ""
    ) -> Step:
        """The largest reaction of the support with this index; upward is positive."""

    def deflection(
        self,
        symbol: str,
        combination: Combination,
        label: str,
        E: Step,
        J: Step,
        *,
        within: Within = None,
        direction: Literal["down", "up"] | None = None,
        stiffness: Stiffness = UNIFORM,
        source: str = "",
    ) -> Step:
        """The largest absolute deflection, or the largest in `direction`. `stiffness` is relative to E·J.

        If `stiffness.shear` is the value of a recorded step, formulas and solver results use that step.
        """

    def deflection_shares(
        self,
        combination: Combination,
        E: Step,
        J: Step,
        *,
        within: Within = None,
        direction: Literal["down", "up"] | None = None,
        stiffness: Stiffness = UNIFORM,
        GA: Step | None = None,
    ) -> dict[Action, Step]:
        """That deflection by action and without factors, at its place and under its load pattern.

        Shares are positive in its sense, and one that is zero is left out. `GA` is the shear rigidity that
        `stiffness.shear` rests on. The combination has no single load.
        """

    def uniform_loads(self) -> dict[Action, Expr] | None:
        """Each action's load, as g + g_E, if one simple span has only uniform loads that press on all of it.

        None otherwise, and in a trial.
        """

    def normal_force(self, symbol: str, combination: Combination, label: str) -> Step:
        """The largest absolute normal force, from inclined loads."""

    def draw(self, combinations: Sequence[Combination], caption: str) -> None:
        """Put the envelopes of shear and moment over these combinations into the full form."""
