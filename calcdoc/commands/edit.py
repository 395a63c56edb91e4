"""`calcdoc edit`."""

import sys
import threading
import webbrowser
from contextlib import suppress
from typing import Annotated

import typer

from calcdoc.commands.terminal import ProjectFolder, say


def edit(
    folder: ProjectFolder,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="Default: one from 8100 to 8899 that goes with DIR.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Write a calculation in the browser, in German. An empty or new folder starts a project."""
    from calcdoc.editor.server import Editor

    with suppress(KeyboardInterrupt), Editor(folder, port, parallel=True) as editor:
        say(f"Editing at {editor.url} until Ctrl+C")
        sys.stdout.flush()
        if not no_browser:
            # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=(editor.url,), daemon=True).start()
        editor.wait()
