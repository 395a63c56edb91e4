"""The distance from the start of a stretch under line loads to the section where the shear is zero."""

from collections.abc import Sequence

from calcdoc.chain.expression import Expr, sqrt, total
from calcdoc.chain.step import Step
from calcdoc.stages.forces.beam.forces import Spread
from calcdoc.stages.forces.beam.model import Model
from calcdoc.stages.forces.beam.terms import sum_of, term


def zero_under_sloping_load(
    model: Model, lines: Sequence[Spread], start: float, Q: Step, *, pushing: bool
) -> Expr:
    """The root of Q - q·x - slope·x²/2 = 0 at which the load pushes down, or else the other one."""
    calc, ruler = model.calc, model.ruler
    slopes = [
        term(q) / ruler.distance(peak, zero) * (1 if peak > zero else -1)
        for line in lines
        if not line.uniform
        for q, peak, zero in line.triangles()
    ]
    slope = calc.step(
        calc.free_symbol("Delta_q"), sum_of(slopes), "Zunahme der Streckenlast je Längeneinheit"
    )
    ordinates = [q for line in lines if (q := line.at(start, ruler))]
    if not ordinates:
        return sqrt(2 * Q / slope)
    q_0 = total(ordinates)
    root = sqrt(q_0**2 + 2 * slope * Q)
    return ((root if pushing else -root) - q_0) / slope
