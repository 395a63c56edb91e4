"""A riveted plate girder, single or box, by Esselborn 1908, § 24."""

from calcdoc.chain.errors import located
from calcdoc.positions.plate_girder import construction, design, report
from calcdoc.positions.plate_girder.brief import Brief
from calcdoc.positions.plate_girder.checks import check_girder
from calcdoc.positions.plate_girder.elevation import draw_cover, draw_elevation
from calcdoc.positions.plate_girder.model import Input
from calcdoc.positions.plate_girder.section_drawing import draw_section
from calcdoc.positions.plate_girder.side_view import draw_support_detail
from calcdoc.positions.plate_girder.splices import check_splices
from calcdoc.positions.plate_girder.stiffeners import stiffen
from calcdoc.stages.context import Context

__all__ = ["HISTORIC_ONLY", "Input", "calculate"]

HISTORIC_ONLY = True


def calculate(spec: Input, context: Context) -> None:
    calc, brief = context.calc, Brief.read(context, spec)
    system = brief.beam.analysis.system

    def present() -> None:
        if choice:
            design.account(context, brief, choice)
        calc.figure(draw_section(girder))
        construction.note_broken_rules(calc, girder, brief.candidates.span)

    with located(context.at("section")):
        girder, choice = design.choose(context, brief)
        construction.require_pitch(context, spec.section, girder)
        checked = check_girder(calc, brief, girder, brief.beam.write, present)
    work, layout, rigidity = checked.work, checked.cover.layout, checked.rigidity
    if girder.count:
        calc.figure(draw_cover(work.moments, checked.cover), checked.cover_place)

    with located(context.at("section", "stiffeners")):
        groups = stiffen(work)
    plates = layout.count_at(system.supports[0].x)
    calc.figure(draw_support_detail(girder, plates, checked.pitch.si, groups[0].stiffener))
    calc.figure(draw_elevation(system, girder, layout, groups, [splice.at.si for splice in spec.splices]))
    report.list_materials(work, layout, groups)
    check_splices(context, work, layout, spec.splices)
    report.name_the_rest(work, layout, has_splices=bool(spec.splices))

    calc.section, calc.material = girder.name, brief.material.name
    brief.beam.finish(rigidity.E, rigidity.J, rigidity.stiffness)
