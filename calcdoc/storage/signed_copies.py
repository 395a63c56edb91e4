"""A revision's PDFs against a copy that was signed or stamped elsewhere."""

from pathlib import Path

from calcdoc.storage.page_comparison import PageComparison, compare_pages
from calcdoc.storage.revisions import NACHTRAG_FILE, PDF_FILE
from calcdoc.storage.stored_json import read_limited


def compare_with_revision(revision: Path, copy: bytes) -> tuple[str, PageComparison]:
    """The name of the submitted PDF that it is nearest to, and how they compare."""
    names = [name for name in (PDF_FILE, NACHTRAG_FILE) if (revision / name).is_file()]
    return min(
        ((name, compare_pages(read_limited(revision / name), copy)) for name in names),
        key=lambda found: len(found[1].differing) + len(found[1].added),
        default=(PDF_FILE, PageComparison(obstacle="the submitted PDF is missing")),
    )
