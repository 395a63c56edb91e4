"""Fixtures that write a project, compute it, and run the command."""

import os
from dataclasses import dataclass
from itertools import count
from textwrap import dedent

import pytest
from hypothesis import settings
from hypothesis.internal.conjecture import providers

from calcdoc.cli import main
from calcdoc.project.compute import compute

pytest_plugins = ["tests.browser", "tests.printed", "tests.three_positions"]

# As the command does; threads make small solves slow while other tests keep the cores busy.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
# Hypothesis also draws constants from whichever modules are loaded, so examples would depend on test order.
providers._get_local_constants = providers.Constants


@pytest.fixture(scope="session", autouse=True)
def own_cache_key(tmp_path_factory):
    """Keeps the key that signs caches out of the developer's home, where the system allows it."""
    os.environ["XDG_STATE_HOME"] = str(tmp_path_factory.mktemp("state"))


@pytest.fixture
def make_project(tmp_path):
    """make_project(toml, toml, ..., rules=, units=, settings=) -> folder. A missing id is 1, 2, ..."""
    numbers = count(1)

    def make(*positions, rules="historic", units="kg-cm", settings=""):
        folder = tmp_path / f"project-{next(numbers)}"
        (folder / "positions").mkdir(parents=True)
        head = f'format = 1\ntitle = "Probe"\nrules = "{rules}"\nunits = "{units}"\n'
        (folder / "project.toml").write_text(head + dedent(settings), encoding="utf-8")
        for number, position in enumerate(positions, 1):
            text = dedent(position).lstrip("\n")
            for key, default in (("title", f"Position {number}"), ("id", number)):
                if f"\n{key} =" not in f"\n{text}":
                    text = f'{key} = "{default}"\n{text}'
            (folder / "positions" / f"{number}.toml").write_text(text, encoding="utf-8")
        return folder

    return make


@pytest.fixture
def computed(make_project):
    """computed(toml, ..., rules=) -> the record of the last position."""
    return lambda *positions, **options: compute(make_project(*positions, **options))["positions"][-1]


@dataclass
class Outcome:
    status: int
    out: str
    err: str


@pytest.fixture
def run(capsys):
    """run("check", folder) -> Outcome, in this process."""

    def run_command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code or 0, *capsys.readouterr())

    return run_command
