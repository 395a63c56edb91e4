"""The checking engineers' ticks. A tick holds while its step and all behind it stay the same."""

import json
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calcdoc.chain.numbers import steady
from calcdoc.chain.record import CheckRecord, Record, StepRecord, Tree
from calcdoc.review.graph import Graph, Item, items_of
from calcdoc.review.marks import Marks
from calcdoc.storage.checksums import sha256
from calcdoc.storage.reader import nodes, trees_of


@dataclass(frozen=True)
class Progress:
    """The ids of one position's steps and checks. One is ticked if any reviewer's tick holds."""

    position: str
    ticked: list[str]
    lapsed: list[str]
    unticked: list[str]

    @property
    def count(self) -> int:
        return len(self.ticked) + len(self.lapsed) + len(self.unticked)


def progress(record: Record, marks: Marks) -> list[Progress]:
    current = fingerprints(record)
    seen: dict[str, set[str]] = defaultdict(set)
    for tick in marks["ticks"]:
        seen[tick["step"]].add(tick["fingerprint"])
    # A check's id holds its name. Under a new one it is known by its fingerprint, which names its inputs.
    renamed = {each for key in seen if key not in current and ":" in key for each in seen[key]}
    positions = []
    for position in record["positions"]:
        state = Progress(position["id"], [], [], [])
        for item in items_of(position):
            key = item["id"]
            own = seen.get(key, renamed & {current[key]} if item["inputs"] else set())
            (state.ticked if current[key] in own else state.lapsed if any(own) else state.unticked).append(
                key
            )
        positions.append(state)
    return positions


def fingerprints(record: Record, known: Mapping[str, str] | None = None) -> dict[str, str]:
    """For each step and check, a hash of its mathematics and of the fingerprints of its inputs.

    Stored ticks depend on this staying as it is. `known` are fingerprints that need not be made again.
    """
    graph = Graph(record)
    found = dict(known or {})
    for key in graph.inputs_first():
        if key not in found:
            own = _of_step(graph.steps[key]) if key in graph.steps else _of_check(graph.checks[key])
            own += _of_conditions(graph.items[key])
            inputs = [[used, found.get(used)] for used in sorted(graph.inputs(key))]
            found[key] = sha256(json.dumps([own, inputs]).encode())[:20]
    return found


def _of_step(step: StepRecord) -> list[Any]:
    units = sorted(step["empirical"]["inputs"].items()) if "empirical" in step else []
    dimension = [_digits(power) for power in step["dimension"]]
    return [step["kind"], _digits(step["si"]), dimension, _of_tree(step.get("formula")), units]


def _of_check(check: CheckRecord) -> list[Any]:
    sides = [_of_tree(check.get("left")), _of_tree(check.get("right"))]
    return [check.get("relation"), sides, check["ok"], check["binding"]]


def _of_conditions(item: Item) -> list[Any]:
    """Empty for an item that has none, as in the first release."""
    conditions = [
        [each.get("text"), each.get("relation"), *map(_of_tree, trees_of(each))]
        for each in item.get("conditions", ())
    ]
    return [*conditions, *(use["entries"] for use in item.get("lookups", ()))]


def _of_tree(tree: Tree | None) -> list[Any]:
    return [
        [node["op"], len(node.get("args", ())), node.get("id"), _digits(node.get("si", node.get("value", 0)))]
        for node in (nodes(tree) if tree else ())
    ]


def _digits(value: float) -> str:
    """Ten digits, so that 5 m and 500 cm are the same."""
    return f"{steady(value, 10):.9e}"
