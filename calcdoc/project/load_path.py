"""The order of computing: each position after those that it refers to."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

from calcdoc.chain.errors import Origin, Problems, quoted, suggest
from calcdoc.project.folder import Folder, PositionFile
from calcdoc.project.formulas import strings, words
from calcdoc.stages.context import Key

Givers = Mapping[str, Sequence[str]]
"""The positions in the order of computing, each with those that it refers to."""


def references(position: PositionFile) -> dict[str, Origin]:
    """The positions that it refers to, each with the place of its first `ref`."""
    found: dict[str, Origin] = {}
    in_braces = [
        (key, ref) for key, text in position.formulas if "{" in text for ref in words(text, "result")
    ]
    for key, ref in (*_refs_in(position.file.data), *in_braces):
        if target := ref.strip().rpartition(".")[0]:
            found.setdefault(target, position.file.locate(key))
    return found


def _refs_in(data: Any) -> Iterator[tuple[Key, str]]:
    for key, text in strings(data):
        if key[-1] == "ref" and not {"stated", "empirical", "inputs"} & set(key):
            yield key, text


def computing_order(folder: Folder, problems: Problems) -> Givers:
    """Positions on a circle of refs are reported and left out."""
    needs = {identifier: references(position) for identifier, position in folder.positions.items()}
    for targets in needs.values():
        for target, origin in targets.items():
            if target not in needs and folder.complete:
                problems.add(f"there is no position {quoted(target)}", suggest(target, needs), origin)
    while True:
        try:
            order = TopologicalSorter(needs).static_order()
            return {identifier: list(needs[identifier]) for identifier in order if identifier in needs}
        except CycleError as error:
            circle = error.args[1][::-1]
            problems.add(
                f"circular ref: {' → '.join(circle)}",
                "A load cannot come back to where it started; remove one of these refs.",
                needs[circle[0]][circle[1]],
            )
            needs = {identifier: targets for identifier, targets in needs.items() if identifier not in circle}


def with_givers(identifiers: Iterable[str], givers: Givers) -> set[str]:
    """These positions, and all that they refer to directly or through others."""
    found = set(identifiers)
    for identifier in reversed(list(givers)):
        if identifier in found:
            found.update(givers[identifier])
    return found


def independent_groups(givers: Givers) -> list[list[str]]:
    """No ref leads from one group to another. Each is in the order of computing."""
    groups: dict[str, list[str]] = {}
    for identifier, targets in givers.items():
        joined = {groups[target][0]: groups[target] for target in targets}
        group = [*(member for members in joined.values() for member in members), identifier]
        groups |= dict.fromkeys(group, group)
    return list({group[0]: group for group in groups.values()}.values())
