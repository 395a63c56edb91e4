"""The wall that a lintel carries: the triangle below the arch that forms over the opening."""

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import sqrt
from calcdoc.chain.step import Step
from calcdoc.stages.loads.load import Load
from calcdoc.stages.loads.places import Places
from calcdoc.stages.loads.plan import Plan

_SOURCE = "DIN 1053-1:1996-11, 8.5.3"


def triangle_height(calc: Calculation, places: Places) -> Step:
    calc.assume(
        "Gewölbewirkung",
        "Neben und über dem Lastdreieck ist die Wand ungestört und nimmt den Gewölbeschub auf. "
        "Decken- und Einzellasten im Dreieck sind gesondert angesetzt.",
        source=_SOURCE,
    )
    label = "Höhe des gleichseitigen Lastdreiecks"
    return calc.step(calc.free_symbol("h_D"), sqrt(3) * places.extent / 2, label, source=_SOURCE, unit="m")


def triangle_loads(calc: Calculation, plan: Plan, peak: Step, places: Places) -> list[Load]:
    """The rising and the falling half."""
    half = places.extent / 2
    apex = calc.step(
        calc.free_symbol("a_D"), places.start + half if places.start else half, "Spitze des Lastdreiecks"
    )
    with calc.hidden():
        foot = calc.step(calc.free_symbol(f"{peak.symbol}_0"), 0 * peak, "Fuß des Lastdreiecks")
    return [
        Load("line", plan.actions[0], foot, peak, start=places.start, end=apex, entry=plan.entry),
        Load("line", plan.actions[0], peak, foot, start=apex, end=places.end, entry=plan.entry),
    ]
