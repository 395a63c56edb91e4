"""Which sheets differ from the last revision, and so which index and date each one carries."""

from collections.abc import Mapping
from pathlib import Path

from calcdoc.chain.record import Record
from calcdoc.report.sheets import Stamp, sheet_checksum
from calcdoc.report.templating import OWN_TEMPLATES
from calcdoc.review.diff import diff
from calcdoc.storage.reader import RECORD_FILE, read_record
from calcdoc.storage.revisions import Issue, read_revision, revision_folders

_ON_EVERY_SHEET = {"title", "number"}


def replaced_positions(old: Record, new: Record) -> list[str]:
    """The positions that are new, or whose sheets would not look as before."""
    before = {position["id"]: position for position in old["positions"]}
    if _templates(old) != _templates(new) or _ON_EVERY_SHEET.intersection(changed_fields(old, new)):
        before = {}
    return [
        position["id"]
        for position in new["positions"]
        if (earlier := before.get(position["id"])) is None
        or (earlier != position and sheet_checksum(earlier) != sheet_checksum(position))
    ]


def lapsed_positions(old: Record, new: Record) -> list[str]:
    kept = {position["id"] for position in new["positions"]}
    return [position["id"] for position in old["positions"] if position["id"] not in kept]


def changed_fields(old: Record, new: Record) -> list[str]:
    """Of the project's own fields. Its date is none of them: a revision has its own."""
    before: Mapping[str, object] = old["project"]
    return [
        field for field, value in new["project"].items() if field != "date" and before.get(field) != value
    ]


def prints_alike(old: Record, new: Record) -> bool:
    return not (replaced_positions(old, new) or lapsed_positions(old, new) or changed_fields(old, new))


def is_unchanged(old: Record, new: Record) -> bool:
    """Other wording by a newer program is no change while the inputs and the results are the same."""
    return prints_alike(old, new) or (old["inputs"] == new["inputs"] and not diff(old, new))


def kept_issues(old: Record, sheets: Mapping[str, Issue], new: Record) -> dict[str, Issue]:
    """Of the `sheets` of an earlier revision, those that still hold."""
    gone = {*replaced_positions(old, new), *lapsed_positions(old, new)}
    return {key: issue for key, issue in sheets.items() if key not in gone}


def stamps_of(sheets: Mapping[str, Issue]) -> dict[str, Stamp]:
    return {key: Stamp(issue["index"], issue["date"]) for key, issue in sheets.items()}


def draft_stamps(project: Path, record: Record) -> tuple[Stamp | None, dict[str, Stamp]]:
    """For a build: submitted sheets keep their stamps; all others get the next index and no date."""
    last = next(reversed(revision_folders(project).values()), None)
    if last is None:
        return None, {}
    old, revision = read_record(last / RECORD_FILE), read_revision(last)
    stamps = stamps_of(kept_issues(old, revision["sheets"], record))
    if prints_alike(old, record):
        return Stamp(revision["index"], revision["date"]), stamps
    return Stamp(revision["index"] + 1), stamps


def _templates(record: Record) -> dict[str, str]:
    return {name: checksum for name, checksum in record["inputs"].items() if name.startswith(OWN_TEMPLATES)}
