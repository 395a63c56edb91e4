"""Numbers as Germans write them, read and printed."""

import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.limits import MAX_MAGNITUDE, MAX_QUANTITY_LENGTH

THIN_SPACE = "\u202f"
MINUS = "\u2212"
NOISE = 1e-9
"""Relative difference up to which two floats count as the same number."""

_PLAIN = str.maketrans(dict.fromkeys("\u00a0\u202f\u2009\u2007\t", " ") | dict.fromkeys("\u2212\u2013", "-"))
_SPACED = r"[1-9][0-9]{0,2}(?: [0-9]{3})+"
_DOTTED = r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+"
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_PARTS = re.compile(r"([+-]?) ?([0-9.,][0-9., ]*)([eE][+-]?[0-9]{1,3})?")
_WITH_THOUSANDS_DOTS = re.compile(rf"{_DOTTED}(?:,[0-9]+)?")
_WITH_ONE_MARK = re.compile(rf"(?:{_SPACED}|[0-9]+)(?:[.,][0-9]+)?|[.,][0-9]+")
_WIDE = Context(prec=700)


def is_same(first: float, second: float) -> bool:
    return abs(first - second) <= NOISE * max(abs(first), abs(second))


def steady(value: float, digits: int) -> float:
    """The value to `digits` significant digits, and without a negative zero.

    Values in kg often end on an exact half; rounding to 13 digits first keeps the last bit from deciding.
    Stored ticks and printed checksums depend on this staying as it is.
    """
    return float(f"{float(f'{value:.13g}'):.{digits}g}") + 0.0


def plain_signs(text: str) -> str:
    """Replace no-break spaces and typographic minus signs."""
    return text.translate(_PLAIN)


def parse_decimal(text: str) -> Decimal:
    """The number with the digits that were written, so that 5,00 prints as 5,00."""
    parts = _PARTS.fullmatch(plain_signs(text).strip()) if len(text) <= MAX_QUANTITY_LENGTH else None
    sign, digits, exponent = parts.groups("") if parts else ("", "", "")
    if _AMBIGUOUS.fullmatch(digits):
        whole, fraction = sign + digits.replace(".", ""), sign + digits.replace(".", ",")
        shortest = fraction.rstrip("0").rstrip(",")
        raise InputError(
            f"{quoted(text.strip())} has two readings: {whole} and {shortest}",
            f"Write {whole}{exponent} or {fraction}{exponent}.",
        )
    if _WITH_THOUSANDS_DOTS.fullmatch(digits):
        digits = digits.replace(".", "")
    elif not _WITH_ONE_MARK.fullmatch(digits):
        raise InputError(f"{quoted(text)} is not a number", "Write it like 4,5 or 1 400 or 1.234,5 or 2,1e6.")
    number = Decimal(sign + digits.replace(" ", "").replace(",", ".") + exponent)
    require_in_range(float(number), written_zero=number == 0)
    return number


def parse_number(text: str) -> float:
    return float(parse_decimal(text))


def require_in_range(value: float, *, written_zero: bool = True) -> float:
    if not (1 / MAX_MAGNITUDE <= abs(value) <= MAX_MAGNITUDE or (value == 0 and written_zero)):
        raise InputError(
            "the number is out of range",
            f"Use 0 or a magnitude from {1 / MAX_MAGNITUDE:g} to {MAX_MAGNITUDE:g}.",
        )
    return value


def without_noise(value: float) -> Decimal:
    """The value to twelve digits, which drops what float arithmetic added."""
    return Decimal(f"{value:.12g}")


def format_decimal(number: Decimal) -> str:
    """Decimal comma, thin-space thousands, a true minus, no exponent and no negative zero."""
    digits = f"{number.copy_abs():,f}".replace(",", THIN_SPACE).replace(".", ",")
    return MINUS + digits if number < 0 else digits


def format_fixed(value: float, decimals: int) -> str:
    return format_decimal(_to_decimals(without_noise(value), decimals))


def format_full(value: float) -> str:
    return format_decimal(without_noise(value))


def rounded(value: float, digits: int = 4) -> Decimal:
    """Round to `digits` significant digits, but never left of the comma; trailing zeros fill up to three."""
    number = without_noise(value)
    if number == 0:
        return Decimal(0)
    number = _to_decimals(number, max(0, digits - 1 - number.adjusted()))
    needed = -int(number.normalize(_WIDE).as_tuple().exponent)
    return _to_decimals(number, max(0, needed, min(digits, 3) - 1 - number.adjusted()))


def format_number(value: float, digits: int = 4) -> str:
    return format_decimal(rounded(value, digits))


def format_utilisation(utilisation: float | None) -> str:
    """Rounded up, so that 1.004 never prints as 1,00."""
    if utilisation is None:
        return "–"
    return format_fixed(math.ceil(utilisation * 100 * (1 - NOISE)) / 100, 2)


def _to_decimals(number: Decimal, decimals: int) -> Decimal:
    return number.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP, _WIDE)
