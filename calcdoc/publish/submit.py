"""Freezes the state of a project as its next revision."""

import datetime
import json
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from calcdoc.chain.errors import InputError
from calcdoc.chain.record import FORMAT, Record
from calcdoc.project.compute import compute
from calcdoc.project.report_files import report_files
from calcdoc.publish import nachtrag
from calcdoc.publish.build import frozen_files
from calcdoc.publish.issuing import is_unchanged, kept_issues, lapsed_positions, stamps_of
from calcdoc.report.pdf import render_pdf
from calcdoc.report.sheets import Stamp
from calcdoc.storage.checksums import with_manifest
from calcdoc.storage.reader import RECORD_FILE, read_record
from calcdoc.storage.revisions import (
    NACHTRAG_FILE,
    PDF_FILE,
    REVISION_FILE,
    REVISIONS,
    Issue,
    Revision,
    read_revision,
    seal_of,
    sound_revisions,
)
from calcdoc.storage.safe_write import write_new_folder
from calcdoc.workers import Workers


class FailingChecksError(InputError):
    """A refusal that is no fault of the input's form."""


@dataclass(frozen=True)
class Submitted:
    folder: Path
    revision: Revision
    replaced: list[str]


def submit(
    folder: str | Path,
    reason: str = "",
    date: datetime.date | None = None,
    *,
    allow_failing: bool = False,
    workers: Workers | None = None,
) -> Submitted:
    """`date` is today by default. Raises InputError if nothing changed or, unless allowed, a check fails."""
    project = Path(folder)
    record = compute(project, workers=workers)
    if not (record["ok"] or allow_failing):
        failing = ", ".join(position["id"] for position in record["positions"] if not position["ok"])
        raise FailingChecksError(
            f"not submitted: checks fail in Pos. {failing}",
            "See them with calcdoc check. To submit all the same, add --allow-failing.",
        )
    day = (date or datetime.date.today()).isoformat()
    revision = _first(record, day, reason.strip())
    cover = None
    if last := next(reversed(sound_revisions(project).values()), None):
        old, previous = read_record(last / RECORD_FILE), read_revision(last)
        _require_progress(old, record, previous, day)
        revision = _following(revision, previous, seal_of(last), old, record)
        cover = nachtrag.cover(old, record, previous, revision)
    replaced = [key for key, issue in revision["sheets"].items() if issue["index"] == revision["index"]]
    render = partial(
        render_pdf,
        record,
        report_files(project, record),
        stamp=Stamp(revision["index"], day),
        stamps=stamps_of(revision["sheets"]),
        workers=workers,
    )
    files = frozen_files(project, record)
    files[REVISION_FILE] = (json.dumps(revision, ensure_ascii=False, indent=1) + "\n").encode()
    # A submitted sheet never comes from the project's cache; this one only spares rendering it twice.
    with TemporaryDirectory(prefix="calcdoc-") as cache:
        files[PDF_FILE] = render(cache=Path(cache))
        if cover:
            files[NACHTRAG_FILE] = render(cache=Path(cache), cover=cover, only=replaced)
    target = project / REVISIONS / str(revision["index"])
    write_new_folder(target, with_manifest(files))
    return Submitted(target, revision, replaced)


def _first(record: Record, day: str, reason: str) -> Revision:
    return {
        "format": FORMAT,
        "index": 0,
        "date": day,
        "reason": reason.encode(errors="replace").decode(),
        "ok": record["ok"],
        "previous": None,
        "sheets": {position["id"]: Issue(index=0, date=day) for position in record["positions"]},
        "lapsed": [],
    }


def _following(first: Revision, previous: Revision, seal: str, old: Record, new: Record) -> Revision:
    own = Issue(index=previous["index"] + 1, date=first["date"])
    return {
        **first,
        "index": own["index"],
        "previous": seal,
        "sheets": dict.fromkeys(first["sheets"], own) | kept_issues(old, previous["sheets"], new),
        "lapsed": lapsed_positions(old, new),
    }


def _require_progress(old: Record, new: Record, previous: Revision, day: str) -> None:
    last = f"revision {previous['index']} of {previous['date']}"
    if is_unchanged(old, new):
        raise InputError(
            f"not submitted: nothing changed since {last}", "Its files are still the current ones."
        )
    if day < previous["date"]:
        raise InputError(f"not submitted: {day} is earlier than {last}", "Give a later day with --date.")
