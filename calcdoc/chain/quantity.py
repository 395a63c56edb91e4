"""A number with a unit, as written by the user or taken from a table."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.numbers import (
    format_decimal,
    format_fixed,
    format_number,
    parse_decimal,
    plain_signs,
    require_in_range,
    without_noise,
)
from calcdoc.chain.units import ONE, Dimension, Unit, parse_unit

# The look-ahead keeps the 1 of "1/K" out of the number.
_LEADING_NUMBER = re.compile(r"[+-]? ?[0-9.,]+(?: (?!1 ?/)[0-9.,]+)*(?:[eE][+-]?[0-9]+)?")


@dataclass(frozen=True, slots=True, eq=False)
class Derivation:
    """The formula that an input was written as, and the value that it gave."""

    formula: Any  # a formulas.scope.Scoped, which is built on this module
    si: float


@dataclass(frozen=True, slots=True)
class Quantity:
    """`written` holds the digits of the input, if it was written down; `origin` says where."""

    si: float
    unit: Unit
    written: Decimal | None = None
    origin: Origin | None = field(default=None, compare=False)
    derivation: Derivation | None = field(default=None, compare=False, repr=False)

    @classmethod
    def from_si(cls, si: float, unit: str | Unit) -> "Quantity":
        return cls(si, parse_unit(unit) if isinstance(unit, str) else unit)

    @property
    def value(self) -> float:
        return float(without_noise(self.si / self.unit.factor))

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    @property
    def number(self) -> str:
        """The number as printed: in full if it was written down, else rounded."""
        return format_number(self.value) if self.written is None else format_decimal(self.written)

    def __str__(self) -> str:
        return with_unit(self.number, self.unit.text)


def with_unit(number: str, unit: str) -> str:
    return number + unit if unit in ("", "°") else f"{number}\u00a0{unit}"


def metres(length: float) -> str:
    """For texts and drawings: to the centimetre, or to the millimetre where it has some."""
    return with_unit(format_fixed(length, 3 if round(length * 1000) % 10 else 2), "m")


def quantity(value: str | float, origin: Origin | None = None) -> Quantity:
    """Read "4,5 m", or take a pure number."""
    if not isinstance(value, str):
        number = require_in_range(float(value) if abs(value) < 1e300 else 1e300)
        return Quantity(number, ONE, without_noise(number), origin)
    text = plain_signs(value).strip()
    leading = _LEADING_NUMBER.match(text)
    if not leading:
        raise InputError(f"{quoted(value)} does not start with a number", 'Write it like "4,5 m".')
    written, unit = parse_decimal(leading[0]), parse_unit(text[leading.end() :].strip())
    return Quantity(require_in_range(float(written) * unit.factor), unit, written, origin)
