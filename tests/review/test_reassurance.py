"""What diff, trace and verify must not pass over."""

import io
import json
import shutil
import sys

import pytest
from PIL import Image

from calcdoc.cli import main
from calcdoc.project.compute import compute
from calcdoc.review.diff import diff
from tests.three_positions import LINTEL


@pytest.mark.parametrize("part", ["", "record.json", "revision.json"])
def test_an_overwritten_record_is_not_trusted(submitted, edit, run, part):
    edit(submitted / "positions/1.toml", "400 kg/m", "440 kg/m")
    (submitted / "revisions/0/record.json").write_text(json.dumps(compute(submitted)), encoding="utf-8")
    source = submitted / "revisions/0" / part
    for outcome in (run("diff", source, submitted), run("trace", source, "1.M")):
        assert outcome.status == 2 and "its checksum differs" in outcome.err
    assert "changed: record.json" in run("verify", source).out


@pytest.mark.parametrize("name", ["0 eingereicht", "alt/0"])
def test_a_renamed_revision_is_a_fault_and_is_not_issued_again(submitted, run, name):
    (submitted / "revisions/alt").mkdir()
    (submitted / "revisions/0").rename(submitted / "revisions" / name)
    verified, again = run("verify", submitted), run("submit", submitted)
    assert (verified.status, again.status) == (1, 2)
    for text in (verified.out, again.err):
        assert f'"revisions/{name}" is a revision that belongs in revisions/0' in text


def test_a_mere_copy_of_a_revision_is_no_fault(submitted, run):
    shutil.copytree(submitted / "revisions/0", submitted / "revisions/0 - Kopie")
    assert run("verify", submitted).status == 0


def test_the_last_line_names_what_was_not_checked(submitted, record, stored, run):
    stored(record, submitted / "build").with_name("statik.pdf").write_bytes(b"another")
    last = run("verify", submitted).out.splitlines()[-1]
    assert last.startswith("Verified. Not checked: statik.pdf beside build/record.json")
    assert "a revision after 0 was removed" in last and "who wrote the files" in last
    assert "for want of the inputs" in run("verify", stored(record)).out.splitlines()[-1]


def test_diff_shows_notes_texts_the_preface_and_plans(make_project, edit, stored, run):
    position = LINTEL.replace(
        "steps = [", 'note = "Obergurt alle 1 m halten"\nsteps = [{ text = "Mörtel II" },'
    )
    project = make_project(position, settings='preface = "Baugrund: Sand"\nplans = ["plan.png"]')
    Image.new("RGB", (30, 20)).save(project / "plan.png")
    old = stored(compute(project))
    edit(project / "positions/1.toml", "1 m halten", "4 m halten")
    edit(project / "positions/1.toml", "Mörtel II", "Mörtel I")
    edit(project / "project.toml", "Sand", "Torf")
    Image.new("RGB", (30, 20), "white").save(project / "plan.png")
    outcome = run("diff", old, project)
    assert outcome.status == 1
    for words in (
        "Pos. 1, note\n  old: Obergurt alle 1 m halten\n  new: Obergurt alle 4 m halten",
        "Pos. 1, text\n  old: Mörtel II\n  new: Mörtel I",
        "preface\n  old: Baugrund: Sand\n  new: Baugrund: Torf",
        "plans\n  old: plan.png (",
    ):
        assert words in outcome.out


def test_of_a_long_text_only_the_changed_passage_is_shown(make_project, edit):
    words = " ".join(f"w{n}" for n in range(300))
    project = make_project(LINTEL, settings=f'preface = "{words}"')
    old = compute(project)
    edit(project / "project.toml", " w10 ", "\\nw10 ")
    edit(project / "project.toml", " w100 ", " nicht w100 ")
    assert [c.new for c in diff(old, compute(project))] == ["… w96 w97 w98 w99 nicht w100 w101 w102 w103 …"]


def test_a_cp1252_console_gets_plain_characters(project, record, stored, edit, monkeypatch):
    edit(
        project / "positions/1.toml",
        '"400 kg/m", label = "Streckenlast"',
        '"300 kg/m", label = "γ·g ≤ 5 cm⁴"',
    )
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="cp1252", newline="\n"))
    for arguments in (["trace", project, "2.sigma"], ["diff", stored(record), project]):
        with pytest.raises(SystemExit):
            main(list(map(str, arguments)))
    sys.stdout.flush()
    out = sys.stdout.buffer.getvalue().decode("cp1252")
    assert "\\" not in out and "\n|  `- 1.A = p*l/2" in out
    assert "-25,0 %  gamma·g <= 5 cm^4" in out and "kg/cm²" in out
