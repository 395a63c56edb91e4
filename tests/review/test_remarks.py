"""Remarks in Python, by the rules that the page's script follows too."""

import json
from pathlib import Path

import pytest
from pikepdf import pdfa

from calcdoc.review.marks import merged, read_marks
from calcdoc.review.remarks import position_of, whereabouts
from calcdoc.review.ticks import fingerprints, progress

CASES = json.loads((Path(__file__).parents[1] / "js/marks-cases.json").read_text(encoding="utf-8"))


def first_format(file, step, reviewer, time, remark="", fingerprint=""):
    mark = {
        "fingerprint": fingerprint,
        "remark": remark,
        "reviewer": reviewer,
        "time": f"2026-11-{time}T10:00:00.000Z",
    }
    file.write_text(json.dumps({"format": 1, "marks": {step: mark}}), encoding="utf-8")


@pytest.mark.parametrize("case", CASES["whereabouts"], ids=lambda case: case["name"])
def test_where_a_remark_belongs(case):
    items = {key: {**item, "position": position_of(key)} for key, item in case["items"].items()}
    assert list(whereabouts(CASES["blank"] | case["remark"], items)) == case["expected"]


@pytest.mark.parametrize("case", CASES["merging"], ids=lambda case: case["name"])
def test_merging_in_any_order(case):
    files = [{"ticks": [], "remarks": [CASES["blank"] | copy], "answers": []} for copy in case["copies"]]
    for order in (files, files[::-1]):
        (remark,) = merged(order)["remarks"]
        assert remark.items() >= case["expected"].items()


@pytest.mark.parametrize("passed_on", ["", "nicht freigeben"])
def test_a_later_tick_in_a_first_release_file_takes_no_remark_away(project, record, run, passed_on):
    check = "1.check:Biegung"
    first_format(project / "review.json", check, "A", 10, "nicht freigeben")
    first_format(project / "review (1).json", check, "B", 11, passed_on, fingerprints(record)[check])
    lines = [line for line in run("check", project).out.splitlines() if line.startswith("Remark")]
    assert lines == ["Remark 1 (open) on 1.check:Biegung by A: nicht freigeben"]
    assert check in progress(record, read_marks(project))[0].ticked


def test_a_remark_outlives_its_step_and_its_position(project, run):
    first_format(project / "review.json", "9.M_max", "A", 10, "Vorzeichen?")
    assert "on 9.M_max by A: Vorzeichen?\n  this step NO LONGER EXISTS" in run("remarks", project).out


def test_an_answer_leaves_the_remark_open_and_submit_lists_it(project, run):
    first_format(project / "review.json", "1.l", "A", 10, "Maß prüfen")
    before = (project / "review.json").read_bytes()
    assert run("answer", project, 2, "x").status == run("answer", project, 1, " ").status == 2
    assert run("answer", project, 1, "Aufmaß vom Mai").status == 0
    assert (project / "review.json").read_bytes() == before
    out = run("submit", project).out
    assert "still open: 1\nRemark 1 (open) on 1.l by A: Maß prüfen" in out
    assert "Answer by Aufsteller: Aufmaß vom Mai" in out


def test_the_pruefbericht_has_the_remarks_by_position_with_the_printed_checksums(
    submitted, run, printed, tmp_path
):
    first_format(
        tmp_path / "review.json", "2.check:Pressung", "Prüfstelle", 10, "Mörtel <b>angeben</b> \U0001f9f1"
    )
    first_format(submitted / "review.json", "1.l", "Prüfstelle", 11, "Maß prüfen")
    run("answer", submitted, 1, "Aufmaß vom Mai")
    revision, target = submitted / "revisions/0", tmp_path / "bericht.pdf"
    assert run("remarks", revision, "--review", tmp_path / "review.json", "-o", target).status == 0
    sheets, text = printed((revision / "statik.pdf").read_bytes()), printed(target.read_bytes()).text
    first, second = (sheets.pages[label].partition("Prüfsumme ")[2][:9] for label in ("1-1", "2-1"))
    parts = [
        "2 offen",
        f"Balken · Prüfsumme {first}",
        "Maß prüfen",
        "Aufmaß vom Mai",
        f"Pfeiler · Prüfsumme {second}",
    ]
    places = [text.index(part) for part in (*parts, "Mörtel <b>angeben</b> [U+1F9F1]")]
    assert places == sorted(places) and len(first) == 9
    assert pdfa.validate_written(target, "2b").verdict == "pass"
