"""The parts around the positions, and how sets of sheets end and are kept."""

import pytest
from PIL import Image

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.recording import lone_record, position_record, project_record
from calcdoc.project.compute import compute
from calcdoc.report.load_path import load_path_pictures
from calcdoc.report.load_path_table import load_path_stops
from calcdoc.report.materials import materials_table
from calcdoc.report.overview import overview_row
from calcdoc.report.pdf import render_pdf
from calcdoc.report.preface import preface_context
from calcdoc.storage.page_checksums import page_list
from tests.printed import archival

BEAM = 'type = "beam"\nspans = ["4 m"]\nloads = [{ kind = "line", value = "400 kg/m" }%s]\n'


def record_of(*calcs, detail="full"):
    positions = [position_record(calc) | {"detail": detail} for calc in calcs]
    return project_record(lone_record(calcs[0])["project"], positions, {})


def test_the_head_has_office_and_chapter_and_the_contents_follow_the_author(make_project, printed, sum_of):
    settings = """
        chapters = [{ title = "Dach", positions = [3, "1"] }]
        office = { name = "(Büro)", address = "(Straße)\\n(Ort)", logo = "logo.png" }
    """
    folder = make_project(sum_of(), sum_of(), sum_of(), settings=settings)
    Image.new("RGB", (20, 20), "red").save(folder / "logo.png")
    report = printed(folder)
    assert report.labels[4:7] == ["3-1", "1-1", "2-1"]
    assert all("(Büro) (Straße), (Ort)" in report.pages[label] for label in report.labels[1:])
    assert ["Kapitel Dach" in report.pages[label] for label in ("3-1", "2-1")] == [True, False]
    assert "Dach" in report.pages["I-1"] and "Weitere Positionen" in report.pages["Ü-1"]
    assert report.area_of("2-1", "red")[3] < 22 and archival(report.data) is True


def test_one_list_of_open_points(make_project, printed, run, sum_of):
    own = 'unchecked = [{ name = "Sog", reason = "Folgt." }, { name = "Anker" }]\n'
    folder = make_project(
        own + 'checked_in = { Anker = "3" }' + sum_of(), own.replace("Folgt", "Entfällt") + sum_of(), sum_of()
    )
    report, out = printed(folder), run("check", folder).out
    assert "Pos. 1, 2: not checked: Sog\nPos. 2: not checked: Anker\n" in out
    assert (
        "Sog (Pos. 1, 2). Pos. 1: Folgt. Pos. 2: Entfällt." in report.pages["V-1"]
        and "Anker (Pos. 2)" in report.pages["V-1"]
    )
    assert "In Pos. 3: Anker (Pos. 1)." in report.pages["V-1"]
    assert "nachgewiesen: Sog 2 " in report.pages["Ü-1"] and "nachgewiesen: Sog; Anker" in report.pages["Ü-1"]


def test_a_warning_and_a_failure_below_one_cannot_be_overlooked(printed, capsys):
    from calcdoc.commands.check import say_verdicts

    calc = Calculation("1", "Probe")
    calc.check("Zug", calc.given("a", "37 kg") <= calc.given("b", "100 kg"))
    calc.note("Kleine Last", "Einheit prüfen.", "warning")
    record = record_of(calc)
    report = printed(render_pdf(record))
    assert (
        "Warnung: Kleine Last" in report.pages["Ü-1"] and "Warnungen stehen bei Pos. 1" in report.pages["T-1"]
    )
    record["positions"][0]["ok"] = False
    say_verdicts(record)
    out = capsys.readouterr().out
    assert "FAILS, WARNING" in out and "Einheit prüfen." in out and "0,37" not in out
    assert overview_row(record["positions"][0])["utilisation"] == ""


def test_the_load_path_marks_what_nobody_takes_and_cuts_no_title(make_project):
    title = "Holzbalkendecke über dem Obergeschoss mit Einschub und Grundstücksentwässerungsanlagenträgerrost"
    taker = BEAM % ', { kind = "point", ref = "1.A", at = "1 m" }'
    stops = load_path_stops(compute(make_project(f'title = "{title}"\n' + BEAM % "", taker))["positions"])
    assert [stop["untaken"] for stop in stops] == [["B"], ["A", "B"]]
    text = "".join(run.text for run in load_path_pictures(stops)[0].runs).replace(" ", "").replace("-", "")
    assert title.replace(" ", "") in text and "offen:A,B" in text


def test_a_reaction_with_a_reason_is_not_open(make_project, run):
    giver = BEAM % "" + 'not_passed_on = { B = "wie A" }\n'
    taker = BEAM % ', { kind = "point", ref = "1.A", at = "1 m" }'
    positions = compute(make_project(giver, taker))["positions"]
    first, _ = load_path_stops(positions)
    assert (first["untaken"], first["explained"]) == ([], [["B", "wie A"]])
    assert positions[0]["body"][-1]["note"]["name"] == "⟨B⟩ nicht weitergeleitet"
    for wrong, message in (('M_max = "x"', "has no reaction"), ('B = " "', "the reason is missing")):
        assert message in run("check", make_project(giver.replace('B = "wie A"', wrong))).err


def test_the_warning_of_uplift_ends_with_the_check_of_the_anchor(make_project):
    lifted = BEAM % ', { kind = "point", value = "2 t", at = "6 m" }' + 'overhang_right = "2 m"\n'
    kinds = []
    for closing in ("", 'checked_in = { Verankerung = "2" }\n'):
        notes = compute(make_project(lifted + closing, BEAM % ""))["positions"][0]["notes"]
        kinds += [note["kind"] for note in notes if note["name"] == "Abhebende Kraft"]
    assert kinds == ["warning", "assumed"]


def test_materials_come_with_masses_and_sums():
    first, second = Calculation("1", "a"), Calculation("2", "b")
    # IPE 200 has 28,5 cm², and so 22,37 kg/m at 7850 kg/m³.
    first.list_material("IPE 200", "S235", 2, 4.0, 8 * 28.5e-4 * 78_500)
    first.list_material("I 20", "Flußeisen", 1, 3.0, 100 * 9.80665, existing=True)
    second.list_material("IPE 200", "S235", 1, 2.0, 2 * 28.5e-4 * 78_500)
    table = materials_table(record_of(first, second)["positions"])
    assert [[cell["text"] for cell in row][1:] for row in table["rows"]] == [
        ["IPE 200", "S235", "2", "4,000", "8,00", "179,0"],
        ["IPE 200", "S235", "1", "2,000", "2,00", "44,7"],
        ["zusammen IPE 200", "", "3", "", "10,00", "223,7"],
        ["Summe", "S235", "", "", "", "223,7"],
        ["I 20 (Bestand)", "Flußeisen", "1", "3,000", "3,00", "100,0"],
    ]


def test_materials_say_nothing_twice_and_have_no_empty_sum():
    calc = Calculation("1", "a")
    calc.list_material("Anker", "Stahl", 2)
    calc.list_material("Sparren (Bestand)", "Nadelholz", existing=True)
    rows = materials_table(record_of(calc)["positions"])["rows"]
    assert [row[1]["text"] for row in rows] == ["Anker", "Sparren (Bestand)"]


def test_what_is_general_stands_once_in_front(printed):
    calcs = [Calculation(name, "Probe") for name in "12"]
    for calc in calcs:
        with calc.general():
            calc.given("gamma_X", "1,37", "Beiwert für alle")
            calc.note("Modell", "Gelenkige Lager.")
    report = printed(render_pdf(record_of(*calcs, detail="short")))
    for words in ("Beiwert für alle", "Gelenkige Lager."):
        assert report.text.count(words) == report.pages["V-1"].count(words) == 1
    assert not any(preface_context(record_of(*calcs))["general"].values())


@pytest.mark.parametrize("own_preface", [False, True])
def test_the_projects_values_print_once(make_project, printed, own_preface):
    position = 'type = "beam"\nspans = ["=l_w + 20 cm"]\nloads = [{ kind = "line", value = "400 kg/m" }]'
    folder = make_project(position, settings='[values]\nl_w = "4,26 m"\nl_x = "7,77 m"')
    if own_preface:
        (folder / "templates").mkdir()
        (folder / "templates/preface.html").write_text('{% extends "sheet.html" %}')
    report, where = printed(folder), "Werte-1" if own_preface else "V-1"
    assert report.text.count("7,77") == report.pages[where].count("7,77") == 1
    assert where in report.links("1-1") and "Werte" not in report.pages["Ü-1"]


def test_no_set_ends_on_a_page_of_a_few_lines(printed):
    def lines_by_page(count):
        calc = Calculation("1", "Probe")
        for _ in range(count):
            calc.text("Zeile")
        return [
            page.count("Zeile") for page in printed(render_pdf(lone_record(calc), only=["1"])).pages.values()
        ]

    fitting = lines_by_page(70)[0]
    assert min(lines_by_page(fitting + 1)) > 7 and min(lines_by_page(fitting + 4)) > 7


def test_a_position_keeps_the_pages_of_an_earlier_pdf(make_project, printed):
    positions = BEAM % "", BEAM % ', { kind = "point", ref = "1.A", at = "1 m" }'
    before = printed(make_project(*positions))
    after = printed(make_project(*positions, settings='number = "neu"'), kept={"2": before.data})

    def pages(report):
        return [line for line in page_list(report.data).decode().splitlines() if "  2-" in line]

    assert pages(after) == pages(before) and "neu" in after.pages["1-1"]
    assert after.links("2-1") == before.links("2-1") == ["1-1"]
    titles = [[item.title for item in report.pdf.open_outline().root] for report in (before, after)]
    assert titles[0] == titles[1] and archival(after.data) is True


def test_equal_bytes_without_harfbuzz_subset(monkeypatch):
    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    made = []
    for now in (3_900_000_000, 3_900_000_100):
        monkeypatch.setattr("fontTools.ttLib.tables._h_e_a_d.timestampNow", lambda now=now: now)
        made.append(render_pdf(lone_record(Calculation("1", "Probe")), only=["1"]))
    assert made[0] == made[1]


def test_build_overrides_the_detail(make_project, run, sum_of):
    folder = make_project('detail = "short"' + sum_of())
    assert run("build", folder, "--detail", "full").status == 0
    assert '"detail": "short"' not in (folder / "build/record.json").read_text(encoding="utf-8").replace(
        '":"', '": "'
    )
    assert 'Did you mean "full"' in run("build", folder, "--detail", "ful").err
