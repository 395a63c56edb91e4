import re
from pathlib import Path
from textwrap import dedent

import pytest

from calcdoc.project.compute import compute

MANUAL = (Path(__file__).parents[3] / "docs/worksheets.md").read_text(encoding="utf-8")


@pytest.fixture
def manual():
    """The manual's TOML examples, in order."""
    return re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL)


@pytest.fixture
def with_worksheet(make_project):
    """with_worksheet(worksheet, keys, ..., name=) -> folder. Keys without a type use the worksheet."""

    def make(worksheet, *positions, name="probe", rules="eurocode", **options):
        head = f'type = "worksheet"\nuse = "{name}"\n'
        texts = [text if "type =" in text else head + dedent(text) for text in positions]
        folder = make_project(*texts, rules=rules, units="kN-m", **options)
        (folder / "worksheets").mkdir()
        (folder / f"worksheets/{name}.toml").write_text(dedent(worksheet).lstrip("\n"), encoding="utf-8")
        return folder

    return make


@pytest.fixture
def used(with_worksheet):
    """The same, giving the record of the last position with its results' values as "values"."""

    def use(*arguments, **options):
        position = compute(with_worksheet(*arguments, **options))["positions"][-1]
        return position | {"values": {name: each["value"] for name, each in position["results"].items()}}

    return use
