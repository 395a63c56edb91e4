"""A beam of steel or old iron: EN 1993-1-1."""

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode import beam_forces, deflections, vibration
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import fundamental
from calcdoc.rules.eurocode.scope import carries_a_floor, name_the_rest_of_a_beam
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.eurocode.steel import bar, beam_lateral, beam_shear, cross_section, material, shear, web
from calcdoc.rules.eurocode.steel.classification import classify
from calcdoc.rules.eurocode.verification import Verification, same_strength
from calcdoc.rules.historic.skew import bends_askew, skew_inertia
from calcdoc.rules.interface import BeamScreen, Rigidity
from calcdoc.rules.member import Options
from calcdoc.rules.restraints import name_torsion
from calcdoc.statics.beam import BeamAnalysis


def screen(annex: Annex, made_of: Material, options: Options, analysis: BeamAnalysis) -> BeamScreen:
    cases = fundamental(annex, analysis.actions, by_duration=False)
    moment = beam_forces.screen(analysis, "moment", cases, same_strength)
    inertia = deflections.screen(
        made_of, analysis, deflections.steel_limits(annex, options, analysis.actions)
    )

    def least_utilisation(section: Section, count: int, weight: float) -> float:
        W = max(section.W_y, section.W_pl_y or 0) if made_of.steel else section.W_y
        M_Rd = W * material.yield_strength(made_of, options, section) / annex["gamma_M0"]
        return max(moment(weight) / M_Rd, inertia(weight) / section.I_y) / count

    return least_utilisation


def check(v: Verification, effects: BeamEffects) -> Rigidity:
    """The member checks for M_y and V_z, each where it is worst along the beam."""
    calc, analysis = v.calc, effects.analysis
    cases = v.design_cases(analysis.actions)
    forces = beam_forces.record(v, effects, cases, same_strength, {})
    v.heading("Querschnitt")
    material.introduce(v)
    section = classify(v, None, {"y": forces.M_Ed}, askew=bends_askew(v.member))
    M_c_Rd = calc.publish(cross_section.bending(v, section, "y", forces.M_Ed), "M_c_Rd")
    if V_Rd := shear.check(v, section, "z", forces.V_Ed):
        beam_shear.check(v, section, analysis, cases, forces, M_c_Rd, calc.publish(V_Rd, "V_Rd"))
    stability = beam_lateral.check(v, section, effects, cases, forces.M_Ed)
    beam_forces.publish_resistance(v, forces.M_Ed, M_c_Rd, stability, f"{EC3}, 6.2.5 und 6.3.2")
    web.check(v, effects, cases, M_c_Rd, V_Rd)
    beam_forces.check_normal_force(v, effects, cases, bar.check)
    with deflections.serviceability(v):
        E, I = material.E(v), skew_inertia(v.member) if section.askew else v.value("I_y")
        deflections.check(
            v, effects, E, I, deflections.steel_limits(v.annex, v.member.options, analysis.actions)
        )
        _vibration(v, effects, E, I)
    name_torsion(v.member)
    name_the_rest_of_a_beam(calc, analysis, cases)
    return Rigidity(E, I)


def _vibration(v: Verification, effects: BeamEffects, E: Step, I: Step) -> None:
    """EN 1993 sets no limit, so the frequency is checked where the input gives one."""
    if v.member.options.frequency_limit is not None:
        vibration.check(v, effects, E, I)
    elif carries_a_floor(effects.analysis.actions):
        v.calc.unchecked("Schwingungen", "Eine Grenzfrequenz ist nicht vereinbart.")
