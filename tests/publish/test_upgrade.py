"""The next Nachtrag of a project that the first release submitted."""

import datetime
import json
import shutil
from pathlib import Path

import pikepdf
import pytest
from pikepdf import pdfa

from calcdoc.project.compute import compute
from calcdoc.publish.build import build
from calcdoc.publish.check_report import review_of
from calcdoc.publish.issuing import KeptChecksums, Succession, draft
from calcdoc.publish.submit import submit
from calcdoc.review.ticks import progress
from calcdoc.review.verify import verify
from calcdoc.storage.checksums import files_in, with_manifest
from calcdoc.storage.page_checksums import page_digests

DAY = datetime.date(2026, 12, 20)


@pytest.fixture
def office(tmp_path):
    shutil.unpack_archive(Path(__file__).parents[1] / "released/office.zip", tmp_path / "office")
    return tmp_path / "office"


def sheets(pdf, *positions):
    with pikepdf.open(pdf) as opened:
        pages = zip((page.label for page in opened.pages), page_digests(opened), strict=True)
        return {label: digest for label, digest in pages if label.partition("-")[0] in positions}


def rewrite(revision, change):
    """As if the first release had written something else."""
    record = json.loads((revision / "record.json").read_bytes())
    change(record)
    (revision / "record.json").write_text(json.dumps(record), encoding="utf-8")
    (revision / "SHA256SUMS").unlink()
    files = {name: path.read_bytes() for name, path in files_in(revision).items()}
    (revision / "SHA256SUMS").write_bytes(with_manifest(files)["SHA256SUMS"])


def test_an_upgrade_alone_changes_nothing(office, run):
    assert "nothing changed since revision 1" in run("submit", office).err
    assert run("diff", office / "revisions/1", office).status == 0
    assert sheets(build(office).pdf, *"1234") == sheets(office / "revisions/1/statik.pdf", *"1234")


def test_only_what_changed_is_replaced_and_the_rest_keeps_its_pages(office, edit, printed):
    first = office / "revisions/1/statik.pdf"
    edit(office / "positions/3-auflager.toml", 'title = "', 'title = "Neues ')
    done = submit(office, date=DAY)
    assert (done.replaced, done.revision["corrected"]) == (["3"], [])
    assert {
        label.partition("-")[0] for label in printed((done.folder / "nachtrag.pdf").read_bytes()).labels
    } == {"N2", "3"}
    assert sheets(done.folder / "statik.pdf", *"124") == sheets(first, *"124")
    assert pdfa.validate_written(done.folder / "statik.pdf", "2b").verdict == "pass"

    edit(office / "positions/4-sparren.toml", 'title = "', 'title = "Neuer ')
    later = submit(office, date=DAY)
    assert later.replaced == ["4"] and sheets(later.folder / "statik.pdf", *"12") == sheets(first, *"12")
    assert "V-1" in printed((later.folder / "nachtrag.pdf").read_bytes()).labels  # for its short sheet
    checksum = review_of(later.folder).checksums["1"]
    assert f"Prüfsumme {checksum[:4]} {checksum[4:8]}" in printed(first.read_bytes()).pages["1-1"]
    assert verify(office).mismatches == []


def test_a_corrected_result_is_listed_as_such(office, run, printed):
    def err(record):
        result = record["positions"][3]["results"]["A"]
        result.update(si=result["si"] / 2, value=result["value"] / 2)

    rewrite(office / "revisions/1", err)
    assert "Corrected by the other version" in run("diff", office / "revisions/1", office).out
    out = run("submit", office).out
    assert "has the sheets of Pos.: 4\nThis calcdoc corrects a result of Pos. 4" in out
    text = printed((office / "revisions/2/nachtrag.pdf").read_bytes()).text
    assert "berichtigt (neue Programmversion)" in text and "+100,0" in text


def test_where_the_old_inputs_no_longer_compute_the_records_decide(office, edit, run):
    edit(office / "revisions/1/inputs/positions/4-sparren.toml", "spans", "refused_today = 1\nspans")
    rewrite(office / "revisions/1", lambda _: None)
    assert run("diff", office / "revisions/1", office).status == 0
    edit(office / "positions/2-unterzug.toml", "4,00 m", "3,90 m")
    done = submit(office, date=DAY)
    assert (done.replaced, done.revision["corrected"]) == (["2", "3"], [])


def test_all_sheets_can_be_renewed_on_purpose(office, run):
    assert "has the sheets of Pos.: 1, 2, 3, 4" in run("submit", office, "--renew-all").out
    old, new = (sheets(office / f"revisions/{index}/statik.pdf", *"1234") for index in (1, 2))
    assert not set(old.values()) & set(new.values())


def test_a_new_check_that_holds_is_no_correction_but_is_named(office):
    def without_the_governing_check(record):
        position = record["positions"][3]
        position["checks"].sort(key=lambda check: check["utilisation"] or 0)
        gone = position["checks"].pop()
        position["body"] = [block for block in position["body"] if block.get("id") != gone["id"]]
        position["utilisation"] = position["checks"][-1]["utilisation"]
        names.append(gone["name"])

    names = []
    for index in (0, 1):
        rewrite(office / f"revisions/{index}", without_the_governing_check)
    record = compute(office)
    succession = Succession(office / "revisions/1", record)
    assert (succession.replaced, succession.corrected) == ([], [])
    hint = f"Pos. 4: NOT on its kept pages: {names[0]}: "
    assert any(line.startswith(hint) for line in draft(office, record).hints)


def test_a_warning_that_kept_pages_lack_is_named(office, edit, monkeypatch, printed):
    monkeypatch.setattr("calcdoc.chain.calculation.sign_slip", lambda _: "Das ist neu.")
    edit(office / "positions/4-sparren.toml", 'title = "', 'title = "Neuer ')
    done = submit(office, date=DAY)
    assert done.replaced == ["4"]
    assert any(line.startswith("Pos. 3: NOT on its kept pages: warning: Vorz") for line in done.warnings)
    assert "Das ist neu." in printed((done.folder / "nachtrag.pdf").read_bytes()).text
    # Also when the last revision is the new version's own.
    assert any("Das ist neu." in line for line in draft(office, compute(office)).hints)


def test_a_preview_has_the_checksums_of_kept_pages(office, edit):
    kept = KeptChecksums(office)
    submitted = review_of(office / "revisions/1").checksums
    assert kept.of(compute(office)).checksums == submitted
    edit(office / "positions/4-sparren.toml", 'title = "', 'title = "Neuer ')
    assert kept.of(compute(office)).checksums == {key: submitted[key] for key in "123"}


def test_ticks_hold_on_kept_pages_and_lapse_with_them(office, edit, run, tab):
    def state():
        tab.goto(build(office).page.as_uri())
        return tab.evaluate("stateOf('4.check:Biegung')")

    def listed():
        return run("check", office).out.replace(",", " ").split()

    assert "4.check:Biegung" not in listed() and state() == "ticked"
    edit(office / "positions/1-deckenbalken.toml", 'title = "', 'title = "Neuer ')
    done = submit(office, date=DAY)
    review = review_of(done.folder)
    assert "4.check:Biegung" in progress(review.record, review.marks)[3].ticked
    edit(office / "positions/4-sparren.toml", 'title = "', 'title = "Neuer ')
    assert "4.check:Biegung" in listed() and state() == "lapsed"


def test_a_changed_formula_is_listed_with_its_result(office, edit, run):
    edit(office / "positions/3-auflager.toml", 'formula = "', 'formula = "1,1*')
    inputs, _, results = run("diff", office / "revisions/1", office).out.partition("Results")
    assert " sigma " in inputs and " sigma " in results.partition("Checks")[0]
