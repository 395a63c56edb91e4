"""A column with loads across it, on the shared member checks: each combination is tried, the worst written.

The largest moments of a combination are taken to meet its largest and its least normal force.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import total
from calcdoc.chain.numbers import NOISE, format_full
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis, Bar, BarForces, BarResult, Bending, other
from calcdoc.rules.deflection import reference_length
from calcdoc.rules.eurocode.combinations import combined, combined_formula
from calcdoc.rules.interface import ColumnEffects, ColumnScreen
from calcdoc.rules.member import Member, Options
from calcdoc.rules.torsion import has_inclined_axes
from calcdoc.statics.beam import BeamAnalysis, Combination

CheckBar = Callable[[Member, Bar, BarForces], BarResult]

_STATIONS = 16
_SPAN_RATIO = 300.0


class Plane(NamedTuple):
    """The column as a beam from its foot to its head, and the steps that its loads rest on."""

    analysis: BeamAnalysis
    inputs: Sequence[Step]


@dataclass(frozen=True, kw_only=True)
class BentColumn(ColumnEffects):
    planes: Mapping[Axis, Plane]  # by the axis about which the loads bend it

    @property
    def all_actions(self) -> list[Action]:
        across = (action for plane in self.planes.values() for action in plane.analysis.actions)
        return sorted({*self.actions, *across}, key=lambda action: action.order)


class State(NamedTuple):
    """A combination with its largest normal force or, with sign -1, its least. The rest is for BarForces."""

    combination: Combination
    sign: float = 1.0
    duration: int = 0
    lasting: float = 1.0
    accidental: bool = False

    def normal_force(self, column: ColumnEffects) -> float:
        return combined(self.combination, column.ranges, self.sign)

    @property
    def across(self) -> Combination:
        """A category's single load stands on the head."""
        return replace(self.combination, single_load=None)


@dataclass(frozen=True)
class Checks:
    """`design` ends the symbols of the forces; `single` records the single load of a state that has one."""

    column: BentColumn
    check_bar: CheckBar
    design: str = ""
    single: Callable[[Member, State], Step | None] = lambda _member, _state: None

    def utilisations(self, member: Member, states: Sequence[State]) -> list[float]:
        """Infinite where a check fails that has no utilisation."""
        results = [self.write(member.trial(), state)[1] for state in states]
        return [math.inf if not r.ok and r.utilisation <= 1 else r.utilisation for r in results]

    def write_worst(self, member: Member, states: Sequence[State]) -> None:
        """Of states with their least normal force, if there are any."""
        if not states:
            return
        state = states[worst(self.utilisations(member, states))] if states[1:] else states[0]
        member.calc.heading(", ".join(filter(None, ("Kleinste Normalkraft", state.combination.name))), 2)
        with member.calc.suffixed("Z"):
            self.write(member, state)
        if any(each.normal_force(self.column) < 0 for each in states):
            member.calc.unchecked(
                "Verankerung", "Die Stütze erhält Zug; ihre Anschlüsse müssen ihn aufnehmen."
            )

    def write(self, member: Member, state: State) -> tuple[BarForces, BarResult]:
        calc, column, force = member.calc, self.column, state.normal_force(self.column)
        formula = combined_formula(state.combination, column.parts, state.sign, self.single(member, state))
        N = None
        if force:
            label = "Zugkraft" if force < 0 else "Druckkraft"
            N = calc.step(calc.free_symbol(f"N{self.design}"), abs(formula) if force < 0 else formula, label)
        forces = BarForces(
            compression=N if force > 0 else None,
            tension=N if force < 0 else None,
            M_y=self._bending(calc, state, "y", N, column.eccentricity_y),
            M_z=self._bending(calc, state, "z", N, column.eccentricity_z),
            V_z=self._shear(calc, state, "y"),
            V_y=self._shear(calc, state, "z"),
            duration=state.duration,
            lasting=state.lasting,
            accidental=state.accidental,
        )
        return forces, self.check_bar(member, column.bar, forces)

    def _bending(
        self, calc: Calculation, state: State, axis: Axis, N: Step | None, lever: Step | None
    ) -> Bending | None:
        """The moment of the eccentricity is taken over the whole length, and adds by its size."""
        symbol, label, plane = f"M_{axis}{self.design}", f"Moment um {axis}", self.column.planes.get(axis)
        peak = abs(plane.analysis.moment(state.across).peak().value) if plane else 0.0
        if not (plane and peak):
            return Bending(calc.step(calc.free_symbol(symbol), N * lever, label)) if N and lever else None
        size, length = plane.analysis.moment(state.across).magnitude(), plane.analysis.system.length
        line = _taut([size(length * n / _STATIONS, "left" if n else "right") for n in range(_STATIONS + 1)])
        if max(line) <= NOISE * peak:
            line = [peak, peak]
        if not (N and lever):
            return Bending(
                calc.solved(calc.free_symbol(symbol), peak, "kNm", label, inputs=plane.inputs), line
            )
        own = calc.free_symbol(f"M_{axis}_Q{self.design}")
        across = calc.solved(own, peak, "kNm", "Aus Querlasten", inputs=plane.inputs)
        moment = calc.step(calc.free_symbol(symbol), total([across, N * lever]), label)
        return Bending(moment, [value + N.si * lever.si for value in line])

    def _shear(self, calc: Calculation, state: State, axis: Axis) -> Step | None:
        plane = self.column.planes.get(axis)
        if not (plane and (peak := abs(plane.analysis.shear(state.across).peak().value))):
            return None
        symbol = calc.free_symbol(f"V_{other(axis)}{self.design}")
        return calc.solved(symbol, peak, "kN", f"Querkraft in {other(axis)}", inputs=plane.inputs)


def _taut(sizes: Sequence[float]) -> list[float]:
    """A string drawn over the moments: as full as any load pattern's, and never steadied by its load."""
    places = range(len(sizes))

    def chord(left: int, x: int, right: int) -> float:
        return sizes[left] + (sizes[right] - sizes[left]) * (x - left) / (right - left)

    return [max([sizes[x], *(chord(a, x, b) for a in places[:x] for b in places[x + 1 :])]) for x in places]


def worst(utilisations: Sequence[float]) -> int:
    """Of equally bad ones the first, so that rounding never decides."""
    return next(n for n, each in enumerate(utilisations) if each >= max(utilisations) * (1 - NOISE))


def publish(calc: Calculation, forces: BarForces, design: str = "") -> None:
    with calc.hidden():
        N = forces.compression or calc.step(calc.free_symbol("N_0"), calc.amount(0.0, "kN"), "Druckkraft")
    calc.publish(N, f"N{design}")
    for axis, bending in forces.moments.items():
        calc.publish(bending.moment, f"M_{axis}{design}")


def _sway(plane: Plane, combinations: Sequence[Combination]) -> float:
    """E·I times the largest deflection."""
    return max(abs(plane.analysis.deflection(loads).peak().value) for loads in combinations)


def _limit(plane: Plane, options: Options) -> float:
    return reference_length(plane.analysis.system.fields[0]) / (options.deflection_limit or _SPAN_RATIO)


def check_deflection(
    member: Member, column: BentColumn, combinations: Sequence[Combination], E: Callable[[], Step], label: str
) -> None:
    """From the loads across, by first-order theory. A cantilever counts with twice its length."""
    calc, ratio = member.calc, member.options.deflection_limit or _SPAN_RATIO
    if math.isinf(ratio):
        calc.unchecked("Ausbiegung", "Eine Grenze ist nicht vereinbart.")
        return
    if member.options.deflection_limit is None:
        calc.assume("Ausbiegung", f"⟨l⟩/{format_full(ratio)} ist verträglich, am freien Kopf das Doppelte.")
    for axis, plane in column.planes.items():
        if not (sway := _sway(plane, combinations)):
            continue
        J, to = member.value("I_v" if has_inclined_axes(member.section) else f"I_{axis}"), other(axis)
        modulus, is_free = E(), plane.analysis.system.fields[0].cantilever
        inputs, w = [*plane.inputs, modulus, J], sway / (modulus.si * J.si)
        found = calc.solved(calc.free_symbol(f"w_{to}"), w, "mm", label, inputs=inputs)
        limit = (2 * column.length if is_free else column.length) / ratio
        allowed = calc.step(calc.free_symbol(f"w_{to}_zul"), limit, "Grenzwert", unit="mm")
        with calc.serviceability():
            calc.check(f"Ausbiegung in {to}", found <= allowed)


def screened(
    plain: ColumnScreen,
    material: Material,
    options: Options,
    column: BentColumn,
    loads: Sequence[Combination],
) -> ColumnScreen:
    """`plain` is the screen for the normal force alone; `loads` are the combinations for deflection."""
    if math.isinf(options.deflection_limit or 0.0):
        return plain
    needed = {
        f"I_{axis}": _sway(plane, loads) / (material.E.value * _limit(plane, options))
        for axis, plane in column.planes.items()
    }

    def least_utilisation(section: Section, count: int) -> float:
        return max(plain(section, count), *(J / section.need(name) / count for name, J in needed.items()))

    return least_utilisation
