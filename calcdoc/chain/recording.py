"""From a finished Calculation to its record."""

from collections.abc import Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.record import (
    FORMAT,
    Link,
    LoadPartRecord,
    PositionRecord,
    ProjectInfo,
    Record,
    Result,
    Stated,
    StepRecord,
)
from calcdoc.chain.step import LoadPart, Step, value_record
from calcdoc.version import VERSION


def position_record(
    calc: Calculation,
    *,
    type: str = "calculation",
    rules: str = "",
    file: str = "",
    note: str = "",
    stated: Sequence[Stated] = (),
    takes: Sequence[Link] = (),
) -> PositionRecord:
    return {
        "id": calc.id,
        "title": calc.title,
        "type": type,
        "rules": rules,
        "units": calc.system.name,
        "file": file,
        "note": note,
        "ok": calc.ok,
        "utilisation": calc.utilisation,
        "section": calc.section,
        "material": calc.material,
        "summary": calc.summary,
        "results": {name: _result(calc, name) for name in calc.results},
        "steps": [_step_record(calc, step) for step in calc.steps.values()],
        "checks": [check.record() for check in calc.checks],
        "controls": [control.record() for control in calc.controls],
        "notes": list(calc.notes),
        "stated": list(stated),
        "takes": list(takes),
        "materials": list(calc.materials),
        "catalogue": list(calc.catalogue),
        "body": list(calc.body),
    }


def _step_record(calc: Calculation, step: Step) -> StepRecord:
    entry = step.record()
    if any(step is setting for setting in calc.settings):
        entry["setting"] = True
    return entry


def _result(calc: Calculation, name: str) -> Result:
    step = calc.results[name]
    shown = value_record(step.amount)
    result = Result(
        value=shown["value"], unit=shown["unit"], si=shown["si"], text=shown["text"], step=step.id
    )
    if name in calc.load_parts:
        result["parts"] = [_part_record(part) for part in calc.load_parts[name]]
    return result


def _part_record(part: LoadPart) -> LoadPartRecord:
    action = part.action
    entry = LoadPartRecord(
        action=action.kind, category=action.category, largest=part.largest.id, least=part.least.id
    )
    if action.case:
        entry["case"] = action.case
    return entry


def project_record(project: ProjectInfo, positions: list[PositionRecord], inputs: dict[str, str]) -> Record:
    return {
        "format": FORMAT,
        "program": f"calcdoc {VERSION}",
        "ok": all(position["ok"] for position in positions),
        "project": project,
        "inputs": inputs,
        "positions": positions,
    }


def lone_record(calc: Calculation) -> Record:
    """The record of a calculation that belongs to no project."""
    project: ProjectInfo = {
        "title": calc.title,
        "rules": "",
        "units": calc.system.name,
        "number": "",
        "client": "",
        "site": "",
        "author": "",
        "date": None,
        "preface": "",
        "logo": None,
        "plans": [],
    }
    return project_record(project, [position_record(calc)], {})
