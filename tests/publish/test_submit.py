import datetime
import json
import shutil
import subprocess

import pikepdf
import pytest
from PIL import Image

from calcdoc.chain.errors import InputError
from calcdoc.publish import submit as submitting
from calcdoc.publish.build import build
from calcdoc.publish.submit import submit
from calcdoc.review.verify import verify

FIRST, SECOND = datetime.date(2026, 11, 2), datetime.date(2026, 12, 20)


def pages(pdf):
    """The text of each page, by its label."""
    text = subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, check=True).stdout.decode()
    with pikepdf.open(pdf) as opened:
        return {
            page.label: " ".join(t.split()) for page, t in zip(opened.pages, text.split("\f"), strict=False)
        }


def pixels(pdf, label):
    number = str(list(pages(pdf)).index(label) + 1)
    command = ["pdftoppm", "-r", "60", "-f", number, "-l", number, pdf]
    return subprocess.run(command, capture_output=True, check=True).stdout


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_nachtrag_has_just_the_changed_sheets(submitted, edit):
    before = contents(submitted / "revisions/0")
    edit(submitted / "positions/1.toml", "400 kg/m", "440 kg/m")
    edit(submitted / "positions/3.toml", "steps", "# only a comment\nsteps")
    done = submit(submitted, "Estrich <dicker>", SECOND)
    nachtrag = pages(done.folder / "nachtrag.pdf")
    assert list(nachtrag) == ["N1-1", "N1-2", "1-1", "2-1"]
    for words in ("Estrich <dicker>", "geändert infolge Pos. 1", "Index 0 vom 02.11.2026: Pos. 3"):
        assert words in nachtrag["N1-1"]
    assert "400 kg/m 440 kg/m +10,0 %" in nachtrag["N1-2"]
    assert "Stand 20.12.2026 · Index 1" in nachtrag["2-1"]
    old, new = (submitted / f"revisions/{index}/statik.pdf" for index in (0, 1))
    assert "Stand 02.11.2026 · Index 0" in pages(new)["3-1"]
    assert pixels(old, "3-1") == pixels(new, "3-1")
    assert contents(submitted / "revisions/0") == before
    assert build(submitted).pdf.read_bytes() == new.read_bytes()

    (submitted / "revisions/0/revision.json").write_bytes(b"{}")
    (submitted / "revisions/0/SHA256SUMS").write_bytes(b"")
    assert "revisions/0 is not the revision that revisions/1 followed" in verify(submitted).mismatches


def test_dropped_positions_lapse_and_new_ones_come(submitted, edit):
    edit(submitted / "positions/3.toml", 'id = "3"', 'id = "4"')
    edit(submitted / "positions/3.toml", "Sturz", "Riegel")
    done = submit(submitted, date=SECOND)
    nachtrag = pages(done.folder / "nachtrag.pdf")
    assert (done.replaced, done.revision["lapsed"]) == (["4"], ["3"])
    assert "4 Riegel neu" in nachtrag["N1-1"] and "3 Sturz entfällt" in nachtrag["N1-1"]


def test_a_draft_does_not_pass_for_a_submitted_sheet(submitted, edit):
    edit(submitted / "positions/2.toml", "20 cm", "25 cm")
    draft = pages(build(submitted).pdf)
    assert "Stand 02.11.2026 · Index 0" in draft["1-1"]
    assert "Index 1" in draft["2-1"] and "Stand" not in draft["2-1"]


def test_nothing_changed_is_refused(submitted, edit, run):
    edit(submitted / "positions/1.toml", "steps", "# only a comment\nsteps")
    (submitted / "positions/3.toml").rename(submitted / "positions/sturz.toml")
    outcome = run("submit", submitted)
    assert outcome.status == 2 and "nothing changed since revision 0" in outcome.err
    assert [path.name for path in (submitted / "revisions").iterdir()] == ["0"]


def test_failing_checks_are_refused_unless_allowed(project, edit, run):
    edit(project / "positions/1.toml", "400 kg/m", "500 kg/m")
    outcome = run("submit", project)
    assert outcome.status == 1 and "checks fail in Pos. 1" in outcome.err
    assert not (project / "revisions").exists()
    assert run("submit", project, "--allow-failing", "--reason", "Bestand", "--date", "2.11.2026").status == 0
    revision = json.loads((project / "revisions/0/revision.json").read_bytes())
    assert (revision["ok"], revision["reason"], revision["date"]) == (False, "Bestand", "2026-11-02")
    assert not (project / "revisions/0/nachtrag.pdf").exists()


def test_a_revision_cannot_precede_the_last_or_build_on_a_damaged_one(submitted, edit):
    edit(submitted / "positions/1.toml", "400 kg/m", "440 kg/m")
    with pytest.raises(InputError, match="earlier than revision 0"):
        submit(submitted, date=FIRST - datetime.timedelta(1))
    edit(submitted / "revisions/0/inputs/positions/1.toml", "400", "440")
    with pytest.raises(InputError, match=r"changed: inputs/positions/1\.toml"):
        submit(submitted, date=SECOND)


def test_nothing_is_written_into_a_revision(submitted, run):
    before, revision = contents(submitted / "revisions"), submitted / "revisions/0"
    for arguments in (["build", revision / "inputs"], ["build", submitted, "-o", revision]):
        assert "never rewritten" in run(*arguments).err
    assert "never rewritten" in run("archive", submitted, "-o", revision / "a.zip").err
    assert contents(submitted / "revisions") == before


def test_the_nachtrag_names_changed_keys_in_german(make_project, edit):
    project = make_project('type = "beam"\nspans = ["5 m"]\nloads = [{ kind = "line", value = "1 t/m" }]\n')
    submit(project, date=FIRST)
    edit(project / "positions/1.toml", "spans", 'ends = ["fixed", "pinned"]\nspans')
    assert (
        "Lagerung links – eingespannt" in pages(submit(project, date=SECOND).folder / "nachtrag.pdf")["N1-2"]
    )


def test_the_nachtrag_holds_changed_vorbemerkungen_and_plans(submitted, edit):
    Image.new("RGB", (30, 20)).save(submitted / "plan.png")
    edit(submitted / "project.toml", 'Probe"', 'Probe"\npreface = "Baugrund: Torf"\nplans = ["plan.png"]')
    nachtrag = pages(submit(submitted, date=SECOND).folder / "nachtrag.pdf")
    assert list(nachtrag) == ["N1-1", "N1-2", "V-1", "P-1"]
    assert "Baugrund: Torf" in nachtrag["V-1"] and "neu: Baugrund: Torf" in nachtrag["N1-2"]
    assert "Die beiliegenden Positionspläne ersetzen die bisherigen" in nachtrag["N1-1"]


def test_a_date_far_ahead_is_refused_and_one_that_was_taken_blocks_nothing(project, edit, monkeypatch):
    slip = datetime.date.today() + datetime.timedelta(400)
    with pytest.raises(InputError, match="more than a year ahead"):
        submit(project, date=slip)
    with monkeypatch.context() as first_release:
        first_release.setattr(submitting, "_is_far_ahead", lambda _: False)
        submit(project, date=slip)
    edit(project / "positions/3.toml", "24 cm", "25 cm")
    assert submit(project).revision["index"] == 1


def test_the_loser_of_two_submits_is_told_so(submitted, tmp_path):
    (submitted / "revisions/0").rename(tmp_path / "winner")
    winner = contents(tmp_path / "winner")

    def overtake(*_):
        if not (submitted / "revisions/0").exists():
            shutil.copytree(tmp_path / "winner", submitted / "revisions/0")

    with pytest.raises(InputError, match="another submit wrote revision 0 while this one was running"):
        submit(submitted, progress=overtake)
    assert sorted(contents(submitted / "revisions").values()) == sorted(winner.values())
