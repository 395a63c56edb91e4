"""The keys of a `calculation` position."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_ENTRIES
from calcdoc.stages.fields import AnyQuantity, Model, PositionInput, Reference, Text

# The key that makes an entry what it is, and the keys that may go with it.
_COMPANIONS = {
    "value": {"symbol", "label", "source", "unit"},
    "formula": {"symbol", "label", "source", "unit", "empirical"},
    "ref": {"symbol", "label"},
    "check": {"label", "source", "unit"},
    "heading": set(),
    "text": set(),
    "image": {"label"},
}


class Entry(Model):
    symbol: str | None = None
    value: AnyQuantity | None = None
    formula: Text | None = None
    ref: Reference | None = None
    check: str | None = None
    heading: str | None = None
    text: str | None = None
    image: str | None = None
    label: str = ""
    source: str = ""
    unit: str | None = None
    empirical: dict[str, str] | None = None

    @property
    def kinds(self) -> list[str]:
        return [key for key in _COMPANIONS if key in self.model_fields_set]

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        kinds = self.kinds
        if len(kinds) != 1:
            cause = f"the entry has both {kinds[0]} and {kinds[1]}" if kinds else "the entry has no content"
            raise InputError(cause, f"Give it exactly one of: {', '.join(_COMPANIONS)}.")
        allowed = _COMPANIONS[kinds[0]]
        if stray := sorted(self.model_fields_set - allowed - set(kinds)):
            raise InputError(f"{', '.join(stray)} has no meaning beside {kinds[0]}", "Remove it.")
        if "symbol" in allowed and self.symbol is None:
            raise InputError(f"the {kinds[0]} has no symbol", 'Add one, like symbol = "M".')
        return self


class CalculationInput(PositionInput):
    steps: Annotated[list[Entry], Field(min_length=1, max_length=MAX_ENTRIES)]
