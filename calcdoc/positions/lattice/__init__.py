"""Riveted lattice girders with parallel chords, by the Handbuch der Architektur or by Eurocode."""

from calcdoc.positions.lattice.calculation import calculate
from calcdoc.positions.lattice.model import Input

__all__ = ["Input", "calculate"]
