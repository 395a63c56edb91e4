"""The order of the short sheet: values gathered, and a step joined with the check that it leads to."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal, TypeAlias, TypeVar

from calcdoc.chain.record import Block, CheckRecord, Condition, PositionRecord, StepRecord
from calcdoc.report.choice import tabulated, used_by

_MOST_MOVED_GIVENS, _MOST_MOVED_LOOKUPS = 4, 26  # beyond that each part keeps its own
_MOST_PARTS = 7  # on more sheets, nobody would look for a value in front
_FEWEST_IN_A_GRID = 4
_SHORT_LABEL = 30  # letters that keep to two lines beside a formula


@dataclass(frozen=True, slots=True)
class Values:
    """Steps without a formula: a "grid" of symbols over numbers, or a "run" of labelled values."""

    form: Literal["grid", "run"]
    steps: list[StepRecord]


@dataclass(frozen=True, slots=True)
class Line:
    """A step, a check, or a check with the step that is one of its sides."""

    step: StepRecord | None = None
    check: CheckRecord | None = None


Item: TypeAlias = "Block | Values | Line"
Entry = TypeVar("Entry", StepRecord, CheckRecord)


def arranged(position: PositionRecord, blocks: Sequence[Block]) -> list[list[Item]]:
    """The parts of the sheet. Each but perhaps the first starts with its heading."""
    steps = {step["id"]: step for step in position["steps"]}
    checks = {check["id"]: check for check in (*position["checks"], *position["controls"])}
    rows = _rows_of_values(position, blocks)
    in_tables = tabulated(blocks)
    parts: list[list[Item]] = []
    is_own = position["type"] in ("calculation", "worksheet")
    for block, following in zip_longest(blocks, blocks[1:]):
        if not parts or _level(block) == 1:
            parts.append([])
        if block["type"] in ("check", "control"):
            parts[-1].append(Line(check=checks[block["id"]]))
        elif block in rows:
            cells = block["table"]["rows"][0]
            parts[-1].append(Values("grid", [steps[cell["step"]] for cell in cells if "step" in cell]))
        elif block["type"] != "step":
            parts[-1].append(block)
        elif _only_names(step := steps[block["id"]], steps, following) and not is_own:
            parts[-1].append(Values("run", [step]))
        elif "formula" in step or _is_short_result(step):
            parts[-1].append(Line(step))
        elif step["id"] not in in_tables or step["kind"] not in ("given", "lookup"):
            parts[-1].append(Values("run", [step]))
    # The author of a free calculation has put each value where it belongs.
    if position["type"] != "calculation":
        parts = _gathered(parts)
    return [
        whole for part in parts if (whole := _without_bare_headings(list(_with_new_reasons(_joined(part)))))
    ]


def _only_names(step: StepRecord, steps: Mapping[str, StepRecord], following: Block | None) -> bool:
    """A constant, or a second name for a stated value, like L_cr = l. One that is checked keeps its line."""
    formula = step.get("formula")
    if not formula or step["kind"] != "formula" or step.get("conditions") or "empirical" in step:
        return False
    if following and following["type"] in ("check", "control"):
        return False
    if formula["op"] == "step":
        return steps[formula["id"]]["kind"] in ("given", "lookup", "ref")
    return formula["op"] in ("number", "quantity")


def _is_short_result(step: StepRecord) -> bool:
    return step["kind"] == "solver" and len(step["label"]) <= _SHORT_LABEL


def _rows_of_values(position: PositionRecord, blocks: Sequence[Block]) -> list[Block]:
    """Tables that only list the section's values, and so join the look-ups. Beside a figure they stay."""
    found, is_beside = [], False
    for block in blocks:
        is_beside = block["type"] == "figure" or (is_beside and block["type"] == "table")
        if "table" in block and len(block["table"]["rows"]) == 1 and not is_beside:
            name, *values = block["table"]["rows"][0]
            if name["text"] == position["section"] and all("step" in cell for cell in values):
                found.append(block)
    return found


def _gathered(parts: Sequence[Sequence[Item]]) -> list[list[Item]]:
    """Givens and look-ups move to the head of their part or, if they are few, all to that of the first."""
    first = next((index for index, part in enumerate(parts) if any(map(_ends_the_opening, part))), 0)

    def by_part(most: int, form: str) -> list[list[StepRecord]]:
        items = ([item for item in part if _form_if_gathered(item) == form] for part in parts)
        found = [[step for item in own if isinstance(item, Values) for step in item.steps] for own in items]
        everything = [step for own in found for step in own]
        if sum(map(len, found[first + 1 :])) > most or len(parts) > _MOST_PARTS:
            return found
        return [everything * (index == first) for index in range(len(parts))]

    givens, lookups = by_part(_MOST_MOVED_GIVENS, "run"), by_part(_MOST_MOVED_LOOKUPS, "grid")
    gathered = []
    for part, given, looked_up in zip(parts, givens, lookups, strict=True):
        is_grid = len(looked_up) >= _FEWEST_IN_A_GRID
        run = given + ([] if is_grid else looked_up)
        values = [Values("run", run)] * bool(run) + [Values("grid", looked_up)] * is_grid
        rest = [item for item in part if not _form_if_gathered(item)]
        start = next((n for n, item in enumerate(rest) if _ends_the_opening(item)), len(rest))
        gathered.append([*rest[:start], *values, *rest[start:]])
    return gathered


def _form_if_gathered(item: Item) -> str:
    """A solver's result stays where it is found."""
    if not isinstance(item, Values):
        return ""
    kind = item.steps[0]["kind"]
    return "grid" if item.form == "grid" or kind == "lookup" else "" if kind == "solver" else "run"


def _ends_the_opening(item: Item) -> bool:
    return isinstance(item, Line | Values) or _level(item) == 2


def _joined(part: Sequence[Item]) -> Iterator[Item]:
    waiting: Item | None = None
    for item in part:
        if isinstance(waiting, Values) and isinstance(item, Values) and waiting.form == item.form == "run":
            waiting = Values("run", waiting.steps + item.steps)
        elif isinstance(waiting, Line) and isinstance(item, Line) and _leads_to(waiting, item):
            waiting = Line(waiting.step, item.check)
        else:
            yield from [waiting] if waiting else []
            waiting = item
    yield from [waiting] if waiting else []


def _with_new_reasons(part: Iterable[Item]) -> Iterator[Item]:
    """The choices stand with the inputs, and a comparison is not repeated from the line before."""
    said: list[Condition] = []

    def reduced(entry: Entry) -> Entry:
        # A bare constant has no other origin than the choice that it follows from.
        is_constant = "symbol" in entry and not used_by({**entry, "conditions": []})
        new = [c for c in entry.get("conditions", ()) if is_constant or ("text" not in c and c not in said)]
        said.extend(new)
        return {**entry, "conditions": new}

    for item in part:
        if isinstance(item, Line):
            yield Line(item.step and reduced(item.step), item.check and reduced(item.check))
            said = [c for entry in (item.step, item.check) if entry for c in entry.get("conditions", ())]
        else:
            yield item


def _leads_to(first: Line, second: Line) -> bool:
    step, check = first.step, second.check
    if not step or first.check or not check or check.get("relation", "=") == "=":
        return False
    return step["id"] in (check["left"].get("id"), check["right"].get("id"))


def _without_bare_headings(part: Sequence[Item]) -> list[Item]:
    kept: list[Item] = []
    for item in reversed(part):
        if not _level(item) or (kept and not 0 < _level(kept[-1]) <= _level(item)):
            kept.append(item)
    return kept[::-1]


def _level(item: Item) -> int:
    """That of a heading, else 0."""
    return item.get("level", 0) if isinstance(item, dict) else 0
