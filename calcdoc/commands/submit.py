"""`calcdoc submit`, `copies`, `file` and `archive`: handing a calculation in, and putting it away."""

from pathlib import Path
from typing import Annotated

import typer

from calcdoc.commands.remarks import say_remarks
from calcdoc.commands.terminal import FAILED, ProjectFolder, say, say_error
from calcdoc.workers import Workers

_MOST_LISTED = 20


def submit(
    folder: ProjectFolder,
    reason: Annotated[str, typer.Option(help="Why this revision is made; the Nachtrag prints it.")] = "",
    date: Annotated[str | None, typer.Option(help="Like 20.12.2026. Default: today.")] = None,
    allow_failing: Annotated[
        bool, typer.Option("--allow-failing", help="Submit although a check fails.")
    ] = False,
    renew_all: Annotated[
        bool, typer.Option("--renew-all", help="Issue all sheets anew, also those that did not change.")
    ] = False,
    copies_to: Annotated[
        Path | None,
        typer.Option("--copies", metavar="FOLDER", help="Also copy the PDFs there, as `copies` does."),
    ] = None,
) -> None:
    """Freeze inputs, record and PDF as the next revision; from revision 1 on with nachtrag.pdf."""
    from calcdoc.project.document_settings import parse_date
    from calcdoc.publish import submit as submitting
    from calcdoc.storage.revisions import NACHTRAG_FILE

    day = None if date is None else parse_date(date)
    try:
        with Workers(parallel=True) as workers:
            done = submitting.submit(
                folder, reason, day, allow_failing=allow_failing, renew_all=renew_all, workers=workers
            )
    except submitting.FailingChecksError as refusal:
        say_error(str(refusal))
        raise typer.Exit(FAILED) from None
    revision = done.revision
    say(f"Submitted revision {revision['index']} of {revision['date']}: {done.folder}")
    if revision["index"]:
        say(f"{NACHTRAG_FILE} has the sheets of Pos.: {', '.join(done.replaced) or 'none'}")
    if revision.get("corrected"):
        say(f"This calcdoc corrects a result of Pos. {', '.join(revision['corrected'])}")
    if revision["lapsed"]:
        say(f"Lapsed: Pos. {', '.join(revision['lapsed'])}")
    if not revision["ok"]:
        say("It has failing checks, and its first page says so.")
    for warning in done.warnings:
        say(f"warning: {warning}")
    if done.open_remarks:
        say(f"Remarks that are still open: {len(done.open_remarks)}")
        say_remarks(done.open_remarks)
    if copies_to:
        copies(folder, copies_to, revision["index"])


def copies(
    folder: ProjectFolder,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where to write.")],
    revision: Annotated[int | None, typer.Option(metavar="N", help="Default: the last.")] = None,
) -> None:
    """Copy a revision's PDFs under descriptive names without umlauts, as authorities ask."""
    from calcdoc.publish.filing import named_copies

    for path in named_copies(folder, output, revision):
        say(f"Wrote {path}")


def file(
    folder: ProjectFolder,
    pdf: Annotated[Path, typer.Argument(metavar="FILE.pdf", help="The signed or stamped PDF.")],
    revision: Annotated[
        int | None, typer.Option(metavar="N", help="Default: the one whose pages it has.")
    ] = None,
) -> None:
    """Keep a PDF that was signed or stamped elsewhere with its revision."""
    from calcdoc.publish.filing import file_copy
    from calcdoc.review.verify.filed import additions

    done = file_copy(folder, pdf, revision)
    say(f"Filed with revision {done.revision}: {done.path}")
    if done.pages.obstacle:
        say(f"Its pages could NOT be compared: {done.pages.obstacle}.")
    else:
        say("; ".join([f"Its pages are those submitted as {done.original}", *additions(done.pages)]) + ".")


def archive(
    folder: ProjectFolder,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE.zip", help="The archive to write.")],
) -> None:
    """Pack the project with all its revisions as a BagIt bag in a zip."""
    from calcdoc.publish import archive as archiving

    with Workers(parallel=True) as workers:
        done = archiving.archive(folder, output, workers=workers)
    state = "was not submitted" if done.submitted is None else f"is revision {done.submitted}"
    say(f"Wrote {output}. Revisions: {done.revisions}. The present state {state}.")
    if done.left_out:
        more = len(done.left_out) - _MOST_LISTED
        say("Not packed, since the calculation does not use them:")
        say(
            "\n".join(f"  {name}" for name in done.left_out[:_MOST_LISTED])
            + (f"\n  and {more} more" * (more > 0))
        )
    if not done.record["ok"]:
        say("The calculation has failing checks.")
        raise typer.Exit(FAILED)
