"""A folder of plain text in, a German statische Berechnung out. docs/calculations.md describes this API."""

from pathlib import Path

from calcdoc.chain.checks import Check
from calcdoc.chain.errors import InputError
from calcdoc.chain.expression import (
    acos,
    asin,
    atan,
    ceil,
    cos,
    cot,
    exp,
    floor,
    ln,
    maximum,
    minimum,
    pi,
    sin,
    sqrt,
    tan,
)
from calcdoc.chain.formulas.nodes import if_, lookup
from calcdoc.chain.formulas.table import Table
from calcdoc.chain.quantity import quantity
from calcdoc.chain.record import Record
from calcdoc.chain.step import Step
from calcdoc.notebook import Calculation
from calcdoc.version import VERSION as __version__

__all__ = [
    "Calculation",
    "Check",
    "InputError",
    "Step",
    "Table",
    "__version__",
    "acos",
    "asin",
    "atan",
    "build",
    "ceil",
    "compute",
    "cos",
    "cot",
    "exp",
    "floor",
    "if_",
    "ln",
    "lookup",
    "maximum",
    "minimum",
    "pi",
    "quantity",
    "sin",
    "sqrt",
    "tan",
]


# Both import on first use, which keeps `import calcdoc` and the command's start quick.
def compute(folder: str | Path, *, units: str | None = None) -> Record:
    """Compute a project folder and return its record. Writes nothing."""
    from calcdoc.project.compute import compute

    return compute(folder, units)


def build(folder: str | Path, output: str | Path | None = None, *, units: str | None = None) -> Record:
    """Write statik.pdf, statik.html and record.json (default: into build/), and return the record."""
    from calcdoc.publish.build import build

    return build(folder, output, units=units).record
