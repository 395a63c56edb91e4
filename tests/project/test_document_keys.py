"""Chapters, editions, and the author's open points."""

import json

import pytest

from calcdoc.chain.errors import InputError
from calcdoc.project.compute import compute
from calcdoc.report.preface import preface_context

CITING = """
    type = "calculation"
    steps = [
      { symbol = "a", value = "1 m", source = "DIN EN 1995-1-1:2010-12, 6; DIN EN 1995-1-1/NA:2013-08, 7" },
      { symbol = "b", value = "1 m", source = "DIN EN 1993-1-1:2010-12, 6.2.5; DIN EN 1990/NA:2010-12, A.1" },
    ]
"""


def test_the_standards_are_listed_with_their_amendments(make_project):
    assert preface_context(compute(make_project(CITING)))["sources"] == [
        "DIN EN 1990/NA:2010-12", "DIN EN 1990/NA/A1:2012-08",
        "DIN EN 1993-1-1:2010-12", "DIN EN 1993-1-1/A1:2014-07",
        "DIN EN 1995-1-1:2010-12", "DIN EN 1995-1-1/A2:2014-07", "DIN EN 1995-1-1/NA:2013-08",
    ]  # fmt: skip


def test_an_edition_reaches_every_citation_and_drops_the_old_amendment(make_project):
    record = compute(make_project(CITING, settings='editions = { "EN 1995-1-1" = "2026-01" }'))
    source = record["positions"][0]["steps"][0]["source"]
    assert source == "DIN EN 1995-1-1:2026-01, 6; DIN EN 1995-1-1/NA:2013-08, 7"
    assert preface_context(record)["sources"][-2:] == [
        "DIN EN 1995-1-1:2026-01",
        "DIN EN 1995-1-1/NA:2013-08",
    ]
    assert "1995-1-1:2010" not in json.dumps(record["positions"])


def test_what_the_author_adds_stays_out_of_the_memory(make_project, sum_of):
    own = 'unchecked = [{ name = "Sog" }]\nchecked_in = { sog = 2 }'
    folder, memory = make_project(own + sum_of(), sum_of()), {}
    assert compute(folder, memory=memory) == compute(folder, memory=memory)
    assert [note["checked_in"] for note in compute(folder, memory=memory)["positions"][0]["notes"]] == ["2"]


@pytest.mark.parametrize(
    ("settings", "keys", "message"),
    [
        ('chapters = [{ title = "A", positions = ["7"] }]', "", 'project.toml:5: .*no position "7"'),
        ('chapters = [{ title = "A", positions = ["1", "1"] }]', "", 'in the chapter "A" already'),
        ('editions = { "DIN EN 1995-11" = "2026-01" }', "", 'Did you mean "DIN EN 1995-1-1"'),
        ('editions = { "DIN EN 1995-1-1" = "neu" }', "", "not an edition"),
        ("", 'checked_in = { Sog = "2" }', '1.toml:3: .*no open point "Sog"'),
        ("", 'unchecked = [{ name = "Sog" }]\nchecked_in = { Sog = "2" }', 'no position "2"'),
        ("", 'unchecked = [{ name = "Sog" }]\nchecked_in = { Sog = "1" }', "its own open point"),
    ],
)
def test_a_slip_is_named_where_it_stands(make_project, settings, keys, message):
    with pytest.raises(InputError, match=message):
        compute(make_project(keys + CITING, settings=settings))
