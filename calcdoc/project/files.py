"""The one place where a project's files are read: inside its folder, within limits, in any usual encoding."""

import codecs
import hashlib
import re
import unicodedata
from contextlib import suppress
from pathlib import Path, PurePosixPath, PureWindowsPath

from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.limits import MAX_FILE_BYTES, MAX_IMAGE_BYTES
from calcdoc.chain.record import Image
from calcdoc.project.image_files import measured

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_OTHER_CODE_PAGE = re.compile(
    "[À-ÿ]{4,}"  # Cyrillic, Greek
    "|[ýþðÝÞÐ]"  # Turkish
    "|[a-zà-ÿ]{2}(?<!m)[³¹¿]|[£¯¥ŸŒ¿][a-zà-ÿ]|[³¹][a-zà-ÿ]{2}"  # Polish
    "|[a-z][„”§Š][a-z]"  # DOS, old Macintosh
)
OUTPUT_FOLDERS = ("build", "revisions")


def encoding_of(data: bytes) -> tuple[bytes, str]:
    """The byte order mark, if there is one, and the encoding of what follows it."""
    if marked := next((each for each in _MARKS if data.startswith(each[0])), None):
        return marked
    if b"\0" in data:
        return b"", "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return b"", "cp1252"
    return b"", "utf-8"


def decode(data: bytes, name: str) -> str:
    """Text with plain line ends and composed umlauts, from UTF-8, UTF-16 or Windows-1252."""
    mark, encoding = encoding_of(data)
    try:
        text = data[len(mark) :].decode(encoding)
    except UnicodeDecodeError:
        cause = "the file is not text in one known encoding"
        raise InputError(cause, "Save it as UTF-8.", Origin(name)) from None
    if encoding == "cp1252":
        _require_windows_1252(data, text, name)
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n")).rstrip("\x1a")


def _require_windows_1252(data: bytes, text: str, name: str) -> None:
    """Nearly any bytes decode as Windows-1252, so a wrong guess would garble names without an error."""
    if not data.decode("utf-8", "ignore").isascii():
        line = data.decode("utf-8", "replace").partition("\ufffd")[0].count("\n") + 1
        cause = "the file is UTF-8, but this line is in another encoding"
        raise InputError(cause, "Type its umlauts and signs again. Save it as UTF-8.", Origin(name, line))
    if garbled := _OTHER_CODE_PAGE.search(text):
        cause = f"the file is not UTF-8, and as Windows-1252 it would read {quoted(garbled[0])}"
        raise InputError(cause, "Save it as UTF-8.", Origin(name, text.count("\n", 0, garbled.start()) + 1))


def on_disk(folder: Path, name: str) -> Path:
    """Finds a file as Windows and macOS would, so that a project from there computes everywhere."""
    path = folder
    for part in name.split("/"):
        alike = []
        with suppress(OSError):
            if not (path / part).exists():
                alike = [child for child in path.iterdir() if _folded(child.name) == _folded(part)]
        path = alike[0] if len(alike) == 1 else path / part
    return path


def _folded(name: str) -> str:
    """An archive stores the "%" of a name as the full-width sign."""
    return unicodedata.normalize("NFC", name).lower().replace("\uff05", "%")


class ProjectFiles:
    """Reads files of one project folder, and keeps the SHA-256 of each in `checksums`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.checksums: dict[str, str] = {}
        self.warnings: list[str] = []

    def read_bytes(self, name: str, limit: int = MAX_FILE_BYTES) -> bytes:
        relative = self.relative(name)
        path = on_disk(self.folder, relative)
        try:
            if not path.resolve().is_relative_to(self.folder):
                raise InputError(f"{quoted(name)} links out of the project folder", "Copy the file into it.")
            if not path.is_file():
                raise InputError(
                    f"there is no file {quoted(name)}", "Name it as seen from the project folder."
                )
            with path.open("rb") as stream:
                data = stream.read(limit + 1)
        except (OSError, RuntimeError) as error:
            raise InputError(f"{quoted(name)} cannot be read: {error}", "Check its permissions.") from None
        if len(data) > limit:
            raise InputError(
                f"{quoted(name)} is larger than {limit // 1_000_000} MB", "Split it or scale it down."
            )
        self.checksums[relative] = hashlib.sha256(data).hexdigest()
        return data

    def read_text(self, name: str) -> str:
        return decode(self.read_bytes(name), name)

    def read_image(self, name: str, caption: str = "") -> Image:
        data = self.read_bytes(name, MAX_IMAGE_BYTES)
        relative = self.relative(name)
        return measured({"file": relative, "sha256": self.checksums[relative], "caption": caption}, data)

    @staticmethod
    def relative(name: str) -> str:
        path = PurePosixPath(unicodedata.normalize("NFC", name).replace("\\", "/"))
        if path.is_absolute() or PureWindowsPath(name).drive or ".." in path.parts or "\0" in name:
            raise InputError(
                f"{quoted(name)} leaves the project folder",
                'Copy the file into it, and name it like "plans/ground-floor.png".',
            )
        if path.parts and path.parts[0].casefold() in OUTPUT_FOLDERS:
            raise InputError(
                f"{quoted(name)} lies in a folder that calcdoc writes", "Move the file out of it."
            )
        return path.as_posix()
