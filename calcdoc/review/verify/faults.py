"""The lines in which both evaluators say what does not follow."""

import math
from collections.abc import Iterator


def named(name: str, faults: Iterator[str]) -> Iterator[str]:
    """What cannot be evaluated is one more fault."""
    try:
        for fault in faults:
            yield f"{name}: {fault}"
    except KeyError as missing:
        yield f"{name}: it needs {missing.args[0]}, which is not in the record"
    except (ValueError, ArithmeticError) as error:
        yield f"{name}: it cannot be evaluated ({error})"


def amount(number: float | None, unit: str = "") -> str:
    if number is None or not math.isfinite(number):
        return "no number"
    return f"{number:.10g} {unit}".replace(".", ",").strip()
