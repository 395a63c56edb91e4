"""From a project folder to statik.pdf, statik.html and record.json."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache as once
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from calcdoc.chain.errors import InputError, quoted, suggest
from calcdoc.chain.record import Detail, Record
from calcdoc.chain.record_file import record_bytes
from calcdoc.project.compute import compute
from calcdoc.project.report_files import input_files, report_files
from calcdoc.publish.head_start import HeadStart
from calcdoc.publish.issuing import draft
from calcdoc.publish.last_build import BUILD_FOLDER, CACHE_FOLDER, LastBuild
from calcdoc.report.pdf import Attachment, render_pdf
from calcdoc.review.marks import read_marks
from calcdoc.review.page import PageMaker, whole_page
from calcdoc.storage.checksums import with_manifest
from calcdoc.storage.page_checksums import PAGES_FILE, page_list
from calcdoc.storage.reader import RECORD_FILE
from calcdoc.storage.revisions import INPUTS, PDF_FILE, require_outside_revisions
from calcdoc.storage.safe_write import own_folder, write_files
from calcdoc.storage.worksheet_copies import worksheet_copies
from calcdoc.workers import Progress, Workers

PAGE_FILE = "statik.html"

_DETAILS: dict[str, Detail] = {"short": "short", "full": "full"}
_MEDIA_TYPES = {
    ".json": "application/json",
    ".csv": "text/csv",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".tif": "image/tiff",
    ".tiff": "image/tiff",
    ".pdf": "application/pdf",
    ".svg": "image/svg+xml",
}


@dataclass(frozen=True)
class Built:
    record: Record
    pdf: Path
    page: Path
    record_file: Path
    notices: tuple[str, ...] = ()


def build(
    folder: str | Path,
    output: str | Path | None = None,
    *,
    units: str | None = None,
    detail: str | None = None,
    embed: bool = False,
    cache: bool = True,
    workers: Workers | None = None,
    progress: Progress | None = None,
    last: LastBuild | None = None,
) -> Built:
    """Write all three files into `output` (default: the folder's build/), or none of them.

    `embed` attaches the inputs and the record to the PDF. `detail` overrides that of every position.
    `last` is told of the build, so that it can be repeated.
    """
    if detail is not None and detail not in _DETAILS:
        raise InputError(f"unknown detail {quoted(detail)}", suggest(detail, _DETAILS))
    project = Path(folder)
    target = own_folder(project, BUILD_FOLDER) if output is None else Path(output)
    require_outside_revisions(target)
    store = own_folder(target, CACHE_FOLDER) if cache else None
    early = HeadStart(project, store, workers) if workers and detail is None else None
    record = compute(project, units, cache=store, workers=workers, early=early)
    if detail is not None:
        record["positions"] = [{**position, "detail": _DETAILS[detail]} for position in record["positions"]]
    notices: list[str] = []
    made = outputs(
        project, record, embed=embed, cache=store, workers=workers, progress=progress, notice=notices.append
    )
    write_files(target, made)
    if last:
        last.keep(record, made, notices)
    return Built(record, target / PDF_FILE, target / PAGE_FILE, target / RECORD_FILE, tuple(notices))


def outputs(
    project: Path,
    record: Record,
    *,
    embed: bool = False,
    cache: Path | None = None,
    workers: Workers | None = None,
    progress: Progress | None = None,
    notice: Callable[[str], object] | None = None,
) -> dict[str, bytes]:
    """The three files of a build, by name."""
    marks, files = read_marks(project), report_files(project, record)
    issue = draft(project, record)
    if issue.kept and notice:
        notice(
            f"Pos. {', '.join(issue.kept)}: the pages that were submitted are kept; "
            "submit --renew-all issues them anew."
        )
        for hint in issue.hints:
            notice(f"warning: {hint}")

    maker = PageMaker(cache)

    @once
    def page() -> bytes:
        parts = maker.parts(record, files, marks, issue.on_kept)
        maker.forget()
        return whole_page(record["project"]["title"], parts)

    render = partial(
        render_pdf,
        record,
        files,
        stamp=issue.stamp,
        stamps=issue.stamps,
        kept=issue.kept,
        workers=workers,
        meanwhile=page,
        on_screen=maker.taker(record, files),
    )
    if embed:
        # The attachments list the pages, so these come first; the cache spares rendering them twice.
        with TemporaryDirectory(prefix="calcdoc-") as scratch:
            pages = page_list(render(cache=cache or Path(scratch), progress=progress, notice=notice))
            pdf = render(cache=cache or Path(scratch), attachments=_attachments(project, record, pages))
    else:
        pdf = render(cache=cache, progress=progress, notice=notice)
    return {PDF_FILE: pdf, PAGE_FILE: page(), RECORD_FILE: record_bytes(record)}


def frozen_files(project: Path, record: Record) -> dict[str, bytes]:
    """The record and its inputs, as a revision or a PDF holds them."""
    inputs = {f"{INPUTS}/{name}": data for name, data in input_files(project, record).items()}
    return {RECORD_FILE: record_bytes(record), **inputs, **worksheet_copies(record)}


def _attachments(project: Path, record: Record, pages: bytes) -> list[Attachment]:
    return [
        Attachment(
            name,
            data,
            _MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "text/plain"),
            relationship="Source" if name.startswith(f"{INPUTS}/") else "Data",
        )
        for name, data in with_manifest(frozen_files(project, record) | {PAGES_FILE: pages}).items()
    ]
