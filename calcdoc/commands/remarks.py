"""`calcdoc remarks` and `calcdoc answer`: what the checking engineer wrote, and the author's reply."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.commands.terminal import AnySource, ProjectFolder, say

if TYPE_CHECKING:
    from calcdoc.review.remarks import Placed

_FLAGS = {
    "moved": "it has another name now",
    "changed": "CHANGED since the remark",
    "gone": "this step NO LONGER EXISTS",
    "unknown": "its state at the time was not kept",
}


def remarks(
    source: AnySource,
    review: Annotated[
        list[Path] | None, typer.Option(metavar="FILE.json", help="A review file that lies elsewhere.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE.pdf", help="Write the Prüfbericht.")
    ] = None,
) -> None:
    """List the checking engineer's remarks with their answers, or write them as a Prüfbericht."""
    from calcdoc.publish.check_report import check_report, review_of
    from calcdoc.review.remarks import placed_remarks
    from calcdoc.storage.revisions import require_outside_revisions
    from calcdoc.storage.safe_write import replacing, require_suffix

    found = review_of(source, review or ())
    placed = placed_remarks(found.record, found.marks)
    say(f"Remarks: {len(placed)}, of them open: {sum(not each.remark['closed'] for each in placed)}")
    say_remarks(placed)
    if output:
        require_suffix(output, ".pdf")
        require_outside_revisions(output.parent)
        _require_no_source(output, Path(source), found.record["inputs"])
        pdf = check_report(found)
        with replacing(output) as stream:
            stream.write(pdf)
        say(f"Wrote {output}")


def answer(
    folder: ProjectFolder,
    number: Annotated[int, typer.Argument(metavar="NUMBER", help="As calcdoc remarks lists it.")],
    text: Annotated[str, typer.Argument(metavar="TEXT", help="The answer, in quotes.")],
    name: Annotated[str, typer.Option(help="Who answers.")] = "Aufsteller",
) -> None:
    """Answer a remark. It stays open until its writer closes it."""
    from calcdoc.project.folder import require_project
    from calcdoc.review import remarks as remarking

    require_project(folder)
    remark, file = remarking.answer(folder, number, text, name)
    say(f"Answered remark {number} on {remark['step']}: {_one_line(remark['text'])}")
    say(f"Wrote {file}; the next build's statik.html shows it.")


def say_remarks(placed: Iterable["Placed"]) -> None:
    for each in placed:
        remark, state = each.remark, "closed" if each.remark["closed"] else "open"
        step, by = each.step or remark["step"], f" by {remark['reviewer']}" if remark["reviewer"] else ""
        say(f"Remark {each.number} ({state}) on {step}{by}: {_one_line(remark['text'])}")
        if each.state in _FLAGS:
            about = f"written about {remark['about']}; " if remark["about"] else ""
            say(f"  {about}{_FLAGS[each.state]}")
        for reply in each.answers:
            say(f"  Answer by {reply['author'] or 'somebody'}: {_one_line(reply['text'])}")


def _require_no_source(output: Path, source: Path, inputs: Iterable[str]) -> None:
    from calcdoc.chain.errors import InputError, quoted

    if output.resolve() in {path.resolve() for path in (source, *(source / name for name in inputs))}:
        raise InputError(f"{quoted(output)} is part of the calculation", "Name another file with -o.")


def _one_line(text: str) -> str:
    return " ".join(text.split())
