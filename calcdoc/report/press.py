"""Renders one set of sheets through WeasyPrint. Fonts and style sheets are parsed once for all sets."""

import hashlib
import logging
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache, partial
from logging.handlers import BufferingHandler
from typing import Any
from urllib.parse import unquote

import weasyprint.pdf.fonts
from fontTools.ttLib import TTFont
from markupsafe import Markup
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.record import Image
from calcdoc.report.characters import unprintable
from calcdoc.report.fonts import FACES, font_bytes
from calcdoc.report.foreign import ForeignPages
from calcdoc.report.images import cannot_be_drawn, for_head, for_print, is_pdf, media_type
from calcdoc.report.margins import Draft
from calcdoc.report.markdown import LINK_SCHEMES, markdown_html
from calcdoc.report.painting import (
    Glyphs,
    Painter,
    PictureImage,
    clean_up_in_time,
    compress_quickly,
    foreign_characters,
)
from calcdoc.report.paper import image_place
from calcdoc.report.picture import Picture
from calcdoc.report.sheets import Sheets, SheetSet
from calcdoc.report.templating import Templates

_POINTS_PER_PIXEL = 0.75
_STYLE_SHEETS = ("page.css", "content.css", "project.css")
_USUAL_TEMPLATES = ("sheet", "position", "position-body", "position-short", "blocks", "images", "overview")
_MM_PER_PIXEL = 25.4 / 96
# What a last page holds, in mm: this much may fit on the pages before it, and this much is too little.
_MAY_FIT, _FEW_LINES = 60.0, 35.0
_LENT_BY_FOOT = 4.0  # mm

# Without harfbuzz-subset WeasyPrint cuts its fonts with fontTools, which would write the time into them.
weasyprint.pdf.fonts.TTFont = partial(TTFont, recalcTimestamp=False)


class Shelf(URLFetcher):  # type: ignore[misc]
    """Hands out what was put on it, and data: URLs. It opens no file and no connection."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols=("data",))
        self.items: dict[str, tuple[bytes, str]] = {}

    def put(self, data: bytes, kind: str) -> str:
        url = f"calcdoc:{hashlib.sha256(data).hexdigest()}"
        self.items[url] = data, kind
        return url

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url not in self.items:
            return super().fetch(url, headers)
        data, kind = self.items[url]
        return URLFetcherResponse(url, data, {"Content-Type": kind})


class Press:
    def __init__(self, own_templates: Mapping[str, str]) -> None:
        self._templates = Templates(own_templates)
        self._fonts, shelf = FontConfiguration(), Shelf()
        faces = "".join(face.rule(shelf.put(font_bytes(face), "font/ttf")) for face in FACES)
        self._styles = [
            CSS(string=text, font_config=self._fonts, url_fetcher=shelf)
            for text in (faces, *map(self._templates.style_sheet, _STYLE_SHEETS))
        ]
        self._glyphs = Glyphs(self._fonts)
        clean_up_in_time(self._fonts)

    def warm_up(self) -> None:
        """What the first set would otherwise wait for: templates, fonts, and the libraries' first use."""
        self._templates.compile(f"{name}.html" for name in _USUAL_TEMPLATES)
        markdown_html("a")
        document = HTML(string='<html lang="de"><p>a').render(self._fonts, stylesheets=self._styles)
        self._glyphs.embed_usual(document)
        document.write_pdf(finisher=compress_quickly)

    def render(self, sheets: SheetSet, shared: Mapping[str, Any] | None = None) -> Sheets:
        """`shared` is further context for the templates."""
        shelf, painter, foreign = Shelf(), Painter(self._glyphs), ForeignPages()
        images: dict[str, Any] = {}
        names: dict[str, str] = {}
        missing: set[str] = set()

        def picture(drawn: Picture) -> Markup:
            url = f"picture:{len(images)}"
            images[url] = PictureImage(drawn, painter)
            missing.update(unprintable("".join(run.text for run in drawn.runs)))
            return Markup(f'<img class="picture" src="{url}">')

        def content(image: Image) -> bytes:
            if image["file"] not in sheets.images:
                raise InputError(
                    f"the image {quoted(image['file'])} is missing", "Build from the project folder."
                )
            return sheets.images[image["file"]]

        def image_url(image: Image, convert: Callable[[bytes, Image], bytes] = for_print) -> str:
            data = convert(content(image), image)
            url = shelf.put(data, media_type(data))
            names[url] = image["file"]
            return url

        frame = {
            "sheets": sheets,
            "project": sheets.project,
            "stamp": sheets.stamp,
            "checksum": sheets.checksum(),
            "on_screen": False,
            "picture": picture,
            "image_url": image_url,
            "emblem_url": partial(image_url, convert=for_head),
            "image_place": image_place,
            "is_pdf": is_pdf,
            "foreign_page": lambda image: foreign.place(image, content(image)),
        }
        html = self._templates.render(sheets.template, {**sheets.context, **frame, **(shared or {})})
        with _whole_images(names):
            source = HTML(string=html, url_fetcher=shelf)
            document = painter.document = self._laid_out(source, images).finished()
            anchors = [list(page.anchors) for page in document.pages]
            marks = [_taken_marks(page) for page in document.pages]
            self._glyphs.embed_usual(document)
            pdf = foreign.drawn_into(document.write_pdf(finisher=compress_quickly, cache=images), anchors)
        missing |= foreign_characters(document)
        return Sheets(pdf, marks, "".join(sorted(missing)), tuple(foreign.notices()))

    def _laid_out(self, source: Any, images: dict[str, Any]) -> Draft:
        """A last page of a few lines is saved by tighter pages, or else gets more from the one before."""

        def render(extra: str = "") -> Draft:
            styles = [*self._styles, _parsed(extra)] if extra else self._styles
            return Draft(partial(source.render, self._fonts, stylesheets=styles, cache=images))

        document = render()
        count, boxes = len(document.boxes), document.boxes[-2:]
        filled, foot = (
            size * _MM_PER_PIXEL for size in (boxes[-1].children[0].height, boxes[-1].margin_bottom)
        )
        if count == 1 or filled > _MAY_FIT or any(box.page_type.name for box in boxes):
            return document
        longer = f"@page {{ margin-bottom: {foot - _LENT_BY_FOOT:.2f}mm }}"
        if len((tight := render(longer + self._templates.style_sheet("tight.css"))).boxes) < count:
            return tight
        if filled > _FEW_LINES:
            return document
        free = (boxes[0].height - boxes[0].children[0].height) * _MM_PER_PIXEL
        shorter = foot + max(free, 0.0) + _MAY_FIT - filled
        loose = render(f"@page :nth({count - 1}) {{ margin-bottom: {shorter:.2f}mm }}")
        return loose if len(loose.boxes) == count else document


@lru_cache(maxsize=8)
def _parsed(style_sheet: str) -> Any:
    return CSS(string=style_sheet)


@contextmanager
def _whole_images(names: Mapping[str, str]) -> Iterator[None]:
    """WeasyPrint leaves out an image that it cannot draw, and only logs that. `names` are files by URL."""
    log, handler = logging.getLogger("weasyprint"), BufferingHandler(sys.maxsize)
    handler.setLevel(logging.ERROR)
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)
    messages = " ".join(entry.getMessage() for entry in handler.buffer)
    if failed := [name for url, name in names.items() if url in messages]:
        raise InputError.of(problem for name in failed for problem in cannot_be_drawn(name).problems)


def _taken_marks(page: Any) -> dict[str, Any]:
    """Links may lead to other sets, so they are written when the sets are joined."""

    def point(x: float, y: float) -> list[float]:
        return [round(float(pixels) * _POINTS_PER_PIXEL, 1) for pixels in (x, page.height - y)]

    marks = {
        "links": [
            ["#" + unquote(target) if kind == "internal" else target, point(x1, y2) + point(x2, y1)]
            for kind, target, (x1, y1, x2, y2), box in page.links
            if box.element_tag == "a"
            and (kind == "internal" or (kind == "external" and target.lower().startswith(LINK_SCHEMES)))
        ],
        "bookmarks": [[level, label, point(*place)[1]] for level, label, place, _ in page.bookmarks],
    }
    page.links, page.anchors, page.bookmarks = [], {}, []
    return marks
