"""An entry of `loads` after its look-ups, before anything is recorded: its actions and its symbols."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcdoc.catalog.loads import TableLoad, find_load
from calcdoc.chain.actions import Action, ActionKind
from calcdoc.chain.errors import InputError, located, quoted, suggest
from calcdoc.chain.step import LoadPart
from calcdoc.rules.eurocode.annex import require_category
from calcdoc.stages.context import Context, Key, Referenced
from calcdoc.stages.loads.model import Layer, LoadInput
from calcdoc.stages.loads.refs import (
    brought_parts,
    parts_at_the_end,
    require_fitting,
    resolve_load,
    warn_of_lumped_actions,
)


@dataclass(frozen=True)
class Plan:
    """`parts` are what `source` brings, one for each action; `end_parts` the same from `ref_end`."""

    entry: LoadInput
    key: Key
    actions: list[Action]
    table: TableLoad | None = None
    layers: Sequence[Layer] = ()
    source: Referenced | None = None
    parts: Sequence[LoadPart] = ()
    end_source: Referenced | None = None
    end_parts: Sequence[LoadPart] = ()


def make_plan(context: Context, entry: LoadInput, key: Key) -> Plan:
    table, source = None, None
    if entry.category is not None:
        with located(context.at(*key, "category")):
            require_category(entry.category)
    if entry.name is not None:
        with located(context.at(*key, "name")):
            table = find_load(entry.name, "floor", "imposed", "goods")
    if entry.ref is not None:
        source = _source(context, entry, entry.ref, (*key, "ref"))
    if source and source.parts:
        parts = brought_parts(context, entry, source, context.at(*key, "ref"))
        actions = [part.action for part in parts]
    else:
        actions = [Action(_action_kind(context, entry, table), entry.category, entry.case)]
        parts = [LoadPart(actions[0], source.step, source.step)] if source else []
        if source and not (entry.action or entry.category):
            warn_of_lumped_actions(context, source)
    _require_sound_actions(context, entry, actions)
    plan = Plan(entry, key, actions, table, _layers(context, entry, key), source, parts)
    if source and entry.ref_end:
        end = _source(context, entry, entry.ref_end, (*key, "ref_end"))
        with located(context.at(*key, "ref_end")):
            return replace(plan, end_source=end, end_parts=parts_at_the_end(source, parts, end))
    return plan


def _source(context: Context, entry: LoadInput, ref: str, key: Key) -> Referenced:
    source = resolve_load(context, ref, context.at(*key))
    require_fitting(entry, source, context.at(*key))
    return source


def _layers(context: Context, entry: LoadInput, key: Key) -> Sequence[Layer]:
    if entry.buildup is None:
        return entry.layers or ()
    if entry.buildup not in context.buildups:
        remedy = f"Add [buildups.{entry.buildup}] with its layers to project.toml."
        raise InputError(
            f"there is no buildup {quoted(entry.buildup)}",
            suggest(entry.buildup, context.buildups) if context.buildups else remedy,
            context.at(*key, "buildup"),
        )
    return context.buildups[entry.buildup].layers


def _action_kind(context: Context, entry: LoadInput, table: TableLoad | None) -> ActionKind:
    if entry.action:
        return entry.action
    if entry.buildup:
        return "permanent"
    if context.rules == "eurocode":
        raise InputError(
            "the load has no action", 'Under Eurocode add action = "permanent", "imposed", "snow" or "wind".'
        )
    is_imposed = entry.category or entry.travels or (table and table.table != "floor")
    return "imposed" if is_imposed else "permanent"


def _require_sound_actions(context: Context, entry: LoadInput, actions: Sequence[Action]) -> None:
    if context.rules == "eurocode" and any(a.kind == "imposed" and not a.category for a in actions):
        raise InputError(
            "the imposed load has no category", 'Under Eurocode it needs one, like category = "A2".'
        )
    if entry.case and not any(action.is_variable for action in actions):
        raise InputError(
            "a permanent load is always there, so it has no case",
            'Remove case, or set action = "imposed", "snow" or "wind".',
        )
    if context.rules == "historic" and any(action.is_accidental for action in actions):
        raise InputError("historic rules know no accidental action", 'Use action = "snow".')


def without_idle_roof_loads(plans: Sequence[Plan]) -> list[Plan]:
    """A roof's single load is for the roof's own members; it ends at the first that carries a floor too."""
    if not any(a.kind == "imposed" and a.category != "H" for plan in plans for a in plan.actions):
        return list(plans)

    def trimmed(plan: Plan) -> Plan:
        parts = [p for p in plan.parts if p.action.category != "H" or p.largest.si or p.least.si]
        return (
            replace(plan, actions=[p.action for p in parts], parts=parts)
            if parts and not plan.end_source
            else plan
        )

    return [trimmed(plan) for plan in plans]


def load_symbols(context: Context, plans: Sequence[Plan]) -> list[list[str]]:
    """A letter for each action of each entry, numbered only where the letter occurs more than once."""

    def letter(plan: Plan, action: Action) -> str:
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
        symbols.append(
            [
                name if names.count(name) == 1 else _tagged(name, action)
                for name, action in zip(names, plan.actions, strict=True)
            ]
        )
    return symbols


def _tagged(name: str, action: Action) -> str:
    repeats_letter = name[0] == action.letter and action.kind != "imposed"
    subscript = action.tag[1:].removeprefix("_") if repeats_letter else action.tag
    return f"{name}_{subscript}" if subscript else name


def place_tags(plans: Sequence[Plan]) -> list[str]:
    """Subscripts for places: a point load's follow its own number, the others' come after these."""
    placed = [i for i, p in enumerate(plans) if p.entry.at or p.entry.start or p.entry.end]
    placed.sort(key=lambda index: plans[index].entry.kind != "point")
    return [f"_{placed.index(i) + 1}" if i in placed and len(placed) > 1 else "" for i in range(len(plans))]
