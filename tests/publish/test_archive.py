"""Archives. format-1.zip is frozen: every later version must open and verify it, so never write it anew."""

import json
import os
import re
import shutil
import stat
import zipfile
from pathlib import Path

import bagit
import pytest
from PIL import Image

from calcdoc.review.marks import read_marks
from calcdoc.review.ticks import progress
from calcdoc.review.verify import verify
from calcdoc.storage import checksums
from calcdoc.storage.bag import damage_in_bag
from calcdoc.storage.sources import record_of
from tests.three_positions import LINTEL

FROZEN = Path(__file__).parents[1] / "released" / "format-1.zip"
EXAMPLE = Path(__file__).parents[2] / "templates" / "starter"


@pytest.fixture
def unpacked(tmp_path):
    shutil.unpack_archive(FROZEN, tmp_path / "unpacked")
    return tmp_path / "unpacked/format-1"


@pytest.fixture
def repacked(tmp_path):
    """repacked({name: bytes, or None to drop it}) -> a changed copy of the frozen archive."""

    def repack(changes):
        with zipfile.ZipFile(FROZEN) as source, zipfile.ZipFile(tmp_path / "changed.zip", "w") as target:
            for name, data in ({name: source.read(name) for name in source.namelist()} | changes).items():
                if data is not None:
                    target.writestr(name, data)
        return tmp_path / "changed.zip"

    return repack


def test_from_submission_to_archive_and_back(run, edit, tmp_path):
    project = Path(shutil.copytree(EXAMPLE, tmp_path / "Haus Müller"))
    assert run("submit", project).status == 0
    edit(project / "positions/2-unterzug.toml", "1,5 t", "2,0 t")
    changes = run("diff", project / "revisions/0", project)
    assert changes.status == 1 and "1 500 kg  2 000 kg  +33,3 %" in changes.out
    assert "nachtrag.pdf has the sheets of Pos.: 2, 3" in run("submit", project).out

    (project / "Gutachten.txt").write_text("nicht benutzt", encoding="utf-8")
    packed = run("archive", project, "-o", project / "Haus Müller.zip")
    assert packed.status == 0 and packed.out.splitlines()[-1].split() == ["Gutachten.txt"]
    assert run("verify", project / "Haus Müller.zip").status == 0
    assert run("diff", project / "Haus Müller.zip", project / "revisions/1").status == 0

    shutil.unpack_archive(project / "Haus Müller.zip", tmp_path / "later")
    bag = bagit.Bag(str(tmp_path / "later/Haus Müller"))
    assert bag.validate() and (bag.version_info, bag.algorithms) == ((1, 0), ["sha256"])
    data = Path(bag.path) / "data"
    assert (data / "revisions/1/nachtrag.pdf").read_bytes().startswith(b"%PDF")
    assert "weasyprint==" in (data / "versions.txt").read_text(encoding="utf-8")
    assert "statik.pdf is revision 1" in (data / "README.txt").read_text(encoding="utf-8")
    section = record_of(project)["positions"][1]["section"]
    assert section in [row.get("name") for row in json.loads((data / "catalogue.json").read_bytes())["2"]]
    assert str(data) in run("build", tmp_path / "later").err
    assert run("build", data).status == 0
    assert (data / "build/statik.pdf").read_bytes() == (data / "statik.pdf").read_bytes()
    assert run("verify", tmp_path / "later").status == run("verify", data).status == 0


def test_the_frozen_archive_still_verifies():
    outcome = verify(FROZEN)
    assert outcome.mismatches == []
    for test in ("checksums", "re-evaluated", "recomputed"):
        assert sum(finding.test == test and finding.done for finding in outcome.findings) == 3


def test_the_frozen_archive_still_opens(unpacked, run):
    assert "2.A" in run("trace", FROZEN, "3.sigma").out
    assert "+20,0 %" in run("diff", unpacked / "data/revisions/0", FROZEN).out
    states = progress(record_of(FROZEN), read_marks(unpacked / "data"))
    assert [(bool(s.ticked), bool(s.lapsed)) for s in states] == [(True, False), (True, True), (True, True)]
    assert run("build", unpacked / "data").status == 0


@pytest.mark.parametrize(
    ("name", "data", "named"),
    [
        ("data/revisions/0/statik.pdf", b"%PDF", "changed"),
        ("data/record.json", b"{", "changed"),
        ("data/project.toml", None, "missing"),
        ("data/plan.png", None, "missing"),
        ("data/revisions/1/SHA256SUMS", None, "missing"),
        ("data/build/statik.pdf", b"x", "added"),
        ("note.txt", b"x", "added"),
        ("bag-info.txt", b"", "changed"),
        ("bagit.txt", None, "missing"),
        ("manifest-sha256.txt", None, "missing"),
    ],
)
def test_a_changed_missing_or_added_file_is_named(repacked, run, name, data, named):
    outcome = run("verify", repacked({f"format-1/{name}": data}))
    assert outcome.status == 1 and f"{named}: {name}\n" in outcome.out


def test_rot_inside_the_zip_is_named(tmp_path):
    with zipfile.ZipFile(FROZEN) as archive:
        place = archive.getinfo("format-1/data/statik.pdf").header_offset + 500
    data = FROZEN.read_bytes()
    (tmp_path / "a.zip").write_bytes(data[:place] + b"rot" + data[place + 3 :])
    assert "changed: data/statik.pdf" in verify(tmp_path / "a.zip").mismatches


@pytest.mark.parametrize(
    "name", ["../out.txt", "format-1/../../out.txt", "{tmp}/out.txt", "C:/out.txt", "..\\out.txt"]
)
def test_a_path_that_leaves_the_archive_is_refused(repacked, run, tmp_path, monkeypatch, name):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    outcome = run("verify", repacked({name.format(tmp=tmp_path): b"x"}))
    assert outcome.status == 2 and "leaves its folder" in outcome.err
    assert not (tmp_path / "out.txt").exists()


def test_a_manifest_cannot_point_out_of_the_bag(repacked, run):
    outcome = run("verify", repacked({"format-1/manifest-sha256.txt": b"0" * 64 + b"  data/../../other\n"}))
    assert outcome.status == 2 and "leaves its folder" in outcome.err


def test_a_link_in_the_zip_is_refused(repacked, run):
    link = zipfile.ZipInfo("format-1/data/link")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    outcome = run("diff", repacked({link: b"../.."}), FROZEN)
    assert outcome.status == 2 and "symbolic link" in outcome.err


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")
def test_a_link_in_a_revision_is_neither_followed_nor_packed(unpacked, run, tmp_path):
    (tmp_path / "private.txt").write_text("private", encoding="utf-8")
    (unpacked / "data/revisions/0/link").symlink_to(tmp_path / "private.txt")
    for arguments in (["verify", unpacked], ["archive", unpacked / "data", "-o", tmp_path / "a.zip"]):
        outcome = run(*arguments)
        assert outcome.status == 2 and "is a link" in outcome.err


@pytest.mark.parametrize("limit", ["MAX_STORED_FILE_BYTES", "MAX_ARCHIVE_BYTES", "MAX_ARCHIVE_FILES"])
def test_oversized_contents_are_refused_before_unpacking(run, monkeypatch, limit):
    monkeypatch.setattr(checksums, limit, 10)
    monkeypatch.delattr(zipfile.ZipFile, "open")
    outcome = run("verify", FROZEN)
    assert outcome.status == 2 and "beyond any real project" in outcome.err


def test_an_archive_of_a_newer_format_says_so(repacked, run):
    outcome = run("verify", repacked({"format-1/data/record.json": b'{"format": 2}'}))
    assert outcome.status == 2 and "Install a newer calcdoc" in outcome.err


def test_a_zip_that_the_finder_packed_again_verifies(repacked):
    assert verify(repacked({"__MACOSX/format-1/._bagit.txt": b"x", "format-1/data/.DS_Store": b"x"})).ok


@pytest.mark.parametrize("part", ["data", "data/record.json"])
def test_a_part_of_a_bag_is_verified_with_the_whole(unpacked, run, part):
    shutil.copy(unpacked / "data/revisions/0/statik.pdf", unpacked / "data/statik.pdf")
    outcome = run("verify", unpacked / part)
    assert outcome.status == 1 and "changed: data/statik.pdf" in outcome.out


def test_per_cent_signs_and_two_spellings_make_a_bag_that_all_accept(make_project, run, tmp_path):
    project = make_project(LINTEL, settings='plans = ["Pläne/2%25 Gefälle.png", "pläne/2%25 gefälle.png"]')
    (project / "positions/1.toml").rename(project / "positions/100%.toml")
    (project / "Pläne").mkdir()
    Image.new("RGB", (30, 20)).save(project / "Pläne/2%25 Gefälle.png")
    assert run("submit", project).status == run("archive", project, "-o", tmp_path / "a.zip").status == 0
    shutil.unpack_archive(tmp_path / "a.zip", tmp_path)
    manifest = (tmp_path / "a/manifest-sha256.txt").read_text(encoding="utf-8")
    names = [line.split(maxsplit=1)[1].lower() for line in manifest.splitlines()]
    assert "%" not in manifest and len(set(names)) == len(names)
    assert verify(tmp_path / "a.zip").mismatches == []

    readme = (tmp_path / "a/data/README.txt").read_text(encoding="utf-8")
    assert re.findall("calcdoc build.*?  ", readme) == ["calcdoc build FOLDER -o ELSEWHERE  "]
    assert run("build", tmp_path / "a/data", "-o", tmp_path / "elsewhere").status == 0
    assert bagit.Bag(str(tmp_path / "a")).validate()


def test_two_files_that_differ_only_in_case_are_refused(make_project, run, tmp_path):
    project = make_project(LINTEL, settings='plans = ["Plan.png", "plan.png"]')
    for name, colour in (("Plan.png", "black"), ("plan.png", "white")):
        Image.new("RGB", (30, 20), colour).save(project / name)
    if len(list(project.glob("*.png"))) == 1:
        pytest.skip("this file system cannot hold both")
    for outcome in (run("submit", project), run("archive", project, "-o", tmp_path / "a.zip")):
        assert outcome.status == 2 and "would be one file on Windows" in outcome.err


@pytest.mark.parametrize("written", ["data/50%25.txt", "data/50%.txt"])
def test_a_manifest_is_read_with_and_without_encoded_per_cent_signs(tmp_path, written):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/50%.txt").write_bytes(b"x")
    manifest = f"{checksums.sha256(b'x')}  {written}\n".encode()
    (tmp_path / "manifest-sha256.txt").write_bytes(manifest)
    (tmp_path / "tagmanifest-sha256.txt").write_text(f"{checksums.sha256(manifest)}  manifest-sha256.txt\n")
    assert damage_in_bag(tmp_path, unpacked=True) == ([], [])
