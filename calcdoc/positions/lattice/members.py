"""The members of the girder: which bars share a section, and what each member has to carry."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from calcdoc.positions.lattice.force_steps import BarForce, ForceWriter
from calcdoc.positions.lattice.geometry import SIDES, Bar, Role, Side
from calcdoc.positions.lattice.girder import Girder
from calcdoc.positions.lattice.loading import DIGITS, Bending
from calcdoc.positions.lattice.makes import Offer
from calcdoc.stages.trusses.restraint import Holds

_CHORDS = {"top": ("O", "Obergurt"), "bottom": ("U", "Untergurt")}
_NO_FORCE = 1e-6  # N


@dataclass(frozen=True)
class Chords:
    """What acts on the chords besides their forces: `bending` is that of each bar of the loaded one."""

    holds: Mapping[Side, Holds]
    bending: Sequence[Bending]


class Unheld(NamedTuple):
    """A pressed chord bar, and the distance between the lateral holds around it."""

    force: BarForce
    length: float


class Crossed(NamedTuple):
    """The compression that a crossing flat's tension does not make up for, and that flat's least J."""

    force: float
    inertia: float


@dataclass(frozen=True)
class Member:
    """`tag` is the subscript of its symbols. The loaded chord and some end posts have `bending`."""

    tag: str
    title: str
    role: Role
    bars: tuple[Bar, ...]
    offer: Offer
    tension: BarForce | None
    compression: BarForce | None
    bending: Bending
    unheld: tuple[Unheld, ...]
    crossed: tuple[Crossed, ...]

    @property
    def is_chord(self) -> bool:
        return self.role in SIDES

    @property
    def demands(self) -> Hashable:
        """Equal for members that the same section would serve equally well."""
        forces = [force.size if force else 0 for force in (self.tension, self.compression)]
        unheld = sorted((each.force.size, round(each.length, 6)) for each in self.unheld)
        return self.role, self.bars[0].rows, *forces, self.bending, *unheld, self.crossed

    @property
    def force(self) -> float:
        return max((force.size for force in (self.tension, self.compression) if force), default=0.0)


def members_of(
    girder: Girder, chords: Chords, writer: ForceWriter, forces: Sequence[BarForce]
) -> list[Member]:
    """The pieces of the chords come first. Every diagonal is a member of its own."""
    lattice, offers = girder.lattice, girder.offers
    by_bar: dict[Bar, list[BarForce]] = {bar: [] for bar in lattice.bars}
    for force in forces:
        by_bar[force.bar] += [force] if force.size else []

    def member(tag: str, title: str, bars: list[Bar], offer: Offer, bending: Bending | None = None) -> Member:
        own, role = [force for bar in bars for force in by_bar[bar]], bars[0].role
        tension, compression = (
            max((f for f in own if f.pulls == pulls), key=lambda f: f.size, default=None)
            for pulls in (True, False)
        )
        unheld: tuple[Unheld, ...] = ()
        if role in ("top", "bottom"):
            holds = chords.holds[role]
            pressed = (force for force in own if not force.pulls)
            unheld = tuple(Unheld(f, holds.free_length(*lattice.extent(f.bar))) for f in pressed)
        crossed = _crossed(girder, writer, bars[0]) if role == "diagonal" and compression else ()
        return Member(
            tag, title, role, tuple(bars), offer, tension, compression, bending or Bending(), unheld, crossed
        )

    found, local = [], dict(zip(lattice.with_role(lattice.loaded), chords.bending, strict=True))
    for side in SIDES:
        (tag, title), pieces = _CHORDS[side], girder.pieces(side)
        for letter, (offer, bars) in zip(ascii_lowercase, pieces, strict=False):
            bending = Bending(*np.max([local.get(bar, Bending()) for bar in bars], axis=0).tolist())
            names = "–".join(dict.fromkeys((bars[0].name, bars[-1].name)))
            named = (tag, title) if len(pieces) == 1 else (tag + letter, f"{title} {names}")
            found.append(member(*named, bars, offer, bending))
    for bar in lattice.with_role("diagonal"):
        is_pressed = any(not force.pulls for force in by_bar[bar])
        found.append(member(bar.name, bar.name, [bar], _offer_for(girder, writer, bar, is_pressed)))
    moments = writer.truss.post_moments if writer.truss else None
    moment = 0.0 if moments is None else max(map(abs, writer.loads.envelope(moments)))
    found.append(member("E", "Endständer", lattice.with_role("post"), offers.end_posts, Bending(moment)))
    if lattice.stiffened:
        found.append(member("V", "Steifen", lattice.with_role("stiffener"), offers.stiffeners))
    return found


def _offer_for(girder: Girder, writer: ForceWriter, bar: Bar, pressed: bool) -> Offer:
    """A tie that the input leaves open is built like a strut if one-sided load can press it."""
    offers, effect = girder.offers, writer.effects[bar.name]
    if bar.name in offers.diagonals:
        return offers.diagonals[bar.name]
    is_tie = effect.factor * float((effect.lines @ writer.loads.full).sum()) > _NO_FORCE
    if not is_tie or (pressed and girder.spec.bars.ties is None):
        return offers.struts
    return offers.ties


def _crossed(girder: Girder, writer: ForceWriter, bar: Bar) -> tuple[Crossed, ...]:
    """In a network a crossing holds only as far as the other flat is pulled, or stiff.

    Of its tension the share 1 − 1/r² counts, for a flat of r meshes; its compression counts in full.
    """
    if not girder.is_network or (truss := writer.truss) is None:
        return ()
    found, own = [], truss.forces[bar.name]
    for other in girder.lattice.crossings[bar]:
        lines = np.concatenate([own + share * truss.forces[other.name] for share in (1 - 1 / bar.rows**2, 1)])
        make = truss.makes[other.name]
        found.append(
            Crossed(round(-writer.loads.envelope(lines).least, DIGITS), make.count * make.section.I_min)
        )
    return tuple(sorted(found))
