"""The section written out: its parts, its weight, and J and W with and without each plate."""

from contextlib import nullcontext
from dataclasses import dataclass

from calcdoc.catalog.tables import Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, as_expr, total
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.positions.plate_girder.brief import FITTINGS, Brief
from calcdoc.positions.plate_girder.parts import SOURCE, Girder, Parts, times
from calcdoc.rules.member import look_up
from calcdoc.stages.design.sizes import record_size

# The rectangles leave out the angles' fillets, which make up to 2,5 % with the angles of the catalogue.
_RECTANGLES_TOLERANCE = 0.03

_ANGLE = {
    "b_w": ("waagerechter Schenkel", "cm"),
    "h_w": ("senkrechter Schenkel", "cm"),
    "delta_w": ("Schenkeldicke", "cm"),
    "F_w": ("Fläche eines Winkels", "cm2"),
    "J_xi": ("sein Trägheitsmoment um die waagerechte Schwerachse", "cm4"),
    "xi": ("sein Schwerpunktsabstand vom Rücken", "cm"),
}


@dataclass(frozen=True)
class Properties:
    """Indexed by the number of plates on each flange."""

    gross: list[Step]
    moduli: list[Step]
    web: Step
    angles: Step


def plates_in_words(n: int) -> str:
    return "ohne Platten" if n == 0 else "mit 1 Platte" if n == 1 else f"mit {n} Platten"


def record_parts(calc: Calculation, brief: Brief, girder: Girder) -> Parts[Expr]:
    spec, p, angle, name = brief.spec, girder.parts, girder.angle, brief.printed
    values: dict[str, Expr] = {
        "h_0": record_size(calc, "h_0", spec.web.height, p.h_0, "Steghöhe"),
        "delta": record_size(calc, name("delta"), spec.web.thickness, p.delta, "Stegdicke"),
    }
    for symbol, (label, unit) in _ANGLE.items():
        named = f"Gurtwinkel {angle.name}, {label}" if symbol == "b_w" else label
        values[symbol] = look_up(calc, name(symbol), Sourced(getattr(p, symbol), angle.source), named, unit)
    values["w"] = calc.given(
        calc.free_symbol(name("w")), Quantity.from_si(p.w, "cm"), "Wurzelmaß, angenommen"
    )
    values["d"] = record_size(calc, "d", spec.rivet, p.d, "Nietdurchmesser")
    values["b"] = values["delta_1"] = as_expr(0)
    if girder.count:
        values["b"] = record_size(calc, "b", spec.plates.width, p.b, "Breite der Gurtplatten")
        values["delta_1"] = record_size(
            calc, name("delta_1"), spec.plates.thickness, p.delta_1, "Dicke einer Platte"
        )
    return Parts(p.webs, p.angles, **values)


def record_weight(calc: Calculation, brief: Brief, girder: Girder, p: Parts[Expr]) -> Step | None:
    if not brief.spec.self_weight:
        calc.assume("Eigengewicht", "Es ist nicht gesondert angesetzt und in den Lasten enthalten.")
        return None
    area = calc.step(calc.free_symbol(brief.printed("F")), p.area(girder.count), "Größte Fläche", unit="cm2")
    word = "Raumgewicht" if brief.notation == "historic" else "Wichte"
    gamma = look_up(calc, "gamma", brief.material.unit_weight, f"{word} {brief.material.name}", "kg/m3")
    label = "Eigengewicht, 10 % für Steifen und Niete"
    return calc.step(calc.free_symbol("g_E"), FITTINGS * area * gamma, label, unit=f"{calc.system.force}/m")


def record_estimate(calc: Calculation, girder: Girder, p: Parts[Expr], M: Step, k: Step) -> None:
    """Esselborn's first estimate takes an eighth of the web, not a sixth, for the sake of the rivet holes."""
    label = "Erforderliches Widerstandsmoment"
    calc.publish(calc.step("W_erf", M / k, label, source="Esselborn 1908, § 24.1", unit="cm3"), "W_erf")
    web = p.web_thickness() * p.h_0 / 8
    label = "Fläche einer Gurtung, angenähert"
    calc.publish(calc.step("f_erf", M / (k * p.h_0) - web, label, source=SOURCE, unit="cm2"), "f_erf")
    flange = p.angles * p.F_w
    if girder.count:
        flange += times(girder.count, p.b) * p.delta_1
    calc.step("f_vorh", flange, "Vorhandene Fläche einer Gurtung, ohne Lochabzug", unit="cm2")


def record_properties(calc: Calculation, brief: Brief, girder: Girder, p: Parts[Expr]) -> Properties:
    """The section without plates and the whole one in full, those between in the table only."""
    source = SOURCE if brief.notation == "historic" else ""

    def inertia(symbol: str, formula: Expr, label: str, source: str = "") -> Step:
        return calc.step(brief.printed(symbol), formula, label, source=source, unit="cm4")

    rows: list[list[CellValue]] = []
    gross, moduli = [], []
    with calc.detailed():
        web = inertia("J_st", p.web_inertia(), "Stehbleche" if girder.is_box else "Stehblech")
        angles = inertia("J_w", p.angles_inertia(), "Gurtwinkel", source)
        for n in range(girder.count + 1):
            which, upright = plates_in_words(n), girder.upright_holes_govern(n)
            with calc.hidden(0 < n < girder.count):
                plates = [inertia(f"J_P_{n}", p.plates_inertia(n), "Gurtplatten", source)] if n else []
                J_b = inertia(f"J_b_{n}", total([web, angles, *plates]), f"Voller Querschnitt {which}")
                label = f"Abzug der {'senkrechten' if upright else 'waagerechten'} Nietlöcher"
                holes = inertia(
                    f"DeltaJ_{n}", p.upright_holes(n) if upright else p.level_holes(), label, source
                )
                J = inertia(f"J_{n}", J_b - holes, f"Nutzbares Trägheitsmoment {which}")
                W = calc.step(f"W_{n}", 2 * J / p.height(n), f"Widerstandsmoment {which}", unit="cm3")
            gross.append(J_b)
            moduli.append(calc.publish(W))
            rows.append([n, J_b, holes, J, W])
        formula = p.rectangles(girder.count, upright_holes=upright)
        label = "Zur Probe aus Rechtecken, ohne die Ausrundungen der Winkel"
        J_R = inertia("J_R", formula if upright else formula - holes, label, source)
        calc.control("Trägheitsmoment aus Rechtecken, auf 3 % genau", J_R, J, tolerance=_RECTANGLES_TOLERANCE)
    with nullcontext() if girder.count > 1 else calc.brief():
        heads = ["Platten", *(f"⟨{brief.printed(symbol)}⟩" for symbol in ("J_b", "DeltaJ", "J", "W"))]
        calc.table(heads, rows, "Querschnittswerte, voll und mit Lochabzug", emphasised=[girder.count])
    return Properties(gross, moduli, web, angles)
