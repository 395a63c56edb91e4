"""The splices of the angles and of the plates. Forces and rivets are those of one angle or one plate."""

import math
from collections.abc import Sequence

from calcdoc.catalog.section import Section
from calcdoc.catalog.tables import Sourced
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr
from calcdoc.chain.numbers import NOISE
from calcdoc.positions.plate_girder.parts import Girder, laid_flat
from calcdoc.positions.plate_girder.splices.site import Site
from calcdoc.rules.historic.rivets import HEAD_RADIUS, SIDE_DISTANCE, gauge
from calcdoc.rules.member import look_up
from calcdoc.stages.design.sizes import flat_name, record_size
from calcdoc.stages.design.splices.joint import Connection, DoesNotFitError
from calcdoc.stages.design.splices.sketch import Piece

_COVER_ANGLE = (
    ("F_L", "F_w", "Fläche eines Deckwinkels", "cm2"),
    ("J_xi", "J_xi", "sein Trägheitsmoment", "cm4"),
    ("xi", "xi", "sein Schwerpunktsabstand", "cm"),
    ("delta", "delta_w", "seine Dicke", "cm"),
)


def _takes_the_rivets(cover: Section, girder: Girder) -> bool:
    """It lies in the flange angle, whose rivet lines it shares."""
    p, c = girder.parts, laid_flat(cover)
    lines = {leg: gauge(getattr(p, leg), p.delta_w) - p.delta_w for leg in ("b_w", "h_w")}
    return all(
        c[leg] - line >= SIDE_DISTANCE * p.d - NOISE and line - c["delta_w"] >= HEAD_RADIUS * p.d - NOISE
        for leg, line in lines.items()
    )


def choose_cover(girder: Girder, angles: Sequence[Section]) -> Section:
    """Of those with the angle's area and J that take its rivets, the one that stands out least."""
    p = girder.parts

    def suffices(cover: Section) -> bool:
        c = laid_flat(cover)
        inertia = 2 * p.angles * (c["J_xi"] + c["F_w"] * (p.h_0 / 2 - p.delta_w - c["xi"]) ** 2)
        return c["F_w"] >= p.F_w and inertia >= p.angles_inertia() and _takes_the_rivets(cover, girder)

    def rank(cover: Section) -> float:
        c = laid_flat(cover)
        return round(max(c["b_w"] - p.b_w, c["h_w"] - p.h_w, 0.0), 6)

    cover = min(filter(suffices, angles), key=rank, default=None)
    if cover is None:
        raise DoesNotFitError(f"Zu {girder.angle.name} ist kein Deckwinkel gefunden.")
    return cover


def splice_angles(site: Site, cover: Section, gap: float) -> None:
    """Where the web is cut too, the angles stop at its covers, `gap` from the joint."""
    work, joint = site.work, site.joint
    calc, p = work.calc, work.parts
    calc.heading(f"Gurtwinkel, Deckwinkel {cover.name}", 2)
    if gap:
        calc.text("Die Gurtwinkel enden an den Stehblechlaschen; Futterstücke ersetzen dort ihre Schenkel.")
    if not _takes_the_rivets(cover, work.girder):
        text = f"Die Niete stehen in {cover.name} zu nahe am Rand oder am anderen Schenkel."
        calc.note(f"{joint.name}: Deckwinkel", text, "rule")
    values = laid_flat(cover)
    F, J_xi, xi, delta = (
        look_up(calc, work.brief.printed(symbol), Sourced(values[key], cover.source), label, unit)
        for symbol, key, label, unit in _COVER_ANGLE
    )
    site.check("Fläche der Deckwinkel", F >= p.F_w)
    formula = 2 * p.angles * (J_xi + F * (p.h_0 / 2 - p.delta_w - xi) ** 2)
    site.check("Deckwinkel", work.step("J_L", formula, "Alle Deckwinkel", "cm4") >= work.properties.angles)
    force = work.step("D", (p.F_w - p.d * p.delta_w) * site.k, "Kraft eines Winkels")
    capacity = joint.capacity(min(p.delta_w, delta, key=si_of), 1)
    connection = joint.connect("Winkel", force, capacity, 2, site.spec.angles.rivets)
    site.keep("angles", rivets=connection.count)
    _present_angles(site, cover, connection, gap)


def _present_angles(site: Site, cover: Section, connection: Connection, gap: float) -> None:
    """The rivets of the two legs are staggered."""
    size, sketch, stagger = site.work.girder.parts, site.sketch, site.joint.t.si / 2
    back, tip, count = size.h_0 / 2, size.h_0 / 2 - size.h_w, 2 * size.angles
    reach, top = gap + connection.length + stagger, back - size.delta_w
    name = f"{count} Deckwinkel {cover.name} mit je 2 × {connection.count} Nieten"
    sketch.add_to_both_flanges(Piece(-reach, reach, top - laid_flat(cover)["h_w"], top, name))
    places = [x + math.copysign(gap, x) for x in site.joint.places(connection.rows)]
    site.draw_neck_rivets([*places, *(x * gap / 2 for x in (-1, 1) if gap)])
    if "plates" not in site.spec.parts or not site.plates:
        outside = size.height(site.plates) / 2
        sketch.uprights += [(x + math.copysign(stagger, x), top - cover.t_w, outside) for x in places]
    sketch.joints += [(x, *leg) for x in (-gap, gap) for leg in ((tip, back), (-back, -tip))]
    site.work.list_material(f"Deckwinkel {cover.name}", count, cover.A, 2 * reach)
    site.work.calc.catalogue_row(cover.row())


def splice_plates(site: Site) -> float:
    """Returns how far the cover reaches to either side."""
    work, joint, spec = site.work, site.joint, site.spec.plates
    calc, p = work.calc, work.parts
    cut = [spec.layer] if spec.layer else list(range(1, site.plates + 1))
    between = site.plates - cut[0]
    which = f"Gurtplatte {cut[0]}" if len(cut) == 1 else f"Gurtplatten 1 bis {site.plates}, gestuft"
    calc.heading(f"{which}, {'indirekter' if between else 'direkter'} Stoß", 2)
    delta = record_size(
        calc,
        site.cover_thickness,
        spec.thickness,
        si_of(p.delta_1),
        "Dicke der Lasche von der Breite ⟨b⟩",
    )
    formula = 2 * p.b * p.delta_1 * ((p.height(cut[-1]) - p.delta_1) / 2) ** 2
    J = work.step("J", formula, f"Platte {cut[-1]}, beide Gurte", "cm4")
    formula = 2 * p.b * delta * ((p.height(site.plates) + delta) / 2) ** 2
    site.check("Plattenlaschen", work.step("J_L", formula, "Beide Laschen", "cm4") >= J)
    if spec.thickness:
        site.check("Dicke der Plattenlaschen", delta >= p.delta_1)
    own = work.step("D", p.plate_net_area(p.delta_1) * site.k, "Kraft einer Platte")
    force: Expr = own
    if between:
        force = (1 + calc.given("m", between, "Platten zwischen Stoßfuge und Lasche")) * own
    capacity = joint.capacity(min(p.delta_1, delta, key=si_of), 1)
    rows = joint.rows_for(own.si, capacity, p.angles) * (1 + between)
    connection = joint.connect("Platten", force, capacity, p.angles, spec.rivets, rows)
    site.keep("plates", thickness=delta.amount, rivets=connection.count)
    _present_plates(site, cut, delta.si, connection, connection.rows // (1 + between) * joint.t.si)
    return connection.length


def _present_plates(
    site: Site, cut: Sequence[int], thickness: float, connection: Connection, step: float
) -> None:
    """Stepped joints lie one connection apart, so that each plate covers the joint of the one below."""
    size, sketch, reach = site.work.girder.parts, site.sketch, connection.length
    top, name = size.height(site.plates) / 2, flat_name(size.b, thickness)
    label = f"2 Gurtlaschen {name} mit je 2 × {connection.count} Nieten"
    sketch.add_to_both_flanges(Piece(-reach, reach, top, top + thickness, label))
    inside = size.h_0 / 2 - size.delta_w
    sketch.uprights += [(x, inside, top + thickness) for x in site.joint.places(connection.rows)]
    for index, n in enumerate(cut):
        x, outer = -index * step, size.height(n) / 2
        sketch.joints += [(x, outer - size.delta_1, outer), (x, -outer, size.delta_1 - outer)]
        sketch.marks.append((x, f"Fuge {n}"))
    site.work.list_material(f"Gurtlasche {name}", 2, size.b * thickness, 2 * reach)
