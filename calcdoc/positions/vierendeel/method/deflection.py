"""The deflection of a bottom node (Gl. 77, 78), by a virtual load 1 at that node."""

from collections.abc import Sequence

from calcdoc.positions.vierendeel.method.forces import Stage
from calcdoc.positions.vierendeel.method.ledger import Ledger, Value
from calcdoc.positions.vierendeel.method.system import Panel, System


def bending_shares(
    ledger: Ledger, system: System, panels: Sequence[Panel], stages: Sequence[Stage], m: Value
) -> list[Value]:
    """δ₁ from M + X of the bottom chord; `m` is the simple beam's moment at each post under the load 1."""
    shares = []
    for panel in panels:
        r, chord = panel.index, panel.chords["bottom"]
        left = sum(stage["bottom"][r].first for stage in stages)
        right = sum(stage["bottom"][r].second for stage in stages)
        work = left * (2 * m[r] + m[r + 1]) + right * (m[r] + 2 * m[r + 1])
        formula = work * chord.s / (6 * system.E * chord.bar.J)
        label = f"Anteil des Feldes {r + 1} aus der Biegung des Untergurts"
        shares.append(ledger.panel(r)("delta_M_#", formula, label, "Gl. 77", "cm"))
    return shares


def chord_shares(
    ledger: Ledger, system: System, panels: Sequence[Panel], stamm: Stage, unit: Stage
) -> list[Value]:
    """Of δ₂, from the chords' changes of length, with the Stammwerte of the real load and of the load 1."""
    shares = []
    for r, panel in enumerate(panels):
        formula = sum(
            stamm[side][r].N * unit[side][r].N * chord.s / (system.E * chord.bar.F)
            for side, chord in panel.chords.items()
        )
        label = f"Anteil des Feldes {r + 1} aus der Dehnung der Gurte"
        shares.append(ledger.panel(r)("delta_G_#", formula, label, "Gl. 78", "cm"))
    return shares


def post_shares(ledger: Ledger, system: System, stamm: Stage, unit: Stage) -> list[Value]:
    """The rest of δ₂."""
    shares = []
    for j, h in enumerate(system.heights):
        formula = stamm["post"][j].N * unit["post"][j].N * h / (system.E * system.bar("post", j).F)
        shares.append(
            ledger.post(j).quiet("delta_P_#", formula, "Anteil aus der Dehnung des Pfostens", "Gl. 78", "cm")
        )
    return shares
