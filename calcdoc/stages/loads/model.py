"""The keys of an entry in `loads`, and of a layer of a Lastaufstellung."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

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
    Text,
    UnitWeight,
    like,
    require_like,
)

LoadKind = Literal["line", "area", "point", "moment"]

EXAMPLES = {"line": "400 kg/m", "area": "150 kg/m²", "point": "1,5 t", "moment": "2 tm"}

_FOR_ALL = {"kind", "label", "action", "category", "case", "direction", "value", "ref", "factor", "envelope"}
_FOR_SPREAD = {"value_end", "ref_end", "layers", "buildup", "start", "end"}
_KEYS = {
    "line": _FOR_SPREAD | {"total", "spacing"},
    "area": _FOR_SPREAD | {"name", "height", "sacks", "width", "partitions", "triangle"},
    "point": {"at", "angle", "spacing", "count", "width"},
    "moment": {"at"},
}
_MAGNITUDES = ("value", "total", "ref", "layers", "buildup", "name")
_NEEDS = {
    "value_end": "value",
    "ref_end": "ref",
    "factor": "ref",
    "envelope": "ref",
    "count": "spacing",
    "height": "name",
    "sacks": "name",
    "partitions": "category",
}
_NOT_WITH = {
    "envelope": ("ref_end",),
    "triangle": ("width", "ref", "value_end", "category", "height"),
    "partitions": ("ref", "layers", "buildup", "value_end"),
}
_ANYWHERE = ("anywhere", "überall", "beliebig", "wandernd")
_MOST_WHEELS = 12
_WRITTEN_AS = {"start": "from", "end": "to"}


class Anywhere(Quantity):
    """The place of a load that takes the worst one for each result."""

    __slots__ = ()


def _anywhere(raw: object) -> object:
    is_it = isinstance(raw, str) and raw.strip().casefold() in _ANYWHERE
    return Anywhere.from_si(0.0, "m") if is_it else raw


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
    case: Annotated[Text, Field(min_length=1, max_length=24)] | None = None
    direction: Literal["z", "y"] = "z"
    value: AnyQuantity | None = None
    value_end: AnyQuantity | None = None
    total: Force | None = None
    ref: Reference | None = None
    ref_end: Reference | None = None
    factor: Annotated[Quantity, like("2")] | None = None
    envelope: Flag = False
    layers: Annotated[list[Layer], Field(min_length=1, max_length=MAX_LOADS)] | None = None
    buildup: str | None = None
    name: str | None = None
    height: Length | None = None
    sacks: Flag = False
    width: Length | None = None
    start: Distance | None = Field(None, alias="from")
    end: Distance | None = Field(None, alias="to")
    partitions: Annotated[Quantity, like("3 kN/m", "positive")] | None = None
    triangle: Flag = False
    at: Annotated[Distance, BeforeValidator(_anywhere)] | None = None
    angle: Angle | None = None
    spacing: Length | None = None
    count: Annotated[Count, Field(le=MAX_LOADS)] | None = None

    @property
    def travels(self) -> bool:
        return isinstance(self.at, Anywhere)

    @property
    def is_axial(self) -> bool:
        """On a column: a point load that names no direction."""
        return self.kind == "point" and "direction" not in self.model_fields_set

    @property
    def has_layers(self) -> bool:
        return bool(self.layers or self.buildup)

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
        for key, others in _NOT_WITH.items():
            if getattr(self, key) and (clash := next((other for other in others if other in given), None)):
                raise InputError(f"{key} does not go with {clash}", "Remove one, or make two loads of it.")
        if self.kind == "point" and self.width and not self.ref:
            raise InputError("width gathers the line load of a ref", "Add ref, or remove width.")
        if self.direction == "y" and self.angle:
            raise InputError("a load that acts sideways has no angle", "Remove one of direction and angle.")
        if self.case and not any(map(str.isalnum, self.case)):
            raise InputError("the case has no name", 'Name it with a word, like case = "Sog".')
        if self.kind == "area" and not (self.width or self.triangle):
            raise InputError("the area load has no width", 'Add the load width, like width = "0,70 m".')
        if self.category and self.action not in (None, "imposed"):
            raise InputError(
                "only an imposed load has a category", 'Set action = "imposed", or remove category.'
            )
        for amount in filter(None, (self.value, self.value_end)):
            require_like(amount, EXAMPLES[self.kind])
        return self

    @model_validator(mode="after")
    def _can_travel(self) -> Self:
        if not self.travels:
            return self
        if self.kind != "point" or self.angle:
            raise InputError(
                "only a vertical point load can stand anywhere", 'Give a place, like at = "2 m".'
            )
        if self.spacing and not (self.count and self.count <= _MOST_WHEELS):
            raise InputError("the train needs its number of wheels", f"Give count, from 1 to {_MOST_WHEELS}.")
        return self


Loads = Annotated[list[LoadInput], Field(max_length=MAX_LOADS)]
