"""A project's images, made fit for a page that must look the same everywhere."""

import base64
import io
from functools import lru_cache
from typing import TYPE_CHECKING

from calcdoc.chain.errors import InputError, Origin
from calcdoc.chain.record import Image

if TYPE_CHECKING:
    import PIL.Image

SVG = "image/svg+xml"

_SCREEN_PIXELS, _PRINT_PIXELS = 2_500_000, 36_000_000
_EMBLEM_PIXELS = (480, 170)  # 600 dpi in the head


def media_type(data: bytes) -> str:
    """Of what `for_print` or `for_screen` gives."""
    return (
        "image/png" if data.startswith(b"\x89PNG") else "image/jpeg" if data.startswith(b"\xff\xd8") else SVG
    )


def is_pdf(image: Image) -> bool:
    """Its pages each have a size of their own."""
    return "pages" in image and "size" not in image


def for_print(data: bytes, image: Image) -> bytes:
    """As PNG or JPEG in the document's colours, or as plain SVG."""
    return _converted(data, image, _PRINT_PIXELS)


def for_head(data: bytes, image: Image) -> bytes:
    """A logo stands in every set of sheets, so it is kept small."""
    return _emblem(data, image["file"], is_pdf(image))


@lru_cache(maxsize=1)
def _emblem(data: bytes, name: str, of_pdf: bool) -> bytes:
    import PIL.Image

    image: Image = {"file": name, "sha256": "", "caption": ""}
    fit = _converted(data, {**image, "pages": [1]} if of_pdf else image, _SCREEN_PIXELS)
    if media_type(fit) == SVG:
        return fit
    picture = _upright_in_8_bits(PIL.Image.open(io.BytesIO(fit)))
    picture.thumbnail(_EMBLEM_PIXELS)
    return _saved(picture, "PNG")


def for_screen(data: bytes, image: Image) -> bytes:
    """A browser shows SVG, PNG and JPEG as they are."""
    is_shown = image["file"].lower().endswith(".svg") or media_type(data) != SVG
    return data if is_shown or not data else _converted(data, image, _SCREEN_PIXELS)


def cannot_be_drawn(name: str) -> InputError:
    return InputError("the image cannot be drawn", "Export it again, or save it as PNG.", Origin(name))


def _converted(data: bytes, image: Image, pixels: int) -> bytes:
    page = image.get("pages", [1])[0]
    try:
        if is_pdf(image):
            from calcdoc.report.foreign_pdf import page_picture

            return _saved(page_picture(data, page, pixels), "PNG")
        return _svg(data) if image["file"].lower().endswith(".svg") else _in_rgb(data, page)
    except (OSError, SyntaxError, ValueError, RuntimeError):
        raise cannot_be_drawn(image["file"]) from None


def _svg(data: bytes) -> bytes:
    from calcdoc.report.svg import plain_svg

    def embedded(inner: bytes) -> str:
        fit = _svg(inner) if b"<svg" in inner[:2000] else _in_rgb(inner)
        return f"data:{media_type(fit)};base64,{base64.b64encode(fit).decode('ascii')}"

    return plain_svg(data, embedded)


def _in_rgb(data: bytes, page: int = 1) -> bytes:
    """PDF/A allows only colours of the document's own colour space, and WeasyPrint only 8 bits of them."""
    import PIL.Image

    picture = PIL.Image.open(io.BytesIO(data), formats=["PNG", "JPEG", "TIFF", "GIF", "BMP", "WEBP"])
    picture.seek(page - 1)
    is_photo = picture.format in ("JPEG", "MPO")
    is_plain = picture.mode in ("L", "RGB") or (
        picture.format == "PNG" and picture.mode in ("P", "LA", "RGBA")
    )
    if is_plain and (is_photo or picture.format == "PNG"):
        return data
    return _saved(_upright_in_8_bits(picture), "JPEG" if is_photo else "PNG")


def _upright_in_8_bits(picture: "PIL.Image.Image") -> "PIL.Image.Image":
    from PIL.ImageOps import exif_transpose

    picture = exif_transpose(picture)
    if picture.mode.startswith("I") or picture.mode == "F":
        deep = picture.convert("F" if picture.mode == "F" else "I")
        brightest = deep.getextrema()[1]
        assert not isinstance(brightest, tuple)
        white = max(brightest, 1 if picture.mode == "F" else 2**16 - 1)
        return deep.point(lambda grey: grey * (255 / white) + 0.5).convert("L")
    if picture.has_transparency_data:
        return picture.convert("RGBA")
    return picture.convert("L" if picture.mode in ("1", "L") else "RGB")


def _saved(picture: "PIL.Image.Image", kind: str) -> bytes:
    written = io.BytesIO()
    picture.info = {}
    picture.save(written, kind, quality=92)
    return written.getvalue()
