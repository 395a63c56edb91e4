"""Flexural, torsional and torsional-flexural buckling: EN 1993-1-1, 6.3.1."""

from typing import NamedTuple

from calcdoc.chain.expression import Expr, as_expr, maximum, pi, sqrt
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis, Bar, other, strong_axis
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.eurocode.steel import material
from calcdoc.rules.eurocode.steel.buckling_curves import flexural_reduction
from calcdoc.rules.eurocode.steel.classification import Resisting
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.torsion import has_inclined_axes
from calcdoc.rules.torsional_buckling import Moduli, twisting_load


class Mode(NamedTuple):
    slenderness: Expr
    N_b_Rd: Step


def check(v: Verification, section: Resisting, bar: Bar, N_Ed: Step) -> dict[Axis, Mode]:
    """The mode that governs about each axis; twisting counts for the weak one."""
    profile, lengths = v.member.section, list(dict.fromkeys(filter(None, (bar.buckling_y, bar.buckling_z))))
    modes: dict[Axis, Mode] = {}
    if lengths and has_inclined_axes(profile):
        longer = lengths[0]
        if len(lengths) > 1:
            longer = v.step("L_cr_v", maximum(*lengths), "Knicklänge um v", f"{EC3}, 6.3.1.3", "m")
        modes["y"] = modes["z"] = _flexural(v, section, "v", longer, N_Ed)
    elif bar.buckling_y and bar.buckling_y is bar.buckling_z and profile.I_y == profile.I_z and _is_round(v):
        modes["y"] = modes["z"] = _flexural(v, section, "y", bar.buckling_y, N_Ed)
    else:
        for axis in ("y", "z"):
            length = bar.buckling(axis)
            modes[axis] = _flexural(v, section, axis, length, N_Ed) if length else _held(v, section)
    N_cr = twisting_load(v.member, bar, Moduli(lambda: material.E(v), lambda: material.G(v)))
    if N_cr:
        twisting, weak = _resist(v, section, "T", N_cr, N_Ed, "Drillknicken"), other(strong_axis(profile))
        modes[weak] = min(modes[weak], twisting, key=lambda mode: mode.N_b_Rd.si)
    return modes


def _is_round(v: Verification) -> bool:
    """Whether both axes have the same buckling curve."""
    return v.member.section.shape in ("tube", "box", "rectangle")


def _flexural(v: Verification, section: Resisting, axis: str, length: Step, N_Ed: Step) -> Mode:
    formula = pi**2 * material.E(v) * v.value(f"I_{axis}") / length**2
    N_cr = v.step(f"N_cr_{axis}", formula, f"Knicklast um {axis}", "")
    return _resist(v, section, axis, N_cr, N_Ed, f"Knicken um {axis}")


def _resist(v: Verification, section: Resisting, tag: str, N_cr: Step, N_Ed: Step, name: str) -> Mode:
    f_y, effective = material.f_y(v), section.A_eff is not None
    equation = 50 + 2 * (tag == "T") + effective
    slenderness = v.step(
        f"lambdabar_{tag}", sqrt(section.A * f_y / N_cr), "Schlankheitsgrad", f"{EC3}, Gl. 6.{equation}"
    )
    formula = flexural_reduction(v, tag, slenderness) * section.A * f_y / v.resistance_factor("gamma_M1")
    N_b_Rd = v.step(f"N_b_{tag}_Rd", formula, "Knickwiderstand", f"{EC3}, Gl. 6.{47 + effective}")
    v.check(name, N_Ed <= N_b_Rd, f"{EC3}, Gl. 6.46")
    return Mode(slenderness, N_b_Rd)


def _held(v: Verification, section: Resisting) -> Mode:
    formula = section.A * material.f_y(v) / v.resistance_factor("gamma_M1")
    with v.calc.detailed():
        return Mode(as_expr(0), v.step("N_b_Rd", formula, "Widerstand, gehalten", f"{EC3}, Gl. 6.47"))
