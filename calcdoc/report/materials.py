"""The list of materials, set out for ordering: by material, with lengths, masses and sums."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from calcdoc.chain.numbers import format_fixed
from calcdoc.chain.record import MaterialItem, PositionRecord, Table
from calcdoc.chain.units import FORCES
from calcdoc.report.tables import text_table

_HEADS = dict.fromkeys(("Pos.", "Bezeichnung", "Baustoff"), False) | dict.fromkeys(
    ("Stück", "Einzellänge [m]", "Gesamtlänge [m]", "Masse [kg]"), True
)
# Today's standards round g to 10 m/s² in their unit weights: steel of 78,5 kN/m³ has 7850 kg/m³.
_OF_TODAY, _ROUNDED_GRAVITY = re.compile(r"(S|GL|C|D) ?[0-9]{2}"), 10.0


def mass(item: MaterialItem) -> float | None:
    """Of all pieces, in kg."""
    gravity = _ROUNDED_GRAVITY if _OF_TODAY.match(item["material"]) else FORCES["kg"]
    return item["weight"]["si"] / gravity if item["weight"] else None


def total_length(item: MaterialItem) -> float | None:
    return item["count"] * item["length"]["si"] if item["length"] else None


def materials_table(positions: Sequence[PositionRecord]) -> Table:
    """What is there already comes last, and counts for no sum."""
    new: dict[str, dict[str, list[tuple[str, MaterialItem]]]] = defaultdict(lambda: defaultdict(list))
    existing: list[tuple[str, MaterialItem]] = []
    for position in positions:
        for item in position["materials"]:
            listed = existing if item["existing"] else new[item["material"]][item["designation"]]
            listed.append((position["id"], item))
    rows: list[list[str]] = []
    bold = []
    for material, kinds in new.items():
        rows += [row for entries in kinds.values() for row in _rows_of_a_kind(entries)]
        masses = [mass(item) for entries in kinds.values() for _, item in entries]
        if any(each is not None for each in masses):
            bold.append(len(rows))
            rows.append(["", "Summe", material, "", "", "", _sum(masses, 1)])
    return text_table(_HEADS, rows + [_row(*entry) for entry in existing], bold)


def _rows_of_a_kind(entries: Sequence[tuple[str, MaterialItem]]) -> Iterator[list[str]]:
    yield from (_row(*entry) for entry in entries)
    if len(entries) > 1:
        items = [item for _, item in entries]
        count, name = str(sum(item["count"] for item in items)), f"zusammen {items[0]['designation']}"
        yield [
            "",
            name,
            "",
            count,
            "",
            _sum(list(map(total_length, items)), 2),
            _sum(list(map(mass, items)), 1),
        ]


def _row(position: str, item: MaterialItem) -> list[str]:
    is_said = "(Bestand)" in item["designation"] + item["material"]
    return [
        position,
        item["designation"] + " (Bestand)" * (item["existing"] and not is_said),
        item["material"],
        str(item["count"]),
        format_fixed(item["length"]["si"], 3) if item["length"] else "–",
        _sum([total_length(item)], 2),
        _sum([mass(item)], 1),
    ]


def _sum(amounts: Sequence[float | None], decimals: int) -> str:
    """One that lacks a part says so."""
    known = [amount for amount in amounts if amount is not None]
    return "> " * (len(known) < len(amounts)) + format_fixed(sum(known), decimals) if known else "–"
