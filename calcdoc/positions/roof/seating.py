"""A rafter on its supports: which of them governs, and under which loads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.positions.roof.geometry import RAFTER, Roof, Seat
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.member import Member
from calcdoc.stages.forces.frame.envelope import State, first_largest
from calcdoc.stages.forces.frame.shares import Inputs, Shares
from calcdoc.stages.forces.frame.trial import Trial
from calcdoc.statics.frame_bars import Floats


@dataclass(frozen=True)
class Worst:
    severity: float
    seat: Seat
    state: State
    row: int


class Seating:
    def __init__(self, roof: Roof, trial: Trial, member: Member, inputs: Inputs) -> None:
        self.roof, self.trial, self.member, self.calc = roof, trial, member, member.calc
        self.group = trial.structure.groups[RAFTER]
        self.shares = Shares(member.calc, trial.structure.loaded.lots, inputs)

    def beside(self, seat: Seat) -> list[int]:
        """The stations next to the support."""
        loaded, node = self.trial.structure.loaded, seat.support.node
        return [
            int(loaded.rows([index])[end])
            for index, bar in enumerate(loaded.frame.bars)
            for end, at in ((0, bar.start), (-1, bar.end))
            if at == node
        ]

    def worst(self, seats: Sequence[Seat], effects: Callable[[Seat], Floats]) -> Worst | None:
        envelope, found = self.trial.structure.envelope, []
        strengths = np.array([self.group.strength(case) for case in envelope.cases])[:, None]
        for seat in seats:
            own = effects(seat)
            totals = envelope.totals(own) / strengths
            case, row = first_largest(totals)
            found.append(Worst(float(f"{totals[case, row]:.7g}"), seat, envelope.state(case, own[row]), row))
        return max(
            (each for each in found if each.severity > 0), key=lambda each: each.severity, default=None
        )

    def under(self, worst: Worst) -> Verification | None:
        return (
            Verification(self.member, self.group.annex).under(worst.state.case) if self.group.annex else None
        )

    def given(self, symbol: str, value: object, label: str) -> Step:
        return self.calc.given(self.calc.free_symbol(symbol), value, label)

    def step(self, symbol: str, formula: Expr, label: str, source: str = "", unit: str | None = None) -> Step:
        return self.calc.step(self.calc.free_symbol(symbol), formula, label, source=source, unit=unit)
