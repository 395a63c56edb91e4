"""The revisions/ of a project: what was submitted, never rewritten."""

import datetime
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Annotated, NotRequired

from pydantic import AfterValidator, TypeAdapter
from typing_extensions import TypedDict

from calcdoc.chain.errors import InputError, Origin, Problem, quoted
from calcdoc.storage.checksums import MANIFEST, damage_in, read_manifest, sha256, stored_files
from calcdoc.storage.safe_write import own_folder
from calcdoc.storage.stored_json import parse_stored, read_limited

REVISIONS = "revisions"
REVISION_FILE = "revision.json"
INPUTS = "inputs"
PDF_FILE = "statik.pdf"
NACHTRAG_FILE = "nachtrag.pdf"
FILED = "filed"

_INDEX = re.compile("0|[1-9][0-9]{0,3}")
_SIGNED = (".pdf", ".p7s", ".p7m", ".pkcs7", ".sig")
_RESTORE = "A revision must stay as it was submitted; restore it from a backup or an archive."


def _iso_date(text: str) -> str:
    return datetime.date.fromisoformat(text).isoformat()


Day = Annotated[str, AfterValidator(_iso_date)]


class Issue(TypedDict):
    """The revision in which a position's sheets were last issued.

    `program` printed them, with `checksum` at their foot. The first release wrote neither.
    """

    index: int
    date: Day
    program: NotRequired[str]
    checksum: NotRequired[str]


class Revision(TypedDict):
    """`previous` is the SHA-256 of the manifest of the revision before.

    `corrected` are the positions for which a newer program got other results from the same inputs.
    """

    format: int
    index: int
    date: Day
    reason: str
    ok: bool
    previous: str | None
    sheets: dict[str, Issue]
    lapsed: list[str]
    corrected: NotRequired[list[str]]


def revision_folders(project: Path) -> dict[int, Path]:
    parent = own_folder(project, REVISIONS)
    names = [path.name for path in parent.iterdir()] if parent.is_dir() else []
    indices = sorted(int(name) for name in names if _INDEX.fullmatch(name))
    return {index: own_folder(project, f"{REVISIONS}/{index}") for index in indices}


def read_revision(folder: Path) -> Revision:
    name = f"{REVISIONS}/{folder.name}/{REVISION_FILE}"
    return parse_stored(read_limited(folder / REVISION_FILE), _shape(), name, "revision")


def seal_of(folder: Path) -> str:
    return sha256(read_limited(folder / MANIFEST))


def filed_with(folder: Path) -> dict[str, Path]:
    """What came later: all in filed/, and signed PDFs that were put beside the submitted ones."""
    listed = read_manifest(folder / MANIFEST) if (folder / MANIFEST).is_file() else {}
    submitted = {PDF_FILE, NACHTRAG_FILE, *listed, f"{FILED}/{MANIFEST}"}
    return {
        name: path
        for name, path in stored_files(folder).items()
        if name not in submitted
        and not name.startswith((f"{INPUTS}/", f"{FILED}/."))
        and (name.startswith(f"{FILED}/") or name.lower().endswith(_SIGNED))
    }


def damage_in_revision(folder: Path) -> list[str]:
    """A file is missed even if its line was taken out of the manifest as well."""
    later = {*filed_with(folder), *(name for name in stored_files(folder) if name.startswith(f"{FILED}/"))}
    damage, needed = damage_in(folder, later), [PDF_FILE, REVISION_FILE]
    if not damage and (folder / REVISION_FILE).exists() and read_revision(folder)["index"]:
        needed.append(NACHTRAG_FILE)
    damage += [f"missing: {name}" for name in needed if not (folder / name).exists()]
    if (folder / FILED / MANIFEST).is_file():
        faults = (fault for fault in damage_in(folder / FILED) if not fault.startswith("added"))
        damage += [fault.replace(": ", f": {FILED}/", 1) for fault in faults]
    return list(dict.fromkeys(damage))


def strays(project: Path) -> dict[str, str]:
    """Revisions that lie under another name, each with the name that is theirs. A mere copy is none."""
    parent, folders, found = own_folder(project, REVISIONS), revision_folders(project), {}
    seals = {seal_of(folder) for folder in folders.values() if (folder / MANIFEST).is_file()}
    for file in sorted((*parent.glob(f"*/{REVISION_FILE}"), *parent.glob(f"*/*/{REVISION_FILE}"))):
        folder, name = file.parent, file.parent.relative_to(project).as_posix()
        if "/." in name or folder in folders.values():
            continue
        try:
            if seal_of(folder) not in seals:
                found[name] = f"{REVISIONS}/{read_revision(folder)['index']}"
        except InputError:
            found[name] = f"{REVISIONS}/ and its index"
    return found


def stray_faults(project: Path) -> list[str]:
    return [f"{quoted(name)} is a revision that belongs in {own}" for name, own in strays(project).items()]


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
    if misplaced := stray_faults(project):
        remedy = "Give the folder its number back; the next revision counts on from it."
        raise InputError.of(Problem(fault, remedy) for fault in misplaced)
    problems = [
        Problem(fault, _remedy(fault, folder), Origin(f"{REVISIONS}/{index}"))
        for index, folder in folders.items()
        for fault in damage_in_revision(folder)
    ]
    if problems := problems or [Problem(f, _RESTORE, Origin(REVISIONS)) for f in breaks_in_sequence(folders)]:
        raise InputError.of(problems)
    return folders


def _remedy(fault: str, folder: Path) -> str:
    kind, _, name = fault.partition(": ")
    if kind == "added":
        return f"Move it into {FILED}/ there to keep it with the revision, or out of the revision."
    if kind == "changed" and name in (PDF_FILE, NACHTRAG_FILE):
        return f'If it was signed in place, run: calcdoc file DIR "{folder / name}"\n  Else: {_RESTORE}'
    return _RESTORE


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
