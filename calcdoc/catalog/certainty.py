"""How sure the source of each rule and table value is."""

import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from calcdoc.catalog.tables import read_table

STATUSES = {
    "assumed": "Assumed by calcdoc",
    "recalled": "Recalled, with no source seen",
    "one": "One second-hand source",
    "two": "Two second-hand sources",
    "seen": "Seen in the original",
}
"""The least sure first."""

_EDITION = re.compile(r":\d{4}-\d\d")


@dataclass(frozen=True)
class Rating:
    """`source` is a citation or its beginning."""

    source: str
    what: str
    status: str
    basis: str

    @property
    def rank(self) -> int:
        return list(STATUSES).index(self.status)


@cache
def ratings() -> tuple[Rating, ...]:
    names = sorted(entry.name for entry in files("calcdoc.catalog").joinpath("data", "certainty").iterdir())
    return tuple(Rating(**texts) for name in names for texts, _ in read_table("certainty", name))


@cache
def rating_of(citation: str) -> Rating | None:
    """The longest match, in whichever edition; of equally long ones, the least sure."""
    cited = _EDITION.sub("", citation)
    matches = [(len(start), rating) for start, rating in _starts() if _begins_with(cited, start)]
    return min(matches, key=lambda match: (-match[0], match[1].rank))[1] if matches else None


@cache
def _starts() -> list[tuple[str, Rating]]:
    return [(_EDITION.sub("", rating.source), rating) for rating in ratings()]


def _begins_with(citation: str, start: str) -> bool:
    """Clause 6.2.10 does not begin with 6.2.1."""
    return citation.startswith(start) and not citation[len(start) - 1 : len(start) + 1].ljust(2).isdigit()
