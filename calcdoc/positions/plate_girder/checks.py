"""A girder from its section to its rivets. The search for a section runs the very same steps."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.positions.plate_girder import buckling, lateral, section, shear
from calcdoc.positions.plate_girder.basis import BASES, Basis, Eurocode
from calcdoc.positions.plate_girder.brief import Brief
from calcdoc.positions.plate_girder.layout import Layout
from calcdoc.positions.plate_girder.parts import Girder, Parts
from calcdoc.positions.plate_girder.plates import Cover, cover_moments, stepped_stress
from calcdoc.positions.plate_girder.stiffener_places import arrange
from calcdoc.positions.plate_girder.stiffeners import Group, stiffen
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules import deflection
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.interface import Rigidity
from calcdoc.stages.design.summary import summed_up


@dataclass(frozen=True)
class Written:
    """The section in a calculation, and the effects with its weight. Both rule sets can go on from here."""

    girder: Girder
    parts: Parts[Expr]
    properties: section.Properties
    effects: BeamEffects


@dataclass(frozen=True)
class Checked:
    work: Work
    cover: Cover
    rigidity: Rigidity
    pitch: Step
    groups: list[Group]
    cover_place: int  # in the body, for the drawing of the Momentendeckung


def write_section(
    calc: Calculation,
    brief: Brief,
    girder: Girder,
    statics: Callable[[Step | None], BeamEffects],
    present: Callable[[], None] = lambda: None,
) -> Written:
    """`statics` takes the self weight; `present` shows the section before its values."""
    calc.heading("Querschnitt", 2)
    with calc.detailed():
        parts = section.record_parts(calc, brief, girder)
        weight = section.record_weight(calc, brief, girder, parts)
    effects = statics(weight)
    calc.heading("Querschnittswerte")
    present()
    properties = section.record_properties(calc, brief, girder, parts)
    if min(W.si for W in properties.moduli) <= 0:
        raise InputError("the rivet holes leave nothing of the section", "Use thinner rivets.")
    return Written(girder, parts, properties, effects)


def check_girder(calc: Calculation, brief: Brief, written: Written, imposed: float = 1.0) -> Checked:
    """Under the rules of the brief. `imposed` is the factor that the effects have on the imposed loads."""
    basis, girder = BASES[brief.rules](calc, brief, written.effects), written.girder
    with calc.detailed(isinstance(basis, Eurocode)):
        calc.heading("Bemessung")
    work = Work(basis, girder, written.parts, written.properties, basis.governing_moment(), imposed)
    _prepare(work)
    places = arrange(work)
    stiffeners = [x for of_kind in places.values() for x in of_kind]
    cover = cover_moments(work, lambda layout: _suffices(work, layout, stiffeners))
    layout, cover_place = cover.layout, len(calc.body)

    calc.heading("Nachweise")
    basis.check_bending(work.M, written.properties.moduli[-1], work.axial_stress)
    shear.check_web(work, layout)
    buckling.check_flats(work)
    rigidity = _check_deflection(work, layout)
    pitch = shear.check_rivets(work, layout)
    with summed_up(calc):
        buckling.check_between_rivets(work, pitch)
    with summed_up(calc):
        buckling.check_web(work, layout, stiffeners)
    lateral.check_lateral(work, layout)
    with summed_up(calc):
        groups = stiffen(work, places)
    return Checked(work, cover, rigidity, pitch, groups, cover_place)


def _prepare(work: Work) -> None:
    """Records what several parts use, so that none of them gives it its own subscript."""
    basis: Basis = work.basis
    _ = basis.k, basis.E, work.rivets, work.local
    basis.strut_capacity(1.0, 1.0, 1.0)
    if not isinstance(basis, Eurocode):
        with work.calc.detailed():
            section.record_estimate(work.calc, work.girder, work.parts, work.M, work.k)


def _suffices(work: Work, layout: Layout, stiffeners: list[float]) -> bool:
    """Whether the checks pass which longer plates would help."""
    analysis, stiffness = work.effects.analysis, layout.stiffness(work.girder)
    if limit := work.basis.deflection_limit():
        sags = (
            case.severity
            for loads in limit.combinations
            for case in deflection.cases(analysis, loads, stiffness)
        )
        if max(sags) * limit.ratio > work.basis.E.si * work.girder.gross(work.girder.count):
            return False
    return (
        stepped_stress(work, layout) <= 1
        and buckling.worst_panel(work, layout, stiffeners)[0] <= 1
        and lateral.suffices(work, layout)
    )


def _check_deflection(work: Work, layout: Layout) -> Rigidity:
    calc, E, J = work.calc, work.basis.E, work.properties.gross[-1]
    stiffness, limit = layout.stiffness(work.girder), work.basis.deflection_limit()
    if limit is None:
        calc.unchecked("Durchbiegung", "Eine Grenze ist nicht festgelegt.")
        return Rigidity(E, J, stiffness)
    with calc.detailed():
        calc.text("Die Durchbiegung ist ohne Lochabzug und ohne die Verformung aus Querkraft gerechnet.")
    if any(field.cantilever for field in work.effects.analysis.system.fields):
        calc.text("Als Stützweite eines Kragarms ist die doppelte Kraglänge angenommen.")
    with calc.serviceability():
        sag = deflection.check_limit(calc, work.effects, E, J, replace(limit, stiffness=stiffness))
    if isinstance(work.basis, Eurocode):
        calc.publish(sag, "w_max")
    return Rigidity(E, J, stiffness)
