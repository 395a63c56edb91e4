"""Finds the designed inputs: the first candidate that passes, or the one that makes `minimise` least."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, located
from calcdoc.chain.formulas.slips import SIGN_WARNING
from calcdoc.chain.limits import MAX_CANDIDATES, MAX_TRIED_STEPS
from calcdoc.chain.numbers import NOISE
from calcdoc.positions.worksheet.entry_model import WorksheetEntry
from calcdoc.positions.worksheet.input_values import InputValue
from calcdoc.positions.worksheet.run import Run

Candidate = dict[str, InputValue]


class Found(NamedTuple):
    """Where none `passes`, it is the candidate that came nearest, to show why."""

    values: Candidate
    passes: bool


def search(run: Run, options: Mapping[str, Sequence[InputValue]]) -> Found:
    """The last input varies fastest."""
    most = min(MAX_CANDIDATES, MAX_TRIED_STEPS // _count(run.worksheet.file.steps))
    if math.prod(map(len, options.values())) > most:
        raise InputError(
            f"the design would try more than {most} candidates for {', '.join(options)}",
            "Give one of them a value, or take larger steps.",
        )
    tried = [dict(zip(options, values, strict=True)) for values in product(*options.values())]
    goal = run.worksheet.file.minimise
    best: tuple[float, Candidate] | None = None
    failures: list[tuple[tuple[int, float], Candidate]] = []
    for candidate in tried:
        trial = _attempt(run, candidate, until_failure=True)
        if trial is None:
            continue
        if not _passes(trial.calc):
            failures.append((_nearness(trial.calc), candidate))
            continue
        if goal is None:
            return Found(candidate, True)
        with located(run.worksheet.locate(("minimise",))):
            cost = trial.evaluator.amount(goal).si
        if best is None or cost < best[0] - NOISE * abs(best[0]):
            best = cost, candidate
    if best:
        return Found(best[1], True)
    failures.sort(key=lambda failure: failure[0])
    computable = (each for _, each in reversed(failures) if _attempt(run, each, until_failure=False))
    return Found(next(computable, tried[-1]), False)


def _nearness(calc: Calculation) -> tuple[int, float]:
    """How many checks it passed before it failed, and by how little it missed."""
    if calc.ok:
        return -1, 0.0
    return sum(check.ok for check in calc.checks), -(calc.utilisation or math.inf)


def _count(entries: Sequence[WorksheetEntry]) -> int:
    return sum(1 + _count(entry.steps or ()) for entry in entries)


def _passes(calc: Calculation) -> bool:
    """Not by a minus sign, as a footing would that is too narrow for its eccentricity."""
    return calc.ok and not any(note["name"].startswith(SIGN_WARNING) for note in calc.notes)


def _attempt(run: Run, candidate: Candidate, *, until_failure: bool) -> Run | None:
    """None for a candidate that cannot be computed, as one that lies outside a table."""
    trial = run.trial()
    try:
        for name, value in candidate.items():
            trial.set_input(name, value)
        trial.all_steps(until_failure=until_failure)
    except InputError:
        return None
    return trial
