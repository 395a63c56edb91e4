"""What a reader finds on the sheets of a beam and in the parts around them."""

import math
import re
from pathlib import Path

import pytest

from calcdoc.project.compute import compute
from calcdoc.report.sheets import sheet_checksum

WARTH = Path(__file__).parents[2] / "projects" / "warth"
CLAMPED = """
    type = "beam"
    units = "kN-m"
    spans = ["4 m"]
    ends = ["fixed", "pinned"]
    loads = [{ kind = "line", value = "5 kN/m" }]
    [section]
    material = "Flußeisen"
    profile = "I 24"
    self_weight = false
"""


def test_the_calculation_of_a_simple_beam_ends_on_its_second_page(printed):
    pages = printed(WARTH).pages
    assert all("Lastweiterleitung" in pages[f"{name}-2"] for name in "1234")


def test_the_sheets_of_a_clamped_iron_beam(make_project, printed):
    report = printed(make_project(CLAMPED))
    # −q·l²/8, l/500, and 4 m of 46,1 cm² at 7850 kg/m³
    assert re.search("ohne Sicherheitsbeiwerte: A = 12,5 kN; B = 7,50 kN; M A = −10,0 kNm", report.text)
    assert re.search(r"Zulässige Durchbiegung.{0,120}= 8,00 mm", report.text)
    assert "4,000 4,00 144,8" in report.pages["M-1"]
    assert "Deutsches Normalprofilbuch 1897: 5. Auflage" in report.pages["V-1"]


def test_each_support_moment_has_a_label_in_the_diagram(make_project):
    beam = """
        type = "beam"
        units = "t-m"
        spans = ["4 m"]
        overhang_left = "1,5 m"
        overhang_right = "1 m"
        loads = [
          { kind = "point", value = "2 t", at = "0 m" },
          { kind = "point", value = "1,2 t", at = "6,5 m" },
        ]
    """
    body = compute(make_project(beam))["positions"][0]["body"]
    diagram = [block["figure"] for block in body if "figure" in block][-1]
    assert {"−3,00", "−1,20"} <= {label["text"] for label in diagram["labels"]}


@pytest.mark.parametrize(("key", "page"), [("client", "T-1"), ("preface", "V-1")])
def test_the_checksum_of_a_part_follows_the_projects_own_text(make_project, printed, sum_of, key, page):
    def checksum(text):
        report = printed(make_project(sum_of(), settings=f'{key} = "{text}"'))
        return re.search(r"Prüfsumme (\w{4} \w{4})", report.pages[page].rpartition("Index")[2])[1]

    assert checksum("eins") != checksum("zwei")


def test_the_last_bit_of_a_value_does_not_change_a_checksum(computed, sum_of):
    position, checksums = computed(sum_of()), set()
    half = 123.5 * 9.80665  # 1211,121275: the tenth digit is an exact 5
    for value in (math.nextafter(half, 0), half, math.nextafter(half, math.inf)):
        position["steps"][0]["si"] = value
        checksums.add(sheet_checksum(position))
    assert len(checksums) == 1


def test_a_result_with_an_english_name_prints_as_its_symbol(make_project, printed):
    example = WARTH.parents[1] / "calcdoc/positions/roof/example.toml"
    roof, site = example.read_text(encoding="utf-8").replace('"rafter"', '"couple"').split("[location]")
    taker = """
        type = "calculation"
        steps = [{ symbol = "F", formula = "2 * {1.Nc_rafter}" }, { symbol = "Z", ref = "1.A_anchor" }]
    """
    text = printed(
        make_project(roof, taker, rules="eurocode", units="kN-m", settings=f"[location]{site}")
    ).text
    assert "aus Pos. 1" in text and not re.search("rafter|anchor", text)
