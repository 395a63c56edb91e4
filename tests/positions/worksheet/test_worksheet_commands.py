"""The `worksheets` commands, the schemas, and a worksheet's way from submit to archive."""

import json
import tomllib
import zipfile

from jsonschema import Draft202012Validator

from calcdoc.positions.worksheet.source import library_bytes, library_names

USE = 'inputs = { F = "=F_k", a = "25 cm", f_st = "10 N/mm²" }'
VALUES = 'values = { F_k = "30 kN" }'


def test_list_explain_and_add(run, make_project, manual, tmp_path):
    assert "Schwelle" in run("worksheets").out
    assert "designed: 6 cm to 40 cm by 2 cm" in run("worksheets", "sill").out
    assert 'Did you mean "sill"' in run("worksheets", "sil").err
    project, file = make_project(manual[0]), tmp_path / "pressung.toml"
    file.write_text(manual[3], encoding="utf-8")
    assert [run("worksheets", "add", project, each).status for each in ("sill", file, file)] == [0, 0, 0]
    assert (project / "worksheets/sill.toml").read_bytes() == library_bytes("sill")
    assert "worksheets/pressung.toml" in run("worksheets", project).out
    file.write_text(manual[1], encoding="utf-8")
    assert run("worksheets", "add", project, file).status == 2
    assert (project / "worksheets/pressung.toml").read_text(encoding="utf-8") == manual[3]


def test_examples_are_tests(run, with_worksheet, manual):
    assert "1 of 1" in run("worksheets", "test", with_worksheet(manual[3], USE, settings=VALUES)).out
    for old, new, message in (
        ('sigma = "0,60', 'sigma = "0,61', "sigma is 0,600 N/mm², not 0,61"),
        ('b = "20 cm", sigma', 'b = "20 kN", sigma', "not a force"),
        ("expect =", "ok = false\nexpect =", "should fail"),
        ('"10 N/mm²" }', '"30 N/mm²" }', "outside the table"),
    ):
        outcome = run("worksheets", "test", with_worksheet(manual[3].replace(old, new), USE, settings=VALUES))
        assert outcome.status == 1 and "probe.toml:31" in outcome.out and message in outcome.out


def test_schemas(run, manual, tmp_path):
    files = Draft202012Validator(json.loads(run("schema", "worksheet-file").out))
    for text in (
        manual[1],
        manual[3],
        manual[4],
        *(library_bytes(name).decode() for name in library_names()),
    ):
        files.validate(tomllib.loads(text))
    (tmp_path / "pressung.toml").write_text(manual[3], encoding="utf-8")
    uses = Draft202012Validator(json.loads(run("worksheets", tmp_path / "pressung.toml", "--schema").out))
    position = {"id": "1", "title": "x", "type": "worksheet", "use": "pressung"}
    inputs = tomllib.loads(USE)["inputs"]
    assert uses.is_valid(position | {"inputs": inputs | {"mortar": "Zementmörtel"}})
    for wrong in ({}, inputs | {"mortar": "clay"}, inputs | {"c": "1 m"}):
        assert not uses.is_valid(position | {"inputs": wrong})


def test_from_submit_to_archive(run, with_worksheet, manual, tmp_path):
    sill = """
        type = "worksheet"
        use = "sill"
        inputs = { b = "12 cm", h = "10 cm", l_1 = "50 cm" }
        loads = [{ kind = "point", action = "permanent", value = "=F_k" }]
    """
    project = with_worksheet(manual[3], USE, sill, settings=VALUES)
    assert run("submit", project).status == 0
    changed = manual[3].replace("0.6, 0.8", "0.4, 0.6")
    (project / "worksheets/probe.toml").write_text(changed, encoding="utf-8")

    difference = run("diff", project / "revisions/0", project)
    assert difference.status == 1 and "sigma_zul" in difference.out and "F_Ed" not in difference.out
    assert "F_k" in run("trace", project, "1.sigma").out
    assert run("submit", project).status == 0
    assert list(project.glob("revisions/*/*achtrag*.pdf"))

    archive = tmp_path / "haus.zip"
    assert run("archive", project, "--output", archive).status == 0
    with zipfile.ZipFile(archive) as bag:
        held = {bag.read(name) for name in bag.namelist() if name.endswith(".toml")}
    assert {manual[3].encode(), changed.encode(), library_bytes("sill")} <= held
    for subject in (project, archive):
        outcome = run("verify", subject)
        assert outcome.status == 0, outcome.out
