"""What a beam's section weighs, and how long it is cut."""

from calcdoc.chain.step import Step
from calcdoc.rules.interface import Member
from calcdoc.stages.design.fittings import add_plates_weight
from calcdoc.stages.design.section import Design
from calcdoc.statics.beam import BeamSystem


def self_weight(design: Design, member: Member) -> Step | None:
    if design.spec.self_weight:
        with member.calc.detailed():
            return add_plates_weight(design, member, member.weight("g_E"))
    member.calc.text("Das Eigengewicht des Trägers ist nicht gesondert angesetzt.")
    return None


def cut_length(design: Design, system: BeamSystem) -> float:
    """A span ends in the middle of its bearing."""
    ends = sum(system.support_at(x) is not None for x in (0.0, system.length))
    return system.length + ends * (design.options.bearing_length or 0.0) / 2
