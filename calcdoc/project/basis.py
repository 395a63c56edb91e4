"""All that a position is computed from, as one hash: a change recomputes only what depends on it."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from typing import Any

from calcdoc.chain.step import Step
from calcdoc.project.document_settings import DocumentSettings
from calcdoc.project.folder import SETTINGS_FILE, Folder, PositionFile
from calcdoc.project.formulas import formula_texts, strings, words
from calcdoc.project.load_path import Givers
from calcdoc.project.toml_file import TomlFile
from calcdoc.stages.context import Key

_COUNTED_BY_USE = {"values", "buildups", "location"}


def bases(project: Folder, givers: Givers, units: str | None) -> dict[str, bytes]:
    """For each position that is sound along with its givers. Call it before the document's files are read."""
    settings = _Settings(project)
    own = {SETTINGS_FILE, *(position.file.name for position in project.positions.values())}
    own |= {each.worksheet.use["file"] or "" for each in project.positions.values() if each.worksheet}
    checksums = project.files.checksums
    common = [units, settings.for_all(), sorted(item for item in checksums.items() if item[0] not in own)]
    found: dict[str, bytes] = {}
    for identifier, targets in givers.items():
        position = project.positions[identifier]
        if position.spec and all(target in found for target in targets):
            worksheet = position.worksheet and position.worksheet.use
            source = [
                common,
                settings.used_by(position),
                worksheet,
                position.file.name,
                checksums[position.file.name],
            ]
            text = json.dumps(source, default=str).encode("ascii")
            found[identifier] = hashlib.sha256(text + b"".join(found[target] for target in targets)).digest()
    return found


class _Settings:
    """The parts of project.toml, each with its lines, which the record names as the origin of a value."""

    def __init__(self, project: Folder) -> None:
        assert project.settings_file
        self._file: TomlFile = project.settings_file
        self._values: Mapping[str, Step] = project.values.steps if project.values else {}
        data = self._file.data
        self._buildups = {
            name: self._part(("buildups", name), each) for name, each in data.get("buildups", {}).items()
        }
        self._location = self._part(("location",), data.get("location"))

    def for_all(self) -> list[Any]:
        skipped = _COUNTED_BY_USE | set(DocumentSettings.model_fields)
        return [self._part((key,), value) for key, value in self._file.data.items() if key not in skipped]

    def used_by(self, position: PositionFile) -> list[Any]:
        texts = {text for _, text in strings(position.file.data)} if self._buildups else set()
        return [
            self._named_in(text for _, text in position.formulas),
            [part for name, part in self._buildups.items() if name in texts],
            None if position.file.data["type"] == "calculation" else self._location,
        ]

    def _part(self, key: Key, value: Any) -> list[Any]:
        if not isinstance(value, dict):
            return [key, value]
        lines = [line for inner, line in self._file.lines.items() if inner[: len(key)] == key]
        return [key, value, lines, self._named_in(text for _, text in formula_texts(value))]

    def _named_in(self, formulas: Iterable[str]) -> list[Any]:
        names = {name for formula in formulas for name in words(formula, "name")} if self._values else set()
        steps = (self._values[name] for name in sorted(names & self._values.keys()))
        return [(step.symbol, step.si, str(step), step.label) for step in steps]
