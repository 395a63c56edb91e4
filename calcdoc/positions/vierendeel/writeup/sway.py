"""The critical load of the whole girder in its plane, with its mode."""

from collections.abc import Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import Step
from calcdoc.positions.vierendeel.judges import Judged
from calcdoc.positions.vierendeel.sway import worst_sway
from calcdoc.positions.vierendeel.writeup.figures import draw_mode
from calcdoc.positions.vierendeel.writeup.placing import placing_in_words


def write_sway(calc: Calculation, judged: Judged, inputs: Sequence[Step], E: float) -> Step | None:
    """Publishes α_cr, for the modulus of buckling `E`. None where no bar is pressed."""
    placings = judged.demands.strength
    if (sway := worst_sway(placings, judged.frame)) is None:
        return None
    with calc.detailed():
        placing = placing_in_words(calc, placings, sway.placing)
        calc.text(
            "⟨alpha_cr⟩ ist das Vielfache der Lasten, bei dem der ganze Rahmen in seiner Ebene ausweicht: "
            f"der kleinste Eigenwert der Rahmenrechnung. {placing}".strip()
        )
        calc.figure(draw_mode(judged.girder, sway.mode))
    alpha = sway.factor * E / judged.girder.E
    return calc.publish(calc.solved("alpha_cr", alpha, "", "Eigenwert des Rahmens", inputs=inputs))
