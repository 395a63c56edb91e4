"""The way of a horizontal or lifting force: the dowel in the sole plate, and ribs or bolts in the stone."""

from calcdoc.catalog.materials import find_material
from calcdoc.catalog.tables import KG_PER_CM2, Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, pi
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.positions.bearing.bearing import Bearing, in_cm
from calcdoc.positions.bearing.setting import Setting
from calcdoc.positions.bearing.sizes import GROUT

_WROUGHT = "Flußeisen"  # of dowel, sole plate and bolts
_ANCHOR = Sourced(800 * KG_PER_CM2, "Sachsen 1911/1916")
_BED_FRICTION = 0.3  # 0,45 with a safety of 1,5


def _shear(bearing: Bearing) -> Step:
    return bearing.figure("t'", find_material(_WROUGHT).historic().shear, f"zulässiger Schub, {_WROUGHT}")


def dowel(bearing: Bearing, H: Step) -> None:
    """It stands 1,5 diameters deep in the bearing and reaches through the sole plate."""
    calc, hole = bearing.calc, find_material(_WROUGHT).historic().hole_bearing
    assert hole is not None
    d, t = bearing.size("dowel_diameter"), bearing.size("sole_thickness")
    tau = calc.step("tau_D", 4 * H / (pi * d**2), "Schub im Dorn", unit="stress")
    bearing.check("Dorn: Abscheren", tau <= _shear(bearing), "dowel_diameter", 2)
    sigma = calc.step("sigma_D", H / (1.5 * d**2), "Pressung auf 1,5 ⟨d_D⟩ Tiefe", unit="stress")
    bearing.check("Dorn: Pressung im Lager", sigma <= bearing.allowable_compression(), "dowel_diameter", 2)
    limit = bearing.figure("k_l", hole, f"zulässige Lochleibung, {_WROUGHT}")
    sigma = calc.step("sigma_P", H / (d * t), "Lochleibung", unit="stress")
    bearing.check("Dorn: Trägerplatte", sigma <= limit, "sole_thickness", 1)


def check_friction(calc: Calculation, setting: Setting, H: Step) -> None:
    mu = calc.given("mu_F", _BED_FRICTION, "Reibung in der Fuge mit 1,5-facher Sicherheit, angenommen")
    calc.check("Gleiten in der Fuge", H <= mu * (setting.A_min or setting.A))


def hold_in_the_stone(bearing: Bearing, height: Expr) -> list[Expr]:
    """Returns how far below the sole the stone takes the force, which acts at that `height` above it."""
    calc, setting, H = bearing.calc, bearing.setting, bearing.setting.horizontal
    if setting.spec.bolts:
        _bolts(bearing, setting.spec.bolts, height)
        return []
    if H is None:
        return []
    if H.si <= _BED_FRICTION * (setting.A_min or setting.A).si * (1 + NOISE):
        check_friction(calc, setting, H)
        return []
    b_1, h = bearing.size("width"), bearing.size("rib_height")
    sigma = calc.step("sigma_Ri", H / (b_1 * h), "Pressung vor der Rippe", unit="stress")
    bearing.check("Pressung vor der Rippe", sigma <= setting.allowable, "rib_height", 1)
    grout = calc.given("h_V", f"{in_cm(GROUT)} cm", "Dicke des Vergusses")
    depth = calc.step("z_Ri", grout + h / 2, "Hebelarm an der Rippe", unit="cm")
    M = calc.step("M_Ri", H * depth, "Moment in der Rippe")
    bearing.bending("Rippe", "sigma_M_Ri", M, b_1, bearing.size("rib_thickness"), "rib_thickness")
    return [depth]


def _bolts(bearing: Bearing, count: int, height: Expr) -> None:
    """They take the whole force, without friction. Each bears on the stone over four diameters."""
    calc, setting, H, Z = bearing.calc, bearing.setting, bearing.setting.horizontal, bearing.setting.uplift
    n, d = calc.given("n_S", count, "Zahl der Steinschrauben"), bearing.size("bolt_diameter")
    shares: list[Expr] = []
    if H:
        sigma = calc.step("sigma_S", H / (4 * n * d**2), "Pressung auf 4 ⟨d_S⟩ Tiefe", unit="stress")
        bearing.check("Steinschrauben: Pressung", sigma <= setting.allowable, "bolt_diameter", 2)
        tau = calc.step("tau_S", 4 * H / (n * pi * d**2), "Schub im Schaft", unit="stress")
        shares.append(tau / _shear(bearing))
    if Z:
        # With nothing to press the plate down, half of the bolts hold its tilting, over 3/4 of its length.
        tilting = [2 * H * height / (0.75 * bearing.size("length"))] if H else []
        pull = calc.step("Z_S", sum(tilting, start=Z) / n, "Zug einer Schraube")
        sigma = calc.step("sigma_Z", 4 * pull / (pi * (0.8 * d) ** 2), "Zug im Kern", unit="stress")
        shares.append(sigma / bearing.figure("k_z", _ANCHOR, "zulässiger Zug in Ankern"))
    if shares:
        used = calc.step("eta_S", sum(shares[1:], start=shares[0]), "Ausnutzung des Eisens")
        bearing.check("Steinschrauben", used <= 1, "bolt_diameter", 2)
