"""An input file's text as it was saved, so that an edit keeps its encoding, its mark and its line ends."""

from dataclasses import dataclass
from typing import Self

from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.project.files import decode, encoding_of

_END_OF_FILE = "\x1a"  # of DOS


@dataclass(frozen=True)
class SourceText:
    """`text` is TOML: it has the file's own line ends, unless those are the lone CR of an old Macintosh."""

    name: str
    text: str
    encoding: str
    mark: bytes
    tail: str
    lone_cr: bool

    @classmethod
    def of(cls, data: bytes, name: str) -> Self:
        decode(data, name)  # refuses what the project would refuse
        mark, encoding = encoding_of(data)
        whole = data[len(mark) :].decode(encoding)
        text, lone_cr = whole.rstrip(_END_OF_FILE), "\n" not in whole and "\r" in whole
        return cls(
            name, text.replace("\r", "\n") if lone_cr else text, encoding, mark, whole[len(text) :], lone_cr
        )

    def encoded(self, text: str) -> bytes:
        try:
            return self.mark + ((text.replace("\n", "\r") if self.lone_cr else text) + self.tail).encode(
                self.encoding
            )
        except UnicodeEncodeError as error:
            sign = quoted(error.object[error.start])
            raise InputError(
                f"Windows-1252 has no {sign}", "Save the file as UTF-8.", Origin(self.name)
            ) from None
