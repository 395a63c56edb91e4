"""Steps that the short form sums up: their values in a row, conditions of use in a sentence."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import plain_symbol
from calcdoc.positions.worksheet.entry_model import WorksheetEntry

_MOST_COLUMNS = 7
_MOST_WRITTEN_OUT = 2


@contextmanager
def condensed(calc: Calculation, entries: Sequence[WorksheetEntry]) -> Iterator[None]:
    """A check that fails or governs prints in the short form all the same."""
    known, first_check = set(calc.steps), len(calc.checks)
    with calc.detailed():
        yield
    if not calc.is_showing:
        return
    listed = set(_symbols(entries)) - known
    steps = [step for name, step in calc.steps.items() if name in listed]
    checks = calc.checks[first_check:]
    failed = {check.name for check in checks if not check.ok}
    with calc.brief():
        for start in range(0, len(steps), _MOST_COLUMNS):
            row = steps[start : start + _MOST_COLUMNS]
            calc.table([f"{step.label} ⟨{step.symbol}⟩".strip() for step in row], [row])
        if held := dict.fromkeys(check.name for check in checks if check.name not in failed):
            calc.text(f"Eingehalten: {', '.join(held)}.")


@contextmanager
def tabulated(calc: Calculation, what: str, actions: int) -> Iterator[None]:
    """The same sum for each of many actions: the short form names it once, and lists the values."""
    if actions <= _MOST_WRITTEN_OUT:
        yield
        return
    known = set(calc.steps)
    with calc.detailed():
        yield
    steps = [step for name, step in calc.steps.items() if name not in known and step.si]
    with calc.brief():
        for start in range(0, len(steps), _MOST_COLUMNS):
            row = steps[start : start + _MOST_COLUMNS]
            calc.table(["je Einwirkung", *(f"⟨{step.symbol}⟩" for step in row)], [[what, *row]])


def _symbols(entries: Sequence[WorksheetEntry]) -> Iterator[str]:
    """Without those that are kept to one form."""
    for entry in entries:
        if entry.detail is None:
            yield from [plain_symbol(entry.symbol)] if entry.symbol else _symbols(entry.steps or ())
