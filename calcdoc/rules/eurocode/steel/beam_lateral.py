"""Lateral-torsional buckling of a beam, in the stretch and under the load pattern that are worst."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.step import Step
from calcdoc.rules import torsion
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.beam_forces import Stability
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.scope import assume_continuous_restraint
from calcdoc.rules.eurocode.steel import lateral, material
from calcdoc.rules.eurocode.steel.buckling_curves import LateralCurve
from calcdoc.rules.eurocode.steel.classification import Resisting
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.member import CONTINUOUS
from calcdoc.rules.restraints import assume_forks

if TYPE_CHECKING:
    from calcdoc.rules.lateral_search import BeamBuckling


def check(
    v: Verification, section: Resisting, effects: BeamEffects, cases: Sequence[DesignCase], M_Ed: Step
) -> Stability | None:
    calc, spacing = v.calc, v.member.options.lateral_restraint
    if spacing == CONTINUOUS:
        assume_continuous_restraint(v.member, effects.analysis, cases)
        return None
    if not lateral.is_computable(v):
        return None
    if not torsion.can_tip(v.member.section):
        with calc.detailed():
            calc.text("Dieser Querschnitt ist nicht biegedrillknickgefährdet.")
        return None
    v.heading(lateral.NAME)
    assume_forks(calc, effects.analysis.system, spacing)
    worst = _worst(v, section, effects, cases)
    if worst is None:
        return None
    case = next(case for case in cases if case.combination is worst.combination)
    length, M_Ed = _length(v, effects, worst, case), _moment(v, effects, worst, case, M_Ed)
    M_cr = calc.publish(
        lateral.critical_moment(v, length, lateral.solved_shape(v, worst, length, M_Ed)), "M_cr"
    )
    chi = lateral.reduction(v, section.W("y"), M_cr, loaded_across=True)
    if chi is None:
        return None
    return Stability(M_Ed, calc.publish(lateral.check(v, section, chi, M_Ed), "M_b_Rd"))


def _worst(
    v: Verification, section: Resisting, effects: BeamEffects, cases: Sequence[DesignCase]
) -> "BeamBuckling | None":
    from calcdoc.rules.lateral_search import all_bucklings  # with numpy

    profile, options = v.member.section, v.member.options
    curve, M_Rk = LateralCurve.of(profile, v.annex), si_of(section.W("y") * material.f_y(v))
    most = lateral.TWISTED_CHANNEL if profile.shape == "U" else 1.0

    def severity(buckling: "BeamBuckling") -> tuple[bool, float]:
        chi = min(curve.reduction(math.sqrt(M_Rk / buckling.critical)), most)
        return chi < 1, round(buckling.moment / M_Rk / chi, 9)

    combinations, z_g = [case.combination for case in cases], torsion.load_lever(profile, options.load_height)
    found = all_bucklings(
        effects.analysis, combinations, options.lateral_restraint, lateral.rigidities(v), z_g
    )
    return max(found, key=severity, default=None)


def _length(v: Verification, effects: BeamEffects, worst: "BeamBuckling", case: DesignCase) -> Step:
    segment, field = worst.segment, worst.field
    start, end = (v.calc.amount(x, "m") for x in (segment.start, segment.end))
    tip = ", das freie Ende nicht gehalten" if len(segment.forks) == 1 else ""
    with v.calc.detailed(math.isclose(segment.length, effects.analysis.system.length) and not tip):
        v.calc.text(
            f"Kippen: {field.name} von ⟨x⟩ = {start} bis {end}{tip}, {case.title}, "
            f"Last {lateral.HEIGHTS[v.member.options.load_height]}."
        )
    if math.isclose(segment.length, field.length):
        return effects.length(field)
    spacing = v.member.stated("lateral_restraint", "L_LT", "Abstand der seitlichen Halterungen", "m")
    if math.isclose(segment.length, spacing.si):
        return spacing
    return v.step("L_c", effects.length(field) / round(field.length / segment.length), "Abschnitt", "", "m")


def _moment(
    v: Verification, effects: BeamEffects, worst: "BeamBuckling", case: DesignCase, M_Ed: Step
) -> Step:
    label, stretch = f"Moment im Abschnitt, {case.name}", (worst.segment.start, worst.segment.end)
    if math.isclose(worst.moment, M_Ed.si):
        return M_Ed
    if math.isclose(worst.moment, abs(effects.analysis.moment(case.combination).peak(stretch).value)):
        return effects.moment("M_Ed_LT", case.combination, label, within=stretch, source=case.source)
    label += ", Laststellung mit der völligsten Momentenlinie"
    return v.calc.solved("M_Ed_LT", worst.moment, "kNm", label, inputs=[M_Ed], source=case.source)
