"""Whether a PDF that was signed or stamped elsewhere still has the pages that were submitted."""

import io
import math
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import pikepdf
import pypdfium2
from PIL import Image, ImageChops, ImageFilter

from calcdoc.storage.page_checksums import is_annotated, page_digests

_PIXELS_ALONG = 1400  # 120 dpi on A4
_INK, _PAPER = 110, 215  # grey values
_SHARE_OF_A_SCAN = 0.7
_UNREADABLE = (pikepdf.PdfError, pikepdf.PasswordError, pypdfium2.PdfiumError, RuntimeError, ValueError)


@dataclass
class PageComparison:
    """`stamped` and `differing` are labels of submitted sheets; `added` are page numbers of the copy.

    A stamped sheet shows all that was submitted, and more. `obstacle` says why nothing could be compared.
    """

    stamped: list[str] = field(default_factory=list)
    differing: list[str] = field(default_factory=list)
    added: list[int] = field(default_factory=list)
    obstacle: str = ""


@dataclass
class _Page:
    label: str
    digest: str
    annotated: bool
    document: Any
    index: int

    @cached_property
    def lines(self) -> list[str]:
        text: str = self.document[self.index].get_textpage().get_text_range()
        return ["".join(line.split()) for line in text.splitlines()]

    @property
    def is_scan(self) -> bool:
        """One image fills it, whatever text was recognised or stamped on top."""
        page = self.document[self.index]
        images = (image.get_bounds() for image in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
        areas = ((right - left) * (top - bottom) for left, bottom, right, top in images)
        return bool(max(areas, default=0) > _SHARE_OF_A_SCAN * math.prod(page.get_size()))

    def picture(self) -> Image.Image:
        page = self.document[self.index]
        picture: Image.Image = page.render(_PIXELS_ALONG / max(page.get_size()), grayscale=True).to_pil()
        return picture.convert("L")


def compare_pages(submitted: bytes, copy: bytes) -> PageComparison:
    try:
        with (
            closing(pypdfium2.PdfDocument(submitted)) as ours,
            closing(pypdfium2.PdfDocument(copy)) as theirs,
        ):
            theirs.init_forms()  # a visible signature is a form field
            return _compared(list(_pages(submitted, ours)), list(_pages(copy, theirs)))
    except _UNREADABLE:
        return PageComparison(obstacle="it is encrypted or cannot be read as a PDF")


def _pages(data: bytes, document: Any) -> Iterator[_Page]:
    with pikepdf.open(io.BytesIO(data)) as pdf:
        for index, (page, digest) in enumerate(zip(pdf.pages, page_digests(pdf), strict=True)):
            yield _Page(page.label, digest, is_annotated(page), document, index)


def _compared(submitted: list[_Page], copy: list[_Page]) -> PageComparison:
    """In order, so that an authority's cover sheet does not shift all pages."""
    found, start = PageComparison(), 0
    for page in submitted:
        match = next((other for other in copy[start:] if _shows(other, page)), None)
        if match is None:
            found.differing.append(page.label)
            continue
        if match.digest != page.digest or match.annotated:
            found.stamped.append(page.label)
        found.added += range(start + 1, match.index + 1)
        start = match.index + 1
    found.added += range(start + 1, len(copy) + 1)
    if len(found.differing) == len(submitted) and all(page.is_scan for page in copy):
        return PageComparison(obstacle="it is a scan")
    return found


def _shows(copy: _Page, page: _Page) -> bool:
    """All its text is still there, and nothing light covers what was printed."""
    if copy.digest == page.digest and not copy.annotated:
        return True
    text = "".join(copy.lines)
    if not all(line in text for line in page.lines):
        return False
    before, after = page.picture(), copy.picture()
    if before.size != after.size:
        return False
    ink = before.point(lambda grey: 255 * (grey < _INK))
    paper = after.filter(ImageFilter.MinFilter(3)).point(lambda grey: 255 * (grey > _PAPER))
    return ImageChops.multiply(ink, paper).getbbox() is None
