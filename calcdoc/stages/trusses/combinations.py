"""The combinations of a girder's actions under either rule set."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from calcdoc.chain.actions import PERMANENT, Action, choices
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import Step
from calcdoc.rules.effects import Combination
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import characteristic, factor_names, fundamental
from calcdoc.rules.eurocode.standards import EC0
from calcdoc.stages.context import Context


@dataclass(frozen=True)
class Combinations:
    """`strength` is for the bars and `use` for the deflection. Historic rules have no `annex`."""

    actions: Sequence[Action]
    strength: Sequence[Combination]
    use: Sequence[Combination]
    annex: Annex | None = None

    @classmethod
    def of(cls, context: Context, actions: Iterable[Action]) -> "Combinations":
        listed = sorted({PERMANENT, *actions}, key=lambda action: action.order)
        if context.rules != "eurocode":
            return cls.unfactored(listed)
        annex = Annex(context.parameters)
        cases = fundamental(annex, listed, by_duration=False)
        strength = [replace(case.combination, name=case.title) for case in cases]
        return cls(listed, strength, characteristic(annex, listed), annex)

    @classmethod
    def unfactored(cls, actions: Sequence[Action]) -> "Combinations":
        sums = [Combination.characteristic(chosen) for chosen in choices(actions)]
        return cls(actions, sums, sums)

    @property
    def singles(self) -> dict[Action, float]:
        """The single load Q_k of each action that has one."""
        return dict(each.single_load for each in self.strength if each.single_load)

    def write(self, calc: Calculation) -> list[Step]:
        """Under Eurocode, the factors and the combinations that were searched. Returns the factors."""
        if (annex := self.annex) is None:
            return []
        names = ["gamma_G_inf", *factor_names(annex, fundamental(annex, self.actions, by_duration=False))]
        with calc.general():
            steps = [annex.record(calc, name) for name in dict.fromkeys(names)]
        steps += [
            annex.record(calc, name) for name in dict.fromkeys(map(annex.single_load, self.singles)) if name
        ]
        calc.text(f"Kombinationen nach {EC0}, 6.4.3: {'; '.join(each.name for each in self.strength)}.")
        return steps
