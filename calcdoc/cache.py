"""Results kept in a folder under a hash of all that they depend on. An entry is plain data, and signed.

The key of the signature stays with the user. So a cache that arrives inside somebody else's project, where
it could say anything, counts as empty.
"""

import hashlib
import hmac
import json
import os
import re
import secrets
import sys
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from importlib.resources import files as package_files
from pathlib import Path

from platformdirs import user_state_path

_LIBRARIES = (
    *("numpy", "pydantic"),
    *("weasyprint", "pydyf", "matplotlib", "fonttools", "pillow", "jinja2", "markdown-it-py"),
    *("pikepdf", "pypdfium2"),
)
_KEY_BYTES = 32


class Cache:
    """The entries of one `kind` in a folder. Whatever is wrong with an entry, it counts as missing."""

    def __init__(self, folder: Path, kind: str) -> None:
        self._folder, self._kind = folder, kind
        self._key = hmac.digest(_user_key(), _program_digest(), "sha256")
        self._used: set[str] = set()

    def name(self, basis: bytes) -> str:
        """`basis` is all that the entry depends on, but for the program."""
        name = f"{self._signature(basis).hex()}.{self._kind}"
        self._used.add(name)
        return name

    def read(self, name: str) -> bytes | None:
        with suppress(OSError):
            if (path := self._folder / name).is_file():
                signature, _, content = path.read_bytes().partition(b"\n")
                if hmac.compare_digest(signature, self._first_line(name, content)):
                    return content
        return None

    def write(self, name: str, content: bytes) -> None:
        with suppress(OSError):
            _write_whole(self._folder / name, self._first_line(name, content) + b"\n" + content)

    def drop_unused(self) -> None:
        """Remove the entries that this object has not named."""
        entry = re.compile(rf"[0-9a-f]{{64}}\.{self._kind}(\.\d+)?")
        with suppress(OSError):
            for path in self._folder.iterdir():
                if entry.fullmatch(path.name) and path.name not in self._used:
                    path.unlink()

    def _first_line(self, name: str, content: bytes) -> bytes:
        return self._signature(name.encode("ascii") + content).hex().encode("ascii")

    def _signature(self, data: bytes) -> bytes:
        return hmac.digest(self._key, data, "sha256")


def quick_json(content: object) -> bytes:
    """pydantic writes it several times faster, but gives up on the deepest formulas."""
    from pydantic_core import PydanticSerializationError, to_json

    try:
        return to_json(content)
    except PydanticSerializationError:
        return json.dumps(content).encode("ascii")


def _write_whole(path: Path, data: bytes, mode: int = 0o666) -> None:
    unfinished = path.with_name(f"{path.name}.{os.getpid()}")
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(unfinished, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
        stream.write(data)
    unfinished.replace(path)


@cache
def _user_key() -> bytes:
    """Made on first use. Where it cannot be kept, entries last as long as the process."""
    key = secrets.token_bytes(_KEY_BYTES)
    with suppress(OSError, RuntimeError):
        path = user_state_path("calcdoc", appauthor=False) / "cache-key"
        # Without a home the path is relative, and might lead into the project.
        if path.is_absolute():
            if path.is_file() and len(kept := path.read_bytes()) == _KEY_BYTES:
                return kept
            _write_whole(path, key, 0o600)
    return key


@cache
def _program_digest() -> bytes:
    """Source, tables and templates count too, since they change more often than the version number."""
    digest = hashlib.sha256(" ".join([sys.version, *map(version, _LIBRARIES)]).encode())
    for package in ("calcdoc", "calcdoc.templates"):
        for folder, inner, names in os.walk(str(package_files(package))):
            inner[:] = sorted(name for name in inner if name != "__pycache__")
            for name in sorted(names):
                with suppress(OSError):
                    digest.update(name.encode(errors="replace") + Path(folder, name).read_bytes())
    return digest.digest()
