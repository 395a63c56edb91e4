"""One bearing of definite sizes in one calculation: the real one or a trial."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calcdoc.catalog.tables import Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Comparison, Expr
from calcdoc.chain.numbers import format_full
from calcdoc.chain.step import Step
from calcdoc.positions.bearing.setting import Setting
from calcdoc.positions.bearing.sizes import CM, SIZES
from calcdoc.rules.historic.stresses import warn_if_far
from calcdoc.rules.member import look_up
from calcdoc.stages.design.sizes import record_size


def in_cm(length: float) -> str:
    return format_full(round(length / CM, 2))


@dataclass
class Bearing:
    """Values are recorded on first use. `wanting` says by what factor a size would have to grow to pass."""

    calc: Calculation
    setting: Setting
    sizes: Mapping[str, float]
    wanting: dict[str, float] = field(default_factory=dict)

    def size(self, key: str, label: str = "") -> Step:
        size = SIZES[key]
        if size.symbol not in self.calc.steps:
            given, label = getattr(self.setting.spec, key), label or size.label
            self.calc.publish(record_size(self.calc, size.symbol, given, self.sizes[key], label), key)
        return self.calc[size.symbol]

    def heading(self, text: str) -> None:
        """The short form has all parts under one."""
        with self.calc.detailed():
            self.calc.heading(text)

    def check(self, name: str, comparison: Comparison, key: str, power: float, source: str = "") -> None:
        """The utilisation falls at most with that `power` of the size `key`."""
        check = self.calc.check(name, comparison, source=source)
        if not check.ok:
            factor = (check.utilisation or 1.0) ** (1 / power)
            self.wanting[key] = max(self.wanting.get(key, 1.0), factor)

    def figure(self, symbol: str, figure: Sourced, label: str) -> Step:
        """A stress or modulus from the catalogue."""
        return self.calc.steps.get(symbol) or look_up(self.calc, symbol, figure, label, "kg/cm2")

    def allowable_compression(self) -> Step:
        material = self.setting.material
        return self.figure("k_d", material.historic().compression, f"zulässiger Druck, {material.name}")

    def bending(self, part: str, symbol: str, M: Step, width: Step, thickness: Expr, key: str) -> None:
        calc, material, stated = self.calc, self.setting.material, self.setting.spec.allowable_bending
        label = f"zulässige Biegespannung, {material.name}"
        if stated and "k" not in calc.steps:
            k = calc.given("k", stated, label, unit="stress")
            warn_if_far(calc, k, material.historic().bending.value, material.name)
        k = self.figure("k", material.historic().bending, label)
        stress = 6 * M / (width * thickness**2)
        sigma = calc.step(symbol, stress, "Biegespannung", unit="stress")
        self.check(f"Biegung der {part}", sigma <= k, key, 4)
