"""Three-term equations, and the symmetric parallel girder solved by them directly (Gl. 1–12a)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.positions.vierendeel.method.ledger import Ledger, Value
from calcdoc.positions.vierendeel.method.stamm import Cut
from calcdoc.positions.vierendeel.method.system import Panel, System


@dataclass(frozen=True)
class ThreeTerm:
    """a_r·x_r + b_r·(x_r − x_{r−1}) − b_{r+1}·(x_{r+1} − x_r) = right_r, with x = 0 outside the girder."""

    a: Sequence[Value]
    b: Sequence[Value]
    right: Sequence[Value]

    def solve(self, ledger: Ledger, symbol: str, label: str, source: str) -> list[Value]:
        a, b = (np.array([ledger.number(value) for value in values]) for values in (self.a, self.b))
        matrix = np.diag(a + b[:-1] + b[1:]) - np.diag(b[1:-1], 1) - np.diag(b[1:-1], -1)
        right = np.array(np.broadcast_arrays(*(ledger.number(value) for value in self.right)))
        inputs = [*self.a, *self.b, *self.right]
        x = [
            ledger.around(r, before=True).solved(symbol, si, label, source, "kN", inputs)
            for r, si in enumerate(np.linalg.solve(matrix, right))
        ]
        for r, (before, own, after) in enumerate(zip([0, *x], x, [*x[1:], 0], strict=False)):
            left = self.a[r] * own + self.b[r] * (own - before) + self.b[r + 1] * (own - after)
            ledger.panel(r).control(f"{source} in Feld {r + 1}", left, self.right[r], source)
        return x


def chord_forces(ledger: Ledger, system: System, panels: Sequence[Panel], cuts: Sequence[Cut]) -> list[Value]:
    """Gl. 9, for vertical loads. The moment at mid-panel is the mean of those at its two posts."""
    h, a, right = system.heights[0], [], []
    for panel, cut in zip(panels, cuts, strict=True):
        step, J = ledger.panel(panel.index), panel.chords["bottom"].bar.J
        a.append(step("a_S_#", h * panel.c / (2 * J), "Beiwert des Feldes", "Gl. 9"))
        right.append(step("r_S_#", cut.M["bottom"] * panel.c / (2 * J), "Lastglied", "Gl. 9"))
    b = [
        ledger.around(j)("b_S_#", h**2 / (12 * system.bar("post", j).J), f"Beiwert, Pfosten {j + 1}", "Gl. 9")
        for j in range(system.n + 1)
    ]
    return ThreeTerm(a, b, right).solve(ledger, "S_#", "Gurtkraft bei biegsamen Pfosten", "Gl. 9")


def gamma(h: Value, c: Value, span: Value, J: Value, Y: Value) -> Value:
    """Gl. 11: the share of the chord force that flexible posts take away, under uniform load."""
    return 2 * h * c * J / (2 * h * c * J + span**2 * Y)


def estimate(ledger: Ledger, system: System, panel: Panel, cut: Cut) -> tuple[Value, Value]:
    """The chord force and the added chord moment of a middle panel, with the posts smeared along the span."""
    step, M = ledger.girder(), cut.M["bottom"]
    formula = gamma(panel.h, panel.c, system.span, panel.chords["bottom"].bar.J, system.bar("post", 1).J)
    share = step("gamma_S", formula, "Schätzwert der Minderung durch biegsame Pfosten", "Gl. 11")
    where = f"in Feld {panel.index + 1}"
    S = step("S_gesch", M / panel.h * (1 - share), f"Geschätzte Gurtkraft {where}", "Gl. 10")
    return S, step("X_gesch", M * share / 2, f"Geschätztes Zuschlagmoment {where}", "Gl. 12")
