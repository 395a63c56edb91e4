"""Imposed loads by their category in the National Annex."""

from collections import defaultdict
from collections.abc import Sequence

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.parameters import categories, parameters
from calcdoc.rules.eurocode.standards import EC1_NA
from calcdoc.stages.context import Context
from calcdoc.stages.loads.load import Load

_PARTITIONS = f"{EC1_NA}, zu 6.3.1.2(8)"
_SURCHARGES = ((3e3, "0,8 kN/m²"), (5e3, "1,2 kN/m²"))  # by the heaviest wall, in N/m
_NEEDS_NO_SURCHARGE = 5e3  # N/m²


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


def with_partitions(context: Context, imposed: Step, wall: Quantity) -> Step:
    """The imposed load per area with the surcharge for light partitions that weigh `wall` per length."""
    calc = context.calc
    surcharge = next((value for most, value in _SURCHARGES if wall.si <= most * (1 + NOISE)), None)
    if surcharge is None:
        raise InputError(
            f"partitions of {quoted(wall)} are too heavy for a surcharge, which holds up to 5 kN/m",
            "Enter each wall as a permanent load of its own.",
            wall.origin,
        )
    calc.assume(
        "Trennwände",
        f"Sie wiegen mit Putz höchstens {wall}; auf Decken ohne Querverteilung "
        "stehen sie nicht parallel zu den Balken.",
        source=_PARTITIONS,
    )
    if imposed.si >= _NEEDS_NO_SURCHARGE:
        calc.note("Trennwandzuschlag", "Er entfällt ab einer Nutzlast von 5\u00a0kN/m².", source=_PARTITIONS)
        return imposed
    extra = calc.lookup(calc.free_symbol("Delta_q_k"), surcharge, "Trennwandzuschlag", source=_PARTITIONS)
    label = "Nutzlast mit Trennwandzuschlag"
    return calc.step(calc.free_symbol(f"{imposed.symbol}_T"), imposed + extra, label, unit="area_load")


def warn_of_light_loads(context: Context, loads: Sequence[Load]) -> None:
    """Area loads on one strip add up, however they were given; the partitions' surcharge does not count."""
    annex, calc = Annex(context.parameters), context.calc
    sums: dict[tuple[str, tuple[object, ...]], float] = defaultdict(float)
    for load in loads:
        entry, category = load.entry, load.action.category
        if entry and entry.kind == "area" and category:
            strip = (load.action.case, *(s.si if s else None for s in (entry.width, entry.start, entry.end)))
            surcharge = load.per_area.inputs if load.per_area and entry.partitions else ()
            sums[category, strip] += load.value.si / (entry.width.si if entry.width else 1.0)
            sums[category, strip] -= sum(step.si for step in surcharge if step.source == _PARTITIONS)
    for (category, _), value in sums.items():
        names = annex.row_names("q_k", category)
        if names and value < annex[names[0]] * (1 - NOISE):
            stated, least = (calc.amount(load, "area_load") for load in (value, annex[names[0]]))
            text = f"Angesetzt sind {stated}; für die Kategorie {category} gelten mindestens {least}."
            calc.note(
                "Nutzlast unter dem Tabellenwert", text, "warning", source=parameters()[names[0]].source
            )
