"""What the keys of the input files mean, from the keys.toml beside each model.

A table is named for a model's class; its `rare` table holds the keys that a form folds away.
An entry is `key = [German label, German help, English line]`, then optionally a table of `Hints`.
`key = "shared"` takes the entry of that name from [shared] in stages/keys.toml.
A type's own keys.toml also has `[type]`, with its `name`, `help` and `group` in the gallery.
"""

import sys
import tomllib
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypedDict

KEYS_FILE = "keys.toml"
PACKAGE = Path(__file__).parent.parent


class Hints(TypedDict, total=False):
    """How a form shows a key."""

    list: str  # the searchable list that it offers; see editor/lists.py
    like: str | dict[str, str]  # an example with the usual unit, or one for each `kind`
    choices: dict[str, str]  # German words, where those of stages/german.py do not fit
    when: Any  # what other keys must be: one of the listed values, or `true` for given; a list means "or"
    either: str  # keys with the same name here exclude each other, and share a field
    clears: Any  # other keys that are emptied when this one is picked
    items: str  # the name of an entry of the list or table
    parts: Any  # the names of the entries of a list of fixed length
    names: str  # the searchable list for the names in a table of named entries
    new: Any  # a new entry of the list or table
    without: Any  # keys of the table or its entries that have no meaning here
    within: Any  # what differs for such keys here: hints, and `help`, `rare` or the `default` that is shown
    lines: int  # of a long text
    wide: bool  # it takes two cells of a row
    hidden: bool  # the editor sets it by other means


@dataclass(frozen=True)
class Described:
    label: str
    help: str
    english: str
    rare: bool
    hints: Hints


@cache
def keys_file(folder: Path) -> dict[str, Any]:
    file = folder / KEYS_FILE
    return tomllib.loads(file.read_text(encoding="utf-8")) if file.is_file() else {}


@cache
def described(model: type) -> dict[str, Described]:
    """By the key as it is written, in the order of a form: a base class's keys come first."""
    found: dict[str, Described] = {}
    for each in reversed(model.__mro__):
        table = _table_of(each)
        for entries, rare in ((table, False), (table.get("rare", {}), True)):
            found |= {key: _entry(key, entry, rare) for key, entry in entries.items() if key != "rare"}
    return found


@cache
def labels() -> dict[str, list[str]]:
    """All that a key is called in any model, the most frequent first."""
    found: dict[str, Counter[str]] = {}
    for file in sorted(PACKAGE.rglob(KEYS_FILE), reverse=True):
        tables = (table for name, table in keys_file(file.parent).items() if name != "type")
        for table in tables:
            for key, entry in {**table, **table.get("rare", {})}.items():
                if key != "rare":
                    found.setdefault(key, Counter())[_entry(key, entry, rare=False).label] += 1
    return {key: [label for label, _ in counts.most_common()] for key, counts in found.items()}


def shared(key: str) -> Described | None:
    """For a key that its model's table does not name."""
    return _entry(key, "shared", rare=True) if key in _shared() else None


def _shared() -> dict[str, Any]:
    table: dict[str, Any] = keys_file(Path(__file__).parent)["shared"]
    return table


def _entry(key: str, entry: Any, rare: bool) -> Described:
    label, help, english, *hints = _shared()[key] if entry == "shared" else entry
    return Described(label, help, english, rare, hints[0] if hints else {})


def _table_of(model: type) -> dict[str, Any]:
    """In the nearest keys.toml, from the model's own folder upward."""
    if not model.__module__.startswith(f"{PACKAGE.name}."):
        return {}
    folders = Path(sys.modules[model.__module__].__file__ or "").parents
    tables = (keys_file(folder).get(model.__name__) for folder in folders if folder.is_relative_to(PACKAGE))
    return next(filter(None, tables), {})
