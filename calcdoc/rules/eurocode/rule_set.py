"""Eurocode behind the interface of all rule sets."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from types import MappingProxyType

from calcdoc.catalog.materials import Material, find_material, materials
from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.quantity import Quantity
from calcdoc.rules.across import BentColumn, screened
from calcdoc.rules.bar import Bar, BarForces, BarResult
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode import column_across
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.steel import bar as steel_bar
from calcdoc.rules.eurocode.steel import beam as steel_beam
from calcdoc.rules.eurocode.steel import column as steel_column
from calcdoc.rules.eurocode.timber import bar as timber_bar
from calcdoc.rules.eurocode.timber import beam as timber_beam
from calcdoc.rules.eurocode.timber import column as timber_column
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.interface import BeamScreen, ColumnEffects, ColumnScreen, Member, Options, Rigidity
from calcdoc.statics.beam import BeamAnalysis

_IRON_STRENGTHS = (100e6, 355e6)


class EurocodeRules:
    notation: Mapping[str, str] = MappingProxyType({"A": "A_", "t_shear": "t_0", "unit weight": "Wichte"})

    def __init__(self, parameters: Mapping[str, Quantity]) -> None:
        self._annex = Annex(parameters)

    def material(self, material: Material, options: Options) -> Material:
        if material.kind == "cast iron":
            raise InputError(
                "cast iron is brittle, and EN 1993 does not apply to it",
                'Set rules = "historic" in this position.',
            )
        is_old_timber = material.kind == "timber" and material.timber is None
        if options.strength is not None and material.kind != "iron":
            raise InputError(f"strength is for old iron, not for {material.name}", "Remove strength.")
        if options.strength_class is not None and not is_old_timber:
            raise InputError(
                f"strength_class is for old timber, not for {material.name}", "Remove strength_class."
            )
        if material.kind == "iron":
            _require_strength(material, options)
        return _graded(material, options) if is_old_timber else material

    def introduce(self, member: Member) -> None:
        record = timber_bar.record_material if member.material.timber else steel_bar.record_material
        record(Verification(member, self._annex))

    def check_bar(self, member: Member, bar: Bar, forces: BarForces) -> BarResult:
        check = timber_bar.check if member.material.timber else steel_bar.check
        v = Verification(member, self._annex, forces.duration, forces.accidental)
        return check(v, bar, forces)

    def beam_screen(self, material: Material, options: Options, analysis: BeamAnalysis) -> BeamScreen:
        screen = timber_beam.screen if material.timber else steel_beam.screen
        return screen(self._annex, material, options, analysis)

    def size_beam(self, member: Member, effects: BeamEffects) -> Callable[[], Rigidity]:
        check = timber_beam.check if member.material.timber else steel_beam.check
        return partial(check, Verification(member, self._annex), effects)

    def column_screen(self, material: Material, options: Options, column: ColumnEffects) -> ColumnScreen:
        screen = timber_column.screen if material.timber else steel_column.screen
        plain = screen(self._annex, material, options, column)
        if not isinstance(column, BentColumn):
            return plain
        loads = column_across.for_deflection(self._annex, material, options, column)
        return screened(plain, material, options, column, loads)

    def size_column(self, member: Member, column: ColumnEffects) -> Callable[[], None]:
        if isinstance(column, BentColumn):
            return partial(column_across.check, Verification(member, self._annex), column, self.check_bar)
        check = timber_column.check if member.material.timber else steel_column.check
        return partial(check, Verification(member, self._annex), column)


def _require_strength(material: Material, options: Options) -> None:
    remedy = 'State it in [section] from tests or the literature, like strength = "200 N/mm²".'
    if options.strength is None:
        raise InputError(f"under Eurocode {material.name} needs its yield strength", remedy)
    if not _IRON_STRENGTHS[0] <= options.strength <= _IRON_STRENGTHS[1]:
        typed = options.written.get("strength")
        origin = typed.origin if typed else None
        raise InputError("the yield strength of old iron lies between 100 and 355 N/mm²", remedy, origin)


def _graded(material: Material, options: Options) -> Material:
    """Old timber keeps its name and weight, and takes strength and stiffness from its class."""
    classes = ", ".join(known.name for known in materials() if known.timber and not known.timber.glulam)
    if options.strength_class is None:
        raise InputError(
            f"under Eurocode {material.name} needs a strength class",
            f'Grade it and add strength_class = "C24" to [section]; the classes are {classes}.',
        )
    graded = find_material(options.strength_class)
    if graded.timber is None or graded.timber.glulam:
        raise InputError(f"{quoted(graded.name)} is not a class of solid timber", f"Use one of: {classes}.")
    return replace(material, name=f"{material.name} ({graded.name})", timber=graded.timber, E=graded.E)
