import math

import pint
import pytest

from calcdoc.chain.errors import InputError
from calcdoc.chain.numbers import format_fixed, format_number, format_utilisation, parse_number
from calcdoc.chain.pint_bridge import from_pint, to_pint
from calcdoc.chain.quantity import quantity

G = 9.80665


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("4,5", 4.5), ("4.5", 4.5), ("0.125", 0.125), ("1 400", 1400), ("1.234,5", 1234.5),
        ("1.200.000", 1.2e6), ("2,1e6", 2.1e6), ("\u22123", -3), ("1\u00a0400", 1400),
        ("1\u202f400,25", 1400.25), ("1,200", 1.2), ("1234.567", 1234.567), ("+7", 7),
    ],
)  # fmt: skip
def test_numbers_as_germans_write_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text", ["", "1,2,3", "1,234.5", "1 40", "1.2.3", "nan", "inf", "1e999", "1e-999", "١٢"]
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError):
        parse_number(text)


def test_an_ambiguous_number_names_both_readings():
    with pytest.raises(InputError, match=r"two readings: 1200 and 1,2\n"):
        quantity("1.200 kg")


# Each unit beside its name in pint's default registry, which serves as the outside reference.
UNITS = {
    "mm": "mm", "cm": "cm", "dm": "dm", "m": "m", "kg": "kgf", "t": "tf", "kp": "kgf", "Mp": "tf", "N": "N",
    "kN": "kN", "MN": "MN", "kgcm": "kgf*cm", "kgm": "kgf*m", "tcm": "tf*cm", "tm": "tf*m", "Nmm": "N*mm",
    "Nm": "N*m", "kNcm": "kN*cm", "kNm": "kN*m", "Pa": "Pa", "kPa": "kPa", "MPa": "MPa", "GPa": "GPa",
    "°": "degree", "Grad": "degree", "K": "K", "%": "percent", "‰": "permille", "qcm": "cm**2", "qm": "m**2",
    "cbm": "m**3", "ccm": "cm**3", "cm4": "cm**4", "cm^4": "cm**4", "cm⁴": "cm**4", "kN*m": "kN*m",
    "kN·m": "kN*m", "kg/qm": "kgf/m**2", "kNm/m": "kN", "1/K": "1/K", "kg/(m*K)": "kgf/m/K",
    "kNm²": "kN*m**2", "N/mm2": "MPa", "kg/cm/cm": "kgf/cm**2",
}  # fmt: skip


@pytest.fixture(scope="module")
def outside():
    return pint.UnitRegistry()


@pytest.mark.parametrize("unit", UNITS)
def test_every_unit_agrees_with_pint(unit, outside):
    ours = quantity(f"2,5 {unit}")
    force, length, temperature = ours.dimension.recorded
    expected = outside.Quantity(2.5, UNITS[unit]).to(f"N**{force} * m**{length} * K**{temperature}")
    assert ours.si == pytest.approx(expected.magnitude, rel=1e-12)
    assert from_pint(to_pint(ours.si, ours.unit)).si == pytest.approx(ours.si, rel=1e-12)


def test_kilograms_of_a_foreign_registry_are_forces_too(outside):
    assert from_pint(outside("400 kg/m")).si == pytest.approx(400 * G)
    assert from_pint(outside("60 degree")).si == pytest.approx(math.pi / 3)


def test_no_space_is_needed_before_the_unit():
    assert quantity("1 400kg").si == pytest.approx(1400 * G)


@pytest.mark.parametrize(("unit", "suggestion"), [("ton", "t"), ("mt", "tm"), ("kn", "kN"), ("KNM", "kNm")])
def test_a_wrong_unit_gets_a_suggestion(unit, suggestion):
    with pytest.raises(InputError, match=f'Did you mean "{suggestion}"'):
        quantity(f"3 {unit}")


def test_a_product_below_the_line_needs_brackets():
    with pytest.raises(InputError, match="two readings"):
        quantity("3 kg/m*m")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (163769.53, "163\u202f770"), (4, "4,00"), (335.4, "335,4"), (-57.166, "\u221257,17"), (-0.0, "0"),
        (1.2e-5, "0,0000120"), (2.1e9, "2\u202f100\u202f000\u202f000"), (9.99996, "10,0"), (1.0005, "1,001"),
    ],
)  # fmt: skip
def test_printing(value, text):
    assert format_number(value) == text


def test_there_is_no_negative_zero():
    assert format_fixed(-0.001, 2) == "0,00"


@pytest.mark.parametrize(
    ("value", "text"), [(1.004, "1,01"), (0.951, "0,96"), (0.07, "0,07"), (1 + 1e-14, "1,00")]
)
def test_utilisation_is_rounded_up(value, text):
    assert format_utilisation(value) == text
