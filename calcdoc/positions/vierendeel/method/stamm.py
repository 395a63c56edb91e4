"""First stage, the Stammwerte: only the chords bend (Gl. 13–34)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.positions.vierendeel.girder import SIDES, Side
from calcdoc.positions.vierendeel.method.forces import Chords, Forces, Name, labels, symbols
from calcdoc.positions.vierendeel.method.ledger import Ledger, Value, absent
from calcdoc.positions.vierendeel.method.system import SIGN, Loading, Panel, System

STAMM = Name("_stamm", "Stammwert", "Gl. 27–34")


@dataclass(frozen=True)
class Reactions:
    """`A` and `B` upward; `H` at A, to the left."""

    A: Value
    B: Value
    H: Value


@dataclass(frozen=True)
class Outer:
    """All outer forces left of a panel: upward, to the right, and their moment about its left bottom node."""

    Q: Value
    N: Value
    M: Value

    def at_right(self, panel: Panel) -> Value:
        """Their moment about the panel's right bottom node."""
        return self.M + self.Q * panel.c + self.N * panel.c * panel.chords["bottom"].slope.tan


@dataclass(frozen=True)
class Cut:
    """At a panel's inflection points: the outer moment that gives each chord's force, and the wall shear."""

    M: Mapping[Side, Value]
    R: Value


def reactions(ledger: Ledger, system: System, loading: Loading) -> Reactions:
    step, W, posts = ledger.girder(), loading.W, range(system.n + 1)
    tilting = sum(
        W["bottom"][j] * system.levels[j] + W["top"][j] * (system.levels[j] + system.heights[j])
        for j in posts
    )
    turning = sum(loading.vertical(j) * system.places[j] for j in posts)
    B = step("B_voll", (turning + tilting) / system.span, "Auflager B bei Vollbelastung, aus Σ⟨M⟩ = 0 um ⟨A⟩")
    total = sum(loading.vertical(j) for j in posts)
    A = step("A_voll", total - B, "Auflager A bei Vollbelastung, aus Σ⟨V⟩ = 0")
    H = step("H_voll", sum(W[side][j] for side in SIDES for j in posts), "Waagerechte Auflagerkraft bei A")
    return Reactions(A, B, H)


def outer_forces(
    ledger: Ledger, system: System, loading: Loading, support: Reactions, panels: Sequence[Panel]
) -> list[Outer]:
    W = loading.W
    Q, N, M, result = support.A, -support.H, 0, []
    for panel in panels:
        r, step = panel.index, ledger.panel(panel.index).quiet
        shear_step = ledger.panel(r) if r == 0 else step  # only the first one can be written out in a line
        Q = shear_step("Q_a_#", Q - loading.vertical(r), "Äußere Querkraft")
        N = step("N_a_#", N + W["top"][r] + W["bottom"][r], "Summe der waagerechten Kräfte links vom Feld")
        M = step("M_a_#", M + W["top"][r] * panel.h_left, "Äußeres Moment am linken Pfosten")
        result.append(Outer(Q, N, M))
        M = result[-1].at_right(panel)
    return result


def cuts(ledger: Ledger, panels: Sequence[Panel], outer: Sequence[Outer]) -> list[Cut]:
    return [_cut(ledger, panel, forces) for panel, forces in zip(panels, outer, strict=True)]


def _cut(ledger: Ledger, panel: Panel, outer: Outer) -> Cut:
    step, top, bottom = ledger.panel(panel.index), panel.chords["top"].slope, panel.chords["bottom"].slope
    formula = outer.M + outer.Q * panel.i + outer.N * panel.i * bottom.tan
    about = "die Wendepunkte" if absent(outer.N) else "den unteren Wendepunkt"
    M_o = step("M_w_#", formula, f"Äußeres Moment um {about}", "Gl. 17, 18")
    M_u = step("M_wu_#", M_o - outer.N * panel.h, "Äußeres Moment um den oberen Wendepunkt", "Gl. 18")
    R = step("R_#", outer.Q - (M_o * top.tan + M_u * bottom.tan) / panel.h, "Wandquerkraft", "Gl. 19")
    return Cut({"top": M_o, "bottom": M_u}, R)


def chord_forces(ledger: Ledger, panels: Sequence[Panel], sections: Sequence[Cut]) -> Chords:
    return {
        side: [_chord(ledger, panel, cut, side) for panel, cut in zip(panels, sections, strict=True)]
        for side in SIDES
    }


def _chord(ledger: Ledger, panel: Panel, cut: Cut, side: Side) -> Forces:
    step, chord, R = ledger.panel(panel.index, side), panel.chords[side], cut.R
    symbol, label = symbols(side, STAMM.suffix), labels(side, STAMM.word)
    formula = SIGN[side] * (cut.M[side] / (panel.h * chord.slope.cos) + R * chord.v * chord.slope.sin)
    return Forces(
        ledger.panel(panel.index)(symbol.N, formula, label.N, "Gl. 24" if side == "top" else "Gl. 25"),
        step(symbol.Q, R * chord.v * chord.slope.cos, label.Q, "Gl. 23"),
        step(symbol.first, -(R * chord.v * panel.i), label.first, "Gl. 26"),
        step(symbol.second, R * chord.v * panel.k, label.second, "Gl. 26"),
    )


def post_inflection(ledger: Ledger, system: System, post: Forces, j: int) -> Value:
    """For a post that has a moment."""
    formula = post.second / (post.second + post.first) * system.heights[j]
    source = "Gl. 29" if 0 < j < system.n else "Gl. 33"
    return ledger.post(j)("t_o_#", formula, "Momentennullpunkt des Pfostens, von oben", source)
