"""Lateral buckling of the girder with its stepped plates, and buckling under a normal force."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, minimum, sqrt
from calcdoc.chain.numbers import NOISE, format_fixed
from calcdoc.chain.quantity import Quantity, metres
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.basis.eurocode import Eurocode, reduction
from calcdoc.positions.plate_girder.construction import Stretch
from calcdoc.positions.plate_girder.layout import Layout
from calcdoc.positions.plate_girder.torsion import lateral_inertia, record_torsion, torsion_values
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.historic.rivets import rounded_down
from calcdoc.rules.restraints import assume_forks
from calcdoc.statics.twisting import Segment

WARNING_BELOW = 2.0
_BAYS = (2, 3, 4, 5, 6, 8, 10, 15, 20)  # of a span, tried for the advice in the warning
_MOST_BAYS = 12  # of one field: those with the largest stresses


class _Buckling(NamedTuple):
    """`moment` is that at the most stressed section, which has `n` plates; `factor` is on the loads."""

    bay: Segment
    factor: float
    moment: float
    n: int


def _bucklings(work: Work, layout: Layout, spacing: float | None) -> Iterator[_Buckling]:
    """Each stretch between forks by itself, free to warp; an overhang too, which is on the safe side."""
    # numpy is loaded only for a girder that needs it.
    from calcdoc.rules.lateral_search import patterns_for, segments_of
    from calcdoc.statics.stepped_buckling import Piece, critical_factor

    girder, analysis, E = work.girder, work.effects.analysis, work.basis.E.si
    z_g = girder.parts.height(girder.count) / 2

    def steps(bay: Segment) -> list[tuple[Stretch, int]]:
        return list(layout.short_segments(layout.length, (bay.start, bay.end)))

    def stress(bay: Segment) -> float:
        return max(abs(work.moments.peak(s).value) / girder.modulus(n) for s, n in steps(bay))

    for field in analysis.system.fields:
        bays = segments_of(analysis, field, spacing, work.moments.peak(field).x)
        for bay in sorted(bays, key=lambda each: (len(each.forks), -round(stress(each))))[:_MOST_BAYS]:
            pieces = []
            for stretch, n in steps(bay):
                I_z, I_t, I_w = torsion_values(girder, n)
                pieces.append(Piece(*stretch, E * I_z, E / 2.6 * I_t, E * I_w))
            patterns = (p for loads in work.basis.combinations for p in patterns_for(analysis, loads, bay))
            for response in map(analysis.response, dict.fromkeys(patterns)):
                peaks = [(abs(response.moment.peak(s).value), n) for s, n in steps(bay)]
                moment, n = max(peaks, key=lambda peak: peak[0] / girder.modulus(peak[1]))
                if moment > NOISE * work.M.si:
                    factor = critical_factor(
                        pieces, bay.forks, response.moment, response.shear, z_g, bay.hinges
                    )
                    yield _Buckling(bay, factor, moment, n)


def _severity(work: Work, found: _Buckling) -> float:
    if not isinstance(basis := work.basis, Eurocode):
        return 1 / found.factor
    yielding = found.moment / (work.girder.modulus(found.n) * basis.f_y.si)
    return yielding * basis.gamma_M1.si / reduction(math.sqrt(1 / (yielding * found.factor)), "d")


def safety(work: Work, layout: Layout, spacing: float | None) -> float:
    """The factor on the loads at which the girder tips, with forks at that spacing."""
    return min((found.factor for found in _bucklings(work, layout, spacing)), default=math.inf)


def suffices(work: Work, layout: Layout) -> bool:
    """For the check or, where a design under the old rules asks for it, to do without the warning."""
    brief = work.brief
    if isinstance(work.basis, Eurocode) and not brief.is_held_all_along:
        return all(_severity(work, found) <= 1 for found in _bucklings(work, layout, brief.restraint_spacing))
    return not brief.avoids_tipping or safety(work, layout, brief.restraint_spacing) >= WARNING_BELOW


def check_lateral(work: Work, layout: Layout) -> None:
    calc, basis = work.calc, work.basis
    name = "Biegedrillknicken" if isinstance(basis, Eurocode) else "Kippen"
    bending = work.M / (work.properties.moduli[-1] * work.k)
    if work.brief.is_held_all_along:
        calc.assume("Seitliche Halterung", "Der Druckgurt ist durchgehend seitlich gehalten.")
        if work.moments.least().value < -NOISE * work.M.si:
            text = "Es treten negative Momente auf. Dort ist auch der Untergurt seitlich zu halten."
            calc.note("Seitliche Halterung", text, "warning")
    elif work.parts.angles == 1:
        text = "Mit einem Winkel je Gurtung verdreht sich der Träger, wenn er nicht durchgehend gehalten ist."
        calc.fail(name, text)
    elif isinstance(basis, Eurocode) or not calc.is_trial:
        found = _bucklings(work, layout, work.brief.restraint_spacing)
        worst = max(found, key=lambda each: round(_severity(work, each), 9), default=None)
        if worst:
            M, M_cr = _critical_moment(work, layout, name, worst)
            if isinstance(basis, Eurocode):
                bending = _check(work, basis, name, worst.n, M, M_cr)
            else:
                _warn(work, layout, name, M, M_cr)
    if work.normal_force:
        _check_compression(work, work.normal_force, bending)


def _critical_moment(work: Work, layout: Layout, name: str, worst: _Buckling) -> tuple[Step, Step]:
    calc, spacing, (start, end) = work.calc, work.brief.restraint_spacing, worst.bay[:2]
    calc.heading(name)
    calc.text(f"Maßgebend ist der Abschnitt von {metres(start)} bis {metres(end)}; Last am Obergurt.")
    assume_forks(calc, work.effects.analysis.system, spacing)
    counts = sorted({n for (a, b), n in layout.segments() if a < end and start < b})
    inputs = [work.M, work.basis.E, *record_torsion(work, counts)]
    M = work.M
    if not math.isclose(worst.moment, M.si):
        M = calc.solved(
            work.symbol("M_LT"), worst.moment, "kNm", "Moment an der höchstbeanspruchten Stelle", inputs=[M]
        )
    label, source = "Ideales Moment", "Eigenwert mit gestuftem Querschnitt"
    M_cr = calc.solved(
        work.symbol("M_cr"), worst.factor * worst.moment, "kNm", label, inputs=inputs, source=source
    )
    return M, calc.publish(M_cr, "M_cr")


def _remedy(work: Work, layout: Layout) -> str:
    span = max(field.length for field in work.effects.analysis.system.fields)
    for spacing in (rounded_down(span / count, 0.01) for count in _BAYS):
        is_closer = 0 < spacing < (work.brief.restraint_spacing or span)
        if is_closer and safety(work, layout, spacing) >= WARNING_BELOW:
            return f"Mit Gabellagern im Abstand von {metres(spacing)} trägt er mindestens die doppelte."
    return "Der Druckgurt ist durchgehend zu halten."


def _warn(work: Work, layout: Layout, name: str, M: Step, M_cr: Step) -> None:
    nu = work.step("nu_K", M_cr / M, "Kippsicherheit")
    if nu.si < WARNING_BELOW:
        text = (
            "Ohne weitere seitliche Halterung kippt der Träger schon unter der "
            f"{format_fixed(nu.si, 2)}-fachen Last. {_remedy(work, layout)}"
        )
        work.calc.note(name, text, "warning")
    work.calc.unchecked(
        name, "Die historischen Regeln enthalten keinen Nachweis; nur die Kipplast ist ermittelt."
    )


def _check(work: Work, basis: Eurocode, name: str, n: int, M: Step, M_cr: Step) -> Expr:
    calc, W = work.calc, work.properties.moduli[n]
    slenderness = basis.step(
        "lambdabar_LT", sqrt(W * basis.f_y / M_cr), "Schlankheitsgrad", f"{EC3}, 6.3.2.2(1)"
    )
    chi = basis.reduction("_LT", slenderness, "d", f"{EC3}, Gl. 6.56")
    M_b_Rd = basis.step("M_b_Rd", chi * W * basis.f_y / basis.gamma_M1, name, f"{EC3}, Gl. 6.55")
    calc.check(name, M <= calc.publish(M_b_Rd, "M_b_Rd"), source=f"{EC3}, Gl. 6.54")
    with calc.hidden():
        least = minimum(calc.published["M_c_Rd"], M_b_Rd if M is work.M else M_b_Rd * work.M / M)
        calc.publish(work.step("M_Rd", least, "Aufnehmbares Moment, mit Stabilität"), "M_Rd")
    return M / M_b_Rd


def _check_compression(work: Work, N: Step, bending: Expr) -> None:
    """With the section without plates, about the axis that buckles first."""
    calc, p, fields = work.calc, work.parts, work.effects.analysis.system.fields
    span = max(field.length * (2.5 if field.cantilever else 1) for field in fields)
    spacing = work.brief.restraint_spacing
    sideways = min(span, 2.5 * spacing if any(f.cantilever for f in fields) else spacing) if spacing else span
    calc.heading("Knicken unter der Längskraft")
    with calc.suffixed("K"):
        inertia, length = work.properties.gross[0], span
        if not work.brief.is_held_all_along:
            about_z = lateral_inertia(work, 0)
            if si_of(about_z) / sideways**2 < inertia.si / span**2:
                inertia, length = work.step("J_z", about_z, "Um die senkrechte Achse", "cm4"), sideways
        L = calc.given(work.symbol("L_cr"), Quantity.from_si(length, "m"), "Knicklänge")
        used = work.basis.check_strut("Längskraft", N, p.area(0), inertia, L)
        if isinstance(work.basis, Eurocode):
            both = work.step("eta", used + (1 + 0.6 * used) * bending, "Druck mit Biegung")
            calc.check("Längskraft mit Biegung", both <= 1, source=f"{EC3}, 6.3.3 und Anhang B")
