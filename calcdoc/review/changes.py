"""One difference between two records, and the words that name it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, TypeVar, get_args

T = TypeVar("T")

Group = Literal["position", "corrected", "text", "input", "table", "result", "section", "check", "verdict"]
GROUPS: tuple[Group, ...] = get_args(Group)


@dataclass(frozen=True)
class Change:
    """`old` or `new` is empty where the thing did not exist. `name` is a symbol in ⟨⟩, or words.

    `position` is empty for the project itself. An `outcome` is a result, section or verdict that moved.
    """

    group: Group
    position: str
    name: str
    old: str
    new: str
    per_cent: str = ""
    label: str = ""
    outcome: bool = False


@dataclass(frozen=True)
class Words:
    """The few words of a comparison, for the terminal and for the Nachtrag."""

    holds: str = "ok"
    fails: str = "FAILS"
    doubtful: str = "CHECK THE SIGN"
    position: str = "position"
    renamed: str = "renamed"
    program: str = "program"
    type: str = "type"
    rules: str = "rules"
    section: str = "section"
    material: str = "material"
    stated: str = "stated"
    unchecked: str = "not checked"
    checked_in: str = "checked in Pos."
    rule: str = "rule broken"
    warning: str = "warning"
    key: Callable[[str], str] = str
    keyword: Callable[[str], str] = str


ENGLISH = Words()


def paired(old: Mapping[str, T], new: Mapping[str, T]) -> Iterator[tuple[str, T | None, T | None]]:
    return ((key, old.get(key), new.get(key)) for key in {**new, **old})


def in_order(changes: list[Change]) -> list[Change]:
    return sorted(changes, key=lambda change: GROUPS.index(change.group))
