"""The checking engineer's ticks and remarks. A tick holds while its step and all behind it stay the same."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter
from typing_extensions import TypedDict

from calcdoc.chain.errors import Origin, Problems
from calcdoc.chain.limits import MAX_REVIEW_BYTES
from calcdoc.chain.record import CheckRecord, Record, StepRecord, Tree
from calcdoc.project.files import ProjectFiles, decode
from calcdoc.review.graph import Graph, Item, items_of
from calcdoc.storage.checksums import sha256
from calcdoc.storage.reader import nodes, trees_of
from calcdoc.storage.stored_json import parse_stored


class Mark(TypedDict):
    """`fingerprint` is that of the step when it was ticked, or empty. `time` is ISO 8601 in UTC."""

    fingerprint: str
    remark: str
    reviewer: str
    time: str


class ReviewFile(TypedDict):
    format: int
    marks: dict[str, Mark]


@dataclass(frozen=True)
class Progress:
    """The ids of one position's steps and checks, by the state of their tick."""

    position: str
    ticked: list[str]
    lapsed: list[str]
    unticked: list[str]


def review_files(folder: Path) -> list[str]:
    """review.json, and its kin such as the "review (1).json" of a browser."""
    names = (path.name for path in folder.iterdir())
    return sorted(name for name in names if re.fullmatch(r"review.*\.json", name, re.IGNORECASE))


def read_marks(folder: Path) -> dict[str, Mark]:
    """The marks of all review files; of two for the same step, the later one."""
    files, problems = ProjectFiles(folder), Problems()
    marks: list[tuple[str, Mark]] = []
    for name in review_files(folder):
        with problems.gather(Origin(name)):
            text = decode(files.read_bytes(name, MAX_REVIEW_BYTES), name)
            marks += parse_stored(text, _shape(), name, "review file")["marks"].items()
    problems.raise_any()
    return dict(sorted(marks, key=lambda entry: entry[1]["time"]))


def progress(record: Record, marks: Mapping[str, Mark]) -> list[Progress]:
    current = fingerprints(record)
    # A check's id holds its name. Under a new one it is known by its fingerprint, which names its inputs.
    renamed = {mark["fingerprint"] for key, mark in marks.items() if key not in current and ":" in key}
    positions = []
    for position in record["positions"]:
        state = Progress(position["id"], [], [], [])
        for item in items_of(position):
            key = item["id"]
            seen = marks[key]["fingerprint"] if key in marks else ""
            if key not in marks and current[key] in renamed and item["inputs"]:
                seen = current[key]
            (state.ticked if seen == current[key] else state.lapsed if seen else state.unticked).append(key)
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


@cache
def _shape() -> TypeAdapter[ReviewFile]:
    return TypeAdapter(ReviewFile)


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
    """Ten digits, so that 5 m and 500 cm are the same.

    Values in kg often end on a 5 in the eleventh; rounding to 13 first keeps the last bit from deciding.
    """
    return f"{float(f'{value:.12e}') + 0.0:.9e}"
