"""Lateral-torsional buckling: EN 1993-1-1, 6.3.2. numpy is loaded only for a moment line that needs it."""

import math
from typing import TYPE_CHECKING, NamedTuple

from calcdoc.chain.expression import Expr, minimum, pi, sqrt, total
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.rules import torsion
from calcdoc.rules.bar import Axis, Bar, Bending
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.eurocode.steel import material
from calcdoc.rules.eurocode.steel.buckling_curves import lateral_reduction
from calcdoc.rules.eurocode.steel.classification import Resisting
from calcdoc.rules.eurocode.verification import Verification

if TYPE_CHECKING:
    from calcdoc.rules.lateral_search import Buckling

NAME = "Biegedrillknicken"
HEIGHTS = {"top": "am Obergurt", "centre": "im Schubmittelpunkt", "bottom": "am Untergurt"}
TWISTED_CHANNEL = 0.66  # a load on the web twists a channel; curve d covers that, but not for a stocky one
_RITZ = "Eigenwert nach Ritz"
_CHANNELS = "Snijder u. a. 2008, Stahlbau 77, S. 247"


class Shape(NamedTuple):
    """What sets a moment line apart from a uniform one: C_1, and C_2·z_g with any monosymmetry."""

    C_1: Step | None = None
    lever: Expr | None = None


def is_computable(v: Verification) -> bool:
    """Fails the position if the section lacks a value."""
    section = v.member.section
    if missing := torsion.missing_for_twisting(section):
        v.fail(
            NAME, f"Ohne seitliche Halterung braucht der Nachweis {missing} des Querschnitts {section.name}."
        )
    return not missing


def rigidities(v: Verification, axis: Axis = "y") -> torsion.Rigidities:
    return torsion.rigidities(v.member.section, v.member.material, v.member.carrying, axis)


def _sideways(v: Verification, axis: Axis) -> Step:
    return v.value("I_y" if axis == "z" else "I_v" if torsion.has_inclined_axes(v.member.section) else "I_z")


def critical_moment(v: Verification, length: Step, shape: Shape, axis: Axis = "y") -> Step:
    """Between forks."""
    E, G, I_z, I_t = material.E(v), material.G(v), _sideways(v, axis), v.value("I_t")
    N = v.step("N_cr_LT", pi**2 * E * I_z / length**2, "Seitliche Knicklast", "")
    square = G * I_t / N
    if torsion.warping_constant(v.member.section):
        square = v.value("I_w") / I_z + square
    c = v.step("c_LT", sqrt(square), "Drehradius", "", "cm")
    formula = N * c if shape.lever is None else N * (sqrt(c**2 + shape.lever**2) - shape.lever)
    return v.step("M_cr", shape.C_1 * formula if shape.C_1 else formula, "Ideales Moment", "")


def solved_shape(v: Verification, found: "Buckling", length: Step, M_Ed: Step, axis: Axis = "y") -> Shape:
    """The coefficients with which the usual formula gives the critical moment of this very moment line."""
    EI_z, GI_t, EI_w, _ = rigidities(v, axis)
    N = math.pi**2 * EI_z / found.segment.length**2
    c, at_centre = math.sqrt(EI_w / EI_z + GI_t / N), found.critical_at_centre
    inputs = [length, M_Ed, material.E(v), material.G(v), _sideways(v, axis), v.value("I_t")]
    inputs += [v.value("I_w")] if EI_w else []

    def solved(symbol: str, value: float, label: str, *further: Step) -> Step:
        return v.calc.solved(
            v.calc.free_symbol(symbol), value, "", label, inputs=[*inputs, *further], source=_RITZ
        )

    C_1 = solved("C_1", at_centre / (N * c), "Momentenbeiwert")
    ratio = found.critical / at_centre
    if math.isclose(ratio, 1.0, rel_tol=NOISE):
        return Shape(C_1)
    z_g, lopsided = _load_height(v, axis), torsion.is_lopsided(v.member.section)
    label = "Beiwert für Lastangriff und Unsymmetrie" if lopsided else "Höhenbeiwert"
    return Shape(C_1, solved("C_2", c * (1 - ratio**2) / (2 * ratio) / z_g.si, label, z_g) * z_g)


def _load_height(v: Verification, axis: Axis) -> Step:
    height, depth = v.member.options.load_height, v.value("h" if axis == "y" else "b")
    if torsion.is_lopsided(v.member.section):
        return v.step("z_g", depth, "Last an der Kante, ungünstig", "", "cm")
    is_below = height == "bottom" and axis == "y"
    return v.step("z_g", -depth / 2 if is_below else depth / 2, f"Last {HEIGHTS[height]}", "", "cm")


def shape_of_a_bar(v: Verification, bar: Bar, length: Step, bending: Bending, axis: Axis) -> Shape:
    """Where the forks are not the bar's ends, the moment between them is taken as uniform."""
    section = v.member.section
    z_g = 0.0 if bending.is_straight else torsion.load_lever(section, v.member.options.load_height, axis)
    if math.isclose(length.si, bar.length.si) and not bending.is_uniform:
        from calcdoc.rules.lateral_search import bar_buckling

        found = bar_buckling(bending.line, length.si, rigidities(v, axis), z_g)
        return solved_shape(v, found, length, bending.moment, axis)
    levers = [0.5 * _load_height(v, axis)] if z_g > 0 else []
    if torsion.is_lopsided(section):
        levers.append(v.step("z_j", v.value("h") / 2, "Unsymmetrie, ungünstig", "", "cm"))
    return Shape(lever=total(levers) if levers else None)


def reduction(v: Verification, W: Expr, M_cr: Step, *, loaded_across: bool) -> Step | None:
    """χ_LT, or None if the member keeps its whole resistance."""
    chi = lateral_reduction(v, W, M_cr)
    if v.member.section.shape != "U" or not loaded_across:
        return chi
    formula = minimum(chi, TWISTED_CHANNEL) if chi else TWISTED_CHANNEL
    return v.step("chi_U", formula, "Abminderung mit Torsion", _CHANNELS)


def check(v: Verification, section: Resisting, chi: Step, M_Ed: Step, axis: Axis = "y") -> Step:
    formula = chi * section.W(axis) * material.f_y(v) / v.resistance_factor("gamma_M1")
    M_b_Rd = v.step("M_b_Rd", formula, "Kippwiderstand", f"{EC3}, Gl. 6.55")
    v.check(NAME, M_Ed <= M_b_Rd, f"{EC3}, Gl. 6.54")
    return M_b_Rd
