"""An existing girder under both rule sets: their checks side by side, and the largest imposed load."""

from collections.abc import Sequence
from dataclasses import replace

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.quantity import Quantity
from calcdoc.positions.plate_girder.brief import Brief
from calcdoc.positions.plate_girder.checks import Checked, Written, check_girder, write_section
from calcdoc.positions.plate_girder.model import GirderSplice
from calcdoc.positions.plate_girder.splices import check_splices
from calcdoc.stages.context import Context
from calcdoc.stages.design.assessment import forget_gaps, keep_to_the_full_form
from calcdoc.stages.design.assessment.comparison import TITLES, compare
from calcdoc.stages.design.assessment.largest_load import Trial, report_largest_loads
from calcdoc.stages.fields import RulesName


def as_built(checked: Checked, splices: Sequence[GirderSplice]) -> Brief:
    """With all that was chosen now given, so that other rules and other loads meet the same girder."""
    brief, plates = checked.work.brief, checked.cover.layout.plates
    return replace(
        brief,
        spec=brief.spec.model_copy(update={"pitch": Quantity.from_si(checked.pitch.si, "cm")}),
        plate_stretches=[list(plate) for plate in plates] or None,
        stiffeners={group.kind: group.stiffener for group in checked.groups},
        splices=splices,
    )


def assess(context: Context, blank: Calculation, brief: Brief, written: Written) -> None:
    """Follows the checks under the position's own rules. `blank` is the calculation before the section."""
    calc, own = context.calc, brief.rules
    other: RulesName = "historic" if own == "eurocode" else "eurocode"
    results, materials, known_notes = dict(calc.published), list(calc.materials), len(calc.notes)
    first = len(calc.body)
    calc.heading(f"Zum Vergleich: {TITLES[other]}")
    calc.text("Dieselben Lasten, dasselbe System; diese Nachweise zählen nicht für das Ergebnis.")
    with calc.grouped(other, binding=False), calc.suffixed("alt" if other == "historic" else "EC"):
        _check_all(context, calc, replace(brief, rules=other), written, 1.0)
    keep_to_the_full_form(calc, first)
    if other == "historic":
        forget_gaps(calc, known_notes)
    calc.published.update(results)
    calc.materials[:] = materials
    calc.heading("Beurteilung des Bestands")
    compare(calc, own)

    def trial(rules: RulesName) -> Trial:
        def checked(factor: float) -> Calculation:
            scratch, under = blank.trial(), replace(brief, rules=rules)
            tried = write_section(
                scratch,
                under,
                written.girder,
                lambda g: brief.beam.trial(scratch, g.si if g else 0.0, factor),
            )
            _check_all(context, scratch, under, tried, factor)
            return scratch

        return checked

    report_largest_loads(calc, brief.beam.loads, {rules: trial(rules) for rules in TITLES})


def _check_all(context: Context, calc: Calculation, brief: Brief, written: Written, imposed: float) -> None:
    checked = check_girder(calc, brief, written, imposed)
    check_splices(context, checked, drawn=False)
