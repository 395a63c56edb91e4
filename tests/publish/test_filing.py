import zipfile

import pikepdf
import pytest
from PIL import Image

from calcdoc.review.verify import verify

SIGNATURE = b"\n% appended as a signature is\n"


def altered(submitted, target, change):
    with pikepdf.open(submitted / "revisions/0/statik.pdf") as pdf:
        change(pdf, next(page for page in pdf.pages if page.label == "1-1"))
        pdf.save(target)
    return target


def drawn(content):
    def draw(_, page):
        page.contents_add(b"q ", prepend=True)
        page.contents_add(b" Q " + content)

    return draw


def annotated(pdf, page):
    page.Annots = [
        pdf.make_indirect(pikepdf.Dictionary(Subtype=pikepdf.Name.Square, Rect=[400, 60, 500, 100]))
    ]


def with_cover(pdf, _):
    pdf.pages.insert(0, pdf.add_blank_page())
    del pdf.pages[-1]


@pytest.mark.parametrize(
    ("change", "remarks"),
    [
        (lambda *_: None, []),
        (annotated, ["stamped, signed or written on: 1-1"]),
        (drawn(b"0 0.5 0 RG 300 500 200 200 re S"), ["stamped, signed or written on: 1-1"]),
        (with_cover, ["further pages: 1"]),
    ],
)
def test_a_stamped_pdf_in_the_revision_has_the_submitted_pages(submitted, change, remarks):
    altered(submitted, submitted / "revisions/0/statik signiert.pdf", change)
    outcome = verify(submitted)
    (pages,) = (finding for finding in outcome.findings if finding.test == "pages")
    assert outcome.ok and "are those submitted as statik.pdf" in pages.statement and pages.remarks == remarks
    assert "whether a signature is valid" in outcome.unchecked


@pytest.mark.parametrize(
    "change", [drawn(b"1 g 60 600 500 100 re f"), lambda pdf, page: pdf.pages.remove(page)]
)
def test_covered_or_missing_pages_are_named_and_not_filed(submitted, run, tmp_path, change):
    refused = run("file", submitted, altered(submitted, tmp_path / "a.pdf", change))
    assert refused.status == 2 and "changes, covers or lacks 1-1" in refused.err
    altered(submitted, submitted / "revisions/0/a.pdf", change)
    assert verify(submitted).mismatches == ["a.pdf changes, covers or lacks these sheets of statik.pdf: 1-1"]


def test_a_filed_pdf_is_sealed_never_replaced_and_archived(submitted, run, tmp_path):
    for change in (annotated, annotated, with_cover):
        assert run("file", submitted, altered(submitted, tmp_path / "geprüft.pdf", change)).status == 0
    assert run("archive", submitted, "-o", tmp_path / "a.zip").status == 0
    with zipfile.ZipFile(tmp_path / "a.zip") as packed:
        assert {f"a/data/revisions/0/filed/geprüft{n}.pdf" for n in ("", "-2")} <= set(packed.namelist())
    assert verify(tmp_path / "a.zip").ok
    (submitted / "revisions/0/filed/geprüft.pdf").unlink()
    assert verify(submitted).mismatches == ["missing: filed/geprüft.pdf"]


def test_a_pdf_that_was_signed_in_place_is_taken_apart_again(submitted, run, tmp_path):
    pdf = submitted / "revisions/0/statik.pdf"
    original = pdf.read_bytes()
    pdf.write_bytes(original + SIGNATURE)
    assert "run: calcdoc file DIR" in run("archive", submitted, "-o", tmp_path / "a.zip").err
    assert run("file", submitted, pdf).status == 0
    assert pdf.read_bytes() == original and verify(submitted).ok
    assert (pdf.parent / "filed/statik-signiert.pdf").read_bytes() == original + SIGNATURE


def test_a_scan_is_filed_and_said_to_be_unchecked(submitted, run, tmp_path):
    Image.new("L", (210, 297), 240).save(tmp_path / "scan.pdf")
    assert "could NOT be compared: it is a scan" in run("file", submitted, tmp_path / "scan.pdf").out
    outcome = run("verify", submitted)
    assert outcome.status == 0 and "the pages of revisions/0/filed/scan.pdf" in outcome.out.splitlines()[-1]


def test_copies_have_descriptive_names_without_umlauts(submitted, edit, run, tmp_path):
    edit(submitted / "project.toml", 'Probe"', 'Umbau „Müllerstraße 3/Café“"\nnumber = "26/14"')
    assert run("submit", submitted, "--date", "3.11.2026", "--copies", tmp_path / "Amt").status == 0
    start = "2026-11-03_26-14_Umbau-Muellerstrasse-3-Cafe_Statische-Berechnung"
    names = {f"{start}_Index-1.pdf": "statik.pdf", f"{start}_Nachtrag-1.pdf": "nachtrag.pdf"}
    copies = {path.name: path.read_bytes() for path in (tmp_path / "Amt").iterdir()}
    assert copies == {name: (submitted / "revisions/1" / own).read_bytes() for name, own in names.items()}
    (tmp_path / "Amt" / min(names)).write_bytes(b"signed")
    assert "there already" in run("copies", submitted, "-o", tmp_path / "Amt").err
