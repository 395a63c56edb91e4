"""Which sheets differ from the last revision, and so which index, date and pages each position has."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from calcdoc.chain.errors import InputError
from calcdoc.chain.record import PositionRecord, Record
from calcdoc.report.sheets import Stamp, sheet_checksum
from calcdoc.report.templating import OWN_TEMPLATES
from calcdoc.review.changes import ENGLISH, Change, Words
from calcdoc.review.kept_pages import KeptPages, former_fingerprints
from calcdoc.review.position_diff import ACROSS_VERSIONS, PositionComparison
from calcdoc.review.upgrade import base_of, compare, with_takers
from calcdoc.storage.revisions import PDF_FILE, Issue, read_revision, revision_folders, stray_faults
from calcdoc.storage.sources import sealed_file, sealed_record

_ON_EVERY_SHEET = {"title", "number", "office"}


class Succession:
    """A record against the revision in `folder`. With `renew_all`, no sheet is kept."""

    def __init__(
        self, folder: Path, new: Record, *, renew_all: bool = False, earlier: "Succession | None" = None
    ) -> None:
        """An `earlier` one of the same revision spares reading and computing that again."""
        self.folder, self.new, self.renew_all = folder, new, renew_all
        self.old: Record = earlier.old if earlier else sealed_record(folder)
        self.previous = read_revision(folder)
        self._records: dict[int, Record] = earlier._records if earlier else {self.previous["index"]: self.old}
        self.is_upgrade = self.old["program"] != new["program"]
        self._base: Record | None = earlier._base if earlier else base_of(self.old, folder, new)
        self.before = self._base or self.old
        """What was submitted, in the words of today's program where that can be had."""

    def changes(self, words: Words = ENGLISH) -> list[Change]:
        return compare(self.old, self.new, self._base, words)

    @cached_property
    def corrected(self) -> list[str]:
        changes = self.changes() if self.is_upgrade else []
        return [change.position for change in changes if change.group == "corrected"]

    @cached_property
    def replaced(self) -> list[str]:
        """The positions that are new or corrected, or whose sheets the author has changed."""
        submitted, before = self.previous["sheets"], {p["id"]: p for p in self.before["positions"]}
        every = _templates(self.old) != _templates(self.new) or _ON_EVERY_SHEET.intersection(self.fields)
        return [
            position["id"]
            for position in self.new["positions"]
            if self.renew_all
            or every
            or position["id"] in self.corrected
            or position["id"] not in submitted.keys() & before.keys()
            or self._differs(before[position["id"]], position)
        ]

    @cached_property
    def lapsed(self) -> list[str]:
        kept = {position["id"] for position in self.new["positions"]}
        return [position["id"] for position in self.old["positions"] if position["id"] not in kept]

    @cached_property
    def fields(self) -> list[str]:
        """The project's own fields that changed. Its date is none of them: a revision has its own."""
        before: Mapping[str, object] = self.before["project"]
        after: Mapping[str, object] = self.new["project"]
        return [
            key for key in {**after, **before} if key != "date" and _plain(before, key) != _plain(after, key)
        ]

    @property
    def prints_alike(self) -> bool:
        return not (self.replaced or self.lapsed or self.fields)

    @property
    def is_unchanged(self) -> bool:
        same_inputs = self.old["inputs"] == self.new["inputs"]
        return self.prints_alike or (same_inputs and not self.renew_all and not self.changes())

    @cached_property
    def kept(self) -> dict[str, Issue]:
        """The issues that still hold, each with the program and the checksum of its pages."""
        gone, sheets = {*self.replaced, *self.lapsed}, self.previous["sheets"]
        return {
            p["id"]: sheets[p["id"]]
            if "checksum" in sheets[p["id"]]
            else _completed(sheets[p["id"]], p, self.old)
            for p in self.old["positions"]
            if p["id"] in sheets and p["id"] not in gone
        }

    @cached_property
    def kept_pages(self) -> dict[str, Issue]:
        """Those of `kept` that another version printed."""
        return {key: issue for key, issue in self.kept.items() if issue.get("program") != self.new["program"]}

    def on_kept_pages(self) -> KeptPages:
        """As with any tick, a change in a position that it takes from ends those on kept pages."""
        changed = with_takers(set(self.replaced), self.new)
        formerly: dict[str, str] = {}
        for record, positions in self._printings:
            formerly |= former_fingerprints(record, self.new, positions - changed)
        return KeptPages({key: issue["checksum"] for key, issue in self.kept_pages.items()}, formerly)

    def unshown(self, words: Words = ENGLISH) -> list[Change]:
        """Today's warnings, broken rules and higher utilisations that kept pages lack."""
        then = {p["id"]: p for record, ids in self._printings for p in record["positions"] if p["id"] in ids}
        return [
            change
            for position in self.new["positions"]
            if position["id"] in then
            for change in PositionComparison(then[position["id"]], position, words, ACROSS_VERSIONS).unshown()
        ]

    def hints(self) -> list[str]:
        return [
            f"Pos. {change.position}: NOT on its kept pages: {change.name}: {change.new}"
            + (f" (they say {change.old})" if change.old else "")
            for change in self.unshown()
        ]

    def submitted_pages(self) -> dict[str, bytes]:
        """For each kept position that another version printed, the PDF in which it was submitted."""
        indices = {key: issue["index"] for key, issue in self.kept_pages.items()}
        pdfs = {
            index: sealed_file(self.folder.with_name(str(index)), PDF_FILE) for index in {*indices.values()}
        }
        return {key: pdfs[index] for key, index in indices.items()}

    @cached_property
    def _printings(self) -> list[tuple[Record, set[str]]]:
        """The records from which the kept pages were printed, each with its positions."""
        positions: dict[int, set[str]] = {}
        for key, issue in self.kept_pages.items():
            positions.setdefault(issue["index"], set()).add(key)
        for index in positions.keys() - self._records.keys():
            self._records[index] = sealed_record(self.folder.with_name(str(index)))
        return [(self._records[index], ids) for index, ids in positions.items()]

    def _differs(self, before: PositionRecord, position: PositionRecord) -> bool:
        if self.is_upgrade and self._base is None:
            # Nothing tells the program's wording from the author's, so every edited file counts.
            edited = self.old["inputs"].get(before["file"]) != self.new["inputs"].get(position["file"])
            return edited or before["units"] != position["units"] or position["id"] in self._changed
        return before != position and sheet_checksum(before) != sheet_checksum(position)

    @cached_property
    def _changed(self) -> set[str]:
        return {change.position for change in self.changes()}


@dataclass(frozen=True)
class Draft:
    """How a build prints. `kept` are submitted PDFs by position, and `on_kept` what is on their pages."""

    stamp: Stamp | None = None
    stamps: dict[str, Stamp] = field(default_factory=dict)
    kept: dict[str, bytes] = field(default_factory=dict)
    on_kept: KeptPages = field(default_factory=KeptPages)
    hints: list[str] = field(default_factory=list)


def draft(project: Path, record: Record) -> Draft:
    """Submitted sheets stay as they are; all others get the next index and no date."""
    folders = revision_folders(project)
    if not folders:
        return Draft()
    following = Stamp(max(folders) + 1)
    try:
        succession = Succession(folders[max(folders)], record)
        kept, hints = succession.submitted_pages(), succession.hints()
    except InputError:
        return Draft(following)  # a damaged revision vouches for no sheet; submit and verify name the damage
    if strays := stray_faults(project):
        return Draft(Stamp(following.index + len(strays)))
    last, is_last = succession.previous, succession.prints_alike and not succession.is_upgrade
    stamp = Stamp(last["index"], last["date"]) if is_last else following
    return Draft(stamp, stamps_of(succession.kept), kept, succession.on_kept_pages(), hints)


class KeptChecksums:
    """`Draft.on_kept` for one record after another, as a preview needs them after every save."""

    def __init__(self, project: Path) -> None:
        self._project = project
        self._last: Succession | None = None

    def of(self, record: Record) -> KeptPages:
        with suppress(InputError):
            folders = revision_folders(self._project)
            if not folders or stray_faults(self._project):
                return KeptPages()
            folder = folders[max(folders)]
            if any(i.get("program") != record["program"] for i in read_revision(folder)["sheets"].values()):
                earlier = self._last if self._last and self._last.folder == folder else None
                self._last = Succession(folder, record, earlier=earlier)
                return self._last.on_kept_pages()
        return KeptPages()


def stamps_of(sheets: Mapping[str, Issue]) -> dict[str, Stamp]:
    return {key: Stamp(issue["index"], issue["date"]) for key, issue in sheets.items()}


def issue_of(position: PositionRecord, record: Record, index: int, day: str) -> Issue:
    return Issue(index=index, date=day, program=record["program"], checksum=sheet_checksum(position))


def _completed(issue: Issue, position: PositionRecord, record: Record) -> Issue:
    return issue_of(position, record, issue["index"], issue["date"])


def _plain(project: Mapping[str, object], key: str) -> object:
    """An image's `size` follows from its file, and the first release did not record it."""

    def without_size(value: object) -> object:
        if isinstance(value, dict):
            return {name: without_size(item) for name, item in value.items() if name != "size"}
        return [without_size(item) for item in value] if isinstance(value, list) else value

    return without_size(project.get(key) or None)


def _templates(record: Record) -> dict[str, str]:
    return {name: checksum for name, checksum in record["inputs"].items() if name.startswith(OWN_TEMPLATES)}
