"""All checks of a bearing, in the order in which they are printed."""

from calcdoc.chain.expression import Expr
from calcdoc.chain.step import Step
from calcdoc.positions.bearing import anchorage, base_plate, parts
from calcdoc.positions.bearing.bearing import Bearing
from calcdoc.positions.bearing.sizes import slope_of

_TILTING = {
    "rocker": ("Wölbung", parts.crown),
    "roller": ("Kippleiste", parts.crown),
    "pin": ("Kippzapfen", parts.pin),
    "rolling": ("Wälzflächen", parts.rolling_faces),
}


def verify(bearing: Bearing) -> None:
    base_plate.mean_pressure(bearing)
    if bearing.setting.spec.kind == "plate":
        _plate(bearing)
    else:
        _tilting_bearing(bearing)


def _plate(bearing: Bearing) -> None:
    spec = bearing.setting.spec
    bearing.heading("Plattendicke")
    ridge = base_plate.ridged_plate(bearing)
    if not slope_of(spec):
        parts.flat_contact(bearing, bearing.size("length"), "length")
    else:
        parts.crown(bearing)
    if tilting := _into_the_stone(bearing, ridge, None):
        base_plate.bend_at_the_ridge(bearing, ridge, tilting)


def _tilting_bearing(bearing: Bearing) -> None:
    spec = bearing.setting.spec
    if spec.has_top_plate:
        bearing.heading("Kippplatte")
    shift = parts.shift_of_rollers(bearing)
    if spec.has_top_plate:
        parts.top_plate(bearing, shift)
    if spec.roller_count != 1:
        heading, check = _TILTING[spec.kind]
        bearing.heading(heading)
        check(bearing)
    above = parts.tilting_height(bearing)
    if spec.roller_count:
        bearing.heading("Rollen")
        above = parts.rollers(bearing, above, shift)
    tilting = _into_the_stone(bearing, sum(above, start=bearing.size("thickness")), shift)
    bearing.heading("Grundplatte")
    mean = base_plate.crowned_plate(bearing) if spec.kind == "rocker" else base_plate.flat_plate(bearing)
    base_plate.bend(bearing, mean, tilting)


def _into_the_stone(bearing: Bearing, height: Expr, shift: Step | None) -> Step | None:
    """Returns the moment that tilts the base plate. The girder holds the bearing at that `height`."""
    setting = bearing.setting
    if setting.horizontal or setting.spec.bolts:
        bearing.heading("Waagerechte Kraft" if setting.horizontal else "Steinschrauben")
    if setting.horizontal and not setting.spec.moves:
        anchorage.dowel(bearing, setting.horizontal)
    below = anchorage.hold_in_the_stone(bearing, height)
    return base_plate.edge_pressure(bearing, sum(below, start=height), shift)
