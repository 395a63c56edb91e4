"""The stresses in a rectangle of timber: EN 1995-1-1, 6.1 and 6.2."""

from collections.abc import Mapping

from calcdoc.chain.expression import Expr, sqrt, total
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis
from calcdoc.rules.eurocode.standards import EC5, EC5_NA
from calcdoc.rules.eurocode.timber.material import by_product, characteristic, design_strength
from calcdoc.rules.eurocode.verification import Verification, at_most


def bending_stress(v: Verification, axis: Axis, M_Ed: Step, symbol: str | None = None) -> Step:
    return v.step(symbol or f"sigma_m_{axis}_d", M_Ed / v.value(f"W_{axis}"), "Biegespannung", "", "stress")


def bending(v: Verification, axis: Axis, M_Ed: Step) -> Step:
    """Returns the stress."""
    f_m_d, sigma = design_strength(v, "f_m_k"), bending_stress(v, axis, M_Ed, "sigma_m_d")
    v.check("Biegung", sigma <= f_m_d, f"{EC5}, Gl. {'6.11' if axis == 'y' else '6.12'}")
    return sigma


def compression(v: Verification, N_Ed: Step) -> Step:
    """Returns the stress."""
    f_c, sigma = design_strength(v, "f_c_0_k"), compressive_stress(v, N_Ed)
    v.check("Druck", sigma <= f_c, f"{EC5}, Gl. 6.2")
    return sigma


def compressive_stress(v: Verification, N_Ed: Step) -> Step:
    return v.step("sigma_c_0_d", N_Ed / v.value("A"), "Druckspannung", "", "stress")


def tension(v: Verification, N_Ed: Step, area: Step) -> Expr:
    """Returns its share of the strength."""
    f_t, sigma = (
        design_strength(v, "f_t_0_k"),
        v.step("sigma_t_0_d", N_Ed / area, "Zugspannung", "", "stress"),
    )
    v.check("Zug", sigma <= f_t, f"{EC5}, Gl. 6.1")
    return sigma / f_t


def crack_factor(v: Verification) -> Step:
    ratio = v.parameter(by_product("k_cr", v.member.material)) / characteristic(v, "f_v_k")
    return v.derived("k_cr", at_most(ratio, 1), "Rissfaktor", f"{EC5_NA}, zu 6.1.7(2)")


def shear(v: Verification, forces: Mapping[Axis, Step]) -> Expr:
    """Returns the shear force that the section resists."""
    A, f_v_d, k_cr = v.value("A"), design_strength(v, "f_v_k"), crack_factor(v)
    first, *second = forces.values()
    force = sqrt(first**2 + second[0] ** 2) if second else first
    tau = v.step("tau_d", 1.5 * force / (k_cr * A), "Schubspannung", "", "stress")
    v.check("Schub", tau <= f_v_d, f"{EC5}, Gl. 6.13")
    return f_v_d * k_cr * A / 1.5


def bent_about(v: Verification, axis: Axis, stresses: Mapping[Axis, Step]) -> list[Expr]:
    """The shares of the bending stresses, that about the other axis with k_m."""
    f_m = design_strength(v, "f_m_k")
    return [stress / f_m if about == axis else _k_m(v) * stress / f_m for about, stress in stresses.items()]


def _k_m(v: Verification) -> Step:
    return v.figure("k_m", 0.7, "Beiwert für Rechteckquerschnitte", f"{EC5}, 6.1.6(2)")


def check_sum(v: Verification, name: str, symbol: str, shares: list[Expr], source: str) -> None:
    v.check(name, v.step(symbol, total(shares), name, source) <= 1, source)


def together(
    v: Verification, name: str, normal: list[Expr], stresses: Mapping[Axis, Step], equation: int
) -> None:
    """`equation` numbers the first of the standard's pair; with one moment, only its own governs."""
    for axis in stresses:
        source, about = f"{EC5}, Gl. 6.{equation + (axis == 'z')}", f" um {axis}" * (len(stresses) > 1)
        check_sum(v, name + about, f"eta_M_{axis}", [*normal, *bent_about(v, axis, stresses)], source)
