"""From the input to the chosen sections; `Position` then writes the calculation out."""

import numpy as np

from calcdoc.chain.errors import InputError
from calcdoc.positions.vierendeel.analysis import Analysis, Settings
from calcdoc.positions.vierendeel.cases import Braking, Cases
from calcdoc.positions.vierendeel.choice import Search
from calcdoc.positions.vierendeel.inputs import Input
from calcdoc.positions.vierendeel.plan import Plan, make_plan
from calcdoc.positions.vierendeel.stresses import Limits
from calcdoc.positions.vierendeel.writeup import figures, givens, node_loads
from calcdoc.positions.vierendeel.writeup.position import Given, Position
from calcdoc.rules.historic.deflection import span_ratio
from calcdoc.rules.member import Options
from calcdoc.stages.context import Context
from calcdoc.stages.loads.recording import record_loads
from calcdoc.statics.frame import FrameError


def calculate(spec: Input, context: Context) -> None:
    plan = make_plan(spec, context)
    given = _write_givens(spec, context, plan)
    search = _search(spec, plan, given)
    try:
        best = search.choose()
    except FrameError:
        cause = "the stiffnesses of the members differ too much for the frame to be solved"
        raise InputError(cause, "Check the units of I and A.", context.at("members")) from None
    Position(spec, context.calc, plan, given, search, best).write()


def _write_givens(spec: Input, context: Context, plan: Plan) -> Given:
    calc, extras = context.calc, {}
    calc.heading("System und Belastung")
    start = len(calc.body)
    geometry = givens.write_geometry(calc, spec)
    stuff = givens.write_material(calc, spec, plan.material)
    loads = record_loads(context, spec.loads, geometry.span)
    if spec.braking:
        if not any(load.action.kind == "imposed" for load in loads):
            remedy = 'Mark the moving loads with action = "imposed".'
            raise InputError("braking needs an imposed load", remedy, context.at("braking"))
        extras["factor"] = calc.given("mu_B", spec.braking.factor, "Bremskraft, bezogen auf die Nutzlast")
        if spec.braking.height:
            extras["height"] = calc.given("t_B", spec.braking.height, "Höhe der Bremskraft über dem Lastgurt")
    if spec.temperature:
        extras["warming"] = calc.given("t", spec.temperature, "Untergurt wärmer oder kälter als der Obergurt")
    calc.figure(figures.draw_system(calc, plan.outline, loads), start)
    return Given(geometry, stuff, loads, extras, _ratio(spec, plan))


def _ratio(spec: Input, plan: Plan) -> float | None:
    """The n of the deflection limit l/n. A material of the user's own has none by default."""
    if plan.material:
        return span_ratio(plan.material, Options(deflection_limit=spec.deflection_limit))
    return spec.deflection_limit if spec.deflection_limit and np.isfinite(spec.deflection_limit) else None


def _search(spec: Input, plan: Plan, given: Given) -> Search:
    outline, stuff, si = plan.outline, given.stuff, {key: step.si for key, step in given.extras.items()}
    cases = Cases(
        outline,
        [node_loads.chord_load(load, outline.span) for load in given.loads],
        direct=not spec.cross_girders,
        braking=Braking(si["factor"], si.get("height", 0.0)) if spec.braking else None,
        warming=stuff.expansion.si * si["warming"] if stuff.expansion else 0.0,
    )
    settings = Settings(
        spec.stages, spec.zuschlag == "approximate", stuff.unit_weight.si if stuff.unit_weight else 0.0
    )
    first = {bar: group.candidates[0] for group in plan.groups for bar in group.bars}
    analysis = Analysis(cases, [first[bar] for bar in sorted(first)], settings)
    euler = plan.material.historic() if plan.material else None
    sag = outline.span / given.ratio if given.ratio else None
    compression = stuff.allowable_compression.si if stuff.allowable_compression else None
    limits = Limits(stuff.allowable.si, stuff.allowable_shear.si, sag, euler, compression)
    return Search(analysis, plan.groups, stuff.E.si, limits)
