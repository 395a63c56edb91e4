"""The natural frequency of a floor: EN 1995-1-1, 7.3.3."""

import math
from collections.abc import Callable

from calcdoc.catalog.materials import Material
from calcdoc.chain.actions import PERMANENT
from calcdoc.chain.expression import as_expr, pi, sqrt
from calcdoc.chain.numbers import format_full
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import permanent_only
from calcdoc.rules.eurocode.deflections import bending_rigidity
from calcdoc.rules.eurocode.plain_span import is_plain
from calcdoc.rules.eurocode.scope import carries_a_floor
from calcdoc.rules.eurocode.standards import EC5
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.member import Options
from calcdoc.statics.beam import BeamAnalysis, BeamLoad, LineLoad, LoadCase, Pattern
from calcdoc.statics.vibration import equivalent_deflection

_GRAVITY = 9.81  # m/s²


def _least_frequency(annex: Annex, options: Options, analysis: BeamAnalysis) -> float:
    """In Hz; 0 where none is required."""
    if options.frequency_limit is not None:
        return options.frequency_limit
    return annex["frequency_limit"] if carries_a_floor(analysis.actions) else 0.0


def _weights(analysis: BeamAnalysis) -> list[BeamLoad]:
    """The mass is that of the unloaded floor, 7.3.3(3)."""
    return analysis.loads(Pattern({LoadCase(PERMANENT): 1.0}))


def screen(
    annex: Annex, made_of: Material, options: Options, analysis: BeamAnalysis
) -> Callable[[float, float], float]:
    """A lower bound of the utilisation, from I_y and the self weight: more mass never raises a frequency."""
    limit = _least_frequency(annex, options, analysis)
    if not limit:
        return lambda _I, _weight: 0.0
    bare, own = (
        equivalent_deflection(analysis.system, weights)
        for weights in (_weights(analysis), [LineLoad(0.0, analysis.system.length, 1.0, 1.0)])
    )
    additive = _is_plain(analysis)

    def least_utilisation(I: float, weight: float) -> float:
        deflection = bare + own * weight if additive else max(bare, own * weight)
        return limit * 2 * math.pi * math.sqrt(deflection / (made_of.E.value * I * _GRAVITY))

    return least_utilisation


def check(v: Verification, effects: BeamEffects, E: Step, I: Step) -> None:
    calc, analysis, stated = v.calc, effects.analysis, v.member.options.frequency_limit
    if stated is None and not carries_a_floor(analysis.actions):
        return
    if stated == 0:
        calc.unchecked(
            "Schwingungen", "Auf den Nachweis der Eigenfrequenz ist verzichtet.", source=f"{EC5}, 7.3"
        )
        return
    f_1 = _frequency(v, effects, E, I)
    if f_1 is None:
        calc.unchecked("Schwingungen", "Ohne ständige Last ist die Masse der Decke unbekannt.")
        return
    if stated:
        calc.check("Eigenfrequenz", f_1 >= calc.given("f_grenz", calc.amount(stated, "Hz"), "Grenzfrequenz"))
    else:
        v.annex.declare(calc, "frequency_limit")
        limit = quantity(f"{format_full(v.annex['frequency_limit'])} Hz")
        calc.check("Eigenfrequenz", f_1 >= limit, source=f"{EC5}, 7.3.3")
    with calc.hidden():  # the result is a pure number, which free calculations compare with numbers
        calc.publish(calc.step("f_1_Hz", f_1 / quantity("1 Hz"), "Erste Eigenfrequenz in Hz"), "f_1")
    if v.member.options.floor:
        return
    with calc.general():
        reason = "Steifigkeit unter Einzellast, Impulsantwort und nachgiebige Auflager sind nicht untersucht."
        calc.unchecked("Weitere Schwingungskriterien", reason)


def _is_plain(analysis: BeamAnalysis) -> bool:
    """A single simple span with a uniform mass, as equation 7.5 has it."""
    weights = _weights(analysis)
    lifts = any(isinstance(load, LineLoad) and load.q_start < 0 for load in weights)
    return is_plain(analysis.system, weights) and not lifts


def _frequency(v: Verification, effects: BeamEffects, E: Step, I: Step) -> Step | None:
    calc, analysis = v.calc, effects.analysis
    deflection = equivalent_deflection(analysis.system, _weights(analysis))
    if not deflection:
        return None
    gravity, is_timber = quantity("9,81 m/s2"), v.member.material.kind == "timber"
    if uniform := effects.uniform_loads():
        l = effects.length(analysis.system.fields[0])
        formula = pi / (2 * l**2) * sqrt(bending_rigidity(v, E, I) * gravity / uniform[PERMANENT])
        return calc.step("f_1", formula, "Erste Eigenfrequenz", unit="Hz")
    is_plain_span = _is_plain(analysis)
    with calc.detailed(not is_plain_span):
        w = effects.deflection("w_B", permanent_only(), "Biegung aus ⟨G⟩", E, I)
    if is_plain_span:
        formula, source = pi / 2 * sqrt(5 * as_expr(gravity) / (384 * w)), f"{EC5}, Gl. 7.5" * is_timber
    else:
        label = "Einmassenschwinger gleicher Frequenz"
        w = calc.solved(
            "w_eq", deflection / (E.si * I.si), "mm", label, inputs=[w, E, I], source="Stodola-Verfahren"
        )
        formula, source = sqrt(as_expr(gravity) / w) / (2 * pi), ""
    return calc.step("f_1", formula, "Erste Eigenfrequenz", source=source, unit="Hz")
