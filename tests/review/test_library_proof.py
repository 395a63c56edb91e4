"""`submit` and `archive` refuse what either evaluator rejects, so all that calcdoc ships must pass both."""

import pytest

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.record_file import record_bytes
from calcdoc.chain.recording import lone_record
from calcdoc.positions.worksheet.source import library_names
from calcdoc.project.compute import compute
from calcdoc.project.worksheet_examples import example_record
from calcdoc.project.worksheets import find_worksheet
from calcdoc.review.verify.consistency import inconsistencies
from calcdoc.review.verify.unit_proof import unit_faults
from calcdoc.storage.reader import parse_record

SITE = """
[values]
l = "8 m"

[location]
snow_zone = "2"
altitude = "=50*l"
wind_zone = 2
terrain = "inland"
height = "9 m"
length = "12 m"
"""
ROOF = """
type = "roof"
pitch = "40°"
spacing = "0,80 m"
loads = [{ kind = "area", action = "permanent", value = "0,9 kN/m²" }]
section = { material = "C24", profile = "10/20" }
"""
FRAME = """
type = "frame"
nodes = { A = ["0 m", "0 m"], C = ["0 m", "=l/2"], D = ["=l", "5 m"], B = ["=l", "0 m"] }
supports = { A = "fixed", B = "pinned" }
bars = [
  { id = "S1", from = "A", to = "C", section = "all" },
  { id = "R", from = "C", to = "D", section = "all", hinges = ["end"] },
  { id = "S2", from = "B", to = "D", section = "all" },
]
loads = [
  { kind = "line", bar = "R", action = "snow", value = "4 kN/m" },
  { kind = "point", node = "C", ref = "1.A" },
]
sections = { all = { material = "S235", profile = "HEB 200" } }
"""


def faults(record):
    stored = parse_record(record_bytes(record))
    return inconsistencies(stored) + unit_faults(stored)


@pytest.mark.parametrize("name", library_names())
def test_every_example_of_the_library(name):
    worksheet = find_worksheet(name, None)
    computing = [index for index, example in enumerate(worksheet.file.examples) if not example.refused]
    assert computing
    for index in computing:
        position = example_record(worksheet, index)
        record = {**lone_record(Calculation("-", name)), "positions": [position], "ok": position["ok"]}
        assert faults(record) == [], f"example {index + 1}"


@pytest.mark.parametrize(("rules", "units"), [("eurocode", "kN-m"), ("historic", "kg-cm")])
def test_roofs_and_frames(make_project, rules, units):
    systems = [
        'system = "rafter"\nspans = ["=l/2", "2 m"]\noverhang = "50 cm"',
        'system = "couple"\nspans = ["=l"]',
        'system = "collar"\nspans = ["=l"]\ncollar_height = "=l/4"',
    ]
    positions = [*(system + ROOF for system in systems), FRAME]
    if rules == "historic":
        positions = [text.replace("C24", "Nadelholz").replace("S235", "Flußeisen") for text in positions]
    assert faults(compute(make_project(*positions, rules=rules, units=units, settings=SITE))) == []


def test_beams_with_side_members_tilt_and_wheels(make_project):
    beam = 'type = "beam"\nspans = ["5 m"]\n'
    beam += 'section = {{ material = "C24", profile = "16/22", {} }}\nloads = [{}]'
    floor = '{ kind = "line", action = "permanent", value = "2 kN/m" }'
    wind = '{ kind = "line", action = "wind", value = "0,3 kN/m", direction = "y" }'
    wheels = (
        '{ kind = "point", action = "snow", value = "2 kN", at = "anywhere", spacing = "1 m", count = 2 }'
    )
    positions = [
        beam.format('strengthening = { material = "S235", profile = "UPN 140", count = 2 }', floor),
        beam.format('tilt = "20°"', f"{floor}, {wind}"),
        beam.format("self_weight = false", wheels),
    ]
    assert faults(compute(make_project(*positions, rules="eurocode"))) == []
