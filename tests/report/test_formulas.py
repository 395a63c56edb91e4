"""What steps and checks say, sign for sign."""

import pytest

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import atan, ceil, sqrt
from calcdoc.chain.formula_parser import parse_formula
from calcdoc.chain.quantity import quantity
from calcdoc.report.formula.lines import check_chains, step_line
from calcdoc.report.formula.notation import linear
from calcdoc.report.symbols import plain_text, text_html


def spaced(text):
    return text.replace("\u00a0", " ").replace("\u202f", " ")


def records(calc):
    return {step.id: step.record() for step in calc.steps.values()}


def line(calc, step):
    return spaced(step_line(step.record(), records(calc)))


def comparison(calc, check):
    left, relation, right = check_chains(check.record(), records(calc))
    return spaced(f"{' = '.join(map(linear, left))} {relation} {' = '.join(map(linear, right))}")


def with_givens(units=None, **values):
    calc = Calculation("1", "Probe", units)
    return calc, *(calc.given(symbol, value) for symbol, value in values.items())


def test_values_keep_their_units_where_the_result_allows_it():
    calc, g, l = with_givens(g="400 kg/m", l="5,00 m")
    assert line(calc, calc.step("A", g * l / 2)) == "A = g · l/2 = 400 kg/m · 5,00 m/2 = 1 000 kg"


def test_values_follow_the_unit_of_the_result():
    calc, A, a, g = with_givens(A="1600 kg", a="3,00 m", g="400 kg/m")
    assert line(calc, calc.step("M_max", A * a - g * a**2 / 2)).endswith(
        "= 1 600 kg · 300 cm − 4,00 kg/cm · (300 cm)²/2 = 300 000 kgcm"
    )


def test_a_change_of_unit_is_shown():
    calc, W, f = with_givens(W="200 cm³", f="250 N/mm²")
    assert line(calc, calc.step("M", W * f)) == "M = W · f = 200 cm³ · 25,0 kN/cm² = 5 000 kNcm = 50,0 kNm"


def test_givens_are_printed_in_full():
    calc, P, l = with_givens("t-m", P="1234,567 kg", l="6,12345 m")
    assert line(calc, P).startswith("P = 1 234,567 kg = ")
    assert "= 1,234567 t · 6,12345 m =" in line(calc, calc.step("M", P * l))


def test_a_result_is_substituted_as_it_was_printed():
    calc, l, P = with_givens(l="10 m", P="2 t")
    x = calc.step("x", l / 3)
    assert "= 2 t · 3,333 m =" in line(calc, calc.step("M", P * x))


def test_cancellation_gets_more_digits():
    calc, l, a = with_givens(l="10 m", a="3,33 m")
    x = calc.step("x", l / 3)
    assert line(calc, calc.step("d", x - a)) == "d = x − a = 3,333333 m − 3,33 m = 0,003333 m"


def test_rounding_up_gets_the_digits_that_decide_it():
    calc, P, N = with_givens(P="9000,3 kg", N="1000 kg")
    third = calc.step("F", P / 3)
    assert line(calc, calc.step("n", ceil(third / N))) == "n = ⌈F/N⌉ = ⌈3 000,1 kg/(1 000 kg)⌉ = ⌈3,0001⌉ = 4"


def test_per_cent_and_degrees():
    calc, a, l, alpha = with_givens(a="1 m", l="4 m", alpha="30°")
    assert line(calc, calc.step("i", a / l, unit="%")).endswith("= 0,250 = 25,0 %")
    assert line(calc, calc.step("beta", atan(l / l) + alpha)).endswith("= arctan(4 m/(4 m)) + 30° = 75,0°")
    assert line(calc, calc.step("s", l * alpha)).endswith("= 4 m · 0,5236 rad = 2,094 m")
    assert line(calc, calc.step("phi", a / l, unit="°")).endswith("= 0,250 rad = 14,32°")


def test_an_empirical_formula_has_bare_numbers():
    calc, A = with_givens(A="1,6 t")
    step = calc.step("d", 0.05 * sqrt(A), unit="cm", empirical={"A": "kg"})
    assert line(calc, step) == "d = 0,05 · √(A) = 0,05 · √(1 600) = 2,00 cm"


def test_a_constant_with_a_unit_is_converted_too():
    calc, a = with_givens(a="2 m")
    assert (
        line(calc, calc.step("b", a + quantity("30 cm"), unit="m")) == "b = a + 30 cm = 2 m + 0,30 m = 2,30 m"
    )


def test_nothing_is_said_twice():
    calc, a = with_givens(a="2 m")
    assert line(calc, calc.step("b", a)) == "b = a = 2,00 m"
    assert line(calc, calc.step("n", 3)) == "n = 3"


def test_a_side_of_a_check_is_substituted():
    calc, f, l = with_givens(f="1,2 cm", l="6,25 m")
    assert comparison(calc, calc.check("f", f <= l / 500)) == "f = 1,2 cm ≤ l/500 = 625 cm/500 = 1,25 cm"


def test_a_failing_check_shows_the_true_relation_with_the_digits_that_decide_it():
    calc, P, F, k = with_givens(P="6000,4 kg", F="100 cm²", k="60 kg/cm²")
    sigma = calc.step("sigma", P / F)
    assert comparison(calc, calc.check("Druck", sigma <= k)) == "σ = 60,004 kg/cm² > k = 60 kg/cm²"


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("⟨sigma_zul⟩", "σ_zul"),
        ("⟨f_m_d⟩", "f_m,d"),
        ("⟨f_c,0,d⟩, ⟨a,b⟩", "f_c,0,d, a,b"),
        ("⟨s'⟩", "s′"),
        ("⟨DeltaM⟩", "ΔM"),
        ("⟨lambdabar_LT⟩", "λ\u0304_LT"),
        ("⟨Nachbar⟩ sigma", "Nachbar sigma"),
    ],
)
def test_symbols(text, plain):
    assert plain_text(text) == plain


def test_text_stays_text_around_and_inside_a_symbol():
    assert text_html("<b>⟨M_max<i⟩") == "&lt;b&gt;<i>M</i><sub>max</sub>&lt;<i>i</i>"


@pytest.mark.parametrize(
    ("formula", "unit", "printed"),
    [
        ("a_s*f", None, "2,57 cm²/m · 43,5 kN/cm² = 111,8 kN/m"),
        ("a_s*b", "cm²", "2,57 cm²/m · 1,50 m = 3,855 cm²"),
        ("A/s", "cm²/m", "0,503 cm²/(0,15 m) = 3,353 cm²/m"),
        ("m/(s*f)", "cm²/m", "1 200 kNcm/m/(15 cm · 43,5 kN/cm²) = 1,839 cm²/m"),
        ("a_s*f*s", "kNm/m", "2,57 cm²/m · 43,5 kN/cm² · 15 cm = 1 677 kNcm/m = 16,77 kNm/m"),
    ],
)
def test_an_area_per_metre_stays_one(formula, unit, printed):
    calc, *_ = with_givens(
        "kN-m", a_s="2,57 cm²/m", f="435 N/mm²", b="1,50 m", A="0,503 cm²", s="15 cm", m="12 kNm/m"
    )
    assert line(calc, calc.step("X", parse_formula(formula, calc.steps), unit=unit)).endswith(f"= {printed}")


def test_a_count_prints_whole():
    calc, n, m = with_givens(n=3, m=4)
    assert comparison(calc, calc.check("Zahl", n * m >= 4)) == "n · m = 3 · 4 = 12 ≥ 4"
