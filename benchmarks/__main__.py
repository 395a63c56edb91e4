"""Measures the speed targets and prints them as a Markdown table."""

import argparse
import os
import platform
import shutil
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import beams, formulas, trusses, worksheets
from benchmarks.processes import CALCDOC, Run, median_seconds, run
from benchmarks.serving import refreshes

_OUTPUTS = ("statik.pdf", "statik.html", "record.json")
_SAVES = 9


def formula_rows(scratch: Path, repeats: int) -> Iterator[str]:
    for positions, target in ((10, 0.5), (100, 0.3)):
        ours, peers = _against_peer(scratch, positions, repeats)
        work = f"{positions * formulas.PER_POSITION} formulas to PDF, no cache"
        yield _time_row(work, ours, "the peer", peers, target)


def beam_rows(scratch: Path, repeats: int, large: bool) -> Iterator[str]:
    folder = scratch / "beams-50"
    beams.write_project(folder, 50)
    cold, edited, checks = [], [], []
    for version in range(repeats):
        cold.append(_cold_build(folder, scratch))
        beams.edit(folder, version)
        edited.append(run([*CALCDOC, "build", folder], scratch))
        shutil.rmtree(scratch / "edited", ignore_errors=True)
        (folder / "build").rename(scratch / "edited")
        checks.append(run([*CALCDOC, "check", folder], scratch))
    _cold_build(folder, scratch)
    for name in _OUTPUTS:
        if (scratch / "edited" / name).read_bytes() != (folder / "build" / name).read_bytes():
            raise RuntimeError(f"{name} differs between the rebuild and a cold build")
    yield _time_row("`build` of 50 beams after one edit", edited, "the cold build", cold, 0.15)
    yield _time_row("`check` of the 50", checks, "the cold build", cold, 0.05)
    saves = refreshes(
        folder, scratch, lambda n: beams.edit(folder, repeats + n), f"pos-{beams.EDITED}", _SAVES
    )
    yield _time_row("Save to refreshed page under `serve`", saves, "the cold build", cold, 0.02)
    if large:
        beams.write_project(scratch / "beams-500", 500)
        many = _cold_build(scratch / "beams-500", scratch)
        yield _time_row("Cold build of 500 beams", [many], "50 beams", cold, 11)
        few = max(each.memory for each in cold)
        yield _row(
            "Its peak memory", _megabytes(many.memory), f"50 beams: {_megabytes(few)}", many.memory / few, 2
        )


def worksheet_rows(scratch: Path, repeats: int) -> Iterator[str]:
    runs: dict[bool, list[Run]] = {True: [], False: []}
    for written_out in runs:
        worksheets.write_project(scratch / f"worksheets-{written_out}", written_out=written_out)
    for _ in range(repeats):
        for written_out, measured in runs.items():
            measured.append(run([*CALCDOC, "check", scratch / f"worksheets-{written_out}"], scratch))
    work = f"`check` of {worksheets.USES} uses of a worksheet with {worksheets.STEPS} steps"
    yield _time_row(work, runs[False], "written out", runs[True], 1.5)


def _against_peer(scratch: Path, positions: int, repeats: int) -> tuple[list[Run], list[Run]]:
    folder = scratch / f"formulas-{positions}"
    formulas.write_project(folder, positions)
    formulas.write_peer(scratch, positions)
    ours, peers = [], []
    for _ in range(repeats):
        ours.append(run([*CALCDOC, "build", folder, "--no-cache"], scratch))
        peers.append(run([sys.executable, "peer.py"], scratch))
    for pdf in (folder / "build" / "statik.pdf", scratch / "peer.pdf"):
        text = subprocess.run(["pdftotext", "-raw", pdf, "-"], capture_output=True, check=True).stdout
        formulas.require_all_results(text.decode("utf-8", "replace"), positions)
    return ours, peers


def _cold_build(folder: Path, scratch: Path) -> Run:
    shutil.rmtree(folder / "build", ignore_errors=True)
    return run([*CALCDOC, "build", folder], scratch)


def _warm_up(scratch: Path) -> None:
    """Compiles the modules of both sides, and has the system read their files."""
    _against_peer(scratch, 1, 1)
    beams.write_project(scratch / "beams-10", 10)
    _cold_build(scratch / "beams-10", scratch)


def _time_row(work: str, runs: Sequence[Run], other: str, others: Sequence[Run], target: float) -> str:
    ratio = median_seconds(runs) / median_seconds(others)
    return _row(work, _seconds(runs), f"{other}: {_seconds(others)}", ratio, target)


def _row(work: str, measured: str, against: str, ratio: float, target: float) -> str:
    verdict = "met" if ratio <= target else "missed"
    return f"| {work} | {measured} | {against} | {ratio:#.3g} | {target:g} | {verdict} |"


def _seconds(runs: Sequence[Run]) -> str:
    times = sorted(each.seconds for each in runs)
    return f"{median_seconds(runs):.2f} s" + (f" ({times[0]:.2f}–{times[-1]:.2f})" if len(times) > 1 else "")


def _megabytes(size: int) -> str:
    return f"{size / 1e6:.0f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--repeats", type=int, default=3, help="runs of each command; default: 3")
    parser.add_argument(
        "--only",
        choices=("formulas", "beams", "worksheets", "trusses"),
        help="beams leaves out the 500 positions",
    )
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    if missing := [tool for tool in ("pdflatex", "pdftotext") if not shutil.which(tool)]:
        parser.error(f"install {' and '.join(missing)} (Debian: texlive-latex-base, poppler-utils)")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print("\n| Work | Measured | Against | Ratio | Target | |\n" + "| --- " * 6 + "|", flush=True)
    with TemporaryDirectory(prefix="calcdoc-benchmark-") as name:
        scratch = Path(name)
        _warm_up(scratch)
        parts = {
            "formulas": formula_rows(scratch, options.repeats),
            "beams": beam_rows(scratch, options.repeats, not options.only),
            "trusses": trusses.rows(scratch, options.repeats),
            "worksheets": worksheet_rows(scratch, options.repeats),
        }
        for part in [options.only] if options.only else parts:
            for row in parts[part]:
                print(row, flush=True)


if __name__ == "__main__":
    main()
