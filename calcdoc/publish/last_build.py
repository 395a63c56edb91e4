"""The last build as a whole. While no file of the project changes, nothing has to be loaded to repeat it."""

import hashlib
import json
import os
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from calcdoc.cache import Cache
from calcdoc.chain.record import Record
from calcdoc.storage.safe_write import own_folder

# Named here again, since the modules that write them take long to load.
OUTPUTS = PDF, PAGE, RECORD = "statik.pdf", "statik.html", "record.json"
BUILD_FOLDER, CACHE_FOLDER = "build", ".cache"

# Beyond these, reading the whole folder costs more than it saves.
_MOST_BYTES, _MOST_FILES = 100_000_000, 10_000


@dataclass(frozen=True)
class Repeated:
    files: dict[str, bytes]
    notices: tuple[str, ...]

    @property
    def record(self) -> Record:
        record: Record = json.loads(self.files[RECORD])
        return record


class LastBuild:
    """Make it before the build. `options` are all that the outputs depend on beside the project's files."""

    def __init__(self, project: Path, target: Path, options: Sequence[object] = ()) -> None:
        self._project, self._target = project, target
        self._state = _state(project, target)
        self._cache = Cache(own_folder(target, CACHE_FOLDER), "build")
        self._name = self._cache.name(json.dumps([options, self._state], sort_keys=True).encode("ascii"))

    def repeated(self, names: Sequence[str] = OUTPUTS) -> Repeated | None:
        """Those of its files, if they are still as it wrote them."""
        if self._state and (entry := self._cache.read(self._name)):
            checksums, notices = json.loads(entry)
            with suppress(OSError):
                paths = [self._target / name for name in names]
                files = {path.name: path.read_bytes() for path in paths if path.is_file()}
                if all(name in files and _sha256(files[name]) == checksums[name] for name in names):
                    return Repeated(files, tuple(notices))
        return None

    def keep(self, record: Record, files: Mapping[str, bytes], notices: Sequence[str]) -> None:
        """Unless the build read a file that is not watched, or one changed meanwhile."""
        state = self._state
        if (
            state
            and record["inputs"].items() <= state.items()
            and state == _state(self._project, self._target)
        ):
            checksums = {name: _sha256(data) for name, data in files.items()}
            self._cache.write(self._name, json.dumps([checksums, notices]).encode("ascii"))
        self._cache.drop_unused()


def _state(project: Path, target: Path) -> dict[str, str] | None:
    """Every name in the project with its checksum: a new revision or a stray file changes a build too."""
    written = {project.resolve() / BUILD_FOLDER, *(target.resolve() / n for n in (*OUTPUTS, CACHE_FOLDER))}
    if not (project / "project.toml").is_file():
        return None
    with suppress(OSError):
        found, size = [], 0
        for name, entry in _entries(project.resolve(), "", written):
            found.append((name, entry))
            size += entry.stat(follow_symlinks=False).st_size
            is_plain = not entry.is_symlink() and (entry.is_file() or entry.is_dir())
            if not is_plain or size > _MOST_BYTES or len(found) > _MOST_FILES:
                return None
        state = {
            unicodedata.normalize("NFC", name): _sha256(Path(entry).read_bytes()) if entry.is_file() else ""
            for name, entry in found
        }
        return state if len(state) == len(found) else None
    return None


def _entries(folder: Path, prefix: str, skipped: set[Path]) -> Iterator[tuple[str, os.DirEntry[str]]]:
    """But for hidden folders at the top, such as .git."""
    for entry in list(os.scandir(folder)):
        is_folder = entry.is_dir(follow_symlinks=False)
        if Path(entry) not in skipped and not (is_folder and (prefix + entry.name).startswith(".")):
            yield prefix + entry.name, entry
            if is_folder:
                yield from _entries(Path(entry), f"{prefix}{entry.name}/", skipped)


def _sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
