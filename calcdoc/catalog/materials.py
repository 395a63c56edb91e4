"""Historic materials with their allowable stresses, steel grades, timber classes and masonry."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal

from calcdoc.catalog.tables import KG_PER_CM2, N_PER_MM2, Sourced, look_up, names_of, read_table, simplified
from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.units import KILOPOND

Kind = Literal["timber", "iron", "cast iron", "steel"]

_HISTORIC_KINDS: dict[str, Kind] = {
    "Nadelholz": "timber",
    "Eiche": "timber",
    "Schweißeisen": "iron",
    "Flußeisen": "iron",
    "Gußeisen": "cast iron",
    "Stahlguß": "cast iron",
}
_OTHER_NAMES = {
    "Eichenholz": "Eiche",
    "Tannenholz": "Nadelholz",
    "Schmiedeeisen": "Schweißeisen",
    **{
        f"St {old}{quality}": new
        for old, new in ((37, "S235"), (44, "S275"), (52, "S355"))
        for quality in ("", "-2", "-3")
    },
    **{f"S{grade}{quality}": f"S{grade}" for grade in (235, 275, 355) for quality in ("JR", "J0", "J2")},
}
_STEEL_STANDARD = "DIN EN 1993-1-1:2010-12"


@dataclass(frozen=True)
class Allowable:
    """Allowable stresses of the period, and the modulus and safety for Euler's formula."""

    bending: Sourced
    tension: Sourced
    compression: Sourced  # columns and posts
    truss: Sourced  # bars of a truss
    shear: Sourced
    euler_E: Sourced
    euler_safety: Sourced
    hole_bearing: Sourced | None = None
    across: Sourced | None = None  # compression across the grain


@dataclass(frozen=True)
class SteelGrade:
    """Strengths for plates up to 40 mm thick, and from there to 80 mm."""

    yield_strengths: tuple[float, float]
    tensile_strengths: tuple[float, float]
    G: float = 210_000 * N_PER_MM2 / 2.6
    source: str = f"{_STEEL_STANDARD}, Tab. 3.1"

    def f_y(self, thickness: float) -> float:
        return self.yield_strengths[_thickness_range(thickness)]

    def f_u(self, thickness: float) -> float:
        return self.tensile_strengths[_thickness_range(thickness)]


def _thickness_range(thickness: float) -> int:
    millimetres = round(thickness * 1000, 6)
    if millimetres > 80:
        raise InputError(
            f"no steel strength is tabulated for a thickness of {millimetres:g} mm",
            "Use a section whose parts are at most 80 mm thick.",
        )
    return 0 if millimetres <= 40 else 1


@dataclass(frozen=True)
class TimberClass:
    """Characteristic values; densities in kg/m³."""

    f_m_k: float
    f_t_0_k: float
    f_t_90_k: float
    f_c_0_k: float
    f_c_90_k: float
    f_v_k: float
    E_0_mean: float
    E_0_05: float
    E_90_mean: float
    G_mean: float
    rho_k: float
    rho_mean: float
    glulam: bool
    source: str


@dataclass(frozen=True)
class Material:
    name: str
    kind: Kind
    unit_weight: Sourced
    E: Sourced
    allowable: Allowable | None = None
    steel: SteelGrade | None = None
    timber: TimberClass | None = None

    def historic(self) -> Allowable:
        if self.allowable is None:
            raise InputError(
                f"{self.name} has no allowable stresses under the historic rules",
                f'Use one of {", ".join(_HISTORIC_KINDS)}, or set rules = "eurocode".',
            )
        return self.allowable


@dataclass(frozen=True)
class Support:
    """Masonry or ground under a bearing. Of a range, the lower end is allowable."""

    name: str
    allowable: Sourced
    upper: float


def _historic() -> Iterator[Material]:
    scale = {"unit_weight": KILOPOND * 1e6, "euler_safety": 1.0}
    figures: dict[str, dict[str, Sourced]] = defaultdict(dict)
    for texts, numbers in read_table("historic.csv"):
        value = numbers["value"] * scale.get(texts["property"], KG_PER_CM2)
        figures[texts["material"]][texts["property"]] = Sourced(value, texts["source"])
    for name, values in figures.items():
        unit_weight, E = values.pop("unit_weight"), values.pop("E")
        yield Material(name, _HISTORIC_KINDS[name], unit_weight, E, allowable=Allowable(**values))


def _steels() -> Iterator[Material]:
    unit_weight = Sourced(78_500.0, "DIN EN 1991-1-1:2010-12, Tab. A.4")
    E = Sourced(210_000 * N_PER_MM2, f"{_STEEL_STANDARD}, 3.2.6")
    for texts, n in read_table("steel.csv"):
        grade = SteelGrade((n["f_y to 40 mm"], n["f_y to 80 mm"]), (n["f_u to 40 mm"], n["f_u to 80 mm"]))
        yield Material(texts["name"], "steel", unit_weight, E, steel=grade)


def _timbers() -> Iterator[Material]:
    for texts, numbers in read_table("timber.csv"):
        name, source = texts["name"], texts["source"]
        timber = TimberClass(**numbers, glulam=name.startswith("GL"), source=source)
        unit_weight = Sourced(10 * timber.rho_mean, f"{source}, mittlere Rohdichte")
        yield Material(name, "timber", unit_weight, Sourced(timber.E_0_mean, source), timber=timber)


@cache
def materials() -> tuple[Material, ...]:
    return (*_historic(), *_steels(), *_timbers())


def find_material(name: str) -> Material:
    known = {material.name: material for material in materials()}
    for alias, usual in _OTHER_NAMES.items():
        if simplified(alias) == simplified(name):
            return known[usual]
    if simplified(name) not in map(simplified, known) and (other := _other_kind(name)):
        raise InputError(f"{quoted(name)} is {other[0]}", other[1])
    return look_up(name, known, "material")


def _other_kind(name: str) -> tuple[str, str] | None:
    """What a name means that only looks like one of ours, and the remedy."""
    text = name.strip().upper()
    if re.fullmatch(r"L?C ?\d+ ?/ ?\d+|B ?\d\d|(STAHL)?BETON.*", text):
        return (
            "a concrete",
            "A member's section is of timber, steel or iron; `calcdoc worksheets` lists those for concrete.",
        )
    if re.fullmatch(r"(BST|B) ?[45]\d0.*", text):
        return "a reinforcing steel", "Use a structural steel: S235, S275 or S355."
    if re.fullmatch(r"D ?\d\d", text):
        return (
            "a class of hardwood, which is not tabulated",
            'Use "Eiche" with a strength_class that it surely meets.',
        )
    return None


@cache
def _supports() -> dict[str, Support]:
    known: dict[str, Support] = {}
    for texts, numbers in read_table("supports.csv"):
        support = Support(texts["name"], Sourced(numbers["allowable"], texts["source"]), numbers["upper"])
        known |= dict.fromkeys(names_of(texts), support)
    return known


def supports() -> tuple[Support, ...]:
    return tuple(dict.fromkeys(_supports().values()))


def find_support(name: str) -> Support:
    return look_up(name, _supports(), "support")
