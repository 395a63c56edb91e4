"""The choice of profiles, the line under the title, the list of materials, and what was not checked."""

import math
from collections import Counter

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.positions.vierendeel.choice import Search, Trial
from calcdoc.positions.vierendeel.girder import Girder, same
from calcdoc.positions.vierendeel.inputs import Input
from calcdoc.positions.vierendeel.plan import Plan
from calcdoc.positions.vierendeel.writeup.system import Given
from calcdoc.stages.design.wall_ties import note_wall_ties
from calcdoc.stages.trusses.restraint import assume_holds

_STOCKY = 2.0  # clear length over depth


def write_choice(calc: Calculation, search: Search, best: Trial) -> None:
    rows: list[list[CellValue]] = []
    for index, group in enumerate(search.groups):
        if len(group.candidates) > 1:
            lighter = search.next_lighter(best, index)
            name = lighter.girder.members[group.bars[0]].name if lighter else "keiner"
            chosen = group.candidates[best.picks[index]].name
            used = _cell(lighter.utilisation if lighter else math.inf)
            rows.append([group.name, chosen, _cell(best.stressed[index]), name, used])
    if rows:
        heads = ["Stäbe", "gewählt", "⟨eta⟩", "nächstleichterer", "⟨eta⟩ des Trägers damit"]
        with calc.detailed():
            calc.table(heads, rows, "Wahl der Querschnitte; jede Zeile ist am ganzen Träger nachgerechnet")
        if best.utilisation > 1:
            text = "Keine der versuchten Zusammenstellungen erfüllt alle Nachweise; gezeigt ist die stärkste."
            calc.note("Querschnittswahl", text, "warning")


def _cell(utilisation: float) -> CellValue:
    return utilisation_cell(utilisation if math.isfinite(utilisation) else None)


def write_summary(calc: Calculation, spec: Input, plan: Plan, girder: Girder) -> None:
    tabulated = plan.material.unit_weight.value if plan.material else 0.0
    unit_weight = spec.unit_weight.si if spec.unit_weight else tabulated
    outline, material = girder.outline, plan.material.name if plan.material else spec.material
    calc.material, calc.section = material, _section_line(plan, girder)
    fields = f"{outline.n} Feldern" if outline.n > 1 else "einem Feld"
    calc.summary = f"{'Parallelträger' if outline.is_parallel else 'Vieleckträger'} mit {fields}"
    for entry in plan.entries:
        member = girder.members[entry.bars[0]]
        lengths = [outline.length(bar) for bar in entry.bars]
        part, _ = outline.bars[entry.bars[0]]
        is_straight = part != "post" and all(
            same(outline.axis(b)[2], outline.axis(entry.bars[0])[2]) for b in entry.bars
        )
        for length, bars in Counter(
            round(each, 3) for each in ([sum(lengths)] if is_straight else lengths)
        ).items():
            name = (
                f"{entry.name} {member.section.name}"
                if entry.spec.I
                else f"{member.section.name} ({entry.name})"
            )
            calc.list_material(
                name, material, bars * member.count, length, bars * length * member.weight(unit_weight)
            )


def _section_line(plan: Plan, girder: Girder) -> str:
    names = {entry.name: girder.members[entry.bars[0]].name for entry in plan.entries}
    if len(set(names.values())) == 1:
        return girder.members[0].name
    if len(names) > 4:
        return "feldweise verschieden"
    if "Obergurt" in names and names["Obergurt"] == names.get("Untergurt"):
        del names["Obergurt"]
        names = {"Gurte": names.pop("Untergurt")} | names
    return "; ".join(f"{bars} {section}" for bars, section in names.items())


def write_limits(calc: Calculation, given: Given, girder: Girder) -> None:
    assume_holds(calc, given.holds["top"], given.holds["bottom"])
    calc.unchecked("Knoten und Anschlüsse", "Knotenfelder, Nähte, Niete und Lager sind nicht erfasst.")
    material = given.plan.material
    if material and material.kind != "timber" and not given.plan.steel:
        note_wall_ties(calc)
    outline = girder.outline
    stocky = [
        outline.bar_name(bar)
        for bar, member in enumerate(girder.members)
        if outline.length(bar) - girder.joint(bar) < _STOCKY * member.section.h
    ]
    if stocky:
        which = ", ".join(stocky) if len(stocky) < 7 else f"{len(stocky)} Stäben"
        text = (
            f"Bei {which} ist die lichte Länge kleiner als die doppelte Querschnittshöhe; "
            "die Stabtheorie gilt dort nur genähert."
        )
        calc.note("Gedrungene Stäbe", text, "warning")
