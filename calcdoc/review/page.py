"""statik.html: the checking engineer's page. It is made of parts, so that `serve` swaps only some."""

import base64
import hashlib
import re
import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import Any

from markupsafe import Markup

from calcdoc.cache import Cache, quick_json
from calcdoc.chain.checks import is_doubtful, shown_utilisation
from calcdoc.chain.numbers import format_utilisation
from calcdoc.chain.record import CheckRecord, PositionRecord, Record, StepRecord
from calcdoc.report.choice import chosen_blocks
from calcdoc.report.formula.lines import check_chains, step_line
from calcdoc.report.formula.notation import linear
from calcdoc.report.formula.reasons import reason_texts
from calcdoc.report.html import load_path_html, position_html, screen_css
from calcdoc.report.load_path_table import load_path_stops
from calcdoc.report.overview import overview_row
from calcdoc.report.sheets import Files, sheet_checksum
from calcdoc.report.symbols import plain_text, symbol_html, text_html
from calcdoc.report.templating import INVISIBLE, Templates
from calcdoc.report.verdicts import check_verdict
from calcdoc.review.graph import checks_of, items_of
from calcdoc.review.kept_pages import KeptPages
from calcdoc.review.marks import Marks
from calcdoc.review.plain_text import value_text
from calcdoc.review.remarks import subjects_of
from calcdoc.review.ticks import fingerprints
from calcdoc.storage.checksums import sha256

# A page that is one file can import nothing, so its modules are joined into one script.
_MODULE_SYNTAX = re.compile(r"^import .*\n|^export ", re.MULTILINE)
_KINDS = {
    "given": "Eingangswert",
    "lookup": "Tafelwert",
    "solver": "Ergebnis des Lösers",
    "ref": "übernommen",
}


@dataclass(frozen=True)
class Part:
    """`name` follows from the content. `html` is UTF-8, which takes half the memory of text."""

    name: str
    html: bytes

    @classmethod
    def of(cls, content: str | bytes) -> "Part":
        data = content.encode(errors="replace") if isinstance(content, str) else content
        name = sha256(data)[:16]
        return cls(name, f'<div data-part="{name}">'.encode() + data + b"</div>")


class PageMaker:
    """Renders a position anew only if it is not the same object as last time, nor in the `cache` folder."""

    def __init__(self, cache: Path | None = None) -> None:
        self._cache = Cache(cache, "page") if cache else None
        self._made: dict[str, tuple[PositionRecord, Part]] = {}
        self._taken: dict[str, tuple[PositionRecord, str, bytes]] = {}
        self._prints: dict[str, str] = {}
        self._load_path: tuple[object, list[Part]] = (None, [])

    def parts(self, record: Record, files: Files, marks: Marks, kept: KeptPages | None = None) -> list[Part]:
        positions = record["positions"]
        while self._taken:
            key, (position, name, packed) = self._taken.popitem()
            self._made[key] = position, Part(name, zlib.decompress(packed))
        made = {p["id"]: self._made[p["id"]] for p in positions if self._made.get(p["id"], [0])[0] is p}
        known = {item["id"]: self._prints[item["id"]] for p, _ in made.values() for item in items_of(p)}
        prints = fingerprints(record, known)
        made |= {p["id"]: (p, self._position(p, prints, files)) for p in positions if p["id"] not in made}
        self._made, self._prints = made, prints
        if self._cache:
            self._cache.drop_unused()
        return [
            Part.of(render_template("overview.html", {**record, "rows": _by_utilisation(positions)})),
            *self._load_path_parts(record),
            *(made[position["id"]][1] for position in positions),
            Part.of(render_template("marks.html", {"marks": marks, "kept": asdict(kept or KeptPages())})),
        ]

    def forget(self) -> None:
        """Frees the positions that were kept for the next `parts`."""
        self._made = {}

    def taker(self, record: Record, files: Files) -> Callable[[str, Markup], None]:
        """Before the first `parts`, it takes the id and the `position_html` of a position, made elsewhere."""
        positions = {position["id"]: position for position in record["positions"]}

        def take(key: str, sheets: Markup) -> None:
            if not self._taken:
                self._prints = fingerprints(record)
                # Needed later, when the other cores would have nothing to do.
                self._load_path_parts(record)
                screen_css()
            part = self._position(positions[key], self._prints, files, sheets)
            # Packed while the sheets are rendered, which is when a large build needs the most memory.
            self._taken[key] = positions[key], part.name, zlib.compress(part.html, 1)

        return take

    def _position(
        self, position: PositionRecord, prints: Mapping[str, str], files: Files, sheets: Markup | None = None
    ) -> Part:
        if self._cache is None:
            return Part.of(_position_html(position, prints, files, sheets))
        basis = [position, [prints[item["id"]] for item in items_of(position)]]
        name = self._cache.name(quick_json(basis))
        if (html := self._cache.read(name)) is None:
            html = _position_html(position, prints, files, sheets).encode(errors="replace")
            self._cache.write(name, html)
        return Part.of(html)

    def _load_path_parts(self, record: Record) -> list[Part]:
        basis = load_path_stops(record["positions"])
        if basis != self._load_path[0]:
            pictures = INVISIBLE.sub("", load_path_html(record))
            section = f'<section id="load-path"><h2>Lastweg</h2>{pictures}</section>'
            self._load_path = basis, [Part.of(section)] if pictures else []
        return self._load_path[1]


def whole_page(title: str, parts: Sequence[Part], version: int = 0) -> bytes:
    """With a `version`, the page asks its server for the next one."""
    names = ["marks.mjs", "keeping.mjs", "remarks.mjs", "page.js", *(["live.js"] if version else [])]
    script = _MODULE_SYNTAX.sub("", "\n".join(_templates().style_sheet(f"review/{name}") for name in names))
    context = {
        "title": plain_text(title),
        "version": version,
        "css": Markup(screen_css() + _templates().style_sheet("review/page.css")),
        "script": Markup(script),
        "script_hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    }
    before, end, after = render_template("page.html", context).encode(errors="replace").partition(b"</main>")
    return b"".join([before, *(part.html for part in parts), end, after])


def problems_part(message: str) -> Part:
    return Part.of(render_template("problems.html", {"message": message}))


def render_template(name: str, context: Mapping[str, Any]) -> str:
    return _templates().render(f"review/{name}", context)


@cache
def _templates() -> Templates:
    """Never the project's own, which could bring scripts into the checking engineer's browser."""
    return Templates({})


def _by_utilisation(positions: Sequence[PositionRecord]) -> list[dict[str, Any]]:
    rows = []
    for position in sorted(positions, key=lambda p: (p["ok"], not is_doubtful(p), -(p["utilisation"] or 0))):
        row = overview_row(position)
        governing = (c for c in position["checks"] if c["binding"] and c["name"] == row["governing"])
        check = max(governing, key=lambda check: check["utilisation"] or 0, default=None)
        rows.append({**row, "check": check["id"] if check else ""})
    return rows


def _position_html(
    position: PositionRecord, prints: Mapping[str, str], files: Files, sheets: Markup | None
) -> str:
    steps = {step["id"]: step for step in position["steps"]}
    shown = {block.get("id") for block in chosen_blocks(position, "full")}
    items = {key: _step_item(step, position["file"], steps) for key, step in steps.items()}
    items |= {check["id"]: _check_item(check, steps) for check in checks_of(position)}
    further = [
        (key, step["label"], step_line(step, steps)) for key, step in steps.items() if key not in shown
    ]
    further += [
        (c["id"], c["name"], _check_line(c, steps)) for c in checks_of(position) if c["id"] not in shown
    ]
    is_short = position.get("detail") == "short" and bool(items)
    context = {
        "id": position["id"],
        "sheets": sheets or position_html(position, files),
        "unfolded": position_html(position, files, unfolded=True) if is_short else "",
        "checksum": sheet_checksum(position),
        "items": {key: items[key] | dict(subject) for key, subject in subjects_of(position, prints).items()},
        "further": further,
    }
    return render_template("position.html", context)


def _step_item(step: StepRecord, file: str, steps: Mapping[str, StepRecord]) -> dict[str, Any]:
    """`name` and `label` are HTML, the rest is text."""
    origin = step.get("origin")
    place = f"{origin['file']}, Zeile {origin['line']}" if origin else file * (step["kind"] == "given")
    return {
        "name": symbol_html(step["symbol"]),
        "value": f" = {value_text(step)}",
        "label": text_html(step["label"]),
        "origin": " · ".join(
            filter(
                None,
                [_KINDS.get(step["kind"]), *reason_texts(step, steps), plain_text(step["source"]), place],
            )
        ),
    }


def _check_item(check: CheckRecord, steps: Mapping[str, StepRecord]) -> dict[str, Any]:
    return {
        "name": text_html(check["name"]),
        "value": f", {_verdict(check)}",
        "label": text_html(check.get("reason", "")),
        "origin": " · ".join(filter(None, [*reason_texts(check, steps), plain_text(check["source"])])),
    }


def _verdict(check: CheckRecord) -> str:
    utilisation = shown_utilisation(check)
    ratio = "" if utilisation is None else f" (η\u00a0=\u00a0{format_utilisation(utilisation)})"
    return check_verdict(check) + ratio + ("" if check["binding"] else ", nur zum Vergleich")


def _check_line(check: CheckRecord, steps: Mapping[str, StepRecord]) -> str:
    if "relation" not in check:
        return f"{plain_text(check.get('reason', ''))} – {_verdict(check)}"
    left, relation, right = check_chains(check, steps)
    return f"{' = '.join(map(linear, left))} {relation} {' = '.join(map(linear, right))} – {_verdict(check)}"
