"""A beam field by field on the shared member checks. The largest forces of a field are taken to meet."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calcdoc.chain.actions import Action
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis, Bar, BarForces, BarResult, Bending, other
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.member import Member
from calcdoc.rules.strut import bar_of, moment_line
from calcdoc.statics.beam import Combination, Effect, Field

CheckBar = Callable[[Member, Bar, BarForces], BarResult]


class State(NamedTuple):
    """A combination, and what BarForces needs to know of it."""

    combination: Combination
    duration: int = 0
    accidental: bool = False
    title: str = ""


@dataclass(frozen=True)
class Planes:
    """A beam's effects by the axis about which they bend it, and the part of a vertical load in each."""

    effects: Mapping[Axis, BeamEffects]
    vertical: Mapping[Axis, float]

    @classmethod
    def upright(cls, effects: BeamEffects) -> "Planes":
        return cls({"y": effects}, {"y": 1.0})

    def loads(self, axis: Axis, combination: Combination) -> Combination:
        """The single load of a category is vertical."""
        single, part = combination.single_load, self.vertical[axis]
        if single is None or part == 1:
            return combination
        return replace(combination, single_load=single._replace(force=part * single.force) if part else None)

    @property
    def actions(self) -> list[Action]:
        found = {action for effects in self.effects.values() for action in effects.analysis.actions}
        return sorted(found, key=lambda action: action.order)


class _Place(NamedTuple):
    field: Field
    state: State
    line: tuple[float, ...]


def check_worst(
    member: Member,
    planes: Planes,
    states: Sequence[State],
    check: CheckBar,
    name: str,
    design: str,
    *,
    shear: bool = True,
) -> BarResult:
    """Write out the field and combination that govern. `design` ends the symbols of the forces."""
    upright, calc = planes.effects["y"], member.calc
    analysis, places = upright.analysis, []
    for state in states:
        loads = planes.loads("y", state.combination)
        for field in analysis.system.fields:
            ends = analysis.moment(loads).largest(field), analysis.moment(loads).least(field)
            lines = (tuple(moment_line(analysis, loads, field, end)) for end in ends)
            places += [
                _Place(field, state, line) for line in dict.fromkeys(filter(any, lines)) or [(1.0, 1.0)]
            ]

    def checked(on: Member, place: _Place) -> BarResult:
        def force(effect: Effect, axis: Axis) -> Step | None:
            return _force(on, planes, place, effect, axis, design) if axis in planes.effects else None

        M_y, M_z = force("moment", "y"), force("moment", "z")
        forces = BarForces(
            M_y=Bending(M_y, place.line) if M_y else None,
            M_z=Bending(M_z) if M_z else None,
            V_z=force("shear", "y") if shear else None,
            V_y=force("shear", "z") if shear else None,
            duration=place.state.duration,
            accidental=place.state.accidental,
        )
        if on is member:
            for axis, bending in forces.moments.items():
                calc.publish(bending.moment, f"M_{axis}{design}")
        bar = replace(bar_of(on, upright, place.field), name=name, buckling_y=None, buckling_z=None)
        return check(on, bar, forces)

    def severity(place: _Place) -> float:
        result = checked(member.trial(), place)
        return math.inf if not result.ok and result.utilisation <= 1 else round(result.utilisation, 9)

    worst = max(places, key=severity) if places[1:] else places[0]
    where = [worst.field.name] * (len(analysis.system.fields) > 1) + [worst.state.title] * bool(
        worst.state.title
    )
    if where:
        calc.text(f"maßgebend {', '.join(where)}")
    return checked(member, worst)


def _force(on: Member, planes: Planes, place: _Place, effect: Effect, axis: Axis, design: str) -> Step | None:
    effects, loads = planes.effects[axis], planes.loads(axis, place.state.combination)
    value = abs(effects.analysis.envelope(effect, loads).peak(place.field).value)
    if not value:
        return None
    is_moment = effect == "moment"
    symbol = f"M_{axis}{design}" if is_moment else f"V_{other(axis)}{design}"
    if on.calc.is_trial:
        return on.calc.solved(on.calc.free_symbol(symbol), value, "kNm" if is_moment else "kN", "", inputs=())
    if is_moment:
        return effects.moment(symbol, loads, f"Moment um {axis}", within=place.field)
    return effects.shear(symbol, loads, f"Querkraft in {other(axis)}", within=place.field)
