import json
import math

import pytest

from calcdoc.project.compute import compute
from calcdoc.review.marks import read_marks
from calcdoc.review.ticks import fingerprints, progress


def write_review(file, prints, time="2026-12-20T10:00:00.000Z", remark=""):
    marks = {
        key: {"fingerprint": f, "remark": remark, "reviewer": "", "time": time} for key, f in prints.items()
    }
    file.write_text(json.dumps({"format": 1, "marks": marks}), encoding="utf-8")


def lapsed(project):
    return {key for state in progress(compute(project), read_marks(project)) for key in state.lapsed}


@pytest.mark.parametrize(
    ("file", "old", "new", "expected"),
    [
        ("1", "2500 cm3", "2600 cm3", "1.W 1.sigma 1.check:Biegung"),
        ("1", "p*l/2", "0,5*p*l", "1.A 2.N 2.sigma 2.d 2.check:Pressung"),
        ("2", "sigma <= k", "sigma < k", "2.check:Pressung"),
        ("1", "5,00 m", "500 cm", ""),
        ("1", "Streckenlast", "Gleichlast", ""),
        ("1", "steps = [", 'units = "kN-m"\nsteps = [{ symbol = "n", value = 2 },', ""),
    ],
)
def test_exactly_the_affected_ticks_lapse(record, project, edit, file, old, new, expected):
    write_review(project / "review.json", fingerprints(record))
    edit(project / f"positions/{file}.toml", old, new)
    assert lapsed(project) == set(expected.split())


def test_a_tick_lapses_even_where_the_value_stays(record, project, edit):
    write_review(project / "review.json", fingerprints(record))
    edit(project / "positions/1.toml", "400 kg/m", "500 kg/m")
    edit(project / "positions/1.toml", "5,00 m", "4,00 m")
    assert compute(project)["positions"][1]["results"]["N"]["value"] == 1000
    assert "2.N" in lapsed(project) and "2.a" not in lapsed(project)


def test_check_lists_what_is_unticked(record, project, edit, run):
    assert "Review" not in run("check", project).out
    prints = fingerprints(record)
    write_review(project / "review.json", {key: f for key, f in prints.items() if key != "3.h"})
    write_review(project / "review (1).json", {"1.l": ""}, "2026-12-21T10:00:00.000Z", "Maß prüfen")
    edit(project / "positions/2.toml", "7 kg", "8 kg")
    outcome = run("check", project)
    assert outcome.status == 0
    assert outcome.out.splitlines()[-6:] == [
        "Review (review (1).json, review.json): 13 of 17 steps and checks are ticked.",
        "Pos. 1: unticked: 1.l",
        "Pos. 2: lapsed: 2.k, 2.check:Pressung",
        "Pos. 3: unticked: 3.h",
        "Remark 1 (open) on 1.l: Maß prüfen",
        "  its state at the time was not kept",
    ]


@pytest.mark.parametrize("text", ["", "{", '{"format": 1, "marks": {"1.p": true}}', '{"format": 9}'])
def test_a_broken_review_file_is_named(project, run, text):
    (project / "review.json").write_text(text, encoding="utf-8")
    outcome = run("check", project)
    assert outcome.status == 2 and "error: review.json" in outcome.err


def test_the_last_bit_of_a_value_makes_no_tick_lapse(record):
    before = []
    for si in (math.nextafter(1.0000000005, 0), math.nextafter(1.0000000005, 2)):
        record["positions"][0]["steps"][0]["si"] = si
        before.append(fingerprints(record))
    assert before[0] == before[1]


def test_a_renamed_check_keeps_its_tick(record, project, edit):
    write_review(project / "Review.JSON", fingerprints(record))
    edit(project / "positions/1.toml", "Biegung", "Spannung")
    assert "1.check:Spannung" in progress(compute(project), read_marks(project))[0].ticked
    edit(project / "positions/1.toml", "60 kg", "70 kg")
    assert "1.check:Spannung" not in progress(compute(project), read_marks(project))[0].ticked
