"""The arithmetic of a format-1 record, written a second time.

It imports nothing that computes, so that a fault in the calculation cannot vouch for itself.
What cannot be evaluated raises ValueError or ArithmeticError.
"""

import math
import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest

from calcdoc.chain.record import Tree

SAME = 1e-9
_ZERO = 1e-12
_TINY, _HUGE = 1e-100, 1e100

Powers = tuple[float, ...]


def evaluate(tree: Tree, values: Mapping[str, float]) -> float:
    op = tree["op"]
    if op == "step":
        return values[tree["id"]]
    if op in ("number", "quantity"):
        return float(tree["si"] if op == "quantity" else tree["value"])
    value = float(OPERATIONS[op](*[evaluate(arg, values) for arg in tree.get("args", ())]))
    if not abs(value) < _HUGE:
        raise OverflowError("the result is too large")
    return value if abs(value) >= _TINY else 0.0


def judge(left: float, relation: str, right: float) -> tuple[bool, float | None]:
    """Verdict and utilisation of an inequality."""
    small, large = (left, right) if relation.startswith("<") else (right, left)
    if math.isclose(small, large, rel_tol=SAME):
        return relation.endswith("="), 1.0 if large else None
    if large > 0:
        return small < large, max(small / large, 0.0)
    return small < large, large / small if small < 0 and large < 0 else None


def holds(left: float, relation: str, right: float) -> bool:
    return math.isclose(left, right, rel_tol=SAME) if relation == "=" else judge(left, relation, right)[0]


def _cancelled(value: float, scale: float) -> float:
    return value if abs(value) > _ZERO * scale else 0.0


def _power(base: float, exponent: float) -> float:
    return math.pow(base, round(exponent) if abs(exponent - round(exponent)) <= _ZERO else exponent)


def _clamped(x: float) -> float:
    return max(-1.0, min(1.0, x)) if abs(x) <= 1 + _ZERO else x


OPERATIONS: dict[str, Callable[..., float]] = {
    "pi": lambda: math.pi,
    "add": lambda *terms: _cancelled(math.fsum(terms), max(map(abs, terms))),
    "mul": lambda *factors: math.prod(factors),
    "neg": lambda x: -x,
    "div": lambda above, below: above / below,
    "pow": _power,
    "sqrt": math.sqrt,
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "sin": lambda x: _cancelled(math.sin(x), min(abs(x), 1)),
    "cos": lambda x: _cancelled(math.cos(x), 1),
    "tan": lambda x: _cancelled(math.tan(x), abs(x)),
    "cot": lambda x: _cancelled(math.cos(x), 1) / _cancelled(math.sin(x), min(abs(x), 1)),
    "asin": lambda x: math.asin(_clamped(x)),
    "acos": lambda x: math.acos(_clamped(x)),
    "atan": math.atan,
    "exp": math.exp,
    "ln": math.log,
    "ceil": lambda x: math.ceil(x - SAME * abs(x)),
    "floor": lambda x: math.floor(x + SAME * abs(x)),
    "round": lambda x: math.copysign(math.floor(abs(x) * (1 + SAME) + 0.5), x),
}

_FORCES = {"N": 1.0, "kN": 1e3, "MN": 1e6, "kg": 9.80665, "kp": 9.80665, "t": 9806.65, "Mp": 9806.65}
_LENGTHS = {"mm": 1e-3, "cm": 1e-2, "dm": 1e-1, "m": 1.0}
_UNITS: dict[str, tuple[float, Powers]] = {
    **{name: (size, (1, 0, 0)) for name, size in _FORCES.items()},
    **{name: (size, (0, 1, 0)) for name, size in _LENGTHS.items()},
    **{f + l: (_FORCES[f] * _LENGTHS[l], (1, 1, 0)) for f in _FORCES for l in _LENGTHS},
    **{name: (1e3**n, (1, -2, 0)) for n, name in enumerate(("Pa", "kPa", "MPa", "GPa"))},
    "K": (1.0, (0, 0, 1)),
    "s": (1.0, (0, 0, 0, 1)),
    "Hz": (1.0, (0, 0, 0, -1)),
    "°": (math.pi / 180, (0, 0, 0)),
    "%": (1e-2, (0, 0, 0)),
    "‰": (1e-3, (0, 0, 0)),
    "1": (1.0, (0, 0, 0)),
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LOWERED = str.maketrans(_RAISED, "0123456789-")
_FACTOR = re.compile(rf"(\([^()]+\)|[A-Za-z°%‰]+|1)(?:([{_RAISED}]+)|\^\((-?[0-9]+/[0-9]+)\))?·?")
_DIVIDER = re.compile(r"/(?![0-9])")
_PRINTED = re.compile(r"−?[0-9]{1,3}(?:\u202f[0-9]{3})*(?:,([0-9]+))?")


@lru_cache(maxsize=1024)
def unit_size(text: str) -> tuple[float, Powers]:
    """The SI value of one printed unit, and its powers of force, length, temperature and, if any, time."""
    above, *below = _DIVIDER.split(text, 1)
    divisor = "".join(below)
    divisor = divisor[1:-1] if divisor.startswith("(") and "·" in divisor else divisor
    size, powers = 1.0, [0.0, 0.0, 0.0, 0.0]
    for product, sign in ((above, 1), (divisor, -1)):
        if len(product) > 100 or _FACTOR.sub("", product):
            raise ValueError(f"unknown unit {text[:40]!r}")
        for name, raised, fraction in _FACTOR.findall(product):
            if name[0] != "(" and name not in _UNITS:
                raise ValueError(f"unknown unit {text[:40]!r}")
            one, own = unit_size(name[1:-1]) if name[0] == "(" else _UNITS[name]
            n = sign * float(Fraction(raised.translate(_LOWERED) or fraction or 1))
            size *= one**n
            powers = [total + n * power for total, power in zip_longest(powers, own, fillvalue=0.0)]
    if not _TINY < size < _HUGE:
        raise ValueError(f"unknown unit {text[:40]!r}")
    return size, tuple(powers if powers[3] else powers[:3])


def is_rounding_of(text: str, value: float) -> bool:
    """Whether a printed number is the value, rounded to its last digit and to no fewer than three."""
    printed = _PRINTED.fullmatch(text)
    if not printed:
        return False
    number = float(text.replace("−", "-").replace("\u202f", "").replace(",", "."))
    half_digit = min(0.5 * 0.1 ** len(printed[1] or ""), 0.005 * abs(value))
    return abs(number - value) <= half_digit + 1e-11 * abs(value)
