"""Reads a project folder into input models. Nothing in it is ever run as code."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from calcdoc.catalog.own_sections import read_own_sections
from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Origin, Problems, located, quoted, suggest
from calcdoc.chain.formulas.scope import Scope
from calcdoc.chain.limits import MAX_POSITIONS
from calcdoc.chain.record import FORMAT
from calcdoc.chain.steps import VALUES
from calcdoc.positions import PACKAGES, position_type
from calcdoc.project.files import ProjectFiles, on_disk
from calcdoc.project.formulas import formula_texts, with_scope
from calcdoc.project.settings import Conventions, ProjectSettings
from calcdoc.project.toml_file import TomlFile, parse_toml
from calcdoc.project.validation import validate
from calcdoc.project.values import compute_values
from calcdoc.stages.context import Key
from calcdoc.stages.fields import PositionInput
from calcdoc.stages.formulas.inputs import is_formula
from calcdoc.stages.german import KEYS, english

if TYPE_CHECKING:
    from calcdoc.positions.worksheet.worksheet import Worksheet

SETTINGS_FILE = "project.toml"
_OWN_SECTIONS = "sections.csv"
_COMMON_KEYS = PositionInput.model_fields.keys() - {"stated"}
_LEFT_BY_EDITORS = re.compile(r"^[.~#]|~$|#$|\.(bak|swp|swo|tmp|orig|old|save)$", re.IGNORECASE)


@dataclass(frozen=True)
class PositionFile:
    """`spec` is None if the file has errors; its id still counts, so that a ref to it is no second error.

    With formulas for quantities it `waits` to be read until it is computed; `spec` then has the common keys.
    """

    id: str
    file: TomlFile
    spec: PositionInput | None
    formulas: Sequence[tuple[Key, str]] = ()
    waits: bool = False
    worksheet: "Worksheet | None" = None


@dataclass(frozen=True)
class Folder:
    """`settings` is None if project.toml has errors. `complete` says whether every position's id is known."""

    files: ProjectFiles
    settings: ProjectSettings | None
    settings_file: TomlFile | None
    catalogue: Catalogue | None
    positions: dict[str, PositionFile]
    complete: bool
    values: Calculation | None = None


def natural_order(identifier: str) -> tuple[list[int | str], str]:
    """Sorts 2 before 10, and 2 before 2.1."""
    parts = re.split(r"([0-9]+)", identifier)
    return [int(part) if index % 2 else part.casefold() for index, part in enumerate(parts)], identifier


def require_project(path: Path) -> None:
    if not on_disk(path, SETTINGS_FILE).is_file():
        remedy = "Name the project's folder, or start one with: calcdoc new DIR"
        if on_disk(path, f"{SETTINGS_FILE}.txt").is_file():
            remedy = f"Rename {SETTINGS_FILE}.txt; Windows may hide the ending .txt."
        # An unpacked archive keeps its project in data/, and a revision in inputs/.
        for inner in ("data", "*/data", "inputs"):
            if found := next(path.glob(f"{inner}/{SETTINGS_FILE}"), None):
                remedy = f'The project is in "{found.parent}"; name that folder.'
        raise InputError(f"there is no {SETTINGS_FILE} in {quoted(path)}", remedy)


def read_folder(path: Path, problems: Problems, units: str | None = None) -> Folder:
    require_project(path)
    files = ProjectFiles(path)
    settings, settings_file, catalogue, values = None, None, None, None
    with problems.gather(Origin(SETTINGS_FILE)):
        settings_file = parse_toml(files.read_text(SETTINGS_FILE), SETTINGS_FILE)
    if settings_file:
        _require_known_format(settings_file)
        with problems.gather():
            settings, values = _settings(settings_file, units)
            with located(settings_file.locate(("sections",))):
                catalogue = _catalogue(files, settings)
    positions: dict[str, PositionFile] = {}
    names = _position_files(files, problems)
    for name in names:
        with problems.gather(Origin(name)):
            read_position(parse_toml(files.read_text(name), name), positions, problems)
    ordered = {identifier: positions[identifier] for identifier in sorted(positions, key=natural_order)}
    add_worksheets(ordered, files, problems)
    if values and values.steps and VALUES in positions:
        origin = positions[VALUES].file.locate(("id",))
        problems.add(f'the id "{VALUES}" is that of the sheet of [values]', "Choose another id.", origin)
    return Folder(files, settings, settings_file, catalogue, ordered, len(positions) == len(names), values)


def add_worksheets(positions: dict[str, PositionFile], files: ProjectFiles, problems: Problems) -> None:
    users: dict[str, list[PositionFile]] = {}
    for position in positions.values():
        if position.file.data.get("type") == "worksheet" and isinstance(position.file.data.get("use"), str):
            users.setdefault(position.file.data["use"], []).append(position)
    for name, using in users.items():
        from calcdoc.project.worksheets import find_worksheet

        try:
            worksheet = find_worksheet(name, files)
            positions |= {each.id: replace(each, worksheet=worksheet) for each in using}
        except InputError as error:
            positions |= {each.id: replace(each, spec=None) for each in using}
            used_by = f"position {using[0].id}, {using[0].file.name}"
            used_by += f", and {len(using) - 1} more" if using[1:] else ""
            for problem in error.problems:
                cause = f"{problem.cause} (used by {used_by})" if problem.origin else problem.cause
                problems.add(cause, problem.remedy, problem.origin or using[0].file.locate(("use",)))


def _settings(file: TomlFile, units: str | None) -> tuple[ProjectSettings, Calculation]:
    if "values" not in file.data and not formula_texts(file.data):
        return validate(ProjectSettings, file), Calculation(VALUES, "")
    system = units or validate(Conventions, file).unit_system
    values = compute_values(file, system)
    return validate(ProjectSettings, with_scope(file, Scope(values.steps), system)), values


def _require_known_format(file: TomlFile) -> None:
    version = file.data.get("format")
    if isinstance(version, int) and version > FORMAT:
        raise InputError(
            f"the project has format {version}, and this calcdoc reads up to format {FORMAT}",
            "Install a newer calcdoc.",
            file.locate(("format",)),
        )


def _catalogue(files: ProjectFiles, settings: ProjectSettings) -> Catalogue:
    if settings.sections is None and not on_disk(files.folder, _OWN_SECTIONS).exists():
        return Catalogue()
    name = settings.sections or _OWN_SECTIONS
    return Catalogue(own=read_own_sections(files.read_text(name), name))


def _position_files(files: ProjectFiles, problems: Problems) -> list[str]:
    """A file that looks like a position but would not be read is an error: no check is skipped in silence."""
    names, folder = [], files.folder
    for path in sorted(on_disk(folder, "positions").rglob("*")):
        name = unicodedata.normalize("NFC", path.relative_to(folder).as_posix())
        parts = name.split("/")[1:]
        if any(_LEFT_BY_EDITORS.search(part) for part in parts) or path.is_dir():
            continue
        if path.suffix.lower() == ".toml" and len(parts) == 1:
            names.append(name)
        elif path.suffix.lower() == ".py":
            remedy = 'Write it as type = "calculation" or as a worksheet, or move it out of positions/.'
            files.warnings.append(f"{name}: calcdoc runs no code, so this is no position. {remedy}")
        elif _looks_like_a_position(path):
            remedy = "Put it directly into positions/ with the ending .toml, or move it out of positions/."
            problems.add("this file would not be read as a position", remedy, Origin(name))
    if not names:
        problems.add("the project has no positions", "Add a file like positions/1.toml.", Origin("positions"))
    if len(names) > MAX_POSITIONS:
        raise InputError(f"the project has over {MAX_POSITIONS} positions", "Split it.", Origin("positions"))
    return sorted(names, key=natural_order)


def _looks_like_a_position(path: Path) -> bool:
    name = path.name.lower()
    if name.endswith((".toml", ".toml.txt")):
        return True
    if ".toml" in name or path.is_symlink() or not path.is_file():
        return False
    with path.open("rb") as stream:
        start = stream.read(4000).replace(b"\0", b"")
    return not name.endswith(".md") and all(
        re.search(key + rb" *= *[\"'\d]", start) for key in (b"id", b"type")
    )


def read_position(file: TomlFile, positions: dict[str, PositionFile], problems: Problems) -> None:
    spec, waits, formulas = None, False, formula_texts(file.data)
    with problems.gather(file.locate(("type",))):
        file = replace(file, data=file.data | {"type": _type_of(file)})
        if waits := any(is_formula(text) for _, text in formulas):
            common = {key: file.data[key] for key in file.data.keys() & _COMMON_KEYS}
            spec = validate(PositionInput, replace(file, data=common))
        else:
            spec = validate(position_type(file.data["type"]).model, file)
    if "id" not in file.data:
        return
    identifier = str(file.data["id"])
    if identifier in positions:
        raise InputError(
            f"duplicate id {quoted(identifier)}: {positions[identifier].file.name} has it too",
            "Give each position its own id, or move the copy out of positions/.",
            file.locate(("id",)),
        )
    positions[identifier] = PositionFile(identifier, file, spec, formulas, waits)


def _type_of(file: TomlFile) -> str:
    kind = file.data.get("type")
    if isinstance(kind, str) and (
        known := kind.lower() if kind.lower() in PACKAGES else english(kind, PACKAGES)
    ):
        return known
    if kind is None and (key := next((key for key in file.data if english(key, ["type"], KEYS)), None)):
        raise InputError(f"unknown key {quoted(key)}", 'Keys are English: write "type".', file.locate((key,)))
    cause = '"type" is missing' if kind is None else f"unknown type {quoted(kind)}"
    raise InputError(cause, suggest(str(kind or ""), PACKAGES))
