"""Retyping the printed numbers gives the printed result."""

import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.chain.expression import atan, ceil, cos, cot, floor, maximum, minimum, sin, sqrt, total
from calcdoc.chain.formula_parser import parse_formula
from calcdoc.chain.formulas.nodes import if_
from calcdoc.chain.quantity import quantity
from calcdoc.report.formula.lines import FULL, chain_lines, step_chain
from calcdoc.report.short.line import LOOKS
from tests.report.reading import read_links, retyped, units_in

WIDTH = 157.0
NEWTONS = {"kg": 9.80665, "t": 9806.65, "N": 1.0, "kN": 1e3, "MN": 1e6}
METRES = {"mm": 1e-3, "cm": 1e-2, "m": 1.0}
POWERS = {"": 1, "²": 2, "³": 3, "⁴": 4}


def typeset(calc, step, width=WIDTH, looks=FULL):
    steps = {other.id: other.record() for other in calc.steps.values()}
    return chain_lines(step_chain(steps[step.id], steps), width, looks=looks)


def parts_of(unit):
    """(name, power) for each force and length in a unit like kNm/m or kg/(cm²·m)."""
    above, _, below = unit.partition("/")
    pattern = r"(kg|kN|MN|N|t|mm|cm|m)([²³⁴]?)"
    return [
        (name, sign * POWERS[power])
        for text, sign in ((above, 1), (below, -1))
        for name, power in re.findall(pattern, text)
    ]


def in_si(text):
    factor = {"%": 0.01}.get(next(iter(units_in(text)), ""), 1.0)
    for name, power in parts_of("".join(units_in(text) - {"rad"})):
        factor *= (NEWTONS | METRES)[name] ** power
    return retyped(text) * factor


def assert_follows(calc, step, width=WIDTH, scale=0.0, looks=FULL):
    lines = typeset(calc, step, width, looks)
    links = read_links(lines)
    substitution, results = links[2], links[3:] or links[2:]
    names = {
        name for unit in units_in(substitution + " " + results[0]) - {"rad"} for name, _ in parts_of(unit)
    }
    assert len(names & set(NEWTONS)) <= 1 and len(names & set(METRES)) <= 1, links
    # Half a thousandth for the inputs, and as much for the four digits of the result.
    assert retyped(substitution) == pytest.approx(retyped(results[0]), rel=1.01e-3, abs=scale), links
    for result in results:
        assert in_si(result) == pytest.approx(step.si, rel=5.1e-4), links
    assert max(line.width for line in lines) <= width
    return links


def calculation(formula, units=None, unit=None, **givens):
    calc = Calculation("1", "Probe", units)
    for symbol, value in givens.items():
        calc.given(symbol, value)
    return calc, calc.step("X", parse_formula(formula, calc.steps), unit=unit)


@pytest.mark.parametrize(
    ("formula", "givens", "expected"),
    [
        ("a - (b - c)", {"a": "5 m", "b": "30 cm", "c": "1,2 m"}, 5.9),
        ("a - b", {"a": "5 m", "b": "-2 m"}, 7),
        ("2*(a^2 + b)", {"a": "3 m", "b": "5000 cm2"}, 19),
        ("a^2", {"a": "-3 m"}, 9),
        ("-a^2", {"a": "-3 m"}, -9),
        ("a^2", {"a": -3}, 9),
        ("(a^2)^3", {"a": 2}, 64),
        ("(a/b)^2*-c", {"a": "3 m", "b": "150 cm", "c": -2}, 8),
        ("sqrt((a/b)/(c/(a + b)))", {"a": "9 m", "b": "100 cm", "c": "2,5 m"}, 6),
        ("a/(b/c)", {"a": 8, "b": 4, "c": 2}, 4),
        ("(a/b)/c", {"a": 8, "b": 4, "c": 2}, 1),
        ("m*b", {"m": "12 kNm/m", "b": "50 cm"}, 6000),
        ("m/2", {"m": "12 kNm/m"}, 6000),
        ("V^(1/3)", {"V": "27000 cm3"}, 0.3),
        ("2^(a/b*c)", {"a": "2 m", "b": "100 cm", "c": 2}, 16),
        ("i*l", {"i": "2,5 %", "l": "4 m"}, 0.1),
        ("P*sin(alpha)", {"P": "2 kN", "alpha": "30°"}, 1000),
        ("r*alpha", {"r": "2 m", "alpha": "90°"}, 3.14159265),
        ("abs(a - abs(b))", {"a": "1 m", "b": "-300 cm"}, 2),
        ("G + P", {"G": "1000 kg", "P": "1 kN"}, 10806.65),
    ],
)
@pytest.mark.parametrize("units", ["kg-cm", "t-m", "kN-m"])
def test_named_cases(formula, givens, expected, units):
    calc, step = calculation(formula, units, **givens)
    assert in_si(assert_follows(calc, step)[-1]) == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize("around", ["{}", "({})/l", "l/({})", "2*({})*l", "sqrt(({})*P_1)", "max({}; P_1)"])
@pytest.mark.parametrize("count", [25, 120])
def test_a_long_sum_stays_inside_the_margins(around, count):
    loads = {f"P_{n}": f"{100 * n},25 kg" for n in range(1, count + 1)}
    calc, step = calculation(around.format("+".join(loads)), l="6,25 m", **loads)
    assert_follows(calc, step)
    lines = typeset(calc, step)
    assert len(lines) > 1
    assert max(line.height for line in lines) < 70, "a line must fit on a page"


def test_a_long_sum_breaks_before_its_plus_signs():
    calc = Calculation("1", "Probe")
    l = calc.given("l", "6,25 m")
    step = calc.step("M", total(calc.given(f"P_{n}", f"{n}00 kg") * l for n in range(1, 26)))
    starts = {min(line.runs, key=lambda run: run.x).text.strip() for line in typeset(calc, step)}
    assert starts <= {"M", "=", "+"}


numbers = st.builds(lambda digits, places: f"{digits}e{places}", st.integers(1, 99999), st.integers(-4, 0))
signed = st.builds(str.__add__, st.sampled_from(["", "", "-"]), numbers)


@st.composite
def expressions(draw, calc, kind, depth):
    """A random formula of a "length", a "force" or a "number", over givens and rounded earlier results."""

    def part(of):
        return draw(expressions(calc, of, depth - 1))

    def constant():
        return quantity(f"{draw(numbers)} {draw(st.sampled_from(units))}")

    units = {"length": list(METRES), "force": ["kg", "t", "N", "kN", "kNm/m"], "number": ["", "%"]}[kind]
    if depth == 0 or draw(st.integers(0, 5)) == 0:
        value = calc.given(calc.free_symbol("a"), f"{draw(signed)} {draw(st.sampled_from(units))}")
        return calc.step(calc.free_symbol("b"), value / 7) if draw(st.booleans()) else value
    other = draw(st.sampled_from(["length", "force"]))
    forms = [
        lambda: part(kind) + part(kind),
        lambda: part(kind) - part(kind),
        lambda: -part(kind),
        lambda: part(kind) * part("number"),
        lambda: part(kind) / part("number"),
        lambda: part(kind) * part(other) / part(other),
        lambda: part(kind) ** 2 / part(kind),
        lambda: sqrt(abs(part(kind) * part(kind))),
        lambda: draw(st.sampled_from([minimum, maximum]))(part(kind), part(kind)),
        lambda: part(kind) * draw(st.sampled_from([sin, cos]))(atan(part(other) / part(other))),
        lambda: part(kind) * cos(calc.given(calc.free_symbol("w"), f"{draw(st.integers(-80, 80))}°")),
        lambda: part(kind) * draw(st.sampled_from([ceil, floor]))(part(other) / part(other)),
        lambda: part(kind) * cot(quantity(f"{draw(st.integers(5, 85))}°")),
        lambda: part(kind) + constant(),
        lambda: draw(st.sampled_from([ceil, floor, round]))(part(kind), constant()),
        lambda: if_(part(other) <= part(other), part(kind), part(kind)),
    ]
    return draw(st.sampled_from(forms))()


@settings(max_examples=300)
@given(st.data(), st.sampled_from(["kg-cm", "t-m", "kN-m"]), st.sampled_from([0, 1, -1, -2]))
def test_random_formulas(data, units, power):
    calc = Calculation("1", "Probe", units)
    formula = data.draw(expressions(calc, "force", 3))
    if power:
        formula *= data.draw(expressions(calc, "length", 1)) ** power
    try:
        step = calc.step("X", 2 * formula)
    except InputError:
        step = None
    assume(step is not None and step.si != 0)
    for looks in (FULL, LOOKS):
        assert_follows(calc, step, width=9000.0, looks=looks)
        assert max(line.width for line in typeset(calc, step, looks=looks)) <= WIDTH


@given(
    numbers, st.sampled_from(list(NEWTONS)), st.sampled_from(list(METRES)), st.sampled_from(["kg-cm", "kN-m"])
)
def test_the_units_of_input_and_print_change_no_result(number, force, length, units):
    load = float(number) * METRES[length] / NEWTONS[force]
    calc, step = calculation(
        "p*l^2/8", units, p=f"{load:.12e} {force}/{length}", l=f"{4 / METRES[length]:.0f} {length}"
    )
    assert in_si(assert_follows(calc, step, width=2000.0)[-1]) == pytest.approx(2 * float(number), rel=5.1e-4)


@pytest.mark.parametrize("count", [6, 7])
def test_a_numerator_stays_on_one_line_where_slightly_smaller_type_lets_it(count):
    loads = {f"P_{n}": f"{1000 + n},25 kg" for n in range(count)}
    calc, step = calculation(f"({'+'.join(loads)})/l", l="6,25 m", **loads)
    assert_follows(calc, step)
    runs = [run for line in typeset(calc, step) for run in line.runs if run.text.endswith(",25\u00a0kg")]
    assert len(runs) == count and len({run.y for run in runs}) == 1
