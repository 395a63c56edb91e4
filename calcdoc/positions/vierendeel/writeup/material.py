"""The material's values under historic rules."""

from dataclasses import dataclass

from calcdoc.catalog.materials import Material
from calcdoc.catalog.tables import Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.positions.vierendeel.inputs import Input
from calcdoc.rules.historic.euler import Euler
from calcdoc.rules.historic.stresses import warn_if_far
from calcdoc.rules.member import look_up

_CONCRETE_SAFETY = Sourced(10.0, "Preußen 1907, Eisenbeton")


@dataclass(frozen=True)
class Stuff:
    """`unit_weight` is None without own weight, and `allowable_compression` unless it is lower."""

    E: Step
    allowable: Step
    allowable_shear: Step
    allowable_compression: Step | None
    unit_weight: Step | None
    euler: Euler


def write_material(calc: Calculation, spec: Input, material: Material | None) -> Stuff:
    def value(symbol: str, stated: Quantity | None, figure: Sourced | None, label: str, unit: str) -> Step:
        if not stated:
            assert figure is not None
            return look_up(calc, symbol, figure, label, unit)
        step = calc.given(
            calc.free_symbol(symbol), stated, label, unit="stress" if unit == "kg/cm2" else None
        )
        if figure and unit == "kg/cm2":
            warn_if_far(calc, step, figure.value, spec.material)
        return step

    allowed = material.historic() if material else None
    E = value("E", spec.E, material.E if material else None, f"Elastizitätsmodul, {spec.material}", "kg/cm2")
    k = value("k", spec.allowable, allowed.bending if allowed else None, "zulässige Normalspannung", "kg/cm2")
    k_s = value(
        "k_s", spec.allowable_shear, allowed.shear if allowed else None, "zulässige Schubspannung", "kg/cm2"
    )
    k_d = gamma = None
    if allowed and not spec.allowable and allowed.truss.value < allowed.bending.value:
        k_d = look_up(calc, "k_d", allowed.truss, "zulässige Druckspannung", "kg/cm2")
    if spec.self_weight:
        gamma = value(
            "gamma_E", spec.unit_weight, material.unit_weight if material else None, "Wichte", "kg/m3"
        )
    E_K = E
    if allowed and not spec.E:
        E_K = look_up(calc, "E_K", allowed.euler_E, "Elastizitätsmodul für Knicken", "kg/cm2")
    tabulated = allowed.euler_safety if allowed else _CONCRETE_SAFETY
    return Stuff(
        E, k, k_s, k_d, gamma, Euler(E_K, value("nu", spec.buckling_safety, tabulated, "Knicksicherheit", ""))
    )
