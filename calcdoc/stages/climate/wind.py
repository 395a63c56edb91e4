"""The external pressure coefficients of walls and roofs, and the size of their zones."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from calcdoc.catalog.tables import read_table
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Origin
from calcdoc.chain.expression import Expr, Operand, as_expr, ln, maximum, minimum
from calcdoc.chain.formulas.nodes import lookup
from calcdoc.chain.formulas.table import Table
from calcdoc.chain.numbers import format_full, is_same
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.stages.climate.standards import WIND, WIND_NA

Kind = Literal["wall", "flat", "monopitch", "duopitch"]
Sense = Literal["suction", "pressure"]

FLATTEST, STEEPEST = quantity("5°"), quantity("75°")
"""Below the one a roof is flat; past the other the tables end."""

_SOURCES = {
    "wall": f"{WIND_NA}, Tab. NA.1",
    "flat": f"{WIND}, Tab. 7.2",
    "monopitch": f"{WIND}, Tab. 7.3",
    "duopitch": f"{WIND}, Tab. 7.4",
}


@dataclass(frozen=True)
class Surface:
    """Walls or a roof under wind from one direction: 0° onto the (low) eaves, 90° onto the gable.

    `key` enters the table: h/d for walls, the pitch, or h_p/h for a flat roof (None for a sharp edge).
    """

    kind: Kind
    direction: int
    key: Step | None

    @property
    def source(self) -> str:
        return _SOURCES[self.kind]

    @property
    def zones(self) -> list[str]:
        return list(self._rows)

    def coefficient(self, zone: str, sense: Sense, area: Literal[1, 10] = 10) -> Expr | None:
        """c_pe for a loaded area of 10 or 1 m², or None where the zone never has that sense."""
        if not any(self.entries(zone, sense, area).values()):
            return None
        rows = self._rows[zone]
        values = [row[f"{sense}_{area}"] for row in rows]
        table = Table(f"Bereich {zone}", [self._text(row["key"]) for row in rows], values, source=self.source)
        return lookup(table, self.key or 0)

    def entries(self, zone: str, sense: Sense, area: Literal[1, 10] = 10) -> dict[str, float]:
        """The one or two tabulated values that the coefficient comes from, by their keys as printed."""
        key = self.key.si if self.key else 0.0
        rows = {quantity(self._text(row["key"])).si: row for row in self._rows[zone]}
        hit = [at for at in rows if is_same(at, key)]
        around = hit or [max(at for at in rows if at < key), min(at for at in rows if at > key)]
        return {self._text(rows[at]["key"]): rows[at][f"{sense}_{area}"] for at in around}

    @property
    def _rows(self) -> dict[str, list[dict[str, float]]]:
        return _tables().get((self.kind, "any")) or _tables()[self.kind, str(self.direction)]

    def _text(self, key: float) -> str:
        return format_full(key) + ("°" if self.kind.endswith("pitch") else "")


@cache
def _tables() -> dict[tuple[str, str], dict[str, list[dict[str, float]]]]:
    tables: dict[tuple[str, str], dict[str, list[dict[str, float]]]] = {}
    for texts, numbers in read_table("wind", "coefficients.csv"):
        tables.setdefault((texts["surface"], texts["direction"]), {}).setdefault(texts["zone"], []).append(
            numbers
        )
    return tables


def roof_surfaces(kind: Literal["monopitch", "duopitch"], pitch: Step, at: Origin) -> list[Surface]:
    """One for each direction of the wind. Below 5° the roof counts as flat."""
    if pitch.si > STEEPEST.si and not is_same(pitch.si, STEEPEST.si):
        raise InputError("the wind tables end at a pitch of 75°", "Treat so steep a surface as a wall.", at)
    if pitch.si < FLATTEST.si and not is_same(pitch.si, FLATTEST.si):
        return flat_surfaces(None)
    return [
        Surface(kind, direction, pitch) for direction in ((0, 180, 90) if kind == "monopitch" else (0, 90))
    ]


def flat_surfaces(parapet_ratio: Step | None) -> list[Surface]:
    return [Surface("flat", direction, parapet_ratio) for direction in (0, 90)]


def wall_surface(calc: Calculation, direction: int, height: Step, depth: Step, at: Origin) -> Surface:
    """`depth` is the building's size along the wind."""
    if height.si > 5 * depth.si:
        raise InputError("the wall table ends at h/d = 5", "Work with force coefficients instead.", at)
    label = f"⟨h⟩/⟨d⟩ für {direction}°"
    return Surface("wall", direction, calc.step(f"r_{direction}", maximum(height / depth, 0.25), label))


def zone_size(calc: Calculation, direction: int, across: Operand, height: Step) -> Step:
    """e, from the building's size across the wind."""
    size = minimum(across, 2 * height)
    return calc.step(
        f"e_{direction}", size, f"Bereichsmaß für {direction}°", source=f"{WIND}, 7.2.2", unit="m"
    )


def for_area(c_pe_1: Expr, c_pe_10: Expr, area: Step) -> Expr:
    """The coefficient for the anchors of a part with this loaded area."""
    if not 1 < area.si < 10:
        return c_pe_1 if area.si <= 1 else c_pe_10
    return c_pe_1 + (c_pe_10 - c_pe_1) * ln(area / as_expr(quantity("1 m²"))) / ln(10)
