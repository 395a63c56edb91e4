"""The cache, the helper processes, and life without WeasyPrint."""

import json
import os
import subprocess
import sys

import pytest

from calcdoc import workers
from calcdoc.project.compute import compute
from calcdoc.report import workshop
from calcdoc.report.pdf import render_pdf


@pytest.fixture
def rendered(monkeypatch):
    """The sets that this process has rendered."""
    anchors, render = [], workshop._render

    def noting(templates, sheets, for_both):
        anchors.append(sheets.anchor)
        return render(templates, sheets, for_both)

    monkeypatch.setattr(workshop, "_render", noting)
    return anchors


def python(code, *arguments, **environment):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, check=False)


def test_an_edit_renders_little_and_gives_the_bytes_of_a_cold_build(make_project, sum_of, tmp_path, rendered):
    cache = tmp_path / "cache"
    render_pdf(compute(make_project(sum_of(), sum_of())), cache=cache)
    entries = len(list(cache.iterdir()))
    edited = compute(make_project("# moved down\n" + sum_of(), sum_of(120)))
    rendered.clear()
    warm = render_pdf(edited, cache=cache)
    assert sorted(rendered) == ["overview", "pos-2"]
    assert len(list(cache.iterdir())) == entries
    assert warm == render_pdf(edited)


def test_damaged_and_swapped_entries_are_rendered_again(make_project, sum_of, tmp_path):
    record, cache = compute(make_project(*(sum_of(load) for load in range(1, 5)))), tmp_path / "cache"
    cold = render_pdf(record, only=list("1234"), cache=cache)
    first, second, third, fourth = sorted(cache.iterdir())
    first.write_bytes(second.read_bytes())
    second.write_bytes(second.read_bytes()[:-200])
    third.write_bytes(b"")
    fourth.unlink()
    fourth.mkdir()
    assert render_pdf(record, only=list("1234"), cache=cache) == cold


def test_a_changed_template_is_not_served_from_the_cache(make_project, sum_of, tmp_path, printed):
    record, options = compute(make_project(sum_of())), {"only": ["1"], "cache": tmp_path / "cache"}
    render_pdf(record, **options)
    files = {"templates/project.css": b'h1::before { content: "Entwurf" }'}
    assert "Entwurf" in printed(render_pdf(record, files, **options)).text


def test_a_cache_that_cannot_be_written_stops_nothing(make_project, sum_of, tmp_path):
    (tmp_path / "cache").write_text("a file", encoding="utf-8")
    assert render_pdf(compute(make_project(sum_of())), only=["1"], cache=tmp_path / "cache").startswith(
        b"%PDF"
    )


def test_helper_processes_give_the_same_bytes(make_project, sum_of, monkeypatch):
    record = compute(make_project(*(sum_of(load) for load in range(1, 4))))
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    monkeypatch.setattr(workshop, "_BLOCKS_PER_PROCESS", 1)
    steps = []
    with workers.Workers(parallel=True) as team:
        shared = render_pdf(record, workers=team, progress=lambda *step: steps.append(step))
    assert shared == render_pdf(record)
    assert steps == [(done, 7) for done in range(8)]


def test_another_process_and_clock_give_the_same_bytes_from_a_script(tmp_path):
    script = (
        "import sys; from calcdoc.notebook import Calculation; calc = Calculation('3', 'Balken')\n"
        "calc.step('M', calc.given('P', '2 t') * calc.given('l', '4 m') / 4); calc.to_pdf(sys.argv[1])"
    )
    for name, seed, zone in (("a.pdf", "1", "UTC"), ("b.pdf", "2", "Asia/Tokyo")):
        assert python(script, tmp_path / name, PYTHONHASHSEED=seed, TZ=zone).returncode == 0
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


WITHOUT_PANGO = """
import cffi
opened = cffi.FFI.dlopen
def without_pango(self, name, *flags):
    if "pango" in name:
        raise OSError(f"cannot load library '{name}': not found")
    return opened(self, name, *flags)
cffi.FFI.dlopen = without_pango
"""


def test_without_pango_check_works_and_build_says_what_to_install(make_project, sum_of, tmp_path):
    # Helper processes import sitecustomize too.
    (tmp_path / "sitecustomize.py").write_text(WITHOUT_PANGO, encoding="utf-8")
    command, folder = "from calcdoc.cli import main; main()", make_project(sum_of())
    assert json.loads(python(command, "check", folder, "--json", PYTHONPATH=str(tmp_path)).stdout)["ok"]
    build = python(command, "build", folder, PYTHONPATH=str(tmp_path))
    assert build.returncode == 2
    assert b"brew install pango" in build.stderr and b"Traceback" not in build.stderr


def test_a_notebook_shows_a_calculation_without_weasyprint():
    shown = python(
        "import sys; from calcdoc.notebook import Calculation; calc = Calculation('3', '<Balken>')\n"
        "calc.step('M', calc.given('P', '2 t') * calc.given('l', '4 m') / 4)\n"
        "sys.stdout.buffer.write(calc._repr_html_().encode()); assert 'weasyprint' not in sys.modules"
    )
    html = shown.stdout.decode()
    assert shown.returncode == 0
    assert "&lt;Balken&gt;" in html and 'data-id="3.M"' in html
    assert 'data-step="3.P">2\u00a0t</text>' in html
