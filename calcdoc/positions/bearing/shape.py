"""The parts of a bearing as bodies, from the grout upward."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.catalog.polygon import moments
from calcdoc.chain.canvas import Point, Style
from calcdoc.positions.bearing.bearing import in_cm
from calcdoc.positions.bearing.model import Input
from calcdoc.positions.bearing.setting import Setting
from calcdoc.positions.bearing.sizes import CM, GROUT, ROLLER_GAP, SADDLE, rise, slope_of
from calcdoc.rules.historic.rivets import rounded_up


@dataclass(frozen=True)
class Layer:
    """A part, with its outlines seen from the side (m, from its own underside) and its width across."""

    height: float
    width: float
    outlines: list[list[Point]]
    text: str = ""
    style: Style = "cut"
    name: str = ""
    count: int = 1

    @property
    def volume(self) -> float:
        return self.width * sum(abs(moments([ring]).A) for ring in self.outlines)

    @property
    def part(self) -> str:
        """As it is ordered: length or diameter, width and height."""
        xs, zs = zip(*self.outlines[0], strict=True)
        if self.style == "blank":
            return f"{self.name} Ø {in_cm(self.height)} × {in_cm(self.width)} cm"
        sizes = (max(xs) - min(xs), self.width, max(zs) - min(zs))
        return f"{self.name} {' × '.join(map(in_cm, sizes))} cm"


def _box(length: float, height: float) -> list[Point]:
    return [(-length / 2, 0), (length / 2, 0), (length / 2, height), (-length / 2, height)]


def _arch(radius: float, chord: float, crown: float) -> list[Point]:
    """From right to left, with its highest point at `crown`."""
    places = (chord * (0.5 - index / 16) for index in range(17))
    return [(x, crown - rise(radius, 2 * x)) for x in places]


def _disc(x: float, diameter: float) -> list[Point]:
    angles = (math.tau * index / 40 for index in range(40))
    return [(x + diameter / 2 * math.cos(a), diameter / 2 * (1 + math.sin(a))) for a in angles]


def _base(spec: Input, sizes: Mapping[str, float]) -> Layer:
    l, b, t = sizes["length"], sizes["width"], sizes["thickness"]
    underside = _box(l, t)[:2]
    if spec.kind == "plate":
        taper = slope_of(spec) * l / 4
        outline = [*underside, (l / 2, t - taper), (0, t + taper), (-l / 2, t - taper)]
        text = f"Platte, Scheitel {in_cm(t + taper)}, Rand {in_cm(t - taper)}"
        return Layer(t + taper, b, [outline], text, name="Lagerplatte")
    if spec.kind == "rocker":
        text = f"Platte, Scheitel {in_cm(t)}, ⟨r⟩ = {in_cm(sizes['radius'])}"
        return Layer(t, b, [[*underside, *_arch(sizes["radius"], l, t)]], text, name="Lagerplatte, gewölbt")
    return Layer(t, b, [_box(l, t)], f"Grundplatte, ⟨t⟩ = {in_cm(t)}", name="Grundplatte")


def _rollers(count: int, sizes: Mapping[str, float], width: float, travel: float) -> list[Layer]:
    d, t = sizes["roller_diameter"], sizes["roller_plate_thickness"]
    discs = [_disc((index - (count - 1) / 2) * (d + ROLLER_GAP), d) for index in range(count)]
    name = "Rolle" if count == 1 else f"{count} Rollen"
    rollers = Layer(d, width, discs, f"{name}, ⟨d⟩ = {in_cm(d)}", "blank", "Rolle", count)
    track = rounded_up(count * (d + ROLLER_GAP) + travel / 2, CM)
    plate = Layer(t, width, [_box(track, t)], f"Rollplatte, ⟨t_R⟩ = {in_cm(t)}", name="Rollplatte")
    return [rollers, plate][:count]


def _tilting(spec: Input, sizes: Mapping[str, float], width: float) -> list[Layer]:
    r, l_o, t_o = sizes["radius"], sizes["top_length"], sizes["top_thickness"]
    chord = min(10 * CM, 1.2 * r, l_o)
    layers, top = [], _box(l_o, t_o)
    if spec.kind == "pin":
        d = sizes["pin_diameter"]
        lower = [(-0.9 * d, 0), (0.9 * d, 0), (0.6 * d, 0.4 * d), (-0.6 * d, 0.4 * d)]
        layers.append(Layer(0, width, [lower, [(x, d - y) for x, y in lower]], name="Zapfenschale", count=2))
        layers.append(Layer(d, width, [_disc(0, d)], f"Zapfen, ⟨d_z⟩ = {in_cm(d)}", "blank", "Kippzapfen"))
    elif spec.kind == "rolling" or spec.roller_count > 1:
        rib = [*_box(chord, SADDLE)[:2], *_arch(r, chord, SADDLE)]
        layers.append(Layer(SADDLE, width, [rib], f"Leiste, ⟨r⟩ = {in_cm(r)}", name="Leiste, gewölbt"))
    text = f"Kippplatte {in_cm(l_o)} × {in_cm(t_o)}"
    if spec.kind == "rolling":
        top = [*_arch(sizes["concave_radius"], chord, 0)[::-1], *top[1:], top[0]]
        text += f", ⟨r_2⟩ = {in_cm(sizes['concave_radius'])}"
    return [*layers, Layer(t_o, width, [top], text, name="Kippplatte")] if spec.has_top_plate else layers


def layers_of(setting: Setting, sizes: Mapping[str, float]) -> list[Layer]:
    spec, b_2 = setting.spec, setting.b_2.si
    if not spec.plate:
        return []
    grout = Layer(GROUT, sizes["width"], [_box(sizes["length"], GROUT)], "Zementverguss 1,5", "blank")
    rollers = _rollers(spec.roller_count, sizes, b_2, setting.travel.si if setting.travel else 0.0)
    return [grout, _base(spec, sizes), *rollers, *_tilting(spec, sizes, b_2)]
