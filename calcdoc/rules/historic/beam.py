"""A beam by allowable stresses: Esselborn 1908, § 24.1, and Warth 1900, § 7."""

from collections.abc import Callable
from functools import partial

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.rules.deflection import reference_length
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.historic import bar, deflection, tipping
from calcdoc.rules.historic.skew import bends_askew, skew_inertia, skew_modulus
from calcdoc.rules.historic.stresses import ESSELBORN, allowable_stress, old_counterpart
from calcdoc.rules.historic.warping import warn_of_warping
from calcdoc.rules.historic.web import warn_of_crushing
from calcdoc.rules.interface import BeamScreen, Rigidity
from calcdoc.rules.member import Member, Options, look_up
from calcdoc.rules.restraints import assume_bearing_length, name_torsion
from calcdoc.rules.screening import least_deflection, least_moment, least_shear
from calcdoc.rules.strut import check_as_a_strut
from calcdoc.statics.beam import BeamAnalysis, PointLoad


def screen(material: Material, options: Options, analysis: BeamAnalysis) -> BeamScreen:
    loads = analysis.characteristic
    moment, shear = least_moment(analysis, loads), least_shear(analysis, loads)
    k = options.allowable or material.historic().bending.value
    tau = options.allowable_shear or (material.allowable.shear.value if material.allowable else None)
    ratio = deflection.span_ratio(material, options)
    sags = [
        (least_deflection(analysis, loads, field), reference_length(field) / ratio)
        for field in analysis.system.fields
        if ratio
    ]

    def least_utilisation(section: Section, count: int, weight: float) -> float:
        bounds = [moment(weight) / (section.W_y * k)]
        bounds += [sag(weight) / (material.E.value * section.I_y * limit) for sag, limit in sags]
        if tau and section.shape == "rectangle":
            bounds.append(1.5 * shear(weight) / (section.A * tau))
        return max(bounds) / count

    return least_utilisation


def size(member: Member, effects: BeamEffects) -> Callable[[], Rigidity]:
    calc = member.calc
    k = allowable_stress(member, "bending", "k", "allowable")
    M = effects.moment("M", effects.analysis.characteristic, "Maßgebendes Moment")
    with calc.detailed():
        calc.publish(
            calc.step("W_erf", M / k, "Erforderliches Widerstandsmoment", source=ESSELBORN, unit="cm3")
        )
    return partial(_check, member, effects, M, k)


def _check(member: Member, effects: BeamEffects, M: Step, k: Step) -> Rigidity:
    loads, askew = effects.analysis.characteristic, bends_askew(member)
    _bending(member, effects, M / (skew_modulus(member) if askew else member.value("W_y")), k)
    bar.check_shear(member, lambda: effects.shear("Q", loads, "Maßgebende Querkraft"), askew=askew)
    check_as_a_strut(
        member, effects, [loads], lambda tried, strut, forces, _: bar.check_buckling(tried, strut, forces)
    )
    _bearing(member, effects)
    tipping.check_beam(member, effects.analysis)
    name_torsion(member)
    warn_of_crushing(member, effects.analysis, k)
    warn_of_warping(member, effects.analysis, M, k)
    E = look_up(member.calc, "E", member.material.E, "Elastizitätsmodul", _modulus_unit(member))
    J = skew_inertia(member) if askew else member.value("I_y")
    with member.calc.serviceability():
        deflection.check(member, effects, E, J)
    return Rigidity(E, J)


def _modulus_unit(member: Member) -> str:
    return "kg/cm2" if member.material.allowable else "N/mm2"


def _bending(member: Member, effects: BeamEffects, stress: Expr, k: Step) -> None:
    calc, label = member.calc, "Biegespannung"
    if effects.analysis.normal_force(effects.analysis.characteristic):
        N = effects.normal_force("N", effects.analysis.characteristic, "Größte Längskraft")
        stress, label = stress + N / member.value("A"), "Randspannung aus Biegung und Längskraft"
    sigma = calc.publish(calc.step("sigma", stress, label, unit="stress"))
    calc.check("Biegung", sigma <= k, source=ESSELBORN)


def _contact_area(member: Member, analysis: BeamAnalysis, limit: Step) -> str:
    """In words: what the largest standing point load needs to stand on; empty if there is none."""
    calc, loads = member.calc, analysis.characteristic
    places = {load.at for load in analysis.standing_loads if isinstance(load, PointLoad) and load.force}
    if not places or calc.is_trial:
        return ""
    force = max(abs(each) for x in places for each in analysis.load_between(loads, x, x))
    return f"{calc.amount(force, 'kN')}/⟨{limit.symbol}⟩ = {calc.amount(force / limit.si, 'cm2')}"


def _bearing(member: Member, effects: BeamEffects) -> None:
    calc, analysis, allowable = member.calc, effects.analysis, old_counterpart(member.material).historic()
    loads, supports = analysis.characteristic, analysis.system.supports
    index = max(range(len(supports)), key=lambda support: analysis.reaction(loads, support).largest)
    if not allowable.across or analysis.reaction(loads, index).largest <= 0:
        calc.unchecked("Auflagerpressung", "Die Auflager sind nicht Gegenstand dieser Position.")
        return
    force = effects.reaction("R_max", loads, index, "Größte Auflagerkraft")
    limit, width = allowable_stress(member, "across", "k_q"), member.times_number(member.value("b"))
    area = _contact_area(member, analysis, limit)
    if member.options.bearing_length is None:
        least = calc.step(calc.free_symbol("l_A_erf"), force / (width * limit), "Auflagerlänge", unit="cm")
        if area:
            calc.assume("Auflagerlänge", f"Mindestens {least}; Fläche unter Einzellasten mindestens {area}.")
        else:
            assume_bearing_length(calc, least)
        calc.unchecked("Auflagerpressung", "Die Unterlage ist nicht Gegenstand dieser Position.")
        return
    length = member.stated("bearing_length", "l_A", "Auflagerlänge", "cm")
    label = f"Druck quer zur Faser am Auflager {supports[index].name}"
    calc.check("Querdruck", calc.step("sigma_q", force / (width * length), label, unit="stress") <= limit)
    if area:
        calc.assume("Lasteinleitung", f"Die Fläche unter Einzellasten beträgt mindestens {area}.")
    calc.unchecked("Unterbau", "Die Pressung ist nur für das Holz nachgewiesen, nicht für seine Unterlage.")
