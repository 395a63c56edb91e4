"""The keys of an entry in `steps`, and of a table."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, WithJsonSchema, model_validator

from calcdoc.chain.errors import InputError
from calcdoc.chain.formulas.table import Table
from calcdoc.stages.fields import AnyQuantity, Flag, Model, Text
from calcdoc.stages.formulas.inputs import is_formula

_CELL = {"type": ["string", "number"]}
_Key = Annotated[str | Annotated[float, Field(strict=True)], WithJsonSchema(_CELL)]
_Value = Annotated[Any, WithJsonSchema({"anyOf": [_CELL, {"type": "array", "items": _CELL}]})]


class TableInput(Model):
    rows: list[_Key]
    columns: list[_Key] | None = None
    values: list[_Value]
    unit: str = ""
    label: str = ""
    source: str = ""
    interpolate: Flag = True

    def table(self, name: str) -> Table:
        return Table(
            self.label or name,
            self.rows,
            self.values,
            self.columns,
            unit=self.unit,
            source=self.source,
            interpolate=self.interpolate,
        )


class Entry(Model):
    # The key that makes an entry what it is, and the keys that may go with it.
    COMPANIONS: ClassVar[dict[str, set[str]]] = {
        "value": {"symbol", "label", "source", "unit"},
        "formula": {"symbol", "label", "source", "unit", "empirical"},
        "check": {"label", "source", "unit", "signed", "serviceability"},
        "require": {"label", "source"},
        "heading": set(),
        "text": set(),
    }

    symbol: str | None = None
    value: AnyQuantity | None = None
    formula: Text | None = None
    check: str | None = None
    require: str | None = None
    heading: str | None = None
    text: str | None = None
    label: str = ""
    source: str = ""
    unit: str | None = None
    empirical: dict[str, str] | None = None
    signed: Flag = False
    serviceability: Flag = False

    @property
    def kind(self) -> str:
        return next(key for key in self.COMPANIONS if key in self.model_fields_set)

    @model_validator(mode="before")
    @classmethod
    def _value_as_formula(cls, raw: Any) -> Any:
        if isinstance(raw, dict) and is_formula(raw.get("value")) and "formula" not in raw:
            return {"formula" if key == "value" else key: item for key, item in raw.items()}
        return raw

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        kinds = [key for key in self.COMPANIONS if key in self.model_fields_set]
        if len(kinds) != 1:
            cause = f"the entry has both {kinds[0]} and {kinds[1]}" if kinds else "the entry has no content"
            raise InputError(cause, f"Give it exactly one of: {', '.join(self.COMPANIONS)}.")
        allowed = self.COMPANIONS[kinds[0]]
        if stray := sorted(key.rstrip("_") for key in self.model_fields_set - allowed - set(kinds)):
            raise InputError(f"{', '.join(stray)} has no meaning beside {kinds[0]}", "Remove it.")
        if "symbol" in allowed and self.symbol is None:
            raise InputError(f"the {kinds[0]} has no symbol", 'Add one, like symbol = "M".')
        return self
