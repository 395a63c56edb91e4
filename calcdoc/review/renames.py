"""Positions under another id: where an id stands in the inputs, and telling a rename from two records."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

from calcdoc.chain.record import PositionRecord, Record, StepRecord

Renames = Mapping[str, str]
"""New ids by old ones."""

_IN_BRACES = re.compile(r"(\{\s*)([^{}]*?)(\s*\})")
_WHOLE_ID = re.compile(r"checked_in\..*|chapters\[\d+\]\.positions\[\d+\]")
_FORMULA = re.compile(r"steps\[\d+\]\.(formula|check|require)")
_PROSE = re.compile(
    r"(.*\.)?(title|note|label|source|text|heading|reason|preface|caption)|unchecked\[\d+\]\.name"
)


def is_prose(key: str) -> bool:
    return bool(_PROSE.fullmatch(key)) and not key.startswith(("values.", "inputs."))


def renamed_item(item: str, renames: Renames) -> str:
    """The id of a step or check, or a ref. In 3.1.A the position is 3.1, not 3."""
    head, colon, name = item.partition(":")
    position, dot, rest = head.rpartition(".")
    return renames.get(position, position) + dot + rest + colon + name


def renamed_value(key: str, text: str, renames: Renames) -> str:
    """The text of a key like loads[1].ref, with the positions that it refers to under their new ids."""
    if _WHOLE_ID.fullmatch(key):
        return renames.get(text, text)
    if key.endswith(".ref") or key == "ref":
        return text.replace(text.strip(), renamed_item(text.strip(), renames))
    if _FORMULA.fullmatch(key) or (text.lstrip().startswith("=") and not is_prose(key)):
        return _IN_BRACES.sub(lambda found: found[1] + renamed_item(found[2], renames) + found[3], text)
    return text


def renames_between(old: Record, new: Record) -> dict[str, str]:
    """A dropped and an added position are one if they have the type and title, and no others have."""
    before, after = ({p["id"]: p for p in record["positions"]} for record in (old, new))
    dropped = {key: position for key, position in before.items() if key not in after}
    added = {key: position for key, position in after.items() if key not in before}
    renames = {}
    likenesses: list[Callable[[PositionRecord], object]] = [
        lambda p: (p["type"], p["title"], p["file"]),
        lambda p: (p["type"], p["title"]),
    ]
    for likeness in likenesses:
        groups: dict[object, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
        for side, positions in enumerate((dropped, added)):
            for key, position in positions.items():
                groups[likeness(position)][side].append(key)
        for gone, come in groups.values():
            if len(gone) == len(come) == 1:
                renames[gone[0]] = come[0]
                del dropped[gone[0]], added[come[0]]
    return renames


def under_new_ids(record: Record, renames: Renames) -> Record:
    """For comparing: the record with those ids replaced that `diff` looks at."""
    if not renames:
        return record

    steps = (step for position in record["positions"] for step in position["steps"])
    brought_in = {step["id"]: _renamed_ref(step, renames) for step in steps if step["kind"] == "ref"}

    def moved(value: Any, field: str = "") -> Any:
        if isinstance(value, dict):
            return {key: moved(item, key) for key, item in value.items()}
        if isinstance(value, list):
            return [moved(item, field) for item in value]
        if field in ("id", "inputs", "step") and isinstance(value, str):
            return renamed_item(brought_in.get(value, value), renames)
        return renames.get(value, value) if field == "checked_in" else value

    def result_name(owner: str, name: str) -> str:
        return brought_in.get(f"{owner}.{name}", name).removeprefix(f"{owner}.")

    def position(old: Any) -> Any:
        parts = {key: moved(old[key]) for key in ("steps", "checks", "controls", "notes")}
        results = {result_name(old["id"], name): moved(result) for name, result in old["results"].items()}
        return {**old, **parts, "results": results, "id": renames.get(old["id"], old["id"])}

    keys = {
        renames.get(owner, owner): {key: renamed_value(key, text, renames) for key, text in texts.items()}
        for owner, texts in record.get("keys", {}).items()
    }
    project = record["project"].copy()
    if "chapters" in project:
        project["chapters"] = [
            {"title": chapter["title"], "positions": [renames.get(key, key) for key in chapter["positions"]]}
            for chapter in project["chapters"]
        ]
    return {**record, "project": project, "positions": list(map(position, record["positions"])), "keys": keys}


def _renamed_ref(step: StepRecord, renames: Renames) -> str:
    """A formula's {3.l} is the step l_Pos3."""
    giver = "".join(step["inputs"]).rpartition(".")[0]
    before, after = ("_Pos" + re.sub(r"\W", "_", key) for key in (giver, renames.get(giver, giver)))
    return step["id"].removesuffix(before) + after if step["id"].endswith(before) else step["id"]
