"""The historic rules have no check against lateral buckling, so the elastic critical load stands in."""

import math

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import NOISE
from calcdoc.rules import torsion
from calcdoc.rules.bar import Bar, BarForces, strong_axis
from calcdoc.rules.member import CONTINUOUS, Member
from calcdoc.rules.restraints import assume_forks, assume_held
from calcdoc.statics.beam import BeamAnalysis
from calcdoc.statics.twisting import Rigidities

_WANTED = 2.0  # the critical load over the load
_SQUAT = 2.0  # timber up to this h/b fails in bending long before it tips over
_NO_RULE = "Die historischen Regeln enthalten dafür keinen Nachweis"


def check_beam(member: Member, analysis: BeamAnalysis) -> None:
    calc, section, options = member.calc, member.section, member.options
    if options.lateral_restraint == CONTINUOUS:
        assume_held(member)
    elif _is_squat(member):
        with calc.detailed():
            calc.text("Kippen ist bei einem Balken mit ⟨h⟩/⟨b⟩ ≤ 2 nicht maßgebend.")
    elif _is_computable(member, "Kippen") and torsion.can_tip(section):
        beam = torsion.rigidities(section, member.material, member.carrying)
        warn_of_tipping(
            calc, analysis, beam, torsion.load_lever(section, options.load_height), options.lateral_restraint
        )


def warn_of_tipping(
    calc: Calculation, analysis: BeamAnalysis, beam: Rigidities, z_g: float, spacing: float | None
) -> None:
    """Warn where the elastic critical load is less than twice the load.

    `z_g` is the height of the loads above the shear centre; `spacing` is that of the lateral restraints.
    """
    if spacing == CONTINUOUS:
        return
    assume_forks(calc, analysis.system, spacing)
    factor = _lower_bound(analysis, beam, z_g, spacing)
    if factor < _WANTED:
        from calcdoc.rules.lateral_search import all_bucklings  # with numpy

        found = all_bucklings(analysis, [analysis.characteristic], spacing, beam, z_g)
        factor = min((each.critical / each.moment for each in found), default=math.inf)
    _report(calc, "Kippen", factor, beam)


def _lower_bound(analysis: BeamAnalysis, beam: Rigidities, z_g: float, spacing: float | None) -> float:
    """The largest moment as a uniform one, with the whole lever of the loads; 0 with a free tip."""
    fields, moment = analysis.system.fields, abs(analysis.moment(analysis.characteristic).peak().value)
    if not moment:
        return math.inf
    if any(field.cantilever for field in fields):
        return 0.0
    if analysis.system.hinges:
        beam = beam._replace(EI_w=0.0)
    length = min(spacing or math.inf, max(field.length for field in fields))
    return beam.critical_moment(length, abs(z_g)) / moment


def check_bar(member: Member, bar: Bar, forces: BarForces) -> None:
    section, name, axis = member.section, bar.called("Kippen"), strong_axis(member.section)
    bending = forces.moments.get(axis)
    if bending is None or bar.twisting is None or _is_squat(member) or not _is_computable(member, name):
        return
    if axis == "y" and not torsion.can_tip(section):
        return
    beam = torsion.rigidities(section, member.material, member.carrying, axis)
    z_g = 0.0 if bending.is_straight else torsion.load_lever(section, member.options.load_height, axis)
    critical = beam.critical_moment(bar.twisting.si, 0.5 * max(z_g, 0.0))
    if critical < _WANTED * bending.moment.si and math.isclose(bar.twisting.si, bar.length.si):
        from calcdoc.rules.lateral_search import bar_buckling  # with numpy

        critical = bar_buckling(bending.line, bar.length.si, beam, z_g).critical
    _report(member.calc, name, critical / bending.moment.si, beam)


def _is_squat(member: Member) -> bool:
    section = member.section
    is_solid_timber = member.material.kind == "timber" and section.shape == "rectangle"
    return is_solid_timber and max(section.h / section.b, section.b / section.h) <= _SQUAT * (1 + NOISE)


def _is_computable(member: Member, name: str) -> bool:
    if missing := torsion.missing_for_twisting(member.section):
        member.calc.unchecked(name, f"{_NO_RULE}.")
        text = f"Ohne {missing} des Querschnitts {member.section.name} ist die ideale Kipplast unbekannt."
        member.calc.note(name, text, "warning")
    return not missing


def _report(calc: Calculation, name: str, factor: float, beam: Rigidities) -> None:
    if factor >= _WANTED:
        calc.unchecked(name, f"{_NO_RULE}; die ideale Kipplast beträgt mindestens das Doppelte der Last.")
        return
    label = "Ideale Kipplast im Verhältnis zur Last"
    with calc.detailed():
        stiffnesses = [
            (beam.EI_z, "EJ_z", "kN*m2"),
            (beam.GI_t, "GJ_t", "kN*m2"),
            (beam.EI_w, "EJ_w", "kN*m4"),
        ]
        listed = "; ".join(f"⟨{symbol}⟩ = {calc.amount(si, unit)}" for si, symbol, unit in stiffnesses if si)
        calc.text(f"Kippen: {listed}.")
    ratio = calc.solved(calc.free_symbol("nu_K"), factor, "", label, inputs=(), source="Eigenwert nach Ritz")
    calc.unchecked(name, f"{_NO_RULE}.")
    remedy = (
        "Ohne seitliche Halterung kippt der Träger" if factor < 1 else "Der Druckgurt ist seitlich zu halten"
    )
    calc.note(name, f"Die ideale Kipplast beträgt nur das {ratio}-fache der Last. {remedy}.", "warning")
