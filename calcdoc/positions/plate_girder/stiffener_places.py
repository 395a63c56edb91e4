"""Where the stiffeners stand: Esselborn 1908, § 24.2."""

from collections.abc import Sequence

from calcdoc.chain.errors import InputError
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import metres
from calcdoc.positions.plate_girder.local_loads import NEAR
from calcdoc.positions.plate_girder.parts import SOURCE, Kind
from calcdoc.positions.plate_girder.work import Work
from calcdoc.stages.design.sizes import evenly_between

_LOW_WEB = 0.50
_WIDEST_SPACING = 1.50
_CLOSEST_SPACING = 0.16


def arrange(work: Work) -> dict[Kind, list[float]]:
    supports, loads = [s.x for s in work.effects.analysis.system.supports], sorted(work.local.stiffened)
    return {"support": supports, "load": loads, "between": _between(work, [*supports, *loads])}


def _between(work: Work, taken: Sequence[float]) -> list[float]:
    """Equal fields between the other stiffeners, and one at a free tip. An old girder gets none unasked."""
    given, is_high = work.brief.spec.stiffeners.spacing, work.girder.parts.h_0 > _LOW_WEB + NOISE
    if not given and is_high and work.brief.exists:
        work.calc.text("Zwischensteifen sind nicht angegeben und nicht angesetzt.")
    if not (given or (is_high and not work.brief.exists)):
        return []
    spacing = given.si if given else _WIDEST_SPACING
    if given and spacing < _CLOSEST_SPACING:
        raise InputError("the stiffeners would touch each other", 'Write it like "1,4 m".', given.origin)
    if is_high and spacing > _WIDEST_SPACING + NOISE and work.basis.book:
        text = f"{metres(spacing)}; bei mehr als 50 cm Steghöhe ist die Regel 1,3 bis 1,5 m."
        work.calc.note("Steifenabstand", text, "rule", source=SOURCE)
    tips = [tip for tip in (0.0, work.brief.length) if all(abs(tip - x) > NEAR for x in taken)]
    return sorted([*evenly_between([*taken, *tips], spacing), *tips])
