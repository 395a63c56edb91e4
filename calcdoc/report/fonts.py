"""The report's fonts: those that matplotlib ships, so that no page depends on what is installed."""

import io
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import Glyph, GlyphComponent

from calcdoc.chain.numbers import MINUS, THIN_SPACE

POINT = 25.4 / 72  # mm
RAISED = dict(zip("0123456789" + MINUS, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", strict=True))

# Private names: an installed font of the same name would win over ours. Later families fill gaps.
_FILES = {
    "calcdoc text": ("STIXGeneral", "STIXGeneralItalic", "STIXGeneralBol", "STIXGeneralBolIta"),
    "calcdoc spare": ("DejaVuSerif", "DejaVuSerif-Italic", "DejaVuSerif-Bold", "DejaVuSerif-BoldItalic"),
    "calcdoc signs": ("DejaVuSans", "DejaVuSans-Oblique", "DejaVuSans-Bold", "DejaVuSans-BoldOblique"),
}
FAMILIES = tuple(_FILES)
FAMILY_LIST = ", ".join(f"'{family}'" for family in FAMILIES)


class Face(NamedTuple):
    family: str = FAMILIES[0]
    italic: bool = False
    bold: bool = False

    @property
    def file_name(self) -> str:
        return _FILES[self.family][self.italic + 2 * self.bold] + ".ttf"

    def rule(self, url: str) -> str:
        style, weight = "italic" if self.italic else "normal", 700 if self.bold else 400
        return (
            f"@font-face {{ font-family: '{self.family}'; font-style: {style}; font-weight: {weight}; "
            f"src: url({url}) }}\n"
        )


FACES = tuple(Face(f, italic, bold) for f in FAMILIES for bold in (False, True) for italic in (False, True))


@dataclass(frozen=True, slots=True)
class Letter:
    """`advance` is in em."""

    face: Face
    glyph: int
    advance: float


@cache
def font_bytes(face: Face) -> bytes:
    if face.family != FAMILIES[0]:
        return _path(face).read_bytes()
    data = io.BytesIO()
    _font(face).save(data)
    return data.getvalue()


def letter(character: str, italic: bool = False, bold: bool = False) -> Letter | None:
    """The glyph in the first family that has it."""
    for family in FAMILIES:
        if found := repertoire(Face(family, italic, bold)).get(character):
            return found
    return letter(character) if italic or bold else None


def letters(text: str, italic: bool = False, bold: bool = False) -> list[tuple[str, Letter]]:
    """The characters that print, each with its glyph."""
    first = repertoire(Face(FAMILIES[0], italic, bold))
    visible = text if text.isascii() else [c for c in text if unicodedata.category(c) != "Cf"]
    return [(c, first.get(c) or letter(c, italic, bold) or first[" "]) for c in visible]


def text_width(text: str, size: float, italic: bool = False, bold: bool = False) -> float:
    return size * _ems(text, italic, bold)


@lru_cache(maxsize=8192)
def _ems(text: str, italic: bool, bold: bool) -> float:
    return sum(found.advance for _, found in letters(text, italic, bold))


def shortened(text: str, width: float, size: float) -> str:
    while text_width(text, size) > width and len(text) > 1:
        text = text[:-2].rstrip() + "…"
    return text


@cache
def repertoire(face: Face) -> dict[str, Letter]:
    font = _font(face)
    glyphs, metrics, em = font.getReverseGlyphMap(), font["hmtx"].metrics, font["head"].unitsPerEm
    return {
        chr(code): Letter(face, glyphs[name], metrics[name][0] / em)
        for code, name in font.getBestCmap().items()
    }


def _path(face: Face) -> Path:
    # Importing matplotlib only to ask for its folder would take longer than a cached build.
    package = find_spec("matplotlib")
    assert package and package.origin
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / face.file_name


@cache
def _font(face: Face) -> Any:
    font = TTFont(io.BytesIO(_path(face).read_bytes()), recalcBBoxes=False, recalcTimestamp=False)
    if face.family == FAMILIES[0]:
        _complete(font)
    return font


def _complete(font: Any) -> None:
    """STIX has ² and ³, but neither the ⁴ of cm⁴ nor a thin space. All exponents are made alike."""
    names, metrics = font.getBestCmap(), font["hmtx"]
    for plain, raised in RAISED.items():
        source = names[ord(plain)]
        _add_glyph(font, raised, _raised_copy(font, source), round(0.66 * metrics[source][0]))
    # Its diameter sign is the corner of a box.
    slashed = names[ord("Ø")]
    _add_glyph(font, "⌀", font["glyf"][slashed], metrics[slashed][0])
    _add_glyph(font, THIN_SPACE, Glyph(), 190)
    _add_glyph(font, "\u00a0", Glyph(), metrics[names[ord(" ")]][0])
    # Without names to keep, the file is quicker to write; without GSUB, "fl" stays two searchable letters.
    font["post"].formatType = 3.0
    del font["GSUB"]


def _raised_copy(font: Any, source: str) -> Any:
    part, glyph = GlyphComponent(), Glyph()
    part.glyphName, part.x, part.y, part.flags = source, 0, 340, 0
    part.transform = [[0.66, 0], [0, 0.66]]
    glyph.numberOfContours, glyph.components = -1, [part]
    glyph.recalcBounds(font["glyf"])
    font["maxp"].maxComponentElements = max(font["maxp"].maxComponentElements, 1)
    return glyph


def _add_glyph(font: Any, character: str, glyph: Any, advance: int) -> None:
    name = f"added{ord(character):04X}"
    font["hmtx"][name] = (advance, getattr(glyph, "xMin", 0))
    font["glyf"][name] = glyph
    font.setGlyphOrder(font["glyf"].glyphOrder)
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap[ord(character)] = name
