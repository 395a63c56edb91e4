"""The keys of a column."""

from pydantic import Field

from calcdoc.stages.design.model import SectionInput
from calcdoc.stages.fields import Distance, Length, PositionInput
from calcdoc.stages.loads.model import Loads


class Input(PositionInput):
    """The weak axis is z; an eccentricity without "weak" lies in the direction of the section's height."""

    length: Length
    buckling_length: Length | None = None
    buckling_length_weak: Length | None = None
    torsional_length: Length | None = None
    eccentricity: Distance | None = None
    eccentricity_weak: Distance | None = None
    loads: Loads = Field(default_factory=list)
    section: SectionInput | None = None
