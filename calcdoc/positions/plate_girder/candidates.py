"""The sections that Esselborn's limits leave open, given what the user has fixed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from calcdoc.catalog.section import Section
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.positions.plate_girder.construction import (
    MOST_PLATES,
    OVERHANG,
    SLENDERNESS,
    SMALLEST_LEG,
    within,
)
from calcdoc.positions.plate_girder.model import GirderSection
from calcdoc.positions.plate_girder.parts import Girder, Parts, laid_flat
from calcdoc.rules.historic.rivets import (
    DIAMETERS,
    largest_in_leg,
    rounded_down,
    rounded_up,
    usual_diameter,
)

_WEBS = (0.008, 0.010, 0.012)
_THICKER_WEBS = (0.014, 0.016, 0.020)
_DEEPEST = 3  # span over depth; a deeper web is no beam
_PLATES = (0.010, 0.012, 0.014)
_LARGEST_LEG = 0.160  # the largest Normalprofil
_THINNEST_LEG = 0.007
_LARGEST_RIVET = 0.023  # that a stiffener of N.P. 8 takes
_LOWEST_WEB = 0.20
_MOST_HEIGHTS = 12
_NARROWEST_BOX = 0.20
_CENTIMETRE = 0.01


def usual_angles(family: Sequence[Section]) -> list[Section]:
    legs = (SMALLEST_LEG, _LARGEST_LEG)
    return [s for s in family if within(s.b, legs) and within(s.h, legs) and s.t_w >= _THINNEST_LEG - NOISE]


def _either(given: Quantity | None, usual: Sequence[float]) -> Sequence[float]:
    return [given.si] if given else usual


@dataclass(frozen=True)
class Candidates:
    """`angles` are in rising weight. `beyond_rules` gives the webs that are deeper or thicker than his."""

    spec: GirderSection
    angles: Sequence[Section]
    span: float
    beyond_rules: bool = False

    def webs(self) -> Iterator[tuple[float, float]]:
        """Height and thickness, the highest first."""
        web = self.spec.web
        usual = list(product(_either(web.height, self._heights()), _either(web.thickness, _WEBS)))
        if not self.beyond_rules:
            return iter(usual)
        heights = [*self._deeper(), *self._heights()[::2]]
        every = product(_either(web.height, heights), _either(web.thickness, (*_WEBS, *_THICKER_WEBS)))
        return (each for each in every if each not in usual)

    def around(self, h_0: float, delta: float, angle: Section) -> Iterator[Girder]:
        """The girders with this web and these angles."""
        spec, values = self.spec, laid_flat(angle)
        webs = 2 if spec.form == "box" else 1
        angles = 4 if spec.inner_angles else 1 if spec.single_angles else 2
        d = spec.rivet.si if spec.rivet else self._rivet(delta, values, angles // webs)
        spacing = self._spacing(h_0, delta, values["b_w"])
        counts = self._counts()
        if 0 in counts:
            yield Girder(
                Parts(webs, angles, h_0, delta, d=d, b=0.0, delta_1=0.0, **values), angle, 0, spacing
            )
        covered = spacing + webs * delta + 2 * values["b_w"]
        widths = [rounded_up(covered + 2 * OVERHANG[0], _CENTIMETRE)]
        widths.append(rounded_down(covered + 2 * OVERHANG[1], _CENTIMETRE))
        for b, delta_1 in product(
            _either(spec.plates.width, widths), _either(spec.plates.thickness, _PLATES)
        ):
            parts = Parts(webs, angles, h_0, delta, d=d, b=b, delta_1=delta_1, **values)
            yield from (Girder(parts, angle, count, spacing) for count in counts if count)

    def _counts(self) -> Sequence[int]:
        plates = self.spec.plates
        if self.spec.single_angles:
            return [0]
        if plates.number is not None:
            return [plates.number]
        wanted = self.spec.form == "box" or plates.width or plates.thickness
        return range(1 if wanted else 0, MOST_PLATES + 1)

    def _heights(self) -> list[float]:
        """From l/10 down to l/15, or further down if `max_height` leaves nothing else."""
        highest = max(self.span / SLENDERNESS[0], _LOWEST_WEB)
        lowest = max(self.span / SLENDERNESS[1], _LOWEST_WEB)
        if limit := self.spec.max_height:
            highest = min(highest, limit.si)
            lowest = min(lowest, highest - 2 * MOST_PLATES * _PLATES[-1])
        grid = next((g for g in (0.02, 0.05, 0.10) if (highest - lowest) / g < _MOST_HEIGHTS), None)
        grid = grid or rounded_up((highest - lowest) / _MOST_HEIGHTS, 0.10)
        top = rounded_down(highest, grid)
        heights = (round(top - index * grid, 9) for index in range(_MOST_HEIGHTS + 1))
        return [h for h in heights if h >= max(lowest, grid) - NOISE] or [highest]

    def _deeper(self) -> list[float]:
        lowest, limit = max(self._heights()), self.spec.max_height
        highest = min(self.span / _DEEPEST, max(1.5 * lowest, 1.5), limit.si if limit else math.inf)
        grid = max(rounded_up((highest - lowest) / _MOST_HEIGHTS, 0.10), 0.10)
        heights = (round(rounded_down(highest, grid) - index * grid, 9) for index in range(_MOST_HEIGHTS))
        return [height for height in heights if height > lowest + NOISE]

    def _spacing(self, h_0: float, delta: float, leg: float) -> float:
        spec = self.spec
        if spec.form == "single" or spec.web.spacing:
            return spec.web.spacing.si if spec.web.spacing else 0.0
        if spec.plates.width:
            return rounded_down(spec.plates.width.si - 2 * (delta + leg + OVERHANG[0]), _CENTIMETRE)
        inside = 2 * leg + 2 * _CENTIMETRE if spec.inner_angles else 0.0
        return rounded_up(max(_NARROWEST_BOX, h_0 / 3, inside), _CENTIMETRE)

    @staticmethod
    def _rivet(delta: float, angle: dict[str, float], planes: int) -> float:
        # In single shear a rivet needs 2,5 times the thickness to be as strong as its hole.
        thickness = max(delta, angle["delta_w"]) * (1.25 if planes == 1 else 1)
        largest = min(largest_in_leg(angle["h_w"], angle["delta_w"]), _LARGEST_RIVET)
        return usual_diameter(thickness, largest) or DIAMETERS[0]
