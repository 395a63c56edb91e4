"""An old timber joist with side members of timber or channels."""

from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode import beam_forces, deflections
from calcdoc.rules.eurocode.scope import name_the_rest_of_a_beam
from calcdoc.rules.eurocode.timber import bearing, material
from calcdoc.rules.eurocode.timber.strengthened import bolts, sag, sharing, strength
from calcdoc.rules.eurocode.timber.strengthened.sharing import SIDE, Fitting
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.interface import Rigidity

__all__ = ["SIDE", "Fitting", "check"]


def check(v: Verification, side: Verification, fitting: Fitting, effects: BeamEffects) -> Rigidity:
    """The joist's bearing is checked for the whole reaction."""
    analysis, cases = effects.analysis, v.design_cases(effects.analysis.actions)
    material.introduce(v)
    v.heading("Aufteilung der Last")
    pair = sharing.record(v, side, fitting, effects)
    k_mod = material.strength_of(v.annex, v.member.options)
    beam_forces.record(v, effects, cases, k_mod, material.duration_columns(v, cases))
    joist = strength.check_joist(pair, effects, cases)
    strength.compare_times(pair, joist, strength.check_sides(pair, effects, cases))
    bolts.check(pair, effects, cases)
    bearing.check(v, effects, cases)
    if not (fitting.start and fitting.end):
        if side.member.material.timber:
            with v.calc.suffixed(SIDE):
                bearing.assume_for_a_share(side, effects, cases, pair.final_share)
        else:
            v.calc.unchecked("Auflager der Profile", "Die Pressung unter den Profilen ist nicht untersucht.")
    with deflections.serviceability(v):
        rigidity = sag.check(pair, effects)
    name_the_rest_of_a_beam(v.calc, analysis, cases)
    return rigidity
