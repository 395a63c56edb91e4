"""Loads that act in one line, as on a column or a wall, summed by action."""

from collections.abc import Sequence

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import total
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.stages.loads.load import Load


def parts_of(
    calc: Calculation, loads: Sequence[Load], symbol: str, noun: str, copies: bool = True
) -> list[LoadPart]:
    """The permanent part comes first, even without a load. Steps are named like N_g, N_qA2 and N_w_min.

    Without `copies`, an action's only load stands for its sum.
    """
    zero = Quantity(0.0, loads[0].value.unit) if loads else calc.amount(0.0, "kN")

    def added(name: str, steps: Sequence[Step], label: str) -> Step:
        acting = [step for step in steps if step.si]
        if len(acting) == 1 and not copies:
            return acting[0]
        with calc.detailed(not acting):
            return calc.step(calc.free_symbol(name), total(acting or [zero]), label)

    def part(action: Action) -> LoadPart:
        """Each variable load takes the end of its range that does most, and may be absent."""
        own = [load for load in loads if load.action == action]
        name, label = f"{symbol}_{action.tag}", f"{noun}, {action.label}"
        if not action.is_variable:
            force = added(name, [load.value for load in own], label)
            return LoadPart(action, force, force)
        ranges = [sorted(filter(None, (load.value, load.least)), key=lambda step: step.si) for load in own]
        largest = added(name, [ends[-1] for ends in ranges if ends[-1].si > 0], label)
        lifting = [ends[0] for ends in ranges if ends[0].si < 0]
        with calc.hidden(not lifting):
            return LoadPart(action, largest, added(f"{name}_min", lifting, f"{label}, Kleinstwert"))

    return [part(action) for action in sorted({PERMANENT, *(q.action for q in loads)}, key=lambda a: a.order)]
