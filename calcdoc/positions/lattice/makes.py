"""What a bar is made of, and what the input admits for it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.catalog.section import Section
from calcdoc.catalog.sections import TIMBER_FAMILIES, Catalogue
from calcdoc.chain.errors import InputError, Origin, Problems, quoted, suggest
from calcdoc.chain.numbers import NOISE
from calcdoc.positions.lattice.model import BarsInput, ChordInput, WebBarInput
from calcdoc.rules.historic.rivets import SIDE_DISTANCE, largest_in_leg
from calcdoc.stages.context import Context
from calcdoc.stages.figures.section import designation

_THINNEST = 0.005  # m; thinner iron is not chosen


@dataclass(frozen=True)
class Make:
    """`count` equal sections and, on a chord, a cover plate."""

    section: Section
    count: int
    plate: Section | None = None

    @property
    def area(self) -> float:
        return self.count * self.section.A + (self.plate.A if self.plate else 0.0)

    @property
    def name(self) -> str:
        return designation(self.section, self.count) + (f" + {self.plate.name}" if self.plate else "")


@dataclass(frozen=True)
class Offer:
    """One given section, or those of a family. A `count` or `rivets` of None is left to the design."""

    sections: tuple[Section, ...]
    given: bool
    origin: Origin
    count: int | None = None
    plate: Section | None = None
    rivets: int | None = None
    end: float = math.inf  # of a piece of a chord

    @property
    def is_flat(self) -> bool:
        return is_flat(self.sections[0])


@dataclass(frozen=True)
class Offers:
    top: Sequence[Offer]
    bottom: Sequence[Offer]
    ties: Offer
    struts: Offer
    end_posts: Offer
    stiffeners: Offer
    diagonals: dict[str, Offer]

    @property
    def for_chords(self) -> list[Offer]:
        return [*self.top, *self.bottom]

    @property
    def for_web(self) -> list[Offer]:
        return [self.ties, self.struts, self.end_posts, self.stiffeners, *self.diagonals.values()]


def is_flat(section: Section) -> bool:
    return section.shape == "rectangle"


def riveted_thickness(section: Section, *, chord: bool) -> float:
    """A tee is riveted through its web where it is a chord, and through its flange where it is a web bar."""
    if is_flat(section):
        return section.b
    return section.t_f if section.shape == "T" and not chord else section.t_w


def largest_rivet(section: Section, *, chord: bool) -> float:
    if is_flat(section):
        return section.h / (2 * SIDE_DISTANCE)
    if section.shape == "U":
        return (section.h - 2 * section.t_f) / (2 * SIDE_DISTANCE)
    if section.shape == "T" and not chord:
        return largest_in_leg(section.b / 2, section.t_w / 2)
    return largest_in_leg(section.h, section.t_f)


def read_offers(bars: BarsInput, context: Context) -> Offers:
    problems = Problems()
    read: dict[str, Offer] = {}
    chords: dict[str, list[Offer]] = {"top": [], "bottom": []}
    for key, pieces in (("top", bars.top), ("bottom", bars.bottom)):
        for index, piece in enumerate(pieces := pieces or [ChordInput(profile="L")]):
            with problems.gather(at := context.at("bars", key, *([index] if len(pieces) > 1 else []))):
                if (piece.to is None) != (piece is pieces[-1]):
                    remedy = 'Give each but the last one its end, like to = "2,5 m".'
                    raise InputError("the pieces of a chord need their ends", remedy)
                chords[key].append(_chord(piece, context.catalogue, at))
    for key, default in (("ties", "Fl"), ("struts", "L"), ("end_posts", "L"), ("stiffeners", "L")):
        with problems.gather(at := context.at("bars", key)):
            read[key] = _web_bar(getattr(bars, key) or WebBarInput(profile=default), context.catalogue, at)
    diagonals = {}
    for name, spec in bars.diagonals.items():
        with problems.gather(at := context.at("bars", "diagonals", name)):
            diagonals[name] = _web_bar(spec, context.catalogue, at)
    problems.raise_any()
    return Offers(chords["top"], chords["bottom"], diagonals=diagonals, **read)


def require_known(offers: Offers, diagonals: list[str], problems: Problems) -> None:
    for name, offer in offers.diagonals.items():
        if name not in diagonals:
            remedy = f"They run from D1 to {diagonals[-1]}. {suggest(name, diagonals)}"
            problems.add(f"there is no diagonal {quoted(name)}", remedy, offer.origin)


def _sections(name: str, catalogue: Catalogue, *, chord: bool) -> tuple[tuple[Section, ...], bool]:
    given = catalogue.names_a_section(name)
    found = (catalogue.find(name),) if given else catalogue.family(name)
    shapes = ("L", "T", "U") if chord else ("L", "T", "U", "rectangle")
    suitable = [s for s in found if s.shape in shapes and s.family not in TIMBER_FAMILIES]
    if not given:
        suitable = [s for s in suitable if riveted_thickness(s, chord=chord) >= _THINNEST * (1 - NOISE)]
        suitable = [s for s in suitable if s.shape != "L" or s.h == s.b]
    if not suitable:
        raise InputError(
            f"{quoted(name)} cannot be a {'chord' if chord else 'web bar'} of a lattice girder",
            f"Use {'' if chord else 'a flat (Fl), '}an angle (L), a tee (T) or a channel (U).",
        )
    for section in suitable:
        section.need("I_z")
    return tuple(suitable), given


def _chord(spec: ChordInput, catalogue: Catalogue, at: Origin) -> Offer:
    sections, given = _sections(spec.profile, catalogue, chord=True)
    plate = catalogue.find(spec.plate) if spec.plate is not None else None
    if plate and (plate.family != "Fl" or plate.b > plate.h):
        raise InputError(f"{quoted(spec.plate)} is not a cover plate", 'Write it like "Fl 180x10".')
    return Offer(
        sections,
        given,
        at,
        1 if sections[0].shape == "T" else 2,
        plate,
        end=spec.to.si if spec.to else math.inf,
    )


def _web_bar(spec: WebBarInput, catalogue: Catalogue, at: Origin) -> Offer:
    sections, given = _sections(spec.profile, catalogue, chord=False)
    if is_flat(sections[0]) and sections[0].b > sections[0].h:
        raise InputError(f"{quoted(spec.profile)} is thicker than wide", 'Write the width first: "Fl 80x10".')
    return Offer(sections, given, at, spec.count or (1 if given else None), rivets=spec.rivets)
