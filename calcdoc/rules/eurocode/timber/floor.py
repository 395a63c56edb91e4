"""The vibration of a joist floor: its frequency and, on request, its stiffness under a single load."""

from dataclasses import replace

from calcdoc.chain.errors import InputError
from calcdoc.chain.expression import Expr, maximum, minimum, total
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode import vibration
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.member import Floor

_SOURCE = "Hamm/Richter, Holzdecken"
_CLASSES = {"between": ("zwischen Nutzungseinheiten", 8.0, 0.5e-3), "within": ("in einer Wohnung", 6.0, 1e-3)}


def check(v: Verification, effects: BeamEffects, E: Step, I: Step) -> None:
    """`I` is that of the joist with whatever is bolted to it."""
    calc, floor, options = v.calc, v.member.options.floor, v.member.options
    if floor is None:
        vibration.check(v if I is v.value("I_y") else _afresh(v), effects, E, I)
        return
    system = effects.analysis.system
    if system.hinges or any(field.cantilever for field in system.fields):
        raise InputError(
            "the stiffness criterion is for floors without overhangs or hinges", "Remove vibration."
        )
    where, hertz, allowed = _CLASSES[floor.kind]
    e = calc.given(calc.free_symbol("e_B"), floor.spacing, "Balkenabstand", unit="m")
    unit, screed = f"{calc.system.force}*m", _screed(v, floor)
    if screed:
        I = v.step("I_D", I + screed * e / E, "mit Estrich", _SOURCE, "cm4")
    if options.frequency_limit is None:
        options = replace(options, frequency_limit=hertz)
    vibration.check(replace(v, member=replace(_afresh(v).member, options=options)), effects, E, I)
    l = effects.length(max(system.fields, key=lambda field: field.length))
    along = v.step("EI_l", E * I / e, "längs, je Meter", "", unit)
    b_ef = v.step("b_ef", _width(v, floor, l, e, along, screed), "Mitwirkende Breite", _SOURCE, "m")
    F = v.figure("F_w", 2000.0, "Einzellast", _SOURCE, "kN")
    w = calc.publish(v.step("w_2kN", F * l**3 / (48 * along * b_ef), "Steifigkeit", _SOURCE, "mm"), "w_2kN")
    v.check("Steifigkeit", w <= v.figure("w_grenz", allowed, f"Decke {where}", _SOURCE, "mm"), _SOURCE)
    calc.assume("Schwingungen", f"Decke {where}, mit schwimmendem Estrich und auf starren Auflagern.")


def _afresh(v: Verification) -> Verification:
    """Without the figures that were derived from the joist's own stiffness."""
    return replace(v, member=v.member.made_of(v.member.material))


def _screed(v: Verification, floor: Floor) -> Step | None:
    """Its own bending stiffness per width."""
    calc = v.calc
    if floor.screed is None:
        return None
    t = calc.given(calc.free_symbol("t_E"), floor.screed, "Estrichdicke", unit="cm")
    if floor.screed_modulus:
        E = calc.given("E_E", floor.screed_modulus, "Elastizitätsmodul Estrich", unit="stress")
    else:
        E = v.figure("E_E", 10e9, "Estrich, angenommen wie Gussasphalt", _SOURCE, "N/mm2")
    return v.step("EI_E", E * t**3 / 12, "Estrich, je Meter", "", f"{calc.system.force}*m")


def _width(v: Verification, floor: Floor, l: Step, e: Step, along: Step, screed: Step | None) -> Expr:
    """One joist carries alone unless something spreads the load."""
    calc, across = v.calc, list[Expr]([screed] if screed else [])
    if floor.transverse:
        across.append(calc.given("EI_q", floor.transverse, "Querbiegesteifigkeit je Meter"))
    if not (across and floor.width):
        return e
    B = calc.given(calc.free_symbol("B_D"), floor.width, "Deckenbreite", unit="m")
    return maximum(minimum(l / 1.1 * (total(across) / along) ** 0.25, B), e)
