"""A column by allowable stresses: compression, also eccentric, and buckling by Euler."""

from collections.abc import Callable, Mapping
from functools import partial

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.chain.actions import worst_choice
from calcdoc.chain.expression import maximum, total
from calcdoc.chain.step import Step
from calcdoc.rules.across import BentColumn, screened
from calcdoc.rules.bar import Axis
from calcdoc.rules.historic import bar, column_across
from calcdoc.rules.historic.euler import required_inertia
from calcdoc.rules.historic.stresses import allowable_stress
from calcdoc.rules.interface import ColumnEffects, ColumnScreen
from calcdoc.rules.member import Member, Options


def _acting(column: ColumnEffects, sign: float) -> list[Step]:
    """The forces that press most together, or with sign -1 pull most. A variable load may be absent."""
    ends = {part.action: part.largest if sign > 0 else part.least for part in column.parts}
    harmful = {action: end for action, end in ends.items() if not action.is_variable or sign * end.si > 0}
    return [
        harmful[action] for action in worst_choice({action: sign * end.si for action, end in harmful.items()})
    ]


def screen(material: Material, options: Options, column: ColumnEffects) -> ColumnScreen:
    allowable = material.historic()
    force = max(0.0, sum(step.si for step in _acting(column, 1)))
    k = options.allowable or allowable.compression.value
    J_y, J_z = (required_inertia(allowable, force, s.si) for s in (column.buckling_y, column.buckling_z))
    e = column.eccentricity_y.si if column.eccentricity_y else 0.0

    def least_utilisation(section: Section, count: int) -> float:
        stress = force / section.A + force * e / section.W_y
        return max(stress / k, J_y / section.I_y, J_z / section.need("I_z")) / count

    if isinstance(column, BentColumn):
        return screened(least_utilisation, material, options, column, column_across.combinations(column))
    return least_utilisation


def size(member: Member, column: ColumnEffects) -> Callable[[], None]:
    if isinstance(column, BentColumn):
        return partial(column_across.check, member, column)
    calc, pressing = member.calc, _acting(column, 1)
    k = allowable_stress(member, "compression", "k", "allowable")
    force = total(pressing) if sum(step.si for step in pressing) >= 0 else maximum(total(pressing), 0)
    N = calc.publish(calc.step("N", force, "Größte Druckkraft"))
    with calc.detailed():
        calc.publish(calc.step("F_erf", N / k, "Erforderliche Fläche bei mittigem Druck", unit="cm2"))
    required = bar.required_inertias(member, column.bar, N)
    for step in required.values():
        calc.publish(step)
    return partial(_check, member, column, N, required)


def _check(member: Member, column: ColumnEffects, N: Step, required: Mapping[Axis, Step]) -> None:
    calc, pulling = member.calc, _acting(column, -1)
    stress = bar.check(member, column.bar, column.forces(calc, N), required).stress
    assert stress is not None
    calc.publish(stress)
    if sum(step.si for step in pulling) < 0:
        Z = calc.step("Z", abs(total(pulling)), "Größte Zugkraft")
        with calc.suffixed("Z"):
            bar.check(member, column.bar, column.forces(calc, Z, pulls=True))
        calc.unchecked("Verankerung", "Die Stütze erhält Zug; ihre Anschlüsse müssen ihn aufnehmen.")
    calc.unchecked("Kopf und Fuß", "Die Lasteinleitung ist nicht Gegenstand dieser Position.")
