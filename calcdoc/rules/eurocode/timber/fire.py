"""Timber in fire, by the reduced cross-section: EN 1995-1-2, 4.2.2."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from calcdoc.catalog.section import OWN_FAMILY
from calcdoc.catalog.solids import rectangle
from calcdoc.chain.actions import Action
from calcdoc.chain.errors import InputError
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.quantity import quantity
from calcdoc.rules.bar import Bar, BarForces, BarResult
from calcdoc.rules.beam_as_bar import Planes, State, check_worst
from calcdoc.rules.eurocode.combinations import DesignCase, factor_names, fire, in_words
from calcdoc.rules.eurocode.timber import bar as timber_bar
from calcdoc.rules.eurocode.timber.material import EC5_FIRE, timber_of
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.member import Member
from calcdoc.statics.piecewise import SAME_PLACE

ForcesOf = Callable[[Member, DesignCase, float], BarForces]

NAME = "Brand"
SUFFIX = "fi"

_FULL_LAYER_AFTER = 20  # minutes


def burnt(v: Verification) -> Verification | None:
    """The member after the fire; None, and a failed check, if nothing is left of it."""
    calc, member, options = v.calc, v.member, v.member.options
    timber, minutes = timber_of(member.material), options.fire
    assert minutes is not None
    if member.section.family == OWN_FAMILY:
        raise InputError("fire is checked for plain rectangles only", 'Use a section like "18/24".')
    calc.heading(f"Brandfall R {minutes}")
    rate = 0.7 if timber.glulam else 0.8  # mm/min; oak is graded as softwood, and chars more slowly
    sides = (
        "Die Oberseite ist geschützt" if options.fire_sides == 3 else "Das Feuer greift von allen Seiten an"
    )
    calc.assume(NAME, f"{sides}; Halterungen und Anschlüsse halten ebenfalls {minutes} Minuten stand.")
    t = calc.given(calc.free_symbol("t_fi"), minutes, "Branddauer in Minuten")
    beta = v.figure("beta_n", rate / 1000, "Abbrand je Minute", f"{EC5_FIRE}, Tab. 3.1", "mm")
    layer = quantity("7 mm")
    depth = beta * t + (layer if minutes >= _FULL_LAYER_AFTER else t / _FULL_LAYER_AFTER * layer)
    d = calc.publish(v.step("d_ef", depth, "Abbrandtiefe", f"{EC5_FIRE}, 4.2.2", "mm"), "d_ef")
    b, h = v.value("b") - 2 * d, v.value("h") - (d if options.fire_sides == 3 else 2 * d)
    if min(si_of(b), si_of(h)) <= SAME_PLACE:
        calc.fail(NAME, f"Nach {minutes} Minuten bleibt vom Querschnitt nichts übrig.", inputs=[d])
        return None
    width, height = v.step("b_fi", b, "Restbreite", "", "cm"), v.step("h_fi", h, "Resthöhe", "", "cm")
    section = rectangle(width.si, height.si, member.section.family)
    return replace(v, member=member.cut_to(section, b=width, h=height), accidental=True, duration=0)


def check_bar(v: Verification, bar: Bar, forces: BarForces) -> BarResult:
    """For any bar; `v` comes from `burnt`. A rectangle needs no check of shear (4.3.1), nor of creep."""
    forces = replace(forces, V_z=None, V_y=None, lasting=0.0, accidental=True)
    with v.calc.suffixed(SUFFIX):
        return timber_bar.check(v, replace(bar, name=NAME, net_area=None), forces)


def combinations(v: Verification, actions: Sequence[Action]) -> list[DesignCase]:
    cases = fire(v.annex, actions)
    for name in factor_names(v.annex, cases):
        if name.startswith("psi"):
            v.parameter(name)
    return cases


def check_beam(v: Verification, planes: Planes) -> None:
    if (rest := burnt(v)) is None:
        return
    states = [State(c.combination, title=in_words(c.combination)) for c in combinations(v, planes.actions)]

    def checked(member: Member, bar: Bar, forces: BarForces) -> BarResult:
        return check_bar(replace(rest, member=member), bar, forces)

    check_worst(rest.member, planes, states, checked, NAME, "_Ed_fi", shear=False)


def check_column(v: Verification, actions: Sequence[Action], forces: ForcesOf, bar: Bar) -> None:
    """`forces` records those of a combination with its largest normal force or, with sign -1, its least."""
    if v.member.options.fire is None or (rest := burnt(v)) is None:
        return

    def checked(on: Verification, state: tuple[DesignCase, float]) -> float:
        with on.calc.suffixed(SUFFIX):
            found = forces(on.member, *state)
        return round(check_bar(on, bar, found).utilisation, 9)

    states = [(case, sign) for case in combinations(v, actions) for sign in (1.0, -1.0)]
    worst = max(states, key=lambda state: checked(rest.scratch(), state))
    v.calc.text(f"maßgebend {in_words(worst[0].combination)}")
    checked(rest, worst)
