"""Bar forces in floats: by the Handbuch from M and Q, and from a pin-jointed analysis.

Everything is an influence line, one value for a unit load on each load node. A variable load may stand on
any node or be absent from it, which for the shear is the one-sided load of the books.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calcdoc.chain.numbers import NOISE
from calcdoc.positions.lattice.geometry import Bar, Lattice, Node
from calcdoc.positions.lattice.makes import Make
from calcdoc.statics import frame
from calcdoc.statics.beam import (
    BeamAnalysis,
    BeamLoad,
    BeamSystem,
    LineLoad,
    Pattern,
    PointLoad,
    Range,
    solve,
)
from calcdoc.statics.frame_bars import Floats
from calcdoc.statics.frame_solver import solve_frame


@dataclass(frozen=True)
class NodeLoads:
    """Downward, on the load nodes. Variable loads lie anywhere from `lifting` (≤ 0) to `pressing` (≥ 0)."""

    permanent: Floats
    pressing: Floats
    lifting: Floats

    @classmethod
    def of(cls, analysis: BeamAnalysis, panels: int) -> "NodeLoads":
        permanent, pressing, lifting = (np.zeros(panels + 1) for _ in range(3))
        pitch = analysis.system.length / panels
        for case in analysis.cases:
            loads = analysis.loads(Pattern({case: 1.0}))
            shares = sum((_by_lever(load, pitch, panels) for load in loads), np.zeros(panels + 1))
            if case.action.is_variable:
                pressing += np.maximum(shares, 0.0)
                lifting += np.minimum(shares, 0.0)
            else:
                permanent += shares
        return cls(permanent, pressing, lifting)

    def envelope(self, lines: Floats) -> Range:
        """The extremes of one influence line, or of several that stand in rows."""
        always = lines @ self.permanent
        pressed, lifted = lines * self.pressing, lines * self.lifting
        least = float(np.min(always + np.minimum(pressed, lifted).sum(axis=-1)))
        largest = float(np.max(always + np.maximum(pressed, lifted).sum(axis=-1)))
        weights = np.abs(self.permanent) + self.pressing - self.lifting
        noise = NOISE * float(np.max(np.abs(lines) @ weights))
        return Range(least if abs(least) > noise else 0.0, largest if abs(largest) > noise else 0.0)


def _by_lever(load: BeamLoad, pitch: float, panels: int) -> Floats:
    """Each panel passes its load to its two nodes as a simple beam would."""
    shares, panel_beam = np.zeros(panels + 1), BeamSystem((pitch,))
    if isinstance(load, LineLoad):
        for panel in range(panels):
            left = panel * pitch
            start, end = max(load.start, left), min(load.end, left + pitch)
            if end - start > 1e-6:
                part = LineLoad(start - left, min(end - left, pitch), load.at(start), load.at(end))
                shares[panel : panel + 2] += solve(panel_beam, [part]).reactions
    elif isinstance(load, PointLoad):
        panel = min(int(load.at / pitch), panels - 1)
        beyond = round(load.at / pitch - panel, 12)
        shares[panel : panel + 2] += load.force * (1 - beyond), load.force * beyond
    return shares


@dataclass(frozen=True)
class Effect:
    """What the Handbuch derives a bar's force from, and the factor that turns it into that force."""

    lines: Floats
    factor: float


def book_effects(lattice: Lattice) -> dict[str, Effect]:
    """The moment for chords, the shear for diagonals, the reaction or the node load for upright bars."""
    beam = BeamSystem((lattice.span,))
    units = [solve(beam, [PointLoad(lattice.x(column), 1.0)]) for column, _ in lattice.load_nodes]

    def effect(bar: Bar) -> Effect:
        if bar.role in ("top", "bottom"):
            places = [lattice.x(column) for column in _moment_columns(lattice, bar)]
            lines = [[unit.moment(x) for unit in units] for x in places]
            return Effect(_cleaned(lines, lattice.span), (-1 if bar.role == "top" else 1) / lattice.height)
        if bar.role == "diagonal":
            lines = [[unit.shear(lattice.x(bar.middle + side)) for unit in units] for side in (-0.25, 0.25)]
            share = 1 / (lattice.multiplicity * math.sin(lattice.angle))
            return Effect(_cleaned(lines), share if lattice.falls(bar) else -share)
        if bar.role == "post":
            return Effect(_cleaned([[unit.reactions[bar.middle > 0] for unit in units]]), -1.0)
        own = [[float(node == bar.nodes[0]) for node in lattice.load_nodes]]
        return Effect(np.array(own), -1.0 if lattice.loaded == "top" else 1.0)

    return {bar.name: effect(bar) for bar in lattice.bars}


def _moment_columns(lattice: Lattice, bar: Bar) -> list[float]:
    """A single web has one opposite node for each chord bar. In a multiple one, the worse end counts."""
    left, right = bar.nodes[0][0], bar.nodes[1][0]
    if lattice.multiplicity > 1:
        return [left, right]
    return [bar.middle if right - left == 2 else 0]


def _cleaned(lines: list[list[float]], scale: float = 1.0) -> Floats:
    """A solver's 1e-16 must not make a bar without force look compressed."""
    values = np.array(lines)
    return np.where(np.abs(values) < 1e-8 * scale, 0.0, values)


@dataclass(frozen=True)
class Truss:
    """Influence lines of the pin-jointed analysis. A bar in several pieces has a row for each."""

    forces: Mapping[str, Floats]
    post_moments: Floats | None
    deflections: Floats


def analyse(lattice: Lattice, makes: Mapping[str, Make], E: float) -> Truss:
    """`makes` are by bar name.

    From m = 3 on, diagonals end between the chords. The end posts then have to be stiff in bending, or the
    net is a mechanism. With an odd m, a stiffener meets the other chord between its nodes and is left out.
    """
    modelled = [bar for bar in lattice.bars if bar.role != "stiffener" or lattice.multiplicity % 2 == 0]
    nodes: list[Node] = sorted({node for bar in modelled for node in bar.nodes})
    index = {node: number for number, node in enumerate(nodes)}
    pieces: list[frame.Bar] = []
    parts: dict[str, range] = {}
    for bar in modelled:
        make = makes[bar.name]
        inertia = make.count * make.section.I_y if len(bar.nodes) > 2 else None
        parts[bar.name] = range(len(pieces), len(pieces) + len(bar.nodes) - 1)
        pieces += [frame.Bar(index[a], index[b], E, make.area, inertia) for a, b in pairwise(bar.nodes)]
    left, right = (index[node] for node in lattice.supports)
    supports = [frame.Support(left), frame.Support(right, x=False)]
    cases = [[frame.NodeLoad(index[node], fy=-1.0)] for node in lattice.load_nodes]
    results = solve_frame(frame.Frame([lattice.point(n) for n in nodes], pieces, supports), cases)
    forces = {
        name: _cleaned([[result.bars[piece].N for result in results] for piece in part])
        for name, part in parts.items()
    }
    stiff = [number for number, piece in enumerate(pieces) if piece.I]
    moments = [[float(result.bars[piece].moment(0.0)) for result in results] for piece in stiff]
    deflections = -np.array([result.displacements[:, 1] for result in results]).T
    return Truss(forces, _cleaned(moments) if stiff else None, deflections)
