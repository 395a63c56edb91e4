"""Lastweiterleitung: a position's reactions by action, as results and as one table."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calcdoc.chain.actions import Action, worst_choice
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.numbers import NOISE, is_same
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.chain.tables import CellValue
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import (
    DesignCase,
    combined,
    combined_formula,
    fundamental,
    governing,
    in_words,
)
from calcdoc.stages.context import Context
from calcdoc.stages.loads.refs import RESULT_LETTERS

_MOST_COLUMNS = 7
_MOST_ACTIONS = 8  # side by side, where the design values get a table of their own
_MOST_REPEATED = 3  # supports that are worth listing in two tables


@dataclass(frozen=True)
class Reaction:
    """A force or moment that a support passes on. `largest` is its unfactored value, if that is recorded.

    `singles` are the forces from an action's single load Q_k, for those actions whose Q_k can do more
    than their other loads. `symbol` is the stem of new steps, where the name is no good for that.
    """

    name: str
    parts: Sequence[LoadPart]
    largest: Step | None = None
    singles: Sequence[LoadPart] = ()
    symbol: str = ""


class _Design(NamedTuple):
    step: Step
    combination: str


class _Passed(NamedTuple):
    reaction: Reaction
    sums: tuple[Step, Step]
    design: tuple[_Design, _Design] | None


def pass_on(context: Context, reactions: Sequence[Reaction], heading: str = "Lastweiterleitung") -> None:
    """For a reaction A it publishes A, A_G, A_Q, A_S, A_W, their least values and, under Eurocode, A_d."""
    calc = context.calc
    with calc.hidden():
        passed = [_publish(context, reaction) for reaction in reactions]
    if heading:
        calc.heading(heading)
    _tabulate(calc, passed)


def extreme_sum(parts: Sequence[LoadPart], sign: float) -> Expr:
    """The largest unfactored sum of the parts or, with sign -1, the least."""
    ends = {part.action: part.largest if sign > 0 else part.least for part in parts}
    chosen = worst_choice({action: sign * step.si for action, step in ends.items()})
    return total([ends[action] for action in chosen if ends[action].si] or [ends[chosen[0]]])


def _publish(context: Context, reaction: Reaction) -> _Passed:
    calc, name = context.calc, reaction.name
    zero = total([Quantity(0.0, reaction.parts[0].largest.unit)])

    def result(suffix: str, formula: Expr, label: str, source: str = "") -> Step:
        symbol = calc.free_symbol((reaction.symbol or name) + suffix)
        unit = reaction.parts[0].largest.unit.text
        return calc.publish(
            calc.step(symbol, formula, f"⟨{name}⟩, {label}", source=source, unit=unit), name + suffix
        )

    def extreme(parts: Sequence[LoadPart], sign: float) -> Expr:
        return extreme_sum(parts, sign) if parts else zero

    ordinary = [part for part in reaction.parts if not part.action.is_accidental]
    largest = reaction.largest or result("", extreme(ordinary, 1), "Größtwert")
    calc.publish(largest, name, reaction.parts)
    sums = largest, result("_min", extreme(ordinary, -1), "Kleinstwert")
    for letter, kind in RESULT_LETTERS.items():
        own, label = [part for part in ordinary if part.action.kind == kind], Action(kind).label
        only_lifts = not any(part.largest.si for part in own)
        result(f"_{letter}", extreme(own, -1 if only_lifts else 1), label)
        if kind != "permanent":
            result(f"_{letter}_min", extreme(own, -1), f"{label}, Kleinstwert")
    if context.rules != "eurocode":
        return _Passed(reaction, sums, None)
    design = []
    for suffix, sign, label in (("_d", 1.0, "Bemessungswert"), ("_d_min", -1.0, "kleinster Bemessungswert")):
        formula, words, source = _design_value(Annex(context.parameters), reaction, sign)
        design.append(_Design(result(suffix, formula, f"{label} aus {words}", source), words))
    return _Passed(reaction, sums, (design[0], design[1]))


def _design_value(annex: Annex, reaction: Reaction, sign: float) -> tuple[Expr, str, str]:
    """The formula, the combination in words, and its source."""
    singles = {part.action: part for part in reaction.singles}
    options = {}
    harm = {p.action: max(sign * p.largest.si, sign * p.least.si) for p in reaction.parts}
    # Cases of snow or wind share their factors, so only the worst of each can govern.
    worst = worst_choice({a: max(value, 0.0) for a, value in harm.items() if a.kind != "imposed"})
    for case in fundamental(annex, [a for a in harm if a in worst or a.kind == "imposed"], by_duration=False):
        single = case.combination.single_load
        if single is None or single.action in singles:
            parts = [singles[p.action] if single and p.action == single.action else p for p in reaction.parts]
            options[case] = parts, replace(case.combination, single_load=None)

    def severity(case: DesignCase) -> float:
        parts, combination = options[case]
        return sign * combined(combination, {p.action: (p.least.si, p.largest.si) for p in parts}, sign)

    case = governing(list(options), severity)
    parts, combination = options[case]
    ends = {part.action: max(sign * part.largest.si, sign * part.least.si) for part in parts}
    acting = {
        action: factors if ends[action] > 0 else factors._replace(unfavourable=factors.favourable)
        for action, factors in combination.factors.items()
        if action in ends and (ends[action] > 0 or factors.favourable)
    }
    words = in_words(replace(case.combination, factors=acting))
    return combined_formula(combination, parts, sign), words, case.source


def _tabulate(calc: Calculation, passed: Sequence[_Passed]) -> None:
    """Supports with equal values share their line. Many actions turn the table on its side."""
    lines = _lines(passed)
    if len(lines) == 1 and len(passed) <= _MOST_COLUMNS:
        ((action, cells),) = lines
        stated = "; ".join(
            f"⟨{each.reaction.name}⟩ = {cell}" for each, cell in zip(passed, cells, strict=True)
        )
        calc.text(f"{action[0].upper()}{action[1:]}, ohne Sicherheitsbeiwerte: {stated}.")
        return
    names: dict[tuple[str, ...], list[str]] = {}
    first: dict[tuple[str, ...], int] = {}
    for index, each in enumerate(passed):
        values = tuple(str(cells[index]) for _, cells in lines)
        names.setdefault(values, []).append(f"⟨{each.reaction.name}⟩")
        first.setdefault(values, index)
    supports = [(", ".join(names[values]), index) for values, index in first.items()]
    cut = next((index for index, (head, _) in enumerate(lines) if head.startswith("Bemessung")), len(lines))
    if len(lines) <= _MOST_COLUMNS or (cut <= _MOST_ACTIONS and len(supports) <= _MOST_REPEATED):
        for part in filter(None, [lines] if len(lines) <= _MOST_COLUMNS else [lines[:cut], lines[cut:]]):
            rows = [[name, *(cells[index] for _, cells in part)] for name, index in supports]
            calc.table(["Auflager", *(head for head, _ in part)], rows)
        return
    for start in range(0, len(supports), _MOST_COLUMNS):
        some = supports[start : start + _MOST_COLUMNS]
        rows = [[head, *(cells[index] for _, index in some)] for head, cells in lines]
        calc.table(["Einwirkung", *(name for name, _ in some)], rows)


def _symbol(action: Action) -> str:
    """As the combinations name it, and marked as characteristic: G_k, Q_k,A2, W_k,Sog, S_Ad."""
    subscripts = ["" if action.is_accidental else "k", action.tag[1:].removeprefix("_")]
    return f"⟨{'_'.join(filter(None, [action.letter.upper(), *subscripts]))}⟩"


def _lines(passed: Sequence[_Passed]) -> list[tuple[str, Sequence[CellValue]]]:
    """Each kind of value, with its cell for each reaction."""
    lines: list[tuple[str, Sequence[CellValue]]] = []
    by_action = [{part.action: part for part in each.reaction.parts} for each in passed]
    actions = sorted({action for parts in by_action for action in parts}, key=lambda action: action.order)
    for action in actions:
        shares = [parts.get(action) for parts in by_action]
        name = _symbol(action) if passed[0].design else action.label
        lifts = any(share and share.least.si and share.least.si != share.largest.si for share in shares)
        presses = any(share and share.largest.si for share in shares)
        if presses or not lifts:
            lines.append((name + ", max" * lifts, [share.largest if share else None for share in shares]))
        if lifts:
            lines.append((name + ", min" * presses, [share.least if share else None for share in shares]))
    designs = [each.design for each in passed if each.design]
    if designs:
        reverses = any(low.step.si < -NOISE * abs(top.step.si) for top, low in designs)
        lines.append(("Bemessung, max" if reverses else "Bemessungswert", [top.step for top, _ in designs]))
        lines.append(("aus", [top.combination for top, _ in designs]))
        if reverses:
            lines.append(("min", [low.step for _, low in designs]))
            lines.append(("aus", [low.combination for _, low in designs]))
    elif len(lines) > 1:
        # A sideways reaction is published by its larger size, which may be its least value.
        by_size = any(top.si < 0 and is_same(top.si, low.si) for top, low in (each.sums for each in passed))
        head = "zusammen, größter Betrag" if by_size else "zusammen, Größtwert"
        lines.append((head, [each.sums[0] for each in passed]))
        lines.append(("zusammen, Kleinstwert", [each.sums[1] for each in passed]))
    return lines
