"""What a path stands for: a project, a record, a revision, an archive or a PDF with attachments."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.record import Record
from calcdoc.project.compute import compute
from calcdoc.project.files import on_disk
from calcdoc.project.folder import SETTINGS_FILE
from calcdoc.storage.bag import DECLARATION, PAYLOAD, bag_around, is_bag, payload_checksums
from calcdoc.storage.checksums import MANIFEST, files_in, is_litter, read_manifest, sha256
from calcdoc.storage.reader import RECORD_FILE, parse_record, read_record
from calcdoc.storage.revisions import INPUTS, REVISION_FILE
from calcdoc.storage.stored_json import read_limited
from calcdoc.storage.unpack import unpack_zip

Kind = Literal["project", "record", "revision", "pdf", "zip", "bag"]


@dataclass(frozen=True)
class Source:
    """`path` is the file of a record, and else a folder. `damage` is what showed while unpacking."""

    kind: Kind
    path: Path
    damage: list[str] = field(default_factory=list)


@contextmanager
def opened(path: Path) -> Iterator[Source]:
    if path.is_dir():
        yield _folder(path)
        return
    if not path.is_file():
        raise InputError(f"there is no file or folder {quoted(path)}", "Check the path.")
    with path.open("rb") as stream:
        start = stream.read(4)
    is_pdf = start == b"%PDF" or path.suffix.lower() == ".pdf"
    if is_pdf or start.startswith(b"PK") or path.suffix.lower() == ".zip":
        with TemporaryDirectory(prefix="calcdoc-") as scratch:
            yield (_pdf if is_pdf else _zip)(path, Path(scratch))
    elif path.name in (SETTINGS_FILE, REVISION_FILE):
        yield _folder(path.parent)
    else:
        yield Source("record", path)


def record_of(path: str | Path) -> Record:
    """A project is computed. Of everything else the stored record is read, if its checksum holds."""
    with opened(Path(path)) as source:
        if source.kind == "project":
            return compute(source.path)
        if source.kind == "record":
            return sealed_record(source.path.parent) if is_sealed(source.path) else read_record(source.path)
        files_in(source.path)  # refuses links
        return sealed_record(
            source.path / PAYLOAD if source.kind in ("zip", "bag") else source.path, str(path)
        )


def is_sealed(record: Path) -> bool:
    """Whether the file is the record of a revision or a bag."""
    folder = record.absolute().parent
    in_revision = (folder / MANIFEST).exists() or (folder / REVISION_FILE).exists()
    return record.name == RECORD_FILE and (in_revision or bag_around(folder) is not None)


def sealed_record(folder: Path, place: str = "") -> Record:
    """The record of a revision or of a bag's payload. `place` is what the user calls the folder."""
    return parse_record(sealed_file(folder, RECORD_FILE, place), f"{place or folder}/{RECORD_FILE}")


def sealed_file(folder: Path, name: str, place: str = "") -> bytes:
    data = read_limited(folder / name)
    if bag := bag_around(folder):
        listed = payload_checksums(bag).get(f"{PAYLOAD}/{name}")
    else:
        listed = read_manifest(folder / MANIFEST).get(name)
    if listed != sha256(data):
        raise InputError(
            f"{name} is not the one that was stored here: its checksum differs",
            "Restore it from a backup or an archive; calcdoc verify names all that has changed.",
            Origin(place or str(folder)),
        )
    return data


@contextmanager
def inputs_of(path: Path) -> Iterator[Path | None]:
    """The project folder that is stored with a record, if there is one."""
    with opened(path) as source:
        folder = source.path.absolute().parent if source.kind == "record" else source.path
        candidates = [folder / INPUTS, folder / PAYLOAD, folder, *[folder.parent] * (folder.name == "build")]
        yield next((each for each in candidates if on_disk(each, SETTINGS_FILE).is_file()), None)


def _folder(path: Path) -> Source:
    if on_disk(path, SETTINGS_FILE).exists():
        return Source("project", path)
    if is_bag(path):
        return Source("bag", path)
    if (path / REVISION_FILE).exists() or (path / MANIFEST).exists():
        return Source("revision", path)
    if (path / RECORD_FILE).exists():
        return Source("record", path / RECORD_FILE)
    inner = [child for child in path.iterdir() if child.is_dir() and not child.is_symlink()]
    if len(inner) == 1 and is_bag(inner[0]):
        return Source("bag", inner[0])
    raise InputError(
        f"{quoted(path)} holds no {SETTINGS_FILE}, {RECORD_FILE} or {DECLARATION}",
        "Name a project, a revision, a build folder, a record or an archive.",
    )


def _pdf(path: Path, scratch: Path) -> Source:
    from calcdoc.storage.page_checksums import PAGES_FILE
    from calcdoc.storage.unpack_pdf import unpack_pdf

    damage = unpack_pdf(path, scratch)
    if not (scratch / RECORD_FILE).exists() and not (scratch / MANIFEST).exists():
        raise InputError(
            f"{quoted(path)} has no record attached",
            "Build it with --embed, or name the revision or build folder that it lies in.",
        )
    return Source("pdf", scratch, damage + [f"missing: {PAGES_FILE}"] * (not (scratch / PAGES_FILE).exists()))


def _zip(path: Path, scratch: Path) -> Source:
    damage = [f"unreadable: {name}" for name in unpack_zip(path, scratch)]
    bag = next((folder for folder in (scratch, *sorted(scratch.iterdir())) if is_bag(folder)), None)
    if bag is None:
        raise InputError(f"{quoted(path)} holds no BagIt bag", "Name a zip that calcdoc archive wrote.")
    beside = (
        name
        for name, file in files_in(scratch).items()
        if not file.is_relative_to(bag) and not is_litter(name)
    )
    return Source("zip", bag, damage + [f"added beside the bag: {name}" for name in beside])
