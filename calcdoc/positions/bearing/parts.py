"""What lies between the girder and the base plate: curved faces, pin, rollers and their plates."""

import math

from calcdoc.catalog.materials import find_material
from calcdoc.chain.expression import Expr, pi, sqrt, total
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.positions.bearing.bearing import Bearing, in_cm
from calcdoc.positions.bearing.sizes import ROLLER_GAP, SADDLE

HERTZ = "Hertz, Linienberührung"

# The books give no allowable pressure. These are about three quarters of what DIN 1050 allowed later.
_ALLOWABLE_CONTACT = {"Flußeisen": "5000 kg/cm²", "Stahlguß": "6500 kg/cm²"}
_LEAST_ALLOWABLE_CONTACT = "4000 kg/cm²"
_WIDEST_CONTACT = 0.2  # half-width over radius, up to which the bodies pass for half-spaces


def _contact_modulus(bearing: Bearing, *, against_girder: bool) -> Step:
    calc, material = bearing.calc, bearing.setting.material
    E = bearing.figure("E", material.E, f"Elastizitätsmodul, {material.name}")
    nu = calc.steps.get("nu") or calc.given("nu", "0,3", "Querdehnzahl, angenommen")
    if against_girder:
        E_T = bearing.figure("E_T", find_material("Flußeisen").E, "Elastizitätsmodul der Trägerplatte")
        formula = E * E_T / ((1 - nu**2) * (E + E_T))
        return calc.step("E''", formula, "Ersatzmodul mit Trägerplatte", unit="stress")
    return calc.steps.get("E'") or calc.step("E'", E / (2 * (1 - nu**2)), "Ersatzmodul", unit="stress")


def _line_contact(
    bearing: Bearing, place: str, symbol: str, force: Step, radius: Expr, modulus: Step, key: str
) -> Step:
    """The largest pressure between a cylinder and a plane, over the width of the girder."""
    calc = bearing.calc
    formula = sqrt(force * modulus / (pi * radius * bearing.setting.b_2))
    pressure = calc.step(symbol, formula, "Größte Pressung", source=HERTZ, unit="stress")
    if "contact_pressure" not in calc.published or pressure.si > calc.published["contact_pressure"].si:
        calc.publish(pressure, "contact_pressure")
    bearing.check(f"Pressung {place}", pressure <= _allowable_contact(bearing), key, 0.5)
    return pressure


def _allowable_contact(bearing: Bearing) -> Step:
    calc, name, stated = bearing.calc, bearing.setting.material.name, bearing.setting.spec.allowable_contact
    if "p_zul" in calc.steps:
        return calc["p_zul"]
    usual = quantity(_ALLOWABLE_CONTACT.get(name, _LEAST_ALLOWABLE_CONTACT))
    label = f"zulässige Pressung nach Hertz, {'vom Aufsteller festgelegt' if stated else 'angenommen'}"
    allowable = calc.given("p_zul", stated or usual, label, unit="stress")
    if stated is None:
        calc.assume("Pressung nach Hertz", f"{name} verträgt bei Linienberührung {allowable}.")
    elif stated.si > 2 * usual.si:
        calc.note("Pressung nach Hertz", f"{allowable} sind für {name} ungewöhnlich viel.", "warning")
    return allowable


def _resultant(bearing: Bearing) -> Step:
    A, H = bearing.setting.A, bearing.setting.horizontal
    return bearing.calc.step("F_R", sqrt(A**2 + H**2), "Mittelkraft") if H else A


def crown(bearing: Bearing) -> None:
    """The girder's sole plate on a cylindrical face."""
    r = bearing.size("radius")
    modulus = _contact_modulus(bearing, against_girder=True)
    _line_contact(bearing, "im Scheitel", "p_s", bearing.setting.A, r, modulus, "radius")


def flat_contact(bearing: Bearing, length: Step, key: str) -> None:
    setting = bearing.setting
    formula = setting.A / (setting.b_2 * length)
    label = "Pressung unter dem Träger"
    sigma = bearing.calc.step("sigma_T", formula, label, unit="stress")
    bearing.check("Pressung unter dem Träger", sigma <= bearing.allowable_compression(), key, 1)


def rolling_faces(bearing: Bearing) -> None:
    calc, F = bearing.calc, _resultant(bearing)
    r, r_2 = bearing.size("radius"), bearing.size("concave_radius")
    r_e = calc.step("r_e", r * r_2 / (r_2 - r), "Ersatzhalbmesser")
    modulus = _contact_modulus(bearing, against_girder=False)
    key = "concave_radius" if bearing.setting.spec.concave_radius else "radius"
    pressure = _line_contact(bearing, "der Wälzflächen", "p_w", F, r_e, modulus, key)
    half_width = 2 * F.si / (math.pi * bearing.setting.b_2.si * pressure.si)
    if half_width > _WIDEST_CONTACT * r.si:
        text = (
            f"Die Flächen berühren sich auf {in_cm(2 * half_width)} cm Breite. Bei so enger Schmiegung "
            "ist die Formel von Hertz nur eine Näherung."
        )
        calc.note("Breite der Berührung", text, "warning")


def pin(bearing: Bearing) -> None:
    setting, d_z = bearing.setting, bearing.size("pin_diameter")
    formula = 4 * _resultant(bearing) / (pi * d_z * setting.b_2)
    label = "Pressung, kosinusförmig"
    sigma = bearing.calc.step("sigma_z", formula, label, unit="stress")
    bearing.calc.publish(sigma, "pin_pressure")
    bearing.check("Zapfenpressung", sigma <= bearing.allowable_compression(), "pin_diameter", 1)


def shift_of_rollers(bearing: Bearing) -> Step | None:
    """They move half as far as the girder, against the base plate and against what they carry."""
    u = bearing.setting.travel
    if u is None or not bearing.setting.spec.roller_count:
        return None
    return bearing.calc.step("v", u / 4, "Rollenweg aus der Mitte", unit="cm")


def top_plate(bearing: Bearing, shift: Step | None) -> None:
    """A horizontal force tilts it against the girder, and so does a single roller off its middle."""
    calc, setting = bearing.calc, bearing.setting
    A, H, b_2 = setting.A, setting.horizontal, setting.b_2
    l_o, t_o = bearing.size("top_length"), bearing.size("top_thickness")
    moment = A * l_o / 8
    if H:
        lever = t_o + bearing.size("pin_diameter") / 2 if setting.spec.kind == "pin" else t_o
        rolled = [A * shift] if shift and setting.spec.roller_count == 1 else []
        tilting = calc.step("M_T", total([H * lever, *rolled]), "Moment gegen den Träger")
        e = calc.step("e_o", tilting / (setting.A_min or A), "Ausmitte", unit="cm")
        bearing.check("Kippplatte ganz gedrückt", e <= l_o / 6, "top_length", 1)
        formula = A / (b_2 * l_o) + 6 * tilting / (b_2 * l_o**2)
        sigma = calc.step("sigma_T", formula, "Pressung unter dem Träger", unit="stress")
        bearing.check("Pressung unter dem Träger", sigma <= bearing.allowable_compression(), "top_length", 2)
        moment += tilting / 2
    else:
        flat_contact(bearing, l_o, "top_length")
    M = calc.step("M_o", moment, "Moment der Kippplatte")
    bearing.bending("Kippplatte", "sigma_o", M, b_2, t_o, "top_thickness")


def tilting_height(bearing: Bearing) -> list[Expr]:
    """From the plate that carries the pin or the crowned rib up to the point about which the girder tilts."""
    spec = bearing.setting.spec
    if spec.kind == "pin":
        return [bearing.size("pin_diameter") / 2]
    if spec.kind == "rolling" or spec.roller_count > 1:
        return [bearing.calc.given("h_s", f"{in_cm(SADDLE)} cm", "Höhe der gewölbten Leiste, gewählt")]
    return []


def rollers(bearing: Bearing, above: list[Expr], v: Step | None) -> list[Expr]:
    """Returns the heights of the rollers and of what they carry. `v` is how far they leave the middle."""
    calc, setting = bearing.calc, bearing.setting
    count = setting.spec.roller_count
    n, d = calc.given("n", count, "Zahl der Rollen"), bearing.size("roller_diameter")
    gap = calc.given("s", f"{in_cm(ROLLER_GAP)} cm", "Spiel neben jeder Rolle, gewählt")
    e = calc.step("e", d + gap, "Rollenteilung" if count > 1 else "Platz für die Rolle")
    track = calc.step("l_erf", n * e + 2 * v if v else n * e, "Länge der Rollbahn")
    bearing.check("Rollbahn", track <= bearing.size("length"), "length", 1)
    if count == 1 and v:
        bearing.check(
            "Rollbahn an der Kippplatte", 2 * v + gap <= bearing.size("top_length"), "top_length", 1
        )
    force = setting.A
    if count > 1:
        above = [bearing.size("roller_plate_thickness"), *above]
        force = _roller_plate(bearing, total(above), v)
    modulus = _contact_modulus(bearing, against_girder=False)
    r = calc.step("r_R", d / 2, "Halbmesser der Rolle")
    _line_contact(bearing, "an der Rolle", "p_R", force, r, modulus, "roller_diameter")
    sigma = calc.step("sigma_d", force / (d * setting.b_2), "Druck im Rollenschnitt", unit="stress")
    bearing.check("Druck in der Rolle", sigma <= bearing.allowable_compression(), "roller_diameter", 1)
    return [d, *above]


def _roller_plate(bearing: Bearing, height: Expr, shift: Step | None) -> Step:
    """Returns the load of the outer roller, which friction and the shift of the rollers raise."""
    calc, setting = bearing.calc, bearing.setting
    A, n, e = setting.A, calc["n"], calc["e"]
    terms = [calc["R"] * height, *([A * shift] if shift else [])]
    M_k = calc.step("M_k", total(terms), "Moment über den Rollen")
    centric = A * e * (n**2 - 1) / (8 * n) if n.si % 2 else A * e * n / 8
    M = calc.step("M_R", centric + M_k / 2, "Moment der Rollplatte")
    key = "roller_plate_thickness"
    bearing.bending("Rollplatte", "sigma_R", M, setting.b_2, bearing.size(key), key)
    return calc.step("P", A / n + 6 * M_k / (n * (n + 1) * e), "Last der äußeren Rolle")
