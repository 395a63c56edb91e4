"""Rivets in shear and bearing: EN 1993-1-8, Tab. 3.3 and 3.4."""

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, maximum, minimum
from calcdoc.chain.step import Step
from calcdoc.rules.historic.rivets import Rivets

JOINTS = "DIN EN 1993-1-8:2010-12"

_RESISTANCES = f"{JOINTS}, Tab. 3.4"
_DISTANCES = f"{JOINTS}, Tab. 3.3"
_LEAST_FACTOR = 0.1  # far outside Tab. 3.3, where the formulas would turn negative


@dataclass(frozen=True)
class EurocodeRivets(Rivets):
    """`shear` and `bearing` are design strengths. Bearing depends on the distances: call `spaced` first."""

    f_ur: Step
    f_u: Step
    gamma_M2: Step
    side: Expr  # from the edge that runs along the force

    source: ClassVar[str] = _RESISTANCES
    edge_source: ClassVar[str] = _DISTANCES
    row_source: ClassVar[str] = _DISTANCES
    usual_rows: ClassVar[float] = 3.0
    letter: ClassVar[str] = "F_Rd"

    @classmethod
    def of(cls, calc: Calculation, d: Step, f_ur: Step, f_u: Step, gamma_M2: Step, side: Expr) -> Self:
        formula, symbol = 0.6 * f_ur / gamma_M2, calc.free_symbol("f_vr_d")
        shear = calc.step(symbol, formula, "Scherfestigkeit", source=_RESISTANCES, unit="stress")
        return cls(calc, d, shear, shear, f_ur, f_u, gamma_M2, side)

    def spaced(self, pitch: Expr, end: Expr | None = None, across: Expr | None = None) -> Self:
        calc, d = self.calc, self.d

        def factor(symbol: str, label: str, *terms: Expr | float) -> Step:
            formula = minimum(*terms)
            if si_of(formula) < _LEAST_FACTOR:
                formula = maximum(formula, _LEAST_FACTOR)
            return calc.step(calc.free_symbol(symbol), formula, label, source=_RESISTANCES)

        ends = [end / (3 * d)] if end else []
        alpha = factor("alpha_b", "Beiwert längs", *ends, pitch / (3 * d) - 0.25, self.f_ur / self.f_u, 1)
        rows = [1.4 * across / d - 1.7, *([2.8 * end / d - 1.7] if end else [])] if across else []
        k_1 = factor("k_1", "Beiwert quer", *(rows or [2.8 * self.side / d - 1.7]), 2.5)
        formula, symbol = k_1 * alpha * self.f_u / self.gamma_M2, calc.free_symbol("f_b_d")
        bearing = calc.step(symbol, formula, "Lochleibung", source=_RESISTANCES, unit="stress")
        return replace(self, bearing=bearing)

    def edge_distance(self, symbol: str = "e_min") -> Step:
        return self.calc.step(symbol, 1.2 * self.d, "Kleinster Randabstand", source=_DISTANCES, unit="cm")

    def row_distance(self, symbol: str = "p_min") -> Step:
        return self.calc.step(symbol, 2.2 * self.d, "Kleinster Abstand", source=_DISTANCES, unit="cm")
