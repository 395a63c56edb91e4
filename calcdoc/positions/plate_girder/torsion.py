"""The stiffness of the section against lateral bending, twist and warping.

Riveted flats twist each by itself. Only a box is closed, by its first plate, and it does not warp.
"""

import math
from collections.abc import Sequence

from calcdoc.catalog.tables import Sourced
from calcdoc.chain.expression import Expr, as_expr
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.positions.plate_girder.parts import Girder, Parts, V, standing, times
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules.member import look_up


def _lateral(p: Parts[V], n: int, own: V, lever: V, core: V) -> V:
    """Without the inner angles of a box."""
    inertia = 4 * (own + p.F_w * (core / 2 + lever) ** 2)
    if p.webs > 1:
        inertia += p.h_0 * p.delta * (core - p.delta) ** 2 / 2
    return inertia + times(n, p.delta_1) * p.b**3 / 6 if n else inertia


def _twist(p: Parts[V], n: int, core: V) -> V:
    if p.webs > 1:
        width = core - p.delta
        return 2 * (width * p.h_0) ** 2 / (p.h_0 / p.delta + (core + 2 * p.b_w) / p.delta_1)
    bare = (p.h_0 * p.delta**3 + 4 * p.F_w * p.delta_w**2) / 3
    return bare + 2 * times(n, p.b) * p.delta_1**3 / 3 if n else bare


def _warping(p: Parts[V], lateral: V) -> V:
    return lateral * (p.h_0 - p.delta_w) ** 2 / 4


def torsion_values(girder: Girder, n: int) -> tuple[float, float, float]:
    """I_z, I_t and I_w with that many plates."""
    p = girder.parts
    lateral = _lateral(p, n, *standing(girder.angle), girder.core)
    return lateral, _twist(p, n, girder.core), 0.0 if girder.is_box else _warping(p, lateral)


def tipping_estimate(girder: Girder, length: float) -> float:
    """M_cr/E of the whole section between forks, loaded on top: to rank girders, not to check one."""
    I_z, I_t, I_w = torsion_values(girder, girder.count)
    euler, height = math.pi**2 * I_z / length**2, 0.45 * girder.parts.height(girder.count) / 2
    return euler * (math.sqrt(I_w / I_z + I_t / (2.6 * euler) + height**2) - height)


def _core(work: Work) -> Expr:
    return as_expr(Quantity.from_si(work.girder.core, "cm")) if work.girder.is_box else work.parts.delta


def _angle(work: Work) -> tuple[Expr, Expr]:
    angle = work.girder.angle
    if angle.h == angle.b:
        return work.parts.J_xi, work.parts.xi
    own, lever = (Sourced(value, angle.source) for value in standing(angle))
    return (
        look_up(work.calc, work.symbol("J_eta"), own, "Winkel, um die senkrechte Achse", "cm4"),
        look_up(work.calc, "e_y", lever, "sein Schwerpunktsabstand vom Steg", "cm"),
    )


def lateral_inertia(work: Work, n: int) -> Expr:
    return _lateral(work.parts, n, *_angle(work), _core(work))


def record_torsion(work: Work, counts: Sequence[int]) -> list[Step]:
    """The values for the first of the `counts` of plates in full, and all in a table."""
    calc, p, angle, core = work.calc, work.parts, _angle(work), _core(work)
    rows: list[list[CellValue]] = []
    for n in counts:
        with calc.hidden(n != counts[0]), calc.detailed():
            lateral = work.step(f"J_z_{n}", _lateral(p, n, *angle, core), "Um die senkrechte Achse", "cm4")
            rows.append([n, lateral, work.step(f"J_t_{n}", _twist(p, n, core), "Drillung", "cm4")])
            if not work.girder.is_box:
                rows[-1].append(work.step(f"J_omega_{n}", _warping(p, lateral), "Wölbung", "cm6"))
    heads = [f"⟨{work.brief.printed(symbol)}⟩" for symbol in ("J_z", "J_t", "J_omega")]
    calc.table(
        ["Platten je Gurtung", *heads[: len(rows[0]) - 1]],
        rows,
        "Seiten- und Drillsteifigkeit, ⟨G⟩ = ⟨E⟩/2,6",
    )
    return [cell for row in rows for cell in row if isinstance(cell, Step)]
