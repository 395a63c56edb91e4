"""Stresses (Gl. 35–40), and the placing of the variable loads that makes each of them largest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np

from calcdoc.catalog.materials import Allowable
from calcdoc.positions.vierendeel.analysis import TIE, Analysis, Method, Response
from calcdoc.positions.vierendeel.cases import Option
from calcdoc.positions.vierendeel.girder import SIDES, Side
from calcdoc.positions.vierendeel.members import Member
from calcdoc.positions.vierendeel.method.ledger import Value
from calcdoc.rules.historic.euler import required_inertia
from calcdoc.statics.frame_bars import Floats

Measure = Literal["sigma", "tau", "xi", "compression", "buckling"]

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
    """What is None is not checked. `compression` limits N/F alone."""

    stress: float
    shear: float
    deflection: float | None
    euler: Allowable | None
    compression: float | None = None


@dataclass(frozen=True)
class Peak:
    """The section and the load state in which one measure of one bar is largest."""

    utilisation: float
    method: Method
    at: float
    N: float
    Q: float
    M: float
    W: float
    angle: float
    acting: tuple[Option, ...]


def peaks(
    analysis: Analysis, response: Response, bar: int, member: Member, limits: Limits
) -> dict[Measure, Peak]:
    """The response's forces on `member`, which may be a candidate for that bar."""
    outline, s, forces = analysis.outline, response.stations[bar], response.forces(bar)
    length = outline.length(bar)
    from_node = np.minimum(s, length - s)
    W, angle = member.moduli(from_node), member.edge_angles(from_node, 1 + (outline.bars[bar][0] == "post"))
    cos_squared, web = np.cos(angle) ** 2, member.shear_area
    per_force = 1 / np.array([np.full_like(s, member.F), np.full_like(s, web or member.F), W * cos_squared])
    options = np.array([forces @ choice for choice in analysis.cases.choices])
    acting = np.einsum("df,fs,cfso->cdso", _SUMS, per_force, options) > 0
    N, Q, M = np.einsum("cdso,cfso->fcds", acting, options) + (forces @ analysis.fixed)[:, None, None, :]
    shares: dict[Measure, Floats] = {"sigma": edge_stress(N, member.F, M, W, cos_squared) / limits.stress}
    if web:
        sigma = edge_stress(N, member.F, M * member.web_share, W)
        shares["tau"] = abs(Q) / web / limits.shear
        shares["xi"] = oblique_stress(sigma, Q / web, np.sqrt) / limits.stress
    if limits.compression:
        shares["compression"] = np.maximum(-N, 0) / member.F / limits.compression
    if limits.euler:
        shares["buckling"] = np.maximum(-N, 0) * required_inertia(limits.euler, 1, length) / least_J(member)

    def peak(share: Floats) -> Peak:
        at = np.unravel_index(np.argmax(share * TIE >= share.max()), share.shape)
        on = tuple(option for option, acts in zip(analysis.cases.options, acting[at], strict=True) if acts)
        return Peak(
            float(share[at]), response.method, s[at[2]], N[at], Q[at], M[at], W[at[2]], angle[at[2]], on
        )

    return {measure: peak(share) for measure, share in shares.items()}


def least_J(member: Member) -> float:
    return member.stiffness_factor * min(member.J, member.J_lateral or member.J)


def worst_peaks(
    analysis: Analysis, responses: Sequence[Response], bar: int, member: Member, limits: Limits
) -> dict[Measure, Peak]:
    """Of both methods, the less favourable one."""
    worst, *others = (peaks(analysis, response, bar, member, limits) for response in responses)
    for other in others:
        worst |= {key: peak for key, peak in other.items() if peak.utilisation > worst[key].utilisation * TIE}
    return worst


def extremes(analysis: Analysis, effects: Floats, chosen: Callable[[Option], bool]) -> tuple[Floats, Floats]:
    """The least and the largest sum of the chosen options. The last axis of `effects` is the case."""
    columns = [column for column, option in enumerate(analysis.cases.options) if chosen(option)]
    options = np.array([effects @ choice[:, columns] for choice in analysis.cases.choices])
    return np.minimum(options, 0).sum(-1).min(0), np.maximum(options, 0).sum(-1).max(0)


def placed_deflection(analysis: Analysis, response: Response, side: Side) -> float:
    """The largest of a chord, up or down, under the worst placing, without temperature."""
    _, line = response.deflections(side)
    ends = extremes(analysis, line, lambda option: option.action is not None)
    return float(np.abs(np.array(ends) + line @ analysis.fixed).max())


def largest_deflection(analysis: Analysis, response: Response) -> float:
    """Engesser's method gives only that of the bottom chord."""
    sides = SIDES if response.method == "Rahmen" else SIDES[1:]
    return max(placed_deflection(analysis, response, side) for side in sides)
