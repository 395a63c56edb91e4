"""Snow on a roof."""

from dataclasses import dataclass

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import maximum
from calcdoc.chain.formulas.nodes import lookup
from calcdoc.chain.formulas.table import Table
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.stages.climate.site import Site
from calcdoc.stages.climate.standards import SNOW, SNOW_NA

LEVEL = 0.8
"""The shape coefficient of snow that cannot slide off."""

ARRANGEMENTS = {"voll": (1.0, 1.0), "links halb": (0.5, 1.0), "rechts halb": (1.0, 0.5)}
"""The shares of the snow on the left and the right slope of a duopitch roof."""

_SHAPE = Table("Formbeiwerte", ["0°", "30°", "60°", "90°"], [LEVEL, LEVEL, 0, 0], source=f"{SNOW}, Tab. 5.2")


@dataclass(frozen=True)
class RoofSnow:
    """`mu_1` follows from the pitch alone. The loads are per plan area."""

    mu_1: Step
    s: Step
    accidental: Step | None


def roof_snow(site: Site, pitch: Step | None, guards: bool) -> RoofSnow:
    """`pitch` is None for a flat roof. With `guards`, the snow stays on a steep roof."""
    calc, s_k = site.calc, site.s_k
    if pitch is None:
        mu = mu_1 = calc.lookup("mu_1", LEVEL, "Formbeiwert", source=_SHAPE.source)
    else:
        mu = mu_1 = calc.step("mu_1", lookup(_SHAPE, pitch), "Formbeiwert", source=_SHAPE.source)
    if mu_1.si < LEVEL and guards:
        mu = calc.step("mu", maximum(mu_1, LEVEL), "mit Schneefang", source=f"{SNOW}, 5.3.2")
    elif mu_1.si < LEVEL:
        calc.assume("Abrutschen", "Kein Schneefang und kein Aufbau hält den Schnee auf dem Dach.")
    s = calc.step("s", mu * s_k, "Schnee auf dem Dach", source=f"{SNOW}, Gl. 5.1", unit="area_load")
    return RoofSnow(mu_1, s, accidental_snow(site, "s_Ad", s))


def accidental_snow(site: Site, symbol: str, s: Step) -> Step | None:
    factor = site.accidental_factor
    if factor is None:
        return None
    return site.calc.step(symbol, factor * s, "außergewöhnlich", source=f"{SNOW}, Gl. 5.2", unit="area_load")


def overhanging_snow(calc: Calculation, s: Step) -> Step:
    """The line load along the edge of an overhang."""
    load = 0.4 * s**2 / quantity("3 kN/m³")
    return calc.step("S_e", load, "Schneeüberhang", source=f"{SNOW_NA}, 6.3")
