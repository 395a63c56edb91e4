"""Shear, with buckling of the web, and shear with bending: EN 1993-1-1, 6.2.6 and 6.2.8."""

from collections.abc import Sequence

from calcdoc.chain.expression import Expr, minimum, pi, sqrt, total
from calcdoc.chain.numbers import format_number
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis
from calcdoc.rules.eurocode.standards import EC3, EC3_PLATES
from calcdoc.rules.eurocode.steel import material
from calcdoc.rules.eurocode.steel.classification import Resisting
from calcdoc.rules.eurocode.verification import Verification

HARMLESS = 0.5  # V_Ed/V_Rd up to which the other resistances stay whole
_INTERACTION = "Biegung mit Querkraft"


def check(v: Verification, section: Resisting, direction: Axis, V_Ed: Step) -> Step | None:
    """Returns V_Rd, unless the section's plates are unknown."""
    profile, name = v.member.section, "Querkraft" if direction == "z" else "Querkraft in y"
    if profile.t_shear is None or (direction == "y" and profile.shape == "other"):
        v.fail(name, f"Der Nachweis braucht die Blechdicken des Querschnitts {profile.name}.")
        return None
    area = _plastic_area(v, direction) if section.plastic else _elastic_area(v, direction)
    formula = area * material.f_y(v) / (sqrt(3) * v.resistance_factor("gamma_M0"))
    if buckling := _web_buckling(v, direction):
        formula = minimum(formula, buckling)
    source = f"{EC3}, Gl. {'6.18' if section.plastic else '6.19'}"
    V_Rd = v.step("V_Rd" if direction == "z" else "V_y_Rd", formula, "Querkraftwiderstand", source)
    v.check(name, V_Ed <= V_Rd, f"{EC3}, Gl. 6.17")
    return V_Rd


def _plastic_area(v: Verification, direction: Axis) -> Step:
    shape, A, times_number = v.member.section.shape, v.value("A"), v.member.times_number
    if shape == "rectangle":
        return A
    if shape == "tube":
        formula = 2 * A / pi
    elif shape == "box":
        formula = A * v.value("h" if direction == "z" else "b") / (v.value("b") + v.value("h"))
    elif shape not in ("I", "U"):
        return _elastic_area(v, direction)
    elif direction == "y":
        formula = times_number(2 * v.value("b") * v.value("t_f"))
    else:
        b, t_f, t_w, r = (v.value(name) for name in ("b", "t_f", "t_w", "r_1"))
        fillets = t_w + 2 * r if shape == "I" else t_w + r
        rolled = A - times_number(2 * b * t_f) + times_number(fillets * t_f)
        formula = rolled if r.si else times_number((v.value("h") - 2 * t_f) * t_w)
    return v.step("A_v", formula, "Schubfläche", f"{EC3}, 6.2.6(3)", "cm2")


def _elastic_area(v: Verification, direction: Axis) -> Step:
    """The area for which V/A_v is the largest shear stress."""
    section, label = v.member.section, "Schubfläche"
    if direction == "y" and section.shape == "rectangle":
        formula = v.value("A") / 1.5
    elif direction == "y" and section.shape != "tube":
        flanges = v.value("b") * v.value("t_f") * (1 if section.shape in ("T", "L") else 2)
        formula, label = v.member.times_number(flanges) / 1.5, "Schubfläche der Gurte"
    elif section.skew or section.S_y is None:
        depth = v.value("h") - v.value("t_f") if section.skew else v.value("h")
        formula, label = depth * v.value("t_shear") / 1.5, "Schubfläche des Stegs"
    else:
        formula = v.value("I_y") * v.value("t_shear") / v.value("S_y")
    return v.step("A_v", formula, label, f"{EC3}, Gl. 6.20", "cm2")


def _web_buckling(v: Verification, direction: Axis) -> Step | None:
    """V_b,Rd of a web that is stiffened at the supports only; None if it is too stocky to buckle."""
    shape, source = v.member.section.shape, f"{EC3}, Gl. 6.22"
    if shape != "box" and (direction == "y" or shape not in ("I", "U", "Z")):
        return None
    t_w, epsilon, depth = v.value("t_w"), material.epsilon(v), v.value("h" if direction == "z" else "b")
    with v.calc.detailed():
        eta = v.parameter("eta")
        h_w = v.step("h_w", depth - 2 * v.value("t_f"), "Steghöhe", f"{EC3}, 6.2.6(3)", "mm")
        slenderness, limit = h_w.si / t_w.si, 72 * epsilon.si / eta.si
        if slenderness <= limit:
            v.calc.text(
                f"⟨{h_w.symbol}⟩/⟨t_w⟩ = {format_number(slenderness)} ≤ 72·⟨epsilon⟩/⟨{eta.symbol}⟩ = "
                f"{format_number(limit)}: Der Steg beult nicht unter Schub ({source})."
            )
            return None
    v.calc.assume("Auflagersteifen", "Der schlanke Steg ist an den Auflagern ausgesteift.")
    relative = v.step(
        "lambdabar_w", h_w / (86.4 * t_w * epsilon), "Stegschlankheit", f"{EC3_PLATES}, Gl. 5.5"
    )
    chi = v.step("chi_w", minimum(0.83 / relative, eta), "Abminderung", f"{EC3_PLATES}, Tab. 5.1")
    formula = chi * material.f_y(v) * h_w * v.value("t_shear") / (sqrt(3) * v.resistance_factor("gamma_M1"))
    return v.step("V_b_Rd", formula, "Schubbeulen", f"{EC3_PLATES}, Gl. 5.2")


def say_harmless(v: Verification) -> None:
    with v.calc.detailed():
        v.calc.text(f"⟨V_Ed⟩ ≤ 0,5·⟨V_Rd⟩: Die Querkraft mindert das Moment nicht ab ({EC3}, 6.2.8(2)).")


def weakened_web(v: Verification, M: Step, V: Step, V_Rd: Step) -> None:
    """Of a plastic I under M_y and V_z."""
    h, t_f, t_w, W = (v.value(name) for name in ("h", "t_f", "t_w", "W_pl_y"))
    rho = v.step("rho", minimum((2 * V / V_Rd - 1) ** 2, 1), "Abminderung im Steg", f"{EC3}, 6.2.8(3)")
    lost = v.member.times_number(rho * (h - 2 * t_f) ** 2 * t_w) / 4
    formula = (W - lost) * material.f_y(v) / v.resistance_factor("gamma_M0")
    M_V_Rd = v.step("M_V_Rd", formula, "Biegewiderstand", f"{EC3}, Gl. 6.30")
    v.check(_INTERACTION, M <= M_V_Rd, f"{EC3}, 6.2.8")


def yield_criterion(v: Verification, shares: Sequence[Expr]) -> None:
    """As if the largest normal and shear stresses met in one fibre, which is safe for every shape."""
    used = v.step("eta_MV", sqrt(total(share**2 for share in shares)), "Vergleichswert", f"{EC3}, Gl. 6.1")
    v.check(_INTERACTION, used <= 1, f"{EC3}, 6.2.1(5)")
