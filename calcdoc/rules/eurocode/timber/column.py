"""A column of solid timber or glulam: the member checks under its largest compression and tension."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.chain.expression import Expr, minimum
from calcdoc.chain.step import Step
from calcdoc.rules.bar import BarForces, BarResult
from calcdoc.rules.eurocode import column_forces
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.column_forces import compression
from calcdoc.rules.eurocode.combinations import (
    DesignCase,
    combined,
    combined_formula,
    fundamental,
    governing,
    psi_name,
)
from calcdoc.rules.eurocode.scope import name_the_rest_of_a_column
from calcdoc.rules.eurocode.standards import EC5, EC5_NA
from calcdoc.rules.eurocode.timber import bar, fire, material
from calcdoc.rules.eurocode.timber.bar import CREEPING_SHARE
from calcdoc.rules.eurocode.timber.material import strength_of, timber_of
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.interface import ColumnEffects, ColumnScreen
from calcdoc.rules.member import Member, Options
from calcdoc.statics.beam import Combination


def screen(annex: Annex, made_of: Material, options: Options, column: ColumnEffects) -> ColumnScreen:
    timber, k_mod = timber_of(made_of), strength_of(annex, options)
    cases = fundamental(annex, column.actions, by_duration=True)
    force = annex["gamma_M"] * max(0.0, *(compression(column, case) / k_mod(case) for case in cases))
    e_z, e_y = (lever.si if lever else 0.0 for lever in (column.eccentricity_y, column.eccentricity_z))

    def least_utilisation(section: Section, count: int) -> float:
        stiffness = min(section.I_y / column.buckling_y.si**2, section.need("I_z") / column.buckling_z.si**2)
        resistance = min(section.A * timber.f_c_0_k, math.pi**2 * timber.E_0_05 * stiffness)
        bending = 0.7 * (e_z / section.W_y + e_y / section.need("W_z")) / timber.f_m_k
        return force * (1 / resistance + bending) / count

    return least_utilisation


def check(v: Verification, column: ColumnEffects) -> None:
    calc, cases = v.calc, column_forces.design_cases(v, column)
    material.introduce(v)
    strength = strength_of(v.annex, v.member.options)
    case = column_forces.worst(column, cases, strength)
    N_Ed = column_forces.record(v, column, cases, case, material.duration_columns(v, cases))
    creeps = _creeping(v, column, case) == compression(column, case)
    lasting = governing(cases, lambda case: _creeping(v, column, case) / strength(case))

    def whole(v: Verification) -> BarResult:
        return bar.check(v.under(case), column.bar, replace(column.forces(v.calc, N_Ed), lasting=creeps))

    def in_part(v: Verification) -> Expr:
        """Returns the resistance to centric compression, in terms of N_Ed."""
        v.heading("Knicken unter Dauerlast")
        with v.calc.suffixed("D"):
            N_D = _record_creeping(v, column, lasting)
            return (
                bar.check_under_lasting_load(v.under(lasting), column.bar, column.forces(v.calc, N_D))
                * N_Ed
                / N_D
            )

    # The short form has only the one of the two that governs.
    is_twofold = not creeps and _creeping(v, column, lasting) > 0
    creep_governs = is_twofold and calc.is_showing and _utilisation(v, in_part) > _utilisation(v, whole)
    with calc.detailed(creep_governs):
        resistance = whole(v).N_Rd
    assert resistance is not None
    if is_twofold:
        with calc.detailed(not creep_governs):
            resistance = minimum(resistance, in_part(v))
    with calc.hidden():
        calc.publish(v.step("N_Rd", resistance, "Aufnehmbare mittige Druckkraft", f"{EC5}, 6.3.2"), "N_Rd")
    if pulled := column_forces.record_tension(v, column, cases, strength):
        with calc.suffixed("Z"):
            bar.check(v.under(pulled[0]), column.bar, column.forces(calc, pulled[1], pulls=True))
    fire.check_column(v, column.actions, partial(_forces_in_fire, column), column.bar)
    name_the_rest_of_a_column(calc, in_fire=v.member.options.fire is not None)


def _forces_in_fire(column: ColumnEffects, member: Member, case: DesignCase, sign: float) -> BarForces:
    calc, pulls = member.calc, combined(case.combination, column.ranges, sign) < 0
    formula = combined_formula(case.combination, column.parts, sign)
    N = calc.step(
        calc.free_symbol("N_Ed"), abs(formula) if pulls else formula, "Normalkraft", source=case.source
    )
    return column.forces(calc, N, pulls=pulls)


def _utilisation(v: Verification, checks: Callable[[Verification], object]) -> float:
    scratch = v.scratch()
    checks(scratch)
    return scratch.calc.utilisation or 0.0


def _lasting_part(v: Verification, case: DesignCase) -> Combination:
    """The permanent and quasi-permanent part of the combination."""
    factors = case.combination.factors
    return Combination(
        case.name,
        {
            action: each._replace(psi=v.annex[psi_name(v.annex, "psi_2", action, factors)])
            if action.is_variable
            else each
            for action, each in factors.items()
        },
    )


def _creeping(v: Verification, column: ColumnEffects, case: DesignCase) -> float:
    """The largest force under which damp timber creeps; the variable loads may act in part."""
    if v.member.options.service_class == 1:
        return -math.inf
    return min(compression(column, case), combined(_lasting_part(v, case), column.ranges) / CREEPING_SHARE)


def _record_creeping(v: Verification, column: ColumnEffects, case: DesignCase) -> Step:
    if _creeping(v, column, case) == compression(column, case):
        return column_forces.record_compression(v, column, case)
    for action in filter(lambda action: action.is_variable, case.combination.factors):
        v.parameter(psi_name(v.annex, "psi_2", action, case.combination.factors))
    formula = combined_formula(_lasting_part(v, case), column.parts) / CREEPING_SHARE
    return v.step("N_Ed", formula, f"{case.name} bei 70 % Dauerlast", f"{EC5_NA}, NA.5.9")
