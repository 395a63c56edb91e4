"""The record as one archival PDF. The same input gives the same bytes: no clock is read."""

from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from calcdoc.cache import Cache
from calcdoc.chain.errors import InputError
from calcdoc.chain.record import Record
from calcdoc.report.characters import character_problems, require_printable
from calcdoc.report.joining import Attachment, join
from calcdoc.report.kept import kept_sheets
from calcdoc.report.parts import Parts
from calcdoc.report.sheets import Cover, Files, Sheets, SheetSet, Stamp
from calcdoc.report.symbols import plain_text
from calcdoc.report.templating import INVISIBLE, own_templates
from calcdoc.report.workshop import OnScreen, Workshop
from calcdoc.workers import Progress, Workers

__all__ = ["Attachment", "render_pdf"]


def render_pdf(
    record: Record,
    files: Files | None = None,
    *,
    stamp: Stamp | None = None,
    stamps: Mapping[str, Stamp] | None = None,
    cover: Cover | None = None,
    only: Collection[str] | None = None,
    kept: Mapping[str, bytes] | None = None,
    attachments: Sequence[Attachment] = (),
    cache: Path | None = None,
    workers: Workers | None = None,
    progress: Progress | None = None,
    meanwhile: Callable[[], object] | None = None,
    on_screen: OnScreen | None = None,
    notice: Callable[[str], object] | None = None,
) -> bytes:
    """The whole document or, with `only`, the sheets of those positions behind an optional `cover`.

    `files` holds the project's images and templates. `stamps` go on the sheets of the positions that they
    name, `stamp` on all others. `cache` is a folder that keeps the sets of the latest call. `meanwhile` is
    other work for this process, called once the helpers among the `workers` have theirs. Where there is much
    to render, `on_screen` gets the HTML of each rendered position instead. `kept` gives, by position, an
    earlier PDF whose pages it keeps. `notice` hears what had to be done to a foreign page.
    """
    files = files or {}
    require_printable(record, files)
    templates = own_templates(files)
    store = Cache(cache, "sheets") if cache else None
    workshop = Workshop(templates, store, workers or Workers())
    stamp = stamp or Stamp(0, record["project"]["date"])
    parts = Parts(record, files, stamp, stamps or {})
    ready = {f"pos-{name}": sheets for name, sheets in kept_sheets(kept or {}).items()}

    def rendered(sets: list[SheetSet]) -> list[tuple[SheetSet, Sheets]]:
        wanted = [sheet_set for sheet_set in sets if sheet_set.anchor not in ready]
        fresh = iter(workshop.render(wanted, progress, meanwhile, on_screen))
        return [(sheet_set, ready.get(sheet_set.anchor) or next(fresh)) for sheet_set in sets]

    if only is None and cover is None:
        whole = [parts.title(), *parts.front(), *parts.members(), *parts.back(), parts.closing()]
        title, *listed = rendered(whole)
        contents = parts.contents([(sheet_set, len(sheets.marks)) for sheet_set, sheets in listed])
        document = [title, (contents, workshop.render([contents])[0]), *listed]
    elif cover is None:
        document = rendered(
            [parts.position(p, alone=True) for p in record["positions"] if p["id"] in (only or ())]
        )
    else:
        document = rendered(parts.behind(cover, only))
    workshop.close()
    _require_no_missing_characters(document, files)
    if notice:
        for text in dict.fromkeys(text for _, sheets in document for text in sheets.notices):
            notice(text)
    if store:
        store.drop_unused()
    return join(document, _metadata(record, cover, stamp), attachments)


def _require_no_missing_characters(document: Sequence[tuple[SheetSet, Sheets]], files: Files) -> None:
    """Templates, images and labels may bring characters that the texts of the record do not have."""
    problems = [
        problem
        for sheet_set, sheets in document
        for problem in character_problems(
            sheets.missing_characters, f"the sheets {sheet_set.prefix}-…", files
        )
    ]
    if problems:
        raise InputError.of(problems)


def _metadata(record: Record, cover: Cover | None, stamp: Stamp) -> dict[str, Any]:
    project = record["project"]
    title, author = (
        " ".join(INVISIBLE.sub("", plain_text(t)).split()) for t in (project["title"], project["author"])
    )
    return {
        "dc:title": f"{cover.title if cover else 'Statische Berechnung'}: {title}",
        "dc:creator": [author] if author else None,
        "xmp:CreatorTool": record["program"],
        "xmp:CreateDate": f"{stamp.date}T00:00:00Z" if stamp.date else None,
    }
