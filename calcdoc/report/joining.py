"""Joins the sets into one PDF/A file, with page labels, bookmarks and links across the sets."""

import hashlib
import io
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal

import pikepdf
from pikepdf import Array, Dictionary, Name, Pdf

from calcdoc.report.sheets import Sheets, SheetSet

ABOVE_HEADING = 8  # points that a bookmark shows

_PRINTED = 4  # the annotation flag that PDF/A demands


@dataclass(frozen=True, slots=True)
class Attachment:
    name: str
    data: bytes
    mime: str = "application/octet-stream"
    description: str = ""
    relationship: Literal["Source", "Data"] = "Source"


def join(
    sets: Sequence[tuple[SheetSet, Sheets]], metadata: Mapping[str, Any], attachments: Sequence[Attachment]
) -> bytes:
    """`metadata` holds XMP properties. With attachments the file is PDF/A-3b, else PDF/A-2b."""
    with Pdf.new() as pdf, ExitStack() as opened:
        earlier = {data: opened.enter_context(_opened(data)) for data in {s.pdf for _, s in sets if s.only}}
        fonts: dict[bytes, pikepdf.Object] = {}
        pages: list[pikepdf.Object] = []
        starts, labels = {}, []
        for sheet_set, sheets in sets:
            starts[f"#{sheet_set.anchor}"] = len(pages)
            labels += [len(pages), Dictionary(S=Name.D, P=f"{sheet_set.prefix}-")]
            if sheets.only:
                pages += [_copied(pdf, earlier[sheets.pdf].pages[number]) for number in sheets.only]
            else:
                pages += _append(pdf, sheets.pdf, fonts)
            for alias in sheet_set.aliases:
                starts[f"#{alias}"] = starts[f"#{sheet_set.anchor}"]
        marks = [page_marks for _, sheets in sets for page_marks in sheets.marks]
        _add_links(pdf, pages, marks, starts)
        _add_bookmarks(pdf, pages, marks)
        pdf.Root.PageLabels = Dictionary(Nums=Array(labels))
        pdf.Root.Lang, pdf.Root.PageMode = "de", Name.UseOutlines
        pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True, PrintScaling=Name("/None"))
        _attach(pdf, attachments)
        declare_archival(pdf, metadata, "3" if attachments else "2")
        written = io.BytesIO()
        pdf.save(
            written,
            min_version="1.7",
            deterministic_id=True,
            fix_metadata_version=False,
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
        )
    return written.getvalue()


def _append(pdf: Pdf, data: bytes, fonts: dict[bytes, pikepdf.Object]) -> list[pikepdf.Object]:
    """Copy the pages of a set. A font that an earlier set has brought is not copied again."""
    with _opened(data) as source:
        # All pages of a set share one dictionary of fonts.
        own = source.pages[0].obj.Resources.Font
        keys = {name: _font_key(own[name]) for name in sorted(own.keys())}
        for name, key in keys.items():
            if key not in fonts:
                fonts[key] = pdf.copy_foreign(own[name])
            del own[name]
        pages = [_copied(pdf, page) for page in source.pages]
        for name, key in keys.items():
            pages[0].Resources.Font[name] = fonts[key]
        return pages


def _opened(data: bytes) -> Pdf:
    source = Pdf.open(io.BytesIO(data))
    for entry in source.objects:
        drop_unarchival(entry)
    return source


def _copied(pdf: Pdf, page: pikepdf.Page) -> pikepdf.Object:
    copy = pdf.copy_foreign(page.obj)
    pdf.pages.append(pikepdf.Page(copy))
    return copy


def _font_key(font: pikepdf.Object) -> bytes:
    return hashlib.sha256(bytes(font.BaseFont) + font.ToUnicode.read_raw_bytes()).digest()


def drop_unarchival(entry: object) -> None:
    """What changes no look, and would keep a validator from approving the file."""
    if not isinstance(entry, pikepdf.Stream | Dictionary):
        return
    if isinstance(entry, pikepdf.Stream) and "/Interpolate" in entry:
        del entry["/Interpolate"]
    if isinstance(resources := entry.get("/Resources"), Dictionary):
        for key in ("/Pattern", "/Shading"):
            if key in resources and not len(resources[key]):
                del resources[key]
    if entry.get("/Type") == Name.Page and "/Annots" in entry:
        del entry["/Annots"]


def _add_links(
    pdf: Pdf, pages: Sequence[pikepdf.Object], marks: Sequence[Mapping[str, Any]], starts: Mapping[str, int]
) -> None:
    for page, page_marks in zip(pages, marks, strict=True):
        annotations = []
        for target, area in page_marks["links"]:
            link = Dictionary(Type=Name.Annot, Subtype=Name.Link, Rect=area, Border=[0, 0, 0], F=_PRINTED)
            if target in starts:
                link.Dest = Array([pages[starts[target]], Name.Fit])
            elif target.startswith("#"):
                continue
            else:
                link.A = Dictionary(S=Name.URI, URI=target)
            annotations.append(pdf.make_indirect(link))
        if annotations:
            page.Annots = Array(annotations)


def _add_bookmarks(pdf: Pdf, pages: Sequence[pikepdf.Object], marks: Sequence[Mapping[str, Any]]) -> None:
    with pdf.open_outline() as outline:
        for page, page_marks in zip(pages, marks, strict=True):
            for level, label, y in page_marks["bookmarks"]:
                item = pikepdf.OutlineItem(
                    " ".join(label.split()), Array([page, Name.XYZ, 0, y + ABOVE_HEADING, 0])
                )
                item.is_closed = True
                (outline.root[-1].children if level > 1 and outline.root else outline.root).append(item)


def _attach(pdf: Pdf, attachments: Sequence[Attachment]) -> None:
    for attachment in attachments:
        pdf.attachments[attachment.name] = pikepdf.AttachedFileSpec(
            pdf,
            attachment.data,
            description=attachment.description or attachment.name,
            filename=attachment.name,
            mime_type=attachment.mime,
            creation_date="",
            mod_date="",
            relationship=Name(f"/{attachment.relationship}"),
        )
    if attachments:
        pdf.Root.AF = Array([pdf.attachments[attachment.name].obj for attachment in attachments])


def declare_archival(pdf: Pdf, metadata: Mapping[str, Any], part: str) -> None:
    weasyprint = find_spec("weasyprint")
    assert weasyprint and weasyprint.origin
    profile = (Path(weasyprint.origin).parent / "pdf" / "sRGB2014.icc").read_bytes()
    intent = Dictionary(
        Type=Name.OutputIntent,
        S=Name.GTS_PDFA1,
        OutputConditionIdentifier="sRGB IEC61966-2.1",
        DestOutputProfile=pdf.make_stream(profile, N=3),
    )
    pdf.Root.OutputIntents = Array([intent])
    with pdf.open_metadata(set_pikepdf_as_editor=False) as xmp:
        for key, value in {**metadata, "pdfaid:part": part, "pdfaid:conformance": "B"}.items():
            if value:
                xmp[key] = value
