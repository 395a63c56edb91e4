"""What cannot be built is an input error; what Esselborn advises against is a named note."""

from itertools import pairwise

from calcdoc.catalog.section import Section
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problem, Problems, located, quoted
from calcdoc.chain.numbers import NOISE, format_fixed
from calcdoc.positions.plate_girder.model import GirderSection
from calcdoc.positions.plate_girder.parts import SOURCE, Girder
from calcdoc.rules.deflection import reference_length
from calcdoc.rules.historic.rivets import HEAD_RADIUS, gauge, largest_in_leg
from calcdoc.stages.context import Context, Key
from calcdoc.stages.design.sizes import mm
from calcdoc.stages.fields import RulesName
from calcdoc.statics.beam import BeamSystem

WEB_THICKNESS = (0.008, 0.012)
PLATE_THICKNESS = (0.010, 0.014)
OVERHANG = (0.005, 0.020)
SMALLEST_LEG = 0.065
MOST_PLATES = 3
SLENDERNESS = (10, 15)  # span over depth
_LEAST_SIDE_DISTANCE = 1.2  # diameters

Stretch = tuple[float, float]


def within(value: float, limits: tuple[float, float]) -> bool:
    return limits[0] * (1 - NOISE) <= value <= limits[1] * (1 + NOISE)


def governing_span(system: BeamSystem) -> float:
    return max(map(reference_length, system.fields))


def find_angle(context: Context, name: str, *key: str | int, shapes: str = "L") -> Section:
    with located(context.at(*key)):
        angle = context.catalogue.find(name)
        if angle.shape not in list(shapes):
            raise InputError(
                f"{quoted(name)} is not an angle{' or a tee' if 'T' in shapes else ''}",
                'Name one like "L 80x80x10"; an angle of your own needs the shape L and its dimensions.',
            )
    return angle


def impossible(girder: Girder) -> list[tuple[Key, Problem]]:
    """With the key of `[section]` that each problem is laid at."""
    p, found = girder.parts, list[tuple[Key, Problem]]()
    if 2 * p.h_w >= p.h_0:
        cause = f"the angles {girder.angle.name} overlap on a web {p.h_0 * 1000:g} mm high"
        found.append((("web", "height"), Problem(cause, "Use a higher web or smaller angles.")))
    if p.d / 2 >= min(p.h_w - p.w, p.w - p.delta_w):
        cause = f"a rivet of {p.d * 1000:g} mm does not fit into the leg of {girder.angle.name}"
        found.append((("rivet",), Problem(cause, "Use a thinner rivet or larger angles.")))
    if girder.is_box and girder.spacing < (2 * p.b_w if p.planes == 2 else 0.0) + NOISE:
        cause = "there is no room between the webs" + (" for the inner angles" if p.planes == 2 else "")
        found.append((("web", "spacing"), Problem(cause, "Set the webs further apart, on wider plates.")))
    lines = girder.core + 2 * gauge(p.b_w, p.delta_w)
    if girder.count and p.b <= lines + p.d:
        cause = f"plates {p.b * 1000:g} mm wide do not cover their rivet lines, {lines * 1000:g} mm apart"
        least = (girder.core + 2 * p.b_w + 2 * OVERHANG[0]) * 1000
        found.append((("plates", "width"), Problem(cause, f"Make them at least {least:g} mm wide.")))
    return found


def require_pitch(context: Context, spec: GirderSection, girder: Girder) -> None:
    if spec.pitch and spec.pitch.si <= 2 * HEAD_RADIUS * girder.parts.d:
        raise InputError(
            f"at a pitch of {quoted(spec.pitch)} the rivets' heads overlap",
            "Use 4 to 6 times the rivet's diameter.",
            context.at("section", "pitch"),
        )


def given_stretches(context: Context, spec: GirderSection, length: float) -> list[list[Stretch]] | None:
    """Where the user says that each plate lies."""
    if spec.plates.ends is None:
        return None
    problems, plates = Problems(), list[list[Stretch]]()
    for index, ends in enumerate(spec.plates.ends):
        at, places = context.at("section", "plates", "ends", index), [end.si for end in ends]
        stretches = [(start, min(end, length)) for start, end in zip(places[::2], places[1::2], strict=False)]
        if len(places) % 2 or any(a >= b for a, b in pairwise(places)):
            remedy = 'Give pairs of places in rising order, like ["1 m", "9 m"].'
            problems.add(f"the ends of plate {index + 1} are not pairs of from and to", remedy, at)
        elif places[-1] > length * (1 + NOISE):
            problems.add(f"plate {index + 1} ends beyond the girder", f"Stay within {length:g} m.", at)
        elif plates and not all(any(contains(low, own) for low in plates[-1]) for own in stretches):
            remedy = "List the innermost plate first, and keep each within the one before."
            problems.add(f"plate {index + 1} reaches beyond the plate beneath it", remedy, at)
        elif not index and spec.form == "box" and not contains(stretches[0], (0.0, length)):
            remedy = f'Write ["0 m", "{length:g} m"].'
            problems.add("the first plate of a box girder must run from tip to tip", remedy, at)
        plates.append(stretches)
    problems.raise_any()
    return plates


def contains(outer: Stretch, inner: Stretch) -> bool:
    return outer[0] - NOISE <= inner[0] and inner[1] <= outer[1] + NOISE


def check_side_distance(calc: Calculation, name: str, profile: str, d: float, distance: float) -> None:
    """Between this and the usual distance a rivet is only noted."""
    if distance < _LEAST_SIDE_DISTANCE * d * (1 - NOISE):
        text = (
            f"Ein Niet von {mm(d)} mm steht in {profile} nur {mm(distance)} mm vom Rand; nötig sind 1,2 ⟨d⟩."
        )
        calc.fail(f"{name}: Randabstand", text)


def note_broken_rules(calc: Calculation, girder: Girder, span: float, rules: RulesName) -> None:
    p = girder.parts
    check_side_distance(calc, "Gurtwinkel", girder.angle.name, p.d, p.h_w - p.w)
    if rules != "historic":
        return

    def rule(kept: bool, name: str, text: str, source: str = SOURCE) -> None:
        if not kept:
            calc.note(name, text, "rule", source=source)

    rule(within(p.delta, WEB_THICKNESS), "Stegdicke", f"{mm(p.delta)} mm; die Regel sind 8 bis 12 mm.")
    text = f"{girder.angle.name} ist kleiner als N.P. 6½, das die Vernietung verlangt."
    rule(p.h_w >= SMALLEST_LEG - NOISE, "Gurtwinkel", text)
    text = f"Ein Niet von {mm(p.d)} mm steht im Schenkel von {girder.angle.name} zu nahe am Rand."
    rule(p.d <= largest_in_leg(p.h_w, p.delta_w) + NOISE, "Nietdurchmesser", text, "")
    if girder.count:
        rule(
            girder.count <= MOST_PLATES, "Plattenzahl", f"{girder.count} je Gurtung; die Regel sind bis zu 3."
        )
        rule(
            within(p.delta_1, PLATE_THICKNESS),
            "Plattendicke",
            f"{mm(p.delta_1)} mm; die Regel sind 10 bis 14 mm.",
        )
        text = f"{mm(girder.overhang)} mm über die Winkel; die Regel sind 5 bis 20 mm."
        rule(within(girder.overhang, OVERHANG), "Plattenüberstand", text)
    text = (
        f"Die Steghöhe beträgt 1/{format_fixed(span / p.h_0, 1)} der Stützweite; die Regel ist 1/10 bis 1/15."
    )
    rule(within(span / p.h_0, SLENDERNESS), "Trägerhöhe", text, "Esselborn 1908, § 24.1")
    if girder.is_box:
        text = "Das Innere ist nicht mehr zugänglich; geschlossene Querschnitte sind möglichst zu vermeiden."
        with calc.detailed():
            calc.note("Kastenquerschnitt", text, source="Esselborn 1908, § 24.3")
