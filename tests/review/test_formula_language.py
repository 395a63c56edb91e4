"""Branches, tables, requirements and project values, in every review command."""

import json

import pytest

from calcdoc.project.compute import compute
from calcdoc.review.diff import diff
from calcdoc.review.ticks import fingerprints
from calcdoc.review.trace import trace
from calcdoc.review.verify import verify
from calcdoc.review.verify.consistency import inconsistencies
from calcdoc.review.verify.unit_proof import unit_faults

ROOF = """
type = "calculation"
tables = { mu = { rows = ["0°", "30°", "60°"], values = [0.8, 0.8, 0] } }
steps = [
  { symbol = "alpha", value = "45°" },
  { symbol = "l", value = "=l_w + 20 cm" },
  { symbol = "f", value = "8 Hz" },
  { symbol = "mu_1", formula = "lookup(mu; alpha)" },
  { symbol = "b", formula = "if(alpha > 30° and l < 9 m; ceil(l/7; 5 cm); 1 m)" },
  { symbol = "z", formula = "if(alpha > 60°; l; 0)" },
  { symbol = "n", formula = "round(-2,5*cot(alpha))" },
  { symbol = "v", formula = "f*l" },
  { require = "alpha <= 60°", label = "Neigung" },
  { require = "l <= 4 m", label = "Länge" },
  { check = "b <= if(alpha < 50°; 1 m; 2 m)", label = "Breite" },
]
"""


@pytest.fixture
def roof(make_project):
    return make_project(ROOF, settings='[values]\nl_w = "4,26 m"')


def test_both_evaluators_follow(roof, stored):
    assert verify(stored(compute(roof), roof / "build")).mismatches == []


def test_a_condition_that_is_not_true_is_named_by_both(roof):
    record = json.loads(json.dumps(compute(roof)))
    width = next(step for step in record["positions"][-1]["steps"] if step["symbol"] == "b")
    width["conditions"][0]["relation"] = "<"
    assert inconsistencies(record) == [
        "1.b, condition: it is not true, so another branch or table entry applies"
    ]
    assert unit_faults(record) == ["1.b, condition: with pint it is not true"]


def test_trace_says_why_and_reaches_the_projects_values(roof):
    record = compute(roof)
    lines = trace(record, "1.b")
    assert "because (alpha > 30°); (l < 9\u00a0m)" in lines[0]
    assert any("Werte.l_w = 4,26" in line and "project.toml:6" in line for line in lines)
    assert "mu: 30° → 0,8, 60° → 0" in trace(record, "1.mu_1")[0]


@pytest.mark.parametrize(
    ("old", "new", "item"),
    [("alpha > 30°", "alpha > 35°", "1.b"), ("alpha < 50°", "alpha < 55°", "1.check:Breite")],
)
def test_another_condition_is_a_change_although_the_value_stays(roof, edit, old, new, item):
    before = compute(roof)
    edit(roof / "positions/1.toml", old, new)
    (change,) = diff(before, compute(roof))
    assert old in change.old and new in change.new
    assert fingerprints(before)[item] != fingerprints(compute(roof))[item]


def test_a_changed_value_is_one_input_and_reaches_the_nachtrag(roof, edit, run, printed):
    assert run("submit", roof, "--allow-failing").status == 0
    before = compute(roof)
    edit(roof / "project.toml", "4,26 m", "3,50 m")
    assert [(c.position, c.name) for c in diff(before, compute(roof)) if c.group == "input"] == [
        ("Werte", "⟨l_w⟩")
    ]
    assert run("submit", roof).status == 0
    nachtrag = printed((roof / "revisions/1/nachtrag.pdf").read_bytes())
    assert {"V-1", "1-1"} <= set(nachtrag.labels) and "geändert infolge Pos. Werte" in nachtrag.text
