"""Buckling of the web, hinged along its rivet lines and stiffeners, and of the flanges' flats."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, minimum, pi, sqrt, total
from calcdoc.chain.numbers import format_fixed
from calcdoc.chain.quantity import Quantity, metres
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.basis import Eurocode, Panel, Stresses
from calcdoc.positions.plate_girder.basis.historic import BUCKLING_SOURCE
from calcdoc.positions.plate_girder.construction import Stretch
from calcdoc.positions.plate_girder.layout import Layout
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules.eurocode.standards import EC3_PLATES
from calcdoc.rules.historic.rivets import gauge
from calcdoc.statics.piecewise import distinct

K_BENDING = 23.9
EULER_PLATE = math.pi**2 / 10.92  # π²/(12·(1 − ν²)) with ν = 0,3


class _Place(NamedTuple):
    """A part of a panel that is `a` long, with `n` plates. Its largest forces are taken together."""

    panel: Stretch
    a: float
    stretch: Stretch
    n: int


def panels(work: Work, stiffeners: Sequence[float]) -> list[Stretch]:
    return list(pairwise(distinct([0.0, work.brief.length, *stiffeners])))


def least_panel(work: Work, stiffeners: Sequence[float]) -> float:
    """No panel counts as shorter than this, which the stiffeners are made stiff enough for."""
    longest = max(end - start for start, end in panels(work, stiffeners))
    return min(longest, math.sqrt(2) * work.girder.parts.h_0)


def _places(work: Work, layout: Layout, stiffeners: Sequence[float]) -> Iterator[_Place]:
    least, h_0 = least_panel(work, stiffeners), work.girder.parts.h_0
    for panel in panels(work, stiffeners):
        for stretch, n in layout.short_segments(h_0, panel):
            yield _Place(panel, max(panel[1] - panel[0], least), stretch, n)


def _k_tau(a: float, b: float) -> float:
    return 5.34 + 4 * (b / a) ** 2 if a >= b else 4 + 5.34 * (b / a) ** 2


def worst_panel(work: Work, layout: Layout, stiffeners: Sequence[float]) -> tuple[float, _Place]:
    """With its utilisation: `check_web` in floats."""
    p, local = work.girder.parts, work.local
    b, t = p.h_0 - 2 * p.w, p.web_thickness()
    euler = EULER_PLATE * work.basis.E.si * (p.delta / b) ** 2
    axial = work.axial_stress.si if work.axial_stress else 0.0
    line, points, peak = (
        si_of(load) if load else 0.0
        for load in (local.line, local.heaviest(b), local.per_length(2 * work.parts.h_w))
    )

    def utilisation(place: _Place) -> float:
        sigma = abs(work.moments.peak(place.stretch).value) * b / (2 * work.girder.gross(place.n))
        tau = abs(work.shears.peak(place.stretch).value) / (p.h_0 * t)
        pressed = (line + points / min(place.a, b)) / (t * (2 + 4 * (b / place.a) ** 2)) + axial / 4
        inverse = pressed / 2 + math.hypot(pressed / 2, sigma / K_BENDING, tau / _k_tau(place.a, b))
        return work.basis.panel_utilisation(Stresses(sigma, tau, peak / t, axial), inverse / euler)

    rated = ((round(utilisation(place), 9), place) for place in _places(work, layout, stiffeners))
    return max(rated, key=lambda each: each[0])


def check_web(work: Work, layout: Layout, stiffeners: Sequence[float]) -> None:
    calc, p, (used, place) = work.calc, work.parts, worst_panel(work, layout, stiffeners)
    if not used:
        return
    calc.heading("Beulen des Stehblechs")
    calc.text(f"Maßgebend ist das Feld von {metres(place.panel[0])} bis {metres(place.panel[1])}.")
    a, t = _length(work, "a_B", place.a), p.web_thickness()
    b = work.step("b_B", p.h_0 - 2 * p.w, "Feldhöhe", "cm")
    M, Q = (
        work.moment("M_p", "Moment im Feld", place.stretch),
        work.shear("Q_p", "Querkraft im Feld", place.stretch),
    )
    sigma = work.step("sigma_x", M * b / (2 * work.properties.gross[place.n]), "Randspannung", "stress")
    tau = work.step("tau_m", Q / (p.h_0 * t), "Schubspannung", "stress")
    euler = work.step(
        "sigma_e",
        pi**2 * work.basis.E / 10.92 * (p.delta / b) ** 2,
        "Bezugsspannung, Querdehnzahl 0,3",
        "stress",
    )
    sigma_cr = work.step(
        "sigma_cr", K_BENDING * euler, "Beulspannung, Biegung", "stress", _source(work, "Tab. 4.1")
    )
    tau_cr = _critical_shear(work, a, b, euler)
    squares = [(sigma / sigma_cr) ** 2, (tau / tau_cr) ** 2]
    inverse = sqrt(total(squares))
    if pressed := _pressed(work, a, b, euler):
        inverse = pressed / 2 + sqrt(total([(pressed / 2) ** 2, *squares]))
    peak = work.flange_load / t if work.flange_load else None
    if peak and isinstance(work.basis, Eurocode):
        peak = work.step("sigma_z", peak, "Druck unter dem Gurt", "stress")
    work.basis.check_panel(Panel(Stresses(sigma, tau, peak, work.axial_stress), inverse))
    if isinstance(work.basis, Eurocode):
        least, size = least_panel(work, stiffeners), b.si

        def severity(panel: Stretch) -> float:
            k = _k_tau(max(panel[1] - panel[0], least), size)
            return round(abs(work.shears.peak(panel).value) / min(math.sqrt(k), stocky), 6)

        stocky = 0.76 / 0.83 * math.sqrt(work.basis.f_y.si / euler.si)  # the √k_τ from which χ_w is 1
        panel = max(panels(work, stiffeners), key=severity)
        if not math.isclose(length := max(panel[1] - panel[0], least), a.si):
            tau_cr = _critical_shear(work, _length(work, "a_w", length), b, euler)
        work.basis.check_shear_buckling(work.shear("Q_w", "Querkraft im Feld", panel), tau_cr, p.h_0 * t)


def _length(work: Work, symbol: str, length: float) -> Step:
    return work.calc.given(work.symbol(symbol), Quantity.from_si(round(length, 4), "cm"), "Feldlänge")


def _critical_shear(work: Work, a: Step, b: Step, euler: Step) -> Step:
    k = 5.34 + 4 * (b / a) ** 2 if a.si >= b.si else 4 + 5.34 * (b / a) ** 2
    return work.step("tau_cr", k * euler, "Beulspannung, Schub", "stress", _source(work, "A.3"))


def _source(work: Work, clause: str) -> str:
    """Of the buckling coefficients."""
    return f"{EC3_PLATES}, {clause}" if isinstance(work.basis, Eurocode) else BUCKLING_SOURCE


def _pressed(work: Work, a: Step, b: Step, euler: Step) -> Step | None:
    """The share of the buckling stress that the load on the flange and a normal force take."""
    terms: list[Expr] = []
    if load := work.local.per_length(minimum(a, b), b.si):
        sigma = work.step("sigma_q", load / work.parts.web_thickness(), "Querdruck im Feld", "stress")
        formula = (2 + 4 * (b / a) ** 2) * euler
        terms.append(sigma / work.step("sigma_q_cr", formula, "Beulspannung, quer", "stress", "Basler 1961"))
    if work.axial_stress:
        terms.append(work.axial_stress / (4 * euler))
    return work.step("n_q", total(terms), "Anteil des Drucks") if terms else None


def check_flats(work: Work) -> None:
    """A flange whose legs or plates would buckle before they reach the limit stress is outside the method."""
    girder, p = work.girder, work.girder.parts
    free, held = work.basis.outstand_limits()
    flats = [("Winkelschenkel", (p.b_w - p.delta_w - girder.angle.r_1) / p.delta_w, free)]
    if girder.count:
        lines = girder.core + 2 * gauge(p.b_w, p.delta_w)
        between = girder.spacing - 2 * gauge(p.b_w, p.delta_w) if p.angles == 4 else lines
        flats.append(("Plattenrand", (p.b - lines) / (2 * p.delta_1), free))
        flats.append(("Platte zwischen den Nieten", between / p.delta_1, held))
    words = []
    for name, ratio, limit in flats:
        words.append(
            f"{name} {format_fixed(ratio, 1)} {'>' if ratio > limit else '≤'} {format_fixed(limit, 1)}"
        )
    ratios = f"Breite zu Dicke: {'; '.join(words)} ({work.basis.outstand_origin})."
    if any(ratio > limit for _, ratio, limit in flats):
        work.calc.fail("Beulen des Gurts", ratios)
    else:
        work.calc.text(f"Der Druckgurt beult nicht. {ratios}")


def check_between_rivets(work: Work, pitch: Step) -> None:
    """The outer plate is a strut of 0,6 times the pitch, unless p/t < 9ε: EN 1993-1-8, Tab. 3.3."""
    p, basis, n = work.parts, work.basis, work.girder.count
    if not n or pitch.si / si_of(p.delta_1) < 9 / 14 * basis.outstand_limits()[0]:
        return
    if isinstance(basis, Eurocode):
        with work.calc.suffixed("P"):
            stress = work.M * p.height(n) / (2 * work.properties.gross[n])
            area = p.b * p.delta_1
            force = work.step("N", stress * area, "Kraft der äußeren Platte")
            inertia = work.step("J", p.b * p.delta_1**3 / 12, "Trägheitsmoment der Platte", "cm4")
            length = work.step("L_cr", 0.6 * pitch, "Knicklänge", "cm")
            basis.check_strut("Platte zwischen den Nieten", force, area, inertia, length)
