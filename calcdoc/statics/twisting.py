"""What lateral-torsional buckling depends on. It stands apart from the solver, which needs numpy."""

import math
from typing import NamedTuple


class Segment(NamedTuple):
    """A stretch of the beam and the places of its `forks`. An end without one is a free tip.

    The `hinges` inside it pass on a lateral force and torsion, but neither warping nor a lateral moment.
    """

    start: float
    end: float
    forks: tuple[float, ...]
    hinges: tuple[float, ...] = ()

    @staticmethod
    def between(start: float, end: float) -> "Segment":
        return Segment(start, end, (start, end))

    @property
    def length(self) -> float:
        return self.end - self.start


class Rigidities(NamedTuple):
    """`z_j` is the parameter of monosymmetry by size; it counts as harmful under a moment of either sign."""

    EI_z: float
    GI_t: float
    EI_w: float
    z_j: float = 0.0

    def critical_moment(self, length: float, lever: float = 0.0) -> float:
        """Of a uniform moment between forks; `lever` is C_2·z_g."""
        N, lever = math.pi**2 * self.EI_z / length**2, lever + self.z_j
        return N * (math.sqrt(self.EI_w / self.EI_z + self.GI_t / N + lever**2) - lever)
