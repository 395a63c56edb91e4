"""The catalogue: families of sections, and a section by its name."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from functools import cache
from typing import cast

from calcdoc.catalog import hollow, solids
from calcdoc.catalog.names import Name, family_key, read_name
from calcdoc.catalog.properties import rolled
from calcdoc.catalog.section import OWN_FAMILY, Profile, Section, Shape
from calcdoc.catalog.tables import TO_SI, did_you_mean, look_up, nearest, read_table, simplified
from calcdoc.chain.errors import InputError, quoted

TIMBER_FAMILIES = ("Kantholz", "KVH", "BSH")
_DIMENSIONS = {field.name for field in fields(Profile)}
_GENERATED: dict[str, tuple[str, Callable[[], Iterable[Section]]]] = {
    "Kantholz": ("Sawn timber b/h in whole centimetres", solids.kantholz),
    "KVH": ("Solid structural timber b/h in steps of 2 cm", solids.kvh),
    "BSH": ("Glulam b/h in lamellas of 4 cm", solids.bsh),
    "Fl": ("Flats, height x thickness in mm", solids.flats),
    "Rohr": ("Cast-iron tubes, outer diameter x wall in mm", solids.tubes),
    "SHS": ("Square hollow sections, hot-finished, side x side x wall in mm", hollow.squares),
    "RHS": ("Rectangular hollow sections, hot-finished, height x width x wall in mm", hollow.oblongs),
    "CHS": ("Circular hollow sections, hot-finished, outer diameter x wall in mm", hollow.circulars),
}


@dataclass(frozen=True)
class Family:
    name: str
    description: str
    origin: str


@cache
def _rolled_families() -> dict[str, dict[str, str]]:
    return {texts["name"]: texts for texts, _ in read_table("families.csv")}


def lightest_first(sections: Iterable[Section]) -> tuple[Section, ...]:
    return tuple(sorted(sections, key=lambda section: (round(section.A, 12), -section.W_y)))


@cache
def _built_in(family: str) -> tuple[Section, ...]:
    if family in _GENERATED:
        return lightest_first(_GENERATED[family][1]())
    about = _rolled_families()[family]
    sections = []
    for texts, numbers in read_table("sections", f"{family}.csv"):
        dimensions = {key: numbers.pop(key) for key in _DIMENSIONS & numbers.keys()}
        profile = Profile(shape=cast(Shape, about["shape"]), **dimensions)
        sections.append(rolled(profile, numbers, texts["name"], family, about["source"]))
    return lightest_first(sections)


@dataclass(frozen=True)
class Catalogue:
    """The built-in sections and a project's own, which win where the names are the same."""

    own: tuple[Section, ...] = ()

    def families(self) -> list[Family]:
        found = [Family(name, row["description"], row["origin"]) for name, row in _rolled_families().items()]
        found += [
            Family(name, text, "Computed from the dimensions") for name, (text, _) in _GENERATED.items()
        ]
        if self.own:
            found.append(Family(OWN_FAMILY, "The project's own sections", self.own[0].source))
        return found

    def family_names(self) -> list[str]:
        return [family.name for family in self.families()]

    def is_family(self, name: str) -> bool:
        return family_key(name) in map(simplified, self.family_names())

    def names_a_section(self, name: str) -> bool:
        """Whether a name that may stand for either is meant as a section and not as a family."""
        return any(map(str.isdigit, name)) or own_key(name) in (own_key(s.name) for s in self.own)

    def family(self, name: str) -> tuple[Section, ...]:
        """All sections of a family, the lightest first."""
        names = {family: family for family in self.family_names()}
        family = look_up(family_key(name) if self.is_family(name) else name, names, "family of sections")
        return lightest_first(self.own) if family == OWN_FAMILY else _built_in(family)

    def find(self, name: str) -> Section:
        for section in self.own:
            if own_key(section.name) == own_key(name):
                return section
        parsed = read_name(name)
        family = {simplified(known): known for known in self.family_names()}.get(parsed.family or "kantholz")
        if family in hollow.HOLLOW_FAMILIES:
            return _hollow(name, family, parsed)
        if family in _GENERATED and len(parsed.sizes) == 2:
            return _solid(name, family, parsed)
        if family in _rolled_families():
            for section in _built_in(family):
                if read_name(section.name).sizes == parsed.sizes:
                    return section
        raise InputError(f"unknown section {quoted(name)}", self._remedy(name, family, parsed))

    def _remedy(self, name: str, family: str | None, parsed: Name) -> str:
        if self.is_family(name):
            return f"{quoted(name)} is a family: name one section of it, or write choose = {quoted(name)}."
        if re.match(r"\s*[0-9]\s*[x×]?\s*[A-Z]\D*[0-9]", name):
            return "Name one section, and give the number side by side as count = 2."
        if family in _rolled_families() and parsed.sizes:
            close = sorted(_built_in(family), key=lambda s: _distance(read_name(s.name).sizes, parsed.sizes))
            return did_you_mean(section.name for section in close[:2])
        known = [s.name for f in _rolled_families() for s in _built_in(f)] + [s.name for s in self.own]
        if names := nearest(name, known):
            return did_you_mean(names[:3])
        return 'Write it like "I 24", "IPE 240", "18/30" or "Rohr 200x20"; `calcdoc sections` lists them.'


def own_key(name: str) -> tuple[str, tuple[float, ...]]:
    """What must differ between two names; the sizes keep `S 4,9` and `S 49` apart."""
    return simplified(name), read_name(name).sizes


def _distance(sizes: tuple[float, ...], wanted: tuple[float, ...]) -> float:
    return sum(abs(math.log((a + 1) / (b + 1))) for a, b in zip(sizes, wanted, strict=False))


def _hollow(text: str, family: str, name: Name) -> Section:
    example = {"SHS": "SHS 100x100x5", "RHS": "RHS 200x100x8", "CHS": "CHS 88,9x4"}[family]
    remedy = f"Write it like {quoted(example)}, in mm, or write choose = {quoted(family)}."
    if len(name.sizes) != example.count("x") + 1 or min(name.sizes) <= 0 or "-" in text:
        raise InputError(f"{quoted(text)} does not give the sizes of a hollow section", remedy)
    *sides, wall = (size * TO_SI[name.unit or "mm"] for size in name.sizes)
    if 4 * wall > min(sides):
        raise InputError(f"the wall of {quoted(text)} is too thick for its size", remedy)
    return hollow.circular(sides[0], wall) if family == "CHS" else hollow.box(sides[0], sides[1], wall)


def _solid(text: str, family: str, name: Name) -> Section:
    timber = family in TIMBER_FAMILIES
    first, second = (size * TO_SI[name.unit or ("cm" if timber else "mm")] for size in name.sizes)
    if min(first, second) <= 0 or "-" in text:
        raise InputError(f"the dimensions of {quoted(text)} must be positive", "Correct the two numbers.")
    if family == "Fl":
        return solids.flat(first, second)
    if family == "Rohr":
        if 2 * second >= first:
            raise InputError(
                f"the wall of {quoted(text)} fills the tube", "Give the outer diameter, then the wall, in mm."
            )
        return solids.tube(first, second)
    width, height = name.sizes
    if not name.unit and (width > 60 or (width > 30 and height > 60)):
        raise InputError(
            f"{quoted(text)} would be {width:g} cm wide, since timber is named in centimetres",
            f'Write "{width:g}/{height:g} mm", or "{width:g}/{height:g} cm" if that is meant.',
        )
    return solids.rectangle(first, second, family)
