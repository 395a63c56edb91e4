"""Sizes of riveted work: recorded as the user gave them or as they were chosen, and written in mm."""

import math
from collections.abc import Iterable
from itertools import pairwise

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import NOISE, format_full
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step


def mm(length: float) -> str:
    return format_full(round(length * 1000, 1))


def flat_name(width: float, thickness: float) -> str:
    return f"{mm(width)} × {mm(thickness)}"


def evenly_between(places: Iterable[float], spacing: float) -> list[float]:
    """The further places that part each gap into equal fields no longer than `spacing`."""
    found = []
    for start, end in pairwise(sorted(places)):
        fields = math.ceil((end - start) / spacing * (1 - NOISE))
        found += [start + (end - start) * index / fields for index in range(1, fields)]
    return found


def record_size(calc: Calculation, symbol: str, given: Quantity | None, chosen: float, label: str) -> Step:
    if given is None:
        given, label = Quantity.from_si(chosen, "cm"), f"{label}, gewählt"
    return calc.given(calc.free_symbol(symbol), given, label, unit="cm")


def record_count(calc: Calculation, symbol: str, given: int | None, chosen: int, label: str) -> Step:
    if given is None:
        given, label = chosen, f"{label}, gewählt"
    return calc.given(calc.free_symbol(symbol), given, label)
