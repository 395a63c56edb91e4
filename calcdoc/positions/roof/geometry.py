"""A roof's bars and supports, and the lengths that its checks use."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from math import tan
from string import ascii_uppercase

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, cos, sin, total
from calcdoc.chain.step import Step
from calcdoc.positions.roof.model import Input
from calcdoc.rules.bar import Bar as Strut
from calcdoc.stages.forces.frame.demands import Part
from calcdoc.stages.forces.frame.groups import GroupInput
from calcdoc.stages.forces.frame.movements import Gauge
from calcdoc.stages.forces.frame.placing import Stretch
from calcdoc.statics.frame import Bar, Frame, Support

RAFTER, COLLAR = "rafter", "collar"


@dataclass(frozen=True)
class Seat:
    """`carried` is the sloping length of roof that it holds; `is_end` says that the rafter stops here."""

    name: str
    support: Support
    carried: Expr
    is_end: bool


@dataclass
class Roof:
    """Every bar runs from left to right. The `rulers` measure in plan, a rafter's from its eaves."""

    spec: Input
    calc: Calculation
    nodes: list[tuple[float, float]] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    groups: list[str] = field(default_factory=list)
    seats: list[Seat] = field(default_factory=list)
    rulers: dict[str, list[Stretch]] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    gauges: list[Gauge] = field(default_factory=list)
    held: Support | None = None  # of a collar that cannot sway

    def __post_init__(self) -> None:
        calc, spec, first = self.calc, self.spec, len(self.calc.steps)
        self.alpha = calc.given("alpha", spec.pitch, "Dachneigung")
        self.spacing = calc.given("e", spec.spacing, "Belastungsbreite")
        many = len(spec.spans) > 1
        self.spans = [
            calc.publish(calc.given(f"l_{n}" if many else "l", span, "Stützweite im Grundriss"))
            for n, span in enumerate(spec.spans, 1)
        ]
        self.overhang, self.overhang_top = (
            calc.given(symbol, value, label) if value and value.si else None
            for symbol, value, label in (
                ("l_Ü", spec.overhang, "Überstand"),
                ("l_Ü_o", spec.overhang_top, "oberer Überstand"),
            )
        )
        (self._pair if spec.is_pair else self._rafter)()
        self.steps = list(calc.steps.values())[first:]
        supports = [seat.support for seat in self.seats] + ([self.held] if self.held else [])
        self.frame = Frame(self.nodes, self.bars, supports)

    @property
    def slope_in_plan(self) -> Expr:
        """Of one rafter, from tip to tip."""
        spans = [self.spans[0] / 2] if self.spec.is_pair else self.spans
        return total(each for each in (self.overhang, *spans, self.overhang_top) if each is not None)

    @property
    def slopes(self) -> Mapping[str, list[Stretch]]:
        return {name: ruler for name, ruler in self.rulers.items() if name != COLLAR}

    def _rafter(self) -> None:
        fields = [each for each in (self.overhang, *self.spans, self.overhang_top) if each]
        places = [0.0, *accumulate(each.si for each in fields)]
        start = self.overhang.si if self.overhang else 0.0
        self.nodes += [(x - start, (x - start) * tan(self.alpha.si)) for x in places]
        self.rulers["left"] = [Stretch(self._bar(n, n + 1), *ends) for n, ends in enumerate(pairwise(places))]
        lengths = [self._sloping(each) for each in fields]
        first, last = int(bool(self.overhang)), len(fields) - int(bool(self.overhang_top))
        for node in range(first, last + 1):
            beside = [
                lengths[n] / 2 if first <= n < last else lengths[n]
                for n in (node - 1, node)
                if 0 <= n < len(fields)
            ]
            support = Support(node, x=node == first)
            self.seats.append(
                Seat(ascii_uppercase[node - first], support, total(beside), node in (0, len(fields)))
            )
        for n in range(first, last):
            self._span(f"Feld {n - first + 1}" if last - first > 1 else "Feld", [n], lengths[n])
        if self.overhang:
            self._tip("Überstand", 0, lengths[0], lengths[1], is_left=True)
        if self.overhang_top:
            self._tip("oberer Überstand", last, lengths[last], lengths[last - 1], is_left=False)

    def _pair(self) -> None:
        calc, spec, (span,), slope = self.calc, self.spec, self.spans, tan(self.alpha.si)
        whole = calc.step("l_s", span / (2 * cos(self.alpha)), "Sparrenlänge", unit="m")
        height = calc.given("h_K", spec.collar_height, "Höhe des Kehlbalkens") if spec.collar_height else None
        tip = self._sloping(self.overhang) if self.overhang else None
        half = [-self.overhang.si] if self.overhang else []
        half += [0.0, *([height.si / slope] if height else []), span.si / 2]
        self.nodes += [(x, x * slope) for x in half] + [(span.si - x, x * slope) for x in half[-2::-1]]
        ridge, foot, last = len(half) - 1, int(bool(tip)), 2 * len(half) - 2
        for n in range(last):
            self._bar(n, n + 1, hinges=(False, n + 1 == ridge))
        reach = [x - half[0] for x in half]
        self.rulers["left"] = [Stretch(n, reach[n], reach[n + 1]) for n in range(ridge)]
        self.rulers["right"] = [Stretch(last - 1 - n, reach[n + 1], reach[n]) for n in range(ridge)]
        carried = whole + tip if tip else whole
        self.seats += [
            Seat(name, Support(node), carried, not tip) for name, node in (("A", foot), ("B", last - foot))
        ]
        sides = {"links": list(range(foot, ridge)), "rechts": list(range(ridge, last - foot))}
        buckling = self._collar(height, whole, sides) if height else whole
        for side, bars in sides.items():
            self._span(f"Sparren {side}", bars, whole, buckling)
        if tip:
            self._tip("Überstand links", 0, tip, whole, is_left=True)
            self._tip("Überstand rechts", last - 1, tip, whole, is_left=False)

    def _collar(self, height: Step, whole: Step, sides: Mapping[str, list[int]]) -> Step:
        """Returns the rafters' buckling length in the roof's plane."""
        calc, (left, right) = self.calc, (self.bars[bars[0]].end for bars in sides.values())
        lower = calc.step("l_u", height / sin(self.alpha), "Sparren unten", unit="m")
        upper = calc.step("l_o", whole - lower, "Sparren oben", unit="m")
        length = calc.step("l_K", 2 * upper * cos(self.alpha), "Kehlbalken", unit="m")
        group = COLLAR if self.spec.collar_section else RAFTER
        if self.spec.sways:
            self.rulers[COLLAR] = [Stretch(self._bar(left, right, (True, True), group), 0.0, length.si)]
        else:
            self.nodes.append((self.spans[0].si / 2, height.si))
            self.held = Support(middle := len(self.nodes) - 1, y=False)
            halves = (
                self._bar(left, middle, (True, False), group),
                self._bar(middle, right, (False, True), group),
            )
            self.rulers[COLLAR] = [
                Stretch(bar, n * length.si / 2, (n + 1) * length.si / 2) for n, bar in enumerate(halves)
            ]
        self._span("Kehlbalken", [each.bar for each in self.rulers[COLLAR]], length)
        for side, bars in sides.items():
            for bar, (name, own) in zip(
                bars[:: 1 if side == "links" else -1], (("unten", lower), ("oben", upper)), strict=True
            ):
                self.gauges.append(
                    Gauge(f"Sparren {side} {name}", "span", RAFTER, own, self._ends([bar]), [bar])
                )
        return whole if self.spec.sways else max(lower, upper, key=lambda each: each.si)

    def _bar(
        self, start: int, end: int, hinges: tuple[bool, bool] = (False, False), group: str = RAFTER
    ) -> int:
        self.bars.append(Bar(start, end, 1.0, 1.0, 1.0, hinges))
        self.groups.append(group)
        return len(self.bars) - 1

    def _ends(self, bars: list[int]) -> tuple[int, int]:
        return self.bars[bars[0]].start, self.bars[bars[-1]].end

    def _sloping(self, plan: Step) -> Step:
        return self.calc.step(f"l_s{plan.symbol[1:]}", plan / cos(self.alpha), "schräge Länge", unit="m")

    def _span(self, name: str, bars: list[int], length: Step, buckling: Step | None = None) -> None:
        self._part(name, bars, length, buckling or length, length)
        self.gauges.append(Gauge(name, "span", self.groups[bars[0]], length, self._ends(bars), bars))

    def _tip(self, name: str, bar: int, length: Step, beside: Step, *, is_left: bool) -> None:
        """A tip that lifts because the span beside it sags may lift as far as that span may sag."""
        calc = self.calc
        with calc.detailed():
            symbol = f"l_ef{length.symbol[3:]}"
            doubled = calc.steps.get(symbol) or calc.step(
                symbol, 2 * length, "Knicklänge des Überstands", unit="m"
            )
        self._part(name, [bar], length, doubled, doubled)
        nodes, down = self._ends([bar])[:: -1 if is_left else 1], -1 if is_left else 1
        self.gauges.append(Gauge(name, "tip", RAFTER, length, nodes, [bar], doubled=True, senses=(down,)))
        lifted = max(doubled, beside, key=lambda each: each.si)
        self.gauges.append(Gauge(f"{name}, Hebung", "tip", RAFTER, lifted, nodes, [bar], senses=(-down,)))

    def _part(self, name: str, bars: list[int], length: Step, buckling: Step, free: Step) -> None:
        is_collar = name == "Kehlbalken"
        section: GroupInput | None = self.spec.collar_section if is_collar else self.spec.section
        spacing, sideways = section.lateral_restraint if section else None, free
        if spacing is not None and 0 < spacing.si < free.si:
            symbol = "a_K" if is_collar else "a_H"
            sideways = self.calc.steps.get(symbol) or self.calc.given(
                symbol, spacing, "Abstand der Halterungen"
            )
        loose = None if spacing is not None and spacing.si == 0 else sideways
        called = "Kehlbalken" if is_collar else "Sparren" if self.spec.system == "collar" else ""
        strut = Strut(length=length, buckling_y=buckling, buckling_z=loose, twisting=loose, name=called)
        self.parts.append(Part(name, bars, self.groups[bars[0]], strut))
