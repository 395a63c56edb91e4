"""Where concentrated forces enter the web of a rolled beam, under either rule set."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calcdoc.rules.member import Member, Options
from calcdoc.statics.beam import BeamAnalysis, Combination, LineLoad, PointLoad
from calcdoc.statics.piecewise import SAME_PLACE, distinct

DEFAULTS = {"bearing_length": 0.10, "load_length": 0.025}
"""Stiff lengths: a short bearing on masonry, and the smallest rolled beam lying across."""

_SHORT = 4  # web heights; under a longer line load the web fails in shear first


class Patch(NamedTuple):
    """A support, or the loads from `start` to `end`."""

    start: float
    end: float
    length: float  # the stiff length
    gap: float  # from there to the beam's end
    through: bool  # whether a force on the other flange stands against it
    support: int | None = None
    travels: bool = False

    @property
    def x(self) -> float:
        return (self.start + self.end) / 2

    @property
    def key(self) -> str:
        """The option that states its length."""
        return "load_length" if self.support is None else "bearing_length"

    def is_described(self, options: Options) -> bool:
        """Whether the input says how it is built. Under a wheel there is nothing to build."""
        return self.travels or options.stiffeners is not None or getattr(options, self.key) is not None

    def force(self, analysis: BeamAnalysis, combination: Combination) -> float:
        if self.support is not None:
            return max(analysis.reaction(combination, self.support).largest, 0.0)
        return max(map(abs, analysis.load_between(combination, self.start, self.end)))

    def where(self, member: Member, analysis: BeamAnalysis) -> str:
        if self.support is not None:
            return f"Auflager ⟨{analysis.system.supports[self.support].name}⟩"
        return f"Last bei {member.calc.amount(self.x, 'm')}"


def has_a_web(member: Member) -> bool:
    """Between two flanges."""
    return member.section.shape in ("I", "U", "Z", "box")


def patches(member: Member, analysis: BeamAnalysis, tried: Mapping[str, float] | None = None) -> list[Patch]:
    """All that have no stiffener. Loads that stand close together count one by one and as groups.

    `tried` has stiff lengths in place of the defaults, by their keys.
    """
    lengths = {**DEFAULTS, **(tried or {})}
    options, system = member.options, analysis.system
    h_w, bearing = (
        member.section.h - 2 * member.section.t_f,
        options.bearing_length or lengths["bearing_length"],
    )
    loads = _concentrated(analysis, h_w)
    # A span ends in the middle of its bearing.
    left, right = (bearing / 2 if system.support_at(x) else 0.0 for x in (0.0, system.length))

    def patch(start: float, end: float, length: float, through: bool, support: int | None = None) -> Patch:
        x = (start + end) / 2
        gap = max(min(x + left, system.length - x + right) - length / 2, 0.0)
        return Patch(start, end, length, round(gap, 9), through, support)

    def senses(start: float, end: float) -> set[bool]:
        return {down for a, b, down in loads if a - h_w < end and start < b + h_w}

    found, stiff_supports = [], options.stiffeners in ("supports", "both")
    for index, support in enumerate(() if stiff_supports else system.supports):
        through = analysis.travels or True in senses(support.x, support.x)
        found.append(patch(support.x, support.x, bearing, through, index))
    fixed = [] if options.stiffeners in ("loads", "both") else _groups(loads, h_w)
    if stiff_supports:
        fixed = [
            (a, b) for a, b in fixed if all(max(s.x - a, b - s.x) > bearing / 2 for s in system.supports)
        ]
    wheels = _under_wheels(analysis, h_w, on_supports=not stiff_supports)
    for travels, stretches in ((False, fixed), (True, list(wheels))):
        least = options.load_length or (DEFAULTS if travels else lengths)["load_length"]
        for start, end in stretches:
            is_borne = not stiff_supports and any(start - h_w < s.x < end + h_w for s in system.supports)
            through = is_borne or len(senses(start, end)) > 1
            found.append(patch(start, end, max(end - start, least), through)._replace(travels=travels))
    return found


def _concentrated(analysis: BeamAnalysis, h_w: float) -> list[tuple[float, float, bool]]:
    """Start and end of each point load and short line load, and whether it presses down."""
    found = []
    for load in analysis.standing_loads:
        if isinstance(load, PointLoad) and load.force:
            found.append((load.at, load.at, load.force > 0))
        elif isinstance(load, LineLoad) and load.end - load.start <= _SHORT * h_w:
            found.append((load.start, load.end, load.q_start + load.q_end > 0))
    return found


def _groups(loads: list[tuple[float, float, bool]], h_w: float) -> list[tuple[float, float]]:
    starts = distinct(x for a, b, _ in loads for x in (a, max(a, b - h_w)))
    ends = distinct(x for a, b, _ in loads for x in (b, min(b, a + h_w)))
    return [(a, b) for a in starts for b in ends if -SAME_PLACE <= b - a <= h_w + SAME_PLACE]


def _under_wheels(analysis: BeamAnalysis, h_w: float, *, on_supports: bool) -> Iterator[tuple[float, float]]:
    """At the largest moment of each field, at the free tips and over the supports."""
    if not analysis.travels:
        return
    system, moment = analysis.system, analysis.moment(analysis.characteristic)
    places = [moment.largest(field).x for field in system.fields if not field.cantilever]
    places += [x for x in system.borders if on_supports or not system.support_at(x)]
    for x in distinct(places):
        for reach in (reach for reach in analysis.wheel_offsets if reach <= h_w):
            start = min(max(x - reach / 2, 0.0), system.length - reach)
            yield start, start + reach


def name_what_is_assumed(member: Member, found: list[Patch]) -> None:
    calc, options = member.calc, member.options
    lengths = []
    if options.bearing_length is None and any(patch.support is not None for patch in found):
        lengths.append("an den Auflagern mindestens 10 cm")
    if options.load_length is None and any(patch.support is None for patch in found):
        lengths.append("unter Einzellasten mindestens 2,5 cm")
    if lengths:
        calc.assume(
            "Lasteinleitung", f"Starre Länge {', '.join(lengths)}; der Gurt ist dort seitlich gehalten."
        )
    elif found:
        calc.assume("Lasteinleitung", "Der belastete Gurt ist seitlich gehalten.")
    if options.stiffeners and options.stiffeners != "none":
        where = {"supports": "an den Auflagern", "loads": "unter den ortsfesten Einzellasten"}
        stiffened = where.get(options.stiffeners) or " und ".join(where.values())
        calc.assume("Steifen", f"Der Steg ist {stiffened} ausgesteift.")
        calc.unchecked("Steifen", "Die Steifen und ihre Nähte sind nicht Gegenstand dieser Position.")
