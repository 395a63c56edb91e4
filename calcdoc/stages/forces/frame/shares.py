"""A design value as the sum of its actions' shares, so that a calculator can follow it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import reduce

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, as_expr, total
from calcdoc.chain.numbers import NOISE, format_full, format_number
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.forces.frame.envelope import State, acting
from calcdoc.stages.forces.frame.loading import Lot
from calcdoc.statics.frame_bars import Floats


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


@dataclass(frozen=True, kw_only=True)
class Sum:
    """`effects` are those of each lot. `extra` is what imperfections and second order add."""

    symbol: str
    label: str
    where: str
    unit: str
    effects: Floats
    state: State
    extra: float = 0.0
    source: str = ""


class Shares:
    """The full form writes each sum out. The short one has them in the table that `write` prints."""

    def __init__(self, calc: Calculation, lots: Sequence[Lot], inputs: Inputs) -> None:
        self.calc, self._lots, self._inputs = calc, lots, inputs
        self._rows: list[list[CellValue]] = []
        self._known: dict[tuple[str, str, float], Step] = {}
        self._sources: dict[str, None] = {}

    def add(self, wanted: Sum) -> Step:
        """By size."""
        calc, stem = self.calc, wanted.symbol.partition("_")[0]
        noise = 1000 * NOISE * float(abs(wanted.effects) @ wanted.state.factors)
        terms: list[tuple[Sequence[float], Step, str]] = []
        with calc.detailed():
            for name, (numbers, lots) in acting(self._lots, wanted.state).items():
                value, action = float(wanted.effects[lots].sum()), self._lots[lots[0]].action
                if abs(value) > noise:
                    terms.append((numbers, self._share(f"{stem}_{name}", value, wanted, action), name))
            if abs(wanted.extra) > noise:
                terms.append(((), self._share(f"Delta_{stem}", wanted.extra, wanted, None), "Delta"))
            products = [reduce(Expr.__mul__, [*map(as_expr, numbers), step]) for numbers, step, _ in terms]
            formula = total(products or [calc.amount(0.0, wanted.unit)])
            is_negative = si_of(formula) < 0
            step = calc.step(
                calc.free_symbol(wanted.symbol),
                abs(formula) if is_negative else formula,
                wanted.label,
                source=wanted.source,
                unit=terms[0][1].unit.text if terms else None,
            )
        working = " + ".join(
            _term(numbers, share.si / step.unit.factor, name) for numbers, share, name in terms
        )
        self._rows.append(
            [wanted.where, f"|{working}|" if is_negative else working, f"⟨{step.symbol}⟩", step]
        )
        self._sources[wanted.source] = None
        return step

    def _share(self, symbol: str, value: float, wanted: Sum, action: Action | None) -> Step:
        calc, key = self.calc, (symbol, wanted.where, value)
        if key not in self._known:
            label = f"{wanted.where}: {action.label if action else 'aus Imperfektion und Verformung'}"
            self._known[key] = calc.solved(
                calc.free_symbol(symbol), value, wanted.unit, label, inputs=self._inputs.of(action)
            )
        return self._known[key]

    def write(self) -> None:
        if self._rows:
            with self.calc.brief():
                self.calc.table(
                    ["Stelle", "Anteile der Einwirkungen", "", ""],
                    self._rows,
                    source="; ".join(filter(None, self._sources)),
                )


def _term(numbers: Sequence[float], value: float, name: str) -> str:
    number = f"({format_number(value)})" if value < 0 else format_number(value)
    return "·".join([*map(format_full, numbers), number]) + f"\u00a0[⟨{name}⟩]"
