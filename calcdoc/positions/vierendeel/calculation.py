"""From the input to the chosen sections; the write-up of either rule set then records the calculation."""

import math
from dataclasses import replace
from functools import lru_cache, partial

from calcdoc.chain.errors import InputError
from calcdoc.positions.vierendeel import eurocode
from calcdoc.positions.vierendeel.analysis import Analysis, Settings
from calcdoc.positions.vierendeel.cases import WIND, Braking, Cases, Extras, Horizontal
from calcdoc.positions.vierendeel.choice import Search
from calcdoc.positions.vierendeel.inputs import Input
from calcdoc.positions.vierendeel.judges import AllowableStresses, Demands
from calcdoc.positions.vierendeel.placings import Placings
from calcdoc.positions.vierendeel.plan import Plan, make_plan
from calcdoc.positions.vierendeel.stresses import Limits
from calcdoc.positions.vierendeel.writeup.eurocode import EurocodePosition
from calcdoc.positions.vierendeel.writeup.material import write_material
from calcdoc.positions.vierendeel.writeup.position import Position
from calcdoc.positions.vierendeel.writeup.system import Given, write_system_and_loads
from calcdoc.rules.historic.deflection import span_ratio
from calcdoc.rules.member import Options
from calcdoc.stages.context import Context
from calcdoc.stages.trusses.combinations import Combinations
from calcdoc.stages.trusses.steel import Steel
from calcdoc.statics.frame import FrameError


def calculate(spec: Input, context: Context) -> None:
    plan = make_plan(spec, context)
    given = write_system_and_loads(spec, context, plan)
    actions = [*(load.action for load in given.loads), *([WIND] if spec.horizontal else [])]
    combinations = Combinations.of(context, actions)
    try:
        if plan.steel:
            _by_eurocode(context, given, combinations, plan.steel)
        else:
            _by_allowable_stresses(context, given, combinations)
    except FrameError:
        cause = "the stiffnesses of the members differ too much for the frame to be solved"
        raise InputError(cause, "Check the units of I and A.", context.at("members")) from None


def _by_allowable_stresses(context: Context, given: Given, combinations: Combinations) -> None:
    spec, plan = given.spec, given.plan
    stuff, ratio = write_material(context.calc, spec, plan.material), _ratio(spec, plan)
    unit_weight = stuff.unit_weight.si if stuff.unit_weight else 0.0
    settings = Settings(spec.stages, spec.zuschlag == "approximate", unit_weight, spec.clear_width)
    demands = _demands(given, combinations, settings, ratio)
    limits = Limits(
        stuff.allowable.si,
        stuff.allowable_shear.si,
        stuff.allowable_compression.si if stuff.allowable_compression else None,
        stuff.euler.E.si,
        stuff.euler.safety.si,
        given.free_lengths,
    )
    judge = partial(AllowableStresses, demands, limits)
    search = Search(plan.outline, plan.groups, stuff.E.si, judge)
    best = search.choose()
    Position(context, given, stuff, search, best, judge(best.girder)).write(ratio)


def _by_eurocode(context: Context, given: Given, combinations: Combinations, steel: Steel) -> None:
    plan, material = given.plan, steel.material
    settings = Settings(unit_weight=material.unit_weight.value if given.spec.self_weight else 0.0)
    demands = _demands(given, combinations, settings, steel.span_ratio)
    basis = eurocode.Basis(demands, steel, given.free_lengths, context.calc.trial())
    judge = lru_cache(1)(partial(eurocode.MemberChecks, basis))
    quick = Search(
        plan.outline,
        plan.groups,
        material.E.value,
        partial(eurocode.MemberChecks, replace(basis, thorough=False)),
    )
    best = Search(plan.outline, plan.groups, material.E.value, judge).grown_from(quick.choose().picks)
    EurocodePosition(context, given, combinations, judge(best.girder)).write(quick, best)


def _ratio(spec: Input, plan: Plan) -> float:
    """The n of the deflection limit l/n; infinite for none, as by default for a user's own material."""
    if plan.material:
        return span_ratio(plan.material, Options(deflection_limit=spec.deflection_limit)) or math.inf
    return spec.deflection_limit or math.inf


def _demands(given: Given, combinations: Combinations, settings: Settings, ratio: float) -> Demands:
    spec, plan, annex = given.spec, given.plan, combinations.annex
    braking = horizontal = None
    if spec.braking:
        braking = Braking(spec.braking.factor.si, spec.braking.height.si if spec.braking.height else 0.0)
    if push := spec.horizontal:
        horizontal = Horizontal(push.value.si, push.height.si if push.height else 0.0, push.chord)
    warming = given.warming.expansion.si * given.warming.difference.si if given.warming else 0.0
    extras = Extras(braking, horizontal, warming, eurocode.LEAN if annex else 0.0, combinations.singles)
    cases = Cases(plan.outline, given.chord_loads, extras, direct=not spec.cross_girders)
    first = {bar: group.candidates[0] for group in plan.groups for bar in group.bars}
    return Demands(
        Analysis(cases, [first[bar] for bar in sorted(first)], settings),
        Placings(cases, combinations.strength, others=annex["gamma_Q"] if annex else 1.0),
        Placings(cases, combinations.use),
        plan.outline.span / ratio or math.inf,
    )
