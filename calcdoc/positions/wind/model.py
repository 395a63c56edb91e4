"""The keys of a sheet of wind loads."""

from typing import Annotated, Self

from pydantic import model_validator

from calcdoc.chain.errors import InputError
from calcdoc.chain.quantity import Quantity
from calcdoc.stages.climate.roof_shape import RoofShape
from calcdoc.stages.fields import Flag, Length, like


class Input(RoofShape):
    """`length` runs along the ridge and `width` across it; left out, they are those of `[location]`."""

    length: Length | None = None
    width: Length | None = None
    parapet: Length | None = None
    loaded_area: Annotated[Quantity, like("2 m²", "positive")] | None = None
    internal_pressure: Flag = False

    @model_validator(mode="after")
    def _parapet_is_on_a_flat_roof(self) -> Self:
        if self.parapet and self.roof != "flat":
            raise InputError("only a flat roof has a parapet", "Remove parapet.")
        return self
