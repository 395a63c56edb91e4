"""Remarks against today's record: where their subject is now, and the author's answers."""

import datetime
import re
import secrets
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from typing_extensions import TypedDict

from calcdoc.chain.errors import InputError
from calcdoc.chain.record import CheckRecord, PositionRecord, Record, StepRecord
from calcdoc.report.verdicts import check_verdict
from calcdoc.review.graph import checks_of
from calcdoc.review.marks import REVIEW_FORMAT, Answer, Marks, Remark, marks_bytes, read_marks, time_text
from calcdoc.review.plain_text import formula_text, value_text, without_marks
from calcdoc.review.ticks import fingerprints
from calcdoc.storage.safe_write import write_files

State = Literal["same", "moved", "changed", "gone", "unknown"]

_ENTRY_OF_A_LIST = re.compile(r"(?!steps)\w+\[\d+\](?=\.)")


class Subject(TypedDict):
    """A step or check, as a remark keeps it. `subject` tells two inputs of the same value apart."""

    position: str
    fingerprint: str
    subject: str
    title: str
    about: str
    inputs: list[str]


@dataclass(frozen=True)
class Placed:
    """`step` is where the remark's subject is now, or None."""

    number: int
    remark: Remark
    step: str | None
    state: State
    answers: list[Answer]

    @property
    def position(self) -> str:
        return position_of(self.remark["step"])


def position_of(item: str) -> str:
    return item.partition(":")[0].rpartition(".")[0]


def subjects_of(position: PositionRecord, prints: Mapping[str, str]) -> dict[str, Subject]:
    entries: dict[str, list[str]] = defaultdict(list)
    for step in position["steps"]:
        if (entry := _entry(step)) and step["kind"] == "given":
            entries[entry].append(f"{step['si']:.6g}")

    def of(item: StepRecord | CheckRecord, title: str, subject: str, about: str) -> Subject:
        return Subject(
            position=position["id"], fingerprint=prints[item["id"]], subject=subject, title=title,
            about=without_marks(about), inputs=item["inputs"],
        )  # fmt: skip

    found = {}
    for step in position["steps"]:
        subject = " ".join([step["label"], *entries.get(_entry(step), ())]).strip()
        found[step["id"]] = of(step, step["label"], subject * (step["kind"] != "formula"), _step_line(step))
    return found | {c["id"]: of(c, c["name"], "", _check_line(c)) for c in checks_of(position)}


def subjects(record: Record) -> dict[str, Subject]:
    prints = fingerprints(record)
    return {key: each for p in record["positions"] for key, each in subjects_of(p, prints).items()}


def placed_remarks(record: Record, marks: Marks) -> list[Placed]:
    """Numbered in the order of writing. One whose writer deleted the text is withdrawn."""
    remarks = _written(marks)
    items = subjects(record) if remarks else {}
    answers = sorted(marks["answers"], key=lambda answer: (answer["time"], answer["id"]))
    return [
        Placed(
            number, remark, *whereabouts(remark, items), [a for a in answers if a["remark"] == remark["id"]]
        )
        for number, remark in enumerate(remarks, 1)
    ]


def whereabouts(remark: Remark, items: Mapping[str, Subject]) -> tuple[str | None, State]:
    def is_same(item: Subject) -> bool:
        is_its_subject = not remark["about"] or item["subject"] == remark["subject"]
        return item["fingerprint"] == remark["fingerprint"] and is_its_subject

    step = remark["step"]
    if step in items and (is_same(items[step]) or not remark["fingerprint"]):
        return step, "same" if remark["fingerprint"] else "unknown"
    kin = {key: item for key, item in items.items() if item["position"] == position_of(step)}
    # A bare value says too little: another given may happen to have it.
    alike = [key for key, item in kin.items() if is_same(item) and (remark["subject"] or item["inputs"])]
    if len(alike) == 1:
        return alike[0], "moved"
    namesakes = [key for key, item in kin.items() if remark["label"] and item["title"] == remark["label"]]
    if len(namesakes) == 1:
        return namesakes[0], "changed"
    return (step, "changed") if step in items else (None, "gone")


def answer(folder: Path, number: int, text: str, author: str) -> tuple[Remark, Path]:
    """Each answer gets a review file of its own, so that it replaces nothing."""
    remarks = _written(read_marks(folder))
    if not 1 <= number <= len(remarks):
        raise InputError(f"there is no remark {number}", "calcdoc remarks DIR lists them with their numbers.")
    if not text.strip():
        raise InputError("the answer is empty", "Write it in quotes after the remark's number.")
    remark, key = remarks[number - 1], secrets.token_hex(4)
    time = time_text(datetime.datetime.now(datetime.UTC))
    written = Answer(id=key, remark=remark["id"], author=author, text=text.strip(), time=time)
    name = f"review-answer-{number}-{key}.json"
    write_files(
        folder,
        {name: marks_bytes(Marks(format=REVIEW_FORMAT, ticks=[], remarks=[remark], answers=[written]))},
    )
    return remark, folder / name


def _written(marks: Marks) -> Sequence[Remark]:
    written = (remark for remark in marks["remarks"] if remark["text"].strip())
    return sorted(written, key=lambda remark: (remark["time"], remark["id"]))


def _entry(step: StepRecord) -> str:
    """Like loads[2], for the value and the place of one load."""
    found = _ENTRY_OF_A_LIST.match(step["origin"]["key"]) if "origin" in step else None
    return found[0] if found else ""


def _step_line(step: StepRecord) -> str:
    formula = f"{formula_text(step['formula'])} = " if "formula" in step else ""
    return ", ".join(filter(None, (f"{step['symbol']} = {formula}{value_text(step)}", step["label"])))


def _check_line(check: CheckRecord) -> str:
    if "relation" not in check:
        return f"{check['name']}, {check_verdict(check)}"
    sides = f"{value_text(check['left_value'])} {check['relation']} {value_text(check['right_value'])}"
    return f"{check['name']}: {sides.replace('<=', '≤').replace('>=', '≥')}, {check_verdict(check)}"
