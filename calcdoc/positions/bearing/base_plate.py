"""The plate on the masonry: its pressure, its thickness and the rules for its shape."""

from calcdoc.chain.errors import InputError
from calcdoc.chain.expression import Expr, maximum, sqrt, total
from calcdoc.chain.numbers import NOISE, format_fixed
from calcdoc.chain.step import Step
from calcdoc.positions.bearing.bearing import Bearing
from calcdoc.positions.bearing.setting import HANDBUCH
from calcdoc.positions.bearing.sizes import LEAST_EDGE, LEAST_EDGE_DISTANCE, LEAST_SLOPE, slope_of

GL_185 = "Handbuch der Architektur, Gl. 185"


def mean_pressure(bearing: Bearing) -> None:
    calc, setting = bearing.calc, bearing.setting
    with calc.detailed():
        area = setting.A / setting.allowable
        calc.step("F_erf", area, "Erforderliche Grundfläche", source=HANDBUCH, unit="cm2")
    l_1, b_1 = bearing.size("length"), bearing.size("width")
    sigma = calc.step("sigma", setting.A / (b_1 * l_1), "Pressung unter der Platte", unit="stress")
    calc.publish(sigma, "pressure")
    bearing.check("Mauerpressung", sigma <= setting.allowable, "length", 1, HANDBUCH)
    if not 0.5 - NOISE <= l_1.si / b_1.si <= 0.75 + NOISE:
        text = f"Länge zu Breite ist {format_fixed(l_1.si / b_1.si, 2)}; die Regel ist 1 : 2 bis 3 : 4."
        calc.note("Seitenverhältnis der Platte", text, "rule", source=HANDBUCH)
    _place_on_wall(bearing)


def _place_on_wall(bearing: Bearing) -> None:
    calc, spec = bearing.calc, bearing.setting.spec
    label = "Abstand der Platte von der Mauerkante"
    if spec.edge_distance is None:
        calc.lookup("a", "3 cm", label, source=HANDBUCH)
    elif calc.given("a", spec.edge_distance, label).si < LEAST_EDGE_DISTANCE * (1 - NOISE):
        text = f"Die Platte steht nur {spec.edge_distance} von der Mauerkante ab; verlangt sind 3 cm."
        calc.note("Abstand von der Mauerkante", text, "rule", source=HANDBUCH)
    if spec.wall_thickness:
        with calc.detailed():
            calc.given("d_M", spec.wall_thickness, "Mauerdicke")


def ridged_plate(bearing: Bearing) -> Step:
    """The thickness by Gl. 185, which is a mean. Returns the thickness at the ridge."""
    calc, setting = bearing.calc, bearing.setting
    A, b_2, l_1, b_1 = setting.A, setting.b_2, bearing.size("length"), bearing.size("width")
    label = "Neigung der Oberseite nach beiden Rändern"
    stated = setting.spec.slope
    n = calc.given("n", stated, label) if stated else calc.lookup("n", "0,1", label, source=HANDBUCH)
    flatter = slope_of(setting.spec) < LEAST_SLOPE * (1 - NOISE)
    # The book's 0,025·l is by how much the mean lies under the ridge at a slope of 1:10.
    along = 0.05 * sqrt(A * l_1 / b_1) - (n * l_1 / 4 if flatter else 0.025 * l_1)
    across = 0.05 * sqrt(A * (b_1 - b_2) / l_1)
    units = {"A": "kg", "l_1": "cm", "b_1": "cm"}
    label = "Dicke für Biegung"
    delta_1 = calc.step("delta_1", along, f"{label} längs", source=GL_185, unit="cm", empirical=units)
    units["b_2"] = "cm"
    delta_2 = calc.step("delta_2", across, f"{label} quer", source=GL_185, unit="cm", empirical=units)
    delta = calc.step("delta", maximum(delta_1, delta_2), "Mittlere Dicke", source=GL_185)
    t = bearing.size("thickness", "mittlere Plattendicke")
    bearing.check("Plattendicke", calc.publish(delta) <= t, "thickness", 1, GL_185)
    _edge(bearing, t - n * l_1 / 4)
    if flatter:
        text = (
            "Die Oberseite ist flacher als 1 : 10 geneigt. Biegt sich der Träger durch, so wächst die "
            "Pressung an der Vorderkante; das ist nur bei kleinen Trägern hinzunehmen."
        )
        calc.note("Neigung der Platte", text, "rule", source=HANDBUCH)
    return calc.step("t_s", t + n * l_1 / 4, "Dicke im Scheitel")


def crowned_plate(bearing: Bearing) -> Step:
    """The plate of a rocker, a cylinder over its whole length. Returns its mean thickness."""
    calc, l_1, r = bearing.calc, bearing.size("length"), bearing.size("radius")
    t = bearing.size("thickness", "Plattendicke im Scheitel")
    if 2 * r.si < l_1.si:
        cause = f"a radius of {r} cannot arch over a plate {l_1} long"
        raise InputError(cause, "Make it at least half the length.", r.origin)
    f = calc.step("f", r - sqrt(r**2 - l_1**2 / 4), "Stich der Wölbung")
    _edge(bearing, t - f)
    return calc.step("t_m", t - f / 3, "Mittlere Plattendicke")


def flat_plate(bearing: Bearing) -> Step:
    t = bearing.size("thickness", "Dicke der Grundplatte")
    _edge_rule(bearing, t)
    return t


def _edge(bearing: Bearing, formula: Expr) -> None:
    edge = bearing.calc.publish(bearing.calc.step("t_r", formula, "Dicke am Rand"), "edge_thickness")
    if edge.si <= 0 and not bearing.calc.is_trial:
        raise InputError(
            f"the plate is too thin for its shape: its edges would be {edge} thick",
            "Thicken it or flatten its top, or leave thickness out to have it designed.",
            bearing.size("thickness").origin,
        )
    _edge_rule(bearing, edge)


def _edge_rule(bearing: Bearing, edge: Step) -> None:
    if edge.si < LEAST_EDGE * (1 - NOISE):
        text = f"Die Platte ist am Rand {edge} dick; verlangt sind 1,5 cm."
        bearing.calc.note("Randstärke", text, "rule", source=HANDBUCH)


def edge_pressure(bearing: Bearing, height: Expr, shift: Step | None) -> Step | None:
    """Returns the moment with which a horizontal force and the `shift` of the rollers tilt the plate."""
    calc, setting = bearing.calc, bearing.setting
    A, H, l_1, b_1 = setting.A, setting.horizontal, bearing.size("length"), bearing.size("width")
    if H is None:
        return None
    h = height if isinstance(height, Step) else calc.step("h", height, "Hebelarm der Kraft")
    terms = [H * h, *([A * shift] if shift else [])]
    M = calc.step("M_e", total(terms), "Moment in der Sohle")
    e = calc.step("e_A", M / A, "Ausmitte", unit="cm")
    widest = e
    if setting.A_min:
        widest = calc.step("e_max", M / setting.A_min, "Größte Ausmitte", unit="cm")
    bearing.check("Sohle ganz gedrückt", widest <= l_1 / 6, "length", 1)
    formula = A / (b_1 * l_1) * (1 + 6 * e / l_1)
    sigma = calc.step("sigma_K", formula, "Kantenpressung", unit="stress")
    bearing.check("Kantenpressung", calc.publish(sigma, "edge_pressure") <= setting.allowable, "length", 2)
    return M


def bend_at_the_ridge(bearing: Bearing, ridge: Step, tilting: Step) -> None:
    """Gl. 185 knows only the upright force; this is the same strip, at the stress which it implies."""
    calc, l_1, b_1 = bearing.calc, bearing.size("length"), bearing.size("width")
    M = calc.step("M_l", bearing.setting.A * l_1 / 8 + tilting / 2, "Moment im Scheitel")
    k = calc.lookup("k_P", "300 kg/cm²", "Biegespannung, der die Plattendicke entspricht", source=GL_185)
    sigma = calc.step("sigma_l", 6 * M / (b_1 * ridge**2), "Biegespannung", unit="stress")
    bearing.check("Biegung im Scheitel", sigma <= k, "thickness", 4)


def bend(bearing: Bearing, mean_thickness: Step, tilting: Step | None) -> None:
    """The plate as a beam under the pressure of the masonry, along the girder and across it."""
    calc, setting = bearing.calc, bearing.setting
    A, l_1, b_1 = setting.A, bearing.size("length"), bearing.size("width")
    along = _moment_along(bearing)
    label = "Moment längs" + (", innerste Rolle" if setting.spec.roller_count > 1 else "")
    M = calc.step("M_l", along + tilting / 2 if tilting else along, label)
    bearing.bending("Grundplatte längs", "sigma_l", M, b_1, bearing.size("thickness"), "thickness")
    if b_1.si > setting.b_2.si * (1 + NOISE):
        M = calc.step("M_b", A * (b_1 - setting.b_2) / 8, "Moment quer")
        bearing.bending("Grundplatte quer", "sigma_b", M, l_1, mean_thickness, "thickness")


def _moment_along(bearing: Bearing) -> Expr:
    A, l_1 = bearing.setting.A, bearing.size("length")
    if bearing.setting.spec.roller_count < 2:
        return A * l_1 / 8
    n, e = bearing.calc["n"], bearing.calc["e"]
    if n.si % 2:
        return A * l_1 / 8 - A * e * (n**2 - 1) / (8 * n)
    overhang = A * (l_1 - e) ** 2 / (8 * l_1)
    return overhang if n.si == 2 else overhang - A * e * (n - 2) / 8
