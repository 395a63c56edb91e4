"""The deflection by Gl. 77 and 78 and by the frame analysis, and its check."""

from collections.abc import Sequence

import numpy as np

from calcdoc.chain.step import Step
from calcdoc.positions.vierendeel.analysis import Analysis, Response, unit_loads
from calcdoc.positions.vierendeel.girder import PART_NAMES, PARTS, Part
from calcdoc.positions.vierendeel.judges import AllowableStresses
from calcdoc.positions.vierendeel.method import deflection
from calcdoc.positions.vierendeel.method.forces import Forces, Stage, symbols
from calcdoc.positions.vierendeel.method.ledger import Ledger, Value
from calcdoc.positions.vierendeel.method.system import System, panels
from calcdoc.positions.vierendeel.stresses import placed_deflection
from calcdoc.positions.vierendeel.writeup.comparison import NOTABLE, percent
from calcdoc.positions.vierendeel.writeup.recorded import RecordedLedger, bare, cell, cited
from calcdoc.positions.vierendeel.writeup.stages import Stages

_NEGLIGIBLE = 1e-12  # m
_ON_THE_NODE = 1e-6  # of the deflection
_MORE = 1 + 1e-4  # beyond the rounding of the printed section values
_ACROSS = 10
_CAUSES = {"M": "Biegung", "G": "Gurtdehnung", "P": "Pfostendehnung"}


def write_deflection(
    stages: Stages, judged: AllowableStresses, bending: Sequence[Stage], inputs: Sequence[Step]
) -> Step:
    """Publishes f_max and f_max_frame, and returns the largest deflection of any placing by either method."""
    calc = stages.ledger.calc
    with calc.detailed():
        found = _by_both_methods(stages, judged, bending, inputs)
    label = (
        "Größte Durchbiegung, ohne Wärme" if judged.demands.analysis.cases.warming else "Größte Durchbiegung"
    )
    # As a solver's result, so that the short form need not print all that Gl. 78 rests on.
    return calc.solved(calc.free_symbol("f"), max(step.si for step in found), "cm", label, inputs=found)


def _by_both_methods(
    stages: Stages, judged: AllowableStresses, bending: Sequence[Stage], inputs: Sequence[Step]
) -> list[Step]:
    calc, analysis, use = stages.ledger.calc, judged.demands.analysis, judged.demands.use

    def solved(symbol: str, si: float, label: str) -> Step:
        return calc.solved(symbol, _cleaned(si), "cm", label, inputs=inputs)

    full = [abs(response.deepest(analysis.full)[1]) for response in judged.responses]
    placed = [
        max(placed_deflection(use, r, "bottom"), f) for r, f in zip(judged.responses, full, strict=True)
    ]
    full_governs = all(_cleaned(worst) <= f * _MORE for worst, f in zip(placed, full, strict=True))
    symbol = "f_max" if full_governs else "f_voll"
    formula = _by_gl_78(stages, analysis, bending, judged.engesser, inputs)
    found = [
        calc.step(symbol, formula, "Bei Vollbelastung", source=cited("Gl. 78"), unit="cm"),
        solved(f"{symbol}_Rahmen", full[1], "Nach der Rahmenrechnung"),
    ]
    if found[1].si and abs(gap := found[0].si / found[1].si - 1) > NOTABLE:
        text = f"Engessers Wert weicht um {percent(gap)} ab. Der Nachweis verwendet den größeren."
        calc.note("Abweichung der Durchbiegung", text)
    if not full_governs:
        found = [
            solved("f_max", placed[0], "In der ungünstigsten Laststellung"),
            solved("f_max_Rahmen", placed[1], "Ebenso, nach der Rahmenrechnung"),
        ]
    for name, step in zip(("f_max", "f_max_frame"), found, strict=True):
        calc.publish(step, name)
    if _cleaned(top := placed_deflection(use, judged.frame, "top")) > max(placed) * _MORE:
        found.append(solved("f_o", top, "Größte Durchbiegung des Obergurts, Rahmenrechnung"))
    return found


def _by_gl_78(
    stages: Stages, analysis: Analysis, bending: Sequence[Stage], own: Response, inputs: Sequence[Step]
) -> Value:
    """Under the Vollbelastung: that of the nearest node, and what the chord adds from there."""
    place, deepest = own.deepest(analysis.full)
    node = int(np.argmin(np.abs(np.array(analysis.outline.places) - place)))
    parts = _at_node(stages, analysis, bending, node) if 0 < node < stages.system.n else []
    beside = _cleaned(deepest + own.moves[node, 1] @ analysis.full)
    if abs(beside) > _ON_THE_NODE * abs(deepest) or not any(parts):
        label = f"Zuwachs vom Pfosten {node + 1} bis zur Stelle {stages.ledger.calc.amount(place, 'm')}"
        parts.append(stages.ledger.girder().solved("delta_3", beside, label, "Gl. 77", "cm", inputs))
    return bare(sum(parts) if deepest >= 0 else -sum(parts))


def _cleaned(length: float) -> float:
    return length if abs(length) > _NEGLIGIBLE else 0.0


def _at_node(stages: Stages, analysis: Analysis, bending: Sequence[Stage], node: int) -> list[Value]:
    ledger, system, fields = stages.ledger, stages.system, stages.panels
    ledger.calc.text(f"Untergurt bei Vollbelastung, mit einer gedachten Last 1 am Pfosten {node + 1}.")
    x, span, m = system.places, system.span, [0]
    for j in range(1, system.n):
        formula = x[min(j, node)] * (span - x[max(j, node)]) / span
        m.append(
            ledger.around(j)("m_#", formula, f"Balkenmoment der gedachten Last, am Pfosten {j + 1}", "Gl. 77")
        )
    shares = {"M": deflection.bending_shares(ledger, system, fields, bending, [*m, 0])}
    if analysis.settings.stages >= 3:
        unit = _unit_stage(ledger, system, node)
        shares["G"] = deflection.chord_shares(ledger, system, fields, bending[0], unit)
        shares["P"] = deflection.post_shares(ledger, system, bending[0], unit)
    step = ledger.girder().quiet
    sums = {
        x: step(f"delta_{x}", sum(own), f"Durchbiegung aus {_CAUSES[x]}", "Gl. 78", "cm")
        for x, own in shares.items()
    }
    rows = [
        [*map(cell, own), *[None] * (system.n + 1 - len(own)), cell(sums[x])] for x, own in shares.items()
    ]
    heads = [*(str(j + 1) for j in range(system.n + 1)), "Σ"]
    filled = [column for column in range(len(heads)) if any(row[column] for row in rows)]
    for start in range(0, len(filled), _ACROSS):
        columns = filled[start : start + _ACROSS]
        listed = [[f"⟨delta_{x}⟩", *(row[i] for i in columns)] for x, row in zip(shares, rows, strict=True)]
        title = "Anteile der Felder und Pfosten: " + ", ".join(
            f"⟨delta_{x}⟩ aus {_CAUSES[x]}" for x in shares
        )
        ledger.calc.table(["Nr.", *(heads[i] for i in columns)], listed, "" if start else title)
    return list(sums.values())


def _unit_stage(ledger: RecordedLedger, system: System, node: int) -> Stage:
    """The normal forces from a load 1 at the node: Stammwerte, by the same equations."""
    plain = System.of(system.girder)
    unit = unit_loads(plain, panels(Ledger(), plain))[1]
    inputs = [*system.widths, *system.heights, *system.levels, *(bar.J for bar in system.bars)]
    stage: dict[Part, list[Forces]] = {part: [] for part in PARTS}
    for part, index in system.girder.outline.bars:
        si = round(float(unit[part][index].N[node, 0]), 14)
        step = ledger.post(index).quiet if part == "post" else ledger.panel(index)
        N = step.solved(
            symbols(part, "_v").N, si, f"{PART_NAMES[part]}, aus der Last 1", "Gl. 24–27", "", inputs
        )
        stage[part].append(Forces(N))
    return stage
