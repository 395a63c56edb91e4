"""Stiffeners: sized by the rules of Esselborn 1908, § 24.2, and checked for their force and stiffness."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from calcdoc.catalog.section import Section
from calcdoc.catalog.tables import Sourced
from calcdoc.chain.errors import InputError
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, minimum, sqrt
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, Figures
from calcdoc.positions.plate_girder.buckling import panels
from calcdoc.positions.plate_girder.construction import check_side_distance, within
from calcdoc.positions.plate_girder.parts import SOURCE, Kind, Stiffener, standing, times
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules.eurocode.standards import EC3_PLATES
from calcdoc.rules.historic.rivets import (
    FLANGE_PITCH,
    HEAD_RADIUS,
    SPLICE_PITCH,
    STIFFENER_PITCH,
    gauge,
    largest_in_leg,
    rivet_capacity,
)
from calcdoc.rules.member import look_up
from calcdoc.stages.design.sizes import mm, record_count

_USUAL_LEGS = (0.065, 0.080)
_LOW_GIRDER = 0.70

NAMES: dict[Kind, str] = {"support": "Auflagersteifen", "load": "Laststeifen", "between": "Zwischensteifen"}
_TAGS: dict[Kind, str] = {"support": "AS", "load": "LS", "between": "ZS"}


@dataclass(frozen=True)
class Group:
    kind: Kind
    places: Sequence[float]
    stiffener: Stiffener


def stiffen(work: Work, places: Mapping[Kind, list[float]]) -> list[Group]:
    calc, p = work.calc, work.parts
    calc.heading("Aussteifung des Stehblechs")
    given, loads = work.brief.spec.stiffeners.at_supports, work.local.stiffened
    designer = _Designer(work)
    found = {"support": designer.design("support", [given] if given else [2, 4], _largest_reaction(work))}
    if loads or places["between"]:
        stiffness = _least_stiffness(work, [x for of_kind in places.values() for x in of_kind])
        least = 1 if work.girder.parts.height(work.girder.count) <= _LOW_GIRDER + NOISE else 2
        counts = [count for count in (1, 2, 4) if count >= max(least, p.webs)]
        if loads:
            force = work.step("P_L", max(loads.values(), key=si_of), "Größte Einzellast")
            found["load"] = designer.design("load", counts, force, stiffness)
        if places["between"]:
            found["between"] = designer.design("between", counts[:2], None, stiffness)
    groups = [Group(kind, places[kind], found[kind]) for kind in NAMES if kind in found]
    _present(work, groups)
    return groups


def _least_stiffness(work: Work, places: Sequence[float]) -> Step:
    """With which a stiffener holds the web straight. The old rules have none, and borrow today's."""
    p, longest = work.parts, max(end - start for start, end in panels(work, places))
    a = work.calc.given(work.symbol("a_S"), Quantity.from_si(round(longest, 4), "cm"), "Steifenabstand")
    formula = 1.5 * p.h_0**3 * times(p.webs, p.delta**3) / minimum(a, sqrt(2) * p.h_0) ** 2
    if work.basis.book:
        return work.step("J_S_erf", formula, "Mindeststeifigkeit, angenommen", "cm4")
    return work.step("J_S_erf", formula, "Mindeststeifigkeit", "cm4", f"{EC3_PLATES}, Gl. 9.6")


def _largest_reaction(work: Work) -> Step:
    analysis = work.effects.analysis
    each = product(work.basis.combinations, range(len(analysis.system.supports)))
    ranges = {(loads, index): analysis.reaction(loads, index) for loads, index in each}
    loads, index = max(ranges, key=lambda key: round(ranges[key].largest, 3))
    if (lifting := -min(least for least, _ in ranges.values())) > max(ranges[loads, index].largest, 0.0):
        return work.calc.solved(
            work.symbol("R_max"), lifting, "kN", "Größte Zugkraft am Auflager", inputs=[work.M]
        )
    return work.effects.reaction("R_max", loads, index, "Größte Auflagerkraft")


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
        # Under Eurocode a closer pitch lowers the bearing strength.
        least = work.rivets.shear.si, work.rivets.bearing.si
        self.closest = (
            max(SPLICE_PITCH[0], 1 + least[1] / (2 * least[0])) if work.basis.book else FLANGE_PITCH[0]
        )
        scratch = replace(work.rivets, calc=work.calc.trial())
        self.strengths = least[0], scratch.spaced(self.closest * work.parts.d).bearing.si

    def design(
        self, kind: Kind, counts: Sequence[int], force: Step | None, stiffness: Step | None = None
    ) -> Stiffener:
        """The first that will do, within the rules if possible; failing that, the least overloaded."""
        stiffener, least = self.work.brief.stiffeners.get(kind), math.inf
        for each in () if stiffener else self._candidates(counts):
            if (used := self._utilisation(each, force.si if force else 0.0, stiffness)) < least - NOISE:
                stiffener, least = each, used
            if least <= 1:
                break
        assert stiffener is not None
        self.calc.heading(f"{NAMES[kind]}: {stiffener.count} {stiffener.angle.name}", 2)
        with self.calc.suffixed(_TAGS[kind]):
            self._check(NAMES[kind], stiffener, force, stiffness)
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
        for closest, angles in product((STIFFENER_PITCH[0], self.closest), self._angles()):
            for count, angle, rivets in product(counts, angles, self._rivets(closest)):
                if angle.shape == "L" or count <= 2 * self.p.webs:
                    yield Stiffener(angle, count, rivets)

    def _planes(self, stiffener: Stiffener) -> int:
        """Two where the profiles face each other across a single web."""
        return 2 if stiffener.count > 1 and self.p.webs == 1 else 1

    def _utilisation(self, stiffener: Stiffener, force: float, stiffness: Step | None) -> float:
        p, angle, count, planes = self.p, stiffener.angle, stiffener.count, self._planes(stiffener)
        capacity = rivet_capacity(p.d, min(p.delta, planes * stiffener.thickness), planes, *self.strengths)
        rivets = count // planes * stiffener.lines * stiffener.rivets
        own, lever = standing(angle)
        about_web = own + angle.A * (lever + p.delta / 2) ** 2
        strut = self.work.basis.strut_capacity(
            count * angle.A, count * (about_web if planes == 2 else own), p.h_0
        )
        used = force / strut
        if count == 1:
            stress = force * (lever + p.delta / 2) * (stiffener.projection - lever) / own
            used = max(used, self.work.basis.bent_strut_utilisation(force / angle.A, stress, used))
        return max(used, force / (rivets * capacity), stiffness.si / (count * about_web) if stiffness else 0)

    def _check(self, name: str, stiffener: Stiffener, force: Step | None, stiffness: Step | None) -> None:
        work, calc, p, angle = self.work, self.calc, self.work.parts, stiffener.angle
        count, planes = stiffener.count, self._planes(stiffener)

        def tabulated(symbol: str, value: float, label: str, unit: str) -> Step:
            return look_up(calc, work.brief.printed(symbol), Sourced(value, angle.source), label, unit)

        F = tabulated("F", angle.A, f"Fläche eines Profils, {angle.name}", "cm2")
        inertia, lever = standing(angle)
        own: Expr = tabulated(
            "J_xi", inertia, "sein Trägheitsmoment gegen Ausweichen aus der Stegebene", "cm4"
        )
        if planes == 2 or stiffness:
            xi = tabulated("xi", lever, "sein Schwerpunktsabstand", "cm")
            J = work.step("J", times(count, own + F * (xi + p.delta / 2) ** 2), "Um die Stegebene", "cm4")
        if stiffness:
            calc.check(f"{name}: Steifigkeit", J >= stiffness, source=stiffness.source)
        check_side_distance(
            calc, name, angle.name, self.p.d, stiffener.leg - gauge(stiffener.leg, stiffener.root)
        )
        if force is None or force.si <= 0:
            return
        if planes == 1:
            J = work.step("J_0", times(count, own), "Ohne das Stehblech", "cm4")
        assert isinstance(p.h_0, Step)
        used = work.basis.check_strut(name, force, times(count, F), J, p.h_0)
        if count == 1:  # the load stands over the web, and nothing on the other face balances it
            tip = tabulated("c", stiffener.projection, "sein abstehender Schenkel", "cm")
            M = work.step("M", force * (xi + p.delta / 2), "Moment der Ausmitte")
            bending = work.step("sigma_M", M * (tip - xi) / own, "Biegespannung", "stress")
            work.basis.check_bent_strut(f"{name}: Druck mit Biegung", force / F, bending, used)
        thickness = tabulated("delta_w", stiffener.thickness, "Dicke des Profils", "cm")
        given = work.brief.spec.stiffeners.rivets
        m = record_count(calc, "m", given, stiffener.rivets, "Niete in jeder Reihe")
        pitch = (p.h_0 - 2 * p.w) / (m - 1)
        if given:
            calc.check(
                f"{name}: Nietteilung", pitch >= work.rivets.row_distance(), source=work.rivets.row_source
            )
        capacity = work.rivets.spaced(pitch).capacity(
            min(p.delta, times(planes, thickness), key=si_of), planes
        )
        calc.check(f"{name}: Niete", force / times(count // planes * stiffener.lines, m) <= capacity)


def _present(work: Work, groups: Sequence[Group]) -> None:
    calc, d, book = work.calc, work.girder.parts.d, work.basis.book
    rows: list[list[CellValue]] = []
    for group in groups:
        name, stiffener, pitch = (
            NAMES[group.kind],
            group.stiffener,
            round(_pitch(work, group.stiffener.rivets), 3),
        )
        angle = stiffener.angle
        rows.append(
            [name, f"{stiffener.count} {angle.name}", len(group.places), stiffener.rivets, Figures(mm(pitch))]
        )
        if book and angle.shape == "L" and not within(stiffener.leg, _USUAL_LEGS):
            calc.note(name, f"{angle.name}; die Regel sind N.P. 6½ bis 8.", "rule", source=SOURCE)
        if d > largest_in_leg(stiffener.leg, stiffener.root) + NOISE:
            calc.note(name, f"Ein Niet von {mm(d)} mm steht in {angle.name} zu nahe am Rand.", "rule")
        if book and stiffener.rivets not in _rivet_counts(work, STIFFENER_PITCH[0]):
            text = f"Die Nietteilung von {mm(pitch)} mm liegt nicht zwischen 5 ⟨d⟩ und 7 ⟨d⟩."
            calc.note(name, text, "rule", source=SOURCE)
    calc.table(["Art", "Profil", "Stellen", "Niete je Reihe", "Teilung [mm]"], rows, "Steifen", source=book)
    if not work.brief.exists:
        calc.assume("Steifen", "Sie liegen auf Futterstücken und sind zwischen die Gurtwinkel eingepasst.")
