"""The shear at a section if a span's load stands on one side of that section only."""

from collections.abc import Sequence
from itertools import pairwise

from calcdoc.statics import polynomial
from calcdoc.statics.beam.loads import BeamLoad, LineLoad
from calcdoc.statics.beam.moving import SHARES
from calcdoc.statics.beam.solver import Solver
from calcdoc.statics.beam.system import Field
from calcdoc.statics.piecewise import Piecewise, superpose


def shear_by_side(
    solver: Solver, span: Field, loads: Sequence[BeamLoad], whole: Piecewise
) -> list[Piecewise]:
    """At each place of the span, the shear of the loads on its right and that of the others.

    The two add up to `whole`. Each is the integral of a linear load over an influence line, so it is a
    polynomial between two breaks, and a few solutions give it exactly.
    """
    degree = 3 if solver.system.determinate else 5
    pieces: list[polynomial.Polynomial] = []
    for start, end in pairwise(whole.breaks):
        middle = (start + end) / 2
        if not span.start < middle < span.end:
            pieces.append((0.0,))
            continue
        is_loaded = any(isinstance(load, LineLoad) and load.start < middle < load.end for load in loads)
        offsets = [(end - start) * share for share in SHARES[: degree + 1 if is_loaded else 1]]
        values = [(t, solver.solve(_right_of(start + t, loads)).shear(start + t)) for t in offsets]
        pieces.append(polynomial.through(values))
    right = Piecewise(whole.breaks, tuple(pieces))
    return [right, superpose([(1.0, whole), (-1.0, right)])]


def _right_of(x: float, loads: Sequence[BeamLoad]) -> list[BeamLoad]:
    return [
        load.between(max(x, load.start), load.end) if isinstance(load, LineLoad) else load
        for load in loads
        if (load.end if isinstance(load, LineLoad) else load.at) > x
    ]
