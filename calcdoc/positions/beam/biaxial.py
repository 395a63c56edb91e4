"""A beam with sideways loads or a tilted section."""

from collections.abc import Callable

from calcdoc.catalog.section import Section
from calcdoc.positions.beam.member import check_fire, cut_length, self_weight
from calcdoc.rules import biaxial
from calcdoc.rules.beam_as_bar import Planes
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.interface import Member, Rigidity
from calcdoc.stages.design.section import Design
from calcdoc.stages.forces.beam import Beam


def design_for_both_axes(beam: Beam, design: Design) -> None:
    """All checks of a plain beam about y, then what the second axis adds."""
    context, rules, calc = design.context, design.rules, design.context.calc
    annex = Annex(context.parameters) if context.rules == "eurocode" else None

    def finish(member: Member, both: Planes, checks: Callable[[], Rigidity]) -> Rigidity:
        rigidity = checks()
        biaxial.check(rules, annex, member, both, rigidity)
        check_fire(design, member, both)
        return rigidity

    def attempt(member: Member) -> None:
        both = beam.planes(member.calc, self_weight(design, member))
        finish(member, both, rules.size_beam(member, both.effects["y"]))

    member = design.choose(lambda: _screen(beam, design), attempt)
    weight = self_weight(design, member)
    both = beam.planes(calc, weight, beam.write(weight))
    design.open()
    checks = rules.size_beam(member, both.effects["y"])
    design.present(member, cut_length(design, beam.analysis.system), ("A", "W_y", "I_y"), tilt=beam.tilt)
    rigidity = finish(member, both, checks)
    if beam.tilt:
        beam.finish()
    else:
        beam.finish(rigidity.E, rigidity.J, rigidity.stiffness)
    biaxial.publish_deflection(member, both, rigidity)


def _screen(beam: Beam, design: Design) -> Callable[[Section], float]:
    """That of the bending about y."""
    both, spec = beam.planes(design.context.calc.trial(), None), design.spec
    bound = design.rules.beam_screen(design.material, design.options, both.effects["y"].analysis)
    part = both.vertical["y"] * spec.self_weight
    return lambda section: bound(section, spec.count, part * design.weight(section))
