"""The line of every key in a TOML text. tomllib gives values only."""

import re
import tomllib

from calcdoc.stages.context import Key

_TOKEN = re.compile(
    r"""
      (?P<skip> [ \t]+ | \#[^\n]* )
    | (?P<string> "{3}(?:\\.|[^\\])*?"{3,5} | '{3}.*?'{3,5} | "(?:\\.|[^"\\])*" | '[^']*' )
    | (?P<sign> [\[\]{}=,.\n] )
    | (?P<bare> [^\s\[\]{}=,.\#"']+ )
    """,
    re.VERBOSE | re.DOTALL,
)


def key_lines(text: str) -> dict[Key, int]:
    """`text` must be valid TOML."""
    return _Scanner(text).document()


class _Scanner:
    def __init__(self, text: str) -> None:
        self.tokens: list[tuple[str, int]] = []
        line = 1
        for match in _TOKEN.finditer(text + "\n"):
            if match.lastgroup != "skip":
                self.tokens.append((match[0], line))
            line += match[0].count("\n")
        self.tokens.reverse()
        self.lines: dict[Key, int] = {}
        self.array_sizes: dict[Key, int] = {}

    def document(self) -> dict[Key, int]:
        table: Key = ()
        while self.tokens:
            if self._accept("["):
                table = self._header()
            elif not self._accept("\n"):
                self._pair(table)
        return self.lines

    def _accept(self, *signs: str) -> bool:
        return self.tokens[-1][0] in signs and bool(self.tokens.pop())

    def _name(self) -> tuple[list[str], int]:
        parts = []
        while True:
            word, line = self.tokens.pop()
            parts.append(tomllib.loads(f"k = {word}")["k"] if word[0] in "\"'" else word)
            if not self._accept("."):
                return parts, line

    def _header(self) -> Key:
        is_array = self._accept("[")
        parts, line = self._name()
        key: Key = ()
        for count, part in enumerate(parts, 1):
            key += (part,)
            self.lines.setdefault(key, line)
            if is_array and count == len(parts):
                self.array_sizes[key] = self.array_sizes.get(key, 0) + 1
            if key in self.array_sizes:
                key += (self.array_sizes[key] - 1,)
        self.lines[key] = line
        while self._accept("]"):
            pass
        return key

    def _pair(self, key: Key) -> None:
        parts, line = self._name()
        for part in parts:
            key += (part,)
            self.lines.setdefault(key, line)
        self._accept("=")
        self._value(key)

    def _value(self, key: Key) -> None:
        self.lines.setdefault(key, self.tokens[-1][1])
        if self._accept("["):
            index = 0
            while not self._accept("]"):
                if not self._accept(",", "\n"):
                    self._value((*key, index))
                    index += 1
        elif self._accept("{"):
            while not self._accept("}"):
                if not self._accept(",", "\n"):
                    self._pair(key)
        else:
            while self.tokens[-1][0] not in (",", "]", "}", "\n"):
                self.tokens.pop()
