"""The snow on one roof, as loads that other positions take."""

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import LoadPart, Step
from calcdoc.positions.snow.drift import drift
from calcdoc.positions.snow.figure import draw_drift, draw_roof
from calcdoc.positions.snow.model import Input
from calcdoc.stages.climate.roof_shape import ROOF_NAMES
from calcdoc.stages.climate.site import Site
from calcdoc.stages.climate.snow import ARRANGEMENTS, RoofSnow, accidental_snow, overhanging_snow, roof_snow
from calcdoc.stages.context import Context

__all__ = ["Input", "calculate"]


def calculate(spec: Input, context: Context) -> None:
    calc, site = context.calc, Site(context)
    calc.heading("Schneelast")
    pitch = calc.given("alpha", spec.pitch, "Dachneigung") if spec.pitch else None
    snow = roof_snow(site, pitch, spec.snow_guards)
    calc.summary = f"{ROOF_NAMES[spec.roof]}, ⟨s⟩ = {snow.s.amount}"
    calc.publish(site.s_k)
    calc.publish(snow.mu_1)
    _pass_on(calc, snow.s, snow.accidental)
    if spec.roof == "duopitch":
        _pass_on_slopes(calc, snow)
    if spec.overhang:
        _pass_on(calc, overhanging_snow(calc, snow.s), None)
    if spec.step is None:
        calc.figure(draw_roof(spec.roof, pitch.si if pitch else 0.0, snow.s))
        calc.assume("Verwehung", "Kein höherer Gebäudeteil grenzt an das Dach.")
        return
    calc.heading("Höhensprung")
    heap = drift(site, spec.step, snow.s)
    calc.publish(heap.length, "l_s")
    for load in (heap.at_wall, heap.at_end):
        _pass_on(calc, load, accidental_snow(site, f"{load.symbol}_Ad", load))
    calc.figure(draw_drift(heap, snow.s))


def _parts(s: Step, accidental: Step | None, case: str | None = None) -> list[LoadPart]:
    parts = [LoadPart(Action("snow", case=case), s, s)]
    if accidental:
        parts.append(LoadPart(Action("accidental_snow", case=case), accidental, accidental))
    return parts


def _pass_on(calc: Calculation, s: Step, accidental: Step | None) -> None:
    calc.publish(s, parts=_parts(s, accidental))


def _pass_on_slopes(calc: Calculation, snow: RoofSnow) -> None:
    """Each slope's snow in the three arrangements, which exclude each other."""

    def halved(load: Step) -> Step:
        return calc.step(f"{load.symbol}_halb", load / 2, "halbe Last", unit="area_load")

    loads = {
        1.0: (snow.s, snow.accidental),
        0.5: (halved(snow.s), snow.accidental and halved(snow.accidental)),
    }
    for side, name in enumerate(("s_left", "s_right")):
        parts = [part for case, shares in ARRANGEMENTS.items() for part in _parts(*loads[shares[side]], case)]
        calc.publish(snow.s, name, parts)
