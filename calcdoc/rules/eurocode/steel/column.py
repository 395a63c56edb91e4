"""A column of steel or old iron: the member checks under its largest compression and tension."""

import math

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.rules.eurocode import column_forces
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import fundamental
from calcdoc.rules.eurocode.scope import name_the_rest_of_a_column
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.eurocode.steel import bar, material
from calcdoc.rules.eurocode.verification import Verification, same_strength
from calcdoc.rules.interface import ColumnEffects, ColumnScreen
from calcdoc.rules.member import Options


def screen(annex: Annex, made_of: Material, options: Options, column: ColumnEffects) -> ColumnScreen:
    cases = fundamental(annex, column.actions, by_duration=False)
    force = max(0.0, *(column_forces.compression(column, case) for case in cases))

    def least_utilisation(section: Section, count: int) -> float:
        squash = section.A * material.yield_strength(made_of, options, section)
        stiffness = min(section.I_y / column.buckling_y.si**2, section.need("I_z") / column.buckling_z.si**2)
        return force * annex["gamma_M1"] / min(squash, math.pi**2 * made_of.E.value * stiffness) / count

    return least_utilisation


def check(v: Verification, column: ColumnEffects) -> None:
    calc, cases = v.calc, column_forces.design_cases(v, column)
    N_Ed = column_forces.record(v, column, cases, column_forces.worst(column, cases, same_strength), {})
    result = bar.check(v, column.bar, column.forces(calc, N_Ed))
    assert result.N_Rd is not None
    with calc.hidden():
        label = "Beanspruchbarkeit bei mittigem Druck"
        calc.publish(v.step("N_Rd", result.N_Rd, label, f"{EC3}, 6.2.4 und 6.3.1"), "N_Rd")
    if result.M_cr:
        calc.publish(result.M_cr, "M_cr")
    if pulled := column_forces.record_tension(v, column, cases, same_strength):
        with calc.suffixed("Z"):
            bar.check(v, column.bar, column.forces(calc, pulled[1], pulls=True))
    name_the_rest_of_a_column(calc)
