"""The position types. Each is a package with an `Input` model and `calculate(spec, context)`."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from calcdoc.stages.context import Context
from calcdoc.stages.fields import PositionInput

# Packages are imported on first use, so that a project pays only for the types it has.
PACKAGES = {
    "calculation": "calculation",
    "worksheet": "worksheet",
    "beam": "beam",
    "column": "column",
    "plate-girder": "plate_girder",
    "lattice": "lattice",
    "bearing": "bearing",
    "vierendeel": "vierendeel",
    "roof": "roof",
    "frame": "frame",
    "snow": "snow",
    "wind": "wind",
    "text": "text",
    "document": "document",
}


@dataclass(frozen=True)
class PositionType:
    model: type[PositionInput]
    calculate: Callable[[Any, Context], None]
    historic_only: bool


def position_type(name: str) -> PositionType:
    package = import_module(f"{__name__}.{PACKAGES[name]}")
    return PositionType(package.Input, package.calculate, getattr(package, "HISTORIC_ONLY", False))
