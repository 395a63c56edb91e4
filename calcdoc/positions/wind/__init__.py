"""The wind on the walls and the roof of one building, as loads that other positions take."""

from collections.abc import Sequence

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, minimum
from calcdoc.chain.step import LoadPart, Step
from calcdoc.positions.wind.figure import Plan, draw_plans
from calcdoc.positions.wind.model import Input
from calcdoc.positions.wind.zones import Zone, tabulate, zones_of
from calcdoc.stages.climate.roof_shape import ROOF_NAMES
from calcdoc.stages.climate.site import Site
from calcdoc.stages.climate.standards import WIND, WIND_NA
from calcdoc.stages.climate.wind import (
    Sense,
    Surface,
    flat_surfaces,
    for_area,
    roof_surfaces,
    wall_surface,
    zone_size,
)
from calcdoc.stages.context import Context

__all__ = ["Input", "calculate"]

_OPPOSED: dict[str, tuple[Sense, Sense]] = {"Sog": ("suction", "pressure"), "Druck": ("pressure", "suction")}


def calculate(spec: Input, context: Context) -> None:
    calc, site = context.calc, Site(context)
    calc.heading("Gebäude und Geschwindigkeitsdruck")
    h = site.height
    length = calc.given("l_Geb", spec.length, "Gebäudelänge") if spec.length else site.length
    width = calc.given("b_Geb", spec.width, "Gebäudebreite") if spec.width else site.width
    roofs = _roofs(spec, context, h)
    q_p = calc.publish(site.q_p)
    calc.summary = f"{ROOF_NAMES[spec.roof]}, ⟨q_p⟩ = {q_p.amount}"
    sizes = {0: (width, length), 90: (length, width)}  # along and across the wind
    e = {theta: calc.publish(zone_size(calc, theta, across, h)) for theta, (_, across) in sizes.items()}
    walls = [wall_surface(calc, theta, h, along, context.at("width")) for theta, (along, _) in sizes.items()]
    plans = {theta: (along.si, across.si, e[theta].si) for theta, (along, across) in sizes.items()}
    calc.figure(draw_plans([Plan(roof, *plans[roof.direction % 180]) for roof in roofs]))

    calc.heading("Winddruck")
    inside = _inside(calc, spec.internal_pressure)
    on_roof = [zone for roof in roofs for zone in zones_of(calc, roof, q_p, inside)]
    on_walls = [zone for wall in walls for zone in zones_of(calc, wall, q_p, inside)]
    net = "(⟨c_pe_10⟩ − ⟨c_pi⟩)" if inside else "⟨c_pe_10⟩"
    tabulate(calc, f"Dach: ⟨w⟩ = {net} · ⟨q_p⟩", on_roof)
    tabulate(calc, "Wände", on_walls)
    for zone in (*on_roof, *on_walls):
        _pass_on(calc, f"w_{zone.tag}", _pressures([zone]))
    _pass_on(calc, "w_roof", _pressures(on_roof))
    _pass_on(calc, "w_inner", _pressures([zone for zone in on_roof if zone.name in ("H", "I")]))
    _pass_on(calc, "w_wall", _pressures(on_walls))
    for wall in walls:
        _on_the_building(calc, [zone for zone in on_walls if zone.surface is wall], q_p)
    if spec.overhang:
        _on_the_overhang(calc, on_roof, on_walls, q_p)
    if spec.loaded_area:
        _on_anchors(calc, on_roof, calc.given("A_w", spec.loaded_area, "Lasteinzugsfläche"), q_p, inside)


def _roofs(spec: Input, context: Context, h: Step) -> list[Surface]:
    calc = context.calc
    if spec.roof != "flat":
        return roof_surfaces(spec.roof, calc.given("alpha", spec.pitch, "Dachneigung"), context.at("pitch"))
    if spec.parapet is None:
        return flat_surfaces(None)
    h_p = calc.given("h_p", spec.parapet, "Höhe der Attika")
    return flat_surfaces(calc.step("r_p", minimum(h_p / h, 0.1), "⟨h_p⟩/⟨h⟩"))


def _inside(calc: Calculation, acts: bool) -> dict[Sense, Step]:
    if not acts:
        text = "Das Gebäude ist geschlossen; Öffnungen unter 1 % der Wände sind gleichmäßig verteilt."
        calc.assume("Kein Innendruck", text, source=f"{WIND_NA}, 7.2.9")
        return {}
    calc.assume("Innendruck", "Keine Seite des Gebäudes hat vorherrschende Öffnungen.")
    return {
        "suction": calc.lookup("c_pi_Druck", 0.2, "Innendruck", source=f"{WIND}, 7.2.9"),
        "pressure": calc.lookup("c_pi_Sog", -0.3, "Innensog", source=f"{WIND}, 7.2.9"),
    }


def _pressures(zones: Sequence[Zone]) -> list[Step]:
    return [load.w for zone in zones for load in zone.loads.values()]


def _pass_on(calc: Calculation, name: str, pressures: Sequence[Step]) -> None:
    """A load that ranges from the least to the largest of these. The result is the one of larger size."""
    least, *_, largest = sorted([*pressures, *pressures], key=lambda w: w.si)
    value = largest if largest.si > -least.si else least
    calc.publish(value, name, [LoadPart(Action("wind"), largest, least)])


def _extreme(zones: Sequence[Zone], sense: Sense) -> Step | None:
    coefficients = [zone.loads[sense].c_pe for zone in zones if sense in zone.loads]
    return max(coefficients, key=lambda c: abs(c.si), default=None)


def _on_the_building(calc: Calculation, walls: Sequence[Zone], q_p: Step) -> None:
    """Windward and leeward wall together, for the bracing."""
    by_name, theta = {zone.name: zone.loads for zone in walls}, walls[0].surface.direction
    both = (by_name["D"]["pressure"].c_pe - by_name["E"]["suction"].c_pe) * q_p
    w = calc.step(f"w_DE_{theta}", both, f"Luv und Lee, {theta}°", unit="area_load")
    _pass_on(calc, w.symbol, [w])


def _on_the_overhang(calc: Calculation, roof: Sequence[Zone], walls: Sequence[Zone], q_p: Step) -> None:
    """Its underside has the pressure of the wall below. The worst of both sides are taken together."""
    ends = []
    for word, (top, below) in _OPPOSED.items():
        above, under = _extreme(roof, top), _extreme(walls, below)
        assert under is not None
        net: Expr = above - under if above else -under
        label, source = f"Überstand, {word}", f"{WIND}, 7.2.1"
        ends.append(calc.step(f"w_Ü_{word}", net * q_p, label, source=source, unit="area_load"))
    _pass_on(calc, "w_overhang", ends)


def _on_anchors(
    calc: Calculation, roof: Sequence[Zone], area: Step, q_p: Step, inside: dict[Sense, Step]
) -> None:
    def coefficient(sheet: Calculation, zone: Zone) -> Step:
        surface, where = zone.surface, f"{zone.title}, {zone.surface.direction}°"
        small = surface.coefficient(zone.name, "suction", 1) or 0
        c_pe_1 = sheet.step("c_pe_1", small, f"Bereich {where}", source=surface.source)
        c_pe = for_area(c_pe_1, zone.loads["suction"].c_pe, area)
        return sheet.step("c_pe_A", c_pe, "für Verankerungen", source=f"{WIND}, 7.2.1")

    lifted = [zone for zone in roof if "suction" in zone.loads]
    c_pe = coefficient(calc, min(lifted, key=lambda zone: coefficient(calc.trial(), zone).si))
    net = c_pe - inside["suction"] if inside else c_pe
    _pass_on(calc, "w_anchor", [calc.step("w_Anker", net * q_p, "Sog auf Anker", unit="area_load")])
