"""The cover of a Nachtrag, with the list of changes."""

from collections.abc import Sequence
from dataclasses import asdict
from itertools import groupby

from calcdoc.chain.record import PositionRecord, Record
from calcdoc.publish.german_keys import german_key, german_keyword
from calcdoc.publish.issuing import changed_fields
from calcdoc.report.sheets import Cover
from calcdoc.report.verdicts import summary
from calcdoc.review.diff import Change, Words, diff
from calcdoc.storage.revisions import Revision

_GERMAN = Words(
    holds="erfüllt",
    fails="nicht erfüllt",
    position="Position",
    type="Art",
    rules="Regelwerk",
    section="Querschnitt",
    material="Baustoff",
    stated="Vergleichswert",
    unchecked="nicht nachgewiesen",
    rule="Regel verletzt",
    key=german_key,
    keyword=german_keyword,
)
_HEADINGS = {
    "position": "Neue und entfallene Positionen",
    "input": "Eingangswerte",
    "table": "Tafelwerte",
    "result": "Ergebnisse",
    "section": "Querschnitte",
    "check": "Nachweise (Ausnutzung)",
    "verdict": "Gesamtergebnis (Ausnutzung)",
}
_FRONT = {
    "title": "Bauvorhaben",
    "number": "Projekt-Nr.",
    "client": "Bauherr",
    "site": "Bauort",
    "author": "Aufsteller",
    "logo": "Logo",
    "rules": "Regelwerk",
    "units": "Einheiten",
    "preface": "Vorbemerkungen",
    "plans": "Positionspläne",
}


def cover(old: Record, new: Record, previous: Revision, revision: Revision) -> Cover:
    changes = diff(old, new, _GERMAN)
    issues: dict[tuple[int, str], list[str]] = {}
    for key, issue in revision["sheets"].items():
        issues.setdefault((issue["index"], issue["date"]), []).append(key)
    replaced = issues.pop((revision["index"], revision["date"]), [])
    groups = groupby(changes, lambda change: change.group)
    context = {
        "revision": revision,
        "previous": previous,
        "programs": [old["program"], new["program"]] if old["program"] != new["program"] else [],
        "failing": [position["id"] for position in new["positions"] if not position["ok"]],
        "front": [_FRONT.get(field, field) for field in changed_fields(old, new)],
        "replaced": [
            {**summary(p), "state": _reason(p, changes)} for p in new["positions"] if p["id"] in replaced
        ],
        "lapsed": [
            summary(position) for position in old["positions"] if position["id"] in revision["lapsed"]
        ],
        "kept": sorted(issues.items()),
        "changes": [(_HEADINGS[group], [asdict(change) for change in members]) for group, members in groups],
    }
    return Cover("review/nachtrag.html", f"{revision['index']}. Nachtrag", f"N{revision['index']}", context)


def _reason(position: PositionRecord, changes: Sequence[Change]) -> str:
    own = {change.group for change in changes if change.position == position["id"]}
    if "position" in own:
        return "neu"
    if "input" in own:
        return "geändert"
    results = {(change.position, change.name) for change in changes if change.group == "result"}
    givers = [
        link["position"] for link in position["takes"] if (link["position"], f"⟨{link['result']}⟩") in results
    ]
    if givers:
        return f"geändert infolge Pos. {', '.join(dict.fromkeys(givers))}"
    return "geändert" if own else "geändert, Ergebnisse wie bisher"
