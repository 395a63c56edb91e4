"""The girder directly on the masonry: the check itself, or the reason for a plate."""

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.positions.bearing.anchorage import check_friction
from calcdoc.positions.bearing.setting import HANDBUCH, Setting, given_or_assumed


def _pressure(calc: Calculation, setting: Setting) -> tuple[Step, Step]:
    seat = given_or_assumed(calc, "l_0", setting.spec.seat_length, "25 cm", "Auflagerlänge ohne Platte")
    formula = setting.A / (setting.b_2 * seat)
    return seat, calc.step("sigma_0", formula, "Pressung ohne Platte", source=HANDBUCH, unit="stress")


def say_why_a_plate(calc: Calculation, setting: Setting) -> None:
    seat, pressure = _pressure(calc, setting)
    calc.publish(pressure, "pressure_without_plate")
    if pressure.si > setting.allowable.si * (1 + NOISE):
        calc.text(f"⟨sigma_0⟩ übersteigt ⟨s''⟩ = {setting.allowable}: Eine Platte ist erforderlich.")
    else:
        text = f"Bei {seat} Auflagerlänge hält schon der Träger allein die zulässige Pressung ein."
        calc.note("Platte nicht erforderlich", text, source=HANDBUCH)


def check_seat(calc: Calculation, setting: Setting) -> Step:
    """Returns the seat's length. A clamped girder presses on the masonry below it and above it."""
    seat, pressure = _pressure(calc, setting)
    calc.check("Mauerpressung", calc.publish(pressure, "pressure") <= setting.allowable, source=HANDBUCH)
    if M := setting.clamping:
        b_2 = setting.b_2
        sigma = calc.step("sigma_K", pressure + 6 * abs(M) / (b_2 * seat**2), "Kantenpressung", unit="stress")
        calc.check("Kantenpressung", calc.publish(sigma, "edge_pressure") <= setting.allowable)
        text = "Das Mauerwerk über dem Träger muss schwer genug sein, um das Einspannmoment zu halten."
        calc.unchecked("Auflast der Einspannung", text)
    if setting.horizontal:
        check_friction(calc, setting, setting.horizontal)
    return seat
