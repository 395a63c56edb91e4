"""Copies of the library's worksheets that a record used. A project's own are among its inputs."""

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.record import Record
from calcdoc.storage.checksums import sha256

LIBRARY = "library"


def used_from_library(record: Record) -> dict[str, str]:
    """The SHA-256 of each, by its name."""
    uses = (position["worksheet"] for position in record["positions"] if "worksheet" in position)
    return {use["name"]: use["sha256"] for use in uses if use["file"] is None}


def copy_name(worksheet: str) -> str:
    """Not in worksheets/, where a copy would take the place of the library's for good."""
    return f"{LIBRARY}/{worksheet}.toml"


def worksheet_copies(record: Record) -> dict[str, bytes]:
    copies = {}
    for name, checksum in used_from_library(record).items():
        from calcdoc.positions.worksheet.source import library_bytes

        copies[copy_name(name)] = library_bytes(name)
        if sha256(copies[copy_name(name)]) != checksum:
            raise InputError(f"the library's worksheet {quoted(name)} has changed", "Run the command again.")
    return copies
