"""What a frame needs from its surroundings beyond its reactions: anchors, clamping and bracing."""

import numpy as np

from calcdoc.positions.frame.layout import Layout
from calcdoc.stages.forces.frame.envelope import Envelope, lifting_cases
from calcdoc.stages.forces.frame.trial import Trial

_NOTABLE = 1.05  # the growth of a clamping moment that its footing must be told of
_SLIGHT = 0.01  # of the frame's largest push out of its plane


def name_the_anchors(trial: Trial, layout: Layout) -> None:
    calc, lots = trial.structure.context.calc, trial.structure.loaded.lots
    envelope, lifting = Envelope(lots, lifting_cases(trial.structure.annex, lots)), []
    for node in sorted(layout.supported):
        if (pull := envelope.worst(-trial.analysis.reactions[node, 1:2])[0]) > 0:
            lifting.append(f"⟨{layout.names[node]}⟩ für {calc.amount(pull, 'kN')}")
    if lifting:
        kind = " (Bemessungswerte der Lagesicherheit)" * bool(trial.structure.annex)
        calc.unchecked("Verankerung", f"Abhebende Auflager sind zu verankern: {', '.join(lifting)}{kind}.")


def name_the_clamping(trial: Trial, layout: Layout) -> None:
    """The reactions are of first order, so they lack what a lean and its growth add to a fixed foot."""
    structure, calc, grown = trial.structure, trial.structure.context.calc, []
    for node in (support.node for support in layout.frame.supports if support.rotation):
        bars, moments = layout.meeting[node], trial.analysis.reactions[node, 2]
        at_end = np.array([layout.frame.bars[bar].end == node for bar in bars])
        rows = [structure.loaded.rows([bar])[-1 if end else 0] for bar, end in zip(bars, at_end, strict=True)]
        demands = (demand for bar in bars for demand in trial.demands[structure.parts[bar]])
        most = max((abs(float(d.lines.M[rows] @ np.where(at_end, 1, -1))) for d in demands), default=0.0)
        plain = structure.envelope.totals(np.array([moments, -moments])).max()
        if most > _NOTABLE * plain + 10 * trial.analysis.noise.sum():
            grown.append(f"in {layout.names[node]} {calc.amount(most, 'kNm')}")
    if grown:
        calc.unchecked(
            "Einspannung",
            f"Mit Schiefstellung und Verformung erreicht das Moment {', '.join(grown)}"
            f"{' (Bemessungswert)' * bool(structure.annex)}. Die Auflagerkräfte enthalten den Zuwachs nicht.",
        )


def held_nodes(trial: Trial, layout: Layout) -> list[int]:
    """Also the heads of struts that end on a passing bar, unless tension pulls them back into the plane.

    A bar pushes a node that has left the plane further out by its compression over its length.
    """
    envelope, pushes = trial.structure.envelope, {}
    lengths = np.array([layout.length(bar) for bar in range(len(layout.ids))])
    each = -trial.analysis.ends[:, :1] / lengths[:, None, None]
    for node, bars in enumerate(layout.meeting):
        ending = [bar for bar in bars if node in layout.out_of_plane[bar].ends]
        if ending and not layout.is_tip(node):
            pushes[node] = min(envelope.worst(each[own].sum(axis=0))[0] for own in (ending, bars))
    slight = _SLIGHT * max([0.0, *pushes.values()])
    return sorted({*layout.held, *(node for node, push in pushes.items() if push > slight)})
