"""What a girder has to do, and what the user has said about it, with all names resolved."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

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
from calcdoc.positions.plate_girder.parts import Girder
from calcdoc.rules.historic.rivets import allowable_stresses
from calcdoc.stages.context import Context
from calcdoc.stages.design.splices.joint import require_places
from calcdoc.stages.forces.beam import Beam

FITTINGS = 1.10  # stiffeners, covers and rivet heads on top of the section's own weight
_SPAN_RATIO = 800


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
            require_places(spec.splices, system)
        with problems.gather(context.at("section", "material")):
            material = find_material(section.material)
            allowable_stresses(material)
        with problems.gather():
            if section.angles is not None:
                angles = [find_angle(context, section.angles, "section", "angles")]
        with problems.gather():
            if section.stiffeners.angles is not None:
                stiffener = find_angle(context, section.stiffeners.angles, "section", "stiffeners", "angles")
        for index, splice in enumerate(spec.splices):
            with problems.gather():
                if splice.angles.profile is not None:
                    key = ("splices", index, "angles", "profile")
                    covers[index] = find_angle(context, splice.angles.profile, *key)
        problems.raise_any()
        candidates = Candidates(section, angles, governing_span(system))
        return cls(section, beam, material, candidates, family, stretches, stiffener, covers, spec.splices)

    @property
    def length(self) -> float:
        return self.beam.analysis.system.length

    @property
    def bending(self) -> float:
        return self.spec.allowable.si if self.spec.allowable else self.material.historic().bending.value

    @property
    def shear_and_bearing(self) -> tuple[float, float]:
        shear, bearing = allowable_stresses(self.material)
        t, s = self.spec.allowable_shear, self.spec.allowable_bearing
        return t.si if t else shear, s.si if s else bearing

    @property
    def span_ratio(self) -> float | None:
        """The n of l/n, or None if there is no limit."""
        ratio = self.spec.deflection_limit or _SPAN_RATIO
        return ratio if math.isfinite(ratio) else None

    @property
    def designs_section(self) -> bool:
        spec, plates = self.spec, self.spec.plates
        has_plates = plates.number == 0 or (plates.number and plates.width and plates.thickness)
        return not (spec.web.height and spec.web.thickness and spec.angles and has_plates)

    def self_weight(self, girder: Girder) -> float:
        if not self.spec.self_weight:
            return 0.0
        return FITTINGS * girder.parts.area(girder.count) * self.material.unit_weight.value
