"""A table that formulas look values up in."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from calcdoc.chain.errors import InputError, quoted, suggest
from calcdoc.chain.limits import MAX_TABLE_CELLS
from calcdoc.chain.numbers import is_same
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.chain.units import ONE, Unit, parse_unit

Written = str | float
_GAPS = ("-", "–", "")


@dataclass(frozen=True)
class Axis:
    """The keys of the rows or columns. `numbers` is None unless they are quantities of one kind, in order."""

    texts: tuple[str, ...]
    numbers: tuple[Quantity, ...] | None

    def index_of(self, text: str, table: str) -> int:
        if text not in self.texts:
            raise InputError(
                f"the table {quoted(table)} has no key {quoted(text)}", suggest(text, self.texts)
            )
        return self.texts.index(text)

    def around(self, key: Quantity, table: str) -> tuple[int, ...]:
        """The index of the key itself, or those of the next smaller and the next larger one."""
        keys = self.numbers
        if keys is None:
            raise InputError(
                f"the keys of the table {quoted(table)} are not numbers of one kind in order",
                "Sort them and give each its unit, or look up by a text in quotes or by a choice.",
            )
        if key.dimension != keys[0].dimension:
            raise InputError(
                f"the table {quoted(table)} takes {keys[0].dimension.name}, not {key.dimension.name}",
                f"Its keys are like {quoted(keys[-1])}.",
            )
        order = sorted(range(len(keys)), key=lambda index: keys[index].si)
        for index in order:
            if is_same(keys[index].si, key.si):
                return (index,)
        for below, above in pairwise(order):
            if keys[below].si < key.si < keys[above].si:
                return below, above
        raise InputError(
            f"{Quantity(key.si, keys[-1].unit)} lies outside the table {quoted(table)}, "
            f"which runs from {keys[order[0]]} to {keys[order[-1]]}",
            "Nothing is extrapolated. Change the value, extend the table, or cap the key with min or max.",
        )


class Table:
    """With `columns`, `values` is a list of rows. `unit` is that of bare values; "-" marks a gap."""

    def __init__(
        self,
        name: str,
        rows: Sequence[Written],
        values: Sequence[Any],
        columns: Sequence[Written] | None = None,
        *,
        unit: str = "",
        source: str = "",
        interpolate: bool = True,
    ) -> None:
        if len(rows) * len(columns or [0]) > MAX_TABLE_CELLS:
            raise InputError(f"the table has more than {MAX_TABLE_CELLS} values", "Split it.")
        self.name, self.source, self.interpolate = name, source, interpolate
        self.axes = (_axis(rows),) if columns is None else (_axis(rows), _axis(columns))
        cells = [[_cell(value, unit) for value in row] for row in _grid(values, len(rows), columns)]
        self.unit = _shared_unit([cell for row in cells for cell in row if cell])
        self._cells = [[cell and _in_unit(cell, self.unit) for cell in row] for row in cells]

    def value(self, row: int, column: int = 0) -> Quantity:
        if cell := self._cells[row][column]:
            return cell
        keys = ", ".join(axis.texts[index] for axis, index in zip(self.axes, (row, column), strict=False))
        raise InputError(f"the table {quoted(self.name)} has no value for {keys}", "Choose other keys.")


def _axis(keys: Sequence[Written]) -> Axis:
    texts = tuple(str(key) if isinstance(key, str) else str(quantity(key)) for key in keys)
    if not texts or len(set(texts)) < len(texts):
        raise InputError("a table needs keys, and none of them twice", "Check its rows and columns.")
    with suppress(InputError):
        numbers = [quantity(key) for key in keys]
        unit = _shared_unit(numbers)
        if all(a.si < b.si for a, b in pairwise(numbers)) or all(a.si > b.si for a, b in pairwise(numbers)):
            return Axis(texts, tuple(_in_unit(number, unit) for number in numbers))
    return Axis(texts, None)


def _grid(values: Sequence[Any], rows: int, columns: Sequence[Written] | None) -> Sequence[Sequence[Any]]:
    if len(values) != rows:
        raise InputError(f"the table has {rows} rows, but {len(values)} entries in values", "Give one a row.")
    if columns is None:
        if any(isinstance(value, list | tuple) for value in values):
            raise InputError("values holds lists, but the table has no columns", "Add columns.")
        return [[value] for value in values]
    for number, row in enumerate(values, 1):
        if not isinstance(row, list | tuple) or len(row) != len(columns):
            raise InputError(
                f"row {number} is not a list of {len(columns)} values", 'Give one a column; "-" marks a gap.'
            )
    return values


def _cell(value: object, unit: str) -> Quantity | None:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f"{quoted(value)} is no value of a table", 'Write it like 0.8 or "4,5 m".')
    if isinstance(value, str) and value.strip() in _GAPS:
        return None
    amount, shared = quantity(value), parse_unit(unit)
    return amount if amount.unit.text else Quantity(amount.si * shared.factor, shared, amount.written)


def _shared_unit(amounts: Sequence[Quantity]) -> Unit:
    """That of the first amount. A bare 0 fits any."""
    units = [amount.unit for amount in amounts if amount.si or amount.unit.text]
    for unit in units:
        if unit.dimension != units[0].dimension or bool(unit.text) != bool(units[0].text):
            raise InputError(
                f"the table mixes values in {units[0].text or 'no unit'} and in {unit.text or 'no unit'}",
                'Give each its unit, or all of them one with unit = "…".',
            )
    return units[0] if units else ONE


def _in_unit(amount: Quantity, unit: Unit) -> Quantity:
    return amount if amount.unit.text else Quantity(amount.si, unit, amount.written)
