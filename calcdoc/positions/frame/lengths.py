"""The lengths against which a frame's bars buckle, and against which its movements are measured."""

from itertools import pairwise

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import is_same
from calcdoc.chain.step import Step
from calcdoc.positions.frame.layout import Layout
from calcdoc.rules.bar import Bar
from calcdoc.stages.forces.frame.demands import Part
from calcdoc.stages.forces.frame.groups import Group
from calcdoc.stages.forces.frame.movements import Gauge
from calcdoc.statics.piecewise import SAME_PLACE

_STEEP = 0.85  # the sine from which a bar is a column


class Lengths:
    """Its steps are hidden: the table of bars shows those for buckling, and a check the one that it uses."""

    def __init__(self, calc: Calculation, layout: Layout, groups: dict[str, Group]) -> None:
        self.calc, self.layout, self.groups = calc, layout, groups
        self._references: dict[tuple[str, float], Step] = {}
        with calc.hidden():
            self.places = [
                [
                    calc.given(calc.free_symbol(f"{axis}_{name}"), value, f"Knoten {name}")
                    for axis, value in zip("xz", place, strict=True)
                ]
                for name, place in layout.spec.nodes.items()
            ]
            self.parts = [self._part(bar) for bar in range(len(layout.ids))]
            self.gauges = [*self._spans(), *self._sags(), *self._sways()] if groups else []

    def _solved(self, symbol: str, value: float, label: str, nodes: tuple[int, ...]) -> Step:
        inputs = [step for node in nodes for step in self.places[node]]
        return self.calc.solved(self.calc.free_symbol(symbol), value, "m", label, inputs=inputs)

    def _part(self, index: int) -> Part:
        layout, calc, spec = self.layout, self.calc, self.layout.spec.bars[index]
        bar, group = layout.frame.bars[index], self.groups.get(layout.groups[index])
        length = calc.publish(
            self._solved(f"l_{spec.id}", layout.length(index), "Stablänge", (bar.start, bar.end)),
            f"l_{spec.id}",
        )
        spacing = group.spec.lateral_restraint if group else None
        free = min(layout.free_length(index), spacing.si) if spacing else layout.free_length(index)
        found: list[Step | None] = []
        for axis, stated, value, run in (
            ("y", spec.buckling_length, layout.in_plane[index].length, layout.in_plane[index]),
            ("z", spec.buckling_length_weak, free, layout.out_of_plane[index]),
        ):
            symbol, label = f"L_{axis}_{spec.id}", f"Knicklänge um {axis}"
            if stated:
                found.append(calc.given(calc.free_symbol(symbol), stated, label, unit="m"))
            elif is_same(value, length.si):
                found.append(length)
            else:
                found.append(self._solved(symbol, value, label, run.ends) if value else None)
        strut = Bar(length=length, buckling_y=found[0], buckling_z=found[1], twisting=found[1], name=spec.id)
        return Part(spec.id, [index], layout.groups[index], strut)

    def _reference(self, symbol: str, value: float, nodes: tuple[int, ...]) -> Step:
        key = symbol, round(value, 6)
        if key not in self._references:
            self._references[key] = self._solved(
                symbol, value, "Bezugslänge" if symbol == "l_w" else "Höhe des Knotens", nodes
            )
        return self._references[key]

    def _group_at(self, bars: list[int]) -> str:
        """Timber creeps, so its limits go first."""
        return max((self.layout.groups[bar] for bar in bars), key=lambda name: self.groups[name].is_timber)

    def _spans(self) -> list[Gauge]:
        """Each straight run between its ends. A cantilever that stands upright has its sway instead."""
        layout, gauges = self.layout, []
        for first, run in enumerate(layout.in_plane):
            if first != run.bars[0]:
                continue
            name, group = (
                "–".join(dict.fromkeys(layout.ids[run.bars[n]] for n in (0, -1))),
                self._group_at(list(run.bars)),
            )
            length = (
                self.parts[first].bar.length
                if len(run.bars) == 1
                else self._reference("l_w", run.length, run.ends)
            )
            root, tip = sorted(run.ends, key=layout.is_tip)
            if not layout.is_tip(tip):
                gauges.append(Gauge(name, "span", group, length, run.ends, run.bars))
            elif abs(layout.frame.axis(first)[2]) < _STEEP or not self._sways_at(tip):
                gauges.append(Gauge(name, "tip", group, length, (root, tip), run.bars, doubled=True))
        return gauges

    def _sags(self) -> list[Gauge]:
        """Each node against the distance of the supports beside it, or twice its reach beyond the last."""
        layout, gauges = self.layout, []
        carrying = [support.node for support in layout.frame.supports if support.y]
        xs = sorted({layout.frame.nodes[node][0] for node in carrying})
        height = max(z for _, z in layout.frame.nodes) - min(z for _, z in layout.frame.nodes)
        for node, (x, _) in enumerate(layout.frame.nodes):
            if node in carrying:
                continue
            inside = min(max(x, xs[0]), xs[-1])
            spans = [b - a for a, b in pairwise(xs) if a - SAME_PLACE <= inside <= b + SAME_PLACE]
            length = self._reference("l_w", max(2 * abs(x - inside), *(spans or [height])), (node, *carrying))
            gauges.append(
                Gauge(
                    f"Knoten {layout.names[node]}",
                    "sag",
                    self._group_at(layout.meeting[node]),
                    length,
                    [node],
                )
            )
        return gauges

    def _sways_at(self, node: int) -> bool:
        """At the heads of columns that stand free on a support and above them, and all over a tower."""
        layout, nodes = self.layout, self.layout.frame.nodes
        xs, zs = zip(*nodes, strict=True)
        heads = [
            max(nodes[end][1] for end in layout.in_plane[bars[0]].ends)
            for foot in layout.supported
            if len(bars := layout.meeting[foot]) == 1 and abs(layout.frame.axis(bars[0])[2]) >= _STEEP
        ]
        is_tower = max(zs) - min(zs) >= (max(xs) - min(xs)) / 2
        lowest = min(heads, default=self._ground + SAME_PLACE * 2 if is_tower else float("inf"))
        return nodes[node][1] >= lowest - SAME_PLACE and nodes[node][1] > self._ground + SAME_PLACE

    @property
    def _ground(self) -> float:
        return min(self.layout.frame.nodes[node][1] for node in self.layout.supported)

    def _sways(self) -> list[Gauge]:
        layout = self.layout
        return [
            Gauge(
                f"Knoten {layout.names[node]}",
                "sway",
                layout.groups[0],
                self._reference("h_u", z - self._ground, (node, *sorted(layout.supported))),
                [node],
            )
            for node, (_, z) in enumerate(layout.frame.nodes)
            if self._sways_at(node)
        ]
