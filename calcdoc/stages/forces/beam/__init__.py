"""The statics of a beam as a person would write them, shared by every position type that is a beam."""

from calcdoc.stages.forces.beam.beam import Beam
from calcdoc.stages.forces.beam.system_input import BeamInput

__all__ = ["Beam", "BeamInput"]
