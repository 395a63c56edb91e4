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
from calcdoc.stages.figures.supports import is_crowded
from calcdoc.stages.forces.beam.model import FORCE_UNIT, MOMENT_UNIT, Model
from calcdoc.statics.beam import BeamAnalysis, BeamSystem, Combination, Envelope, LineLoad
from calcdoc.statics.piecewise import distinct, enclosing, superpose

_DIMENSION_SPACING = 7.0  # mm
_MOST_DIMENSIONS = 40
_NARROW = 62.0  # mm
_MOST_PLACES_IN_A_NARROW_SKETCH = 6


def system_figure(system: BeamSystem, loads: Sequence[DrawnLoad], caption: str) -> Canvas:
    axis = Axis.fitting(system.length)
    canvas = Canvas("System", scale=axis.scale, caption=caption)
    _draw_system(canvas, axis, system, loads, -11.5)
    return canvas


def sketch(
    calc: Calculation,
    analysis: BeamAnalysis,
    loads: Sequence[DrawnLoad],
    combinations: Sequence[Combination],
    caption: str,
) -> Canvas:
    """The system over the moments of these combinations, if any; half as wide as the page where it can be."""
    system = analysis.system
    is_plain = len(_places(system, loads)) <= _MOST_PLACES_IN_A_NARROW_SKETCH
    axis = Axis.narrow(system.length, _NARROW) if is_plain else Axis.fitting(system.length)
    canvas = Canvas("Skizze", scale=axis.scale, centred=True, caption=caption)
    bottom = _draw_system(canvas, axis, system, loads, -10.5)
    if combinations:
        moment = enclosing([analysis.moment(combination) for combination in combinations])
        hogs = moment.least().value < 0
        inner = [support.x for support in system.supports if 0 < support.x < system.length]
        unit, top = calc.amount(0.0, MOMENT_UNIT).unit, bottom + (-1.0 if hogs else 2.0)
        draw_diagram(canvas, axis, top, moment, "", unit, "moment", 10.0 if hogs else 6.0, inner)
    return canvas


def _places(system: BeamSystem, loads: Sequence[DrawnLoad]) -> tuple[float, ...]:
    places = list(system.nodes)
    for load in (drawn.load for drawn in loads if not drawn.travels):
        places += (load.start, load.end) if isinstance(load, LineLoad) else (load.at,)
    return distinct(places)


def _draw_system(
    canvas: Canvas, axis: Axis, system: BeamSystem, loads: Sequence[DrawnLoad], y: float
) -> float:
    """The dimensions start at `y` or below it. Returns where the last of them lies."""
    labels_below = draw_loads(canvas, axis, 0.0, loads)
    draw_beam(canvas, axis, system)
    places = _places(system, loads)
    y -= max(labels_below, 4.0 if is_crowded(axis, system) else 0.0)
    detailed = len(system.borders) < len(places) <= _MOST_DIMENSIONS + len(system.borders)
    if detailed:
        draw_dimensions(canvas, axis, y, places)
    if len(system.fields) > 1 or not detailed:
        y -= _DIMENSION_SPACING * detailed
        draw_dimensions(canvas, axis, y, system.borders)
    return y


def envelope_caption(analysis: BeamAnalysis) -> str:
    is_placed = len(analysis.system.fields) > 1 and any(a.kind == "imposed" for a in analysis.actions)
    return "Grenzlinien, Nutzlast feldweise" if is_placed else "Grenzlinien"


def forces_figure(model: Model, combinations: Sequence[Combination], caption: str, tag: str = "") -> Canvas:
    calc, analysis = model.calc, model.analysis
    axis = Axis.fitting(analysis.system.length)
    canvas = Canvas("Schnittgrößen", caption=caption)
    shear = enclosing([analysis.shear(combination) for combination in combinations])
    moment = enclosing([analysis.moment(combination) for combination in combinations])
    bottom = draw_diagram(
        canvas, axis, 0.0, shear, model.notation.shear + tag, calc.amount(0.0, FORCE_UNIT).unit, "shear", 10.0
    )
    inner = [support.x for support in analysis.system.supports if 0 < support.x < axis.length]
    unit = calc.amount(0.0, MOMENT_UNIT).unit
    draw_diagram(canvas, axis, bottom, moment, f"M{tag}", unit, "moment", 12.0, inner)
    return canvas


def deflection_figure(model: Model, envelope: Envelope, EJ: float, unit: Unit, loads: str) -> Canvas:
    """`loads` says under which the deflection is checked."""
    limits = "" if envelope.lower is envelope.upper else f", {envelope_caption(model.analysis)}"
    canvas, system = Canvas("Biegelinie", caption=loads + limits), model.system
    upper = superpose([(1 / EJ, envelope.upper)])
    lower = upper if envelope.lower is envelope.upper else superpose([(1 / EJ, envelope.lower)])
    draw_diagram(
        canvas,
        Axis.fitting(system.length),
        0.0,
        Envelope(upper, lower),
        model.notation.deflection,
        unit,
        "deflection",
        9.0,
    )
    return canvas
