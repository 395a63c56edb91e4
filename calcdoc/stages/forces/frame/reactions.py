"""The reactions of a plane structure, by action."""

from collections.abc import Sequence

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import LoadPart, Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.context import Context
from calcdoc.stages.forces.frame.brevity import full_form_only
from calcdoc.stages.forces.frame.envelope import actions_of
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.stages.forces.frame.trial import Trial
from calcdoc.stages.forces.reactions import Reaction, pass_on
from calcdoc.stages.loads.refs import RESULT_LETTERS
from calcdoc.statics.frame_bars import Floats


def reaction_of(trial: Trial, inputs: Inputs, name: str, effects: Floats, unit: str = "kN") -> Reaction:
    """`effects` are those of each lot."""
    calc, lots = trial.structure.context.calc, trial.structure.loaded.lots

    def part(action: Action, single: bool) -> LoadPart | None:
        slots: dict[int, list[float]] = {}
        for lot, effect in zip(lots, effects.tolist(), strict=True):
            if (lot.action, lot.single) == (action, single):
                slots.setdefault(lot.slot, [0.0] * action.is_variable).append(effect)
        if single and not slots:
            return None

        def solved(suffix: str, value: float, remark: str) -> Step:
            symbol = calc.free_symbol(f"{name}_{action.tag}{'_k' * single}{suffix}")
            label = f"⟨{name}⟩, {action.label}{', Einzellast' * single}{remark}"
            return calc.solved(symbol, value + 0.0, unit, label, inputs=inputs.of(action))

        most, least = (sum(map(extreme, slots.values())) for extreme in (max, min))
        largest = solved("", most, "")
        return LoadPart(action, largest, largest if least == most else solved("_min", least, ", Kleinstwert"))

    with calc.hidden():
        parts, singles = ([p for a in actions_of(lots) if (p := part(a, single))] for single in (False, True))
    return Reaction(name, parts, singles=singles)


def pass_on_briefly(context: Context, reactions: Sequence[Reaction], heading: str) -> None:
    """With cases, the short form has only the extremes of each kind of action."""
    calc = context.calc
    calc.heading(heading)
    has_cases = any(part.action.case for part in reactions[0].parts)
    with full_form_only(calc, has_cases):
        pass_on(context, reactions, "")
    if not has_cases:
        return
    columns: dict[str, list[Step | None]] = {}
    for letter in RESULT_LETTERS:
        ends = [
            [calc.published.get(f"{each.name}_{letter}{end}") for each in reactions] for end in ("", "_min")
        ]
        columns[f"⟨{letter}_k⟩"] = [
            step if step and (step.si > 0 or letter == "G") else None for step in ends[0]
        ]
        columns[f"⟨{letter}_k_min⟩"] = [step if step and step.si < 0 else None for step in ends[1]]
    accidental = ([part.largest for part in each.parts if part.action.is_accidental] for each in reactions)
    columns["⟨S_Ad⟩"] = [
        max((s for s in own if s.si > 0), key=lambda s: s.si, default=None) for own in accidental
    ]
    for head, end in (("⟨E_d⟩", "_d"), ("⟨E_d_min⟩", "_d_min")):
        columns[head] = [calc.published.get(each.name + end) for each in reactions]
    columns = {head: cells for head, cells in columns.items() if any(cells)}
    rows: list[list[CellValue]] = [
        [f"⟨{each.name}⟩", *cells] for each, *cells in zip(reactions, *columns.values(), strict=True)
    ]
    with calc.brief():
        calc.table(["Größtwerte aller Fälle", *columns], rows)


def publish_larger_end(calc: Calculation, name: str) -> Step:
    """A horizontal force or a moment has no preferred sense, so its result is the extreme of larger size."""
    largest, least = calc.publish(calc.published[name], f"{name}_max"), calc.published[f"{name}_min"]
    return calc.publish(least if -least.si > largest.si else largest, name, calc.load_parts[name])
