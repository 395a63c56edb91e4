"""The editor's only way to the project's files: inside the folder, never over unseen work, with undo."""

import hashlib
import re
import time
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.limits import MAX_FILE_BYTES, MAX_IMAGE_BYTES
from calcdoc.editor.source_text import SourceText
from calcdoc.project.files import ProjectFiles, on_disk
from calcdoc.storage.safe_write import write_files

Contents = Mapping[str, bytes | None]
"""By file name; None is a file that does not exist."""

_TEXT_INPUT = re.compile(r"project\.toml|(positions|worksheets)/[^/.][^/]*\.toml", re.IGNORECASE)
_MOST_STEPS = 200
_ONE_STEP = 4.0  # seconds between two strokes in a field that are undone together


@dataclass(frozen=True)
class Text:
    """With plain line ends. `version` is empty for a file that does not exist."""

    text: str
    version: str


class ConflictError(Exception):
    def __init__(self, mine: str, theirs: Text) -> None:
        self.mine, self.theirs = mine, theirs


@dataclass(frozen=True)
class Step:
    label: str
    before: Contents
    after: Contents
    field: str
    time: float


class Inputs:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.done: list[Step] = []
        self.undone: list[Step] = []

    def path(self, name: str) -> Path:
        """Where the file really is, or will be."""
        path = on_disk(self.folder, ProjectFiles.relative(name)).resolve()
        if not path.is_relative_to(self.folder):
            raise InputError(f"{quoted(name)} links out of the project folder", "Copy the file into it.")
        ProjectFiles.relative(path.relative_to(self.folder).as_posix())  # nor may it link into a revision
        return path

    def read(self, name: str) -> bytes | None:
        exists = self.path(name).exists()
        return ProjectFiles(self.folder).read_bytes(name, MAX_IMAGE_BYTES) if exists else None

    def text(self, name: str) -> Text:
        if not _TEXT_INPUT.fullmatch(name):
            raise InputError(f"{quoted(name)} is not a file that the editor opens")
        return _text(self.read(name), name)

    def encoded(self, name: str, text: str) -> bytes:
        """In the file's present encoding, and each unchanged line with its own line end."""
        return _encoded(self.read(name), name, text)

    def save(self, name: str, version: str, text: str, label: str, field: str = "") -> Text:
        """Raises ConflictError unless the file is still the `version` that the text was made from."""
        self.text(name)
        before = self.read(name)
        present = _text(before, name)
        if present.text == text and before is not None:
            return present
        if present.version != version:
            raise ConflictError(text, present)
        data = _encoded(before, name, text)
        if len(data) > MAX_FILE_BYTES:
            raise InputError(f"{quoted(name)} is larger than {MAX_FILE_BYTES // 1_000_000} MB", "Split it.")
        saved = _text(data, name)  # refuses what could not be read again
        self.change(label, {name: data}, {name: before}, field)
        return saved

    def change(self, label: str, after: Contents, before: Contents | None = None, field: str = "") -> None:
        """One step that can be undone. `before` is what the files must still hold."""
        before = {name: self.read(name) for name in after} if before is None else before
        self._replace(before, after)
        last, now = self.done[-1] if self.done else None, time.monotonic()
        if field and last and (last.field, last.after) == (field, before) and now - last.time < _ONE_STEP:
            before = self.done.pop().before
        self.done = [*self.done[-_MOST_STEPS:], Step(label, before, after, field, now)]
        self.undone = []

    def undo(self, *, redo: bool = False) -> Step:
        source, target = (self.undone, self.done) if redo else (self.done, self.undone)
        if not source:
            raise InputError("there is nothing to undo")
        step = source[-1]
        self._replace(*((step.before, step.after) if redo else (step.after, step.before)))
        target.append(source.pop())
        return step

    def _replace(self, before: Contents, after: Contents) -> None:
        """New files come first and removals last, so a killed process leaves too much, not too little."""
        for name, data in before.items():
            if self.read(name) != data:
                raise InputError(f"{quoted(name)} was changed outside this editor", "It stays as it is.")
        written = {self.path(name): data for name, data in after.items() if data is not None}
        for path in written:
            path.parent.mkdir(parents=True, exist_ok=True)
        write_files(self.folder, {path.relative_to(self.folder).as_posix(): d for path, d in written.items()})
        for name in (name for name, data in after.items() if data is None):
            on_disk(self.folder, name).unlink()


def _text(data: bytes | None, name: str) -> Text:
    if data is None:
        return Text("", "")
    return Text(SourceText.of(data, name).text.replace("\r\n", "\n"), hashlib.sha256(data).hexdigest())


def _encoded(before: bytes | None, name: str, text: str) -> bytes:
    source = SourceText.of(before or b"", name)
    if "\r\n" not in source.text:
        return source.encoded(text)
    old, new = (re.findall(r"[^\n]*\n|[^\n]+", each) for each in (source.text, text))
    lines = [line.replace("\n", "\r\n") for line in new]
    plain = [line.replace("\r\n", "\n") for line in old]
    for start, place, size in SequenceMatcher(None, plain, new).get_matching_blocks():
        lines[place : place + size] = old[start : start + size]
    return source.encoded("".join(lines))
