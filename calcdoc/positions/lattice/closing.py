"""The girder as a whole: its deflection, its iron, and what was not checked."""

from collections import Counter
from collections.abc import Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import Step
from calcdoc.positions.lattice.design import Design, Task
from calcdoc.positions.lattice.force_steps import ForceWriter
from calcdoc.positions.lattice.girder import Girder
from calcdoc.positions.lattice.members import Member
from calcdoc.rules.eurocode.standards import EC0
from calcdoc.rules.member import look_up
from calcdoc.stages.design.wall_ties import note_wall_ties
from calcdoc.stages.trusses.restraint import assume_holds
from calcdoc.stages.trusses.steel import check_deflection


def deflection(calc: Calculation, task: Task, writer: ForceWriter, areas: Sequence[Step]) -> None:
    """Of the pin-jointed truss, with the gross sections."""
    calc.heading("Durchbiegung")
    girder, sag, label = task.girder, task.deflection(writer), "Größte Durchbiegung"
    E = look_up(
        calc, "E", girder.material.E, "Elastizitätsmodul", "N/mm2" if girder.material.steel else "kg/cm2"
    )
    inputs = [*writer.inputs, task.net.h, E, *areas]
    if girder.steel:
        f = calc.publish(calc.solved("w_max", sag, "mm", label, inputs=inputs, source=f"{EC0}, Gl. 6.14b"))
        girder.steel.check_deflection(calc, f, task.net.l)
    else:
        f = calc.solved(calc.free_symbol("f_max"), sag, "cm", label, inputs=inputs)
        check_deflection(calc, f, task.net.l, girder.span_ratio)
    calc.publish(f, "f_max")


def list_iron(calc: Calculation, girder: Girder, members: Sequence[Member], design: Design) -> None:
    """By the lengths of the net; gussets and rivets are not listed."""
    pieces: Counter[tuple[str, float, float]] = Counter()
    for member in members:
        make = design.makes[member.tag]
        lengths = [girder.lattice.length(bar) for bar in member.bars]
        for length in [sum(lengths)] if member.is_chord else lengths:
            for section, count in ((make.section, make.count), (make.plate, 1)):
                if section:
                    calc.catalogue_row(section.row())
                    pieces[section.name, round(length, 2), section.A] += count
    material = girder.material
    for (name, length, area), count in pieces.items():
        weight = count * length * area * material.unit_weight.value
        calc.list_material(name, material.name, count, length, weight, existing=girder.spec.existing)


def name_the_rest(calc: Calculation, task: Task, members: Sequence[Member], design: Design) -> None:
    girder, spec = task.girder, task.girder.spec
    assume_holds(calc, task.chords.holds["top"], task.chords.holds["bottom"])
    if spec.cross_girders:
        calc.assume(
            "Querträger", "Sie bringen alle Lasten in die Lastpunkte; die Gurtung selbst bleibt unbelastet."
        )
    if girder.is_network and girder.lattice.multiplicity > 1:
        calc.assume("Kreuzungen", "Die Flacheisen sind an jeder Kreuzung vernietet.")
    if girder.steel and not spec.rivet_strength:
        calc.assume("Löcher", "Jeder Gitterstab hat an jedem Ende mindestens zwei Löcher ⟨d⟩ in einer Reihe.")
        calc.unchecked("Anschlüsse", "Die Niete oder Schrauben der Stäbe sind nicht angegeben.")
    calc.unchecked("Knotenbleche und Gurtstöße", "Ihre Form ist Sache der Ausführung.")
    if girder.steel:
        return
    calc.unchecked("Nebenspannungen", "Steife Knoten und ausmittige Anschlüsse sind nicht berücksichtigt.")
    bottom = [design.makes[member.tag] for member in members if member.role == "bottom"]
    if any(make.count == 2 and make.plate for make in bottom):
        text = (
            "Der Träger bleibt trocken. Kann Nässe ihn erreichen, so ist die Gurtplatte unter dem Schlitz "
            "des Untergurts zu teilen, damit das Wasser abläuft."
        )
        calc.assume("Entwässerung", text, source="Handbuch der Architektur, Art. 314")
    note_wall_ties(calc)


def section_line(members: Sequence[Member], design: Design) -> str:
    """Of a chord in pieces, the heaviest is named."""
    names = []
    for side in ("top", "bottom"):
        makes = [design.makes[member.tag] for member in members if member.role == side]
        names.append(("bis " if len(set(makes)) > 1 else "") + max(makes, key=lambda make: make.area).name)
    return f"Gurte {' / '.join(dict.fromkeys(names))}"
