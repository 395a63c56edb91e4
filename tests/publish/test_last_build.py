"""`build` and `check` repeat the last build only while nothing that could matter has changed."""

import shutil
import subprocess
import sys

import pytest

from calcdoc import cache
from calcdoc.project.compute import compute
from calcdoc.publish.last_build import OUTPUTS, LastBuild

CHECK = 'type = "calculation"\nsteps = [{ symbol = "a", value = "2 m" }, { check = "a <= 3 m" }]\n'


def write(path, text="x"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def kept(project, meanwhile=lambda: None):
    """As a build leaves it, with stand-ins for the three files."""
    last, record = LastBuild(project, project / "build"), compute(project)
    meanwhile()
    for name in OUTPUTS:
        write(project / "build" / name, name)
    last.keep(record, {name: name.encode() for name in OUTPUTS}, ["a notice"])


def repeated(project, options=()):
    return LastBuild(project, project / "build", options).repeated()


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "name",
    [
        *("project.toml", "positions/1.toml", "positions/2.toml", "positions/old/1.toml", "sections.csv"),
        *("templates/.old/page.css", "worksheets/a.toml", "review.json", "revisions/0/revision.json"),
        *(f"build/{name}" for name in OUTPUTS),
    ],
)
def test_any_file_ends_it(make_project, name):
    project = make_project(CHECK)
    kept(project)
    write(project / ".git/index")
    assert repeated(project).notices == ("a notice",)
    write(project / name)
    assert repeated(project) is None


def test_other_options_another_program_or_another_user_end_it(make_project, monkeypatch):
    project = make_project(CHECK)
    kept(project)
    assert repeated(project) and repeated(project, ["t-m"]) is None
    for name in ("_program_digest", "_user_key"):
        with monkeypatch.context() as patch:
            patch.setattr(cache, name, lambda: b"another")
            assert repeated(project) is None


def test_nothing_is_kept_if_a_file_changes_during_the_build(make_project):
    project = make_project(CHECK)
    kept(project, lambda: write(project / "review.json"))
    (project / "review.json").unlink()
    assert repeated(project) is None


def test_nothing_is_kept_if_an_input_is_not_watched(make_project):
    project = make_project(CHECK.replace("[{", '[{ image = ".hidden/a.svg" }, {'))
    write(project / ".hidden/a.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    kept(project)
    assert repeated(project) is None


def test_the_commands_repeat_a_build_and_follow_an_edit(make_project, run):
    project = make_project(CHECK.replace("3 m", "1 m"))
    checked, built = run("check", project, "--json"), run("build", project)
    assert checked.status == built.status == 1
    files = contents(project)
    command = [sys.executable, "-X", "importtime", "-m", "calcdoc", "build", project]
    assert "project.compute" not in subprocess.run(command, capture_output=True, text=True).stderr
    assert (run("check", project, "--json"), run("build", project)) == (checked, built)
    assert contents(project) == files
    write(
        project / "build/record.json",
        (project / "build/record.json").read_text("utf-8").replace("false", "true"),
    )
    assert run("check", project, "--json") == checked
    shutil.copy(make_project(CHECK) / "positions/1.toml", project / "positions")
    files = contents(project)
    assert run("check", project).status == 0
    assert contents(project) == files
    assert run("build", project).status == 0
