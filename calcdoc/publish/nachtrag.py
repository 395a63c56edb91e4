"""The cover of a Nachtrag, with the list of changes."""

from collections.abc import Sequence
from dataclasses import asdict
from itertools import groupby

from calcdoc.chain.record import PositionRecord
from calcdoc.publish.german_keys import german_key, german_keyword
from calcdoc.publish.issuing import Succession
from calcdoc.report.preface import preface_context
from calcdoc.report.sheets import Cover
from calcdoc.report.verdicts import summary
from calcdoc.review.changes import Change, Words
from calcdoc.storage.revisions import Revision

GERMAN = Words(
    holds="erfüllt",
    fails="nicht erfüllt",
    doubtful="Vorzeichen prüfen",
    position="Position",
    renamed="umbenannt",
    program="Programm",
    checked_in="nachgewiesen in Pos.",
    warning="zu beachten",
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
HEADINGS = {
    "position": "Neue, entfallene und umbenannte Positionen",
    "corrected": "Berichtigt durch die neue Programmversion",
    "text": "Texte, Pläne und Anlagen",
    "input": "Eingangswerte",
    "table": "Tafelwerte",
    "result": "Ergebnisse",
    "section": "Querschnitte",
    "check": "Nachweise (Ausnutzung)",
    "verdict": "Gesamtergebnis (Ausnutzung)",
}
_IN_THE_PREFACE = {"preface", "editions", "rules", "units"}


def cover(succession: Succession, revision: Revision) -> Cover:
    old, new, changes = succession.old, succession.new, succession.changes(GERMAN)
    issues: dict[tuple[int, str], list[str]] = {}
    for key, issue in succession.kept.items():
        issues.setdefault((issue["index"], issue["date"]), []).append(key)
    renames = {change.old: change.new for change in changes if change.name == GERMAN.renamed}
    parts = _parts(succession)
    context = {
        "revision": revision,
        "previous": succession.previous,
        "programs": [old["program"], new["program"]] if succession.is_upgrade else [],
        "renewed": succession.renew_all,
        "failing": [position["id"] for position in new["positions"] if not position["ok"]],
        "parts": parts,
        "front": [german_key(key) for key in succession.fields if key not in parts],
        "replaced": [
            {**summary(position), "state": _reason(position, changes, succession.renew_all)}
            for position in new["positions"]
            if position["id"] in succession.replaced
        ],
        "lapsed": [
            {**summary(p), "state": f"jetzt Pos. {renames[p['id']]}" if p["id"] in renames else "entfällt"}
            for p in old["positions"]
            if p["id"] in succession.lapsed
        ],
        "unshown": [asdict(change) for change in succession.unshown(GERMAN)],
        "kept": sorted(issues.items()),
        "changes": [
            (HEADINGS[group], [asdict(change) for change in members])
            for group, members in groupby(changes, lambda change: change.group)
        ],
    }
    index = revision["index"]
    return Cover("review/nachtrag.html", f"{index}. Nachtrag", f"N{index}", context, parts)


def _parts(succession: Succession) -> tuple[str, ...]:
    """The Vorbemerkungen come along if they say something else, or if a new short sheet relies on them."""
    new, issues = succession.new, succession.previous["sheets"]
    before, after = preface_context(succession.before), preface_context(new)
    short = (
        p["id"] for p in new["positions"] if p.get("detail") == "short" and p["id"] in succession.replaced
    )
    programs = {issues[key].get("program") if key in issues else succession.old["program"] for key in short}
    wanted = {
        "preface": _IN_THE_PREFACE.intersection(succession.fields)
        or any(before[key] != after[key] for key in ("general", "unchecked", "closed", "sources"))
        or programs - {new["program"]},
        "plans": "plans" in succession.fields,
    }
    parts = [name for name, changed in wanted.items() if changed or succession.renew_all]
    return tuple(name for name in parts if name != "plans" or new["project"]["plans"])


def _reason(position: PositionRecord, changes: Sequence[Change], renewed: bool) -> str:
    own = [change for change in changes if change.position == position["id"]]
    groups = {change.group for change in own}
    moved = {(change.position, change.name) for change in changes if change.group in ("result", "input")}
    givers = [
        link["position"] for link in position["takes"] if (link["position"], f"⟨{link['result']}⟩") in moved
    ]
    because = f" infolge Pos. {', '.join(dict.fromkeys(givers))}" if givers else ""
    if former := next((change.old for change in own if change.name == GERMAN.renamed), None):
        return f"bisher Pos. {former}" + (", geändert" if len(own) > 1 else "")
    if "position" in groups:
        return "neu"
    if "corrected" in groups:
        return (
            "geändert und berichtigt"
            if "input" in groups
            else f"berichtigt{because or ' (neue Programmversion)'}"
        )
    if "input" in groups:
        return "geändert"
    if groups - {"text"} or because:
        return f"geändert{because}"
    return "neu ausgefertigt" if renewed and not own else "geändert, Ergebnisse wie bisher"
