"""Folders of stored files: what is in them, and whether that is what their manifest says."""

import hashlib
import os
import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path, PureWindowsPath

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.limits import MAX_ARCHIVE_BYTES, MAX_ARCHIVE_FILES, MAX_STORED_FILE_BYTES
from calcdoc.storage.portable_names import folded
from calcdoc.storage.stored_json import read_limited

MANIFEST = "SHA256SUMS"

_LINE = re.compile(r"([0-9a-fA-F]{64})[ \t]+\*?(.+)")
_LEFT_BY_FILE_MANAGERS = (".DS_Store", "Thumbs.db", "desktop.ini")


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def safe_name(name: str) -> str:
    """The name of a stored file, which on no system leads out of its folder."""
    parts = name.split("/")
    if "\\" in name or any(not part.strip(". ") or PureWindowsPath(part).drive for part in parts):
        raise InputError(f"the path {quoted(name)} leaves its folder", "Ask the sender for a sound copy.")
    if re.search("[\x00-\x1f\ud800-\udfff]", name) or len(parts) > 50:
        raise InputError(f"{quoted(name)} cannot be a file name on every system", "Rename the file.")
    return name


def require_within_limits(sizes: Mapping[str, int]) -> None:
    remedy = "That is beyond any real project; scale images down, or ask the sender for a sound copy."
    for name, size in sizes.items():
        if size > MAX_STORED_FILE_BYTES:
            raise InputError(f"{quoted(name)} is larger than {MAX_STORED_FILE_BYTES // 10**6} MB", remedy)
    if len(sizes) > MAX_ARCHIVE_FILES or sum(sizes.values()) > MAX_ARCHIVE_BYTES:
        raise InputError(
            f"the contents exceed {MAX_ARCHIVE_FILES} files or {MAX_ARCHIVE_BYTES // 10**9} GB", remedy
        )


def files_in(folder: Path) -> dict[str, Path]:
    """All files by their relative name. Links, devices and oversized contents are refused."""
    found = {}
    for parent, folders, files in os.walk(folder):
        for path in (Path(parent, name) for name in (*folders, *files)):
            name = path.relative_to(folder).as_posix()
            if path.is_symlink() or not (path.is_file() or path.is_dir()):
                raise InputError(
                    f"{quoted(f'{folder.name}/{name}')} is a link, not a plain file",
                    "Replace it by the file itself.",
                )
            if path.is_file():
                found[safe_name(name)] = path
    require_within_limits({name: path.stat().st_size for name, path in found.items()})
    return dict(sorted(found.items()))


def is_litter(name: str) -> bool:
    """macOS writes a ._ file beside each file that it copies to a stick, a share or a zip."""
    own = name.rpartition("/")[2]
    return own in _LEFT_BY_FILE_MANAGERS or own.startswith("._")


def with_manifest(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The files and the list of their checksums."""
    return {**files, MANIFEST: manifest_of({name: sha256(data) for name, data in files.items()})}


def manifest_of(checksums: Mapping[str, str]) -> bytes:
    """As `sha256sum -c` reads it."""
    return "".join(f"{checksums[name]}  {safe_name(name)}\n" for name in sorted(checksums)).encode()


def read_manifest(path: Path) -> dict[str, str]:
    """A damaged line is passed over; its file then shows as added."""
    lines = read_limited(path).decode("utf-8-sig", "replace").replace("\r", "\n").split("\n")
    return {safe_name(match[2]): match[1].lower() for match in map(_LINE.fullmatch, lines) if match}


def differences(expected: Mapping[str, str], present: Mapping[str, Path]) -> Iterator[str]:
    """A line for each changed, missing or added file. Another system or a bag may have respelt a name."""
    respelt = {folded(name): name for name in present}
    unlisted = dict(present)
    for name, checksum in expected.items():
        found = name if name in present else respelt.get(folded(name))
        if found is None:
            yield f"missing: {name}"
            continue
        unlisted.pop(found, None)
        if sha256(read_limited(present[found])) != checksum:
            yield f"changed: {name}"
    yield from (f"added: {name}" for name in unlisted)


def stored_files(folder: Path) -> dict[str, Path]:
    """Without what file managers leave behind."""
    return {name: path for name, path in files_in(folder).items() if not is_litter(name)}


def damage_in(folder: Path, apart: Collection[str] = ()) -> list[str]:
    """The differences between a folder, without the files that stand `apart`, and its own manifest."""
    present = {name: path for name, path in stored_files(folder).items() if name not in apart}
    manifest = present.pop(MANIFEST, None)
    return list(differences(read_manifest(manifest), present)) if manifest else [f"missing: {MANIFEST}"]
