"""Stiffeners by the rules of Esselborn 1908, § 24.2. Those that take a force are checked for it as well."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Literal

from calcdoc.catalog.section import Section
from calcdoc.catalog.tables import Sourced
from calcdoc.chain.errors import InputError
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, Figures
from calcdoc.positions.plate_girder.construction import within
from calcdoc.positions.plate_girder.parts import SOURCE, laid_flat, times
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules.historic.euler import Euler, required_inertia
from calcdoc.rules.historic.rivets import (
    HEAD_RADIUS,
    SPLICE_PITCH,
    STIFFENER_PITCH,
    largest_in_leg,
    rivet_capacity,
)
from calcdoc.rules.member import look_up
from calcdoc.stages.design.sizes import metres, mm, record_count
from calcdoc.statics.piecewise import distinct

_USUAL_LEGS = (0.065, 0.080)
_LOW_GIRDER = 0.70
_LOW_WEB = 0.50
_WIDEST_SPACING = 1.50
_NEAR = 0.01

Kind = Literal["support", "load", "between"]
NAMES: dict[Kind, str] = {"support": "Auflagersteifen", "load": "Laststeifen", "between": "Zwischensteifen"}


@dataclass(frozen=True)
class Stiffener:
    """`count` angles at one place. Their longer leg stands off the web."""

    angle: Section
    count: int
    rivets: int  # in each angle, equally spaced from one flange's rivet line to the other's


@dataclass(frozen=True)
class Group:
    kind: Kind
    places: Sequence[float]
    stiffener: Stiffener


def stiffen(work: Work) -> list[Group]:
    calc, system = work.calc, work.effects.analysis.system
    calc.heading("Aussteifung des Stehblechs")
    designer = _Designer(work)
    supports = [support.x for support in system.supports]
    given = work.brief.spec.stiffeners.at_supports
    at_supports = designer.carrying("support", _largest_reaction(work), [given] if given else [2, 4])
    groups = [Group("support", supports, at_supports)]
    least = 1 if work.girder.parts.height(work.girder.count) <= _LOW_GIRDER + NOISE else 2
    counts = [count for count in (1, 2, 4) if count >= max(least, work.parts.webs)]
    if loads := _point_loads(work, supports):
        force = calc.step(calc.free_symbol("P_L"), max(loads.values(), key=si_of), "Größte Einzellast")
        groups.append(Group("load", sorted(loads), designer.carrying("load", force, counts)))
    if between := _between(work, [*supports, *loads]):
        groups.append(Group("between", between, designer.plain(counts[0])))
    _present(work, groups)
    return groups


def _largest_reaction(work: Work) -> Step:
    analysis = work.effects.analysis
    ranges = [analysis.reaction(work.loads, index) for index in range(len(analysis.system.supports))]
    index = max(range(len(ranges)), key=lambda support: round(ranges[support].largest, 3))
    if -min(least for least, _ in ranges) > max(ranges[index].largest, 0.0):
        work.calc.unchecked("Zugauflager", "Die Steifen sind nur für die größte Druckkraft nachgewiesen.")
    return work.effects.reaction("R_max", work.loads, index, "Größte Auflagerkraft")


def _point_loads(work: Work, supports: Sequence[float]) -> dict[float, Expr]:
    """All that may stand at each place, whichever way it acts."""
    found: dict[float, list[Expr]] = defaultdict(list)
    for load in work.brief.beam.loads:
        if load.kind == "point" and load.at and all(abs(load.at.si - x) > _NEAR for x in supports):
            value = max(load.value, load.least or load.value, key=lambda step: abs(step.si))
            found[round(load.at.si, 6)].append(value if value.si >= 0 else abs(value))
    return {x: total(values) for x, values in found.items()}


def _between(work: Work, taken: Sequence[float]) -> list[float]:
    """Equal fields between the other stiffeners, and one at a free tip."""
    given, is_high = work.brief.spec.stiffeners.spacing, work.girder.parts.h_0 > _LOW_WEB + NOISE
    if not (given or is_high):
        work.calc.text("Bei einer Steghöhe bis 50 cm sind keine Zwischensteifen erforderlich.")
        return []
    spacing = given.si if given else _WIDEST_SPACING
    if given and spacing < 2 * _USUAL_LEGS[1]:
        raise InputError("the stiffeners would touch each other", 'Write it like "1,4 m".', given.origin)
    if is_high and spacing > _WIDEST_SPACING + NOISE:
        text = f"{metres(spacing)}; bei mehr als 50 cm Steghöhe ist die Regel 1,3 bis 1,5 m."
        work.calc.note("Steifenabstand", text, "rule", source=SOURCE)
    tips = [tip for tip in (0.0, work.brief.length) if all(abs(tip - x) > _NEAR for x in taken)]
    places = []
    for start, end in pairwise(distinct([*taken, *tips])):
        fields = math.ceil((end - start) / spacing * (1 - NOISE))
        places += [start + (end - start) * index / fields for index in range(1, fields)]
    return sorted([*places, *tips])


def _pitch(work: Work, rivets: int) -> float:
    p = work.girder.parts
    return (p.h_0 - 2 * p.w) / (rivets - 1)


def _rivet_counts(work: Work, closest: float) -> range:
    """Those that give a pitch from 7d down to `closest` times d; on a low web, at least the first."""
    line = _pitch(work, 2) / work.girder.parts.d
    least = math.ceil(line / STIFFENER_PITCH[1] - NOISE) + 1
    return range(least, max(least, math.floor(line / closest + NOISE) + 1) + 1)


class _Designer:
    def __init__(self, work: Work) -> None:
        self.work, self.calc, self.p = work, work.calc, work.girder.parts
        self.allowable = work.brief.material.historic()
        self.k = work.k
        if not work.brief.spec.allowable:
            self.k = look_up(
                self.calc, "k_d", self.allowable.compression, "zulässige Druckspannung", "kg/cm2"
            )
        self.euler = Euler.record(self.calc, self.allowable)

    def plain(self, count: int) -> Stiffener:
        angle = next(angle for angles in self._angles() for angle in angles)
        return Stiffener(angle, count, self._rivets(STIFFENER_PITCH[0])[0])

    def carrying(self, kind: Kind, force: Step, counts: Sequence[int]) -> Stiffener:
        """The first that will do, within the rules if possible; failing that, the least overloaded."""
        candidates = self._candidates(counts)
        stiffener = min(candidates, key=lambda each: max(1.0, round(self._utilisation(each, force.si), 9)))
        self.calc.heading(f"{NAMES[kind]}: {stiffener.count} {stiffener.angle.name}", 2)
        with self.calc.suffixed("AS" if kind == "support" else "LS"):
            self._check(NAMES[kind], stiffener, force)
        return stiffener

    def _angles(self) -> list[list[Section]]:
        """The usual ones that take the rivet, and the larger ones."""
        if given := self.work.brief.stiffener:
            return [[given]]
        equal = [s for s in self.work.brief.catalogue_angles if s.h == s.b and s.h >= _USUAL_LEGS[0] - NOISE]
        thick = [s for s in equal if s.t_w >= 0.1 * s.h - NOISE]
        fitting = [s for s in thick if largest_in_leg(s.h, s.t_w) >= self.p.d - NOISE] or thick[-1:]
        return [
            [s for s in fitting if within(s.h, _USUAL_LEGS)],
            [s for s in fitting if s.h > _USUAL_LEGS[1]],
        ]

    def _rivets(self, closest: float) -> Sequence[int]:
        given = self.work.brief.spec.stiffeners.rivets
        if given and _pitch(self.work, given) <= 2 * HEAD_RADIUS * self.p.d:
            raise InputError(f"the heads of {given} rivets overlap in a stiffener", "Use fewer rivets.")
        return [given] if given else _rivet_counts(self.work, closest)

    def _candidates(self, counts: Sequence[int]) -> Iterator[Stiffener]:
        for closest, angles in product((STIFFENER_PITCH[0], SPLICE_PITCH[0]), self._angles()):
            for count, angle, rivets in product(counts, angles, self._rivets(closest)):
                yield Stiffener(angle, count, rivets)

    def _planes(self, stiffener: Stiffener) -> int:
        """Two where the angles face each other across a single web."""
        return 2 if stiffener.count > 1 and self.p.webs == 1 else 1

    def _utilisation(self, stiffener: Stiffener, force: float) -> float:
        p, angle, count, planes = self.p, stiffener.angle, stiffener.count, self._planes(stiffener)
        grip = min(p.delta, planes * angle.t_w)
        capacity = rivet_capacity(p.d, grip, planes, *self.work.brief.shear_and_bearing)
        rivets = count // planes * stiffener.rivets
        inertia, lever = _standing(angle)
        inertia += angle.A * (lever + p.delta / 2) ** 2 if planes == 2 else 0.0
        buckling = required_inertia(self.allowable, force, p.h_0) / (count * inertia)
        return max(buckling, force / (rivets * capacity), force / (count * angle.A * self.k.si))

    def _check(self, name: str, stiffener: Stiffener, force: Step) -> None:
        calc, p, angle, planes = self.calc, self.work.parts, stiffener.angle, self._planes(stiffener)

        def tabulated(symbol: str, value: float, label: str, unit: str) -> Step:
            return look_up(calc, symbol, Sourced(value, angle.source), label, unit)

        F = tabulated("F", angle.A, f"Fläche eines Winkels {angle.name}", "cm2")
        inertia, lever = _standing(angle)
        own: Expr = tabulated(
            "J_xi", inertia, "sein Trägheitsmoment gegen Ausweichen aus der Stegebene", "cm4"
        )
        if planes == 2:
            own += F * (tabulated("xi", lever, "sein Schwerpunktsabstand", "cm") + p.delta / 2) ** 2
        thickness = tabulated("delta", angle.t_w, "seine Dicke", "cm")
        given = self.work.brief.spec.stiffeners.rivets
        m = record_count(calc, "m", given, stiffener.rivets, "Niete in jedem Winkel")
        sigma = calc.step("sigma", force / times(stiffener.count, F), "Druckspannung", unit="stress")
        calc.check(f"{name}: Druck", sigma <= self.k)
        assert isinstance(p.h_0, Step)
        required = self.euler.required(calc, force, p.h_0) if force.si > 0 else None
        if required:
            J = calc.step("J", times(stiffener.count, own), "Vorhanden, ohne das Stehblech", unit="cm4")
            calc.check(f"{name}: Knicken", required <= J)
        capacity = self.work.rivets.capacity(min(p.delta, times(planes, thickness), key=si_of), planes)
        calc.check(f"{name}: Niete", force / times(stiffener.count // planes, m) <= capacity)


def _standing(angle: Section) -> tuple[float, float]:
    """J about the axis along the web, and the centroid's distance from the web."""
    return (angle.I_y, angle.e_z) if angle.h >= angle.b else (angle.need("I_z"), angle.e_y)


def _present(work: Work, groups: Sequence[Group]) -> None:
    calc, d = work.calc, work.girder.parts.d
    rows: list[list[CellValue]] = []
    for group in groups:
        name, angle, pitch = NAMES[group.kind], group.stiffener.angle, _pitch(work, group.stiffener.rivets)
        angles, spacing = f"{group.stiffener.count} {angle.name}", Figures(mm(round(pitch, 3)))
        rows.append([name, angles, len(group.places), group.stiffener.rivets, spacing])
        leg = laid_flat(angle)["h_w"]
        if not within(leg, _USUAL_LEGS):
            calc.note(name, f"{angle.name}; die Regel sind N.P. 6½ bis 8.", "rule", source=SOURCE)
        if d > largest_in_leg(leg, angle.t_w) + NOISE:
            calc.note(name, f"Ein Niet von {mm(d)} mm steht in {angle.name} zu nahe am Rand.", "rule")
        if group.stiffener.rivets not in _rivet_counts(work, STIFFENER_PITCH[0]):
            text = f"Die Nietteilung von {mm(round(pitch, 3))} mm liegt nicht zwischen 5 ⟨d⟩ und 7 ⟨d⟩."
            calc.note(name, text, "rule", source=SOURCE)
    calc.table(
        ["Art", "Winkel", "Stellen", "Niete je Winkel", "Teilung [mm]"], rows, "Steifen", source=SOURCE
    )
    if work.girder.parts.h_0 <= _LOW_GIRDER + NOISE:
        calc.text("Die Steifen liegen auf Futterstücken von der Dicke der Gurtwinkel.")
    else:
        calc.text("Die Steifen werden unterfuttert oder über die Gurtwinkel gekröpft.")
