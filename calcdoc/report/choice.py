"""Which blocks of the record a form prints. Whatever the marks say, no origin and no failure is left out."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from calcdoc.chain.record import Block, CheckRecord, Detail, PositionRecord, StepRecord
from calcdoc.report.formula.trees import nodes

_FOR_THE_PREFACE = ("step", "heading", "text", "markdown", "note", "table")


def chosen_blocks(position: PositionRecord, detail: Detail, *, with_general: bool = False) -> list[Block]:
    """`with_general` is for short sheets that come without the Vorbemerkungen."""
    body = _with_decisive_checks(position, detail)
    decisive = {check["id"] for check in _decisive_checks(position, body, detail)}

    def is_wanted(block: Block) -> bool:
        shown = block.get("shown")
        if block.get("id") in decisive or ("note" in block and block["note"]["kind"] in ("warning", "rule")):
            return True
        if detail == "full":
            return shown != "short" or "id" in block or ("note" in block and block["note"]["kind"] != "info")
        if "note" in block and block["note"]["kind"] != "info":
            return shown != "general" or with_general
        if shown == "general":
            return with_general or block["type"] not in _FOR_THE_PREFACE
        return shown != "full"

    in_front = () if with_general or detail == "full" else general_steps(position)
    return _with_origins(position, body, [is_wanted(block) for block in body], set(in_front))


def general_steps(position: PositionRecord) -> list[str]:
    """The ids of the values that the short form leaves to the Vorbemerkungen. Formulas stay."""
    stated = {step["id"] for step in position["steps"] if step["kind"] in ("given", "lookup")}
    return [b["id"] for b in position["body"] if b.get("shown") == "general" and b.get("id") in stated]


def tabulated(blocks: Iterable[Block]) -> set[str]:
    """The ids of the steps that stand in a cell of a table."""
    rows = (row for block in blocks if "table" in block for row in block["table"]["rows"])
    return {cell["step"] for row in rows for cell in row if "step" in cell}


def used_by(entry: StepRecord | CheckRecord) -> list[str]:
    """The steps whose numbers its printed formulas hold."""
    fields: Any = entry
    trees = [fields[name] for name in ("formula", "left", "right") if name in fields]
    conditions = (condition for condition in entry.get("conditions", ()) if "relation" in condition)
    trees += [side for condition in conditions for side in (condition["left"], condition["right"])]
    return [node["id"] for tree in trees for node in nodes(tree) if node["op"] == "step"]


def _decisive_checks(position: PositionRecord, body: Sequence[Block], detail: Detail) -> list[CheckRecord]:
    """Those that fail, and those that govern strength and use. Among equals, one that is written out."""
    marks = {block["id"]: block.get("shown") for block in body if block["type"] in ("check", "control")}
    binding = [check for check in (*position["checks"], *position["controls"]) if check["binding"]]
    # The full form has the failures of repeated members in their tables.
    failing = (check for check in binding if not check["ok"] or "doubtful" in check)
    decisive = [check for check in failing if detail == "short" or check["id"] in marks]

    def weight(check: CheckRecord) -> tuple[bool, float, bool, bool]:
        utilisation = round(check["utilisation"] or 0, 6)
        return not check["ok"], utilisation, check["id"] in marks, not marks.get(check["id"])

    for of_use in (False, True):
        rivals = [c for c in binding if c.get("serviceability", False) == of_use]
        rivals = [c for c in rivals if c["utilisation"] is not None or not c["ok"]]
        if rivals and (governing := max(rivals, key=weight)) not in decisive:
            decisive.append(governing)
    return decisive


def _with_decisive_checks(position: PositionRecord, detail: Detail) -> list[Block]:
    """The body, with the decisive checks that were recorded unseen behind its last check."""
    body = position["body"]
    written = {block.get("id") for block in body}
    controls = {control["id"] for control in position["controls"]}
    unseen: list[Block] = [
        {"type": "control" if check["id"] in controls else "check", "id": check["id"]}
        for check in _decisive_checks(position, body, detail)
        if check["id"] not in written
    ]
    end = max((index + 1 for index, block in enumerate(body) if block["type"] == "check"), default=len(body))
    return [*body[:end], *unseen, *body[end:]]


def _with_origins(
    position: PositionRecord, body: Sequence[Block], wanted: Sequence[bool], in_front: set[str]
) -> list[Block]:
    """A step that a printed formula needs stays in its place or, if it has none, goes before that formula."""
    steps = {step["id"]: step for step in position["steps"]}
    entries: dict[str, StepRecord | CheckRecord] = {
        **steps,
        **{check["id"]: check for check in (*position["checks"], *position["controls"])},
    }
    chosen = [block for block, is_wanted in zip(body, wanted, strict=True) if is_wanted]
    printed = {block["id"] for block in chosen if "id" in block}
    placed = {block["id"]: index for index, block in enumerate(body) if "id" in block}
    cells = {
        key: index
        for index in reversed(range(len(body)))
        if wanted[index]
        for key in tabulated([body[index]])
    }

    def stands_elsewhere(key: str, used_at: int) -> bool:
        """A table of results at the end of the sheet does not explain a value that is used before it."""
        return key in in_front or cells.get(key, used_at) < used_at

    def origins(key: str) -> list[str]:
        if key not in steps or steps[key]["kind"] != "solver":
            return used_by(entries[key])
        # A solver's result can be repeated from the values that went in.
        return [used for used in steps[key]["inputs"] if used in placed and "formula" not in steps[used]]

    waiting = [(block["id"], placed[block["id"]]) for block in chosen if "id" in block]
    waiting.reverse()
    while waiting:
        user, place = waiting.pop()
        for used in origins(user):
            if used not in printed and not stands_elsewhere(used, place):
                printed.add(used)
                # Its own inputs may stand in any table above the line that it serves.
                waiting.append((used, max(place, placed.get(used, place))))
    unplaced = printed - placed.keys()
    order = {key: index for index, key in enumerate(steps)}

    def preceded(block: Block) -> Iterator[Block]:
        found: list[str] = []
        users = [block["id"]] if "id" in block else []
        while users:
            new = unplaced.intersection(origins(users.pop()))
            unplaced.difference_update(new)
            found += new
            users += new
        for key in sorted(found, key=order.__getitem__):
            yield {"type": "step", "id": key}
        yield block

    kept = (b for b, is_wanted in zip(body, wanted, strict=True) if is_wanted or b.get("id") in printed)
    return [each for block in kept for each in preceded(block)]
