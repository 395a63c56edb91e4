"""The keys of a bearing."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from calcdoc.chain.errors import InputError
from calcdoc.chain.quantity import Quantity
from calcdoc.stages.fields import (
    Count,
    Flag,
    Length,
    Model,
    PositionInput,
    PositiveForce,
    Reference,
    Size,
    Stress,
    like,
)

MAX_ROLLERS = 8

Kind = Literal["plate", "rocker", "roller", "pin", "rolling"]

_OF_ROLLERS = {"rollers", "roller_diameter"}
_OF_TOP = {"top_length", "top_thickness"}
_OF_CURVE = {"radius", "allowable_contact"}
_OF_MOVEMENT = {"friction", "expansion_length", "temperature"}
_OF_KIND = {
    "plate": {"plate", "seat_length", "slope", *_OF_CURVE},
    "rocker": _OF_CURVE,
    "roller": {"allowable_contact"},
    "pin": {"pin_diameter"},
    "rolling": {"concave_radius", *_OF_CURVE},
}
_OF_FIXING = {"horizontal", "dowel_diameter"}
_OF_BASE = {"length", "width", "thickness", "material", "edge_distance", "movable", "sole_thickness"}


class Horizontal(Model):
    value: PositiveForce | None = None
    ref: Reference | None = None

    @model_validator(mode="after")
    def _has_one(self) -> Self:
        if (self.value is None) == (self.ref is None):
            raise InputError(
                "horizontal needs either a force or a ref", 'Write it like "2 t" or { ref = "7.R" }.'
            )
        return self


def _as_table(raw: object) -> object:
    return raw if isinstance(raw, dict) else {"value": raw}


class Input(PositionInput):
    kind: Kind = "plate"
    force: PositiveForce | None = None
    ref: Reference | None = None
    girder_width: Size
    allowable: Annotated[Quantity, like("12 kg/cm²", "positive")] | None = None
    support: str | None = None
    material: str = "Gußeisen"
    existing: Flag = False
    allowable_bending: Stress | None = None
    allowable_contact: Annotated[Quantity, like("4000 kg/cm²", "positive")] | None = None

    length: Size | None = None
    width: Size | None = None
    thickness: Size | None = None
    slope: Annotated[Quantity, like("10 %", "not negative")] | None = None
    edge_distance: Annotated[Quantity, like("3 cm", "not negative")] | None = None
    wall_thickness: Size | None = None
    plate: Flag = True
    seat_length: Size | None = None

    radius: Size | None = None
    concave_radius: Size | None = None
    pin_diameter: Size | None = None
    top_length: Size | None = None
    top_thickness: Size | None = None
    rollers: Annotated[Count, Field(le=MAX_ROLLERS)] | None = None
    roller_diameter: Size | None = None
    roller_plate_thickness: Size | None = None

    sole_thickness: Size | None = None
    dowel_diameter: Size | None = None
    rib_height: Size | None = None
    rib_thickness: Size | None = None
    bolts: Annotated[Count, Field(ge=2, le=8)] | None = None
    bolt_diameter: Size | None = None

    movable: Flag | None = None
    friction: Annotated[Quantity, like("0,2", "positive")] | None = None
    expansion_length: Length | None = None
    temperature: Annotated[Quantity, like("50 K", "positive")] | None = None
    horizontal: (
        Annotated[Horizontal, BeforeValidator(_as_table, json_schema_input_type=str | Horizontal)] | None
    ) = None

    @property
    def moves(self) -> bool:
        return self.kind == "roller" or bool(self.movable)

    @property
    def roller_count(self) -> int:
        """Plates and rockers slide; the other kinds move on rollers."""
        if not self.moves or self.kind in ("plate", "rocker"):
            return 0
        return self.rollers or (1 if self.kind == "roller" else 3)

    @property
    def has_top_plate(self) -> bool:
        return self.kind in ("pin", "rolling") or self.roller_count == 1

    def idle_keys(self) -> list[str]:
        """The keys that were given, but belong to a part that this bearing does not have."""
        used = _OF_BASE | _OF_KIND[self.kind] | (_OF_MOVEMENT if self.moves else _OF_FIXING)
        used |= {"bolts", "bolt_diameter"} if self.bolts else {"rib_height", "rib_thickness"}
        if self.kind != "plate":
            used |= {"allowable_bending"}
        if self.roller_count:
            used |= _OF_ROLLERS | {"allowable_contact"}
        if self.roller_count > 1:
            used |= {"roller_plate_thickness"} | ({"radius"} if self.kind == "roller" else set())
        if self.has_top_plate:
            used |= _OF_TOP
        if self.slope and not self.slope.si:
            used -= _OF_CURVE
        if not self.plate and self.kind == "plate":
            used = {"plate", "seat_length", "horizontal"}
        used |= {"kind", "force", "ref", "girder_width", "allowable", "support", "wall_thickness", "existing"}
        return sorted(self.model_fields_set - used - set(PositionInput.model_fields))
