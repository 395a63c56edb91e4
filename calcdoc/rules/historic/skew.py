"""Skew bending of an L or Z that is free to move sideways under a moment about its horizontal axis."""

from calcdoc.catalog.outline import skew_fibre
from calcdoc.catalog.section import Section
from calcdoc.catalog.tables import Sourced
from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.step import Step
from calcdoc.rules.bar import BarForces
from calcdoc.rules.member import CONTINUOUS, Member, look_up

_SOURCE = "schiefe Biegung"


def require_symmetry(section: Section, forces: BarForces) -> None:
    if section.skew and "z" in forces.moments:
        raise InputError(
            f"{quoted(section.name)} has no axis of symmetry and cannot be checked for a moment about z",
            "Remove what bends it sideways (as eccentricity_weak), or use an I, U, T or hollow section.",
        )


def bends_askew(member: Member) -> bool:
    if not member.section.skew:
        return False
    held = member.options.lateral_restraint == CONTINUOUS
    member.calc.note(
        "Biegeachse",
        "Das Profil ist durchgehend seitlich gehalten und biegt sich nur um die waagerechte Achse."
        if held
        else "Das Profil ist nicht durchgehend seitlich gehalten; gerechnet wird mit schiefer Biegung.",
    )
    return not held


def skew_modulus(member: Member) -> Step:
    """The W for which M/W is the largest stress."""
    calc, section = member.calc, member.section
    J, J_z, J_yz = member.value("I_y"), member.value("I_z"), member.value("I_yz")
    y, z = (
        look_up(calc, f"{axis}_R", Sourced(place, f"Umriss {section.name}"), label, "cm")
        for axis, place, label in zip(
            "yz",
            skew_fibre(section),
            ("maßgebender Randpunkt, waagerecht", "maßgebender Randpunkt, lotrecht"),
            strict=True,
        )
    )
    formula = (J * J_z - J_yz**2) / abs(J_z * z - J_yz * y)
    return calc.step(
        calc.free_symbol("W_s"), formula, "Wirksames Widerstandsmoment", source=_SOURCE, unit="cm3"
    )


def skew_inertia(member: Member) -> Step:
    """The J that gives the vertical part of the deflection."""
    J, J_z, J_yz = member.value("I_y"), member.value("I_z"), member.value("I_yz")
    label = "Wirksames Trägheitsmoment für die lotrechte Durchbiegung"
    return member.calc.step(
        member.calc.free_symbol("J_s"), J - J_yz**2 / J_z, label, source=_SOURCE, unit="cm4"
    )
