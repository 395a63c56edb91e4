"""Lateral buckling of a timber beam: EN 1995-1-1, 6.3.3."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.beam_forces import Stability
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.plain_span import is_plain
from calcdoc.rules.eurocode.scope import assume_continuous_restraint
from calcdoc.rules.eurocode.standards import EC5
from calcdoc.rules.eurocode.timber.material import design_strength, record_k_crit, strength_of
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.member import CONTINUOUS
from calcdoc.rules.restraints import assume_forks
from calcdoc.statics.beam import BeamAnalysis, Field, LineLoad, MomentLoad, PointLoad

_SOURCE = f"{EC5}, Tab. 6.1"


@dataclass(frozen=True)
class _Stretch:
    """A field under one combination. `factor` is l_ef/l of Table 6.1; None where restraints divide it."""

    field: Field
    case: DesignCase
    moment: float
    factor: float | None


def check(
    v: Verification, effects: BeamEffects, cases: Sequence[DesignCase], M: Step, sigma: Step
) -> Stability | None:
    """`M` is the design moment, and `sigma` its stress."""
    calc, section, options, analysis = v.calc, v.member.section, v.member.options, effects.analysis
    if section.h <= section.b:
        with calc.detailed():
            calc.text("Ein Querschnitt, der nicht höher als breit ist, kippt nicht.")
        return None
    if options.lateral_restraint == CONTINUOUS:
        assume_continuous_restraint(v.member, analysis, cases)
        return None
    v.heading("Kippen")
    assume_forks(calc, replace(analysis.system, hinges=()), options.lateral_restraint)
    if analysis.system.hinges:
        calc.assume("Gelenke", "Sie übertragen Seitenkraft und Torsion; dort gilt die doppelte Kipplänge.")
    stretches = [
        _stretch(analysis, field, case, options.lateral_restraint)
        for case in cases
        for field in analysis.system.fields
    ]
    worst = _worst(v, effects, stretches)
    k_crit = record_k_crit(v, _effective_length(v, effects, worst))
    if not math.isclose(worst.moment, M.si):
        label = f"Moment, {worst.field.name}, {worst.case.name}"
        M = effects.moment(
            "M_Ed_K", worst.case.combination, label, within=worst.field, source=worst.case.source
        )
        sigma = v.step("sigma_m_d_K", M / v.value("W_y"), "Biegespannung", f"{EC5}, Gl. 6.33", "stress")
    strength = k_crit * design_strength(v.under(worst.case), "f_m_k")
    calc.check("Kippen", sigma <= strength, source=f"{EC5}, Gl. 6.33")
    return Stability(M, strength * v.value("W_y"))


def _worst(v: Verification, effects: BeamEffects, stretches: Sequence[_Stretch]) -> _Stretch:
    """k_crit is worked out once for each effective length, on a scratch sheet."""
    k_mod, k_crit = strength_of(v.annex, v.member.options), {}
    for stretch in stretches:
        if (stretch.field, stretch.factor) not in k_crit:
            scratch = v.scratch()
            k_crit[stretch.field, stretch.factor] = record_k_crit(
                scratch, _effective_length(scratch, effects, stretch)
            ).si
    return max(stretches, key=lambda s: round(s.moment / (k_mod(s.case) * k_crit[s.field, s.factor]), 6))


def _stretch(analysis: BeamAnalysis, field: Field, case: DesignCase, spacing: float | None) -> _Stretch:
    """Whatever the table does not list counts as a uniform moment."""
    peak = analysis.moment(case.combination).peak(field)
    loads = analysis.loads(analysis.pattern("moment", case.combination, peak))
    if is_hinged := _has_a_hinge(analysis, field):
        factor = 2.0  # nothing holds the hinge sideways, as at a free tip under a uniform moment
    elif field.cantilever:
        forces = [load.force for load in loads if isinstance(load, PointLoad)]
        forces += [q for load in loads if isinstance(load, LineLoad) for q in (load.q_start, load.q_end)]
        is_listed = not any(isinstance(load, MomentLoad) for load in loads) and min(forces, default=0) >= 0
        factor = 0.8 if is_listed else 2.0
    else:
        factor = 0.9 if is_plain(analysis.system, loads) else 1.0
    # The last stretch of a cantilever has a free tip, which under a uniform moment doubles its length.
    is_divided = (
        spacing is not None and spacing < min(factor, 1) * field.length and (factor <= 1 or is_hinged)
    )
    return _Stretch(field, case, abs(peak.value), None if is_divided else factor)


def _has_a_hinge(analysis: BeamAnalysis, field: Field) -> bool:
    return any(field.start <= x <= field.end for x in analysis.system.hinges)


def _effective_length(v: Verification, effects: BeamEffects, stretch: _Stretch) -> Step:
    length: Expr = effects.length(stretch.field)
    if stretch.factor is None:
        length = v.member.stated("lateral_restraint", "l_K", "Abstand der seitlichen Halterungen", "m")
        length = 2 * length if _has_a_hinge(effects.analysis, stretch.field) else length
    elif stretch.factor != 1:
        length = stretch.factor * length
    on_top = v.member.options.load_height == "top"
    where = f", {stretch.field.name}" if len(effects.analysis.system.fields) > 1 else ""
    label = f"Kipplänge{where}{', Last oben' if on_top else ''}"
    return v.step("l_ef", length + 2 * v.value("h") if on_top else length, label, _SOURCE, "m")
