"""The frame as a whole: α_cr, and what follows from it."""

import math

from calcdoc.chain.expression import as_expr
from calcdoc.chain.numbers import format_full
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.standards import EC3, EC5
from calcdoc.rules.historic.euler import SOURCE, Euler
from calcdoc.stages.forces.frame.envelope import State, in_words
from calcdoc.stages.forces.frame.second_order import FIRST_ORDER_FROM, LEAST_FACTOR, TILT
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.stages.forces.frame.trial import Trial

_TILT = f"⟨phi⟩ = 1/{format_full(1 / TILT)}"


def write_stability(trial: Trial, inputs: Inputs) -> None:
    structure, swaying = trial.structure, trial.swaying
    assert swaying is not None
    calc = structure.context.calc
    calc.heading("Stabilität in der Ebene")
    (lowest, worst), (factor, state) = swaying.lowest, swaying.critical
    if worst is None:
        calc.text("Kein Stab erhält Druck.")
        return

    def solved(symbol: str, value: float, label: str, under: State) -> Step:
        text = f"{label} für {in_words(structure.loaded.lots, under)}"
        return calc.solved(calc.free_symbol(symbol), value, "", text, inputs=inputs.of())

    alpha = calc.publish(solved("alpha_cr", lowest, "Verzweigungslastfaktor", worst), "alpha_cr")
    if state is None or not math.isclose(factor, lowest, rel_tol=1e-5):
        calc.text("Dabei knickt ein Stab zwischen seinen Gelenken; das deckt sein Knicknachweis ab.")
        if state:
            alpha = solved("alpha_cr_K", factor, "Ausweichen der Knoten", state)
    if structure.annex and structure.has_timber:
        calc.text("Holz geht mit ⟨E_0_mean⟩/⟨gamma_M⟩ ein, ab Nutzungsklasse 2 geteilt durch 1 + ⟨k_def⟩.")
    if trial.euler_safety:
        nu = Euler.record(calc, trial.euler_safety[1].material.historic()).safety
        calc.check("Knicken des Rahmens", nu <= alpha, source=SOURCE)
    clause = (
        f"{EC5}, 5.4.4" if all(group.is_timber for group in structure.groups.values()) else f"{EC3}, 5.3.2"
    )
    if factor >= FIRST_ORDER_FROM:
        leaning = (
            f"; angesetzt ist die Schiefstellung {_TILT} ({clause}), mit dem Zuwachs ⟨Delta⟩"
            if structure.annex
            else ""
        )
        calc.text(
            f"Theorie I. Ordnung genügt, da ⟨{alpha.symbol}⟩ ≥ 10{leaning}."
            if state
            else f"Die Knoten weichen nicht aus{leaning}."
        )
        return
    if calc.require("Stabilität des Rahmens", as_expr(LEAST_FACTOR) <= alpha) and not trial.is_stable:
        calc.fail("Theorie II. Ordnung", "Am verformten Rahmen stellt sich kein Gleichgewicht ein.")
    calc.text(
        f"Wo ⟨{alpha.symbol}⟩ < 10 ist, gilt Theorie II. Ordnung: mit der Schiefstellung {_TILT}, "
        f"der Knickfigur und der Vorkrümmung schlanker Stäbe ({clause}). ⟨Delta⟩ ist der Zuwachs daraus. "
        "Zwischen den Knoten gilt der Knicknachweis mit der Systemlänge."
    )
