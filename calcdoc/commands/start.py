"""`calcdoc new` and `calcdoc schema`: what helps to start writing."""

import json
from importlib.resources import files
from typing import Annotated

import typer

from calcdoc.chain.errors import InputError, quoted, suggest
from calcdoc.commands.terminal import ProjectFolder, say, say_data

_STARTERS = {"historic": "starter", "eurocode": "starter-eurocode"}


def new(
    folder: ProjectFolder,
    rules: Annotated[str, typer.Option(metavar="R", help="historic or eurocode.")] = "historic",
) -> None:
    """Write a small commented project that builds."""
    if rules not in _STARTERS:
        raise InputError(f"unknown rules {quoted(rules)}", suggest(rules, _STARTERS))
    if folder.is_file() or (folder.exists() and any(not p.name.startswith(".") for p in folder.iterdir())):
        raise InputError(f"{quoted(folder)} exists and is not an empty folder", "Name a new folder.")
    starter = files("calcdoc.templates") / _STARTERS[rules]
    (folder / "positions").mkdir(parents=True, exist_ok=True)
    (folder / "project.toml").write_bytes((starter / "project.toml").read_bytes())
    for position in (starter / "positions").iterdir():
        (folder / "positions" / position.name).write_bytes(position.read_bytes())
    say(f'Wrote {folder}. Next: calcdoc edit "{folder}", or calcdoc build "{folder}"')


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
