"""From a `[section]` table to the member that is checked, and to the report's account of the choice."""

from collections.abc import Callable

from calcdoc.catalog.materials import find_material
from calcdoc.catalog.section import Section
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import Problems, located
from calcdoc.chain.numbers import format_utilisation
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.rules.interface import Member
from calcdoc.rules.registry import rule_set
from calcdoc.stages.context import Context
from calcdoc.stages.design.candidates import candidates, limits_in_words, require_suitable
from calcdoc.stages.design.choice import Choice, Search, Trial
from calcdoc.stages.design.model import SectionInput
from calcdoc.stages.figures.section import designation, draw_section

_UNITS = {"A": "cm2", "W_y": "cm3", "I_y": "cm4", "I_min": "cm4"}
_DEEPEST_SAWN = 0.40


class Design:
    """Resolves the names in the table at once, so that their errors come together."""

    def __init__(self, context: Context, spec: SectionInput) -> None:
        self.context, self.spec, self.options = context, spec, spec.options()
        self.choice: Choice | None = None
        self._needed: list[str] = []
        self._key = context.at("section", "choose" if spec.choose else "profile")
        problems = Problems()
        with problems.gather(context.at("section", "material")):
            self.rules = rule_set(context.rules, context.parameters)
            self.material = self.rules.material(find_material(spec.material), self.options)
        with problems.gather(self._key):
            self.candidates = candidates(spec, context.catalogue)
        problems.raise_any()
        with located(self._key):
            require_suitable(self.candidates, self.material)

    def weight(self, section: Section) -> float:
        """Per length, of all sections side by side."""
        return self.spec.count * section.weight_per_length(self.material.unit_weight.value)

    def member(self, calc: Calculation, section: Section) -> Member:
        return Member(calc, self.material, section, self.spec.count, self.options, self.rules.notation)

    def choose(
        self, screen: Callable[[], Callable[[Section], float]], check: Callable[[Member], object]
    ) -> Member:
        """The member of the position. `check` runs all checks on a candidate; `screen` gives their bound."""
        calc = self.context.calc
        used: dict[str, list[str]] = {}

        def attempt(section: Section) -> Calculation:
            candidate = self.member(calc.trial(), section)
            check(candidate)
            used[section.name] = candidate.used()
            return candidate.calc

        section = self.candidates[0]
        with located(self._key):
            if self.spec.choose:
                self.choice = Search(self.candidates, self.weight, screen(), attempt).choose()
                section = self.choice.best.section
            else:
                attempt(section)  # shows which of its values the checks need
        self._needed = used[section.name]
        return self.member(calc, section)

    def present(self, member: Member, length: float, properties: tuple[str, ...]) -> None:
        """The table of candidates with these properties, the drawing, and the entries in the lists."""
        calc, section, count = member.calc, member.section, member.count
        if self.choice:
            self._account(calc, self.choice, properties)
        calc.figure(draw_section(section, count, timber=self.material.kind == "timber"))
        member.write_values(self._needed)
        if self.choice and section.family == "Kantholz" and section.h > _DEEPEST_SAWN + 1e-9:
            calc.note("Kantholz", "Vollholz von mehr als 40 cm Höhe ist kaum zu beschaffen.", "warning")
        calc.section, calc.material = designation(section, count), self.material.name
        calc.catalogue_row(section.row())
        weight = self.weight(section) * length
        calc.list_material(
            section.name,
            self.material.name,
            count,
            length,
            weight,
            existing=self.spec.existing or self.spec.compare_rules,
        )

    def _account(self, calc: Calculation, choice: Choice, properties: tuple[str, ...]) -> None:
        symbols = {"A": "A", **self.rules.notation, "I_min": self.rules.notation.get("I_v", "I_min")}
        heads = ["Querschnitt", *(f"⟨{symbols.get(name, name)}⟩" for name in properties), "⟨eta⟩", "Ergebnis"]
        rows = [self._row(trial, choice.best, properties) for trial in choice.shown]
        searched = limits_in_words(self.spec)
        calc.table(heads, rows, f"Auswahl aus: {searched}", emphasised=[choice.shown.index(choice.best)])
        if not choice.best.ok:
            closest = designation(choice.best.section, self.spec.count)
            calc.fail(
                "Querschnittswahl",
                f"Kein Querschnitt erfüllt alle Nachweise ({searched}). Am nächsten kommt {closest} "
                f"mit der Ausnutzung {format_utilisation(choice.best.utilisation)}.",
            )

    def _row(self, trial: Trial, best: Trial, properties: tuple[str, ...]) -> list[CellValue]:
        section, count = trial.section, self.spec.count
        values = [Quantity.from_si(count * getattr(section, name), _UNITS[name]) for name in properties]
        verdict = "erfüllt" if trial.ok else f"nicht erfüllt: {', '.join(trial.failed)}"
        if trial is best and trial.ok:
            verdict = "gewählt: leichtester Querschnitt"
        return [designation(section, count), *values, utilisation_cell(trial.utilisation), verdict]
