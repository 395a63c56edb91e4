"""The keys of an entry in `loads`, and of a layer of a Lastaufstellung."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calcdoc.chain.actions import ActionKind
from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_LOADS
from calcdoc.chain.quantity import Quantity
from calcdoc.stages.fields import (
    Angle,
    AnyQuantity,
    Area,
    Count,
    Distance,
    Flag,
    Force,
    Length,
    Model,
    Reference,
    Size,
    UnitWeight,
    like,
    require_like,
)

LoadKind = Literal["line", "area", "point", "moment"]

EXAMPLES = {"line": "400 kg/m", "area": "150 kg/m²", "point": "1,5 t", "moment": "2 tm"}

_FOR_ALL = {"kind", "label", "action", "category", "value", "ref", "factor"}
_KEYS = {
    "line": {"value_end", "total", "layers", "spacing", "start", "end"},
    "area": {"value_end", "layers", "name", "height", "sacks", "width", "start", "end"},
    "point": {"at", "angle", "spacing", "count"},
    "moment": {"at"},
}
_MAGNITUDES = ("value", "total", "ref", "layers", "name")
_NEEDS = {"value_end": "value", "factor": "ref", "count": "spacing", "height": "name", "sacks": "name"}
_WRITTEN_AS = {"start": "from", "end": "to"}


class Layer(Model):
    """Weighs `value` or the tabulated `name` per area, or `material` or `unit_weight` per volume."""

    label: str = ""
    value: Annotated[Quantity, like("30 kg/m²", "positive")] | None = None
    name: str | None = None
    material: str | None = None
    unit_weight: UnitWeight | None = None
    thickness: Size | None = None
    width: Size | None = None
    height: Size | None = None
    area: Area | None = None
    spacing: Length | None = None

    @property
    def has_own_width(self) -> bool:
        return bool(self.width or self.height or self.area)

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        given = self.model_fields_set
        if len(given & {"value", "name", "material", "unit_weight"}) != 1:
            raise InputError(
                "the layer needs exactly one weight", "Give one of: material, unit_weight, value, name."
            )
        per_volume = bool(given & {"material", "unit_weight"})
        if per_volume != (len(given & {"thickness", "area"}) == 1) or {"thickness", "area"} <= given:
            raise InputError(
                "the layer's size does not fit its weight",
                "A material or unit_weight takes either thickness or area; a value or name takes neither.",
            )
        if len(given & {"width", "height", "area"}) > 1:
            raise InputError("the layer's size is given twice", "Keep one of: width, height, area.")
        if self.spacing and not self.has_own_width:
            raise InputError("spacing needs the size of one piece", "Add width or area.")
        return self


class Buildup(Model):
    """Layers that the project states once."""

    layers: Annotated[list[Layer], Field(min_length=1, max_length=MAX_LOADS)]


class LoadInput(Model):
    kind: LoadKind
    label: str = ""
    action: ActionKind | None = None
    category: Annotated[str, Field(pattern=r"^[A-Z][0-9]?(\.[0-9])?$")] | None = None
    value: AnyQuantity | None = None
    value_end: AnyQuantity | None = None
    total: Force | None = None
    ref: Reference | None = None
    factor: Annotated[Quantity, like("2")] | None = None
    layers: Annotated[list[Layer], Field(min_length=1, max_length=MAX_LOADS)] | None = None
    name: str | None = None
    height: Length | None = None
    sacks: Flag = False
    width: Length | None = None
    start: Distance | None = Field(None, alias="from")
    end: Distance | None = Field(None, alias="to")
    at: Distance | None = None
    angle: Angle | None = None
    spacing: Length | None = None
    count: Annotated[Count, Field(le=MAX_LOADS)] | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        given = self.model_fields_set & set(LoadInput.model_fields)
        allowed = _FOR_ALL | _KEYS[self.kind]
        if stray := sorted(_WRITTEN_AS.get(key, key) for key in given - allowed):
            known = ", ".join(sorted(_WRITTEN_AS.get(key, key) for key in allowed))
            raise InputError(f"a {self.kind} load has no {', '.join(stray)}", f"Its keys are: {known}.")
        magnitudes = [key for key in _MAGNITUDES if key in given]
        is_tabulated = self.kind == "area" and self.category and not magnitudes
        if len(magnitudes) != 1 and not is_tabulated:
            cause = (
                f"the load has both {' and '.join(magnitudes[:2])}" if magnitudes else "the load has no value"
            )
            raise InputError(cause, f"Give one of: {', '.join(k for k in _MAGNITUDES if k in allowed)}.")
        for key, needed in _NEEDS.items():
            if key in given and needed not in given:
                raise InputError(f"{key} has no meaning without {needed}", f"Add {needed}, or remove {key}.")
        if self.factor and (self.factor.si == 0 or (self.factor.si < 0 and self.kind != "moment")):
            raise InputError(
                f"the factor {self.factor} must be greater than 0", "Only a moment may be turned round by it."
            )
        if self.kind == "line" and self.spacing and not self.ref:
            raise InputError("spacing smears the force of a ref", "Add ref, or remove spacing.")
        if self.kind == "area" and not self.width:
            raise InputError("the area load has no width", 'Add the load width, like width = "0,70 m".')
        if self.category and self.action not in (None, "imposed"):
            raise InputError(
                "only an imposed load has a category", 'Set action = "imposed", or remove category.'
            )
        for amount in filter(None, (self.value, self.value_end)):
            require_like(amount, EXAMPLES[self.kind])
        return self


Loads = Annotated[list[LoadInput], Field(max_length=MAX_LOADS)]
