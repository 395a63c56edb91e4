"""The `[section]` table of a beam or a column."""

import math
import re
from dataclasses import fields
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, PlainValidator, WithJsonSchema, model_validator

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.numbers import NOISE, parse_number
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.rules.member import Options
from calcdoc.stages.fields import Count, Factor, Flag, Model, Size, Stress, read_quantity

MAX_COUNT = 20
MAX_NAMES = 200
_LEAST_RATIO = 0.1


def _names(raw: object) -> tuple[str, ...]:
    names = raw if isinstance(raw, list) else [raw]
    if not (0 < len(names) <= MAX_NAMES and all(isinstance(name, str) for name in names)):
        raise InputError(
            f"expected a family, or a list of 1 to {MAX_NAMES} names",
            'Write it like "Kantholz" or ["I 20", "I 22"].',
        )
    return tuple(map(str, names))


def _span_ratio(raw: object) -> float:
    text = str(raw).strip()
    if text.casefold() == "none":
        return math.inf
    match = re.fullmatch(r"[lL1] ?/(.+)", text)
    if not match or (ratio := parse_number(match[1])) < 1:
        raise InputError(f"{quoted(raw)} is not a limit of deflection", 'Write it like "l/500", or "none".')
    return ratio


def _restraint(raw: object) -> Quantity:
    if str(raw).strip().casefold() == "continuous":
        return quantity("0 m")
    if not any(map(str.isdigit, str(raw))):
        raise InputError(f"unknown restraint {quoted(raw)}", 'Write "continuous", or a spacing like "2,5 m".')
    return read_quantity(raw, "2,5 m", "positive")


def _up_to_one(ratio: Quantity) -> Quantity:
    if ratio.si > 1:
        raise InputError("min_ratio is the least b/h and cannot exceed 1", "Write it like 0.6.")
    return ratio


def _proportion(raw: object) -> float:
    sides = [parse_number(side) for side in re.split("[:/]", str(raw), maxsplit=1)]
    if min(sides) <= 0 or not _LEAST_RATIO <= (ratio := sides[0] / (sides[1] if sides[1:] else 1)) <= 1:
        raise InputError(
            f"{quoted(raw)} is not a ratio b : h from 1:10 to 1:1", 'Write it like "2:3" or "5:7".'
        )
    return ratio


def _frequency(raw: object) -> float:
    text = str(raw).strip()
    if text.casefold() == "none":
        return 0.0
    match = re.fullmatch(r"([0-9.,]+)\s?Hz", text)
    if not match or not 1 <= (hertz := parse_number(match[1])) <= 50:
        raise InputError(
            f"{quoted(raw)} is not a frequency from 1 to 50 Hz", 'Write it like "6 Hz", or "none".'
        )
    return hertz


def _text_like(*examples: str) -> WithJsonSchema:
    return WithJsonSchema({"type": "string", "examples": list(examples)})


Names = Annotated[
    tuple[str, ...],
    PlainValidator(_names),
    WithJsonSchema({"type": ["string", "array"], "items": {"type": "string"}}),
]
SpanRatio = Annotated[float, PlainValidator(_span_ratio), _text_like("l/500", "none")]
Proportion = Annotated[float, PlainValidator(_proportion), _text_like("2:3", "5:7")]
Frequency = Annotated[float, PlainValidator(_frequency), _text_like("6 Hz", "none")]
Restraint = Annotated[Quantity, PlainValidator(_restraint), _text_like("continuous", "2,5 m")]


class SectionInput(Model):
    """A key that Options has too is handed to the rule set."""

    material: str
    profile: str | None = None
    choose: Names | None = None
    count: Annotated[Count, Field(le=MAX_COUNT)] = 1
    load_share: Factor | None = None
    self_weight: Flag = True
    existing: Flag = False
    compare_rules: Flag = False
    max_height: Size | None = None
    width: Size | None = None
    min_ratio: Annotated[Factor, AfterValidator(_up_to_one)] | None = None
    ratio: Proportion | None = None
    allowable: Stress | None = None
    service_class: Literal[1, 2, 3] = 1
    strength: Stress | None = None
    strength_class: str | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.profile is None) == (self.choose is None):
            raise InputError(
                "the section needs either profile or choose",
                'Write profile = "18/30" to check one section, or choose = "Kantholz" to find the lightest.',
            )
        if self.compare_rules and self.profile is None:
            raise InputError("compare_rules assesses an existing member", "Name its section with profile.")
        if self.load_share and not (self.count > 1 and 1 / self.count - NOISE <= self.load_share.si <= 1):
            raise InputError(
                "load_share is the part of the load on the most loaded of several members side by side",
                "Give count too, and a share from 1/count to 1, like 0.6.",
            )
        limits = sorted(self.model_fields_set & {"max_height", "width", "min_ratio", "ratio"})
        if limits and self.profile is not None:
            raise InputError(f"{limits[0]} has no meaning with profile", "Remove it, or use choose.")
        if self.ratio and self.min_ratio:
            raise InputError("ratio fixes b : h, so min_ratio has no meaning", "Remove one of them.")
        return self

    def options(self) -> Options:
        given: dict[str, Any] = {
            f.name: getattr(self, f.name) for f in fields(Options) if hasattr(self, f.name)
        }
        written = {key: value for key, value in given.items() if isinstance(value, Quantity)}
        given.update((key, value.si) for key, value in written.items())
        return Options(**given, written=written)


class BeamSectionInput(SectionInput):
    allowable_shear: Stress | None = None
    deflection_limit: SpanRatio | None = None
    lateral_restraint: Restraint | None = None
    load_height: Literal["top", "centre", "bottom"] = "top"
    bearing_length: Size | None = None
    frequency_limit: Frequency | None = None
