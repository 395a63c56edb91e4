"""The stresses in an old joist and in its side members, with the holes, at once and after creep.

Each part gets the upper bound of its moment: the joist has no help from beyond the end groups, and the side
members take their share even of the load during fitting, which creep moves towards them.
"""

from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.chain.actions import PERMANENT
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, sqrt, total
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode import beam_forces
from calcdoc.rules.eurocode.combinations import DesignCase, governing, permanent_only
from calcdoc.rules.eurocode.plain_span import all_loads, is_plain
from calcdoc.rules.eurocode.scope import assume_continuous_restraint
from calcdoc.rules.eurocode.standards import EC3, EC5
from calcdoc.rules.eurocode.steel import material as steel
from calcdoc.rules.eurocode.timber.cross_section import crack_factor
from calcdoc.rules.eurocode.timber.material import design_strength, record_k_crit, strength_of
from calcdoc.rules.eurocode.timber.strengthened.sharing import SIDE, Pair
from calcdoc.rules.eurocode.verification import Verification, same_strength
from calcdoc.rules.member import CONTINUOUS
from calcdoc.rules.restraints import assume_forks
from calcdoc.statics.beam import Effect


class Bent(NamedTuple):
    """A part's moment is `relieved` times its share of the stiffness, plus `kept` times the other's."""

    relieved: Step
    kept: Expr | None
    resistance: Expr


def check_joist(pair: Pair, effects: BeamEffects, cases: Sequence[DesignCase]) -> Bent:
    v = pair.joist
    v.heading("Balken")
    case, M_Ed, kept = _in_the_joist(pair, effects, cases, "moment")
    M = v.step("M_alt", _left(pair.share, M_Ed, kept), "Moment im Balken", "")
    W = _net_modulus(v, pair.hole)
    f_m, sigma = design_strength(v.under(case), "f_m_k"), v.step("sigma_m_d", M / W, "Balken", "", "stress")
    v.check("Biegung Balken", v.calc.publish(sigma, "sigma_m_d") <= f_m, f"{EC5}, Gl. 6.11")
    _tipping(pair, effects, cases, M, sigma, f_m)
    if pair.fitting.is_short:
        case = beam_forces.worst(effects.analysis, "shear", cases, strength_of(v.annex, v.member.options))
        V = _effect(effects, "shear", case)
    else:
        case, V_Ed, kept_shear = _in_the_joist(pair, effects, cases, "shear")
        V = v.step("V_alt", _left(pair.share, V_Ed, kept_shear), "Querkraft im Balken", "")
    _timber_shear(v.under(case), V, pair.hole, "Schub Balken")
    return Bent(M_Ed, kept, f_m * W)


def _left(share: Step, whole: Step, kept: Expr | None) -> Expr:
    return (1 - share) * whole + share * kept if kept else (1 - share) * whole


def _effect(effects: BeamEffects, effect: Effect, case: DesignCase) -> Step:
    if effect == "moment":
        return effects.moment("M_Ed", case.combination, f"Moment, {case.name}", source=case.source)
    return effects.shear("V_Ed", case.combination, f"Querkraft, {case.name}", source=case.source)


def _in_the_joist(
    pair: Pair, effects: BeamEffects, cases: Sequence[DesignCase], effect: Effect
) -> tuple[DesignCase, Step, Expr | None]:
    """The combination that governs the joist, its whole effect, and the part of that which is not shared."""
    v, analysis, share = pair.joist, effects.analysis, pair.share.si
    length, k_mod = analysis.system.length, strength_of(v.annex, v.member.options)
    start, end = pair.fitting.working(length)
    bare = [stretch for stretch in ((0.0, start), (end, length)) if stretch[0] < stretch[1]]
    weight = abs(analysis.envelope(effect, permanent_only()).peak().value) * pair.staying

    def parts(case: DesignCase) -> tuple[float, float, float]:
        envelope = analysis.envelope(effect, case.combination)
        beyond = max((abs(envelope.peak(stretch).value) for stretch in bare), default=0.0)
        return abs(envelope.peak().value), beyond, case.combination.factors[PERMANENT].high * weight

    def severity(case: DesignCase) -> float:
        whole, beyond, staying = parts(case)
        return ((1 - share) * whole + share * _unshared(whole, beyond, staying)) / k_mod(case)

    case = governing(cases, severity)
    whole, (_, beyond, staying) = _effect(effects, effect, case), parts(case)
    if beyond + staying >= whole.si > staying and beyond:
        return case, whole, whole
    terms: list[Expr] = []
    if staying:
        record = effects.moment if effect == "moment" else effects.shear
        with v.calc.detailed():
            own: Expr = record(f"{whole.symbol[0]}_G", permanent_only(), "aus ständiger Last")
        own = pair.present * own if pair.present else own
        factor = case.combination.factors[PERMANENT].high
        terms.append(v.step(f"{whole.symbol[0]}_0", factor * own, "Last beim Einbau", ""))
    if beyond:
        places = [v.calc.amount(x, "m") for x in (start, end) if 0 < x < length]
        label = f"größtes Moment bis zur Endgruppe (bei {' und '.join(map(str, places))})"
        terms.append(v.calc.solved("M_a", beyond, "kNm", label, inputs=[whole]))
    return case, whole, total(terms) if terms else None


def _unshared(whole: float, beyond: float, staying: float) -> float:
    return whole if beyond and beyond + staying >= whole > staying else beyond + staying


def _net_modulus(v: Verification, hole: Step) -> Step:
    b, h = v.member.times_number(v.value("b")), v.value("h")
    with v.calc.detailed():
        return v.step("W_net", b * (h**3 - hole**3) / (6 * h), "mit Loch", "", "cm3")


def _timber_shear(v: Verification, V: Expr, hole: Step, name: str) -> None:
    area = v.member.times_number(v.value("b")) * (v.value("h") - hole)
    f_v = design_strength(v, "f_v_k")
    tau = v.step("tau_d", 1.5 * V / (crack_factor(v) * area), "Schubspannung", "", "stress")
    v.check(name, tau <= f_v, f"{EC5}, Gl. 6.13")


def _tipping(
    pair: Pair, effects: BeamEffects, cases: Sequence[DesignCase], M: Step, sigma: Step, f_m: Step
) -> None:
    """The joist alone steadies the largest moment of both parts; `M` is its own."""
    v, analysis = pair.joist, effects.analysis
    spacing = v.member.options.lateral_restraint
    if spacing == CONTINUOUS:
        assume_continuous_restraint(v.member, analysis, cases)
        return
    assume_forks(v.calc, analysis.system, spacing)
    if v.member.section.h <= v.member.section.b:
        return
    field = max(analysis.system.fields, key=lambda each: each.length * (1 + each.cantilever))
    length: Expr = 2 * effects.length(field) if field.cantilever else effects.length(field)
    if spacing and spacing < field.length and not any(each.cantilever for each in analysis.system.fields):
        length = v.member.stated("lateral_restraint", "l_K", "Abstand der seitlichen Halterungen", "m")
    largest = _effect(effects, "moment", beam_forces.worst(analysis, "moment", cases, same_strength))
    with v.calc.detailed():
        v.calc.text("Der Balken hält allein das ganze Moment gegen Kippen; das verlängert die Kipplänge.")
    l_ef = v.step("l_ef", (length + 2 * v.value("h")) * largest / M, "Kipplänge, für beide Teile", "", "m")
    v.check("Kippen", sigma <= record_k_crit(v, l_ef) * f_m, f"{EC5}, Gl. 6.33")


def check_sides(pair: Pair, effects: BeamEffects, cases: Sequence[DesignCase]) -> Bent:
    """Steel stays elastic, or it would shed load into the brittle timber."""
    v, share, is_timber = pair.side, pair.final_share, bool(pair.side.member.material.timber)
    k = strength_of(v.annex, v.member.options) if is_timber else same_strength
    for_moment, for_shear = (beam_forces.worst(effects.analysis, e, cases, k) for e in ("moment", "shear"))
    v.heading("Verstärkung")
    M_Ed, V_Ed = _effect(effects, "moment", for_moment), _effect(effects, "shear", for_shear)
    if pair.fitting.is_short and (_meet(effects) or for_shear.combination.single_load):
        V_Ed = _between_the_groups(pair, effects, for_shear, V_Ed)
    with v.calc.suffixed(SIDE):
        if is_timber:
            W, f = _net_modulus(v, pair.hole), design_strength(v.under(for_moment), "f_m_k")
        else:
            web = v.member.times_number(v.value("t_w")) * pair.hole**3 / (6 * v.value("h"))
            with v.calc.detailed():
                W = v.step("W_net", v.value("W_y") - web, "mit Loch", "", "cm3")
            f = v.step("f_y_d", steel.f_y(v) / v.parameter("gamma_M0"), "Streckgrenze", "", "stress")
        sigma = v.step("sigma_d", share * M_Ed / W, "Verstärkung", "", "stress")
        v.check("Biegung Verstärkung", sigma <= f, f"{EC5}, Gl. 6.11" if is_timber else f"{EC3}, Gl. 6.42")
        if is_timber:
            _timber_shear(v.under(for_shear), share * V_Ed, pair.hole, "Schub Verstärkung")
        else:
            web = v.member.times_number(v.value("t_w")) * (v.value("h") - 2 * v.value("t_f") - pair.hole)
            tau = v.step("tau_d", share * V_Ed / web, "Schub im Steg", "", "stress")
            v.check("Schub Verstärkung", tau <= f / sqrt(3), f"{EC3}, Gl. 6.19")
            if (tau.si * 3**0.5 / f.si) ** 2 + (sigma.si / f.si) ** 2 > 1 and _meet(effects):
                both = v.step("sigma_v", sqrt(sigma**2 + 3 * tau**2), "Vergleichsspannung", "", "stress")
                v.check("Biegung mit Schub", both <= f, f"{EC3}, Gl. 6.1")
    return Bent(M_Ed, None, f * W)


def _between_the_groups(pair: Pair, effects: BeamEffects, case: DesignCase, V_Ed: Step) -> Step:
    """On the shorter span the shear differs from the joist's by the slope between the end moments."""
    v, (start, end) = pair.joist, pair.fitting.working(effects.analysis.system.length)
    size = effects.analysis.moment(case.combination).magnitude()
    slope = max(size(start), size(end, "left")) / (end - start)
    added = v.calc.solved("V_M", slope, "kN", "Endmoment durch Gruppenabstand", inputs=[V_Ed])
    return v.step("V_Ed_a", V_Ed + added, "zwischen den Endgruppen", "")


def _meet(effects: BeamEffects) -> bool:
    """Whether the largest moment and a large shear force can act in one section."""
    return not is_plain(effects.analysis.system, all_loads(effects.analysis))


def compare_times(pair: Pair, joist: Bent, sides: Bent) -> None:
    """Both parts at both times; the checks above are those at the time that is worse for each."""
    calc = pair.joist.calc
    if pair.final_share is pair.share:
        with calc.detailed():
            calc.text("Beide Teile kriechen gleich; die Lastanteile gelten auch im Endzustand.")
        return
    rows: list[list[CellValue]] = []
    for time, share in (("Anfang", pair.share), ("nach Kriechen", pair.final_share)):
        row: list[CellValue] = [time, share]
        for formula, part in (
            (_left(share, joist.relieved, joist.kept), joist),
            (share * sides.relieved, sides),
        ):
            with calc.hidden():
                M = pair.joist.step("M_t", formula, f"Moment, {time}", "")
            row += [M, utilisation_cell(M.si / si_of(part.resistance))]
        rows.append(row)
    with calc.detailed():
        calc.table(
            ["Zeit", "⟨a⟩", "⟨M_alt⟩", "⟨eta_alt⟩", "⟨M_V⟩", "⟨eta_V⟩"], rows, "Biegung zu beiden Zeiten"
        )
