import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.chain.formula_parser import parse_formula, read_check, read_condition
from calcdoc.chain.formulas.scope import Scope, ScopedCondition
from calcdoc.chain.numbers import parse_number
from calcdoc.chain.quantity import quantity
from calcdoc.chain.record_file import record_json
from calcdoc.chain.recording import lone_record


def calculation():
    calc = Calculation("1", "")
    for symbol, value in {"a": -3, "b": 4, "c": 2, "l": "5 m", "P": "2 t"}.items():
        calc.given(symbol, value)
    return calc


def value(text):
    calc = calculation()
    return calc.step("x", parse_formula(text, calc.steps)).si


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - (b - c)", -5), ("a - b - c", -9), ("2*(a^2 + b)", 26), ("-b^2", -16), ("c^3^2", 512),
        ("c^-1", 0.5), ("b/c/c", 1), ("b/c*c", 4), ("0,5*b", 2), ("1 400/c", 700), ("max(1,5; a)", 1.5),
        ("min(b, c, 3)", 2), ("sqrt(a² + b²)", 5), ("sin(30°)", 0.5), ("ln(exp(c))", 2), ("abs(a)·b", 12),
        ("atan(1)*4/pi", 1), ("arccos(1)", 0), ("(l^3)^(1/3)", 5), ("max(l; 0)", 5), ("a*-c", 6),
        ("l - 0,5 m", 4.5), ("l + 20cm", 5.2), ("2 N/mm² * 3 cm^2", 600), ("10 kN/l", 2000),
        ("1 kN/lfm", 1000),
        ("9,81 m/s² / (8 Hz)²", 9.81 / 64), ("cot(30°)", 3**0.5), ("cot(90°)", 0), ("=b", 4),
        ("ceil(4,463)", 5), ("floor(-0,5)", -1), ("round(2,5)", 3), ("round(-2,5)", -3), ("round(2,49)", 2),
        ("ceil(l/9; 5 cm)", 0.6), ("ceil(0,1 m + 0,2 m; 10 cm)", 0.3), ("floor(l/9; 5 cm)", 0.55),
        ("round(1,005; 0,01)", 1.01), ("if(a < 0; b; c)", 4), ("if(a > 0; sqrt(a); c)", 2),
        ("if(a > 0 and sqrt(a) > 1; 1; 2)", 2), ("if(a < 0 or 1/0 > 1; 1; 2)", 1),
        ("if(a < c <= b; 1; 2)", 1),
        ("if(b > 0 or a > 0 and c < 0; 1; 2)", 1), ("if((b > 0 or a > 0) and c < 0; 1; 2)", 2),
        ("if(not (b = 4); 1; 2)", 2), ("if(l != 500 cm; 1; 2)", 2), ("2*if(l >= 5 m; b + c; 0)", 12),
    ],
)  # fmt: skip
def test_values(text, expected):
    assert value(text) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("__import__('os')", "unexpected"), ("a.real", "unexpected"), ("2 a", "operator"),
        ("(a", "ends too early"), ("tan(90°)", "not defined"), ("l + 1", "cannot add"),
        ("max(1,2)", "two or more"), ("max(a,b)", "semicolon"), ("sqrt(a; b)", "one argument"),
        ("p*l", 'Did you mean "P"'), ("a(b)", "To multiply"), ("1.200*a", "two readings"),
        ("9^9^9^9", "too large"), ("sin(l)", "pure number"), ("c^l", "exponent"),
        ("(" * 40 + "a" + ")" * 40, "nested"), ("a" + "/b" * 40, "nested"),
        ("a" + "+a" * 1000, "longer than"), ("ceil(l)", "needs a step"),
        ("ceil(l; -5 cm)", "greater than 0"),
        ("if(a; 1; 2)", "no condition"), ("if(a < 0; 1; typo)", "unknown symbol"),
        ("a < b", "if\\(condition"),
        ("if(a < 0; 1)", "two values"), ("2 m^5", "two readings"), ("cot(0)", "not defined"),
        ("wenn(a < 0; 1; 2)", '"if"'), ("lookup(mu; a)", "unknown table"), ("{1.A}", "cannot be used"),
        ("'text'", "not a number"), ("cos(35)", "Write 35°"), ("60 - 45°", "Write 60°"),
    ],
)  # fmt: skip
def test_errors(text, message):
    with pytest.raises(InputError, match=message):
        value(text)


@pytest.mark.parametrize("text", ["a", "a <= b <= c", "a = b"])
def test_a_check_is_one_comparison(text):
    with pytest.raises(InputError):
        read_check(text)


def shuffled(pieces):
    return st.lists(st.sampled_from(pieces) | st.text(max_size=2), max_size=12).map("".join)


NUMERALS = [*"0129.,- e", "000", "e29", "e-29", "e400", "\u2212", "\u00a0"]
UNIT_PARTS = [*"/*^()²⁴·°%9", "kg", "cm", "kNm", "qm", "K"]
NEW_WORDS = ["if(", "lookup(", "given(", " and ", " or ", "not ", " kN/m", *"<=!'{}"]
FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "l", "P", "0", "0,5", "1e29", "1e-29", "pi", "90°", "5 cm", "2 Hz"]),
    lambda inner: (
        st.builds("({}){}({})".format, inner, st.sampled_from("+-*/^"), inner)
        | st.builds("{}({})".format, st.sampled_from(["sqrt", "ln", "exp", "tan", "asin", "abs", "-"]), inner)
        | st.builds("{}({})".format, st.sampled_from(["cot", "round", "ceil"]), inner)
        | st.builds("{}({}; {})".format, st.sampled_from(["ceil", "floor", "round"]), inner, inner)
        | st.builds("if({} < {} or a = b; {}; l)".format, inner, inner, inner)
    ),
    max_leaves=10,
)


@settings(max_examples=600)
@given(shuffled(NUMERALS), shuffled(UNIT_PARTS))
def test_broken_quantities_give_a_finite_value_or_an_input_error(number, unit):
    with suppress(InputError):
        assert math.isfinite(parse_number(number))
    for text in (number + unit, f"1 {unit}"):
        with suppress(InputError):
            assert math.isfinite(quantity(text).si)


@settings(max_examples=1000)
@given(FORMULAS | shuffled([*"abl+-*/^();,", "max(", "sqrt(", *NEW_WORDS, *NUMERALS]))
def test_broken_formulas_give_a_finite_record_or_an_input_error(text):
    calc = calculation()
    with suppress(InputError):
        calc.step("x", parse_formula(text, calc.steps))
    written = record_json(lone_record(calc))
    assert "NaN" not in written and "Infinity" not in written


@pytest.mark.parametrize(
    "name", ["if", "and", "or", "not", "ceil", "round", "cot", "lookup", "given", "s", "Hz"]
)
def test_built_in_names_stay_free_as_symbols(name):
    calc = calculation()
    calc.given(name, 3)
    assert calc.step("x", parse_formula(f"{name} + 2*{name} - ({name})/c", calc.steps)).si == 7.5
    assert calc.step("y", parse_formula(f"if({name} > c and {name} < b; {name}; 0)", calc.steps)).si == 3


def test_subscripts_may_have_commas():
    calc = calculation()
    calc.given("f_c,0,d", 12)
    assert calc.step("x", parse_formula("max(f_c,0,d; 1,5)*f_c_0_d + min(f_c,0,d, b)", calc.steps)).si == 148


TRUTHS = st.recursive(
    st.builds("{} {} {}".format, *map(st.sampled_from, ("abc", ["<", "<=", ">", ">=", "==", "!="], "abc24"))),
    lambda inner: (
        st.builds("{} {} {}".format, inner, st.sampled_from(["and", "or"]), inner)
        | st.builds("({})".format, inner)
        | st.builds("not {}".format, inner)
    ),
    max_leaves=6,
)


@settings(max_examples=300)
@given(TRUTHS)
def test_conditions_agree_with_python_and_every_recorded_reason_is_true(text):
    calc = calculation()
    step = calc.step("x", parse_formula(f"if({text}; 1; 0)", calc.steps))
    expected = eval(text, {"a": -3, "b": 4, "c": 2})
    assert step.si == expected
    for fact in step.record()["conditions"]:
        relation = "==" if fact["relation"] == "=" else fact["relation"]
        assert eval(f"{fact['left_value']['si']} {relation} {fact['right_value']['si']}")
    calc.require("Bedingung", ScopedCondition(read_condition(text), Scope(calc.steps)))
    assert calc.ok == expected
    assert all(check.ok == expected for check in calc.checks)
