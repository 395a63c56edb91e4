"""The allowable stresses of a member: the user's, or else the material's."""

import math

from calcdoc.catalog.materials import Material, find_material
from calcdoc.catalog.tables import Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import Step
from calcdoc.rules.member import Member, look_up

ESSELBORN = "Esselborn 1908, § 24.1"

_FAR_BELOW, _FAR_ABOVE = 0.4, 1.75
_LABELS = {
    "bending": "zulässige Biegespannung",
    "compression": "zulässige Druckspannung",
    "tension": "zulässige Zugspannung",
    "shear": "zulässige Schubspannung",
    "across": "zulässiger Druck quer zur Faser",
}


def allowable_stress(member: Member, kind: str, symbol: str, option: str | None = None) -> Step:
    """`kind` names the material's figure, `option` the key by which the user replaces it."""
    material = member.material
    if option is None or getattr(member.options, option) is None:
        like = old_counterpart(material) if kind in ("shear", "across") else material
        figure = getattr(like.historic(), kind)
        label = _LABELS[kind] + ("" if like is material else f", wie {like.name}")
        return member.once(kind, lambda: look_up(member.calc, symbol, figure, label, "kg/cm2"))
    stated = member.stated(option, symbol, _LABELS[kind], "stress")
    warn_if_far(member.calc, stated, _usual(material, kind), material.name)
    return stated


def old_counterpart(material: Material) -> Material:
    """The material itself or, for one of today, the weaker one that the old rules know."""
    if material.allowable:
        return material
    return find_material("Nadelholz" if material.kind == "timber" else "Flußeisen")


def _usual(material: Material, kind: str) -> float:
    """A material of today has no allowable stress; its like in the old rules tells the order of size."""
    if material.steel:
        return material.steel.yield_strengths[0] / 1.5 / (math.sqrt(3) if kind == "shear" else 1)
    figure: Sourced = getattr(material.allowable or find_material("Eiche").historic(), kind)
    return figure.value


def warn_if_far(calc: Calculation, stated: Step, usual: float, material: str) -> None:
    """A stress that is far from the `usual` one is most often a slip in its unit."""
    if _FAR_BELOW * usual <= stated.si <= _FAR_ABOVE * usual:
        return
    side = "über" if stated.si > usual else "unter"
    text = (
        f"⟨{stated.symbol}⟩ = {stated} liegt weit {side} dem für {material} üblichen Wert von "
        f"{calc.amount(usual, 'stress')}. Stimmt die Einheit?"
    )
    calc.note("Zulässige Spannung", text, "warning")
