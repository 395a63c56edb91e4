"""`calcdoc trace`, `diff`, `verify`, `serve` and `export`: reading somebody's calculation."""

import sys
import textwrap
from contextlib import suppress
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.chain.record import Record
from calcdoc.commands.remarks import say_remarks
from calcdoc.commands.terminal import ANY_SOURCE, FAILED, AnySource, ProjectFolder, say, say_table

_MOST_UNTOUCHED = 30
_WIDEST_CELL = 48  # characters
_HEADINGS = {
    "position": "Positions added, dropped or renamed",
    "corrected": "Corrected by the other version of calcdoc",
    "text": "Texts, plans and documents",
    "input": "Inputs",
    "table": "Values from tables",
    "result": "Results",
    "section": "Sections",
    "check": "Checks",
    "verdict": "Verdicts",
}


def trace(
    source: AnySource,
    value: Annotated[str, typer.Argument(metavar="VALUE", help="A result, step or check, like 2.M_max.")],
    affects: Annotated[
        bool, typer.Option("--affects", help="Print all that follows from it instead.")
    ] = False,
) -> None:
    """Print the tree of steps behind a value, across positions."""
    from calcdoc.review import trace as tracing
    from calcdoc.storage.sources import record_of

    for line in tracing.trace(record_of(source), value, affects=affects):
        say(line.replace("\n", " "))


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help=ANY_SOURCE)],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The same, to compare with.")],
) -> None:
    """Compare two calculations: changed inputs first, then what follows."""
    from calcdoc.review.upgrade import base_of, compare
    from calcdoc.storage.sources import record_of

    before, after = record_of(old), record_of(new)
    base = base_of(before, old, after)
    changes = compare(before, after, base)
    if before["program"] != after["program"]:
        say(f"From {before['program']} to {after['program']}: other steps and wording do not count.")
        if base is None:
            say("Without computing the old inputs again, table values and open points are not compared.")
    if not changes:
        say("No input, text, plan, result, section or verdict differs. Titles and labels are not compared.")
        return
    for count, (group, members) in enumerate(groupby(changes, lambda change: change.group)):
        say(("\n" if count else "") + _HEADINGS[group])
        listed = list(members)
        long = [c for c in listed if group == "text" or max(len(c.old), len(c.new)) > _WIDEST_CELL]
        short = (change for change in listed if change not in long)
        if rows := [[c.position, c.name, c.old or "–", c.new or "–", c.per_cent, c.label] for c in short]:
            say_table(["Pos.", "Name", "Old", "New", "Change", ""], rows, [2, 3, 4])
        for change in long:
            say(f"Pos. {change.position}, {change.name}" if change.position else change.name)
            say(f"  old: {change.old or '–'}\n  new: {change.new or '–'}")
    raise typer.Exit(FAILED)


def verify(path: Annotated[Path, typer.Argument(metavar="PATH", help=ANY_SOURCE)]) -> None:
    """Re-check a stored calculation against its checksums, against itself and against its inputs."""
    from calcdoc.review import verify as verifying

    outcome = verifying.verify(path)
    for subject, findings in groupby(outcome.findings, lambda finding: finding.subject):
        say(subject)
        for finding in findings:
            state = "MISMATCH" if finding.mismatches else "ok" if finding.done else "not done"
            say(f"  {state:<8}  {finding.test}: {finding.statement}")
            for line in (*finding.mismatches, *(f"note: {remark}" for remark in finding.remarks)):
                say(" " * 14 + line.replace("\n", " "))
    verdict = "Verified." if outcome.ok else f"NOT verified. Mismatches: {len(outcome.mismatches)}."
    say()
    say(f"{verdict} Not checked: {'; '.join(outcome.unchecked)}.".replace("\n", " "))
    if not outcome.ok:
        raise typer.Exit(FAILED)


def serve(
    folder: ProjectFolder,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="Default: 8000 or, if that is taken, any free port.")
    ] = None,
) -> None:
    """Serve the review page on this computer only, and refresh it whenever an input is saved."""
    from calcdoc.editor.preview import Preview

    def tell(message: str) -> None:
        say(message)
        sys.stdout.flush()

    with suppress(KeyboardInterrupt), Preview(folder, port) as preview:
        tell(f"Serving {preview.url} until Ctrl+C")
        preview.watch(tell)


def export(
    source: AnySource,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE.xlsx", help="The workbook to write.")
    ],
) -> None:
    """Write the results, checks and list of materials as an Excel workbook."""
    from calcdoc.publish.workbook import workbook
    from calcdoc.storage.revisions import require_outside_revisions
    from calcdoc.storage.safe_write import replacing, require_suffix
    from calcdoc.storage.sources import record_of

    require_suffix(output, ".xlsx")
    require_outside_revisions(output.parent)
    record = record_of(source)
    with replacing(output) as stream:
        stream.write(workbook(record))
    say(f"Wrote {output}")
    if not record["ok"]:
        say("The calculation has failing checks.")
        raise typer.Exit(FAILED)


def say_ticks(folder: Path, record: Record) -> None:
    """What the checking engineer has not ticked, once the project has a review file."""
    from calcdoc.review.marks import read_marks, review_files
    from calcdoc.review.remarks import placed_remarks
    from calcdoc.review.ticks import progress

    if not (files := review_files(folder)):
        return
    from calcdoc.publish.issuing import KeptChecksums

    marks = KeptChecksums(folder).of(record).carried_over(read_marks(folder), record)
    states = progress(record, marks)
    ticked = sum(len(state.ticked) for state in states)
    left = sum(len(state.lapsed) + len(state.unticked) for state in states)
    say(f"\nReview ({', '.join(files)}): {ticked} of {ticked + left} steps and checks are ticked.")
    for state in states:
        for wording, ids in (("lapsed", state.lapsed), ("unticked", state.unticked)):
            untouched = wording == "unticked" and not state.ticked and not state.lapsed
            listed = (
                f"all {len(ids)}"
                if untouched and len(ids) > _MOST_UNTOUCHED
                else ", ".join(key.replace(" ", "\u00a0") for key in ids)
            )
            if ids:
                line = f"Pos. {state.position}: {wording}: {listed}"
                say(textwrap.fill(line, 110, subsequent_indent="  ", break_on_hyphens=False))
    say_remarks(each for each in placed_remarks(record, marks) if not each.remark["closed"])
