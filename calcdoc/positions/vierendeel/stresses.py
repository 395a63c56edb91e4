"""Stresses (Gl. 35–40), and the placing of the variable loads that makes each of them largest."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np

from calcdoc.positions.vierendeel.analysis import TIE, Method, Response
from calcdoc.positions.vierendeel.girder import SIDES, Side
from calcdoc.positions.vierendeel.members import Member
from calcdoc.positions.vierendeel.method.ledger import Value
from calcdoc.positions.vierendeel.placings import Flags, Placing, Placings
from calcdoc.statics.frame_bars import Floats

Measure = Literal["sigma", "tau", "xi", "compression", "buckling", "lateral"]

# Weights of N/F, τ and M/W in the sums whose influence lines place the loads. The oblique stress is not
# linear; 0.7 is the ratio of its two slopes where τ is 0.3 σ.
_SUMS = np.array([(-1, 0, 0), (0, 1, 0), (0, -1, 0), *product((1, -1), (0, 0.7, -0.7), (1, -1))], dtype=float)


def edge_stress(N: Value, F: Value, M: Value, W: Value, cos_squared: Value = 1) -> Value:
    """Gl. 35 and 36; along a haunch, Gl. 40."""
    return abs(N) / F + abs(M) / (W * cos_squared)


def oblique_stress(sigma: Value, tau: Value, sqrt: Callable[[Value], Value]) -> Value:
    return 3 * sigma / 8 + 5 * sqrt(sigma**2 + 4 * tau**2) / 8


@dataclass(frozen=True)
class Limits:
    """`compression` limits N/F alone, if that has a lower limit. `free_lengths` are each bar's between two
    lateral holds; `euler_E` and `safety` are those of buckling."""

    stress: float
    shear: float
    compression: float | None
    euler_E: float
    safety: float
    free_lengths: Sequence[float]

    def required_J(self, length: float) -> float:
        """For a force 1."""
        return self.safety * length**2 / (math.pi**2 * self.euler_E)


@dataclass(frozen=True)
class Peak:
    """The section and the placing in which one measure of one bar is largest."""

    utilisation: float
    method: Method
    at: float
    N: float
    Q: float
    M: float
    W: float
    angle: float
    placing: Placing


def placed_forces(placings: Placings, forces: Floats, per_force: Floats) -> tuple[Floats, Flags]:
    """A bar's N, Q and M, and the options that act, by row of the placings, sum of `_SUMS` and station.

    `per_force` turns the three forces at each station into stresses.
    """
    always, gains = placings.split(forces)
    stresses = (gains * per_force[:, :, None]).reshape(len(gains), 3, -1)
    acting = placings.harmful((_SUMS @ stresses).reshape(len(gains), len(_SUMS), *gains.shape[2:]))
    added = acting.transpose(0, 2, 1, 3).astype(float) @ gains.transpose(0, 2, 3, 1)
    return added.transpose(3, 0, 2, 1) + always.transpose(1, 0, 2)[:, :, None], acting


def first_largest(values: Floats) -> tuple[int, int, int]:
    """Row, sum and station."""
    row, column, station = np.unravel_index(np.argmax(values * TIE >= values.max()), values.shape)
    return int(row), int(column), int(station)


def peaks(
    placings: Placings, response: Response, bar: int, member: Member, limits: Limits
) -> dict[Measure, Peak]:
    """The response's forces on `member`, which may be a candidate for that bar."""
    outline, s = response.girder.outline, response.stations[bar]
    length, free = outline.length(bar), limits.free_lengths[bar]
    from_node = np.minimum(s, length - s)
    W, angle = member.moduli(from_node), member.edge_angles(from_node, 1 + (outline.bars[bar][0] == "post"))
    cos_squared, web = np.cos(angle) ** 2, member.shear_area
    per_force = 1 / np.array([np.full_like(s, member.F), np.full_like(s, web or member.F), W * cos_squared])
    (N, Q, M), acting = placed_forces(placings, response.forces(bar), per_force)
    pressing = np.maximum(-N, 0)
    shares: dict[Measure, Floats] = {"sigma": edge_stress(N, member.F, M, W, cos_squared) / limits.stress}
    if web:
        sigma = edge_stress(N, member.F, M * member.web_share, W)
        shares["tau"] = abs(Q) / web / limits.shear
        shares["xi"] = oblique_stress(sigma, Q / web, np.sqrt) / limits.stress
    if limits.compression:
        shares["compression"] = pressing / member.F / limits.compression
    shares["buckling"] = pressing * limits.required_J(length) / least_J(member)
    if member.J_lateral and free > length * TIE:
        shares["lateral"] = pressing * limits.required_J(free) / (member.stiffness_factor * member.J_lateral)

    def peak(share: Floats) -> Peak:
        row, _, station = at = first_largest(share)
        placing = Placing(row, tuple(acting[at].tolist()))
        forces = float(N[at]), float(Q[at]), float(M[at])
        return Peak(
            float(share[at]), response.method, s[station], *forces, W[station], angle[station], placing
        )

    return {measure: peak(share) for measure, share in shares.items()}


def least_J(member: Member) -> float:
    return member.stiffness_factor * min(member.J, member.J_lateral or member.J)


def worst_peaks(
    placings: Placings, responses: Sequence[Response], bar: int, member: Member, limits: Limits
) -> dict[Measure, Peak]:
    """Of both methods, the less favourable one."""
    worst, *others = (peaks(placings, response, bar, member, limits) for response in responses)
    for other in others:
        worst |= {key: peak for key, peak in other.items() if peak.utilisation > worst[key].utilisation * TIE}
    return worst


def placed_deflection(placings: Placings, response: Response, side: Side) -> float:
    """The largest of a chord, up or down, under the worst placing."""
    return float(np.abs(placings.extremes(response.deflections(side)[1])).max())


def largest_deflection(placings: Placings, response: Response) -> float:
    """Engesser's method gives only that of the bottom chord."""
    sides = SIDES if response.method == "Rahmen" else SIDES[1:]
    return max(placed_deflection(placings, response, side) for side in sides)
