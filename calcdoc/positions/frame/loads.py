"""A frame's loads, on its bars and nodes."""

from collections.abc import Iterator, Sequence

from calcdoc.chain.actions import Action
from calcdoc.chain.errors import InputError
from calcdoc.chain.step import Step
from calcdoc.positions.frame.layout import Layout
from calcdoc.positions.frame.model import FrameLoad
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.stages.context import Context
from calcdoc.stages.forces.frame.loading import Force, Loading, places_of_a_single
from calcdoc.stages.forces.frame.placing import (
    ACTS_IN_WORDS,
    Placed,
    Stretch,
    add_load,
    on_bars,
    pointing,
    record_placed,
    record_single,
    single_force,
)
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.statics.frame import NodeLoad

_WALKABLE = 0.25  # the cosine of the steepest bar on which a single load stands


class FrameLoads:
    def __init__(self, context: Context, layout: Layout, inputs: Inputs, longest: Step) -> None:
        self.layout, self.loading = layout, Loading()
        annex = Annex(context.parameters) if context.rules == "eurocode" else None
        self.placed = record_placed(context, layout.spec.loads, self._length, longest)
        singles: dict[Action, dict[tuple[str, int], list[Force]]] = {}
        for placed in self.placed:
            load, force = placed.load, single_force(annex, placed.load)
            for place, unit in self.units(placed):
                add_load(self.loading, inputs, load, (place, placed.way), unit)
                if force and (options := self._singles(place, force)):
                    singles.setdefault(load.action, {})[place] = options
        for action, places in singles.items():
            self.loading.add_either(action, ([each] for own in places.values() for each in own), single=True)
            inputs.add(action, record_single(context.calc, annex, action))

    def _length(self, entry: FrameLoad) -> float | None:
        layout = self.layout
        for node in map(layout.names.index, entry.node or () if entry.kind == "moment" else ()):
            bars = [layout.frame.bars[bar] for bar in layout.meeting[node]]
            if (
                all(bar.hinges[bar.end == node] for bar in bars)
                and layout.spec.supports.get(layout.names[node]) != "fixed"
            ):
                raise InputError(
                    f"all bars are hinged at {layout.names[node]}, so it cannot take a moment",
                    "Put the moment on a bar.",
                )
        return min(layout.length(layout.ids.index(name)) for name in entry.bar) if entry.bar else None

    def units(self, placed: Placed[FrameLoad]) -> Iterator[tuple[tuple[str, int], Sequence[Force]]]:
        """Each place of the load, with what a value of 1 puts there."""
        layout, is_moment = self.layout, placed.load.kind == "moment"
        for node in map(layout.names.index, placed.entry.node or ()):
            x, y = (0.0, 0.0) if is_moment else pointing(layout.frame, None, placed)
            yield ("node", node), [NodeLoad(node, x, y, -float(is_moment))]
        for bar in map(layout.ids.index, placed.entry.bar or ()):
            for unit in on_bars(layout.frame, [Stretch(bar, 0.0, layout.length(bar))], placed).values():
                yield ("bar", bar), unit

    def _singles(self, place: tuple[str, int], force: float) -> list[Force]:
        kind, index = place
        if kind == "node":
            return [NodeLoad(index, 0.0, -force)]
        is_walkable = abs(self.layout.frame.axis(index)[1]) >= _WALKABLE
        return places_of_a_single(force, self.layout.frame, [index] * is_walkable)

    def in_words(self) -> str:
        """Where each load acts."""
        found: dict[str, dict[str, None]] = {}
        for placed in self.placed:
            entry, load = placed.entry, placed.load
            where = f"auf {', '.join(entry.bar)}" if entry.bar else f"in {', '.join(entry.node or ())}"
            where += "".join(
                f" {word} {step}"
                for word, step in (("ab", load.start), ("bis", load.end), ("bei", load.at))
                if step
            )
            way = (
                ACTS_IN_WORDS[placed.acts]
                if load.kind == "line"
                else ACTS_IN_WORDS[placed.acts].partition(",")[0]
            )
            way = (
                "im Uhrzeigersinn"
                if load.kind == "moment"
                else f"unter {placed.angle}"
                if placed.angle
                else way
            )
            found.setdefault(f"{where}, {way}", {})[f"⟨{load.value.symbol}⟩"] = None
        return "; ".join(f"{', '.join(symbols)} {where}" for where, symbols in found.items())
