"""The `[section]` table of a beam or a column."""

import math
import re
from dataclasses import fields, replace
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, WithJsonSchema, model_validator

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.numbers import NOISE, parse_number
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.rules.member import Floor, Notch, Options
from calcdoc.stages.fields import (
    Count,
    Distance,
    Factor,
    Flag,
    Length,
    Model,
    Size,
    Stress,
    like,
    read_quantity,
)

MAX_COUNT = 20
MAX_NAMES = 200
_LEAST_RATIO = 0.1
_FIRE_CLASSES = (15, 30, 45, 60, 90, 120)
_THINNEST_BOLT, _THICKEST_BOLT, _WIDEST_SPACING = 0.006, 0.030, 1.0  # m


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


def _fire(raw: object) -> int:
    match = re.fullmatch(r"[RrFf] ?([0-9]{2,3})", str(raw).strip())
    if not match or int(match[1]) not in _FIRE_CLASSES:
        raise InputError(
            f"{quoted(raw)} is not a class of fire resistance", "Write one of R15, R30, R45, R60, R90, R120."
        )
    return int(match[1])


def _tilt(angle: Quantity) -> Quantity:
    if not 0 <= angle.si < math.pi / 2 * (1 - NOISE):
        raise InputError("tilt lies from 0° to below 90°", 'Write it like "25°".', angle.origin)
    return angle


def _stiffeners(raw: object) -> object:
    return ("both" if raw else "none") if isinstance(raw, bool) else raw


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
Fire = Annotated[int, PlainValidator(_fire), _text_like("R30", "R60")]
Tilt = Annotated[Quantity, like("25°"), AfterValidator(_tilt)]
Stiffeners = Annotated[Literal["none", "supports", "loads", "both"], BeforeValidator(_stiffeners)]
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
    fire: Fire | None = None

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


class Strengthening(Model):
    """Side members on an existing joist. Without `from` and `to` they rest on its supports."""

    material: str
    profile: str | None = None
    choose: Names | None = None
    count: Annotated[Count, Field(le=2)] = 1
    max_height: Size | None = None
    width: Size | None = None
    start: Distance | None = Field(None, alias="from")
    end: Length | None = Field(None, alias="to")
    jacked: Flag = False
    present: Annotated[Quantity, like("0,6 kN/m", "positive")] | None = None
    bolt: Annotated[Quantity, like("12 mm", "positive")] | None = None
    spacing: Size = quantity("50 cm")
    group: Annotated[Count, Field(le=6)] = 2

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.profile is None) == (self.choose is None):
            raise InputError(
                "the side members need either profile or choose",
                'Write profile = "UPN 140" or choose = "UPN".',
            )
        if self.profile and (self.max_height or self.width):
            raise InputError(
                "max_height and width have no meaning with profile", "Remove them, or use choose."
            )
        if self.jacked and self.present:
            raise InputError("a joist that is jacked up carries no load during fitting", "Remove present.")
        if self.bolt and not _THINNEST_BOLT * (1 - NOISE) <= self.bolt.si <= _THICKEST_BOLT * (1 + NOISE):
            raise InputError("bolts are from 6 to 30 mm thick", 'Write it like "12 mm".', self.bolt.origin)
        if not 5 * (self.bolt.si if self.bolt else 0.016) <= self.spacing.si <= _WIDEST_SPACING:
            raise InputError(
                "the bolts' spacing lies between 5 diameters and 1 m",
                'Write it like "50 cm".',
                self.spacing.origin,
            )
        return self


class FloorInput(Model):
    """Asks for the stiffness criterion."""

    floor: Literal["within", "between"] = "between"
    spacing: Size
    width: Length | None = None
    screed: Size | None = None
    screed_modulus: Stress | None = None
    transverse: Annotated[Quantity, like("260 kNm", "positive")] | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.screed or self.transverse) and not self.width:
            raise InputError("a floor that spreads the load needs its width", 'Add width = "4 m".')
        if self.screed_modulus and not self.screed:
            raise InputError("screed_modulus has no meaning without screed", 'Add screed = "5 cm".')
        return self


class NotchInput(Model):
    depth: Size
    length: Size
    slope: Annotated[Quantity, like("4", "not negative")] | None = None
    side: Literal["bottom", "top"] = "bottom"
    at: Annotated[list[str], Field(min_length=1, max_length=2)] | None = None


class BeamSectionInput(SectionInput):
    allowable_shear: Stress | None = None
    deflection_limit: SpanRatio | None = None
    lateral_restraint: Restraint | None = None
    load_height: Literal["top", "centre", "bottom"] = "top"
    bearing_length: Size | None = None
    load_length: Size | None = None
    stiffeners: Stiffeners | None = None
    stiffener_spacing: Size | None = None
    frequency_limit: Frequency | None = None
    clamp_length: Size | None = None
    fire_sides: Literal[3, 4] = 4
    tilt: Tilt | None = None
    notch: NotchInput | None = None
    vibration: FloorInput | None = None
    strengthening: Strengthening | None = None

    @model_validator(mode="after")
    def _has_a_fire(self) -> Self:
        if self.fire_sides == 3 and self.fire is None:
            raise InputError("fire_sides has no meaning without fire", 'Add fire = "R30".')
        return self

    def options(self) -> Options:
        floor = notch = None
        if self.vibration:
            keys = dict(self.vibration)
            floor = Floor(kind=keys.pop("floor"), **keys)
        if self.notch:
            keys = dict(self.notch)
            keys["slope"] = self.notch.slope.si if self.notch.slope else 0.0
            notch = Notch(**keys)
        return replace(super().options(), floor=floor, notch=notch)
