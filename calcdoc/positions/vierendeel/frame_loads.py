"""A girder's loads as loads on the bars and nodes of its frame."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from calcdoc.chain.numbers import NOISE
from calcdoc.positions.vierendeel.girder import Girder, Outline, Side
from calcdoc.stages.trusses.restraint import ON_A_NODE
from calcdoc.statics.beam import BeamLoad, LineLoad, PointLoad
from calcdoc.statics.frame import BarStrain, FrameLoad, NodeLoad
from calcdoc.statics.frame_bars import BarLineLoad, BarPointLoad, simply_supported


def on_chord(outline: Outline, side: Side, load: BeamLoad) -> Iterator[FrameLoad]:
    """Places and line loads are measured horizontally; the frame measures along its bars."""
    if isinstance(load, PointLoad):
        for j, place in enumerate(outline.places):
            if abs(place - load.at) <= ON_A_NODE:
                yield NodeLoad(outline.node(side, j), load.horizontal, -load.force)
                return
    for r, (left, right) in enumerate(pairwise(outline.places)):
        bar = outline.bar(side, r)
        length, cos, _ = outline.axis(bar)
        if isinstance(load, LineLoad):
            start, end = max(load.start, left), min(load.end, right)
            if end - start > ON_A_NODE:
                values = (-load.at(start) * cos, -load.at(end) * cos)
                yield BarLineLoad(bar, (start - left) / cos, min((end - left) / cos, length), qy=values)
        elif load.at < right or r == outline.n - 1:
            at = min((load.at - left) / cos, length)
            if isinstance(load, PointLoad):
                yield BarPointLoad(bar, at, load.horizontal, -load.force)
            else:
                yield BarPointLoad(bar, at, moment=-load.moment)
            return


def own_weight(girder: Girder, unit_weight: float) -> list[FrameLoad]:
    outline, placed = girder.outline, list[FrameLoad]()
    for bar, member in enumerate(girder.members if unit_weight else ()):
        weight, length = member.weight(unit_weight), outline.length(bar)
        if outline.bars[bar][0] == "post":
            placed += [NodeLoad(node, fy=-weight * length / 2) for node in outline.ends(bar)]
        else:
            placed.append(BarLineLoad(bar, 0.0, length, qy=(-weight, -weight)))
    return placed


def pushing(outline: Outline, side: Side, post: int, force: float, height: float) -> FrameLoad:
    """A horizontal force, `height` above a chord, that a post takes (Abb. 24)."""
    if not height:
        return NodeLoad(outline.node(side, post), fx=force)
    h = outline.heights[post]
    above_foot = height + (h if side == "top" else 0.0)
    return BarPointLoad(
        outline.bar("post", post), min(above_foot, h), force, 0.0, -force * max(above_foot - h, 0.0)
    )


def at_nodes(outline: Outline, loads: Iterable[FrameLoad]) -> list[NodeLoad]:
    """Take the loads on the bars to the nodes by the lever rule."""
    result = []
    for load in loads:
        if isinstance(load, NodeLoad):
            result.append(load)
        elif not isinstance(load, BarStrain):
            _, cos, sin = axis = outline.axis(load.bar)
            forces = simply_supported(axis, [load]).on_nodes(cos, sin)
            for node, (fx, fy) in zip(outline.ends(load.bar), forces, strict=True):
                result.append(NodeLoad(node, 0.0 if abs(fx) < NOISE * abs(fy) else fx, fy))
    return result
