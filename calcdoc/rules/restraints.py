"""What the checks of a beam take for granted about its supports, under either rule set."""

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import Step
from calcdoc.rules.gaps import warn_unchecked
from calcdoc.rules.member import CONTINUOUS, Member
from calcdoc.statics.beam import BeamSystem

_NAME = "Seitliche Halterung"


def assume_held(member: Member) -> None:
    """The load on a section whose shear centre lies off its web would also twist it."""
    twist = " auch gegen Verdrehen" if _is_twisted(member) else ""
    member.calc.assume(_NAME, f"Die Druckzone ist durchgehend{twist} gehalten.")


def assume_forks(calc: Calculation, system: BeamSystem, spacing: float | None) -> None:
    between = f" und im Abstand von {calc.amount(spacing, 'm')}" if spacing else ""
    calc.assume(_NAME, f"Der Träger ist an den Auflagern{between} gabelgelagert.")
    if not all(map(system.support_at, system.hinges)):
        text = "Sie übertragen Seitenkraft und Torsion; gegen Verwölben sind sie frei."
        calc.assume("Gelenke", text)


def assume_bearing_length(calc: Calculation, least: Step) -> None:
    calc.assume("Auflagerlänge", f"Jedes Auflager ist mindestens ⟨{least.symbol}⟩ = {least} lang.")


def name_torsion(member: Member) -> None:
    """The checks allow for a load on a channel's web; an angle has its shear centre in the upright leg."""
    calc, shape = member.calc, member.section.shape
    if not _is_twisted(member) or member.options.lateral_restraint == CONTINUOUS:
        return
    if shape == "other":
        warn_unchecked(calc, "Torsion", "Die Lage des Schubmittelpunkts ist unbekannt.")
    else:
        plane = "des Stegs oder näher am Schubmittelpunkt" if shape == "U" else "des lotrechten Schenkels"
        calc.assume("Lastangriff", f"Die Last wirkt in der Ebene {plane}.")


def _is_twisted(member: Member) -> bool:
    return member.section.shape in ("U", "L", "other")
