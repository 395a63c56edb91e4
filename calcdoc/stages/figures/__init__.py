"""Supports, loads and diagrams along a girder of any kind, all on one x axis."""

from calcdoc.stages.figures.axis import Axis
from calcdoc.stages.figures.diagrams import draw_diagram
from calcdoc.stages.figures.loads import DrawnLoad, draw_loads
from calcdoc.stages.figures.supports import draw_beam, draw_dimensions, draw_support

__all__ = ["Axis", "DrawnLoad", "draw_beam", "draw_diagram", "draw_dimensions", "draw_loads", "draw_support"]
