"""A member under compression and bending: EN 1993-1-1, 6.3.3 and Annex B.

The annex calls the strong axis y; for a section on its side the two change places.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, as_expr, minimum, total
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis, Bar, Bending, other, strong_axis
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.eurocode.steel import material
from calcdoc.rules.eurocode.steel.buckling import Mode
from calcdoc.rules.eurocode.steel.classification import Resisting
from calcdoc.rules.eurocode.verification import Verification

_TABLE = f"{EC3}, Anhang B"
_MOMENT_FACTORS = f"{EC3}, Tab. B.3"
_SWAYING = 0.9


@dataclass(frozen=True)
class _Pressed:
    """The share of the compression in buckling about one axis."""

    n: Step
    slenderness: Expr


def check(
    v: Verification,
    section: Resisting,
    bar: Bar,
    N_Ed: Step,
    moments: Mapping[Axis, Bending],
    modes: Mapping[Axis, Mode],
    chi_LT: Step | None,
) -> None:
    strong = strong_axis(v.member.section)
    weak = other(strong)
    m = {
        axis: _share(v, section, axis, each.moment, chi_LT if axis == strong else None)
        for axis, each in moments.items()
    }
    pressed = {
        axis: _Pressed(v.step(f"n_{axis}", N_Ed / mode.N_b_Rd, "Anteil des Drucks", ""), mode.slenderness)
        for axis, mode in modes.items()
    }
    terms: dict[Axis, list[Expr]] = {axis: [each.n] for axis, each in pressed.items()}
    is_closed = v.member.section.shape in ("tube", "box")
    if strong in m:
        C_m = _moment_factor(v, bar, strong, moments[strong])
        k_own = _factor(v, strong, strong, _times(C_m, _growth(pressed[strong], section.plastic)))
        if bar.twisting is None or (is_closed and chi_LT is None):
            k_across = (0.6 if section.plastic else 0.8) * k_own
        else:
            is_whole = math.isclose(bar.twisting.si, bar.length.si)
            k_across = _twisting(pressed[weak], C_m if is_whole else None, section.plastic)
        terms[strong].append(k_own * m[strong])
        terms[weak].append(_factor(v, weak, strong, k_across) * m[strong])
    if weak in m:
        growth = _growth(pressed[weak], section.plastic)
        if section.plastic and not is_closed:
            growth = 1 + minimum(2 * pressed[weak].slenderness - 0.6, 1.4) * pressed[weak].n
        k_own = _factor(v, weak, weak, _times(_moment_factor(v, bar, weak, moments[weak]), growth))
        terms[strong].append((_factor(v, strong, weak, 0.6 * k_own) if section.plastic else k_own) * m[weak])
        terms[weak].append(k_own * m[weak])
    for axis, equation in ((strong, "6.61"), (weak, "6.62")):
        source, name = f"{EC3}, Gl. {equation}", f"Knicken mit Biegung um {axis}"
        v.check(name, v.step(f"eta_{axis}", total(terms[axis]), name, source) <= 1, source)


def check_without_compression(
    v: Verification, section: Resisting, moments: Mapping[Axis, Bending], chi_LT: Step
) -> None:
    """Equation 6.62 with no normal force, and with C_m = 1."""
    strong, source = strong_axis(v.member.section), f"{EC3}, Gl. 6.62"
    shares = [
        _share(v, section, axis, each.moment, chi_LT if axis == strong else None)
        for axis, each in moments.items()
    ]
    v.check("Biegedrillknicken", v.step("eta_LT", total(shares), "Beide Momente", source) <= 1, source)


def _share(v: Verification, section: Resisting, axis: Axis, M_Ed: Step, chi_LT: Step | None) -> Step:
    resistance = _times(chi_LT, section.W(axis) * material.f_y(v))
    share = M_Ed * v.resistance_factor("gamma_M1") / resistance
    return v.step(f"m_{axis}", share, "Anteil des Moments", f"{EC3}, 6.3.3(4)")


def _times(factor: Step | None, formula: Expr) -> Expr:
    return factor * formula if factor else formula


def _factor(v: Verification, check: Axis, moment: Axis, formula: Expr) -> Step:
    return v.step(f"k_{check}{moment}", formula, "Interaktionsbeiwert", _TABLE)


def _growth(pressed: _Pressed, plastic: bool) -> Expr:
    slenderness, n = pressed.slenderness, pressed.n
    return 1 + minimum(slenderness - 0.2, 0.8) * n if plastic else 1 + 0.6 * minimum(slenderness, 1) * n


def _twisting(pressed: _Pressed, C_m: Step | None, plastic: bool) -> Expr:
    """k_zy of a member that can twist. The table ends where n is 1 and the member fails."""
    slenderness, n = pressed.slenderness, pressed.n
    share = minimum(slenderness, 1) * (n if n.si <= 1 else 1)
    formula = 1 - (0.1 if plastic else 0.05) * share / (C_m - 0.25 if C_m else as_expr(0.75))
    return minimum(0.6 + slenderness, formula) if plastic and si_of(slenderness) < 0.4 else formula


def _moment_factor(v: Verification, bar: Bar, axis: Axis, bending: Bending) -> Step | None:
    """C_m; None where it is 1, as also for a bar that is held between its ends."""
    length = bar.buckling(axis)
    if bending.is_uniform or length is None or length.si < bar.length.si * (1 - NOISE):
        return None
    if bar.sways or length.si > bar.length.si * (1 + NOISE):
        value, label = max(_SWAYING, uniform_moment_factor(bending)), "Momentenbeiwert, verschieblich"
    else:
        value, label = uniform_moment_factor(bending), "Momentenbeiwert"
    symbol = v.calc.free_symbol(f"C_m{axis}")
    return v.calc.solved(symbol, value, "", label, inputs=[bending.moment], source=_MOMENT_FACTORS)


def uniform_moment_factor(bending: Bending) -> float:
    """Table B.3 for a distributed load, which gives no less than its column for a point load."""
    line = bending.line
    smaller, M_h = sorted((line[0], line[-1]), key=abs)
    psi = smaller / M_h if M_h else 1.0
    if bending.is_straight:
        return max(0.6 + 0.4 * psi, 0.4)

    def factor(M_s: float) -> float:
        if abs(M_s) >= abs(M_h):
            alpha = M_h / M_s if M_s else 0.0
            return 0.95 + 0.05 * alpha * (1 + 2 * psi if alpha < 0 and psi < 0 else 1)
        alpha = M_s / M_h
        return max(0.2 + 0.8 * alpha if alpha >= 0 else 0.1 * (1 - min(psi, 0)) - 0.8 * alpha, 0.4)

    middle = (line[len(line) // 2] + line[(len(line) - 1) // 2]) / 2
    peaks = [b for a, b, c in zip(line, line[1:], line[2:], strict=False) if (b - a) * (c - b) <= 0]
    return max(map(factor, [middle, *peaks]))
