"""A beam under inclined loads, field by field as a bar. Its normal force counts as compression throughout."""

from collections.abc import Callable, Sequence
from itertools import product

from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Bar, BarForces, BarResult, Bending
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.member import CONTINUOUS, Member
from calcdoc.statics.beam import BeamAnalysis, Combination, Extreme, Field

Checks = Callable[[Member, Bar, BarForces, Combination], BarResult]

_STATIONS = 16


def check_as_a_strut(
    member: Member,
    effects: BeamEffects,
    combinations: Sequence[Combination],
    checks: Checks,
    design: str = "",
) -> None:
    """Write out the field and combination that govern. `design` ends the symbols of the forces."""
    analysis, calc = effects.analysis, member.calc
    pressing = [loads for loads in combinations if analysis.normal_force(loads)]
    if not pressing:
        return

    def severity(place: tuple[Field, Combination]) -> float:
        (field, loads), tried = place, member.trial()
        N = tried.calc.solved("N_0_strut", analysis.normal_force(loads), "kN", "", inputs=())
        M = tried.calc.solved(
            "M_0_strut", abs(analysis.moment(loads).peak(field).value), "kNm", "", inputs=()
        )
        return checked(tried, field, loads, N, M).utilisation

    def checked(on: Member, field: Field, loads: Combination, N: Step, M: Step) -> BarResult:
        with on.calc.suffixed("N"):
            forces = BarForces(
                compression=N,
                M_y=Bending(M, moment_line(analysis, loads, field, analysis.moment(loads).peak(field))),
            )
            return checks(on, bar_of(on, effects, field), forces, loads)

    places = list(product(analysis.system.fields, pressing))
    field, loads = max(places, key=severity) if len(places) > 1 else places[0]
    calc.heading("Längskraft, als Druck angesetzt", 2)
    N = effects.normal_force(f"N{design}", loads, "Größte Längskraft")
    checked(
        member, field, loads, N, effects.moment(f"M{design}", loads, f"Moment, {field.name}", within=field)
    )


def moment_line(analysis: BeamAnalysis, loads: Combination, field: Field, extreme: Extreme) -> list[float]:
    """Under the load pattern that causes this extreme."""
    line = analysis.response(analysis.pattern("moment", loads, extreme)).moment
    inner = [line(field.start + field.length * index / _STATIONS) for index in range(_STATIONS)]
    return [*inner, line(field.end, "left")]


def bar_of(member: Member, effects: BeamEffects, field: Field) -> Bar:
    """With a free tip or a hinge it buckles over twice its length and that of the longest other field."""
    calc, system, spacing = member.calc, effects.analysis.system, member.options.lateral_restraint
    length = upright = effects.length(field)
    if field.cantilever or system.hinges:
        formula: Expr = 2 * length
        if others := [other for other in system.fields if other != field]:
            formula += effects.length(max(others, key=lambda other: other.length))
        upright = calc.step(calc.free_symbol("L_cr"), formula, "Knicklänge, ungünstig")
    sideways = None if spacing == CONTINUOUS else upright
    if spacing and spacing < field.length and not field.cantilever:
        sideways = member.stated("lateral_restraint", "l_K", "Abstand der seitlichen Halterungen", "m")
    return Bar(length=length, buckling_y=upright, buckling_z=sideways, twisting=sideways, name="Längskraft")
