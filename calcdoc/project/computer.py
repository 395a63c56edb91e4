"""Computes a project's positions one by one."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, cast

from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problem, Problems
from calcdoc.chain.formulas.scope import Scope
from calcdoc.chain.record import Link, PositionRecord
from calcdoc.chain.recording import position_record
from calcdoc.chain.step import Step
from calcdoc.positions import position_type
from calcdoc.project.files import ProjectFiles
from calcdoc.project.folder import PositionFile
from calcdoc.project.formulas import record_other_formulas, with_scope
from calcdoc.project.settings import ProjectSettings
from calcdoc.project.sound_part import sound_part
from calcdoc.project.stated import compare_stated
from calcdoc.project.toml_file import TomlFile
from calcdoc.project.validation import validate
from calcdoc.stages.context import UNAVAILABLE, Context, link_to, resolve
from calcdoc.stages.fields import PositionInput

if TYPE_CHECKING:
    from calcdoc.positions.worksheet.model import WorksheetInput


@dataclass(frozen=True)
class Computer:
    """`done` are the positions that later ones can refer to."""

    settings: ProjectSettings
    catalogue: Catalogue
    files: ProjectFiles
    units: str | None
    values: Mapping[str, Step] = field(default_factory=dict)
    done: dict[str, Context] = field(default_factory=dict)

    def group(
        self, positions: Sequence[PositionFile], tell: Callable[[PositionRecord], None] | None = None
    ) -> list[PositionRecord]:
        """Positions that refer only to one another, up to the first error. Nothing of them stays here."""
        apart, records = replace(self, done={}), []
        with suppress(InputError):
            for position in positions:
                records.append(apart.position(position))
                if tell:
                    tell(records[-1])
        return records

    def further_problems(self, position: PositionFile) -> list[Problem]:
        """Those of a position that has errors already, or refers to one that has. Nothing of it is kept."""
        problems = Problems()
        part = None if position.spec else sound_part(position.file)
        if part or position.spec:
            with problems.gather(position.file.locate(())):
                self.position(replace(position, spec=part[0], file=part[1]) if part else position)
                del self.done[position.id]
        # What is said of the loads as a whole may hold only because the faulty ones were left out.
        doubtful = None if position.spec else position.file.locate(("loads",))
        return [p for p in problems.found if p.cause != UNAVAILABLE and p.origin != doubtful]

    def position(self, position: PositionFile) -> PositionRecord:
        file = position.file
        spec = self._with_formulas(file) if position.waits else position.spec
        assert spec
        if position.worksheet:
            spec = cast("WorksheetInput", spec).using(position.worksheet)
        kind, rules = position_type(spec.type), spec.rules or self.settings.rules
        if kind.historic_only and rules != "historic":
            raise InputError(
                f"a {spec.type} has only historic rules",
                'Set rules = "historic" in this position; the report then says that Eurocode is not checked.',
                file.locate(("rules" if spec.rules else "type",)),
            )
        calc = Calculation(spec.id, spec.title, self.units or spec.units or self.settings.unit_system)
        context = Context(
            calc,
            rules,
            self.catalogue,
            self.settings.national_parameters,
            self.done,
            file.locate,
            self.files.read_image,
            buildups=self.settings.buildups,
            location=self.settings.location,
            read_bytes=self.files.read_bytes,
            values=self.values,
        )
        kind.calculate(spec, context)
        if position.waits:
            record_other_formulas(calc, spec)
        calc.name_project_values()
        links = [self._link(step) for step in calc.taken_over]
        context.takes += [link for link in links if link["position"] in self.done]
        assessed_today = any(check.group == "eurocode" for check in calc.checks)
        if self.settings.rules == "eurocode" and rules == "historic" and not assessed_today:
            calc.unchecked(
                "Nachweis nach Eurocode", "Die Position ist nur nach historischen Regeln gerechnet."
            )
        stated = compare_stated(spec.stated, context)
        self.done[spec.id] = context
        record = position_record(
            calc,
            type=spec.type,
            rules=rules,
            file=file.name,
            note=spec.note,
            stated=stated,
            takes=context.takes + [link for link in links if link not in context.takes],
        )
        record["detail"] = spec.detail or self.settings.detail or ("short" if rules == "eurocode" else "full")
        if position.worksheet:
            record["worksheet"] = position.worksheet.use
        return record

    def _with_formulas(self, file: TomlFile) -> PositionInput:
        scope = Scope(self.values, results=lambda ref: resolve(ref, self.done, None).step)
        bound = with_scope(file, scope, self.units or self.settings.unit_system)
        return validate(position_type(file.data["type"]).model, bound)

    def _link(self, taken: Step) -> Link:
        other = taken.inputs[0]
        results = self.done[other.position].calc.results if other.position in self.done else self.values
        names = [name for name, step in results.items() if step.id == other.id]
        name = other.symbol if other.symbol in names else names[0]
        return link_to(other.position, name, other, taken)
