"""Buckling by Euler's formula, with the safety of the Saxon rules."""

import math
from dataclasses import dataclass

from calcdoc.catalog.materials import Allowable
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Operand, pi
from calcdoc.chain.step import Step
from calcdoc.rules.member import Member, look_up

SOURCE = "Euler; Sachsen 1911/1916"


def required_inertia(allowable: Allowable, force: float, length: float) -> float:
    """Euler.required in floats, to narrow a search."""
    return allowable.euler_safety.value * force * length**2 / (math.pi**2 * allowable.euler_E.value)


def _modulus(calc: Calculation, allowable: Allowable) -> Step:
    return look_up(calc, "E_K", allowable.euler_E, "Elastizitätsmodul für Knicken", "kg/cm2")


def _safety(calc: Calculation, allowable: Allowable) -> Step:
    return look_up(calc, "nu", allowable.euler_safety, "Knicksicherheit", "")


@dataclass(frozen=True)
class Euler:
    """The modulus and the safety, recorded once for any number of bars."""

    E: Step
    safety: Step

    @classmethod
    def record(cls, calc: Calculation, allowable: Allowable) -> "Euler":
        return cls(_modulus(calc, allowable), _safety(calc, allowable))

    @classmethod
    def of(cls, member: Member) -> "Euler":
        """Recorded on the member's first use of them."""
        calc, allowable = member.calc, member.material.historic()
        return cls(
            member.once("E_K", lambda: _modulus(calc, allowable)),
            member.once("nu", lambda: _safety(calc, allowable)),
        )

    def required(
        self,
        calc: Calculation,
        force: Operand,
        length: Step,
        symbol: str = "J_erf",
        label: str = "Erforderliches Trägheitsmoment",
    ) -> Step:
        formula = self.safety * force * length**2 / (pi**2 * self.E)
        return calc.step(symbol, formula, label, source=SOURCE, unit="cm4")
