"""A structure with one set of sections: its forces, its movements and the verdicts on its bars."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calcdoc.catalog.section import Section
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import located
from calcdoc.chain.numbers import NOISE
from calcdoc.rules.bar import BarResult
from calcdoc.rules.member import Member
from calcdoc.stages.forces.frame.analysis import Analysis, Lines, Rigid
from calcdoc.stages.forces.frame.demands import (
    Demand,
    Part,
    covering,
    decisive,
    demand_of,
    plain_measures,
    swaying_measures,
    worst_states,
)
from calcdoc.stages.forces.frame.envelope import State, neighbours
from calcdoc.stages.forces.frame.groups import Group
from calcdoc.stages.forces.frame.movements import Movement
from calcdoc.stages.forces.frame.second_order import Swaying
from calcdoc.stages.forces.frame.structure import Structure
from calcdoc.statics.frame import UnstableError

Sections = Mapping[str, Section]
LocalChecks = Callable[["Trial", str, Member], None]
"""A position type's own checks on the member of a group."""

_AT_REST = 1e-10  # m
_FEW_PARTS = 6
_WELL_BELOW = 0.85  # leaves room for a moment line that is worse than the one taken


@dataclass(frozen=True)
class Verdict:
    """The checks of one demand, on a sheet that is thrown away."""

    demand: Demand
    result: BarResult
    member: Member

    @property
    def distance(self) -> float:
        """From passing: the utilisation, or infinite if a check fails without one."""
        return math.inf if not self.result.ok and self.result.utilisation <= 1 else self.result.utilisation

    def is_worse_than(self, other: "Verdict") -> bool:
        return self.distance > other.distance * (1 + 100 * NOISE)


class Trial:
    """Everything is worked out on first use, so that a poor candidate costs little."""

    def __init__(self, structure: Structure, sections: Sections, local: "LocalChecks | None" = None) -> None:
        self._local = local
        self.structure, self.sections = structure, sections
        rigid = {name: group.rigid(sections[name]) for name, group in structure.groups.items()}
        self.analysis = Analysis(structure.loaded, rigid or dict.fromkeys(structure.loaded.names, Rigid()))
        self._members: dict[tuple[str, str], Member] = {}
        self._verdicts: dict[Demand, Verdict] = {}
        self._lines: dict[bytes, Lines] = {}
        self._others: dict[tuple[str, ...], Trial] = {}
        self._climbed: set[str] = set()

    @cached_property
    def movements(self) -> list[Movement]:
        found = []
        for gauge in self.structure.gauges:
            effects = gauge.effects(self.analysis)
            effects = np.where(np.abs(effects) > _AT_REST, effects, 0.0)
            for limit, envelope in self.structure.limits[gauge.group, gauge.kind == "sway"]:
                value, row, state = envelope.worst(effects)
                found += [Movement(gauge, limit, value, state, effects[row])] if value > 0 else []
        return found

    @cached_property
    def states(self) -> dict[Part, list[State]]:
        return {part: self._states(part) for part in self.structure.parts}

    def _states(self, part: Part, growth: float = 0.0) -> list[State]:
        """With `growth`, those that only second order brings to the fore."""
        structure, section = self.structure, self.sections.get(part.group)
        rows, kern = structure.loaded.rows(part.bars), section.W_y / section.A if section else 0.0
        measures = plain_measures(self.analysis, rows, kern)
        if growth:
            measures = swaying_measures(self.analysis, structure.envelope, rows, kern, growth)
        return worst_states(structure.envelope, structure.classes, measures)

    @cached_property
    def swaying(self) -> Swaying | None:
        structure = self.structure
        if not (structure.sways and structure.groups):
            return None

        states = [
            structure.envelope.worst(self.analysis.pressing)[2],
            *(s for own in self.states.values() for s in own),
        ]
        return Swaying(self.analysis, structure.groups, list({state.key: state for state in states}.values()))

    def changed(self, sections: Sections) -> "Trial":
        """The same structure with these groups' sections replaced."""
        whole = {**self.sections, **sections}
        key = tuple(section.name for section in whole.values())
        if key not in self._others:
            self._others[key] = Trial(self.structure, whole, self._local)
            self._others[key]._others = self._others
        return self._others[key]

    def first_order(self, state: State) -> Lines:
        if state.key not in self._lines:
            self._lines[state.key] = Lines(*(line @ state.factors for line in self.analysis.lines))
        return self._lines[state.key]

    def _demands(self, swaying: Swaying | None) -> dict[Part, list[Demand]]:
        found = {}
        for part, states in self.states.items():
            known = {(state.key, id(state.case)) for state in states}
            further = self._states(part, swaying.growth) if swaying and swaying.growth else []
            new = [state for state in further if (state.key, id(state.case)) not in known]
            found[part] = self.under(part, [*states, *new], swaying)
        return found

    def under(self, part: Part, states: Iterable[State], swaying: Swaying | None) -> list[Demand]:
        group, found = self.structure.groups.get(part.group), []
        for state in states:
            first = self.first_order(state)
            sways, variants = swaying.lines(state, first) if swaying else (False, [first])
            for lines in variants:
                demand = demand_of(self.analysis, part, state, lines, group)
                found.append(replace(demand, sways=True) if sways else demand)
        return found

    @cached_property
    def plain_demands(self) -> dict[Part, list[Demand]]:
        """In first order, without imperfections."""
        return self._demands(None)

    @cached_property
    def _swayed_demands(self) -> dict[Part, list[Demand]] | None:
        try:
            return self._demands(self.swaying) if self.swaying else self.plain_demands
        except UnstableError:
            return None

    @property
    def is_stable(self) -> bool:
        return self._swayed_demands is not None

    @property
    def demands(self) -> dict[Part, list[Demand]]:
        """Those of first order for a frame that finds no equilibrium in the second."""
        return self._swayed_demands or self.plain_demands

    @cached_property
    def decisive(self) -> dict[Part, list[Demand]]:
        return {
            part: decisive(own, self.structure.groups[part.group], self.sections[part.group])
            for part, own in self.demands.items()
        }

    def member(self, name: str, section: Section | None = None) -> Member:
        """On a sheet of its own, with what earlier trials of this section have looked up."""
        section = section or self.sections[name]
        known, group = self._members.get((name, section.name)), self.structure.groups[name]
        return known.trial() if known else group.design.member(self.structure.context.calc.trial(), section)

    def judge(self, demand: Demand, section: Section | None = None) -> Verdict:
        """With `section`, another one under the same forces."""
        if section is None and demand in self._verdicts:
            return self._verdicts[demand]
        name = demand.part.group
        member, group = self.member(name, section), self.structure.groups[name]
        with located(group.origin):
            verdict = Verdict(demand, demand.check(member, demand.solved(member.calc), group), member)
        self._members.setdefault((name, member.section.name), member)
        if section is None:
            self._verdicts[demand] = verdict
        return verdict

    def verdicts(self, name: str) -> Iterator[Verdict]:
        """A steel bar with many demands that stays well below the worst is judged once, for all together."""
        worst: Verdict | None = None
        parts = [part for part in self.decisive if part.group == name]
        rough = {part: self.judge(self._covering[part]) for part in parts if part in self._covering}
        for part in sorted(
            parts, key=lambda part: -round(rough[part].distance, 6) if part in rough else -math.inf
        ):
            if worst and part in rough and rough[part].distance < _WELL_BELOW * min(worst.distance, 1.0):
                yield rough[part]
                continue
            for demand in self.decisive[part]:
                yield (verdict := self.judge(demand))
                worst = verdict if worst is None or verdict.is_worse_than(worst) else worst
        if worst and worst.demand.sways and name not in self._climbed:
            self._climbed.add(name)
            yield from self._worse_nearby(worst)

    def _worse_nearby(self, worst: Verdict) -> Iterator[Verdict]:
        """Second order is not linear, so the worst pattern is varied load by load while that does harm."""
        part, structure = worst.demand.part, self.structure
        with suppress(UnstableError):
            while True:
                near = self.under(part, neighbours(structure.loaded.lots, worst.demand.state), self.swaying)
                rivals = decisive(
                    [worst.demand, *near], structure.groups[part.group], self.sections[part.group]
                )
                found = max(map(self.judge, rivals), key=lambda verdict: round(verdict.distance, 7))
                if not found.is_worse_than(worst):
                    return
                self.demands[part].append(found.demand)
                self.decisive[part].append(found.demand)
                yield (worst := found)

    @cached_property
    def _covering(self) -> dict[Part, Demand]:
        structure = self.structure
        if structure.annex is None or len(structure.parts) <= _FEW_PARTS:
            return {}
        steel = (part for part in structure.parts if not structure.groups[part.group].is_timber)
        return {part: covering(own) for part in steel if len(own := self.decisive[part]) > 1}

    def local(self, group: str) -> Calculation:
        member = self.member(group)
        if self._local:
            self._local(self, group, member)
        return member.calc

    @cached_property
    def euler_safety(self) -> tuple[float, Group] | None:
        """What historic rules ask of the frame's α_cr: the most that any of its pressed bars needs."""
        state = self.swaying.critical[1] if self.swaying and not self.structure.annex else None
        if not (self.swaying and state):
            return None
        forces = zip(self.structure.loaded.groups, self.swaying.normals(state), strict=True)
        pressed = [self.structure.groups[name] for name, N in forces if N < 0]
        return max(((g.material.historic().euler_safety.value, g) for g in pressed), key=lambda pair: pair[0])

    @property
    def softness(self) -> float:
        """The largest utilisation of the limits of deflection and sway."""
        return max((movement.utilisation for movement in self.movements), default=0.0)
