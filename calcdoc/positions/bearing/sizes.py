"""The dimensions of a bearing: their symbols, where a design starts, and where it gives up. All in m."""

import math
from typing import NamedTuple

from calcdoc.positions.bearing.model import Input
from calcdoc.rules.historic.rivets import rounded_up

CM = 0.01
LEAST_EDGE = 1.5 * CM
LEAST_SLOPE = 0.1
LEAST_EDGE_DISTANCE = 3 * CM
GROUT = 1.5 * CM
ROLLER_GAP = 2 * CM
SADDLE = 3 * CM  # height of the crowned rib on which a rolling bearing, or a girder over rollers, tilts


class Size(NamedTuple):
    symbol: str
    label: str
    step: float
    largest: float


SIZES = {
    "length": Size("l_1", "Plattenlänge in Trägerrichtung", CM, 1.5),
    "width": Size("b_1", "Plattenbreite", CM, 3.0),
    "thickness": Size("t", "Dicke der Grundplatte", CM / 2, 0.5),
    "radius": Size("r", "Halbmesser der Wölbung", CM, 5.0),
    "concave_radius": Size("r_2", "Halbmesser der hohlen Fläche", CM, 10.0),
    "pin_diameter": Size("d_z", "Durchmesser des Kippzapfens", CM, 0.4),
    "top_length": Size("l_o", "Länge der Kippplatte", CM, 1.5),
    "top_thickness": Size("t_o", "Dicke der Kippplatte", CM / 2, 0.5),
    "roller_diameter": Size("d", "Rollendurchmesser", CM, 0.5),
    "roller_plate_thickness": Size("t_R", "Dicke der Rollplatte", CM / 2, 0.5),
    "sole_thickness": Size("t_T", "Dicke der Trägerplatte", CM / 2, 0.08),
    "dowel_diameter": Size("d_D", "Durchmesser des Dorns", CM / 2, 0.15),
    "rib_height": Size("h_Ri", "Tiefe der Rippe im Stein", CM, 0.3),
    "rib_thickness": Size("t_Ri", "Dicke der Rippe", CM / 2, 0.3),
    "bolt_diameter": Size("d_S", "Durchmesser der Steinschrauben", CM / 5, 0.08),
}


def slope_of(spec: Input) -> float:
    return LEAST_SLOPE if spec.slope is None else spec.slope.si


def edge_distance(spec: Input) -> float:
    return LEAST_EDGE_DISTANCE if spec.edge_distance is None else spec.edge_distance.si


def rise(radius: float, chord: float) -> float:
    """The height of a circular arc."""
    return radius - math.sqrt(max(radius**2 - chord**2 / 4, 0.0))


def given_sizes(spec: Input) -> dict[str, float]:
    return {key: amount.si for key in SIZES if (amount := getattr(spec, key))}


def with_least_sizes(spec: Input, sizes: dict[str, float]) -> dict[str, float]:
    """`sizes`, which hold at least the plan, raised to what the shape of the bearing demands."""
    given = given_sizes(spec)
    sizes = sizes | given

    def at_least(key: str, value: float) -> float:
        if key not in given:
            sizes[key] = max(sizes.get(key, 0.0), rounded_up(value, SIZES[key].step))
        return sizes[key]

    length = sizes["length"]
    # Over the whole plate, 2.5 times its length gives the mean slope 1:10 of the ridged plate.
    radius = {"plate": 2.5 * length, "rocker": 2.5 * length, "rolling": 10 * CM}.get(spec.kind, 30 * CM)
    if spec.concave_radius and not spec.radius:
        radius = sizes["radius"] = 0.8 * spec.concave_radius.si
    else:
        radius = at_least("radius", radius)
    at_least("concave_radius", 1.25 * radius)
    taper = {"plate": slope_of(spec) * length / 4, "rocker": rise(radius, length)}.get(spec.kind, 0.0)
    at_least("thickness", LEAST_EDGE + taper)
    pin = at_least("pin_diameter", 5 * CM)
    roller = at_least("roller_diameter", 8 * CM)
    at_least("top_length", max(12 * CM, 2 * pin, roller if spec.roller_count == 1 else 0.0))
    at_least("top_thickness", 2 * CM)
    at_least("roller_plate_thickness", 2 * CM)
    at_least("sole_thickness", 1.5 * CM)
    at_least("dowel_diameter", 2.5 * CM)
    at_least("rib_height", 3 * CM)
    at_least("rib_thickness", 2 * CM)
    at_least("bolt_diameter", 2 * CM)
    return sizes
