"""File names that mean the same on every system, and to every BagIt validator and authority."""

import re
import unicodedata
from collections.abc import Mapping

from calcdoc.chain.errors import InputError, quoted

# RFC 8493 wants % written as %25 in a manifest. Python's bagit and sha256sum do not read that back,
# so the only manifest that all of them accept is one without the sign.
PERCENT_IN_BAGS = "\uff05"

_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"})


def folded(name: str) -> str:
    """Equal for names that are one file on Windows or macOS, or in a bag."""
    return unicodedata.normalize("NFC", name).lower().replace(PERCENT_IN_BAGS, "%")


def one_spelling(checksums: Mapping[str, str]) -> dict[str, str]:
    """For each name, the one to store it under: a file or folder keeps the spelling that came first.

    Raises InputError where two files with different contents would become one.
    """
    spelt: dict[str, str] = {}
    first: dict[str, str] = {}
    stored = {}
    for name, checksum in checksums.items():
        path = ""
        for part in name.split("/"):
            path = spelt.setdefault(folded(f"{path}/{part}"), f"{path}/{part}")
        other = first.setdefault(path, name)
        if checksums[other] != checksum:
            raise InputError(
                f"{quoted(other)} and {quoted(name)} would be one file on Windows and macOS",
                "Rename one of them; names must differ in more than case.",
            )
        stored[name] = path[1:]
    return stored


def plain_name(text: str, most: int) -> str:
    """Letters, digits and hyphens of ASCII, like Umbau-Muellerstrasse-3."""
    spelt = unicodedata.normalize("NFKD", unicodedata.normalize("NFC", text).translate(_SPELT_OUT))
    words = re.findall("[A-Za-z0-9]+", "".join(sign for sign in spelt if not unicodedata.combining(sign)))
    return "-".join(words)[:most].rstrip("-")
