"""The manual's generated tables are current, and its links lead somewhere."""

import re
from urllib.parse import unquote

import pytest

from calcdoc.positions.worksheet.source import library_names
from scripts.manual_tables import DOCS, HEADING, anchor, current_pages, input_models

README = DOCS.parent / "README.md"
PAGES = [README, *sorted(DOCS.rglob("*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def links(page):
    """Each relative link as (file, anchor)."""
    targets = re.findall(r'(?:\]\(|src=")([^)"\s:]+)[)"]', re.sub(r"`[^`\n]*`", "", prose(page)))
    parts = (unquote(target).partition("#") for target in targets)
    return [((page.parent / file).resolve() if file else page, name) for file, _, name in parts]


def test_the_generated_tables_are_current():
    stale = [page.name for page, text in current_pages().items() if text != page.read_text(encoding="utf-8")]
    assert not stale, "Run `make manual`."


def test_each_type_and_the_project_has_one_table_of_keys():
    tables = [name for page in PAGES for name in re.findall(r"<!-- keys (\S+) -->", prose(page))]
    assert len(tables) == len(set(tables))
    assert set(input_models()) <= set(tables)


def test_the_library_page_says_where_each_worksheet_ends():
    assert set(library_names()) <= set(
        re.findall(r"^\| `([\w-]+)` \|", prose(DOCS / "library.md"), re.MULTILINE)
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(DOCS.parent).as_posix())
def test_links_and_anchors_resolve(page):
    for file, name in links(page):
        assert file.exists()
        assert not name or name in map(anchor, HEADING.findall(prose(file))), f"{file.name}#{name}"


def test_the_readme_leads_to_every_page_and_example():
    examples = {file.parent for file in DOCS.parent.glob("projects/*/project.toml")}
    assert {*PAGES[1:], *examples} <= {file for file, _ in links(README)}
