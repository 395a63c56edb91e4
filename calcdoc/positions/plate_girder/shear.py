"""Shear in the web, and the pitch of the rivets that take the shear flow between its parts."""

from collections.abc import Callable
from typing import NamedTuple

from calcdoc.chain.expression import Expr
from calcdoc.chain.numbers import format_fixed
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder.construction import Stretch, within
from calcdoc.positions.plate_girder.layout import Layout
from calcdoc.positions.plate_girder.parts import SOURCE, times
from calcdoc.positions.plate_girder.section import plates_in_words
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules.historic.rivets import FLANGE_PITCH, SPLICE_PITCH, rounded_down, rounded_up
from calcdoc.stages.design.sizes import mm, record_size


class _Place(NamedTuple):
    n: int
    Q: Step
    J: Step


def _worst(work: Work, layout: Layout, moment: Callable[[int], float], symbol: str) -> _Place:
    """Where Q·S/J is largest; `moment` gives S for a number of plates."""
    shear = work.effects.analysis.shear(work.loads)

    def flow(stretch: Stretch, n: int) -> float:
        return round(abs(shear.peak(stretch).value) * moment(n) / work.girder.gross(n), 3)

    stretch, n = max(
        layout.segments(),
        key=lambda s: (flow(*s), moment(s[1])),
    )
    label = "Maßgebende Querkraft" + (f" im Abschnitt {plates_in_words(n)}" if work.girder.count else "")
    return _Place(n, work.effects.shear(symbol, work.loads, label, within=stretch), work.properties.gross[n])


def _flange_moment(work: Work, n: int) -> Expr:
    p = work.parts
    return p.angles_moment() + p.plates_moment(n) if n else p.angles_moment()


def check_web(work: Work, layout: Layout) -> None:
    calc, girder, p = work.calc, work.girder, work.parts
    n, Q, J = _worst(work, layout, lambda n: girder.flange_moment(n) + girder.parts.web_moment(), "Q_st")
    label = f"Statisches Moment des halben Querschnitts {plates_in_words(n)}"
    S = calc.step("S_st", _flange_moment(work, n) + p.web_moment(), label, unit="cm3")
    tau = calc.step("tau", Q * S / (J * p.web_thickness()), "Schubspannung in der Nulllinie", unit="stress")
    calc.check("Schub", calc.publish(tau) <= work.rivets.shear)


def check_rivets(work: Work, layout: Layout) -> Step:
    """Returns the pitch, which is the same along the girder and for both kinds of rivet."""
    calc, girder, p = work.calc, work.girder, work.parts
    calc.heading("Vernietung der Gurtungen")
    n, Q, J = _worst(work, layout, girder.flange_moment, "Q_H")
    label = f"Statisches Moment einer Gurtung {plates_in_words(n)}"
    S = calc.step("S_H", _flange_moment(work, n), label, unit="cm3")
    T = calc.step("T_H", Q * S / J, "Schubfluss zwischen Stehblech und Gurtung", unit="shear_flow")
    joints = [("Halsniete", T, times(p.webs, work.neck_capacity))]
    if girder.count:
        n, Q, J = _worst(work, layout, girder.parts.plates_moment, "Q_K")
        S = calc.step("S_K", p.plates_moment(n), "Statisches Moment der Platten einer Gurtung", unit="cm3")
        T = calc.step("T_K", Q * S / J, "Schubfluss zwischen Winkeln und Platten", unit="shear_flow")
        joints.append(("Kopfniete", T, p.angles * work.head_capacity))
    t = work.given_pitch or _choose_pitch(work, joints)
    for name, flow, capacity in joints:
        calc.check(name, flow * t <= capacity)
    multiple = t.si / girder.parts.d
    if not within(multiple, FLANGE_PITCH):
        text = f"{mm(t.si)} mm sind {format_fixed(multiple, 1)} ⟨d⟩; die Regel sind 4 ⟨d⟩ bis 6 ⟨d⟩."
        calc.note("Nietteilung", text, "rule", source=SOURCE)
    if girder.count:
        calc.text("Die Kopfniete haben dieselbe Teilung und sind gegen die Halsniete versetzt.")
    return calc.publish(t, "pitch")


def _choose_pitch(work: Work, joints: list[tuple[str, Step, Expr]]) -> Step:
    """A section that is still open must do with 4d. A given one may go down to 3d, against the rule."""
    calc, d = work.calc, work.girder.parts.d
    widest = FLANGE_PITCH[1] * d
    for name, flow, capacity in joints:
        if flow.si:
            limit = calc.step(f"t_{name[0]}", capacity / flow, f"Größte Teilung der {name}", unit="cm")
            widest = min(widest, limit.si)
    closest = FLANGE_PITCH[0] * d
    if widest < closest and not work.brief.designs_section:
        closest = rounded_up(SPLICE_PITCH[0] * d)
    return record_size(calc, "t", None, max(rounded_down(widest), closest), "Nietteilung, höchstens 6 ⟨d⟩")
