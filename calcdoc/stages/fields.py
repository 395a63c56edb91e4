"""What the input models are made of: quantities of a given kind, and the keys that every position has."""

import re
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetPydanticSchema,
    WithJsonSchema,
)
from pydantic_core import core_schema

from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.numbers import is_same
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.chain.record import Detail
from calcdoc.chain.unit_systems import SystemName
from calcdoc.stages.formulas.inputs import derived_quantity, is_formula

RulesName = Literal["historic", "eurocode"]
Bound = Literal["any", "positive", "not negative"]


class Model(BaseModel):
    """A table of an input file."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class WrittenText(str):
    """A string of an input file that knows where it stands, and passes that on to its Quantity."""

    origin: Origin | None = None


def read_quantity(raw: object, example: str | None = None, bound: Bound = "any") -> Quantity:
    """`example` ("4,5 m") fixes the dimension and serves as the remedy; without it any unit will do."""
    remedy = f'Write it like "{example or "4,5 m"}".'
    if isinstance(raw, Quantity):
        amount = raw
    elif isinstance(raw, str) and is_formula(raw):
        amount = derived_quantity(raw, quantity(example).unit if example else None)
    elif isinstance(raw, str | int | float) and not isinstance(raw, bool):
        amount = quantity(raw, getattr(raw, "origin", None))
    else:
        raise InputError("expected a number with its unit, in quotes", remedy)
    if example is not None:
        require_like(amount, example)
    if (bound == "positive" and amount.si <= 0) or (bound == "not negative" and amount.si < 0):
        demand = "be greater than 0" if bound == "positive" else "not be negative"
        raise InputError(f"{quoted(amount)} must {demand}", remedy)
    return amount


def require_like(amount: Quantity, example: str) -> None:
    """Refuse an amount whose dimension is not that of the example."""
    wanted = quantity(example).unit
    if amount.dimension == wanted.dimension and amount.unit.is_angle == wanted.is_angle:
        return
    if not amount.unit.text:
        remedy = f'Write it with its unit, in quotes, like "{amount.number} {wanted.text}".'
        raise InputError(f"{quoted(amount)} has no unit", remedy, amount.origin)
    is_now = "an angle" if amount.unit.is_angle else amount.dimension.name
    should_be = "an angle" if wanted.is_angle else wanted.dimension.name
    raise InputError(
        f"{quoted(amount)} is {is_now}, not {should_be}", f'Write it like "{example}".', amount.origin
    )


def like(example: str | None, bound: Bound = "any") -> GetPydanticSchema:
    """Annotates a Quantity field: `Annotated[Quantity, like("4,5 m", "positive")]`."""
    may_be_bare = example is None or not quantity(example).unit.text
    schema: dict[str, Any] = {"type": ["string", "number"] if may_be_bare else "string"}
    if example:
        schema["examples"] = [example]
    validator = core_schema.no_info_plain_validator_function(lambda raw: read_quantity(raw, example, bound))
    return GetPydanticSchema(lambda *_: dict(validator), lambda *_: dict(schema))


def _identifier(text: str) -> str:
    if not re.fullmatch(r"[^\W_](?:[\w.\-]{0,22}[^\W_])?", text):
        raise InputError(
            f"{quoted(text)} cannot be an id",
            'Use up to 24 letters, digits, dots and hyphens, like "1", "2.1" or "D3".',
        )
    return text


def _reference(text: str) -> str:
    position, _, result = text.strip().rpartition(".")
    if not position or not result:
        raise InputError(
            f"{quoted(text)} is not a reference", 'Write the position, a dot and the result: "1.A".'
        )
    return text.strip()


def _count_by_formula(raw: object) -> object:
    if not (isinstance(raw, str) and is_formula(raw)):
        return raw
    amount = read_quantity(raw, "2")
    if not is_same(amount.si, round(amount.si)):
        raise InputError(
            f"the formula gives {amount}, not a whole number", "Round it with ceil() or floor()."
        )
    return round(amount.si)


def _whole_number_as_text(raw: object) -> object:
    return str(raw) if isinstance(raw, int) and not isinstance(raw, bool) else raw


AnyQuantity = Annotated[Quantity, like(None)]
Length = Annotated[Quantity, like("4,5 m", "positive")]
Distance = Annotated[Quantity, like("2 m", "not negative")]
Size = Annotated[Quantity, like("12 cm", "positive")]
Offset = Annotated[Quantity, like("2 cm")]
Area = Annotated[Quantity, like("100 cm²", "positive")]
Inertia = Annotated[Quantity, like("20000 cm⁴", "positive")]
Force = Annotated[Quantity, like("1,5 t")]
PositiveForce = Annotated[Quantity, like("1,5 t", "positive")]
Stress = Annotated[Quantity, like("60 kg/cm²", "positive")]
UnitWeight = Annotated[Quantity, like("600 kg/m³", "positive")]
Angle = Annotated[Quantity, like("60°")]
Factor = Annotated[Quantity, like("0,8", "positive")]
Count = Annotated[int, Field(strict=True, ge=1), BeforeValidator(_count_by_formula)]
Flag = Annotated[bool, Field(strict=True)]
Text = Annotated[str, BeforeValidator(_whole_number_as_text), WithJsonSchema({"type": ["string", "integer"]})]
Reference = Annotated[str, AfterValidator(_reference)]


class OpenPoint(Model):
    name: Annotated[str, Field(min_length=1, max_length=300)]
    reason: str = ""


class PositionInput(Model):
    id: Annotated[Text, AfterValidator(_identifier)]
    title: Annotated[str, Field(min_length=1, max_length=300)]
    type: str
    note: str = ""
    rules: RulesName | None = None
    units: SystemName | None = None
    stated: dict[str, AnyQuantity] = Field(default_factory=dict)
    detail: Detail | None = None
    unchecked: list[OpenPoint] = Field(default_factory=list)
    checked_in: dict[str, Text] = Field(default_factory=dict)
    not_passed_on: dict[str, Text] = Field(default_factory=dict)
