"""Whether an image or a PDF is whole and within the limits, and how large it is. Nothing is drawn here."""

import io
import re
import struct
import warnings
import zlib
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.limits import MAX_IMAGE_PIXELS
from calcdoc.chain.record import Image

MAX_PAGES = 2000
MAX_INFLATED_BYTES = 500_000_000

_A0 = (841.0, 1189.0)  # mm
_SLACK = 2.0  # mm by which programs round a format
_MM = {"mm": 1.0, "cm": 10.0, "in": 25.4, "pt": 25.4 / 72, "pc": 25.4 / 6, "px": 25.4 / 96, "": 25.4 / 96}
_TEXT_WIDTH = 170.0  # mm, for an SVG that states no size
_LONGEST_NAME = 80  # characters by which a missing part is named
_LEAST_SCAN_DPI = 100  # Cameras and screens write 72 or 96 without meaning a size.
_ORIENTATION, _ON_ITS_SIDE = 274, (5, 6, 7, 8)  # EXIF


def measured(image: Image, data: bytes) -> Image:
    """The image with its `size`. A PDF has `pages` instead; a TIFF with several has both, a size for each."""
    name = image["file"]
    if name.lower().endswith(".svg"):
        root = _svg_root(data, name)
        drawing: Image = {**image, "size": _rounded(_svg_size(root))}
        missing = list(dict.fromkeys(text[:_LONGEST_NAME] for text in _undrawable(root)))
        return {**drawing, "missing": missing} if missing else drawing
    if name.lower().endswith(".pdf") or data.startswith(b"%PDF-"):
        return {**image, "pages": list(range(1, _pdf_pages(data, name) + 1))}
    sizes = _picture_sizes(data, name)
    sized: Image = {**image, "size": [side for size in sizes for side in _rounded(size)]}
    return {**sized, "pages": list(range(1, len(sizes) + 1))} if sizes[1:] else sized


def missing_parts(image: Image) -> str:
    """The warning for an image that has `missing`."""
    return (
        f"{image['file']}: the sheet lacks {', '.join(map(quoted, image['missing']))}, since linked pictures "
        "and HTML text cannot be drawn. Export it with embedded pictures and plain text, or as PDF or PNG."
    )


def _rounded(size: tuple[float, float]) -> list[float]:
    return [max(round(side, 2), 0.01) for side in size]


def _picture_sizes(data: bytes, name: str) -> list[tuple[float, float]]:
    import PIL.Image

    too_large = InputError(
        f"{quoted(name)} has over {MAX_IMAGE_PIXELS // 10**6} million pixels", "Scale it down."
    )
    try:
        with warnings.catch_warnings(action="ignore"):
            picture: Any = PIL.Image.open(io.BytesIO(data), formats=["PNG", "JPEG", "TIFF"])
            sizes = []
            count = picture.n_frames if picture.format == "TIFF" else 1
            _require_few_pages(count, name)
            for frame in range(count):
                picture.seek(frame)
                if picture.width * picture.height > MAX_IMAGE_PIXELS:
                    raise too_large
                sizes.append(_size_on_paper(picture))
                # Decoding a JPEG at an eighth of its size still finds a file that is cut short.
                picture.draft(None, (1, 1))
                picture.load() if picture.format != "PNG" else picture.verify()
    except PIL.Image.DecompressionBombError:
        raise too_large from None
    except InputError:
        raise
    except (OSError, SyntaxError, ValueError, TypeError, EOFError, struct.error):
        raise InputError(
            f"{quoted(name)} is not a whole PNG, JPEG or TIFF image",
            "Save it as PNG, JPEG, TIFF, SVG or PDF.",
        ) from None
    return sizes


def _size_on_paper(picture: Any) -> tuple[float, float]:
    stated = [float(dpi) for dpi in picture.info.get("dpi", (0, 0))]
    across, down = stated if min(stated) > 1 and max(stated) >= _LEAST_SCAN_DPI else (96.0, 96.0)
    width, height = 25.4 * picture.width / across, 25.4 * picture.height / down
    # Pillow gives the size of a TIFF as it is shown, and reads the tags of a PNG only by decoding it.
    has_tags = picture.format != "TIFF" and "exif" in picture.info
    return (
        (height, width)
        if has_tags and picture.getexif().get(_ORIENTATION) in _ON_ITS_SIDE
        else (width, height)
    )


def _svg_root(data: bytes, name: str) -> ElementTree.Element:
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError, LookupError):
        root = None
    if root is None or _tag(root) != "svg":
        raise InputError(f"{quoted(name)} is not a whole SVG image", "Export it again, or use PNG.")
    return root


def _svg_size(root: ElementTree.Element) -> tuple[float, float]:
    width, height = _millimetres(root.get("width", "")), _millimetres(root.get("height", ""))
    box = [_millimetres(side) for side in root.get("viewBox", "").replace(",", " ").split()[2:]]
    ratio = box[0] / box[1] if len(box) == 2 and all(box) else 2.0
    width = width or height * ratio or _TEXT_WIDTH
    return width, height or width / ratio


def _millimetres(length: str) -> float:
    found = re.fullmatch(r"([0-9]*\.?[0-9]+(?:[eE][+-]?[0-9])?)(mm|cm|in|pt|pc|px|)", length.strip())
    return float(found[1]) * _MM[found[2]] if found else 0.0


def _tag(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]


def _undrawable(root: ElementTree.Element) -> Iterator[str]:
    """Linked files, and text that exists only as HTML or flowed text."""
    for parent in root.iter():
        has_fallback = _tag(parent) == "switch" and len(parent) > 1
        for element in parent:
            link = next((v.strip() for k, v in element.items() if k.rpartition("}")[2] == "href"), "")
            if _tag(element) in ("image", "use", "feImage") and link and not link.startswith(("#", "data:")):
                yield link
            is_lost = _tag(element) in ("foreignObject", "flowRoot") and not has_fallback
            if is_lost and (text := " ".join("".join(element.itertext()).split())):
                yield text


def _require_few_pages(count: int, name: str) -> None:
    if count > MAX_PAGES:
        raise InputError(f"{quoted(name)} has over {MAX_PAGES} pages", "Save those that you need as a file.")


def _pdf_pages(data: bytes, name: str) -> int:
    import pikepdf

    again = "Open it in a viewer and print it to a new PDF."
    encrypted = InputError(
        f"{quoted(name)} is encrypted", "Ask for a copy without password and restrictions."
    )
    try:
        with pikepdf.open(io.BytesIO(data), attempt_recovery=False) as pdf:
            if pdf.is_encrypted:
                raise encrypted
            if not pdf.pages:
                raise InputError(f"{quoted(name)} has no pages", again)
            _require_few_pages(len(pdf.pages), name)
            for number, page in enumerate(pdf.pages, 1):
                box, unit = pikepdf.Rectangle(page.cropbox), float(page.obj.get("/UserUnit", 1))
                _require_format(box.width * unit * _MM["pt"], box.height * unit * _MM["pt"], number, name)
            _require_whole_streams([e for e in pdf.objects if isinstance(e, pikepdf.Stream)], name)
            return len(pdf.pages)
    except pikepdf.PasswordError:
        raise encrypted from None
    except InputError:
        raise
    except (pikepdf.PdfError, zlib.error, ValueError, TypeError, RuntimeError):
        raise InputError(f"{quoted(name)} is damaged, or not a PDF", again) from None


def _require_format(width: float, height: float, number: int, name: str) -> None:
    short, long = sorted((abs(width), abs(height)))
    if short < _SLACK or short > _A0[0] + _SLACK or long > _A0[1] + _SLACK:
        raise InputError(
            f"page {number} of {quoted(name)} measures {width:.0f} × {height:.0f} mm",
            "Export it on a format up to A0 (841 × 1189 mm).",
        )


def _require_whole_streams(streams: list[Any], name: str) -> None:
    """A viewer shows what it can of a broken stream, and so hides that the rest is missing."""
    total = 0
    for stream in streams:
        if (
            stream.get("/Subtype") == "/Image"
            and int(stream.Width) * int(stream.Height) > 4 * MAX_IMAGE_PIXELS
        ):
            cause = f"{quoted(name)} holds an image of over {4 * MAX_IMAGE_PIXELS // 10**6} million pixels"
            raise InputError(cause, "Scan it at a lower resolution.")
        filters = stream.get("/Filter")
        if filters != "/FlateDecode" and filters != ["/FlateDecode"]:
            continue
        inflater, rest = zlib.decompressobj(), stream.read_raw_bytes()
        checksum, is_empty = zlib.adler32(b""), not rest
        while not inflater.eof and (piece := inflater.decompress(rest, 1 << 24)):
            total += len(piece)
            checksum, rest = zlib.adler32(piece, checksum), inflater.unconsumed_tail
            if total > MAX_INFLATED_BYTES:
                cause = f"{quoted(name)} unpacks to over {MAX_INFLATED_BYTES // 10**6} MB"
                raise InputError(cause, "Save the pages that you need as a file of their own.")
        if not (is_empty or inflater.eof):
            # Some programs leave out only the checksum at its end.
            inflater.decompress(checksum.to_bytes(4))
            if not inflater.eof:
                raise zlib.error("the stream is cut short")
