"""`verify`: the files against their checksums, the record against itself, the record against its inputs."""

from collections.abc import Iterator
from pathlib import Path

from calcdoc.chain.errors import InputError, Problem
from calcdoc.chain.record import Record
from calcdoc.project.compute import compute
from calcdoc.review.graph import Graph
from calcdoc.review.verify.consistency import inconsistencies
from calcdoc.review.verify.findings import Finding, Verification
from calcdoc.review.verify.recompute import changed_inputs, recomputed, under_own_names
from calcdoc.review.verify.unit_proof import unit_faults
from calcdoc.storage.bag import PAYLOAD, bag_around, damage_in_bag
from calcdoc.storage.checksums import damage_in, safe_name, sha256
from calcdoc.storage.reader import RECORD_FILE, parse_record, read_record
from calcdoc.storage.revisions import (
    INPUTS,
    PDF_FILE,
    REVISION_FILE,
    REVISIONS,
    breaks_in_sequence,
    damage_in_revision,
    filed_with,
    revision_folders,
    stray_faults,
)
from calcdoc.storage.safe_write import own_folder
from calcdoc.storage.sources import Source, inputs_of, is_sealed, opened
from calcdoc.storage.stored_json import NewerFormatError, read_limited
from calcdoc.storage.worksheet_copies import copy_name, used_from_library
from calcdoc.version import VERSION


def verify(path: str | Path) -> Verification:
    """Verify a record, a revision, a project, an archive or a PDF that was built with `embed`."""
    with opened(Path(path)) as source:
        whole = _whole(source)
        return Verification(list(_findings(whole, str(path if whole is source else whole.path))))


def require_proof(record: Record) -> None:
    """Before a record is handed in or put away, both evaluators must agree with it."""
    if faults := inconsistencies(record) + unit_faults(record):
        remedy = "Nothing was written. This is a fault in calcdoc; please report it with the position's file."
        raise InputError.of(Problem(f"the calculation does not verify: {fault}", remedy) for fault in faults)


def _whole(source: Source) -> Source:
    """A part of a bag or a revision is verified with all that its manifest lists."""
    sealed = source.kind == "record" and is_sealed(source.path)
    if source.kind != "project" and not sealed:
        return source
    folder = (source.path.absolute().parent if sealed else source.path).resolve()
    if bag := bag_around(folder):
        return Source("bag", bag)
    if folder.name == INPUTS and (folder.parent / REVISION_FILE).exists():
        return Source("revision", folder.parent)
    return Source("revision", folder) if sealed else source


def _findings(source: Source, subject: str) -> Iterator[Finding]:
    path = source.path
    if source.kind == "record":
        with inputs_of(path) as inputs:
            yield from _record(subject, read_record(path), inputs)
        yield from _unsealed(subject, path.parent)
    elif source.kind == "project":
        yield from _project(subject, path)
    elif source.kind == "revision":
        yield from _revision(subject, path, ["the revisions before and after this one"])
    elif source.kind == "pdf":
        damage, unchecked = source.damage + damage_in(path), ["the PDF's bookmarks, links and metadata"]
        yield _files(subject, damage, "page and attachment", unchecked)
        yield from _stored(subject, path, path / INPUTS, bool(damage))
    else:
        mismatches, unchecked = damage_in_bag(path, unpacked=source.kind == "bag")
        yield _files(subject, source.damage + mismatches, "file", unchecked)
        yield from _stored(f"{PAYLOAD}/{RECORD_FILE}", path / PAYLOAD, path / PAYLOAD, bool(mismatches))
        yield from _revisions(path / PAYLOAD)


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
        yield from _evaluated(f"{subject} (computed now; it has no build)", compute(folder))
    yield from _revisions(folder)


def _revisions(project: Path) -> Iterator[Finding]:
    folders = revision_folders(project)
    for index, folder in folders.items():
        later = [f"whether a revision after {index} was removed"] * (index == max(folders))
        yield from _revision(f"{REVISIONS}/{index}", folder, later)
    if breaks := [*stray_faults(project), *breaks_in_sequence(folders)]:
        yield Finding(REVISIONS, "checksums", "the sequence of revisions is broken", breaks)


def _unsealed(subject: str, folder: Path) -> Iterator[Finding]:
    """Nobody should take the verdict on a record for one on the PDF beside it."""
    if (folder / PDF_FILE).exists():
        statement = (
            f"{PDF_FILE} is not checked; for that, name a revision, an archive or a PDF built with --embed"
        )
        unchecked = [f"{PDF_FILE} beside {subject}, which has no checksum"]
        yield Finding(subject, "checksums", statement, done=False, unchecked=unchecked)


def _revision(subject: str, folder: Path, unchecked: list[str]) -> Iterator[Finding]:
    damage = damage_in_revision(folder)
    yield _files(subject, damage, "submitted file", unchecked)
    yield from _stored(subject, folder, folder / INPUTS, bool(damage))
    if filed := filed_with(folder):
        from calcdoc.review.verify.filed import filed_findings

        yield from filed_findings(subject, folder, filed)


def _files(subject: str, damage: list[str], what: str, unchecked: list[str]) -> Finding:
    statement = "something is changed, missing or added" if damage else f"every {what} matches its SHA-256"
    return Finding(subject, "checksums", statement, damage, unchecked=unchecked)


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
        copies = {copy_name(name): checksum for name, checksum in used_from_library(record).items()}
        if wrong := [name for name, checksum in copies.items() if not _has(folder, name, checksum)]:
            yield Finding(subject, "checksums", "a worksheet's copy is not the one that was used", wrong)


def _has(folder: Path, name: str, checksum: str) -> bool:
    path = folder / safe_name(name)
    return path.is_file() and sha256(read_limited(path)) == checksum


def _record(subject: str, record: Record, inputs: Path | None) -> Iterator[Finding]:
    yield from _evaluated(subject, record)
    if inputs is None:
        unchecked = ["givens, solver results, texts and drawings, for want of the inputs"]
        yield Finding(subject, "recomputed", "the inputs are not present", done=False, unchecked=unchecked)
        return
    with under_own_names(record, inputs) as folder:
        changed = list(changed_inputs(record, folder))
        mismatches, remarks = recomputed(record, folder, edited=bool(changed))
    unchecked = []
    if changed:
        statement = "the inputs are not those that the record was computed from"
        remarks += ["if they were edited on purpose, build again"] * (inputs.name not in (INPUTS, PAYLOAD))
    else:
        outcome = "something else" if mismatches else "the same results"
        statement = f"today's program (calcdoc {VERSION}) computes {outcome} from the inputs"
    if record["program"] != f"calcdoc {VERSION}":
        remarks.insert(0, f"the record was written by {record['program']}")
        unchecked = [f"the wording and drawings of {record['program']}"]
    yield Finding(subject, "recomputed", statement, changed + mismatches, remarks, unchecked=unchecked)


def _evaluated(subject: str, record: Record) -> Iterator[Finding]:
    yield _re_evaluated(subject, record)
    faults = unit_faults(record)
    statement = f"pint gets {'other' if faults else 'the same'} dimensions, units and values from the givens"
    yield Finding(subject, "units", statement, faults)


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
