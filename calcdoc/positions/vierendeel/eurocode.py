"""Under Eurocode: the frame's design forces, put through the shared member checks.

From α_cr = 10 on, first order is enough. Down to 3, all moments and shears are raised by 1/(1 − 1/α_cr). The
posts lean by 1/200, and each bar buckles between its nodes (EN 1993-1-1, 5.2.1, 5.2.2 and 5.3.2).
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.positions.vierendeel.analysis import TIE
from calcdoc.positions.vierendeel.girder import Girder
from calcdoc.positions.vierendeel.judges import Demands, Judged
from calcdoc.positions.vierendeel.members import Member
from calcdoc.positions.vierendeel.placings import Placing
from calcdoc.positions.vierendeel.stresses import first_largest, placed_forces
from calcdoc.positions.vierendeel.sway import worst_sway
from calcdoc.rules import member as recorded
from calcdoc.rules.bar import UNIFORM_MOMENT, Bar, BarForces, BarResult, Bending
from calcdoc.rules.eurocode.steel.material import yield_strength
from calcdoc.stages.trusses.steel import Steel

FIRST_ORDER, LEAST_ALPHA, LEAN = 10.0, 3.0, 1 / 200
_LINE = np.linspace(0, 1, 9)
_NEGLIGIBLE = 1000 * NOISE  # of a bar's largest force


@dataclass(frozen=True)
class Basis:
    """`blank` is the position's calculation, from which trials start. A `thorough` judge checks every bar;
    another only those of a group that lead in an elastic measure."""

    demands: Demands
    steel: Steel
    free_lengths: Sequence[float]
    blank: Calculation
    thorough: bool = True


@dataclass(frozen=True)
class State:
    """The largest forces along one bar under one placing, by size. `line` is the shape of its moments."""

    bar: int
    placing: Placing
    compression: float
    tension: float
    V: float
    M: float
    line: tuple[float, ...]


class MemberChecks(Judged):
    def __init__(self, basis: Basis, girder: Girder) -> None:
        super().__init__(basis.demands, girder)
        self.basis = basis
        self._used: dict[tuple[State, Member], float] = {}

    @cached_property
    def _alpha(self) -> float:
        sway = worst_sway(self.demands.strength, self.frame, FIRST_ORDER)
        return sway.factor if sway else math.inf

    @property
    def swaying(self) -> float:
        return LEAST_ALPHA / self._alpha

    def worst_bar(self, bars: Sequence[int], member: Member) -> tuple[float, int]:
        used, state = self.worst_state(bars, member)
        return used, state.bar

    def worst_state(self, bars: Sequence[int], member: Member) -> tuple[float, State]:
        found = [self._leading(bar, member) for bar in bars]
        if not self.basis.thorough:
            found = [[max(measure, key=lambda entry: entry[0]) for measure in zip(*found, strict=True)]]
        states = [self._state(*key) for key in dict.fromkeys(key for own in found for _, key in own)]
        used = [self._utilisation(state, member) for state in states]
        return next(pair for pair in zip(used, states, strict=True) if pair[0] * TIE >= max(used))

    def check(self, section: recorded.Member, state: State, inputs: Iterable[Step] = ()) -> BarResult:
        """Record the forces of a state, and the checks of the section under them."""
        calc, outline, known = section.calc, self.girder.outline, list(inputs)
        length, free = outline.length(state.bar), self.basis.free_lengths[state.bar]

        def solved(symbol: str, si: float, unit: str, label: str) -> Step:
            return calc.solved(calc.free_symbol(symbol), si, unit, label, inputs=known)

        def force(symbol: str, si: float, unit: str, label: str) -> Step | None:
            return solved(symbol, si, unit, label) if si else None

        L = L_z = solved("L", length, "m", "Stablänge")
        if state.compression and free > length * TIE:  # a tie is kept from twisting by its posts
            L_z = solved("L_z", free, "m", "Abstand der Halterungen")
        compression = force("N_c_Ed", state.compression, "kN", "Druckkraft")
        tension = force("N_t_Ed", state.tension, "kN", "Zugkraft")
        V, M = force("V_Ed", state.V, "kN", "Querkraft"), force("M_Ed", state.M, "kNm", "Moment")
        # One bar's moments say nothing of a longer stretch between two holds.
        bending = Bending(M, state.line if L_z is L else UNIFORM_MOMENT) if M else None
        bar = Bar(length=L, buckling_y=L, buckling_z=L_z, twisting=L_z, name=outline.bar_name(state.bar))
        forces = BarForces(compression=compression, tension=tension, V_z=V, M_y=bending)
        return self.basis.steel.rules.check_bar(section, bar, forces)

    def _utilisation(self, state: State, member: Member) -> float:
        if (state, member) not in self._used:
            result = self.check(
                self.basis.steel.member(self.basis.blank.trial(), member.section, member.count), state
            )
            self._used[state, member] = (
                result.utilisation if result.ok or result.utilisation > 1 else math.inf
            )
        return self._used[state, member]

    def _leading(self, bar: int, member: Member) -> list[tuple[float, tuple[int, Placing]]]:
        """Each elastic measure's largest value, with its placing. Buckling counts by Rankine's formula."""
        steel, s = self.basis.steel, self.frame.stations[bar]
        f_y, web = (
            yield_strength(steel.material, steel.options, member.section),
            member.shear_area or member.F,
        )
        flexibility = max(
            self.girder.outline.length(bar) ** 2 / member.J,
            self.basis.free_lengths[bar] ** 2 / (member.J_lateral or member.J),
        )
        pressed = 1 / member.F + f_y * flexibility / (math.pi**2 * self.girder.E)
        forces, found = self.frame.forces(bar), []
        for per_N in (1 / member.F, pressed):
            per_force = np.outer([per_N, 1 / web, 1 / member.W], np.ones_like(s))
            (N, V, M), acting = placed_forces(self.demands.strength, forces, per_force)
            if per_N == pressed:
                measures = [np.maximum(-N, 0), np.maximum(-N, 0) * pressed + abs(M) / member.W]
            else:
                sigma = abs(N) / member.F + abs(M) / member.W
                measures = [sigma, abs(V), np.hypot(sigma, math.sqrt(3) * V / web)]
            for values in measures:
                at = first_largest(values)
                found.append((float(values[at]), (bar, Placing(at[0], tuple(acting[at].tolist())))))
        return found

    def _state(self, bar: int, placing: Placing) -> State:
        forces, s = self.frame.forces(bar) @ self.demands.strength.weights(placing), self.frame.stations[bar]
        N, V, M = np.where(np.abs(forces) > _NEGLIGIBLE * np.abs(forces).max(), forces, 0.0)
        raised = amplification(self._alpha)
        line = tuple(np.interp(_LINE * s[-1], s, M).tolist())
        sizes = max(-N.min(), 0), max(N.max(), 0), raised * np.abs(V).max(), raised * np.abs(M).max()
        compression, tension, shear, moment = map(float, sizes)
        return State(bar, placing, compression, tension, shear, moment, line if any(line) else UNIFORM_MOMENT)


def amplification(alpha: float) -> float:
    """Below the least α_cr the girder fails anyway."""
    return 1.0 if alpha >= FIRST_ORDER else 1 / (1 - 1 / max(alpha, LEAST_ALPHA))
