"""The keys of `type = "vierendeel"`."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_LOADS, MAX_PANELS
from calcdoc.chain.quantity import Quantity
from calcdoc.stages.design.model import MAX_COUNT, Names, Restraint, SpanRatio
from calcdoc.stages.fields import (
    Area,
    Count,
    Distance,
    Factor,
    Flag,
    Inertia,
    Length,
    Model,
    Offset,
    PositionInput,
    Size,
    Stress,
    UnitWeight,
    like,
)
from calcdoc.stages.loads.model import LoadInput
from calcdoc.stages.trusses.fields import as_list


class HaunchInput(Model):
    length: Size
    depth: Size
    shape: Literal["straight", "round"] = "straight"


class MemberInput(Model):
    profile: str | None = None
    choose: Names | None = None
    max_height: Size | None = None
    I: Inertia | None = None
    I_z: Inertia | None = None
    A: Area | None = None
    depth: Size | None = None
    shear_area: Area | None = None
    count: Annotated[Count, Field(le=MAX_COUNT)] = 1
    stiffness_factor: Factor | None = None
    haunch: HaunchInput | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        given = self.model_fields_set
        values = given & {"I", "A", "depth"}
        if len(given & {"profile", "choose"}) + bool(values) != 1:
            raise InputError(
                "the member needs exactly one of: profile, choose, or I with A and depth",
                'Write { profile = "I 30" }, { choose = "B" } '
                'or { I = "20000 cm4", A = "100 cm2", depth = "30 cm" }.',
            )
        if values and (missing := sorted({"I", "A", "depth"} - values)):
            raise InputError(f"the member has no {' and no '.join(missing)}", "Give I, A and depth together.")
        if self.I_z and not values:
            raise InputError("I_z has no meaning without I", "Remove it: a profile brings its own.")
        if self.max_height and not self.choose:
            raise InputError("max_height has no meaning without choose", "Remove it, or use choose.")
        if self.shear_area and self.A and self.shear_area.si > self.A.si:
            raise InputError(
                "shear_area is larger than A", "Give the area of the web.", self.shear_area.origin
            )
        if self.stiffness_factor and self.stiffness_factor.si > 1:
            remedy = "It lowers the stiffness of a cracked member: write it like 0.6."
            raise InputError("stiffness_factor cannot exceed 1", remedy, self.stiffness_factor.origin)
        return self


OneOrEach = Annotated[
    list[MemberInput],
    Field(min_length=1, max_length=MAX_PANELS + 1),
    BeforeValidator(as_list, json_schema_input_type=MemberInput | list[MemberInput]),
]


class MembersInput(Model):
    top: OneOrEach
    bottom: OneOrEach
    posts: OneOrEach
    end_posts: OneOrEach | None = None


class ChordLoadInput(LoadInput):
    chord: Literal["top", "bottom"] = "bottom"


class BrakingInput(Model):
    factor: Factor
    height: Distance | None = None


class HorizontalInput(Model):
    value: Annotated[Quantity, like("200 kg/m", "positive")]
    height: Distance | None = None
    chord: Literal["top", "bottom"] = "bottom"


class Input(PositionInput):
    panels: Annotated[list[Length], Field(min_length=1, max_length=MAX_PANELS)]
    heights: Annotated[
        list[Length],
        Field(min_length=1, max_length=MAX_PANELS + 1),
        BeforeValidator(as_list, json_schema_input_type=Length | list[Length]),
    ]
    rise: Length | None = None
    inclined: Literal["top", "bottom", "both"] = "top"
    bottom_levels: Annotated[list[Offset], Field(max_length=MAX_PANELS + 1)] | None = None
    material: str
    E: Stress | None = None
    unit_weight: UnitWeight | None = None
    allowable: Stress | None = None
    allowable_shear: Stress | None = None
    buckling_safety: Factor | None = None
    strength: Stress | None = None
    lateral_restraint: Restraint | None = None
    bottom_restraint: Restraint | None = None
    deflection_limit: SpanRatio | None = None
    members: MembersInput
    loads: Annotated[list[ChordLoadInput], Field(max_length=MAX_LOADS)] = Field(default_factory=list)
    self_weight: Flag = True
    cross_girders: Flag = False
    braking: BrakingInput | None = None
    horizontal: HorizontalInput | None = None
    temperature: Annotated[Quantity, like("16 K", "positive")] | None = None
    thermal_expansion: Annotated[Quantity, like("0,000012 1/K", "positive")] | None = None
    stages: Annotated[Count, Field(le=3)] = 3
    zuschlag: Literal["exact", "approximate"] = "exact"
    clear_width: Flag = False
