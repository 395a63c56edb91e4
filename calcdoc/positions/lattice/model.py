"""The keys of a lattice girder."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from calcdoc.chain.limits import MAX_PANELS
from calcdoc.chain.quantity import Quantity
from calcdoc.stages.design.model import Restraint, SpanRatio
from calcdoc.stages.fields import Count, Flag, Length, Model, PositionInput, Stress, like
from calcdoc.stages.loads.model import Loads
from calcdoc.stages.trusses.fields import as_list

MAX_MULTIPLICITY = 8
MAX_PIECES = 9

Millimetres = Annotated[Quantity, like("20 mm", "positive")]


class ChordInput(Model):
    """`profile` is a section or a family. Angles and channels stand in pairs, a tee alone.

    In a list of pieces, `to` is where each but the last one ends.
    """

    profile: str
    plate: str | None = None
    to: Length | None = None


class WebBarInput(Model):
    profile: str
    count: Annotated[Count, Field(le=2)] | None = None
    rivets: Annotated[Count, Field(le=100)] | None = None


def _as_table(raw: object) -> object:
    return {"profile": raw} if isinstance(raw, str) else raw


Chord = Annotated[ChordInput, BeforeValidator(_as_table, json_schema_input_type=str | ChordInput)]
Pieces = Annotated[
    list[Chord],
    Field(min_length=1, max_length=MAX_PIECES),
    BeforeValidator(as_list, json_schema_input_type=str | ChordInput | list[str | ChordInput]),
]
WebBar = Annotated[WebBarInput, BeforeValidator(_as_table, json_schema_input_type=str | WebBarInput)]


class BarsInput(Model):
    """Ties are the diagonals that the full load pulls, struts the others; `diagonals` names single ones."""

    top: Pieces | None = None
    bottom: Pieces | None = None
    separate: Flag = True
    ties: WebBar | None = None
    struts: WebBar | None = None
    diagonals: dict[str, WebBar] = Field(default_factory=dict)
    end_posts: WebBar | None = None
    stiffeners: WebBar | None = None


class Input(PositionInput):
    span: Length
    height: Length
    panels: Annotated[Count, Field(ge=2, le=MAX_PANELS)]
    multiplicity: Annotated[Count, Field(le=MAX_MULTIPLICITY)] = 1
    subdivision: Annotated[Count, Field(le=MAX_PANELS)] | None = None
    loaded_chord: Literal["top", "bottom"] = "top"
    loads: Loads = Field(default_factory=list)
    cross_girders: Flag = False
    self_weight: Flag = True
    material: str = "Flußeisen"
    existing: Flag = False
    allowable: Stress | None = None
    allowable_shear: Stress | None = None
    allowable_bearing: Stress | None = None
    strength: Stress | None = None
    rivet_strength: Stress | None = None
    rivet: Millimetres | None = None
    gusset: Millimetres | None = None
    lateral_restraint: Restraint | None = None
    bottom_restraint: Restraint | None = None
    deflection_limit: SpanRatio | None = None
    bars: BarsInput = Field(default_factory=BarsInput)
