"""`calcdoc new` and `calcdoc schema`: what helps to start writing."""

import json
from importlib.resources import files
from typing import Annotated

import typer

from calcdoc.chain.errors import InputError, quoted
from calcdoc.commands.terminal import ProjectFolder, say, say_data


def new(folder: ProjectFolder) -> None:
    """Write a small commented project that builds."""
    if folder.is_file() or (folder.exists() and any(not p.name.startswith(".") for p in folder.iterdir())):
        raise InputError(f"{quoted(folder)} exists and is not an empty folder", "Name a new folder.")
    starter = files("calcdoc.templates") / "starter"
    (folder / "positions").mkdir(parents=True, exist_ok=True)
    (folder / "project.toml").write_bytes((starter / "project.toml").read_bytes())
    for position in (starter / "positions").iterdir():
        (folder / "positions" / position.name).write_bytes(position.read_bytes())
    say(f'Wrote {folder}. Next: calcdoc build "{folder}"')


def schema(
    of: Annotated[
        str | None,
        typer.Argument(
            metavar="[FILE]", help='"project", "worksheet-file" or a position type. Default: any.'
        ),
    ] = None,
) -> None:
    """Print the JSON Schema of the input files, for editors."""
    from calcdoc.project.schema import input_schema

    say_data(json.dumps(input_schema(of), ensure_ascii=False, indent=2))
