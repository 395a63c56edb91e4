"""A timber beam that is built in: the moment presses on it across the grain, in two triangles."""

from collections.abc import Sequence
from itertools import product
from math import sqrt as root

from calcdoc.chain.expression import maximum, sqrt
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.standards import EC5
from calcdoc.rules.eurocode.timber.cross_section import crack_factor
from calcdoc.rules.eurocode.timber.material import by_product, design_strength, strength_of, timber_of
from calcdoc.rules.eurocode.verification import Verification

_Forces = tuple[float, float]


def check(v: Verification, effects: BeamEffects, cases: Sequence[DesignCase]) -> None:
    """The least length for the pressure and for the shear inside the clamp, about the clamp's face."""
    calc, analysis, options = v.calc, effects.analysis, v.member.options
    clamps = [index for index, support in enumerate(analysis.system.supports) if support.fixed]
    if not clamps:
        return
    section, timber, k_mod = v.member.section, timber_of(v.member.material), strength_of(v.annex, options)
    f_v = min(timber.f_v_k, v.annex[by_product("k_cr", v.member.material)])

    def forces(index: int, case: DesignCase) -> _Forces:
        ranges = analysis.reaction(case.combination, index), analysis.clamp_moment(case.combination, index)
        return max(map(abs, ranges[0])), max(map(abs, ranges[1]))

    def needed(place: tuple[int, DesignCase]) -> float:
        (F, M), factor = forces(*place), k_mod(place[1]) * v.member.carrying * section.b / v.annex["gamma_M"]
        p, V_Rd = factor * timber.f_c_90_k, factor * f_v * section.h / 1.5
        pressed = (2 * F + root(4 * F**2 + 6 * M * p)) / p
        return round(max(pressed, 1.5 * M / (V_Rd - F) if V_Rd > F else float("inf")), 9)

    index, case = max(product(clamps, cases), key=needed)
    v.heading("Einspannung")
    under, name, inputs = v.under(case), analysis.system.supports[index].name, [calc.published["M_Ed"]]
    F, M = (
        calc.solved(calc.free_symbol(symbol), value, unit, f"Einspannung {name}, {case.name}", inputs=inputs)
        for symbol, value, unit in zip(("F_E", "M_E"), forces(index, case), ("kN", "kNm"), strict=True)
    )
    width = v.member.times_number(v.value("b"))
    p = v.step(
        "p_Rd", width * design_strength(under, "f_c_90_k"), "Querdruck je Länge", f"{EC5}, Gl. 6.3", "kN/m"
    )
    formula = design_strength(under, "f_v_k") * crack_factor(v) * v.value("A") / 1.5
    V_Rd = v.step("V_Rd_E", formula, "Schubwiderstand", f"{EC5}, Gl. 6.13", calc.system.force)
    if V_Rd.si <= F.si:
        calc.fail(
            "Einspannung",
            "Die Querkraft in der Einspannung ist bei keiner Länge aufnehmbar.",
            inputs=[F, V_Rd],
        )
        return
    lengths = maximum((2 * F + sqrt(4 * F**2 + 6 * M * p)) / p, 1.5 * M / (V_Rd - F))
    least = v.step("l_E_erf", lengths, "Einspannlänge", "", "cm")
    if options.clamp_length:
        v.check("Einspannung", least <= v.member.stated("clamp_length", "l_E", "Einspannlänge", "cm"), "")
    else:
        calc.assume(
            "Einspannlänge", f"Der Balken ist auf mindestens ⟨{least.symbol}⟩ = {least} satt eingespannt."
        )
