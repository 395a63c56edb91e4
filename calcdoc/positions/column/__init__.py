"""A column or post under loads at its head and across it."""

from collections.abc import Callable

from calcdoc.catalog.section import Section
from calcdoc.chain.errors import Problems, located
from calcdoc.positions.column.forces import Column
from calcdoc.positions.column.model import Input
from calcdoc.rules.interface import ColumnEffects, Member, RuleSet
from calcdoc.stages.context import Context
from calcdoc.stages.design.assessment import Assessment
from calcdoc.stages.design.section import Design

__all__ = ["Input", "calculate"]


def calculate(spec: Input, context: Context) -> None:
    problems = Problems()
    with problems.gather():
        column = Column(context, spec)
    with problems.gather():
        design = Design(context, spec.section) if spec.section else None
    problems.raise_any()
    if design is None:
        column.finish(column.write(None))
        context.calc.unchecked("Bemessung", "Ohne Querschnitt ist nur die Auflagerkraft ermittelt.")
        return
    with located(context.at("section")):
        _design(column, design)


def _design(column: Column, design: Design) -> None:
    calc, rules = design.context.calc, design.rules

    def attempt(under: RuleSet, trial: Member, imposed: float = 1.0) -> None:
        _check(under, trial, column.trial(trial.calc, trial if design.spec.self_weight else None, imposed))

    member = design.choose(lambda: _screen(column, design), lambda trial: attempt(rules, trial))
    assessment = Assessment(design, column.loads) if design.spec.compare_rules else None
    effects = column.write(member if design.spec.self_weight else None)
    design.open(is_column=True)
    checks = rules.size_column(member, effects)
    design.present(member, column.length.si, ("A", "I_min"), column.load_point())
    column.assume_restraints(member)
    with calc.grouped(design.context.rules if assessment else ""):
        checks()
    if assessment:
        assessment.write(member, lambda other, twin: _check(other, twin, effects), attempt)
    column.finish(effects)


def _check(rules: RuleSet, member: Member, effects: ColumnEffects) -> None:
    rules.size_column(member, effects)()


def _screen(column: Column, design: Design) -> Callable[[Section], float]:
    bare: ColumnEffects = column.trial(design.context.calc.trial(), None)
    bound = design.rules.column_screen(design.material, design.options, bare)
    # The screen leaves out the self weight, which is safe only where that cannot relieve the column.
    lifts = any(part.least.si < 0 for part in bare.parts) and design.spec.self_weight
    return lambda section: 0.0 if lifts else bound(section, design.spec.count)
