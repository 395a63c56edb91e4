"""How branches, tables, rounding and the project's values print."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.formulas.nodes import lookup
from calcdoc.chain.formulas.table import Table
from calcdoc.project.compute import compute
from calcdoc.report.formula.lines import FULL, step_line
from calcdoc.report.formula.reasons import reason_texts
from calcdoc.report.html import position_html
from calcdoc.report.short.line import LOOKS
from tests.report.test_formulas import spaced
from tests.report.test_pocket_calculator import assert_follows

ROOF = """
    type = "calculation"
    tables.mu = { rows = ["0°", "30°", "60°"], values = [0.8, 0.8, 0] }
    tables.c = { rows = ["1 m", "10 m"], columns = ["F", "G"], values = [[2.5, 2.0], [1.8, 1.2]] }
    steps = [
      { symbol = "alpha", value = "45°", label = "Dachneigung" },
      { symbol = "l", value = "=l_w + 20 cm" },
      { symbol = "f_c,0,d", value = "12,9 N/mm²" },
      { symbol = "mu_1", formula = "lookup(mu; alpha)", label = "Formbeiwert" },
      { symbol = "c_p", formula = "lookup(c; l; 'G')" },
      { symbol = "a", formula = "if(alpha > 30° and l < 5 m; l - 0,5 m; l)", label = "Abstand" },
      { symbol = "b", formula = "ceil(l/10; 5 cm)", unit = "cm" },
      { symbol = "c_1", formula = "round(l; 0,1 m)" },
      { symbol = "d", formula = "l*cot(alpha)" },
      { require = "alpha <= 60°", label = "Anwendungsgrenze" },
      { check = "5 N/mm² <= if(l > 4 m; 0,5; 1)*f_c,0,d", label = "Druck" },
    ]
"""


@pytest.fixture
def roof(make_project):
    return compute(make_project(ROOF, units="kN-m", settings='[values]\nl_w = "4,26 m"'))["positions"][-1]


@pytest.mark.parametrize(
    ("symbol", "line", "reasons"),
    [
        ("l", "l = l_w + 20 cm = 4,26 m + 0,20 m = 4,46 m", []),
        ("a", "= 4,46 m − 0,5 m = 3,96 m", ["da α = 45° > 30°", "da l = 4,46 m < 5 m"]),
        ("b", "= ⌈8,92⌉ · 5 cm = 45,0 cm", []),
        ("c_1", "= rund(44,6) · 0,1 m = 4,50 m", []),
        ("d", "= 4,46 m · cot(45°) = 4,46 m", []),
        (
            "mu_1",
            "((45° − 30°)/(60° − 30°)) = 0,400",
            ["Tafel μ für α = 45°, linear zwischen 30° → 0,8 und 60° → 0"],
        ),
    ],
)
def test_a_step_says_what_holds_and_why(roof, symbol, line, reasons):
    steps = {step["id"]: step for step in roof["steps"]}
    assert spaced(step_line(steps[f"1.{symbol}"], steps)).endswith(line)
    assert list(map(spaced, reason_texts(steps[f"1.{symbol}"], steps))) == reasons


@pytest.mark.parametrize("detail", ["short", "full"])
def test_both_forms_print_reasons_entries_and_requirements(roof, detail):
    text = spaced(position_html({**roof, "detail": detail}).striptags())
    expected = ["daα = 45° > 30°undl = 4,46 m < 5 m", "30° → 0,8 und 60° → 0", "Zeile 10 m: G → 1,2"]
    expected += ["α = 45° ≤ 60°eingehalten", "dal = 4,46 m > 4 m", "fc,0,d", "aus den Projektwerten"]
    assert [part for part in expected if part not in text] == []


entries = st.integers(1, 9999).map(lambda digits: f"{digits}e-2 N/mm²")
pairs = st.lists(entries, min_size=2, max_size=2, unique=True)


@settings(max_examples=60)
@given(st.lists(pairs, min_size=2, max_size=2), st.integers(701, 2799), st.integers(141, 419), st.booleans())
def test_retyping_an_interpolation_gives_its_result(values, length, angle, two_way):
    calc = Calculation("1", "Probe", "kN-m")
    l = calc.step("l", calc.given("a", f"{length} cm") / 7)
    alpha = calc.step("alpha", calc.given("beta", f"{angle}°") / 7)
    if two_way:
        formula = lookup(Table("f", ["1 m", "4 m"], values, ["20°", "60°"]), l, alpha)
    else:
        formula = lookup(Table("f", ["20°", "60°"], values[0]), alpha)
    step = calc.step("X", formula)
    for looks in (FULL, LOOKS):
        assert_follows(calc, step, width=9000.0, looks=looks)
