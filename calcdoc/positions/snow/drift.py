"""Snow that drifts and slides onto a lower roof beside a higher building."""

import math
from dataclasses import dataclass

from calcdoc.chain.expression import Expr, as_expr, maximum, minimum
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.positions.snow.model import RoofStep
from calcdoc.stages.climate.site import Site
from calcdoc.stages.climate.snow import LEVEL
from calcdoc.stages.climate.standards import SNOW, SNOW_NA

_SLIDES_ABOVE = math.radians(15.001)
_DRIFTS_ABOVE = 0.5  # m
_SOURCE, _ANNEX = f"{SNOW}, 5.3.6", f"{SNOW_NA}, 5.3.6"


@dataclass(frozen=True)
class Drift:
    """It falls linearly from `at_wall` to `at_end` over `length`, which ends with the roof at the latest."""

    height: Step
    width: Step
    length: Step
    at_wall: Step
    at_end: Step


def drift(site: Site, spec: RoofStep, s: Step) -> Drift:
    calc = site.calc
    h = calc.given("h", spec.height, "Höhensprung")
    b_1 = calc.given("b_1", spec.upper_width, "Breite des oberen Dachs")
    b_2 = calc.given("b_2", spec.lower_width, "Breite des unteren Dachs")
    pitch = calc.given("alpha_1", spec.upper_pitch, "Neigung des oberen Dachs")
    l_s = calc.step(
        "l_s", minimum(maximum(2 * h, quantity("5 m")), quantity("15 m")), "Länge des Keils", source=_SOURCE
    )
    if pitch.si > _SLIDES_ABOVE:
        b_s = calc.given("b_s", spec.upper_slope, "abrutschende Breite") if spec.upper_slope else b_1
        mu_s = calc.step("mu_s", LEVEL * b_s / l_s, "Abrutschen", source=_SOURCE)
    else:
        mu_s = calc.lookup("mu_s", 0, "kein Abrutschen bis 15°", source=_SOURCE)
    if h.si > _DRIFTS_ABOVE:
        gamma = calc.lookup("gamma", "2 kN/m³", "Wichte des Schnees", source=_SOURCE)
        blown = maximum(minimum((b_1 + b_2) / (2 * h), gamma * h / site.s_k - mu_s), 0)
        mu_w = calc.step("mu_w", blown, "Verwehung", source=_ANNEX)
    else:
        mu_w = calc.lookup("mu_w", 0, "keine Verwehung bis 0,5 m", source=_ANNEX)
    mu_2 = calc.step(
        "mu_2", minimum(maximum(mu_s + mu_w, LEVEL), 2.4), "Formbeiwert an der Wand", source=_ANNEX
    )
    s_2 = calc.step("s_2", mu_2 * site.s_k, "Schnee an der Wand", source=f"{SNOW}, Gl. 5.1", unit="area_load")
    is_cut_off = b_2.si < l_s.si
    at_end: Expr = s_2 - (s_2 - s) * b_2 / l_s if is_cut_off else as_expr(s)
    with calc.detailed(not is_cut_off):
        s_end = calc.step("s_end", at_end, "am Ende des Keils", source=_SOURCE, unit="area_load")
    return Drift(h, b_2, b_2 if is_cut_off else l_s, s_2, s_end)
