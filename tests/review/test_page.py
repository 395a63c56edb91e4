"""The review page in headless Chromium."""

from PIL import Image
from playwright.sync_api import expect


def ids(tab, selector):
    return set(tab.eval_on_selector_all(f"main {selector}", "all => all.map(each => each.dataset.id)"))


def test_the_overview_starts_with_the_highest_utilisation(project, tab, show):
    show(project)
    assert tab.locator("#overview tbody td:first-child").all_inner_texts() == ["1", "3", "2"]
    tab.click('#load-path [data-position="2"]')
    expect(tab.locator("#pos-2 h1")).to_be_in_viewport()


def test_a_symbol_leads_to_its_step_and_lights_up_what_is_behind_it(project, tab, show):
    show(project)
    tab.locator('[data-id="2.sigma"] [data-step="2.N"]').first.click()
    assert (ids(tab, ".chosen"), ids(tab, ".feeds")) == ({"2.N"}, {"1.A", "1.p", "1.l"})
    tab.click("#inputs a")
    expect(tab.locator('[data-id="1.A"]')).to_be_in_viewport()
    assert ids(tab, ".feeds") == {"1.p", "1.l"}
    expect(tab.locator("#about")).to_contain_text("positions/1.toml, Zeile 9")
    tab.click("#back")
    assert ids(tab, ".chosen") == {"2.N"}


def test_ticks_are_saved_and_lapse_with_a_change(project, tab, show, edit, run):
    show(project)
    tab.fill("#reviewer", "Prüfstelle")
    tab.click('[data-id="2.check:Pressung"]', position={"x": 5, "y": 5})
    tab.click("#tick-behind")
    tab.fill("#remark", "Mörtel <b>angeben</b>")
    tab.check('[data-id="3.h"] input')
    tab.reload()
    expect(tab.locator("#progress")).to_have_text("Geprüft: 9 von 17")
    with tab.expect_download() as download:
        tab.click("#save")
    download.value.save_as(project / download.value.suggested_filename)

    edit(project / "positions/1.toml", "400 kg/m", "420 kg/m")
    out = run("check", project).out
    assert "Pos. 1: lapsed: 1.p, 1.A\n" in out and "Pos. 2: lapsed: 2.N, 2.sigma, 2.check:Pressung\n" in out
    show(project, "elsewhere.html")
    assert ids(tab, ".lapsed") == {"1.p", "1.A", "2.N", "2.sigma", "2.check:Pressung"}
    assert ids(tab, ".ticked") == {"1.l", "2.a", "2.k", "3.h"}
    expect(tab.locator("#remarks")).to_contain_text("Mörtel <b>angeben</b> (Prüfstelle, ")


def test_a_review_file_can_be_loaded_and_a_wrong_one_is_refused(project, tab, show, edit, tmp_path):
    edit(project / "positions/3.toml", "Höhe", "Hö\u200bhe")
    show(project)
    tab.click('[data-tick-position="3"]')
    with tab.expect_download() as download:
        tab.click("#save")
    download.value.save_as(tmp_path / "review.json")
    show(project, "elsewhere.html")
    tab.set_input_files("#file", project / "project.toml")
    expect(tab.locator("#message")).to_contain_text("keine Prüfdatei")
    tab.set_input_files("#file", tmp_path / "review.json")
    expect(tab.locator("#progress")).to_have_text("Geprüft: 3 von 17")


def test_every_step_of_a_beam_can_be_reached(make_project, tab, show):
    beam = """
    type = "beam"
    spans = ["4 m", "5 m"]
    loads = [{ kind = "line", value = "400 kg/m" }, { kind = "line", value = "200 kg/m", action = "imposed" }]
    section = { material = "Flußeisen", choose = "I" }
    """
    (position,) = show(make_project(beam))["positions"]
    recorded = {item["id"] for key in ("steps", "checks", "controls") for item in position[key]}
    assert ids(tab, "[data-id]") == recorded
    hidden = min(ids(tab, "details [data-id]") - ids(tab, ".position [data-id]"))
    tab.evaluate("id => jumpTo(id)", hidden)
    expect(tab.locator("main .chosen")).to_be_in_viewport()


def test_the_page_needs_no_network_and_text_stays_text(project, tab, show, edit):
    markup = "</script><img src=x.png id=made> {{ 1 }} & ⟨a<b⟩"
    for word in ("Balken", "Streckenlast", "Biegung"):
        edit(project / "positions/1.toml", word, markup)
    edit(project / "project.toml", 'Probe"', f'{markup}"\npreface = "{markup} ![](x.png)"')
    edit(project / "positions/3.toml", "steps = [", 'steps = [{ image = "a.png" },')
    Image.new("RGB", (30, 20)).save(project / "a.png")
    requests = []
    tab.on("request", lambda request: request.url.startswith("data:") or requests.append(request.url))
    show(project)
    tab.click("#overview tbody [data-step]")
    expect(tab.locator("#name")).to_contain_text("</script><img src=x.png id=made>")
    assert tab.locator("#made").count() == 0
    assert tab.eval_on_selector_all("img", "all => all.map(each => each.naturalWidth)") == [30]
    assert requests == [tab.url]


def test_a_renamed_check_keeps_its_tick(project, tab, show, edit):
    show(project)
    tab.check('[data-id="1.check:Biegung"] input')
    edit(project / "positions/1.toml", "Biegung", "Spannung")
    show(project)
    assert ids(tab, ".ticked") == {"1.check:Spannung"}


JOIST = """
type = "beam"
spans = ["4 m"]
loads = [
  { kind = "line", value = "2 kN/m", action = "permanent" },
  { kind = "line", value = "1 kN/m", action = "imposed", category = "A" },
]
section = { material = "C24", profile = "12/24" }
"""


def test_a_short_position_unfolds_to_all_its_steps(make_project, tab, show):
    (position,) = show(make_project(JOIST, rules="eurocode", units="kN-m"))["positions"]
    short, unfolded = ids(tab, "article > .position [data-id]"), ids(tab, ".unfolded [data-id]")
    recorded = {item["id"] for key in ("steps", "checks", "controls") for item in position[key]}
    assert short < recorded and unfolded | ids(tab, ".further [data-id]") == recorded
    expect(tab.locator(".unfolded .sheet")).to_be_hidden()
    tab.evaluate("id => jumpTo(id)", min(unfolded - short))
    expect(tab.locator(".unfolded .chosen").first).to_be_in_viewport()
    tab.locator('.unfolded [data-id="1.check:Biegung"] input').check()
    expect(tab.locator('article > .position [data-id="1.check:Biegung"] input')).to_be_checked()


def test_the_page_works_at_phone_width(make_project, tab, show):
    taking = 'type = "calculation"\nsteps = [{ symbol = "N", ref = "1.A" }]'
    tab.set_viewport_size({"width": 360, "height": 700})
    show(make_project(JOIST, taking, rules="eurocode", units="kN-m"))
    tab.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
    tab.fill("#reviewer", "Prüfstelle")
    tab.click("#overview tbody a >> nth=0")
    tab.locator('[data-id="1.check:Biegung"]').first.click(position={"x": 5, "y": 3})
    tab.check("#tick")
    tab.fill("#remark", "Auflager?")
    expect(tab.locator("#progress")).to_contain_text("Geprüft: 1 von")
    edges = tab.eval_on_selector_all(
        "#bar > *, #panel, .sheet, table, svg, input.tick",
        "all => all.map((each) => each.getBoundingClientRect()).flatMap((box) => [box.left, box.right])",
    )
    assert min(edges) >= 0 and max(edges) <= 360 >= tab.evaluate("document.documentElement.scrollWidth")
