"""The foreign pages of one set of sheets: our sheet leaves room for each, and it is drawn in afterwards."""

import io
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from calcdoc.chain.errors import InputError, Origin
from calcdoc.chain.record import Image
from calcdoc.report.paper import PagePlace, page_place

if TYPE_CHECKING:
    from calcdoc.report.foreign_pdf import ForeignPage, ForeignPdf


class ForeignPages:
    def __init__(self) -> None:
        self._files: dict[str, ForeignPdf] = {}
        self._placed: dict[str, tuple[ForeignPage, PagePlace, str]] = {}

    def place(self, image: Image, data: bytes) -> dict[str, Any]:
        """For the template, which gives the `anchor` as an id to an element on the page."""
        from pikepdf import PdfError

        from calcdoc.report.foreign_pdf import ForeignPdf

        name, number = image["file"], image["pages"][0]
        try:
            if name not in self._files:
                self._files[name] = ForeignPdf(data)
            page = self._files[name].page(number)
        except (PdfError, RuntimeError, ValueError, TypeError):
            remedy = "Open it in a viewer and print it to a new PDF."
            raise InputError(f"page {number} is damaged and cannot be drawn", remedy, Origin(name)) from None
        anchor, place = (
            f"foreign-{len(self._placed)}",
            page_place(page.paper, page.white_above, page.white_below),
        )
        self._placed[anchor] = page, place, f"{name}, page {number}"
        return {"anchor": anchor, "place": place, "rasterised": page.rasterised, "left_out": page.left_out}

    def notices(self) -> list[str]:
        """What the author should know, for the terminal."""
        return [
            f"{name}: {remark}"
            for page, _, name in self._placed.values()
            for remark, applies in (
                ("taken in as an image, since PDF/A cannot hold it as it is", page.rasterised),
                (f"{page.left_out} of its comments or attachments cannot be shown", page.left_out),
            )
            if applies
        ]

    def drawn_into(self, data: bytes, anchors: Sequence[Sequence[str]]) -> bytes:
        """`anchors` are those of each page of the PDF."""
        if not self._placed:
            return data
        from pikepdf import Pdf

        from calcdoc.report.foreign_pdf import draw_under

        written = io.BytesIO()
        with Pdf.open(io.BytesIO(data)) as pdf:
            for sheet, names in zip(pdf.pages, anchors, strict=True):
                for page, place, _ in (self._placed[name] for name in names if name in self._placed):
                    draw_under(pdf, sheet, page.form, place.left, place.bottom)
            pdf.save(written, deterministic_id=True)
        return written.getvalue()
