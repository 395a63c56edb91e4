"""Imposed loads by their category in the National Annex."""

from collections import defaultdict
from collections.abc import Sequence

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.parameters import categories, parameters
from calcdoc.stages.context import Context
from calcdoc.stages.loads.model import LoadInput


def tabulated_load(context: Context, symbol: str, category: str) -> Step:
    """q_k of an area load that gives only its category."""
    annex = Annex(context.parameters)
    names = annex.row_names("q_k", category)
    if len(names) != 1:
        rows = ", ".join(categories()[category])
        raise InputError(
            f"category {quoted(category)} alone gives no load",
            f"Add value, or use one of: {rows}." if rows else "Add value.",
        )
    return annex.record(context.calc, names[0], symbol)


def warn_of_light_loads(context: Context, loads: Sequence[tuple[LoadInput, float]]) -> None:
    """`loads` are area loads with their value per area. Those on one strip add up, as a surcharge does."""
    annex, calc = Annex(context.parameters), context.calc
    sums: dict[tuple[str, tuple[float | None, ...]], float] = defaultdict(float)
    for entry, value in loads:
        strip = tuple(size.si if size else None for size in (entry.width, entry.start, entry.end))
        if entry.category:
            sums[entry.category, strip] += value
    for (category, _), value in sums.items():
        names = annex.row_names("q_k", category)
        if names and value < annex[names[0]] * (1 - NOISE):
            stated, least = (calc.amount(load, "area_load") for load in (value, annex[names[0]]))
            text = f"Angesetzt sind {stated}; für die Kategorie {category} gelten mindestens {least}."
            calc.note(
                "Nutzlast unter dem Tabellenwert", text, "warning", source=parameters()[names[0]].source
            )
