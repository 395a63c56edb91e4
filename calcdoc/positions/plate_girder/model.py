"""The keys of a plate girder. Whatever is left out is designed."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calcdoc.chain.errors import InputError
from calcdoc.stages.design.model import Restraint, SpanRatio
from calcdoc.stages.design.splices.model import (
    MAX_SPLICES,
    FlatCover,
    RivetCount,
    SpliceInput,
    WebCovers,
)
from calcdoc.stages.fields import Count, Distance, Flag, Length, Model, Size, Stress
from calcdoc.stages.forces.beam import BeamInput

MAX_PLATES = 6

Part = Literal["web", "angles", "plates"]
Ends = Annotated[list[Distance], Field(min_length=2, max_length=200)]


class Web(Model):
    height: Size | None = None
    thickness: Size | None = None
    spacing: Size | None = None


class Plates(Model):
    """Those of one flange. `ends` holds from, to, from, to … for each plate, the innermost first."""

    width: Size | None = None
    thickness: Size | None = None
    count: Annotated[int, Field(strict=True, ge=0, le=MAX_PLATES)] | None = None
    ends: Annotated[list[Ends], Field(min_length=1, max_length=MAX_PLATES)] | None = None

    @property
    def number(self) -> int | None:
        return len(self.ends) if self.ends else self.count

    @model_validator(mode="after")
    def _agrees(self) -> Self:
        if self.ends and self.count not in (None, len(self.ends)):
            raise InputError(
                f"count is {self.count}, but ends describes {len(self.ends)}",
                'Give one list for each plate, like ends = [["1 m", "9 m"], ["2,5 m", "7,5 m"]].',
            )
        return self


class Stiffeners(Model):
    angles: str | None = None
    spacing: Length | None = None
    at_supports: Literal[2, 4] | None = None
    rivets: Annotated[RivetCount, Field(ge=2)] | None = None
    under_loads: Flag | None = None


class GirderSection(Model):
    material: str
    form: Literal["single", "box"] = "single"
    web: Web = Web()
    angles: str | None = None
    inner_angles: Flag = False
    single_angles: Flag = False
    plates: Plates = Plates()
    rivet: Size | None = None
    pitch: Size | None = None
    stiffeners: Stiffeners = Stiffeners()
    max_height: Size | None = None
    allowable: Stress | None = None
    allowable_shear: Stress | None = None
    allowable_bearing: Stress | None = None
    deflection_limit: SpanRatio | None = None
    lateral_restraint: Restraint | None = None
    self_weight: Flag = True
    existing: Flag = False
    compare_rules: Flag = False
    strength: Stress | None = None
    tensile_strength: Stress | None = None
    rivet_strength: Stress | None = None
    bearing_length: Size | None = None

    @property
    def is_complete(self) -> bool:
        plates = self.plates
        has_plates = (
            self.single_angles or plates.number == 0 or (plates.number and plates.width and plates.thickness)
        )
        return bool(self.web.height and self.web.thickness and self.angles and has_plates)

    @model_validator(mode="after")
    def _fits_its_form(self) -> Self:
        if self.form == "single" and (self.web.spacing or self.inner_angles):
            key = "inner_angles" if self.inner_angles else "web.spacing"
            raise InputError(f"{key} has no meaning with a single web", 'Remove it, or set form = "box".')
        if self.single_angles and (self.form == "box" or self.plates not in (Plates(), Plates(count=0))):
            raise InputError(
                "a girder with one angle on each flange has a single web and no plates",
                "Remove single_angles, or form and plates.",
            )
        if self.compare_rules and not self.is_complete:
            raise InputError("compare_rules assesses an existing girder", "Give its web, angles and plates.")
        if self.form == "box" and self.plates.number == 0:
            raise InputError(
                "a box girder needs a plate that joins its webs", "Set plates.count to 1 or more."
            )
        return self


class GirderWebCovers(WebCovers):
    method: Literal["direct", "indirect"] | None = None
    flat_rivets: RivetCount | None = None


class AngleCovers(Model):
    profile: str | None = None
    rivets: RivetCount | None = None


class PlateCover(FlatCover):
    """`layer` is the one plate that is cut, counted from the angles; without it all are, in steps."""

    layer: Count | None = None


class GirderSplice(SpliceInput):
    parts: Annotated[tuple[Part, ...], Field(min_length=1, max_length=3)] = ("web",)
    web: GirderWebCovers = GirderWebCovers()
    angles: AngleCovers = AngleCovers()
    plates: PlateCover = PlateCover()

    @model_validator(mode="after")
    def _describes_its_parts(self) -> Self:
        for part in ("web", "angles", "plates"):
            if part in self.model_fields_set and part not in self.parts:
                raise InputError(
                    f"the splice describes covers for {part}, which is not among its parts",
                    f'Add "{part}" to parts, or remove {part}.',
                )
        if "angles" in self.parts and (self.web.method == "indirect" or self.web.height):
            raise InputError(
                "where the angles are cut too, the web covers are direct and as high as the web",
                "Remove method and height from web.",
            )
        return self


class Input(BeamInput):
    section: GirderSection
    splices: Annotated[tuple[GirderSplice, ...], Field(max_length=MAX_SPLICES)] = ()
