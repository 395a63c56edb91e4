"""How many pages the short sheets of the first release's showcase may take."""

from collections import Counter
from pathlib import Path

SHOWCASE = Path(__file__).parents[1] / "released/projects/umbau-1905"


def test_the_showcase_takes_at_most_36_pages(printed):
    pages = Counter(label.rpartition("-")[0] for label in printed(SHOWCASE).labels)
    assert pages["1"] == 1, "a timber beam on one span, with a long note and four actions"
    assert max(pages[name] for name in "23456789") <= 2, pages
    assert pages.total() <= 36, pages


def test_a_joist_with_a_floor_of_six_layers_takes_one_page(make_project, printed):
    joist = (SHOWCASE / "positions/04-decke-og.toml").read_text(encoding="utf-8")
    folder = make_project(joist.replace("compare_rules = true", ""), rules="eurocode", units="kN-m")
    assert [label for label in printed(folder).labels if label.startswith("4-")] == ["4-1"]
