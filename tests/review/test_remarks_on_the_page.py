"""Several reviewers and tabs, in headless Chromium."""

import pytest
from playwright.sync_api import expect

CHECK = '[data-id="1.check:Biegung"]'
BEAM = """
type = "beam"
spans = ["5 m"]
loads = [
  { kind = "point", value = "1 t", at = "2 m" },
  { kind = "point", value = "2 t", at = "4 m" },
]
"""


def write(tab, reviewer, step, text):
    tab.fill("#reviewer", reviewer)
    tab.evaluate("id => jumpTo(id)", step)
    tab.fill("#remark", text)


def save(tab, project):
    with tab.expect_download() as download:
        tab.click("#save")
    download.value.save_as(project / download.value.suggested_filename)


def test_a_remark_stays_open_and_its_writers_until_the_writer_closes_it(project, tab, show, run):
    show(project)
    write(tab, "A", "1.check:Biegung", "nicht freigeben")
    save(tab, project)
    show(project, "second.html")
    tab.fill("#reviewer", "B")
    tab.check(f"{CHECK} input")
    card = tab.locator("#remarks .remark-card")
    expect(card).to_contain_text("nicht freigeben (A, ")
    expect(card.get_by_text("Erledigt", exact=True)).to_have_count(0)
    card.get_by_label("Antwort").fill("Querschnitt ist größer")
    card.get_by_label("Antwort").press("Enter")
    save(tab, project)
    assert "(open) on 1.check:Biegung by A: nicht freigeben\n  Answer by B: Quer" in run("check", project).out

    show(project)
    expect(tab.locator(f"{CHECK}.ticked.remarked input")).not_to_be_checked()
    card.get_by_text("Erledigt", exact=True).click()
    save(tab, project)
    assert sorted(file.name for file in project.glob("review*")) == ["review-A.json", "review-B.json"]
    assert "Remark" not in run("check", project).out
    assert "Remark 1 (closed)" in run("remarks", project).out


def test_two_tabs_keep_each_others_marks(project, tab, show):
    show(project)
    other = tab.context.new_page()
    other.goto(tab.url)
    write(tab, "A", "1.l", "aus dem ersten")
    tab.check('[data-id="1.p"] input')
    write(other, "A", "2.a", "aus dem zweiten")
    other.check('[data-id="3.h"] input')
    expect(tab.locator("#progress")).to_have_text("Geprüft: 2 von 17")
    other.close()
    tab.reload()
    expect(tab.locator("#remarks .words")).to_contain_text(["aus dem ersten", "aus dem zweiten"])
    expect(tab.locator("#progress")).to_have_text("Geprüft: 2 von 17")


@pytest.mark.parametrize("inserted", ["3 t", "1 t"])
def test_a_remark_follows_its_load_when_another_is_put_above(make_project, tab, show, edit, run, inserted):
    project = make_project(BEAM)
    show(project)
    write(tab, "A", "1.P_1", "Woher?")
    save(tab, project)
    edit(project / "positions/1.toml", "[\n", f'[\n{{ kind = "point", value = "{inserted}", at = "1 m" }},\n')
    show(project)
    expect(tab.locator("#remarks [data-step]")).to_have_attribute("data-step", "1.P_2")
    expect(tab.locator("#remarks .flag")).to_contain_text("anderem Namen. Geschrieben zu: P_1 = 1")
    assert "on 1.P_2 by A: Woher?\n  written about P_1 = 1 000 kg" in run("check", project).out


def test_a_changed_subject_is_flagged_and_the_remark_is_not_typed_over(project, tab, show, edit):
    show(project)
    write(tab, "A", "1.p", "zu klein")
    edit(project / "positions/1.toml", "400 kg/m", "420 kg/m")
    show(project)
    expect(tab.locator("#remarks .flag")).to_contain_text("geändert. Geschrieben zu: p = 400")
    write(tab, "A", "1.p", "immer noch")
    expect(tab.locator("#remarks .words")).to_contain_text(["zu klein", "immer noch"])


def test_marks_made_before_the_name_was_typed_get_the_name(project, tab, show):
    show(project)
    write(tab, "", "1.l", "Maß?")
    tab.check("#tick")
    tab.fill("#reviewer", "A")
    tab.press("#reviewer", "Tab")
    expect(tab.locator("#remarks .words")).to_contain_text("Maß? (A, ")
    expect(tab.locator("#ticked-by")).to_contain_text("(A, ")
    expect(tab.locator("#tick")).to_be_checked()


def test_the_page_prints_the_remarks_alone(project, tab, show):
    show(project)
    write(tab, "A", "2.a", "Maß?")
    tab.evaluate("() => { window.print = () => {}; }")
    tab.click("#print-report")
    tab.emulate_media(media="print")
    text = tab.inner_text("body")
    assert "Prüfbericht" in text and "Pos. 2 · Prüfsumme" in text and "Maß? (A" in text
    assert "Streckenlast" not in text and "Antworten" not in text


def test_an_unsent_answer_survives_a_reload_and_is_named_on_saving(project, tab, show):
    show(project)
    write(tab, "A", "1.l", "Stützweite?")
    answer = tab.locator("#remarks .remark-card").get_by_label("Antwort")
    answer.fill("Siehe Aufmaß")
    tab.reload()
    expect(answer).to_have_value("Siehe Aufmaß")
    save(tab, project)
    expect(tab.locator("#message")).to_contain_text("Antwort zu Nr. 1")
    answer.press("Enter")
    tab.reload()
    expect(answer).to_have_value("")
    expect(tab.locator("#remarks .answer")).to_contain_text("Siehe Aufmaß")
