"""The Prüfbericht: the checking engineer's remarks as a PDF, by position and with each sheet's checksum."""

import datetime
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcdoc.chain.errors import InputError
from calcdoc.chain.record import Record
from calcdoc.project.files import on_disk
from calcdoc.project.folder import SETTINGS_FILE
from calcdoc.publish.issuing import Succession, draft
from calcdoc.report.characters import unprintable
from calcdoc.report.sheets import Cover, Stamp, sheet_checksum
from calcdoc.review.kept_pages import KeptPages
from calcdoc.review.marks import Marks, merged, read_marks, read_review_file
from calcdoc.review.remarks import Placed, placed_remarks
from calcdoc.review.ticks import progress
from calcdoc.storage.bag import PAYLOAD
from calcdoc.storage.revisions import REVISION_FILE, REVISIONS, read_revision
from calcdoc.storage.sources import opened, record_of

_FLAGS = {
    "same": "",
    "moved": "Steht jetzt unter anderem Namen.",
    "changed": "Seit der Bemerkung geändert.",
    "gone": "Diesen Schritt gibt es nicht mehr.",
    "unknown": "Der damalige Stand ist nicht festgehalten.",
}


@dataclass(frozen=True)
class Review:
    """`checksums` stand at the foot of each position's sheets; `stamps` too, where they were submitted."""

    record: Record
    marks: Marks
    checksums: dict[str, str]
    stamps: dict[str, Stamp]


def review_of(source: str | Path, files: Sequence[Path] = ()) -> Review:
    """The review files of the project or archive that `source` is or belongs to, and the further `files`."""
    record, found = record_of(source), [read_review_file(file) for file in files]
    checksums = {position["id"]: sheet_checksum(position) for position in record["positions"]}
    stamps: dict[str, Stamp] = {}
    kept = KeptPages()
    with opened(Path(source)) as whole:
        folder = (whole.path.parent if whole.kind == "record" else whole.path).resolve()
        if (folder / REVISION_FILE).exists():
            sheets = read_revision(folder)["sheets"]
            checksums |= {key: issue["checksum"] for key, issue in sheets.items() if "checksum" in issue}
            stamps = {key: Stamp(issue["index"], issue["date"]) for key, issue in sheets.items()}
        if project := _project_around(folder):
            found.append(read_marks(project))
            if not stamps:
                printed = draft(project, record)
                kept, stamps = printed.on_kept, printed.stamps
            elif folder.parent.name == REVISIONS:
                with suppress(InputError):  # the marks then hold only where the fingerprints agree
                    kept = Succession(folder, record).on_kept_pages()
    return Review(record, kept.carried_over(merged(found), record), checksums | kept.checksums, stamps)


def check_report(review: Review, day: datetime.date | None = None) -> bytes:
    from calcdoc.report.pdf import render_pdf

    record, placed = review.record, placed_remarks(review.record, review.marks)
    if not (placed or review.marks["ticks"]):
        raise InputError("there are no ticks or remarks to report", "Name the review file with --review.")
    titles = {position["id"]: position["title"] for position in record["positions"]}
    states = {state.position: state for state in progress(record, review.marks)}
    rows = [
        {
            "id": key,
            "title": titles.get(key, "(entfallen)"),
            "checksum": _spaced(review.checksums.get(key, "")),
            "index": review.stamps[key].index if key in review.stamps else None,
            "ticked": len(states[key].ticked) if key in states else 0,
            "items": states[key].count if key in states else 0,
            "remarks": [_remark(each, review) for each in placed if each.position == key],
        }
        for key in dict.fromkeys([*titles, *(each.position for each in placed)])
    ]
    names = [each.remark["reviewer"] for each in placed]
    names += [tick["reviewer"] for tick in review.marks["ticks"] if tick["fingerprint"]]
    context = {"rows": rows, "reviewers": [name for name in dict.fromkeys(names) if name]}
    cover = Cover("review/check-report.html", "Prüfbericht", "PB", _printable(context))
    # The author's office, templates and sheets have no place in the checking engineer's letter.
    project = record["project"].copy()
    project.pop("office", None)
    project |= {"logo": None, "plans": [], "preface": ""}
    bare: Record = {**record, "project": project, "positions": []}
    return render_pdf(bare, stamp=Stamp(0, (day or datetime.date.today()).isoformat()), cover=cover, only=())


def _project_around(folder: Path) -> Path | None:
    candidates = [folder, folder / PAYLOAD]
    candidates += [folder.parent] * (folder.name == "build") + [folder.parent.parent] * (
        folder.parent.name == REVISIONS
    )
    return next((each for each in candidates if on_disk(each, SETTINGS_FILE).is_file()), None)


def _remark(placed: Placed, review: Review) -> dict[str, Any]:
    remark = placed.remark
    name = remark["step"].removeprefix(f"{placed.position}.")
    other_sheet = remark["sheet"][:8] != review.checksums.get(placed.position, "")[:8]
    return {
        "number": placed.number,
        "closed": remark["closed"],
        "about": remark["about"] or name.partition(":")[2] or f"⟨{name}⟩",
        "sheet": _spaced(remark["sheet"]) if other_sheet else "",
        "flag": _FLAGS[placed.state],
        "text": remark["text"],
        "signed": _signed(remark["reviewer"], remark["time"]),
        "answers": [{"text": a["text"], "signed": _signed(a["author"], a["time"])} for a in placed.answers],
    }


def _spaced(checksum: str) -> str:
    return f"{checksum[:4]} {checksum[4:8]}".strip()


def _signed(name: str, time: str) -> str:
    try:
        day = f", {datetime.datetime.fromisoformat(time).astimezone():%d.%m.%Y}"
    except (ValueError, OverflowError):
        day = ""
    return (name or "ohne Namen") + day


def _printable(content: Any) -> Any:
    """A remark cannot be reworded here, so a sign that the fonts lack prints as its code."""
    if isinstance(content, str):
        return content.translate({ord(sign): f"[U+{ord(sign):04X}]" for sign in unprintable(content)})
    if isinstance(content, dict):
        return {key: _printable(value) for key, value in content.items()}
    return [_printable(value) for value in content] if isinstance(content, list) else content
