"""A beam of solid timber or glulam: EN 1995-1-1."""

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode import beam_forces, deflections, vibration
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import fundamental
from calcdoc.rules.eurocode.scope import name_the_rest_of_a_beam
from calcdoc.rules.eurocode.standards import EC5
from calcdoc.rules.eurocode.timber import bar, bearing, clamp, cross_section, floor, lateral, material, notch
from calcdoc.rules.eurocode.timber.material import by_product, characteristic, design_strength, strength_of
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.interface import BeamScreen, Rigidity
from calcdoc.rules.member import Options
from calcdoc.statics.beam import BeamAnalysis


def screen(annex: Annex, made_of: Material, options: Options, analysis: BeamAnalysis) -> BeamScreen:
    timber, k_mod = material.timber_of(made_of), strength_of(annex, options)
    cases = fundamental(annex, analysis.actions, by_duration=True)
    moment = beam_forces.screen(analysis, "moment", cases, k_mod)
    shear = beam_forces.screen(analysis, "shear", cases, k_mod)
    inertia = deflections.screen(
        made_of, analysis, deflections.timber_limits(annex, options, analysis.actions)
    )
    # On several fields shear deformation shifts the moments, so that one field may sag a little less.
    share = 1.0 if len(analysis.system.fields) == 1 else 0.9
    f_m, f_v = (f / annex["gamma_M"] for f in (timber.f_m_k, annex[by_product("k_cr", made_of)]))
    pressure = bearing.screen(annex, made_of, options, analysis, cases)
    slowness = vibration.screen(annex, made_of, options, analysis)

    def least_utilisation(section: Section, count: int, weight: float) -> float:
        bounds = [moment(weight) / (section.W_y * f_m), 1.5 * shear(weight) / (section.A * f_v)]
        bounds += [share * inertia(weight) / section.I_y, pressure(section, weight)]
        return max(max(bounds) / count, 0.0 if options.floor else slowness(count * section.I_y, weight))

    return least_utilisation


def check(v: Verification, effects: BeamEffects) -> Rigidity:
    """The member checks for M_y and V_z, each under the combination that governs with its k_mod."""
    calc, cases = v.calc, v.design_cases(effects.analysis.actions)
    material.introduce(v)
    strength = strength_of(v.annex, v.member.options)
    forces = beam_forces.record(v, effects, cases, strength, material.duration_columns(v, cases))
    v.heading("Biegung und Schub")
    bent, sheared = v.under(forces.for_moment), v.under(forces.for_shear)
    sigma = calc.publish(cross_section.bending(bent, "y", forces.M_Ed), "sigma_m_d")
    resistance = cross_section.shear(sheared, {"z": forces.V_Ed})
    with calc.hidden():
        calc.publish(v.step("V_Rd", resistance, "Aufnehmbare Querkraft", f"{EC5}, Gl. 6.13"), "V_Rd")
    stability = lateral.check(v, effects, cases, forces.M_Ed, sigma)
    M_Rd = design_strength(bent, "f_m_k") * v.value("W_y")
    beam_forces.publish_resistance(v, forces.M_Ed, M_Rd, stability, f"{EC5}, 6.1.6 und 6.3.3")
    beam_forces.check_normal_force(v, effects, cases, bar.check)
    notch.check(v, effects, cases)
    bearing.check(v, effects, cases)
    clamp.check(v, effects, cases)
    with deflections.serviceability(v):
        rigidity = _deflections(v, effects)
        floor.check(v, effects, rigidity.E, rigidity.J)
    name_the_rest_of_a_beam(calc, effects.analysis, cases, in_fire=v.member.options.fire is not None)
    return rigidity


def _deflections(v: Verification, effects: BeamEffects) -> Rigidity:
    actions = effects.analysis.actions
    E, G, I = characteristic(v, "E_0_mean"), characteristic(v, "G_mean"), v.value("I_y")
    stiffness = deflections.with_shear(v, E, G, I)
    limits = deflections.timber_limits(v.annex, v.member.options, actions, stiffness)
    if limits:
        deflections.explain_creep(v)
    deflections.check(v, effects, E, I, limits, G)
    return Rigidity(E, I, stiffness)
