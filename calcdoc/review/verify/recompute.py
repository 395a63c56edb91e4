"""Whether today's program gets a stored record from its inputs."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_STORED_FILE_BYTES
from calcdoc.chain.record import PositionRecord, Record
from calcdoc.chain.unit_systems import SYSTEMS
from calcdoc.project.compute import compute
from calcdoc.project.files import OUTPUT_FOLDERS, ProjectFiles, on_disk
from calcdoc.review.changes import Change
from calcdoc.review.diff import diff
from calcdoc.review.plain_text import without_marks
from calcdoc.storage.checksums import files_in
from calcdoc.storage.portable_names import PERCENT_IN_BAGS
from calcdoc.storage.unpack import created

# Solvers differ in their last digits from one machine to the next.
_TOLERANCE = 1e-7
_ON_PAPER = 0.11  # mm; coordinates may round the other way
_MOST_NAMED = 8


@contextmanager
def under_own_names(record: Record, folder: Path) -> Iterator[Path]:
    """The inputs under the names that the record knows, where a bag had to respell them."""
    if all("%" not in name or (folder / ProjectFiles.relative(name)).exists() for name in record["inputs"]):
        yield folder
        return
    with TemporaryDirectory(prefix="calcdoc-") as scratch:
        for name, path in files_in(folder).items():
            if name.partition("/")[0] not in OUTPUT_FOLDERS:
                with created(Path(scratch), name.replace(PERCENT_IN_BAGS, "%")) as copy:
                    copy.write(path.read_bytes())
        yield Path(scratch)


def changed_inputs(record: Record, folder: Path) -> Iterator[str]:
    files = ProjectFiles(folder)
    for name, checksum in record["inputs"].items():
        relative = files.relative(name)
        if not on_disk(files.folder, relative).exists():
            yield f"missing: {name}"
            continue
        files.read_bytes(name, MAX_STORED_FILE_BYTES)
        if files.checksums[relative] != checksum:
            yield f"changed: {name}"


def recomputed(stored: Record, folder: Path, *, edited: bool) -> tuple[list[str], list[str]]:
    """The mismatches, and the differences that are none because another version wrote the record.

    Of inputs that are known to be `edited`, only the consequences for the numbers are worth naming.
    """
    try:
        today = _in_detail_of(stored, _in_units_of(stored, folder))
    except InputError as error:
        return [f"the inputs do not compute: {' '.join(str(p).split())}" for p in error.problems], []
    changes = diff(stored, today, tolerance=_TOLERANCE)
    added = [f"added: {name}" for name in today["inputs"] if name not in stored["inputs"]]
    if edited or stored["program"] == today["program"]:
        return added + list(
            map(_line, changes) if changes or edited else _other_differences(stored, today)
        ), []
    # A later version may add, drop or rename steps, results and checks; it may not get other outcomes.
    across = diff(stored, today, across=True)
    decisive = [change for change in across if change.outcome or change.group == "position"]
    remarks = [_line(change) for change in across if change not in decisive]
    one_sided = (c for c in changes if c.group in ("result", "check") and not (c.old and c.new))
    for position, members in groupby(sorted(one_sided, key=lambda c: c.position), lambda c: c.position):
        names = _some([without_marks(change.name) for change in members])
        remarks.append(f"Pos. {position}, {names}: only one of the two versions has these")
    if not remarks and next(_other_differences(stored, today), None):
        remarks = ["steps or wording differ"]
    return [*added, *map(_line, decisive), *_authors_words(stored, today)], remarks


def _in_units_of(stored: Record, folder: Path) -> Record:
    """The record may have been built with --units."""
    today = compute(folder)
    units = {stored["project"]["units"], *(position["units"] for position in stored["positions"])}
    own = {today["project"]["units"], *(position["units"] for position in today["positions"])}
    return compute(folder, *units) if len(units) == 1 and units != own and units <= set(SYSTEMS) else today


def _in_detail_of(stored: Record, today: Record) -> Record:
    """The record may have been built with --detail, which gives all positions one form."""
    forms = {position.get("detail") for position in stored["positions"]}
    if len(forms) != 1 or not (form := forms.pop()):
        return today
    return {**today, "positions": [{**position, "detail": form} for position in today["positions"]]}


def _authors_words(stored: Record, today: Record) -> Iterator[str]:
    """What every version copies from the inputs."""
    for field in ("title", "number", "client", "site", "author", "date", "preface"):
        if stored["project"].get(field) != today["project"].get(field):
            yield f"the project's {field} is not what the inputs give"
    positions = {position["id"]: position for position in today["positions"]}
    for position in stored["positions"]:
        now = positions.get(position["id"], position)
        fields = [field for field in ("title", "note") if position.get(field) != now.get(field)]
        written = _givens(now)
        for key, values in _givens(position).items():
            if key in written and not any(_alike(a, b, 0.0) for a in values for b in written[key]):
                fields.append(key)
        if fields:
            yield f"Pos. {position['id']}: not what the inputs give: {', '.join(fields)}"


def _givens(position: PositionRecord) -> dict[str, list[float]]:
    """By their key in the file, since another version may give them other symbols."""
    found: dict[str, list[float]] = {}
    for step in position["steps"]:
        if step["kind"] == "given" and "origin" in step:
            found.setdefault(step["origin"]["key"], []).append(abs(step["si"]))
    return found


def _line(change: Change) -> str:
    sides = f"recorded {change.old or 'nothing'}, recomputed {change.new or 'nothing'}"
    per_cent = f" ({change.per_cent})" if change.per_cent else ""
    place = f"Pos. {change.position}" if change.position else "the project"
    return f"{place}, {without_marks(change.name)}: {sides}{per_cent}"


def _other_differences(stored: Record, today: Record) -> Iterator[str]:
    if fields := _differing(stored["project"], today["project"]):
        yield f"the project's {', '.join(fields)} is not what the inputs give"
    for identifier in _differing(stored.get("keys", {}), today["keys"]):
        yield f"Pos. {identifier}: its keys are not those of its file"
    positions = {position["id"]: position for position in today["positions"]}
    if [position["id"] for position in stored["positions"]] != list(positions):
        yield "the positions are not those of the inputs, in their order"
        return
    for position in stored["positions"]:
        if fields := _differing_parts(position, positions[position["id"]]):
            yield f"Pos. {position['id']}: not what the inputs give: {_some(fields)}"


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + (" …" if len(names) > _MOST_NAMED else "")


def _differing_parts(stored: PositionRecord, today: PositionRecord) -> list[str]:
    steps = _differing(*({step["id"]: step for step in position["steps"]} for position in (stored, today)))
    return steps or _differing(stored, today)


def _differing(stored: Mapping[str, Any], today: Mapping[str, Any]) -> list[str]:
    return [
        key
        for key in {**stored, **today}
        if not _alike(stored.get(key), today.get(key), _ON_PAPER if key in ("paths", "x", "y") else 1e-15)
    ]


def _alike(stored: Any, today: Any, noise: float) -> bool:
    if stored == today:
        return True
    if isinstance(stored, dict) and isinstance(today, dict):
        return not _differing(stored, today)
    if isinstance(stored, list) and isinstance(today, list):
        return len(stored) == len(today) and all(
            _alike(a, b, noise) for a, b in zip(stored, today, strict=True)
        )
    numbers = isinstance(stored, float) and isinstance(today, float)
    return numbers and math.isclose(stored, today, rel_tol=_TOLERANCE, abs_tol=noise)
