"""Building and checking umbau-1905, with its inputs of the first release."""

import shutil
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from benchmarks.processes import CALCDOC, UNIT, run, unit
from benchmarks.table import Row

PROJECT = Path(__file__).parents[1] / "tests" / "released" / "projects" / "umbau-1905"

_LINTEL, _SPAN = "positions/08-sturz.toml", 'spans = ["2,25 m"]'
_OUTPUTS = ("statik.pdf", "statik.html", "record.json")
_TARGETS = {
    "Cold build": 4,
    "Build after one edit": 2,
    "Build with nothing changed": 0.7,
    "`check` after a build": 0.7,
}


def rows(scratch: Path, repeats: int) -> Iterator[Row]:
    folder = Path(shutil.copytree(PROJECT, scratch / "umbau", ignore=shutil.ignore_patterns("build")))
    build, check = [*CALCDOC, "build", str(folder)], [*CALCDOC, "check", str(folder)]
    # The first builds compile the modules, and give the bytes that each rebuild must have.
    _set_span(folder, "2,20 m")
    for command in (build, build, check):
        run(command, scratch)
    unit(scratch)
    cold = _outputs(folder)
    times, units = defaultdict(list), []
    for _ in range(repeats):
        shutil.rmtree(folder / "build")
        _set_span(folder, "2,25 m")
        for turn, (work, command) in enumerate(zip(_TARGETS, (build, build, build, check), strict=True)):
            units.append(unit(scratch))
            times[work].append(run(command, scratch).seconds)
            if not turn:
                _set_span(folder, "2,20 m")
            elif _outputs(folder) != cold:
                raise RuntimeError(f"{work}: the files differ from those of a cold build")
    for work, target in _TARGETS.items():
        yield Row(work, times[work], UNIT, units, target)


def _set_span(folder: Path, span: str) -> None:
    text = (PROJECT / _LINTEL).read_text(encoding="utf-8")
    assert _SPAN in text
    (folder / _LINTEL).write_text(text.replace(_SPAN, f'spans = ["{span}"]'), encoding="utf-8")


def _outputs(folder: Path) -> list[bytes]:
    return [(folder / "build" / name).read_bytes() for name in _OUTPUTS]
