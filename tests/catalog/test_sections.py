import math

import pytest
from pytest import approx

from calcdoc.catalog.outline import outline
from calcdoc.catalog.polygon import first_moment_above, moments, rounded
from calcdoc.catalog.properties import from_outline
from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.errors import InputError

CATALOGUE = Catalogue()
ROWS = {"I": 33, "U": 16, "B": 29, "IPN": 21, "UPN": 18, "IPE": 18, "HEA": 24, "HEB": 24, "HEM": 24}
ROWS |= {"T": 27, "Z": 6, "L": 145, "UPE": 14}


def test_polygon_integrals_match_a_triangle_and_a_circle():
    triangle = moments([[(0, 0), (3, 0), (0, 6)]])
    assert vars(triangle) == approx({"A": 9, "y": 1, "z": 2, "I_y": 18, "I_z": 4.5, "I_yz": -4.5})
    circle = rounded([(-1, -1, 1), (1, -1, 1), (1, 1, 1), (-1, 1, 1)])
    area = moments([circle]).A
    assert area == approx(math.pi, rel=0.01)
    assert first_moment_above([circle]) == approx(2 / 3, rel=0.01)


@pytest.mark.parametrize("family", ROWS)
def test_every_row_agrees_with_its_outline_within_one_percent(family):
    sections = CATALOGUE.family(family)
    assert len(sections) == ROWS[family]
    off = [
        (section.name, name, round(getattr(section, name) / value, 4))
        for section in sections
        for name, value in from_outline(section).items()
        if name not in ("I_t", "I_w") and getattr(section, name) != approx(value, rel=0.01, abs=0)
    ]
    # The two printed values of 29 B are kept, since they lie on the safe side.
    assert off == ([("29 B", "I_z", 0.9856), ("29 B", "W_z", 0.9866)] if family == "B" else [])


@pytest.mark.parametrize("family", ["IPN", "IPE", "HEA", "HEB", "HEM"])
def test_derived_torsion_values_are_safe_where_tables_exist(family):
    for section in CATALOGUE.family(family):
        derived = from_outline(section)
        assert 0.6 < derived["I_t"] / section.I_t <= 1
        assert 0.9 < derived["I_w"] / section.I_w < 1.02


@pytest.mark.parametrize("name", ["18/30", "Fl 80x10", "Rohr 200x20", "RHS 200x100x8", "CHS 88,9x4"])
def test_solid_sections_agree_with_their_outline(name):
    section = CATALOGUE.find(name)
    drawn = moments(outline(section))
    ratios = [drawn.A / section.A, drawn.I_y / section.I_y, drawn.I_z / section.I_z]
    assert [*ratios, first_moment_above(outline(section)) / section.S_y] == approx([1] * 4, rel=0.002)


def test_parallel_channels_and_hollow_sections_have_their_published_values():
    areas = {160: 21.7, 200: 29.0, 240: 38.5, 300: 56.6, 400: 91.9}
    assert {h: CATALOGUE.find(f"UPE {h}").A * 1e4 for h in areas} == approx(areas, rel=0.003)
    assert CATALOGUE.find("UPE 200").W_y == approx(191e-6, rel=0.003)
    assert CATALOGUE.find("SHS 100x100x5").A == approx(18.7e-4, rel=0.003)
    assert CATALOGUE.find("CHS 48,3x3,2").I_y == approx(11.59e-8, rel=0.001)


def test_the_torsion_constant_of_a_thin_box_is_that_of_bredt():
    assert CATALOGUE.find("RHS 401x201x1").I_t == approx(4 * (0.4 * 0.2) ** 2 * 0.001 / 1.2, rel=0.003)


def test_values_for_shear_and_both_fibres():
    shear_lever = CATALOGUE.find("IPE 240").I_y / CATALOGUE.find("IPE 240").S_y
    assert shear_lever == approx(3892 / (366.6 / 2) / 100, rel=0.002)
    tee, angle = CATALOGUE.find("T 100x100"), CATALOGUE.find("L 100x50x8")
    assert (tee.z_top, tee.z_bottom) == approx((0.0274, 0.0726))
    assert angle.z_bottom < angle.z_top
    assert angle.skew and not tee.skew
    assert angle.I_min < angle.I_z


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("ipe240", "IPE 240"),
        ("HE 200 B", "HEB 200"),
        ("HE-A 200", "HEA 200"),
        ("IPB 200", "HEB 200"),
        ("I NP 24", "I 24"),
        ("I N.P. Nr. 24", "I 24"),
        ("NP\u00a024", "I 24"),
        ("I 42½", "I 42,5"),
        ("I 42.5", "I 42,5"),
        ("I 240", "IPN 240"),
        ("U NP 6 1/2", "U 6,5"),
        ("B 24", "24 B"),
        ("18x30", "18/30"),
        ("18 \u00d7 30 cm", "18/30"),
        ("KVH 8/20", "8/20"),
        ("50/200 mm", "5/20"),
        ("L 80x10", "L 80x80x10"),
        ("L 50/100/8", "L 100x50x8"),
        ("QRO 100x5", "SHS 100x100x5"),
        ("RHS 120/60/6.3", "RHS 120x60x6,3"),
        ("chs 88.9x4", "CHS 88,9x4"),
        ("T 60", "T 60x60"),
        ("rohr 200 x 20", "Rohr 200x20"),
    ],
)
def test_names_as_people_write_them(written, name):
    assert CATALOGUE.find(written).name == name


@pytest.mark.parametrize(
    ("written", "remedy"),
    [
        ("IPE 250", "IPE 240"),
        ("IEP 240", "IPE 240"),
        ("I 31", "I 32"),
        ("IPE", "choose"),
        ("2 U 20", "count"),
        ("100/200", "100/200 mm"),
        ("0/20", "positive"),
        ("Rohr 100x60", "diameter"),
        ("RHS 200x100", "RHS 200x100x8"),
        ("SHS 40x40x12", "too thick"),
        ("", "calcdoc sections"),
    ],
)
def test_a_wrong_name_gets_a_remedy(written, remedy):
    with pytest.raises(InputError) as error:
        CATALOGUE.find(written)
    assert remedy in str(error.value)


def test_every_section_is_found_by_its_own_name_and_families_are_sorted():
    for family in CATALOGUE.family_names():
        sections = CATALOGUE.family(family)
        areas = [round(section.A, 10) for section in sections]
        assert areas == sorted(areas)
        assert [round(CATALOGUE.find(section.name).A, 10) for section in sections] == areas


def test_a_row_is_plain_data():
    row = CATALOGUE.find("I 24").row()
    assert row["W_y"] == approx(353e-6)
    assert {type(value) for value in row.values()} == {str, float}
