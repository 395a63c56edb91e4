"""Imperfections and second order: EN 1993-1-1, 5.2.2(3)b and 5.3.2; EN 1995-1-1, 5.4.4.

They give the forces at the bars' ends. Between the ends, the check of buckling allows for both.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from calcdoc.chain.numbers import NOISE
from calcdoc.stages.forces.frame.analysis import Analysis, Lines
from calcdoc.stages.forces.frame.envelope import State
from calcdoc.stages.forces.frame.groups import Group
from calcdoc.statics.frame import Frame
from calcdoc.statics.frame_bars import Floats
from calcdoc.statics.frame_solver import solve_cases, solve_frame
from calcdoc.statics.frame_stability import Stability
from calcdoc.statics.frame_stiffness import NodalLoads

FIRST_ORDER_FROM = 10.0
"""The α_cr from which first order is enough."""

LEAST_FACTOR = 1.25
"""Below this α_cr a frame fails. Its forces keep the growth that they have here, and so stay finite."""

TILT = 1 / 200
BOWS = {True: 1 / 400, False: 1 / 150}
"""Of the length, for timber and for steel, where it is that of the lowest buckling curve."""

_SLENDER = 0.25  # of a pinned bar's Euler load; beyond it the bow counts for the ends too, 5.3.2(6)
_MOVING = 0.3  # a mode that shifts a node by this share of its largest displacement moves the nodes
_LIKE_SWAY = 0.9


class Swaying:
    """A frame with its stiffness for buckling. In `nodes`, a bar between two hinges stays straight."""

    def __init__(self, analysis: Analysis, groups: Mapping[str, Group], states: Sequence[State]) -> None:
        self.analysis, self.groups, self._states, loaded = analysis, groups, states, analysis.loaded
        moduli = {
            name: replace(analysis.rigid[name], E=group.modulus_for_buckling)
            for name, group in groups.items()
        }
        self.frame = loaded.with_rigidities(moduli)
        self.nodes = Stability(
            replace(self.frame, bars=[replace(b, I=None) if all(b.hinges) else b for b in self.frame.bars])
        )
        self._axes = np.array([self.frame.axis(bar) for bar in range(len(self.frame.bars))])
        self._lines: dict[bytes, tuple[bool, list[Lines]]] = {}

    def normals(self, state: State) -> list[float]:
        forces = self.analysis.ends[:, 0] @ state.factors
        normals: list[float] = np.where(
            np.abs(forces) > self.analysis.noise @ state.factors, forces, 0.0
        ).tolist()
        return normals

    @cached_property
    def bears(self) -> bool:
        """Whether the nodes stay in place up to the least factor on the loads."""
        return not (self._pressed and self._is_feeble) or all(
            self.nodes.is_stable(normals, LEAST_FACTOR) for _, normals in self._pressed
        )

    @cached_property
    def _is_feeble(self) -> bool:
        """Each bar's largest compression of all states is an upper bound for each of them."""
        worst = np.min([normals for _, normals in self._pressed], axis=0)
        return not self.nodes.is_stable(worst.tolist(), LEAST_FACTOR)

    @cached_property
    def growth(self) -> float:
        """The share by which the worst state's sway grows in second order."""
        return 1 / (max(self._worst[0], LEAST_FACTOR) - 1) if self._worst[1] else 0.0

    @cached_property
    def critical(self) -> tuple[float, State | None]:
        """α_cr for a movement of the nodes, and its state."""
        return self._exact(self.nodes, self._worst[1])

    @cached_property
    def lowest(self) -> tuple[float, State | None]:
        """α_cr of any mode, also that of one bar between its hinges."""
        if not any(all(bar.hinges) for bar in self.frame.bars):
            return self.critical
        whole = Stability(self.frame)
        return self._exact(whole, self._search(whole)[1])

    @cached_property
    def _pressed(self) -> list[tuple[State, list[float]]]:
        """The most pressed first."""
        pressed = [(state, normals) for state in self._states if min(normals := self.normals(state)) < 0]
        return sorted(pressed, key=lambda pair: round(sum(min(N, 0.0) for N in pair[1]), 3))

    @cached_property
    def _worst(self) -> tuple[float, State | None]:
        return self._search(self.nodes)

    def _search(self, stability: Stability) -> tuple[float, State | None]:
        least, worst = 1 / NOISE, None
        for state, normals in self._pressed:
            if not stability.is_stable(normals, least * (1 - 1e-5)):
                least, worst = stability.critical_factor(normals), state
        return least, worst

    def _exact(self, stability: Stability, state: State | None) -> tuple[float, State | None]:
        """With normal forces that vary along their bars."""
        if state is None:
            return math.inf, None
        (exact,) = solve_frame(self.analysis.frame, [self.analysis.loads(state.factors)])
        factor = stability.critical_factor(exact.bars)
        return factor, state if math.isfinite(factor) else None

    @cached_property
    def _sway(self) -> Floats:
        """Each bar's tilt when the whole frame leans."""
        tilts: Floats = TILT * self._axes[:, 2] ** 2
        return tilts

    @cached_property
    def _mode(self) -> tuple[Floats | None, Floats]:
        """The tilts of a buckling mode that is no sway, and the side to which each bar bows in it."""
        state, frame, count = self._worst[1], self.nodes.frame, len(self._axes)
        buckling = self.nodes.buckling(self.normals(state)) if state else None
        if buckling is None:
            return None, np.ones(count)
        length, cos, sin = self._axes.T
        bows = np.array([np.copysign(1, bar.sag(bar.length / 2)) for bar in buckling.mode.bars])
        shifts = buckling.mode.displacements[:, :2]
        dx, dy = np.array([shifts[bar.end] - shifts[bar.start] for bar in frame.bars]).T
        turns = (dy * cos - dx * sin) / length
        if np.abs(shifts).max() < _MOVING or not turns.any():
            return None, bows
        likeness = turns @ self._sway / (np.linalg.norm(turns) * np.linalg.norm(self._sway) or 1.0)
        # Twice the tilt puts the middle of a bar that is split in two out of line by l/200.
        return None if abs(likeness) > _LIKE_SWAY else 2 * TILT * turns / np.abs(turns).max(), bows

    @cached_property
    def _bows(self) -> tuple[Floats, Floats]:
        """Each bar's bow, and the compression from which it counts."""
        groups, bars = self.analysis.loaded.groups, self.nodes.frame.bars
        sizes = np.array([BOWS[self.groups[name].is_timber] for name in groups])
        rigidities = np.array([bar.E * bar.I if bar.I else math.inf for bar in bars])
        return self._mode[1] * sizes, _SLENDER * math.pi**2 * rigidities / self._axes[:, 0] ** 2

    def _second_order(self, factors: Floats) -> Floats:
        """The end forces, with a column for each imperfection."""
        analysis, loaded = self.analysis, self.analysis.loaded
        weights, known, inner = analysis.to_columns @ factors, loaded.nodal, self.nodes.inner_loads([])
        for column in np.flatnonzero(weights).tolist():
            if column not in loaded.inner_loads:
                loaded.inner_loads[column] = self.nodes.inner_loads(loaded.columns[column])
            inner += weights[column] * loaded.inner_loads[column]
        loads = NodalLoads(
            *((each @ weights)[..., None] for each in (known.nodes, known.clamping, known.strains))
        )
        normals = analysis.ends[:, 0] @ factors
        tilts, bows = self._imperfections(normals)
        return self.nodes.second_order(loads, inner, normals, tilts, bows)

    def _imperfections(self, normals: Floats) -> Floats:
        turns, (sizes, slender) = self._mode[0], self._bows
        bows = sizes * (-normals > slender)
        senses = ((1, 1), (-1, -1), *([(1, -1), (-1, 1)] if bows.any() else []))
        leans = [self._sway] if turns is None else [self._sway, turns]
        pairs = np.array([(lean * tilts, bend * bows) for tilts in leans for lean, bend in senses])
        return pairs.transpose(1, 2, 0)

    def lines(self, state: State, first: Lines) -> tuple[bool, list[Lines]]:
        """Whether it takes second order, and the forces with each imperfection. `first` are those without."""
        if state.key not in self._lines:
            normals, analysis = self.normals(state), self.analysis
            is_soft = not self.nodes.is_stable(normals, FIRST_ORDER_FROM)
            if is_soft:
                plain = (analysis.ends @ state.factors)[:, :, None]
                share = 1.0
                if self._is_feeble and not self.nodes.is_stable(normals, LEAST_FACTOR):
                    share = self.nodes.critical_factor(normals) / LEAST_FACTOR
                ends = self._second_order(share * state.factors)
                changes = np.split(ends / share - plain, ends.shape[-1], axis=-1)
            elif next(iter(self.groups.values())).annex:
                leaning = (self._leaning @ state.factors)[:, :, None]
                changes = (
                    [leaning, -leaning] if np.abs(leaning).max() > analysis.noise @ state.factors else []
                )
            else:
                changes = []
            added = map(analysis.loaded.between_ends, changes)
            lines = [
                Lines(*(own + more[:, 0] for own, more in zip(first, each, strict=True))) for each in added
            ]
            self._lines[state.key] = is_soft, lines or [first]
        return self._lines[state.key]

    @cached_property
    def _leaning(self) -> Floats:
        """The end forces of each lot from the pairs of forces φ·N that stand for the sway."""
        frame: Frame = self.analysis.frame
        count = self.analysis.ends.shape[-1]
        nodes = np.zeros((len(frame.nodes), 3, count))
        for index, bar in enumerate(frame.bars):
            _, cos, sin = self._axes[index]
            pair = np.outer((-sin, cos), self._sway[index] * self.analysis.ends[index, 0])
            nodes[bar.start, :2] += pair
            nodes[bar.end, :2] -= pair
        unloaded = np.zeros((len(frame.bars), 2, count)), np.zeros((len(frame.bars), count))
        return solve_cases(frame, NodalLoads(nodes, *unloaded)).ends
