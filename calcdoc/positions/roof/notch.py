"""The section that the Kerve leaves. Each function records its forces, and returns the check that follows."""

from collections.abc import Callable

import numpy as np

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, sqrt, total
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.positions.roof.geometry import Seat
from calcdoc.positions.roof.seating import Seating
from calcdoc.rules.eurocode.standards import EC5, EC5_NA
from calcdoc.rules.eurocode.timber.material import by_product, characteristic, design_strength, timber_of
from calcdoc.rules.eurocode.verification import at_most
from calcdoc.rules.historic.stresses import allowable_stress
from calcdoc.stages.forces.frame.checks import force_sum
from calcdoc.statics.frame_bars import Floats

_MILLIMETRE = quantity("1 mm")


def bending(at: Seating, left: Step) -> Callable[[], None] | None:
    """The search adds normal force and moment linearly; the check squares a compression."""
    (N, _, M), kern, timber = at.trial.analysis.lines, left.si / 6, at.member.material.timber

    def stresses(seat: Seat) -> Floats:
        pulled, pressed = (timber.f_m_k / timber.f_t_0_k, timber.f_m_k / timber.f_c_0_k) if timber else (1, 1)
        return np.array(
            [
                m * M[row] + n * kern * N[row]
                for row in at.beside(seat)
                for m in (1, -1)
                for n in (pulled, -pressed)
            ]
        )

    worst = at.worst([seat for seat in at.roof.seats if not seat.is_end], stresses)
    if worst is None:
        return None
    row, where = at.beside(worst.seat)[worst.row // 4], f"über {worst.seat.name}"
    pulls = float(N[row] @ worst.state.factors) > 0
    M_Ed, N_Ed = (
        at.shares.add(force_sum(at.trial, force, where, line[row], worst.state))
        for force, line in (("M", M), ("tension" if pulls else "compression", N))
    )

    def check() -> None:
        calc, b = at.calc, at.member.times_number(at.member.value("b"))
        bent, axial = 6 * M_Ed / (b * left**2), N_Ed / (b * left)
        if (v := at.under(worst)) is None:
            sigma = at.step("sigma_K", bent + axial, "Randspannung", unit="stress")
            calc.check(
                "Biegung an der Kerve",
                sigma <= allowable_stress(at.member, "bending", "k_b", "allowable"),
            )
            return
        f_m, f_n = design_strength(v, "f_m_k"), design_strength(v, "f_t_0_k" if pulls else "f_c_0_k")
        source = f"{EC5}, Gl. {'6.17' if pulls else '6.19'}"
        shares = [axial / f_n if pulls else (axial / f_n) ** 2, bent / f_m]
        calc.check(
            "Biegung an der Kerve",
            at.step("eta_Kerve", total(shares), "Restquerschnitt", source) <= 1,
            source=source,
        )

    return check


def shear(at: Seating, left: Step, seat_length: Step | None) -> Callable[[], None] | None:
    """At an end, the Kerve is a notch on the side of the support."""
    V, annex = at.trial.analysis.lines.V, at.group.annex
    is_cut = annex is not None and seat_length is not None
    trial_k_v = _k_v(at, at.calc.trial(), left, seat_length).si if seat_length and is_cut else 1.0
    worst = at.worst(
        at.roof.seats,
        lambda seat: np.vstack([own := V[at.beside(seat)], -own]) / (trial_k_v if seat.is_end else 1),
    )
    if worst is None:
        return None
    rows = at.beside(worst.seat)
    effects = V[rows[worst.row % len(rows)]]
    V_Ed = at.shares.add(force_sum(at.trial, "V", f"an {worst.seat.name}", effects, worst.state))

    def check() -> None:
        calc, area = at.calc, at.member.times_number(at.member.value("b")) * left

        if (v := at.under(worst)) is None:
            tau = at.step("tau_K", 1.5 * V_Ed / area, "Schubspannung", unit="stress")
            calc.check(
                "Schub an der Kerve",
                tau <= allowable_stress(at.member, "shear", "tau_zul", "allowable_shear"),
            )
            return
        ratio = v.parameter(by_product("k_cr", v.member.material)) / characteristic(v, "f_v_k")
        k_cr = v.derived("k_cr", at_most(ratio, 1), "Rissfaktor", f"{EC5_NA}, zu 6.1.7(2)")
        limit: Expr = design_strength(v, "f_v_k")
        if is_notch := bool(seat_length and worst.seat.is_end):
            assert seat_length is not None
            limit = _k_v(at, calc, left, seat_length) * limit
        tau = at.step("tau_K_d", 1.5 * V_Ed / (k_cr * area), "Schubspannung", unit="stress")
        calc.check("Schub an der Kerve", tau <= limit, source=f"{EC5}, Gl. {'6.60' if is_notch else '6.13'}")

    return check


def _k_v(at: Seating, calc: Calculation, left: Step, seat_length: Step) -> Step:
    h, k_n = at.member.value("h"), 6.5 if timber_of(at.member.material).glulam else 5
    a = calc.step(calc.free_symbol("alpha_K"), left / h, "Höhenverhältnis")
    lever = sqrt(a * (1 - a)) + 0.4 * seat_length / h * sqrt(1 / a - a**2)
    return calc.step(
        calc.free_symbol("k_v"),
        at_most(k_n / (sqrt(h / _MILLIMETRE) * lever), 1),
        "Ausklinkung",
        source=f"{EC5}, Gl. 6.62",
    )
