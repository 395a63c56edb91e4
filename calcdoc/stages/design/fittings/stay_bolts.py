"""Stehbolzen keep beams that lie side by side at their distance. They share no load between them."""

import math
from collections.abc import Sequence

from calcdoc.chain.errors import InputError
from calcdoc.chain.numbers import NOISE, format_fixed
from calcdoc.chain.quantity import metres
from calcdoc.rules.historic.stresses import ESSELBORN
from calcdoc.rules.member import Member
from calcdoc.stages.design.section import Design
from calcdoc.stages.design.sizes import evenly_between, mm
from calcdoc.stages.fields import Length, Model, Size
from calcdoc.stages.loads.recording import Load
from calcdoc.statics.beam import BeamSystem

# The book gives no sizes; these are workshop practice.
_SPACING = 1.5
_DIAMETER = 0.020
_TWO_BOLTS_FROM = 0.30  # depth of the beams
_LARGEST_HOLES = 0.2  # as a share of the web's height
_NEAR = 0.10
_NUTS = 0.06  # what a bolt reaches beyond both webs


class StayBolts(Model):
    """`distance` is that of the beams' axes; left out, their flanges touch."""

    distance: Size | None = None
    spacing: Length | None = None
    diameter: Size | None = None


def place_stay_bolts(
    design: Design, member: Member, bolts: StayBolts, system: BeamSystem, loads: Sequence[Load]
) -> None:
    """Over the supports, under the point loads and at equal distances in between."""
    calc, section, at = member.calc, member.section, design.context.at("stay_bolts")
    if member.count < 2 or section.shape not in ("I", "U"):
        raise InputError(
            "stay bolts join I or U beams side by side", "Set count = 2, or remove stay_bolts.", at
        )
    distance = bolts.distance.si if bolts.distance else section.b
    if section.shape == "I" and distance < section.b * (1 - NOISE):
        remedy = f"Use at least {section.b * 1000:g} mm."
        raise InputError(f"at this distance the flanges of {section.name} overlap", remedy, at)
    spacing = bolts.spacing.si if bolts.spacing else _SPACING
    if spacing < 2 * _NEAR:
        raise InputError("the stay bolts would touch each other", 'Write it like spacing = "1,5 m".', at)
    d, per_place = _sizes(member, bolts)
    places = _places(system, loads, spacing)
    calc.heading("Stehbolzen")
    calc.text(
        f"Je {per_place} Stehbolzen Ø {mm(d)} mm in Hülsen halten die Träger {mm(distance)} mm auseinander, "
        f"bei ⟨x⟩ = {'; '.join(format_fixed(x, 2) for x in places)} m."
    )
    text = f"Sie stehen über den Auflagern, unter Einzellasten und höchstens {metres(spacing)} auseinander."
    calc.assume(
        "Stehbolzen", f"{text} Sie verteilen keine Last und halten nicht gegen Kippen.", source=ESSELBORN
    )
    check_stay_bolt_holes(member, bolts)
    count, length = per_place * len(places), (member.count - 1) * distance + _NUTS
    weight = count * math.pi * d**2 / 4 * length * member.material.unit_weight.value
    name = f"Stehbolzen Ø {mm(d)} mit Hülsen"
    calc.list_material(name, member.material.name, count, length, weight, existing=design.spec.existing)


def _places(system: BeamSystem, loads: Sequence[Load], spacing: float) -> list[float]:
    fixed: list[float] = []
    points = (load.at.si for load in loads if load.kind == "point" and load.at)
    for x in (*(support.x for support in system.supports), *points, 0.0, system.length):
        if all(abs(x - other) > _NEAR for other in fixed):
            fixed.append(x)
    return sorted([*fixed, *evenly_between(fixed, spacing)])


def _sizes(member: Member, bolts: StayBolts) -> tuple[float, int]:
    """Their diameter, and how many stand at one place."""
    return bolts.diameter.si if bolts.diameter else _DIAMETER, 1 + (member.section.h >= _TWO_BOLTS_FROM)


def check_stay_bolt_holes(member: Member, bolts: StayBolts | None) -> None:
    """Follows the check of shear. The holes stand where that is largest, and take their share of the web."""
    calc, section = member.calc, member.section
    if bolts is None or section.shape not in ("I", "U"):
        return
    share = math.prod(_sizes(member, bolts)) / (section.h - 2 * section.t_f)
    checks = [check for check in calc.checks if check.binding and check.name in ("Schub", "Querkraft")]
    if share >= 1 or any((check.utilisation or 0.0) > 1 - share for check in checks if check.ok):
        calc.fail(
            "Stehbolzen",
            f"Ohne die {format_fixed(100 * share, 0)} % der Löcher trägt der Steg die Querkraft nicht.",
        )
    elif share > _LARGEST_HOLES:
        calc.note("Stehbolzen", f"Die Löcher nehmen {format_fixed(100 * share, 0)} % des Stegs.", "rule")
