"""The reduction factors for flexural and lateral-torsional buckling: EN 1993-1-1, 6.3.1.2 and 6.3.2."""

import math
from typing import NamedTuple

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import OWN_FAMILY, Section
from calcdoc.chain.expression import Expr, sqrt
from calcdoc.chain.numbers import NOISE, format_full
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.eurocode.steel import material
from calcdoc.rules.eurocode.verification import Verification, at_most

IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def flexural_curve(section: Section, made_of: Material, axis: str) -> str:
    """Table 6.2. What may be welded or cold-formed counts as such, and old iron never gets more than c.

    Torsional buckling takes the curve of the z axis, 6.3.1.4(3).
    """
    if section.shape == "I":
        slim = section.h > 1.2 * section.b and section.t_f <= 0.04
        curves = "cd" if section.family == OWN_FAMILY else "ab" if slim else "bc"
        curve = curves[axis != "y"]
    elif material.is_hot_finished(section):
        curve = "a"
    else:
        curve = {"L": "b", "other": "d"}.get(section.shape, "c")
    return curve if made_of.steel else max(curve, "c")


def flexural_reduction(v: Verification, axis: str, slenderness: Step) -> Step:
    curve = flexural_curve(v.member.section, v.member.material, axis)
    label = f"Imperfektionsbeiwert, Knicklinie {curve}"
    alpha = v.figure(f"alpha_{axis}", IMPERFECTION[curve], label, f"{EC3}, Tab. 6.1 und 6.2")
    source = f"{EC3}, Gl. 6.49"
    Phi = v.step(f"Phi_{axis}", 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2), "Hilfswert", source)
    return v.step(f"chi_{axis}", at_most(1 / (Phi + sqrt(Phi**2 - slenderness**2)), 1), "Abminderung", source)


class LateralCurve(NamedTuple):
    """Rolled I sections follow 6.3.2.3; everything else takes the lowest curve of 6.3.2.2."""

    name: str
    plateau: float
    beta: float
    rolled: bool

    @staticmethod
    def of(section: Section, annex: Annex) -> "LateralCurve":
        if section.shape != "I" or section.family == OWN_FAMILY:
            return LateralCurve("d", 0.2, 1.0, rolled=False)
        name = "b" if section.h <= 2 * section.b * (1 + NOISE) else "c"
        return LateralCurve(name, annex["lambda_LT_0"], annex["beta_LT"], rolled=True)

    def reduction(self, slenderness: float) -> float:
        """For the search; `lateral_reduction` records the same."""
        if slenderness <= self.plateau:
            return 1.0
        square = self.beta * slenderness**2
        Phi = 0.5 * (1 + IMPERFECTION[self.name] * (slenderness - self.plateau) + square)
        return min(1 / (Phi + math.sqrt(Phi**2 - square)), 1 / slenderness**2)


def lateral_reduction(v: Verification, W: Expr, M_cr: Step) -> Step | None:
    """χ_LT, or None for a member too stocky to buckle."""
    curve = LateralCurve.of(v.member.section, v.annex)
    source = f"{EC3}, Gl. {'6.57' if curve.rolled else '6.56'}"
    slenderness = v.step(
        "lambdabar_LT", sqrt(W * material.f_y(v) / M_cr), "Schlankheitsgrad", f"{EC3}, 6.3.2.2(1)"
    )
    plateau = v.parameter("lambda_LT_0") if curve.rolled else 0.2
    if slenderness.si <= curve.plateau:
        v.calc.text(
            f"Mit ⟨{slenderness.symbol}⟩ ≤ {format_full(curve.plateau)} entfällt die Abminderung für "
            f"Biegedrillknicken ({EC3}, 6.3.2.2(4))."
        )
        return None
    label, table = f"Imperfektionsbeiwert, Knicklinie {curve.name}", "6.5" if curve.rolled else "6.4"
    alpha = v.figure("alpha_LT", IMPERFECTION[curve.name], label, f"{EC3}, Tab. 6.3 und {table}")
    square = v.parameter("beta_LT") * slenderness**2 if curve.rolled else slenderness**2
    Phi = v.step("Phi_LT", 0.5 * (1 + alpha * (slenderness - plateau) + square), "Hilfswert", source)
    formula = at_most(1 / (Phi + sqrt(Phi**2 - square)), 1 / slenderness**2)
    return v.step("chi_LT", formula, "Abminderung", source)
