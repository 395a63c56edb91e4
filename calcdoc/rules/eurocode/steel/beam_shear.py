"""Shear with bending along a beam, at the place where the two together are worst."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.beam_forces import BeamForces, peak
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.steel import shear
from calcdoc.rules.eurocode.steel.classification import Resisting
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.statics.beam import BeamAnalysis

_SAMPLES = 40


class _Place(NamedTuple):
    """The envelopes of one combination at one section; they need not stem from one load pattern."""

    case: DesignCase
    x: float
    M: float
    V: float


def check(
    v: Verification,
    section: Resisting,
    analysis: BeamAnalysis,
    cases: Sequence[DesignCase],
    forces: BeamForces,
    M_c_Rd: Step,
    V_Rd: Step,
) -> None:
    places, profile = list(_high_shear(analysis, cases, shear.HARMLESS * V_Rd.si)), v.member.section
    if not places:
        shear.say_harmless(v)
    elif section.plastic and profile.shape == "I":
        web, W = (profile.h - 2 * profile.t_f) ** 2 * profile.t_w / 4, profile.need("W_pl_y")
        M, V = _worst(v, forces, places, lambda at: at.M / (W - min((2 * at.V / V_Rd.si - 1) ** 2, 1) * web))
        shear.weakened_web(v, M, V, V_Rd)
    else:
        M, V = _worst(v, forces, places, lambda at: math.hypot(at.M / M_c_Rd.si, at.V / V_Rd.si))
        shear.yield_criterion(v, [M / M_c_Rd, V / V_Rd])


def _high_shear(analysis: BeamAnalysis, cases: Sequence[DesignCase], level: float) -> Iterator[_Place]:
    for case in cases:
        if peak(analysis, "shear", case) <= level:
            continue
        force, moment = (
            e.magnitude() for e in (analysis.shear(case.combination), analysis.moment(case.combination))
        )
        for start, end in force.above(level):
            inner = [start + (end - start) * index / _SAMPLES for index in range(1, _SAMPLES)]
            points = [
                (x, side) for curve in (force, moment) for _, x, side in curve.turning_points((start, end))
            ]
            for x, side in (*points, *((x, "right") for x in inner)):
                yield _Place(case, x, moment(x, side), force(x, side))


def _worst(
    v: Verification, forces: BeamForces, places: Sequence[_Place], severity: Callable[[_Place], float]
) -> tuple[Step, Step]:
    """Moment and shear force at the worst place."""
    calc, place = v.calc, max(places, key=severity)

    def recorded(symbol: str, largest: Step, value: float, unit: str, label: str) -> Step:
        if math.isclose(value, largest.si, rel_tol=NOISE):
            return largest
        return calc.solved(symbol, value, unit, label, inputs=[largest], source=place.case.source)

    calc.text(f"⟨V_Ed⟩ > 0,5·⟨V_Rd⟩. Maßgebend ist ⟨x⟩ = {calc.amount(place.x, 'm')}, {place.case.title}.")
    return (
        recorded("M_Ed_x", forces.M_Ed, place.M, "kNm", "Moment dort"),
        recorded("V_Ed_x", forces.V_Ed, place.V, "kN", "Querkraft dort"),
    )
