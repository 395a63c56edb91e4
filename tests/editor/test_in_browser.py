"""The editor in a real browser. Few tests, each a long way, since a browser is slow."""

import tomllib

import pytest
from playwright.sync_api import expect

from calcdoc.editor.server import Editor
from calcdoc.review.verify import verify
from calcdoc.storage.sources import record_of

expect.set_options(timeout=20_000)
BEAM = """
type = "beam"
spans = ["4 m"]  # licht
loads = [{ kind = "line", value = "100 kg/m" }]
"""


@pytest.fixture
def page(tab):
    tab.set_viewport_size({"width": 1500, "height": 950})
    tab.set_default_timeout(45_000)
    return tab


def at(page, key, tag="input"):
    return page.locator(f'[data-key="{key}"] {tag}').first


def saved(page):
    expect(page.locator("#state")).to_have_text("Gespeichert")


def data_of(file):
    return tomllib.loads(file.read_text(encoding="utf-8"))


def type_across(page, first, *others):
    page.keyboard.type(first)
    for text in others:
        page.keyboard.press("Tab")
        page.keyboard.type(text)


def add(page, sought, identifier, title):
    """By keyboard alone."""
    page.keyboard.press("Alt+n")
    expect(page.locator("dialog input[type=search]")).to_be_focused()
    type_across(page, sought, "", identifier, title)
    page.keyboard.press("Enter")
    expect(page.locator("#subject")).to_have_text(f"Pos. {identifier}")
    expect(page.locator("#paper h1")).to_contain_text(title)


def take_over(page, load, sought):
    """Chooses another position's result from the list."""
    page.locator(f'[data-key="{load}"] select.either').first.select_option("ref")
    at(page, f"{load}.ref").press_sequentially(sought)
    expect(page.locator("#offers b").first).to_have_text(sought)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")


def test_from_an_empty_folder_to_a_submitted_pdf(page, tmp_path):
    folder = tmp_path / "Haus Süd"
    with Editor(folder, 0) as editor:
        page.goto(editor.url)
        page.get_by_label("Bauvorhaben").fill("Anbau")
        page.keyboard.press("Enter")
        expect(page.locator("#paper h1")).to_have_text("Anbau")

        add(page, "Dach", "D1", "Sparren")
        page.get_by_role("button", name="Zum Standort").click()
        at(page, "location.altitude").fill("350")
        saved(page)

        add(page, "Träger", "1", "Deckenbalken")
        at(page, "spans[1]").fill("3 kg")
        expect(page.locator('[data-key="spans"] .problem')).to_contain_text("gebraucht wird eine Länge")
        expect(page.locator("#stale")).to_contain_text("Letzter fehlerfreier Stand")
        expect(page.locator("#paper")).to_contain_text("4,00")
        at(page, "spans[1]").fill("3,60")
        expect(page.locator("#paper")).to_contain_text("3,60")
        expect(page.locator(".problem")).to_have_count(0)

        add(page, "Träger", "2", "Unterzug")
        page.get_by_role("button", name="Last 2 entfernen").click()
        at(page, "loads[1].kind", "select").select_option(label="Streckenlast")
        take_over(page, "loads[1]", "1.A")
        at(page, "loads[1].spacing").fill("0,625")
        at(page, "section.material").fill("S235")
        at(page, "section.choose").fill("IPE")
        expect(page.locator("#paper .result").first).to_contain_text("IPE")

        add(page, "Einzelfundament", "F1", "Fundament")
        while page.get_by_role("button", name="Last 2 entfernen").count():
            page.get_by_role("button", name="Last 2 entfernen").click()
        take_over(page, "loads[1]", "2.A")
        expect(page.locator("#paper")).to_contain_text("Pos. 2")
        expect(page.locator("#positions a.ok .bar")).to_have_count(4)

        page.get_by_role("button", name="Einreichen").click()
        page.get_by_role("button", name="Index 0 festschreiben").click()
        link = page.get_by_role("link", name="PDF öffnen")
        assert page.request.get(editor.url + link.get_attribute("href")).body().startswith(b"%PDF")
        page.keyboard.press("Escape")

        page.locator("#positions a", has_text="Deckenbalken").click()
        expect(page.locator("#subject")).to_have_text("Pos. 1")
        at(page, "spans[1]").fill("3,80")
        page.get_by_role("button", name="Änderungen").click()
        expect(page.locator("dialog")).to_contain_text("die Seiten von Pos. 1, 2, F1")
        page.keyboard.press("Escape")
        for button, result in (("PDF erstellen", "PDF öffnen"), ("Archivieren", "Archiv speichern")):
            page.get_by_role("button", name=button).click()
            page.get_by_role("link", name=result).wait_for()
            page.keyboard.press("Escape")

    assert verify(folder / "revisions/0").ok
    assert (folder / "build/archiv.zip").is_file()
    assert data_of(folder / "project.toml")["location"]["altitude"] == "350 m"
    positions = {each["id"]: each for each in record_of(folder / "revisions/0")["positions"]}
    assert [positions[key]["takes"][0]["position"] for key in ("2", "F1")] == ["1", "2"]
    # 2,0 kN/m² on half of the joists' 3,60 m, and on half of the girder's 4,00 m.
    assert positions["2"]["results"]["A_Q"]["si"] == pytest.approx(2000 * 1.8 * 2)


def test_nothing_typed_is_lost(page, make_project):
    folder = make_project(BEAM)
    file = folder / "positions/1.toml"
    with Editor(folder, 0) as editor:
        page.goto(f"{editor.url}#positions%2F1.toml")
        at(page, "title").fill("Erst")
        saved(page)

        # A text editor saves between two of our requests.
        page.route("**/api/overview", lambda route: route.abort())
        theirs = file.read_text().replace("100 kg", "200 kg")
        file.write_text(theirs)
        at(page, "title").fill("Meiner")
        expect(page.locator("dialog mark")).to_have_text(
            [
                'title = "Erst"',
                'loads = [{ kind = "line", value = "200 kg/m" }]',
                'title = "Meiner"',
                'loads = [{ kind = "line", value = "100 kg/m" }]',
            ]
        )
        assert file.read_text() == theirs
        page.unroute("**/api/overview")
        page.get_by_role("button", name="Datei behalten").click()
        expect(at(page, "loads[1].value")).to_have_value("200 kg/m")

        file.write_text(theirs.replace("Erst", "Von außen"), encoding="utf-8")
        expect(page.locator("#paper h1")).to_contain_text("Von außen")

    at(page, "spans[1]").fill("5,25")
    expect(page.locator("#banner")).to_contain_text("Ihre Eingaben bleiben in diesem Browser")
    page.on("dialog", lambda asking: asking.accept())
    with Editor(folder, editor.port) as again:
        page.goto(f"{again.url}#positions%2F1.toml")
        expect(at(page, "spans[1]")).to_have_value("5,25 m")
        assert 'spans = ["5,25 m"]  # licht' in file.read_text(encoding="utf-8")

        page.keyboard.press("Alt+t")
        source = page.get_by_label("Text von positions/1.toml")
        source.fill(source.input_value().replace('"5,25 m"', "6 m"))
        expect(page.locator(".problem")).to_contain_text('geraden Anführungszeichen: spans = ["6 m"]')
        saved(page)
        page.get_by_role("button", name="Rückgängig").click()
        expect(page.locator(".problem")).to_have_count(0)

        page.get_by_role("button", name="Löschen").click()
        expect(page.locator("#subject")).to_have_text("Projekt")
        page.get_by_role("button", name="Papierkorb").click()
        page.get_by_role("button", name="Zurückholen").click()
        expect(page.locator("#paper")).to_contain_text("5,25")


def test_lines_tables_and_order_are_edited_and_no_script_runs(page, make_project, tmp_path):
    script = "<img src=x onerror='window.ran=1'><script>window.ran=1</script>"
    drawing = tmp_path / "Skizze.svg"
    drawing.write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20" onload="top.ran=1">'
        '<script>top.ran=1</script><rect width="9" height="9"/></svg>'
    )
    free = f'type = "calculation"\ntitle = "{script}"\nnote = "{script} Pos. 1"\n'
    folder = make_project(BEAM, free + 'steps = [{ symbol = "F", ref = "1.A" }]\n')
    with Editor(folder, 0) as editor:
        page.goto(editor.url)
        page.get_by_role("button", name="Wert hinzufügen").click()
        type_across(page, "b_w", "24 cm")
        expect(page.locator("#paper")).to_contain_text("24")

        page.keyboard.press("Alt+1")
        page.keyboard.press("ArrowDown")
        expect(page.locator("#subject")).to_have_text("Pos. 1")
        page.keyboard.press("F2")
        page.get_by_label("Neue Nummer").fill("B1")
        page.keyboard.press("Enter")
        expect(page.locator("dialog")).to_contain_text("positions/2.toml, Zeile")
        page.keyboard.press("Escape")
        page.keyboard.press("Alt+1")
        page.keyboard.press("Alt+ArrowUp")
        expect(page.locator("#positions a b")).to_have_text(["B1", "2"])
        page.locator("#positions a").nth(2).drag_to(page.locator("#positions a").nth(1))
        expect(page.locator("#positions a b")).to_have_text(["2", "B1"])

        page.locator("#positions a").nth(1).click()
        at(page, "steps[1].symbol").press("Alt+Enter")
        type_across(page, "p", "", "F/b_w^2")
        expect(page.locator("#paper")).to_contain_text("0,3472")  # 200 kg on 576 cm²
        page.keyboard.press("Alt+ArrowUp")
        expect(page.locator('[data-key="steps[1]"] .problem')).to_contain_text("F")
        page.keyboard.press("Control+z")
        expect(at(page, "steps[2].symbol")).to_have_value("p")

        page.get_by_role("button", name="Zeile hinzufügen").click()
        page.locator('[data-key="steps[3]"] select.either').select_option("image")
        page.locator("input[type=file]").set_input_files(drawing)
        expect(page.locator("#paper img")).to_have_count(1)
        expect(page.locator("#paper h1")).to_contain_text("<script>")
        assert page.evaluate("window.ran") is None
        saved(page)
    assert data_of(folder / "positions/2.toml")["steps"] == [
        {"symbol": "F", "ref": "B1.A"},
        {"symbol": "p", "formula": "F/b_w^2"},
        {"image": "anlagen/Skizze.svg"},
    ]
