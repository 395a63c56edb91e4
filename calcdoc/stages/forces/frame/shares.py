"""A design value as the sum of its actions' shares, so that a calculator can follow it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, as_expr, total
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.forces.frame.envelope import State, acting
from calcdoc.stages.forces.frame.loading import Lot
from calcdoc.statics.frame_bars import Floats

_EXTRA = "Zuwachs"


@dataclass
class Inputs:
    """The steps that the solver's results rest on: the system's, and each action's loads."""

    system: list[Step] = field(default_factory=list)
    loads: dict[Action, list[Step]] = field(default_factory=dict)

    def add(self, action: Action, *steps: Step | None) -> None:
        self.loads.setdefault(action, []).extend(filter(None, steps))

    def of(self, action: Action | None = None) -> list[Step]:
        own = (
            self.loads.get(action, []) if action else [step for each in self.loads.values() for step in each]
        )
        return [*self.system, *own]


class Shares:
    """Gathers the rows of one table. Print it with `write`, before any of its formulas."""

    def __init__(self, calc: Calculation, lots: Sequence[Lot], inputs: Inputs) -> None:
        self.calc, self._lots, self._inputs = calc, lots, inputs
        self._rows: dict[tuple[str, str], dict[str, Step]] = {}

    def add(
        self, stem: str, where: str, unit: str, effects: Floats, state: State, extra: float = 0.0
    ) -> Expr:
        """`effects` are those of each lot. `extra` is what imperfections and second order add."""
        terms: list[Expr] = []
        noise = 1000 * NOISE * float(abs(effects) @ state.factors)
        values = {
            name: (numbers, float(effects[lots].sum()), self._lots[lots[0]].action)
            for name, (numbers, lots) in acting(self._lots, state).items()
        }
        row = self._row(stem, where, {name: value for name, (_, value, _) in values.items()})
        for name, (numbers, value, action) in values.items():
            if abs(value) > noise:
                row[name] = row.get(name) or self._solved(f"{stem}_{name}", value, unit, action.label, action)
                terms.append(
                    math.prod(map(as_expr, numbers[1:]), start=as_expr(numbers[0])) * row[name]
                    if numbers
                    else row[name]
                )
        if abs(extra) > noise:
            row[_EXTRA] = self._solved(f"Delta_{stem}", extra, unit, "aus Imperfektion und Verformung", None)
            terms.append(row[_EXTRA])
        return total(terms or [self.calc.amount(0.0, unit)])

    def _row(self, stem: str, where: str, values: Mapping[str, float]) -> dict[str, Step]:
        """Sums at one place share their row, as far as their shares agree."""
        row = self._rows.setdefault((stem, where), {})
        if _EXTRA in row or any(
            name in row and not math.isclose(row[name].si, v) for name, v in values.items()
        ):
            return self._row(stem, where + " ", values)
        return row

    def _solved(self, symbol: str, value: float, unit: str, label: str, action: Action | None) -> Step:
        with self.calc.hidden():
            return self.calc.solved(
                self.calc.free_symbol(symbol), value, unit, label, inputs=self._inputs.of(action)
            )

    def write(self) -> None:
        heads = list(dict.fromkeys(name for row in self._rows.values() for name in row))
        heads.sort(key=lambda name: name == _EXTRA)
        rows: list[list[CellValue]] = [
            [f"⟨{stem}⟩", where.strip(), *map(row.get, heads)]
            for (stem, where), row in self._rows.items()
            if row
        ]
        if rows:
            self.calc.table(
                ["", "Stelle", *(name if name == _EXTRA else f"aus ⟨{name}⟩" for name in heads)], rows
            )
