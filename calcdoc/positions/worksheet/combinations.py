"""The combination of a worksheet's loads that governs a step."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from calcdoc.chain.actions import PERMANENT, Action, choices
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.positions.worksheet.entry_model import Situation
from calcdoc.positions.worksheet.loads import Parts
from calcdoc.rules.effects import Combination, Factors
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import (
    characteristic,
    combined,
    fundamental,
    permanent_only,
    quasi_permanent,
)
from calcdoc.rules.eurocode.parameters import durations
from calcdoc.rules.eurocode.standards import EC0, EC0_NA

_AGAINST_OVERTURNING = Factors(1.1, 0.9)


@dataclass(frozen=True)
class Case:
    """`k_mod` names its parameter. In `signs`, a load has 1 for its largest value and -1 for its least."""

    combination: Combination
    source: str = ""
    k_mod: str | None = None
    signs: tuple[tuple[str, float], ...] = ()


def cases(
    annex: Annex | None, actions: Sequence[Action], situation: Situation, service_class: str | None
) -> list[Case]:
    """Without an annex the rules are historic, and no load has a factor."""
    if situation == "permanent":
        return [Case(permanent_only())]
    if annex is None:
        return [Case(Combination.characteristic(chosen)) for chosen in choices(actions)]
    if situation == "characteristic":
        return [Case(each, f"{EC0}, Gl. 6.14b") for each in characteristic(annex, actions)]
    if situation == "quasi-permanent":
        return [Case(quasi_permanent(annex, chosen), f"{EC0}, Gl. 6.16b") for chosen in choices(actions)]
    found = []
    for case in fundamental(annex, actions, by_duration=service_class is not None):
        combination, source = case.combination, case.source
        if situation == "equilibrium" and case.situation == "persistent":
            combination = replace(
                combination, factors={**combination.factors, PERMANENT: _AGAINST_OVERTURNING}
            )
            source = f"{EC0_NA}, Tab. NA.A.1.2(A)"
        k_mod = service_class and f"k_mod_{service_class}_{durations()[case.duration][0]}"
        if combination.single_load is None:
            found.append(Case(combination, source, k_mod))
    return found


def governing_case(
    found: Sequence[Case], loads: Mapping[str, Parts], severity: Callable[[Case, dict[str, Quantity]], float]
) -> Case:
    """Each load may be at its largest or least, whatever the others do. Of equals the first governs."""
    ranges = {name: {p.action: (p.least.si, p.largest.si) for p in parts} for name, parts in loads.items()}
    rated = []
    for case in found:
        ends = [
            [(name, sign, combined(case.combination, ranges[name], sign)) for sign in (1.0, -1.0)]
            for name in loads
        ]
        for corner in product(*ends):
            values = {name: Quantity(si, loads[name][0].largest.unit) for name, _, si in corner}
            rated.append((severity(case, values), case, corner))
    worst = max(rating for rating, _, _ in rated)
    case, corner = next(each[1:] for each in rated if each[0] >= worst - NOISE * abs(worst))
    return replace(case, signs=tuple((name, sign) for name, sign, _ in corner))
