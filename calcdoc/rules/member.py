"""A member under check: its material, its section and what the user said about it."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from typing import Literal

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import OWN_FAMILY, Section
from calcdoc.catalog.tables import Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, pi
from calcdoc.chain.numbers import format_full, rounded, without_noise
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.chain.units import parse_unit
from calcdoc.rules.torsion import shear_centre_offset, warping_constant

CONTINUOUS = 0.0
"""The spacing of lateral restraints along a beam that is held everywhere."""

_PLAIN_SHAPES = ("rectangle", "tube")
_FROM_OUTLINE = "aus dem Umriss berechnet"
_MOST_COLUMNS = 8
_DIMENSIONS = {
    "b": "Querschnittsbreite",
    "h": "Querschnittshöhe",
    "t_w": "Stegdicke",
    "t_f": "Flanschdicke",
    "r_1": "Ausrundung",
    "e_M": "Abstand des Schubmittelpunkts vom Schwerpunkt",
}
_TUBE_DIMENSIONS = {"h": ("D", "Außendurchmesser"), "t_w": ("t", "Wanddicke")}
# These add up over members side by side.
_PROPERTIES = {
    "A": ("Querschnittsfläche", "cm2"),
    "I_y": ("Trägheitsmoment", "cm4"),
    "I_z": ("Trägheitsmoment um die z-Achse", "cm4"),
    "I_yz": ("Zentrifugalmoment", "cm4"),
    "I_u": ("größtes Trägheitsmoment", "cm4"),
    "I_v": ("kleinstes Trägheitsmoment", "cm4"),
    "W_y": ("Widerstandsmoment", "cm3"),
    "W_z": ("Widerstandsmoment um die z-Achse", "cm3"),
    "W_pl_y": ("plastisches Widerstandsmoment", "cm3"),
    "W_pl_z": ("plastisches Widerstandsmoment um die z-Achse", "cm3"),
    "S_y": ("statisches Moment in der Nulllinie", "cm3"),
    "t_shear": ("Dicke in der Nulllinie", "mm"),
    "I_t": ("Torsionsträgheitsmoment", "cm4"),
    "I_w": ("Wölbwiderstand", "cm6"),
    "weight": ("Eigengewicht", "kg/m"),
}
_COMPUTED: dict[str, Callable[[Section], float]] = {
    "I_v": lambda section: section.I_min,
    "I_w": warping_constant,
    "e_M": shear_centre_offset,
}


@dataclass(frozen=True, kw_only=True)
class Floor:
    """What the stiffness criterion needs to know of the floor that a joist belongs to."""

    kind: Literal["within", "between"]  # dwellings
    spacing: Quantity
    width: Quantity | None = None
    screed: Quantity | None = None
    screed_modulus: Quantity | None = None
    transverse: Quantity | None = None  # bending stiffness across the joists per width, besides the screed's


@dataclass(frozen=True, kw_only=True)
class Notch:
    """`length` runs from the support's middle to the corner; `slope` is the taper's length over `depth`."""

    depth: Quantity
    length: Quantity
    slope: float = 0.0
    side: Literal["bottom", "top"] = "bottom"
    at: Sequence[str] | None = None  # the supports; None: all pinned ends


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keys of `[section]` that concern the checks, in SI units; None leaves it to the rule set."""

    allowable: float | None = None
    allowable_shear: float | None = None
    deflection_limit: float | None = None  # the n of l/n; infinite for "none"
    lateral_restraint: float | None = None  # a spacing or CONTINUOUS; None: at the supports only
    load_height: Literal["top", "centre", "bottom"] = "top"
    load_share: float | None = None  # of the most loaded of several members side by side
    service_class: int = 1
    bearing_length: float | None = None
    load_length: float | None = None  # the stiff length under a point load on a steel beam
    stiffeners: Literal["none", "supports", "loads", "both"] | None = None
    existing: bool = False
    stiffener_spacing: float | None = None
    frequency_limit: float | None = None  # of a timber floor, in Hz; 0 for "none"
    floor: Floor | None = None
    notch: Notch | None = None
    clamp_length: float | None = None
    fire: int | None = None  # minutes
    fire_sides: int = 4
    strength: float | None = None  # yield strength of old iron
    strength_class: str | None = None  # of old timber
    written: Mapping[str, Quantity] = field(default_factory=dict)  # the quantities above as they were typed


@dataclass
class Member:
    """`count` equal sections side by side in one calculation. Each value is recorded on its first use."""

    calc: Calculation
    material: Material
    section: Section
    count: int = 1
    options: Options = field(default_factory=Options)
    notation: Mapping[str, str] = field(default_factory=dict)
    is_burnt: bool = False  # what a fire has left
    _values: dict[str, Step] = field(default_factory=dict)  # of the section and the options
    _figures: dict[str, Step] = field(default_factory=dict)  # of the material and the rule set
    _unprinted: set[Step] = field(default_factory=set)

    @property
    def carrying(self) -> float:
        """How many sections count: all, or fewer where one takes more than its share."""
        return 1 / self.options.load_share if self.options.load_share else self.count

    def trial(self) -> "Member":
        """The same member on a sheet that is thrown away."""
        values, figures = dict(self._values), dict(self._figures)
        return replace(self, calc=self.calc.trial(), _values=values, _figures=figures, _unprinted=set())

    def made_of(self, material: Material) -> "Member":
        """The same section on the same sheet, as another rule set sees its material."""
        return replace(self, material=material, _figures={})

    def cut_to(self, section: Section, **dimensions: Step) -> "Member":
        """What a fire leaves of it, with these steps as its dimensions."""
        kept = {key: step for key, step in self._values.items() if key not in (*_DIMENSIONS, *_PROPERTIES)}
        return replace(self, section=section, is_burnt=True, _values=kept | dimensions, _figures={})

    def value(self, name: str) -> Step:
        """A dimension of one section, or a property of all together, by its name in Section."""
        record = self._dimension if name in _DIMENSIONS else self._property
        return self._once(self._values, name, lambda: record(name))

    def once(self, name: str, record: Callable[[], Step]) -> Step:
        """A figure of the material or the rule set, which `record` records on its first use."""
        return self._once(self._figures, name, record)

    def _once(self, known: dict[str, Step], name: str, record: Callable[[], Step]) -> Step:
        """What was first used in hidden steps is recorded anew when a printed formula needs it."""
        if name not in known or (self.calc.is_showing and known[name] in self._unprinted):
            known[name] = record()
            if known[name].number is None:
                self._unprinted.add(known[name])
        return known[name]

    def used(self) -> list[str]:
        """The names of the values that have been recorded."""
        return [name for name in (*_DIMENSIONS, *_PROPERTIES) if name in self._values]

    def write_values(self, names: Sequence[str]) -> None:
        """Record these values in one place: as a table, and worked out in full for a plain shape."""
        calc, new = self.calc, [name for name in names if name not in self._values]
        is_worked_out = self.section.shape in _PLAIN_SHAPES and self.section.family != OWN_FAMILY
        if self.count > 1:
            self.number()
        with calc.hidden(not is_worked_out), calc.detailed():
            for name in new:
                self.value(name)
        if calc.is_showing:
            self._unprinted -= {self._values[name] for name in new}
        listed = [name for name in names if name in self._values] if is_worked_out else new
        tables = math.ceil(len(listed) / _MOST_COLUMNS)
        with calc.brief() if is_worked_out else nullcontext():
            for index in range(tables):
                part = listed[index * len(listed) // tables : (index + 1) * len(listed) // tables]
                self._table(part, with_singles=not is_worked_out, is_first=not index)

    def _table(self, names: Sequence[str], *, with_singles: bool, is_first: bool) -> None:
        totals = [self._values[name] for name in names]
        rows: list[list[CellValue]] = [[self.designation, *totals]]
        if with_singles:
            rows = [[self.section.name, *(step.inputs[-1] if step.inputs else step for step in totals)]]
            if any(step.inputs for step in totals):
                share = self.options.load_share
                all_of = f"geteilt durch {format_full(share)}" if share else f"{self.count} Stück"
                rows.append([all_of, *(step if step.inputs else None for step in totals)])
        heads = [f"⟨{step.symbol}⟩" for step in totals]
        derived = [head for head, name in zip(heads, names, strict=True) if self._is_derived(name)]
        remark = f" ({', '.join(derived)} berechnet)" if derived else ""
        name = "Querschnittswerte" if is_first else "Weitere Querschnittswerte"
        title = name + remark if with_singles else ""
        self.calc.table(["Profil", *heads], rows, title, source=self.section.source if title else "")

    @property
    def designation(self) -> str:
        return self.section.name if self.count == 1 else f"{self.count} × {self.section.name}"

    def number(self) -> Step:
        """`carrying` as a step."""
        if self.options.load_share is None:
            return self._count()

        def record() -> Step:
            share = self.stated("load_share", "a_max", "Lastanteil des am stärksten belasteten Teils", "")
            return self.calc.step(self.calc.free_symbol("n_ef"), 1 / share, "Wirksame Anzahl")

        return self._once(self._values, "carrying", record)

    def times_number(self, single: Expr) -> Expr:
        """What one section has, for all that carry."""
        return single if self.count == 1 else self.number() * single

    def _count(self) -> Step:
        calc, label = self.calc, "Anzahl nebeneinander"
        return self._once(self._values, "count", lambda: calc.given(calc.free_symbol("n"), self.count, label))

    def stated(self, key: str, symbol: str, label: str, unit: str) -> Step:
        """The option of that name as a given, as it was typed; `unit` is a unit or a role."""

        def record() -> Step:
            value = self.options.written.get(key) or self.calc.amount(getattr(self.options, key), unit)
            return self.calc.given(self.calc.free_symbol(symbol), value, label, unit=unit)

        return self._once(self._values, key, record)

    def weight(self, symbol: str) -> Step:
        """The weight per length of all sections."""
        calc, label = self.calc, f"Eigengewicht {self.section.name}"
        if self.section.weight is not None and self.options.load_share is None:
            return self.value("weight")
        name = "A" if self.section.weight is None else "weight"
        weight: Expr = self.value(name)
        if self.options.load_share:  # all sections weigh, however few carry
            weight = self._count() * (self._formula(name) or self.value(name).inputs[-1])
        if self.section.weight is None:
            unit = "kg/m3" if self.material.allowable else "kN/m3"
            what = f"{self.notation.get('unit weight', 'Raumgewicht')} {self.material.name}"
            weight *= self.once(
                "unit weight", lambda: look_up(calc, "gamma", self.material.unit_weight, what, unit)
            )
        return calc.step(calc.free_symbol(symbol), weight, label, unit=f"{calc.system.force}/m")

    def _dimension(self, name: str) -> Step:
        symbol, label = self.notation.get(name, name), _DIMENSIONS[name]
        if self.section.shape == "tube":
            symbol, label = _TUBE_DIMENSIONS.get(name, (symbol, label))
        unit = "cm" if self.material.kind == "timber" else "mm"
        return self._tabulated(symbol, name, label, unit)

    def _property(self, name: str) -> Step:
        calc, (label, unit) = self.calc, _PROPERTIES[name]
        symbol = self.notation.get(name, {"A": "A_s", "weight": "g_E"}.get(name, name))
        single = self._formula(name)
        if single is None and self.count == 1:
            return self._tabulated(symbol, name, label, unit)
        if single is None:
            single = self._tabulated(f"{symbol}_1", name, f"{label} eines Profils", unit)
        formula = self.times_number(single)
        return calc.step(calc.free_symbol(symbol), formula, label, unit=None if name == "weight" else unit)

    def _formula(self, name: str) -> Expr | None:
        """What a person would work out from the dimensions and not look up."""
        if self.section.family == OWN_FAMILY:
            return None
        if self.section.shape == "rectangle":
            b, h = self.value("b"), self.value("h")
            thin, wide = sorted((b, h), key=lambda side: side.si)
            about_y = {"I_y": b * h**3 / 12, "W_y": b * h**2 / 6}
            about_z = {"I_z": h * b**3 / 12, "W_z": h * b**2 / 6}
            return {"A": b * h, "I_v": wide * thin**3 / 12, **about_y, **about_z}.get(name)
        if self.section.shape == "tube":
            D, t = self.value("h"), self.value("t_w")
            ring = pi * (D**4 - (D - 2 * t) ** 4)
            by_letter = {"A": pi * t * (D - t), "I": ring / 64, "W": ring / (32 * D)}
            return by_letter[name[0]] if name in ("A", "I_y", "I_z", "I_v", "W_y", "W_z") else None
        return None

    def _tabulated(self, symbol: str, name: str, label: str, unit: str) -> Step:
        section = self.section
        value = _COMPUTED[name](section) if name in _COMPUTED else section.need(name)
        source = _FROM_OUTLINE if self._is_derived(name) else section.source
        if section.shape in _PLAIN_SHAPES and section.family != OWN_FAMILY:
            source = ""
        return look_up(self.calc, symbol, Sourced(value, source), label, unit)

    def _is_derived(self, name: str) -> bool:
        return name in (*self.section.derived, "e_M") or (name == "I_w" and self.section.I_w is None)


def look_up(calc: Calculation, symbol: str, figure: Sourced, label: str, unit: str) -> Step:
    """Record a figure of the catalogue. One that was computed is cut to five digits, as a table would."""
    named = parse_unit(unit)
    digits = without_noise(figure.value / named.factor)
    if len(digits.normalize().as_tuple().digits) > 7:
        digits = rounded(float(digits), 5)
    value = Quantity(float(digits) * named.factor, named, digits)
    return calc.lookup(calc.free_symbol(symbol), value, label, source=figure.source)
