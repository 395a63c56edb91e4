"""The limit of deflection, and Esselborn's rule for its depth."""

import math

from calcdoc.catalog.materials import Material
from calcdoc.chain.numbers import NOISE, format_fixed
from calcdoc.chain.step import Step
from calcdoc.rules.deflection import check_fields
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.historic.stresses import ESSELBORN
from calcdoc.rules.member import Member, Options

_IRON_RATIO = 500
_MOST_SLENDER = 24  # l/h of a rolled beam


def span_ratio(material: Material, options: Options) -> float | None:
    """The n of l/n, or None if there is no limit."""
    if options.deflection_limit is None:
        return None if material.kind == "timber" else _IRON_RATIO
    return options.deflection_limit if math.isfinite(options.deflection_limit) else None


def check(member: Member, effects: BeamEffects, E: Step, J: Step) -> None:
    calc, ratio = member.calc, span_ratio(member.material, member.options)
    if ratio is None:
        calc.unchecked("Durchbiegung", "Eine Grenze ist nicht festgelegt.")
    else:
        check_fields(calc, effects, E, J, ratio, ESSELBORN if member.options.deflection_limit is None else "")
    if member.material.kind != "timber":
        _depth_rule(member, effects)


def _depth_rule(member: Member, effects: BeamEffects) -> None:
    spans = [field.length for field in effects.analysis.system.fields if not field.cantilever]
    if not spans:
        return
    slenderness = max(spans) / member.section.h
    kept = slenderness <= _MOST_SLENDER * (1 + NOISE)
    text = (
        f"1/{format_fixed(slenderness, 1)} der Stützweite{'' if kept else ', also niedrig'}; "
        "als Faustregel genügen 1/18 bis 1/24."
    )
    with member.calc.detailed(kept):
        member.calc.note("Trägerhöhe", text, "info" if kept else "rule", source=ESSELBORN)
