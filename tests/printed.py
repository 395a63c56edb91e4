"""Fixtures that render a project and read the PDF back."""

import io
import re

import pikepdf
import pytest

from calcdoc.project.compute import compute
from calcdoc.project.report_files import report_files
from calcdoc.report.pdf import render_pdf


class Printed:
    """A PDF with the text of its pages, read through the fonts' own Unicode maps as a search does."""

    def __init__(self, data):
        self.data = data
        self.pdf = pikepdf.open(io.BytesIO(data))
        self.labels = [page.label for page in self.pdf.pages]
        self.pages = dict(zip(self.labels, map(_text, self.pdf.pages), strict=True))
        self.text = " ".join(self.pages.values())

    def page(self, label):
        return self.pdf.pages[self.labels.index(label)]

    def paper(self, label):
        """Width and height in whole mm."""
        return tuple(round(float(side) * 25.4 / 72) for side in list(self.page(label).mediabox)[2:])

    def picture(self, label):
        """The page as a viewer draws it, with one pixel a mm."""
        import pypdfium2

        with pypdfium2.PdfDocument(self.data) as document:
            return document[self.labels.index(label)].render(scale=25.4 / 72).to_pil().convert("RGB")

    def area_of(self, label, colour):
        """Left, top, right and bottom in mm of what has about this colour, or None."""
        from PIL import Image, ImageChops

        page = self.picture(label)
        channels = ImageChops.difference(page, Image.new("RGB", page.size, colour)).split()
        worst = ImageChops.lighter(ImageChops.lighter(*channels[:2]), channels[2])
        return worst.point(lambda difference: 255 * (difference < 40)).getbbox()

    def links(self, label):
        """The labels of the pages that the links of a page lead to."""
        annotations = self.page(label).get("/Annots", [])
        return [pikepdf.Page(link.Dest[0]).label for link in annotations if "/Dest" in link]


def archival(data, flavour="2b"):
    """True, or else the validator's findings."""
    from pikepdf import pdfa

    report = pdfa.validate_written(io.BytesIO(data), flavour)
    return report.passed or report.findings


def _text(page):
    maps, letters, parts = {}, {}, []
    for operands, operator in pikepdf.parse_content_stream(page, "Tf Tj TJ"):
        if str(operator) == "Tf":
            name = str(operands[0])
            if name not in maps:
                pairs = re.findall(rb"<(\w{4})> <(\w+)>", page.Resources.Font[name].ToUnicode.read_bytes())
                maps[name] = {
                    int(g, 16): bytes.fromhex(u.decode()).decode("utf-16-be", "replace") for g, u in pairs
                }
            letters = maps[name]
            continue
        strings = [operands[0]] if str(operator) == "Tj" else operands[0]
        glyphs = b"".join(bytes(part) for part in strings if isinstance(part, pikepdf.String))
        parts.append("".join(letters[int.from_bytes(glyphs[i : i + 2])] for i in range(0, len(glyphs), 2)))
    return " ".join(" ".join(parts).split())


@pytest.fixture
def printed():
    """printed(folder, **options of render_pdf) -> Printed; printed(bytes) reads a finished PDF."""

    def render(folder, **options):
        if isinstance(folder, bytes):
            return Printed(folder)
        record = compute(folder)
        return Printed(render_pdf(record, report_files(folder, record), **options))

    return render


@pytest.fixture
def sum_of():
    """sum_of(load in kg, limit in kg) -> a small position with one check."""
    return lambda load=100, limit=500: (
        f"""
        type = "calculation"
        steps = [
          {{ symbol = "P", value = "{load} kg", label = "Last" }},
          {{ symbol = "Z", value = "{limit} kg" }},
          {{ symbol = "A", formula = "2*P", label = "Summe" }},
          {{ check = "A <= Z", label = "Zug" }},
        ]
    """
    )
