"""A check that holds only by a minus sign never reads as a plain pass."""

import pytest

from calcdoc.publish.build import build

CLAMPED = """
type = "calculation"
steps = [
  { symbol = "M_Ed", value = "-50 kNm" },
  { symbol = "M_Rd", value = "20 kNm" },
  { check = "M_Ed <= M_Rd", label = "Biegung" },
  { check = "M_Rd <= 80 kNm", label = "Grenze" },
]
"""


@pytest.mark.parametrize("detail", ["short", "full"])
def test_on_the_title_page_in_the_overview_and_on_the_sheet(make_project, printed, detail):
    pages = printed(build(make_project(CLAMPED, rules="eurocode"), detail=detail).pdf.read_bytes()).pages
    for label in ("T-1", "Ü-1", "1-1"):
        assert "Vorzeichen" in pages[label] and "prüfen" in pages[label]
        assert "0,00" not in pages[label] and "Nachweise erfüllt" not in pages[label]
    assert "0,25" not in pages["Ü-1"]


def test_in_the_terminal_unless_it_is_meant(make_project, run):
    project = make_project(CLAMPED)
    row = run("check", project).out.splitlines()[2]
    assert "Biegung" in row and "CHECK THE SIGN" in row and "0," not in row
    assert "CHECK THE SIGN" in run("trace", project, "1.Biegung").out
    assert (
        "SIGN"
        not in run("check", make_project(CLAMPED.replace('label = "B', 'signed = true, label = "B'))).out
    )
