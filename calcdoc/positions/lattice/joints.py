"""The diameter of the rivets and the thickness of the gussets, and whether the given bars can be built."""

from collections.abc import Mapping

from calcdoc.catalog.section import Section
from calcdoc.chain.errors import Problems, quoted
from calcdoc.chain.numbers import NOISE
from calcdoc.positions.lattice.basis import Joints, rivet_stresses
from calcdoc.positions.lattice.forces import Effect
from calcdoc.positions.lattice.girder import Girder
from calcdoc.positions.lattice.loading import NodeLoads
from calcdoc.positions.lattice.makes import Offer, largest_rivet
from calcdoc.positions.lattice.verification import MOST_RIVETS
from calcdoc.rules.historic.rivets import DIAMETERS, rivet_capacity

_GUSSETS = 0.010, 0.012, 0.014, 0.016, 0.018, 0.020  # m


def choose_joints(girder: Girder, loads: NodeLoads, effects: Mapping[str, Effect]) -> Joints:
    """By the strongest diagonal, as far as the input leaves them open."""
    spec, stresses = girder.spec, rivet_stresses(girder)
    diagonals = [effects[bar.name] for bar in girder.lattice.with_role("diagonal")]
    force = max(abs(value * effect.factor) for effect in diagonals for value in loads.envelope(effect.lines))
    d = spec.rivet.si if spec.rivet else _rivet(girder, force)
    _require_buildable(girder, d)
    if spec.gusset or spec.existing:  # an existing girder's gussets do not grow to suit the load
        return Joints(d, spec.gusset.si if spec.gusset else _GUSSETS[0])
    wanted = min(force / MOST_RIVETS, rivet_capacity(d, _GUSSETS[-1], 2, *stresses))
    return Joints(d, next(t for t in _GUSSETS if rivet_capacity(d, t, 2, *stresses) >= wanted))


def fits_height(girder: Girder, section: Section) -> bool:
    return section.h - section.e_z < girder.lattice.height / 2


def _offers(girder: Girder) -> list[tuple[Offer, bool]]:
    """Each with whether it is for a chord."""
    return [(o, True) for o in girder.offers.for_chords] + [(o, False) for o in girder.offers.for_web]


def _rivet(girder: Girder, force: float) -> float:
    """The least of 16, 20 and 23 mm of which four hold the force, if the given bars take it."""
    stresses = rivet_stresses(girder)
    wanted = next(
        (d for d in (0.016, 0.020) if force <= 4 * rivet_capacity(d, _GUSSETS[0], 1, *stresses)), 0.023
    )
    given = [largest_rivet(offer.sections[0], chord=chord) for offer, chord in _offers(girder) if offer.given]
    return max((d for d in DIAMETERS if d <= min([wanted, *given]) * (1 + NOISE)), default=DIAMETERS[0])


def _require_buildable(girder: Girder, rivet: float) -> None:
    problems = Problems()
    for offer, chord in _offers(girder):
        if offer.given and rivet >= 2 * largest_rivet(offer.sections[0], chord=chord):
            cause = f"a rivet of {rivet * 1000:g} mm leaves too little of {quoted(offer.sections[0].name)}"
            problems.add(cause, "Use a thinner rivet or a wider bar.", offer.origin)
        if chord and not any(fits_height(girder, section) for section in offer.sections):
            cause = f"the chords would touch in a girder {girder.spec.height} high"
            problems.add(cause, "Make the girder higher, or the chord lower.", offer.origin)
    problems.raise_any()
