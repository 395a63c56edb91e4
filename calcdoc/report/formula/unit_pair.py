"""The one force unit and the one length unit in which all values of a substitution are written."""

import math
from collections.abc import Sequence

from calcdoc.chain.numbers import NOISE
from calcdoc.chain.units import FORCES, Unit, coherent_unit
from calcdoc.report.formula.trees import Amount

_SIBLINGS = {"kg": "t", "t": "kg", "kp": "Mp", "Mp": "kp", "N": "kN", "kN": "N", "MN": "kN"}
_ODD_PAIRS = {("kg", "mm"), ("kp", "mm"), ("t", "mm"), ("Mp", "mm"), ("kN", "mm"), ("N", "cm")}
_CONVERTED_RESULT = 3.5  # A second result weighs as much as this many converted inputs.


def same_size(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=NOISE)


def choose_pair(inputs: Sequence[Amount], result: Amount) -> tuple[str, str]:
    """The pair that converts least and gives the handiest numbers."""
    units = [result.unit, *(amount.unit for amount in inputs)]
    forces = [unit.force for unit in units if unit.force] or ["N"]
    lengths = [unit.length for unit in units if unit.length]
    pairs = [
        (force, length)
        for force in dict.fromkeys([*forces, *(_SIBLINGS[force] for force in forces)])
        for length in dict.fromkeys([*lengths, "m", "cm", "mm"])
    ]
    if all(belongs_to(unit, pairs[0]) for unit in units):
        return pairs[0]
    return min(
        pairs,
        key=lambda pair: _cost(result, pair, _CONVERTED_RESULT) + sum(_cost(a, pair, 1.0) for a in inputs),
    )


def unit_in(unit: Unit, pair: tuple[str, str]) -> Unit:
    """The unit as the pair writes it. One that is made of the pair already stays, like kNm/m."""
    coherent = coherent_unit(unit.dimension, *pair)
    of_pair = unit.force in (None, pair[0]) and unit.length in (None, pair[1]) and "Pa" not in unit.text
    return unit if of_pair and same_size(unit.factor, coherent.factor) else coherent


def belongs_to(unit: Unit, pair: tuple[str, str]) -> bool:
    """Whether the pair writes the unit alike, but for names like MPa and kp. kN/m is not N/mm."""
    same_force = not unit.force or FORCES[unit.force] == FORCES[pair[0]]
    return same_force and same_size(unit.factor, coherent_unit(unit.dimension, *pair).factor)


def _cost(amount: Amount, pair: tuple[str, str], per_conversion: float) -> float:
    if belongs_to(amount.unit, pair):
        return 0.0
    factor = coherent_unit(amount.unit.dimension, *pair).factor
    magnitude = math.floor(math.log10(abs(amount.si) / factor) + NOISE) if amount.si else 0
    leading_zeros, excess_digits = max(0, -1 - magnitude), max(0, magnitude - 5)
    is_odd = pair in _ODD_PAIRS and bool(amount.unit.dimension.force and amount.unit.dimension.length)
    return per_conversion + 3.0 * is_odd + 1.5 * leading_zeros + 0.8 * excess_digits
