"""One pass through a worksheet's steps: for the sheet, or to try a candidate."""

import re
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Origin, located, quoted, suggest
from calcdoc.chain.formula_parser import read_condition, read_formula
from calcdoc.chain.formulas.nodes import Name, walk
from calcdoc.chain.formulas.reasons import Fact
from calcdoc.chain.formulas.scope import Choice, Scope, Scoped, ScopedCondition
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.chain.step import plain_symbol
from calcdoc.chain.units import FORCE, LENGTH
from calcdoc.positions.worksheet.combinations import Case, cases, governing_case
from calcdoc.positions.worksheet.condensing import condensed, tabulated
from calcdoc.positions.worksheet.entry_model import WorksheetEntry
from calcdoc.positions.worksheet.input_values import InputValue
from calcdoc.positions.worksheet.loads import Parts, with_load, with_weight
from calcdoc.positions.worksheet.properties import MATERIAL_KINDS, kind_of, property_of
from calcdoc.positions.worksheet.texts import Evaluator
from calcdoc.positions.worksheet.worksheet import Worksheet
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import combined_formula
from calcdoc.rules.eurocode.parameters import parameters
from calcdoc.stages.context import Key
from calcdoc.stages.formulas.recording import record_entry

Because = list[Fact | str]


def _in_symbols(factor: str) -> str:
    names = {node.name for node in walk(read_formula(factor)) if isinstance(node, Name)}
    text = re.sub(r"\w+", lambda word: f"⟨{word[0]}⟩" if word[0] in names else word[0], factor)
    text = text.replace("*", " · ").replace("^2", "²")
    return f"({text})" if re.search(r"[+-]", factor) else text


@dataclass
class Run:
    """`carried` holds, for each load, the loads that have been added to it."""

    calc: Calculation
    worksheet: Worksheet
    annex: Annex
    is_eurocode: bool
    choices: dict[str, Choice] = field(default_factory=dict)
    things: dict[str, Material | Section] = field(default_factory=dict)
    loads: dict[str, Parts] = field(default_factory=dict)
    carried: dict[str, frozenset[str]] = field(default_factory=dict)
    cases: dict[str, Case] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.scope = Scope(self.calc.steps, self.worksheet.tables, self.choices, self.worksheet.names)
        self.evaluator = Evaluator(self.scope, self.calc.system)

    def trial(self) -> "Run":
        own = dict(self.choices), dict(self.things), dict(self.loads), dict(self.carried)
        return Run(self.calc.trial(), self.worksheet, self.annex, self.is_eurocode, *own)

    def set_input(self, written: str, value: InputValue, remark: str = "") -> None:
        declared, name = self.worksheet.file.inputs[written], self.worksheet.file.symbol_of(written)
        if isinstance(value, Quantity):
            label = ", ".join(filter(None, (declared.label, remark)))
            self.calc.given(name, value, label, source=declared.source, unit=declared.unit)
            return
        label = declared.label or name
        self.choices[name] = Choice(label, value.value, value.text)
        if isinstance(value.thing, Material):
            kind = kind_of(value.thing)
            self.choices[f"{name}_kind"] = Choice(label, kind, MATERIAL_KINDS[kind])
        elif value.thing:
            self.choices[f"{name}_kind"] = Choice(label, value.thing.shape, value.text)
            self.calc.catalogue_row(value.thing.row())
        if value.thing:
            self.things[name] = value.thing

    def all_steps(self, *, until_failure: bool = False) -> None:
        self._steps(self.worksheet.file.steps, ("steps",), [], until_failure)

    def _steps(
        self, entries: Sequence[WorksheetEntry], key: Key, because: Because, until_failure: bool
    ) -> None:
        """The facts under which a group of steps applies print once, with the first that can show them."""
        for index, entry in enumerate(entries):
            if until_failure and not self.calc.ok:
                return
            at, facts = (*key, index, entry.kind), Because()
            origin = self.worksheet.locate(at)
            with located(origin), self._shown(entry):
                if entry.when is not None:
                    applies, facts = self.calc.decide(ScopedCondition(read_condition(entry.when), self.scope))
                    if not applies:
                        continue
                    facts = facts if entry.explain else []
                if entry.steps is not None:
                    inner = [*because, *facts]
                    with condensed(self.calc, entry.steps) if entry.condense else nullcontext():
                        self._steps(entry.steps, at, inner, until_failure)
                    because[:] = [fact for fact in because if fact in inner]
                elif (
                    entry.kind in ("value", "formula", "check", "require", "combine")
                    and entry.combine != "k_mod"
                ):
                    self._numbered(entry, origin if self.worksheet.use["file"] else None, [*because, *facts])
                    because.clear()
                else:
                    self._other(entry)

    def _shown(self, entry: WorksheetEntry) -> AbstractContextManager[None]:
        forms = {"full": self.calc.detailed, "short": self.calc.brief, "general": self.calc.general}
        return forms[entry.detail]() if entry.detail else nullcontext()

    def _numbered(self, entry: WorksheetEntry, origin: Origin | None, because: Because) -> None:
        if entry.combine is not None:
            self._combine(entry.combine, entry, origin, because)
        elif entry.value and entry.source and not because:
            value = replace(entry.value, origin=origin)
            self.calc.lookup(entry.symbol or "", value, entry.label, source=entry.source, unit=entry.unit)
        else:
            record_entry(self.calc, entry, self.scope, origin, because)

    def _other(self, entry: WorksheetEntry) -> None:
        calc, filled = self.calc, self.evaluator.filled
        if entry.heading is not None:
            calc.heading(entry.heading)
        elif entry.text is not None:
            calc.text(filled(entry.text))
        elif entry.assume is not None:
            calc.assume(entry.label, filled(entry.assume), source=entry.source)
        elif entry.warning is not None:
            calc.note(entry.label, filled(entry.warning), "warning", source=entry.source)
        elif entry.unchecked is not None:
            calc.unchecked(entry.label, filled(entry.unchecked), source=entry.source)
        elif entry.item is not None:
            self._item(entry.item, entry)
        elif entry.property is not None:
            self._property(entry.property, entry)
        elif entry.add is not None:
            self._add(entry.add, entry)
        else:
            name = filled(entry.parameter, as_name=True) if entry.parameter else self._k_mod(entry)
            self._parameter(name, entry)

    def _item(self, designation: str, entry: WorksheetEntry) -> None:
        value = self.evaluator
        if count := value.count(entry.count):
            length = value.si(entry.length, LENGTH) if entry.length else None
            weight = value.si(entry.weight, FORCE) if entry.weight else None
            texts = value.filled(designation), value.filled(entry.material)
            self.calc.list_material(*texts, count, length, weight, existing=entry.existing)

    def _property(self, path: str, entry: WorksheetEntry) -> None:
        owner, _, name = path.partition(".")
        if owner not in self.things:
            self.scope.step(owner)
        thickness = self.evaluator.si(entry.thickness, LENGTH) if entry.thickness else 0.0
        value, label, source = property_of(self.things[owner], plain_symbol(name), thickness)
        unit = entry.unit or (value.unit.text if name.startswith("rho") else None)
        self.calc.lookup(entry.symbol or "", value, entry.label or label, source=source, unit=unit)

    def _parameter(self, name: str, entry: WorksheetEntry) -> None:
        if name not in parameters():
            raise InputError(f"unknown parameter {quoted(name)}", suggest(name, parameters()))
        symbol = plain_symbol(entry.symbol or "")
        if symbol in self.calc.steps:
            raise InputError(
                f"the symbol {quoted(symbol)} is defined twice", "Give the second one another name."
            )
        # The annex looks for a symbol that is free, and this one is kept free for it.
        self.calc.own_symbols = set(self.calc.own_symbols or ()) - {symbol}
        self.annex.record(self.calc, name, symbol)

    def _add(self, added: str, entry: WorksheetEntry) -> None:
        calc, name = self.calc, entry.to or ""
        label = entry.label or self.worksheet.file.loads[name].label or name
        if added in self.loads:
            factor = Scoped(read_formula(entry.factor), self.scope) if entry.factor else None
            times = f" · {_in_symbols(entry.factor)}".replace(" · 1/", "/") if entry.factor else ""
            with tabulated(calc, f"⟨{name}⟩ + ⟨{added}⟩{times}", len(self.loads[added]) if factor else 0):
                self.loads[name] = with_load(calc, name, label, self.loads[name], self.loads[added], factor)
            self.carried[name] = (
                self.carried.get(name, frozenset()) | {added} | self.carried.get(added, set())
            )
            if added in self.choices:
                self.choices.setdefault(name, self.choices[added])
            return
        formula = read_formula(added)
        if isinstance(formula, Name):
            weight = self.scope.step(formula.name)
        else:
            weight = calc.step(calc.free_symbol(f"Delta{name}"), Scoped(formula, self.scope), "ständige Last")
        self.loads[name] = with_weight(calc, name, label, self.loads[name], weight)

    def _combine(self, role: str, entry: WorksheetEntry, origin: Origin | None, because: Because) -> None:
        sign = 1.0 if entry.take == "largest" else -1.0
        case = self._earlier_case(entry) if entry.with_ else self._governing(role, sign, entry)
        self.cases[plain_symbol(entry.symbol or "")] = case
        formula = combined_formula(case.combination, self.loads[role], dict(case.signs).get(role, sign))
        unit = entry.unit or self.loads[role][0].largest.unit.text
        self.calc.step(
            entry.symbol or "",
            formula,
            entry.label,
            source=case.source,
            unit=unit,
            origin=origin,
            because=because,
        )

    def _earlier_case(self, entry: WorksheetEntry) -> Case:
        name = plain_symbol(entry.with_ or "")
        if name not in self.cases:
            raise InputError(f"{quoted(name)} has not been combined here", "Give this step the same `when`.")
        return self.cases[name]

    def _k_mod(self, entry: WorksheetEntry) -> str:
        if name := self._earlier_case(entry).k_mod:
            return name
        raise InputError(
            f"the combination of {entry.with_} has no k_mod",
            "Give it a service_class, and use Eurocode rules.",
        )

    def _governing(self, role: str, sign: float, entry: WorksheetEntry) -> Case:
        names = {node.name for node in walk(read_formula(entry.by or role)) if isinstance(node, Name)}
        loads = {name: parts for name, parts in self.loads.items() if name in names or name == role}
        actions = {part.action for parts in self.loads.values() for part in parts}
        found = cases(
            self.annex if self.is_eurocode else None,
            sorted(actions, key=lambda action: action.order),
            entry.situation,
            self._service_class(entry.service_class),
        )

        def severity(case: Case, values: dict[str, Quantity]) -> float:
            k_mod = self.annex[case.k_mod] if case.k_mod else 1.0
            if entry.by is None:
                return sign * values[role].si / k_mod
            known = values | ({"k_mod": quantity(k_mod)} if case.k_mod else {})
            return sign * self.evaluator.knowing(known).amount(entry.by).si

        return governing_case(found, loads, severity)

    def _service_class(self, written: str | None) -> str | None:
        if written is None:
            return None
        value = self.choices[written].value if written in self.choices else str(self.evaluator.count(written))
        if value not in ("1", "2", "3"):
            raise InputError(f"{quoted(value)} is no service class", "Use 1, 2 or 3.")
        return value
