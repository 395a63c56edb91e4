"""A step: one named, immutable value of the chain."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calcdoc.chain.actions import Action
from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.expression import Constant, Expr
from calcdoc.chain.formulas.reasons import Fact, Reasons
from calcdoc.chain.numbers import format_full, without_noise
from calcdoc.chain.pint_bridge import to_pint
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import CheckRecord, Condition, StepKind, StepRecord, Tree, Value
from calcdoc.chain.units import Dimension, Unit, parse_unit

SYMBOL = re.compile(r"[^\W\d_][\w']{0,59}")


def plain_symbol(symbol: str) -> str:
    """f_c,0,d as the standards write it is f_c_0_d, and both print alike."""
    base, mark, subscripts = symbol.partition("_")
    return base + mark + subscripts.replace(",", "_")


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Step(Expr):
    """`si` is the value in N, m, K and radians; `unit` is how it prints."""

    position: str
    symbol: str
    kind: StepKind
    si: float
    unit: Unit
    label: str = ""
    source: str = ""
    inputs: tuple["Step", ...] = ()
    number: int | None = None
    formula: Expr | None = None
    empirical: Mapping[str, Unit] | None = None
    written: Quantity | None = None
    origin: Origin | None = None
    reasons: Reasons | None = None

    @property
    def id(self) -> str:
        return f"{self.position}.{self.symbol}"

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    @property
    def value(self) -> float:
        """The value in the unit in which it prints."""
        return self.amount.value

    @property
    def quantity(self) -> Any:
        """The value as a pint quantity."""
        return to_pint(self.si, self.unit)

    @property
    def amount(self) -> Quantity:
        if self.written and self.written.unit == self.unit:
            return self.written
        if self.kind == "ref" and self.inputs[0].unit == self.unit:
            return self.inputs[0].amount
        stated = self.formula.amount if self.reasons and isinstance(self.formula, Constant) else None
        if stated and stated.unit == self.unit and self.empirical is None:
            return stated  # a table's entry or a branch's value keeps its digits
        value = without_noise(self.si / self.unit.factor)
        is_count = not self.unit.text and value == value.to_integral_value()
        return Quantity(self.si, self.unit, value if is_count else None)

    def to(self, unit: str) -> float:
        """The value in another unit."""
        target = parse_unit(unit)
        if target.dimension != self.dimension:
            raise InputError(
                f"{self.symbol} is {self.dimension.name}, but {quoted(unit)} is {target.dimension.name}",
                f"Use a unit like {quoted(self.unit.text)}.",
            )
        return self.si / target.factor

    def tree(self) -> Tree:
        return {"op": "step", "id": self.id}

    def record(self) -> StepRecord:
        value = value_record(self.amount)
        entry: StepRecord = {
            "id": self.id,
            "symbol": self.symbol,
            "kind": self.kind,
            "label": self.label,
            "source": self.source,
            "inputs": [step.id for step in self.inputs],
            "number": self.number,
            "dimension": self.dimension.recorded,
            "value": value["value"],
            "unit": value["unit"],
            "si": value["si"],
            "text": value["text"],
        }
        if self.formula is not None:
            entry["formula"] = self.formula.tree()
        if self.empirical is not None:
            units = {step_id: unit.text for step_id, unit in self.empirical.items()}
            entry["empirical"] = {"inputs": units, "unit": self.unit.text}
        if self.written and self.written.unit != self.unit:
            entry["written"] = value_record(self.written)
        if self.origin:
            entry["origin"] = {"file": self.origin.file, "line": self.origin.line, "key": self.origin.key}
        add_reasons(entry, self.reasons)
        return entry

    def __str__(self) -> str:
        return str(self.amount)

    def __repr__(self) -> str:
        return f"<Step {self.id} = {format_full(self.value)} {self.unit.text}>"


@dataclass(frozen=True, slots=True)
class LoadPart:
    """The share of one action in a reaction. `least` is `largest` itself for a load that is always there."""

    action: Action
    largest: Step
    least: Step


def value_record(amount: Quantity) -> Value:
    # Adding 0.0 turns a negative zero into zero.
    return {
        "value": amount.value + 0.0,
        "unit": amount.unit.text,
        "si": amount.si + 0.0,
        "text": amount.number,
    }


def add_reasons(entry: StepRecord | CheckRecord, reasons: Reasons | None) -> None:
    if reasons and reasons.facts:
        entry["conditions"] = [_condition_record(fact) for fact in reasons.facts]
    if reasons and reasons.lookups:
        entry["lookups"] = reasons.lookups


def _condition_record(fact: Fact | str) -> Condition:
    if isinstance(fact, str):
        return {"text": fact}
    entry: Condition = {
        "relation": fact.comparison.relation,
        "left": fact.comparison.left.tree(),
        "right": fact.comparison.right.tree(),
        "left_value": value_record(fact.sides[0]),
        "right_value": value_record(fact.sides[1]),
    }
    if fact.of_table:
        entry["table"] = True
    return entry


def steps_in(*expressions: Expr) -> tuple[Step, ...]:
    """The steps that the expressions use, each once, in order of appearance."""
    leaves = (leaf for expression in expressions for leaf in expression.leaves())
    return tuple(dict.fromkeys(leaf for leaf in leaves if isinstance(leaf, Step)))
