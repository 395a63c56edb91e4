"""The keys of a sheet of snow loads."""

from typing import Self

from pydantic import model_validator

from calcdoc.chain.errors import InputError
from calcdoc.stages.climate.roof_shape import Pitch, RoofShape
from calcdoc.stages.fields import Flag, Length, Model


class RoofStep(Model):
    """A higher building beside this roof. `upper_slope` is the plan width that drains towards this roof."""

    height: Length
    upper_width: Length
    lower_width: Length
    upper_pitch: Pitch
    upper_slope: Length | None = None


class Input(RoofShape):
    snow_guards: Flag = True
    step: RoofStep | None = None

    @model_validator(mode="after")
    def _drifts_on_a_level_roof(self) -> Self:
        if self.step and self.roof != "flat":
            raise InputError("the drift at a step is for a flat lower roof", 'Set roof = "flat".')
        return self
