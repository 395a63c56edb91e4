"""The whole PDF: its order, what it says, and that it is archival."""

import re

import pytest
from PIL import Image

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.chain.record_file import record_json
from calcdoc.chain.recording import lone_record, position_record, project_record
from calcdoc.project.compute import compute
from calcdoc.report.pdf import Attachment, render_pdf
from calcdoc.report.sheets import Cover, Stamp
from tests.printed import archival

BEAM = """
    type = "beam"
    spans = ["5,00 m"]
    loads = [{ kind = "line", value = "400 kg/m" }, { kind = "point", ref = "1.A", at = "3 m" }]
    [section]
    material = "Nadelholz"
    choose = "Kantholz"
    self_weight = false
    [stated]
    A = "1296 kg"
"""
SETTINGS = """
    number = "P-7"
    date = "20.12.2026"
    client = "Łódź Şişli Αθήνα Жильё"
    logo = "logo.png"
    plans = [{ image = "plan.jpg", label = "Grundriss" }]
    preface = "Ein **Vorwort** mit <b>Marken</b> & ![Skizze](https://example.invalid/a.png)"
"""


def test_the_whole_document(make_project, printed, sum_of):
    folder = make_project(sum_of(250), BEAM, settings=SETTINGS)
    Image.new("RGBA", (40, 20), (0, 0, 90, 128)).save(folder / "logo.png")
    Image.new("CMYK", (400, 300)).save(folder / "plan.jpg")
    report = printed(folder)

    assert archival(report.data) is True
    assert list(dict.fromkeys(label.split("-")[0] for label in report.labels)) == list("TIVPÜL12MS")
    with report.pdf.open_outline() as outline:
        assert outline.root[7].title == "Pos. 2 Position 2"
        assert "Auflagerkräfte" in [item.title for item in outline.root[7].children]
    assert "Łódź Şişli Αθήνα Жильё" in report.pages["T-1"]
    assert "Alle geführten Nachweise sind erfüllt" in report.pages["T-1"]
    assert "mit <b>Marken</b> & [Bild nicht eingebunden: Skizze]" in report.pages["V-1"]
    assert "Warth 1900: Die Konstruktionen in Holz" in report.pages["V-1"]
    assert "nicht nachgewiesen: Auflagerpressung; Durchbiegung" in report.pages["Ü-1"]
    assert report.links("2-1") == ["1-1"] and report.links("Ü-1") == ["1-1", "2-1"]
    assert "Stand 20.12.2026 · Index 0" in report.pages["2-1"]
    # 400 · 5/2 + 500 · 2/5 = 1200, and 1296 is 8 % more.
    assert "1 296 kg 1 200 kg +8,0 %" in report.text
    fonts = {font.objgen: font for page in report.pdf.pages for font in page.Resources.Font.values()}
    assert all("+calcdoc-text" in str(font.BaseFont) for font in fonts.values())
    assert len(fonts) < 8, "the sets share their fonts"


def test_a_failing_check_is_named_on_the_first_page(make_project, printed, sum_of):
    report = printed(make_project(sum_of(), sum_of(251)))
    assert "Nicht alle Nachweise sind erfüllt" in report.pages["T-1"]
    assert "Pos. 2, Position 2: Zug ( η = 1,01)" in report.pages["T-1"]
    assert "nicht erfüllt" in report.pages["2-1"] and "nicht erfüllt" not in report.pages["1-1"]
    assert "Stand" not in report.text and "/CreationDate" not in report.pdf.docinfo


def test_the_contents_of_sixty_positions_match_their_pages(printed):
    positions = []
    for number in range(1, 61):
        calc = Calculation("I" if number == 60 else str(number), f"Träger {number}")
        for index in range(60 if number % 20 == 7 else 1):
            calc.given(f"a_{index}", "1 m")
        positions.append(position_record(calc))
    report = printed(render_pdf(project_record(lone_record(calc)["project"], positions, {})))

    own = [label for label in report.labels if label.startswith("I0-")]
    contents = " ".join(report.pages[label] for label in own)
    targets = {target for label in own for target in report.links(label)}
    assert len(set(report.labels)) == len(report.labels)
    assert "7-2" in report.labels
    for position in positions:
        name, title = position["id"], position["title"]
        sheets = [label for label in report.labels if label.startswith(f"{name}-")]
        assert (f"{sheets[0]} bis {sheets[-1]}" if sheets[1:] else sheets[0]) in contents
        assert title in contents and f"Pos. {name} {title}" in report.pages[sheets[0]]
        assert sheets[0] in targets
        for count, label in enumerate(sheets, 1):
            assert re.search(rf"\b{name}- ?{count} von {len(sheets)}\b", report.pages[label])


def test_a_table_of_120_rows_repeats_its_head(printed):
    calc = Calculation("1", "Probe")
    calc.table(["Feld", "Bemerkung"], [[n, f"Zeile {n}."] for n in range(120)], "Stabkräfte")
    report = printed(render_pdf(lone_record(calc), only=["1"]))
    assert len(report.pages) == 3
    assert all(page.count("Feld Bemerkung") == 1 for page in report.pages.values())
    assert re.findall(r"Zeile (\d+)\.", report.text) == [str(n) for n in range(120)]


def test_a_label_longer_than_a_page_loses_no_word(printed):
    calc = Calculation("1", "Probe")
    calc.step("b", 2 * calc.given("a", "1 m"), " ".join(f"Wort{n}" for n in range(900)))
    report = printed(render_pdf(lone_record(calc), only=["1"]))
    assert len(report.pages) > 1
    assert re.findall(r"Wort(\d+)", report.text) == [str(n) for n in range(900)]


def test_sheets_depend_on_neither_other_positions_nor_line_numbers(make_project, printed, sum_of):
    stamps = {"1": Stamp(0, "2026-01-05")}
    before = printed(make_project(sum_of(), sum_of()), stamps=stamps, only=["1", "2"])
    later = make_project(
        "# a comment\n" + sum_of(), sum_of(120), settings='date = "1.3.2026"\nauthor = "Büro"'
    )
    after = printed(later, stamps=stamps, stamp=Stamp(1, "2026-03-01"), only=["1", "2"])
    assert after.page("1-1").Contents.read_bytes() == before.page("1-1").Contents.read_bytes()
    assert "Stand 05.01.2026 · Index 0" in after.pages["1-1"]
    assert "Stand 01.03.2026 · Index 1" in after.pages["2-1"]
    checksums = [re.search("Prüfsumme (.{9})", report.pages["2-1"])[1] for report in (before, after)]
    assert checksums[0] != checksums[1]


def test_a_subset_behind_a_cover_with_attachments(make_project, printed, sum_of):
    record = compute(make_project(sum_of(), sum_of()))
    cover = Cover("sheet.html", "Nachtrag", "N", {}, parts=("overview",))
    attached = Attachment("inputs/record.json", record_json(record).encode(), "application/json")
    report = printed(render_pdf(record, cover=cover, only=["2"], attachments=[attached]))
    assert report.labels == ["N-1", "Ü-1", "2-1"]
    assert report.links("Ü-1") == ["2-1"]
    assert report.pdf.attachments[attached.name].get_file().read_bytes() == attached.data
    assert archival(report.data, "3b") is True


def test_a_character_that_no_font_has_is_reported_where_it_stands(make_project, printed, sum_of):
    folder = make_project(sum_of().replace("Summe", "合计"), settings='site = "東"')
    with pytest.raises(InputError) as refusal:
        printed(folder)
    assert [str(problem.origin) for problem in refusal.value.problems] == [
        "project.toml:5: site",
        "positions/1.toml:7: label",
    ]
    assert "U+6771" in str(refusal.value)


def test_such_a_character_is_also_found_where_markdown_spells_it(make_project, printed, sum_of):
    with pytest.raises(InputError, match=r"U\+6771"):
        printed(make_project('note = "&#x6771;"\n' + sum_of()), only=["1"])


def test_an_image_that_cannot_be_drawn_is_not_left_out_in_silence(make_project, printed):
    folder = make_project('type = "calculation"\nsteps = [{ image = "plan.svg" }]')
    broken = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><text rotate="x">a</text></svg>'
    (folder / "plan.svg").write_text(broken, encoding="utf-8")
    with pytest.raises(InputError, match=r"plan\.svg: the image cannot be drawn"):
        printed(folder, only=["1"])
