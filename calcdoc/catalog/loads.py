"""Unit weights, floor weights, imposed loads and stored goods from Esselborn, Warth and EN 1991."""

from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from typing import Literal, cast

from calcdoc.catalog.tables import Sourced, look_up, names_of, read_table, simplified
from calcdoc.chain.units import KILOPOND

Table = Literal["material", "floor", "imposed", "goods"]
Per = Literal["volume", "area"]

_FILES = (("loads.csv", "kg", KILOPOND), ("weights.csv", "kN", 1000.0))
_MERE_SLIP = 0.8

SACK_FACTOR = Sourced(0.8, "Esselborn 1908, § 23.2")


@dataclass(frozen=True)
class TableLoad:
    """A tabulated load in N/m³ or N/m². Where the book gives one value, low equals high."""

    name: str
    label: str
    table: Table
    per: Per
    low: float
    high: float
    sacks: bool  # SACK_FACTOR applies when it is stored in sacks
    source: str
    note: str
    unit: str  # as tabulated

    @property
    def is_range(self) -> bool:
        return self.low != self.high


@cache
def _by_name() -> dict[str, TableLoad]:
    loads: dict[str, TableLoad] = {}
    for file, force, factor in _FILES:
        for texts, numbers in read_table(file):
            load = TableLoad(
                name=texts["name"],
                label=texts["label"],
                table=cast(Table, texts["table"]),
                per=cast(Per, texts["per"]),
                low=numbers["low"] * factor,
                high=numbers["high"] * factor,
                sacks=bool(texts["sacks"]),
                source=texts["source"],
                note=texts["note"],
                unit=f"{force}/m³" if texts["per"] == "volume" else f"{force}/m²",
            )
            loads |= dict.fromkeys(names_of(texts), load)
    return loads


def table_loads() -> tuple[TableLoad, ...]:
    return tuple(dict.fromkeys(_by_name().values()))


def find_load(name: str, *tables: Table) -> TableLoad:
    """The load of that name in the given tables, or in all. Beyond the first, only a slip is suggested."""
    loads = {
        key: load
        for key, load in _by_name().items()
        if not tables or load.table == tables[0] or (load.table in tables and _is_nearly(name, key))
    }
    return look_up(name, loads, "tabulated load")


def _is_nearly(name: str, known: str) -> bool:
    return bool(get_close_matches(simplified(name), [simplified(known)], cutoff=_MERE_SLIP))
