"""A loaded structure, with what is to be checked in it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcdoc.rules.deflection import DeflectionLimit
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.stages.context import Context
from calcdoc.stages.forces.frame.analysis import Loaded, Rows
from calcdoc.stages.forces.frame.demands import (
    Part,
)
from calcdoc.stages.forces.frame.envelope import Envelope, design_cases, plain_cases
from calcdoc.stages.forces.frame.groups import Group
from calcdoc.stages.forces.frame.movements import Gauge, deflection_limits, sway_limits


@dataclass
class Structure:
    """Without `groups` it has only its statics.

    With `sways`, imperfections and second order are included; otherwise the parts' lengths allow for them.
    `pieces` are the bars that are cut from one length, where that is not each by itself.
    """

    context: Context
    loaded: Loaded
    groups: Mapping[str, Group]
    parts: Sequence[Part]
    gauges: Sequence[Gauge] = ()
    pieces: Sequence[Sequence[int]] = ()
    sways: bool = False
    sway_limit: tuple[float, str] = (math.inf, "")

    @cached_property
    def annex(self) -> Annex | None:
        return Annex(self.context.parameters) if self.context.rules == "eurocode" else None

    @cached_property
    def has_timber(self) -> bool:
        return any(group.is_timber for group in self.groups.values())

    @cached_property
    def envelope(self) -> Envelope:
        lots = self.loaded.lots
        return Envelope(lots, design_cases(self.annex, lots, by_duration=self.has_timber))

    @cached_property
    def classes(self) -> list[Rows]:
        """The combinations that meet the same strength."""
        found: dict[tuple[int, str], list[int]] = {}
        for index, case in enumerate(self.envelope.cases):
            found.setdefault((case.duration * self.has_timber, case.situation), []).append(index)
        return [np.array(indices) for indices in found.values()]

    @cached_property
    def limits(self) -> dict[tuple[str, bool], list[tuple[DeflectionLimit, Envelope]]]:
        """By the group, and by whether they are for the sway."""
        lots, found = self.loaded.lots, {}
        for name, is_sway in dict.fromkeys((gauge.group, gauge.kind == "sway") for gauge in self.gauges):
            group = self.groups[name]
            limits = sway_limits(group, lots, *self.sway_limit) if is_sway else deflection_limits(group, lots)
            found[name, is_sway] = [(each, Envelope(lots, plain_cases(each.combinations))) for each in limits]
        return found
