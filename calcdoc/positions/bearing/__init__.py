"""Bearings of iron girders, after the Handbuch der Architektur (Art. 316–317) and Esselborn (§ 25)."""

import math

from calcdoc.chain.calculation import Calculation
from calcdoc.positions.bearing.base_plate import without_plate
from calcdoc.positions.bearing.bearing import Bearing, in_cm
from calcdoc.positions.bearing.design import design
from calcdoc.positions.bearing.figure import draw_bearing
from calcdoc.positions.bearing.model import Input
from calcdoc.positions.bearing.setting import Setting, record_setting
from calcdoc.positions.bearing.shape import iron_volume
from calcdoc.positions.bearing.sizes import SIZES, given_sizes
from calcdoc.positions.bearing.validation import validate
from calcdoc.positions.bearing.verification import verify
from calcdoc.stages.context import Context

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
    calc.heading("Pressung des Mauerwerks")
    if spec.kind == "plate":
        without_plate(calc, setting)
    if spec.plate:
        sizes = _bearing(calc, setting)
    else:
        sizes = {"length": calc["l_0"].si, "width": setting.b_2.si}
        calc.section = f"Auflager {in_cm(sizes['length'])} × {in_cm(sizes['width'])} cm ohne Platte"
    calc.figure(draw_bearing(setting, sizes), place)


def _bearing(calc: Calculation, setting: Setting) -> dict[str, float]:
    spec, material = setting.spec, setting.material
    trial = design(calc, setting)
    sizes, given = dict(trial.sizes), given_sizes(spec)
    verify(Bearing(calc, setting, sizes))
    fixed = given.keys() - (set() if spec.width else {"length"})
    if exhausted := [SIZES[key].label for key in trial.wanting if key not in fixed]:
        calc.fail("Bemessung", f"Kein ausführbares Maß genügt für: {', '.join(exhausted)}.")
    _closing_notes(calc, setting)
    plan = " × ".join(in_cm(sizes[key]) for key in ("length", "width", "thickness"))
    calc.section, calc.material = f"{_NAMES[spec.kind]} {plan} cm", material.name
    calc.summary = f"{'beweglich' if spec.moves else 'fest'}, {calc.summary}"
    weight = iron_volume(setting, sizes) * material.unit_weight.value
    calc.list_material(calc.section, material.name, weight=weight, existing=spec.existing)
    return sizes


def _closing_notes(calc: Calculation, setting: Setting) -> None:
    spec = setting.spec
    calc.heading("Ausführung")
    if spec.kind == "plate":
        text = "Gl. 185 gilt in kg und cm und entspricht einer Biegespannung von 300 kg/cm² im Gußeisen."
        calc.note("Grundlage der Plattendicke", text)
    if spec.kind != "plate" or spec.moves or spec.horizontal:
        text = (
            "Esselborn (§ 25) gibt die Bauart und den Gleitwiderstand, das Handbuch der Architektur "
            "(Art. 316) die Mauerpressung und Gl. 185. Die Pressungen zwischen den Lagerteilen, die "
            "Biegespannungen, die Kantenpressung, die rollende Reibung und die Wärmedehnung stammen nicht "
            "aus diesen Büchern, ebenso wenig die als angenommen bezeichneten Werte."
        )
        calc.note("Herkunft der Formeln", text)
    text = "Die Platte wird auf Eisenkeilen mindestens 1,5 cm hohl gelegt und mit Zement vergossen. "
    if not spec.moves:
        text += "Ein Dorn oder seitliche Zähne halten den Träger fest."
        text += "" if setting.horizontal else " Waagerechte Kräfte sind nicht angesetzt."
    elif setting.travel:
        play = math.ceil(setting.travel.si * 1000 / 2 - 1e-6)
        text += f"Das Trägerende braucht nach jeder Seite {play} mm Spiel."
    calc.note("Versetzen", text.strip(), source="Handbuch der Architektur, Art. 317")
    if H := setting.horizontal:
        text = f"Dorn, Rippen und Mauerwerk müssen ⟨{H.symbol}⟩ = {H} aufnehmen."
        if spec.kind == "plate":
            text += " Gl. 185 enthält diese Kraft nicht."
        calc.unchecked("Ableitung der waagerechten Kraft", text)
