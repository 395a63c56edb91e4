"""The stiffness matrix of a plane frame.

A bar is described by its four deformations: its lengthening, the turn ψ of its chord line, and the turns of
its two ends against that line. Arrays have the bar as their first axis and the load case as their last.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calcdoc.chain.numbers import NOISE
from calcdoc.statics.frame import BarStrain, Frame, FrameError, FrameLoad, MechanismError, NodeLoad
from calcdoc.statics.frame_bars import BarLineLoad, BarPointLoad, Floats, simply_supported

LENGTHENING, CHORD_TURN, START_TURN, END_TURN = range(4)
_SINGULAR = 1e13  # the flexibility of a matrix with a unit diagonal, past which it is only round-off


@dataclass(frozen=True)
class NodalLoads:
    """Load cases as far as they do not depend on the sections, so that many sections can be tried.

    `nodes` holds (fx, fy, moment), with the bars' loads by the lever rule. `clamping` holds the moments at
    start and end of each bar if it were clamped, and `strains` its free lengthening.
    """

    nodes: Floats
    clamping: Floats
    strains: Floats

    @classmethod
    def of(cls, frame: Frame, cases: Sequence[Sequence[FrameLoad]]) -> "NodalLoads":
        nodes = np.zeros((len(frame.nodes), 3, len(cases)))
        clamping = np.zeros((len(frame.bars), 2, len(cases)))
        strains = np.zeros((len(frame.bars), len(cases)))
        for case, loads in enumerate(cases):
            for load in loads:
                if isinstance(load, NodeLoad):
                    nodes[load.node, :, case] += load.fx, load.fy, load.moment
                elif isinstance(load, BarStrain):
                    strains[load.bar, case] += load.strain
            for index, own in by_bar(loads).items():
                bar, axis = frame.bars[index], frame.axis(index)
                pinned = simply_supported(axis, own)
                nodes[[bar.start, bar.end], :2, case] += pinned.on_nodes(*axis[1:])
                clamping[index, :, case] = pinned.clamping_moments
        return cls(nodes, clamping, strains)


def by_bar(loads: Sequence[FrameLoad]) -> dict[int, list[BarPointLoad | BarLineLoad]]:
    own = defaultdict(list)
    for load in loads:
        if isinstance(load, BarPointLoad | BarLineLoad):
            own[load.bar].append(load)
    return own


class Stiffness:
    """The freedoms are x, y and the turn of each node, and then the turn of each hinged end of a bar."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.lengths, cos, sin = np.array([frame.axis(bar) for bar in range(len(frame.bars))]).T
        self.EA = np.array([bar.E * bar.A for bar in frame.bars])
        self.EI = np.array([bar.E * (bar.I or 0.0) for bar in frame.bars])
        _refuse_nodes_on_bars(frame, self.lengths, cos, sin)
        self._number_freedoms()
        self._kinematics = _kinematics(self.lengths, cos, sin, self.EI > 0)
        self.elastic = np.zeros((len(frame.bars), 4, 4))
        self.elastic[:, LENGTHENING, LENGTHENING] = self.EA / self.lengths
        self.elastic[:, START_TURN:, START_TURN:] = np.multiply.outer(
            self.EI / self.lengths, [[4, 2], [2, 4]]
        )

    def _number_freedoms(self) -> None:
        frame, ends, joints = self.frame, [], []
        self.size = 3 * len(frame.nodes)
        for bar in frame.bars:
            for node, hinged, spring in zip((bar.start, bar.end), bar.hinges, bar.hinge_springs, strict=True):
                turn = 3 * node + 2
                if hinged and bar.I:
                    joints.append((turn, self.size, spring))
                    turn, self.size = self.size, self.size + 1
                ends.append((3 * node, 3 * node + 1, turn))
        self._freedoms = np.array(ends).reshape(-1, 6)
        self._cells = (self._freedoms[:, :, None] * self.size + self._freedoms[:, None, :]).ravel()
        self._springs = np.zeros((self.size, self.size))
        for first, second, spring in joints:
            self._springs[np.ix_([first, second], [first, second])] += [[spring, -spring], [-spring, spring]]
        held = np.zeros(self.size, dtype=bool)
        for support in frame.supports:
            own = np.arange(3) + 3 * support.node
            held[own] |= support.x, support.y, support.rotation
            self._springs[own, own] += support.springs
        # Nothing resists the turn of a node at which all bars are pinned, and nothing follows from it.
        idle = np.zeros(self.size, dtype=bool)
        idle[2 : 3 * len(frame.nodes) : 3] = True
        idle[self._freedoms[self.EI > 0].ravel()] = False
        idle &= (np.diag(self._springs) == 0) & ~held
        self._pins, self._held, self.free = np.flatnonzero(idle), held, np.flatnonzero(~held & ~idle)

    def matrix(self, bars: Floats) -> Floats:
        """Of the free freedoms, from the 4 × 4 matrix of each bar."""
        blocks = self._kinematics.transpose(0, 2, 1) @ bars @ self._kinematics
        whole = np.bincount(self._cells, blocks.ravel(), self.size**2).reshape(self.size, self.size)
        matrix: Floats = (whole + self._springs)[np.ix_(self.free, self.free)]
        return matrix

    def deformations(self, moves: Floats) -> Floats:
        deformations: Floats = self._kinematics @ moves[self._freedoms]
        return deformations

    def on_freedoms(self, forces: Floats) -> Floats:
        """What forces that work on the bars' deformations give to the freedoms."""
        total = np.zeros((self.size, forces.shape[-1]))
        np.add.at(total, self._freedoms, self._kinematics.transpose(0, 2, 1) @ forces)
        return total

    def bar_loads(self, loads: NodalLoads) -> Floats:
        """The loads that work on the four deformations."""
        forces = np.zeros((len(self.lengths), 4, loads.nodes.shape[-1]))
        forces[:, LENGTHENING] = self.EA[:, None] * loads.strains
        forces[:, START_TURN:] = loads.clamping * np.outer(self.EI > 0, (1, -1))[:, :, None]
        return forces

    def moves(self, bars: Floats, node_loads: Floats, bar_loads: Floats) -> Floats:
        """The displacements of all freedoms. All load cases share one factorisation."""
        loads = self.on_freedoms(bar_loads)
        loads[: 3 * len(node_loads)] += node_loads.reshape(-1, loads.shape[1])
        if (turned := self._pins[loads[self._pins].any(axis=1)]).size:
            raise FrameError(f"node {turned[0] // 3} is a pin and cannot take a moment")
        moves = np.zeros_like(loads)
        if self.free.size:
            moves[self.free] = self._solve(self.matrix(bars), loads[self.free])
        return moves

    def reactions(self, moves: Floats, node_loads: Floats, forces: Floats) -> Floats:
        """(fx, fy, moment) at each node, of its support or spring."""
        nodal = slice(3 * len(node_loads))
        unbalanced = self.on_freedoms(forces)[nodal] - node_loads.reshape(-1, moves.shape[1])
        reactions = np.where(self._held[nodal, None], unbalanced + (self._springs @ moves)[nodal], 0.0)
        for support in self.frame.supports:
            own = np.arange(3) + 3 * support.node
            reactions[own] -= np.array(support.springs)[:, None] * moves[own]
        return reactions.reshape(node_loads.shape)

    def _solve(self, matrix: Floats, loads: Floats) -> Floats:
        """Round-off hides most singular matrices, so a probing load on every freedom goes along."""
        diagonal = np.diag(matrix)
        scale = 1 / np.sqrt(np.where(diagonal > 0, diagonal, 1.0))[:, None]
        scaled, probe = matrix * scale * scale.T, probing_load(len(matrix))
        try:
            solved = np.linalg.solve(scaled, np.column_stack([loads * scale, probe]))
        except np.linalg.LinAlgError:
            solved = None
        if solved is None or not np.abs(solved[:, -1]).max() < _SINGULAR:
            mode = np.zeros(self.size)
            mode[self.free] = np.linalg.eigh(scaled)[1][:, 0] * scale[:, 0]
            shifts = mode[: 3 * len(self.frame.nodes)].reshape(-1, 3)[:, :2]
            raise MechanismError(int(np.argmax(np.hypot(*shifts.T))))
        moves: Floats = solved[:, :-1] * scale
        return moves


def probing_load(size: int) -> Floats:
    """Without any symmetry, so that it excites every mode; and the same in every run."""
    return np.sin(np.arange(1.0, size + 1) ** 2)


def _kinematics(lengths: Floats, cos: Floats, sin: Floats, bends: NDArray[np.bool_]) -> Floats:
    """For each bar, its four deformations from x, y and the turn of its start and its end."""
    zero = np.zeros_like(lengths)
    lengthening = np.array([-cos, -sin, zero, cos, sin, zero])
    chord_turn = np.array([sin, -cos, zero, -sin, cos, zero]) / lengths
    start_turn, end_turn = ((np.eye(6)[:, [turn]] - chord_turn) * bends for turn in (2, 5))
    return np.array([lengthening, chord_turn, start_turn, end_turn]).transpose(2, 0, 1)


def _refuse_nodes_on_bars(frame: Frame, lengths: Floats, cos: Floats, sin: Floats) -> None:
    """Such a node would look joined to the bar, and not be."""
    nodes = np.array(frame.nodes, dtype=float)
    x, y = (nodes[:, None] - nodes[[bar.start for bar in frame.bars]]).transpose(2, 0, 1)
    along, across = (x * cos + y * sin) / lengths, (y * cos - x * sin) / lengths
    passed = ((np.abs(across) < NOISE) & (along > NOISE) & (along < 1 - NOISE)).any(axis=0)
    if passed.any():
        raise FrameError(f"bar {np.argmax(passed)} passes through a node: split it there")
