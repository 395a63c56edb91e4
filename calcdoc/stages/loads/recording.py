"""Records a position's `loads` as steps, and hands them to its statics."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from calcdoc.catalog.loads import TableLoad, find_load
from calcdoc.chain.actions import Action, ActionKind
from calcdoc.chain.errors import InputError, Problems, located
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.rules.eurocode.annex import require_category
from calcdoc.stages.context import Context, Key, Referenced
from calcdoc.stages.loads.categories import tabulated_load, warn_of_light_loads
from calcdoc.stages.loads.layers import layered_weight, named_area_load
from calcdoc.stages.loads.model import LoadInput
from calcdoc.stages.loads.places import Places, record_places, require_on_member
from calcdoc.stages.loads.refs import (
    Share,
    brought_parts,
    require_fitting,
    take_part,
    warn_of_lumped_actions,
)

_NAMES = {"line": "Streckenlast", "area": "Streckenlast", "point": "Einzellast", "moment": "Lastmoment"}


@dataclass(frozen=True)
class Load:
    """One action's load. Positive is downward, or clockwise.

    A line load runs from `start` to `end` (None: the tip) and from `value` to `value_end` (None: uniform).
    A variable load lies anywhere from `least` (None: absent) to `value`. `angle` is measured from the
    member's axis (None: 90°). The loads of a row share their `value`. `entry` is what the user wrote.
    """

    kind: Literal["line", "point", "moment"]
    action: Action
    value: Step
    value_end: Step | None = None
    least: Step | None = None
    start: Step | None = None
    end: Step | None = None
    at: Step | None = None
    angle: Step | None = None
    entry: LoadInput | None = None

    @property
    def per_area(self) -> Step | None:
        """What was stated or looked up for an area load, before it was multiplied by the load width."""
        entry = self.entry
        is_stated = entry is not None and entry.kind == "area" and not (entry.layers or entry.ref)
        return self.value.inputs[0] if is_stated else None


@dataclass(frozen=True)
class _Plan:
    """An entry after its look-ups, before anything is recorded."""

    entry: LoadInput
    key: Key
    actions: list[Action]
    table: TableLoad | None = None
    source: Referenced | None = None
    parts: Sequence[LoadPart] = ()


def record_loads(context: Context, entries: Sequence[LoadInput], length: Expr | None) -> list[Load]:
    """`length` is that of the whole member; None stands for a column, whose loads are points without `at`."""
    problems = Problems()
    plans = []
    for index, entry in enumerate(entries):
        with problems.gather(context.at("loads", index)):
            require_on_member(entry, None if length is None else si_of(length))
            plans.append(_plan(context, entry, ("loads", index)))
    loads: list[Load] = []
    for plan, symbols, tag in zip(plans, _symbols(context, plans), _place_tags(plans), strict=True):
        with problems.gather(context.at(*plan.key)):
            loads += _record(context, plan, symbols, tag, length)
    problems.raise_any()
    if context.rules == "eurocode":
        warn_of_light_loads(context, [(q.entry, q.per_area.si) for q in loads if q.entry and q.per_area])
    return loads


def _plan(context: Context, entry: LoadInput, key: Key) -> _Plan:
    table, source = None, None
    if entry.category is not None:
        with located(context.at(*key, "category")):
            require_category(entry.category)
    if entry.name is not None:
        with located(context.at(*key, "name")):
            table = find_load(entry.name, "floor", "imposed", "goods")
    if entry.ref is not None:
        at = context.at(*key, "ref")
        source = context.resolve(entry.ref, at)
        require_fitting(entry, source, at)
    if source and source.parts:
        parts = brought_parts(context, entry, source, context.at(*key, "ref"))
        actions = [part.action for part in parts]
    else:
        actions = [Action(_action_kind(context, entry, table), entry.category)]
        parts = [LoadPart(actions[0], source.step, source.step)] if source else []
        if source and not (entry.action or entry.category):
            warn_of_lumped_actions(context, source)
    if context.rules == "eurocode" and Action("imposed") in actions:
        raise InputError(
            "the imposed load has no category", 'Under Eurocode it needs one, like category = "A2".'
        )
    return _Plan(entry, key, actions, table, source, parts)


def _action_kind(context: Context, entry: LoadInput, table: TableLoad | None) -> ActionKind:
    if entry.action:
        return entry.action
    if context.rules == "eurocode":
        raise InputError(
            "the load has no action", 'Under Eurocode add action = "permanent", "imposed", "snow" or "wind".'
        )
    return "imposed" if entry.category or (table and table.table != "floor") else "permanent"


def _symbols(context: Context, plans: Sequence[_Plan]) -> list[list[str]]:
    """A letter for each action of each entry, numbered only where the letter occurs more than once."""

    def letter(plan: _Plan, action: Action) -> str:
        if plan.entry.kind == "moment":
            return "M_L"
        if plan.entry.kind == "point":
            return "P"
        return "p" if action.kind == "imposed" and context.rules == "historic" else action.letter

    letters = [[letter(plan, action) for action in plan.actions] for plan in plans]
    uses = Counter(each for row in letters for each in set(row))
    seen: Counter[str] = Counter()
    symbols = []
    for plan, row in zip(plans, letters, strict=True):
        seen.update(set(row))
        names = [each if uses[each] == 1 else f"{each}_{seen[each]}" for each in row]
        tagged = [f"{name}_{action.tag}" for name, action in zip(names, plan.actions, strict=True)]
        symbols.append(
            [name if names.count(name) == 1 else own for name, own in zip(names, tagged, strict=True)]
        )
    return symbols


def _place_tags(plans: Sequence[_Plan]) -> list[str]:
    """Subscripts for places: a point load's follow its own number, the others' come after these."""
    placed = [i for i, p in enumerate(plans) if p.entry.at or p.entry.start or p.entry.end]
    placed.sort(key=lambda index: plans[index].entry.kind != "point")
    return [f"_{placed.index(i) + 1}" if i in placed and len(placed) > 1 else "" for i in range(len(plans))]


def _record(context: Context, plan: _Plan, symbols: list[str], tag: str, length: Expr | None) -> list[Load]:
    calc, entry = context.calc, plan.entry
    label = entry.label or (plan.table.label if plan.table else _NAMES[entry.kind])
    if not plan.source and plan.actions[0].is_variable:
        label += f" ({plan.actions[0].label})"
    places: Places | None = None
    value_end = None
    if entry.total and length is not None:
        places = record_places(calc, entry, tag, symbols[0], length)
        force = calc.given(calc.free_symbol(f"P_{symbols[0]}"), entry.total, f"{label}, insgesamt")
        shares = [
            Share(plan.actions[0], calc.step(calc.free_symbol(symbols[0]), force / places.extent, label))
        ]
    elif plan.source:
        shares = _referenced(context, plan, plan.source, symbols)
    else:
        value, value_end = _written(context, plan, calc.free_symbol(symbols[0]), label)
        shares = [Share(plan.actions[0], value)]
    if length is None:
        return [Load("point", s.action, s.value, least=s.least, entry=entry) for s in shares]
    places = places or record_places(calc, entry, tag, shares[0].value.symbol, length)
    kind = "line" if entry.kind == "area" else entry.kind
    return [
        Load(kind, s.action, s.value, value_end, s.least, places.start, places.end, at, places.angle, entry)
        for s in shares
        for at in places.points
    ]


def _written(context: Context, plan: _Plan, symbol: str, label: str) -> tuple[Step, Step | None]:
    """The value of an entry that has one of its own, and its value at the end if that differs."""
    calc, entry = context.calc, plan.entry
    width = _load_width(context, entry.width)
    if entry.layers:
        return layered_weight(
            context, symbol, entry.label or "Eigengewicht", entry.layers, width, plan.key
        ), None

    def line_load(name: str, amount: Quantity | None, text: str) -> Step:
        if width is None:
            return calc.given(name, amount, text)
        per_area = calc.free_symbol(f"{name[0]}'{name[1:]}")
        if plan.table:
            area_load = named_area_load(calc, per_area, entry, plan.table)
        elif amount:
            area_load = calc.given(per_area, amount, text.replace("Streckenlast", "Flächenlast"))
        else:
            area_load = tabulated_load(context, per_area, entry.category or "")
        return calc.step(name, area_load * width, text)

    if entry.value_end is None:
        return line_load(symbol, entry.value, label), None
    first = line_load(calc.free_symbol(f"{symbol}_a"), entry.value, f"{label} am Anfang")
    return first, line_load(calc.free_symbol(f"{symbol}_e"), entry.value_end, f"{label} am Ende")


def _referenced(context: Context, plan: _Plan, source: Referenced, symbols: list[str]) -> list[Share]:
    calc, entry = context.calc, plan.entry
    label = entry.label or f"aus Pos. {source.position}, ⟨{source.name}⟩"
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
    at = context.at(*plan.key, "ref")
    return [
        take_part(context, symbol, source, part, label, at, factor, spacing)
        for symbol, part in zip(symbols, plan.parts, strict=True)
    ]


def _load_width(context: Context, width: Quantity | None) -> Step | None:
    """Entries with the same width share one step."""
    if width is None:
        return None
    calc, label = context.calc, "Belastungsbreite"
    known = (step for step in calc.steps.values() if step.label == label and step.written == width)
    return next(known, None) or calc.given(calc.free_symbol("e"), width, label)
