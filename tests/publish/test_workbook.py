import zipfile

import pytest
from openpyxl import load_workbook


def test_numbers_are_numbers(make_project, run, tmp_path):
    beam = """
    type = "beam"
    spans = ["5,00 m"]
    loads = [{ kind = "line", value = "400 kg/m" }]
    section = { material = "Nadelholz", profile = "18/30", self_weight = false }
    """
    assert run("export", make_project(beam), "-o", tmp_path / "s.xlsx").status == 0
    rows = {sheet.title: list(sheet.values)[1:] for sheet in load_workbook(tmp_path / "s.xlsx")}
    assert next(row[3:] for row in rows["Ergebnisse"] if row[1] == "A") == (
        1000,
        "kg",
        pytest.approx(9806.65),
    )
    bending = next(row for row in rows["Nachweise"] if row[1] == "Biegung")
    assert bending[3] == pytest.approx(125_000 / 2700) and bending[7] == "erfüllt"
    assert any(row[7] == "nicht nachgewiesen" for row in rows["Nachweise"])
    assert rows["Materialliste"][0][3:6] == (1, 5, "m")


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "#N/A"])
def test_text_never_becomes_a_formula(project, edit, run, tmp_path, text):
    for word in ("Balken", "Streckenlast", "Biegung"):
        edit(project / "positions/1.toml", word, text)
    edit(project / "positions/2.toml", "Pfeiler", "Pfei\\u0007ler")
    run("export", project, "-o", tmp_path / "s.xlsx")
    cells = [cell for sheet in load_workbook(tmp_path / "s.xlsx") for row in sheet for cell in row]
    assert {(cell.data_type, cell.quotePrefix) for cell in cells if cell.value == text} == {("s", True)}
    with zipfile.ZipFile(tmp_path / "s.xlsx") as book:
        assert not any(b"<f>" in book.read(name) for name in book.namelist())


def test_export_cannot_replace_an_input(project, run):
    before = (project / "project.toml").read_bytes()
    assert run("export", project, "-o", project / "project.toml").status == 2
    assert (project / "project.toml").read_bytes() == before


def test_a_full_disk_is_reported_plainly(project, run, tmp_path):
    resource = pytest.importorskip("resource")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, limits[1]))
    try:
        outcome = run("export", project, "-o", tmp_path / "s.xlsx")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert outcome.status == 2 and "free space" in outcome.err
    assert not (tmp_path / "s.xlsx").exists()
