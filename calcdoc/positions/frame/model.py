"""The keys of a frame."""

import math
import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, WithJsonSchema, model_validator

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.limits import MAX_LOADS
from calcdoc.chain.numbers import parse_number
from calcdoc.chain.quantity import Quantity
from calcdoc.stages.fields import Length, Model, PositionInput, Text, like
from calcdoc.stages.forces.frame.groups import GroupInput
from calcdoc.stages.forces.frame.placing import PlacedInput

_MOST_BARS = 120


def _short_name(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9]{1,12}", text):
        raise InputError(
            f"{quoted(text)} cannot name a node or a bar", 'Use up to 12 letters and digits, like "S1".'
        )
    return text


def _height_ratio(raw: object) -> float:
    text = str(raw).strip()
    if text.casefold() == "none":
        return math.inf
    match = re.fullmatch(r"[hHlL1] ?/(.+)", text)
    if not match or (ratio := parse_number(match[1])) < 1:
        raise InputError(f"{quoted(raw)} is not a limit of sway", 'Write it like "h/300", or "none".')
    return ratio


def _listed(raw: object) -> object:
    return raw if isinstance(raw, list) else [raw]


Name = Annotated[Text, AfterValidator(_short_name)]
Names = Annotated[list[Text], BeforeValidator(_listed, json_schema_input_type=str | list[str])]
Place = Annotated[list[Annotated[Quantity, like("3 m")]], Field(min_length=2, max_length=2)]
HeightRatio = Annotated[
    float, PlainValidator(_height_ratio), WithJsonSchema({"type": "string", "examples": ["h/300", "none"]})
]


class BarInput(Model):
    id: Name
    start: Text = Field(alias="from")
    end: Text = Field(alias="to")
    section: Text | None = None
    hinges: list[Literal["start", "end"]] = Field(default_factory=list)
    buckling_length: Length | None = None
    buckling_length_weak: Length | None = None


class FrameLoad(PlacedInput):
    """Places are measured along the bar, from its start."""

    bar: Annotated[Names, Field(min_length=1)] | None = None
    node: Annotated[Names, Field(min_length=1)] | None = None

    @model_validator(mode="after")
    def _has_its_place(self) -> Self:
        if (self.bar is None) == (self.node is None):
            raise InputError("the load needs either bar or node", 'Name one, like bar = "R" or node = "C".')
        if self.node and (self.kind in ("line", "area") or self.at or self.spacing or self.acts == "normal"):
            raise InputError(
                "a node takes a point load or a moment, without a place",
                "Put the load on a bar, or remove at.",
            )
        if self.bar and len(self.bar) > 1 and (self.total or self.triangle or (self.at and self.spacing)):
            raise InputError("this load depends on its bar's length", "Enter it once for each bar.")
        if len(set(names := self.bar or self.node or [])) < len(names):
            raise InputError("the load names a place twice", "Name each once.")
        return self


class Input(PositionInput):
    """`held` are nodes that are held out of the plane, beside the supports and the corners; or "all"."""

    nodes: Annotated[dict[Name, Place], Field(min_length=2, max_length=_MOST_BARS)]
    supports: Annotated[dict[str, Literal["pinned", "fixed", "roller", "sideways"]], Field(min_length=1)]
    bars: Annotated[list[BarInput], Field(min_length=1, max_length=_MOST_BARS)]
    loads: Annotated[list[FrameLoad], Field(max_length=MAX_LOADS)] = Field(default_factory=list)
    sections: dict[str, GroupInput] = Field(default_factory=dict)
    held: Names = Field(default_factory=list)
    sway_limit: HeightRatio | None = None
