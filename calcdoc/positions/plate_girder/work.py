"""One girder under one rule set in one calculation: the steps that its parts all use."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, Operand
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.basis import Basis
from calcdoc.positions.plate_girder.brief import Brief
from calcdoc.positions.plate_girder.construction import Stretch
from calcdoc.positions.plate_girder.local_loads import LocalLoads
from calcdoc.positions.plate_girder.parts import Girder, Parts
from calcdoc.positions.plate_girder.section import Properties
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.historic.rivets import FLANGE_PITCH, Rivets
from calcdoc.statics.beam import Combination, Envelope
from calcdoc.statics.piecewise import enclosing


@dataclass
class Work:
    """A cached property is recorded on its first use. `imposed` is a factor on the imposed loads."""

    basis: Basis
    girder: Girder
    parts: Parts[Expr]
    properties: Properties
    M: Step
    imposed: float = 1.0

    @property
    def calc(self) -> Calculation:
        return self.basis.calc

    @property
    def brief(self) -> Brief:
        return self.basis.brief

    @property
    def effects(self) -> BeamEffects:
        return self.basis.effects

    @property
    def k(self) -> Step:
        return self.basis.k

    @cached_property
    def moments(self) -> Envelope:
        return enclosing([self.effects.analysis.moment(loads) for loads in self.basis.combinations])

    @cached_property
    def shears(self) -> Envelope:
        return enclosing([self.effects.analysis.one_sided_shear(loads) for loads in self.basis.combinations])

    def symbol(self, name: str) -> str:
        return self.calc.free_symbol(self.brief.printed(name))

    def step(
        self, name: str, formula: Operand, label: str, unit: str | None = None, source: str = ""
    ) -> Step:
        return self.calc.step(self.symbol(name), formula, label, source=source, unit=unit)

    def _worst(self, envelope: Callable[[Combination], Envelope], within: Stretch) -> Combination:
        return max(self.basis.combinations, key=lambda c: round(abs(envelope(c).peak(within).value), 6))

    def moment(self, name: str, label: str, within: Stretch) -> Step:
        return self.effects.moment(
            name, self._worst(self.effects.analysis.moment, within), label, within=within
        )

    def shear(self, name: str, label: str, within: Stretch) -> Step:
        loads = self._worst(self.effects.analysis.one_sided_shear, within)
        return self.effects.shear(self.brief.printed(name), loads, label, within=within)

    @cached_property
    def local(self) -> LocalLoads:
        def factored(action: Action, load: Expr) -> Expr:
            is_scaled = action.kind == "imposed" and self.imposed != 1
            return self.basis.factored(action, self.imposed * load if is_scaled else load)

        return LocalLoads.of(self.brief, self.girder.parts, factored, self.basis.single_load())

    @cached_property
    def flange_load(self) -> Step | None:
        """What the neck rivets pass into the web. The angles spread a point load over twice their height."""
        load = self.local.per_length(2 * self.parts.h_w)
        return self.step("q_G", load, "Last auf dem Gurt", "shear_flow") if load else None

    @cached_property
    def rivets(self) -> Rivets:
        p = self.parts
        assert isinstance(p.d, Step)
        return self.basis.rivets(p.d, p.h_w - p.w)

    @cached_property
    def _flange_rivets(self) -> Rivets:
        """An open pitch is taken at its closest."""
        return self.rivets.spaced(self.given_pitch or FLANGE_PITCH[0] * self.parts.d)

    @cached_property
    def head_capacity(self) -> Step:
        """Of a rivet through an angle and the plates."""
        thinner = min(self.parts.delta_w, self.parts.delta_1, key=si_of)
        return self._flange_rivets.capacity(thinner, 1, f"{self.rivets.letter}_K", "Kopfniet")

    @cached_property
    def neck_capacity(self) -> Step:
        """Of a rivet through a web and its angles."""
        p = self.parts
        thinner = min(p.delta, p.delta_w if p.planes == 1 else 2 * p.delta_w, key=si_of)
        return self._flange_rivets.capacity(thinner, p.planes, f"{self.rivets.letter}_H", "Halsniet")

    @cached_property
    def given_pitch(self) -> Step | None:
        pitch = self.brief.spec.pitch
        return self.calc.given(self.symbol("t"), pitch, "Nietteilung", unit="cm") if pitch else None

    @cached_property
    def normal_force(self) -> Step | None:
        """From inclined loads; taken everywhere, and as compression."""
        analysis = self.effects.analysis
        loads = max(self.basis.combinations, key=analysis.normal_force)
        return (
            self.effects.normal_force("N", loads, "Größte Längskraft")
            if analysis.normal_force(loads)
            else None
        )

    @cached_property
    def axial_stress(self) -> Step | None:
        """As it is in the weakest section."""
        N, p = self.normal_force, self.parts
        if N is None:
            return None
        return self.step("sigma_N", N / (p.area(0) - 2 * p.d * p.neck_grip()), "Längsspannung", "stress")

    def stress(self, M: Step, W: Step) -> Expr:
        return M / W if self.axial_stress is None else M / W + self.axial_stress

    def list_material(self, designation: str, count: int, area: float, length: float) -> None:
        material = self.brief.material
        weight = count * area * length * material.unit_weight.value
        self.calc.list_material(designation, material.name, count, length, weight, existing=self.brief.exists)
