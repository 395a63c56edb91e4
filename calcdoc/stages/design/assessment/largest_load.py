"""The largest imposed load that a member carries, found by running its checks on scaled loads."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.checks import Check
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.design.assessment.comparison import TITLES
from calcdoc.stages.fields import RulesName
from calcdoc.stages.loads.recording import Load

Trial = Callable[[float], Calculation]
"""All checks with the imposed loads times a factor."""

Checks = Callable[[float], Sequence[Check]]

_TAGS = {"historic": "alt", "eurocode": "EC"}
_MOST_COLUMNS = 3
_LARGEST_FACTOR = 1e6
_PRECISION = 1e-4
_PRINT_MARGIN = 5e-4  # a load printed to four digits must pass when it is typed back in


class Limit(NamedTuple):
    """`check` is what fails next; the factor is 0 if it fails even without imposed load."""

    factor: float
    check: str


def report_largest_loads(calc: Calculation, loads: Sequence[Load], trials: Mapping[RulesName, Trial]) -> None:
    imposed = list(
        dict.fromkeys(q.per_area or q.value for q in loads if q.action.kind == "imposed" and q.value.si)
    )
    if not imposed:
        calc.text("Die Position trägt keine Nutzlast; eine größte Nutzlast ist deshalb nicht ermittelt.")
        return
    shown = imposed[:_MOST_COLUMNS]
    rows: list[list[CellValue]] = [["angesetzt", "", None, *shown, ""]]
    for name, trial in trials.items():
        checks = _all_checks(trial)
        strength = _only_strength(checks)
        scopes = [("alle Nachweise", "", checks)]
        scopes += [("nur Tragfähigkeit", "_T", strength)] if len(strength(1.0)) < len(checks(1.0)) else []
        for scope, suffix, selected in scopes:
            cells = _record(calc, name, suffix, scope, largest_factor(selected), imposed)
            rows.append([TITLES[name], scope, *cells])
    calc.text(
        "Alle Nutzlasten sind mit ⟨kappa⟩ vervielfacht, bis ein Nachweis gerade noch erfüllt ist; "
        "die übrigen Lasten und eine etwaige Einzellast ⟨Q_k⟩ bleiben."
    )
    heads = ["Regelwerk", "Umfang", "⟨kappa⟩", *(f"⟨{load.symbol}⟩" for load in shown), "begrenzt durch"]
    calc.table(heads, rows, "Größte Nutzlast, nur für dieses Bauteil, nicht für seine Unterstützungen")


def largest_factor(checks: Checks) -> Limit | None:
    """By false position, with every third step a bisection. None if no imposed load makes a check fail."""

    def passes(factor: float) -> bool:
        return all(check.ok for check in checks(factor))

    def utilisation(factor: float) -> float:
        return max((check.utilisation or 0.0 for check in checks(factor)), default=0.0)

    def culprit(factor: float) -> str:
        failed = [check for check in checks(factor) if not check.ok]
        return max(failed, key=lambda check: check.utilisation or math.inf).name

    low, high = 0.0, 1.0
    while passes(high):
        low, high = high, 4 * high
        if high > _LARGEST_FACTOR:
            return None
    if not passes(low):
        return Limit(0.0, culprit(low))
    rounds = 0
    while high - low > (close := _PRECISION * max(high, _PRECISION)):
        rounds, rise = rounds + 1, utilisation(high) - utilisation(low)
        share = (1 - utilisation(low)) / rise if rise > 0 and rounds % 3 else 0.5
        guess = min(max(low + share * (high - low), low + close / 2), high - close / 2)
        low, high = (guess, high) if passes(guess) else (low, guess)
    return Limit(low, culprit(high))


def _all_checks(trial: Trial) -> Checks:
    return cache(lambda factor: trial(factor).checks)


def _only_strength(checks: Checks) -> Checks:
    return lambda factor: [check for check in checks(factor) if not check.serviceability]


def _record(
    calc: Calculation, name: RulesName, suffix: str, scope: str, limit: Limit | None, imposed: Sequence[Step]
) -> list[CellValue]:
    shown, about = imposed[:_MOST_COLUMNS], f"{TITLES[name]}, {scope}"
    if limit is None:
        return [None, *(None for _ in shown), "keine Grenze gefunden"]
    tag, result = _TAGS[name] + suffix, name + ("_strength" if suffix else "")
    with calc.hidden():
        label = f"Größter Faktor der Nutzlast, {about}"
        factor = calc.solved(f"kappa_{tag}", limit.factor * (1 - _PRINT_MARGIN), "", label, inputs=imposed)
        largest = [
            calc.step(calc.free_symbol(f"q_max_{tag}"), factor * load, f"Größte Nutzlast, {about}")
            for load in shown
        ]
    calc.publish(factor, f"kappa_{result}")
    calc.publish(largest[0], f"q_max_{result}")
    return [factor, *largest, limit.check if limit.factor else f"{limit.check}, schon ohne Nutzlast"]
