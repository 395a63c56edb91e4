"""The promise to programs: these names, and the manual's examples, keep working."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import calcdoc

DOCS = Path(__file__).parents[1] / "docs"


def example(page, language):
    return re.search(rf"```{language}\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)[1]


def test_released_names_stay():
    released = "Calculation Check InputError Step __version__ build compute"
    functions = (
        "acos asin atan cos exp ln maximum minimum pi sin sqrt tan Table ceil cot floor if_ lookup quantity"
    )
    assert set(f"{released} {functions}".split()) <= set(calcdoc.__all__) <= set(dir(calcdoc))


def test_the_python_example_of_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(example("calculations.md", "python"), names)
    assert names["calc"].utilisation == pytest.approx(3.354 * 625**2 / 8 / 2883 / 60)
    assert names["calc"].record()["positions"][0]["results"]["M_max"]["unit"] == "kgcm"
    assert (tmp_path / "deckenbalken.pdf").read_bytes().startswith(b"%PDF")


def test_the_toml_example_of_the_manual(computed):
    results = computed(example("calculations.md", "toml"))["results"]
    assert results["d"]["value"] == pytest.approx(0.05 * (335.4 * 6.25 / 2) ** 0.5)


def test_the_table_of_the_manual(computed):
    tables = (DOCS / "calculations.md").read_text(encoding="utf-8").partition("### Tables\n\n```toml\n")[2]
    assert computed(tables.partition("```")[0])["results"]["mu_1"]["value"] == pytest.approx(0.4)


def test_a_new_project_builds_and_is_not_overwritten(run, tmp_path):
    folder = tmp_path / "Haus Süd"
    assert run("new", folder).status == 0
    assert calcdoc.build(folder)["ok"]
    assert (folder / "build/statik.pdf").is_file()
    assert run("new", folder).status == 2


def test_a_new_project_can_follow_the_eurocodes(run, tmp_path):
    assert run("new", tmp_path, "--rules", "euro").status == 2
    assert run("new", tmp_path, "--rules", "eurocode").status == 0
    record = calcdoc.compute(tmp_path)
    assert record["ok"] and {position["rules"] for position in record["positions"]} == {"eurocode"}


def test_check_loads_no_heavy_library_and_writes_nothing(run, tmp_path):
    run("new", tmp_path)
    before = sorted(tmp_path.rglob("*"))
    command = [sys.executable, "-X", "importtime", "-m", "calcdoc", "check", tmp_path]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert not re.search(r"\| +(weasyprint|matplotlib|Pynite|pikepdf|pint|numpy)$", imports, re.MULTILINE)
    assert sorted(tmp_path.rglob("*")) == before
