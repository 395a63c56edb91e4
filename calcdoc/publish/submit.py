"""Freezes the state of a project as its next revision."""

import datetime
import json
from collections.abc import Mapping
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
from calcdoc.publish.issuing import Succession, issue_of, stamps_of
from calcdoc.report.pdf import render_pdf
from calcdoc.report.sheets import Stamp
from calcdoc.review.marks import read_marks
from calcdoc.review.remarks import Placed, placed_remarks
from calcdoc.review.verify import require_proof
from calcdoc.storage.checksums import with_manifest
from calcdoc.storage.portable_names import one_spelling
from calcdoc.storage.revisions import (
    NACHTRAG_FILE,
    PDF_FILE,
    REVISION_FILE,
    REVISIONS,
    Revision,
    seal_of,
    sound_revisions,
)
from calcdoc.storage.safe_write import write_new_folder
from calcdoc.workers import Progress, Workers

_MOST_AHEAD = datetime.timedelta(days=366)


class FailingChecksError(InputError):
    """A refusal that is no fault of the input's form."""


@dataclass(frozen=True)
class Submitted:
    folder: Path
    revision: Revision
    replaced: list[str]
    open_remarks: list[Placed]
    warnings: list[str]


def submit(
    folder: str | Path,
    reason: str = "",
    date: datetime.date | None = None,
    *,
    allow_failing: bool = False,
    renew_all: bool = False,
    workers: Workers | None = None,
    progress: Progress | None = None,
) -> Submitted:
    """`date` is today by default. Raises InputError if nothing changed or, unless allowed, a check fails."""
    project, day = Path(folder), (date or datetime.date.today()).isoformat()
    if _is_far_ahead(day):
        raise InputError(f"not submitted: {day} is more than a year ahead", "Check the year in --date.")
    record = compute(project, workers=workers)
    if not (record["ok"] or allow_failing):
        failing = ", ".join(position["id"] for position in record["positions"] if not position["ok"])
        raise FailingChecksError(
            f"not submitted: checks fail in Pos. {failing}",
            "See them with calcdoc check. To submit all the same, add --allow-failing.",
        )
    one_spelling(record["inputs"])
    require_proof(record)
    marks = read_marks(project)
    last = next(reversed(sound_revisions(project).values()), None)
    succession = Succession(last, record, renew_all=renew_all) if last else None
    if succession:
        _require_progress(succession, day)
        marks = succession.on_kept_pages().carried_over(marks, record)
    remarks = [each for each in placed_remarks(record, marks) if not each.remark["closed"]]
    revision = _revision(record, day, reason.strip(), succession)
    replaced = succession.replaced if succession else list(revision["sheets"])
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
        kept = succession.submitted_pages() if succession else {}
        files[PDF_FILE] = render(cache=Path(cache), kept=kept, progress=progress)
        if succession:
            cover = nachtrag.cover(succession, revision)
            files[NACHTRAG_FILE] = render(cache=Path(cache), cover=cover, only=replaced)
    target = project / REVISIONS / str(revision["index"])
    _write(target, with_manifest(files))
    warnings = [
        *record.get("warnings", []),
        *_on_new_sheets(record, replaced),
        *(succession.hints() if succession else []),
    ]
    return Submitted(target, revision, replaced, remarks, warnings)


def _on_new_sheets(record: Record, replaced: list[str]) -> list[str]:
    return [
        f"Pos. {position['id']}: {note['name']}: {note['text']}"
        for position in record["positions"]
        for note in position["notes"]
        if note["kind"] == "warning" and position["id"] in replaced
    ]


def _revision(record: Record, day: str, reason: str, succession: Succession | None) -> Revision:
    index, kept = (succession.previous["index"] + 1, succession.kept) if succession else (0, {})
    return {
        "format": FORMAT,
        "index": index,
        "date": day,
        "reason": reason.encode(errors="replace").decode(),
        "ok": record["ok"],
        "previous": seal_of(succession.folder) if succession else None,
        "sheets": {
            p["id"]: kept.get(p["id"]) or issue_of(p, record, index, day) for p in record["positions"]
        },
        "lapsed": succession.lapsed if succession else [],
        "corrected": succession.corrected if succession else [],
    }


def _is_far_ahead(day: str) -> bool:
    return day > (datetime.date.today() + _MOST_AHEAD).isoformat()


def _require_progress(succession: Succession, day: str) -> None:
    previous = succession.previous
    last = f"revision {previous['index']} of {previous['date']}"
    if succession.is_unchanged:
        remedy = "Its files are still the current ones. To issue all sheets anew, add --renew-all."
        raise InputError(f"not submitted: nothing changed since {last}", remedy)
    # The first release took any year, and a slip in it must not block the project.
    if day < previous["date"] and not _is_far_ahead(previous["date"]):
        raise InputError(f"not submitted: {day} is earlier than {last}", "Give a later day with --date.")


def _write(target: Path, files: Mapping[str, bytes]) -> None:
    try:
        write_new_folder(target, files)
    except OSError:
        if not (target / REVISION_FILE).exists():
            raise
        raise InputError(
            f"not submitted: another submit wrote revision {target.name} while this one was running",
            "That revision is whole. See with calcdoc diff whether anything is left to submit.",
        ) from None
