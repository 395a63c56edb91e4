"""The member checks of timber for N, V, M_y and M_z: EN 1995-1-1, 6.1 to 6.3."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from calcdoc.catalog.section import OWN_FAMILY
from calcdoc.chain.expression import Expr, minimum, pi, sqrt
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis, Bar, BarForces, BarResult, other, strong_axis
from calcdoc.rules.eurocode.standards import EC5, EC5_NA
from calcdoc.rules.eurocode.timber import cross_section, material
from calcdoc.rules.eurocode.timber.cross_section import bent_about, check_sum
from calcdoc.rules.eurocode.timber.material import characteristic, design_strength, timber_of
from calcdoc.rules.eurocode.verification import Verification, at_most

_BUCKLING: dict[Axis, str] = {"y": "6.23", "z": "6.24"}

CREEPING_SHARE = 0.7
"""Damp timber whose compression is mostly lasting creeps, which the annex counts as a loss of stiffness."""


@dataclass(frozen=True)
class _State:
    """The stresses under which stability is checked. `remark` ends the names of the checks."""

    pressure: Step | None
    bending: Mapping[Axis, Step]
    creeps: bool = False
    remark: str = ""


def record_material(v: Verification) -> None:
    material.introduce(v)
    for name in ("f_m_k", "f_c_0_k", "f_v_k", "E_0_05"):
        characteristic(v, name)
    v.parameter("gamma_M")


def check(v: Verification, bar: Bar, forces: BarForces) -> BarResult:
    calc, first, v, N = v.calc, len(v.calc.checks), replace(v, prefix=bar.called("")), forces.compression
    material.introduce(v)
    pressure, bending = _cross_section(v, bar, forces)
    is_damp = N is not None and v.member.options.service_class > 1
    state = _State(pressure, bending, creeps=is_damp and forces.lasting > CREEPING_SHARE)
    N_Rd = _stability(v, bar, forces, state)
    if N and is_damp and 0 < forces.lasting <= CREEPING_SHARE and (bar.buckling_y or bar.buckling_z):
        with calc.suffixed("D"):
            label = "Anteil der Dauerlast"
            share = calc.solved(calc.free_symbol("a"), forces.lasting, "", label, inputs=[N])
            part = v.step("N_Ed", share * N / CREEPING_SHARE, "Teil mit 70 % Dauerlast", f"{EC5_NA}, NA.5.9")
            check_under_lasting_load(v, bar, replace(forces, compression=part))
    return BarResult(tuple(calc.checks[first:]), N_Rd)


def check_under_lasting_load(v: Verification, bar: Bar, forces: BarForces) -> Expr:
    """Stability alone, with creep. Returns the resistance to centric compression."""
    assert forces.compression is not None
    pressure = cross_section.compressive_stress(v, forces.compression)
    state = _State(pressure, _bending_stresses(v, forces), creeps=True, remark=" unter Dauerlast")
    resistance = _stability(v, bar, forces, state)
    assert resistance is not None
    return resistance


def _bending_stresses(v: Verification, forces: BarForces) -> dict[Axis, Step]:
    return {axis: cross_section.bending_stress(v, axis, each.moment) for axis, each in forces.moments.items()}


def _cross_section(v: Verification, bar: Bar, forces: BarForces) -> tuple[Step | None, dict[Axis, Step]]:
    """Returns the compressive stress and the bending stresses."""
    pressure = cross_section.compression(v, forces.compression) if forces.compression else None
    pull = cross_section.tension(v, forces.tension, bar.net_area or v.value("A")) if forces.tension else None
    if len(forces.moments) == 1 and not (pressure or pull):
        bending = {axis: cross_section.bending(v, axis, each.moment) for axis, each in forces.moments.items()}
    else:
        bending = _bending_stresses(v, forces)
    if pull:
        cross_section.together(v, "Zug mit Biegung", [pull], bending, 17)
    elif len(bending) > 1 and not pressure:
        cross_section.together(v, "Biegung", [], bending, 11)
    if pressure and not (bar.buckling_y or bar.buckling_z):
        cross_section.together(
            v, "Druck mit Biegung", [(pressure / design_strength(v, "f_c_0_k")) ** 2], bending, 19
        )
    if forces.shears:
        cross_section.shear(v, forces.shears)
    return pressure, bending


def _stability(v: Verification, bar: Bar, forces: BarForces, state: _State) -> Expr | None:
    """Returns the resistance to centric compression, if there is any."""
    pressed: dict[Axis, Expr] = {}
    resistance = None
    if state.pressure:
        f_c, k_c = design_strength(v, "f_c_0_k"), _buckling(v, bar, state, state.pressure)
        for axis in ("y", "z"):
            pressed[axis] = state.pressure / (k_c[axis] * f_c if axis in k_c else f_c)
        resistance = minimum(*dict.fromkeys(k_c.values()), 1) * f_c * v.value("A")
        if k_c and state.bending:
            for axis, equation in _BUCKLING.items():
                _check_with_bending(v, state, axis, pressed[axis], f"{EC5}, Gl. {equation}")
    _tipping(v, bar, forces, state, pressed)
    return resistance


def _check_with_bending(v: Verification, state: _State, axis: Axis, pressed: Expr, source: str) -> None:
    name = f"Knicken mit Biegung um {axis}{state.remark}"
    check_sum(v, name, f"eta_{axis}", [pressed, *bent_about(v, axis, state.bending)], source)


def _buckling(v: Verification, bar: Bar, state: _State, sigma: Step) -> dict[Axis, Step]:
    """k_c by the axis about which the bar can buckle, and the checks if there is no moment."""
    if not (bar.buckling_y or bar.buckling_z):
        return {}
    if not state.remark:
        v.heading("Knicken")
    E, f_c, section = characteristic(v, "E_0_05"), design_strength(v, "f_c_0_k"), v.member.section
    if state.creeps:
        E = v.step("E_fin", E / (1 + v.k_def()), "Steifigkeit mit Kriechen", f"{EC5_NA}, NA.5.9", "stress")
    alike = bar.buckling_y is bar.buckling_z and section.I_y == section.I_z
    k_c: dict[Axis, Step] = {}
    for axis, equation in _BUCKLING.items():
        if alike and k_c:
            k_c["z"] = k_c["y"]
        elif length := bar.buckling(axis):
            k_c[axis] = _buckling_factor(v, axis, length, E)
            if not state.bending:
                name = f"Knicken{'' if alike else f' um {axis}'}{state.remark}"
                v.check(
                    name, sigma <= k_c[axis] * f_c, f"{EC5}, Gl. {'6.23 und 6.24' if alike else equation}"
                )
    return k_c


def _buckling_factor(v: Verification, axis: Axis, length: Step, E: Step) -> Step:
    glulam, depth = timber_of(v.member.material).glulam, v.value("h" if axis == "y" else "b")
    slenderness = sqrt(12) * length / depth
    if v.member.section.family == OWN_FAMILY:
        slenderness = length * sqrt(v.value("A") / v.value(f"I_{axis}"))
    beta = v.figure("beta_c", 0.1 if glulam else 0.2, "Imperfektionsbeiwert", f"{EC5}, Gl. 6.29")
    f_c_0_k, offset = characteristic(v, "f_c_0_k"), int(axis == "z")

    def source(number: int) -> str:
        return f"{EC5}, Gl. 6.{number + offset}"

    plain = v.step(f"lambda_{axis}", slenderness, f"Schlankheit um {axis}", "")
    relative = v.step(f"lambda_rel_{axis}", plain / pi * sqrt(f_c_0_k / E), "Schlankheitsgrad", source(21))
    k = v.step(f"k_{axis}", 0.5 * (1 + beta * (relative - 0.3) + relative**2), "Hilfswert", source(27))
    return v.step(f"k_c_{axis}", at_most(1 / (k + sqrt(k**2 - relative**2)), 1), "Knickbeiwert", source(25))


def _tipping(
    v: Verification, bar: Bar, forces: BarForces, state: _State, pressed: Mapping[Axis, Expr]
) -> None:
    """`pressed` is the share of the compression, by the axis of buckling."""
    section, strong = v.member.section, strong_axis(v.member.section)
    weak, length = other(strong), bar.twisting
    if length is None or strong not in state.bending or section.h == section.b:
        return
    if not forces.moments[strong].is_straight and (v.member.options.load_height == "top" or strong == "z"):
        depth = v.value("h" if strong == "y" else "b")
        length = v.step("l_ef", length + 2 * depth, "Kipplänge, Last oben", f"{EC5}, Tab. 6.1", "m")
    k_crit, f_m = material.record_k_crit(v, length, creeps=state.creeps), design_strength(v, "f_m_k")
    upright, name = state.bending[strong] / (k_crit * f_m), "Kippen mit Druck" if pressed else "Kippen"
    own, across = ([pressed[axis]] if pressed else [] for axis in (strong, weak))
    if weak in state.bending:
        flat = state.bending[weak] / f_m
        for axis, shares, equation in (
            (strong, [*own, upright, flat**2], 60),
            (weak, [*across, upright**2, flat], 61),
        ):
            check_sum(
                v, f"{name} um {axis}{state.remark}", f"eta_K_{axis}", shares, f"{EC5_NA}, Gl. NA.{equation}"
            )
    elif pressed:
        check_sum(v, name + state.remark, "eta_K", [upright**2, *across], f"{EC5}, Gl. 6.35")
    else:
        v.check(name, state.bending[strong] <= k_crit * f_m, f"{EC5}, Gl. 6.33")
