"""The length and the language of the short sheets of beams and columns."""

import re

JOIST = """
    type = "beam"
    spans = ["4,00 m"]
    loads = [
      { kind = "area", action = "permanent", value = "1,9 kN/m²", width = "0,75 m" },
      { kind = "area", action = "imposed", category = "A3", width = "0,75 m" },
    ]
    [section]
    material = "Nadelholz"
    strength_class = "C24"
    profile = "16/22"
    lateral_restraint = "continuous"
    bearing_length = "12 cm"
"""
GIRDER = """
    type = "beam"
    spans = {spans}
    loads = [
      {{ kind = "line", action = "permanent", value = "9 kN/m" }},
      {{ kind = "line", action = "imposed", category = "B1", value = "6 kN/m" }},
    ]
    section = {section}
"""
COLUMN = """
    type = "column"
    length = "3,5 m"
    eccentricity = "4 cm"
    eccentricity_weak = "1 cm"
    loads = [
      {{ kind = "point", action = "permanent", value = "45 kN" }},
      {{ kind = "point", action = "imposed", category = "A2", value = "35 kN" }},
    ]
    section = {section}
"""
STEEL, TIMBER = (
    '{ material = "S355", choose = "IPE" }',
    '{ material = "GL24h", choose = "BSH", width = "14 cm" }',
)
OLD = 'rules = "historic"\ndetail = "short"\n'
MOST_PAGES = [
    (JOIST, 1),
    (JOIST + "compare_rules = true", 2),
    (GIRDER.format(spans=["6 m"], section=STEEL), 2),
    (GIRDER.format(spans=["5 m", "4 m"], section=STEEL), 2),
    (GIRDER.format(spans=["5 m", "4 m"], section=TIMBER), 2),
    (COLUMN.format(section=STEEL), 2),
    (COLUMN.format(section='{ material = "C24", profile = "16/20", service_class = 2 }'), 2),
    (OLD + JOIST, 1),
    (OLD + COLUMN.format(section='{ material = "Flußeisen", choose = "I" }'), 2),
]


def test_short_sheets_keep_their_length_and_speak_eurocode(make_project, printed):
    report = printed(make_project(*(text for text, _ in MOST_PAGES), rules="eurocode", units="kN-m"))
    sheets = [
        [text for label, text in report.pages.items() if label.startswith(f"{number}-")]
        for number in range(1, len(MOST_PAGES) + 1)
    ]
    assert [min(len(pages), most) for pages, (_, most) in zip(sheets, MOST_PAGES, strict=True)] == [
        len(pages) for pages in sheets
    ]
    assert all(sheets)
    # Nothing is printed on the lower half of the comparison's second page.
    assert report.picture("2-2").crop((0, 160, 210, 275)).convert("L").getextrema()[0] == 255
    modern = " ".join(text for pages in sheets[2:7] for text in pages)
    assert not re.search(r"Esselborn|Warth|Raumgewicht|\bJ\b", modern)
    assert "nur für dieses Bauteil" in " ".join(sheets[1])
