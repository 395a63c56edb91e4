"""The pages of somebody else's PDF as forms that only draw, and that PDF/A can hold."""

import io
import math
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pikepdf
import PIL.Image
import PIL.ImageChops
import pypdfium2
from pikepdf import Array, Dictionary, Matrix, Name, Pdf, Rectangle, Stream

from calcdoc.report.fonts import POINT
from calcdoc.report.joining import declare_archival, drop_unarchival
from calcdoc.report.paper import Paper

_DPI = 300
_RASTER_PIXELS, _PREVIEW_PIXELS = 36_000_000, 1_000_000  # the first is A0 at 150 dpi
_LIGHTEST_INK = 245
# What a stream may carry beside that which it draws.
_BAGGAGE = (
    *("/AA", "/AF", "/Metadata", "/PieceInfo", "/LastModified", "/Ref", "/OPI", "/Alternates"),
    *("/OC", "/StructParent", "/StructParents", "/Measure", "/PtData"),
)
_ACTIVE_KEYS = ("/JS", "/EF", "/AA", "/URI")
_ACTIVE_TYPES = ("/Action", "/Filespec", "/EmbeddedFile", "/Annot", "/Page", "/Pages", "/Catalog")
_UNSEEN_NOTES, _HIDDEN = ("/Link", "/Popup", "/Widget"), 0b100010


@dataclass(frozen=True, slots=True)
class ForeignPage:
    """`form` draws it from the origin, in points. `left_out` counts comments that have no look to print."""

    form: pikepdf.Object
    paper: Paper
    white_above: float
    white_below: float
    rasterised: bool
    left_out: int


class ForeignPdf:
    def __init__(self, data: bytes) -> None:
        self._pdf = Pdf.open(io.BytesIO(data))
        self._left_out = _flatten_annotations(self._pdf)
        flat = io.BytesIO()
        self._pdf.save(flat)
        self._flat = flat.getvalue()
        layers = self._pdf.Root.get("/OCProperties", Dictionary()).get("/D", Dictionary())
        self._hides_layers = bool(len(layers.get("/OFF", ()))) or layers.get("/BaseState") == "/OFF"
        self._layered: set[tuple[int, int]] = set()

    def page(self, number: int) -> ForeignPage:
        form, width, height = self._upright_form(self._pdf.pages[number - 1])
        rasterised = not (self._stripped(form) and _is_archival(form, width, height))
        if rasterised:
            form = self._picture_form(page_picture(self._flat, number, _RASTER_PIXELS), width, height)
        preview = page_picture(self._flat, number, _PREVIEW_PIXELS).convert("L")
        ink = preview.point(lambda grey: 255 * (grey < _LIGHTEST_INK)).getbbox()
        top, bottom = (ink[1], preview.height - ink[3]) if ink else (preview.height, 0)
        paper, pixel = Paper(width * POINT, height * POINT), height * POINT / preview.height
        return ForeignPage(form, paper, top * pixel, bottom * pixel, rasterised, self._left_out[number - 1])

    def _upright_form(self, page: pikepdf.Page) -> tuple[pikepdf.Object, float, float]:
        page.remove_unreferenced_resources()
        seen = Rectangle(page.cropbox) & Rectangle(page.mediabox)
        page.obj.TrimBox = seen.as_array()
        drawn = page.as_form_xobject()
        form = self._pdf.make_stream(drawn.read_bytes(), drawn.stream_dict)
        if form.get("/Resources") is None:
            form.Resources = Dictionary()
        turned = Matrix(form.Matrix) if "/Matrix" in form else Matrix()
        box = turned.transform(seen)
        form.Matrix = (turned @ Matrix().translated(-box.llx, -box.lly)).as_array()
        return form, box.width, box.height

    def _stripped(self, form: pikepdf.Object) -> bool:
        """Removes all that does not draw. False if that would change the look, or if something stays."""
        has_layers = False
        for entry in _within(form):
            if isinstance(entry, Stream):
                resources = entry.get("/Resources", Dictionary())
                if "/OC" in entry or "/Properties" in resources:
                    self._layered.add(entry.objgen)
                has_layers |= entry.objgen in self._layered
                drop_unarchival(entry)
                for key in _BAGGAGE:
                    if key in entry:
                        del entry[key]
                if "/Properties" in resources:
                    entry.write(_without_properties(entry))
                    entry.Resources = Dictionary({k: v for k, v in resources.items() if k != "/Properties"})
            if any(key in entry for key in _ACTIVE_KEYS) or entry.get("/Type") in _ACTIVE_TYPES:
                return False
        return not (has_layers and self._hides_layers)

    def _picture_form(self, picture: PIL.Image.Image, width: float, height: float) -> pikepdf.Object:
        grey = picture.getchannel("G")
        is_grey = not any(PIL.ImageChops.difference(grey, picture.getchannel(c)).getbbox() for c in "RB")
        image = self._pdf.make_stream(
            zlib.compress((grey if is_grey else picture).tobytes()),
            Type=Name.XObject,
            Subtype=Name.Image,
            Width=picture.width,
            Height=picture.height,
            ColorSpace=Name.DeviceGray if is_grey else Name.DeviceRGB,
            BitsPerComponent=8,
            Filter=Name.FlateDecode,
        )
        return self._pdf.make_stream(
            f"{width:.3f} 0 0 {height:.3f} 0 0 cm /Page Do".encode("ascii"),
            Type=Name.XObject,
            Subtype=Name.Form,
            BBox=[0, 0, width, height],
            Resources=Dictionary(XObject=Dictionary(Page=image)),
        )


def page_picture(data: bytes, number: int, pixels: int) -> PIL.Image.Image:
    """At 300 dpi, or coarser so as to stay within `pixels`."""
    with pypdfium2.PdfDocument(data) as document:
        page = document[number - 1]
        scale = min(_DPI / 72, math.sqrt(pixels / math.prod(page.get_size())))
        picture: PIL.Image.Image = page.render(scale=scale, may_draw_forms=False).to_pil().convert("RGB")
        return picture


def draw_under(pdf: Pdf, page: pikepdf.Page, form: pikepdf.Object, left: float, bottom: float) -> None:
    """`left` and `bottom` are in mm. The page gets resources of its own, so that it alone holds the form."""
    resources = dict(page.obj.get("/Resources", Dictionary()).items())
    forms = {**dict(resources.get("/XObject", Dictionary()).items()), "/Foreign": pdf.copy_foreign(form)}
    page.obj.Resources = Dictionary({**resources, "/XObject": Dictionary(forms)})
    drawing = f"q 1 0 0 1 {left / POINT:.3f} {bottom / POINT:.3f} cm /Foreign Do Q\n"
    page.contents_add(drawing.encode("ascii"), prepend=True)
    page.contents_coalesce()


def _flatten_annotations(pdf: Pdf) -> list[int]:
    """Stamps, comments and filled fields become part of their page. Counts, by page, those that cannot."""
    pdf.generate_appearance_streams()
    left_out = []
    for page in pdf.pages:
        notes = [note for note in page.obj.get("/Annots", ()) if isinstance(note, Dictionary)]
        seen = [note for note in notes if not int(note.get("/F", 0)) & _HIDDEN]
        drawn = [note for note in seen if "/AP" in note and note.get("/Subtype") != "/FileAttachment"]
        lost = [note for note in seen if "/AP" not in note or note.get("/Subtype") == "/FileAttachment"]
        left_out.append(sum(note.get("/Subtype") not in _UNSEEN_NOTES or "/V" in note for note in lost))
        page.obj.Annots = Array(drawn)
    pdf.flatten_annotations("screen")
    return left_out


def _within(start: pikepdf.Object) -> Iterator[Any]:
    """Every dictionary and stream that it refers to. Each is searched after the caller has seen it."""
    waiting, seen = [start], set()
    while waiting:
        entry = waiting.pop()
        if not isinstance(entry, Array | Dictionary | Stream) or (entry.is_indirect and entry.objgen in seen):
            continue
        seen.add(entry.objgen)
        if isinstance(entry, Array):
            waiting += list(entry)
        else:
            yield entry
            waiting += [value for _, value in entry.items()]


def _without_properties(form: pikepdf.Object) -> bytes:
    """Marked content keeps its tag and loses what it names: a layer, or anything at all."""
    marks_only = pikepdf.Operator("BMC")
    instructions: list[Any] = [
        ([each.operands[0]], marks_only) if str(each.operator) == "BDC" else each
        for each in pikepdf.parse_content_stream(form)
        if str(each.operator) != "DP"
    ]
    return pikepdf.unparse_content_stream(instructions)


def _is_archival(form: pikepdf.Object, width: float, height: float) -> bool:
    from pikepdf import pdfa

    with Pdf.new() as trial:
        draw_under(trial, trial.add_blank_page(page_size=(width, height)), form, 0.0, 0.0)
        declare_archival(trial, {}, "2")
        return pdfa.check(trial, "2b").passed
