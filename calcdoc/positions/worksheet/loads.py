"""A worksheet's loads, each kept apart by action from the position's entries to the reactions."""

from collections import Counter
from collections.abc import Mapping, Sequence

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problems, quoted, suggest
from calcdoc.chain.expression import Expr, Operand, total
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.positions.worksheet.condensing import tabulated
from calcdoc.positions.worksheet.file_model import LoadDeclaration, WorksheetFile
from calcdoc.positions.worksheet.model import WorksheetLoad
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.standards import EC1
from calcdoc.stages.context import Context
from calcdoc.stages.forces.reactions import Reaction, pass_on
from calcdoc.stages.loads.model import EXAMPLES
from calcdoc.stages.loads.parts import parts_of
from calcdoc.stages.loads.recording import record_loads
from calcdoc.stages.loads.summary import load_table

Parts = Sequence[LoadPart]
"""The permanent part comes first."""


def roles_of(context: Context, file: WorksheetFile, entries: Sequence[WorksheetLoad]) -> list[str]:
    """For each entry, the load of the worksheet that it joins."""
    problems, roles = Problems(), []
    offered = {name: load for name, load in file.loads.items() if not load.internal}
    for index, entry in enumerate(entries):
        with problems.gather(context.at("loads", index)):
            roles.append(_role(entry, offered))
    problems.raise_any()
    for name, load in offered.items():
        if name not in roles and not load.optional:
            example = f'{{ kind = "{load.kind}", as = "{name}", … }}'
            problems.add(
                f"the load {quoted(name)} is missing", f"Add {example} to loads.", context.at("loads")
            )
    problems.raise_any()
    return roles


def _role(entry: WorksheetLoad, offered: Mapping[str, LoadDeclaration]) -> str:
    if not offered:
        raise InputError("the worksheet takes no loads", "Give the force as one of its inputs.")
    if entry.role is not None and entry.role not in offered:
        raise InputError(f"the worksheet has no load {quoted(entry.role)}", suggest(entry.role, offered))
    kind = "line" if entry.kind == "area" and entry.width else entry.kind
    fitting = [name for name, load in offered.items() if load.kind == kind and entry.role in (None, name)]
    if not fitting:
        taken = ", ".join(f"{name} ({load.kind})" for name, load in offered.items())
        hints = {"area": "An area load with a width is a line load. ", "point": "spacing smears a ref. "}
        raise InputError(
            f"the worksheet takes no {kind} load here", f"{hints.get(kind, '')}It takes: {taken}."
        )
    return fitting[0]


def record_parts(
    context: Context, file: WorksheetFile, entries: Sequence[WorksheetLoad], roles: Sequence[str]
) -> dict[str, Parts]:
    calc = context.calc
    if len(set(roles)) > 1:
        entries = [
            _named(entry, file.loads[role].label or role) for entry, role in zip(entries, roles, strict=True)
        ]
    loads = record_loads(context, entries, None, lumped=True)
    load_table(calc, loads)
    role_of = {id(entry): role for entry, role in zip(entries, roles, strict=True)}
    found: dict[str, Parts] = {}
    for name, declared in file.loads.items():
        noun, own = declared.label or name, [load for load in loads if role_of[id(load.entry)] == name]
        if own:
            sums = sum(count > 1 for count in Counter(load.action for load in own).values())
            # A permanent part of nothing is no news.
            with (
                tabulated(calc, f"Summe ⟨{name}⟩", sums),
                calc.detailed(all(load.action.is_variable for load in own)),
            ):
                found[name] = parts_of(calc, own, name, noun, copies=False)
            continue
        with calc.hidden():
            nothing = calc.amount(0.0, "area_load" if declared.kind == "area" else _unit_of(declared))
            zero = calc.given(calc.free_symbol(f"{name}_0"), nothing, noun)
        found[name] = [LoadPart(PERMANENT, zero, zero)]
    return found


def name_single_loads(
    calc: Calculation, annex: Annex, file: WorksheetFile, loads: Mapping[str, Parts]
) -> None:
    """Q_k takes the place of a category's spread load, so it matters only where it is the larger force.

    The first load is the one that the worksheet is about; whether Q_k can reach it, only the author knows.
    """
    name, declared = next(iter(file.loads.items()))
    if declared.kind != "point":
        return
    for part in loads[name]:
        parameter = annex.single_load(part.action)
        if parameter and 0 < part.largest.si < annex[parameter] * (1 - NOISE):
            calc.unchecked(
                f"Einzellast Kat. {part.action.category}",
                f"⟨Q_k⟩ = {calc.amount(annex[parameter], 'kN')} ist größer als die angesetzte Nutzlast "
                f"von {part.largest} und kann maßgebend sein.",
                source=f"{EC1}, 6.3.1.2",
            )


def _unit_of(declared: LoadDeclaration) -> str:
    return quantity(EXAMPLES[declared.kind]).unit.text


def _named(entry: WorksheetLoad, noun: str) -> WorksheetLoad:
    """The table of loads has to tell a horizontal load from a vertical one."""
    own = entry.label or entry.buildup or entry.name
    return entry.model_copy(update={"label": f"{noun}, {own}" if own else noun})


def with_weight(calc: Calculation, name: str, label: str, parts: Parts, weight: Step) -> Parts:
    """The load with a further permanent share."""
    return _summed(calc, name, label, parts, {PERMANENT: (weight, weight)})


def with_load(
    calc: Calculation, name: str, label: str, parts: Parts, other: Parts, factor: Expr | None
) -> Parts:
    """The load with another one added, action by action."""
    turns = factor is not None and calc.trial().step(calc.free_symbol("x"), factor).si < 0
    added = {}
    for part in other:
        top, bottom = (part.least, part.largest) if turns else (part.largest, part.least)
        added[part.action] = (top, bottom)
    return _summed(calc, name, label, parts, added, factor)


def _summed(
    calc: Calculation,
    name: str,
    label: str,
    parts: Parts,
    added: Mapping[Action, tuple[Step, Step]],
    factor: Expr | None = None,
) -> Parts:
    """`added` holds, by action, what adds to the largest and to the least value."""
    unit = parts[0].largest.unit
    by_action = {part.action: part for part in parts}

    def end(symbol: str, text: str, before: Step | None, share: Step) -> Step:
        term = share if factor is None else share * factor
        probe = calc.trial().step(calc.free_symbol(symbol), term)
        if probe.dimension != unit.dimension:
            raise InputError(
                f"{name} is {unit.dimension.name}, and what is added is {probe.dimension.name}",
                "Check the formula or the factor.",
            )
        terms: list[Operand] = [
            each for each, si in ((before, before and before.si), (term, probe.si)) if each and si
        ]
        if len(terms) == 1 and isinstance(terms[0], Step):
            return terms[0]
        with calc.hidden(not terms):
            return calc.step(
                calc.free_symbol(symbol), total(terms or [Quantity(0.0, unit)]), text, unit=unit.text
            )

    for action, (top, bottom) in added.items():
        before = by_action.get(action)
        symbol, text = f"{name}_{action.tag}", f"{label}, {action.label if action.is_variable else 'ständig'}"
        largest = least = end(symbol, text, before.largest if before else None, top)
        if action.is_variable:
            least = end(f"{symbol}_min", f"{text}, Kleinstwert", before.least if before else None, bottom)
        by_action[action] = LoadPart(action, largest, least)
    return sorted(by_action.values(), key=lambda part: part.action.order)


def pass_on_loads(
    context: Context, file: WorksheetFile, loads: Mapping[str, Parts], left: Sequence[str]
) -> None:
    """`left` are the loads that the position brought, and that went into no reaction."""
    reactions = [Reaction(name, loads[role]) for name, role in file.passed_on.items()]
    acting = [each for each in reactions if any(part.largest.si or part.least.si for part in each.parts)]
    if not reactions:
        return
    pass_on(context, acting or reactions[:1])
    if left:
        names = ", ".join(file.loads[role].label or f"⟨{role}⟩" for role in left)
        context.calc.unchecked("Weiterleitung", f"In den Auflagerkräften nicht enthalten: {names}.")
