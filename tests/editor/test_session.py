"""Nothing is lost, and the sheet is the one that a build would print."""

import codecs
import io
import os
import shutil
from pathlib import Path

import PIL.Image
import pytest

from calcdoc.chain.errors import InputError
from calcdoc.editor import views
from calcdoc.editor.session import Session
from calcdoc.editor.toml_changes import Change
from calcdoc.project.compute import compute
from calcdoc.project.computer import Computer
from calcdoc.report.html import position_html

PROJECTS = Path(__file__).parents[2] / "projects"
FIRST, SECOND = "positions/1.toml", "positions/2.toml"


def beam(identifier, load='value = "100 kg/m"'):
    return (
        f'id = "{identifier}"\ntitle = "Träger"  # Größe\ntype = "beam"\nspans = ["4 m"]\n'
        f'loads = [{{ kind = "line", {load} }}]\n'
    )


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "Haus"
    (folder / "positions").mkdir(parents=True)
    (folder / "project.toml").write_text(
        'format = 1\ntitle = "Haus"\nchapters = [{ title = "Decke", positions = ["1", "2"] }]  # Folge\n'
    )
    (folder / FIRST).write_text(beam(1), encoding="utf-8")
    (folder / SECOND).write_text(beam(2, 'ref = "1.A", spacing = "1 m"'), encoding="utf-8")
    return folder


@pytest.fixture
def session(folder):
    return Session(folder)


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def save(session, file, key, value, opened=None):
    opened = opened or session.open(file)
    return session.save(file, opened["version"], opened["text"], [Change(key=key, value=value)])


def listing(session):
    while (answer := session.overview())["left"]:
        pass
    return answer["list"]


def states(session):
    return {row["id"] or row["file"]: row["state"] for row in listing(session)["positions"]}


def png():
    written = io.BytesIO()
    PIL.Image.new("RGB", (8, 8), "red").save(written, "PNG")
    return written.getvalue()


@pytest.mark.parametrize("name", sorted(each.name for each in PROJECTS.iterdir() if each.is_dir()))
def test_an_example_project_keeps_its_bytes(tmp_path, name, monkeypatch):
    def uncomputed(*_):
        raise InputError("other tests compute the examples")

    monkeypatch.setattr(Computer, "position", uncomputed)
    folder = shutil.copytree(PROJECTS / name, tmp_path / name, ignore=shutil.ignore_patterns("build"))
    before, session = contents(folder), Session(folder)
    for file in (each for each in before if each.endswith(".toml")):
        opened = session.open(file)
        session.save(file, opened["version"], opened["text"], [])
        other = save(session, file, ["title"], "anders", opened)
        assert (folder / file).read_bytes() != before[file]
        save(session, file, ["title"], opened["data"]["title"], other)
    assert contents(folder) == before


@pytest.mark.parametrize(
    "encode",
    [
        lambda text: text.replace("\n", "\r\n").encode("cp1252"),
        lambda text: text.replace("\n", "\r\n", 2).encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: codecs.BOM_UTF8 + text.rstrip().encode(),
        lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    ],
)
def test_encoding_and_line_ends_stay(folder, session, encode):
    (folder / FIRST).write_bytes(encode(beam(1)))
    assert "Stürze" in save(session, FIRST, ["title"], "Stürze")["sheet"]
    assert (folder / FIRST).read_bytes() == encode(beam(1).replace("Träger", "Stürze"))


def test_a_sign_that_the_encoding_lacks_is_refused(folder, session):
    (folder / FIRST).write_bytes(beam(1).encode("cp1252"))
    with pytest.raises(InputError, match="Windows-1252 has no"):
        save(session, FIRST, ["title"], "σ")
    assert (folder / FIRST).read_bytes() == beam(1).encode("cp1252")


def test_a_save_that_fails_leaves_the_file_whole(folder, session, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    before = contents(folder)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        save(session, FIRST, ["title"], "neu")
    assert contents(folder) == before


def test_a_file_that_changed_meanwhile_is_not_overwritten(folder, session):
    opened, theirs = session.open(FIRST), beam(1).replace("4 m", "5 m")
    (folder / FIRST).write_text(theirs, encoding="utf-8")
    conflict = save(session, FIRST, ["title"], "Meiner", opened)["conflict"]
    assert (conflict["text"], conflict["mine"]) == (theirs, beam(1).replace("Träger", "Meiner"))
    assert (folder / FIRST).read_text(encoding="utf-8") == theirs
    session.save(FIRST, conflict["version"], conflict["mine"], [])
    session.undo()
    assert (folder / FIRST).read_text(encoding="utf-8") == theirs


def test_a_save_whose_answer_was_lost_can_be_repeated(session):
    opened = session.open(FIRST)
    assert save(session, FIRST, ["title"], "A", opened) == save(session, FIRST, ["title"], "A", opened)


def test_undo_does_not_overwrite_another_programs_work(folder, session):
    save(session, FIRST, ["title"], "A")
    (folder / FIRST).write_text("# fremd\n" + beam(1), encoding="utf-8")
    with pytest.raises(InputError, match="changed outside"):
        session.undo()
    assert (folder / FIRST).read_text(encoding="utf-8").startswith("# fremd")


def test_every_action_can_be_undone_and_done_again(folder, session):
    def type_a_title():
        for title in ("N", "Ne", "Neu"):
            save(session, FIRST, ["title"], title)

    actions = [
        type_a_title,
        lambda: session.add("calculation", "3", "Pressung", 0),
        lambda: session.copy(FIRST, "1a"),
        lambda: session.move(SECOND, 0, "1"),
        lambda: session.rename(FIRST, "D1"),
        lambda: session.upload("Plan.png", png()),
        lambda: session.delete("positions/3.toml"),
    ]
    history = [contents(folder)]
    for action in actions:
        action()
        history.append(contents(folder))
    assert [position["id"] for position in compute(folder)["positions"]] == ["2", "D1", "1a"]
    assert b'ref = "D1.A"' in history[-1][SECOND]
    assert history[-1]["project.toml"].endswith(b"  # Folge\n")
    for earlier in reversed(history[:-1]):
        session.undo()
        assert contents(folder) == earlier
    for later in history[1:]:
        session.undo(redo=True)
        assert contents(folder) == later


def test_the_first_move_makes_a_chapter_of_the_present_order(folder, session):
    save(session, "project.toml", ["chapters"], None)
    session.copy(FIRST, "10")
    session.move("positions/10.toml", None, "2")
    assert listing(session)["chapters"] == [{"title": "Positionen", "positions": ["1", "10", "2"]}]


def test_a_deleted_position_comes_back_after_a_restart(folder, session):
    before = contents(folder)[SECOND]
    session.delete(SECOND)
    assert [position["id"] for position in compute(folder)["positions"]] == ["1"]
    later = Session(folder)
    later.copy(FIRST, "2")
    (entry,) = later.deleted()["deleted"]
    file = later.restore(entry["file"])["file"]
    assert (folder / file).read_bytes() == before.replace(b'id = "2"', b'id = "2-2"')
    assert later.deleted()["deleted"] == []


def test_the_sheet_is_that_of_a_build_and_follows_what_it_depends_on(folder, session):
    def require_as_built():
        assert session.open(SECOND)["sheet"] == position_html(compute(folder)["positions"][-1])

    require_as_built()
    save(session, FIRST, ["spans", 0], "=l")
    assert states(session) == {"1": "error", "2": "blocked"}
    assert session.open(SECOND)["problems"][0]["file"] == FIRST
    for length in ("6 m", "7 m"):
        save(session, "project.toml", ["values", "l"], length)
        require_as_built()
    (folder / FIRST).write_text(beam(1).replace("100", "300"), encoding="utf-8")
    require_as_built()
    assert states(session) == {"1": "ok", "2": "ok"}


def test_a_file_that_is_no_toml_stays_in_the_list_and_can_be_mended(session):
    opened = session.open(FIRST)
    broken = session.save(FIRST, opened["version"], opened["text"].replace('"4 m"', "4 m"), [])
    assert (broken["data"], broken["problems"][0]["line"]) == (None, 4)
    assert states(session)[FIRST] == "error"
    assert session.save(FIRST, broken["version"], opened["text"], [])["sheet"] == opened["sheet"]


def test_among_500_positions_a_key_stroke_computes_one(folder, session, monkeypatch):
    for number in range(3, 501):
        (folder / f"positions/{number}.toml").write_text(beam(number), encoding="utf-8")
    computed, position = [], Computer.position
    monkeypatch.setattr(
        Computer, "position", lambda self, file: computed.append(file.id) or position(self, file)
    )
    save(session, SECOND, ["title"], "neu")
    assert computed == ["1", "2", "2"]
    answer = session.overview()
    assert len(answer["list"]["positions"]) == 500
    assert answer["left"] > 0


@pytest.mark.parametrize(
    "file",
    ["../x.toml", "positions/../../x.toml", "notes.txt", "templates/page.css", "revisions/0/project.toml"],
)
def test_only_input_files_are_written(tmp_path, session, file):
    before = contents(tmp_path)
    with pytest.raises(InputError):
        session.save(file, "", "a = 1", [])
    with pytest.raises(InputError):
        session.delete(file)
    with pytest.raises(InputError):
        session.restore(file)
    assert contents(tmp_path) == before


def test_no_link_is_followed_out_of_the_folder(tmp_path, folder, session):
    outside = tmp_path / "draußen"
    outside.mkdir()
    (outside / "9.toml").write_text(beam(9), encoding="utf-8")
    (folder / "positions/9.toml").symlink_to(outside / "9.toml")
    (folder / "positions/8.toml").symlink_to(outside / "8.toml")
    for name in ("anlagen", "positions/.deleted"):
        (folder / name).symlink_to(outside)
    before = contents(outside)
    for attempt in (
        lambda: session.open("positions/9.toml"),
        lambda: session.save("positions/8.toml", "", "a = 1", []),
        lambda: session.upload("a.png", png()),
        lambda: session.delete(SECOND),
        session.deleted,
    ):
        with pytest.raises(InputError, match="links out"):
            attempt()
    assert contents(outside) == before


def test_an_upload_is_a_picture_and_replaces_nothing(folder, session):
    drawing = b'<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="9"/>'
    names = [session.upload("..\\Plan: EG.SVG", drawing % width)["name"] for width in (9, 9, 8)]
    assert names == ["anlagen/Plan- EG.svg", "anlagen/Plan- EG.svg", "anlagen/Plan- EG_2.svg"]
    for name, data in (("a.html", b"<p>"), ("a.png", b"<p>"), ("a.pdf", b"%PDF-")):
        with pytest.raises(InputError):
            session.upload(name, data)
    assert len(list((folder / "anlagen").iterdir())) == 2


def test_the_sheet_shows_the_first_pages_of_an_added_pdf(session):
    written, page = io.BytesIO(), PIL.Image.new("RGB", (300, 20))
    page.save(written, "PDF", save_all=True, append_images=[page] * 9)
    name = session.upload("Zulassung.pdf", written.getvalue())["name"]
    sheet = save(session, session.add("document", "A1")["file"], ["file"], name)["sheet"]
    assert sheet.count('src="data:image/png') == 8
    assert "8 von 10" in sheet


def test_a_fault_in_drawing_the_sheet_does_not_hide_that_the_file_was_saved(session, monkeypatch):
    opened = session.open(FIRST)
    monkeypatch.setattr(views, "sheet_html", lambda *_: 1 / 0)
    saved = save(session, FIRST, ["title"], "A", opened)
    assert "Fehler in calcdoc selbst" in saved["problems"][0]["cause"]
    assert "conflict" not in save(session, FIRST, ["title"], "B", saved)


def test_a_project_starts_only_where_there_is_none(tmp_path, folder, session):
    with pytest.raises(InputError, match="changed outside"):
        session.start("Neu", "eurocode", {})
    for beside in (tmp_path, folder / "positions"):
        with pytest.raises(InputError, match=r"there is no project\.toml"):
            Session(beside)
