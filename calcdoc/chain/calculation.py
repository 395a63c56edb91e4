"""The Calculation: a position's chain of steps and checks."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from calcdoc.chain.checks import Check, judge
from calcdoc.chain.errors import InputError, Origin, quoted, suggest
from calcdoc.chain.evaluation import common_dimension, evaluate
from calcdoc.chain.expression import Comparison, Operand, as_expr, operands_of
from calcdoc.chain.numbers import without_noise
from calcdoc.chain.pint_bridge import from_pint
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.chain.record import Block, StepKind
from calcdoc.chain.sheet import Sheet
from calcdoc.chain.step import LoadPart, Step, steps_in
from calcdoc.chain.step_units import check_sides, empirical_units, natural_unit, requested_unit
from calcdoc.chain.unit_systems import SYSTEMS, UnitSystem, system_of
from calcdoc.chain.units import Unit, parse_unit

SYMBOL = re.compile(r"[^\W\d_][\w']{0,59}")


class Calculation(Sheet):
    """Records givens, formulas and checks. Without `units`, the first force that is given sets the system.

    Where a method takes `unit`, that is a unit ("cm") or one of the roles "stress", "area_load" and
    "shear_flow", which follow the unit system.
    """

    def __init__(self, id: str, title: str, units: str | None = None) -> None:
        super().__init__()
        if units is not None and units not in SYSTEMS:
            raise InputError(f"unknown unit system {quoted(units)}", suggest(units, SYSTEMS))
        self.id, self.title = id, title
        self.steps: dict[str, Step] = {}
        self.checks: list[Check] = []
        self.controls: list[Check] = []
        self.published: dict[str, Step] = {}
        self.load_parts: dict[str, tuple[LoadPart, ...]] = {}
        self.is_trial = False
        self._system = SYSTEMS[units] if units else None
        self._numbered = 0
        self._suffix = ""
        self._group, self._binding = "", True
        self._serviceability = False

    def __getitem__(self, symbol: str) -> Step:
        return self.steps[symbol]

    @property
    def system(self) -> UnitSystem:
        return self._system or SYSTEMS["kg-cm"]

    @property
    def results(self) -> Mapping[str, Step]:
        """What other positions can take: the published steps or, if none was published, all."""
        return self.published or self.steps

    @property
    def ok(self) -> bool:
        return all(check.ok for check in (*self.checks, *self.controls) if check.binding)

    @property
    def utilisation(self) -> float | None:
        return max(
            (c.utilisation for c in self.checks if c.binding and c.utilisation is not None), default=None
        )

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
    ) -> Step:
        """A formula. With `empirical`, each symbol enters in the unit named, and the result is in `unit`."""
        expression = as_expr(formula)
        inputs = self._own(steps_in(expression))
        bound = None if empirical is None else empirical_units(inputs, empirical, unit, self._suffix)
        si, dimension = evaluate(expression, bound)
        if bound is not None:
            shown = parse_unit(unit or "")
            si *= shown.factor
        elif unit is not None:
            shown = requested_unit(unit, dimension, self.system)
        else:
            shown = natural_unit(expression, si, dimension, self.system)
        details = {"inputs": inputs, "formula": expression, "empirical": bound, "origin": origin}
        return self._add("formula", symbol, si, shown, label, source, **details)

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
        unit = self._adopted(other.unit)
        source = f"Pos. {other.position}"
        return self._add(
            "ref", symbol, other.si, unit, label or other.label, source, inputs=(other,), origin=origin
        )

    def amount(self, si: float, unit: str) -> Quantity:
        """An SI value as this calculation would print it, for labels and table cells that are no steps."""
        if role := self.system.role(unit):
            return Quantity(si, role)
        named = parse_unit(unit)
        return Quantity(si, self.system.default(named.dimension, si, [named]) if named.force else named)

    def check(self, name: str, comparison: Comparison, *, source: str = "", unit: str | None = None) -> Check:
        """A check like `sigma <= k`. Its utilisation is demand over limit."""
        if not isinstance(comparison, Comparison):
            raise TypeError("check() takes a comparison of steps, such as sigma <= k")
        sides = self._sides(comparison, unit)
        ok, utilisation = judge(sides[0].si, comparison.relation, sides[1].si)
        return self._add_check("check", name, ok, utilisation, source, comparison=comparison, sides=sides)

    def control(
        self, name: str, left: Operand, right: Operand, *, source: str = "", tolerance: float = 1e-6
    ) -> Check:
        """A control like ΣV = 0: the sides agree within `tolerance` of their largest term, or it fails."""
        comparison = Comparison(as_expr(left), "=", as_expr(right))
        sides = self._sides(comparison, None)
        terms = [term for side in (comparison.left, comparison.right) for term in operands_of("add", side)]
        allowed = tolerance * max(abs(evaluate(term)[0]) for term in terms)
        ok = abs(sides[0].si - sides[1].si) <= allowed
        return self._add_check(
            "control", name, ok, None, source, comparison=comparison, sides=sides, tolerance=allowed
        )

    def fail(self, name: str, reason: str, *, source: str = "", inputs: Iterable[Step] = ()) -> Check:
        """Fail the position where there is nothing to compare, as when a design finds nothing."""
        return self._add_check("check", name, False, None, source, reason=reason, causes=self._own(inputs))

    def publish(self, step: Step, name: str | None = None, parts: Sequence[LoadPart] = ()) -> Step:
        """Make a step a result. A reaction brings its `parts`, so that a `ref` keeps the actions apart."""
        self._own([step, *(end for part in parts for end in (part.largest, part.least))])
        self.published[name or step.symbol] = step
        if parts:
            self.load_parts[name or step.symbol] = tuple(parts)
        return step

    def free_symbol(self, symbol: str) -> str:
        """The symbol itself or, if it is taken, the first free one of symbol_2, symbol_3 …"""
        candidate, count = symbol, 1
        while candidate + self._suffix in self.steps:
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

    @contextmanager
    def grouped(self, group: str, *, binding: bool = True) -> Iterator[None]:
        """Mark the checks inside; those that are not `binding` count for no verdict."""
        before = self._group, self._binding
        self._group, self._binding = group, binding
        try:
            yield
        finally:
            self._group, self._binding = before

    @contextmanager
    def serviceability(self) -> Iterator[None]:
        """The checks inside concern use, not strength; the sheet states the two utilisations apart."""
        before, self._serviceability = self._serviceability, True
        try:
            yield
        finally:
            self._serviceability = before

    def trial(self) -> "Calculation":
        """A scratch copy with the steps so far and no checks, to try a candidate in. It prints nothing."""
        scratch = Calculation(self.id, self.title, self.system.name)
        scratch.steps, scratch._suffix = dict(self.steps), self._suffix
        scratch._showing, scratch.is_trial = False, True
        return scratch

    def _stated(
        self, kind: StepKind, symbol: str, value: Any, label: str, source: str, unit: str | None
    ) -> Step:
        if not isinstance(value, Quantity):
            value = from_pint(value) if hasattr(value, "magnitude") else quantity(value)
        if value.written is None:
            value = replace(value, written=without_noise(value.value))
        shown = (
            self._adopted(value.unit) if unit is None else requested_unit(unit, value.dimension, self.system)
        )
        return self._add(kind, symbol, value.si, shown, label, source, written=value, origin=value.origin)

    def _adopted(self, unit: Unit) -> Unit:
        if self._system is None and unit.force:
            self._system = system_of(unit.force)
        return self.system.adopt(unit)

    def _add(
        self, kind: StepKind, symbol: str, si: float, unit: Unit, label: str, source: str, **details: Any
    ) -> Step:
        symbol += self._suffix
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

    def _add_check(
        self, kind: str, name: str, ok: bool, utilisation: float | None, source: str, **details: Any
    ) -> Check:
        register = self.checks if kind == "check" else self.controls
        twins = sum(other.name == name for other in register)
        identifier = f"{self.id}.{kind}:{name}" + (f"#{twins + 1}" if twins else "")
        details["serviceability"] = self._serviceability
        check = Check(identifier, name, ok, utilisation, source, self._group, self._binding, **details)
        register.append(check)
        if self._showing or (kind == "control" and not ok):
            block: Block = {"type": "check" if kind == "check" else "control", "id": identifier}
            self.body.append(self._marked(block) if ok else block)
        return check

    def _sides(self, comparison: Comparison, unit: str | None) -> tuple[Quantity, Quantity]:
        expressions = comparison.left, comparison.right
        self._own(steps_in(*expressions))
        measured = [evaluate(expression) for expression in expressions]
        dimension = common_dimension(expressions, measured, "compare")
        return check_sides(expressions, (measured[0][0], measured[1][0]), dimension, unit, self.system)

    def _own(self, steps: Iterable[Step]) -> tuple[Step, ...]:
        listed = tuple(steps)
        for step in listed:
            if self.steps.get(step.symbol) is not step:
                raise InputError(
                    f"{step.id} is not a step of position {self.id}", "Take it over with reference() first."
                )
        return listed
