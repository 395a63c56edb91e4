"""From 6 to 60 panels: the processor time and the peak memory of `check`, as whole processes."""

import os
import statistics
import subprocess
import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

FEW, MANY = 6, 60
_SPAN = 30.0  # m
_LOADS = """loads = [
  { kind = "line", value = "6 kN/m", action = "permanent" },
  { kind = "line", value = "5 kN/m", action = "imposed", category = "B1" },
]"""
_MATERIALS = {"historic": "Flußeisen", "eurocode": "S235"}


class Cost(NamedTuple):
    seconds: float
    memory: int  # bytes


def position(kind: str, rules: str, panels: int) -> str:
    """The same span and loads, and every section left to the design."""
    head = f'id = "1"\ntitle = "Träger"\ntype = "{kind}"\nmaterial = "{_MATERIALS[rules]}"\n{_LOADS}\n'
    head += 'lateral_restraint = "continuous"\n'
    if kind == "lattice":
        return f'{head}span = "{_SPAN} m"\nheight = "2,5 m"\npanels = {panels}\ncross_girders = true\n'
    members = "".join(f'{part} = {{ choose = "HEB" }}\n' for part in ("top", "bottom", "posts"))
    return f'{head}panels = {[f"{_SPAN / panels} m"] * panels}\nheights = "2,5 m"\n[members]\n{members}'


def rows(scratch: Path, repeats: int) -> Iterator[str]:
    """In the columns of the benchmarks' table."""
    for kind, rules in product(("vierendeel", "lattice"), _MATERIALS):
        few, many = (_median(scratch, kind, rules, panels, repeats) for panels in (FEW, MANY))
        for what, unit, small, large, target in (
            ("CPU time", "s", few.seconds, many.seconds, 20),
            ("memory", "MB", few.memory / 1e6, many.memory / 1e6, 3),
        ):
            work, ratio = f"`check` of a {kind} of {MANY} panels, {rules}: {what}", large / small
            cells = work, f"{large:.3g} {unit}", f"{FEW} panels: {small:.3g} {unit}", f"{ratio:#.3g}", target
            yield f"| {' | '.join(map(str, cells))} | {'met' if ratio <= target else 'missed'} |"


def _median(scratch: Path, kind: str, rules: str, panels: int, repeats: int) -> Cost:
    folder = scratch / f"{kind}-{rules}-{panels}"
    (folder / "positions").mkdir(parents=True, exist_ok=True)
    (folder / "project.toml").write_text(
        f'format = 1\ntitle = "Probe"\nrules = "{rules}"\n', encoding="utf-8"
    )
    (folder / "positions" / "1.toml").write_text(position(kind, rules, panels), encoding="utf-8")
    runs = [_check(folder, scratch) for _ in range(repeats)]
    return Cost(statistics.median(run.seconds for run in runs), max(run.memory for run in runs))


def _check(folder: Path, scratch: Path) -> Cost:
    """The system's own account, which other work on the machine does not disturb. Linux counts in KiB."""
    command = [sys.executable, "-m", "calcdoc", "check", str(folder)]
    process = subprocess.Popen(command, cwd=scratch, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)


if __name__ == "__main__":
    with TemporaryDirectory(prefix="calcdoc-benchmark-") as name:
        for row in rows(Path(name), 1):
            print(row, flush=True)
