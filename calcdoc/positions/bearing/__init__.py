"""Bearings of iron girders, after the Handbuch der Architektur (Art. 316–317) and Esselborn (§ 25)."""

from calcdoc.chain.calculation import Calculation
from calcdoc.positions.bearing.bearing import Bearing, in_cm
from calcdoc.positions.bearing.design import design
from calcdoc.positions.bearing.figure import draw_bearing
from calcdoc.positions.bearing.model import Input
from calcdoc.positions.bearing.notes import describe_making, list_parts
from calcdoc.positions.bearing.seat import check_seat, say_why_a_plate
from calcdoc.positions.bearing.setting import Setting, record_setting
from calcdoc.positions.bearing.sizes import SIZES, given_sizes
from calcdoc.positions.bearing.validation import validate
from calcdoc.positions.bearing.verification import verify
from calcdoc.stages.context import Context
from calcdoc.stages.forces.reactions import Reaction, pass_on

__all__ = ["HISTORIC_ONLY", "Input", "calculate"]

HISTORIC_ONLY = True

_NAMES = {
    "plate": "Flächenlager",
    "rocker": "Tangentialkipplager",
    "roller": "Rollenlager",
    "pin": "Zapfenkipplager",
    "rolling": "Wälzlager",
}


def calculate(spec: Input, context: Context) -> None:
    validate(spec, context)
    calc = context.calc
    calc.summary = "zulässige Spannungen"
    calc.heading("Lager und Belastung")
    place = len(calc.body)
    setting = record_setting(spec, context)
    if setting.A.si <= 0:
        calc.fail("Auflagerdruck", "Das Lager erhält keinen Druck; Zug kann es nicht übertragen.")
        return
    _refuse_what_it_cannot_hold(calc, setting)
    with calc.detailed():
        calc.heading("Pressung des Mauerwerks")
    with calc.brief():
        calc.heading("Nachweise")
    if spec.plate:
        setting, sizes = _bearing(calc, setting)
    else:
        sizes = {"length": check_seat(calc, setting).si, "width": setting.b_2.si}
        calc.section = f"Auflager {in_cm(sizes['length'])} × {in_cm(sizes['width'])} cm ohne Platte"
    calc.figure(draw_bearing(setting, sizes), place)
    if parts := calc.load_parts.get("A"):
        pass_on(context, [Reaction("A", parts, setting.A)])


def _refuse_what_it_cannot_hold(calc: Calculation, setting: Setting) -> None:
    if (M := setting.clamping) and setting.spec.plate:
        text = f"Der Träger ist hier mit ⟨M_E⟩ = {M} eingespannt gerechnet; das Lager überträgt kein Moment."
        calc.fail("Einspannung", text, inputs=[M])
    if (Z := setting.uplift) and not setting.spec.bolts:
        text = f"Der Träger hebt mit ⟨Z⟩ = {Z} ab; ohne Steinschrauben überträgt das Lager nur Druck."
        calc.fail("Abheben", text, inputs=[Z])
    if H := setting.thrust:
        text = f"Das Tragwerk ist hier mit ⟨H⟩ = {H} gehalten gerechnet; das Lager ist beweglich."
        calc.fail("Waagerechte Kraft", text, inputs=[H])


def _bearing(calc: Calculation, setting: Setting) -> tuple[Setting, dict[str, float]]:
    """The setting comes back with the number of rollers that the design has found."""
    spec, material = setting.spec, setting.material
    if spec.kind == "plate":
        with calc.detailed():
            say_why_a_plate(calc, setting)
    trial = design(calc, setting)
    setting, sizes, given = trial.setting, dict(trial.sizes), given_sizes(spec)
    verify(Bearing(calc, setting, sizes))
    fixed = given.keys() - (set() if spec.width else {"length"})
    if exhausted := [SIZES[key].label for key in trial.wanting if key not in fixed]:
        calc.fail("Bemessung", f"Kein ausführbares Maß genügt für: {', '.join(exhausted)}.")
    describe_making(calc, setting)
    plan = " × ".join(in_cm(sizes[key]) for key in ("length", "width", "thickness"))
    calc.section, calc.material = f"{_NAMES[spec.kind]} {plan} cm", material.name
    calc.summary = f"{'beweglich' if spec.moves else 'fest'}, {calc.summary}"
    list_parts(calc, setting, sizes)
    return setting, sizes
