"""Long work beside the requests: building, comparing with the last revision, submitting, archiving."""

import threading
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel

from calcdoc.chain.errors import InputError, Problem
from calcdoc.editor.sheet import LONG_WORK
from calcdoc.editor.views import problems_in, told
from calcdoc.project.compute import compute
from calcdoc.project.document_settings import parse_date
from calcdoc.report.symbols import plain_text
from calcdoc.storage.revisions import NACHTRAG_FILE, PDF_FILE, REVISIONS, read_revision, revision_folders
from calcdoc.storage.safe_write import own_folder
from calcdoc.workers import Progress, Workers

Json = dict[str, Any]

ARCHIVE_FILE = "build/archiv.zip"


class Order(BaseModel):
    work: Literal["build", "changes", "submit", "archive"]
    reason: str = ""
    date: str = ""
    allow_failing: bool = False
    renew_all: bool = False


class Jobs:
    """One at a time. With `parallel`, sheets are rendered on all cores."""

    def __init__(self, folder: Path, *, parallel: bool) -> None:
        self._folder, self._parallel = folder, parallel
        self.state: Json = {"running": False}

    def start(self, order: Order) -> Json:
        if not LONG_WORK.acquire(timeout=0.1):
            raise InputError("other work is still running", "Wait until it is done.")
        self.state = {"running": True, "done": 0, "total": 0}
        threading.Thread(target=self._run, args=(order,), daemon=True).start()
        return self.state

    def _run(self, order: Order) -> None:
        def progress(done: int, total: int) -> None:
            self.state = {"running": True, "done": done, "total": total}

        try:
            with Workers(self._parallel) as workers:
                outcome = _WORK[order.work](self._folder, order, workers, progress)
        except Exception as error:
            outcome = {"problems": told(problems_in(error))}
        self.state = {"running": False, **outcome}
        LONG_WORK.release()


def revisions(folder: Path) -> list[Json]:
    found = []
    for index, path in revision_folders(folder).items():
        revision = read_revision(path)
        files = [
            f"{REVISIONS}/{index}/{name}" for name in (PDF_FILE, NACHTRAG_FILE) if (path / name).is_file()
        ]
        found.append({"index": index, "date": revision["date"], "reason": revision["reason"], "files": files})
    return found


def _build(folder: Path, order: Order, workers: Workers, progress: Progress) -> Json:
    from calcdoc.publish.build import build

    built = build(folder, workers=workers, progress=progress)
    notices = told(Problem(notice, "") for notice in built.notices)
    return {"files": [f"build/{PDF_FILE}"], "ok": built.record["ok"], "notices": notices}


def _changes(folder: Path, order: Order, workers: Workers, progress: Progress) -> Json:
    from calcdoc.publish.issuing import Succession
    from calcdoc.publish.nachtrag import GERMAN, HEADINGS

    last = next(reversed(revision_folders(folder).values()), None)
    if last is None:
        return {"changes": [], "replaced": []}
    succession = Succession(last, compute(folder, workers=workers))
    changes = [
        {key: plain_text(str(text)) for key, text in asdict(change).items()}
        | {"group": HEADINGS[change.group]}
        for change in succession.changes(GERMAN)
    ]
    return {"changes": changes, "replaced": succession.replaced}


def _submit(folder: Path, order: Order, workers: Workers, progress: Progress) -> Json:
    from calcdoc.publish.submit import submit

    done = submit(
        folder,
        order.reason,
        parse_date(order.date) if order.date else None,
        allow_failing=order.allow_failing,
        renew_all=order.renew_all,
        workers=workers,
        progress=progress,
    )
    return revisions(folder)[-1] | {"ok": done.revision["ok"], "remarks": len(done.open_remarks)}


def _archive(folder: Path, order: Order, workers: Workers, progress: Progress) -> Json:
    from calcdoc.publish.archive import archive

    own_folder(folder, "build")
    done = archive(folder, folder / ARCHIVE_FILE, workers=workers, progress=progress)
    return {
        "files": [ARCHIVE_FILE],
        "ok": done.record["ok"],
        "index": done.submitted,
        "left_out": done.left_out,
    }


_WORK: dict[str, Callable[[Path, Order, Workers, Progress], Json]] = {
    "build": _build,
    "changes": _changes,
    "submit": _submit,
    "archive": _archive,
}
