"""Influence lines of the Stammwerte (Abb. 18–23, 25, 26), and a load placing in words."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.canvas import Canvas
from calcdoc.chain.numbers import NOISE, format_number
from calcdoc.positions.vierendeel.analysis import Analysis, stammwerte, unit_loads
from calcdoc.positions.vierendeel.cases import Option
from calcdoc.positions.vierendeel.girder import SIDES, Girder
from calcdoc.positions.vierendeel.method.ledger import Ledger
from calcdoc.positions.vierendeel.method.system import FORCE, SIGN, Loading, System, panels
from calcdoc.positions.vierendeel.placings import Placing, Placings
from calcdoc.positions.vierendeel.writeup.recorded import Focus, RecordedLedger
from calcdoc.stages.figures import Axis
from calcdoc.stages.trusses.restraint import ON_A_NODE
from calcdoc.statics.frame_bars import Floats

_HEIGHT, _ROOM = 7.0, 7.5  # mm of a line, and between two
_MOST_STRETCHES = 4
_NAMES = {
    "single": "Einzellast ⟨Q_k⟩",
    "horizontal": "Längslast",
    "warming": "Wärme",
    "lean": "Schiefstellung",
}


def write_placing(
    ledger: RecordedLedger, analysis: Analysis, girder: Girder, push_height: float | None
) -> None:
    calc, cases = ledger.calc, analysis.cases
    calc.heading("Einflusslinien und Laststellung")
    calc.figure(draw_influence_lines(calc, girder, influence_lines(girder, ledger.focus, push_height)))
    chord = girder.outline.bar_name(girder.outline.bar(ledger.focus.side, ledger.focus.panel))
    text = f"⟨S⟩ + ⟨M⟩/⟨w⟩ mit ⟨w⟩ = ⟨W⟩/⟨F⟩ ist die ⟨F⟩-fache Randspannung im {chord} am Knoten."
    if any(option.stretch for option in cases.options):
        text += (
            " Für die Nachweise steht die Nutzlast dort, wo die Einflusslinie der jeweiligen Spannung "
            f"ungünstig ist; Streckenlasten sind dazu in {cases.strips} Streifen je Feld geteilt."
        )
    if cases.braking:
        text += " Die Bremskraft steht mit ihrer Nutzlast und wirkt in der ungünstigeren Richtung."
    if any(option.kind == "horizontal" for option in cases.options):
        text += " Die waagerechte Gleichlast steht ebenso nach der Einflusslinie, in beiden Richtungen."
    calc.text(text if cases.options else f"{text} Veränderliche Lasten wirken nicht.")


def influence_lines(girder: Girder, focus: Focus, push_height: float | None = None) -> dict[str, Floats]:
    """Ordinates at the posts for a load 1, and for a horizontal one `push_height` above the bottom chord."""
    system = System.of(girder)
    fields, r, j = panels(Ledger(), system), focus.panel, focus.post
    stage, name = unit_loads(system, fields)[1], f"{FORCE[focus.side]}_{r + 1}"
    chord, member = stage[focus.side][r], girder.member(focus.side, r)
    inner = r if 0 < r < system.n - 1 else (system.n - 1) // 2  # an end panel has no load divider
    R = sum(stage[side][inner].Q / fields[inner].chords[side].slope.cos for side in SIDES)
    # Of the two edges at the two ends, the one that a full load stresses most.
    edges = [
        SIGN[focus.side] * chord.N + s * M * member.F / member.W
        for M in (chord.first, chord.second)
        for s in (1, -1)
    ]
    lines = {
        f"⟨{name}⟩": chord.N,
        f"⟨R_{inner + 1}⟩": R,
        f"⟨H_{j + 1}⟩": stage["post"][j].Q,
        "⟨S⟩ + ⟨M⟩/⟨w⟩": max(edges, key=lambda line: round(float(np.maximum(line, 0).sum()), 9)),
    }
    if push_height is not None:
        upper, unit, none = push_height / np.array(system.heights), np.eye(system.n + 1), [0] * (system.n + 1)
        W = dict(zip(SIDES, (list(unit * upper), list(unit * (1 - upper))), strict=True))
        pushed = stammwerte(system, fields, Loading(dict.fromkeys(SIDES, none), W, {}))
        lines[f"⟨{name}⟩, waagerecht"] = pushed[focus.side][r].N
    return {key: np.ravel(line) for key, line in lines.items()}


def draw_influence_lines(calc: Calculation, girder: Girder, lines: dict[str, Floats]) -> Canvas:
    caption = "Einflusslinien der Stammwerte für eine Last 1, mit den Lastscheiden"
    canvas, axis, places = (
        Canvas("Einflusslinien", caption=caption),
        Axis.fitting(girder.outline.span),
        girder.outline.places,
    )
    top = 0.0
    for name, values in lines.items():
        line = np.where(np.abs(values) < NOISE, 0.0, values)
        high, low = max(line.max(), 0), min(line.min(), 0)
        scale = _HEIGHT / (high - low) if high > low else 0.0
        zero = top - high * scale
        ends = [(axis.x(places[-1]), zero), (axis.x(0), zero)]
        canvas.polygon(
            [*((axis.x(x), zero + y * scale) for x, y in zip(places, line, strict=True)), *ends], "shear"
        )
        canvas.line(ends, "outline")
        canvas.label((0, zero), name, "left", "middle", movable=False)
        for j in {int(line.argmax())} if high else ():
            canvas.label((axis.x(places[j]), top + 0.5), format_number(high, 3), style="small")
        for j in {int(line.argmin())} if low else ():
            canvas.label(
                (axis.x(places[j]), top - _HEIGHT - 0.7), format_number(low, 3), baseline="top", style="small"
            )
        if dividers := load_dividers(places, line):
            text = "⟨x⟩ = " + "; ".join(str(calc.amount(x, "m")) for x in dividers)
            canvas.label((axis.x(places[-1]) + 2, zero), text, "left", "middle", style="small")
        for x in dividers:
            canvas.circle((axis.x(x), zero), 0.6)
        top -= _HEIGHT + _ROOM
    return canvas


def load_dividers(places: Sequence[float], line: Floats) -> list[float]:
    pairs = zip(pairwise(places), pairwise(line), strict=True)
    return [
        float(a + (b - a) * first / (first - second))
        for (a, b), (first, second) in pairs
        if first * second < 0
    ]


def placing_in_words(calc: Calculation, placings: Placings, placing: Placing) -> str:
    options, present, parts = placings.cases.options, placings.acting(placing), []
    imposed = [option for option in options if option.stretch]
    acting = [option for option in present if option.stretch]
    if imposed:
        stretches = _joined(acting)
        if not acting:
            parts.append("ohne Nutzlast")
        elif len(acting) == len(imposed):
            parts.append("volle Nutzlast")
        elif len(stretches) > _MOST_STRETCHES:
            parts.append(f"Nutzlast auf {len(stretches)} Teilstrecken nach der Einflusslinie")
        else:
            parts.append("Nutzlast " + " und ".join(_stretch(calc, start, end) for start, end in stretches))
    if acting and placings.cases.braking:
        parts.append("mit Bremskraft")
    for name in dict.fromkeys(_name(option) for option in options if not option.stretch):
        acts = any(_name(option) == name for option in present if not option.stretch)
        parts.append(f"{'mit' if acts else 'ohne'} {name}")
    return f"Laststellung: {', '.join(parts)}." if parts else ""


def _name(option: Option) -> str:
    return option.action.label if option.action and option.kind == "load" else _NAMES[option.kind]


def _joined(options: Sequence[Option]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for start, end in sorted(option.stretch for option in options if option.stretch):
        if joined and start <= joined[-1][1] + ON_A_NODE:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return joined


def _stretch(calc: Calculation, start: float, end: float) -> str:
    first, last = (calc.amount(x, "m") for x in (start, end))
    return f"bei {first}" if start == end else f"von {first} bis {last}"
