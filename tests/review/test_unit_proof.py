import dataclasses

import pytest

from calcdoc.chain import units
from calcdoc.project.compute import compute
from calcdoc.review.verify import unit_proof
from calcdoc.review.verify.consistency import inconsistencies
from calcdoc.review.verify.unit_proof import unit_faults


def calculation(*steps):
    return f'type = "calculation"\nsteps = [{",".join(steps)}]'


def step(record, symbol):
    return next(s for s in record["positions"][0]["steps"] if s["symbol"] == symbol)


def test_pint_agrees_on_the_size_of_every_unit():
    for unit in [
        *units.NAMED_UNITS.values(),
        *map(units.parse_unit, ["kg/(m*K)", "1/K", "kNm2", "qcm2", "t/qm"]),
    ]:
        size = (1.0 * unit_proof._unit(unit.text)).to_base_units().magnitude
        assert size == pytest.approx(unit.factor, rel=1e-12), unit.text


def test_a_wrong_dimension_with_the_right_number_is_seen_by_pint_alone(record):
    # In SI, 1250 kgm and 1250 kg have the same number.
    moment = step(record, "M")
    for value in (moment, record["positions"][0]["results"]["M"]):
        value.update(unit="kg", value=1250.0, text="1\u202f250")
    moment["dimension"], record["positions"][0]["stated"] = [1, 0, 0], []
    assert inconsistencies(record) == []
    assert unit_faults(record)[0].startswith("1.M: ") and "differ in dimension" in unit_faults(record)[0]


def test_givens_count_as_they_were_written(make_project):
    record = compute(make_project(calculation('{symbol="P", value="1,5 t"}')))
    step(record, "P")["written"].update(unit="kN")
    assert unit_faults(record)[0] == "1.P: 1500 kg is recorded, but pint gets 152,9574319 kg"


def test_roots_angles_zeros_and_near_cancellation_are_no_faults(make_project):
    givens = {"w": "30°", "a": "112 mm", "b": "11,2000001 cm", "s": "3 %", "T": "30 K", "P": "2 t"}
    formulas = [
        "a^(1/3)*a^(2/3) + b",
        "sqrt(P)",
        "b - a",
        "max(0; -P)",
        "sin(2*w + s)",
        "w/2",
        "P/(a*T)",
        "s^w",
    ]
    steps = [f'{{symbol="{symbol}", value="{value}"}}' for symbol, value in givens.items()]
    steps += [f'{{symbol="x{n}", formula="{formula}"}}' for n, formula in enumerate(formulas)]
    steps += ['{check="0 <= P"}', '{check="a <= b"}', '{check="b <= a"}']
    assert unit_faults(compute(make_project(calculation(*steps)))) == []


@pytest.mark.parametrize("command", ["submit", "archive"])
def test_a_fault_in_calcdocs_units_stops_submit_and_archive(
    make_project, run, monkeypatch, tmp_path, command
):
    monkeypatch.setitem(units.NAMED_UNITS, "Mp", dataclasses.replace(units.NAMED_UNITS["Mp"], factor=1e4))
    project = make_project(calculation('{symbol="g", value="2 Mp/dm"}'))
    try:
        outcome = run(command, project, *(["-o", tmp_path / "a.zip"] if command == "archive" else []))
    finally:
        units.parse_unit.cache_clear()
    assert outcome.status == 2 and "but pint gets" in outcome.err
    assert not (project / "revisions").exists() and not (tmp_path / "a.zip").exists()
