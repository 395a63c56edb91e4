"""What the Vorbemerkungen gather from all positions."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal

from calcdoc.chain.quantity import with_unit
from calcdoc.chain.record import Block, PositionRecord, Record, StepRecord
from calcdoc.chain.standards import AMENDMENTS, CITED_STANDARD
from calcdoc.report.choice import general_steps
from calcdoc.report.open_points import closed_points, grouped, open_points
from calcdoc.report.sheets import printed_content
from calcdoc.report.tables import text_table

_A_WORK = re.compile(r"\d{3}|^Handbuch|^Deutsche Normalprofile|^Hamm/Richter")
_A_PLACE_IN_A_WORK = ("Gl.", "Art.", "§", "S.", "Tab", "Pos.")
# A free calculation follows whatever rules its author chose, and the others compute no member.
_UNDER_NO_RULES = ("calculation", "values", "text", "document")


def preface_context(record: Record) -> dict[str, Any]:
    positions = record["positions"]
    sources = _sources(positions, record["project"].get("editions", {}))
    return {
        "rules": list(rule_sets(positions).items()),
        "free": [position["id"] for position in positions if position["type"] == "calculation"],
        "short": any(position.get("detail") == "short" for position in positions),
        "materials": list(_ids_by("material", positions).items()),
        "units": list(_ids_by("units", positions)),
        "sources": sources,
        "shelves": _shelves(sources),
        "program": record["program"],
        "general": _general(positions),
        "unchecked": open_points(positions),
        "closed": closed_points(positions),
    }


def rule_sets(positions: Sequence[PositionRecord]) -> dict[str, list[str]]:
    return _ids_by("rules", [position for position in positions if position["type"] not in _UNDER_NO_RULES])


def _ids_by(
    key: Literal["rules", "material", "units"], positions: Sequence[PositionRecord]
) -> dict[str, list[str]]:
    return grouped((value, position["id"]) for position in positions if (value := position[key]))


def _general(positions: Sequence[PositionRecord]) -> dict[str, Any]:
    """The project's values, and once each what the short sheets leave out as holding for all."""
    blocks: list[tuple[Block, str]] = []
    factors = []
    for position in positions:
        if position.get("detail") == "short":
            own = [block for block in position["body"] if block.get("shown") == "general"]
            steps, left_to_us = {step["id"]: step for step in position["steps"]}, general_steps(position)
            factors += [(_factor(steps[key]), position["id"]) for key in steps if key in left_to_us]
            blocks += [(block, position["id"]) for block in own]
    rows = [[*factor, ", ".join(names)] for factor, names in grouped(factors).items()]
    remarks = grouped((remark, name) for block, name in blocks if (remark := _remark(block)))
    tables = {str(_texts(block)): block["table"] for block, _ in blocks if "table" in block}
    heads = dict.fromkeys(("Wert", "Bedeutung", "Quelle", "Pos."), False)
    return {
        "stated": [printed_content(position) for position in positions if position["type"] == "values"],
        "factors": text_table(heads, sorted(rows, key=lambda row: _shelf(row[2])[:1])) if rows else None,
        "remarks": [[*remark, names] for remark, names in remarks.items()],
        "tables": list(tables.values()),
    }


def _factor(step: StepRecord) -> tuple[str, str, str]:
    """The list of standards has the editions."""
    source = CITED_STANDARD.sub(r"\g<name>", step["source"])
    return f"⟨{step['symbol']}⟩ = {with_unit(step['text'], step['unit'])}", step["label"], source


def _remark(block: Block) -> tuple[str, str, str] | None:
    """Open points have their own list."""
    if note := block.get("note"):
        name = f"{note['name']} (vorausgesetzt)" if note["kind"] == "assumed" else note["name"]
        return None if note["kind"] == "unchecked" else (name, note["text"], note["source"])
    return ("", block["text"], "") if block["type"] in ("text", "markdown") else None


def _texts(block: Block) -> list[object]:
    return [block["table"]["title"], *([cell["text"] for cell in row] for row in block["table"]["rows"])]


def _sources(positions: Sequence[PositionRecord], editions: Mapping[str, str]) -> list[str]:
    """An amendment is listed with the edition that it amends, or where the project names it."""
    works = {work for position in positions for work in _works(position)}
    works -= {work.partition(":")[0] for work in works if CITED_STANDARD.match(work) and ":" in work}
    for amendment in AMENDMENTS:
        if amendment.amends in works or amendment.name in editions:
            works.add(f"{amendment.name}:{editions.get(amendment.name, amendment.edition)}")
    return sorted(works, key=_shelf)


def _shelves(sources: Sequence[str]) -> list[tuple[str, list[str]]]:
    """Each work with the annexes and amendments that belong to it."""
    named = ((re.split("[/:]", work)[0] if CITED_STANDARD.match(work) else work, work) for work in sources)
    return list(grouped(named).items())


def _shelf(work: str) -> tuple[list[str], bool, str]:
    """Standards come first and by number; a national annex follows its standard, and an amendment both."""
    name = re.split("[/:,]", work)[0]
    numbered = [part.zfill(6) if part.isdigit() else part for part in re.split(r"([0-9]+)", name)]
    return ["" if name.startswith("DIN") else "books", *numbered], "/NA" in work, work.replace(":", " ")


def _works(position: PositionRecord) -> Iterator[str]:
    """A source starts with the work's short name, which holds a year or the number of a standard."""
    tables = [block["table"] for block in position["body"] if "table" in block]
    steps = [step for step in position["steps"] if step["kind"] != "ref"]
    entries: list[Any] = [*steps, *position["checks"], *position["controls"], *position["notes"], *tables]
    entries += [table for entry in entries for table in entry.get("lookups", ())]
    for source in {entry["source"] for entry in entries}:
        for citation in source.split(";"):
            work = citation.split(",")[0].strip().removeprefix("nach ").removeprefix("vgl. ")
            if work.startswith("Profiltafel "):
                yield "Profiltafel"
            elif _A_WORK.search(work) and not work.startswith(_A_PLACE_IN_A_WORK):
                yield work
