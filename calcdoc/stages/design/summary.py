"""A part of a calculation that the short form sums up: its values in a paragraph, its checks in a table."""

from collections.abc import Iterator
from contextlib import contextmanager

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.checks import Check
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, utilisation_cell

_RELATIONS = {"<=": "≤", ">=": "≥"}


@contextmanager
def summed_up(calc: Calculation) -> Iterator[None]:
    """A part that fails stays whole, and the report writes out a check that governs the position."""
    start, first_check = len(calc.body), len(calc.checks)
    yield
    checks = calc.checks[first_check:]
    if not calc.is_showing or not all(check.ok for check in checks):
        return
    blocks = [block for block in calc.body[start:] if "shown" not in block]
    written = {block["id"] for block in blocks if "id" in block}
    compared = {side.id for check in checks for side in _sides(check) if isinstance(side, Step)}
    steps = [step for step in calc.steps.values() if step.id in written and _is_found(step)]
    for block in blocks:
        if "id" in block or block.get("level") == 2:
            block["shown"] = "full"
    with calc.brief():
        if listed := [step for step in steps if step.id not in compared]:
            calc.text("; ".join(f"{step.label}: ⟨{step.symbol}⟩\u00a0=\u00a0{step}" for step in listed) + ".")
        if checks:
            cited = [check.source for check in checks] + [step.source for step in steps]
            source = "; ".join(dict.fromkeys(filter(None, cited)))
            calc.table(["Nachweis", "Bedingung", "⟨eta⟩"], [_row(check) for check in checks], source=source)


def _is_found(step: Step) -> bool:
    """The label of a force names its place, so the place need not be listed."""
    return step.kind not in ("given", "lookup") and not step.symbol.startswith("x_")


def _sides(check: Check) -> tuple[object, object]:
    assert check.comparison is not None
    return check.comparison.left, check.comparison.right


def _row(check: Check) -> list[CellValue]:
    assert check.comparison is not None and check.sides is not None
    left, right = (
        f"⟨{side.symbol}⟩ = {value}" if isinstance(side, Step) else str(value)
        for side, value in zip(_sides(check), check.sides, strict=True)
    )
    relation = _RELATIONS.get(check.comparison.relation, check.comparison.relation)
    return [check.name, f"{left} {relation} {right}", utilisation_cell(check.utilisation)]
