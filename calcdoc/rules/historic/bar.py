"""The member checks by allowable stresses for N, Q, M_y and M_z, with buckling by Euler."""

from collections.abc import Callable, Mapping
from functools import partial

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, maximum, minimum, total
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis, Bar, BarForces, BarResult
from calcdoc.rules.gaps import warn_unchecked
from calcdoc.rules.historic import tipping
from calcdoc.rules.historic.euler import SOURCE, Euler
from calcdoc.rules.historic.skew import require_symmetry, skew_modulus
from calcdoc.rules.historic.stresses import allowable_stress
from calcdoc.rules.member import Member
from calcdoc.rules.torsion import has_inclined_axes, missing_for_twisting, stiffness_ratio
from calcdoc.rules.torsional_buckling import Moduli, twisting_load


def record_material(member: Member) -> None:
    allowable_stress(member, "compression", "k", "allowable")
    Euler.of(member)


def check(
    member: Member, bar: Bar, forces: BarForces, required: Mapping[Axis, Step] | None = None
) -> BarResult:
    """`required` are the required_inertias, if they are recorded already."""
    calc, first, N = member.calc, len(member.calc.checks), forces.compression
    require_symmetry(member.section, forces)
    askew = member.section.skew and bar.buckling_z is not None
    bending = {axis: each.moment / _modulus(member, axis, askew) for axis, each in forces.moments.items()}
    stress = None
    if N:
        label = "Randspannung aus Druck und Biegung" if bending else "Druckspannung"
        stress = _stress(member, "sigma", total([N / member.value("A"), *bending.values()]), label)
        calc.check(bar.called("Druck"), stress <= allowable_stress(member, "compression", "k", "allowable"))
    elif bending and not forces.tension:
        stress = _stress(member, "sigma", total(bending.values()), "Biegespannung")
        calc.check(bar.called("Biegung"), stress <= allowable_stress(member, "bending", "k_b", "allowable"))
    _tension(member, bar, forces, list(bending.values()))
    for direction, force in forces.shears.items():
        check_shear(member, partial(_same, force), askew=askew, direction=direction, name=bar.called("Schub"))
    if N:
        required = required or required_inertias(member, bar, N)
        check_buckling(member, bar, forces, required)
        _warn_of_deflection(member, bar, N, bending, required)
    tipping.check_bar(member, bar, forces)
    return BarResult(tuple(calc.checks[first:]), stress=stress)


def _same(force: Step) -> Step:
    return force


def _modulus(member: Member, axis: Axis, askew: bool) -> Step:
    return member.once("W_s", lambda: skew_modulus(member)) if askew else member.value(f"W_{axis}")


def _stress(member: Member, symbol: str, formula: Expr, label: str) -> Step:
    return member.calc.step(member.calc.free_symbol(symbol), formula, label, unit="stress")


def _tension(member: Member, bar: Bar, forces: BarForces, bending: list[Expr]) -> None:
    """Also at the far edge of cast iron, which bears half as much tension as compression."""
    stresses = []
    if member.material.kind == "cast iron" and forces.compression and bending:
        edge = total(bending) - forces.compression / member.value("A")
        stresses += [edge] if si_of(edge) > 0 else []
    if forces.tension:
        stresses.append(total([forces.tension / (bar.net_area or member.value("A")), *bending]))
    if stresses:
        stated, usual = member.options.allowable, member.material.allowable
        is_lower = usual is None or (stated is not None and stated < usual.tension.value)
        limit = allowable_stress(member, "tension", "k_z", "allowable" if is_lower else None)
        sigma = _stress(member, "sigma_z", maximum(*stresses), "Größte Zugspannung")
        member.calc.check(bar.called("Zug"), sigma <= limit)


def check_shear(
    member: Member, force: Callable[[], Step], *, askew: bool, direction: Axis = "z", name: str = "Schub"
) -> None:
    """`force` is recorded only if the check can be made."""
    calc, section, value = member.calc, member.section, member.value
    if section.t_shear is None or (direction == "y" and section.shape == "other"):
        warn_unchecked(calc, name, f"Die Stegdicke des Querschnitts {section.name} ist nicht angegeben.")
        return
    limit, Q = allowable_stress(member, "shear", "tau_zul", "allowable_shear"), force()
    label = "Schubspannung in der Nulllinie"
    if section.shape == "rectangle":
        stress = 1.5 * Q / value("A")
    elif direction == "y" and section.shape != "tube":
        flanges = value("b") * value("t_f") * (1 if section.shape in ("T", "L") else 2)
        stress, label = 1.5 * Q / member.times_number(flanges), "Schubspannung in den Flanschen"
    elif askew or section.S_y is None:
        depth = value("h") - value("t_f") if askew else value("h")
        stress, label = 1.5 * Q / (depth * value("t_shear")), "Schubspannung, der Steg als Rechteck"
    else:
        stress = Q * value("S_y") / (value("I_y") * value("t_shear"))
    calc.check(name if direction == "z" else f"{name} in y", _stress(member, "tau", stress, label) <= limit)


def required_inertias(member: Member, bar: Bar, N: Step) -> dict[Axis, Step]:
    """By the axis about which the bar can buckle; one step serves both where the lengths are one."""
    calc = member.calc
    if bar.buckling_y and bar.buckling_y is bar.buckling_z:
        return dict.fromkeys(
            ("y", "z"), Euler.of(member).required(calc, N, bar.buckling_y, calc.free_symbol("J_erf"))
        )
    found: dict[Axis, Step] = {}
    for axis in ("y", "z"):
        if length := bar.buckling(axis):
            symbol, label = calc.free_symbol(f"J_erf_{axis}"), f"Erforderliches Trägheitsmoment um {axis}"
            found[axis] = Euler.of(member).required(calc, N, length, symbol, label)
    return found


def check_buckling(
    member: Member, bar: Bar, forces: BarForces, required: Mapping[Axis, Step] | None = None
) -> BarResult:
    calc, first, N = member.calc, len(member.calc.checks), forces.compression
    assert N is not None
    required = required or required_inertias(member, bar, N)
    needed = list(dict.fromkeys(required.values()))
    if needed and (has_inclined_axes(member.section) or len(needed) < len(required)):
        calc.check(bar.called("Knicken"), maximum(*needed) <= member.value("I_v"), source=SOURCE)
    else:
        for axis, J in required.items():
            calc.check(bar.called(f"Knicken um {axis}"), J <= member.value(f"I_{axis}"), source=SOURCE)
    _twisting(member, bar, N)
    return BarResult(tuple(calc.checks[first:]))


def _twisting(member: Member, bar: Bar, N: Step) -> None:
    """The old rules do not know it; it gets the safety that they ask of Euler's load."""
    calc, name = member.calc, bar.called("Drillknicken")
    if member.section.shape == "other" and missing_for_twisting(member.section):
        warn_unchecked(
            calc, name, f"Der Querschnitt {member.section.name} ist dafür nicht genau genug beschrieben."
        )
        return

    def G() -> Step:
        ratio = stiffness_ratio(member.material)
        return member.once("G_K", lambda: _stress(member, "G_K", Euler.of(member).E / ratio, "Schubmodul"))

    if critical := twisting_load(member, bar, Moduli(lambda: Euler.of(member).E, G)):
        calc.check(name, Euler.of(member).safety * N <= critical)


def _warn_of_deflection(
    member: Member, bar: Bar, N: Step, bending: Mapping[Axis, Expr], required: Mapping[Axis, Step]
) -> None:
    """The old rules leave the growth of a moment to their safety, so it warns but decides nothing."""
    calc, terms = member.calc, [N / member.value("A")]
    if not bending.keys() & required.keys():
        return
    with calc.detailed():
        calc.text(
            "Zum Vergleich, kein Nachweis: Die Ausbiegung vergrößert das Moment. 0,273 = 4/π − 1 ist "
            "der Beiwert für ein gleichbleibendes Moment; über der zulässigen Spannung folgt eine Warnung."
        )
        for axis, stress in bending.items():
            if axis in required:
                J = member.value("I_v" if has_inclined_axes(member.section) else f"I_{axis}")
                formula = minimum(required[axis] / J, 1) / Euler.of(member).safety
                share = calc.step(calc.free_symbol(f"n_{axis}"), formula, "Anteil an der Knicklast")
                stress = stress * (1 + 0.273 * share) / (1 - share)
            terms.append(stress)
        sigma = _stress(member, "sigma_II", total(terms), "Randspannung mit Ausbiegung")
    if sigma.si > allowable_stress(member, "compression", "k", "allowable").si:
        text = f"Mit der Ausbiegung, die diese Regeln nicht ansetzen, steigt die Randspannung auf {sigma}."
        calc.note(bar.called("Zusatzmoment"), text, "warning")
