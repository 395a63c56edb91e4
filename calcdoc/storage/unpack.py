"""Unpacks an archive into an empty folder, within limits and never outside it."""

import stat
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from calcdoc.chain.errors import InputError, quoted
from calcdoc.storage.checksums import require_within_limits, safe_name
from calcdoc.storage.stored_json import RESTORE

_CHUNK = 1 << 20
_ENCRYPTED = 0x1


def unpack_zip(path: Path, into: Path) -> list[str]:
    """Returns the names of the members that are too damaged to be read in full."""
    try:
        archive = zipfile.ZipFile(path)
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise InputError(f"{quoted(path)} is not a whole zip file: {error}", RESTORE) from None
    with archive:
        members = [member for member in archive.infolist() if not member.filename.endswith("/")]
        for member in archive.infolist():
            _require_plain(member)
        # zipfile never hands out more than a member's declared size.
        require_within_limits({member.filename: member.file_size for member in members})
        return [member.filename for member in members if not _extracted(archive, member, into)]


def _require_plain(member: zipfile.ZipInfo) -> None:
    name = safe_name(member.filename.removesuffix("/"))
    if stat.S_ISLNK(member.external_attr >> 16):
        raise InputError(
            f"{quoted(name)} in the archive is a symbolic link", "Ask the sender for a sound copy."
        )
    if member.flag_bits & _ENCRYPTED or member.compress_type not in (
        zipfile.ZIP_STORED,
        zipfile.ZIP_DEFLATED,
    ):
        raise InputError(
            f"{quoted(name)} is encrypted or packed by a rare method",
            "Unpack the archive with another program, and name the folder.",
        )


def _extracted(archive: zipfile.ZipFile, member: zipfile.ZipInfo, into: Path) -> bool:
    with created(into, member.filename) as target:
        for chunk in _chunks(archive, member):
            if chunk is None:
                return False
            target.write(chunk)
    return True


def _chunks(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes | None]:
    """None stands for damage. An error while writing is not caught here, since it is none."""
    try:
        with archive.open(member) as source:
            while chunk := source.read(_CHUNK):
                yield chunk
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OSError):
        yield None


@contextmanager
def created(folder: Path, name: str) -> Iterator[BinaryIO]:
    path = folder / safe_name(name)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        stream = path.open("xb")
    except (FileExistsError, NotADirectoryError):
        raise InputError(f"{quoted(name)} is stored twice", "Ask the sender for a sound copy.") from None
    with stream:
        yield stream
