"""Adds, copies, moves, renames, deletes and restores positions, and takes in files: each one step of undo."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import PurePosixPath
from typing import Any

from pydantic import ValidationError

from calcdoc.chain.errors import InputError, quoted
from calcdoc.editor.gallery import example
from calcdoc.editor.inputs import Inputs
from calcdoc.editor.lists import PICTURES
from calcdoc.editor.live import Live
from calcdoc.editor.rename import Mention, plan_rename
from calcdoc.editor.source_text import SourceText
from calcdoc.editor.toml_changes import Change, changed_text
from calcdoc.project.files import decode
from calcdoc.project.folder import SETTINGS_FILE, PositionFile
from calcdoc.project.image_files import measured
from calcdoc.stages.fields import PositionInput

# A project passes over names that start with a dot.
DELETED = "positions/.deleted"
UPLOADS = "anlagen"
_FIRST_CHAPTER = "Positionen"
_RESERVED_BY_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


class Arranger:
    def __init__(self, inputs: Inputs, live: Live) -> None:
        self._inputs, self._live = inputs, live

    def add(self, choice: str, identifier: str, title: str, chapter: int | None) -> tuple[str, bool]:
        """The new file, and whether the project got an example's [location] with it."""
        settings = self._settings()
        rules = self._live.project.settings.rules if self._live.project.settings else settings.get("rules")
        text, location = example(choice, self._free_id(identifier), str(rules), self._live.project.files)
        text = changed_text(text, [Change(key=["title"], value=title.strip())] if title.strip() else [])
        changes = self._placed(identifier, chapter, None)
        if located := bool(location and "location" not in settings):
            changes.append(Change(key=["location"], value=location))
        name = self._free_name("positions", identifier, ".toml")
        self._inputs.change(f"Pos. {identifier} angelegt", {name: text.encode(), **self._with(changes)})
        return name, located

    def copy(self, file: str, identifier: str) -> str:
        original = self._position(file).id
        text = changed_text(
            self._inputs.text(file).text, [Change(key=["id"], value=self._free_id(identifier))]
        )
        changes = [
            Change(op="insert", key=[*key[:-1], key[-1] + 1], value=identifier) for key in self._at(original)
        ]
        name = self._free_name("positions", identifier, ".toml")
        self._inputs.change(f"Pos. {original} kopiert", {name: text.encode(), **self._with(changes[:1])})
        return name

    def move(self, file: str, chapter: int | None, before: str | None) -> None:
        """Without chapters the ids give the order, so the first move puts all positions into one."""
        identifier, label = self._position(file).id, "Reihenfolge geändert"
        chapters = self._chapters()
        if chapter is None and (before or not chapters):
            placed = {key for each in chapters for key in each}
            order = [key for key in self._live.project.positions if key not in placed - {identifier}]
            order.remove(identifier)
            order.insert(order.index(before) if before in order else len(order), identifier)
            new = {"title": "Weitere Positionen" if chapters else _FIRST_CHAPTER, "positions": order}
            changes = [
                *self._removed(identifier),
                Change(op="insert", key=["chapters", len(chapters)], value=new),
            ]
        else:
            changes = [*self._removed(identifier), *self._placed(identifier, chapter, before)]
        self._inputs.change(label, self._with(changes))

    def rename(self, file: str, identifier: str) -> list[Mention]:
        old = self._position(file).id
        planned = plan_rename(self._inputs.folder, old, identifier)
        self._inputs.change(f"Pos. {old} umbenannt", planned.files, planned.before)
        return planned.mentions

    def delete(self, file: str) -> None:
        if not (file.startswith("positions/") and self._inputs.text(file).version):
            raise InputError(f"there is no file {quoted(file)}")
        position, data = self._live.position_in(file), self._inputs.read(file)
        kept = self._free_name(DELETED, PurePosixPath(file).stem, ".toml")
        settings = self._with(self._removed(position.id)) if position else {}
        label = f"Pos. {position.id} gelöscht" if position else f"{file} gelöscht"
        self._inputs.change(label, {kept: data, **settings, file: None})

    def deleted(self) -> list[dict[str, str]]:
        found = []
        for path in sorted(self._inputs.path(DELETED).glob("*.toml")):
            name, data = f"{DELETED}/{path.name}", {}
            with suppress(InputError, tomllib.TOMLDecodeError):
                data = tomllib.loads(decode(self._inputs.read(name) or b"", name))
            found.append(
                {"file": name, "id": str(data.get("id", "")), "title": str(data.get("title", path.name))}
            )
        return found

    def restore(self, kept: str) -> str:
        """Under another id, if its own has been given away."""
        entry = next((each for each in self.deleted() if each["file"] == kept), None)
        data = self._inputs.read(kept) if entry else None
        if entry is None or data is None:
            raise InputError(f"there is no file {quoted(kept)}")
        identifier = next(i for i in _numbered(entry["id"], "-") if i not in self._live.project.positions)
        if identifier != entry["id"]:
            source = SourceText.of(data, kept)
            data = source.encoded(changed_text(source.text, [Change(key=["id"], value=identifier)]))
        name = self._free_name("positions", PurePosixPath(kept).stem, ".toml")
        self._inputs.change(f"Pos. {identifier} zurückgeholt", {name: data, kept: None})
        return name

    def upload(self, given: str, data: bytes) -> str:
        """Only what a sheet can show, and never in place of another file."""
        path = PurePosixPath(unicodedata.normalize("NFC", given).replace("\\", "/"))
        suffix = path.suffix.lower()
        if suffix not in PICTURES:
            raise InputError(
                f"{quoted(path.name)} is neither an image nor a PDF", "Use PNG, JPEG, TIFF, SVG or PDF."
            )
        measured({"file": path.name, "sha256": "", "caption": ""}, data)
        name = self._free_name(UPLOADS, path.stem, suffix, data)
        if self._inputs.read(name) is None:
            self._inputs.change(f"{path.name} hinzugefügt", {name: data}, {name: None})
        return name

    def _position(self, file: str) -> PositionFile:
        if position := self._live.position_in(file):
            return position
        raise InputError(f"{quoted(file)} cannot be read as a position", "Mend its text first.")

    def _free_id(self, identifier: str) -> str:
        if taken := self._live.project.positions.get(identifier):
            raise InputError(f"{quoted(identifier)} is the id of {taken.file.name}", "Choose a free id.")
        try:
            return PositionInput(id=identifier, title="-", type="-").id
        except ValidationError as error:
            raise error.errors()[0]["ctx"]["error"] from None

    def _free_name(self, folder: str, stem: str, suffix: str, content: bytes | None = None) -> str:
        """One that no file has, unless it is one with this `content`."""
        stem = re.sub(r"[^\w.\- ]", "-", stem).strip(". ")[:80] or "datei"
        stem = f"pos-{stem}" if _RESERVED_BY_WINDOWS.fullmatch(stem) else stem
        names = (f"{folder}/{each}{suffix}" for each in _numbered(stem, "_"))
        return next(name for name in names if self._inputs.read(name) in (None, content))

    def _settings(self) -> dict[str, Any]:
        if file := self._live.project.settings_file:
            return file.data
        raise InputError(f"{quoted(SETTINGS_FILE)} cannot be read", "Mend its text first.")

    def _chapters(self) -> list[list[str]]:
        return [positions for _, positions in chapters_of(self._settings())]

    def _at(self, identifier: str) -> list[list[Any]]:
        return [
            ["chapters", number, "positions", index]
            for number, positions in enumerate(self._chapters())
            for index, each in enumerate(positions)
            if each == identifier
        ]

    def _removed(self, identifier: str) -> list[Change]:
        return [Change(key=key) for key in reversed(self._at(identifier))]

    def _placed(self, identifier: str, chapter: int | None, before: str | None) -> list[Change]:
        if chapter is None or not 0 <= chapter < len(self._chapters()):
            return []
        others = [each for each in self._chapters()[chapter] if each != identifier]
        index = others.index(before) if before in others else len(others)
        return [Change(op="insert", key=["chapters", chapter, "positions", index], value=identifier)]

    def _with(self, changes: list[Change]) -> dict[str, bytes]:
        if not changes:
            return {}
        text = changed_text(self._inputs.text(SETTINGS_FILE).text, changes)
        return {SETTINGS_FILE: self._inputs.encoded(SETTINGS_FILE, text)}


def chapters_of(settings: dict[str, Any]) -> list[tuple[str, list[str]]]:
    """Title and ids, as far as they can be told while the file has errors."""
    chapters = settings.get("chapters")
    tables = (
        [each if isinstance(each, dict) else {} for each in chapters] if isinstance(chapters, list) else []
    )
    return [
        (
            str(table.get("title", "")),
            [*map(str, ids)] if isinstance(ids := table.get("positions"), list) else [],
        )
        for table in tables
    ]


def _numbered(name: str, joint: str) -> Iterator[str]:
    yield name
    yield from (f"{name}{joint}{number}" for number in count(2))
