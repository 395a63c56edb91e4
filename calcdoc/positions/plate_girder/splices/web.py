"""The splice of one web: covers between the angles, flats on them as well, or covers of its full height."""

from typing import NamedTuple

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.parts import times
from calcdoc.positions.plate_girder.splices.site import Site
from calcdoc.rules.historic.rivets import rounded_down
from calcdoc.stages.design.sizes import flat_name, record_size
from calcdoc.stages.design.splices.joint import WebGroup, require_height, thinnest
from calcdoc.stages.design.splices.sketch import Piece


class _Flats(NamedTuple):
    height: Step
    lever: Step


def splice_web(site: Site, Q: Step, cover_leg: float | None) -> WebGroup:
    """Where cover angles with that leg lie on the covers, the rivets that count stand between them."""
    work, spec = site.work, site.spec.web
    calc, p, size = work.calc, work.parts, work.girder.parts
    is_full = cover_leg is not None
    free = size.h_0 if is_full else size.h_0 - 2 * size.h_w
    require_height(spec, free)
    is_indirect = not is_full and _needs_flats(site, free)
    kind = "auf seine ganze Höhe" if is_full else "zwischen den Gurtwinkeln"
    calc.heading(f"Stehblech, Laschen {kind}" + " und Flacheisen auf den Winkeln" * is_indirect, 2)
    J = work.step("J", p.delta * p.h_0**3 / 12, "Ein Stehblech", "cm4")
    height = record_size(calc, "h", spec.height, free, "Höhe der beiden Laschen")
    flats = _record_flats(site) if is_indirect else None

    def inertias(delta: Expr) -> list[Expr]:
        direct = 2 * delta * height**3 / 12
        if flats is None:
            return [direct]
        return [direct, 2 * p.planes * delta * (flats.height**3 / 12 + flats.height * flats.lever**2)]

    # Under a cover angle, the web covers take the place of the angle's leg.
    chosen = thinnest(size.delta_w if is_full else size.delta, lambda t: si_of(total(inertias(t))) >= J.si)
    delta = record_size(calc, site.cover_thickness, spec.thickness, chosen, "Dicke der Laschen")
    named = zip((("J_L", "Beide Laschen"), ("J_F", "Flacheisen")), inertias(delta), strict=False)
    covers = [work.step(symbol, formula, label, "cm4") for (symbol, label), formula in named]
    site.check("Stehblechlaschen", total(covers) >= J)

    whole = calc.step("M", 2 * site.k * J / p.height(site.plates), "Moment des Stehblechs")
    M = calc.step("M_L", whole * covers[0] / total(covers), "Anteil der Laschen") if flats else whole
    share = Q if p.webs == 1 else work.step("Q", Q / p.webs, "Querkraft je Blech")
    capacity = site.joint.capacity(min(p.delta, 2 * delta, key=si_of), 2, in_web=True)
    riveted = height
    if cover_leg is not None:
        leg = calc.given("h_L", Quantity.from_si(cover_leg, "cm"), "Schenkel der Deckwinkel")
        riveted = calc.step("h_N", p.h_0 - 2 * (p.delta_w + leg), "Zwischen den Deckwinkeln", unit="cm")
    group = site.joint.web_group(spec, riveted, capacity, M, share)
    counts = {"rows": round(group.rows.si), "rivets": round(group.per_row.si)}
    site.keep("web", thickness=delta.amount, method="indirect" if flats else "direct", **counts)
    _present_covers(site, group, height.si, delta.si)
    if flats:
        with calc.suffixed("F"):
            _connect_flats(site, flats, delta, whole - M, group.length)
    return group


def _needs_flats(site: Site, free: float) -> bool:
    """Covers as thick as the web match its J if they are 0,794 times as high: a web of about 70 cm."""
    spec, size = site.spec.web, site.work.girder.parts
    if spec.method:
        return spec.method == "indirect"
    thickness = spec.thickness.si if spec.thickness else size.delta
    height = spec.height.si if spec.height else free
    return 2 * thickness * height**3 < size.delta * size.h_0**3


def _record_flats(site: Site) -> _Flats:
    """They reach from the tip of the upright leg halfway into its fillet."""
    calc, p, girder = site.work.calc, site.work.parts, site.work.girder
    room = rounded_down(girder.parts.h_w - girder.parts.delta_w - girder.angle.r_1 / 2)
    height = record_size(calc, "h_F", None, room, "Höhe der Flacheisen")
    return _Flats(
        height, calc.step("z_F", p.h_0 / 2 - p.h_w + height / 2, "Ihr Abstand von der Achse", unit="cm")
    )


def _present_covers(site: Site, group: WebGroup, height: float, thickness: float) -> None:
    size, sketch, name = site.work.girder.parts, site.sketch, flat_name(height, thickness)
    count, reach = 2 * size.webs, group.length
    sketch.pieces.append(Piece(-reach, reach, -height / 2, height / 2, f"{count} Stehblechlaschen {name}"))
    sketch.heights.append(height)
    sketch.heads += site.joint.web_rivets(group)
    sketch.joints.append((0.0, -size.h_0 / 2, size.h_0 / 2))
    site.work.list_material(f"Stehblechlasche {name}", count, height * thickness, 2 * reach)


def _connect_flats(site: Site, flats: _Flats, delta: Step, M: Expr, direct_length: float) -> None:
    work, joint = site.work, site.joint
    calc, p, size = work.calc, work.parts, work.girder.parts
    calc.text("Die Flacheisen stoßen indirekt: doppelte Nietzahl und mindestens die doppelte Laschenlänge.")
    force = work.step("D", M / (2 * flats.lever), "Kraft der Flacheisen")
    capacity = joint.capacity(min(p.delta, times(p.planes, delta), key=si_of), p.planes)
    connection = joint.connect(
        "Flacheisen", 2 * force, capacity, 1, site.spec.web.flat_rivets, joint.rows_within(2 * direct_length)
    )
    site.keep("web", flat_rivets=connection.count)
    reach, bottom, height = connection.length, size.h_0 / 2 - size.h_w, flats.height.si
    name, count = f"Flacheisen {flat_name(height, delta.si)}", 2 * p.angles
    site.sketch.add_to_both_flanges(Piece(-reach, reach, bottom, bottom + height, f"{count} {name}"))
    site.draw_neck_rivets(joint.places(connection.rows))
    work.list_material(name, count, height * delta.si, 2 * reach)
