"""What a beam's section weighs, how long it is cut, and whether it stands a fire."""

from calcdoc.chain.step import Step
from calcdoc.rules.beam_as_bar import Planes
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.timber import fire
from calcdoc.rules.eurocode.verification import Verification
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


def check_fire(design: Design, member: Member, planes: Planes) -> None:
    if design.spec.fire:
        fire.check_beam(Verification(member, Annex(design.context.parameters)), planes)


def cut_length(design: Design, system: BeamSystem) -> float:
    """A span ends in the middle of its bearing."""
    ends = sum(system.support_at(x) is not None for x in (0.0, system.length))
    return system.length + ends * (design.options.bearing_length or 0.0) / 2
