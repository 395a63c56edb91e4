"""What the short form keeps of a bar's many checks."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.checks import Check


@contextmanager
def only_governing(calc: Calculation) -> Iterator[list[Check]]:
    """Of the steps and checks inside, it prints the checks put into the list, and what they rest on."""
    start, kept = len(calc.body), list[Check]()
    yield kept
    ids = {check.id for check in kept}
    for block in calc.body[start:]:
        if "id" in block and block["id"] not in ids:
            block.setdefault("shown", "full")


def most_used(checks: Iterable[Check]) -> Check:
    return max(checks, key=lambda check: check.utilisation or 0.0)
