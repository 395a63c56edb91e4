"""The resistance of a steel section to normal force and bending: EN 1993-1-1, 6.2.3 to 6.2.5 and 6.2.1(7)."""

from collections.abc import Mapping

from calcdoc.chain.expression import Expr, minimum, total
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis, Bar
from calcdoc.rules.eurocode.standards import EC3, EC3_NA
from calcdoc.rules.eurocode.steel import material
from calcdoc.rules.eurocode.steel.classification import Resisting
from calcdoc.rules.eurocode.verification import Verification


def compression(v: Verification, section: Resisting, N_Ed: Step) -> Step:
    formula = section.A * material.f_y(v) / v.resistance_factor("gamma_M0")
    N_c_Rd = v.step("N_c_Rd", formula, "Druckwiderstand", f"{EC3}, Gl. {'6.11' if section.A_eff else '6.10'}")
    v.check("Druck", N_Ed <= N_c_Rd, f"{EC3}, Gl. 6.9")
    return N_c_Rd


def tension(v: Verification, bar: Bar, N_Ed: Step) -> Step:
    """Old iron must not yield even in the net section, since its tensile strength is not known."""
    grade, f_y, gamma_M0 = v.member.material.steel, material.f_y(v), v.resistance_factor("gamma_M0")
    formula = (v.value("A") if grade or bar.net_area is None else bar.net_area) * f_y / gamma_M0
    if grade and bar.net_area:
        label = f"Zugfestigkeit {v.member.material.name}"
        f_u = v.figure(
            "f_u", material.tensile_strength(grade, v.member.section), label, grade.source, "N/mm2"
        )
        gamma_M2 = v.figure("gamma_M2", 1.25, "Teilsicherheitsbeiwert, Bruch", f"{EC3_NA}, zu 6.1(1)")
        formula = minimum(formula, 0.9 * bar.net_area * f_u / gamma_M2)
    N_t_Rd = v.step("N_t_Rd", formula, "Zugwiderstand", f"{EC3}, 6.2.3(2)")
    v.check("Zug", N_Ed <= N_t_Rd, f"{EC3}, Gl. 6.5")
    return N_t_Rd


def moment_resistance(v: Verification, section: Resisting, axis: Axis, symbol: str) -> Step:
    equation = "6.13" if section.plastic else "6.15" if section.A_eff else "6.14"
    formula = section.W(axis) * material.f_y(v) / v.resistance_factor("gamma_M0")
    return v.step(symbol, formula, "Biegewiderstand", f"{EC3}, Gl. {equation}")


def bending(v: Verification, section: Resisting, axis: Axis, M_Ed: Step) -> Step:
    M_c_Rd = moment_resistance(v, section, axis, "M_c_Rd")
    v.check("Biegung", M_Ed <= M_c_Rd, f"{EC3}, Gl. 6.12")
    return M_c_Rd


def together(
    v: Verification, section: Resisting, name: str, normal: Expr | None, moments: Mapping[Axis, Step]
) -> Step:
    """`normal` is the share of the normal force."""
    shares = [M / moment_resistance(v, section, axis, f"M_{axis}_Rd") for axis, M in moments.items()]
    used = v.step("eta_NM", total([normal, *shares] if normal else shares), name, f"{EC3}, Gl. 6.2")
    v.check(name, used <= 1, f"{EC3}, 6.2.1(7)")
    return used
