"""A project's own templates."""

import shutil
from pathlib import Path

import pytest

from calcdoc.chain.errors import InputError
from calcdoc.project.compute import compute
from tests.report.test_member_sheets import JOIST


@pytest.fixture
def with_template(make_project, sum_of):
    def make(name, text):
        folder = make_project(sum_of())
        (folder / "templates").mkdir()
        (folder / "templates" / name).write_text(text, encoding="utf-8")
        return folder

    return make


def test_a_template_can_extend_the_one_it_replaces(with_template, printed):
    folder = with_template(
        "sheet.html",
        '{% extends "calcdoc/sheet.html" %}{% block head %}<p>Büro für {{ project.title }}</p>{% endblock %}',
    )
    text = printed(folder, only=["1"]).text
    assert "Büro für Probe" in text and "Bauvorhaben" not in text and "Nachweis Zug" in text
    assert "templates/sheet.html" in compute(folder)["inputs"]


def test_a_style_sheet_is_added_but_fetches_no_file(with_template, printed, tmp_path):
    outside = tmp_path / "outside.css"
    outside.write_text('h1::after { content: "draußen" }', encoding="utf-8")
    folder = with_template(
        "project.css", f'@import "{outside.as_uri()}"; h1::before {{ content: "Entwurf " }}'
    )
    text = printed(folder, only=["1"]).text
    assert "Entwurf" in text and "draußen" not in text


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("{% if %}", "TemplateSyntaxError"),
        ("{{ project.titel }}", "titel"),
        ("{{ 1 / 0 }}", "division by zero"),
        ("{{ summary.__globals__.keys() }}", "SecurityError"),
        ("{{ position.steps.clear() }}", "SecurityError"),
        ("{{ 9 ** (9 ** 9) }}", "SecurityError"),
        ('{% include "../project.toml" %}', "TemplateNotFound"),
        ('{% include "position.html" %}', "RecursionError"),
    ],
)
def test_a_faulty_template_is_bad_input(with_template, printed, line, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        printed(with_template("position.html", f"<p>\n{line}"), only=["1"])
    assert str(refusal.value.problems[0].origin) == "templates/position.html:2"


@pytest.mark.parametrize("copied", ["*", "*.css", "blocks.html", "preface.html"])
def test_copies_of_the_released_templates_lose_nothing_of_a_short_position(make_project, printed, copied):
    folder = make_project(JOIST, rules="eurocode", units="kN-m")
    (folder / "templates").mkdir()
    for template in (Path(__file__).parents[1] / "released/templates").glob(copied):
        shutil.copy(template, folder / "templates")
    text = printed(folder).text
    # A check, the source of a general factor, an assumption, and the reason of an open point
    expected = ["Querdruck", "NA.A.1.2(B)", "am Bauwerk zu belegen", "Erdbeben"]
    assert [part for part in expected if part not in text] == []
