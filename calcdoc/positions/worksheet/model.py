"""The keys of a `worksheet` position."""

from typing import Annotated, Any, Self

from pydantic import Field, ModelWrapValidatorHandler, PrivateAttr, WithJsonSchema, model_validator

from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_LOADS
from calcdoc.positions.worksheet.worksheet import Worksheet
from calcdoc.stages.fields import PositionInput
from calcdoc.stages.loads.model import LoadInput

_OF_A_BEAM = {"at", "from", "to", "value_end", "ref_end", "angle", "total", "triangle", "count", "direction"}


class WorksheetLoad(LoadInput):
    """`as` names one of the worksheet's loads; without it, the entry joins the first of its kind."""

    role: str | None = Field(None, alias="as")

    @model_validator(mode="wrap")
    @classmethod
    def _without_a_place(cls, raw: Any, read: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(raw, dict):
            return read(raw)
        if stray := sorted(raw.keys() & _OF_A_BEAM):
            raise InputError(
                f"a load on a worksheet has no {', '.join(stray)}",
                'Give the force itself. A horizontal one names its role, like as = "H".',
            )
        if raw.get("kind") == "point" and "spacing" in raw:
            raise InputError("a point load on a worksheet has no spacing", 'Smear it with kind = "line".')
        if raw.get("kind") != "area" or "width" in raw:
            return read(raw)
        # Only here can an area load do without a width: the worksheet may take it per area.
        return read(raw | {"width": "1 m"}).model_copy(update={"width": None})


class WorksheetInput(PositionInput):
    use: str
    inputs: dict[str, Annotated[Any, WithJsonSchema({"type": ["string", "number", "boolean"]})]] = Field(
        default_factory=dict
    )
    loads: Annotated[list[WorksheetLoad], Field(max_length=MAX_LOADS)] = Field(default_factory=list)

    _worksheet: Worksheet | None = PrivateAttr(None)

    @property
    def worksheet(self) -> Worksheet | None:
        """The one that `use` names. The project finds and reads it."""
        return self._worksheet

    def using(self, worksheet: Worksheet | None) -> Self:
        bound = self.model_copy()
        bound._worksheet = worksheet
        return bound
