"""The case for which EN 1995-1-1 has its short formulas: one simple span under uniform load."""

import math
from collections.abc import Iterable

from calcdoc.statics.beam import BeamAnalysis, BeamLoad, BeamSystem, LineLoad, Pattern


def is_plain(system: BeamSystem, loads: Iterable[BeamLoad]) -> bool:
    return (
        len(system.fields) == 1
        and system.ends == ("pinned", "pinned")
        and all(
            isinstance(load, LineLoad)
            and load.q_start == load.q_end
            and math.isclose(load.end - load.start, system.length)
            for load in loads
        )
    )


def all_loads(analysis: BeamAnalysis) -> list[BeamLoad]:
    return analysis.loads(Pattern(dict.fromkeys(analysis.cases, 1.0)))
