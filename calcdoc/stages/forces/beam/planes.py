"""A beam's loads along the two axes of its section, for bending about both."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, cos, sin
from calcdoc.chain.step import Step
from calcdoc.stages.loads.load import Load

SectionAxis = Literal["z", "y"]


def along(calc: Calculation, loads: Sequence[Load], axis: SectionAxis, tilt: Step | None) -> list[Load]:
    """Those along z bend the section about its y axis. Sideways is positive towards where `tilt` falls."""
    if tilt is None:
        return [load for load in loads if load.is_sideways == (axis == "y")]
    of_vertical, of_sideways = (cos(tilt), -sin(tilt)) if axis == "z" else (sin(tilt), cos(tilt))
    components: dict[Step, Step] = {}

    def component(step: Step, share: Expr) -> Step:
        if step not in components:
            symbol, label = calc.free_symbol(f"{step.symbol}_{axis}"), f"⟨{step.symbol}⟩ in ⟨{axis}⟩"
            components[step] = calc.step(symbol, step * share, label, unit=step.unit.text)
        return components[step]

    resolved = []
    for load in loads:
        share = of_sideways if load.is_sideways else of_vertical
        if si_of(share):
            value = component(load.value, share)
            end, least = (component(step, share) if step else None for step in (load.value_end, load.least))
            if least and least.si > value.si:
                value, least = least, value
            resolved.append(replace(load, value=value, value_end=end, least=least))
    return resolved
