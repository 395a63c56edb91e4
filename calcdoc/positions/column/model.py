"""The keys of a column."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from calcdoc.chain.errors import InputError
from calcdoc.stages.design.model import SectionInput, SpanRatio
from calcdoc.stages.fields import Distance, Length, PositionInput, Stress
from calcdoc.stages.loads.model import Loads
from calcdoc.statics.beam import End


def _stands(ends: tuple[End, End]) -> tuple[End, End]:
    if ends == ("pinned", "free"):
        raise InputError("a column with a free head falls over on a pinned foot", 'Write ["fixed", "free"].')
    return ends


Ends = Annotated[tuple[Literal["pinned", "fixed"], End], AfterValidator(_stands)]
"""Foot and head."""


class ColumnSectionInput(SectionInput):
    allowable_shear: Stress | None = None
    deflection_limit: SpanRatio | None = None


class Input(PositionInput):
    """The weak axis is z; an eccentricity without "weak" lies in the direction of the section's height."""

    length: Length
    ends: Ends | None = None
    ends_weak: Ends | None = None
    buckling_length: Length | None = None
    buckling_length_weak: Length | None = None
    torsional_length: Length | None = None
    eccentricity: Distance | None = None
    eccentricity_weak: Distance | None = None
    loads: Loads = Field(default_factory=list)
    section: ColumnSectionInput | None = None
