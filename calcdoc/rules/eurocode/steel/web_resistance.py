"""The resistance of a web to a transverse force: EN 1993-1-5, 6.2 to 6.5."""

from typing import Literal

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, as_expr, minimum, sqrt
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.standards import EC3_PLATES
from calcdoc.rules.eurocode.steel import material
from calcdoc.rules.eurocode.verification import Verification, at_most

Kind = Literal["a", "b", "c"]
"""Of figure 6.1: on one flange, through both flanges, beside an unstiffened end."""

_STOCKY = 0.5  # the slenderness up to which the web yields before it buckles


def _stiff_length(v: Verification, length: float, support: int | None, h_w: Step) -> Step:
    key = "load_length" if support is None else "bearing_length"
    if getattr(v.member.options, key) == length:
        stated = v.member.stated(key, "l_F" if support is None else "l_A", "Starre Länge", "mm")
    else:
        stated = v.calc.given(
            v.calc.free_symbol("s_s"), v.calc.amount(length, "mm"), "Angesetzte starre Länge"
        )
    if length <= h_w.si:
        return stated
    return v.step("s_s", minimum(stated, h_w), "Anrechenbare Länge", f"{EC3_PLATES}, 6.3(1)", "mm")


def record(
    v: Verification, kind: Kind, length: float, gap: float, support: int | None
) -> tuple[list[Step], Expr]:
    """The figures that lead to F_Rd, and its formula. A box has two webs, each with half of the flange."""
    calc, is_box = v.calc, v.member.section.shape == "box"
    t_w, t_f, E, f_y = v.value("t_w"), v.value("t_f"), material.E(v), material.f_y(v)

    def step(symbol: str, formula: Expr, label: str, clause: str, unit: str | None = None) -> Step:
        return v.step(symbol, formula, label, f"{EC3_PLATES}, {clause}", unit)

    h_w, formula = calc.steps.get("h_w"), v.value("h") - 2 * t_f
    if h_w is None or h_w.number is None or h_w.si != si_of(formula):
        h_w = step("h_w", formula, "Steghöhe", "6.1", "mm")
    s_s, a = _stiff_length(v, length, support, h_w), None
    if v.member.options.stiffener_spacing and kind != "c":
        a = v.member.stated("stiffener_spacing", "a_St", "Steifenabstand", "mm")
    reach: Expr = s_s
    if kind == "c":
        if gap:
            reach = s_s + calc.given(calc.free_symbol("c"), calc.amount(gap, "mm"), "Überstand")
        factor = at_most(2 + 6 * reach / h_w, 6)
    else:
        plain = as_expr(6 if kind == "a" else 3.5)
        factor = plain + 2 * (h_w / a) ** 2 if a else plain
    k_F = step("k_F", factor, "Beulwert", "Bild 6.1")
    F_cr = step("F_cr", 0.9 * k_F * E * t_w**3 / h_w, "Beullast", "Gl. 6.5")
    outstands = (2 if v.member.section.shape == "I" else 1) * 15 * material.epsilon(v) * t_f
    b_f = at_most(v.value("b") / 2 if is_box else v.value("b"), t_w + outstands)
    m_1 = step("m_1", b_f / t_w, "Beiwert des Gurts", "Gl. 6.8")
    if kind == "c":
        l_e = step(
            "l_e", minimum(k_F * E * t_w**2 / (2 * f_y * h_w), reach), "Länge am Ende", "Gl. 6.13", "mm"
        )

    def loaded(m_2: Step | None) -> Expr:
        def plus(terms: Expr) -> Expr:
            return terms + m_2 if m_2 else terms

        if kind == "c":
            return l_e + t_f * sqrt(minimum(plus(m_1 / 2 + (l_e / t_f) ** 2), plus(m_1)))
        inside = s_s + 2 * t_f * (1 + sqrt(plus(m_1)))
        return at_most(inside, a) if a else inside

    m_2 = None
    if si_of(sqrt(loaded(None) * t_w * f_y / F_cr)) > _STOCKY:
        m_2 = step("m_2", 0.02 * (h_w / t_f) ** 2, "Beiwert des Stegs", "Gl. 6.9")
    l_y = step("l_y", loaded(m_2), "Wirksame Länge", "6.5", "mm")
    slenderness = step("lambdabar_F", sqrt(l_y * t_w * f_y / F_cr), "Schlankheitsgrad", "Gl. 6.4")
    chi = step("chi_F", at_most(0.5 / slenderness, 1), "Abminderung", "Gl. 6.3")
    one_web = chi * l_y * t_w * f_y / v.resistance_factor("gamma_M1")
    return [s_s, k_F, l_y, slenderness, chi], v.member.times_number(2 * one_web if is_box else one_web)
