"""Sources in short. A heading names the work that its part cites most, and a line only the clause."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

_EDITION = re.compile(r":\d{4}-\d\d")
_CITED_EDITION = re.compile(r"DIN (EN \d[\w/-]*):\d{4}-\d\d")
_STANDARD = re.compile(r"DIN (EN )?\d[\d-]*")
_BOOK = re.compile(r"[^,]* \d{4}|Handbuch[^,]*")
_TWO_EQUATIONS = re.compile(r"(Gl\. [\w.]+), Gl\. ")
_TIED = re.compile(r"(?<!\w)(Gl\.|Tab\.|§|zu|EN|Pos\.|Fall|Bild) ")


def main_work(sources: Iterable[str]) -> str:
    """The standard or book that is cited most, if more than once."""
    heads = (citation.partition(", ") for source in sources for citation in _citations(source))
    works = (work.removesuffix("/NA") for work, _, clause in heads if clause)
    counts = Counter(work for work in works if _STANDARD.fullmatch(work) or _BOOK.fullmatch(work))
    return next((work for work, count in counts.most_common(1) if count > 1), "")


def in_short(sources: Iterable[str], main: str = "") -> str:
    """Each work once, and first the clauses of the main one. The editions stand in the Vorbemerkungen."""
    clauses: dict[str, dict[str, None]] = {"": {}}
    for citation in (citation for source in sources for citation in _citations(source)):
        work, clause = _shortened(citation, main)
        clauses.setdefault(work, {})[clause] = None
    cited = (", ".join(filter(None, [work, _listed(list(found))])) for work, found in clauses.items())
    return _TIED.sub("\\1\u00a0", "; ".join(filter(None, cited)))


def without_editions(text: str) -> str:
    return _CITED_EDITION.sub(r"\1", text)


def _citations(source: str) -> list[str]:
    return [citation for citation in _EDITION.sub("", source).split("; ") if citation]


def _shortened(citation: str, main: str) -> tuple[str, str]:
    """The work, unless it is the main one, and the clause."""
    work, _, clause = citation.partition(", ")
    if clause and work == main:
        return "", clause
    if clause and work == f"{main}/NA":
        return "", clause if "NA" in clause else f"NA\u00a0{clause}"
    return re.sub("^DIN EN ", "EN ", work), clause


def _listed(clauses: Sequence[str]) -> str:
    said = [one for one in clauses if one and not any(other.startswith(f"{one} und") for other in clauses)]
    return _TWO_EQUATIONS.sub(r"\1, ", ", ".join(said))
