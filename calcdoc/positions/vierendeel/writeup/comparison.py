"""The stages, their sum and the frame analysis side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.chain.numbers import NOISE, format_fixed
from calcdoc.chain.tables import CellValue, Figures
from calcdoc.positions.vierendeel.analysis import TIE, Analysis, Response
from calcdoc.positions.vierendeel.girder import PART_NAMES, PARTS, Part
from calcdoc.positions.vierendeel.method.forces import Forces, Name, Stage, labels, summed, symbols
from calcdoc.positions.vierendeel.method.ledger import Entry, Value, absent
from calcdoc.positions.vierendeel.method.stamm import Reactions
from calcdoc.positions.vierendeel.writeup.recorded import RecordedLedger, cell
from calcdoc.statics.frame_bars import Floats

NOTABLE = 0.05
_UNITS = ("kN", "kN", "kNm", "kNm")
_SMALL = 1e-2  # the recorded own weight follows from section values that are cut to five digits


@dataclass(frozen=True)
class _Kind:
    """Values that are measured against the largest among them."""

    name: str
    parts: tuple[Part, ...]
    fields: tuple[str, ...]


_CHORD_FORCES = _Kind("Längskräfte der Gurte", ("top", "bottom"), ("N",))
_CHORD_MOMENTS = _Kind("Momente der Gurte", ("top", "bottom"), ("first", "second"))
_POST_MOMENTS = _Kind("Momente der Pfosten", ("post",), ("first", "second"))
_KINDS = (
    _CHORD_FORCES,
    _Kind("Querkräfte der Gurte", ("top", "bottom"), ("Q",)),
    _CHORD_MOMENTS,
    _Kind("Längskräfte der Pfosten", ("post",), ("N",)),
    _Kind("Querkräfte der Pfosten", ("post",), ("Q",)),
    _POST_MOMENTS,
)


def frame_stage(
    ledger: RecordedLedger, analysis: Analysis, frame: Response, inputs: Sequence[Value]
) -> Stage:
    """The frame's forces under the Vollbelastung, as steps with Engesser's signs."""
    ends, outline = frame.ends @ analysis.full, analysis.outline
    noise = NOISE * np.abs(ends).max()
    stage: dict[Part, list[Forces]] = {part: [] for part in PARTS}
    for bar, (part, index) in enumerate(outline.bars):
        N, first, second = ends[bar]
        length, step = outline.length(bar), Entry(ledger, index + 1, shown=False)
        Q_sign, M_sign = outline.book_signs(bar, length)
        Q = Q_sign * (second - first) / length
        values = [value if abs(value) > noise else 0.0 for value in (N, Q, first, M_sign * second)]
        named = zip(symbols(part, "_frame"), values, labels(part, "Rahmenrechnung"), _UNITS, strict=True)
        steps = [step.solved(symbol, si, label, "", unit, inputs) for symbol, si, label, unit in named]
        stage[part].append(Forces(*steps))
    return stage


def write_comparison(ledger: RecordedLedger, columns: Mapping[str, Sequence[Stage]], frame: Stage) -> Stage:
    """`columns` names the stages; two under one name are added up. Returns the sum of all."""
    merged = {
        name: stages[0] if len(stages) == 1 else summed(ledger, stages, Name("_N", name, "Gl. 58–71"))
        for name, stages in columns.items()
    }
    total = summed(ledger, list(merged.values()), Name("", "Summe der Stufen", "Gl. 48, 49"))
    every = {**merged, "Summe": total, "Rahmen": frame}
    axial = {name: stage for name, stage in merged.items() if any(bar.N for bar in stage["bottom"])}
    axial |= {"Summe": total, "Rahmen": frame}
    rows = _rows(ledger, axial, _CHORD_FORCES, "bottom")
    title = "Längskräfte des Untergurts; Abweichungen bezogen auf den Größtwert der Rahmenrechnung"
    ledger.calc.table(["Größe", *axial, "Abweichung"], rows, title)
    rows = _rows(ledger, every, _CHORD_MOMENTS, ledger.focus.side) + _rows(
        ledger, every, _POST_MOMENTS, "post"
    )
    title = f"Das größere Endmoment jedes Stabes, {PART_NAMES[ledger.focus.side]} und Pfosten"
    ledger.calc.table(["Größe", *every, "Abweichung"], rows, title)
    _verdict(ledger, total, frame)
    return total


def control_reactions(ledger: RecordedLedger, frame: Floats, own: Reactions, inputs: Sequence[Value]) -> None:
    """The frame's reactions against those from the equilibrium of the whole girder."""
    for name, si, expected in zip("ABH", frame, (own.A, own.B, own.H), strict=True):
        if abs(si) > _SMALL * np.abs(frame).max() and not absent(expected):
            label = f"Auflager {name} nach der Rahmenrechnung"
            found = ledger.girder().quiet.solved(f"{name}_frame", si, label, "", "kN", inputs)
            with ledger.calc.hidden():
                ledger.calc.control(label, found.expr, expected.expr, tolerance=_SMALL)


def percent(share: float) -> str:
    return f"{format_fixed(100 * share, 1)}\u00a0%"


def _values(ledger: RecordedLedger, stage: Stage, kind: _Kind) -> list[float]:
    return [ledger.number(getattr(bar, f)) for part in kind.parts for bar in stage[part] for f in kind.fields]


def _largest(ledger: RecordedLedger, frame: Stage, kind: _Kind) -> float:
    return max(map(abs, _values(ledger, frame, kind)))


def _rows(
    ledger: RecordedLedger, stages: Mapping[str, Stage], kind: _Kind, part: Part
) -> list[list[CellValue]]:
    frame, rows = stages["Rahmen"], []
    largest = _largest(ledger, frame, kind)
    for index in ledger.focus.listed(part):
        sizes = {f: abs(ledger.number(getattr(frame[part][index], f))) for f in kind.fields}
        field = next(f for f, size in sizes.items() if size * TIE >= max(sizes.values()))
        values = [getattr(stage[part][index], field) for stage in stages.values()]
        gap = ledger.number(values[-2]) - ledger.number(values[-1])
        symbol = getattr(symbols(part, ""), field).replace("#", str(index + 1))
        row: list[CellValue] = [f"⟨{symbol}⟩", *map(cell, values)]
        rows.append([*row, Figures(percent(gap / largest) if largest else "–")])
    return rows


def _verdict(ledger: RecordedLedger, total: Stage, frame: Stage) -> None:
    gaps = {}
    for kind in _KINDS:
        pairs = zip(_values(ledger, total, kind), _values(ledger, frame, kind), strict=True)
        if largest := _largest(ledger, frame, kind):
            gaps[kind.name] = max(abs(own - other) for own, other in pairs) / largest
    listed = "; ".join(f"{name} {percent(gap)}" for name, gap in gaps.items())
    if gaps:
        ledger.calc.text(
            f"Größte Abweichung aller Stäbe, bezogen auf den Größtwert der Rahmenrechnung: {listed}."
        )
    if notable := [f"{name} ({percent(gap)})" for name, gap in gaps.items() if gap > NOTABLE]:
        ledger.calc.note(
            "Abweichung von der Rahmenrechnung",
            f"Engessers Verfahren weicht um mehr als 5\u00a0% des Größtwerts ab: {', '.join(notable)}. "
            "Die Nachweise verwenden jeweils den ungünstigeren Wert.",
        )
