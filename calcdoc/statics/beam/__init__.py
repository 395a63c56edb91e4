"""Straight beams on any supports, solved exactly. Floats in, floats out, in N and m."""

from calcdoc.statics.beam.analysis import BeamAnalysis, Range
from calcdoc.statics.beam.combination import (
    Combination,
    Factors,
    LoadCase,
    Loading,
    Pattern,
    SingleLoad,
)
from calcdoc.statics.beam.loads import BeamLoad, LineLoad, MomentLoad, PointLoad, sense_of
from calcdoc.statics.beam.solver import UNIFORM, Effect, Response, Stiffness, solve
from calcdoc.statics.beam.system import BeamSystem, End, Field, MechanismError, Support
from calcdoc.statics.piecewise import Envelope, Extreme, Piecewise, Side, Within

__all__ = [
    "UNIFORM",
    "BeamAnalysis",
    "BeamLoad",
    "BeamSystem",
    "Combination",
    "Effect",
    "End",
    "Envelope",
    "Extreme",
    "Factors",
    "Field",
    "LineLoad",
    "LoadCase",
    "Loading",
    "MechanismError",
    "MomentLoad",
    "Pattern",
    "Piecewise",
    "PointLoad",
    "Range",
    "Response",
    "Side",
    "SingleLoad",
    "Stiffness",
    "Support",
    "Within",
    "sense_of",
    "solve",
]
