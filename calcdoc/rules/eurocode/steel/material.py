"""Strength and stiffness of steel and old iron."""

from calcdoc.catalog.materials import Material, SteelGrade
from calcdoc.catalog.section import Section
from calcdoc.catalog.tables import N_PER_MM2
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import sqrt
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.member import Options
from calcdoc.statics.piecewise import SAME_PLACE

_THICKEST = 0.08
_USUAL_STRENGTHS = {"Schweißeisen": (150, 240), "Flußeisen": (170, 260)}  # N/mm²


def yield_strength(material: Material, options: Options, section: Section) -> float:
    if material.steel is None:
        assert options.strength is not None
        return options.strength
    return material.steel.f_y(min(_thickness(section), _THICKEST))


def tensile_strength(grade: SteelGrade, section: Section) -> float:
    return grade.f_u(min(_thickness(section), _THICKEST))


def _thickness(section: Section) -> float:
    if section.shape == "rectangle":
        return min(section.b, section.h)
    return max(section.t_w, section.t_f) or _THICKEST


def introduce(v: Verification) -> None:
    """Record the strength, and say what it rests on."""
    calc, material, section = v.calc, v.member.material, v.member.section
    strength = f_y(v)
    if material.steel is None:
        warn_of_strength(calc, strength, material)
        calc.assume(
            "Altes Eisen",
            f"Streckgrenze und Abrostung sind am Bauwerk zu prüfen. Für {material.name} gilt {EC3} "
            "sinngemäß und nur elastisch.",
        )
    elif _thickness(section) > _THICKEST + SAME_PLACE:
        calc.fail("Erzeugnisdicke", "Über 80 mm Dicke ist keine Streckgrenze festgelegt.")
    if is_hot_finished(section):
        calc.assume("Hohlprofil", "Das Hohlprofil ist warmgefertigt, nicht kaltgeformt.")


def warn_of_strength(calc: Calculation, stated: Step, iron: Material) -> None:
    """Of old iron, where it lies outside what tests usually find."""
    low, high = _USUAL_STRENGTHS.get(iron.name, _USUAL_STRENGTHS["Flußeisen"])
    if not low * (1 - NOISE) <= stated.si / N_PER_MM2 <= high * (1 + NOISE):
        text = f"⟨f_y⟩ = {stated} liegt außerhalb der für {iron.name} üblichen {low} bis {high} N/mm²."
        calc.note("Streckgrenze", f"{text} Der Wert ist durch Versuche zu belegen.", "warning")


def is_hot_finished(section: Section) -> bool:
    return section.family in ("SHS", "RHS", "CHS")


def f_y(v: Verification) -> Step:
    material, label = v.member.material, f"Streckgrenze {v.member.material.name}"
    if material.steel is None:
        return v.member.stated("strength", "f_y", f"{label}, angegeben", "stress")
    strength = yield_strength(material, v.member.options, v.member.section)
    return v.figure("f_y", strength, label, material.steel.source, "N/mm2")


def E(v: Verification) -> Step:
    material = v.member.material
    unit = "N/mm2" if material.steel else "kg/cm2"
    return v.figure("E", material.E.value, "Elastizitätsmodul", material.E.source, unit)


def G(v: Verification) -> Step:
    return v.member.once("G", lambda: v.step("G", E(v) / 2.6, "Schubmodul", f"{EC3}, 3.2.6", "stress"))


def epsilon(v: Verification) -> Step:
    def record() -> Step:
        with v.calc.detailed():
            formula = sqrt(quantity("235 N/mm²") / f_y(v))
            return v.step("epsilon", formula, "Werkstoffbeiwert", f"{EC3}, Tab. 5.2")

    return v.member.once("epsilon", record)
