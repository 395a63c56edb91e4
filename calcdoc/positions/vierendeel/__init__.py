"""Vierendeel girders as a frame and, under historic rules, by Engesser 1913."""

from calcdoc.positions.vierendeel.calculation import calculate
from calcdoc.positions.vierendeel.inputs import Input

__all__ = ["Input", "calculate"]
