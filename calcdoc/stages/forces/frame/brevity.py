"""What keeps the short sheet short: values in one row, and of many checks only the one that governs."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import format_utilisation
from calcdoc.chain.step import Step


def into_the_row(calc: Calculation, steps: Sequence[Step]) -> None:
    """They join the short form's row of values, with their formulas below it. The section must be known."""
    if not (steps and calc.section):
        return
    own = {step.id for step in steps}
    for block in calc.body:
        if block.get("id") in own:
            block["shown"] = "full"
    with calc.brief():
        calc.table(["Profil", *(f"⟨{step.symbol}⟩" for step in steps)], [[calc.section, *steps]])


@contextmanager
def full_form_only(calc: Calculation, wanted: bool = True) -> Iterator[None]:
    """Unlike `calc.detailed`, it also drops what is written inside for the short form."""
    first = len(calc.body)
    yield
    if wanted:
        calc.body[first:] = [block for block in calc.body[first:] if block.get("shown") != "short"]
        for block in calc.body[first:]:
            block.setdefault("shown", "full")


@contextmanager
def governing_only(calc: Calculation) -> Iterator[None]:
    """The short form writes out the check that governs and those that fail, and only names the others."""
    first, known = len(calc.body), len(calc.checks)
    yield
    checks = calc.checks[known:]
    if not (checks and calc.is_showing):
        return
    top = max(checks, key=lambda check: round(check.utilisation or 0.0, 6))
    written = {check.id for check in checks if check is top or not check.ok}
    for block in calc.body[first:]:
        if block["type"] in ("step", "check", "heading", "text") and block.get("id") not in written:
            block.setdefault("shown", "full")
    if others := [check for check in checks if check.id not in written and check.utilisation is not None]:
        listed = (
            f"{check.name.rpartition(': ')[2]} {format_utilisation(check.utilisation)}" for check in others
        )
        with calc.brief():
            calc.text(f"Weitere Ausnutzungen: {'; '.join(listed)}.")
