"""Closed formulas for the deflection of one span, loaded uniformly and in the middle or at the tip."""

from fractions import Fraction
from typing import NamedTuple

from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.stages.forces.beam.forces import Force, Spread
from calcdoc.stages.forces.beam.model import BOOK, Model
from calcdoc.stages.forces.beam.ruler import coincide
from calcdoc.stages.forces.beam.terms import sum_of, term
from calcdoc.statics.beam import Combination, Extreme, Pattern


class _Factors(NamedTuple):
    """Bending: of q·l⁴/EJ and P·l³/EJ. Shear: of q·l²/(G·A_s) and P·l/(G·A_s). `place` is a share of l."""

    place: float
    bending: tuple[Fraction, Fraction]
    shear: tuple[Fraction, Fraction]


_MIDDLE = (Fraction(1, 8), Fraction(1, 4))
_TIP = ((Fraction(1, 8), Fraction(1, 3)), (Fraction(1, 2), Fraction(1)))
_FORMULAS = {
    ("pinned", "pinned"): _Factors(0.5, (Fraction(5, 384), Fraction(1, 48)), _MIDDLE),
    ("fixed", "fixed"): _Factors(0.5, (Fraction(1, 384), Fraction(1, 192)), _MIDDLE),
    ("fixed", "free"): _Factors(1.0, *_TIP),
    ("free", "fixed"): _Factors(0.0, *_TIP),
}


class ClosedDeflection(NamedTuple):
    formula: Expr
    source: str


def closed_deflection(
    model: Model,
    pattern: Pattern,
    combination: Combination,
    extreme: Extreme,
    E: Step,
    J: Step,
    shear_ratio: Step | None,
    shear_rigidity: Step | None = None,
) -> ClosedDeflection | None:
    """The extreme in its own sense, if a formula gives it. `shear_ratio` is EJ over the `shear_rigidity`."""
    system, l = model.system, model.lengths[0]
    if (
        len(system.nodes) > 2
        or system.ends not in _FORMULAS
        or pattern.single_load
        or pattern.places
        or not extreme.value
    ):
        return None
    factors = _FORMULAS[system.ends]
    if not coincide(extreme.x, factors.place * system.length):
        return None
    terms = []
    for item in model.loads.of(pattern, combination, record=False):
        if isinstance(item, Spread) and item.uniform and (item.start, item.end) == (0, system.length):
            resultant, kind = term(item.uniform, l), 0
        elif isinstance(item, Force) and coincide(item.at, extreme.x):
            resultant, kind = term(item.value), 1
        else:
            return None
        terms.append(resultant * l * l * l * factors.bending[kind] / E / J)
        if shear_rigidity:
            terms.append(resultant * l * factors.shear[kind] / shear_rigidity)
        elif shear_ratio:
            terms.append(resultant * l * shear_ratio * factors.shear[kind] / E / J)
    sign = 1 if extreme.value > 0 else -1
    is_in_the_book = system.ends == ("pinned", "pinned") and not (shear_ratio or shear_rigidity)
    source = model.notation.cited(f"{BOOK}.3") if is_in_the_book else ""
    return ClosedDeflection(sum_of(each * sign for each in terms), source) if terms else None
