"""The keys that the sheets of snow and of wind share."""

import math
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.quantity import Quantity
from calcdoc.stages.fields import Length, PositionInput, like

ROOF_NAMES = {"flat": "Flachdach", "monopitch": "Pultdach", "duopitch": "Satteldach"}


def _below_vertical(pitch: Quantity) -> Quantity:
    if pitch.si >= math.pi / 2:
        raise InputError(f"{quoted(pitch)} is no pitch of a roof", "Give an angle below 90°.")
    return pitch


Pitch = Annotated[Quantity, like("35°", "not negative"), AfterValidator(_below_vertical)]


class RoofShape(PositionInput):
    roof: Literal["flat", "monopitch", "duopitch"]
    pitch: Pitch | None = None
    overhang: Length | None = None

    @model_validator(mode="after")
    def _has_its_pitch(self) -> Self:
        if self.roof == "flat" and self.pitch:
            raise InputError("a flat roof has no pitch", 'Remove pitch, or set roof = "monopitch".')
        if self.roof != "flat" and not self.pitch:
            raise InputError(f"a {self.roof} roof needs its pitch", 'Add it, like pitch = "35°".')
        return self
