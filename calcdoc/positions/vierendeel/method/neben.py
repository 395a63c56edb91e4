"""Third stage, the Nebenspannungen: chords and posts change their length (Gl. 58–73)."""

from collections.abc import Sequence

from calcdoc.positions.vierendeel.girder import PART_NAMES, SIDES, Side
from calcdoc.positions.vierendeel.method.forces import Name, Stage, along_height, self_stress
from calcdoc.positions.vierendeel.method.ledger import Ledger, Value
from calcdoc.positions.vierendeel.method.system import LETTER, SIGN, Panel, System
from calcdoc.positions.vierendeel.method.zuschlag import flexibility, middle_height

CHORD_STRAIN = Name("_Ng", "aus Gurtdehnung", "Gl. 62, 64, 66")
POST_STRAIN = Name("_Np", "aus Pfostendehnung", "Gl. 70")
WARMING = Name("_t", "aus Wärme", "Gl. 72, 73")


def chord_stresses(ledger: Ledger, panels: Sequence[Panel], earlier: Sequence[Stage]) -> list[Value]:
    """Half the difference between the axial stresses of the two chords, from the stages so far."""

    def stress(panel: Panel, side: Side) -> Value:
        return sum(stage[side][panel.index].N for stage in earlier) / panel.chords[side].bar.F

    return [
        ledger.panel(panel.index)(
            "sigma_m_#",
            (stress(panel, "bottom") - stress(panel, "top")) / 2,
            "Mittlere Achsspannung der Gurte",
            "nach Gl. 68",
            "stress",
        )
        for panel in panels
    ]


def thermal_stress(E: Value, expansion: Value, difference: Value) -> Value:
    """What takes the place of the axial stress if the bottom chord is warmer than the top chord."""
    return E * expansion * difference / 2


def chord_strain(
    ledger: Ledger, system: System, panels: Sequence[Panel], stresses: Sequence[Value], name: Name
) -> Stage:
    """With rigid posts, each panel closes its gap 2·σ·c/E by a pair of horizontal forces (Abb. 34, 36)."""
    forces = []
    moments: dict[Side, list[tuple[Value, Value]]] = {side: [] for side in SIDES}
    for panel, sigma in zip(panels, stresses, strict=True):
        r, J = panel.index, {side: panel.chords[side].bar.J_even for side in SIDES}
        stiffness = {side: J[side] / panel.chords[side].s for side in SIDES}
        if panel.is_parallel and system.girder.outline.is_level("top", r):
            formula, sources = 2 * sigma * (J["top"] + J["bottom"]) / panel.h**2, ("Gl. 58, 61", "Gl. 59")
        else:
            formula, sources = 2 * sigma * panel.c / flexibility(panel, *J.values()), ("Gl. 65", "Gl. 66")
        T = ledger.panel(r)(f"T_#{name.suffix}", formula, f"Nebenkraft {name.word}", sources[0])
        forces.append(T)
        for side, chord in panel.chords.items():
            plain = all(other.bar.J_even is other.bar.J for other in panel.chords.values())
            share = chord.v if plain else stiffness[side] / (stiffness["top"] + stiffness["bottom"])
            middle = ledger.panel(r, side)(
                f"M_{LETTER[side]}_#{name.suffix}",
                T * share * middle_height(panel),
                f"Nebenmoment in Feldmitte, {PART_NAMES[side]}",
                sources[1],
            )
            moments[side].append(along_height(ledger, panel, side, middle, name))
    return self_stress(ledger, system, panels, moments, forces, name)


def post_strain(ledger: Ledger, system: System, panels: Sequence[Panel], stamm: Stage) -> Stage:
    """Only the end panels bend, and hand a share of their moment on to the next chord bar (Abb. 38, 39)."""
    n = system.n
    left: list[Value] = [0] * n
    right: list[Value] = [0] * n
    for r in sorted({0, n - 1}):
        N = _end_panel_moment(ledger, system, panels[r], stamm)
        left[r], right[r] = -N, N
        if n > 2 and r == 0:
            left[1] = _handed_on(ledger, system, panels[1], 1, right[r])
        elif n > 2:
            right[r - 1] = _handed_on(ledger, system, panels[r - 1], r, left[r])
    moments = {side: [(SIGN[side] * left[r], SIGN[side] * right[r]) for r in range(n)] for side in SIDES}
    return self_stress(ledger, system, panels, moments, [0] * n, POST_STRAIN)


def _end_panel_moment(ledger: Ledger, system: System, panel: Panel, stamm: Stage) -> Value:
    r, h, top, bottom = panel.index, system.heights, panel.chords["top"], panel.chords["bottom"]
    step, posts = ledger.end_panel(r), (system.bar("post", r), system.bar("post", r + 1))
    formula = stamm["post"][r + 1].N * h[r + 1] / posts[1].F - stamm["post"][r].N * h[r] / posts[0].F
    gap = step(
        "d_#_Np", formula, "Unterschied der Pfostendehnungen im Endfeld, ⟨E⟩-fach", "Abb. 38", "shear_flow"
    )
    ring = top.s / top.bar.J + bottom.s / bottom.bar.J + 3 * h[r] / posts[0].J + 3 * h[r + 1] / posts[1].J
    source = "Gl. 69, 70" if panel.is_parallel else "Gl. 69a, 70"
    return step("M_#_Np", 6 * gap / (panel.c * ring), "Nebenmoment der Gurtstäbe und des Endpfostens", source)


def _handed_on(ledger: Ledger, system: System, panel: Panel, post: int, moment: Value) -> Value:
    chords = sum(chord.bar.J / chord.s for chord in panel.chords.values())
    formula = moment * chords / (chords + 2 * system.bar("post", post).J / system.heights[post])
    symbol = "M'_#_Np" if post == panel.index else "M''_#_Np"
    return ledger.panel(panel.index).quiet(symbol, formula, "Anteil des nächsten Gurtstabs", "Abb. 39")
