"""The revisions/ of a project: what was submitted, never rewritten."""

import datetime
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Annotated

from pydantic import AfterValidator, TypeAdapter
from typing_extensions import TypedDict

from calcdoc.chain.errors import InputError, Origin, Problem, quoted
from calcdoc.storage.checksums import MANIFEST, damage_in, sha256
from calcdoc.storage.safe_write import own_folder
from calcdoc.storage.stored_json import parse_stored, read_limited

REVISIONS = "revisions"
REVISION_FILE = "revision.json"
INPUTS = "inputs"
PDF_FILE = "statik.pdf"
NACHTRAG_FILE = "nachtrag.pdf"


def _iso_date(text: str) -> str:
    return datetime.date.fromisoformat(text).isoformat()


Day = Annotated[str, AfterValidator(_iso_date)]


class Issue(TypedDict):
    """The revision in which a position's sheets were last issued."""

    index: int
    date: Day


class Revision(TypedDict):
    """`previous` is the SHA-256 of the manifest of the revision before."""

    format: int
    index: int
    date: Day
    reason: str
    ok: bool
    previous: str | None
    sheets: dict[str, Issue]
    lapsed: list[str]


def revision_folders(project: Path) -> dict[int, Path]:
    parent = own_folder(project, REVISIONS)
    names = [path.name for path in parent.iterdir()] if parent.is_dir() else []
    indices = sorted(int(name) for name in names if re.fullmatch("0|[1-9][0-9]{0,3}", name))
    return {index: own_folder(project, f"{REVISIONS}/{index}") for index in indices}


def read_revision(folder: Path) -> Revision:
    name = f"{REVISIONS}/{folder.name}/{REVISION_FILE}"
    return parse_stored(read_limited(folder / REVISION_FILE), _shape(), name, "revision")


def seal_of(folder: Path) -> str:
    return sha256(read_limited(folder / MANIFEST))


def damage_in_revision(folder: Path) -> list[str]:
    """A file is missed even if its line was taken out of the manifest as well."""
    damage, needed = damage_in(folder), [PDF_FILE, REVISION_FILE]
    if not damage and (folder / REVISION_FILE).exists() and read_revision(folder)["index"]:
        needed.append(NACHTRAG_FILE)
    return list(
        dict.fromkeys(damage + [f"missing: {name}" for name in needed if not (folder / name).exists()])
    )


def breaks_in_sequence(folders: dict[int, Path]) -> Iterator[str]:
    """Each revision names the one before, so one that was removed or made anew shows."""
    for index in range(max(folders, default=0)):
        if index not in folders:
            yield f"missing: {REVISIONS}/{index}"
    for index, folder in folders.items():
        before = folders.get(index - 1)
        try:
            revision = read_revision(folder)
            seal = seal_of(before) if before else revision["previous"]
        except InputError:
            continue  # the check of its files names that
        if revision["index"] != index:
            yield f"{REVISIONS}/{index} was submitted as revision {revision['index']}"
        elif revision["previous"] != seal:
            yield f"{REVISIONS}/{index - 1} is not the revision that {REVISIONS}/{index} followed"


def sound_revisions(project: Path) -> dict[int, Path]:
    """The revisions, for building on them or packing them; damage is an error."""
    folders = revision_folders(project)
    faults = [
        (f"{REVISIONS}/{i}", fault) for i, folder in folders.items() for fault in damage_in_revision(folder)
    ]
    if faults := faults or [(REVISIONS, fault) for fault in breaks_in_sequence(folders)]:
        remedy = "A revision must stay as it was submitted; restore it from a backup or an archive."
        raise InputError.of(Problem(fault, remedy, Origin(place)) for place, fault in faults)
    return folders


def require_outside_revisions(folder: Path) -> None:
    """For a folder that is about to be written to."""
    resolved = folder.resolve()
    if any(
        (each / REVISION_FILE).is_file() and (each / MANIFEST).is_file()
        for each in (resolved, *resolved.parents)
    ):
        raise InputError(
            f"{quoted(folder)} lies in a revision, which is never rewritten", "Name another place with -o."
        )


@cache
def _shape() -> TypeAdapter[Revision]:
    return TypeAdapter(Revision)
