"""How a standard is cited, and the amendments that belong to the editions that calcdoc follows."""

import re
from typing import NamedTuple

CITED_STANDARD = re.compile(
    r"(?P<name>DIN (?:EN )?(?:ISO )?[0-9]+(?:-[0-9]+)*(?:/NA)?(?:/A[0-9])?)"
    r"(?::(?P<edition>[0-9]{4}(?:-[0-9]{2})?))?"
)


class Amendment(NamedTuple):
    name: str
    edition: str
    amends: str


AMENDMENTS = (
    Amendment("DIN EN 1990/NA/A1", "2012-08", "DIN EN 1990/NA:2010-12"),
    Amendment("DIN EN 1993-1-1/A1", "2014-07", "DIN EN 1993-1-1:2010-12"),
    Amendment("DIN EN 1995-1-1/A2", "2014-07", "DIN EN 1995-1-1:2010-12"),
)


def standard_name(written: str) -> str:
    """With the "DIN" that people leave out."""
    name = " ".join(written.split())
    return f"DIN {name}" if name.startswith("EN ") else name
