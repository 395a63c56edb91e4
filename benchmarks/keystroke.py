"""From a key stroke in `calcdoc edit` to the next frame that a browser paints of the new sheet."""

import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import Page, sync_playwright

from benchmarks import beams
from benchmarks.processes import CALCDOC, UNIT, environment, unit
from benchmarks.rebuilds import PROJECT
from benchmarks.table import Row

_TARGET = 0.25
_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_PAUSE = 1500  # ms between strokes, in which the editor computes what follows from the last one
_STROKES = 3  # for each repeat
# The page notes the file's version on the body once the sheet is in; the timeout runs after the frame.
_AWAIT_FRAME = """() => {
  window.painted = new Promise((resolve) => addEventListener("keydown", (stroke) => {
    const before = document.body.dataset.version;
    new MutationObserver(() => document.body.dataset.version !== before && requestAnimationFrame(
      () => setTimeout(() => resolve(performance.now() - stroke.timeStamp))
    )).observe(document.body, { attributeFilter: ["data-version"] });
  }, { once: true, capture: true }));
}"""


def rows(scratch: Path, repeats: int) -> Iterator[Row]:
    house, many = scratch / "umbau-edited", scratch / "beams-edited"
    shutil.copytree(PROJECT, house, ignore=shutil.ignore_patterns("build"))
    beams.write_project(many, beams.MANY)
    girder = next(file for file in sorted(many.glob("positions/*")) if 'id = "27"' in file.read_text("utf-8"))
    for work, file in (
        ("Key stroke to painted sheet: the lintel", house / "positions/08-sturz.toml"),
        ("The same: an old floor under both rules", house / "positions/04-decke-og.toml"),
        (f"The same: one girder of {beams.MANY} beams", girder),
    ):
        unit(scratch)
        units = [unit(scratch) for _ in range(repeats)]
        yield Row(work, strokes(file, scratch, _STROKES * repeats), UNIT, units, _TARGET)


def strokes(file: Path, scratch: Path, count: int) -> list[float]:
    """Seconds for each. A stroke changes the last digit of the position's first span."""
    command = [*CALCDOC, "edit", str(file.parents[1]), "--port", "0", "--no-browser"]
    with (
        subprocess.Popen(command, env=environment(scratch), stdout=subprocess.PIPE, text=True) as server,
        sync_playwright() as playwright,
    ):
        try:
            assert server.stdout
            program = next(filter(None, map(shutil.which, _BROWSERS)), None)
            page = playwright.chromium.launch(executable_path=program).new_page()
            page.set_default_timeout(600_000)
            page.goto(f"{server.stdout.readline().split()[2]}#{quote(f'positions/{file.name}', safe='')}")
            return [_stroke(page) for _ in range(count)]
        finally:
            server.terminate()


def _stroke(page: Page) -> float:
    field = page.locator('[data-key="spans[1]"] input')
    page.locator("#positions .bar").first.wait_for()
    page.wait_for_function("() => !document.querySelector('#positions .waiting')")
    page.wait_for_timeout(_PAUSE)
    before, text = page.text_content("#paper"), field.input_value()
    last = text.index(" ") - 1
    field.focus()
    field.evaluate("(input, at) => input.setSelectionRange(at, at + 1)", last)
    page.evaluate(_AWAIT_FRAME)
    page.keyboard.press(str((int(text[last]) + 1) % 10))
    seconds = float(page.evaluate("painted")) / 1000
    if page.text_content("#paper") == before:
        raise RuntimeError("the sheet did not follow the key stroke")
    return seconds
