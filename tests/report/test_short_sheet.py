"""The short sheet leaves out only what nobody needs to follow it."""

import pytest

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.canvas import WIDTH, Canvas
from calcdoc.chain.formulas.nodes import if_
from calcdoc.chain.recording import position_record
from calcdoc.report.choice import chosen_blocks
from calcdoc.report.fonts import text_width
from calcdoc.report.html import position_html
from calcdoc.report.short.blocks import short_blocks
from calcdoc.report.short.citations import in_short, main_work
from calcdoc.report.verdicts import summary
from tests.report.reading import short_views, used_and_defined


@pytest.fixture
def calc():
    return Calculation("1", "Probe", "kN-m")


def short(calc, type="beam"):
    return {**position_record(calc, type=type, rules="eurocode"), "detail": "short"}


def chosen(calc, detail="short", **options):
    blocks = chosen_blocks(short(calc), detail, **options)
    return [block.get("id", block.get("text", block["type"])).removeprefix("1.") for block in blocks]


def text_of(view):
    text = "".join(run.text for picture in view["pictures"] for run in picture.runs)
    return text.replace("\u00a0", " ").replace("\u202f", " ")


def page(position, **options):
    return position_html(position, **options).striptags().replace("\u00a0", " ")


def test_a_detailed_step_prints_only_if_a_printed_formula_needs_it(calc):
    with calc.detailed():
        b = calc.given("b", "2 m")
        A = calc.step("A", b * b)
        calc.step("U", 4 * b)
        calc.text("lang")
    with calc.brief():
        calc.text("kurz")
    calc.step("V", A * b)
    assert chosen(calc) == ["b", "A", "kurz", "V"]
    assert chosen(calc, "full") == ["b", "A", "U", "lang", "V"]


def test_a_hidden_step_whose_table_is_left_out_is_written_before_its_first_use(calc):
    with calc.hidden():
        b = calc.given("b", "2 m")
        A = calc.step("A", b * b)
    with calc.detailed():
        calc.table(["b", "A"], [[b, A]], "Werte")
    calc.text("dann")
    calc.step("V", 2 * A)
    assert chosen(calc) == ["dann", "b", "A", "V"]
    assert chosen(calc, "full") == ["table", "dann", "V"]
    assert "Tabelle „Werte“" in page(position_record(calc))


def test_a_cell_of_a_printed_table_is_an_origin(calc):
    with calc.detailed():
        A = calc.step("A", calc.given("b", "2 m") ** 2)
    with calc.brief():
        calc.table(["A"], [[A]])
    calc.step("V", 2 * A)
    assert chosen(calc) == ["table", "V"]
    used, defined = used_and_defined(short(calc))
    assert "1.A" in used <= defined


def test_a_table_of_results_further_down_is_no_origin(calc):
    with calc.detailed():
        A = calc.step("A", calc.given("b", "2 m") ** 2)
    calc.step("V", 2 * A)
    calc.table(["A"], [[A]])
    assert chosen(calc) == ["b", "A", "V", "table"]


def test_general_factors_print_only_where_no_preface_has_them(calc):
    with calc.general():
        gamma = calc.lookup("gamma", 1.5, source="Norm")
        calc.unchecked("Brand", "Nicht untersucht.")
    calc.step("F_d", gamma * calc.given("F", "1 kN"))
    assert chosen(calc) == ["F", "F_d"]
    assert chosen(calc, with_general=True) == ["gamma", "note", "F", "F_d"]
    calc.unchecked("Anker", "Sie stehen im Plan.")
    assert "Nicht nachgewiesen: Brand; Anker. Gründe siehe Vorbemerkungen." in page(short(calc))


@pytest.mark.parametrize("mark", ["detailed", "hidden", "general"])
def test_no_mark_hides_a_failure_a_governing_check_or_a_warning(calc, mark):
    a = calc.given("a", "1 m")
    with getattr(calc, mark)():
        calc.check("gering", a <= 4 * a)
        calc.check("knapp daneben", 1.1 * a <= a)
        calc.check("weit daneben", 2 * a <= a)
        with calc.serviceability():
            calc.check("Gebrauch", a <= 2 * a)
        calc.note("Last", "Sie ist ungewöhnlich groß.", "warning")
    checks = {name.removeprefix("check:") for name in chosen(calc) if name.startswith("check:")}
    assert checks - {"gering"} == {"knapp daneben", "weit daneben", "Gebrauch"}
    assert "Tragfähigkeit 2,00 · Gebrauchstauglichkeit 0,50" in page(short(calc))
    assert page(short(calc)).count("Sie ist ungewöhnlich groß.") == 1


@pytest.mark.parametrize("detail", ["short", "full"])
def test_a_warning_stands_under_the_title(calc, detail):
    calc.heading("Rechnung")
    calc.given("a", "1 m")
    calc.note("Last", "Sie ist ungewöhnlich groß.", "warning")
    text = page({**short(calc), "detail": detail})
    assert text.index("Achtung, Last") < text.index("Rechnung")


@pytest.mark.parametrize("detail", ["short", "full"])
def test_a_failing_position_shows_no_utilisation_below_one(calc, detail):
    a = calc.given("a", "1 m")
    calc.check("Länge", a <= 2 * a)
    calc.fail("Niete", "Sie finden keinen Platz.")
    position = {**short(calc), "detail": detail, "utilisation": 0.5}
    assert (summary(position)["utilisation"], summary(position)["share"]) == ("", None)
    assert "0,50" not in page(position).partition("Nicht erfüllt")[0]


@pytest.mark.parametrize("detail", ["short", "full"])
def test_an_open_point_that_another_position_closes(calc, detail):
    calc.unchecked("Fußplatte", "Nicht Gegenstand dieser Position.")
    calc.notes[0]["checked_in"] = "7.1"
    position = {**short(calc), "detail": detail}
    assert "Fußplatte: nachgewiesen in Pos. 7.1." in page(position)
    assert "icht nachgewiesen" not in page(position) and summary(position)["unchecked"] == []


def test_a_check_shares_its_line_with_the_step_that_leads_to_it(calc):
    F, A = calc.given("F", "30 kN"), calc.given("A", "20 cm²")
    sigma = calc.step("sigma", F / A, unit="kN/cm²", source="DIN EN 1993-1-1:2010-12, Gl. 6.6")
    calc.check("Zug", sigma <= calc.given("f", "2 kN/cm²", unit="kN/cm²"))
    values, line = short_views(short(calc))
    assert text_of(values) == "F = 30 kN;A = 20 cm²;f = 2 kN/cm²"
    assert text_of(line) == (
        "(1)Zugσ = FA = 30 kN20 cm² = 1,50 kN/cm² ≤ f = 2 kN/cm²EN 1993-1-1, Gl. 6.60,75"
    )


def test_a_shared_line_has_the_digits_that_decide_the_check(calc):
    sigma = calc.step("sigma", calc.given("F", "60,004 kN") / calc.given("A", "1 cm²"), unit="kN/cm²")
    calc.check("Zug", sigma <= calc.given("f", "60 kN/cm²", unit="kN/cm²"))
    assert "60,004 kN/cm² > f = 60 kN/cm²" in text_of(short_views(short(calc))[-1])


def test_look_ups_share_a_row_and_keep_their_sources(calc):
    for symbol in "abcde":
        calc.lookup(symbol, "1 m", "Beiwert, Linie b", source=f"DIN EN 338:2016-07, Tab. {symbol}")
    (grid,) = short_views(short(calc))
    assert grid["pictures"][0].height < 18
    assert "EN 338, Tab. a: a (Linie b); Tab. b: b (Linie b)" in text_of(grid)


def test_the_sketch_stands_beside_the_table_and_an_empty_heading_goes(calc):
    canvas = Canvas("System", centred=True)
    canvas.rectangle((0, 0), 70, 30)
    calc.heading("System")
    calc.figure(canvas)
    calc.table(["Last", "Wert"], [["Dielen", "0,14"]])
    calc.heading("Einzelheiten")
    with calc.detailed():
        calc.given("a", "1 m")
    assert [view["type"] for view in short_blocks(short(calc))["body"]] == ["heading", "columns"]


@pytest.mark.parametrize("type", ["beam", "calculation"])
def test_long_labels_sources_and_formulas_keep_to_the_page(calc, type):
    long = "Donaudampfschifffahrtsgesellschaft und noch mehr " * 6
    terms = [calc.given(f"P_{n}", f"{n + 1},25 kN", long, source=long) for n in range(30)]
    for n in range(5):
        calc.lookup(f"k_{n}", 1, long, source=long)
    calc.check(long, calc.step("S", sum(terms) / 3, long, source=long) <= terms[0], source=long)
    calc.step("T", terms[0] * 2, long, source=long)
    pictures = [picture for view in short_views(short(calc, type)) for picture in view["pictures"]]
    runs = [run for picture in pictures for run in picture.runs]
    assert max(run.x + text_width(run.text, run.size, run.italic, run.bold) for run in runs) <= WIDTH + 0.01
    assert {picture.zoom for picture in pictures} == {1.0}


def test_the_review_page_can_unfold_all_steps(calc):
    with calc.detailed():
        calc.given("a", "1 m", "Nebensache")
    assert "Nebensache" not in page(short(calc))
    assert "Nebensache" in page(short(calc), unfolded=True)


def test_a_clause_drops_the_work_that_its_heading_names():
    sources = [
        "DIN EN 1995-1-1:2010-12, Gl. 6.11",
        "DIN EN 1995-1-1/NA:2013-08, zu 7.2(2)",
        "DIN EN 1990:2010-12, Gl. 6.10; Warth 1900, § 7",
    ]
    main = main_work(sources)
    assert main == "DIN EN 1995-1-1"
    assert [in_short([source], main).replace("\u00a0", " ") for source in sources] == [
        "Gl. 6.11",
        "NA zu 7.2(2)",
        "EN 1990, Gl. 6.10; Warth 1900, § 7",
    ]


def test_a_reason_is_not_repeated_from_the_line_before(calc):
    a = calc.given("a", "2 m")
    for symbol in "bc":
        calc.step(symbol, if_(a > a / 2, a * a, a / a * a * a))
    assert ["da" in text_of(view) for view in short_views(short(calc))[1:]] == [True, False]
    assert page({**short(calc), "detail": "full"}).count("daa") == 2


def test_a_second_name_for_a_given_stands_in_the_row_of_values(calc):
    l = calc.given("l", "3 m", "Länge")
    calc.step("A", calc.step("L_cr", l, "Knicklänge") * l)
    values, formula = map(text_of, short_blocks(short(calc))["body"])
    assert "Länge" in values and "Lcr = l = 3" in values
    assert formula.startswith("(1)")
