"""A recorded load, as the statics of any member take it."""

from dataclasses import dataclass
from typing import Literal

from calcdoc.chain.actions import Action
from calcdoc.chain.step import Step
from calcdoc.stages.loads.model import LoadInput


@dataclass(frozen=True)
class Load:
    """One action's load. Positive is downward, or clockwise.

    A line load runs from `start` to `end` (None: the tip) and from `value` to `value_end` (None: uniform).
    A variable load lies anywhere from `least` (None: absent) to `value`. `angle` is measured from the
    member's axis (None: 90°). The loads of a row share their `value`. `entry` is what the user wrote.
    A point load that travels has no `at`; it is one load for the whole train, with the wheels' `spacing`.
    """

    kind: Literal["line", "point", "moment"]
    action: Action
    value: Step
    value_end: Step | None = None
    least: Step | None = None
    start: Step | None = None
    end: Step | None = None
    at: Step | None = None
    angle: Step | None = None
    entry: LoadInput | None = None
    spacing: Step | None = None

    @property
    def per_area(self) -> Step | None:
        """What was stated or looked up for an area load, before it was multiplied by the load width."""
        entry = self.entry
        is_stated = entry and entry.kind == "area" and not (entry.has_layers or entry.ref or entry.triangle)
        if not (entry and is_stated):
            return None
        return self.value.inputs[0] if entry.width else self.value

    @property
    def travels(self) -> bool:
        return self.entry is not None and self.entry.travels

    @property
    def wheels(self) -> tuple[float, ...]:
        """The distances of a travelling load's wheels from the first."""
        if not (self.entry and self.travels):
            return ()
        return tuple(n * self.spacing.si for n in range(self.entry.count or 1)) if self.spacing else (0.0,)

    @property
    def is_sideways(self) -> bool:
        return self.entry is not None and self.entry.direction == "y"
