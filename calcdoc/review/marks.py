"""Review files: ticks by reviewer, remarks and their answers. Merging them loses none.

templates/review/marks.mjs follows the same rules; tests/js/marks-cases.json holds both to them.
"""

import datetime
import json
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from pydantic import TypeAdapter
from typing_extensions import TypedDict

from calcdoc.chain.errors import InputError, Origin, Problems, quoted
from calcdoc.chain.limits import MAX_REVIEW_BYTES
from calcdoc.project.files import ProjectFiles, decode
from calcdoc.storage.stored_json import parse_stored, read_limited

REVIEW_FORMAT = 2


class Tick(TypedDict):
    """`fingerprint` is that of the step when it was ticked, or empty if the tick was taken away.

    Every `time` is ISO 8601 in UTC.
    """

    step: str
    reviewer: str
    fingerprint: str
    time: str


class Remark(TypedDict):
    """`changed` is when its writer last reworded, closed or reopened it. `moved` counts renames.

    The other fields keep what it was written about: that step's `fingerprint`, `subject` and `label`, its
    line as text, and the checksum of its `sheet`. The first release kept at most the fingerprint.
    """

    id: str
    step: str
    reviewer: str
    text: str
    time: str
    changed: str
    closed: bool
    moved: int
    fingerprint: str
    subject: str
    label: str
    about: str
    sheet: str


class Answer(TypedDict):
    id: str
    remark: str
    author: str
    text: str
    time: str


class Marks(TypedDict):
    format: int
    ticks: list[Tick]
    remarks: list[Remark]
    answers: list[Answer]


class _FirstMark(TypedDict):
    fingerprint: str
    remark: str
    reviewer: str
    time: str


class _FirstFile(TypedDict):
    marks: dict[str, _FirstMark]


class _AnyFile(TypedDict):
    format: int


def review_files(folder: Path) -> list[str]:
    """review.json, and its kin such as the "review (1).json" of a browser."""
    names = (path.name for path in folder.iterdir())
    return sorted(name for name in names if re.fullmatch(r"review.*\.json", name, re.IGNORECASE))


def read_marks(folder: Path) -> Marks:
    """The marks of all review files of a project."""
    files, problems, found = ProjectFiles(folder), Problems(), []
    for name in review_files(folder):
        with problems.gather(Origin(name)):
            found.append(parse_marks(files.read_bytes(name, MAX_REVIEW_BYTES), name))
    problems.raise_any()
    return merged(found)


def read_review_file(path: Path) -> Marks:
    if not path.is_file():
        raise InputError(f"there is no review file {quoted(path)}", "Check the path.")
    return parse_marks(read_limited(path, MAX_REVIEW_BYTES), str(path))


def parse_marks(data: bytes, name: str) -> Marks:
    text, (any_file, first, present) = decode(data, name), _shapes()
    if parse_stored(text, any_file, name, "review file", REVIEW_FORMAT)["format"] == 1:
        return _from_first_format(parse_stored(text, first, name, "review file")["marks"])
    return parse_stored(text, present, name, "review file", REVIEW_FORMAT)


def marks_bytes(marks: Marks) -> bytes:
    return (json.dumps(marks, ensure_ascii=False, indent=1) + "\n").encode(errors="replace")


def time_text(time: datetime.datetime) -> str:
    """As a browser writes it, so that times compare as text."""
    return time.astimezone(datetime.UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def time_after(time: str) -> str:
    try:
        return time_text(datetime.datetime.fromisoformat(time) + datetime.timedelta(milliseconds=1))
    except (ValueError, OverflowError):
        return time


def merged(files: Iterable[Marks]) -> Marks:
    """Of one reviewer's ticks on a step the later counts, and of a remark its writer's last change."""
    ticks: dict[tuple[str, str], Tick] = {}
    remarks: dict[str, Remark] = {}
    answers: dict[str, Answer] = {}
    for file in files:
        for tick in file["ticks"]:
            key = tick["step"], tick["reviewer"]
            ticks[key] = max(ticks.get(key, tick), tick, key=lambda each: each["time"])
        for remark in file["remarks"]:
            remarks[remark["id"]] = _merged_remark(remarks.get(remark["id"], remark), remark)
        answers |= {answer["id"]: answer for answer in file["answers"]}
    return Marks(
        format=REVIEW_FORMAT,
        ticks=[*ticks.values()],
        remarks=[*remarks.values()],
        answers=[*answers.values()],
    )


def _merged_remark(known: Remark, other: Remark) -> Remark:
    """The first release passed a remark on to whoever ticked next, so of equals the first writer counts."""
    is_later = (other["changed"], known["time"]) > (known["changed"], other["time"])
    words, loser = (other, known) if is_later else (known, other)
    place = loser if loser["moved"] > words["moved"] else words
    return {
        **words,
        "step": place["step"],
        "moved": place["moved"],
        "fingerprint": place["fingerprint"],
        "subject": place["subject"],
        "label": place["label"],
    }


def _from_first_format(marks: dict[str, _FirstMark]) -> Marks:
    ticks = [
        Tick(step=step, reviewer=mark["reviewer"], fingerprint=mark["fingerprint"], time=mark["time"])
        for step, mark in marks.items()
    ]
    remarks = [
        Remark(
            **tick, id=f"{tick['step']}\n{text}", text=text, changed="", closed=False, moved=0,
            subject="", label="", about="", sheet="",
        )
        for tick in ticks
        if (text := marks[tick["step"]]["remark"])
    ]  # fmt: skip
    return Marks(format=REVIEW_FORMAT, ticks=ticks, remarks=remarks, answers=[])


@cache
def _shapes() -> tuple[TypeAdapter[_AnyFile], TypeAdapter[_FirstFile], TypeAdapter[Marks]]:
    return TypeAdapter(_AnyFile), TypeAdapter(_FirstFile), TypeAdapter(Marks)
