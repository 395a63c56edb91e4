"""Worksheets, chapters, the office and foreign PDFs, from submit to verify."""

import shutil
import zipfile

import pytest
from PIL import Image

from calcdoc.positions.worksheet import source
from calcdoc.project.compute import compute
from calcdoc.review.diff import diff
from calcdoc.review.verify import verify
from tests.three_positions import JOIST, LINTEL

PRESSURE = """
title = "Pressung"
steps = [{ symbol = "sigma", formula = "F/a^2" }, { check = "sigma <= k", label = "Pressung" }]
[inputs]
F = { like = "10 kN", label = "Kraft" }
a = { like = "20 cm", label = "Seite" }
k = { like = "1 N/mm²", label = "zulässig", default = "0,7 N/mm²" }
"""
USE = 'type = "worksheet"\nuse = "pressung"\ninputs = { F = "={1.A}", a = "20 cm" }'
SETTINGS = """
plans = ["plan.pdf"]
chapters = [{ title = "Tragwerk", positions = ["1", "2"] }, { title = "Anlagen", positions = ["3"] }]
office = { name = "(Büro)", address = "(Anschrift)" }
"""


def test_a_changed_worksheet_goes_through_diff_nachtrag_and_archive(
    make_project, edit, run, printed, tmp_path
):
    project = make_project(JOIST, USE, LINTEL)
    (project / "worksheets").mkdir()
    (project / "worksheets/pressung.toml").write_text(PRESSURE, encoding="utf-8")
    assert run("submit", project).status == 0
    edit(project / "worksheets/pressung.toml", "F/a^2", "1,1*F/a^2")
    changes = run("diff", project / "revisions/0", project).out
    assert "pressung (" in changes and "1,1*F/a^2" in changes and "+10,0 %" in changes
    assert "has the sheets of Pos.: 2\n" in run("submit", project).out
    assert "Rechenblatt" in printed((project / "revisions/1/nachtrag.pdf").read_bytes()).pages["N1-2"]
    assert run("archive", project, "-o", tmp_path / "a.zip").status == 0
    with zipfile.ZipFile(tmp_path / "a.zip") as packed:
        assert packed.read("a/data/revisions/0/inputs/worksheets/pressung.toml").decode() == PRESSURE
    assert verify(tmp_path / "a.zip").mismatches == []
    assert "1.p = 400" in run("trace", tmp_path / "a.zip", "2.sigma").out


def test_revisions_and_archives_hold_the_librarys_worksheets(make_project, run, tmp_path, monkeypatch):
    (tmp_path / "library").mkdir()
    (tmp_path / "library/pressung.toml").write_text(PRESSURE, encoding="utf-8")
    monkeypatch.setattr(source, "_LIBRARY", tmp_path / "library")
    project = make_project(JOIST, USE)
    assert run("submit", project).status == run("archive", project, "-o", tmp_path / "a.zip").status == 0
    shutil.unpack_archive(tmp_path / "a.zip", tmp_path)
    for folder in ("a/data", "a/data/revisions/0"):
        assert (tmp_path / folder / "library/pressung.toml").read_text(encoding="utf-8") == PRESSURE
    assert verify(tmp_path / "a").mismatches == []


@pytest.fixture
def binder(make_project):
    pages = ('type = "text"\nnote = "Aussteifung durch Wände"', 'type = "document"\nfile = "anlage.pdf"')
    project = make_project(LINTEL, *pages, settings=SETTINGS)
    for name in ("plan.pdf", "anlage.pdf"):
        Image.new("L", (420, 297), 200).save(project / name)
    return project


def test_diff_knows_chapters_and_the_office(binder, edit):
    before = compute(binder)
    edit(binder / "project.toml", "(Anschrift)", "(Neue Anschrift)")
    edit(binder / "project.toml", '"1", "2"', '"2", "1"')
    assert [(change.name, change.new) for change in diff(before, compute(binder))] == [
        ("office.address", "(Neue Anschrift)"),
        ("chapters", "Tragwerk: 2, 1; Anlagen: 3"),
    ]


def test_changed_texts_documents_and_pdf_plans_are_in_the_nachtrag(binder, edit, run, printed, tmp_path):
    assert run("submit", binder).status == 0
    edit(binder / "positions/2.toml", "Wände", "Verbände")
    for name in ("plan.pdf", "anlage.pdf"):
        Image.new("L", (420, 297), 100).save(binder / name)
    out = run("diff", binder / "revisions/0", binder).out
    assert all(words in out for words in ("new: plan.pdf (", "durch Verbände", "new: anlage.pdf ("))
    assert run("submit", binder).status == run("archive", binder, "-o", tmp_path / "a.zip").status == 0
    labels = printed((binder / "revisions/1/nachtrag.pdf").read_bytes()).labels
    assert labels == ["N1-1", "N1-2", "P-1", "2-1", "3-1"]
    assert verify(tmp_path / "a.zip").mismatches == []
