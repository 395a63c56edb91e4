"""Changes single values in a TOML text. Comments, order and all other values stay as they were written."""

import re
import tomllib
from collections.abc import Iterable
from contextlib import suppress
from copy import deepcopy
from typing import Any, Literal

import tomlkit
from pydantic import BaseModel
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Array, InlineTable, Item, String

from calcdoc.chain.errors import InputError
from calcdoc.editor.toml_tables import Tables
from calcdoc.project.toml_lines import key_lines


class Change(BaseModel):
    """`set` with no value removes. `move` takes the new index as its value, and `rename` the new name."""

    op: Literal["set", "insert", "move", "rename"] = "set"
    key: list[int | str]
    value: Any = None


def changed_text(text: str, changes: Iterable[Change]) -> str:
    """Each result is read back, so that a slip of the writer never reaches a file."""
    for change in changes:
        try:
            before = tomllib.loads(text)
            wanted = _changed_data(before, change)
            if repr(wanted) == repr(before):  # == would take 1 for true
                continue
            text = _renamed(text, change, wanted) or _written(text, change)
            is_right = _without_empty(tomllib.loads(text)) == _without_empty(wanted)
        except (TOMLKitError, LookupError, TypeError, ValueError, AttributeError):
            is_right = False
        if not is_right:
            raise InputError("this change cannot be written into the file", "Make it in the file's text.")
    return text


def _changed_data(data: dict[str, Any], change: Change) -> dict[str, Any]:
    whole = deepcopy(data)
    table: Any = whole
    *outer, last = change.key
    for part, following in zip(outer, change.key[1:], strict=True):
        if isinstance(table, dict) and part not in table:
            if change.value is None:
                return data
            table[part] = [] if isinstance(following, int) else {}
        table = table[part]
    _apply(table, last, change, change.value)
    return whole


def _apply(table: Any, last: int | str, change: Change, value: Any) -> None:
    if change.op == "insert" or (isinstance(last, int) and last == len(table) and value is not None):
        table.insert(last, value)
    elif change.op == "move":
        table.insert(value, table.pop(last))
    elif change.op == "rename":
        if value in table:
            raise KeyError(value)
        table[value] = table.pop(last)
    elif value is not None:
        table[last] = value
    elif isinstance(last, int) or last in table:
        del table[last]


def _without_empty(value: Any) -> Any:
    """[[loads]] and a.b = 1 leave no trace once their last entry is gone."""
    if isinstance(value, dict):
        inner = {key: _without_empty(item) for key, item in value.items()}
        return {key: item for key, item in inner.items() if item not in ({}, [])}
    return [_without_empty(item) for item in value] if isinstance(value, list) else value


def _written(text: str, change: Change) -> str:
    if not text.endswith("\n"):
        return _written(f"{text}\n", change).removesuffix("\n") if text else _written("\n", change).lstrip()
    document = tomlkit.parse(text)
    trail: list[Any] = [document]
    for part in change.key[:-1]:
        if isinstance(trail[-1], dict) and part not in trail[-1]:
            return _written(text, _from_its_start(change, len(trail)))
        trail.append(trail[-1][part])
    *outer, last = change.key
    table, value = trail[-1], change.value
    exists = change.op != "insert" and (last in table if isinstance(table, dict) else int(last) < len(table))
    if (value is None or not exists or change.op == "move") and (lines := _by_lines(text, change, exists)):
        return lines
    if isinstance(table, InlineTable) and (value is None or not exists or change.op == "rename"):
        trail[-2][outer[-1]] = _inline_table(table, str(last), change)
    elif change.op == "move" and (moved := _moved_with_comments(table, int(last), value)):
        trail[-2][outer[-1]] = moved
    elif change.op in ("move", "rename") or value is None:
        _apply(table, last, change, value)
    elif isinstance(table, Array) and not table and len(outer) == 1:
        document[str(outer[0])] = _item([value], document, table)
    else:
        _apply(table, last, change, _item(value, table, table[last] if exists else None))
    written: str = document.as_string()
    return written


def _from_its_start(change: Change, depth: int) -> Change:
    """The change that also makes the tables and lists around its value, from that part of its key on."""
    value = change.value
    for inner in reversed(change.key[depth:]):
        value = [value] if isinstance(inner, int) else {inner: value}
    return Change(key=change.key[:depth], value=value)


def _by_lines(text: str, change: Change, exists: bool) -> str | None:
    """Where a table with a [head] comes, goes, moves or gets a new key."""
    tables, key, value = Tables(text), tuple(change.key), change.value
    if exists and change.op == "move":
        return tables.moved(key, value) if tables.has(key) else None
    if exists:
        return tables.without(key) if tables.has(key) or tables.has((*key, 0)) else None
    if tables.has((*key[:-1], 0)):
        return tables.with_entry(key, [_pair(*each) for each in value.items()])
    if len(key) == 1 and isinstance(value, dict):
        return "\n".join(
            [text.rstrip(), "", f"[{_name(key[0])}]", *(_pair(*each) for each in value.items()), ""]
        )
    return (
        tables.with_pair(key[:-1], _pair(key[-1], value)) if len(key) == 1 or tables.has(key[:-1]) else None
    )


def _name(key: object) -> str:
    return tomlkit.key(str(key)).as_string()


def _pair(key: object, value: Any) -> str:
    return f"{_name(key)} = {_item(value, None, None).as_string()}"


def _item(value: Any, parent: Any, old: Any) -> Any:
    """In the style of the value that it replaces, or else in that of calcdoc's examples."""
    if isinstance(value, str):
        was = old.type if isinstance(old, String) else None
        multiline = "\n" in value or bool(was and was.is_multiline())
        # TOML drops a line break that follows the opening quotes.
        opens_alone = multiline and (not was or not was.is_multiline() or old.as_string()[3:4] == "\n")
        for literal in (True, False) if was and was.is_literal() else (False,):
            with suppress(TOMLKitError):
                written = tomlkit.string(value, literal=literal, multiline=multiline).as_string()
                for form in (f"{written[:3]}\n{written[3:]}",) * opens_alone + (written,):
                    if tomllib.loads(f"k = {form}")["k"] == value:
                        return tomlkit.value(form)
        return tomlkit.string(value)
    is_rows = isinstance(value, list) and any(isinstance(item, dict) for item in value)
    if is_rows and not isinstance(parent, InlineTable | Array):
        return tomlkit.value("[\n" + "".join(f"  {_one_line(item)},\n" for item in value) + "]")
    return tomlkit.value(_one_line(value))


def _one_line(value: Any) -> str:
    """What was read from a text keeps its spelling."""
    if isinstance(value, Item) and not isinstance(value, tomlkit.items.Table):
        return value.as_string()
    if isinstance(value, dict):
        pairs = ", ".join(f"{_name(key)} = {_one_line(v)}" for key, v in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_one_line, value))}]"
    return str(tomlkit.item(value).as_string())


def _inline_table(table: InlineTable, key: str, change: Change) -> Item:
    """Written anew, since tomlkit would leave its commas and spaces awry. It can hold no comment."""
    if change.op == "rename":
        pairs = {change.value if name == key else name: item for name, item in table.items()}
    else:
        pairs = {name: item for name, item in {**table, key: change.value}.items() if item is not None}
    return tomlkit.value(_one_line(pairs))


def _moved_with_comments(array: Any, index: int, to: int) -> Item | None:
    """Where each entry has lines of its own, the comments above and beside it go with it."""
    if not isinstance(array, Array):
        return None
    lines = array.as_string().split("\n")
    found = key_lines(f"k = {array.as_string()}")
    starts = [found["k", number] - 1 for number in range(len(array))]
    if len({0, *starts}) <= len(starts) or lines[-1].strip() != "]":
        return None
    for number in range(len(starts)):
        while lines[starts[number] - 1].lstrip().startswith("#"):
            starts[number] -= 1
    entries = [lines[start:end] for start, end in zip(starts, [*starts[1:], -1], strict=True)]
    entries.insert(to, entries.pop(index))
    with suppress(TOMLKitError):  # the last one may lack its comma
        return tomlkit.value("\n".join([*lines[: starts[0]], *(x for e in entries for x in e), lines[-1]]))
    return None


def _renamed(text: str, change: Change, wanted: dict[str, Any]) -> str | None:
    """In place, where the name stands once in a line or in the heads of tables; tomlkit would move it."""
    if change.op != "rename":
        return None
    old, new = re.escape(str(change.key[-1])), _name(change.value)
    name = re.compile(rf"""(?<![\w"'-])(?:{old}|"{old}"|'{old}')(?=\s*[=.\]])""")
    lines, first = text.split("\n"), key_lines(text)[tuple(change.key)] - 1
    inner = {n - 1 for key, n in key_lines(text).items() if list(key[: len(change.key)]) == change.key}
    for numbers in ({first}, {first} | {n for n in inner if lines[n].lstrip().startswith("[")}):
        tried = "\n".join(name.sub(lambda _: new, x, 1) if n in numbers else x for n, x in enumerate(lines))
        with suppress(tomllib.TOMLDecodeError):
            if tomllib.loads(tried) == wanted:
                return tried
    return None
