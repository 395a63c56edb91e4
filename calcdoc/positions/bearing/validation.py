"""Keys that contradict each other, and geometry that cannot be built."""

from calcdoc.catalog.materials import find_material, find_support
from calcdoc.chain.errors import InputError, Problems, quoted
from calcdoc.chain.numbers import NOISE
from calcdoc.positions.bearing.model import Input
from calcdoc.positions.bearing.sizes import edge_distance
from calcdoc.stages.context import Context


def validate(spec: Input, context: Context) -> None:
    problems = Problems()
    for cause, remedy, key in (*_contradictions(spec), *_impossible(spec)):
        problems.add(cause, remedy, context.at(key))
    if spec.support is not None:
        with problems.gather(context.at("support")):
            find_support(spec.support)
    with problems.gather(context.at("material")):
        if find_material(spec.material).kind not in ("iron", "cast iron"):
            raise InputError(
                f"a bearing cannot be of {spec.material}",
                "Use Gußeisen, Stahlguß, Flußeisen or Schweißeisen.",
            )
    problems.raise_any()


def _contradictions(spec: Input) -> list[tuple[str, str, str]]:
    found = [
        (f"{key} has no meaning for this bearing", _why_idle(spec, key), key) for key in spec.idle_keys()
    ]
    if (spec.force is None) == (spec.ref is None):
        found.append(
            ("the bearing needs either force or ref", 'Give one, like force = "12 t" or ref = "1.A".', "ref")
        )
    if spec.allowable is None and spec.support is None:
        remedy = 'Add support = "Klinker", or allowable = "12 kg/cm²".'
        found.append(("the allowable pressure under the bearing is not known", remedy, "support"))
    if spec.kind == "roller" and spec.movable is False:
        found.append(("a roller bearing cannot be fixed", 'Use kind = "rocker" at the fixed end.', "movable"))
    if spec.kind in ("pin", "rolling") and spec.roller_count == 1:
        found.append((f"a {spec.kind} bearing on one roller would topple", "Use two or more.", "rollers"))
    if spec.kind == "plate" and not spec.plate and spec.seat_length is None:
        remedy = 'Add how far the girder lies on the wall, like seat_length = "25 cm".'
        found.append(("without a plate, the length of the seat is needed", remedy, "plate"))
    if spec.friction and spec.friction.si > 1:
        found.append((f"a friction of {spec.friction} is not plausible", "Write it like 0.2.", "friction"))
    if spec.slope and spec.slope.si > 1:
        found.append((f"a slope of {spec.slope} is not plausible", 'Write 1:10 as "10 %".', "slope"))
    return found


def _why_idle(spec: Input, key: str) -> str:
    if key == "bolt_diameter" and spec.plate:
        return "Remove it, or add their number, like bolts = 2."
    if spec.plate and not spec.moves and key not in spec.model_copy(update={"movable": True}).idle_keys():
        return "Remove it, or add movable = true."
    return f"Remove it: this {'movable' if spec.moves else 'fixed'} {spec.kind} bearing has no use for it."


def _impossible(spec: Input) -> list[tuple[str, str, str]]:
    found = []
    if spec.width and spec.width.si < spec.girder_width.si * (1 - NOISE):
        cause = f"the plate ({spec.width}) is narrower than the girder ({spec.girder_width})"
        found.append((cause, "Widen it, or leave width out to have it designed.", "width"))
    if spec.radius and spec.concave_radius and spec.concave_radius.si <= spec.radius.si:
        cause = f"the concave radius {quoted(spec.concave_radius)} does not exceed the convex one"
        found.append((cause, 'Make it larger, or use kind = "pin" for a close fit.', "concave_radius"))
    if spec.kind == "rocker" and spec.radius and spec.length and 2 * spec.radius.si < spec.length.si:
        cause = f"a radius of {spec.radius} cannot arch over a plate {spec.length} long"
        found.append((cause, "Make it at least half the length.", "radius"))
    if spec.roller_diameter and spec.length and spec.roller_count * spec.roller_diameter.si > spec.length.si:
        cause = f"the rollers do not fit on a plate {spec.length} long"
        found.append((cause, "Lengthen the plate, or use fewer or thinner rollers.", "length"))
    if spec.wall_thickness:
        needed = edge_distance(spec) + (spec.length.si if spec.length else 0.01) if spec.plate else 0.0
        if max(needed, spec.seat_length.si if spec.seat_length else 0) > spec.wall_thickness.si * (1 + NOISE):
            cause = f"the bearing does not fit on a wall {spec.wall_thickness} thick"
            found.append((cause, "Shorten it; edge_distance (3 cm by default) counts too.", "wall_thickness"))
    return found
