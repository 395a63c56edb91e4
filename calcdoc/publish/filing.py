"""After a submission: copies under names that authorities take, and filing what comes back signed."""

import re
from dataclasses import dataclass
from pathlib import Path

from calcdoc.chain.errors import InputError, quoted
from calcdoc.project.folder import require_project
from calcdoc.storage.checksums import MANIFEST, manifest_of, read_manifest, safe_name, sha256
from calcdoc.storage.page_comparison import PageComparison
from calcdoc.storage.portable_names import folded, plain_name
from calcdoc.storage.revisions import (
    FILED,
    NACHTRAG_FILE,
    PDF_FILE,
    read_revision,
    require_outside_revisions,
    revision_folders,
    sound_revisions,
)
from calcdoc.storage.safe_write import own_folder, write_files
from calcdoc.storage.signed_copies import compare_with_revision
from calcdoc.storage.sources import sealed_record
from calcdoc.storage.stored_json import read_limited

_LONGEST_TITLE, _LONGEST_NUMBER = 50, 20


@dataclass(frozen=True)
class Filed:
    """`original` is the revision's PDF of which it is a copy."""

    path: Path
    revision: int
    original: str
    pages: PageComparison


def named_copies(folder: str | Path, output: str | Path, revision: int | None = None) -> list[Path]:
    """The PDFs of a revision (default: the last), byte for byte, under names that say what they are."""
    target = Path(output)
    require_outside_revisions(target)
    index, source = max(_chosen(Path(folder), revision, sound_revisions(Path(folder))).items())
    project, day = sealed_record(source)["project"], read_revision(source)["date"]
    parts = [
        day,
        plain_name(project["number"], _LONGEST_NUMBER),
        plain_name(project["title"], _LONGEST_TITLE),
    ]
    kinds = {PDF_FILE: f"Statische-Berechnung_Index-{index}"}
    if index:
        kinds[NACHTRAG_FILE] = f"Statische-Berechnung_Nachtrag-{index}"
    start = "_".join(filter(None, parts))
    copies = {f"{start}_{kind}.pdf": read_limited(source / name) for name, kind in kinds.items()}
    for name, data in copies.items():
        if (target / name).exists() and read_limited(target / name) != data:
            raise InputError(
                f"{quoted(name)} is there already, with another content",
                "It may have been signed meanwhile. Move it away, or name another folder.",
            )
    write_files(target, copies)
    return [target / name for name in copies]


def file_copy(folder: str | Path, pdf: str | Path, revision: int | None = None) -> Filed:
    """Keeps a signed or stamped PDF with the revision whose pages it has, and seals it with a checksum."""
    project, source = Path(folder), Path(pdf)
    if not source.is_file() or source.suffix.lower() != ".pdf":
        raise InputError(f"there is no PDF {quoted(pdf)}", "Check the path.")
    data, folders = read_limited(source), _chosen(project, revision, revision_folders(project))
    for index, each in folders.items():
        if source.name in (PDF_FILE, NACHTRAG_FILE) and source.resolve().parent == each.resolve():
            return _signed_in_place(source, data, index)
    sound_revisions(project)
    found = [(index, *compare_with_revision(each, data)) for index, each in reversed(folders.items())]
    index, original, pages = min(found, key=lambda entry: len(entry[2].differing) + len(entry[2].added))
    if pages.differing:
        raise InputError(
            f"not filed: {quoted(source.name)} does not have the pages that were submitted; of "
            f"{original} in revision {index}, it changes, covers or lacks {', '.join(pages.differing)}",
            "Check that it is the right file, and compare those sheets.",
        )
    if pages.obstacle and len(folders) > 1:
        raise InputError(
            f"the revision of {quoted(source.name)} cannot be told: {pages.obstacle}",
            "Name it with --revision.",
        )
    return Filed(_sealed(folders[index], source.name, data), index, original, pages)


def _chosen(project: Path, revision: int | None, folders: dict[int, Path]) -> dict[int, Path]:
    require_project(project)
    if not folders:
        raise InputError("nothing was submitted yet", "Run calcdoc submit first.")
    if revision is not None and revision not in folders:
        raise InputError(f"there is no revision {revision}", f"Name one from 0 to {max(folders)}.")
    return folders if revision is None else {revision: folders[revision]}


def _signed_in_place(source: Path, data: bytes, index: int) -> Filed:
    """A signature is appended to a PDF, so the submitted bytes are still its beginning."""
    checksum = read_manifest(source.parent / MANIFEST).get(source.name)
    ends = (end.start() + more for end in re.finditer(b"%%EOF", data) for more in (5, 6, 7))
    original = next((data[:end] for end in ends if sha256(data[:end]) == checksum), None)
    if original == data:
        raise InputError(f"{quoted(source)} is the submitted PDF itself", "Name the signed one.")
    if original is None:
        raise InputError(
            f"{quoted(source)} was saved over the submitted PDF, which cannot be recovered from it",
            "Move it out of the revision, put back the PDF that you sent, and then file this one.",
        )
    path = _sealed(source.parent, f"{source.stem}-signiert.pdf", data)
    write_files(source.parent, {source.name: original})
    return Filed(path, index, *compare_with_revision(source.parent, data))


def _sealed(revision: Path, name: str, data: bytes) -> Path:
    """What is filed is never replaced: a second file of the same name gets a number."""
    folder, stem = own_folder(revision, FILED), Path(safe_name(name)).stem
    listed = read_manifest(folder / MANIFEST) if (folder / MANIFEST).exists() else {}
    present = {folded(path.name): path for path in folder.glob("*")}
    count = 1
    while folded(name) in present and read_limited(present[folded(name)]) != data:
        count += 1
        name = f"{stem}-{count}.pdf"
    name = present[folded(name)].name if folded(name) in present else name
    write_files(folder, {name: data, MANIFEST: manifest_of(listed | {name: sha256(data)})})
    return folder / name
