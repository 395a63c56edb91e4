"""A beam's loads along the two axes of its section, for bending about both.

Sideways is positive towards where `tilt` falls. Wind on a tilted section acts normal to the roof, unless it
is sideways or another position's reaction.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, cos, sin
from calcdoc.chain.step import Step
from calcdoc.stages.loads.load import Load

SectionAxis = Literal["z", "y"]


def along(calc: Calculation, loads: Sequence[Load], axis: SectionAxis, tilt: Step | None) -> list[Load]:
    """Those along z bend the section about its y axis."""
    if tilt is None or not tilt.si:
        return [load for load in loads if load.is_sideways == (axis == "y")]
    of_vertical, of_sideways = (cos(tilt), -sin(tilt)) if axis == "z" else (sin(tilt), cos(tilt))
    resolve = _resolver(calc, axis, f"in ⟨{axis}⟩")
    return [
        load if _is_normal(load) else resolve(load, of_sideways if load.is_sideways else of_vertical)
        for load in loads
        if axis == "z" or not _is_normal(load)
    ]


def in_the_vertical(
    calc: Calculation, loads: Sequence[Load], tilt: Step | None
) -> tuple[list[Load], list[Load]]:
    """The vertical and the sideways loads, as the supports get them."""
    vertical, sideways = along(calc, loads, "z", None), along(calc, loads, "y", None)
    if tilt is None or not any(map(_is_normal, loads)):
        return vertical, sideways
    calc.assume("Wind", "Er wirkt rechtwinklig zur Dachfläche.")
    down, across = _resolver(calc, "v", "lotrecht"), _resolver(calc, "h", "waagerecht")
    with calc.detailed():
        sideways += [across(load, -sin(tilt)) for load in vertical if _is_normal(load)]
        return [down(load, cos(tilt)) if _is_normal(load) else load for load in vertical], sideways


def _is_normal(load: Load) -> bool:
    return load.action.kind == "wind" and not load.is_sideways and not (load.entry and load.entry.ref)


def _resolver(calc: Calculation, subscript: str, words: str) -> Callable[[Load, Expr], Load]:
    """The loads of a row go on sharing one value."""
    components: dict[Step, Step] = {}

    def component(step: Step, share: Expr) -> Step:
        if step not in components:
            symbol, label = calc.free_symbol(f"{step.symbol}_{subscript}"), f"⟨{step.symbol}⟩ {words}"
            components[step] = calc.step(symbol, step * share, label, unit=step.unit.text)
        return components[step]

    def resolve(load: Load, share: Expr) -> Load:
        value = component(load.value, share)
        end, least = (component(step, share) if step else None for step in (load.value_end, load.least))
        if least and least.si > value.si:
            value, least = least, value
        return replace(load, value=value, value_end=end, least=least)

    return resolve
