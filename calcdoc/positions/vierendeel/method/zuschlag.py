"""Second stage, the Zuschlagwerte: the posts bend too (Gl. 41–57).

T = ΣZ is the force by which both chords of a panel are relieved, so that X = T·y (Gl. 41, 52).
"""

from collections.abc import Mapping, Sequence

from calcdoc.positions.vierendeel.girder import PART_NAMES, SIDES, Side
from calcdoc.positions.vierendeel.method.forces import Name, Stage, along_height, self_stress
from calcdoc.positions.vierendeel.method.ledger import Ledger, Value
from calcdoc.positions.vierendeel.method.system import LETTER, Panel, System
from calcdoc.positions.vierendeel.method.three_term import ThreeTerm

ZUSCHLAG = Name("_Z", "Zuschlagwert", "Gl. 42, 49–52")
RELIEF = "Summe der Zuschlagkräfte ⟨Z⟩ links vom Feld"
Moments = Mapping[Side, Sequence[Value]]


def flexibility(panel: Panel, J_top: Value, J_bottom: Value) -> Value:
    """∫ y²/J ds over both chords: E times the gap that T = 1 opens between the posts."""
    left, right = panel.h_left, panel.h_right
    stiffness = J_top / panel.chords["top"].s + J_bottom / panel.chords["bottom"].s
    if panel.is_parallel:
        return left**2 / stiffness
    return (left**2 + left * right + right**2) / (3 * stiffness)


def middle_height(panel: Panel) -> Value:
    return panel.h if panel.is_parallel else (panel.h_left + panel.h_right) / 2


def mirrored(ledger: Ledger, system: System, panels: Sequence[Panel], stamm: Stage) -> Stage:
    """Exactly, for a girder that is symmetric to a horizontal axis: Gl. 44 or 54, over both halves."""
    source = "Gl. 44" if system.girder.outline.is_parallel else "Gl. 54"
    H, a, b, right = [post.Q for post in stamm["post"]], [], [], []
    for j, h in enumerate(system.heights):
        formula = h**3 / (12 * system.bar("post", j).J)
        b.append(ledger.around(j)("b_Z_#", formula, f"Nachgiebigkeit des Pfostens {j + 1}, ⟨E⟩-fach", source))
    for r, panel in enumerate(panels):
        step, formula = ledger.panel(r), flexibility(panel, *(panel.chords[side].bar.J for side in SIDES))
        a.append(step("a_Z_#", formula, "Nachgiebigkeit der beiden Gurtstäbe, ⟨E⟩-fach", source))
        formula = b[r] * H[r] - b[r + 1] * H[r + 1]
        label = "Entfernungsänderung der Pfostenmitten, ⟨E⟩-fach"
        right.append(step("r_Z_#", formula, label, source, "shear_flow"))
    T = ThreeTerm(a, b, right).solve(ledger, "T_#", RELIEF, source)
    label, source = "Zuschlagmoment beider Gurte in Feldmitte", "Gl. 41, 52"
    X = [ledger.panel(r)("X_#", T[r] * middle_height(p) / 2, label, source) for r, p in enumerate(panels)]
    return _stage(ledger, system, panels, dict.fromkeys(SIDES, X), T)


def approximate_moments(ledger: Ledger, system: System, panels: Sequence[Panel], stamm: Stage) -> Moments:
    """The moments X at mid-panel if the forces Z did not bend the posts; y = v·h are the partial heights."""
    girder = system.girder
    source = "Gl. 57" if not girder.is_mirrored else "Gl. 46" if girder.outline.is_parallel else "Gl. 55"

    def give(j: int) -> Value:
        return stamm["post"][j].Q * system.heights[j] ** 3 / (3 * system.bar("post", j).J)

    def moment(panel: Panel, side: Side) -> Value:
        r, chord = panel.index, panel.chords[side]
        formula = chord.bar.J * chord.v**2 / (middle_height(panel) * chord.s) * (give(r) - give(r + 1))
        label = f"Näherungswert des Zuschlagmoments in Feldmitte, {PART_NAMES[side]}"
        return ledger.panel(r, side)(f"X_{LETTER[side]}_#_gen", formula, label, source)

    return {side: [moment(panel, side) for panel in panels] for side in SIDES}


def approximate(ledger: Ledger, system: System, panels: Sequence[Panel], stamm: Stage) -> Stage:
    X = approximate_moments(ledger, system, panels, stamm)
    T = [
        ledger.panel(r)("T_#", (X["top"][r] + X["bottom"][r]) / middle_height(panel), RELIEF, "Gl. 49, 52")
        for r, panel in enumerate(panels)
    ]
    return _stage(ledger, system, panels, X, T)


def _stage(ledger: Ledger, system: System, panels: Sequence[Panel], X: Moments, T: Sequence[Value]) -> Stage:
    ends = {
        side: [along_height(ledger, panel, side, X[side][panel.index], ZUSCHLAG) for panel in panels]
        for side in SIDES
    }
    return self_stress(ledger, system, panels, ends, T, ZUSCHLAG)
