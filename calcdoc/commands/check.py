"""`calcdoc check`: compute, print the utilisations, write nothing."""

from pathlib import Path
from typing import Annotated

import typer

from calcdoc.chain.checks import is_doubtful
from calcdoc.chain.numbers import format_utilisation
from calcdoc.chain.record import PositionRecord, Record
from calcdoc.chain.record_file import record_json
from calcdoc.commands.review import say_ticks
from calcdoc.commands.terminal import FAILED, ProjectFolder, say, say_data, say_table
from calcdoc.report.open_points import open_points
from calcdoc.workers import Workers


def check(
    folder: ProjectFolder,
    json: Annotated[bool, typer.Option("--json", help="Print the record instead of the table.")] = False,
    no_cache: Annotated[bool, typer.Option("--no-cache", help="Take nothing from the last build.")] = False,
) -> None:
    """Compute a project and print its utilisations. Writes nothing."""
    record = _record(folder, no_cache)
    if json:
        say_data(record_json(record))
    else:
        say_verdicts(record)
        say_ticks(folder, record)
    if not record["ok"]:
        raise typer.Exit(FAILED)


def _record(folder: Path, no_cache: bool) -> Record:
    from calcdoc.publish.last_build import BUILD_FOLDER, CACHE_FOLDER, RECORD, LastBuild

    cache = folder / BUILD_FOLDER / CACHE_FOLDER
    is_used = not no_cache and cache.is_dir() and not (cache.is_symlink() or cache.parent.is_symlink())
    if is_used and (repeated := LastBuild(folder, cache.parent).repeated([RECORD])):
        return repeated.record
    from calcdoc.project.compute import compute

    with Workers(parallel=True) as workers:
        return compute(folder, cache=cache if is_used else None, read_only=True, workers=workers)


def say_verdicts(record: Record) -> None:
    positions = record["positions"]
    say_table(
        ["Pos.", "Title", "Section", "Governing check", "Utilisation", "Verdict"],
        [_row(p) for p in positions if p["type"] != "values"],
        [4],
    )
    remarks = [f"Pos. {position['id']}: {remark}" for position in positions for remark in _remarks(position)]
    remarks += _open_points(positions)
    remarks += [f"warning: {warning}" for warning in record.get("warnings", ())]
    if remarks:
        say("\n" + "\n".join(remarks))


def _row(position: PositionRecord) -> list[str]:
    binding = [check for check in position["checks"] if check["binding"]]
    governing = max(
        binding, key=lambda c: (not c["ok"], "doubtful" in c, c["utilisation"] or 0), default=None
    )
    utilisation = position["utilisation"]
    verdict = "FAILS" if not position["ok"] else "ok" if binding else "no checks"
    if is_doubtful(position):
        utilisation, verdict = None, "CHECK THE SIGN"
    return [
        position["id"],
        position["title"],
        position["section"] or "",
        governing["name"] if governing else "",
        format_utilisation(utilisation if position["ok"] or (utilisation or 0) >= 1 else None),
        verdict + ", WARNING" * any(note["kind"] == "warning" for note in position["notes"]),
    ]


def _remarks(position: PositionRecord) -> list[str]:
    remarks = [
        f"fails: {check['name']} ({check.get('reason') or format_utilisation(check['utilisation'])})"
        for check in (*position["checks"], *position["controls"])
        if check["binding"] and not check["ok"]
    ]
    notes = position["notes"]
    remarks += [f"warning: {note['name']}: {note['text']}" for note in notes if note["kind"] == "warning"]
    if broken := [note["name"] for note in notes if note["kind"] == "rule"]:
        remarks.append(f"rule broken: {'; '.join(dict.fromkeys(broken))}")
    return remarks


def _open_points(positions: list[PositionRecord]) -> list[str]:
    """Points that are open in the same positions share a line."""
    lines: dict[str, list[str]] = {}
    for point in open_points(positions):
        lines.setdefault(", ".join(point["positions"]), []).append(point["name"])
    return [f"Pos. {where}: not checked: {'; '.join(names)}" for where, names in lines.items()]
