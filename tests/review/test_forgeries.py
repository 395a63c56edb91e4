"""Edits that leave a stored calculation consistent with itself."""

import io

import pikepdf
import pytest
from PIL import Image

from calcdoc.project.compute import compute
from calcdoc.publish.build import build
from calcdoc.review.verify import verify
from calcdoc.storage.checksums import files_in, with_manifest
from calcdoc.storage.page_checksums import changed_pages, page_list

BEAM = 'type = "beam"\nspans = ["5 m"]\nloads = [{ kind = "line", value = "400 kg/m" }]'


def first_point(record):
    figure = next(block["figure"] for block in record["positions"][0]["body"] if "figure" in block)
    return figure["shapes"][0]["paths"][0][0]


@pytest.mark.parametrize(
    ("change", "named"),
    [
        (lambda r: r["inputs"].clear(), "added: positions/1.toml"),
        (lambda r: first_point(r).__setitem__(0, 99.0), "Pos. 1: not what the inputs give: body"),
        (
            lambda r: r["positions"][0]["steps"][0]["origin"].update(line=9),
            "Pos. 1: not what the inputs give",
        ),
        (lambda r: r["positions"].reverse(), "in their order"),
        (lambda r: r["keys"]["1"].update({"ends[1]": "fixed"}), "Pos. 1: its keys"),
    ],
)
def test_what_no_formula_uses_is_held_by_the_inputs(make_project, stored, change, named):
    project = make_project(BEAM, BEAM)
    record = compute(project)
    change(record)
    assert named in verify(stored(record, project / "build")).mismatches[0]


def test_naming_another_version_excuses_no_other_inputs(record, project, stored):
    record["program"] = "calcdoc 0.0.1"
    record["project"]["client"] = "Bauherr"
    record["positions"][2]["title"] = "Riegel"
    for step in record["positions"][2]["steps"]:
        step["si"] *= 2
    assert verify(stored(record, project / "build")).findings[2].mismatches == [
        "the project's client is not what the inputs give",
        "Pos. 3: not what the inputs give: title, steps[1].value, steps[2].value",
    ]


def test_a_failing_check_that_is_set_aside_is_pointed_out(project, edit, stored, run):
    edit(project / "positions/3.toml", "24 cm", "10 cm")
    record = compute(project)
    record["positions"][2]["checks"][0]["binding"] = False
    record["positions"][2].update(ok=True, utilisation=None)
    assert "counting for no verdict: 3.check:Höhe" in run("verify", stored(record | {"ok": True})).out


def test_the_pdf_of_a_build_is_said_to_be_unchecked(record, project, stored, run):
    stored(record, project / "build").with_name("statik.pdf").write_bytes(b"another")
    for path in (project, project / "build"):
        assert "not done  checksums: statik.pdf" in run("verify", path).out


def test_a_revision_needs_its_pdf_whatever_its_manifest_says(submitted):
    revision = submitted / "revisions/0"
    (revision / "._record.json").write_bytes(b"left by macOS")
    assert verify(revision).ok
    for name in ("statik.pdf", "SHA256SUMS", "._record.json"):
        (revision / name).unlink()
    left = {name: path.read_bytes() for name, path in files_in(revision).items()}
    (revision / "SHA256SUMS").write_bytes(with_manifest(left)["SHA256SUMS"])
    assert verify(revision).mismatches == ["missing: statik.pdf"]


def test_edited_pages_of_an_embedding_pdf_are_named(make_project, tmp_path):
    project = make_project(BEAM, settings='logo = "logo.jpg"')
    Image.effect_noise((64, 64), 50).save(project / "logo.jpg")
    built = build(project, embed=True).pdf

    def after(change):
        with pikepdf.open(built) as pdf:
            change(pdf)
            pdf.save(tmp_path / "edited.pdf", object_stream_mode=pikepdf.ObjectStreamMode.disable)
        return verify(tmp_path / "edited.pdf").mismatches

    def other_picture(pdf):
        picture = next(
            o for o in pdf.objects if isinstance(o, pikepdf.Stream) and o.get("/Subtype") == "/Image"
        )
        picture.write(picture.read_raw_bytes()[:-50] + bytes(50), filter=picture.Filter)

    def stamp(pdf):
        pdf.pages[1].Annots = [pikepdf.Dictionary(Subtype=pikepdf.Name.FreeText, Contents="I 30")]

    assert after(lambda _: None) == []
    assert after(lambda pdf: pdf.pages[1].contents_add(b"0 0 99 99 re f"))[0].startswith("changed: page 2 (")
    assert after(lambda pdf: pdf.pages.remove(pdf.pages[-1]))[0].startswith("missing: page")
    assert after(lambda pdf: pdf.add_blank_page())[0].startswith("added: page")
    assert after(other_picture)[0].startswith("changed: page 1 (")
    assert after(stamp)[0].startswith("added: a comment, stamp or signature on page 2")
    assert "missing: pages.txt" in after(lambda pdf: pdf.attachments.pop("pages.txt"))


def test_the_checksum_of_a_page_stays_what_stored_pdfs_hold():
    listed = b"f5e719d15b69863f5fe89a9bd064719aa56e52224ab063b395d67ff8131c3745  1\n"
    with pikepdf.new() as pdf:
        page, written = pdf.add_blank_page(page_size=(595.5, 842)), io.BytesIO()
        page.Contents = pdf.make_stream(b"0 0 9 9 re f")
        page.Resources = pikepdf.Dictionary(A=[pikepdf.Name.B, "c", True, None])
        pdf.save(written)
        assert list(changed_pages(pdf, listed)) == []
    assert page_list(written.getvalue()) == listed
