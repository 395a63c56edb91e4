"""Results, checks and the list of materials as an Excel workbook."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from tempfile import TemporaryFile
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from calcdoc.chain.checks import is_doubtful, shown_utilisation
from calcdoc.chain.record import PositionRecord, Record, Value
from calcdoc.report.materials import mass, total_length
from calcdoc.report.open_points import open_names
from calcdoc.review.graph import checks_of
from calcdoc.review.plain_text import comparison_text, without_marks

Row = Sequence[str | float | None]

_DOUBTFUL = "VORZEICHEN PRÜFEN"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOTES = {"unchecked": "nicht nachgewiesen", "rule": "Konstruktionsregel verletzt", "warning": "Warnung"}


def workbook(record: Record) -> bytes:
    book = Workbook()
    book.remove(book.active)
    book.properties.creator = _plain(record["program"])
    book.properties.title = _plain(record["project"]["title"])
    for title, heads, rows in (
        (
            "Übersicht",
            "Bauteil|Querschnitt|Baustoff|Ausnutzung|Ergebnis|Nicht nachgewiesen|Warnungen",
            _overview,
        ),
        ("Ergebnisse", "Größe|Bezeichnung|Wert|Einheit|Wert in N, m, K, rad", _results),
        ("Nachweise", "Nachweis|Bedingung|Links|Rechts|Einheit|Ausnutzung|Ergebnis|Quelle", _checks),
        (
            "Materialliste",
            "Bezeichnung|Baustoff|Anzahl|Länge|Einheit|Gesamtgewicht|Einheit|Bestand"
            "|Gesamtlänge [m]|Masse [kg]",
            _materials,
        ),
    ):
        body = [(position["id"], *row) for position in record["positions"] for row in rows(position)]
        _require_room(body)
        _fill(book.create_sheet(title), ["Pos.", *heads.split("|")], body)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _require_room(rows: Sequence[Row]) -> None:
    """openpyxl writes each sheet to a temporary file, and takes a full disk for a fault in the XML."""
    with TemporaryFile() as probe:
        probe.write(bytes(10_000 + sum(100 + 5 * len(str(cell)) for row in rows for cell in row)))


def _verdict(ok: bool) -> str:
    return "erfüllt" if ok else "NICHT ERFÜLLT"


def _overview(position: PositionRecord) -> Iterator[Row]:
    judged = not position["ok"] or any(check["binding"] for check in position["checks"])
    warnings = dict.fromkeys(note["name"] for note in position["notes"] if note["kind"] == "warning")
    verdict = _verdict(position["ok"]) if judged else "ohne Nachweis"
    yield (
        position["title"],
        position["section"],
        position["material"],
        None if is_doubtful(position) else position["utilisation"],
        _DOUBTFUL if is_doubtful(position) else verdict,
        "; ".join(open_names(position)),
        "; ".join(warnings),
    )


def _results(position: PositionRecord) -> Iterator[Row]:
    labels = {step["id"]: step["label"] for step in position["steps"]}
    for name, result in position["results"].items():
        yield name, labels.get(result["step"]), result["value"], result["unit"], result["si"]


def _checks(position: PositionRecord) -> Iterator[Row]:
    for check in checks_of(position):
        if check.get("relation") == "=" and check["ok"]:
            continue
        (left, unit), (right, _) = _split(check.get("left_value")), _split(check.get("right_value"))
        verdict = _verdict(check["ok"]) + ("" if check["binding"] else " (nur zum Vergleich)")
        yield (
            check["name"],
            comparison_text(check),
            left,
            right,
            unit,
            shown_utilisation(check),
            _DOUBTFUL if "doubtful" in check else verdict,
            check["source"],
        )
    for note in position["notes"]:
        if note["kind"] in _NOTES:
            state = f"siehe Pos. {note['checked_in']}" if "checked_in" in note else _NOTES[note["kind"]]
            yield note["name"], note["text"], None, None, None, None, state, note["source"]


def _materials(position: PositionRecord) -> Iterator[Row]:
    for item in position["materials"]:
        amounts = (*_split(item["length"]), *_split(item["weight"]))
        yield (
            item["designation"],
            item["material"],
            item["count"],
            *amounts,
            "ja" if item["existing"] else "nein",
            total_length(item),
            mass(item),
        )


def _split(value: Value | None) -> tuple[float | None, str]:
    return (value["value"], value["unit"]) if value else (None, "")


def _plain(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", without_marks(text))


def _fill(sheet: Any, heads: Sequence[str], rows: Iterable[Row]) -> None:
    widths = [len(head) + 2 for head in heads]
    for line, row in enumerate([heads, *rows], 1):
        for column, value in enumerate(row):
            cell = sheet.cell(line, column + 1)
            if isinstance(value, str) and value:
                # Text stays text, also when it starts with "=" and somebody edits the cell.
                cell.value = _plain(value)
                cell.data_type, cell.quotePrefix = "s", True
            elif value != "":
                cell.value = value
            widths[column] = max(widths[column], len(value) if isinstance(value, str) else 11)
    for column, width in enumerate(widths, 1):
        sheet.cell(1, column).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = min(width, 60) + 2
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = sheet.dimensions
