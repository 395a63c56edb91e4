"""Loads that come from another position, with their actions kept apart."""

from dataclasses import dataclass

from calcdoc.chain.actions import Action
from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.expression import Expr
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.stages.context import Context, Referenced
from calcdoc.stages.loads.model import EXAMPLES, LoadInput


@dataclass(frozen=True)
class Share:
    """One action's share of a load entry. `least` is set where it can be less than absent, or never is."""

    action: Action
    value: Step
    least: Step | None = None


def brought_parts(context: Context, entry: LoadInput, source: Referenced, at: Origin) -> list[LoadPart]:
    """The parts of a reaction that are not zero. The entry may name the category that imposed load lacks."""
    parts = [part for part in source.parts if part.largest.si or part.least.si] or list(source.parts[:1])
    if entry.action and any(part.action.kind != entry.action for part in parts):
        brought = ", ".join(dict.fromkeys(part.action.kind for part in parts))
        raise InputError(f"{entry.ref} brings its own actions ({brought})", "Remove action.", at)
    categories = {part.action.category for part in parts if part.action.kind == "imposed"}
    if entry.category and not categories & {None, entry.category}:
        raise InputError(f"{entry.ref} brings no imposed load that lacks a category", "Remove category.", at)
    if context.rules == "eurocode" and source.rules == "historic":
        context.calc.note(
            f"Lasten aus Pos. {source.position}",
            "Die Position ist nach historischen Regeln gerechnet; ihre Lastansätze und deren Zuordnung "
            "zu den Einwirkungen sind unverändert übernommen.",
            "warning",
        )
    named = Action("imposed", entry.category)
    return [LoadPart(named, p.largest, p.least) if p.action == Action("imposed") else p for p in parts]


def warn_of_lumped_actions(context: Context, source: Referenced) -> None:
    """For a plain number that counts as permanent by default, though variable loads went into it."""
    giver = context.earlier[source.position]
    taken = (
        context.earlier[link["position"]].calc.load_parts.get(link["result"], ()) for link in giver.takes
    )
    if any(part.action.is_variable for parts in (*giver.calc.load_parts.values(), *taken) for part in parts):
        text = (
            f"⟨{source.name}⟩ ist ein einzelner Wert und wirkt hier ganz als ständige Last. Veränderliche "
            f"Anteile und abhebende Kräfte aus Pos. {source.position} sind darin nicht getrennt."
        )
        context.calc.note(f"Einwirkungen von ⟨{source.name}⟩ aus Pos. {source.position}", text, "warning")


def require_fitting(entry: LoadInput, source: Referenced, at: Origin) -> None:
    smeared = entry.kind == "line" and entry.spacing is not None
    wanted = quantity(EXAMPLES["point" if smeared else entry.kind]).dimension
    if source.step.dimension != wanted:
        lacks_spacing = (
            entry.kind == "line" and source.step.dimension == quantity(EXAMPLES["point"]).dimension
        )
        raise InputError(
            f"{quoted(entry.ref)} is {source.step.dimension.name}, not {wanted.name}",
            'Add the spacing of the members, like spacing = "0,70 m".'
            if lacks_spacing
            else "Refer to another result.",
            at,
        )


def take_part(
    context: Context,
    symbol: str,
    source: Referenced,
    part: LoadPart,
    label: str,
    at: Origin,
    factor: Step | None,
    spacing: Step | None,
) -> Share:
    """Record one part, times `factor` and smeared over `spacing` where these are given."""
    calc = context.calc

    def taken(name: str, step: Step, text: str) -> Step:
        if factor is None and spacing is None:
            return context.take(calc.free_symbol(name), source, text, at, step)
        formula: Expr = context.take(calc.free_symbol(f"R_{name}"), source, text, at, step)
        formula = factor * formula if factor else formula
        if spacing:
            return calc.step(calc.free_symbol(name), formula / spacing, f"{text}, gleichmäßig verteilt")
        return calc.step(calc.free_symbol(name), formula, text)

    text = f"{label}, {part.action.label}" if source.parts else label
    top, bottom = (part.least, part.largest) if factor and factor.si < 0 else (part.largest, part.least)
    has_least = part.action.is_variable and bottom is not top and bottom.si != 0
    value = taken(symbol, top, text)
    return Share(
        part.action, value, taken(f"{symbol}_min", bottom, f"{text}, Kleinstwert") if has_least else None
    )
