"""pint quantities in and out of the Python API. pint is slow to import, so that waits for first use."""

from functools import cache
from typing import Any

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.numbers import require_in_range, without_noise
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.units import NAMED_UNITS, Unit, parse_unit

_PINT_NAMES = {"°": "degree", "%": "percent", "‰": "permille"}
_BASES = ("N", "m", "K", "s")


@cache
def registry() -> Any:
    """A registry of our units alone: in pint's own, kg is a mass and kNm a yarn count."""
    import pint

    units: Any = pint.UnitRegistry(None)
    for definition in ("N = [force]", "m = [length]", "K = [temperature]", "s = [time]", "radian = []"):
        units.define(definition)
    for name, unit in NAMED_UNITS.items():
        if name not in _BASES:
            bases = "".join(f" * {b} ** {p}" for b, p in zip(_BASES, unit.dimension, strict=True) if p)
            units.define(f"{_PINT_NAMES.get(name, name)} = {unit.factor!r}{bases}")
    return units


def to_pint(si: float, unit: Unit) -> Any:
    text = _PINT_NAMES.get(unit.text, unit.text).replace("^", "**")
    return registry().Quantity(si / unit.factor, text)


def from_pint(value: Any) -> Quantity:
    """Take a quantity of any registry by the names of its units, so that kg and t are forces here too."""
    ours = {name: sign for sign, name in _PINT_NAMES.items()} | {"deg": "°"}
    factors = []
    for name, power in value.unit_items():
        short = name if name in NAMED_UNITS or name in ours else f"{type(value)(1, name).units:~}"
        if power != int(power):
            raise InputError(f"{quoted(value)} has a fractional unit", "Give the value before the root.")
        factors.append((ours.get(short, short), int(power)))
    above = "*".join(name if power == 1 else f"{name}^{power}" for name, power in factors if power > 0)
    below = "".join(f"/{name}^{-power}" for name, power in factors if power < 0)
    unit, number = parse_unit(above + below), require_in_range(float(value.magnitude))
    return Quantity(number * unit.factor, unit, without_noise(number))
