"""Look-ups, requirements and the slips of free formulas, through the Python API."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc import Calculation, InputError, Table, atan, ceil, cos, if_, lookup, pi, quantity, sin

MU = Table("mu", ["0°", "30°", "60°"], [0.8, 0.8, 0])
GROUND = Table(
    "Sohldruck", ["0,5 m", "1 m"], [[280, 420, "-"], [380, 520, 660]], ["0,5 m", "1 m", "1,5 m"], unit="kN/m²"
)


def calculation(**givens):
    calc = Calculation("1", "Probe", "kN-m")
    return calc, *(calc.given(symbol, value) for symbol, value in givens.items())


def warnings(calc):
    return [note["text"] for note in calc.notes if note["kind"] == "warning"]


@pytest.mark.parametrize(
    ("angle", "expected", "entries"), [(45, 0.4, 2), (10, 0.8, 2), (60, 0, 1), (0, 0.8, 1)]
)
def test_a_table_interpolates_and_names_its_entries(angle, expected, entries):
    calc, alpha = calculation(alpha=f"{angle}°")
    step = calc.step("mu_1", lookup(MU, alpha))
    assert (step.si, step.unit.text, step.inputs) == (pytest.approx(expected), "", (alpha,))
    assert len(step.record()["lookups"][0]["entries"]) == entries


@settings(max_examples=50)
@given(st.integers(50, 100), st.integers(50, 100))
def test_two_keys_interpolate_in_a_plane(depth, width):
    calc, d, b = calculation(d=f"{depth} cm", b=f"{width} cm")
    step = calc.step("sigma", lookup(GROUND, d, b))
    assert step.unit.text == "kN/m²"
    assert step.value == pytest.approx(280 + 2 * (depth - 50) + 2.8 * (width - 50))


def test_falling_keys_text_keys_and_a_twisted_cell():
    calc, x = calculation(x=2.5)
    assert calc.step("a", lookup(Table("t", [4, 2], [10, 20]), x)).si == 17.5
    assert calc.step("b", lookup(Table("t", ["4.6", "8.8"], [[1, 2], [3, 5]], [2, 3]), "8.8", x)).si == 4
    assert calc.step("c", lookup(Table("t", [2, 4], [[0, 0], [0, 8]], [2, 3]), x, x)).si == 1


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        (lambda: lookup(MU, quantity("61°")), "61,0° lies outside"),
        (lambda: lookup(MU, 45), "Write 45°"),
        (lambda: lookup(MU, quantity("1 m")), "not a length"),
        (lambda: lookup(MU, "flach"), "no key"),
        (lambda: lookup(GROUND, quantity("1 m")), "a row and a column"),
        (lambda: lookup(GROUND, quantity("0,7 m"), quantity("1,2 m")), "no value for 0,5 m, 1,5 m"),
        (lambda: lookup(Table("t", [1, 3, 2], [1, 2, 3]), 1.5), "in order"),
        (lambda: lookup(Table("t", [12, 16], [84, 157], interpolate=False), 14), "does not interpolate"),
        (lambda: Table("t", [1, 2], ["1 m", "1 kN"]), "mixes"),
        (lambda: Table("t", [1, 2], [1]), "2 rows"),
        (lambda: Table("t", range(3000), range(3000)), "more than 2500"),
    ],
)
def test_nothing_is_guessed(formula, message):
    with pytest.raises(InputError, match=message):
        calculation()[0].step("x", formula())


def test_the_branch_not_taken_is_not_evaluated_or_recorded():
    calc, alpha, other = calculation(alpha="70°", other=5)
    step = calc.step("mu", if_((alpha >= 0) & (alpha <= quantity("60°")), other * lookup(MU, alpha), 0))
    (reason,) = step.record()["conditions"]
    assert (step.si, step.inputs, reason["relation"], reason["right_value"]["text"]) == (
        0,
        (alpha,),
        ">",
        "60",
    )


def test_rounding_keeps_the_unit_of_its_value():
    calc, b = calculation(b="0,52 m")
    assert str(calc.step("up", ceil(b, quantity("5 cm")))) == "0,550\u00a0m"
    assert calc.step("near", round(b, quantity("5 cm"))).si == pytest.approx(0.5)


def test_an_empirical_formula_takes_no_quantities():
    calc, d = calculation(d="400 mm")
    with pytest.raises(InputError, match="bare numbers"):
        calc.step("k", quantity("200 mm") / d, empirical={"d": "mm"}, unit="")
    assert calc.step("k", if_(d <= quantity("0,6 m"), 200 / d, 1), empirical={"d": "mm"}, unit="").si == 0.5


def test_a_failing_position_shows_no_utilisation_below_one():
    calc, a, b = calculation(a=1, b=2)
    calc.check("Nachweis", a <= b)
    assert calc.require("Grenze", b <= 2) and calc.utilisation == 0.5
    assert not calc.require("Grenze", b < 2)
    assert (calc.ok, calc.utilisation, calc.checks[-1].utilisation) == (False, None, None)
    calc.check("Nachweis", b <= a)
    assert calc.utilisation == 2


@pytest.mark.parametrize(
    ("comparison", "warning"),
    [
        (lambda M, R, negative: M <= R, "2,03"),
        (lambda M, R, negative: R >= M, "2,03"),
        (lambda M, R, negative: M / R <= 1, "2,03"),
        (lambda M, R, negative: M / R + R * 2 / R <= 1, "2,03"),
        (lambda M, R, negative: R / negative <= 1, "Widerstand"),
        (lambda M, R, negative: negative / M <= 1, "Widerstand"),
        (lambda M, R, negative: R <= negative, "Widerstand"),
        (lambda M, R, negative: negative <= R, None),
        (lambda M, R, negative: abs(M) <= R, None),
        (lambda M, R, negative: M <= 0, None),
        (lambda M, R, negative: R >= quantity("-90 kNm"), None),
    ],
)
def test_a_minus_sign_that_decides_a_check(comparison, warning):
    calc, *steps = calculation(M="-60,75 kNm", R="30 kNm", negative="-5 kNm")
    calc.check("gewollt", comparison(*steps), signed=True)
    assert not warnings(calc)
    calc.check("Biegung", comparison(*steps))
    assert [warning in text for text in warnings(calc)] == ([True] if warning else [])


def test_bare_numbers_as_angles():
    calc, alpha, bare, l = calculation(alpha="45°", bare=35, l="4 m")
    for wrong in (60 - alpha, cos(35), cos(bare), if_(alpha <= 30, 1, 2)):
        with pytest.raises(InputError, match=r"Write \d\d°"):
            calc.step("x", wrong)
    for number, fine in enumerate(
        (alpha + 0, sin(3 * pi), cos(bare * pi / 180), sin(l / l), alpha * 180 / pi + 30)
    ):
        calc.step(f"x_{number}", fine)
    assert calc["x_4"].value == pytest.approx(75) and not warnings(calc)
    assert calc.step("y", atan(1) + 0.5).si == pytest.approx(math.pi / 4 + 0.5)
    assert "Bogenmaß (28,65°)" in warnings(calc)[0]


def test_areas_per_length_and_frequencies_keep_their_units():
    calc, a_s, f_yd, b, T = calculation(a_s="2,57 cm²/lfm", f_yd="435 N/mm²", b="2 m", T="0,125 s")
    formulas = {"F": a_s * f_yd, "A": a_s * b, "a": a_s + quantity("100 mm²/m"), "f": 1 / T}
    printed = [str(calc.step(*each)).replace("\u00a0", " ") for each in formulas.items()]
    assert printed == ["111,8 kN/m", "5,14 cm²", "3,57 cm²/m", "8,00 Hz"]
    assert calc["f"].record()["dimension"] == [0, 0, 0, -1] and len(b.record()["dimension"]) == 3
    assert calc["f"].quantity.to("1/s").magnitude == 8
