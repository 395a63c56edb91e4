"""How many pages short sheets may take."""

from collections import Counter
from pathlib import Path

SHOWCASE = Path(__file__).parents[1] / "released/projects/umbau-1905"

FLOOR = """
    type = "beam"
    spans = {spans}
    [[loads]]
    kind = "area"
    action = "permanent"
    label = "Deckenaufbau"
    width = "0,80 m"
    layers = [
      {{ label = "Trockenestrich", value = "0,40 kN/m²" }},
      {{ label = "Dielen", unit_weight = "5 kN/m³", thickness = "3 cm" }},
      {{ label = "Schüttung", unit_weight = "15 kN/m³", thickness = "6 cm" }},
      {{ label = "Einschub", unit_weight = "5 kN/m³", thickness = "2,5 cm" }},
      {{ label = "Unterdecke", value = "0,30 kN/m²" }},
    ]
    [[loads]]
    kind = "area"
    action = "imposed"
    category = "A3"
    width = "0,80 m"
    [section]
    {section}
"""
TIMBER = 'material = "C24"\nprofile = "18/22"\nlateral_restraint = "continuous"\nbearing_length = "12 cm"'
STEEL = 'material = "S235"\nchoose = "IPE"'
COLUMN = """
    type = "column"
    length = "3,10 m"
    eccentricity = "2 cm"
    loads = [
      { kind = "point", action = "permanent", value = "180 kN" },
      { kind = "point", action = "imposed", category = "A3", value = "70 kN" },
    ]
    section = { material = "S235", choose = "HEB" }
"""


def pages_by_part(document):
    return Counter(label.rpartition("-")[0] for label in document.labels)


def test_everyday_members_take_one_or_two_pages(make_project, printed):
    members = {
        FLOOR.format(spans='["4,00 m"]', section=TIMBER): 1,
        FLOOR.format(spans='["4,00 m", "3,50 m"]', section=TIMBER): 2,
        FLOOR.format(spans='["5,00 m"]', section=STEEL): 2,
        FLOOR.format(spans='["5,00 m", "4,00 m"]', section=STEEL): 2,
        COLUMN: 2,
    }
    pages = pages_by_part(printed(make_project(*members, rules="eurocode", units="kN-m")))
    limits = {str(number): limit for number, limit in enumerate(members.values(), 1)}
    assert {name: pages[name] for name, limit in limits.items() if not 0 < pages[name] <= limit} == {}


def test_the_showcase_of_the_first_release_takes_at_most_36_pages(printed):
    pages = pages_by_part(printed(SHOWCASE))
    assert pages["4"] <= 2, "a joist with the table of both verdicts"
    assert pages.total() <= 36, pages
