"""A beam's reactions for other positions: by action, each with its largest and its least value."""

from collections.abc import Callable, Sequence
from functools import partial

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import LoadPart, Step
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.stages.context import Context
from calcdoc.stages.forces.beam.model import FORCE_UNIT, MOMENT_UNIT, Model, listed, reaction_symbol
from calcdoc.stages.forces.reactions import Reaction, extreme_sum, pass_on
from calcdoc.statics.beam import Combination, Factors, Range, SingleLoad

_Effect = Callable[[Combination], Range]


def pass_on_reactions(context: Context, model: Model, largest: Sequence[Step], across: Model | None) -> None:
    """`across` is the beam under its sideways loads, if it has any; their reactions are A_y, B_y …"""
    calc, analysis, supports = model.calc, model.analysis, model.system.supports
    with calc.hidden():
        reactions = [
            _reaction(
                context, model, s.name, step, partial(analysis.reaction, support=index), reaction_symbol(s)
            )
            for index, (s, step) in enumerate(zip(supports, largest, strict=True))
        ]
        for reaction, step in zip(reactions, largest, strict=True):
            if len(parts := [part for part in reaction.parts if not part.action.is_accidental]) > 1:
                calc.control(f"Anteile von ⟨{reaction.name}⟩", extreme_sum(parts, 1), step)
        reactions += [_clamp(context, model, index) for index, s in enumerate(supports) if s.fixed]
        if (H := calc.published["H"]).si:
            reactions.append(_reaction(context, model, "H", H, analysis.horizontal))
            calc.publish(H, f"{model.system.anchor.name}_H")
        reactions += [_sideways(context, across, index) for index in range(len(supports)) if across]
    pass_on(context, reactions)
    for index, (support, step) in enumerate(zip(supports, largest, strict=True)):
        expected = analysis.reaction(analysis.characteristic, index).least
        model.guard(calc.published[f"{support.name}_min"], expected, max(abs(step.si), abs(expected)))
    _remarks(model)


def _clamp(context: Context, model: Model, index: int) -> Reaction:
    """At a tip the beam's moment M_A is the clamp's. With an overhang the clamp takes only the jump, A_M."""
    support, analysis = model.system.supports[index], model.analysis
    at_tip = support.x in (0, model.system.length)

    def moment(loads: Combination) -> Range:
        least, largest = analysis.clamp_moment(loads, index)
        return Range(-largest, -least) if at_tip and support.x else Range(least, largest)

    name = f"M_{support.name}" if at_tip else f"{support.name}_M"
    whole = model.calc.published.get(name)
    if whole is None:
        value = max(moment(analysis.characteristic), key=abs)
        whole = model.solved(name, value, MOMENT_UNIT, f"Moment auf die Einspannung ⟨{support.name}⟩")
    return _reaction(context, model, name, whole, moment, unit=MOMENT_UNIT)


def _sideways(context: Context, across: Model, index: int) -> Reaction:
    support, effect = across.system.supports[index], partial(across.analysis.reaction, support=index)
    value, name = max(effect(across.analysis.characteristic), key=abs), f"{support.name}_y"
    whole = across.solved(name, value, FORCE_UNIT, f"Seitliche Auflagerkraft ⟨{support.name}⟩")
    return _reaction(context, across, name, whole, effect)


def _reaction(
    context: Context,
    model: Model,
    name: str,
    whole: Step,
    effect: _Effect,
    symbol: str = "",
    unit: str = FORCE_UNIT,
) -> Reaction:
    def part(action: Action, ends: Range, tag: str, label: str) -> LoadPart:
        top = model.solved(f"{name}_{tag}", ends.largest, unit, f"⟨{name}⟩, {label}")
        if not action.is_variable and ends.least == ends.largest:
            return LoadPart(action, top, top)
        return LoadPart(
            action,
            top,
            model.solved(f"{name}_{tag}_min", ends.least, unit, f"⟨{name}⟩, {label}, Kleinstwert"),
        )

    analysis = model.analysis
    if analysis.actions == (PERMANENT,) and not analysis.travels:
        return Reaction(name, [LoadPart(PERMANENT, whole, whole)], whole, symbol=symbol)
    parts = [part(a, effect(Combination.unfactored([a])), a.tag, a.label) for a in analysis.actions]
    annex, singles = Annex(context.parameters), []
    for each in parts if context.rules == "eurocode" else ():
        if parameter := annex.single_load(action := each.action):
            ends = effect(Combination("", {action: Factors(1.0, 0.0)}, SingleLoad(action, annex[parameter])))
            if ends.largest > each.largest.si or ends.least < each.least.si:
                singles.append(part(action, ends, f"{action.tag}_k", f"Einzellast, {action.label}"))
    return Reaction(name, parts, whole, singles, symbol)


def _remarks(model: Model) -> None:
    calc, supports = model.calc, model.system.supports
    noise = NOISE * max(abs(calc.published[support.name].si) for support in supports)
    suffix = "_d_min" if model.notation.is_eurocode else "_min"
    least = {support.name: calc.published[support.name + suffix] for support in supports}
    if lifting := [f"⟨{name}⟩ ({step})" for name, step in least.items() if step.si < -noise]:
        where = f"{'dem Auflager' if len(lifting) == 1 else 'den Auflagern'} {listed(lifting)}"
        calc.note("Abhebende Kraft", f"An {where} hebt der Träger ab. Er ist dort zu verankern.", "warning")
        calc.unchecked("Verankerung", "Die Verankerung gegen Abheben ist gesondert nachzuweisen.")
    if clamps := [f"⟨{support.name}⟩" for support in supports if support.fixed]:
        calc.unchecked(
            "Einspannung", f"Die Aufnahme des Moments bei {listed(clamps)} ist gesondert nachzuweisen."
        )
    if any(model.analysis.horizontal(model.analysis.characteristic)):
        calc.unchecked("Waagerechte Kraft", "Die Ableitung von ⟨H⟩ ist gesondert nachzuweisen.")
