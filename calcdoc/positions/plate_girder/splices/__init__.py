"""Splices of the web, the angles and the plates: Esselborn 1908, § 24.3, Abb. 391 to 398.

Each part is covered by at least its own moment of inertia, and riveted for what it carries at the allowable
stress. An indirect cover needs the rivets once more for each layer between it and the part that is cut.
"""

from collections.abc import Sequence

from calcdoc.chain.errors import InputError
from calcdoc.positions.plate_girder.layout import Layout
from calcdoc.positions.plate_girder.model import GirderSplice
from calcdoc.positions.plate_girder.side_view import bare_sketch
from calcdoc.positions.plate_girder.splices.flanges import splice_angles, splice_plates
from calcdoc.positions.plate_girder.splices.site import Site
from calcdoc.positions.plate_girder.splices.web import splice_web
from calcdoc.positions.plate_girder.work import Work
from calcdoc.stages.context import Context
from calcdoc.stages.design.sizes import metres
from calcdoc.stages.design.splices.joint import (
    SPLICE_SOURCE,
    Joint,
    WebGroup,
    require_room,
    splice_part,
    stretch_around,
)

NET_SECTION = "Biegung, Träger"


def check_splices(context: Context, work: Work, layout: Layout, splices: Sequence[GirderSplice]) -> None:
    calc, taken = work.calc, list[tuple[float, float]]()
    for index, spec in enumerate(splices):
        present = layout.count_at(spec.at.si)
        if (spec.plates.layer or 0) > present:
            cause = f"there is no plate {spec.plates.layer} at the splice: {present} lie there"
            at = context.at("splices", index, "plates", "layer")
            raise InputError(cause, "Name a plate that reaches this place, or move the splice.", at)
        with splice_part(calc, index + 1, spec) as name:
            sketch = _check(work, layout, spec, name, index).sketch
            if sketch.pieces:
                calc.figure(sketch.draw(name))
                require_room(spec, sketch.reach, work.effects.analysis.system, taken)
    if splices and work.axial_stress:
        calc.unchecked("Längskraft im Stoß", "Die Stöße sind nur für Moment und Querkraft nachgewiesen.")


def _check(work: Work, layout: Layout, spec: GirderSplice, name: str, index: int) -> Site:
    calc, tag, plates, group = work.calc, f"S{index + 1}", layout.count_at(spec.at.si), None
    with calc.suffixed(tag):
        site = Site(
            work, spec, Joint.record(name, work.rivets, spec), plates, bare_sketch(work.girder, plates)
        )
    if "web" in spec.parts:
        near = stretch_around(spec, work.girder.parts.h_0 / 2, work.effects.analysis.system)
        Q = work.effects.shear(f"Q_{tag}", work.loads, "Größte Querkraft nahe am Stoß", within=near)
        with calc.suffixed(f"st_{tag}"):
            group = splice_web(site, Q)
        _weakened(site, group, tag)
    if "angles" in spec.parts:
        with calc.suffixed(f"w_{tag}"):
            splice_angles(site, work.brief.cover_angles.get(index), group.length if group else 0.0)
    if "plates" in spec.parts and not plates:
        calc.text("An dieser Stelle liegt keine Gurtplatte.")
    elif "plates" in spec.parts:
        with calc.suffixed(f"P_{tag}"):
            _note_plate_ends(site, layout, splice_plates(site))
    site.sketch.legend.append(site.joint.in_words(group))
    return site


def _weakened(site: Site, group: WebGroup, tag: str) -> None:
    """The girder itself in an upright row of the web's rivets."""
    work, calc, p = site.work, site.work.calc, site.work.parts
    covered = stretch_around(site.spec, group.length, work.effects.analysis.system)
    M = work.effects.moment(f"M_{tag}", work.loads, "Größtes Moment im Stoß", within=covered)
    holes = group.holes(p.d, p.web_thickness())
    lost = calc.step(f"DeltaJ_{tag}", holes, "Löcher einer senkrechten Nietreihe im Stehblech", unit="cm4")
    label = "Widerstandsmoment in dieser Reihe"
    W = calc.step(
        f"W_{tag}", work.properties.moduli[site.plates] - 2 * lost / p.height(site.plates), label, unit="cm3"
    )
    sigma = calc.step(f"sigma_{tag}", work.stress(M, W), "Biegespannung dort", unit="stress")
    calc.check(f"{site.joint.name}: {NET_SECTION}", sigma <= work.k)


def _note_plate_ends(site: Site, layout: Layout, reach: float) -> None:
    ends = (end for plate in layout.plates for stretch in plate for end in stretch)
    if covered := [end for end in ends if abs(end - site.spec.at.si) < reach]:
        text = (
            f"Bei {metres(covered[0])} endet eine Gurtplatte im Bereich der Stoßlasche. Sie ist bis über das "
            "Laschenende zu verlängern, oder der Stoß ist zu verlegen."
        )
        site.work.calc.note(f"{site.joint.name}: Plattenende", text, "rule", source=SPLICE_SOURCE)
