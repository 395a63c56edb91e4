"""The design moment and shear force of a beam, from the combinations that govern."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcdoc.chain.expression import Expr, minimum
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.rules.bar import Bar, BarForces, BarResult
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode import account
from calcdoc.rules.eurocode.combinations import DesignCase, governing
from calcdoc.rules.eurocode.verification import Strength, Verification
from calcdoc.rules.member import Member
from calcdoc.rules.screening import Bound, least_moment, least_shear
from calcdoc.rules.strut import check_as_a_strut
from calcdoc.statics.beam import BeamAnalysis, Combination, Effect


class Stability(NamedTuple):
    """The two sides of the check against lateral buckling, in the stretch that governs it."""

    moment: Step
    resistance: Expr


def peak(analysis: BeamAnalysis, effect: Effect, case: DesignCase) -> float:
    return abs(analysis.envelope(effect, case.combination).peak().value)


def worst(analysis: BeamAnalysis, effect: Effect, cases: Sequence[DesignCase], k: Strength) -> DesignCase:
    return governing(cases, lambda case: peak(analysis, effect, case) / k(case))


class BeamForces(NamedTuple):
    """Each design force with the combination that it belongs to."""

    M_Ed: Step
    for_moment: DesignCase
    V_Ed: Step
    for_shear: DesignCase


def record(
    v: Verification,
    effects: BeamEffects,
    cases: Sequence[DesignCase],
    k: Strength,
    columns: Mapping[str, Sequence[CellValue]],
) -> BeamForces:
    """The table of combinations with further `columns`, then M_Ed and V_Ed."""
    calc, analysis = v.calc, effects.analysis
    for_moment, for_shear = worst(analysis, "moment", cases, k), worst(analysis, "shear", cases, k)
    v.part("Tragfähigkeit")
    forces = {
        "⟨M_Ed⟩": [calc.amount(peak(analysis, "moment", case), "kNm") for case in cases],
        "⟨V_Ed⟩": [calc.amount(peak(analysis, "shear", case), "kN") for case in cases],
    }
    governs, fields = [for_moment, for_shear], len(analysis.system.fields)
    account.write(v, analysis.actions, cases, {**columns, **forces}, governs, fields)
    with calc.detailed():
        calc.text(_governing(for_moment, for_shear))
    effects.draw([case.combination for case in cases], "Grenzlinien der Bemessungsschnittgrößen")
    M_Ed = effects.moment("M_Ed", for_moment.combination, "Moment", source=for_moment.source)
    V_Ed = effects.shear("V_Ed", for_shear.combination, "Querkraft", source=for_shear.source)
    return BeamForces(calc.publish(M_Ed, "M_Ed"), for_moment, calc.publish(V_Ed, "V_Ed"), for_shear)


def _governing(for_moment: DesignCase, for_shear: DesignCase) -> str:
    if for_shear is for_moment:
        return f"Maßgebend für das Moment und die Querkraft ist {for_moment.title}."
    return f"Maßgebend für das Moment ist {for_moment.title}, für die Querkraft {for_shear.title}."


def publish_resistance(
    v: Verification, M_Ed: Step, section: Expr, stability: Stability | None, source: str
) -> None:
    """M_Rd, such that M_Ed/M_Rd is the larger utilisation of bending and lateral buckling."""
    least = section
    if stability:
        moment, resistance = stability
        least = minimum(section, resistance if moment is M_Ed else resistance * M_Ed / moment)
    with v.calc.hidden():
        v.calc.publish(v.step("M_Rd", least, "Aufnehmbares Moment, mit Stabilität", source), "M_Rd")


def check_normal_force(
    v: Verification,
    effects: BeamEffects,
    cases: Sequence[DesignCase],
    check: Callable[[Verification, Bar, BarForces], BarResult],
) -> None:
    """That of inclined loads, by the material's member checks."""
    by_loads = {case.combination: case for case in cases}

    def checked(member: Member, bar: Bar, forces: BarForces, loads: Combination) -> BarResult:
        return check(replace(v, member=member).under(by_loads[loads]), bar, forces)

    check_as_a_strut(v.member, effects, list(by_loads), checked, "_Ed")


def screen(analysis: BeamAnalysis, effect: Effect, cases: Sequence[DesignCase], k: Strength) -> Bound:
    """A lower bound of the design effect over `k`, from the self weight."""
    least = least_moment if effect == "moment" else least_shear
    bounds = [(least(analysis, case.combination), k(case)) for case in cases]
    return lambda weight: max(bound(weight) / strength for bound, strength in bounds)
