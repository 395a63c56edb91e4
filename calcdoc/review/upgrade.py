"""Comparing across versions of calcdoc: what the author changed, apart from what the program corrects.

Today's program computes the stored inputs once more. What differs from that `base` is the author's doing;
where the base has other outcomes than the stored record, the program corrected them.
"""

from pathlib import Path

from calcdoc.chain.errors import InputError
from calcdoc.chain.record import Record
from calcdoc.project.compute import compute
from calcdoc.review.changes import ENGLISH, Change, Words, in_order
from calcdoc.review.diff import diff
from calcdoc.review.renames import renames_between
from calcdoc.storage.sources import inputs_of

_AUTHORED = ("position", "text", "input", "table")


def base_of(stored: Record, source: Path, new: Record) -> Record | None:
    """None if no other version is involved, or if the stored inputs are absent or no longer compute."""
    if stored["program"] == new["program"]:
        return None
    try:
        with inputs_of(source) as inputs:
            base = compute(inputs) if inputs else None
    except InputError:
        return None
    return base if base and (base["program"], base["inputs"]) == (new["program"], stored["inputs"]) else None


def compare(old: Record, new: Record, base: Record | None = None, words: Words = ENGLISH) -> list[Change]:
    """As `diff`; but new results, steps and wording of another version are no change."""
    if old["program"] == new["program"]:
        return diff(old, new, words)
    across = diff(old, new, words, across=True)
    moved = {change.position for change in across if change.outcome}
    if base is None:
        own = [change for change in across if change.group in _AUTHORED]
        touched = with_takers({change.position for change in own if change.group != "text"}, new)
        corrected = moved - touched
    else:
        authors = diff(base, new, words)
        own = [change for change in authors if change.group in _AUTHORED or not (change.old and change.new)]
        touched, renames = {change.position for change in authors}, renames_between(old, new)
        amended = {change.position for change in diff(old, base, across=True) if change.outcome}
        corrected = {renames.get(key, key) for key in amended} | (moved - touched)
    follows = [
        change
        for change in across
        if change.position in touched | corrected
        and (change.group not in _AUTHORED or change.name == words.key("worksheet"))
        and not any(_says_the_same(change, each) for each in own)
    ]
    corrections = [
        Change(
            "corrected",
            position["id"],
            words.program,
            old["program"],
            new["program"],
            label=position["title"],
        )
        for position in new["positions"]
        if position["id"] in corrected
    ]
    return in_order([*corrections, *own, *follows])


def _says_the_same(a: Change, b: Change) -> bool:
    """A changed formula and its result share a name, and are two things."""
    return (a.position, a.name) == (b.position, b.name) and (a.group == b.group or a.new == b.new)


def with_takers(identifiers: set[str], record: Record) -> set[str]:
    found: set[str] = set()
    while fresh := identifiers - found:
        found |= fresh
        identifiers = {
            p["id"] for p in record["positions"] if any(t["position"] in fresh for t in p["takes"])
        }
    return found
