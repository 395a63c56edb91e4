"""Gives a position another id, wherever the project refers to it. All files change, or none."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import tomlkit
from pydantic import ValidationError
from tomlkit.items import String

from calcdoc.chain.errors import InputError, Origin, Problems, quoted, suggest
from calcdoc.chain.limits import MAX_REVIEW_BYTES
from calcdoc.chain.record import Record
from calcdoc.editor.source_text import SourceText
from calcdoc.project.compute import compute
from calcdoc.project.files import ProjectFiles, on_disk
from calcdoc.project.folder import SETTINGS_FILE, read_folder
from calcdoc.project.report_files import input_files
from calcdoc.project.toml_file import TomlFile, key_path
from calcdoc.review.graph import items_of
from calcdoc.review.marks import Marks, marks_bytes, parse_marks, review_files, time_after
from calcdoc.review.remarks import Subject, position_of, subjects
from calcdoc.review.renames import Renames, is_prose, renamed_item, renamed_value
from calcdoc.stages.context import Key
from calcdoc.stages.fields import PositionInput
from calcdoc.storage.revisions import require_outside_revisions
from calcdoc.storage.safe_write import write_files


@dataclass(frozen=True)
class Mention:
    """A text that may mean the position; only its author can tell."""

    origin: Origin
    text: str


@dataclass(frozen=True)
class Renamed:
    """`files` are the new contents of those that change, and `before` their old ones."""

    files: dict[str, bytes]
    before: dict[str, bytes]
    mentions: list[Mention]


def rename(folder: str | Path, old: str, new: str) -> Renamed:
    """The position's file keeps its name. If the process is killed halfway, a second call finishes it."""
    project = Path(folder)
    require_outside_revisions(project)
    planned = plan_rename(project, old, new)
    for name, data in planned.before.items():
        if on_disk(project, name).read_bytes() != data:
            raise InputError("the file was saved during the rename", "Run the command again.", Origin(name))
    root = project.resolve()
    paths = {name: on_disk(root, name).resolve().relative_to(root).as_posix() for name in planned.files}
    write_files(project, {paths[name]: data for name, data in planned.files.items()})
    return planned


def plan_rename(project: Path, old: str, new: str) -> Renamed:
    """What `rename` would write. Errors in the calculation hinder it only if there are review marks."""
    old, new = (unicodedata.normalize("NFC", key.strip()) for key in (old, new))
    tomls, own = _toml_files(project, old, new)
    reader, renames = ProjectFiles(project), {old: new}
    before = {file.name: reader.read_bytes(file.name) for file in tomls}
    files = {name: _rewritten(data, name, renames, is_own=name == own) for name, data in before.items()}
    reviews = {name: reader.read_bytes(name, MAX_REVIEW_BYTES) for name in review_files(project)}
    is_resumed = any(
        _rewritten(data, name, {new: old}, is_own=False) != data for name, data in before.items()
    )
    records = _computed(project, files, needed=bool(reviews) and not is_resumed)
    counterparts = _counterparts(*records, renames) if records else {}
    for name, data in reviews.items():
        marks = parse_marks(data, name)
        if (moved := _moved(marks, counterparts, renames)) != marks:
            before[name], files[name] = data, marks_bytes(moved)
    # The marks come first and the id itself last, which is what lets a second call go on.
    order = sorted(files, key=lambda name: (name not in reviews, name == own))
    changed = {name: files[name] for name in order if files[name] != before[name]}
    mentions = [mention for file in tomls for mention in _mentions(file, old)]
    return Renamed(changed, {name: before[name] for name in changed}, mentions)


def _toml_files(project: Path, old: str, new: str) -> tuple[list[TomlFile], str]:
    """project.toml and every position's file, and the name of the one that has the old id."""
    problems = Problems()
    found = read_folder(project, problems)
    if not (found.complete and found.settings_file):
        raise InputError.of(problems.found)  # a file that cannot be read may hold a ref
    positions = {key: each.file for key, each in found.positions.items() if each.file.name != SETTINGS_FILE}
    if old not in positions:
        raise InputError(f"there is no position {quoted(old)}", suggest(old, positions))
    if new in found.positions:
        raise InputError(f"{quoted(new)} is the id of {found.positions[new].file.name}", "Choose a free id.")
    try:
        PositionInput(id=new, title="-", type="-")
    except ValidationError as error:
        raise error.errors()[0]["ctx"]["error"] from None
    return [found.settings_file, *positions.values()], positions[old].name


def _rewritten(data: bytes, name: str, renames: Renames, *, is_own: bool) -> bytes:
    source = SourceText.of(data, name)
    document, touched = tomlkit.parse(source.text), False
    for table, key in list(_values(document, ())):
        value = table[key[-1]]
        text = unicodedata.normalize("NFC", str(value if isinstance(value, str) else int(value)))
        is_id = is_own and key == ("id",)
        if (wanted := renames[text] if is_id else renamed_value(key_path(key), text, renames)) != text:
            table[key[-1]], touched = _in_the_style_of(value, wanted), True
    return source.encoded(document.as_string()) if touched else data


def _values(table: Any, key: Key) -> Iterator[tuple[Any, Key]]:
    """Each text or whole number, as the table or list that holds it and its key."""
    for part, value in table.items() if isinstance(table, dict) else enumerate(table):
        if isinstance(value, dict | list):
            yield from _values(value, (*key, part))
        elif isinstance(value, str | int) and not isinstance(value, bool):
            yield table, (*key, part)


def _in_the_style_of(value: object, text: str) -> object:
    if not isinstance(value, String):
        return int(text) if re.fullmatch("0|[1-9][0-9]{0,8}", text) else text
    literal, multiline = value.type.is_literal(), value.type.is_multiline()
    return tomlkit.string(text, literal=literal, multiline=multiline)


def _computed(project: Path, files: Mapping[str, bytes], *, needed: bool) -> tuple[Record, Record] | None:
    """Before and after. A project that computed must still do so, or nothing is written."""
    try:
        before = compute(project)
    except InputError as error:
        if not needed:
            return None
        hint = InputError(
            "not renamed: review marks can follow only while the project computes", "Mend this first:"
        )
        raise InputError.of([*hint.problems, *error.problems]) from None
    with TemporaryDirectory(prefix="calcdoc-") as scratch:
        for name, data in {**input_files(project, before), **files}.items():
            (Path(scratch) / name).parent.mkdir(parents=True, exist_ok=True)
            (Path(scratch) / name).write_bytes(data)
        return before, compute(scratch)


def _counterparts(before: Record, after: Record, renames: Renames) -> dict[str, tuple[Subject, str, Subject]]:
    """For each step and check: what it was, its new id, and what it is."""
    old, new = subjects(before), subjects(after)
    fresh: dict[str, list[str]] = {}
    for key, item in new.items():
        fresh.setdefault(item["position"], []).append(key)
    found: dict[str, tuple[Subject, str, Subject]] = {}
    for position in before["positions"]:
        keys = [item["id"] for item in items_of(position)]
        now = fresh.get(renames.get(position["id"], position["id"]), [])
        # A symbol may hold a position's id, so where the counts agree the order decides.
        others = now if len(now) == len(keys) else [renamed_item(key, renames) for key in keys]
        found |= {a: (old[a], b, new[b]) for a, b in zip(keys, others, strict=True) if b in new}
    return found


def _moved(marks: Marks, counterparts: Mapping[str, tuple[Subject, str, Subject]], renames: Renames) -> Marks:
    """Fingerprints name their inputs, so those that hold are made anew. A lapsed tick stays lapsed."""
    alike = {(was["position"], was["fingerprint"]): now for was, _, now in counterparts.values()}

    def follow(mark: Any) -> Any:
        step, seen = mark["step"], mark["fingerprint"]
        now = alike.get((position_of(step), seen))
        step = counterparts[step][1] if step in counterparts else renamed_item(step, renames)
        return {**mark, "step": step, "fingerprint": now["fingerprint"] if now else seen}

    remarks: list[Any] = []
    for remark in marks["remarks"]:
        moved = follow(remark)
        if remark["step"] in counterparts and remark["about"]:
            was, _, now = counterparts[remark["step"]]
            if (was["subject"], was["title"]) == (remark["subject"], remark["label"]):
                moved |= {"subject": now["subject"], "label": now["title"]}
        remarks.append({**moved, "moved": remark["moved"] + (moved != remark)})
    # A reviewer's own copy of the file may come back, and must not undo this.
    ticks: list[Any] = [
        t if (moved := follow(t)) == t else {**moved, "time": time_after(t["time"])} for t in marks["ticks"]
    ]
    return {**marks, "ticks": ticks, "remarks": remarks}


def _mentions(file: TomlFile, old: str) -> Iterator[Mention]:
    """The id as a word of its own: in "Pos. 3" but not in "3,5 m" or "Pos. 3.1"."""
    word = re.compile(rf"(?<![\w-])(?<!\d[.,]){re.escape(old)}(?![\w-]|[.,]\d)")
    for table, key in _values(file.data, ()):
        value = table[key[-1]]
        if isinstance(value, str) and is_prose(key_path(key)):
            lines = (line.strip() for line in value.splitlines() if word.search(line))
            yield from (Mention(file.locate(key), line) for line in lines)
