"""An existing member under both rule sets: their checks side by side, and the largest imposed load."""

from collections.abc import Callable, Sequence

from calcdoc.catalog.materials import find_material
from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import Problems, located
from calcdoc.rules.interface import Member, RuleSet
from calcdoc.rules.registry import rule_set
from calcdoc.stages.context import Context
from calcdoc.stages.design.assessment.comparison import TITLES, compare
from calcdoc.stages.design.assessment.largest_load import Trial, report_largest_loads
from calcdoc.stages.design.section import Design
from calcdoc.stages.fields import RulesName
from calcdoc.stages.loads.recording import Load

Checks = Callable[[RuleSet, Member], object]
Attempt = Callable[[RuleSet, Member, float], object]
"""Runs all checks on a trial member, with the imposed loads times a factor."""

_EUROCODE_HAS = ("Kippen", "Torsion", "Zusatzmoment", "Auflagerlänge", "Seitliche Halterung")


class Assessment:
    """Make it before the statics are written. The position's own rules decide; the others compare."""

    def __init__(self, design: Design, loads: Sequence[Load]) -> None:
        context = design.context
        require_actions(context, loads)
        self._design, self._loads, self._blank = design, loads, context.calc.trial()
        self._other: RulesName = "historic" if context.rules == "eurocode" else "eurocode"
        self._rules = {context.rules: design.rules, self._other: rule_set(self._other, context.parameters)}
        with located(context.at("section", "material")):
            material = find_material(design.spec.material)
            self._materials = {name: r.material(material, design.options) for name, r in self._rules.items()}

    def write(self, member: Member, checks: Checks, attempt: Attempt) -> None:
        """Follows the checks under the position's own rules."""
        calc, other, own = member.calc, self._other, self._design.context.rules
        known_notes, known_blocks = len(calc.notes), len(calc.body)
        calc.heading(f"Zum Vergleich: {TITLES[other]}")
        calc.text(
            "Dieselben Lasten, dasselbe System; diese Nachweise zählen nicht für das Ergebnis der Position."
        )
        with calc.grouped(other, binding=False):
            checks(self._rules[other], member.made_of(self._materials[other]))
        keep_to_the_full_form(calc, known_blocks)
        if other == "historic":
            forget_gaps(calc, known_notes)
        calc.heading("Beurteilung des Bestands")
        compare(calc, own)
        trials = {name: self._trial(name, member, attempt) for name in TITLES}
        report_largest_loads(calc, self._loads, trials)

    def _trial(self, name: RulesName, member: Member, attempt: Attempt) -> Trial:
        def checked(factor: float) -> Calculation:
            scratch, rules = self._blank.trial(), self._rules[name]
            twin = Member(scratch, self._materials[name], member.section, member.count, member.options)
            attempt(rules, twin, factor)
            return scratch

        return checked


def require_actions(context: Context, loads: Sequence[Load]) -> None:
    """Under historic rules a load is permanent by default, which Eurocode must not take over unseen."""
    problems = Problems()
    at = context.at("section", "compare_rules")
    for load in loads:
        entry = load.entry
        if load.action == Action("imposed"):
            problems.add(
                "an imposed load has no category", 'To compare, give it one, like category = "A3".', at
            )
        elif entry and not (
            entry.action or entry.ref or entry.category or entry.layers or entry.buildup or entry.name
        ):
            problems.add(
                "a load has no action", 'To compare, give each load one, like action = "permanent".', at
            )
    problems.raise_any()


def keep_to_the_full_form(calc: Calculation, first: int) -> None:
    """The short form has the table of both verdicts instead. Notes stay as they are."""
    blocks = [block for block in calc.body[first:] if block.get("shown") != "short"]
    for block in blocks:
        if block["type"] != "note":
            block["shown"] = "full"
    calc.body[first:] = blocks


def forget_gaps(calc: Calculation, first: int) -> None:
    """What the old rules leave open is no gap in the position: Eurocode has checked it, or named it."""
    gaps = [
        note
        for note in calc.notes[first:]
        if note["kind"] in ("unchecked", "rule") or note["name"] in _EUROCODE_HAS
    ]
    calc.notes[:] = [note for note in calc.notes if note not in gaps]
    calc.body[:] = [block for block in calc.body if block.get("note") not in gaps]
