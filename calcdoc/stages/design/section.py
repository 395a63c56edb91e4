"""From a `[section]` table to the member that is checked, and to the report's account of the choice."""

from collections.abc import Callable

from calcdoc.catalog.materials import find_material
from calcdoc.catalog.section import Section
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problems, located
from calcdoc.chain.numbers import NOISE, format_utilisation
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.rules.interface import Member
from calcdoc.rules.registry import rule_set
from calcdoc.stages.context import Context
from calcdoc.stages.design.candidates import candidates, limits_in_words, require_suitable
from calcdoc.stages.design.choice import Choice, Search, Trial
from calcdoc.stages.design.model import SectionInput
from calcdoc.stages.figures.section import LoadPoint, designation, draw_section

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
        self.require_timber("fire")

    def require_timber(self, key: str) -> None:
        """Refuse this key of the table where it would go unanswered."""
        # The old rules are silent on fire and vibration, but would have to answer for a notch.
        is_alone = not self.spec.compare_rules or key in ("fire", "vibration")
        is_answered = self.context.rules == "eurocode" and self.material.timber and is_alone
        if getattr(self.spec, key) and not is_answered:
            raise InputError(
                f"{key} is checked for timber under Eurocode only"
                + ", without compare_rules" * (not is_alone),
                f"Remove {key}.",
                self.context.at("section", key),
            )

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
                self.choice = self._search(screen(), attempt)
                section = self.choice.best.section
            else:
                attempt(section)  # shows which of its values the checks need
        self._needed = used[section.name]
        return self.member(calc, section)

    def _search(self, bound: Callable[[Section], float], attempt: Callable[[Section], Calculation]) -> Choice:
        """A section of unknown shape escapes some checks, so it is chosen only if no other passes."""
        known = [section for section in self.candidates if section.shape != "other"]
        if 0 < len(known) < len(self.candidates):
            choice = Search(known, self.weight, bound, attempt).choose()
            if choice.best.ok:
                return choice
        return Search(self.candidates, self.weight, bound, attempt).choose()

    def open(self, *, is_column: bool = False) -> None:
        """Start the part that leads to the section. In short, a given beam's values join its loads."""
        calc, is_modern = self.context.calc, self.context.rules == "eurocode"
        with calc.detailed(is_modern and not self.choice and not is_column):
            calc.heading("Querschnitt" if is_modern else "Bemessung")

    def present(
        self,
        member: Member,
        length: float,
        properties: tuple[str, ...],
        load_point: LoadPoint | None = None,
        then: Callable[[], None] | None = None,
        tilt: Step | None = None,
    ) -> None:
        """The table of candidates with these properties, the drawing, the lists; then the checks begin.

        A column gives its `load_point`, and its section is drawn in both forms. `then` adds further parts.
        """
        calc, section, count = member.calc, member.section, member.count
        if self.choice:
            self._account(calc, self.choice, properties)
        with calc.detailed(load_point is None or (section.h == section.b and section.I_y == section.I_z)):
            calc.figure(
                draw_section(
                    section, count, timber=self.material.kind == "timber", load_point=load_point, tilt=tilt
                )
            )
        member.write_values(self._needed)
        self._publish_sizes(member)
        self._assume_shares(member, is_column=load_point is not None)
        if self.choice and section.family == "Kantholz" and section.h > _DEEPEST_SAWN * (1 + NOISE):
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
        if then:
            then()
        with calc.detailed(self.context.rules == "eurocode"):
            calc.heading("Nachweise")

    def _publish_sizes(self, member: Member) -> None:
        with member.calc.hidden():
            for name in ("b", "h") if member.section.b else ("h",):
                member.calc.publish(member.value("h" if member.section.shape == "tube" else name), name)

    def _assume_shares(self, member: Member, *, is_column: bool) -> None:
        if member.count == 1:
            return
        share = self.spec.load_share
        text = (
            f"Kein Teil erhält mehr als das {share}-fache der Last"
            if share
            else "Die Teile tragen zu gleichen Anteilen"
        )
        alone = "jedes knickt für sich" if is_column else "jedes biegt sich und kippt für sich"
        member.calc.assume("Mehrteiliger Querschnitt", f"{text}; {alone}.")

    def _account(self, calc: Calculation, choice: Choice, properties: tuple[str, ...]) -> None:
        symbols = {"A": "A", **self.rules.notation, "I_min": self.rules.notation.get("I_v", "I_min")}
        heads = ["Querschnitt", *(f"⟨{symbols.get(name, name)}⟩" for name in properties), "⟨eta⟩", "Ergebnis"]
        rows = [self._row(trial, choice.best, properties) for trial in choice.shown]
        searched = limits_in_words(self.spec)
        with calc.detailed(choice.best.ok):
            calc.table(heads, rows, f"Auswahl aus: {searched}", emphasised=[choice.shown.index(choice.best)])
        if choice.best.ok:
            with calc.brief():
                calc.text(f"der leichteste, der genügt ({searched})")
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
