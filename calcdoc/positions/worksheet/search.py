"""Finds the designed inputs: the first candidate that passes, or the one that makes `minimise` least."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from calcdoc.chain.errors import InputError, located
from calcdoc.chain.limits import MAX_CANDIDATES
from calcdoc.chain.numbers import NOISE
from calcdoc.positions.worksheet.input_values import InputValue
from calcdoc.positions.worksheet.run import Run

Candidate = dict[str, InputValue]


class Found(NamedTuple):
    """Where none `passes`, it is the last candidate that can be computed, to show why."""

    values: Candidate
    passes: bool


def search(run: Run, options: Mapping[str, Sequence[InputValue]]) -> Found:
    """The last input varies fastest."""
    if math.prod(map(len, options.values())) > MAX_CANDIDATES:
        raise InputError(
            f"the design would try more than {MAX_CANDIDATES} combinations of {', '.join(options)}",
            "Give one of them a value, or take larger steps.",
        )
    tried = [dict(zip(options, values, strict=True)) for values in product(*options.values())]
    goal = run.worksheet.file.minimise
    best: tuple[float, Candidate] | None = None
    for candidate in tried:
        trial = _attempt(run, candidate, until_failure=True)
        if trial is None or not trial.calc.ok:
            continue
        if goal is None:
            return Found(candidate, True)
        with located(run.worksheet.locate(("minimise",))):
            cost = trial.evaluator.amount(goal).si
        if best is None or cost < best[0] - NOISE * abs(best[0]):
            best = cost, candidate
    if best:
        return Found(best[1], True)
    computable = (each for each in reversed(tried) if _attempt(run, each, until_failure=False))
    return Found(next(computable, tried[-1]), False)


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
