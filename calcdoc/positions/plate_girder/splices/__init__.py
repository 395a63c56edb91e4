"""Splices of the web, the angles and the plates: Esselborn 1908, § 24.3, Abb. 391 to 398.

Each part is covered by at least its own moment of inertia, and riveted for what it carries: at the allowable
stress under the historic rules, and at the design stress of that place under Eurocode. An indirect cover
needs the rivets once more for each layer between it and the part that is cut.
"""

from calcdoc.chain.errors import InputError
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import metres
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.basis import Eurocode
from calcdoc.positions.plate_girder.checks import Checked
from calcdoc.positions.plate_girder.layout import Layout
from calcdoc.positions.plate_girder.model import GirderSplice
from calcdoc.positions.plate_girder.parts import laid_flat
from calcdoc.positions.plate_girder.side_view import bare_sketch
from calcdoc.positions.plate_girder.splices.flanges import choose_cover, splice_angles, splice_plates
from calcdoc.positions.plate_girder.splices.site import Site
from calcdoc.positions.plate_girder.splices.web import splice_web
from calcdoc.positions.plate_girder.stiffeners import Group
from calcdoc.positions.plate_girder.work import Work
from calcdoc.stages.context import Context
from calcdoc.stages.design.splices.joint import (
    SPLICE_SOURCE,
    Joint,
    WebGroup,
    require_room,
    splice_part,
    stretch_around,
)
from calcdoc.stages.design.summary import summed_up


def check_splices(context: Context, checked: Checked, *, drawn: bool = True) -> list[GirderSplice]:
    """Returns the splices with all that was chosen filled in."""
    work, layout = checked.work, checked.cover.layout
    calc, taken, built = work.calc, list[tuple[float, float]](), list(work.brief.splices)
    for index, spec in enumerate(work.brief.splices):
        present = layout.count_at(spec.at.si)
        if (spec.plates.layer or 0) > present:
            cause = f"there is no plate {spec.plates.layer} at the splice: {present} lie there"
            at = context.at("splices", index, "plates", "layer")
            raise InputError(cause, "Name a plate that reaches this place, or move the splice.", at)
        with splice_part(calc, index + 1, spec, _source(work)) as name:
            with summed_up(calc):
                site = _check(work, layout, spec, name, index)
            _note_stiffeners(site, checked.groups)
            joint = site.joint
            distances = {"edge_distance": joint.a, "row_distance": joint.e, "pitch": joint.t}
            built[index] = spec.model_copy(
                update={k: step.amount for k, step in distances.items()} | site.built
            )
            if site.sketch.pieces:
                if drawn:
                    calc.figure(site.sketch.draw(name))
                require_room(spec, site.sketch.reach, work.effects.analysis.system, taken)
    return built


def _source(work: Work) -> str:
    return SPLICE_SOURCE if work.basis.book else ""


def _check(work: Work, layout: Layout, spec: GirderSplice, name: str, index: int) -> Site:
    calc, tag, plates, group = work.calc, f"S{index + 1}", layout.count_at(spec.at.si), None
    near = stretch_around(spec, work.girder.parts.h_0 / 2, work.effects.analysis.system)
    k = _stress(work, near, plates, tag)
    with calc.suffixed(tag):
        joint = Joint.record(name, work.rivets, spec, _source(work), work.brief.notation)
    site = Site(work, spec, joint, plates, bare_sketch(work.girder, plates), k)
    cover = None
    if "angles" in spec.parts:
        cover = work.brief.cover_angles.get(index) or choose_cover(work.girder, work.brief.catalogue_angles)
    if "web" in spec.parts:
        Q = work.shear(f"Q_{tag}", "Querkraft nahe am Stoß", near)
        with calc.suffixed(f"st_{tag}"):
            group = splice_web(site, Q, laid_flat(cover)["h_w"] if cover else None)
        _weakened(site, group, tag)
    if cover:
        with calc.suffixed(f"w_{tag}"):
            splice_angles(site, cover, group.length if group else 0.0)
    if "plates" in spec.parts and not plates:
        calc.text("An dieser Stelle liegt keine Gurtplatte.")
    elif "plates" in spec.parts:
        with calc.suffixed(f"P_{tag}"):
            _note_plate_ends(site, layout, splice_plates(site))
    site.sketch.legend.append(site.joint.in_words(group))
    return site


def _stress(work: Work, near: tuple[float, float], plates: int, tag: str) -> Step:
    if not isinstance(work.basis, Eurocode):
        return work.k
    M = work.moment(f"M_d_{tag}", "Moment am Stoß", near)
    return work.step(
        f"sigma_d_{tag}", work.stress(M, work.properties.moduli[plates]), "Randspannung", "stress"
    )


def _weakened(site: Site, group: WebGroup, tag: str) -> None:
    """The girder itself in an upright row of the web's rivets."""
    work, p = site.work, site.work.parts
    M = work.moment(
        f"M_{tag}", "Moment im Stoß", stretch_around(site.spec, group.length, work.effects.analysis.system)
    )
    lost = work.step(f"DeltaJ_{tag}", group.holes(p.d, p.web_thickness()), "Löcher einer Reihe", "cm4")
    formula = work.properties.moduli[site.plates] - 2 * lost / p.height(site.plates)
    W = work.step(f"W_{tag}", formula, "Mit diesen Löchern", "cm3")
    sigma = work.step(f"sigma_{tag}", work.stress(M, W), "Biegespannung dort", "stress")
    work.calc.check(f"{site.joint.name}: Biegung, Träger", sigma <= work.k)


def _note_stiffeners(site: Site, groups: list[Group]) -> None:
    """The covers of the plates lie outside, and are in no stiffener's way."""
    inside = site.work.girder.parts.h_0 / 2 - NOISE
    reaches = [piece.right for piece in site.sketch.pieces if piece.name and piece.bottom < inside]
    met = [
        metres(x)
        for group in groups
        for x in group.places
        if reaches and abs(x - site.spec.at.si) < max(reaches) + group.stiffener.leg
    ]
    if met:
        text = (
            f"Bei {' und '.join(met)} trifft eine Steife auf die Laschen. Sie ist auf ihnen zu unterfüttern "
            "und mit den Nieten einer Reihe zu fassen, oder der Stoß ist zu verlegen."
        )
        site.work.calc.note(f"{site.joint.name}: Steife", text, "rule")


def _note_plate_ends(site: Site, layout: Layout, reach: float) -> None:
    ends = (end for plate in layout.plates for stretch in plate for end in stretch)
    if covered := [end for end in ends if abs(end - site.spec.at.si) < reach]:
        text = (
            f"Bei {metres(covered[0])} endet eine Gurtplatte im Bereich der Stoßlasche. Sie ist bis über das "
            "Laschenende zu verlängern, oder der Stoß ist zu verlegen."
        )
        site.work.calc.note(f"{site.joint.name}: Plattenende", text, "rule", source=site.joint.source)
