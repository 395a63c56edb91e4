"""Bar forces in floats: by the Handbuch from M and Q, and from a pin-jointed analysis.

Everything is an influence line, one value for a unit load on each load node.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from calcdoc.positions.lattice.geometry import Bar, Lattice, Node
from calcdoc.positions.lattice.makes import Make
from calcdoc.statics import frame
from calcdoc.statics.frame_bars import Floats
from calcdoc.statics.frame_solver import solve_cases
from calcdoc.statics.frame_stiffness import NodalLoads

_ROUND_OFF = 1e-8  # of a solver, under a load 1


def moment_lines(lattice: Lattice, columns: Sequence[float]) -> Floats:
    """Of the girder as a simple beam; one row for each place."""
    x, loads = lattice.x(1) * np.array(columns), [lattice.x(column) for column, _ in lattice.load_nodes]
    return _cleaned(np.minimum.outer(x, loads) * (1 - np.maximum.outer(x, loads) / lattice.span))


def shear_lines(lattice: Lattice, columns: Sequence[float]) -> Floats:
    loads = np.array([column for column, _ in lattice.load_nodes])
    return _cleaned(np.less.outer(columns, loads) - loads / lattice.columns)


@dataclass(frozen=True)
class Effect:
    """What the Handbuch derives a bar's force from, and the factor that turns it into that force."""

    lines: Floats
    factor: float


def book_effects(lattice: Lattice) -> dict[str, Effect]:
    """The moment for chords, the shear for diagonals, the reaction or the node load for upright bars."""

    def effect(bar: Bar) -> Effect:
        if bar.role in ("top", "bottom"):
            lines = moment_lines(lattice, _moment_columns(lattice, bar))
            return Effect(lines, (-1 if bar.role == "top" else 1) / lattice.height)
        if bar.role == "diagonal":
            share = 1 / (lattice.multiplicity * math.sin(lattice.angle))
            lines = shear_lines(lattice, [bar.middle - 0.25, bar.middle + 0.25])
            return Effect(lines, share if lattice.falls(bar) else -share)
        if bar.role == "post":  # the shear just outside the girder's end is its reaction
            outside = shear_lines(lattice, [bar.middle + 1 if bar.middle else -1])
            return Effect(np.abs(outside), -1.0)
        own = [[float(node == bar.nodes[0]) for node in lattice.load_nodes]]
        return Effect(np.array(own), -1.0 if lattice.loaded == "top" else 1.0)

    return {bar.name: effect(bar) for bar in lattice.bars}


def _moment_columns(lattice: Lattice, bar: Bar) -> list[float]:
    """A single web has one opposite node for each chord bar. In a multiple one, the worse end counts."""
    left, right = bar.nodes[0][0], bar.nodes[1][0]
    if lattice.multiplicity > 1:
        return [left, right]
    return [bar.middle if right - left == 2 else 0]


def _cleaned(lines: ArrayLike) -> Floats:
    """Round-off must not make a bar without force look compressed."""
    values = np.asarray(lines, dtype=float)
    return np.where(np.abs(values) < _ROUND_OFF, 0.0, values)


@dataclass(frozen=True)
class Truss:
    """Influence lines of the pin-jointed analysis. A bar in several pieces has a row for each."""

    makes: Mapping[str, Make]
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
    truss = frame.Frame([lattice.point(node) for node in nodes], pieces, supports)
    solution = solve_cases(truss, NodalLoads.of(truss, cases))
    forces = {name: _cleaned(solution.ends[part, 0]) for name, part in parts.items()}
    stiff = [number for number, piece in enumerate(pieces) if piece.I]
    moments = _cleaned(solution.ends[stiff, 1]) if stiff else None
    return Truss(makes, forces, moments, -solution.displacements[:, 1])
