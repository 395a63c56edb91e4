"""The sheets of positions as an earlier PDF of ours holds them."""

import io
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pikepdf import OutlineItem, Page, Pdf

from calcdoc.report.joining import ABOVE_HEADING
from calcdoc.report.sheets import Sheets


def kept_sheets(sources: Mapping[str, bytes]) -> dict[str, Sheets]:
    """`sources` are PDFs by position id. A position that has no pages in its PDF is left out."""
    read = {data: _sets(data) for data in set(sources.values())}
    return {name: read[data][name] for name, data in sources.items() if name in read[data]}


def _sets(data: bytes) -> dict[str, Sheets]:
    with Pdf.open(io.BytesIO(data)) as pdf:
        prefixes = {page.obj.objgen: page.label.rpartition("-")[0] for page in pdf.pages}
        bookmarks = defaultdict(list)
        for level, item in _outline(pdf.open_outline().root, 1):
            page, _, _, y, *_ = item.destination
            bookmarks[page.objgen].append([level, item.title, float(y) - ABOVE_HEADING])
        numbers, marks = defaultdict(list), defaultdict(list)
        for number, page in enumerate(pdf.pages):
            key = page.obj.objgen
            numbers[prefixes[key]].append(number)
            marks[prefixes[key]].append({"links": list(_links(page, prefixes)), "bookmarks": bookmarks[key]})
    return {prefix: Sheets(data, marks[prefix], only=tuple(pages)) for prefix, pages in numbers.items()}


def _outline(items: Sequence[OutlineItem], level: int) -> Iterator[tuple[int, Any]]:
    for item in items:
        yield level, item
        yield from _outline(item.children, level + 1)


def _links(page: Page, prefixes: Mapping[tuple[int, int], str]) -> Iterator[list[Any]]:
    links: Any = page.obj.get("/Annots", ())
    for link in links:
        if link.get("/Subtype") == "/Link":
            target = f"#pos-{prefixes[link.Dest[0].objgen]}" if "/Dest" in link else str(link.A.URI)
            yield [target, [float(edge) for edge in link.Rect]]
