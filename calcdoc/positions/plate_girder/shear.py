"""Shear in the web, and the pitch of the rivets that take the shear flow between its parts."""

from collections.abc import Callable
from typing import NamedTuple

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, sqrt, total
from calcdoc.chain.numbers import format_fixed
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.basis import Eurocode
from calcdoc.positions.plate_girder.construction import Stretch, within
from calcdoc.positions.plate_girder.layout import Layout
from calcdoc.positions.plate_girder.parts import SOURCE, times
from calcdoc.positions.plate_girder.section import plates_in_words
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.historic.rivets import FLANGE_PITCH, SPLICE_PITCH, rounded_down, rounded_up
from calcdoc.stages.design.sizes import mm, record_size


class _Place(NamedTuple):
    n: int
    Q: Step
    J: Step


def _worst(work: Work, layout: Layout, moment: Callable[[int], float], symbol: str) -> _Place:
    """Where Q·S/J is largest; `moment` gives S for a number of plates."""
    shear = work.shears

    def flow(stretch: Stretch, n: int) -> float:
        return round(abs(shear.peak(stretch).value) * moment(n) / work.girder.gross(n), 3)

    stretch, n = max(
        layout.segments(),
        key=lambda s: (flow(*s), moment(s[1])),
    )
    label = "Querkraft" + (f" {plates_in_words(n)}" if work.girder.count else "")
    return _Place(n, work.shear(symbol, label, stretch), work.properties.gross[n])


def _flange_moment(work: Work, n: int) -> Expr:
    p = work.parts
    return p.angles_moment() + p.plates_moment(n) if n else p.angles_moment()


def check_web(work: Work, layout: Layout) -> None:
    girder, p = work.girder, work.parts
    n, Q, J = _worst(work, layout, lambda n: girder.flange_moment(n) + girder.parts.web_moment(), "Q_st")
    S = work.step("S_st", _flange_moment(work, n) + p.web_moment(), "Statisches Moment", "cm3")
    work.basis.check_shear(Q, S, J, p.web_thickness(), work.rivets)
    if isinstance(work.basis, Eurocode):
        _check_yield(work, layout)
    elif load := work.flange_load:
        sigma = work.step("sigma_z", load / p.web_thickness(), "Druck im Steg", "stress")
        work.calc.check("Lasteinleitung", sigma <= work.k)


def _check_yield(work: Work, layout: Layout) -> None:
    """In the line of the neck rivets, where bending, shear and the load on the flange meet."""
    girder, p, size = work.girder, work.parts, work.girder.parts
    load, axial = work.flange_load, work.axial_stress
    z = load / p.web_thickness() if load else None

    def squared(place: tuple[Stretch, int]) -> float:
        stretch, n = place
        x = abs(work.moments.peak(stretch).value) * (size.h_0 / 2 - size.w) / girder.gross(n)
        x, across = x + (axial.si if axial else 0.0), si_of(z) if z else 0.0
        tau = abs(work.shears.peak(stretch).value) / (size.h_0 * size.web_thickness())
        return round((x**2 + x * across + across**2 + 3 * tau**2) / work.k.si**2, 9)

    stretch, n = max(layout.short_segments(size.h_0 / 2), key=squared)
    M, Q = work.moment("M_v", "Moment", stretch), work.shear("Q_v", "Querkraft", stretch)
    bending = M * (p.h_0 / 2 - p.w) / work.properties.gross[n]
    x = work.step("sigma_H", bending + axial if axial else bending, "An den Halsnieten", "stress")
    terms = [x**2, *([x * z, z**2] if z else []), 3 * (Q / (p.h_0 * p.web_thickness())) ** 2]
    sigma = work.step("sigma_v", sqrt(total(terms)), "Vergleichsspannung", "stress", f"{EC3}, Gl. 6.1")
    work.calc.check("Biegung mit Querkraft", sigma <= work.k, source=f"{EC3}, 6.2.1(5)")


def check_rivets(work: Work, layout: Layout) -> Step:
    """Returns the pitch, which is the same along the girder and for both kinds of rivet."""
    calc, girder, p = work.calc, work.girder, work.parts
    calc.heading("Vernietung der Gurtungen")
    n, Q, J = _worst(work, layout, girder.flange_moment, "Q_H")
    S = work.step("S_H", _flange_moment(work, n), f"Gurtung {plates_in_words(n)}", "cm3")
    T = work.step("T_H", Q * S / J, "Schubfluss am Steg", "shear_flow")
    if load := work.flange_load:
        T = work.step("T_R", sqrt(T**2 + load**2), "Mit der Gurtlast", "shear_flow")
    joints = [("Halsniete", T, times(p.webs, work.neck_capacity))]
    if girder.count:
        n, Q, J = _worst(work, layout, girder.parts.plates_moment, "Q_K")
        S = work.step("S_K", p.plates_moment(n), "Platten einer Gurtung", "cm3")
        T = work.step("T_K", Q * S / J, "Schubfluss der Platten", "shear_flow")
        joints.append(("Kopfniete", T, p.angles * work.head_capacity))
    least = work.rivets.row_distance()
    t = work.given_pitch or _choose_pitch(work, joints, least.si)
    for name, flow, capacity in joints:
        calc.check(name, flow * t <= capacity)
    calc.check("Nietteilung", t >= least, source=work.rivets.row_source)
    multiple = t.si / girder.parts.d
    if work.basis.book and not within(multiple, FLANGE_PITCH):
        text = f"{mm(t.si)} mm sind {format_fixed(multiple, 1)} ⟨d⟩; die Regel sind 4 ⟨d⟩ bis 6 ⟨d⟩."
        calc.note("Nietteilung", text, "rule", source=SOURCE)
    if girder.count:
        calc.assume("Kopfniete", "Sie haben dieselbe Teilung und sind gegen die Halsniete versetzt.")
    return calc.publish(t, "pitch")


def _choose_pitch(work: Work, joints: list[tuple[str, Step, Expr]], least: float) -> Step:
    """A section that is still open must do with 4d. A given one may go down to 3d, against the rule."""
    calc, d = work.calc, work.girder.parts.d
    widest = FLANGE_PITCH[1] * d
    for name, flow, capacity in joints:
        if flow.si:
            with calc.detailed():
                limit = work.step(f"t_{name[0]}", capacity / flow, f"Größte Teilung der {name}", "cm")
            widest = min(widest, limit.si)
    closest = FLANGE_PITCH[0] * d
    if widest < closest and work.basis.book and not work.brief.designs_section:
        closest = rounded_up(SPLICE_PITCH[0] * d)
    pitch = max(rounded_down(widest), closest, rounded_up(least))
    return record_size(calc, work.brief.printed("t"), None, pitch, "Nietteilung")
