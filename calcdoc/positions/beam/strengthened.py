"""An existing joist with side members."""

from dataclasses import replace

from calcdoc.chain.step import Step
from calcdoc.positions.beam.member import cut_length, self_weight
from calcdoc.rules.interface import Member
from calcdoc.stages.design.model import Strengthening
from calcdoc.stages.design.section import Design
from calcdoc.stages.design.strengthening import SideMembers
from calcdoc.stages.forces.beam import Beam


def strengthen(beam: Beam, design: Design, spec: Strengthening) -> None:
    calc, sides, old = design.context.calc, SideMembers(design, spec, beam.analysis), design.candidates[0]
    design.spec = design.spec.model_copy(update={"existing": True})

    def weights(joist: Member, side: Member) -> list[Step]:
        own = self_weight(design, joist)
        return [own, sides.own_weight(side)] if own else []

    def attempt(joist: Member, side: Member) -> None:
        weight = sum(step.si for step in weights(joist, side))
        sides.check(joist, side, beam.trial(joist.calc, weight))

    def alone() -> float:
        """The bearing is left out, since the side members do not relieve it."""
        options = replace(design.options, bearing_length=None)
        return design.rules.beam_screen(design.material, options, beam.analysis)(old, 1, 0.0)

    side = sides.choose(
        lambda: sides.bound(alone()), lambda tried: attempt(design.member(tried.calc, old), tried)
    )
    joist = design.choose(
        lambda: lambda _: 0.0, lambda tried: attempt(tried, sides.member(tried.calc, side.section))
    )
    own = weights(joist, side)
    effects = beam.write(own[0] if own else None, *own[1:])
    design.open()
    design.present(joist, cut_length(design, beam.analysis.system), (), then=lambda: sides.show(joist, side))
    calc.section = f"{joist.designation} + {side.designation}"
    if side.material.name != joist.material.name:
        calc.material = f"{joist.material.name} + {side.material.name}"
    rigidity = sides.check(joist, side, effects)
    beam.finish(rigidity.E, rigidity.J, rigidity.stiffness, rigidity.loads)
