"""The elastic critical load of a bar that twists as it buckles, under either rule set."""

import math
from collections.abc import Callable
from typing import NamedTuple

from calcdoc.chain.expression import Expr, maximum, pi, sqrt
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Bar
from calcdoc.rules.member import Member
from calcdoc.rules.torsion import missing_for_twisting, shear_centre_offset, warping_constant


class Moduli(NamedTuple):
    """Each is recorded only if the bar can twist."""

    E: Callable[[], Step]
    G: Callable[[], Step]


def twisting_load(member: Member, bar: Bar, moduli: Moduli) -> Step | None:
    """N_cr,T or N_cr,TF; None where flexural buckling comes first, and for solid and closed sections."""
    calc, section, length = member.calc, member.section, bar.twisting
    if length is None or section.shape in ("rectangle", "tube", "box"):
        return None
    if missing := missing_for_twisting(section):
        calc.fail(
            bar.called("Drillknicken"), f"Der Nachweis braucht {missing} des Querschnitts {section.name}."
        )
        return None
    offset = shear_centre_offset(section)
    if not offset and _bends_first(member, bar, length.si):
        with calc.detailed():
            calc.text("Die Drillknicklast liegt über der Biegeknicklast und ist nicht maßgebend.")
        return None
    E, G, value = moduli.E(), moduli.G(), member.value

    def step(symbol: str, formula: Expr, label: str, unit: str | None = None) -> Step:
        return calc.step(calc.free_symbol(symbol), formula, label, unit=unit)

    square = (value("I_y") + value("I_z")) / value("A")
    i_M = step("i_M", sqrt(square + value("e_M") ** 2 if offset else square), "Polarer Radius", "cm")
    stiffness = G * value("I_t")
    if warping_constant(section):
        stiffness += pi**2 * E * value("I_w") / length**2
    N_T = step("N_cr_T", stiffness / i_M**2, "Drillknicklast")
    axis, lengths = _coupled(member, bar)
    if not offset or not lengths:
        return N_T
    N = step("N_cr_s", pi**2 * E * value(f"I_{axis}") / maximum(*lengths) ** 2, f"Knicklast um {axis}")
    root = sqrt((N - N_T) ** 2 + 4 * N * N_T * (value("e_M") / i_M) ** 2)
    return step("N_cr_TF", 2 * N * N_T / (N + N_T + root), "Biegedrillknicklast")


def _bends_first(member: Member, bar: Bar, length: float) -> bool:
    """In multiples of E, for a section whose shear centre is its centroid."""
    section, I_z = member.section, member.section.need("I_z")
    stiffness = section.need("I_t") / 2.6 + math.pi**2 * warping_constant(section) / length**2
    weak = section.I_min if section.skew else I_z
    flexural = math.pi**2 * weak / bar.buckling_z.si**2 if bar.buckling_z else math.inf
    return flexural <= stiffness * section.A / (section.I_y + I_z)


def _coupled(member: Member, bar: Bar) -> tuple[str, list[Step]]:
    """Twist goes with buckling about the axis of symmetry; without one, the weakest axis is safe."""
    section = member.section
    if section.shape in ("U", "T"):
        axis, length = ("y", bar.buckling_y) if section.shape == "U" else ("z", bar.buckling_z)
        return axis, [length] if length else []
    is_equal_angle = section.shape == "L" and section.h == section.b
    return "u" if is_equal_angle else "v", list(dict.fromkeys(filter(None, (bar.buckling_y, bar.buckling_z))))
