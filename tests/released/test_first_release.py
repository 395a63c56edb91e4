"""The two promises, held against what commit daa5813 made."""

import json
import shutil
import subprocess
import sys
import tomllib
import zipfile
from functools import cache
from pathlib import Path

import pytest

import calcdoc
from calcdoc.review.ticks import fingerprints

HERE = Path(__file__).parent
EXPECTED = [
    pytest.param(file.parent.name, identifier, expected, id=f"{file.parent.name}-{identifier}")
    for file in sorted(HERE.glob("expected/*/*.toml"))
    for identifier, expected in tomllib.loads(file.read_text(encoding="utf-8")).items()
]
FLAGS = {
    "new": "",
    "check": "--json",
    "build": "--embed --no-cache --output --units -o",
    "sections": "--project",
    "schema": "",
    "trace": "--affects",
    "diff": "",
    "verify": "",
    "serve": "--port",
    "export": "--output -o",
    "submit": "--allow-failing --date --reason",
    "archive": "--output -o",
}


@cache
def positions_of(project):
    return {
        position["id"]: position for position in calcdoc.compute(HERE / "projects" / project)["positions"]
    }


@pytest.fixture
def office(tmp_path):
    with zipfile.ZipFile(HERE / "office.zip") as packed:
        packed.extractall(tmp_path / "office")
    return tmp_path / "office"


@pytest.mark.parametrize(("project", "identifier", "expected"), EXPECTED)
def test_a_released_position_keeps_its_results(project, identifier, expected):
    position = positions_of(project)[identifier]
    assert (position["ok"], position["section"]) == (expected["ok"], expected.get("section"))
    assert position["utilisation"] == pytest.approx(expected.get("utilisation"))
    results = {name: position["results"].get(name, {}).get("si") for name in expected["results"]}
    assert results == pytest.approx(expected["results"], rel=1e-6, abs=1e-9)


def test_a_program_that_uses_every_public_name_runs(office, tmp_path):
    done = subprocess.run(
        [sys.executable, HERE / "script.py", office, tmp_path], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert "done with calcdoc" in done.stdout


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_keeps_its_flags(run, command):
    outcome = run(command, "--help")
    assert outcome.status == 0
    assert set(FLAGS[command].split()) <= set(outcome.out.split())


def test_a_submitted_project_verifies_and_builds_with_its_templates(office, run, printed):
    assert run("verify", office).status == 0
    assert run("build", office).status == 0
    assert "Ausfertigung für die Bauakte" in printed((office / "build/statik.pdf").read_bytes()).text
    assert "Pressung belegen" in (office / "build/statik.html").read_text(encoding="utf-8")


def test_the_ticks_of_a_free_calculation_hold(office):
    marks = json.loads((office / "review.json").read_text(encoding="utf-8"))["marks"]
    today = fingerprints(calcdoc.compute(office))
    assert all(today[key] == marks[key]["fingerprint"] for key in ("3.a", "3.b", "3.sigma_zul", "1.l", "4.l"))


@pytest.mark.parametrize("copied", ["*", "*.css", "blocks.html", "sheet.html", "position-body.html"])
def test_copies_of_the_released_templates_still_print_every_check(office, printed, copied):
    for template in (HERE / "templates").glob(copied):
        shutil.copy(template, office / "templates")
    text = printed(office).text
    assert all(word in text for word in ("Mauerpressung", "Biegung", "Querdruck", "Obergurt alle 1 m halten"))
