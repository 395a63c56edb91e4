"""The section written out: its parts, its weight, and J and W with and without each plate."""

from dataclasses import dataclass

from calcdoc.catalog.tables import Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, as_expr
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
    spec, p, angle = brief.spec, girder.parts, girder.angle
    values: dict[str, Expr] = {
        "h_0": record_size(calc, "h_0", spec.web.height, p.h_0, "Steghöhe"),
        "delta": record_size(calc, "delta", spec.web.thickness, p.delta, "Stegdicke"),
    }
    for symbol, (label, unit) in _ANGLE.items():
        named = f"Gurtwinkel {angle.name}, {label}" if symbol == "b_w" else label
        values[symbol] = look_up(calc, symbol, Sourced(getattr(p, symbol), angle.source), named, unit)
    values["w"] = calc.given(calc.free_symbol("w"), Quantity.from_si(p.w, "cm"), "Wurzelmaß, angenommen")
    values["d"] = record_size(calc, "d", spec.rivet, p.d, "Nietdurchmesser")
    values["b"] = values["delta_1"] = as_expr(0)
    if girder.count:
        values["b"] = record_size(calc, "b", spec.plates.width, p.b, "Breite der Gurtplatten")
        values["delta_1"] = record_size(
            calc, "delta_1", spec.plates.thickness, p.delta_1, "Dicke einer Platte"
        )
    return Parts(p.webs, p.angles, **values)


def record_weight(calc: Calculation, brief: Brief, area: Step) -> Step | None:
    if not brief.spec.self_weight:
        calc.text("Das Eigengewicht des Trägers ist nicht gesondert angesetzt.")
        return None
    gamma = look_up(calc, "gamma", brief.material.unit_weight, f"Raumgewicht {brief.material.name}", "kg/m3")
    label = "Eigengewicht, mit einem Zuschlag für Steifen, Laschen und Nietköpfe"
    return calc.step(calc.free_symbol("g_E"), FITTINGS * area * gamma, label, unit=f"{calc.system.force}/m")


def record_estimate(calc: Calculation, girder: Girder, p: Parts[Expr], M: Step, k: Step) -> None:
    """Esselborn's first estimate takes an eighth of the web, not a sixth, for the sake of the rivet holes."""
    label = "Erforderliches Widerstandsmoment"
    calc.publish(calc.step("W_erf", M / k, label, source="Esselborn 1908, § 24.1", unit="cm3"))
    web = p.web_thickness() * p.h_0 / 8
    label = "Fläche einer Gurtung, angenähert"
    calc.publish(calc.step("f_erf", M / (k * p.h_0) - web, label, source=SOURCE, unit="cm2"))
    flange = p.angles * p.F_w
    if girder.count:
        flange += times(girder.count, p.b) * p.delta_1
    calc.step("f_vorh", flange, "Vorhandene Fläche einer Gurtung, ohne Lochabzug", unit="cm2")


def record_properties(calc: Calculation, girder: Girder, p: Parts[Expr]) -> Properties:
    """The section without plates and the whole one in full, those between in the table only."""
    web = calc.step("J_st", p.web_inertia(), "Stehbleche" if girder.is_box else "Stehblech", unit="cm4")
    angles = calc.step("J_w", p.angles_inertia(), "Gurtwinkel", source=SOURCE, unit="cm4")
    rows: list[list[CellValue]] = []
    gross, moduli = [], []
    for n in range(girder.count + 1):
        with calc.hidden(0 < n < girder.count):
            J_b, holes, J, W = _with_plates(calc, girder, p, web + angles, n)
        gross.append(J_b)
        moduli.append(calc.publish(W))
        rows.append([n, J_b, holes, J, W])
    _control(calc, girder, p, holes, J)
    if girder.count > 1:
        heads = ["Platten je Gurtung", "⟨J_b⟩", "⟨DeltaJ⟩", "⟨J⟩", "⟨W⟩"]
        calc.table(heads, rows, "Querschnittswerte", emphasised=[girder.count])
    return Properties(gross, moduli, web, angles)


def _with_plates(
    calc: Calculation, girder: Girder, p: Parts[Expr], bare: Expr, n: int
) -> tuple[Step, Step, Step, Step]:
    which = plates_in_words(n)
    if n:
        label = "Gurtplatten, oben und unten"
        bare += calc.step(f"J_P_{n}", p.plates_inertia(n), label, source=SOURCE, unit="cm4")
    J_b = calc.step(f"J_b_{n}", bare, f"Voller Querschnitt {which}", unit="cm4")
    if girder.upright_holes_govern(n):
        lost, label = p.upright_holes(n), "Abzug der senkrechten Nietlöcher"
    else:
        lost, label = p.level_holes(), "Abzug der waagerechten Nietlöcher"
    holes = calc.step(f"DeltaJ_{n}", lost, label, source=SOURCE, unit="cm4")
    J = calc.step(f"J_{n}", J_b - holes, f"Nutzbares Trägheitsmoment {which}", unit="cm4")
    W = calc.step(f"W_{n}", 2 * J / p.height(n), f"Widerstandsmoment {which}", unit="cm3")
    return J_b, holes, J, W


def _control(calc: Calculation, girder: Girder, p: Parts[Expr], holes: Step, J: Step) -> None:
    upright = girder.upright_holes_govern(girder.count)
    formula = p.rectangles(girder.count, upright_holes=upright)
    label = "Zur Probe aus Rechtecken, ohne die Ausrundungen der Winkel"
    J_R = calc.step("J_R", formula if upright else formula - holes, label, source=SOURCE, unit="cm4")
    calc.control("Trägheitsmoment aus Rechtecken, auf 3 % genau", J_R, J, tolerance=_RECTANGLES_TOLERANCE)
