"""The choice of the bars that the input leaves out.

The self weight, and in a multiple web the forces too, depend on the sections, so the choice is repeated until
nothing changes. Candidates are tried with the very checks that are printed.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calcdoc.catalog.section import Section
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problems, quoted
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, as_expr
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.units import KILOPOND
from calcdoc.positions.lattice.checks import Verification
from calcdoc.positions.lattice.force_steps import ForceWriter
from calcdoc.positions.lattice.forces import Effect, NodeLoads, Truss, analyse
from calcdoc.positions.lattice.girder import Girder, Net
from calcdoc.positions.lattice.makes import Make, largest_rivet
from calcdoc.positions.lattice.members import Basis, Member, buckling_length, members_of, record_basis
from calcdoc.rules.historic.euler import required_inertia
from calcdoc.rules.historic.rivets import DIAMETERS, allowable_stresses, rivet_capacity, rounded_up
from calcdoc.stages.design.choice import Choice, Search
from calcdoc.statics.beam import BeamAnalysis

CONNECTIONS = 1.15  # factor on the weight of the bars, for gussets, packings and rivet heads
MOST_RIVETS = 6  # in a row; a web bar that needs more is doubled

_FREE_ROUNDS, _ROUNDS = 4, 25  # after the free ones sections only grow, so that the choice cannot circle


@dataclass
class Design:
    """`makes` and `choices` are by member tag; `truss` is the analysis with these very sections."""

    rivet: float
    self_weight: float = 0.0
    makes: dict[str, Make] = field(default_factory=dict)
    choices: dict[str, Choice] = field(default_factory=dict)
    truss: Truss | None = None


def design(
    calc: Calculation, girder: Girder, net: Net, beam: BeamAnalysis, effects: Mapping[str, Effect]
) -> Design:
    lattice = girder.lattice
    found = Design(_rivet(girder, NodeLoads.of(beam, lattice.panels), effects))
    _require_buildable(girder, found.rivet)
    least: dict[str, float] = {}
    for number in range(_ROUNDS):
        scratch = calc.trial()
        loads = NodeLoads.of(beam.with_self_weight(found.self_weight), lattice.panels)
        writer = ForceWriter(scratch, lattice, net, loads, effects, found.truss, ())
        members = members_of(girder, writer, writer.record())
        if number >= _FREE_ROUNDS:
            least |= {tag: max(make.area, least.get(tag, 0.0)) for tag, make in found.makes.items()}
        if found.truss and (excess := _sag_over_limit(girder, loads, found.truss)) > 1 + NOISE:
            least |= {tag: found.makes[tag].area * min(excess**0.7, 1.5) * 1.001 for tag in "OU"}
        before = dict(found.makes)
        _choose_all(scratch, record_basis(scratch, girder, net, found.rivet), members, least, found)
        if found.makes == before:
            break
        by_bar = {bar.name: found.makes[member.tag] for member in members for bar in member.bars}
        found.truss = analyse(lattice, by_bar, girder.material.E.value)
        if girder.spec.self_weight:
            volume = sum(by_bar[bar.name].area * lattice.length(bar) for bar in lattice.bars)
            weight = CONNECTIONS * volume * girder.material.unit_weight.value / lattice.span
            found.self_weight = rounded_up(weight, 5 * KILOPOND)
    return found


def _sag_over_limit(girder: Girder, loads: NodeLoads, truss: Truss) -> float:
    sag = max(map(abs, loads.envelope(truss.deflections)))
    limit = girder.spec.deflection_limit
    return 0.0 if math.isinf(limit) else sag * limit / girder.lattice.span


def _given(girder: Girder) -> list[tuple[Section, bool]]:
    offers = girder.offers
    chords = [(offer.sections[0], True) for offer in (offers.top, offers.bottom) if offer.given]
    return chords + [(offer.sections[0], False) for offer in offers.for_web if offer.given]


def _rivet(girder: Girder, loads: NodeLoads, effects: Mapping[str, Effect]) -> float:
    """The least of 16, 20 and 23 mm of which four hold the strongest diagonal, if the given bars take it."""
    if girder.spec.rivet:
        return girder.spec.rivet.si
    diagonals = [effects[bar.name] for bar in girder.lattice.with_role("diagonal")]
    force = max(abs(value * effect.factor) for effect in diagonals for value in loads.envelope(effect.lines))
    stresses = allowable_stresses(girder.material)
    wanted = next((d for d in (0.016, 0.020) if force <= 4 * rivet_capacity(d, 0.01, 1, *stresses)), 0.023)
    room = min([wanted, *(largest_rivet(section, chord=chord) for section, chord in _given(girder))])
    return max((d for d in DIAMETERS if d <= room * (1 + NOISE)), default=DIAMETERS[0])


def _require_buildable(girder: Girder, rivet: float) -> None:
    problems, offers = Problems(), girder.offers
    for offer in (offers.top, offers.bottom, *offers.for_web):
        chord = offer is offers.top or offer is offers.bottom
        if offer.given and rivet >= 2 * largest_rivet(offer.sections[0], chord=chord):
            cause = f"a rivet of {rivet * 1000:g} mm leaves too little of {quoted(offer.sections[0].name)}"
            problems.add(cause, "Use a thinner rivet or a wider bar.", offer.origin)
        if chord and not any(_fits_height(girder, section) for section in offer.sections):
            cause = f"the chords would touch in a girder {girder.spec.height} high"
            problems.add(cause, "Make the girder higher, or the chord lower.", offer.origin)
    problems.raise_any()


def _fits_height(girder: Girder, section: Section) -> bool:
    return section.h - section.e_z < girder.lattice.height / 2


def _choose_all(
    calc: Calculation, basis: Basis, members: Sequence[Member], least: Mapping[str, float], found: Design
) -> None:
    leg = None
    for member in members:
        if not member.is_chord and leg is None:
            leg = as_expr(Quantity.from_si(min(found.makes[tag].section.t_w for tag in "OU"), "mm"))
        offer = member.offer
        if offer.given:
            found.makes[member.tag] = Make(offer.sections[0], offer.count or 1, offer.plate)
            continue
        for way in _ways(basis, member):
            choice = found.choices[member.tag] = _search(
                calc, basis, member, way, leg, least.get(member.tag, 0.0)
            )
            found.makes[member.tag] = Make(choice.best.section, way.sections, offer.plate)
            if choice.best.ok:
                break


class _Way(NamedTuple):
    sections: int
    most_rivets: float


def _ways(basis: Basis, member: Member) -> list[_Way]:
    """In order of preference: one section, then two, and only then a long row of rivets."""
    counts = [member.offer.count] if member.offer.count else [1, 2] if member.role == "diagonal" else [2]
    d, shear, bearing = basis.rivets.d.si, basis.rivets.shear.si, basis.rivets.bearing.si
    short = [
        _Way(count, MOST_RIVETS)
        for count in counts
        if member.force <= MOST_RIVETS * rivet_capacity(d, basis.gusset.si, count, shear, bearing)
    ]
    if member.is_chord or member.offer.rivets:
        return [_Way(count, math.inf) for count in counts]
    return [*short, _Way(counts[-1], math.inf)]


def _search(
    calc: Calculation, basis: Basis, member: Member, way: _Way, leg: Expr | None, least: float
) -> Choice:
    def make(section: Section) -> Make:
        return Make(section, way.sections, member.offer.plate)

    def attempt(section: Section) -> Calculation:
        trial = Verification(calc.trial(), basis, member, make(section), leg).run()
        if "n" in trial.steps and trial.steps["n"].si > way.most_rivets:
            trial.calc.fail("Nietzahl", "Der Anschluss wird zu lang.")
        return trial.calc

    d = basis.rivets.d
    fitting = [
        section
        for section in member.offer.sections
        if largest_rivet(section, chord=member.is_chord) >= d.si * (1 - NOISE)
        and (not member.is_chord or _fits_height(basis.girder, section))
    ]
    if not fitting:
        cause = f"no section of {member.offer.sections[0].family} has room for a rivet of {d}"
        raise InputError(cause, "Use a thinner rivet, or another family.", d.origin or member.offer.origin)
    heavy = [section for section in fitting if make(section).area >= least * (1 - NOISE)] or fitting[-1:]
    return Search(heavy, lambda section: section.A * 1e4, _bound(basis, member, make), attempt).choose()


def _bound(basis: Basis, member: Member, make: Callable[[Section], Make]) -> Callable[[Section], float]:
    """A lower bound of the utilisation, which spares most trials."""
    push = member.compression.size if member.compression else 0.0
    J = required_inertia(basis.girder.material.historic(), push, si_of(buckling_length(basis, member)[0]))

    def bound(section: Section) -> float:
        built = make(section)
        stiffness = (
            math.inf if built.plate else built.count * (section.I_y if member.is_chord else section.I_min)
        )
        return max(member.force / (basis.k.si * built.area), J / stiffness)

    return bound
