"""What differs between two records. Titles, labels, unit systems and step numbers do not count."""

from calcdoc.chain.numbers import NOISE
from calcdoc.chain.record import Record
from calcdoc.review.changed_texts import position_texts, project_texts
from calcdoc.review.changes import ENGLISH, Change, Words, in_order, paired
from calcdoc.review.position_diff import ACROSS_VERSIONS, PositionComparison
from calcdoc.review.renames import renames_between, under_new_ids


def diff(
    old: Record, new: Record, words: Words = ENGLISH, tolerance: float = NOISE, *, across: bool = False
) -> list[Change]:
    """Inputs first, then what follows from them; within a group, in the order of the positions.

    `across` versions of calcdoc, only what the author wrote and what both records compute is compared.
    """
    renames = renames_between(old, new)
    old = under_new_ids(old, renames)
    changes = [Change("position", after, words.renamed, before, after) for before, after in renames.items()]
    changes += project_texts(old["project"], new["project"], words)
    for key, before, after in paired(*({p["id"]: p for p in record["positions"]} for record in (old, new))):
        if before is None or after is None:
            was, now = (position["title"] if position else "" for position in (before, after))
            changes.append(Change("position", key, words.position, was, now))
            continue
        comparison = PositionComparison(before, after, words, ACROSS_VERSIONS if across else tolerance)
        keys = [record.get("keys", {}).get(key, {}) for record in (old, new)]
        changes += comparison.across_versions(*keys) if across else comparison.changes(*keys)
        changes += position_texts(before, after, words)
    return in_order(changes)
