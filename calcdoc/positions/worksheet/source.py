"""calcdoc's library of worksheets."""

from importlib.resources import files

_LIBRARY = files(__package__) / "library"
SUFFIX = ".toml"


def library_names() -> list[str]:
    return sorted(file.name.removesuffix(SUFFIX) for file in _LIBRARY.iterdir() if file.name.endswith(SUFFIX))


def library_bytes(name: str) -> bytes:
    """With plain line ends, so that its checksum is the same on every system."""
    return (_LIBRARY / f"{name}{SUFFIX}").read_bytes().replace(b"\r\n", b"\n")
