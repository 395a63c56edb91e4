"""The keys of a `calculation` position."""

from typing import Annotated, ClassVar

from pydantic import Field

from calcdoc.chain.limits import MAX_ENTRIES
from calcdoc.stages.fields import Flag, Length, PositionInput, Reference, Text
from calcdoc.stages.formulas.model import Entry, TableInput


class CalculationEntry(Entry):
    COMPANIONS: ClassVar[dict[str, set[str]]] = Entry.COMPANIONS | {
        "ref": {"symbol", "label"},
        "image": {"label", "width", "turn", "pages"},
    }

    ref: Reference | None = None
    image: str | None = None
    width: Length | None = None
    turn: Flag = False
    pages: Text | None = None


class CalculationInput(PositionInput):
    tables: dict[str, TableInput] = Field(default_factory=dict)
    steps: Annotated[list[CalculationEntry], Field(min_length=1, max_length=MAX_ENTRIES)]
