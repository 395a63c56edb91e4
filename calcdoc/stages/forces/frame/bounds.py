"""Lower bounds of a bar's utilisation in floats. They only spare the trial of sections that cannot pass."""

import math
from collections.abc import Callable

from calcdoc.catalog.section import Section
from calcdoc.rules.eurocode.steel.buckling_curves import IMPERFECTION
from calcdoc.rules.eurocode.steel.material import yield_strength
from calcdoc.stages.forces.frame.demands import Demand
from calcdoc.stages.forces.frame.groups import Group

Bound = Callable[[Section], float]


def least_utilisation(demand: Demand, group: Group) -> Bound:
    """For any section under these very forces."""
    divisor = group.strength(demand.state.case) * group.spec.count
    pressed, pulled, M = (demand.size(force) / divisor for force in ("compression", "tension", "M"))
    bar, material, options = demand.part.bar, group.material, group.options
    lengths = [length.si if length and pressed else 0.0 for length in (bar.buckling_y, bar.buckling_z)]

    def flexibilities(section: Section) -> list[float]:
        """E over Euler's stress, about y and z."""
        inertias = zip(lengths, (section.I_y, section.I_z or math.inf), strict=True)
        return [length**2 * section.A / (math.pi**2 * I) for length, I in inertias]

    def historic(section: Section) -> float:
        usual, N = material.allowable, max(pressed, pulled) / section.A
        known = (usual.bending.value, usual.compression.value, usual.tension.value) if usual else ()
        stressed = (N + M / section.W_y) / max((options.allowable or 0.0, *known))
        euler = usual.euler_safety.value / usual.euler_E.value if usual else 0.0
        return max(stressed, euler * pressed / section.A * max(flexibilities(section)))

    def timber(section: Section) -> float:
        wood, annex = material.timber, group.annex
        assert wood is not None and annex is not None
        bent, found = M / (section.W_y * wood.f_m_k), [0.0]
        for flexibility, k_m in zip(flexibilities(section), (1.0, 0.7), strict=True):
            k_c = _reduction(flexibility * wood.f_c_0_k / wood.E_0_05, 0.1 if wood.glulam else 0.2, 0.3)
            found.append(pressed / (k_c * section.A * wood.f_c_0_k) + k_m * bent)
        return annex["gamma_M"] * max(*found, pulled / (section.A * wood.f_t_0_k) + bent)

    def steel(section: Section) -> float:
        f_y = yield_strength(material, options, section)
        W = (section.W_pl_y or 1.5 * section.W_y) if material.steel else section.W_y
        chi = _reduction(max(flexibilities(section)) * f_y / material.E.value, IMPERFECTION["a"], 0.2)
        return max(pressed / (chi * section.A), pulled / section.A, M / W) / f_y

    return historic if group.annex is None else timber if group.is_timber else steel


def _reduction(squared: float, imperfection: float, plateau: float) -> float:
    """For buckling, from the square of the relative slenderness."""
    helper = 0.5 * (1 + imperfection * (math.sqrt(squared) - plateau) + squared)
    return min(1 / (helper + math.sqrt(helper**2 - squared)), 1.0)
