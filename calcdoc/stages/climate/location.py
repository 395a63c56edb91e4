"""The keys of `[location]`."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from calcdoc.chain.errors import InputError
from calcdoc.chain.quantity import Quantity
from calcdoc.stages.fields import Flag, Length, Model, like

Terrain = Literal["inland", "coast", "islands"]
_Pressure = Annotated[Quantity, like("0,85 kN/m²", "positive")]


def _as_text(raw: object) -> object:
    return str(raw).strip().lower() if isinstance(raw, int | str) else raw


def _as_number(raw: object) -> object:
    return int(raw) if isinstance(raw, str) and raw.strip().isdecimal() else raw


class Location(Model):
    """`length` runs along the ridge, `width` across it."""

    snow_zone: (
        Annotated[
            Literal["1", "1a", "2", "2a", "3"], BeforeValidator(_as_text, json_schema_input_type=str | int)
        ]
        | None
    ) = None
    s_k: _Pressure | None = None
    lowlands: Flag = False
    altitude: Annotated[Quantity, like("200 m")] | None = None
    wind_zone: Annotated[Literal[1, 2, 3, 4], BeforeValidator(_as_number)] | None = None
    q_p: _Pressure | None = None
    terrain: Terrain | None = None
    height: Length | None = None
    length: Length | None = None
    width: Length | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        for zone, value in (("snow_zone", "s_k"), ("wind_zone", "q_p")):
            if getattr(self, zone) and getattr(self, value):
                raise InputError(f"[location] has both {zone} and {value}", "Keep one of them.")
        # With s_k too: above 1000 m snow has other combination factors and lasts longer.
        if (self.snow_zone or self.s_k or self.wind_zone) and self.altitude is None:
            raise InputError("[location] has no altitude", 'Add that of the ground, like altitude = "200 m".')
        if self.wind_zone and not self.terrain:
            raise InputError("the wind zone needs a terrain", 'Add terrain = "inland", "coast" or "islands".')
        if self.wind_zone and not self.height:
            raise InputError("the wind zone needs the building's height", 'Add it, like height = "9 m".')
        return self
