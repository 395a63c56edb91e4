"""The member checks of steel and old iron for N, V, M_y and M_z: EN 1993-1-1, 6.2 and 6.3."""

import math
from dataclasses import replace

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, minimum
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Bar, BarForces, BarResult, strong_axis
from calcdoc.rules.eurocode.steel import buckling, cross_section, interaction, lateral, material, shear
from calcdoc.rules.eurocode.steel.classification import Resisting, classify
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.historic.skew import require_symmetry
from calcdoc.rules.torsion import can_tip


def record_material(v: Verification) -> None:
    for record in (material.f_y, material.E, material.epsilon):
        record(v)
    for name in ("gamma_M0", "gamma_M1"):
        v.parameter(name)


def check(v: Verification, bar: Bar, forces: BarForces) -> BarResult:
    calc, first, v = v.calc, len(v.calc.checks), replace(v, prefix=bar.called(""))
    require_symmetry(v.member.section, forces)
    material.introduce(v)
    v.heading("Querschnitt")
    moments = {axis: bending.moment for axis, bending in forces.moments.items()}
    askew = v.member.section.skew and bar.buckling_z is not None
    section = classify(v, forces.compression, moments, askew=askew)
    N_Rd: Expr | None = _cross_section(v, section, bar, forces)
    modes = {}
    if N_Rd and forces.compression and (bar.buckling_y or bar.buckling_z or bar.twisting):
        v.heading("Knicken")
        modes = buckling.check(v, section, bar, forces.compression)
        N_Rd = minimum(N_Rd, *dict.fromkeys(mode.N_b_Rd for mode in modes.values()))
    M_cr, chi_LT = _lateral(v, section, bar, forces)
    if moments and modes and forces.compression and forces.compression.si:
        v.heading("Druck mit Biegung")
        interaction.check(v, section, bar, forces.compression, forces.moments, modes, chi_LT)
    elif chi_LT and len(moments) > 1:
        interaction.check_without_compression(v, section, forces.moments, chi_LT)
    elif chi_LT:
        strong = strong_axis(v.member.section)
        lateral.check(v, section, chi_LT, moments[strong], strong)
    return BarResult(tuple(calc.checks[first:]), N_Rd, M_cr)


def _cross_section(v: Verification, section: Resisting, bar: Bar, forces: BarForces) -> Step | None:
    """Returns the resistance to compression, if there is any."""
    moments = {axis: bending.moment for axis, bending in forces.moments.items()}
    N_c_Rd, normal = None, dict[str, Expr]()
    if forces.compression:
        N_c_Rd = cross_section.compression(v, section, forces.compression)
        normal["Druck"] = forces.compression / N_c_Rd
    if forces.tension:
        normal["Zug"] = forces.tension / cross_section.tension(v, bar, forces.tension)
    sense = max(normal, key=lambda name: si_of(normal[name]), default=None)
    used = normal[sense] if sense else None
    if len(moments) + bool(used) > 1:
        name = f"{sense} mit Biegung" if sense else "Zweiachsige Biegung"
        used = cross_section.together(v, section, name, used, moments)
    elif moments:
        ((axis, M_Ed),) = moments.items()
        used = M_Ed / cross_section.bending(v, section, axis, M_Ed)
    _shear(v, section, forces, used, is_plain=not normal and list(moments) == ["y"])
    return N_c_Rd


def _shear(
    v: Verification, section: Resisting, forces: BarForces, used: Expr | None, *, is_plain: bool
) -> None:
    """`used` is the share of the normal stresses; `is_plain` says that they come from M_y alone."""
    checked = {
        axis: (V, V_Rd) for axis, V in forces.shears.items() if (V_Rd := shear.check(v, section, axis, V))
    }
    shares = [V / V_Rd for V, V_Rd in checked.values()]
    if math.hypot(*map(si_of, shares)) <= shear.HARMLESS:
        if checked and used:
            shear.say_harmless(v)
    elif is_plain and list(checked) == ["z"] and section.plastic and v.member.section.shape == "I":
        shear.weakened_web(v, forces.moments["y"].moment, *checked["z"])
    elif used or len(shares) > 1:
        shear.yield_criterion(v, [used, *shares] if used else shares)


def _lateral(
    v: Verification, section: Resisting, bar: Bar, forces: BarForces
) -> tuple[Step | None, Step | None]:
    """M_cr and χ_LT, as far as the bar can tip."""
    axis = strong_axis(v.member.section)
    bending = forces.moments.get(axis)
    if bending is None or bar.twisting is None or not lateral.is_computable(v):
        return None, None
    if axis == "y" and not can_tip(v.member.section):
        return None, None
    v.heading(lateral.NAME)
    shape = lateral.shape_of_a_bar(v, bar, bar.twisting, bending, axis)
    M_cr = lateral.critical_moment(v, bar.twisting, shape, axis)
    return M_cr, lateral.reduction(v, section.W(axis), M_cr, loaded_across=not bending.is_straight)
