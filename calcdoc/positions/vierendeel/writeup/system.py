"""The first part of the sheets under either rule set: geometry, loads and restraint."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.catalog.tables import Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.chain.step import Step, steps_in
from calcdoc.positions.vierendeel.cases import ChordLoad
from calcdoc.positions.vierendeel.girder import SIDES, Side
from calcdoc.positions.vierendeel.inputs import Input
from calcdoc.positions.vierendeel.plan import Plan
from calcdoc.positions.vierendeel.writeup.figures import draw_system
from calcdoc.positions.vierendeel.writeup.geometry import Geometry, write_geometry
from calcdoc.positions.vierendeel.writeup.node_loads import chord_load, load_steps
from calcdoc.positions.vierendeel.writeup.recorded import Term, cited
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.member import look_up
from calcdoc.stages.context import Context
from calcdoc.stages.loads.load import Load
from calcdoc.stages.loads.recording import record_loads
from calcdoc.stages.loads.summary import load_table
from calcdoc.stages.trusses.restraint import Holds

_IRON_EXPANSION = Sourced(1 / 80_000, cited("nach Gl. 73"))
_STEEL_EXPANSION = Sourced(12e-6, f"{EC3}, 3.2.6")


class Warming(NamedTuple):
    expansion: Step
    difference: Step


@dataclass(frozen=True)
class Given:
    """What is known before the sections. `extras` are the steps of the horizontal forces."""

    spec: Input
    plan: Plan
    geometry: Geometry
    loads: Sequence[Load]
    chord_loads: Sequence[ChordLoad]
    extras: Sequence[Step]
    warming: Warming | None
    holds: Mapping[Side, Holds]

    @property
    def free_lengths(self) -> list[float]:
        """For each bar the distance between the lateral holds around it, along its axis."""
        outline, lengths = self.plan.outline, []
        for bar, (part, r) in enumerate(outline.bars):
            length, cos, _ = outline.axis(bar)
            free = 0.0 if part == "post" else self.holds[part].free_length(*outline.places[r : r + 2]) / cos
            lengths.append(max(length, free))
        return lengths

    @property
    def sizes(self) -> Sequence[Step]:
        values = [*self.geometry.widths, *self.geometry.heights, *self.geometry.levels]
        return steps_in(*(value.expr for value in values if isinstance(value, Term)))

    @property
    def steps(self) -> list[Step]:
        return [*self.sizes, *load_steps(self.loads), *self.extras, *(self.warming or ())]


def write_system_and_loads(spec: Input, context: Context, plan: Plan) -> Given:
    calc, outline = context.calc, plan.outline
    calc.heading("System und Belastung")
    start = len(calc.body)
    geometry = write_geometry(calc, spec)
    loads = record_loads(context, spec.loads, geometry.span)
    load_table(calc, loads)
    if spec.braking and not any(load.action.kind == "imposed" for load in loads):
        remedy = 'Mark the moving loads with action = "imposed".'
        raise InputError("braking needs an imposed load", remedy, context.at("braking"))
    extras, warming = _horizontal_forces(calc, spec), _warming(calc, spec, plan)
    calc.figure(draw_system(calc, outline, loads), start)
    placed = [chord_load(load, outline.span) for load in loads]
    holds = {}
    for side, stated in zip(SIDES, (spec.lateral_restraint, spec.bottom_restraint), strict=True):
        own = [load for entry in placed if entry.side == side for load in (entry.load, entry.least) if load]
        holds[side] = Holds.of(outline.places, own, stated, direct=not spec.cross_girders)
    return Given(spec, plan, geometry, loads, placed, extras, warming, holds)


def _horizontal_forces(calc: Calculation, spec: Input) -> list[Step]:
    steps = []
    if braking := spec.braking:
        steps.append(calc.given("mu_B", braking.factor, "Bremskraft, bezogen auf die Nutzlast"))
        if braking.height:
            steps.append(calc.given("t_B", braking.height, "Höhe der Bremskraft über dem Lastgurt"))
    if push := spec.horizontal:
        chord = "Obergurt" if push.chord == "top" else "Untergurt"
        steps.append(
            calc.given(calc.free_symbol("w_H"), push.value, f"Waagerechte Gleichlast (Wind), {chord}")
        )
        if push.height:
            steps.append(calc.given("t_H", push.height, f"ihre Höhe über dem {chord}"))
    return steps


def _warming(calc: Calculation, spec: Input, plan: Plan) -> Warming | None:
    if not spec.temperature:
        return None
    if spec.thermal_expansion:
        expansion = calc.given("alpha_t", spec.thermal_expansion, "Wärmedehnzahl")
    else:
        expansion = look_up(
            calc, "alpha_t", _STEEL_EXPANSION if plan.steel else _IRON_EXPANSION, "Wärmedehnzahl", "1/K"
        )
    symbol = "Delta_T" if plan.steel else "t"
    return Warming(
        expansion, calc.given(symbol, spec.temperature, "Untergurt wärmer oder kälter als der Obergurt")
    )
