"""Refuses a frame whose names or geometry do not fit together."""

import math
from collections.abc import Collection
from itertools import combinations

from calcdoc.chain.errors import Origin, Problems, quoted, suggest
from calcdoc.positions.frame.model import Input
from calcdoc.stages.context import Context

_APART = 1e-3  # m; nodes that are closer are one
_RESULTS = ("M", "N", "V", "Nc", "Nt", "l", "b", "h", "w", "u", "f")


def validate(spec: Input, context: Context) -> None:
    problems, ids = Problems(), [bar.id for bar in spec.bars]

    def require(name: str, known: Collection[str], what: str, at: Origin) -> None:
        if name not in known:
            problems.add(
                f"there is no {what} {quoted(name)}",
                suggest(name, known) if known else f"Add it to {what}s.",
                at,
            )

    for name in spec.supports:
        require(name, spec.nodes, "node", at := context.at("supports", name))
        if name in _RESULTS or not name[:1].isalpha():
            problems.add(
                f"a support's reaction cannot be called {quoted(name)}", 'Name its node like "A" or "K1".', at
            )
    for name in spec.held if spec.held != ["all"] else ():
        require(name, spec.nodes, "node", context.at("held"))
    for index, bar in enumerate(spec.bars):
        at = context.at("bars", index)
        require(bar.start, spec.nodes, "node", at)
        require(bar.end, spec.nodes, "node", at)
        if bar.section is not None:
            require(bar.section, spec.sections, "section", at)
        elif len(spec.sections) > 1:
            problems.add(f"bar {bar.id} has no section", f"Give it one of: {', '.join(spec.sections)}.", at)
        if bar.id in ids[:index] or bar.id in ("max", "min", "Ed"):
            problems.add(f"the id {quoted(bar.id)} is taken", "Give the bar another.", at)
        if bar.start == bar.end or any({bar.start, bar.end} == {b.start, b.end} for b in spec.bars[:index]):
            problems.add(
                f"bar {bar.id} joins no two nodes of its own",
                "Correct from and to; for twin bars use count.",
                at,
            )
    for index, load in enumerate(spec.loads):
        for name in load.bar or ():
            require(name, ids, "bar", context.at("loads", index))
        for name in load.node or ():
            require(name, spec.nodes, "node", context.at("loads", index))
    problems.raise_any()
    _geometry(spec, context, problems)
    problems.raise_any()


def _geometry(spec: Input, context: Context, problems: Problems) -> None:
    points = {name: (x.si, z.si) for name, (x, z) in spec.nodes.items()}
    for first, second in combinations(points, 2):
        if math.dist(points[first], points[second]) < _APART:
            problems.add(
                f"the nodes {first} and {second} lie in one place",
                "Use one node, with hinges on its bars.",
                context.at("nodes", second),
            )
    problems.raise_any()
    for name in points.keys() - {end for bar in spec.bars for end in (bar.start, bar.end)}:
        problems.add(
            f"no bar meets the node {name}", "Remove it, or split a bar there.", context.at("nodes", name)
        )
    for name in sorted(
        spec.sections.keys() - {bar.section or next(iter(spec.sections), "") for bar in spec.bars}
    ):
        problems.add(
            f"no bar has the section {quoted(name)}",
            "Remove it, or give it to a bar.",
            context.at("sections", name),
        )
    for index, bar in enumerate(spec.bars):
        (x0, z0), (x1, z1) = ends = points[bar.start], points[bar.end]
        length = math.dist(*ends)
        for name, (x, z) in points.items():
            along, across = (
                (x - x0) * (x1 - x0) + (z - z0) * (z1 - z0),
                (x - x0) * (z1 - z0) - (z - z0) * (x1 - x0),
            )
            if name not in (bar.start, bar.end) and 0 < along < length**2 and abs(across) < _APART * length:
                problems.add(
                    f"bar {bar.id} passes through the node {name} without being joined to it",
                    "Split the bar there.",
                    context.at("bars", index),
                )
