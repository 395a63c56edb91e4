"""The beam's figures. All share one x axis, so that each diagram stands under the system."""

from collections.abc import Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.canvas import Canvas
from calcdoc.chain.units import Unit
from calcdoc.stages.figures import (
    Axis,
    DrawnLoad,
    draw_beam,
    draw_diagram,
    draw_dimensions,
    draw_loads,
)
from calcdoc.stages.forces.beam.model import FORCE_UNIT, MOMENT_UNIT
from calcdoc.statics.beam import BeamAnalysis, BeamSystem, Combination, Envelope, LineLoad
from calcdoc.statics.piecewise import distinct, enclosing, superpose

_DIMENSION_SPACING = 7.0  # mm
_MOST_DIMENSIONS = 40


def system_figure(system: BeamSystem, loads: Sequence[DrawnLoad], caption: str) -> Canvas:
    axis = Axis.fitting(system.length)
    canvas = Canvas("System", scale=axis.scale, caption=caption)
    labels_below = draw_loads(canvas, axis, 0.0, loads)
    draw_beam(canvas, axis, system)
    places = list(system.nodes)
    for load in (drawn.load for drawn in loads if not drawn.travels):
        places += (load.start, load.end) if isinstance(load, LineLoad) else (load.at,)
    y = -11.5 - max(labels_below, 4.0 if len(system.supports) > 6 else 0.0)
    detailed = len(system.borders) < len(distinct(places)) <= _MOST_DIMENSIONS + len(system.borders)
    if detailed:
        draw_dimensions(canvas, axis, y, places)
    if len(system.fields) > 1 or not detailed:
        draw_dimensions(canvas, axis, y - _DIMENSION_SPACING * detailed, system.borders)
    return canvas


def forces_figure(
    calc: Calculation,
    analysis: BeamAnalysis,
    combinations: Sequence[Combination],
    caption: str,
    tag: str = "",
) -> Canvas:
    axis = Axis.fitting(analysis.system.length)
    canvas = Canvas("Schnittgrößen", caption=caption)
    shear = enclosing([analysis.shear(combination) for combination in combinations])
    moment = enclosing([analysis.moment(combination) for combination in combinations])
    bottom = draw_diagram(
        canvas, axis, 0.0, shear, f"Q{tag}", calc.amount(0.0, FORCE_UNIT).unit, "shear", 12.0
    )
    inner = [support.x for support in analysis.system.supports if 0 < support.x < axis.length]
    unit = calc.amount(0.0, MOMENT_UNIT).unit
    draw_diagram(canvas, axis, bottom, moment, f"M{tag}", unit, "moment", 14.0, inner)
    return canvas


def deflection_figure(system: BeamSystem, envelope: Envelope, EJ: float, unit: Unit) -> Canvas:
    canvas = Canvas(
        "Biegelinie", caption="" if envelope.lower is envelope.upper else "Grenzlinien aller Laststellungen"
    )
    upper = superpose([(1 / EJ, envelope.upper)])
    lower = upper if envelope.lower is envelope.upper else superpose([(1 / EJ, envelope.lower)])
    draw_diagram(
        canvas, Axis.fitting(system.length), 0.0, Envelope(upper, lower), "f", unit, "deflection", 9.0
    )
    return canvas
