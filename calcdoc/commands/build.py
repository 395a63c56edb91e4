"""`calcdoc build`: compute a project and write its PDF, review page and record."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from calcdoc.commands.check import say_verdicts
from calcdoc.commands.terminal import FAILED, ProjectFolder, say
from calcdoc.workers import Progress, Workers

_LONG_BUILD = 8  # sets of sheets


def build(
    folder: ProjectFolder,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FOLDER", help="Where to write. Default: DIR/build."),
    ] = None,
    units: Annotated[
        str | None, typer.Option(metavar="U", help="Print in kg-cm, t-m or kN-m, whatever the project says.")
    ] = None,
    detail: Annotated[
        str | None, typer.Option(metavar="D", help="Print all positions short or full, whatever they say.")
    ] = None,
    embed: Annotated[
        bool, typer.Option("--embed", help="Attach the inputs and the record to the PDF.")
    ] = False,
    no_cache: Annotated[bool, typer.Option("--no-cache", help="Compute and render everything anew.")] = False,
) -> None:
    """Compute a project and write statik.pdf, statik.html and record.json."""
    from calcdoc.publish.last_build import BUILD_FOLDER, PAGE, PDF, RECORD, LastBuild
    from calcdoc.storage.safe_write import own_folder, write_files

    target = own_folder(folder, BUILD_FOLDER) if output is None else output
    is_plain = units is None and detail is None and not embed
    last = None if no_cache else LastBuild(folder, target, () if is_plain else (units, detail, embed))
    if repeated := last and last.repeated():
        write_files(target, repeated.files)
        record, notices = repeated.record, repeated.notices
    else:
        from calcdoc.report.workshop import prepare

        with Workers(parallel=True) as workers, progress_bar() as progress:
            prepare(workers)
            from calcdoc.publish import build as building

            built = building.build(
                folder,
                output,
                units=units,
                detail=detail,
                embed=embed,
                cache=not no_cache,
                workers=workers,
                progress=progress,
                last=last,
            )
        record, notices = built.record, built.notices
    say_verdicts(record)
    if notices:
        say("\n" + "\n".join(notices))
    say(f"\nWrote {target / PDF}, with {PAGE} and {RECORD} beside it")
    if not record["ok"]:
        raise typer.Exit(FAILED)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar that appears on a terminal once a build turns out to be long."""
    with ExitStack() as stack:
        bars: list[Any] = []

        def advance(done: int, total: int) -> None:
            if total < _LONG_BUILD or not sys.stderr.isatty():
                return
            if not bars:
                from rich.console import Console
                from rich.progress import Progress as Bar

                bar = stack.enter_context(Bar(console=Console(stderr=True), transient=True))
                bars.append((bar, bar.add_task("Rendering sheets", total=total)))
            bars[0][0].update(bars[0][1], completed=done)

        yield advance
