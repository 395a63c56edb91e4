"""Deflections and sway against their limits."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from calcdoc.chain.actions import choices
from calcdoc.chain.step import Step
from calcdoc.rules.deflection import DeflectionLimit
from calcdoc.rules.eurocode.combinations import characteristic, quasi_permanent
from calcdoc.rules.eurocode.deflections import steel_limits, timber_limits
from calcdoc.rules.historic.deflection import span_ratio
from calcdoc.rules.historic.stresses import ESSELBORN
from calcdoc.stages.forces.frame.analysis import Analysis
from calcdoc.stages.forces.frame.envelope import State, actions_of, unfactored
from calcdoc.stages.forces.frame.groups import Group
from calcdoc.stages.forces.frame.loading import Lot
from calcdoc.statics.frame_bars import Floats


@dataclass(frozen=True, eq=False)
class Gauge:
    """A movement that is limited by `length`/n, or by twice that for a cantilever.

    A "span" is measured from the line between its two `nodes`, and a "tip" from its first node, both square
    to the line and positive to its right. "sag" and "sway" are those of one node.
    `senses` are the signs that count.
    """

    name: str
    kind: Literal["span", "tip", "sag", "sway"]
    group: str
    length: Step
    nodes: Sequence[int]
    bars: Sequence[int] = ()
    doubled: bool = False
    senses: tuple[int, ...] = (1, -1)

    @property
    def reference(self) -> float:
        return self.length.si * (1 + self.doubled)

    def effects(self, analysis: Analysis) -> Floats:
        moved, loaded = analysis.displacements, analysis.loaded
        if self.kind in ("sag", "sway"):
            return np.vstack([sense * moved[self.nodes[0], int(self.kind == "sag")] for sense in self.senses])
        (x, y), rows = analysis.moves, loaded.rows(self.bars)
        points = np.array(loaded.frame.nodes)
        chord = points[self.nodes[1]] - points[self.nodes[0]]
        cos, sin = chord / np.linalg.norm(chord)
        first, last = (moved[node, 0] * sin - moved[node, 1] * cos for node in self.nodes)
        across = x[rows] * sin - y[rows] * cos - first
        if self.kind == "span":
            starts = (
                points[[loaded.frame.bars[bar].start for bar in loaded.bar[rows]]] - points[self.nodes[0]]
            )
            places = starts + (loaded.s[rows] * np.array([loaded.cos[rows], loaded.sin[rows]])).T
            across -= np.outer(places @ chord / (chord @ chord), last - first)
        return np.vstack([sense * across for sense in self.senses])


@dataclass(frozen=True)
class Movement:
    """`effects` are those of each lot at the governing place."""

    gauge: Gauge
    limit: DeflectionLimit
    value: float
    state: State
    effects: Floats

    @property
    def utilisation(self) -> float:
        return self.value * self.limit.ratio / self.gauge.reference


def deflection_limits(group: Group, lots: Sequence[Lot]) -> list[DeflectionLimit]:
    annex, actions = group.annex, actions_of(lots)
    if annex is None:
        ratio, loads = (
            span_ratio(group.material, group.options),
            [case.combination for case in unfactored(lots)],
        )
        source = ESSELBORN if group.options.deflection_limit is None else ""
        return [DeflectionLimit(combinations=loads, ratio=ratio, source=source)] if ratio else []
    if not group.is_timber:
        return steel_limits(annex, group.options, actions)
    k_def = annex[f"k_def_{group.options.service_class}"]
    lasting = list(dict.fromkeys(quasi_permanent(annex, chosen, k_def) for chosen in choices(actions)))
    limits = timber_limits(annex, group.options, actions)
    return [
        replace(limit, combinations=lasting) if limit.symbol == "w_net_fin" else limit for limit in limits
    ]


def sway_limits(group: Group, lots: Sequence[Lot], ratio: float, source: str) -> list[DeflectionLimit]:
    if math.isinf(ratio):
        return []
    plain = [case.combination for case in unfactored(lots)]
    loads = characteristic(group.annex, actions_of(lots)) if group.annex else plain
    name = "Verschiebung"
    return [
        DeflectionLimit(combinations=loads, ratio=ratio, name=name, symbol="u", label=name, source=source)
    ]
