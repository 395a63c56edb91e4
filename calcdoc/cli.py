"""The `calcdoc` command."""

import os
import sys
from typing import Annotated

import typer

from calcdoc.chain.errors import InputError
from calcdoc.commands import (
    build,
    check,
    edit,
    remarks,
    rename,
    review,
    sections,
    sources,
    start,
    submit,
    worksheets,
)
from calcdoc.commands.terminal import BAD_INPUT, say_error, tolerate_any_text
from calcdoc.version import VERSION
from calcdoc.workers import collect_seldom

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

app.command()(start.new)
app.command()(edit.edit)
app.command()(check.check)
app.command()(build.build)
app.command()(rename.rename)
app.command()(sections.sections)
app.command()(worksheets.worksheets)
app.command()(sources.sources)
app.command()(start.schema)
app.command()(review.trace)
app.command()(review.diff)
app.command()(review.verify)
app.command()(review.serve)
app.command()(remarks.remarks)
app.command()(remarks.answer)
app.command()(review.export)
app.command()(submit.submit)
app.command()(submit.copies)
app.command()(submit.file)
app.command()(submit.archive)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"calcdoc {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Turn a folder of plain text into a German statische Berechnung.

    Exit status: 0 all is well; 1 a check fails or something differs; 2 bad input.
    """


def main(arguments: list[str] | None = None) -> None:
    # Our matrices are small: threads of the linear algebra only wait for one another.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_seldom()
    tolerate_any_text()
    try:
        app(arguments, prog_name="calcdoc")
    except InputError as error:
        for problem in error.problems:
            say_error(f"error: {problem}")
        sys.exit(BAD_INPUT)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        say_error(f"error: {place}{error.strerror or error}")
        say_error(
            "  Check the path, its permissions and the free space, and close programs that hold the file."
        )
        sys.exit(BAD_INPUT)
