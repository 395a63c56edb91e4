"""Records the entries that calculations and worksheets share."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Origin, Problems, quoted
from calcdoc.chain.expression import Comparison
from calcdoc.chain.formula_parser import RESERVED, read_check, read_condition, read_formula
from calcdoc.chain.formulas.nodes import Node
from calcdoc.chain.formulas.reasons import Fact
from calcdoc.chain.formulas.scope import Scope, Scoped, ScopedCondition
from calcdoc.chain.formulas.table import Table
from calcdoc.chain.step import plain_symbol
from calcdoc.stages.context import Key
from calcdoc.stages.formulas.model import Entry, TableInput


def require_free_symbol(symbol: str | None) -> None:
    if symbol in RESERVED:
        raise InputError(f"{quoted(symbol)} is built in", "Choose another symbol.")


def read_tables(written: Mapping[str, TableInput], locate: Callable[[Key], Origin]) -> dict[str, Table]:
    problems, tables = Problems(), {}
    for name, table in written.items():
        with problems.gather(locate(("tables", name))):
            tables[plain_symbol(name)] = table.table(name)
    problems.raise_any()
    return tables


def formula_of(entry: Entry) -> Node | None:
    if entry.formula is not None:
        return read_formula(entry.formula)
    if entry.check is not None:
        return read_check(entry.check)
    return None if entry.require is None else read_condition(entry.require)


def record_entry(
    calc: Calculation, entry: Entry, scope: Scope, origin: Origin | None, because: Sequence[Fact | str] = ()
) -> None:
    symbol, label, source, unit = entry.symbol or "", entry.label, entry.source, entry.unit
    if entry.formula is not None or (entry.value is not None and because):
        formula = entry.value or Scoped(read_formula(entry.formula or ""), scope)
        empirical = entry.empirical
        calc.step(
            symbol,
            formula,
            label,
            source=source,
            unit=unit,
            empirical=empirical,
            origin=origin,
            because=because,
        )
    elif entry.value is not None:
        calc.given(symbol, replace(entry.value, origin=origin), label, source=source, unit=unit)
    elif entry.check is not None:
        read = read_check(entry.check)
        comparison = Comparison(Scoped(read.left, scope), read.relation, Scoped(read.right, scope))
        with calc.serviceability() if entry.serviceability else nullcontext():
            calc.check(
                label or entry.check,
                comparison,
                source=source,
                unit=unit,
                signed=entry.signed,
                because=because,
            )
    elif entry.require is not None:
        condition = ScopedCondition(read_condition(entry.require), scope)
        calc.require(label or entry.require, condition, source=source, because=because)
    elif entry.heading is not None:
        calc.heading(entry.heading)
    elif entry.text is not None:
        calc.markdown(entry.text)
