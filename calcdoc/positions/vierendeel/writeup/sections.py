"""The values of the sections, and the stiffnesses with which they enter the method."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.catalog.tables import Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.positions.vierendeel.girder import Girder
from calcdoc.positions.vierendeel.members import Member
from calcdoc.positions.vierendeel.method.system import LETTER, Stiffness, System
from calcdoc.positions.vierendeel.plan import Entry, Plan
from calcdoc.positions.vierendeel.writeup.geometry import Geometry
from calcdoc.positions.vierendeel.writeup.material import Stuff
from calcdoc.positions.vierendeel.writeup.recorded import Term, cell, cited
from calcdoc.rules.member import look_up


@dataclass(frozen=True)
class SectionSteps:
    """`J` is the section's own, `least_J` that for buckling, and `weight` is per length."""

    F: Step
    J: Step
    W: Step
    web: Step | None
    web_share: Step | None
    least_J: Step
    lateral_J: Step | None
    weight: Step | None
    factor: Step | None


def write_sections(calc: Calculation, plan: Plan, girder: Girder, stuff: Stuff) -> list[SectionSteps]:
    """One entry a bar."""
    by_bar: dict[int, SectionSteps] = {}
    rows: list[list[CellValue]] = []
    for entry in plan.entries:
        member = girder.members[entry.bars[0]]
        with calc.hidden():
            s = _section(calc, entry, member, stuff)
        by_bar |= dict.fromkeys(entry.bars, s)
        rows.append(
            [entry.name, member.name, s.F, s.J, s.W, s.web, s.web_share, s.lateral_J, s.weight, s.factor]
        )
    heads = [
        "Stäbe",
        "Querschnitt",
        "⟨F⟩",
        "⟨J⟩, ⟨Y⟩",
        "⟨W⟩",
        "⟨F_Q⟩",
        "⟨beta⟩",
        "⟨J_z⟩",
        "⟨g_E⟩",
        "⟨kappa⟩",
    ]
    sources = dict.fromkeys(member.section.source for member in girder.members if member.section.source)
    title = "Querschnitte"
    if any(own.web for own in by_bar.values()):
        title += "; ⟨F_Q⟩ ist die Schubfläche"
    if any(own.web_share for own in by_bar.values()):
        title += ", ⟨beta⟩ das Verhältnis von Steg- zu Profilhöhe"
    _table(calc, heads, rows, title, "; ".join(sources))
    return [by_bar[bar] for bar in sorted(by_bar)]


def _section(calc: Calculation, entry: Entry, member: Member, stuff: Stuff) -> SectionSteps:
    spec, tag, J_name = entry.spec, entry.tag, "J" if entry.tag[0] in "ou" else "Y"

    def value(symbol: str, stated: Quantity | None, si: float, label: str, unit: str) -> Step:
        symbol, label = calc.free_symbol(f"{symbol}_{tag}"), f"{label}, {entry.name}"
        if stated and spec.count == 1:
            return calc.given(symbol, stated, label, unit=unit)
        return look_up(calc, symbol, Sourced(si, member.section.source or member.name), label, unit)

    F = value("F", spec.A, member.F, "Querschnitt", "cm2")
    J = value(J_name, spec.I, member.J, "Trägheitsmoment", "cm4")
    if spec.depth:
        depth = calc.given(calc.free_symbol(f"d_{tag}"), spec.depth, f"Querschnittshöhe, {entry.name}")
        W = calc.step(f"W_{tag}", 2 * J / depth, f"Widerstandsmoment, {entry.name}", unit="cm3")
    else:
        W = value("W", None, member.W, "Widerstandsmoment", "cm3")
        calc.catalogue_row(member.section.row())
    web = (
        value("F_Q", spec.shear_area, member.shear_area, "Schubfläche", "cm2") if member.shear_area else None
    )
    least, lateral, share, factor, weight = J, None, None, None, None
    if web and member.web_share < 1:
        share = value("beta", None, member.web_share, "Steghöhe zu Profilhöhe", "")
    if member.J_lateral:
        lateral = value("J_z", spec.I_z, member.J_lateral, "Seitliches Trägheitsmoment", "cm4")
        least = lateral if member.J_lateral < member.J else J
    if spec.stiffness_factor:
        factor = calc.given(f"kappa_{tag}", spec.stiffness_factor, f"Steifigkeitsbeiwert, {entry.name}")
    if stuff.unit_weight and member.section.weight is None:
        weight = calc.step(f"g_E_{tag}", stuff.unit_weight * F, f"Eigengewicht, {entry.name}")
    elif stuff.unit_weight:
        weight = value("g_E", None, member.weight(stuff.unit_weight.si), "Eigengewicht", "kg/m")
    return SectionSteps(F, J, W, web, share, least, lateral, weight, factor)


def write_system(
    calc: Calculation,
    plan: Plan,
    girder: Girder,
    geometry: Geometry,
    E: Step,
    sections: Sequence[SectionSteps],
) -> System:
    """With the moments of inertia that haunches raise and stiffness factors lower."""
    bars: dict[int, Stiffness] = {}
    rows: list[list[CellValue]] = []
    for entry in plan.entries:
        own, alike = sections[entry.bars[0]], defaultdict(list)
        for bar in entry.bars:
            sizes_met = girder.outline.length(bar), girder.joint(bar)
            alike[tuple(round(size, 9) for size in sizes_met) if entry.spec.haunch else ()].append(bar)
        with calc.hidden():
            haunch = _haunch(calc, entry)
            for group in alike.values():
                stiffness = _stiffness(calc, girder, group[0], own, haunch)
                bars |= dict.fromkeys(group, stiffness)
                numbers = ", ".join(str(girder.outline.bars[bar][1] + 1) for bar in group)
                name = entry.name if len(alike) == 1 else f"{entry.name} {numbers}"
                if haunch or own.factor:
                    sizes: Sequence[CellValue] = haunch or [None, None]
                    even = None if stiffness.J_even is stiffness.J else stiffness.J_even
                    rows.append([name, *sizes, cell(stiffness.J), cell(even)])
    heads = ["Stäbe", "Verstärkung: Länge", "Höhe am Knoten", "⟨J⟩, ⟨Y⟩ wirksam", "⟨J⟩ nach Gl. 61"]
    _table(calc, heads, rows, "Wirksame Trägheitsmomente", cited("vor Gl. 40"))
    g, ordered = geometry, [bars[bar] for bar in sorted(bars)]
    return System(girder, Term(E), Term(g.span), g.places, g.widths, g.heights, g.levels, ordered)


def _table(
    calc: Calculation, heads: Sequence[str], rows: Sequence[Sequence[CellValue]], title: str, source: str
) -> None:
    """Without its empty columns."""
    if used := [column for column in range(len(heads)) if any(row[column] for row in rows)]:
        calc.table([heads[i] for i in used], [[row[i] for i in used] for row in rows], title, source=source)


def _haunch(calc: Calculation, entry: Entry) -> list[Step]:
    if not (haunch := entry.spec.haunch):
        return []
    what = f"der {'Abrundung' if haunch.shape == 'round' else 'Abschrägung'}, {entry.name}"
    return [
        calc.given(f"a_A_{entry.tag}", haunch.length, f"Länge {what}", unit="cm"),
        calc.given(f"d_A_{entry.tag}", haunch.depth, f"Höhe {what}", unit="cm"),
    ]


def _stiffness(
    calc: Calculation, girder: Girder, bar: int, own: SectionSteps, shape: list[Step]
) -> Stiffness:
    part, index = girder.outline.bars[bar]
    tag, name = f"{LETTER[part]}_{index + 1}", girder.outline.bar_name(bar)

    def effective(symbol: str, si: float, source: str) -> Term:
        J, label = own.J, f"Mittleres Trägheitsmoment, {name}"
        if shape:
            J = calc.solved(f"{symbol}_{tag}", si, "cm4", label, inputs=[J, *shape], source=cited(source))
        if own.factor:
            J = calc.step(f"{symbol}_w_{tag}", own.factor * J, f"Abgemindertes Trägheitsmoment, {name}")
        return Term(J)

    J = effective("J_m", girder.mean_J(bar), "vor Gl. 40")
    if not shape or part == "post":
        return Stiffness(Term(own.F), J, J)
    even = girder.members[bar].even_J(girder.outline.length(bar))
    return Stiffness(Term(own.F), J, effective("J_n", even, "Gl. 61"))
