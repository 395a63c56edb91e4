"""A calculation with named inputs, written once in a file of its own and used by many positions."""

from calcdoc.positions.worksheet.calculation import calculate
from calcdoc.positions.worksheet.model import WorksheetInput as Input

__all__ = ["Input", "calculate"]
