import errno
import os

import pikepdf
import pytest
from pikepdf import pdfa

from calcdoc.publish.build import build
from calcdoc.review.verify import verify


def visible(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_a_failed_build_leaves_the_earlier_outputs(project, edit, run, monkeypatch):
    earlier = visible(build(project).pdf.parent)
    assert set(earlier) == {"statik.pdf", "statik.html", "record.json"}
    with pikepdf.open(project / "build/statik.pdf") as pdf:
        assert not pdf.attachments
    assert "Build it with --embed" in run("verify", project / "build/statik.pdf").err

    edit(project / "positions/3.toml", "24 cm", "24 ccm")
    assert run("build", project).status == 2
    edit(project / "positions/3.toml", "24 ccm", "25 cm")
    room = iter([None, None])

    def full_at_the_third_file(_):
        if next(room, "full"):
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_at_the_third_file)
        outcome = run("build", project)
    assert outcome.status == 2 and "record.json: No space left" in outcome.err
    assert visible(project / "build") == earlier

    cached = visible(build(project).pdf.parent)
    assert cached == visible(build(project, project / "cold", cache=False).pdf.parent) != earlier


def test_an_embedding_pdf_is_verified_alone(project, run, tmp_path):
    assert run("build", project, "--embed", "--units", "t-m", "-o", tmp_path / "out").status == 0
    alone = (tmp_path / "out/statik.pdf").rename(tmp_path / "alone.pdf")
    assert pdfa.validate_written(alone, "3b").verdict == "pass"
    assert run("diff", alone, project).status == 0
    outcome = run("verify", alone)
    assert outcome.status == 0 and "computes the same results" in outcome.out

    with pikepdf.open(alone) as pdf:
        page = pdf.pages[-1].Contents.read_raw_bytes()
        attached = pdf.attachments["inputs/positions/1.toml"].get_file()
        assert attached.read_bytes() == (project / "positions/1.toml").read_bytes()
        attached.obj.write(attached.read_bytes().replace(b"400", b"300"))
        pdf.save(tmp_path / "edited.pdf")
    assert "changed: inputs/positions/1.toml" in verify(tmp_path / "edited.pdf").mismatches
    (tmp_path / "rotten.pdf").write_bytes(alone.read_bytes().replace(page, page[:50] + b"rot" + page[53:]))
    assert verify(tmp_path / "rotten.pdf").mismatches[0].startswith("unreadable: object")


def test_an_attachment_without_content_is_bad_input(run, tmp_path):
    with pikepdf.new() as pdf:
        pdf.attachments["record.json"] = b"{}"
        del pdf.attachments["record.json"].obj["/EF"]
        pdf.save(tmp_path / "a.pdf")
    outcome = run("verify", tmp_path / "a.pdf")
    assert outcome.status == 2 and "cannot be read as a PDF" in outcome.err


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")
@pytest.mark.parametrize(("name", "command"), [("build", "build"), ("revisions", "submit")])
def test_an_output_folder_that_links_out_is_refused(project, run, tmp_path, name, command):
    (tmp_path / "elsewhere").mkdir()
    (project / name).symlink_to(tmp_path / "elsewhere")
    assert "links out of the project folder" in run(command, project).err
    assert not list((tmp_path / "elsewhere").iterdir())
