"""Plane frames in first order, linear elastic, by the displacement method."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.statics.frame import Frame, FrameLoad, FrameResult
from calcdoc.statics.frame_bars import BarLineLoad, BarPointLoad, BarResult, Floats, bar_result
from calcdoc.statics.frame_stiffness import END_TURN, LENGTHENING, START_TURN, NodalLoads, Stiffness, by_bar


@dataclass(frozen=True)
class Solution:
    """Many load cases as arrays whose last axis is the case.

    `ends` holds each bar's mean N and its moments at start and end. `displacements` and `reactions` hold x, y
    and the turn of each node.
    """

    ends: Floats
    displacements: Floats
    reactions: Floats

    @classmethod
    def of(cls, stiffness: Stiffness, moves: Floats, node_loads: Floats, forces: Floats) -> "Solution":
        ends = np.stack([forces[:, LENGTHENING], -forces[:, START_TURN], forces[:, END_TURN]], axis=1)
        displacements = moves[: 3 * len(node_loads)].reshape(node_loads.shape)
        return cls(ends, displacements, stiffness.reactions(moves, node_loads, forces))

    def result(self, frame: Frame, case: int, loads: Sequence[FrameLoad]) -> FrameResult:
        """One case, with the forces along its bars."""
        on_bars = by_bar(loads)
        bars = tuple(
            _along(frame.axis(bar), ends, on_bars.get(bar, ()))
            for bar, ends in enumerate(self.ends[:, :, case].tolist())
        )
        reactions = {s.node: tuple(self.reactions[s.node, :, case].tolist()) for s in frame.supports}
        return FrameResult(bars, reactions, self.displacements[:, :, case])


def solve_cases(frame: Frame, loads: NodalLoads) -> Solution:
    """The quick way for influence lines and for trying sections."""
    stiffness = Stiffness(frame)
    bar_loads = stiffness.bar_loads(loads)
    moves = stiffness.moves(stiffness.elastic, loads.nodes, bar_loads)
    forces = stiffness.elastic @ stiffness.deformations(moves) - bar_loads
    return Solution.of(stiffness, moves, loads.nodes, forces)


def solve_frame(frame: Frame, cases: Sequence[Sequence[FrameLoad]]) -> list[FrameResult]:
    """Solve all load cases with one factorisation; the results are in their order."""
    if not cases:
        return []
    solution = solve_cases(frame, NodalLoads.of(frame, cases))
    return [solution.result(frame, case, loads) for case, loads in enumerate(cases)]


def _along(
    axis: tuple[float, float, float], ends: Sequence[float], loads: Sequence[BarPointLoad | BarLineLoad]
) -> BarResult:
    mean_normal, first, second = ends
    if not loads:
        return bar_result(axis, (mean_normal, (second - first) / axis[0], first), ())
    free = bar_result(axis, (0.0, 0.0, 0.0), loads)
    shear = (second - first - free.end_moments[1]) / axis[0]
    return bar_result(axis, (mean_normal - free.mean_normal, shear, first), loads)
