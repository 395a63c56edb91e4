"""Reading the name of a section as people write it: `ipe240`, `HE 200 B`, `I NP 24`, `18x30`."""

import re
import unicodedata
from dataclasses import dataclass

from calcdoc.catalog.tables import simplified

_NUMBER = re.compile(r"[0-9]{1,6}(?:[.,][0-9]{1,6})?")
_LEAST_SIZE_IN_MM = {"I": 80, "U": 50}  # the old series are numbered in cm, their successors in mm
_SUCCESSORS = {"I": "IPN", "U": "UPN"}

# Other names of families, simplified.
_OTHER_NAMES = {
    "np": "I",
    "inp": "I",
    "npi": "I",
    "normalprofil": "I",
    "normalprofili": "I",
    "inormalprofil": "I",
    "unp": "U",
    "npu": "U",
    "lnp": "L",
    "winkel": "L",
    "differdinger": "B",
    "differdingerb": "B",
    "ipb": "HEB",
    "ipbl": "HEA",
    "ipbv": "HEM",
    "flach": "Fl",
    "flacheisen": "Fl",
    "ro": "Rohr",
    "qr": "SHS",
    "qro": "SHS",
    "qhp": "SHS",
    "rr": "RHS",
    "rro": "RHS",
    "rhp": "RHS",
    "khp": "CHS",
}


@dataclass(frozen=True)
class Name:
    family: str  # simplified; empty if only numbers were given
    sizes: tuple[float, ...]
    unit: str  # "mm", "cm" or empty


def family_key(word: str) -> str:
    key = simplified(word)
    return simplified(_OTHER_NAMES.get(key, key))


def read_name(text: str) -> Name:
    text = unicodedata.normalize("NFKC", text.replace("½", " 1/2")).casefold().strip()
    text = re.sub(r"(?<=[0-9]) 1/2", ".5", text)
    text = re.sub(r"(?<=[0-9])\s?[x×*·/]\s?(?=[0-9])", " ", " ".join(text.split()))
    text = re.sub(r"\b(nr|no)\b", "", text)
    unit = text[-2:] if text.endswith(("mm", "cm")) else ""
    text = text.removesuffix(unit)
    sizes = tuple(float(number.replace(",", ".")) for number in _NUMBER.findall(text))
    family = family_key(_NUMBER.sub("", text))
    return _completed(Name(family, sizes, unit))


def _completed(name: Name) -> Name:
    """Short forms written out: `L 80x10`, `T 60`, and `I 240` for `IPN 240`."""
    family, sizes = name.family.upper(), name.sizes
    if (family, len(sizes)) in (("L", 2), ("T", 1), ("SHS", 2)):
        return Name(name.family, (sizes[0], *sizes), name.unit)
    if family == "L" and len(sizes) == 3:
        return Name(name.family, (max(sizes[:2]), min(sizes[:2]), sizes[2]), name.unit)
    if family in _SUCCESSORS and len(sizes) == 1 and sizes[0] >= _LEAST_SIZE_IN_MM[family]:
        return Name(_SUCCESSORS[family].lower(), sizes, name.unit)
    return name
