"""What a girder has to do, and what the user has said about it, with all names resolved."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calcdoc.catalog.materials import Material, find_material
from calcdoc.catalog.section import Section
from calcdoc.chain.errors import Problems
from calcdoc.positions.plate_girder.candidates import Candidates, usual_angles
from calcdoc.positions.plate_girder.construction import (
    Stretch,
    find_angle,
    given_stretches,
    governing_span,
)
from calcdoc.positions.plate_girder.model import GirderSection, GirderSplice, Input
from calcdoc.positions.plate_girder.notation import printed
from calcdoc.positions.plate_girder.parts import Girder, Kind, Stiffener
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.historic.rivets import allowable_stresses
from calcdoc.stages.context import Context
from calcdoc.stages.design.assessment import require_actions
from calcdoc.stages.design.splices.joint import require_places
from calcdoc.stages.fields import RulesName
from calcdoc.stages.forces.beam import Beam

FITTINGS = 1.10  # stiffeners, covers and rivet heads on top of the section's own weight

# In N/mm²; they catch slips, no more.
_STRENGTHS = {
    "strength": ("yield strength", 100, 355, 200),
    "tensile_strength": ("tensile strength", 200, 600, 320),
    "rivet_strength": ("rivets' tensile strength", 150, 600, 320),
}


@dataclass(frozen=True)
class Brief:
    spec: GirderSection
    beam: Beam
    material: Material
    candidates: Candidates
    catalogue_angles: Sequence[Section]
    plate_stretches: list[list[Stretch]] | None
    stiffener: Section | None
    cover_angles: dict[int, Section]  # by the index of the splice
    splices: Sequence[GirderSplice]
    rules: RulesName  # that it is checked under
    notation: RulesName  # the position's own
    annex: Annex
    stiffeners: Mapping[Kind, Stiffener] = field(default_factory=dict)  # those that are no longer open
    avoids_tipping: bool = False  # a design under the old rules, which only warn of it

    @classmethod
    def read(cls, context: Context, spec: Input) -> "Brief":
        section, problems = spec.section, Problems()
        family = context.catalogue.family("L")
        angles, stiffener, covers = usual_angles(family), None, {}
        with problems.gather():
            beam = Beam(context, spec)
            system = beam.analysis.system
            with problems.gather():
                stretches = given_stretches(context, section, system.length)
            if section.compare_rules:
                with problems.gather():
                    require_actions(context, beam.loads)
            require_places(spec.splices, system)
        _require_strengths(context, section, problems)
        with problems.gather(context.at("section", "material")):
            material = find_material(section.material)
            allowable_stresses(material)
        with problems.gather():
            if section.angles is not None:
                angles = [find_angle(context, section.angles, "section", "angles")]
        with problems.gather():
            if section.stiffeners.angles is not None:
                key = ("section", "stiffeners", "angles")
                stiffener = find_angle(context, section.stiffeners.angles, *key, shapes="LT")
        for index, splice in enumerate(spec.splices):
            with problems.gather():
                if splice.angles.profile is not None:
                    covers[index] = find_angle(
                        context, splice.angles.profile, "splices", index, "angles", "profile"
                    )
        problems.raise_any()
        candidates = Candidates(section, angles, governing_span(system))
        given, rules = (stretches, stiffener, covers, spec.splices), context.rules
        return cls(
            section, beam, material, candidates, family, *given, rules, rules, Annex(context.parameters)
        )

    @property
    def length(self) -> float:
        return self.beam.analysis.system.length

    @property
    def designs_section(self) -> bool:
        return not self.spec.is_complete

    @property
    def exists(self) -> bool:
        """Nobody rivets a girder to today's rules, so one that is given under them stands already."""
        spec = self.spec
        return spec.existing or spec.compare_rules or (self.notation == "eurocode" and spec.is_complete)

    @property
    def stiffens_loads(self) -> bool:
        stated = self.spec.stiffeners.under_loads
        return not self.exists if stated is None else stated

    @property
    def is_held_all_along(self) -> bool:
        return self.spec.lateral_restraint is not None and not self.spec.lateral_restraint.si

    @property
    def restraint_spacing(self) -> float | None:
        return self.spec.lateral_restraint.si if self.spec.lateral_restraint else None

    def printed(self, symbol: str) -> str:
        return printed(self.notation, symbol)

    def self_weight(self, girder: Girder) -> float:
        if not self.spec.self_weight:
            return 0.0
        return FITTINGS * girder.parts.area(girder.count) * self.material.unit_weight.value


def _require_strengths(context: Context, spec: GirderSection, problems: Problems) -> None:
    is_needed = context.rules == "eurocode" or spec.compare_rules
    for key, (name, least, largest, usual) in _STRENGTHS.items():
        stated, at = getattr(spec, key), context.at("section", key)
        remedy = f'State it in [section] from tests or the literature, like {key} = "{usual} N/mm²".'
        if stated is None and is_needed and key != "tensile_strength":
            problems.add(f"under Eurocode a riveted girder needs {key}, its {name}", remedy, at)
        elif stated and not least <= stated.si / 1e6 <= largest:
            problems.add(f"the {name} of old iron lies between {least} and {largest} N/mm²", remedy, at)
    if spec.strength and spec.tensile_strength and spec.tensile_strength.si < spec.strength.si:
        at = context.at("section", "tensile_strength")
        problems.add("the tensile strength is below the yield strength", "Correct one of them.", at)
