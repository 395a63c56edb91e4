"""What the checks of a position come to, in words and as a bar."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from calcdoc.chain.checks import is_doubtful, shown_utilisation
from calcdoc.chain.numbers import format_utilisation
from calcdoc.chain.record import CheckRecord, PositionRecord
from calcdoc.report.boxes import Box, beside, gap, text_box
from calcdoc.report.fonts import POINT
from calcdoc.report.picture import ALARM, INK, Stroke
from calcdoc.report.symbols import Span

DOUBTFUL = "Vorzeichen prüfen"

_BAR_HEIGHT = 2.0
_GOOD = "#5b8c5a"


def verdict_word(ok: bool) -> str:
    return "erfüllt" if ok else "nicht erfüllt"


def check_verdict(check: CheckRecord) -> str:
    if check.get("doubtful"):
        return DOUBTFUL
    if check.get("requirement"):
        return "eingehalten" if check["ok"] else "nicht eingehalten"
    return verdict_word(check["ok"])


def check_name(check: CheckRecord) -> str:
    """A check without a label is named by its formula as it was typed, which prints better with symbols."""
    name = check["name"]
    symbols = {key.rpartition(".")[2] for key in check["inputs"]}
    if not (symbols and re.search("[<>]", name) and symbols <= set(re.findall(r"[\w']+", name))):
        return name
    signs = re.sub(r"\s*([<>]=?)\s*", r" \1 ", name).replace("<=", "≤").replace(">=", "≥").replace("*", "·")
    return re.sub(r"(?<!⟨)\b[\w']+", lambda word: f"⟨{word[0]}⟩" if word[0] in symbols else word[0], signs)


def titled(word: str, check: CheckRecord) -> str:
    name = check_name(check)
    return name if word.rstrip(":").casefold() in name.casefold() else f"{word} {name}"


def _governing(position: PositionRecord) -> CheckRecord | None:
    return max(
        (check for check in position["checks"] if check["binding"]),
        key=lambda check: (not check["ok"], "doubtful" in check, check["utilisation"] or 0),
        default=None,
    )


def summary(position: PositionRecord) -> dict[str, Any]:
    """The line under a position's title and its row in the overview, as JSON data."""
    binding = [check for check in position["checks"] if check["binding"]]
    governing, doubtful = _governing(position), is_doubtful(position)
    failed = [c for c in (*position["checks"], *position["controls"]) if c["binding"] and not c["ok"]]
    open_notes = [note for note in position["notes"] if "checked_in" not in note]
    utilisation = None if doubtful else _telling(position["utilisation"], position["ok"])
    verdict = verdict_word(position["ok"]) if binding or failed else "ohne Nachweis"
    return {
        "id": position["id"],
        "title": position["title"],
        "section": position["section"] or "",
        "material": position["material"] or "",
        "ok": position["ok"],
        "governing": check_name(governing) if governing else "",
        "utilisation": "" if utilisation is None else format_utilisation(utilisation),
        "share": None if utilisation is None else round(min(utilisation, 1.0), 2),
        "verdict": DOUBTFUL if doubtful else verdict,
        "doubtful": doubtful,
        "failed": _once(map(_failure, failed)),
        "apart": _utilisations_apart(binding) if utilisation is not None else [],
        **{
            kind: _once(note["name"] for note in open_notes if note["kind"] == kind)
            for kind in ("unchecked", "rule", "warning")
        },
    }


def _telling(utilisation: float | None, ok: bool) -> float | None:
    """What fails for a reason without a ratio has no utilisation: 0,47 would read as a pass."""
    return utilisation if ok or (utilisation or 0) >= 1 else None


def _utilisations_apart(binding: Sequence[CheckRecord]) -> list[list[str]]:
    """Name and figure for strength and for serviceability, as far as they were checked."""
    found = []
    for name, of_use in (("Tragfähigkeit", False), ("Gebrauchstauglichkeit", True)):
        checks = [check for check in binding if check.get("serviceability", False) == of_use]
        largest = max((c["utilisation"] for c in checks if c["utilisation"] is not None), default=None)
        ok = all(check["ok"] for check in checks)
        if (utilisation := _telling(largest, ok)) is not None:
            found.append([name, format_utilisation(utilisation)])
        elif not ok:
            found.append([name, verdict_word(ok)])
    return found


def verdict_box(check: CheckRecord) -> Box:
    size, utilisation = 10 * POINT, shown_utilisation(check)
    colour = INK if (check["ok"] and "doubtful" not in check) or not check["binding"] else ALARM
    verdict = text_box([Span(check_verdict(check))], size, bold=check["binding"], colour=colour)
    if utilisation is None:
        return verdict
    figure = text_box([Span("η", italic=True), Span(f" = {format_utilisation(utilisation)} ")], size)
    return beside([bar_box(utilisation, check["ok"], 16.0), gap(2.0), figure, gap(1.0), verdict])


def bar_box(share: float, ok: bool, length: float) -> Box:
    middle = -_BAR_HEIGHT / 2 - 0.1
    top, bottom = middle - _BAR_HEIGHT / 2, middle + _BAR_HEIGHT / 2
    filling = Stroke(((0, middle), (length * min(share, 1.0), middle)), _BAR_HEIGHT, _GOOD if ok else ALARM)
    frame = Stroke(((0, top), (length, top), (length, bottom), (0, bottom), (0, top), (1, top)), 0.18)
    return Box(length, -top, 0.0, strokes=(filling, frame))


def _failure(check: CheckRecord) -> str:
    if check["utilisation"] is None:
        return check_name(check)
    return f"{check_name(check)} (⟨eta⟩\u00a0=\u00a0{format_utilisation(check['utilisation'])})"


def _once(names: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(names))
