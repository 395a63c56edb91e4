"""The reactions of a plane structure, by action."""

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import LoadPart, Step
from calcdoc.stages.forces.frame.envelope import actions_of
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.stages.forces.frame.structure import Trial
from calcdoc.stages.forces.reactions import Reaction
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


def publish_larger_end(calc: Calculation, name: str) -> Step:
    """A horizontal force or a moment has no preferred sense, so its result is the extreme of larger size."""
    largest, least = calc.publish(calc.published[name], f"{name}_max"), calc.published[f"{name}_min"]
    return calc.publish(least if -least.si > largest.si else largest, name, calc.load_parts[name])
