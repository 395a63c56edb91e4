import re
from itertools import combinations
from typing import get_args

import pikepdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.canvas import Canvas, Style
from calcdoc.chain.recording import lone_record
from calcdoc.report.drawing import PENS, draw
from calcdoc.report.fonts import text_width
from calcdoc.report.load_path import load_path_pictures
from calcdoc.report.pdf import render_pdf


def ink(run):
    return run.x, run.y - 0.68 * run.size, run.x + text_width(run.text, run.size, run.italic, run.bold), run.y


def overlapping(picture):
    return [
        (first.text, second.text)
        for first, second in combinations(picture.runs, 2)
        for (a, b, c, d), (e, f, g, h) in [(ink(first), ink(second))]
        if a < g - 0.01 and e < c - 0.01 and b < h and f < d
    ]


def sheet_with(canvas):
    calc = Calculation("1", "Probe")
    calc.figure(canvas)
    return render_pdf(lone_record(calc), only=["1"])


def test_every_style_has_a_pen_and_opposites_differ_without_colour():
    assert set(PENS) == set(get_args(Style))
    assert PENS["tension"].dashes != PENS["compression"].dashes


@settings(max_examples=25)
@given(
    st.lists(st.tuples(st.floats(0, 170), st.floats(0, 12), st.integers(1, 10**9)), min_size=1, max_size=30)
)
def test_movable_labels_neither_overlap_nor_leave_the_page(places):
    canvas = Canvas("Probe")
    for x, y, number in places:
        canvas.label((x, y), f"{number} kg")
    picture = draw(canvas.figure)
    assert len(picture.runs) == len(places)
    assert not overlapping(picture)
    assert all(ink(run)[0] >= -0.01 and ink(run)[2] <= 170.01 for run in picture.runs)


def test_a_fixed_label_stays_and_a_movable_one_leaves_a_heavy_line():
    canvas = Canvas("Probe")
    canvas.line([(0, 0), (170, 0)], "member")
    canvas.label((20, 0), "fest", "left", "middle", movable=False)
    canvas.label((90, 0), "frei", "left", "middle")
    fixed, free = draw(canvas.figure).runs
    line = fixed.y - 0.33 * fixed.size
    assert fixed.x == 20
    assert not ink(free)[1] <= line <= ink(free)[3]


def test_a_drawing_is_true_to_its_scale_in_the_pdf(printed):
    canvas = Canvas("Probe", scale=50)
    canvas.line([(30, 0), (130, 0)], "member")
    canvas.label((80, 3), "5,00 m")
    sheet = printed(sheet_with(canvas))
    scales, lengths, start = [1.0], [], 0.0
    for operands, operator in pikepdf.parse_content_stream(sheet.page("1-1"), "q Q cm m l"):
        match str(operator):
            case "q":
                scales.append(scales[-1])
            case "Q":
                scales.pop()
            case "cm":
                scales[-1] *= float(operands[0])
            case "m":
                start = float(operands[0])
            case "l":
                lengths.append((float(operands[0]) - start) * scales[-1] * 25.4 / 72)
    assert pytest.approx(100, abs=0.02) in lengths
    assert "5,00 m" in sheet.text and "M 1:50" in sheet.text


def test_a_figure_that_has_to_shrink_claims_no_scale(printed):
    canvas = Canvas("Probe", scale=50, centred=True)
    canvas.rectangle((0, 0), 300, 20)
    text = printed(sheet_with(canvas)).text
    assert "ohne Maßstab" in text and "1:50" not in text


def test_a_hole_belongs_to_the_path_of_its_shape():
    canvas = Canvas("Probe")
    canvas.polygon([(0, 0), (9, 0), (9, 9), (0, 9)], "cut", [[(3, 3), (6, 3), (6, 6), (3, 6)]])
    paths = draw(canvas.figure).paths
    assert "evenodd" in paths
    assert [outline.count("M") for outline in re.findall(r' d="([^"]*)"', paths)] == [2]


def stop(name, *sources):
    takes = [{"position": source, "result": "A", "step": f"{name}.P"} for source in sources]
    return {"id": name, "title": "Unterzug über dem Erdgeschoss an der Hofseite", "takes": takes}


def test_loads_run_down_the_load_path():
    pictures = load_path_pictures([stop("3", "1", "2"), stop("1"), stop("2", "1"), stop("8"), stop("9", "8")])
    assert len(pictures) == 2
    heights = {run.link[1]: run.y for run in pictures[0].runs if run.link}
    assert heights["1"] < heights["2"] < heights["3"]
    assert not overlapping(pictures[0])


def test_a_crowded_load_path_keeps_only_the_loads():
    chain = [stop("0"), *(stop(str(n), str(n - 1)) for n in range(1, 10))]
    values = [stop(f"v{n}", "0") for n in range(30)]
    (picture,) = load_path_pictures([*({**each, "loads": each["takes"]} for each in chain), *values])
    assert {run.link[1] for run in picture.runs if run.link} == set(map(str, range(10)))
    assert picture.zoom > 0.78 and not overlapping(picture)


def test_a_broad_load_path_turns_sideways_and_a_huge_one_is_left_to_the_table():
    def fan(count):
        return [stop("0"), *(stop(str(n), "0") for n in range(1, count + 1))]

    (picture,) = load_path_pictures(fan(14))
    assert picture.zoom == 1 and not overlapping(picture)
    assert load_path_pictures(fan(60)) == []
