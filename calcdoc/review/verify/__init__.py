"""`verify`: the files against their checksums, the record against itself, the record against its inputs."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from calcdoc.chain.errors import InputError
from calcdoc.chain.record import Record
from calcdoc.project.compute import compute
from calcdoc.project.files import on_disk
from calcdoc.project.folder import SETTINGS_FILE
from calcdoc.review.graph import Graph
from calcdoc.review.verify.consistency import inconsistencies
from calcdoc.review.verify.recompute import changed_inputs, recomputed
from calcdoc.storage.bag import PAYLOAD, damage_in_bag
from calcdoc.storage.checksums import damage_in
from calcdoc.storage.reader import RECORD_FILE, parse_record, read_record
from calcdoc.storage.revisions import (
    INPUTS,
    PDF_FILE,
    REVISIONS,
    breaks_in_sequence,
    damage_in_revision,
    revision_folders,
)
from calcdoc.storage.safe_write import own_folder
from calcdoc.storage.sources import Source, opened
from calcdoc.storage.stored_json import NewerFormatError, read_limited
from calcdoc.version import VERSION

Test = Literal["checksums", "re-evaluated", "recomputed"]


@dataclass(frozen=True)
class Finding:
    """The outcome of one test of one subject. A test that was not `done` has no mismatches."""

    subject: str
    test: Test
    statement: str
    mismatches: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    done: bool = True


@dataclass(frozen=True)
class Verification:
    findings: list[Finding]

    @property
    def mismatches(self) -> list[str]:
        return [mismatch for finding in self.findings for mismatch in finding.mismatches]

    @property
    def ok(self) -> bool:
        return not self.mismatches


def verify(path: str | Path) -> Verification:
    """Verify a record, a revision, a project, an archive or a PDF that was built with `embed`."""
    with opened(Path(path)) as source:
        return Verification(list(_findings(source, str(path))))


def _findings(source: Source, subject: str) -> Iterator[Finding]:
    path = source.path
    if source.kind == "record":
        yield from _record(subject, read_record(path), _inputs_beside(path))
        yield from _unsealed(subject, path.parent)
    elif source.kind == "project":
        yield from _project(subject, path)
    elif source.kind == "revision":
        yield from _revision(subject, path)
    elif source.kind == "pdf":
        yield from _frozen(subject, path, source.damage + damage_in(path), "page and attachment")
    else:
        mismatches, remarks = damage_in_bag(path, unpacked=source.kind == "bag")
        yield _files(subject, source.damage + mismatches, "file", remarks)
        yield from _stored(f"{PAYLOAD}/{RECORD_FILE}", path / PAYLOAD, path / PAYLOAD, bool(mismatches))
        yield from _revisions(path / PAYLOAD)


def _inputs_beside(record: Path) -> Path | None:
    folder = record.absolute().parent
    candidates = [folder / INPUTS, folder, *([folder.parent] if folder.name == "build" else [])]
    return next((each for each in candidates if on_disk(each, SETTINGS_FILE).is_file()), None)


def _project(subject: str, folder: Path) -> Iterator[Finding]:
    # An unpacked archive has its record beside project.toml.
    stored = [
        path for path in (folder / RECORD_FILE, own_folder(folder, "build") / RECORD_FILE) if path.exists()
    ]
    for path in stored:
        name = path.relative_to(folder).as_posix()
        yield from _record(name, read_record(path), folder)
        yield from _unsealed(name, path.parent)
    if not stored:
        yield _re_evaluated(f"{subject} (computed now; it has no build)", compute(folder))
    yield from _revisions(folder)


def _revisions(project: Path) -> Iterator[Finding]:
    folders = revision_folders(project)
    for index, folder in folders.items():
        yield from _revision(f"{REVISIONS}/{index}", folder)
    if breaks := list(breaks_in_sequence(folders)):
        yield Finding(REVISIONS, "checksums", "the sequence of revisions is broken", breaks)


def _unsealed(subject: str, folder: Path) -> Iterator[Finding]:
    """Nobody should take the verdict on a record for one on the PDF beside it."""
    if (folder / PDF_FILE).exists():
        statement = (
            f"{PDF_FILE} is not checked; for that, name a revision, an archive or a PDF built with --embed"
        )
        yield Finding(subject, "checksums", statement, done=False)


def _revision(subject: str, folder: Path) -> Iterator[Finding]:
    return _frozen(subject, folder, damage_in_revision(folder), "file")


def _frozen(subject: str, folder: Path, damage: list[str], what: str) -> Iterator[Finding]:
    yield _files(subject, damage, what, [])
    yield from _stored(subject, folder, folder / INPUTS, bool(damage))


def _files(subject: str, damage: list[str], what: str, remarks: list[str]) -> Finding:
    statement = "something is changed, missing or added" if damage else f"every {what} matches its SHA-256"
    return Finding(subject, "checksums", statement, damage, remarks)


def _stored(subject: str, folder: Path, inputs: Path, damaged: bool) -> Iterator[Finding]:
    """Among damaged files, a record that cannot be read is one more mismatch and not bad input."""
    try:
        record = parse_record(read_limited(folder / RECORD_FILE))
    except InputError as error:
        if not damaged or isinstance(error, NewerFormatError):
            raise
        yield Finding(subject, "re-evaluated", "the record cannot be read", [p.cause for p in error.problems])
    else:
        yield from _record(subject, record, inputs)


def _record(subject: str, record: Record, inputs: Path | None) -> Iterator[Finding]:
    yield _re_evaluated(subject, record)
    if inputs is None:
        yield Finding(subject, "recomputed", "the inputs are not present", done=False)
        return
    changed = list(changed_inputs(record, inputs))
    mismatches, remarks = recomputed(record, inputs, edited=bool(changed))
    if changed:
        statement = "the inputs are not those that the record was computed from"
        remarks += ["if they were edited on purpose, build again"] * (inputs.name not in (INPUTS, PAYLOAD))
    else:
        outcome = "something else" if mismatches else "the same results"
        statement = f"today's program (calcdoc {VERSION}) computes {outcome} from the inputs"
    if record["program"] != f"calcdoc {VERSION}":
        remarks.insert(0, f"the record was written by {record['program']}")
    yield Finding(subject, "recomputed", statement, changed + mismatches, remarks)


def _re_evaluated(subject: str, record: Record) -> Finding:
    graph, mismatches = Graph(record), inconsistencies(record)
    kinds = [step["kind"] for step in graph.steps.values()]
    counts = f"formulas: {kinds.count('formula')}, refs: {kinds.count('ref')}, checks: {len(graph.checks)}"
    statement = f"the record {'does not follow' if mismatches else 'follows'} from itself ({counts})"
    remarks = []
    if solved := kinds.count("solver"):
        remarks.append(f"solver results have no formula and are held only by their controls: {solved}")
    if aside := [key for key, check in graph.checks.items() if not (check["ok"] or check["binding"])]:
        remarks.append(f"these fail, but are recorded as counting for no verdict: {', '.join(aside)}")
    if failing := [position["id"] for position in record["positions"] if not position["ok"]]:
        remarks.append(f"the calculation itself has failing checks, in Pos. {', '.join(failing)}")
    return Finding(subject, "re-evaluated", statement, mismatches, remarks)
