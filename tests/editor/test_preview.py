import http.client
import json
import threading

import pytest
from PIL import Image
from playwright.sync_api import expect

from calcdoc.chain.errors import InputError
from calcdoc.editor.preview import Preview
from calcdoc.project.compute import compute


@pytest.fixture
def preview(project):
    with Preview(project, 0) as running:
        watcher = threading.Thread(target=running.watch, args=(lambda message: None,))
        watcher.start()
        yield running
    watcher.join()


def get(preview, path, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", preview.port, timeout=60)
    connection.request("GET", path, headers=headers)
    response = connection.getresponse()
    answer = response.status, response.read().decode()
    connection.close()
    return answer


def test_only_the_build_is_served_and_only_under_its_own_name(preview, project):
    assert preview.url.startswith("http://127.0.0.1:")
    assert "Größtmoment" in get(preview, "/")[1]
    assert json.loads(get(preview, "/record.json")[1]) == compute(project)
    for path in ("/project.toml", "/positions/1.toml", "/../project.toml", "/%2e%2e/project.toml", "/build/"):
        assert get(preview, path)[0] == 404
    assert get(preview, "/", Host="other.invalid")[0] == 403
    assert not (project / "build").exists()


def test_a_taken_port_is_an_input_error(preview, project):
    with pytest.raises(InputError, match="cannot be used"):
        Preview(project, preview.port)


def test_the_page_follows_each_save_and_outlives_an_error(preview, project, edit, tab):
    patience = {"timeout": 30_000}
    tab.goto(preview.url)
    tab.check('[data-id="1.A"] input')
    tab.evaluate("document.getElementById('pos-3').untouched = true")
    edit(project / "positions/1.toml", "400 kg/m", "400 <i>")
    expect(tab.locator("#problems")).to_contain_text("positions/1.toml:5", **patience)
    expect(tab.locator("#problems")).to_contain_text('"<i>" is not a unit')
    edit(project / "positions/1.toml", "400 <i>", "440 kg/m")
    expect(tab.locator('[data-id="2.sigma"]')).to_contain_text("2,75", **patience)
    assert tab.locator("#problems").count() == 0
    expect(tab.locator("#progress")).to_have_text("Geprüft: 0 von 17, 1 verfallen")
    assert tab.evaluate("document.getElementById('pos-3').untouched")


def test_only_what_changed_is_computed_again(project, edit):
    edit(project / "positions/3.toml", "steps = [", 'steps = [{ image = "a.png" },')
    Image.new("RGB", (3, 2)).save(project / "a.png")
    memory = {}
    before = compute(project, memory=memory)
    for change, fresh in [
        (lambda: edit(project / "positions/1.toml", "400", "440"), ["1", "2"]),
        (lambda: edit(project / "positions/2.toml", "20 cm", "25 cm"), ["2"]),
        (lambda: Image.new("RGB", (2, 3)).save(project / "a.png"), ["3"]),
        (lambda: edit(project / "project.toml", "kg-cm", "t-m"), ["1", "2", "3"]),
    ]:
        change()
        after = compute(project, memory=memory)
        assert after == compute(project)
        pairs = zip(before["positions"], after["positions"], strict=True)
        assert [new["id"] for old, new in pairs if old is not new] == fresh
        before = after
