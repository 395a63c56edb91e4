"""Buckling of the whole girder in its plane, under the placing of the loads that is worst for it."""

import math
from dataclasses import dataclass

import numpy as np

from calcdoc.positions.vierendeel.analysis import TIE, Response
from calcdoc.positions.vierendeel.placings import Placing, Placings
from calcdoc.statics.frame import FrameResult
from calcdoc.statics.frame_stability import Stability

_WEAKEST_BARS = 6  # whose own worst placing is tried as a start
_MOST_ROUNDS = 6


@dataclass(frozen=True)
class Sway:
    """`factor` is α_cr."""

    factor: float
    mode: FrameResult
    placing: Placing


def worst_sway(placings: Placings, frame: Response, below: float = math.inf) -> Sway | None:
    """None if α_cr is not `below` that value.

    A mode tells which loads do work on it, and these loads give the next mode, until α_cr falls no further.
    """
    girder, normals = frame.girder, frame.ends[:, 0]
    stability, (least, _) = Stability(girder.frame()), placings.extremes(normals)
    # No placing can be worse than the largest compression in every bar at once.
    if math.isfinite(below) and stability.is_stable(least.tolist(), below):
        return None
    if (bound := stability.buckling(least.tolist())) is None:
        return None
    lengths = np.array([girder.outline.length(bar) for bar in range(len(normals))])
    weakness = lengths**2 / girder.stiffnesses
    weakest = np.argsort(least * weakness, kind="stable")[:_WEAKEST_BARS]
    starts = [bound.works, weakness * (least < 0), *np.eye(len(normals))[weakest]]
    worst = None
    for placing in dict.fromkeys(placings.worst(-works @ normals) for works in starts):
        for _ in range(_MOST_ROUNDS):
            forces = (normals @ placings.weights(placing)).tolist()
            if worst and stability.is_stable(forces, worst.factor / TIE):
                break
            if (buckling := stability.buckling(forces)) is None:
                break
            worst = Sway(buckling.factor, buckling.mode, placing)
            placing = placings.worst(-buckling.works @ normals)
    return worst if worst and worst.factor < below else None
