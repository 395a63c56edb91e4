"""Records the entries of a `calculation` position, one after the other."""

from dataclasses import replace

from calcdoc.chain.errors import InputError, Origin, Problems, quoted
from calcdoc.chain.formula_parser import RESERVED, UnknownSymbolError, parse_comparison, parse_formula
from calcdoc.positions.calculation.model import CalculationInput, Entry
from calcdoc.stages.context import Context


def calculate(spec: CalculationInput, context: Context) -> None:
    problems = Problems()
    failed: set[str | None] = set()
    for index, entry in enumerate(spec.steps):
        origin = context.at("steps", index, entry.kinds[0])
        with problems.gather(origin):
            try:
                _record(entry, context, origin)
            except UnknownSymbolError as error:
                # A symbol whose own step failed is no second mistake.
                if error.symbol not in failed:
                    raise
        if entry.symbol not in context.calc.steps:
            failed.add(entry.symbol)
    problems.raise_any()


def _record(entry: Entry, context: Context, origin: Origin) -> None:
    calc = context.calc
    symbol = entry.symbol or ""
    if symbol in RESERVED:
        raise InputError(f"{quoted(symbol)} is built in", "Give the step another symbol.")
    if entry.value is not None:
        calc.given(
            symbol, replace(entry.value, origin=origin), entry.label, source=entry.source, unit=entry.unit
        )
    elif entry.formula is not None:
        calc.step(
            symbol,
            parse_formula(entry.formula, calc.steps),
            entry.label,
            source=entry.source,
            unit=entry.unit,
            empirical=entry.empirical,
            origin=origin,
        )
    elif entry.ref is not None:
        context.take(symbol, context.resolve(entry.ref, origin), entry.label, origin)
    elif entry.check is not None:
        comparison = parse_comparison(entry.check, calc.steps)
        calc.check(entry.label or entry.check, comparison, source=entry.source, unit=entry.unit)
    elif entry.heading is not None:
        calc.heading(entry.heading)
    elif entry.text is not None:
        calc.markdown(entry.text)
    elif entry.image is not None:
        calc.image(context.read_image(entry.image, entry.label))
