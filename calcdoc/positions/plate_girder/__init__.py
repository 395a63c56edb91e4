"""A riveted plate girder, single or box: by Esselborn 1908, § 24, or under EN 1993."""

from calcdoc.chain.errors import located
from calcdoc.positions.plate_girder import construction, design, report
from calcdoc.positions.plate_girder.assessment import as_built, assess
from calcdoc.positions.plate_girder.brief import Brief
from calcdoc.positions.plate_girder.checks import Checked, check_girder, write_section
from calcdoc.positions.plate_girder.elevation import draw_cover, draw_elevation
from calcdoc.positions.plate_girder.model import Input
from calcdoc.positions.plate_girder.section_drawing import draw_section
from calcdoc.positions.plate_girder.side_view import draw_support_detail
from calcdoc.positions.plate_girder.splices import check_splices
from calcdoc.stages.context import Context

__all__ = ["Input", "calculate"]


def calculate(spec: Input, context: Context) -> None:
    calc, brief = context.calc, Brief.read(context, spec)
    blank = calc.trial()

    def present() -> None:
        construction.note_broken_rules(calc, girder, brief.candidates.span, brief.rules)
        if choice:
            design.account(context, brief, choice)
        with calc.detailed():
            calc.figure(draw_section(girder))
        with calc.brief():
            calc.figure(draw_section(girder, small=True))

    with calc.grouped(context.rules if spec.section.compare_rules else ""):
        with located(context.at("section")):
            brief, girder, choice = design.choose(context, brief)
            construction.require_pitch(context, spec.section, girder)
            written = write_section(calc, brief, girder, brief.beam.write, present)
            checked = check_girder(calc, brief, written)
        _draw(checked)
        report.list_materials(checked)
        splices = check_splices(context, checked)
    report.name_the_rest(checked.work)
    if spec.section.compare_rules:
        assess(context, blank, as_built(checked, splices), written)

    calc.section, calc.material = girder.name, brief.material.name
    report.publish_sizes(checked.work)
    brief.beam.finish(checked.rigidity.E, checked.rigidity.J, checked.rigidity.stiffness)


def _draw(checked: Checked) -> None:
    work, layout, groups = checked.work, checked.cover.layout, checked.groups
    calc, girder, system = work.calc, work.girder, work.effects.analysis.system
    with calc.detailed():
        if girder.count:
            calc.figure(draw_cover(work.moments, checked.cover, work.brief.rules), checked.cover_place)
        plates = layout.count_at(system.supports[0].x)
        calc.figure(draw_support_detail(girder, plates, checked.pitch.si, groups[0].stiffener))
    calc.figure(draw_elevation(system, girder, layout, groups, [each.at.si for each in work.brief.splices]))
