import codecs
import json
from pathlib import Path

import pytest

from calcdoc.editor.rename import plan_rename, rename
from calcdoc.project.compute import compute
from calcdoc.review.diff import diff
from calcdoc.review.marks import read_marks
from calcdoc.review.remarks import placed_remarks
from calcdoc.review.ticks import fingerprints, progress
from tests.three_positions import JOIST, PIER

TAKER = """# Träger über Pos. 1
id = "4"   # bleibt
title = "Träger"
type = "beam"
note = "Last aus Pos. 1, 1,5 m vom Rand; siehe auch Pos. 1.1"
spans = [ '={1.l}/2 + { 1.1.l }/10' ]
unchecked = [{ name = "Auflager" }]
checked_in = { "Auflager" = 1 }

[[loads]]   # die erste
kind = "point"
at = "1 m"
ref = '1.A'  # vom Balken

[[loads]]
kind = "point"
at = "2 m"
ref = "1.1.A"
"""
CHAPTERS = """
chapters = [
  { title = "Decke", positions = [ "1",  "1.1" ] },  # oben
  { title = "Wand", positions = ["2", "4"] },
]
"""


def contents(project):
    return {path: path.read_bytes() for path in project.rglob("*") if path.is_file()}


@pytest.fixture
def house(make_project):
    return make_project(
        JOIST, PIER, 'id = "1.1"' + JOIST.replace("Balken", "Nachbar"), TAKER, settings=CHAPTERS
    )


@pytest.mark.parametrize(
    ("mark", "encoding", "end"),
    [
        (b"", "utf-8", "\n"),
        (b"", "cp1252", "\r\n"),
        (codecs.BOM_UTF8, "utf-8", "\r"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "\r\n"),
    ],
)
def test_only_the_ids_change(house, mark, encoding, end):
    def saved(text):
        return mark + text.replace("\n", end).encode(encoding)

    (house / "positions/4.toml").write_bytes(saved(TAKER))
    done = rename(house, "1", "D1")
    expected = TAKER.replace("{1.l}", "{D1.l}").replace("'1.A'", "'D1.A'").replace("= 1 }", '= "D1" }')
    assert (house / "positions/4.toml").read_bytes() == saved(expected)
    assert (house / "project.toml").read_text(encoding="utf-8").endswith(CHAPTERS.replace('"1"', '"D1"'))
    assert sorted(done.files) == ["positions/1.toml", "positions/2.toml", "positions/4.toml", "project.toml"]


def test_texts_that_mention_it_are_listed_and_diff_shows_a_rename(house, run):
    before = compute(house)
    assert run("rename", house, "1", "D1").out.splitlines()[2:] == [
        "  positions/4.toml:5: note: Last aus Pos. 1, 1,5 m vom Rand; siehe auch Pos. 1.1"
    ]
    assert [(c.name, c.old, c.new) for c in diff(before, compute(house))] == [("renamed", "1", "D1")]


def test_review_marks_follow(project, record):
    marks = {
        key: {"fingerprint": f, "remark": "", "reviewer": "A", "time": "2026-11-02T10:00:00.000Z"}
        for key, f in fingerprints(record).items()
    }
    marks["1.M"]["remark"], marks["1.sigma"]["fingerprint"] = "Vorzeichen?", "of an earlier state"
    sent = json.dumps({"format": 1, "marks": marks})
    (project / "review.json").write_text(sent, encoding="utf-8")
    rename(project, "1", "7")
    (project / "review (1).json").write_text(sent, encoding="utf-8")  # the reviewer's own copy comes again
    after, moved = compute(project), read_marks(project)
    (placed,) = placed_remarks(after, moved)
    assert (placed.step, placed.state) == ("7.M", "same")
    assert [key for state in progress(after, moved) for key in state.lapsed + state.unticked] == ["7.sigma"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("9", "5", "there is no position"),
        ("1", "2", "is the id of positions/2.toml"),
        ("1", 'a"b', "cannot be an id"),
    ],
)
def test_a_bad_request_changes_nothing(project, run, old, new, cause):
    before, outcome = contents(project), run("rename", project, old, new)
    assert outcome.status == 2 and cause in outcome.err and contents(project) == before


def test_a_faulty_formula_is_no_hindrance_but_a_file_that_cannot_be_read_is(project, edit, run):
    edit(project / "positions/3.toml", "l/10", "x/10")
    assert run("rename", project, "1", "7").status == 0
    edit(project / "positions/3.toml", "steps = [", "steps = [[")
    assert "not valid TOML" in run("rename", project, "7", "1").err


def test_a_failing_write_leaves_all_files_as_they_were(project, monkeypatch):
    before, replace = contents(project), Path.replace

    def failing(source, target):
        if source.name == "new-1":
            raise OSError("the disk is full")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(OSError, match="disk is full"):
        rename(project, "1", "7")
    assert contents(project) == before


def test_the_nachtrag_says_which_position_it_was(submitted, run, printed):
    rename(submitted, "1", "7")
    assert "has the sheets of Pos.: 2, 7" in run("submit", submitted).out
    text = printed((submitted / "revisions/1/nachtrag.pdf").read_bytes()).text
    assert "bisher Pos. 1" in text and "jetzt Pos. 7" in text


def test_a_rename_that_was_killed_is_finished_by_the_next(project, record):
    mark = {
        "fingerprint": fingerprints(record)["2.N"],
        "remark": "",
        "reviewer": "A",
        "time": "2026-11-02T10:00:00.000Z",
    }
    (project / "review.json").write_text(json.dumps({"format": 1, "marks": {"2.N": mark}}), encoding="utf-8")
    before, planned = contents(project), plan_rename(project, "1", "7").files
    for written in range(len(planned)):
        for path, data in [
            *before.items(),
            *((project / name, planned[name]) for name in list(planned)[:written]),
        ]:
            path.write_bytes(data)
        rename(project, "1", "7")
        assert contents(project) == before | {project / name: data for name, data in planned.items()}
