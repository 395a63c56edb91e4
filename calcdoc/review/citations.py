"""The sources that a record cites, each with how sure it is."""

from collections.abc import Iterator
from dataclasses import dataclass

from calcdoc.catalog.certainty import Rating, rating_of
from calcdoc.chain.record import PositionRecord, Record

# These say where on the sheets a value comes from, and name no work.
_NO_CITATION = ("Pos. ", "aus de")


@dataclass(frozen=True)
class Citation:
    """`rating` is None for a source that calcdoc does not know, such as the author's own."""

    source: str
    rating: Rating | None
    positions: list[str]


def citations(record: Record) -> list[Citation]:
    """The least sure first, and those without a rating last."""
    users: dict[str, dict[str, None]] = {}
    for position in record["positions"]:
        for sources in _sources(position):
            for source in filter(None, sources.split("; ")):
                if rating_of(source) or not source.startswith(_NO_CITATION):
                    users.setdefault(source, {})[position["id"]] = None
    found = [Citation(source, rating_of(source), list(positions)) for source, positions in users.items()]
    return sorted(found, key=lambda c: (c.rating is None, c.rating.rank if c.rating else 0, c.source))


def _sources(position: PositionRecord) -> Iterator[str]:
    for entry in (*position["steps"], *position["checks"], *position["controls"]):
        yield entry["source"]
        yield from (use["source"] for use in entry.get("lookups", ()))
    yield from (note["source"] for note in position["notes"])
    yield from (block["table"]["source"] for block in position["body"] if "table" in block)
