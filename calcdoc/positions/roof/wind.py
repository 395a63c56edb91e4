"""The wind on a rafter that may stand anywhere in the roof: its cases, each with its zones."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import inf

from calcdoc.chain.actions import Action
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, Figures
from calcdoc.positions.roof.geometry import Roof
from calcdoc.stages.climate.site import Site
from calcdoc.stages.climate.standards import WIND, WIND_NA
from calcdoc.stages.climate.wind import Sense, Surface, for_area, roof_surfaces, wall_surface, zone_size
from calcdoc.stages.context import Context
from calcdoc.stages.forces.frame.loading import Force, Loading, direction
from calcdoc.stages.forces.frame.placing import Stretch, spread
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.statics.piecewise import SAME_PLACE

_WORDS: dict[Sense, str] = {"pressure": "Druck", "suction": "Sog"}


@dataclass(frozen=True)
class Zone:
    surface: Surface
    name: str
    sense: Sense

    @property
    def exists(self) -> bool:
        return any(self.surface.entries(self.name, self.sense).values())

    @property
    def tag(self) -> str:
        return f"{self.name}{self.surface.direction}_{_WORDS[self.sense][0]}"


@dataclass(frozen=True)
class Strip:
    """From `start` to `end` in plan, from the eaves of its `slope`. A wall's zone acts from below."""

    slope: str
    zone: Zone
    start: float = 0.0
    end: float = inf


class Wind:
    """The pressures are recorded on their first use, and printed in one table."""

    def __init__(self, context: Context, site: Site, roof: Roof) -> None:
        calc, spec = context.calc, roof.spec
        self.calc, self.roof, self.q_p = calc, roof, calc.publish(site.q_p)
        self.surfaces = {
            surface.direction: surface
            for surface in roof_surfaces(
                "monopitch" if spec.monopitch else "duopitch", roof.alpha, context.at("pitch")
            )
        }
        self.slope = max(each.reach[1] for each in roof.rulers["left"])
        width = site.width if site.location.width else self._width()
        across, along = {0: site.length, 90: width}, {0: width, 90: site.length}
        self.e = {theta: zone_size(calc, theta, size, site.height) for theta, size in across.items()}
        with calc.detailed():
            self.walls = {
                theta: wall_surface(calc, theta, site.height, size, context.at("overhang"))
                for theta, size in along.items()
                if roof.overhang or roof.overhang_top
            }
        self.cases = {name: self._visible(strips) for name, strips in self._cases()}
        self._steps: dict[tuple[Zone, bool], tuple[Step, Step]] = {}
        text = "Das Gebäude ist geschlossen; Öffnungen unter 1 % der Wände sind gleichmäßig verteilt."
        calc.assume("Kein Innendruck", text, source=f"{WIND_NA}, 7.2.9")
        if not (spec.is_pair or spec.monopitch):
            calc.assume("Dachform", "Der Sparren reicht von der Traufe bis zum First eines Satteldachs.")

    def _width(self) -> Step:
        spans: Expr = total(self.roof.spans)
        is_half = not (self.roof.spec.is_pair or self.roof.spec.monopitch)
        return self.calc.step("b_Geb", 2 * spans if is_half else spans, "Gebäudebreite", unit="m")

    def _cases(self) -> Iterator[tuple[str, list[Strip]]]:
        if self.roof.spec.is_pair:
            for (word, upwind, downwind), first, second in product(
                (("links", "left", "right"), ("rechts", "right", "left")), _WORDS, _WORDS
            ):
                name = f"{word} {_WORDS[first][0]}{_WORDS[second][0]}"
                yield name, self._windward(upwind, first) + self._leeward(downwind, second)
        else:
            yield from ((f"Luv {word}", self._windward("left", sense)) for sense, word in _WORDS.items())
            yield from ((f"Lee {word}", self._leeward("left", sense)) for sense, word in _WORDS.items())
        yield "Giebel", [strip for slope in self.roof.slopes for strip in self._at_the_gable(slope)]

    def _windward(self, slope: str, sense: Sense) -> list[Strip]:
        surface, e = self.surfaces[0], self.e[0].si
        zones = [("F", e / 10), ("H", inf)]
        if surface.kind == "flat":
            zones = [("F", e / 10), ("H", e / 2), ("I", inf)] if sense == "suction" else [("I", inf)]
        return self._strips(slope, surface, sense, zones) + self._underside(slope, 0, "D", "E")

    def _leeward(self, slope: str, sense: Sense) -> list[Strip]:
        surface, e = self.surfaces.get(180, self.surfaces[0]), self.e[0].si
        zones = (
            [("I", self.slope - e / 10), ("J", inf)]
            if surface.kind == "duopitch"
            else [("H", self.slope - e / 10), ("F", inf)]
        )
        if surface.kind == "flat":
            far = self.slope * (1 if self.roof.spec.monopitch else 2)
            zones = (
                [("I", far - e / 2), ("H", far - e / 10), ("F", inf)] if sense == "suction" else [("I", inf)]
            )
        return self._strips(slope, surface, sense, zones) + self._underside(slope, 0, "E", "D")

    def _at_the_gable(self, slope: str) -> list[Strip]:
        surface, corner = self.surfaces[90], self.e[90].si / 4
        low, high = ("Ftief", "Fhoch") if surface.kind == "monopitch" else ("F", "F")
        zones = [(low, corner), ("G", inf)]
        if self.roof.spec.monopitch:
            zones = [(low, min(corner, self.slope - corner)), ("G", self.slope - corner), (high, inf)]
        return self._strips(slope, surface, "suction", zones) + self._underside(slope, 90, "A", "A")

    @staticmethod
    def _strips(
        slope: str, surface: Surface, sense: Sense, zones: Sequence[tuple[str, float]]
    ) -> list[Strip]:
        """Each zone is given with its end."""
        starts = [0.0, *(max(end, 0.0) for _, end in zones)]
        return [
            Strip(slope, Zone(surface, name, sense), start, end)
            for (name, end), start in zip(zones, starts, strict=False)
        ]

    def _underside(self, slope: str, theta: int, low: str, high: str) -> list[Strip]:
        roof, strips = self.roof, []
        for name, tip in ((low, roof.overhang), (high, roof.overhang_top)):
            if tip:
                zone = Zone(self.walls[theta], name, "pressure" if name == "D" else "suction")
                strips.append(
                    Strip(
                        slope, zone, *((0.0, tip.si) if tip is roof.overhang else (self.slope - tip.si, inf))
                    )
                )
        return strips

    def _visible(self, strips: Sequence[Strip]) -> list[Strip]:
        return [
            each
            for each in strips
            if each.zone.exists and min(each.end, self.slope) - each.start > SAME_PLACE
        ]

    def load(self, loading: Loading, inputs: Inputs, area: Step | None = None) -> None:
        """With `area`, for the anchors of so small a part, which no suction from below relieves."""
        seen: list[set[Strip]] = [set()]
        for name, strips in self.cases.items():
            if set(strips) in seen:
                continue
            seen.append(set(strips))
            action = Action("wind", case=name)
            for strip in strips:
                if area and strip.zone.surface.kind == "wall" and strip.zone.sense == "suction":
                    continue
                _, w = self._pressure(strip.zone, area)
                inputs.add(action, w, *self.e.values())
                loading.add(
                    action,
                    None,
                    (f for each in self.roof.slopes[strip.slope] for f in self._forces(strip, each, w)),
                )

    def _forces(self, strip: Strip, stretch: Stretch, w: Step) -> list[Force]:
        value, frame = -w.si if strip.zone.surface.kind == "wall" else w.si, self.roof.frame
        reach = strip.start, min(strip.end, self.slope)
        return spread(frame, stretch, reach, (value, value), direction(frame, stretch.bar, "normal"))

    def _pressure(self, zone: Zone, area: Step | None) -> tuple[Step, Step]:
        """c_pe, and the load on one rafter."""
        calc, surface, key = self.calc, zone.surface, (zone, area is not None)
        if key not in self._steps:
            tag, label = (
                zone.tag + "_A" * key[1],
                f"Bereich {zone.name}, {surface.direction}°, {_WORDS[zone.sense]}",
            )
            c_pe = surface.coefficient(zone.name, zone.sense) or total([0])
            with calc.hidden():
                if area:
                    small = calc.step(
                        f"c_pe_1_{zone.tag}",
                        surface.coefficient(zone.name, zone.sense, 1) or 0,
                        label,
                        source=surface.source,
                    )
                    c_pe = for_area(small, self._pressure(zone, None)[0], area)
                step = calc.step(
                    f"c_pe_{tag}", c_pe, label, source=f"{WIND}, 7.2.1" if area else surface.source
                )
                self._steps[key] = step, calc.step(f"w_{tag}", step * self.q_p * self.roof.spacing, label)
        return self._steps[key]

    def tabulate(self, *, anchors: bool = False) -> None:
        """A column for each zone."""
        zones = sorted(
            (zone for zone, own in self._steps if own == anchors),
            key=lambda zone: (zone.surface.kind == "wall", zone.surface.direction, zone.sense, zone.name),
        )
        steps = [self._steps[zone, anchors] for zone in zones]
        rows: list[list[CellValue]] = [["⟨c_pe_A⟩" if anchors else "⟨c_pe_10⟩", *(c_pe for c_pe, _ in steps)]]
        if anchors:
            rows.insert(0, ["⟨c_pe_1⟩", *(self.calc[f"c_pe_1_{zone.tag}"] for zone in zones)])
        rows.append([f"⟨w⟩ [{steps[0][1].unit.text}]", *(Figures(w.amount.number) for _, w in steps)])
        heads = [f"{zone.name} {zone.surface.direction}°" for zone in zones]
        sources = "; ".join(dict.fromkeys(zone.surface.source for zone in zones))
        self.calc.table(["Bereich", *heads], rows, source=f"{WIND}, 7.2.1" if anchors else sources)

    def name_coefficients(self, cases: Collection[str | None]) -> None:
        """The short form has those of the anchors only for the cases that lift."""
        zones = dict.fromkeys(
            strip.zone for name in self.cases if name in cases for strip in self.cases[name]
        )
        named = [
            f"{zone.name} {zone.surface.direction}° {self._steps[zone, True][0]}"
            for zone in zones
            if (zone, True) in self._steps
        ]
        if named:
            with self.calc.brief():
                self.calc.text(f"⟨c_pe⟩ für diese Fläche ({WIND}, 7.2.1): {'; '.join(named)}.")

    def explain(self) -> None:
        spec, kind = self.roof.spec, self.surfaces[0].kind
        zones = {
            "duopitch": "F auf ⟨e_0⟩/10 an der Traufe in Luv, dann H; in Lee J auf ⟨e_0⟩/10 am First, dann I",
            "monopitch": "F auf ⟨e_0⟩/10 am Rand in Luv, dann H",
            "flat": "F auf ⟨e_0⟩/10 am Rand in Luv, H bis ⟨e_0⟩/2, dann I",
        }[kind]
        text = f"Wind ⟨w⟩ = ⟨c_pe⟩·⟨q_p⟩·⟨e⟩ auf den Randsparren.  Quer: {zones}."
        text += " Am Giebel: F auf ⟨e_90⟩/4 an den Traufen, sonst G."
        text += " Unter dem Überstand wirken D, E und A der Wand." * bool(self.walls)
        text += " „links DS“ ist Wind von links mit Druck in Luv und Sog in Lee." * spec.is_pair
        self.calc.text(text)
