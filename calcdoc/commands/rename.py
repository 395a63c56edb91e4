"""`calcdoc rename`."""

from typing import Annotated

import typer

from calcdoc.commands.terminal import ProjectFolder, say


def rename(
    folder: ProjectFolder,
    old: Annotated[str, typer.Argument(metavar="OLD", help="The position's id.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="Its new id.")],
) -> None:
    """Give a position another id, in refs, formulas, chapters and review marks too."""
    from calcdoc.editor import rename as renaming

    done = renaming.rename(folder, old, new)
    say(f"Renamed Pos. {old} to {new} in: {', '.join(sorted(done.files))}")
    if done.mentions:
        say(f"These texts mention {old} and are unchanged; see whether they mean the position:")
        for mention in done.mentions:
            say(f"  {mention.origin}: {mention.text}")
