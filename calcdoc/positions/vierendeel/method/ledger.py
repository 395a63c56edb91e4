"""Where the method writes its values down: as plain numbers here, as steps in `RecordedLedger`."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from calcdoc.positions.vierendeel.girder import Side

# A float, an array with one entry a load case, or a recorded term. The ints 0 and 1 stand for what is
# absent (no load, no neighbour, no slope) and drop out of a printed formula.
Value: TypeAlias = Any


class Ledger:
    """Computes without recording. Influence lines and trial sections use it."""

    def panel(self, index: int, side: Side | None = None) -> "Entry":
        return Entry(self, index + 1, shown=False)

    def post(self, index: int) -> "Entry":
        return Entry(self, index + 1, shown=False)

    def around(self, index: int, *, before: bool = False) -> "Entry":
        """A value that the panel on its left needs too and, with `before`, the one on its right."""
        return Entry(self, index + 1, shown=False)

    def end_panel(self, index: int) -> "Entry":
        return Entry(self, index + 1, shown=index == 0)

    def loaded_post(self, index: int, side: Side) -> "Entry":
        return Entry(self, index + 1, shown=False)

    def girder(self) -> "Entry":
        return Entry(self, 0, shown=True)

    def function(self, name: str, argument: Value) -> Value:
        return getattr(np, name)(argument)

    def number(self, value: Value) -> Any:
        return value

    def formula(self, entry: "Entry", symbol: str, value: Value, label: str, source: str, unit: str) -> Value:
        return value

    def solution(
        self,
        entry: "Entry",
        symbol: str,
        si: Any,
        label: str,
        source: str,
        unit: str,
        inputs: Iterable[Value],
    ) -> Value:
        return si

    def control(self, entry: "Entry", name: str, left: Value, right: Value, source: str) -> None:
        """Put a solution back into its equation."""


@dataclass(frozen=True)
class Entry:
    """Writes the values of one panel or post. `#` in a symbol stands for its number."""

    ledger: Ledger
    number: int
    shown: bool
    copies: bool = False  # whether a value that merely repeats another gets a step too

    @property
    def quiet(self) -> "Entry":
        """For values that are printed in a table only."""
        return Entry(self.ledger, self.number, shown=False)

    def __call__(self, symbol: str, value: Value, label: str, source: str = "", unit: str = "") -> Value:
        return self.ledger.formula(self, symbol, value, label, source, unit)

    def solved(
        self, symbol: str, si: Any, label: str, source: str, unit: str, inputs: Iterable[Value]
    ) -> Value:
        return self.ledger.solution(self, symbol, si, label, source, unit, inputs)

    def control(self, name: str, left: Value, right: Value, source: str) -> None:
        self.ledger.control(self, name, left, right, source)


def absent(value: Value) -> bool:
    return isinstance(value, int) and value == 0
