"""Rivets by allowable stresses: what one carries, how many are needed, and how closely they may stand."""

import math
from dataclasses import dataclass
from typing import ClassVar, Self

from calcdoc.catalog.materials import Material
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.chain.expression import Expr, Operand, as_expr, ceil, minimum, pi
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.rules.historic.stresses import warn_if_far
from calcdoc.rules.member import look_up

EDGE_SOURCE = "Handbuch der Architektur, Gl. 103"
ROW_SOURCE = "Handbuch der Architektur, Gl. 106"

# Pitches as multiples of d, least and largest.
FLANGE_PITCH = (4, 6)  # Esselborn 1908, § 24.2
STIFFENER_PITCH = (5, 7)  # the same
SPLICE_PITCH = (3, 4)  # Handbuch der Architektur, before Art. 313

# The books give none of the following; they are workshop practice.
DIAMETERS = (0.010, 0.012, 0.014, 0.016, 0.018, 0.020, 0.023, 0.026)
SIDE_DISTANCE = 1.5  # from a rivet's axis to an edge that runs along the force, as a multiple of d
HEAD_RADIUS = 0.8  # as a multiple of d
GRID = 0.005  # rivets are marked out in steps of 5 mm


def rounded_up(length: float, grid: float = GRID) -> float:
    return round(math.ceil(length / grid * (1 - NOISE)) * grid, 9)


def rounded_down(length: float, grid: float = GRID) -> float:
    return round(math.floor(length / grid * (1 + NOISE)) * grid, 9)


def gauge(leg: float, thickness: float) -> float:
    """From the back of an angle to its rivet line (Wurzelmaß): the middle of the free part of the leg."""
    return rounded_down((leg + thickness + GRID) / 2)


def largest_in_leg(leg: float, thickness: float) -> float:
    """The largest diameter that keeps its distance from the tip and whose head clears the other leg."""
    line = gauge(leg, thickness)
    return min((leg - line) / SIDE_DISTANCE, (line - thickness) / HEAD_RADIUS)


def usual_diameter(thickness: float, largest: float = math.inf) -> float | None:
    """Twice the thickness, in the next usual size, as far as `largest` allows. None if no size fits."""
    fitting = [d for d in DIAMETERS if d <= largest * (1 + NOISE)]
    return next((d for d in fitting if d >= 2 * thickness * (1 - NOISE)), fitting[-1] if fitting else None)


def rivet_capacity(d: float, thickness: float, planes: int, shear: float, bearing: float) -> float:
    """Rivets.capacity in floats, to narrow a search."""
    return min(planes * math.pi * d**2 / 4 * shear, d * thickness * bearing)


def allowable_stresses(material: Material) -> tuple[float, float]:
    """Shear and hole bearing in floats, or an InputError for a material that is not riveted."""
    allowable = material.allowable
    if allowable is None or allowable.hole_bearing is None:
        raise InputError(
            f"{material.name} is not a material for riveted work", "Use Flußeisen or Schweißeisen."
        )
    return allowable.shear.value, allowable.hole_bearing.value


@dataclass(frozen=True)
class Rivets:
    """The rivets of one member. A driven rivet fills its hole, so `d` is the diameter of both."""

    calc: Calculation
    d: Step
    shear: Step  # t'
    bearing: Step  # s''

    source: ClassVar[str] = ""
    edge_source: ClassVar[str] = EDGE_SOURCE
    row_source: ClassVar[str] = ROW_SOURCE
    usual_rows: ClassVar[float] = (
        0.0  # the distance of rows that a design keeps beyond the least, in diameters
    )
    letter: ClassVar[str] = "N"

    @classmethod
    def record(
        cls,
        calc: Calculation,
        d: Step,
        material: Material,
        shear: Quantity | None = None,
        bearing: Quantity | None = None,
    ) -> "Rivets":
        """`shear` and `bearing` are the user's allowable stresses, in place of the material's."""
        allowable_stresses(material)
        table = material.historic()
        assert table.hole_bearing is not None
        t, s = (
            look_up(calc, symbol, figure, label, "kg/cm2")
            if stated is None
            else calc.given(calc.free_symbol(symbol), stated, label, unit="stress")
            for symbol, stated, figure, label in (
                ("t'", shear, table.shear, "zulässige Scherspannung"),
                ("s''", bearing, table.hole_bearing, "zulässiger Lochleibungsdruck"),
            )
        )
        for step, figure in ((t, table.shear), (s, table.hole_bearing)):
            warn_if_far(calc, step, figure.value, material.name)
        return cls(calc, d, t, s)

    def spaced(self, pitch: Expr, end: Expr | None = None, across: Expr | None = None) -> Self:
        """At these distances along the force, from the end and across it. Here they change nothing."""
        return self

    def capacity(self, thickness: Operand, planes: int, symbol: str = "", label: str = "Niet") -> Step:
        """The lesser of shear (`planes` is 1 or 2) and hole bearing, in one step."""
        one_plane = pi * self.d**2 / 4 * self.shear
        shear = one_plane if planes == 1 else planes * one_plane
        kind = "einschnittig" if planes == 1 else "zweischnittig"
        formula = minimum(shear, self.d * thickness * self.bearing)
        return self.calc.step(symbol or self.letter, formula, f"{label}, {kind}", source=self.source)

    def count(self, force: Operand, capacity: Step, symbol: str = "n", label: str = "Nötige Niete") -> Step:
        return self.calc.step(symbol, ceil(as_expr(force) / capacity), label)

    def edge_distance(self, symbol: str = "a'") -> Step:
        """The iron before a rivet must not shear out along two planes."""
        formula = self.d * (0.5 + 0.5 * self.bearing / self.shear)
        label = "Kleinster Randabstand"
        return self.calc.step(symbol, formula, label, source=EDGE_SOURCE, unit="cm")

    def row_distance(self, symbol: str = "e'") -> Step:
        """Nor must the iron between two rivets."""
        formula = self.d * (1 + 0.5 * self.bearing / self.shear)
        return self.calc.step(symbol, formula, "Kleinster Abstand", source=ROW_SOURCE, unit="cm")
