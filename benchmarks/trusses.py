"""From 6 to 60 panels: the processor time and the peak memory of `check`, as whole processes."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path

from benchmarks.processes import checks, write_position
from benchmarks.table import Row

FEW, MANY = 6, 60
_SPAN = 30.0  # m
_LOADS = """loads = [
  { kind = "line", value = "6 kN/m", action = "permanent" },
  { kind = "line", value = "5 kN/m", action = "imposed", category = "B1" },
]"""
_MATERIALS = {"historic": "Flußeisen", "eurocode": "S235"}


def position(kind: str, rules: str, panels: int) -> str:
    """The same span and loads, and every section left to the design."""
    head = f'type = "{kind}"\nmaterial = "{_MATERIALS[rules]}"\n{_LOADS}\n'
    head += 'lateral_restraint = "continuous"\n'
    if kind == "lattice":
        return f'{head}span = "{_SPAN} m"\nheight = "2,5 m"\npanels = {panels}\ncross_girders = true\n'
    members = "".join(f'{part} = {{ choose = "HEB" }}\n' for part in ("top", "bottom", "posts"))
    return f'{head}panels = {[f"{_SPAN / panels} m"] * panels}\nheights = "2,5 m"\n[members]\n{members}'


def rows(scratch: Path, repeats: int) -> Iterator[Row]:
    """One turn, whatever the `repeats`: processor time and memory hardly vary, and the margins are wide."""
    for kind, rules in product(("vierendeel", "lattice"), _MATERIALS):
        folders = [
            write_position(scratch / f"{kind}-{rules}-{n}", f'rules = "{rules}"', position(kind, rules, n))
            for n in (FEW, MANY)
        ]
        (few,), (many,) = checks(folders, scratch, 1)
        work, other = f"`check` of a `{kind}` of {MANY} panels, {rules}, CPU time", f"{FEW} panels"
        yield Row(work, [many.cpu], other, [few.cpu], 20)
        yield Row("Its peak memory", [many.megabytes], other, [few.megabytes], 3, "MB")
