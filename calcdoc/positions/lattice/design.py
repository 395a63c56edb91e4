"""The choice of the bars that the input leaves out.

The self weight, and in a multiple web the forces too, depend on the sections, so the choice is repeated until
nothing changes. Candidates are tried with the very checks that are printed.
"""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calcdoc.catalog.section import Section
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.chain.expression import Expr, as_expr
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.units import KILOPOND
from calcdoc.positions.lattice.basis import Basis, Joints, record_basis, rivet_stresses
from calcdoc.positions.lattice.checks import AllowableStresses
from calcdoc.positions.lattice.eurocode import MemberChecks
from calcdoc.positions.lattice.force_steps import ForceWriter
from calcdoc.positions.lattice.forces import Effect, Truss, analyse
from calcdoc.positions.lattice.girder import Girder, Net
from calcdoc.positions.lattice.joints import choose_joints, fits_height
from calcdoc.positions.lattice.loading import NodeLoads
from calcdoc.positions.lattice.makes import Make, largest_rivet, riveted_thickness
from calcdoc.positions.lattice.members import Chords, Member, members_of
from calcdoc.positions.lattice.verification import MOST_RIVETS, Verification
from calcdoc.rules.eurocode.steel.material import yield_strength
from calcdoc.rules.historic.euler import required_inertia
from calcdoc.rules.historic.rivets import rivet_capacity, rounded_up
from calcdoc.stages.design.choice import Choice, Search
from calcdoc.statics.beam import Combination

CONNECTIONS = 1.15  # factor on the weight of the bars, for gussets, packings and rivet heads

_FREE_ROUNDS, _ROUNDS = 4, 25  # after the free ones sections only grow, so that the choice cannot circle


@dataclass(frozen=True)
class Task:
    """`loads` are without the self weight; `use` are the combinations for the deflection."""

    girder: Girder
    net: Net
    loads: NodeLoads
    use: Sequence[Combination]
    chords: Chords
    effects: Mapping[str, Effect]

    def writer(self, calc: Calculation, found: "Design", inputs: Sequence[Step] = ()) -> ForceWriter:
        lattice = self.girder.lattice
        loads = self.loads.with_weight(found.self_weight * lattice.span)
        return ForceWriter(
            calc, lattice, self.net, loads, self.effects, found.truss, inputs, not self.girder.steel
        )

    def deflection(self, writer: ForceWriter) -> float:
        return (
            max(map(abs, writer.loads.under(self.use).envelope(writer.truss.deflections)))
            if writer.truss
            else 0.0
        )


@dataclass
class Design:
    """`makes` and `choices` are by member tag; `truss` is the analysis with these very sections."""

    joints: Joints
    self_weight: float = 0.0
    makes: dict[str, Make] = field(default_factory=dict)
    choices: dict[str, Choice] = field(default_factory=dict)
    truss: Truss | None = None


def verify(calc: Calculation, basis: Basis, member: Member, make: Make, leg: Expr | None) -> Verification:
    return (MemberChecks if basis.girder.steel else AllowableStresses)(calc, basis, member, make, leg).run()


def design(calc: Calculation, task: Task) -> Design:
    girder, lattice = task.girder, task.girder.lattice
    found, least = Design(choose_joints(girder, task.loads, task.effects)), dict[str, float]()
    known: dict[Hashable, tuple[Choice, Make]] = {}
    for number in range(_ROUNDS):
        writer = task.writer(calc.trial(), found)
        members = members_of(girder, task.chords, writer, writer.record())
        if number >= _FREE_ROUNDS:
            least |= {tag: max(make.area, least.get(tag, 0.0)) for tag, make in found.makes.items()}
        if (
            excess := task.deflection(writer) * girder.span_ratio / lattice.span
        ) > 1 + NOISE and excess < math.inf:
            growth = min(excess**0.7, 1.5) * 1.001
            least |= {
                member.tag: found.makes[member.tag].area * growth for member in members if member.is_chord
            }
        before, basis = dict(found.makes), record_basis(writer.calc, girder, task.net, found.joints)
        _choose_all(writer.calc, basis, members, least, found, known)
        if found.makes == before:
            break
        by_bar = {bar.name: found.makes[member.tag] for member in members for bar in member.bars}
        found.truss = analyse(lattice, by_bar, girder.material.E.value)
        if girder.spec.self_weight:
            volume = sum(by_bar[bar.name].area * lattice.length(bar) for bar in lattice.bars)
            weight = CONNECTIONS * volume * girder.material.unit_weight.value / lattice.span
            found.self_weight = rounded_up(weight, 50.0 if girder.steel else 5 * KILOPOND)
    return found


def _choose_all(
    calc: Calculation,
    basis: Basis,
    members: Sequence[Member],
    least: Mapping[str, float],
    found: Design,
    known: dict[Hashable, tuple[Choice, Make]],
) -> None:
    """`known` holds what was chosen for the same demands, in the other half or in an earlier round."""
    thinnest = math.inf
    for member in members:
        offer, area = member.offer, least.get(member.tag, 0.0)
        if offer.given:
            found.makes[member.tag] = Make(offer.sections[0], offer.count or 1, offer.plate)
        else:
            leg = None if member.is_chord else as_expr(Quantity.from_si(thinnest, "mm"))
            if (key := (id(offer), member.demands, area, leg and thinnest)) not in known:
                known[key] = _choose(calc, basis, member, leg, area)
            found.choices[member.tag], found.makes[member.tag] = known[key]
        if member.is_chord:
            thinnest = min(thinnest, found.makes[member.tag].section.t_w)


class _Way(NamedTuple):
    sections: int
    most_rivets: float


def _choose(
    calc: Calculation, basis: Basis, member: Member, leg: Expr | None, least: float
) -> tuple[Choice, Make]:
    for way in _ways(basis, member):
        if (choice := _search(calc, basis, member, way, leg, least)).best.ok:
            break
    return choice, Make(choice.best.section, way.sections, member.offer.plate)


def _ways(basis: Basis, member: Member) -> list[_Way]:
    """In order of preference: one section, then two, and only then a long row of rivets."""
    counts = [member.offer.count] if member.offer.count else [1, 2] if member.role == "diagonal" else [2]
    if member.is_chord or member.offer.rivets or basis.riveting is None:
        return [_Way(count, math.inf) for count in counts]
    stresses = rivet_stresses(basis.girder)
    short = [
        _Way(count, MOST_RIVETS)
        for count in counts
        if member.force <= MOST_RIVETS * rivet_capacity(basis.d.si, basis.gusset.si, count, *stresses)
    ]
    return [*short, _Way(counts[-1], math.inf)]


def _search(
    calc: Calculation, basis: Basis, member: Member, way: _Way, leg: Expr | None, least: float
) -> Choice:
    def make(section: Section) -> Make:
        return Make(section, way.sections, member.offer.plate)

    def attempt(section: Section) -> Calculation:
        trial = verify(calc.trial(), basis, member, make(section), leg)
        if "n" in trial.steps and trial.steps["n"].si > way.most_rivets:
            trial.calc.fail("Nietzahl", "Der Anschluss wird zu lang.")
        if trial.is_doubtful:
            trial.calc.fail("Ausbeulen", "Die Kreuzungen geben nach.")
        return trial.calc

    d = basis.d
    fitting = [
        section
        for section in member.offer.sections
        if largest_rivet(section, chord=member.is_chord) >= d.si * (1 - NOISE)
        and (not member.is_chord or fits_height(basis.girder, section))
    ]
    if not fitting:
        cause = f"no section of {member.offer.sections[0].family} has room for a rivet of {d}"
        raise InputError(cause, "Use a thinner rivet, or another family.", d.origin or member.offer.origin)
    heavy = [section for section in fitting if make(section).area >= least * (1 - NOISE)] or fitting[-1:]
    return Search(heavy, lambda section: section.A * 1e4, _bound(basis, member, make), attempt).choose()


def _bound(basis: Basis, member: Member, make: Callable[[Section], Make]) -> Callable[[Section], float]:
    """A lower bound of the utilisation, which spares most trials."""
    girder, lattice, steel = basis.girder, basis.girder.lattice, basis.girder.steel
    length = 2 * lattice.x(1) if member.is_chord else lattice.length(member.bars[0])
    if member.role == "diagonal" and girder.is_network:
        length /= member.bars[0].rows

    def required(force: float, free: float) -> float:
        if steel:
            return force * free**2 / (math.pi**2 * girder.material.E.value)
        return required_inertia(girder.material.historic(), force, free)

    J = required(member.compression.size if member.compression else 0.0, length)
    J_z = max((required(each.force.size, each.length) for each in member.unheld), default=0.0)
    is_whole, k = member.is_chord and not girder.spec.bars.separate, basis.k.si if basis.k else math.inf

    def bound(section: Section) -> float:
        built = make(section)
        limit = yield_strength(steel.material, steel.options, section) if steel else k
        stress = member.force / built.area
        if built.plate:
            return stress / limit
        if not steel:
            holes = built.count * basis.d.si * riveted_thickness(section, chord=member.is_chord)
            pull = member.tension.size / (built.area - holes) if member.tension else 0.0
            stress = max(stress, pull) + member.bending.M / (built.count * section.W_y)
        if is_whole:
            return max(stress / limit, J / (built.count * section.I_y))
        return max(stress / limit, max(J / section.I_min, J_z / section.need("I_z")) / built.count)

    return bound
