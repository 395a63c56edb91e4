"""The pressure on the seat: EN 1995-1-1, 6.1.5 and 6.2.2."""

from collections.abc import Callable

import numpy as np

from calcdoc.chain.expression import as_expr, cos, sin
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.positions.roof.seating import Seating
from calcdoc.rules.eurocode.standards import EC5
from calcdoc.rules.eurocode.timber.material import by_product, design_strength
from calcdoc.rules.historic.stresses import allowable_stress
from calcdoc.stages.forces.frame.shares import Sum

_SPREAD = quantity("3 cm")
_SPREAD_ALONG = as_expr(_SPREAD)


def pressure(at: Seating, length: Step) -> Callable[[], None] | None:
    """The purlin is pressed square to its grain, and the rafter at 90° − α to its own."""
    reactions, b = at.trial.analysis.reactions, at.member.times_number(at.member.value("b"))
    spread = min(_SPREAD.si * np.cos(at.roof.alpha.si), length.si)
    on_rafter = at.worst(
        at.roof.seats,
        lambda seat: reactions[seat.support.node, 1:2] / (length.si + spread * (2 - seat.is_end)),
    )
    on_purlin = at.worst(at.roof.seats, lambda seat: reactions[seat.support.node, 1:2])
    if on_rafter is None or on_purlin is None:
        return None
    both = [on_purlin] + [on_rafter] * (at.group.annex is not None and on_rafter.seat is not on_purlin.seat)
    symbol = "F_d" if at.group.annex else "F_A"
    forces = [
        at.shares.add(
            Sum(
                symbol=symbol,
                label="Auflagerkraft",
                where=f"auf {w.seat.name}",
                unit="kN",
                effects=reactions[w.seat.support.node, 1],
                state=w.state,
            )
        )
        for w in both
    ]

    def check() -> None:
        calc, alpha = at.calc, at.roof.alpha
        if (v := at.under(on_purlin)) is None:
            if at.member.material.allowable is None:
                calc.unchecked("Auflagerpressung", "Ein zulässiger Druck quer zur Faser ist nicht bekannt.")
                return
            sigma = at.step("sigma_q", forces[0] / (b * length), "Querdruck", unit="stress")
            calc.check("Querdruck", sigma <= allowable_stress(at.member, "across", "k_q"))
            return
        is_clear = min(span.si for span in at.roof.spans) - length.si >= 2 * at.member.section.h
        k_c_90 = v.parameter(by_product("k_c_90", v.member.material)) if is_clear else 1
        sigma = at.step(
            "sigma_c_90_d", forces[0] / ((b + 2 * _SPREAD_ALONG) * length), "Querdruck", unit="stress"
        )
        calc.check(
            "Querdruck der Pfette",
            sigma <= k_c_90 * design_strength(v, "f_c_90_k"),
            source=f"{EC5}, Gl. 6.3",
        )
        v = v.under(on_rafter.state.case)
        f_0, f_90, source = (
            design_strength(v, "f_c_0_k"),
            design_strength(v, "f_c_90_k"),
            f"{EC5}, Gl. 6.16",
        )
        strength = at.step(
            "f_c_alpha_d",
            f_0 / (f_0 / (k_c_90 * f_90) * cos(alpha) ** 2 + sin(alpha) ** 2),
            "schräg zur Faser",
            source,
            "stress",
        )
        gain = _SPREAD_ALONG * cos(alpha) if spread < length.si else length
        area = b * (length + (gain if on_rafter.seat.is_end else 2 * gain))
        sigma = at.step("sigma_c_alpha_d", forces[-1] / area, "Pressung", unit="stress")
        calc.check("Pressung des Sparrens", sigma <= strength, source=source)

    return check
