"""What a girder's sheets say besides its calculation: assumptions, what is not checked, and the materials."""

import re
from itertools import pairwise

from calcdoc.chain.expression import Expr
from calcdoc.chain.quantity import metres
from calcdoc.positions.plate_girder.basis import Eurocode
from calcdoc.positions.plate_girder.checks import Checked
from calcdoc.positions.plate_girder.stiffeners import NAMES
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules.eurocode.scope import name_the_rest_of_a_beam
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.stages.design.sizes import flat_name, mm
from calcdoc.stages.design.wall_ties import note_wall_ties

_BEARING_LENGTH = 0.30
_RIVET_HEADS = 3  # both together, as a length of the shank in diameters


def name_the_rest(work: Work) -> None:
    calc, brief, analysis = work.calc, work.brief, work.effects.analysis
    calc.heading("Annahmen und offene Nachweise")
    if brief.exists and (assumed := _assumed(work)):
        text = f"Nicht angegeben, sondern bemessen und am Bestand zu prüfen: {', '.join(assumed)}."
        calc.note("Bestand", text, "warning")
    if isinstance(work.basis, Eurocode):
        text = f"{EC3} ist sinngemäß und nur elastisch angewendet; Festigkeit und Abrostung sind zu prüfen."
        calc.assume("Altes Eisen", text)
        name_the_rest_of_a_beam(calc, analysis, work.basis.cases)
        if analysis.travels:
            calc.unchecked(
                "Ermüdung", "Die Zahl der Lastwechsel unter der wandernden Last ist nicht bekannt."
            )
    elif not brief.exists:
        note_wall_ties(calc)
    if work.girder.is_box:
        calc.assume("Entwässerung", "Kann Nässe den Träger erreichen, so läuft sie aus dem Kasten ab.")
    calc.unchecked("Auflagerpressung", "Die Auflager sind nicht Gegenstand dieser Position.")
    if any(load.kind == "moment" for load in brief.beam.loads):
        calc.unchecked("Einleitung der Lastmomente", "Ihr Anschluss ist nicht Gegenstand dieser Position.")
    if analysis.system.hinges:
        calc.unchecked("Gelenke", "Ihre Ausbildung ist nicht Gegenstand dieser Position.")


def _assumed(work: Work) -> list[str]:
    brief, spec = work.brief, work.brief.spec
    stiffeners = spec.stiffeners
    open_sizes = {
        "Querschnitt": brief.designs_section,
        "Abstand der Stehbleche": work.girder.is_box and not spec.web.spacing,
        "Nietdurchmesser": not spec.rivet,
        "Nietteilung": not spec.pitch,
        "Plattenlängen": work.girder.count and not spec.plates.ends,
        "Steifen": not (stiffeners.angles and stiffeners.at_supports and stiffeners.rivets),
        "die offen gelassenen Laschen und Niete der Stöße": any(
            re.search(r"_S\d+$", step.symbol) and step.label.endswith("gewählt")
            for step in work.calc.steps.values()
        ),
    }
    return [name for name, is_open in open_sizes.items() if is_open]


def publish_sizes(work: Work) -> None:
    calc, p, girder = work.calc, work.parts, work.girder
    width: Expr = p.b
    if not girder.count:
        width = p.delta + p.b_w if p.angles == 1 else p.delta + 2 * p.b_w
    with calc.hidden():
        calc.publish(work.step("h_ges", p.height(girder.count), "Ganze Höhe", "cm"), "h")
        calc.publish(work.step("b_ges", width, "Gurtbreite", "cm"), "b")


def list_materials(checked: Checked) -> None:
    """An end on a support reaches half the bearing's length beyond its axis."""
    work, layout = checked.work, checked.cover.layout
    calc, brief, girder, p = work.calc, work.brief, work.girder, work.girder.parts
    system, stated = work.effects.analysis.system, brief.spec.bearing_length
    seat = stated.si if stated else _BEARING_LENGTH
    tips = [tip for tip in (0.0, brief.length) if system.support_at(tip)]
    if tips and not (stated or brief.exists):
        calc.assume(
            "Auflagerlänge", f"Die Längen der Materialliste gelten für {metres(seat)} lange Auflager."
        )

    def true_length(start: float, end: float) -> float:
        return end - start + sum(seat / 2 for tip in tips if tip in (start, end))

    def pieces(part: str) -> list[float]:
        joints = sorted(splice.at.si for splice in brief.splices if part in splice.parts)
        return [true_length(*piece) for piece in pairwise([0.0, *joints, brief.length])]

    for length in pieces("web"):
        work.list_material(f"Stehblech {flat_name(p.h_0, p.delta)}", p.webs, p.h_0 * p.delta, length)
    for length in pieces("angles"):
        work.list_material(f"Gurtwinkel {girder.angle.name}", 2 * p.angles, p.F_w, length)
    calc.catalogue_row(girder.angle.row())
    for start, end in (stretch for plate in layout.plates for stretch in plate):
        is_cut = any("plates" in each.parts and start < each.at.si < end for each in brief.splices)
        name = f"Gurtplatte {flat_name(p.b, p.delta_1)}" + ", am Stoß zu teilen" * is_cut
        work.list_material(name, 2, p.b * p.delta_1, true_length(start, end))
    rivets = 2 * p.webs * true_length(0.0, brief.length) / checked.pitch.si
    rivets += (
        2 * p.angles * sum(true_length(*s) for plate in layout.plates[:1] for s in plate) / checked.pitch.si
    )
    for group in checked.groups:
        stiffener, count = group.stiffener, group.stiffener.count * len(group.places)
        angle, width = stiffener.angle, stiffener.leg * stiffener.lines
        work.list_material(
            f"Steife {angle.name} ({NAMES[group.kind]})", count, angle.A, p.h_0 - 2 * p.delta_w
        )
        name = f"Futter {flat_name(width, p.delta_w)} ({NAMES[group.kind]})"
        work.list_material(name, count, width * p.delta_w, p.h_0 - 2 * p.h_w)
        calc.catalogue_row(angle.row())
        rivets += (
            count * stiffener.lines * stiffener.rivets / (2 if stiffener.count > 1 and p.webs == 1 else 1)
        )
    grip = p.neck_grip() / p.webs + _RIVET_HEADS * p.d
    weight = rivets * 0.785 * p.d**2 * grip * brief.material.unit_weight.value
    name = f"Niete Ø {mm(p.d)}, ohne die der Stöße"
    calc.list_material(name, brief.material.name, round(rivets), weight=weight, existing=brief.exists)
