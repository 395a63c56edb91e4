"""The exact Zuschlagwerte of any girder, with the 3n unknowns of Engesser's remark after Gl. 57.

He takes Z, Z' and Z'' at a cut through each post. The same states are described here by three values a panel,
which the checks need anyway: T = ΣZ and the two end moments of the top chord.
"""

from collections.abc import Sequence

import numpy as np

from calcdoc.positions.vierendeel.girder import SIDES, Side
from calcdoc.positions.vierendeel.method import zuschlag
from calcdoc.positions.vierendeel.method.forces import Stage, labels, self_stress, symbols
from calcdoc.positions.vierendeel.method.ledger import Ledger, Value
from calcdoc.positions.vierendeel.method.system import Panel, System
from calcdoc.positions.vierendeel.method.zuschlag import RELIEF, ZUSCHLAG
from calcdoc.statics.frame_bars import Floats

SOURCE = "nach Gl. 57"
_CHORD = np.array([[2, 1], [1, 2]]) / 6  # ∫ M·M ds of two end moments, over the length
_POST = np.array([[2, -1], [-1, 2]]) / 6


def exact(ledger: Ledger, system: System, panels: Sequence[Panel], stamm: Stage) -> Stage:
    if system.girder.is_mirrored:
        return zuschlag.mirrored(ledger, system, panels, stamm)
    inputs = [*system.widths, *system.heights, *(bar.J for bar in system.bars)]
    inputs += [moment for post in stamm["post"] for moment in (post.first, post.second)]
    moments: dict[Side, list[tuple[Value, Value]]] = {side: [] for side in SIDES}
    T = []
    top_symbol, top_label = symbols("top", ZUSCHLAG.suffix), labels("top", ZUSCHLAG.word)
    symbol, label = symbols("bottom", ZUSCHLAG.suffix), labels("bottom", ZUSCHLAG.word)
    for r, (force, first, second) in enumerate(_solve(ledger, system, panels, stamm)):
        step = ledger.panel(r)
        T.append(step.solved("T_#", force, RELIEF, SOURCE, "kN", inputs))
        top_left = step.solved(top_symbol.first, first, top_label.first, SOURCE, "kNm", inputs)
        top_right = step.solved(top_symbol.second, second, top_label.second, SOURCE, "kNm", inputs)
        left = step(symbol.first, T[r] * system.heights[r] - top_left, label.first, "Gl. 52")
        right = step(symbol.second, T[r] * system.heights[r + 1] - top_right, label.second, "Gl. 52")
        moments["top"].append((top_left, top_right))
        moments["bottom"].append((left, right))
    stage = self_stress(ledger, system, panels, moments, T, ZUSCHLAG)
    _control(ledger, system, panels, stamm, stage)
    return stage


def _solve(ledger: Ledger, system: System, panels: Sequence[Panel], stamm: Stage) -> Floats:
    """The force method. The Stammwerte fit the chords already, so only the posts add a load term.

    Each end moment is held as a row of factors on the 3n unknowns.
    """
    n, number = system.n, ledger.number
    unknowns = np.eye(3 * n).reshape(n, 3, 3 * n)
    heights = np.array([number(h) for h in system.heights])
    top = unknowns[:, 1:]
    bottom = unknowns[:, :1] * np.column_stack([heights[:-1], heights[1:]])[:, :, None] - top
    posts = np.zeros((n + 1, 2, 3 * n))
    for end, chord in enumerate((bottom, top)):
        posts[1:, end] += chord[:, 1]
        posts[:-1, end] -= chord[:, 0]
    chords = [panel.chords[side] for side in SIDES for panel in panels]
    of_chords = np.multiply.outer([number(chord.s) / number(chord.bar.J) for chord in chords], _CHORD)
    of_posts = np.multiply.outer(heights / [number(system.bar("post", j).J) for j in range(n + 1)], _POST)
    moments = np.concatenate([top, bottom, posts])
    turns = np.concatenate([of_chords, of_posts]) @ moments
    matrix = moments.reshape(-1, 3 * n).T @ turns.reshape(-1, 3 * n)
    given = np.array(np.broadcast_arrays(*(number(M) for p in stamm["post"] for M in (p.first, p.second))))
    right = -turns[2 * n :].reshape(-1, 3 * n).T @ given
    return np.linalg.solve(matrix, right).reshape(n, 3, *given.shape[1:]).astype(np.float64)


def _control(ledger: Ledger, system: System, panels: Sequence[Panel], stamm: Stage, stage: Stage) -> None:
    """The top ends of two neighbouring posts must keep their distance, reached by way of the bottom chord."""
    tips = []
    for j, h in enumerate(system.heights):
        own, added = stamm["post"][j], stage["post"][j]
        moments = 2 * (own.first + added.first) - own.second - added.second
        formula = moments * h**2 / (6 * system.bar("post", j).J)
        label = "Ausbiegung des Pfostenkopfs, ⟨E⟩-fach"
        tips.append(ledger.post(j).quiet("Delta_#", formula, label, SOURCE, "shear_flow"))
    for r, panel in enumerate(panels):
        chord, X, left, right = panel.chords["bottom"], stage["bottom"][r], panel.h_left, panel.h_right
        opening = (X.first * (2 * left + right) + X.second * (left + 2 * right)) * chord.s / (6 * chord.bar.J)
        ledger.panel(r).control(f"Verträglichkeit in Feld {r + 1}", opening, tips[r] - tips[r + 1], SOURCE)
