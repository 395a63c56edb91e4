"""The forces of one stage, and what follows from the chords' end moments by equilibrium alone.

Chord moments are positive when they sag. A post's end moments are both positive in the S-shape that a
positive shear gives it, as in the book.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calcdoc.positions.vierendeel.girder import PART_NAMES, PARTS, SIDES, Part, Side
from calcdoc.positions.vierendeel.method.ledger import Ledger, Value
from calcdoc.positions.vierendeel.method.system import FORCE, LETTER, SIGN, Panel, System


@dataclass(frozen=True)
class Forces:
    """`first` and `second` are the moments left and right in a chord bar, below and above in a post."""

    N: Value = 0
    Q: Value = 0
    first: Value = 0
    second: Value = 0


Chords = Mapping[Side, Sequence[Forces]]
Stage = Mapping[Part, Sequence[Forces]]
EndMoments = Mapping[Side, Sequence[tuple[Value, Value]]]


@dataclass(frozen=True)
class Name:
    """How the steps of a stage are marked: the end of their symbols, and a word for their labels."""

    suffix: str
    word: str
    source: str


class ForceNames(NamedTuple):
    """Symbols or labels, one for each field of `Forces`."""

    N: str
    Q: str
    first: str
    second: str

    @property
    def moments(self) -> tuple[str, str]:
        return self.first, self.second


def symbols(part: Part, suffix: str) -> ForceNames:
    x = LETTER[part]
    if part == "post":
        return ForceNames(f"V_#{suffix}", f"H_#{suffix}", f"M_Pu_#{suffix}", f"M_Po_#{suffix}")
    return ForceNames(
        f"{FORCE[part]}_#{suffix}", f"Q_{x}_#{suffix}", f"M'_{x}_#{suffix}", f"M''_{x}_#{suffix}"
    )


def labels(part: Part, word: str) -> ForceNames:
    first, second = ("unten", "oben") if part == "post" else ("links", "rechts")
    forces = "Längskraft", "Querkraft", f"Moment {first}", f"Moment {second}"
    return ForceNames(*(f"{force} im {PART_NAMES[part]}, {word}" for force in forces))


def with_posts(
    ledger: Ledger,
    system: System,
    panels: Sequence[Panel],
    chords: Chords,
    name: Name,
    top_loads: Sequence[Value] | None = None,
) -> Stage:
    """Cut each post free between its neighbours (Abb. 14, 16). Only the Stammwerte have `top_loads`."""

    def chord(side: Side, r: int) -> Forces:
        return chords[side][r] if 0 <= r < system.n else Forces()

    def lift(r: int) -> Value:
        if not 0 <= r < system.n:
            return 0
        slope = panels[r].chords["top"].slope
        return chords["top"][r].N * slope.sin - chords["top"][r].Q * slope.cos

    symbol, label, posts = symbols("post", name.suffix), labels("post", name.word), []
    for j in range(system.n + 1):
        if top_loads is None:
            step = ledger.post(j).quiet
            for_V = for_M = for_H = name.source
        else:
            step, is_inner = replace(ledger.post(j), copies=True), 0 < j < system.n
            for_V, for_M, for_H = (
                ("Gl. 27", "Gl. 28", "Gl. 30") if is_inner else ("Gl. 31", "Gl. 32", "Gl. 34")
            )
        V = step(symbol.N, lift(j) - lift(j - 1) - (top_loads[j] if top_loads else 0), label.N, for_V)
        below = step(
            symbol.first, chord("bottom", j - 1).second - chord("bottom", j).first, label.first, for_M
        )
        above = step(symbol.second, chord("top", j - 1).second - chord("top", j).first, label.second, for_M)
        H = step(symbol.Q, (above + below) / system.heights[j], label.Q, for_H)
        posts.append(Forces(V, H, below, above))
    return {"top": chords["top"], "bottom": chords["bottom"], "post": posts}


def self_stress(
    ledger: Ledger,
    system: System,
    panels: Sequence[Panel],
    moments: EndMoments,
    couples: Sequence[Value],
    name: Name,
) -> Stage:
    """A state without outer load. `couples` are the horizontal forces that pull each top chord bar."""
    chords: dict[Side, list[Forces]] = {side: [] for side in SIDES}
    for panel in panels:
        step = ledger.panel(panel.index).quiet
        for side, chord in panel.chords.items():
            symbol, label = symbols(side, name.suffix), labels(side, name.word)
            left, right = moments[side][panel.index]
            Q = step(symbol.Q, 0 if left is right else (right - left) / chord.s, label.Q, name.source)
            formula = SIGN[side] * (Q * chord.slope.tan - couples[panel.index] / chord.slope.cos)
            chords[side].append(Forces(step(symbol.N, formula, label.N, name.source), Q, left, right))
    return with_posts(ledger, system, panels, chords, name)


def along_height(ledger: Ledger, panel: Panel, side: Side, middle: Value, name: Name) -> tuple[Value, Value]:
    """The end moments of a chord whose moment grows with the girder's height, from that at its middle."""
    if panel.is_parallel:
        return middle, middle
    step, symbol, label = ledger.panel(panel.index).quiet, symbols(side, name.suffix), labels(side, name.word)
    both = panel.h_left + panel.h_right
    return (
        step(symbol.first, 2 * middle * panel.h_left / both, label.first, name.source),
        step(symbol.second, 2 * middle * panel.h_right / both, label.second, name.source),
    )


def summed(ledger: Ledger, stages: Sequence[Stage], name: Name) -> Stage:
    result: dict[Part, list[Forces]] = {part: [] for part in PARTS}
    for part in PARTS:
        symbol, label = symbols(part, name.suffix), labels(part, name.word)
        for index, shares in enumerate(zip(*(stage[part] for stage in stages), strict=True)):
            step = (ledger.post(index) if part == "post" else ledger.panel(index)).quiet
            N = step(symbol.N, sum(share.N for share in shares), label.N, name.source)
            Q = step(symbol.Q, sum(share.Q for share in shares), label.Q, name.source)
            first = step(symbol.first, sum(share.first for share in shares), label.first, name.source)
            second = step(symbol.second, sum(share.second for share in shares), label.second, name.source)
            result[part].append(Forces(N, Q, first, second))
    return result
