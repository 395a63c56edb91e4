import json
import math
import random

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calcdoc.chain.errors import InputError
from calcdoc.chain.record_file import record_json
from calcdoc.project.compute import compute
from calcdoc.publish.workbook import workbook
from calcdoc.review.diff import diff
from calcdoc.review.ticks import fingerprints
from calcdoc.review.trace import trace
from calcdoc.review.verify.consistency import inconsistencies
from calcdoc.storage.reader import parse_record

ODD_VALUES = [None, True, 0, -1, 1e249, -1e-320, 10**200, "", "1.A", "2.N", "1", "pow", "ln", "formula", "="]
ODD_VALUES += [
    "m^(1/0)",
    "((m))",
    "mm⁹⁹⁹",
    "\ud800",
    "\x00",
    "9" * 500,
    [],
    [[]],
    {},
    ["2.sigma"],
    {"op": "add"},
]


def slots(value):
    """Every (container, key) in JSON data."""
    for key in value.keys() if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from slots(value[key])


def read_and_use(text, sound):
    """Whether the reader took the text. What it takes, every command must cope with."""
    try:
        record = parse_record(text)
    except InputError as error:
        assert all(problem.cause and problem.remedy for problem in error.problems)
        return False
    assert all(math.isfinite(box[key]) for box, key in slots(record) if isinstance(box[key], float))
    lines = inconsistencies(record) + list(fingerprints(record))
    lines += [f"{c.old} {c.new} {c.per_cent}" for c in diff(sound, record) + diff(record, sound)]
    for step in (step for position in record["positions"] for step in position["steps"]):
        if step["id"] in ("1.p", "2.sigma"):
            lines += trace(record, step["id"]) + trace(record, step["id"], affects=True)
    assert not {"nan", "inf", "-inf", "NaN", "Infinity"} & set(" ".join(lines).split())
    return True


def test_a_written_record_reads_back_the_same(project):
    record = compute(project)
    assert parse_record(record_json(record)) == record


def test_fields_of_a_later_version_are_tolerated(record):
    record["positions"][0]["steps"][0]["certainty"] = {"high": True}
    assert inconsistencies(parse_record(json.dumps(record))) == []


def test_a_newer_format_asks_for_a_newer_program(run, stored):
    outcome = run("verify", stored({"format": 2, "everything": "else"}))
    assert outcome.status == 2
    assert "format 2" in outcome.err and "Install a newer calcdoc" in outcome.err


@pytest.mark.parametrize("number", ["NaN", "Infinity", "-Infinity", "1e999", "9" * 5000])
def test_numbers_that_are_none_are_refused(record, number):
    with pytest.raises(InputError, match="out of range"):
        parse_record(json.dumps(record).replace('"si": 5.0', f'"si": {number}'))


def test_a_wrong_type_is_named_by_its_key(record):
    record["positions"][1]["steps"][2]["si"] = "7"
    with pytest.raises(InputError, match=r"positions\[2\].steps\[3\].si"):
        parse_record(json.dumps(record))


@pytest.mark.parametrize("depth", [149, 240, 400, 100_000])
def test_deep_nesting_ends_in_an_answer(record, depth):
    sound = json.loads(json.dumps(record))
    record["positions"][1]["steps"][3]["formula"] = "DEEP"
    deep = '{"op": "add", "args": [{"op": "pi"}, ' * depth + '{"op": "pi"}' + "]}" * depth
    assert read_and_use(json.dumps(record).replace('"DEEP"', deep), sound) == (depth < 150)


@settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    place=st.floats(0, 1),
    cut=st.integers(0, 40),
    junk=st.binary(max_size=6) | st.text(max_size=6).map(str.encode),
)
def test_broken_text_never_gives_a_traceback(record, place, cut, junk):
    text = json.dumps(record).encode()
    start = int(place * len(text))
    read_and_use(text[:start] + junk + text[start + cut :], record)
    assert not read_and_use(text[: min(start, len(text) - 1)], record)


def test_odd_values_never_give_a_traceback(record):
    chance, taken = random.Random(1), 0
    for attempt in range(700):
        changed = json.loads(json.dumps(record))
        for box, key in chance.sample(list(slots(changed)), chance.choice([1, 1, 2])):
            fitting = [odd for odd in ODD_VALUES if type(odd) is type(box[key])]
            box[key] = chance.choice(fitting if fitting and attempt % 4 else ODD_VALUES)
        if read_and_use(json.dumps(changed), record):
            taken += 1
            assert attempt % 25 or workbook(changed)
    assert 200 < taken < 700
