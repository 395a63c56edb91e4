"""A girder by allowable stresses, under unfactored loads."""

import math
from collections.abc import Sequence
from functools import cached_property

from calcdoc.chain.actions import Action
from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.basis.interface import Basis, Panel, Stresses
from calcdoc.positions.plate_girder.parts import SOURCE
from calcdoc.rules.deflection import DeflectionLimit
from calcdoc.rules.historic.euler import Euler
from calcdoc.rules.historic.rivets import Rivets
from calcdoc.rules.historic.stresses import warn_if_far
from calcdoc.rules.member import look_up
from calcdoc.statics.beam import Combination

BUCKLING_SAFETY = 1.35  # the books have no check of a web; this is the first German standard's
BUCKLING_SOURCE = "DIN 4114:1952, Abschn. 17"
_SPAN_RATIO = 800


class Historic(Basis):
    book = SOURCE
    outstand_origin = "Grenzen: Beulspannung gleich 1,35·⟨k⟩, mit dem Beulwert 0,43 bei freiem Rand, sonst 4"

    @cached_property
    def combinations(self) -> Sequence[Combination]:
        return [self.effects.analysis.characteristic]

    @cached_property
    def k(self) -> Step:
        calc, label, stated = self.calc, "zulässige Biegespannung", self.brief.spec.allowable
        material = self.brief.material
        if stated is None:
            return look_up(calc, "k", material.historic().bending, label, "kg/cm2")
        k = calc.given(calc.free_symbol("k"), stated, label, unit="stress")
        warn_if_far(calc, k, material.historic().bending.value, material.name)
        return k

    @cached_property
    def E(self) -> Step:
        return look_up(self.calc, "E", self.brief.material.E, "Elastizitätsmodul", "kg/cm2")

    @cached_property
    def _compression(self) -> Step:
        if self.brief.spec.allowable:
            return self.k
        figure = self.brief.material.historic().compression
        return look_up(self.calc, "k_d", figure, "zulässige Druckspannung", "kg/cm2")

    @cached_property
    def _euler(self) -> Euler:
        return Euler.record(self.calc, self.brief.material.historic())

    def governing_moment(self) -> Step:
        return self.effects.moment("M", self.combinations[0], "Maßgebendes Moment")

    def factored(self, action: Action, load: Expr) -> Expr:
        return load

    def single_load(self) -> None:
        return None

    def rivets(self, d: Step, side: Expr) -> Rivets:
        spec = self.brief.spec
        return Rivets.record(self.calc, d, self.brief.material, spec.allowable_shear, spec.allowable_bearing)

    def check_bending(self, M: Step, W: Step, axial: Step | None) -> None:
        sigma = self.calc.step("sigma", M / W + axial if axial else M / W, "Biegespannung", unit="stress")
        self.calc.check("Biegung", self.calc.publish(sigma, "sigma") <= self.k, source=SOURCE)

    def check_shear(self, Q: Step, S: Step, J: Step, thickness: Expr, rivets: Rivets) -> None:
        tau = self.calc.step("tau", Q * S / (J * thickness), "Schubspannung in der Nulllinie", unit="stress")
        self.calc.check("Schub", self.calc.publish(tau, "tau") <= rivets.shear)

    def strut_capacity(self, area: float, inertia: float, length: float) -> float:
        buckling = math.pi**2 * self._euler.E.si * inertia / (self._euler.safety.si * length**2)
        return min(area * self._compression.si, buckling)

    def check_strut(self, name: str, force: Step, area: Expr, inertia: Step, length: Step) -> Expr:
        calc = self.calc
        sigma = calc.step("sigma", force / area, "Druckspannung", unit="stress")
        calc.check(f"{name}: Druck", sigma <= self._compression)
        required = self._euler.required(calc, force, length)
        calc.check(f"{name}: Knicken", required <= inertia)
        return required / inertia

    def bent_strut_utilisation(self, axial: float, bending: float, buckling: float) -> float:
        return (axial + bending) / self.k.si

    def check_bent_strut(self, name: str, axial: Expr, bending: Step, buckling: Expr) -> None:
        sigma = self.calc.step("sigma_R", axial + bending, "Randspannung", unit="stress")
        self.calc.check(name, sigma <= self.k)

    def panel_utilisation(self, stresses: Stresses[float], inverse: float) -> float:
        return BUCKLING_SAFETY * inverse

    def check_panel(self, panel: Panel) -> None:
        calc = self.calc
        least = calc.lookup(
            "nu_B_erf", BUCKLING_SAFETY, "erforderliche Beulsicherheit", source=BUCKLING_SOURCE
        )
        safety = calc.step("nu_B", 1 / panel.inverse, "Beulsicherheit")
        calc.check("Beulen", calc.publish(safety, "web_buckling_factor") >= least, source=BUCKLING_SOURCE)

    def outstand_limits(self) -> tuple[float, float]:
        ratio = math.pi**2 * self.E.si / (10.92 * BUCKLING_SAFETY * self.k.si)
        return math.sqrt(0.43 * ratio), math.sqrt(4 * ratio)

    def deflection_limit(self) -> DeflectionLimit | None:
        stated, fields = self.brief.spec.deflection_limit, self.effects.analysis.system.fields
        # The book states its limit for spans only.
        source = "" if stated or all(field.cantilever for field in fields) else "Esselborn 1908, § 24.1"
        limit = DeflectionLimit(combinations=self.combinations, ratio=stated or _SPAN_RATIO, source=source)
        return limit if math.isfinite(limit.ratio) else None
