"""Paints pictures straight into WeasyPrint's pages.

WeasyPrint's time follows the number of boxes, and it sets SVG text letter by letter. A line of a formula is
therefore one image box, whose glyphs are written here. This uses WeasyPrint's inner interfaces.
"""

import math
import re
import shutil
import weakref
import zlib
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import groupby
from typing import Any, ClassVar

from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.pdf.fonts import Font
from weasyprint.text.ffi import ffi, gobject, pango
from weasyprint.text.fonts import get_font_description, get_pango_font_key

from calcdoc.report.fonts import FAMILIES, Face, Letter, letters, repertoire
from calcdoc.report.picture import Picture, Run, Stroke

# Each set embeds these, so that most sets have the very same fonts and the joined file needs them once.
_USUAL = (
    "".join(map(chr, range(32, 127)))
    + "\u00a0\u202fÄÖÜäöüßé§°±×·½‰−–—…„“”‚‘’′″≤≥≠≈→•⌈⌉⌊⌋⁰¹²³⁴⁵⁶⁷⁸⁹⁻αβγδεζηθικλμνξπρστφχψωΓΔΣΦΨΩ"
)
_POINT = re.compile(r"([ML]) (\S+ \S+)")


class _CutFont(Font):  # type: ignore[misc]
    """Nearly all sets use the same glyphs, so the font is cut down to them once."""

    file_content: bytes
    _last: ClassVar[dict[str, tuple[object, bytes]]] = {}

    def subset(self, to_unicode: Mapping[int, str], hinting: bool) -> None:
        wanted = frozenset(to_unicode), hinting, bool(self.missing)
        if self._last.get(self.hash, [None])[0] != wanted:
            super().subset(to_unicode, hinting)
            self._last[self.hash] = wanted, self.file_content
        self.file_content = self._last[self.hash][1]


def compress_quickly(_document: Any, pdf: Any) -> None:
    """WeasyPrint takes zlib's slowest level, and compresses the same fonts again for each set."""
    for entry in pdf.objects:
        if getattr(entry, "compress", False) and all(isinstance(item, bytes) for item in entry.stream):
            compress = _compressed_font if "Length1" in entry.extra else zlib.compress
            entry.stream, entry.compress = [compress(b"\n".join(entry.stream))], False
            entry.extra["Filter"] = "/FlateDecode"


@lru_cache(maxsize=16)
def _compressed_font(data: bytes) -> bytes:
    return zlib.compress(data, 9)


class Glyphs:
    """WeasyPrint's fonts for our faces."""

    def __init__(self, font_config: Any) -> None:
        self._font_map = font_config.font_map
        self._context = ffi.gc(pango.pango_font_map_create_context(self._font_map), gobject.g_object_unref)
        self._loaded: dict[Face, Any] = {}

    def embed_usual(self, document: Any) -> None:
        for bold in (False, True):
            for italic in (False, True):
                face = Face(FAMILIES[0], italic, bold)
                font, available = self.font(document, face), repertoire(face)
                for character in _USUAL:
                    if character in available:
                        _use(font, character, available[character])

    def font(self, document: Any, face: Face) -> Any:
        if face not in self._loaded:
            style = {
                **INITIAL_VALUES,
                "font_family": [face.family],
                "font_style": "italic" if face.italic else "normal",
                "font_weight": 700 if face.bold else 400,
                "font_size": 16,
            }
            loaded = pango.pango_font_map_load_font(
                self._font_map, self._context, get_font_description(style)
            )
            self._loaded[face] = loaded, get_pango_font_key(loaded)[0]
        loaded, key = self._loaded[face]
        if key not in document.fonts:
            document.fonts[key] = _CutFont(loaded, *get_pango_font_key(loaded)[1:])
        return document.fonts[key]


def clean_up_in_time(font_config: Any) -> None:
    """WeasyPrint removes its copies of the fonts in __del__, which fails once Python is shutting down."""
    weakref.finalize(font_config, shutil.rmtree, font_config._folder, ignore_errors=True)
    font_config._folder = None


def foreign_characters(document: Any) -> set[str]:
    """What the written document has in a font of this machine, or in none."""
    found: set[str] = set()
    for font in document.fonts.values():
        found |= set(map(chr, font.missing))
        if font.family not in FAMILIES:
            found |= set("".join(font.to_unicode.values()))
    return found


class Painter:
    """Paints the pictures of one document, which is set once it has been laid out."""

    def __init__(self, glyphs: Glyphs) -> None:
        self.glyphs = glyphs
        self.document: Any = None
        self._known: dict[tuple[str, bool, bool], list[tuple[str, str]]] = {}

    def paint(self, picture: Picture, stream: Any, width: float) -> None:
        scale = width / picture.width
        stream.transform(a=scale, d=scale)
        operators = [
            *_path_operators(picture.paths),
            *map(_stroke_operators, picture.strokes),
            *self._text_operators(picture.runs),
        ]
        stream.stream.append(f"q\n{chr(10).join(operators)}\nQ".encode("ascii"))

    def _text_operators(self, runs: tuple[Run, ...]) -> Iterator[str]:
        yield "BT"
        colour = chosen = None
        for run in runs:
            if run.colour != colour:
                colour = run.colour
                yield f"{_rgb(colour)} rg"
            yield f"{_text_matrix(run)} {run.x:.2f} {run.y:.2f} Tm"
            for font, glyphs in self._encoded(run.text, run.italic, run.bold):
                if (font, run.size) != chosen:
                    chosen = font, run.size
                    yield f"/{font} {run.size:.3f} Tf"
                yield f"<{glyphs}> Tj"
        yield "ET"

    def _encoded(self, text: str, italic: bool, bold: bool) -> list[tuple[str, str]]:
        """The text in stretches of one font: its name in the PDF, and the glyphs."""
        key = text, italic, bold
        if key not in self._known:
            self._known[key] = []
            for face, group in groupby(letters(*key), lambda pair: pair[1].face):
                font = self.glyphs.font(self.document, face)
                self._known[key].append((font.hash, "".join(_use(font, *pair) for pair in group)))
        return self._known[key]


class PictureImage:
    """What WeasyPrint takes for an image."""

    def __init__(self, picture: Picture, painter: Painter) -> None:
        self.picture, self.painter = picture, painter

    def get_intrinsic_size(self, _resolution: float, _font_size: float) -> tuple[float, float, float]:
        scale = self.picture.zoom * 96 / 25.4
        width, height = self.picture.width * scale, self.picture.height * scale
        return width, height, width / height

    def draw(self, stream: Any, width: float, _height: float, _style: Any) -> None:
        self.painter.paint(self.picture, stream, width)


def _use(font: Any, character: str, letter: Letter) -> str:
    if letter.glyph not in font.to_unicode:
        font.to_unicode[letter.glyph] = character
        font.widths[letter.glyph] = round(1000 * letter.advance)
    return f"{letter.glyph:04x}"


def _path_operators(paths: str) -> Iterator[str]:
    """Of the SVG that `drawing` writes: straight lines only, with all their looks in `style`."""
    if not paths:
        return
    yield "q 1 j"
    for outline, looks in re.findall(r'<path d="([^"]*)" style="([^"]*)"', paths):
        style = dict(entry.split(": ") for entry in looks.split("; "))
        dashes, fill = style.get("stroke-dasharray", "").replace(",", " "), style["fill"]
        yield f"{_rgb(style['stroke'])} RG {style.get('stroke-width', 1)} w [{dashes}] 0 d"
        if fill != "none":
            yield f"{_rgb(fill)} rg"
        yield _POINT.sub(lambda point: f"{point[2]} {point[1]}", outline).lower().replace("z", "h")
        yield "S" if fill == "none" else "B*"
    yield "Q"


def _stroke_operators(stroke: Stroke) -> str:
    first, *others = (f"{x:.2f} {y:.2f}" for x, y in stroke.points)
    return f"{_rgb(stroke.colour)} RG {stroke.width:.2f} w 1 j {first} m {' l '.join(others)} l S"


def _text_matrix(run: Run) -> str:
    if not run.rotation:
        return f"1 0 0 {-run.stretch:.3g}"
    cos, sin = math.cos(math.radians(run.rotation)), math.sin(math.radians(run.rotation))
    return f"{cos:.4f} {-sin:.4f} {-sin:.4f} {-cos:.4f}"


def _rgb(colour: str) -> str:
    return " ".join(f"{int(colour[start : start + 2], 16) / 255:.3f}" for start in (1, 3, 5))
