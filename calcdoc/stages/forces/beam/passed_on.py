"""The reactions for other positions: by action, each with its largest and its least value."""

from collections.abc import Callable, Sequence
from functools import partial

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.step import LoadPart, Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.forces.beam.model import (
    FORCE_UNIT,
    MOMENT_UNIT,
    Model,
    listed,
    reaction_symbol,
    same,
)
from calcdoc.statics.beam import Combination, Range, Side

_COLUMNS = 7  # supports side by side in one table


def pass_on(model: Model, largest: Sequence[Step]) -> None:
    calc, supports = model.calc, model.system.supports
    calc.heading("Lastweiterleitung")
    with calc.hidden():
        parts = [_parts(model, index, step) for index, step in enumerate(largest)]
        least = [_least(model, index, step, parts[index]) for index, step in enumerate(largest)]
    for support, top, bottom, of_support in zip(supports, largest, least, parts, strict=True):
        calc.publish(top, support.name, of_support)
        calc.publish(bottom, f"{support.name}_min")
    shares = _clamps_and_thrust(model)
    if model.analysis.actions == (PERMANENT,) and len(supports) <= _COLUMNS:
        names = [*(support.name for support in supports), *shares]
        values = (f"⟨{name}⟩ = {calc.published[name]}" for name in names)
        calc.text(f"Ständige Last, ohne Sicherheitsbeiwerte: {'; '.join(values)}.")
    else:
        _tables(model, _rows(parts, largest, least))
    if shares and len(model.analysis.actions) > 1:
        heads = ["Einwirkung", *(f"⟨{name}⟩" for name in shares)]
        rows = [[name, *cells] for name, cells in _action_rows(list(shares.values()))]
        calc.table(heads, rows, "Weitere Auflagergrößen ohne Sicherheitsbeiwerte")
    _remarks(model, least)


def _clamps_and_thrust(model: Model) -> dict[str, list[LoadPart]]:
    """The moments at clamped tips and H, so that a `ref` to them keeps the actions apart too."""
    calc, system = model.calc, model.system
    shares: dict[str, list[LoadPart]] = {}
    for support in system.supports:
        name, at_tip = f"M_{support.name}", support.x in (0, system.length)
        if support.fixed and at_tip and name in calc.published:
            shares[name] = _by_action(model, name, MOMENT_UNIT, partial(_clamp_moment, model, support.x))
    if calc.published["H"].si:
        shares["H"] = _by_action(model, "H", FORCE_UNIT, model.analysis.horizontal)
    return shares


def _clamp_moment(model: Model, x: float, loads: Combination) -> Range:
    moments = model.analysis.moment(loads)
    side: Side = "left" if x else "right"
    ends = (moments.lower(x, side), moments.upper(x, side))
    return Range(*(0.0 if same(end, 0.0, abs(moments.peak().value)) else end for end in ends))


def _by_action(model: Model, name: str, unit: str, effect: Callable[[Combination], Range]) -> list[LoadPart]:
    calc, actions = model.calc, model.analysis.actions
    whole = calc.published[name]
    parts = [LoadPart(PERMANENT, whole, whole)]
    if actions != (PERMANENT,):
        with calc.hidden():
            parts = [_part(model, name, f"⟨{name}⟩", unit, action, effect) for action in actions]
    calc.publish(whole, name, parts)
    return parts


def _tables(model: Model, rows: list[tuple[str, Sequence[CellValue]]]) -> None:
    supports = model.system.supports
    for first in range(0, len(supports), _COLUMNS):
        chunk = slice(first, first + _COLUMNS)
        heads = ["Einwirkung", *(f"⟨{support.name}⟩" for support in supports[chunk])]
        title = "Auflagerkräfte ohne Sicherheitsbeiwerte" if first == 0 else ""
        model.calc.table(heads, [[name, *cells[chunk]] for name, cells in rows], title)


def _parts(model: Model, index: int, whole: Step) -> list[LoadPart]:
    if model.analysis.actions == (PERMANENT,):
        return [LoadPart(PERMANENT, whole, whole)]
    name, reaction = model.system.supports[index].name, partial(model.analysis.reaction, support=index)
    parts = [
        _part(model, name, f"Auflager ⟨{name}⟩", FORCE_UNIT, action, reaction)
        for action in model.analysis.actions
    ]
    model.calc.control(f"Anteile von ⟨{name}⟩", _added([part.largest for part in parts]), whole)
    return parts


def _part(
    model: Model, name: str, title: str, unit: str, action: Action, effect: Callable[[Combination], Range]
) -> LoadPart:
    symbol, label = f"{name}_{action.tag}", f"{title}, {action.label}"
    least, largest = effect(Combination.characteristic([action]))
    top = model.solved(symbol, largest, unit, label)
    if not action.is_variable:
        return LoadPart(action, top, top)
    return LoadPart(action, top, model.solved(f"{symbol}_min", least, unit, f"{label}, Kleinstwert"))


def _least(model: Model, index: int, whole: Step, parts: list[LoadPart]) -> Step:
    support = model.system.supports[index]
    symbol = model.calc.free_symbol(f"{reaction_symbol(support)}_min")
    step = model.calc.step(
        symbol, _added([part.least for part in parts]), f"Kleinste Auflagerkraft ⟨{support.name}⟩"
    )
    expected = model.analysis.reaction(model.analysis.characteristic, index).least
    return model.guard(step, expected, max(abs(whole.si), abs(expected)))


def _added(steps: list[Step]) -> Expr:
    return total([step for step in steps if step.si] or steps[:1])


def _rows(
    parts: list[list[LoadPart]], largest: Sequence[Step], least: list[Step]
) -> list[tuple[str, Sequence[CellValue]]]:
    totals = [("zusammen, Größtwert", largest), ("zusammen, Kleinstwert", least)]
    return [*_action_rows(parts), *(totals if len(parts[0]) > 1 else ())]


def _action_rows(parts: list[list[LoadPart]]) -> list[tuple[str, Sequence[CellValue]]]:
    rows: list[tuple[str, Sequence[CellValue]]] = []
    for shares in zip(*parts, strict=True):
        action = shares[0].action
        if action.is_variable and any(share.least.si for share in shares):
            rows.append((f"{action.label}, Größtwert", [share.largest for share in shares]))
            rows.append((f"{action.label}, Kleinstwert", [share.least for share in shares]))
        else:
            rows.append((action.label, [share.largest for share in shares]))
    return rows


def _remarks(model: Model, least: list[Step]) -> None:
    calc, supports = model.calc, model.system.supports
    lifting = [f"⟨{s.name}⟩ ({step})" for s, step in zip(supports, least, strict=True) if step.si < -1e-6]
    if lifting:
        where = f"{'dem Auflager' if len(lifting) == 1 else 'den Auflagern'} {listed(lifting)}"
        calc.note("Abhebende Kraft", f"An {where} hebt der Träger ab. Er ist dort zu verankern.", "warning")
        calc.unchecked("Verankerung", "Die Verankerung gegen Abheben ist gesondert nachzuweisen.")
    if clamps := [f"⟨{support.name}⟩" for support in supports if support.fixed]:
        calc.unchecked(
            "Einspannung", f"Die Aufnahme des Moments bei {listed(clamps)} ist gesondert nachzuweisen."
        )
    if any(model.analysis.horizontal(model.analysis.characteristic)):
        calc.unchecked("Waagerechte Kraft", "Die Ableitung von ⟨H⟩ ist gesondert nachzuweisen.")
