"""The closed list of units. kg and t are forces; SI here means N, m, K, s and radians."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from calcdoc.chain.errors import InputError, quoted, suggest
from calcdoc.chain.limits import MAX_QUANTITY_LENGTH

KILOPOND = 9.80665

Exponent = int | Fraction


class Dimension(NamedTuple):
    force: Exponent = 0
    length: Exponent = 0
    temperature: Exponent = 0
    time: Exponent = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(self[0] + other[0], self[1] + other[1], self[2] + other[2], self[3] + other[3])

    def over(self, other: "Dimension") -> "Dimension":
        return Dimension(self[0] - other[0], self[1] - other[1], self[2] - other[2], self[3] - other[3])

    def power(self, exponent: Exponent) -> "Dimension":
        return Dimension(self[0] * exponent, self[1] * exponent, self[2] * exponent, self[3] * exponent)

    @property
    def recorded(self) -> list[float]:
        """Time is left out where it is 0, as in the records from before it was a dimension."""
        return [int(p) if p.denominator == 1 else float(p) for p in (self if self.time else self[:3])]

    @property
    def name(self) -> str:
        return _DIMENSION_NAMES.get(self) or f"a quantity in {unit_text(self, 'N', 'm')}"


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
MOMENT = Dimension(1, 1)
LINE_LOAD = Dimension(1, -1)
STRESS = Dimension(1, -2)
UNIT_WEIGHT = Dimension(1, -3)
TEMPERATURE = Dimension(temperature=1)
AREA = Dimension(length=2)
FREQUENCY = Dimension(time=-1)

_DIMENSION_NAMES = {
    NUMBER: "a pure number",
    FORCE: "a force",
    LENGTH: "a length",
    MOMENT: "a moment",
    LINE_LOAD: "a force per length",
    STRESS: "a force per area",
    UNIT_WEIGHT: "a force per volume",
    TEMPERATURE: "a temperature difference",
    FREQUENCY: "a frequency",
    Dimension(time=1): "a time",
    AREA: "an area",
    Dimension(length=3): "a length³",
    Dimension(length=4): "a length⁴",
}

FORCES = {"kg": KILOPOND, "t": 1e3 * KILOPOND, "kp": KILOPOND, "Mp": 1e3 * KILOPOND}
FORCES |= {"N": 1.0, "kN": 1e3, "MN": 1e6}
LENGTHS = {"mm": 1e-3, "cm": 1e-2, "dm": 1e-1, "m": 1.0}
_MOMENTS = [("kg", "cm"), ("kg", "m"), ("t", "cm"), ("t", "m")]
_MOMENTS += [("N", "mm"), ("N", "m"), ("kN", "cm"), ("kN", "m")]


@dataclass(frozen=True, slots=True)
class Unit:
    """`force` and `length` name the first force and length unit that it is made of, if any."""

    text: str
    factor: float
    dimension: Dimension
    force: str | None = None
    length: str | None = None

    @property
    def is_angle(self) -> bool:
        return self.text == "°"

    @property
    def is_area_per_length(self) -> bool:
        """Like cm²/m: a length by its dimension, though nobody reads it as one."""
        return self.dimension == LENGTH and "²/" in self.text and not self.force


def _made_of(text: str, force: str | None, length: str, power: int, multiple: float = 1.0) -> Unit:
    factor = multiple * (FORCES[force] if force else 1.0) * LENGTHS[length] ** power
    return Unit(text, factor, Dimension(1 if force else 0, power), force, length)


ONE = Unit("", 1.0, NUMBER)
DEGREE = Unit("°", math.pi / 180, NUMBER)
NAMED_UNITS = {
    **{name: Unit(name, factor, FORCE, force=name) for name, factor in FORCES.items()},
    **{name: _made_of(name, None, name, 1) for name in LENGTHS},
    **{force + length: _made_of(force + length, force, length, 1) for force, length in _MOMENTS},
    "Pa": _made_of("Pa", "N", "m", -2),
    "kPa": _made_of("kPa", "kN", "m", -2),
    "MPa": _made_of("MPa", "N", "mm", -2),
    "GPa": _made_of("GPa", "kN", "mm", -2),
    "lfm": _made_of("m", None, "m", 1),
    "lfdm": _made_of("m", None, "m", 1),
    "qcm": _made_of("cm²", None, "cm", 2),
    "qm": _made_of("m²", None, "m", 2),
    "ccm": _made_of("cm³", None, "cm", 3),
    "cbm": _made_of("m³", None, "m", 3),
    "°": DEGREE,
    "Grad": DEGREE,
    "K": Unit("K", 1.0, TEMPERATURE),
    "s": Unit("s", 1.0, Dimension(time=1)),
    "Hz": Unit("Hz", 1.0, FREQUENCY),
    "%": Unit("%", 1e-2, NUMBER),
    "‰": Unit("‰", 1e-3, NUMBER),
}
_MISSPELT = {"ton": "t", "tonne": "t", "tonnen": "t", "to": "t", "mt": "tm", "mkg": "kgm", "cmkg": "kgcm"}
_MISSPELT |= {"deg": "°", "kgf": "kg", "meter": "m", "°c": "K"}

_RAISED = str.maketrans("0123456789-.", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FACTOR = re.compile(r"([A-Za-z°%‰]+)(?:\^?(-?[1-9]))?")


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read `kN`, `cm4`, `kg/cm²`, `kN*m`, `1/K` or `kg/(m·K)`."""
    if not text.strip():
        return ONE
    plain = text[: MAX_QUANTITY_LENGTH + 1].translate(_LOWERED).replace("**", "^")
    above, *below = (part.strip() for part in plain.split("/"))
    if len(text) > MAX_QUANTITY_LENGTH:
        raise _unreadable(text)
    numerator = [] if below and above in ("", "1") else _factors(above, text)
    denominator = []
    for part in below:
        bracketed = part.startswith("(") and part.endswith(")")
        factors = _factors(part[1:-1] if bracketed else part, text)
        if len(factors) > 1 and not bracketed:
            raise InputError(
                f"the unit {quoted(text)} has two readings",
                "Put a product below the line in brackets, as in kg/(m*K), or write it before the slash.",
            )
        denominator += factors
    return _combine(numerator, denominator, text)


def _factors(product: str, whole: str) -> list[tuple[Unit, int]]:
    factors = []
    for word in re.split(r"\s*[*·⋅]\s*|\s+", product.strip()):
        match = _FACTOR.fullmatch(word)
        if not match:
            raise _unreadable(whole)
        name, power = match[1], int(match[2] or 1)
        if name not in NAMED_UNITS:
            raise InputError(
                f"unknown unit {quoted(name)}", suggest(_MISSPELT.get(name.lower(), name), NAMED_UNITS)
            )
        unit = NAMED_UNITS[name]
        if power != 1 and unit.dimension == MOMENT:
            # As engineers read it: kNm² is kN·m², a bending stiffness.
            factors += [(NAMED_UNITS[str(unit.force)], 1), (NAMED_UNITS[str(unit.length)], power)]
        else:
            factors.append((unit, power))
    return factors


def _combine(above: list[tuple[Unit, int]], below: list[tuple[Unit, int]], whole: str) -> Unit:
    factors = above + [(unit, -power) for unit, power in below]
    if len(factors) > 4:
        raise _unreadable(whole)
    factor, dimension = 1.0, NUMBER
    for unit, power in factors:
        factor *= unit.factor**power
        dimension = dimension.times(unit.dimension.power(power))
    return Unit(
        _fraction([_raised(u.text, p) for u, p in above], [_raised(u.text, p) for u, p in below]),
        factor,
        dimension,
        next((unit.force for unit, _ in factors if unit.force), None),
        next((unit.length for unit, _ in reversed(factors) if unit.length), None),
    )


def _unreadable(text: str) -> InputError:
    return InputError(f"{quoted(text)} is not a unit", "Write it like m, cm4, kg/cm² or kN*m.")


def _raised(name: str, power: Exponent) -> str:
    if power == 1:
        return name
    if power.denominator != 1:
        return f"{name}^({power})"
    base = name if name.isalpha() else f"({name})"
    return base + str(power).translate(_RAISED)


def _fraction(above: list[str], below: list[str]) -> str:
    top = "·".join(above)
    if not below:
        return top
    return f"{top or 1}/{below[0] if len(below) == 1 else '(' + '·'.join(below) + ')'}"


def unit_text(dimension: Dimension, force: str, length: str) -> str:
    if dimension == MOMENT and force + length in NAMED_UNITS:
        return force + length
    if dimension == FREQUENCY:
        return "Hz"
    powers = list(zip((force, length, "K", "s"), dimension, strict=True))
    return _fraction(
        [_raised(n, p) for n, p in powers if p > 0], [_raised(n, -p) for n, p in powers if p < 0]
    )


@lru_cache(maxsize=1024)
def coherent_unit(dimension: Dimension, force: str, length: str) -> Unit:
    """The unit of `dimension` that is made of just this force unit and this length unit."""
    factor = math.pow(FORCES[force], dimension.force) * math.pow(LENGTHS[length], dimension.length)
    return Unit(
        unit_text(dimension, force, length),
        factor,
        dimension,
        force if dimension.force else None,
        length if dimension.length else None,
    )
