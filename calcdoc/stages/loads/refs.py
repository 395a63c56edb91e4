"""Loads that come from another position, with their actions kept apart."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from calcdoc.chain.actions import Action, ActionKind
from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.expression import Expr
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.stages.context import Context, Referenced
from calcdoc.stages.loads.model import EXAMPLES, LoadInput

RESULT_LETTERS: dict[str, ActionKind] = {"G": "permanent", "Q": "imposed", "S": "snow", "W": "wind"}
"""A reaction A gives A_G, A_Q, A_S and A_W."""


@dataclass(frozen=True)
class Share:
    """One action's share of a load entry. `least` is set where it can be less than absent, or never is."""

    action: Action
    value: Step
    least: Step | None = None
    value_end: Step | None = None


def resolve_load(context: Context, ref: str, at: Origin) -> Referenced:
    """A_G and its kin bring the parts of A that they sum up."""
    source = context.resolve(ref, at)
    reactions = context.earlier[source.position].calc.load_parts
    whole, _, letter = source.name.removesuffix("_min").rpartition("_")
    if whole in reactions and letter == "d":
        text = (
            f"⟨{source.name}⟩ enthält schon Teilsicherheitsbeiwerte und wirkt hier wie eine "
            f"charakteristische Last. Mit ⟨{whole}⟩ kämen die Einwirkungen getrennt."
        )
        context.calc.note(f"Bemessungswert aus Pos. {source.position}", text, "warning")
    if source.parts or whole not in reactions or source.name.endswith("_min"):
        return source
    return replace(
        source, parts=tuple(p for p in reactions[whole] if p.action.kind == RESULT_LETTERS.get(letter))
    )


def brought_parts(context: Context, entry: LoadInput, source: Referenced, at: Origin) -> list[LoadPart]:
    """The parts of a reaction that are not zero. The entry may name the category or case that they lack.

    A roof's imposed load is zero but for its single load, which the next member must carry as well.
    """
    parts = [p for p in source.parts if p.largest.si or p.least.si or p.action.category == "H"]
    if context.rules == "historic" and any(part.action.is_accidental for part in parts):
        parts = [part for part in parts if not part.action.is_accidental]
        reason = f"Der Anteil aus Pos. {source.position} ist nach historischen Regeln nicht angesetzt."
        context.calc.unchecked("Außergewöhnlicher Schnee", reason)
    parts = (_envelope(parts) if entry.envelope else parts) or list(source.parts[:1])
    if entry.case and any(part.action.case not in (None, entry.case) for part in parts):
        raise InputError(f"{entry.ref} brings its own cases", "Remove case.", at)
    if any(not part.action.is_variable and part.least.si != part.largest.si for part in parts):
        text = "Die ständige Last wandert dort; hier wirkt stets ihr Größtwert, auch wo er günstig ist."
        context.calc.note(f"Wanderlast aus Pos. {source.position}", text, "warning")
    allowed = (entry.action, "accidental_snow") if entry.action == "snow" else (entry.action,)
    if entry.action and any(part.action.kind not in allowed for part in parts):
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
    return [LoadPart(_completed(part.action, entry), part.largest, part.least) for part in parts]


def _envelope(parts: Sequence[LoadPart]) -> list[LoadPart]:
    """The cases of an action exclude each other, so the range from least to largest covers them all."""
    cases: dict[Action, list[LoadPart]] = {}
    for part in parts:
        if part.action.case:
            cases.setdefault(Action(part.action.kind, part.action.category), []).append(part)
    merged = [
        LoadPart(
            action,
            max((part.largest for part in own), key=lambda step: step.si),
            min((part.least for part in own), key=lambda step: step.si),
        )
        for action, own in cases.items()
    ]
    return sorted([*(p for p in parts if not p.action.case), *merged], key=lambda part: part.action.order)


def _completed(action: Action, entry: LoadInput) -> Action:
    category = action.category or (entry.category if action.kind == "imposed" else None)
    return Action(action.kind, category, action.case or (entry.case if action.is_variable else None))


def parts_at_the_end(source: Referenced, parts: Sequence[LoadPart], end: Referenced) -> list[LoadPart]:
    """For each of the parts that `source` brought, its value at the other end of a load that varies."""
    if not source.parts and not end.parts:
        return [LoadPart(parts[0].action, end.step, end.step)]
    at_end = {part.action: part for part in end.parts}
    actions = [next(own.action for own in source.parts if own.largest is part.largest) for part in parts]
    others = [part for part in end.parts if part.action not in actions and not part.action.is_accidental]
    if (
        not source.parts
        or not at_end.keys() >= set(actions)
        or any(p.largest.si or p.least.si for p in others)
    ):
        raise InputError("ref and ref_end bring different actions", "Refer to two values of the same load.")
    matched = [at_end[action] for action in actions]
    if any(p.action.is_variable and p.least.si < min(p.largest.si, 0.0) for p in (*parts, *matched)):
        raise InputError("a load that can also lift cannot vary along the member", "Remove ref_end.")
    return matched


def name_what_is_left(context: Context, source: Referenced, taken: Collection[str] = ()) -> None:
    """Say so if the support of this reaction also has a moment or a horizontal force that is not `taken`.

    `taken` holds the position's refs, like "1.M_A".
    """
    calc, giver = context.calc, context.earlier[source.position].calc
    support = source.name if source.name in giver.load_parts else source.name.partition("_")[0]
    if support not in giver.load_parts or support == "H":
        return

    def left(*names: str) -> str | None:
        refs = [f"{source.position}.{name}" for name in names]
        if any(ref == other or other.startswith(f"{ref}_") for ref in refs for other in taken):
            return None
        for name in (name for name in names if name in giver.published):
            ends = [end for part in giver.load_parts.get(name, ()) for end in (part.largest, part.least)]
            if (peak := max([giver.published[name], *ends], key=lambda step: abs(step.si))).si:
                return f"⟨{name}⟩ = {peak}"
        return None

    where = f"⟨{support}⟩ von Pos. {source.position}"
    is_clamp = f"M_{support}" in giver.load_parts  # over an inner support M_B is the beam's own moment
    moments = (left(f"{support}_M", *[f"M_{support}"] * is_clamp), left(f"{support}_Mz"))
    if moment := " und ".join(filter(None, moments)):
        text = f"Das Auflager {where} ist eingespannt. Sein Moment {moment} ist hier nicht angesetzt."
        calc.note(f"Einspannmoment aus Pos. {source.position}", text, "warning")
    is_held = f"{support}_H" in giver.published or not any(name.endswith("_H") for name in giver.published)
    along = left(*["H"] * ("H" in giver.load_parts), f"{support}_H") if is_held else None
    if thrusts := " und ".join(filter(None, (along, left(f"{support}_y")))):
        text = f"Am Auflager {where} wirkt waagerecht auch {thrusts}; das ist hier nicht angesetzt."
        calc.unchecked(f"Horizontalkraft aus Pos. {source.position}", text)


def warn_of_foreign_cases(context: Context, brought: Sequence[tuple[str, Action]]) -> None:
    """Cases that were named apart, in different positions, would exclude each other by accident."""
    names: dict[ActionKind, dict[str, set[str]]] = {}
    for origin, action in brought:
        if action.case:
            names.setdefault(action.kind, {}).setdefault(origin, set()).add(action.case)
    for kind, by_origin in names.items():
        everything = set().union(*by_origin.values())
        if everything not in by_origin.values():
            listed = ", ".join(f"„{name}“" for name in sorted(everything))
            text = (
                f"Die Fälle {listed} stammen aus "
                "verschiedenen Positionen und schließen einander hier aus. "
                "Was zugleich wirkt, muss gleich heißen."
            )
            context.calc.note(f"Lastfälle, {Action(kind).label}", text, "warning")


def warn_of_lumped_actions(context: Context, source: Referenced) -> None:
    """For a plain number that counts as permanent by default, though variable loads went into it."""
    giver = context.earlier[source.position]
    taken = (
        context.earlier[link["position"]].calc.load_parts.get(link["result"], ()) for link in giver.takes
    )
    if any(part.action.is_variable for parts in (*giver.calc.load_parts.values(), *taken) for part in parts):
        text = (
            f"⟨{source.printed}⟩ ist ein einzelner Wert und wirkt hier ganz als ständige Last. Veränderliche "
            f"Anteile und abhebende Kräfte aus Pos. {source.position} sind darin nicht getrennt."
        )
        context.calc.note(f"Einwirkungen von ⟨{source.printed}⟩ aus Pos. {source.position}", text, "warning")


def require_fitting(entry: LoadInput, source: Referenced, at: Origin) -> None:
    smeared = entry.kind == "line" and entry.spacing is not None
    gathered = entry.kind == "point" and entry.width is not None
    wanted = quantity(EXAMPLES["point" if smeared else "line" if gathered else entry.kind]).dimension
    if source.step.dimension != wanted:
        lacks_spacing = (
            entry.kind == "line" and source.step.dimension == quantity(EXAMPLES["point"]).dimension
        )
        ref = f"{source.position}.{source.name}"
        raise InputError(
            f"{quoted(ref)} is {source.step.dimension.name}, not {wanted.name}",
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
