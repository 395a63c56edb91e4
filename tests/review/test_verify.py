import ast
import json
from pathlib import Path

import pytest

from calcdoc.chain.units import NAMED_UNITS, Dimension, coherent_unit, parse_unit
from calcdoc.project.compute import compute
from calcdoc.review.verify import evaluator, verify
from calcdoc.review.verify.consistency import inconsistencies

EXAMPLES = sorted(path.parent for path in (Path(__file__).parents[2] / "projects").glob("*/project.toml"))


def step(record, identifier):
    return next(s for position in record["positions"] for s in position["steps"] if s["id"] == identifier)


def joist(record):
    return record["positions"][0]


def scale(value, factor):
    """Change a value in all its forms, as a careful forger would."""
    value.update(value=value["value"] * factor, si=value["si"] * factor)
    value["text"] = f"{value['value']:,.3f}".replace(",", "\u202f").replace(".", ",")


EDITS = {
    "a step in all its forms": (
        lambda r: scale(step(r, "1.M"), 0.9),
        "1.M: 112500 kgcm is recorded, but 125000",
    ),
    "a given": (lambda r: scale(step(r, "1.p"), 0.5), "1.A: 1000 kg is recorded, but 500 kg follows"),
    "only si": (lambda r: step(r, "1.W").update(si=0.003), "1.W: its value is 2500 cm³"),
    "only value": (lambda r: step(r, "1.sigma").update(value=45.0), "1.sigma: its value is 45"),
    "the printed text": (lambda r: step(r, "1.sigma").update(text="49,9"), "1.sigma: it prints as 49,9"),
    "coarse rounding": (lambda r: step(r, "2.d").update(text="2"), "2.d: it prints as 2"),
    "the unit": (lambda r: step(r, "1.l").update(unit="K"), "1.l: the unit K does not fit"),
    "the symbol": (lambda r: step(r, "1.l").update(symbol="a"), "1.l: it prints as a"),
    "a constant's text": (
        lambda r: step(r, "1.M")["formula"]["args"][1].update(text="10"),
        "1.M: a number in",
    ),
    "an operator": (
        lambda r: step(r, "1.sigma")["formula"].update(op="mul"),
        "1.sigma: 50 kg/cm² is recorded",
    ),
    "a formula's removal": (
        lambda r: step(r, "1.M").pop("formula"),
        "1.M: its formula and inputs do not fit",
    ),
    "the inputs": (lambda r: step(r, "1.M")["inputs"].append("1.k"), "1.M: its formula and its list"),
    "an empirical unit": (lambda r: step(r, "2.d")["empirical"]["inputs"].update({"2.N": "t"}), "2.d: 1,58"),
    "a ref's value": (lambda r: scale(step(r, "2.N"), 0.8), "2.N: 800 kg is recorded, but 1000 kg follows"),
    "a ref's target": (lambda r: step(r, "2.N").update(inputs=["1.M"]), "2.N: it does not refer to one step"),
    "the load path": (lambda r: r["positions"][1]["takes"][0].update(result="M"), "2.N does not take 1.M"),
    "a circle": (lambda r: step(r, "2.N").update(inputs=["2.N"]), "2.N: it depends on itself"),
    "a step's removal": (lambda r: joist(r)["steps"].pop(2), "1.sigma: it needs 1.W"),
    "a second step": (lambda r: joist(r)["steps"].append(step(r, "1.k")), "1.k: it is recorded 2 times"),
    "a divisor of zero": (lambda r: scale(step(r, "1.W"), 0), "1.sigma: it cannot be evaluated"),
    "a result": (lambda r: scale(joist(r)["results"]["A"], 2), "result 1.A: 2000 kg is recorded"),
    "a check's verdict": (
        lambda r: joist(r)["checks"][0].update(ok=False),
        "Biegung: it is recorded as failing",
    ),
    "a check's ratio": (
        lambda r: joist(r)["checks"][0].update(utilisation=0.8),
        "Biegung: utilisation 0,8 is",
    ),
    "a check's side": (lambda r: scale(joist(r)["checks"][0]["right_value"], 2), "Biegung: right side"),
    "a relation": (
        lambda r: joist(r)["checks"][0].update(relation=">="),
        "recorded as holding, but it fails",
    ),
    "a check's removal": (lambda r: joist(r)["checks"].clear(), "Pos. 1: it prints 1.check:Biegung"),
    "a position's ratio": (lambda r: joist(r).update(utilisation=0.5), "Pos. 1: utilisation 0,5 is recorded"),
    "a position's verdict": (lambda r: joist(r).update(ok=False), "Pos. 1: it is recorded as failing"),
    "the project's verdict": (lambda r: r.update(ok=False), "the verdict of the project"),
    "a deviation": (lambda r: joist(r)["stated"][0].update(deviation=0.0), "stated M: the deviation"),
}


@pytest.mark.parametrize("name", EDITS)
def test_an_edit_is_named_from_the_record_alone(record, stored, run, name):
    change, named = EDITS[name]
    change(record)
    outcome = run("verify", stored(record))
    assert outcome.status == 1
    assert named in outcome.out


def test_an_edited_table_cell_is_named(record):
    cell = {"text": "1\u202f000", "step": "1.A"}
    table = {"title": "", "source": "", "columns": [], "rows": [[cell]], "emphasised": []}
    joist(record)["body"].append({"type": "table", "table": table})
    assert inconsistencies(record) == []
    cell["text"] = "900"
    assert "a table prints 1.A as 900" in inconsistencies(record)[0]


def test_it_says_what_it_did(record, project, stored, run):
    alone, beside = run("verify", stored(record)), run("verify", stored(record, project / "build"))
    assert (alone.status, beside.status) == (0, 0)
    assert "the record follows from itself" in alone.out and "the inputs are not present" in alone.out
    assert "computes the same results from the inputs" in beside.out
    assert "checksums show damage, not authorship" in alone.out


def test_a_failing_calculation_can_be_a_true_one(project, edit, stored, run):
    edit(project / "positions/1.toml", "400 kg/m", "500 kg/m")
    outcome = run("verify", stored(compute(project)))
    assert outcome.status == 0
    assert "failing checks, in Pos. 1" in outcome.out


def test_a_forgery_that_follows_from_itself_is_caught_by_the_inputs(record, project, edit, stored):
    edit(project / "positions/1.toml", "400 kg/m", "300 kg/m")
    forged = {**compute(project), "inputs": record["inputs"]}
    edit(project / "positions/1.toml", "300 kg/m", "400 kg/m")
    assert verify(stored(forged)).ok
    assert (
        "Pos. 1, p: recorded 300\u00a0kg/m, recomputed 400"
        in verify(stored(forged, project / "build")).mismatches[0]
    )


def test_an_edited_label_is_caught_by_the_inputs(record, project, stored):
    step(record, "1.p")["label"] = "Schnee"
    assert verify(stored(record, project / "build")).mismatches == ["Pos. 1: not what the inputs give: 1.p"]


def test_changed_missing_and_added_inputs_are_named(record, project, edit, stored):
    stored(record, project / "build")
    edit(project / "positions/1.toml", "Balken", "Träger")
    (project / "positions/3.toml").rename(project / "positions/4.toml")
    expected = {"changed: positions/1.toml", "missing: positions/3.toml", "added: positions/4.toml"}
    assert expected <= set(verify(project).mismatches)


def test_a_record_in_other_units_verifies_against_the_inputs(project, stored):
    assert verify(stored(compute(project, "kN-m"), project / "build")).ok


def test_another_version_may_have_other_steps_and_wording(record, project, edit, stored, run):
    file, extra = project / "positions/3.toml", '{ symbol = "x", formula = "2*h" },\n  { check'
    edit(file, "{ check", extra)
    older = {**compute(project), "inputs": record["inputs"], "program": "calcdoc 0.0.1"}
    edit(file, extra, "{ check")
    step(older, "1.p")["label"] = "Gleichlast"
    outcome = run("verify", stored(older, project / "build"))
    assert outcome.status == 0
    assert "written by calcdoc 0.0.1" in outcome.out and "note: Pos. 3, x" in outcome.out


def test_other_results_of_today_are_told_apart_from_an_unsound_record(record, project, edit, stored):
    edit(project / "positions/1.toml", "^2/8", "^2/9")
    older = {**compute(project), "inputs": record["inputs"], "program": "calcdoc 0.0.1"}
    edit(project / "positions/1.toml", "^2/9", "^2/8")
    by_test = {finding.test: finding for finding in verify(stored(older, project / "build")).findings}
    assert by_test["re-evaluated"].mismatches == []
    assert any("Pos. 1, M: recorded 111" in line for line in by_test["recomputed"].mismatches)


def test_a_record_cannot_send_verify_out_of_the_folder(record, project, stored, run):
    record["inputs"]["../other.toml"] = "0" * 64
    outcome = run("verify", stored(record, project / "build"))
    assert outcome.status == 2 and "leaves the project folder" in outcome.err


def test_every_function_and_edge_follows(make_project):
    formulas = ["sin(w)+cos(w)*tan(w)", "cos(3*w)", "asin(1)+acos(0,5)+atan(2)", "ln(exp(2))", "(-2)^3"]
    formulas += ["a - b", "sqrt(a)", "(a*b)^(1/3)", "max(a; b; 0)/min(a; b)", "abs(-a)*pi", "1/a"]
    steps = ['{symbol="w", value="30°"}', '{symbol="a", value="112 mm"}', '{symbol="b", value="11,2 cm"}']
    steps += [f'{{symbol="x{n}", formula="{formula}"}}' for n, formula in enumerate(formulas)]
    steps += [
        f'{{check="{c}"}}' for c in ("a <= b", "a < b", "-a <= -2*b", "a >= 0", "-a <= b", "0 <= a - b")
    ]
    assert inconsistencies(compute(make_project(f'type = "calculation"\nsteps = [{",".join(steps)}]'))) == []


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_the_example_projects_follow_from_themselves(example, stored):
    assert verify(stored(compute(example, "kN-m"))).mismatches == []


def test_the_evaluator_reads_every_unit_that_can_be_printed():
    units = [
        *NAMED_UNITS.values(),
        *map(parse_unit, ["", "kg/(m*K)", "1/K", "kNm2", "qcm2", "kg/qm", "1/qm2"]),
    ]
    units += [coherent_unit(Dimension(1, -2, 1).power(power), "t", "cm") for power in (-1, 2)]
    for unit in units:
        size, powers = evaluator.unit_size(unit.text)
        assert (size, Dimension(*powers)) == (pytest.approx(unit.factor, rel=1e-12), unit.dimension), (
            unit.text
        )
    assert evaluator.unit_size("kg^(1/2)/cm") == (pytest.approx(9.80665**0.5 * 100), (0.5, -1, 0))


def test_the_evaluator_shares_no_code_with_the_calculation():
    tree = ast.parse(Path(evaluator.__file__).read_text(encoding="utf-8"))
    modules = [node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    assert [name for name in modules if name.startswith("calcdoc")] == ["calcdoc.chain.record"]


def test_what_is_no_calculation_is_bad_input(tmp_path, run):
    (tmp_path / "list.json").write_text(json.dumps([1]), encoding="utf-8")
    (tmp_path / "a.zip").write_bytes(b"PK\x03\x04 cut")
    (tmp_path / "a.pdf").write_bytes(b"%PDF-1.7 cut")
    for name in ("list.json", "a.zip", "a.pdf", "absent", "."):
        outcome = run("verify", tmp_path / name)
        assert outcome.status == 2 and outcome.err.startswith("error: "), name


def test_a_load_may_take_one_actions_share_of_a_reaction(make_project):
    beam = 'type = "beam"\nspans = ["4 m"]\nloads = [{}]'
    joist = beam.format(
        '{ kind = "line", value = "1 t/m" }, { kind = "line", value = "2 t/m", action = "imposed" }'
    )
    girder = beam.format('{ kind = "point", ref = "1.A_Q", at = "2 m" }')
    assert inconsistencies(compute(make_project(joist, girder))) == []


def test_a_build_in_the_other_form_verifies(project, run):
    assert run("build", project, "--detail", "short").status == 0
    assert run("verify", project).status == 0
