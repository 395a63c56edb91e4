"""The keys of a roof."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_LOADS
from calcdoc.chain.quantity import Quantity
from calcdoc.stages.climate.roof_shape import Pitch
from calcdoc.stages.fields import Distance, Flag, Length, PositionInput, Size, like
from calcdoc.stages.forces.frame.groups import GroupInput
from calcdoc.stages.forces.frame.placing import PlacedInput

SYSTEMS = {"rafter": "Sparren auf Pfetten", "couple": "Sparrendach", "collar": "Kehlbalkendach"}

_FLATTEST_PAIR = math.radians(10)
_MOST_SPANS = 8
_ONLY_FOR = {
    "monopitch": ("rafter",),
    "overhang_top": ("rafter",),
    "collar_height": ("collar",),
    "collar_section": ("collar",),
    "sways": ("collar",),
}


class RoofLoad(PlacedInput):
    """Places are measured in plan: from the tip at the eaves, or from the collar's left end."""

    on: Literal["rafters", "left", "right", "collar"] = "rafters"


class RafterInput(GroupInput):
    """`notch` is the depth of the Kerve, square to the rafter. `bearing_length` is the purlin's width."""

    notch: Annotated[Quantity, like("3 cm", "not negative")] | None = None
    bearing_length: Size | None = None


class Input(PositionInput):
    system: Literal["rafter", "couple", "collar"]
    pitch: Pitch
    spans: Annotated[list[Length], Field(min_length=1, max_length=_MOST_SPANS)]
    overhang: Distance | None = None
    overhang_top: Distance | None = None
    spacing: Length
    monopitch: Flag = False
    collar_height: Length | None = None
    sways: Flag = True
    climate: Flag = True
    snow_guards: Flag = True
    loads: Annotated[list[RoofLoad], Field(max_length=MAX_LOADS)] = Field(default_factory=list)
    section: RafterInput | None = None
    collar_section: GroupInput | None = None

    @property
    def is_pair(self) -> bool:
        return self.system != "rafter"

    @model_validator(mode="before")
    @classmethod
    def _spacing_is_the_width(cls, raw: Any) -> Any:
        if not (isinstance(raw, dict) and isinstance(raw.get("loads"), list)):
            return raw
        width = {"width": raw.get("spacing", "1 m")}  # without spacing, that alone is the error
        is_area = [isinstance(load, dict) and load.get("kind") == "area" for load in raw["loads"]]
        return raw | {
            "loads": [
                width | load if area else load for load, area in zip(raw["loads"], is_area, strict=True)
            ]
        }

    @model_validator(mode="after")
    def _fits_its_system(self) -> Self:
        for key, systems in _ONLY_FOR.items():
            if key in self.model_fields_set and self.system not in systems:
                raise InputError(
                    f'{key} has no meaning with system = "{self.system}"',
                    f'Remove it, or set system = "{systems[0]}".',
                )
        if self.collar_section and not self.section:
            raise InputError("the collar has a section, but the rafters have none", "Add [section].")
        if self.is_pair and len(self.spans) > 1:
            raise InputError(
                "a pair of rafters has one span",
                'Give it from foot to foot, like spans = ["9 m"].',
                self.spans[1].origin,
            )
        if self.is_pair and self.pitch.si < _FLATTEST_PAIR * (1 - 1e-6):
            remedy = 'Give at least 10°, or put the rafters on a ridge purlin: system = "rafter".'
            raise InputError("so flat a pair of rafters may snap through", remedy, self.pitch.origin)
        if self.system == "collar":
            self._require_a_collar()
        return self

    def _require_a_collar(self) -> None:
        if self.collar_height is None:
            raise InputError(
                "the collar has no height", 'Add it, measured from the feet: collar_height = "2,50 m".'
            )
        rise = self.spans[0].si / 2 * math.tan(self.pitch.si)
        if not 0.02 * rise <= self.collar_height.si <= 0.98 * rise:
            cause = (
                f"the collar does not lie between the feet and the ridge, which is {rise:.2f} m above them"
            )
            raise InputError(
                cause, "Correct collar_height, the span or the pitch.", self.collar_height.origin
            )
