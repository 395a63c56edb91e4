"""Strength and stiffness of timber, and how they depend on the duration of the load."""

from collections.abc import Sequence

from calcdoc.catalog.materials import Material, TimberClass
from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.expression import pi, sqrt
from calcdoc.chain.numbers import format_fixed
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, Figures
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.parameters import durations
from calcdoc.rules.eurocode.standards import EC5
from calcdoc.rules.eurocode.verification import Strength, Verification
from calcdoc.rules.member import Options

EC5_FIRE = "DIN EN 1995-1-2:2010-12"

_LABELS = {
    "f_m_k": "Biegefestigkeit",
    "f_v_k": "Schubfestigkeit",
    "f_t_0_k": "Zugfestigkeit",
    "f_c_0_k": "Druckfestigkeit",
    "f_c_90_k": "Querdruckfestigkeit",
    "E_0_mean": "Mittlerer Elastizitätsmodul",
    "E_0_05": "5-%-Quantil des Elastizitätsmoduls",
    "G_mean": "Mittlerer Schubmodul",
}


def timber_of(material: Material) -> TimberClass:
    assert material.timber is not None
    return material.timber


def by_product(name: str, material: Material) -> str:
    """The name of a parameter that differs between solid timber and glulam."""
    return f"{name}_{'glulam' if timber_of(material).glulam else 'solid'}"


def introduce(v: Verification) -> None:
    """Refuse what is not a rectangle, and say what the strength of old timber rests on."""
    section = v.member.section
    if section.shape != "rectangle":
        raise InputError(
            f"under Eurocode timber must be rectangular, which {quoted(section.name)} is not",
            'Use a section like "18/24", or set rules = "historic" in this position.',
        )
    if v.member.options.strength_class:
        v.calc.assume("Altes Holz", "Die Festigkeitsklasse ist am Bauwerk zu belegen.")


def characteristic(v: Verification, name: str) -> Step:
    timber = timber_of(v.member.material)
    return v.figure(
        name, getattr(timber, name), f"{_LABELS[name]} {v.member.material.name}", timber.source, "N/mm2"
    )


def _k_mod_name(options: Options, duration: int) -> str:
    return f"k_mod_{options.service_class}_{durations()[duration][0]}"


def strength_of(annex: Annex, options: Options) -> Strength:
    """k_mod, and in an accidental situation the partial factor that is not needed."""
    return lambda case: (
        annex[_k_mod_name(options, case.duration)]
        * (1 if case.situation == "persistent" else annex["gamma_M"])
    )


def duration_columns(v: Verification, cases: Sequence[DesignCase]) -> dict[str, Sequence[CellValue]]:
    """For the table of combinations."""
    options = v.member.options
    with v.calc.detailed():
        v.calc.text(
            f"Nutzungsklasse {options.service_class}; ⟨k_mod⟩ gehört zur kürzesten Einwirkung "
            f"({EC5}, 3.1.3 und Tab. 3.1). Maßgebend ist das größte Verhältnis ⟨E_d⟩/⟨k_mod⟩."
        )
    names = [_k_mod_name(options, case.duration) for case in cases]
    for name in names:
        v.annex.declare(v.calc, name)
    return {
        "KLED": [durations()[case.duration][1] for case in cases],
        "⟨k_mod⟩": [Figures(format_fixed(v.annex[name], 2)) for name in names],
    }


def k_mod(v: Verification) -> Step:
    return v.parameter(_k_mod_name(v.member.options, v.duration))


def design_strength(v: Verification, name: str) -> Step:
    """`name` is that of the characteristic value."""

    def record() -> Step:
        if v.member.is_burnt:
            glulam, source = timber_of(v.member.material).glulam, f"{EC5_FIRE}, Tab. 2.1"
            k_fi = v.figure("k", 1.15 if glulam else 1.25, "Beiwert für das 20-%-Quantil", source)
            formula = k_fi * characteristic(v, name)
            return v.step(f"{name[:-1]}d", formula, _LABELS[name], f"{EC5_FIRE}, Gl. 2.1", "stress")
        formula = k_mod(v) * characteristic(v, name) / v.resistance_factor("gamma_M")
        return v.step(f"{name[:-1]}d", formula, _LABELS[name], f"{EC5}, Gl. 2.14", "stress")

    return v.member.once(f"{name}, {v.duration}, {v.accidental}", record)


def record_k_crit(v: Verification, l_ef: Step, *, creeps: bool = False) -> Step:
    """The reduction for lateral buckling about the strong axis, 6.3.3."""
    b, h = sorted((v.value("b"), v.value("h")), key=lambda side: side.si)
    timber, E = timber_of(v.member.material), characteristic(v, "E_0_05")
    formula, equation = 0.78 * b**2 * E / (h * l_ef), "6.32"
    if timber.glulam:
        G = v.member.once(
            "G_05",
            lambda: v.step(
                "G_05", 5 * characteristic(v, "G_mean") / 6, "Schubmodul", timber.source, "stress"
            ),
        )
        formula, equation = pi * b**2 * sqrt(E * G * (1 - 0.63 * b / h)) / (h * l_ef), "6.31"
    if creeps:
        formula = formula * (1 / (1 + v.k_def()))
    critical = v.step("sigma_m_crit", formula, "Kippspannung", f"{EC5}, Gl. {equation}", "stress")
    ratio = sqrt(characteristic(v, "f_m_k") / critical)
    slenderness = v.step("lambda_rel_m", ratio, "Kippschlankheit", f"{EC5}, Gl. 6.30")
    reduction = 1.56 - 0.75 * slenderness if slenderness.si <= 1.4 else 1 / slenderness**2
    if slenderness.si <= 0.75:
        return v.figure("k_crit", 1.0, "Kippbeiwert, ⟨lambda_rel_m⟩ ≤ 0,75", f"{EC5}, Gl. 6.34")
    return v.step("k_crit", reduction, "Kippbeiwert", f"{EC5}, Gl. 6.34")
