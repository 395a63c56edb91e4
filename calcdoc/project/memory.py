"""What one run of `compute` leaves for the next, so that only changed positions are computed again."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.cache import Cache, quick_json
from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_IMAGE_BYTES
from calcdoc.chain.record import PositionRecord
from calcdoc.project.files import ProjectFiles
from calcdoc.stages.context import Context


@dataclass(frozen=True)
class Computed:
    """Others can refer to it only with its `context`, which no cache and no other process hands over."""

    basis: bytes
    record: PositionRecord
    context: Context | None = None


Memory = dict[str, Computed]
"""By position id. A position that is taken from it is the very same object as in the record before."""


def recall(basis: Mapping[str, bytes], memory: Memory, cache: Cache | None) -> Memory:
    """What the memory or else the cache holds for these bases."""
    found = {key: kept for key, kept in memory.items() if kept.basis == basis.get(key)}
    for key in basis.keys() - found.keys():
        if cache and (entry := cache.read(cache.name(basis[key]))):
            found[key] = Computed(basis[key], json.loads(entry))
    return found


def store(fresh: Sequence[Computed], cache: Cache) -> None:
    for computed in fresh:
        cache.write(cache.name(computed.basis), quick_json(computed.record))
    cache.drop_unused()


def compact(record: PositionRecord, numbers: dict[float, float]) -> None:
    """The points of figures are half of a record. They get lists without spare room, and share `numbers`."""

    def shared(number: float) -> float:
        # 1 and 1.0, or 0.0 and -0.0, are equal but are not written alike.
        return numbers.setdefault(number, number) if number and type(number) is float else number

    for shape in (s for block in record["body"] if "figure" in block for s in block["figure"]["shapes"]):
        shape["paths"] = [[[shared(x), shared(y)] for x, y in path][:] for path in shape["paths"]][:]


def has_its_images(record: PositionRecord, files: ProjectFiles) -> bool:
    """Whether they are unchanged. Reading them also lists them among the project's inputs."""
    images = [block["image"] for block in record["body"] if "image" in block]
    try:
        for image in images:
            files.read_bytes(image["file"], MAX_IMAGE_BYTES)
    except InputError:
        return False
    return all(files.checksums[image["file"]] == image["sha256"] for image in images)
