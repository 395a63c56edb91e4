"""What a girder's sheets say besides its calculation: assumptions, what is not checked, and the materials."""

from collections.abc import Sequence

from calcdoc.positions.plate_girder.layout import Layout
from calcdoc.positions.plate_girder.stiffeners import NAMES, Group
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules.member import CONTINUOUS
from calcdoc.stages.design.sizes import flat_name


def name_the_rest(work: Work, layout: Layout, *, has_splices: bool) -> None:
    calc, spec, system = work.calc, work.brief.spec, work.effects.analysis.system
    calc.heading("Annahmen und offene Nachweise")
    calc.text(
        "Für Schub, Nietkräfte und Steifen gibt Esselborn nur Konstruktionsregeln; die Nachweise dazu folgen "
        "der elementaren Festigkeitslehre. Die Nietlöcher der Steifen sind nicht abgezogen."
    )
    if not system.determinate and layout.stiffness(work.girder).steps:
        calc.text("Die Schnittgrößen gelten für ein gleichbleibendes Trägheitsmoment.")
    if spec.existing and (assumed := _assumed(work, has_splices)):
        text = f"Nicht angegeben, sondern bemessen und am Bestand zu prüfen: {', '.join(assumed)}."
        calc.note("Bestand", text, "warning")
    if spec.lateral_restraint and spec.lateral_restraint.si == CONTINUOUS:
        calc.note("Kippen", "Vorausgesetzt ist, dass der Druckgurt durchgehend seitlich gehalten ist.")
    else:
        calc.unchecked("Kippen", "Die historischen Regeln enthalten dafür keinen Nachweis.")
    calc.unchecked("Beulen", "Das Stehblech ist nur nach den Konstruktionsregeln ausgesteift.")
    calc.unchecked("Auflagerpressung", "Die Auflager sind nicht Gegenstand dieser Position.")
    if system.hinges:
        calc.unchecked("Gelenke", "Ihre Ausbildung ist nicht Gegenstand dieser Position.")


def _assumed(work: Work, has_splices: bool) -> list[str]:
    brief, spec = work.brief, work.brief.spec
    open_sizes = {
        "Querschnitt": brief.designs_section,
        "Abstand der Stehbleche": work.girder.is_box and not spec.web.spacing,
        "Nietdurchmesser": not spec.rivet,
        "Nietteilung": not spec.pitch,
        "Plattenlängen": work.girder.count and not spec.plates.ends,
        "Steifen": None in dict(spec.stiffeners).values(),
        "die mit „gewählt“ bezeichneten Maße der Stöße": has_splices,
    }
    return [name for name, is_open in open_sizes.items() if is_open]


def list_materials(work: Work, layout: Layout, groups: Sequence[Group]) -> None:
    calc, brief, girder, p = work.calc, work.brief, work.girder, work.girder.parts
    work.list_material(f"Stehblech {flat_name(p.h_0, p.delta)}", p.webs, p.h_0 * p.delta, brief.length)
    work.list_material(f"Gurtwinkel {girder.angle.name}", 2 * p.angles, p.F_w, brief.length)
    calc.catalogue_row(girder.angle.row())
    for start, end in (stretch for plate in layout.plates for stretch in plate):
        work.list_material(f"Gurtplatte {flat_name(p.b, p.delta_1)}", 2, p.b * p.delta_1, end - start)
    for group in groups:
        angle, count = group.stiffener.angle, group.stiffener.count * len(group.places)
        work.list_material(
            f"Steife {angle.name} ({NAMES[group.kind]})", count, angle.A, p.h_0 - 2 * p.delta_w
        )
        calc.catalogue_row(angle.row())
