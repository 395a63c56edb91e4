"""What differs in the author's words and pictures: notes, preface, plans, documents, chapters, the office."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from calcdoc.chain.record import Image, PositionRecord, ProjectInfo
from calcdoc.review.changes import Change, Words, paired

_WORDS_AROUND = 4
_DIGITS_OF_A_CHECKSUM = 8


def project_texts(old: ProjectInfo, new: ProjectInfo, words: Words) -> Iterator[Change]:
    for key, before, after in paired(_fields(old), _fields(new)):
        yield from _passages("", words.key(key), before or "", after or "")
    yield from _entries("", words.key("plans"), *(list(map(_image, p["plans"])) for p in (old, new)))


def position_texts(old: PositionRecord, new: PositionRecord, words: Words) -> Iterator[Change]:
    yield from _passages(new["id"], words.key("note"), old["note"], new["note"])
    texts = ("\n".join(b["text"] for b in p["body"] if b["type"] == "markdown") for p in (old, new))
    yield from _passages(new["id"], words.key("text"), *texts)
    images = ([_image(block["image"]) for block in p["body"] if "image" in block] for p in (old, new))
    yield from _entries(new["id"], words.key("image"), *images)


def open_point_texts(old: PositionRecord, new: PositionRecord) -> Iterator[Change]:
    """Why something is not checked; that it comes or goes is listed among the checks."""
    reasons = ({n["name"]: n["text"] for n in p["notes"] if n["kind"] == "unchecked"} for p in (old, new))
    for name, before, after in paired(*reasons):
        if before is not None and after is not None:
            yield from _passages(new["id"], name, before, after)


def worksheet_text(position: PositionRecord) -> str:
    use = position.get("worksheet")
    return f"{use['name']} ({use['sha256'][:_DIGITS_OF_A_CHECKSUM]})" if use else ""


def _fields(project: ProjectInfo) -> dict[str, str]:
    written: Mapping[str, Any] = project
    fields = {key: written[key] for key in ("number", "client", "site", "author", "preface")}
    fields["logo"] = _image(project["logo"])
    if office := project.get("office"):
        fields |= {"office.name": office["name"], "office.address": office["address"]}
        fields["office.logo"] = _image(office["logo"])
    chapters = (f"{each['title']}: {', '.join(each['positions'])}" for each in project.get("chapters", ()))
    fields["chapters"] = "; ".join(chapters)
    fields["editions"] = "; ".join(f"{work}: {text}" for work, text in project.get("editions", {}).items())
    return fields


def _image(image: Image | None) -> str:
    """The checksum tells two states of one file apart."""
    if image is None:
        return ""
    details = [image["sha256"][:_DIGITS_OF_A_CHECKSUM]]
    if "pages" in image:
        details.append(f"S. {', '.join(map(str, image['pages']))}")
    if "width" in image:
        details.append(f"{image['width']:g} mm")
    if "turn" in image:
        details.append("90°" if image["turn"] else "0°")
    return f"{image['caption']} {image['file']} ({', '.join(details)})".strip()


def _entries(position: str, name: str, old: Sequence[str], new: Sequence[str]) -> Iterator[Change]:
    for kind, i, j, m, n in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        for before, after in zip_longest(old[i:j], new[m:n], fillvalue="") if kind != "equal" else ():
            yield Change("text", position, name, before, after)


def _passages(position: str, name: str, old: str, new: str) -> Iterator[Change]:
    """Each changed passage with a few words around it. Where a line breaks does not count."""
    before, after = old.split(), new.split()
    if before == after:
        return
    for group in SequenceMatcher(None, before, after).get_grouped_opcodes(_WORDS_AROUND):
        (_, i, _, m, _), (_, _, j, _, n) = group[0], group[-1]
        yield Change("text", position, name, _excerpt(before, i, j), _excerpt(after, m, n))


def _excerpt(words: Sequence[str], start: int, end: int) -> str:
    return " ".join([*["…"] * (start > 0), *words[start:end], *["…"] * (end < len(words))])
