"""Substitutions for a strip of slab or wall: 2,57 cm²/m stays as it is, and the metre runs along."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice, product

from calcdoc.chain.errors import InputError
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.record import Tree
from calcdoc.chain.units import LENGTH, NUMBER, Unit, coherent_unit, parse_unit
from calcdoc.report.formula.trees import Amount, key_of, value_with
from calcdoc.report.formula.unit_pair import unit_in

_SECTION_PER_METRE = re.compile("(mm|cm)[²³⁴]/m")
_CUSTOMARY_FORCE = {("N", "cm"): "kN", ("MN", "cm"): "kN", ("kN", "mm"): "N", ("MN", "mm"): "N"}
_MOST_TRIALS = 256


@dataclass(frozen=True, slots=True)
class StripUnits:
    """The units of the inputs by their keys, and that in which the retyped numbers come out."""

    inputs: dict[str, Unit]
    result: Unit


def strip_units(tree: Tree, amounts: Mapping[str, Amount], result: Amount) -> StripUnits | None:
    """None if no value is a section's per metre, or if no choice of units lets the bare numbers agree."""
    units = [*(amount.unit for amount in amounts.values()), result.unit]
    length = next((found[1] for unit in units if (found := _SECTION_PER_METRE.fullmatch(unit.text))), None)
    if length is None or not result.si:
        return None
    force = next((unit.force for unit in reversed(units) if unit.force), "kN")
    pair = _CUSTOMARY_FORCE.get((force, length), force), length
    choices = [_readings(unit, pair) for unit in units]
    if _SECTION_PER_METRE.fullmatch(result.unit.text):
        choices[-1].append(coherent_unit(result.unit.dimension, *pair))
    trials = ((inputs, out) for out in choices[-1] for inputs in islice(product(*choices[:-1]), _MOST_TRIALS))
    for inputs, outcome in trials:
        trial = dict(zip(amounts, inputs, strict=True))
        if math.isclose(_retyped(tree, amounts, trial) * _size(outcome), result.si, rel_tol=NOISE):
            return StripUnits(trial, outcome)
    return None


def _readings(unit: Unit, pair: tuple[str, str]) -> list[Unit]:
    """A length may be the width of the strip, and any "/m" may be per metre of it. The nearest first."""
    plain = unit_in(unit, pair)
    if unit.dimension == LENGTH and not _SECTION_PER_METRE.fullmatch(unit.text):
        return [unit, plain] if unit.text == "m" else [plain, parse_unit("m")]
    if not unit.text.endswith("/m"):
        return [plain]
    above = coherent_unit(unit.dimension.times(LENGTH), *pair)
    running = Unit(f"{above.text or 1}/m", above.factor, unit.dimension, above.force, "m")
    return [running] if _SECTION_PER_METRE.fullmatch(unit.text) else [running, plain]


def _retyped(tree: Tree, amounts: Mapping[str, Amount], units: Mapping[str, Unit]) -> float:
    try:
        return value_with(tree, lambda leaf: amounts[key_of(leaf)].si / _size(units[key_of(leaf)]))
    except InputError:
        return math.nan


def _size(unit: Unit) -> float:
    return 1.0 if unit.dimension == NUMBER and "/" not in unit.text else unit.factor
