"""BagIt bags (RFC 8493): making one, and telling whether one is whole."""

import logging
from pathlib import Path

import bagit

from calcdoc.storage.checksums import differences, files_in, is_litter, read_manifest

# Without a handler, bagit prints its own tracebacks.
logging.getLogger("bagit").addHandler(logging.NullHandler())

PAYLOAD = "data"
DECLARATION = "bagit.txt"
_PAYLOAD_MANIFEST = "manifest-sha256.txt"
_TAG_MANIFEST = "tagmanifest-sha256.txt"


def is_bag(folder: Path) -> bool:
    return any((folder / name).exists() for name in (DECLARATION, _PAYLOAD_MANIFEST, _TAG_MANIFEST))


def make_bag(folder: Path, info: dict[str, str]) -> None:
    """Moves the folder's files into data/ and lists them."""
    bagit.make_bag(str(folder), info, checksums=["sha256"])
    # bagit declares the draft 0.97, although what it writes is a bag of the RFC's version.
    (folder / DECLARATION).write_bytes(b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n")
    bagit.Bag(str(folder)).save()


def bag_around(folder: Path) -> Path | None:
    """The bag of which this folder is the payload."""
    resolved = folder.resolve()
    return resolved.parent if resolved.name == PAYLOAD and is_bag(resolved.parent) else None


def payload_checksums(bag: Path) -> dict[str, str]:
    """Another tool may have encoded % as RFC 8493 says, and the first release did not."""
    listed = read_manifest(bag / _PAYLOAD_MANIFEST)
    return {name if (bag / name).exists() else name.replace("%25", "%"): sha for name, sha in listed.items()}


def damage_in_bag(bag: Path, *, unpacked: bool) -> tuple[list[str], list[str]]:
    """The mismatches, and what file managers, or a build in an `unpacked` bag, have added."""
    everything = files_in(bag)
    later = [
        name for name in everything if is_litter(name) or (unpacked and name.startswith(f"{PAYLOAD}/build/"))
    ]
    present = {name: everything[name] for name in sorted(everything.keys() - set(later))}
    if missing := [name for name in (_PAYLOAD_MANIFEST, _TAG_MANIFEST) if name not in present]:
        return [f"missing: {name}" for name in missing], []
    expected = read_manifest(present.pop(_TAG_MANIFEST)) | payload_checksums(bag)
    mismatches = list(differences(expected, present))
    if later:
        return mismatches, [f"what was put into the bag later: {later[0]} and {len(later) - 1} more"]
    # bagit does not decode %25.
    return mismatches or ([] if any("%" in name for name in expected) else _against_rfc_8493(bag)), []


def _against_rfc_8493(bag: Path) -> list[str]:
    try:
        bagit.Bag(str(bag)).validate(completeness_only=True)
    except (bagit.BagError, ValueError, LookupError, AttributeError) as error:
        return [f"not a valid bag: {error}"]
    return []
