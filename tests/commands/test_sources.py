import pytest

from calcdoc.catalog import certainty
from calcdoc.catalog.certainty import STATUSES, Rating, rating_of, ratings


@pytest.fixture
def rated(monkeypatch):
    rows = [("DIN X:2010-12", "two"), ("DIN X:2010-12, 6.2.1", "one"), ("DIN X, 6.2.1", "recalled")]
    monkeypatch.setattr(
        certainty, "ratings", lambda: [Rating(s, "rule", status, "why") for s, status in rows]
    )
    monkeypatch.setattr(certainty, "_starts", certainty._starts.__wrapped__)
    yield
    rating_of.cache_clear()


def test_every_rating_is_whole():
    assert [r for r in ratings() if not (r.source and r.what and r.basis and r.status in STATUSES)] == []


def test_the_longest_and_then_the_least_sure_rating_counts(rated):
    assert rating_of("DIN X:2024-08, 6.2.1(3)").status == "recalled"
    assert rating_of("DIN X:2010-12, 6.2.10").status == "two"
    assert rating_of("DIN Y") is None


def test_the_least_sure_source_comes_first(rated, make_project, run):
    project = make_project("""
        type = "calculation"
        steps = [
          { symbol = "a", value = 1, source = "Bodengutachten" },
          { symbol = "b", value = 2, source = "DIN X:2010-12, 5.1" },
          { check = "a <= b", source = "DIN X:2010-12, 6.2.1" },
        ]
    """)
    out = run("sources", project).out
    order = [
        "Recalled",
        "6.2.1  (Pos. 1)",
        "Two second-hand",
        "5.1",
        "Not rated",
        "Bodengutachten",
        "you sign",
    ]
    places = [out.index(text) for text in order]
    assert places == sorted(places)
