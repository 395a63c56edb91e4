"""What the page shows of the project, as JSON data."""

import tomllib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict
from typing import Any, get_args

from calcdoc.chain.errors import InputError, Problem
from calcdoc.chain.unit_systems import SystemName
from calcdoc.editor.arranging import chapters_of
from calcdoc.editor.forms import Field, model_form
from calcdoc.editor.gallery import type_card
from calcdoc.editor.inputs import Text
from calcdoc.editor.live import Live, fault
from calcdoc.editor.messages import in_german
from calcdoc.editor.sheet import sheet_html
from calcdoc.editor.worksheet_forms import worksheet_form
from calcdoc.positions import PACKAGES, position_type
from calcdoc.project.folder import SETTINGS_FILE, PositionFile
from calcdoc.project.settings import Conventions, ProjectSettings
from calcdoc.project.validation import validate
from calcdoc.project.values import values_record
from calcdoc.report.symbols import plain_text
from calcdoc.report.verdicts import summary

Json = dict[str, Any]


def told(problems: Iterable[Problem]) -> list[Json]:
    found = []
    for problem in dict.fromkeys(problems):
        origin, (cause, remedy) = problem.origin, in_german(problem)
        place = {"file": origin.file, "line": origin.line, "key": origin.key} if origin else {}
        found.append({"file": "", "line": None, "key": "", **place, "cause": cause, "remedy": remedy})
    return found


def overview(live: Live) -> Json:
    """The list at the left. A file that is no position yet is in it too, so that it can be mended."""
    project = live.project
    settings = project.settings_file.data if project.settings_file else {}
    problems = [p for p in live.problems if not (p.origin and p.origin.file == "positions")]
    faulty = {problem.origin.file for problem in problems if problem.origin}
    rows = [_row(live, each, each.file.name in faulty) for each in project.positions.values()]
    for file in sorted(faulty - {row["file"] for row in rows}):
        if file.startswith(("positions/", "worksheets/")) and file.count("/") == 1 and file.endswith(".toml"):
            rows.append({"file": file, "id": "", "title": file, "state": "error", "remarks": []})
    return {
        "title": str(settings.get("title", "")),
        "faulty": SETTINGS_FILE in faulty,
        "chapters": [{"title": title, "positions": ids} for title, ids in chapters_of(settings)],
        "positions": rows,
        "problems": told(problems[:200]),
    }


def _row(live: Live, position: PositionFile, is_faulty: bool) -> Json:
    row = {"file": position.file.name, "id": position.id, "title": str(position.file.data.get("title", ""))}
    is_settled = live.is_settled(position.id)
    record = live.record(position.id) if is_settled else live.latest(position.id)
    if is_faulty or not record:
        return row | {
            "state": "error" if is_faulty else "blocked" if is_settled else "waiting",
            "remarks": [],
        }
    result = summary(record)
    return row | {
        "state": "waiting" if not is_settled else "ok" if result["ok"] else "failed",
        "section": plain_text(result["section"]),
        "utilisation": result["utilisation"],
        "share": result["share"],
        "remarks": [plain_text(name) for name in (*result["warning"], *result["rule"])],
    }


def document(live: Live, file: str, text: Text, *, written: bool = False) -> Json:
    """One file with its sheet. `data` is None while its text is not TOML, and `sheet` while it has errors.

    No error leaves this: the text may just have been saved, and the page must hear of that.
    """
    shown: Json = {"file": file, **asdict(text), "data": None, "form": "", "units": "kN-m", "sheet": None}
    with suppress(ValueError, RecursionError):
        shown["data"] = _for_json(tomllib.loads(text.text))
    problems: list[Problem] = []
    try:
        live.refresh(file if written else "")
        project, position = live.project, live.position_in(file)
        shown["form"] = form_name(position) if position else "project" if file == SETTINGS_FILE else ""
        shown["units"] = _unit_system(live, shown["data"] or {})
        record, problems = live.sheet(position) if position else (None, live.problems_of(file))
        if file == SETTINGS_FILE and project.settings and project.values and project.values.steps:
            record = values_record(project.values, project.settings.rules, file)
        shown["sheet"] = record and sheet_html(record, project.files.folder)
    except Exception as error:
        problems = [*problems, *problems_in(error)]
    return shown | {"problems": told(problems)}


def problems_in(error: Exception) -> list[Problem]:
    if isinstance(error, OSError):
        cause = f"{error.filename or 'a file'} cannot be written: {error.strerror or error}"
        return [Problem(cause, "Close programs that hold the file, and check the free space.")]
    return error.problems if isinstance(error, InputError) else [fault(error)]


def _unit_system(live: Live, own: Json) -> str:
    """Also while other keys have errors, since a bare number must not change its unit with them."""
    file = live.project.settings_file
    if own.get("units") in get_args(SystemName):
        return str(own["units"])
    with suppress(InputError):
        return validate(Conventions, file).unit_system if file else "kN-m"
    return "kN-m"


def last_sound_sheet(live: Live, file: str) -> str | None:
    position = live.position_in(file)
    record = live.latest(position.id) if position else None
    with suppress(InputError):
        return sheet_html(record, live.project.files.folder) if record else None
    return None


def form_name(position: PositionFile) -> str:
    """It changes when the form does."""
    kind = position.file.data.get("type")
    worksheet = f" {position.worksheet.use['sha256']}" if position.worksheet else ""
    return f"{kind}{worksheet}" if isinstance(kind, str) and kind in PACKAGES else ""


def form(live: Live, file: str) -> Field | None:
    position = live.position_in(file)
    if file == SETTINGS_FILE:
        return model_form(ProjectSettings) | {"label": "Projekt"}
    if not (position and form_name(position)):
        return None
    if position.worksheet:
        return worksheet_form(position.worksheet) | {"label": plain_text(position.worksheet.file.title)}
    kind = position.file.data["type"]
    return model_form(position_type(kind).model) | {"label": type_card(kind)["name"]}


def _for_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _for_json(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_for_json(item) for item in value]
    # JavaScript would round a long number, and JSON has neither dates nor infinity.
    return (
        value
        if isinstance(value, str) or (isinstance(value, int | float) and abs(value) < 2**53)
        else str(value)
    )
