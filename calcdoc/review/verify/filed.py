"""What was filed with a revision: whether its pages are those submitted."""

from collections.abc import Iterator
from pathlib import Path

from calcdoc.review.verify.findings import Finding
from calcdoc.storage.page_comparison import PageComparison
from calcdoc.storage.signed_copies import compare_with_revision
from calcdoc.storage.stored_json import read_limited


def filed_findings(subject: str, revision: Path, filed: dict[str, Path]) -> Iterator[Finding]:
    for name, path in filed.items():
        if path.suffix.lower() == ".pdf":
            yield _finding(subject, name, *compare_with_revision(revision, read_limited(path)))
        else:
            statement = f"{name} is filed here, and is no PDF"
            yield Finding(subject, "pages", statement, done=False, unchecked=[f"{subject}/{name}"])


def additions(pages: PageComparison) -> list[str]:
    return [
        *([f"stamped, signed or written on: {', '.join(pages.stamped)}"] if pages.stamped else []),
        *([f"further pages: {', '.join(map(str, pages.added))}"] if pages.added else []),
    ]


def _finding(subject: str, name: str, original: str, pages: PageComparison) -> Finding:
    if pages.obstacle:
        statement = f"the pages of {name} cannot be compared: {pages.obstacle}"
        return Finding(subject, "pages", statement, done=False, unchecked=[f"the pages of {subject}/{name}"])
    if pages.differing:
        mismatch = f"{name} changes, covers or lacks these sheets of {original}: {', '.join(pages.differing)}"
        return Finding(subject, "pages", f"the pages of {name} are NOT those submitted", [mismatch])
    added = additions(pages)
    unchecked = [*([f"what was added to {subject}/{name}"] if added else []), "whether a signature is valid"]
    statement = f"the pages of {name} are those submitted as {original}"
    return Finding(subject, "pages", statement, remarks=added, unchecked=unchecked)
