"""Records a position's `loads` as steps, and hands them to its statics."""

import math
from collections.abc import Sequence

from calcdoc.chain.actions import alternatives
from calcdoc.chain.errors import InputError, Problems
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.stages.context import Context, Referenced
from calcdoc.stages.loads.categories import tabulated_load, warn_of_light_loads, with_partitions
from calcdoc.stages.loads.layers import layered_weight, named_area_load
from calcdoc.stages.loads.lintel import triangle_height, triangle_loads
from calcdoc.stages.loads.load import Load
from calcdoc.stages.loads.model import LoadInput
from calcdoc.stages.loads.places import Places, number_of_loads, record_places, require_on_member
from calcdoc.stages.loads.plan import Plan, load_symbols, make_plan, place_tags, without_idle_roof_loads
from calcdoc.stages.loads.refs import Share, name_what_is_left, take_part, warn_of_foreign_cases

__all__ = ["Load", "record_loads"]

_MOST_LOADS = 1000  # of one position, with each load of a row and each action of a ref
_MOST_TRAINS = 6
_MOST_CHOICES = 200
_NAMES = {"line": "Streckenlast", "area": "Streckenlast", "point": "Einzellast", "moment": "Lastmoment"}


def record_loads(
    context: Context,
    entries: Sequence[LoadInput],
    length: Expr | None,
    *,
    travelling: bool = False,
    sideways: bool = False,
    lumped: bool = False,
    upright: bool = False,
) -> list[Load]:
    """`length` is that of the whole member; None stands for one whose loads are points without `at`.

    Loads that stand anywhere or act sideways are refused, unless the caller says that it can take them.
    With `lumped` and no length, loads of every kind are plain values, and an area load without a width
    stays one per area; the caller refuses what would place them.
    On an `upright` member, point loads without a direction act along it and all others across it.
    """

    def reach(entry: LoadInput) -> Expr | None:
        return None if upright and entry.is_axial else length

    problems = Problems()
    plans = []
    for index, entry in enumerate(entries):
        with problems.gather(context.at("loads", index)):
            _require_known_to_the_type(entry, travelling, sideways)
            if not lumped:
                own = reach(entry)
                require_on_member(entry, None if own is None else si_of(own), upright=upright)
            plans.append(make_plan(context, entry, ("loads", index)))
    plans = without_idle_roof_loads(plans)
    _require_within_limits(context, plans, None if length is None else si_of(length))
    loads: list[Load] = []
    for plan, symbols, tag in zip(plans, load_symbols(context, plans), place_tags(plans), strict=True):
        with problems.gather(context.at(*plan.key)):
            first = len(context.calc.body)
            loads += _record(context, plan, symbols, tag, reach(plan.entry))
            _keep_to_the_full_form(context, first)
    problems.raise_any()
    for source in filter(None, (plan.source for plan in plans)):
        name_what_is_left(context, source, [entry.ref for entry in entries if entry.ref])
    warn_of_foreign_cases(
        context, [(p.source.position if p.source else "", a) for p in plans for a in p.actions]
    )
    if context.rules == "eurocode":
        warn_of_light_loads(context, loads)
    return loads


def _keep_to_the_full_form(context: Context, first: int) -> None:
    """The short form has one table in place of these steps and tables, but it keeps their notes."""
    for block in context.calc.body[first:]:
        if block["type"] != "note":
            block["shown"] = "full"


def _require_known_to_the_type(entry: LoadInput, travelling: bool, sideways: bool) -> None:
    if entry.travels and not travelling:
        raise InputError(
            "only a beam or a plate girder takes a load that stands anywhere",
            "Enter it once for each place, each with a case of its own.",
        )
    if entry.direction == "y" and not sideways:
        raise InputError("this position cannot check a load that acts sideways", "Remove direction.")


def _require_within_limits(context: Context, plans: Sequence[Plan], length: float | None) -> None:
    at = context.at("loads")
    count = sum(len(plan.actions) * number_of_loads(plan.entry, length) for plan in plans)
    if count > _MOST_LOADS:
        raise InputError(
            f"the position has {count} loads, with all those of its rows; the limit is {_MOST_LOADS}",
            'Smear close rows: kind = "line".',
            at,
        )
    if sum(len(plan.actions) for plan in plans if plan.entry.travels) > _MOST_TRAINS:
        raise InputError(f"more than {_MOST_TRAINS} loads stand anywhere", "Give some of them a place.", at)
    if math.prod(map(len, alternatives(a for plan in plans for a in plan.actions))) > _MOST_CHOICES:
        raise InputError(
            f"the cases can be combined in more than {_MOST_CHOICES} ways",
            "Leave out those that cannot govern.",
            at,
        )


def _record(context: Context, plan: Plan, symbols: list[str], tag: str, length: Expr | None) -> list[Load]:
    calc, entry = context.calc, plan.entry
    label = entry.label or (plan.table.label if plan.table else _NAMES[entry.kind])
    if not plan.source and plan.actions[0].is_variable:
        label += f" ({plan.actions[0].label})"
    places: Places | None = None
    if entry.triangle and length is not None:
        places = record_places(calc, entry, tag, symbols[0], length)
        peak = _written(context, plan, calc.free_symbol(symbols[0]), label, triangle_height(calc, places))
        return triangle_loads(calc, plan, peak.value, places)
    if entry.total and length is not None:
        places = record_places(calc, entry, tag, symbols[0], length)
        force = calc.given(calc.free_symbol(f"P_{symbols[0]}"), entry.total, f"{label}, insgesamt")
        shares = [
            Share(plan.actions[0], calc.step(calc.free_symbol(symbols[0]), force / places.extent, label))
        ]
    elif plan.source:
        shares = _referenced(context, plan, plan.source, symbols)
    else:
        shares = [
            _written(context, plan, calc.free_symbol(symbols[0]), label, _load_width(context, entry.width))
        ]
    kind = "line" if entry.kind == "area" else entry.kind
    if length is None:
        return [Load(kind, s.action, s.value, least=s.least, entry=entry) for s in shares]
    where = places or record_places(calc, entry, tag, shares[0].value.symbol, length)
    return [
        Load(
            kind,
            s.action,
            s.value,
            s.value_end,
            s.least,
            where.start,
            where.end,
            at,
            where.angle,
            entry,
            where.wheelbase,
        )
        for s in shares
        for at in where.points
    ]


def _written(context: Context, plan: Plan, symbol: str, label: str, width: Step | None) -> Share:
    """An entry that has a value of its own."""
    calc, entry, action = context.calc, plan.entry, plan.actions[0]
    if plan.layers:
        key = (*plan.key, "buildup" if entry.buildup else "layers")
        name = entry.label or entry.buildup or "Eigengewicht"
        return Share(
            action,
            layered_weight(
                context, symbol, name, plan.layers, width, key, per_area=entry.kind == "area" and not width
            ),
        )

    def line_load(name: str, amount: Quantity | None, text: str) -> Step:
        if entry.kind != "area":
            return calc.given(name, amount, text)
        mark = "_k" if context.rules == "eurocode" else "'"
        per_area = calc.free_symbol(f"{name[0]}{mark}{name[1:]}")
        if plan.table:
            area_load = named_area_load(calc, per_area, entry, plan.table)
        elif amount:
            area_load = calc.given(per_area, amount, text.replace("Streckenlast", "Flächenlast"))
        else:
            area_load = tabulated_load(context, per_area, entry.category or "")
        if entry.partitions:
            area_load = with_partitions(context, area_load, entry.partitions)
        return calc.step(name, area_load * width, text) if width else area_load

    if entry.value_end is None:
        return Share(action, line_load(symbol, entry.value, label))
    first = line_load(calc.free_symbol(f"{symbol}_a"), entry.value, f"{label} am Anfang")
    last = line_load(calc.free_symbol(f"{symbol}_e"), entry.value_end, f"{label} am Ende")
    return Share(action, first, value_end=last)


def _referenced(context: Context, plan: Plan, source: Referenced, symbols: list[str]) -> list[Share]:
    calc, entry = context.calc, plan.entry
    label = entry.label or f"aus Pos. {source.position}, ⟨{source.printed}⟩"
    factor = None
    if entry.factor:
        factor = calc.given(calc.free_symbol("n_L"), entry.factor, f"Faktor, {label}")
    if width := _load_width(context, entry.width):
        factor = calc.step(calc.free_symbol("e_n"), factor * width, "Belastungsbreite") if factor else width
    spacing = None
    if entry.kind == "line" and entry.spacing:
        spacing = calc.given(
            calc.free_symbol("e"), entry.spacing, f"Abstand der Träger Pos. {source.position}"
        )
    at, end = context.at(*plan.key, "ref"), plan.end_source
    shares = [
        take_part(context, f"{symbol}_a" if end else symbol, source, part, label, at, factor, spacing)
        for symbol, part in zip(symbols, plan.parts, strict=True)
    ]
    if end is None:
        return shares
    at, label = context.at(*plan.key, "ref_end"), f"am Ende, aus Pos. {end.position}, ⟨{end.name}⟩"
    return [
        Share(
            s.action,
            s.value,
            value_end=take_part(context, f"{symbol}_e", end, part, label, at, factor, spacing).value,
        )
        for s, symbol, part in zip(shares, symbols, plan.end_parts, strict=True)
    ]


def _load_width(context: Context, width: Quantity | None) -> Step | None:
    """Entries with the same width share one step."""
    if width is None:
        return None
    calc, label = context.calc, "Belastungsbreite"
    known = (s for s in calc.steps.values() if s.label == label and s.written and s.written == width)
    return next(known, None) or calc.given(calc.free_symbol("e"), width, label)
