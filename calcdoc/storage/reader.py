"""Reads a stored record. It checks the form; whether the numbers follow is for `verify` to say."""

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.record import CheckRecord, Condition, PositionRecord, Record, StepRecord, Tree
from calcdoc.storage.stored_json import RESTORE, parse_stored, read_limited

RECORD_FILE = "record.json"

_DEEPEST = 150
_LEAVES = {
    "step": {"id"},
    "number": {"value", "text"},
    "quantity": {"value", "text", "unit", "si"},
    "pi": set(),
}
_TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "asin", "acos", "atan")
_OF_ONE = ("neg", "sqrt", "abs", "exp", "ln", "ceil", "floor", "round", *_TRIGONOMETRIC)
_OF_TWO = ("div", "pow")
_OF_MANY = ("add", "mul", "min", "max")
_SIDES = {"relation", "left", "right", "left_value", "right_value"}
_BLOCK_FIELDS = {"heading": "text", "markdown": "text", "step": "id", "check": "id", "control": "id"}


def read_record(path: str | Path) -> Record:
    return parse_record(read_limited(Path(path)), str(path))


def parse_record(data: bytes | str, name: str = RECORD_FILE) -> Record:
    record = parse_stored(data, _shape(), name, "record")
    for position in record["positions"]:
        if fault := next(_malformed(position), None):
            raise InputError(f"not a valid record: {fault}", RESTORE, Origin(name))
    return record


def nodes(tree: Tree) -> Iterator[Tree]:
    """All nodes of a tree, from left to right."""
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += reversed(node.get("args", ()))


def trees_of(item: StepRecord | CheckRecord | Condition) -> list[Tree]:
    """Its formula or its two sides, and then the sides of its conditions."""
    fields: Mapping[str, Any] = item
    own = [fields[field] for field in ("formula", "left", "right") if field in fields]
    return own + [tree for condition in fields.get("conditions", ()) for tree in trees_of(condition)]


@cache
def _shape() -> TypeAdapter[Record]:
    return TypeAdapter(Record)


def _malformed(position: PositionRecord) -> Iterator[str]:
    """What the types alone do not rule out."""
    checks = [*position["checks"], *position["controls"]]
    items: list[StepRecord | CheckRecord] = [*position["steps"], *checks]
    comparisons: list[tuple[str, CheckRecord | Condition]] = [(check["id"], check) for check in checks]
    comparisons += [(item["id"], condition) for item in items for condition in item.get("conditions", ())]
    for identifier, comparison in comparisons:
        if comparison.keys() & _SIDES and (lacking := _SIDES - comparison.keys()):
            yield f"a comparison of {quoted(identifier)} lacks {', '.join(sorted(lacking))}"
    for identifier, tree in ((item["id"], tree) for item in items for tree in trees_of(item)):
        if _depth(tree) > _DEEPEST:
            yield f"the formula of {quoted(identifier)} is nested more than {_DEEPEST} deep"
        for node in nodes(tree):
            if not _is_whole(node):
                yield f"the formula of {quoted(identifier)} has a broken {quoted(node['op'])}"
    for block in position["body"]:
        if (field := _BLOCK_FIELDS.get(block["type"], block["type"])) not in block:
            yield f"a {block['type']} block of position {quoted(position['id'])} lacks its {field}"


def _depth(tree: Tree) -> int:
    level, depth = [tree], 0
    while level:
        level, depth = [arg for node in level for arg in node.get("args", ())], depth + 1
    return depth


def _is_whole(node: Tree) -> bool:
    op, count = node["op"], len(node.get("args", ()))
    if op in _LEAVES:
        return count == 0 and node.keys() >= _LEAVES[op]
    return count == 1 if op in _OF_ONE else count == 2 if op in _OF_TWO else op in _OF_MANY and count > 0
