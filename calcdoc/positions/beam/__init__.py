"""A beam of one section throughout: statics, choice of the section, checks."""

from collections.abc import Callable

from calcdoc.catalog.section import Section
from calcdoc.chain.errors import InputError, Problems, located
from calcdoc.chain.quantity import Quantity
from calcdoc.positions.beam.biaxial import design_for_both_axes
from calcdoc.positions.beam.compatible import require_compatible
from calcdoc.positions.beam.member import check_fire, cut_length, self_weight
from calcdoc.positions.beam.strengthened import strengthen
from calcdoc.rules.beam_as_bar import Planes
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.interface import Member, RuleSet
from calcdoc.stages.context import Context
from calcdoc.stages.design.assessment import Assessment
from calcdoc.stages.design.fittings import (
    CoverPlates,
    StayBolts,
    check_stay_bolt_holes,
    fit_cover_plates,
    place_stay_bolts,
)
from calcdoc.stages.design.model import BeamSectionInput, Tilt
from calcdoc.stages.design.section import Design
from calcdoc.stages.design.splices.model import RolledSplices
from calcdoc.stages.design.splices.rolled import check_splices, require_spliceable
from calcdoc.stages.forces.beam import Beam, BeamInput


class Input(BeamInput):
    section: BeamSectionInput | None = None
    tilt: Tilt | None = None
    splices: RolledSplices = ()
    cover_plates: CoverPlates | None = None
    stay_bolts: StayBolts | None = None


def calculate(spec: Input, context: Context) -> None:
    problems = Problems()
    with problems.gather():
        beam = Beam(context, spec, sideways=True, tilt=_tilt(spec, context))
    with problems.gather():
        design = Design(context, spec.section) if spec.section else None
    problems.raise_any()
    if design and spec.section:
        require_compatible(spec.section, design, _fittings(spec), beam)
    if spec.splices:
        require_spliceable(context, design, spec.splices, beam.analysis.system)
    if design is None and (spec.cover_plates or spec.stay_bolts):
        key = "cover_plates" if spec.cover_plates else "stay_bolts"
        raise InputError(f"{key} needs a section", f"Add [section], or remove {key}.", context.at(key))
    if design and spec.cover_plates:
        fit_cover_plates(design, spec.cover_plates, beam.analysis.system, is_spliced=bool(spec.splices))
    if design is None:
        beam.write(None)
        beam.finish()
        forces = "Schnittgrößen aus den lotrechten Lasten" if beam.is_biaxial else "Schnittgrößen"
        context.calc.unchecked("Bemessung", f"Ohne Querschnitt sind nur die {forces} ermittelt.")
        return
    with located(context.at("section")):
        if spec.section and spec.section.strengthening:
            strengthen(beam, design, spec.section.strengthening)
        elif beam.is_biaxial:
            design_for_both_axes(beam, design)
        else:
            _design(beam, design, spec.splices, spec.stay_bolts)


def _tilt(spec: Input, context: Context) -> Quantity | None:
    """It stands in the section's table, or with the system where there is none."""
    own = spec.section.tilt if spec.section else None
    if own and spec.tilt:
        raise InputError("tilt is given twice", "Keep the one in [section].", context.at("tilt"))
    return own or spec.tilt


def _fittings(spec: Input) -> list[str]:
    return [key for key in ("splices", "cover_plates", "stay_bolts") if getattr(spec, key)]


def _design(beam: Beam, design: Design, splices: RolledSplices, bolts: StayBolts | None) -> None:
    calc, rules = design.context.calc, design.rules

    def attempt(under: RuleSet, trial: Member, imposed: float = 1.0) -> None:
        weight = self_weight(design, trial)
        tried = beam.trial(trial.calc, weight.si if weight else 0.0, imposed)
        _check(under, trial, tried)
        if under is rules:
            check_fire(design, trial, Planes.upright(tried))
        check_splices(trial, tried, splices if under is rules else ())
        check_stay_bolt_holes(trial, bolts if under is rules else None)

    member = design.choose(lambda: _screen(beam, design), lambda trial: attempt(rules, trial))
    assessment = Assessment(design, beam.loads) if design.spec.compare_rules else None
    effects = beam.write(self_weight(design, member))
    design.open()
    checks = rules.size_beam(member, effects)
    design.present(member, cut_length(design, beam.analysis.system), ("A", "W_y", "I_y"))
    with calc.grouped(design.context.rules if assessment else ""):
        rigidity = checks()
        check_fire(design, member, Planes.upright(effects))
        check_splices(member, effects, splices)
    if bolts:
        place_stay_bolts(design, member, bolts, beam.analysis.system, beam.loads)
    if assessment:
        assessment.write(member, lambda other, twin: _check(other, twin, effects), attempt)
    beam.finish(rigidity.E, rigidity.J, rigidity.stiffness)


def _check(rules: RuleSet, member: Member, effects: BeamEffects) -> None:
    rules.size_beam(member, effects)()


def _screen(beam: Beam, design: Design) -> Callable[[Section], float]:
    spec, bound = design.spec, design.rules.beam_screen(design.material, design.options, beam.analysis)
    return lambda section: bound(section, spec.count, design.weight(section) if spec.self_weight else 0.0)
