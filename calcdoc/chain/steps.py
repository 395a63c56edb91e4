"""A position's chain of steps."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from calcdoc.chain.errors import InputError, Origin, located, quoted, suggest
from calcdoc.chain.evaluation import evaluate
from calcdoc.chain.expression import Expr, Open, Operand, as_expr
from calcdoc.chain.formulas.deciding import Deciding
from calcdoc.chain.formulas.nodes import Name, Result
from calcdoc.chain.formulas.reasons import Fact
from calcdoc.chain.numbers import without_noise
from calcdoc.chain.pint_bridge import from_pint
from calcdoc.chain.quantity import Derivation, Quantity, quantity
from calcdoc.chain.record import StepKind
from calcdoc.chain.sheet import Sheet
from calcdoc.chain.step import SYMBOL, Step, plain_symbol, steps_in
from calcdoc.chain.step_units import empirical_units, free_formula_unit, natural_unit, requested_unit
from calcdoc.chain.unit_systems import SYSTEMS, UnitSystem, system_of
from calcdoc.chain.units import Unit, parse_unit

VALUES = "Werte"
"""The id of the position that holds a project's [values]."""

_PROVISIONAL = "__"


class StepChain(Sheet):
    """`taken_over` are the ref steps that formulas brought in; `derived` the inputs written as formulas."""

    def __init__(self, id: str, title: str, units: str | None = None) -> None:
        super().__init__()
        if units is not None and units not in SYSTEMS:
            raise InputError(f"unknown unit system {quoted(units)}", suggest(units, SYSTEMS))
        self.id, self.title = id, title
        self.steps: dict[str, Step] = {}
        self.taken_over: list[Step] = []
        self.derived: set[Derivation] = set()
        self.settings: list[Step] = []  # inputs that steer the position without entering a formula
        self.own_symbols: Collection[str] | None = None  # all that it will define, where that is known
        self.is_trial = False
        self._system = SYSTEMS[units] if units else None
        self._numbered = 0
        self._suffix = ""

    def __getitem__(self, symbol: str) -> Step:
        return self.steps[plain_symbol(symbol)]

    @property
    def system(self) -> UnitSystem:
        return self._system or SYSTEMS["kg-cm"]

    def given(
        self, symbol: str, value: Any, label: str = "", *, source: str = "", unit: str | None = None
    ) -> Step:
        """An input: "4,5 m", a pure number, or a pint quantity."""
        return self._stated("given", symbol, value, label, source, unit)

    def lookup(
        self, symbol: str, value: Any, label: str = "", *, source: str, unit: str | None = None
    ) -> Step:
        """A value from a table or a rule, printed in full like a given."""
        return self._stated("lookup", symbol, value, label, source, unit)

    def step(
        self,
        symbol: str,
        formula: Operand,
        label: str = "",
        *,
        source: str = "",
        unit: str | None = None,
        empirical: Mapping[str, str] | None = None,
        origin: Origin | None = None,
        because: Sequence[Fact | str] = (),
    ) -> Step:
        """A formula. With `empirical`, each symbol enters in the unit named, and the result is in `unit`.

        `because` are the facts under which the step applies.
        """
        expression, deciding, reasons = as_expr(formula), None, None
        if because or self._is_free(expression):
            deciding = self._deciding(because, empirical or ())
            expression, reasons = deciding.expression(expression), deciding.reasons or None
            self._warn(deciding.warnings)
        inputs = self._own(steps_in(expression, *(reasons.compared if reasons else ())))
        bound = None
        if empirical is not None:
            bound = empirical_units(expression, empirical, unit, self._suffix, is_branch=bool(reasons))
        si, dimension = evaluate(expression, bound)
        if bound is not None:
            shown = parse_unit(unit or "")
            si *= shown.factor
        elif unit is not None:
            shown = requested_unit(unit, dimension, self.system)
        else:
            kept = deciding and free_formula_unit(expression, dimension, deciding.table_units, self.system)
            shown = kept or natural_unit(expression, si, dimension, self.system)
        details = {"inputs": inputs, "formula": expression, "empirical": bound, "reasons": reasons}
        return self._add("formula", symbol, si, shown, label, source, origin=origin, **details)

    def solved(
        self, symbol: str, si: float, unit: str, label: str, *, inputs: Iterable[Step], source: str = ""
    ) -> Step:
        """A solver's result in SI. `unit` ("kNm") gives its dimension; forces follow the unit system."""
        amount = self.amount(si, unit)
        evaluate(-as_expr(amount))  # refuses NaN and infinity
        return self._add(
            "solver", symbol, si, amount.unit, label, source, inputs=self._own(dict.fromkeys(inputs))
        )

    def reference(self, symbol: str, other: Step, label: str = "", *, origin: Origin | None = None) -> Step:
        """Take over a step of another calculation."""
        return self._referring(symbol, other, self._adopted(other.unit), label, origin)

    def amount(self, si: float, unit: str) -> Quantity:
        """An SI value as this calculation would print it, for labels and table cells that are no steps."""
        if role := self.system.role(unit):
            return Quantity(si, role)
        named = parse_unit(unit)
        return Quantity(si, self.system.default(named.dimension, si, [named]) if named.force else named)

    def free_symbol(self, symbol: str) -> str:
        """The symbol itself or, if it is taken, the first free one of symbol_2, symbol_3 …"""
        candidate, count = symbol, 1
        while candidate + self._suffix in self.steps or candidate in (self.own_symbols or ()):
            count += 1
            candidate = f"{symbol}_{count}"
        return candidate

    @contextmanager
    def hidden(self, hide: bool = True) -> Iterator[None]:
        """Record without writing out. Show such steps in a table if a printed formula uses them."""
        before, self._showing = self._showing, self._showing and not hide
        try:
            yield
        finally:
            self._showing = before

    @contextmanager
    def suffixed(self, suffix: str) -> Iterator[None]:
        """Append a subscript to each new symbol, so that one function can serve several members."""
        before, self._suffix = self._suffix, f"_{suffix}{self._suffix}" if suffix else self._suffix
        try:
            yield
        finally:
            self._suffix = before

    def name_project_values(self) -> None:
        """Call it last. A project value keeps its name here, unless the position has a step of that name."""
        for step in self.taken_over:
            if step.symbol.endswith(_PROVISIONAL):
                before, name = step.id, step.inputs[0].symbol
                symbol = self.free_symbol(f"{name}_Proj") if name in self.steps else name
                self.steps = {symbol if each is step else key: each for key, each in self.steps.items()}
                object.__setattr__(step, "symbol", symbol)
                next(block for block in self.body if block.get("id") == before)["id"] = step.id

    def put_in_front(self, start: int) -> None:
        """Print the steps from block `start` on before all others, with the refs that they use."""
        moved = {block.get("id") for block in self.body[start:]}
        refs = {used.id for step in self.steps.values() if step.id in moved for used in step.inputs}
        first = next(index for index, block in enumerate(self.body) if block["type"] == "step")
        self.body[first:] = sorted(self.body[first:], key=lambda block: block.get("id") not in refs | moved)
        written_out = (step for step in self.steps.values() if step.number is not None)
        in_order = sorted(written_out, key=lambda step: (step.id not in refs | moved, step.number))
        for number, step in enumerate(in_order, 1):
            object.__setattr__(step, "number", number)

    def _is_free(self, *expressions: Expr) -> bool:
        """Whether a user wrote it, or it has branches to decide."""
        return any(isinstance(leaf, Open) for expression in expressions for leaf in expression.leaves())

    def _deciding(self, because: Sequence[Fact | str] = (), empirical: Iterable[str] = ()) -> Deciding:
        deciding = Deciding(self.system, self._brought_in, set(map(plain_symbol, empirical)))
        deciding.reasons.facts += because
        return deciding

    def _warn(self, warnings: Iterable[tuple[str, str]]) -> None:
        for name, text in warnings:
            with self._shown_in(None):
                self.note(name, text, "warning")

    def _brought_in(self, step: Step) -> Step:
        """The step itself if it is one of ours, else the ref step that takes it over."""
        if self.steps.get(step.symbol) is step:
            return step
        if known := next((ref for ref in self.taken_over if ref.inputs[0].id == step.id), None):
            return known
        if step.position != VALUES:
            symbol = f"{step.symbol[:28]}_Pos" + re.sub(r"\W", "_", step.position)
        elif self.own_symbols is None or step.symbol in self.own_symbols:
            # The position may define this name later on, and must then find its own step under it.
            symbol = step.symbol + _PROVISIONAL
        else:
            symbol = step.symbol
        suffix, self._suffix = self._suffix, ""
        with self._on_the_sheet():
            self.taken_over.append(self.reference(self.free_symbol(symbol), step))
        self._suffix = suffix
        return self.taken_over[-1]

    @contextmanager
    def _on_the_sheet(self) -> Iterator[None]:
        """In both forms, also among hidden steps: a table cell would not show where its value comes from."""
        before, self._showing = self._showing, not self.is_trial
        try:
            with self._shown_in(None):
                yield
        finally:
            self._showing = before

    def _referring(self, symbol: str, other: Step, unit: Unit, label: str, origin: Origin | None) -> Step:
        source = f"Pos. {other.position}"
        return self._add(
            "ref", symbol, other.si, unit, label or other.label, source, inputs=(other,), origin=origin
        )

    def _stated(
        self, kind: StepKind, symbol: str, value: Any, label: str, source: str, unit: str | None
    ) -> Step:
        if not isinstance(value, Quantity):
            value = from_pint(value) if hasattr(value, "magnitude") else quantity(value)
        shown = (
            self._adopted(value.unit) if unit is None else requested_unit(unit, value.dimension, self.system)
        )
        if value.derivation and value.derivation.si == value.si:
            with self._on_the_sheet(), located(value.origin):
                return self._derived(symbol, value.derivation, shown, label, source, value.origin)
        if value.written is None:
            value = replace(value, written=without_noise(value.value), derivation=None)
        return self._add(kind, symbol, value.si, shown, label, source, written=value, origin=value.origin)

    def _derived(
        self, symbol: str, derivation: Derivation, unit: Unit, label: str, source: str, origin: Origin | None
    ) -> Step:
        self.derived.add(derivation)
        node, scope = derivation.formula.formula, derivation.formula.scope
        if isinstance(node, Name | Result):
            other = scope.step(node.name) if isinstance(node, Name) else scope.result(node.ref)
            if other.position != self.id:
                self.taken_over.append(self._referring(symbol, other, unit, label, origin))
                return self.taken_over[-1]
        return self.step(symbol, derivation.formula, label, source=source, unit=unit.text, origin=origin)

    def _adopted(self, unit: Unit) -> Unit:
        if self._system is None and unit.force:
            self._system = system_of(unit.force)
        return self.system.adopt(unit)

    def _add(
        self, kind: StepKind, symbol: str, si: float, unit: Unit, label: str, source: str, **details: Any
    ) -> Step:
        symbol = plain_symbol(symbol) + self._suffix
        if not SYMBOL.fullmatch(symbol):
            raise InputError(
                f"{quoted(symbol)} is not a symbol",
                "Start with a letter and go on with letters, digits and _, as in M_max.",
            )
        if symbol in self.steps:
            raise InputError(
                f"the symbol {quoted(symbol)} is defined twice", "Give the second one another name."
            )
        self._numbered += self._showing
        number = self._numbered if self._showing else None
        step = self.steps[symbol] = Step(
            self.id, symbol, kind, si, unit, label, source, number=number, **details
        )
        self._show({"type": "step", "id": step.id})
        return step

    def _own(self, steps: Iterable[Step]) -> tuple[Step, ...]:
        listed = tuple(steps)
        for step in listed:
            if self.steps.get(step.symbol) is not step:
                raise InputError(
                    f"{step.id} is not a step of position {self.id}", "Take it over with reference() first."
                )
        return listed
