"""Packs a project as a BagIt bag (RFC 8493) in a zip. The bag's data/ is the project folder."""

import datetime
import json
import os
import platform
import re
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.limits import MAX_REVIEW_BYTES
from calcdoc.chain.record import Record
from calcdoc.project.compute import compute
from calcdoc.project.files import OUTPUT_FOLDERS, ProjectFiles
from calcdoc.project.report_files import input_files
from calcdoc.publish.build import outputs
from calcdoc.publish.issuing import Succession
from calcdoc.review.marks import review_files
from calcdoc.review.page import render_template
from calcdoc.review.verify import require_proof
from calcdoc.storage.bag import make_bag
from calcdoc.storage.checksums import files_in, is_litter, require_within_limits, safe_name, sha256
from calcdoc.storage.portable_names import PERCENT_IN_BAGS, folded, one_spelling
from calcdoc.storage.revisions import (
    FILED,
    PDF_FILE,
    REVISIONS,
    read_revision,
    require_outside_revisions,
    sound_revisions,
)
from calcdoc.storage.safe_write import replacing, require_suffix
from calcdoc.storage.stored_json import read_limited
from calcdoc.storage.worksheet_copies import worksheet_copies
from calcdoc.workers import Progress, Workers


@dataclass(frozen=True)
class Archived:
    """`submitted` is the revision that the packed state is, if any. `left_out` are files it does not use."""

    record: Record
    revisions: int
    submitted: int | None
    left_out: list[str]


def archive(
    folder: str | Path,
    output: str | Path,
    *,
    workers: Workers | None = None,
    progress: Progress | None = None,
) -> Archived:
    project, target = Path(folder), Path(output)
    require_suffix(target, ".zip")
    record = compute(project, workers=workers)
    require_proof(record)
    revisions = sound_revisions(project)
    require_outside_revisions(target.parent)
    inputs = input_files(project, record)
    last = max(revisions, default=None)
    submitted = last if last is not None and Succession(revisions[last], record).is_unchanged else None
    today = datetime.date.today().isoformat()
    note = {
        **record,
        "date": today,
        "submitted": submitted,
        "revisions": [*map(read_revision, revisions.values())],
    }
    written = {
        **outputs(project, record, workers=workers, progress=progress),
        **worksheet_copies(record),
        "README.txt": render_template("archive-readme.txt", note).encode(),
        "catalogue.json": _catalogue(record).encode(),
        "versions.txt": "".join(f"{line}\n" for line in _versions(record)).encode(),
    }
    if submitted is not None:
        written[PDF_FILE] = read_limited(revisions[submitted] / PDF_FILE)
    if clash := next((name for name in inputs if folded(name) in map(folded, written)), None):
        raise InputError(f"the input {quoted(clash)} has a name that the archive needs", "Rename it.")
    reviews = {
        name: ProjectFiles(project).read_bytes(name, MAX_REVIEW_BYTES) for name in review_files(project)
    }
    frozen = {
        f"{REVISIONS}/{index}/{name}": path
        for index, revision in revisions.items()
        for name, path in files_in(revision).items()
        if not is_litter(name) and not name.startswith(f"{FILED}/.")
    }
    payload: dict[str, bytes | Path] = {**written, **inputs, **_apart(reviews), **frozen}
    _pack(payload, _bag_info(record, today), target)
    packed = {*inputs, *reviews, *frozen}
    left_out = [
        name for name in _own_files(project) if name not in packed and not (project / name).samefile(target)
    ]
    return Archived(record, len(revisions), submitted, left_out)


def _pack(payload: Mapping[str, bytes | Path], info: dict[str, str], target: Path) -> None:
    require_within_limits(
        {n: len(f) if isinstance(f, bytes) else f.stat().st_size for n, f in payload.items()}
    )
    with TemporaryDirectory(prefix="calcdoc-") as scratch:
        bag = Path(scratch)
        for name, spelt in one_spelling(
            {name: sha256(_content(each)) for name, each in payload.items()}
        ).items():
            path = bag / safe_name(spelt.replace("%", PERCENT_IN_BAGS))
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(_content(payload[name]))
        make_bag(bag, info)
        root = re.sub(r'[\\:*?"<>|\x00-\x1f\ud800-\udfff]', "_", target.stem).strip(". ") or "statik"
        with replacing(target) as stream, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as packed:
            for name, path in files_in(bag).items():
                packed.write(path, f"{root}/{name}")


def _content(file: bytes | Path) -> bytes:
    return file if isinstance(file, bytes) else read_limited(file)


def _apart(reviews: Mapping[str, bytes]) -> dict[str, bytes]:
    """Nothing refers to a review file by its name, so Review.json beside review.json can get another."""
    named: dict[str, bytes] = {}
    for name, data in reviews.items():
        while folded(name) in map(folded, named):
            name = f"{name[: -len('.json')]}-2.json"
        named[name] = data
    return named


def _bag_info(record: Record, today: str) -> dict[str, str]:
    project = record["project"]
    info = {
        "Bagging-Date": today,
        "Bag-Software-Agent": record["program"],
        "External-Description": f"Statische Berechnung: {project['title']}. See data/README.txt.",
        "External-Identifier": project["number"],
        "Contact-Name": project["author"],
    }
    return {label: " ".join(value.split()) for label, value in info.items() if value.strip()}


def _catalogue(record: Record) -> str:
    rows = {position["id"]: position["catalogue"] for position in record["positions"]}
    return json.dumps(rows, ensure_ascii=False, indent=1) + "\n"


def _versions(record: Record) -> Iterator[str]:
    """The program, Python, and every installed library that calcdoc needs, directly or through another."""
    yield record["program"]
    yield f"Python {platform.python_version()} on {platform.system()} {platform.machine()}"
    found: dict[str, str] = {}
    waiting = ["calcdoc"]
    while waiting:
        try:
            library = metadata.distribution(waiting.pop())
        except metadata.PackageNotFoundError:
            continue
        if library.name not in found:
            found[library.name] = library.version
            needs = (need for need in library.requires or () if "extra" not in need.partition(";")[2])
            waiting += [re.split(r"[^\w.-]", need)[0] for need in needs]
    yield from (f"{name}=={found[name]}" for name in sorted(found, key=str.lower) if name != "calcdoc")


def _own_files(project: Path) -> Iterator[str]:
    """The user's files in the folder, without hidden ones and the build."""
    for parent, folders, files in os.walk(project):
        skipped = OUTPUT_FOLDERS[:1] if Path(parent) == project else ()
        folders[:] = sorted(name for name in folders if not name.startswith(".") and name not in skipped)
        paths = (
            Path(parent, name) for name in sorted(files) if not name.startswith(".") and not is_litter(name)
        )
        yield from (path.relative_to(project).as_posix() for path in paths if path.exists())
