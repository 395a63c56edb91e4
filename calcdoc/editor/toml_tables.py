"""The tables of a TOML text that have a [head], as runs of lines.

A comment directly above a head belongs to that table. tomlkit counts it to the table before, and would
move or drop it with that one.
"""

import re
import tomllib
from typing import Any

from calcdoc.project.toml_lines import key_lines
from calcdoc.stages.context import Key

_HEAD = re.compile(r"\s*\[\[?[^\]]+\]\]?\s*(#.*)?")


class Tables:
    """`text` ends with a line break, and so does each text that a method gives."""

    def __init__(self, text: str) -> None:
        self._lines, data = text.split("\n")[:-1], tomllib.loads(text)
        self._heads: dict[int, Key] = {}
        for key, line in sorted(key_lines(text).items(), key=lambda item: len(item[0])):
            if _HEAD.fullmatch(self._lines[line - 1]) and isinstance(_at(data, key), dict):
                self._heads[line - 1] = key

    def has(self, key: Key) -> bool:
        return key in self._heads.values()

    def with_pair(self, table: Key, pair: str) -> str:
        """After the last value of the table, or of the file's top."""
        head = next((line for line, key in self._heads.items() if key == table), -1)
        end = self._end(head)
        while end - 1 > head and self._lines[end - 1].strip()[:1] in ("", "#"):
            end -= 1
        return _joined([*self._lines[:end], pair, *self._lines[end:]])

    def without(self, table: Key) -> str:
        gone = set(self._lines_of(table))
        return _joined([line for number, line in enumerate(self._lines) if number not in gone])

    def with_entry(self, entry: Key, pairs: list[str]) -> str:
        """A new [[entry]] beside those that there are."""
        return self._put(entry, [f"[[{self._name((*entry[:-1], 0))}]]", *pairs])

    def moved(self, entry: Key, to: int) -> str:
        lines = [self._lines[number] for number in self._lines_of(entry)]
        return Tables(self.without(entry))._put((*entry[:-1], to), lines)

    def _put(self, entry: Key, lines: list[str]) -> str:
        at = min(self._lines_of(entry), default=max(self._lines_of(entry[:-1])) + 1)
        before, after = self._lines[:at], self._lines[at:]
        parts = ("\n".join(part).rstrip() for part in (before, lines, after))
        return "\n\n".join(filter(None, parts)) + "\n"

    def _name(self, table: Key) -> str:
        head = next(line for line, key in self._heads.items() if key == table)
        return self._lines[head].strip().lstrip("[").partition("]")[0]

    def _lines_of(self, table: Key) -> list[int]:
        """With those of the tables within it."""
        heads = sorted(line for line, key in self._heads.items() if key[: len(table)] == table)
        return [line for head in heads for line in range(self._start(head), self._end(head))]

    def _start(self, head: int) -> int:
        while head and self._lines[head - 1].lstrip().startswith("#"):
            head -= 1
        return head

    def _end(self, head: int) -> int:
        following = min((line for line in self._heads if line > head), default=None)
        return len(self._lines) if following is None else self._start(following)


def _at(data: Any, key: Key) -> Any:
    return _at(data[key[0]], key[1:]) if key else data


def _joined(lines: list[str]) -> str:
    return "\n".join(lines).rstrip("\n") + "\n"
