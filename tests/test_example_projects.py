"""What must hold for every project in projects/."""

from functools import cache
from pathlib import Path

import pikepdf
import pytest
from pikepdf import pdfa

import calcdoc
from calcdoc.report.choice import chosen_blocks
from calcdoc.report.formula.lines import FULL, chain_lines, check_chains, step_chain
from calcdoc.report.formula.notation import Word, linear
from calcdoc.report.short.line import LOOKS
from tests.report.reading import amounts_in, is_numeric, read_links, retyped, used_and_defined

PROJECTS = sorted(path.parent for path in (Path(__file__).parents[1] / "projects").glob("*/project.toml"))

pytestmark = pytest.mark.parametrize("folder", PROJECTS, ids=lambda folder: folder.name)

record_of = cache(calcdoc.compute)


def test_it_builds_into_pdf_a_and_verifies(folder, run, tmp_path):
    assert run("build", folder, "-o", tmp_path).status == 0
    assert run("verify", tmp_path / "record.json").status == 0
    with pikepdf.open(tmp_path / "statik.pdf") as pdf:
        assert len(pdf.pages) > len(record_of(folder)["positions"])
    report = pdfa.validate_written(tmp_path / "statik.pdf", "2b")
    assert report.passed, report


def printed_entries(position, detail):
    entries = {e["id"]: e for e in (*position["steps"], *position["checks"], *position["controls"])}
    return [entries[block["id"]] for block in chosen_blocks(position, detail) if "id" in block]


def test_every_figure_of_a_formula_stands_earlier_in_the_full_form(folder):
    missing = []
    for position in record_of(folder)["positions"]:
        entries = {e["id"]: e for e in (*position["steps"], *position["checks"], *position["controls"])}
        seen = set()
        for block in chosen_blocks(position, "full"):
            if block["type"] == "table":
                seen |= {cell.get("step") for row in block["table"]["rows"] for cell in row}
            elif entry := entries.get(block.get("id")):
                if "formula" in entry or "relation" in entry:
                    missing += [(entry["id"], used) for used in entry["inputs"] if used not in seen]
                seen.add(entry["id"])
    assert missing == []


def test_every_figure_of_a_formula_has_an_origin_in_the_short_form(folder):
    """Read from the page as it is set: each linked symbol is defined on it, or is a general factor."""
    for position in record_of(folder)["positions"]:
        used, defined = used_and_defined(position)
        general = {block.get("id") for block in position["body"] if block.get("shown") == "general"}
        assert used - defined - general == set(), position["id"]


@pytest.mark.parametrize("detail", ["short", "full"])
def test_the_governing_checks_are_written_out(folder, detail):
    for position in record_of(folder)["positions"]:
        printed = printed_entries(position, detail)
        for of_use in (False, True):
            rivals = [
                c for c in position["checks"] if c["binding"] and c.get("serviceability", False) == of_use
            ]
            shown = max((c["utilisation"] or 0 for c in rivals if c in printed), default=0)
            assert shown == pytest.approx(max((c["utilisation"] or 0 for c in rivals), default=0), abs=1e-6)


@pytest.mark.parametrize(("detail", "looks"), [("short", LOOKS), ("full", FULL)])
def test_retyping_each_printed_formula_gives_its_result(folder, detail, looks):
    retyped_count = 0
    for position in record_of(folder)["positions"]:
        steps = {step["id"]: step for step in position["steps"]}
        for entry in printed_entries(position, detail):
            chains = check_chains(entry, steps)[::2] if "relation" in entry else ()
            for chain in [step_chain(entry, steps)] if "formula" in entry else chains:
                numbers = [link for link in chain if is_numeric(link)]
                if len(numbers) > 1 and not isinstance(numbers[0], Word):
                    typed, result = map(retyped, read_links(chain_lines(numbers[:2], 9000.0, looks=looks)))
                    largest = max(abs(retyped(term)) for term in amounts_in(linear(numbers[0])))
                    noise = 1e-3 * largest if result == 0 else 0
                    assert typed == pytest.approx(result, rel=1.01e-3, abs=noise), entry["id"]
                    retyped_count += 1
    assert retyped_count > len(record_of(folder)["positions"])


@pytest.mark.parametrize("units", ["kg-cm", "t-m", "kN-m"])
def test_the_unit_system_changes_no_result(folder, units):
    def outcome(record):
        return [
            (p["section"], p["ok"], p["utilisation"], {step["id"]: step["si"] for step in p["steps"]})
            for p in record["positions"]
        ]

    assert outcome(calcdoc.compute(folder, units=units)) == outcome(record_of(folder))
