"""A beam that is notched at its end supports, without reinforcement: EN 1995-1-1, 6.5.2."""

from collections.abc import Sequence
from itertools import product

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.expression import Expr, as_expr, sqrt
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.standards import EC5, EC5_NA
from calcdoc.rules.eurocode.timber.cross_section import crack_factor
from calcdoc.rules.eurocode.timber.material import design_strength, strength_of, timber_of
from calcdoc.rules.eurocode.verification import Verification, at_most
from calcdoc.rules.member import Notch
from calcdoc.statics.beam import BeamSystem, Effect

_LIMITS = f"{EC5_NA}, zu 6.5"


def check(v: Verification, effects: BeamEffects, cases: Sequence[DesignCase]) -> None:
    calc, notch, analysis = v.calc, v.member.options.notch, effects.analysis
    if notch is None:
        return
    v.heading("Ausklinkung")
    ends, h = _ends(analysis.system, notch), v.value("h")
    where = f"{'unten' if notch.side == 'bottom' else 'oben'} bei {', '.join(ends)}"
    depth = calc.given(calc.free_symbol("t_A"), notch.depth, f"Ausklinkung {where}", unit="cm")
    x = calc.given(calc.free_symbol("x_A"), notch.length, "Auflagermitte bis Ecke", unit="cm")
    if depth.si >= h.si:
        calc.fail("Ausklinkung", "Sie ist so tief wie der Balken.", inputs=[depth])
        return
    h_ef, k_mod = v.step("h_ef", h - depth, "Resthöhe", "", "cm"), strength_of(v.annex, v.member.options)
    reach = notch.length.si + notch.slope * notch.depth.si
    stretches = [(0.0, reach) if at == 0 else (at - reach, at) for at in ends.values()]

    def worst(effect: Effect) -> tuple[DesignCase, tuple[float, float]]:
        return max(
            product(cases, stretches),
            key=lambda p: round(
                abs(analysis.envelope(effect, p[0].combination).peak(p[1]).value) / k_mod(p[0]), 3
            ),
        )

    case, stretch = worst("shear")
    V = effects.shear("V_Ed_A", case.combination, f"an der Ausklinkung, {case.name}", within=stretch)
    width, limit = v.member.times_number(v.value("b")), as_expr(design_strength(v.under(case), "f_v_k"))
    lifts = any(
        analysis.reaction(each.combination, index).least < 0
        for each in cases
        for index, support in enumerate(analysis.system.supports)
        if support.name in ends
    )
    if notch.side == "bottom" or lifts:
        limit = _reduction(v, notch, h_ef, x) * limit
    tau = v.step("tau_d_A", 1.5 * V / (crack_factor(v) * width * h_ef), "Ausklinkung", "", "stress")
    v.check("Ausklinkung", tau <= limit, f"{EC5}, 6.5.2")
    case, stretch = worst("moment")
    if notch.side == "top" or notch.slope:
        M = effects.moment("M_Ed_A", case.combination, f"an der Ausklinkung, {case.name}", within=stretch)
        sigma = v.step("sigma_m_d_A", 6 * M / (width * h_ef**2), "im Restquerschnitt", "", "stress")
        v.check(
            "Biegung an der Ausklinkung", sigma <= design_strength(v.under(case), "f_m_k"), f"{EC5}, Gl. 6.11"
        )


def _ends(system: BeamSystem, notch: Notch) -> dict[str, float]:
    """The notched supports with their places."""
    ends = {s.name: s.x for s in system.supports if s.x in (0, system.length) and not s.fixed}
    for name in notch.at or ():
        if name not in ends:
            remedy = f"Name one of: {', '.join(ends)}." if ends else "Remove notch."
            raise InputError(f"{quoted(name)} is not a pinned support at an end of the beam", remedy)
    if not ends:
        raise InputError("the beam has no pinned end that could be notched", "Remove notch.")
    if 2 * (notch.length.si + notch.slope * notch.depth.si) >= system.length:
        raise InputError("the notch reaches to the middle of the beam", "Shorten it.", notch.length.origin)
    return {name: x for name, x in ends.items() if not notch.at or name in notch.at}


def _reduction(v: Verification, notch: Notch, h_ef: Step, x: Step) -> Step:
    """k_v, with the conditions under which the annex allows no reinforcement."""
    calc, h, source = v.calc, v.value("h"), f"{EC5}, Gl. 6.62"
    if v.member.options.service_class == 3:
        calc.fail("Ausklinkung", "In Nutzungsklasse 3 ist sie zu verstärken.", source=_LIMITS)
    alpha = v.step("alpha_A", h_ef / h, "Höhenverhältnis", "")
    calc.require("Tiefe der Ausklinkung", alpha >= 0.5, source=_LIMITS)
    calc.require("Länge der Ausklinkung", x <= 0.4 * h, source=_LIMITS)
    k_n = v.figure("k_n", 6.5 if timber_of(v.member.material).glulam else 5.0, "Beiwert", source)
    root = v.step("k_h_A", sqrt(h / quantity("1 mm")), "Wurzel der Höhe", "")
    gain: Expr = k_n
    if notch.slope:
        gain = k_n * (1 + 1.1 * calc.given(calc.free_symbol("i_A"), notch.slope, "Neigung") ** 1.5 / root)
    formula = gain / (root * (sqrt(alpha * (1 - alpha)) + 0.8 * x / h * sqrt(1 / alpha - alpha**2)))
    return calc.publish(v.step("k_v", at_most(formula, 1), "Abminderung", source), "k_v")
