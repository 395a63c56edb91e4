"""Records the entries of a `calculation` position, one after the other."""

from collections import ChainMap
from dataclasses import replace

from calcdoc.chain.errors import Origin, Problems
from calcdoc.chain.formulas.scope import Scope, UnknownSymbolError, require_known
from calcdoc.chain.step import plain_symbol
from calcdoc.positions.calculation.model import CalculationEntry, CalculationInput
from calcdoc.stages.context import Context
from calcdoc.stages.formulas.recording import formula_of, read_tables, record_entry, require_free_symbol
from calcdoc.stages.images import shown_images


def calculate(spec: CalculationInput, context: Context) -> None:
    calc, problems = context.calc, Problems()
    calc.own_symbols = {plain_symbol(entry.symbol) for entry in spec.steps if entry.symbol}
    steps = ChainMap(calc.steps, dict(context.values)) if context.values else calc.steps
    scope = replace(context.scope, steps=steps, tables=read_tables(spec.tables, context.locate))
    failed: set[str] = set()
    for index, entry in enumerate(spec.steps):
        origin = context.at("steps", index, entry.kind)
        with problems.gather(origin):
            try:
                _record(entry, context, scope, origin)
            except UnknownSymbolError as error:
                # A symbol whose own step failed is no second mistake.
                if error.symbol not in failed:
                    raise
        if entry.symbol and plain_symbol(entry.symbol) not in calc.steps:
            failed.add(plain_symbol(entry.symbol))
    problems.raise_any()


def _record(entry: CalculationEntry, context: Context, scope: Scope, origin: Origin) -> None:
    require_free_symbol(entry.symbol)
    if entry.ref is not None:
        context.take(entry.symbol or "", context.resolve(entry.ref, origin), entry.label, origin)
    elif entry.image is not None:
        whole = context.read_image(entry.image, entry.label)
        for image in shown_images(whole, entry.width, entry.turn, entry.pages):
            context.calc.image(image)
    else:
        if (formula := formula_of(entry)) is not None:
            require_known(formula, scope.steps, scope.tables)
        record_entry(context.calc, entry, scope, origin)
