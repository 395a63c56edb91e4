"""An old girder under EN 1993, elastically and with the strengths that the input states."""

import math
from collections.abc import Sequence
from functools import cached_property

from calcdoc.chain.actions import Action
from calcdoc.chain.expression import Expr, Operand, minimum, pi, sqrt, total
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.basis.interface import Basis, Panel, Stresses
from calcdoc.rules.deflection import DeflectionLimit
from calcdoc.rules.eurocode import account, beam_forces, deflections
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.standards import EC3, EC3_NA, EC3_PLATES
from calcdoc.rules.eurocode.steel.material import warn_of_strength
from calcdoc.rules.eurocode.steel.rivets import EurocodeRivets
from calcdoc.rules.eurocode.verification import Verification, same_strength
from calcdoc.rules.member import Member, Options, look_up
from calcdoc.statics.beam import Combination

_CURVES = {"a": 0.21, "c": 0.49, "d": 0.76}
_STOCKY_IN_BENDING = 0.874  # Gl. 4.2 with ψ = −1
_STOCKY_IN_COMPRESSION = 0.673


def reduction(slenderness: float, curve: str) -> float:
    """Eurocode.reduction in floats."""
    Phi = 0.5 * (1 + _CURVES[curve] * (slenderness - 0.2) + slenderness**2)
    return min(1.0, 1 / (Phi + math.sqrt(Phi**2 - slenderness**2)))


class Eurocode(Basis):
    book = ""
    outstand_origin = f"Grenzen 14·ε und 42·ε nach {EC3}, Tab. 5.2, mit ε auch für das kleinere ⟨E⟩"

    def step(self, symbol: str, formula: Operand, label: str, source: str, unit: str | None = None) -> Step:
        return self.calc.step(self.calc.free_symbol(symbol), formula, label, source=source, unit=unit)

    def _stated(self, symbol: str, value: Quantity | None, label: str) -> Step:
        return self.calc.given(self.calc.free_symbol(symbol), value, label, unit="stress")

    @cached_property
    def _verification(self) -> Verification:
        """For the factors and combinations, which do not ask what its section is."""
        brief = self.brief
        return Verification(Member(self.calc, brief.material, brief.candidates.angles[0]), brief.annex)

    def _parameter(self, name: str) -> Step:
        return self._verification.parameter(name)

    @cached_property
    def cases(self) -> list[DesignCase]:
        return self._verification.design_cases(self.effects.analysis.actions)

    @cached_property
    def combinations(self) -> Sequence[Combination]:
        return [case.combination for case in self.cases]

    @cached_property
    def f_y(self) -> Step:
        f_y = self._stated("f_y", self.brief.spec.strength, f"Streckgrenze {self.brief.material.name}")
        warn_of_strength(self.calc, f_y, self.brief.material)
        return f_y

    @cached_property
    def f_u(self) -> Step:
        if stated := self.brief.spec.tensile_strength:
            return self._stated("f_u", stated, "Zugfestigkeit des Eisens")
        self.calc.assume("Zugfestigkeit", "Sie ist nicht angegeben; für die Lochleibung gilt ⟨f_u⟩ = ⟨f_y⟩.")
        return self.f_y

    @cached_property
    def gamma_M1(self) -> Step:
        return self._parameter("gamma_M1")

    @cached_property
    def _gamma_M0(self) -> Step:
        return self._parameter("gamma_M0")

    @cached_property
    def _gamma_M2(self) -> Step:
        calc, label = self.calc, "Teilsicherheitsbeiwert, Niete und Bruch"
        with calc.general():
            return calc.lookup(calc.free_symbol("gamma_M2"), "1,25", label, source=f"{EC3_NA}, zu 6.1(1)")

    @cached_property
    def k(self) -> Step:
        formula = self.f_y / self._gamma_M0
        if self.brief.spec.tensile_strength:
            formula = minimum(formula, 0.9 * self.f_u / self._gamma_M2)
        return self.step("f_yd", formula, "Grenzspannung", f"{EC3}, 6.2.5", "stress")

    @cached_property
    def E(self) -> Step:
        return look_up(self.calc, "E", self.brief.material.E, "Elastizitätsmodul", "kg/cm2")

    def governing_moment(self) -> Step:
        return beam_forces.record(self._verification, self.effects, self.cases, same_strength, {}).M_Ed

    def factored(self, action: Action, load: Expr) -> Expr:
        return self._parameter("gamma_Q" if action.is_variable else "gamma_G") * load

    def single_load(self) -> Expr | None:
        singles = filter(None, (loads.single_load for loads in self.combinations))
        single = max(singles, key=lambda each: each.force, default=None)
        return (
            self.factored(single.action, account.single_load(self._verification, single)) if single else None
        )

    def rivets(self, d: Step, side: Expr) -> EurocodeRivets:
        f_ur = self._stated("f_ur", self.brief.spec.rivet_strength, "Zugfestigkeit der Niete")
        return EurocodeRivets.of(self.calc, d, f_ur, self.f_u, self._gamma_M2, side)

    def check_bending(self, M: Step, W: Step, axial: Step | None) -> None:
        formula = W * (self.k - axial) if axial else W * self.k
        M_c_Rd = self.step("M_c_Rd", formula, "Elastisch, mit Lochabzug", f"{EC3}, Gl. 6.14")
        self.calc.check("Biegung", M <= self.calc.publish(M_c_Rd, "M_c_Rd"), source=f"{EC3}, Gl. 6.12")
        self.calc.publish(M_c_Rd, "M_Rd")

    def check_shear(self, Q: Step, S: Step, J: Step, thickness: Expr, rivets: object) -> None:
        formula = J * thickness * self.f_y / (S * sqrt(3) * self._gamma_M0)
        V_Rd = self.step("V_Rd", formula, "Elastische Querkraft", f"{EC3}, Gl. 6.19 und 6.20")
        self.calc.check("Querkraft", Q <= self.calc.publish(V_Rd, "V_Rd"), source=f"{EC3}, Gl. 6.17")

    def reduction(self, tag: str, slenderness: Step, curve: str, source: str = f"{EC3}, Gl. 6.49") -> Step:
        formula = 0.5 * (1 + _CURVES[curve] * (slenderness - 0.2) + slenderness**2)
        Phi = self.step(f"Phi{tag}", formula, f"Knicklinie {curve}", source)
        return self.step(
            f"chi{tag}", minimum(1 / (Phi + sqrt(Phi**2 - slenderness**2)), 1), "Abminderung", source
        )

    def strut_capacity(self, area: float, inertia: float, length: float) -> float:
        slenderness = length / math.pi * math.sqrt(area * self.f_y.si / (self.E.si * inertia))
        return reduction(slenderness, "c") * area * self.f_y.si / self.gamma_M1.si

    def check_strut(self, name: str, force: Step, area: Expr, inertia: Step, length: Step) -> Expr:
        formula = length / pi * sqrt(area * self.f_y / (self.E * inertia))
        chi = self.reduction("", self.step("lambdabar", formula, "Schlankheitsgrad", f"{EC3}, Gl. 6.50"), "c")
        N_b_Rd = self.step("N_b_Rd", chi * area * self.f_y / self.gamma_M1, "Knicken", f"{EC3}, Gl. 6.47")
        self.calc.check(f"{name}: Knicken", force <= N_b_Rd, source=f"{EC3}, Gl. 6.46")
        return force / N_b_Rd

    def bent_strut_utilisation(self, axial: float, bending: float, buckling: float) -> float:
        return buckling + (1 + 0.6 * buckling) * bending * self.gamma_M1.si / self.f_y.si

    def check_bent_strut(self, name: str, axial: Expr, bending: Step, buckling: Expr) -> None:
        formula = buckling + (1 + 0.6 * buckling) * bending * self.gamma_M1 / self.f_y
        both = self.step("eta", formula, "Druck mit Biegung", "")
        self.calc.check(name, both <= 1, source=f"{EC3}, 6.3.3 und Anhang B")

    def panel_utilisation(self, stresses: Stresses[float], inverse: float) -> float:
        x, tau, z = stresses.sigma_x + (stresses.sigma_N or 0.0), stresses.tau, stresses.sigma_z or 0.0
        if not inverse:
            return 0.0
        slenderness = math.sqrt(self.f_y.si * inverse / math.sqrt(x**2 + z**2 + 3 * tau**2))
        stocky, less = (_STOCKY_IN_COMPRESSION, 0.22) if stresses.sigma_N else (_STOCKY_IN_BENDING, 0.11)
        rho = 1.0 if slenderness <= stocky else min(1.0, (slenderness - less) / slenderness**2)
        shares = x / rho, z / reduction(slenderness, "a"), math.sqrt(3) * tau / min(1.0, 0.83 / slenderness)
        return math.hypot(*shares) * self.gamma_M1.si / self.f_y.si

    def check_panel(self, panel: Panel) -> None:
        """The method of reduced stresses, without the favourable product of σ_x and σ_z."""
        bending, tau, z, axial = panel.stresses
        x = bending + axial if axial else bending
        alpha = self.step("alpha_cr_p", 1 / panel.inverse, "Verzweigungsfaktor", f"{EC3_PLATES}, Gl. 10.6")
        self.calc.publish(alpha, "web_buckling_factor")
        formula = self.f_y / sqrt(total([x**2, *([z**2] if z else []), 3 * tau**2]))
        ultimate = self.step("alpha_ult", formula, "Fließfaktor", f"{EC3_PLATES}, Gl. 10.3")
        slenderness = self.step(
            "lambdabar_p", sqrt(ultimate / alpha), "Schlankheitsgrad", f"{EC3_PLATES}, Gl. 10.2"
        )
        stocky, less = (_STOCKY_IN_COMPRESSION, 0.22) if axial else (_STOCKY_IN_BENDING, 0.11)
        if slenderness.si > stocky:
            formula = minimum((slenderness - less) / slenderness**2, 1)
            x /= self.step("rho_x", formula, "Abminderung längs", f"{EC3_PLATES}, Gl. 4.2")
        chi = self.step(
            "chi_p", minimum(0.83 / slenderness, 1), "Abminderung Schub", f"{EC3_PLATES}, Tab. 5.1"
        )
        across = [(z / self.reduction("_z", slenderness, "a", f"{EC3_PLATES}, 4.5.3(5)")) ** 2] if z else []
        formula = sqrt(total([x**2, *across, 3 * (tau / chi) ** 2]))
        sigma = self.step("sigma_p", formula, "Vergleichsspannung", f"{EC3_PLATES}, Gl. 10.5", "stress")
        self.calc.check("Beulen", sigma <= self.f_y / self.gamma_M1, source=f"{EC3_PLATES}, Gl. 10.5")

    def check_shear_buckling(self, V: Step, tau_cr: Step, area: Expr) -> None:
        """The web alone, with an end post that is not rigid."""
        formula = 0.76 * sqrt(self.f_y / tau_cr)
        slenderness = self.step("lambdabar_w", formula, "Schlankheitsgrad", f"{EC3_PLATES}, Gl. 5.3")
        chi = self.step("chi_w", minimum(0.83 / slenderness, 1), "Abminderung", f"{EC3_PLATES}, Tab. 5.1")
        formula = chi * self.f_y * area / (sqrt(3) * self.gamma_M1)
        V_b_Rd = self.step("V_b_Rd", formula, "Schubbeulen", f"{EC3_PLATES}, Gl. 5.2")
        self.calc.check(
            "Schubbeulen", V <= self.calc.publish(V_b_Rd, "V_b_Rd"), source=f"{EC3_PLATES}, Gl. 5.10"
        )

    def outstand_limits(self) -> tuple[float, float]:
        """Class 3 of Tab. 5.2, with ε also for the lower modulus."""
        epsilon = math.sqrt(235e6 / self.f_y.si * self.E.si / 210e9)
        return 14 * epsilon, 42 * epsilon

    def deflection_limit(self) -> DeflectionLimit | None:
        annex, stated = self.brief.annex, self.brief.spec.deflection_limit
        if stated is None:
            annex.declare(self.calc, "limit_steel")
        limits = deflections.steel_limits(
            annex, Options(deflection_limit=stated), self.effects.analysis.actions
        )
        return limits[0] if limits else None
