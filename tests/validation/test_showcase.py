"""The two conversions: complete, within their pages, and with their loads added up separately."""

from functools import cache
from math import cos, radians
from pathlib import Path

import pikepdf
import pytest
from pytest import approx

import calcdoc
from calcdoc.report.load_path_table import load_path_stops
from calcdoc.report.open_points import open_notes
from calcdoc.review.citations import citations

PROJECTS = Path(__file__).parents[2] / "projects"
CONVERSIONS = ["umbau-1905", "dachausbau"]

# In kN and m, from the drawings and the preface.
OLD_TIMBER = 600 * 9.80665e-3
STEEL = 78.5
WALL = 18 * 0.38 + 0.7
RAFTER = (0.55 + 0.15 + 0.18 + 0.16 + 0.12 * 0.18 * OLD_TIMBER / 0.8) / cos(radians(20))
EAVES = RAFTER * 4.5**2 / (2 * 4)
PURLIN = 2 * (RAFTER * 4.5 - EAVES) + 0.16 * 0.24 * 4.2
FLOOR = 0.25 + 22 * 0.05 + 7 * 0.022 + OLD_TIMBER * 0.02 + 0.3
UPPER_FLOOR, LOWER_FLOOR = (FLOOR + 0.18 * depth * OLD_TIMBER / 0.8 for depth in (0.22, 0.24))
GIRDER = (18 * 0.25 + 0.7) * 3.3 + 4 * (UPPER_FLOOR + LOWER_FLOOR) + 86.82e-4 * STEEL
VAULT = 0.35 + 10 * 0.12 + 0.3 + 18 * 0.12 * (1 + 8 / 3 * (0.15 / 1.2) ** 2)
VAULT_BEAM_END = 2 * (VAULT * 1.2 + 33.4e-4 * 7850 * 9.80665e-3)
EAVES_WALL = EAVES + 25 * 0.38 * 0.2 + 18 * 0.38 + 0.8 * 1.2 + 2 * (UPPER_FLOOR + LOWER_FLOOR) + WALL * 3.3
CELLAR_WALL = 18 * 0.51
LEDGE_EARTH = 19 * 0.13 * 2.1


@cache
def record_of(name):
    return calcdoc.compute(PROJECTS / name)


def position(id, project="umbau-1905"):
    return next(each for each in record_of(project)["positions"] if each["id"] == id)


def result(id, name, project="umbau-1905"):
    return position(id, project)["results"][name]["si"] / 1e3


def under_the_column():
    post = 1.25 * 3.6 * PURLIN + 0.16**2 * 2.4 * OLD_TIMBER
    column = post + 1.25 * 3.6 * GIRDER + (3 * 65.25e-4 + 0.3**2 * 0.025) * STEEL
    pier = column + 2 * VAULT_BEAM_END + 20 * 0.49**2 * 2.3
    return pier + (CELLAR_WALL + 0.8) * 2.3 * (1.2 - 0.49) + 24 * 1.2**2 * 0.6


def under_the_corner_pier():
    triangle = WALL * 2.25**2 * 3**0.5 / 4
    lintel = triangle / 2 + (2 * LOWER_FLOOR + 2 * 20.09e-4 * STEEL) * 2.25 / 2
    pier = lintel + EAVES_WALL * 2.25 + 20 * 1.24 * 0.38 * 3.5
    return pier / 1.8 + VAULT_BEAM_END / 1.2 + CELLAR_WALL * 2.3 + 0.4 * 2 + 18 * 0.77 * 0.5 + LEDGE_EARTH


def under_the_gable():
    ends = 0.375 * 3.6 * (PURLIN + GIRDER) / (0.5 + 2.7 / 3**0.5)
    return ends + WALL * (6 + 3.5) + (CELLAR_WALL + 0.4) * 2.3 + 18 * 0.77 * 0.5 + LEDGE_EARTH


def under_the_middle_wall():
    return 2 * VAULT_BEAM_END / 1.2 + (CELLAR_WALL + 0.8) * 2.3 + 18 * 0.64 * 0.5


@pytest.mark.parametrize(
    ("footing", "added_up"),
    [
        ("17", under_the_column),
        ("18", under_the_corner_pier),
        ("19", under_the_gable),
        ("20", under_the_middle_wall),
    ],
)
def test_the_permanent_loads_arrive_in_the_ground(footing, added_up):
    arrived = next(step["si"] for step in position(footing)["steps"] if step["symbol"] == "V_g")
    assert arrived / 1e3 == approx(added_up(), rel=2e-4)


def test_the_weight_that_leans_on_the_bracing_covers_the_house():
    plan = 7.2 * 8
    walls = 2 * 7.71 * WALL * 8 + 2 * 7.76 * WALL * (8 + 1.7 / 2) + 7.2 * (18 * 0.25 + 0.7) * 3.3
    permanent = walls + RAFTER * 9 * 7.71 + (UPPER_FLOOR + LOWER_FLOOR) * plan + 7.2 * 0.7 + 5
    design = 1.35 * permanent + 1.5 * (2 * 2 * plan + 0.5 * 0.68 * 9 * 7.71)
    assert design <= result("13", "N_H") <= 1.1 * design


def test_the_envelope_keeps_the_roofs_worst_suction_and_pressure():
    for end in ("B_W", "B_W_min"):
        assert result("2", end) == approx(1.25 * 3.6 * 2 * result("1", end) / 0.8)
    assert result("2", "B_W_min") < 0 < result("2", "B_W")


def test_the_old_floors_are_assessed_under_both_rule_sets():
    for floor in ("4", "5", "9.1"):
        assert {"kappa_historic", "kappa_eurocode"} <= set(position(floor)["results"])


def test_the_collar_roof_carries_its_weight_to_the_feet():
    rafter = (0.55 + 0.2 + 0.2) * 0.8 + 0.1 * 0.18 * OLD_TIMBER
    collar = 0.4 * 0.8 + 2 * 0.06 * 0.16 * 4.2
    assert result("1", "A_G", "dachausbau") == approx(rafter * 4.2 * 2**0.5 + collar * 1.6)


def test_the_lofts_joists_fail_without_their_strengthening(tmp_path):
    loft = PROJECTS / "dachausbau"
    settings = (loft / "project.toml").read_text("utf-8")
    joist = (loft / "positions/2-deckenbalken.toml").read_text("utf-8")
    (tmp_path / "project.toml").write_text(
        'format = 1\ntitle = "Decke"\nrules = "eurocode"\n' + settings[settings.index("[values]") :], "utf-8"
    )
    lines = joist.partition("[section.strengthening]")[0].splitlines()
    (tmp_path / "positions").mkdir()
    (tmp_path / "positions/2.toml").write_text(
        "\n".join(line for line in lines if not line.startswith("checked_in")), "utf-8"
    )
    alone = calcdoc.compute(tmp_path)["positions"][-1]
    load = (0.2 + 22 * 0.05 + 7 * 0.022 + 0.3 + 2.8) * 0.8 + 0.12 * 0.2 * OLD_TIMBER
    sag = 5 * load * 4.2**4 / (384 * 11e6 * 8e-5) + load * 4.2**2 / (8 * 690e3 * 0.024 / 1.2)
    assert alone["utilisation"] == approx(sag / (4.2 / 300))
    assert not alone["ok"]


@pytest.mark.parametrize("name", CONVERSIONS)
def test_it_passes_without_a_warning_or_an_unexplained_reaction(name):
    record = record_of(name)
    assert record["ok"]
    assert [note for each in record["positions"] for note in each["notes"] if note["kind"] == "warning"] == []
    assert [stop for stop in load_path_stops(record["positions"]) if stop["untaken"]] == []


@pytest.mark.parametrize(
    ("name", "explained"),
    [
        (
            "umbau-1905",
            {
                "Brandfall",
                "Anprall",
                "Bauzustände",
                "Treppenlöcher",
                "Giebel darüber",
                "Bewehrungsführung",
                "Weitere Schwingungskriterien",
            },
        ),
        ("dachausbau", {"Brandfall", "Wände und Fundamente", "Deckenscheibe und Verankerung", "Treppenloch"}),
    ],
)
def test_no_other_point_stays_open(name, explained):
    assert {note["name"] for each in record_of(name)["positions"] for note in open_notes(each)} == explained


@pytest.mark.parametrize(("name", "limit"), [("umbau-1905", 60), ("dachausbau", 24)])
def test_it_keeps_to_its_pages(name, limit, tmp_path):
    calcdoc.build(PROJECTS / name, tmp_path)
    with pikepdf.open(tmp_path / "statik.pdf") as pdf:
        assert len(pdf.pages) <= limit


def test_the_projects_own_worksheet_meets_its_examples(run):
    assert run("worksheets", "test", PROJECTS / "umbau-1905/worksheets/wandscheibe.toml").status == 0


@pytest.mark.parametrize("name", sorted(path.parent.name for path in PROJECTS.glob("*/project.toml")))
def test_every_citation_is_rated(name):
    assert [each.source for each in citations(record_of(name)) if each.rating is None] == []
