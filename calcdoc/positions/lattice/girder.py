"""From the input to the net of the girder, with its dimensions as steps."""

import math
from dataclasses import dataclass

from calcdoc.catalog.materials import Material, find_material
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import Problems, quoted
from calcdoc.chain.expression import atan, sin
from calcdoc.chain.limits import MAX_PANELS
from calcdoc.chain.numbers import NOISE, format_fixed
from calcdoc.chain.step import Step
from calcdoc.positions.lattice.geometry import (
    AT_A_NODE,
    LEAST_ANGLE,
    SIDES,
    Bar,
    Lattice,
    Side,
    subdivision_for,
)
from calcdoc.positions.lattice.makes import Offer, Offers, read_offers, require_known
from calcdoc.positions.lattice.model import Input
from calcdoc.rules.historic.rivets import allowable_stresses
from calcdoc.stages.context import Context
from calcdoc.stages.trusses.steel import Steel, refuse_keys

ART_313 = "Handbuch der Architektur, Art. 313"
ART_315 = "Handbuch der Architektur, Art. 315"

_HISTORIC_KEYS = "allowable", "allowable_shear", "allowable_bearing"
_USUAL_RATIO = 500.0
_LOWEST, _SHORTEST_PITCH = 0.15, 0.10  # m
_FLATTEST, _STEEPEST = math.radians(10), math.radians(70)


@dataclass(frozen=True)
class Girder:
    """`steel` is None under historic rules."""

    spec: Input
    lattice: Lattice
    material: Material
    offers: Offers
    steel: Steel | None

    @property
    def is_network(self) -> bool:
        """The Handbuch's Flacheisen-Netzwerk: even the struts are flats."""
        return self.offers.struts.is_flat

    @property
    def span_ratio(self) -> float:
        """The n of the deflection limit l/n; infinite for none."""
        return self.steel.span_ratio if self.steel else self.spec.deflection_limit or _USUAL_RATIO

    def pieces(self, side: Side) -> list[tuple[Offer, list[Bar]]]:
        """The stretches of a chord that have one section each."""
        offers = self.offers.top if side == "top" else self.offers.bottom
        bars = self.lattice.with_role(side)
        return [
            (offer, [bar for bar in bars if start < self.lattice.x(bar.middle) < offer.end])
            for start, offer in zip([0.0, *(offer.end for offer in offers)], offers, strict=False)
        ]


def read_girder(spec: Input, context: Context) -> Girder:
    problems, steel = Problems(), None
    with problems.gather(context.at("material")):
        if context.rules == "eurocode":
            steel = Steel.read(context, spec.material, spec.strength, spec.deflection_limit)
            material = steel.material
        else:
            allowable_stresses(material := find_material(spec.material))
    refuse_keys(spec, context, problems, historic=_HISTORIC_KEYS, eurocode=("strength", "rivet_strength"))
    with problems.gather():
        offers = read_offers(spec.bars, context)
    span, height, m = spec.span.si, spec.height.si, spec.multiplicity
    parts = spec.subdivision or subdivision_for(span / spec.panels, height, m)
    for cause, remedy, key in _impossible(spec, parts):
        problems.add(cause, remedy, context.at(key))
    for index, load in enumerate(spec.loads):
        if load.kind == "moment" or (load.angle and abs(math.cos(load.angle.si)) > NOISE):
            remedy = "Give it as vertical point loads."
            problems.add("a lattice girder takes only vertical loads", remedy, context.at("loads", index))
    problems.raise_any()
    stiffened = offers.struts.is_flat or spec.bars.stiffeners is not None
    lattice = Lattice(span, height, spec.panels, m, parts, spec.loaded_chord, stiffened)
    girder = Girder(spec, lattice, material, offers, steel)
    require_known(offers, [bar.name for bar in lattice.with_role("diagonal")], problems)
    _require_pieces(girder, problems)
    if steel and not spec.rivet_strength and any(offer.rivets for offer in offers.for_web):
        remedy = 'Add their tensile strength, like rivet_strength = "320 N/mm²".'
        problems.add("the stated rivets cannot be checked", remedy, context.at("bars"))
    problems.raise_any()
    return girder


def _require_pieces(girder: Girder, problems: Problems) -> None:
    for side in SIDES:
        nodes = [girder.lattice.extent(bar)[0] for bar in girder.lattice.with_role(side)]
        for offer, bars in girder.pieces(side):
            nearest = min(nodes, key=lambda x: abs(x - offer.end))
            if math.isfinite(offer.end) and abs(nearest - offer.end) > AT_A_NODE:
                remedy = f"The nearest node of this chord lies at {nearest:.3f} m."
                problems.add("the piece does not end at a node", remedy, offer.origin)
            elif not bars:
                problems.add("the piece holds no bar", "List the pieces from left to right.", offer.origin)


def _impossible(spec: Input, parts: int) -> list[tuple[str, str, str]]:
    pitches = spec.panels * parts
    pitch = spec.span.si / pitches
    if not _LOWEST <= spec.height.si <= spec.span.si:
        cause = f"{quoted(spec.height)} is no height for a lattice girder {spec.span} long"
        return [(cause, "It must lie between 15 cm and the span; a tenth of the span is usual.", "height")]
    if pitches > MAX_PANELS:
        cause = f"the girder would have {pitches} node pitches, more than {MAX_PANELS}"
        return [(cause, "Make it higher, or lessen multiplicity or subdivision.", "panels")]
    if pitch < _SHORTEST_PITCH:
        return [("the nodes would be less than 10 cm apart", "Use fewer panels.", "panels")]
    if spec.multiplicity > pitches:
        cause = f"a {spec.multiplicity}-fold web does not fit into {pitches} node pitches"
        return [(cause, "Lessen multiplicity, or use more panels.", "multiplicity")]
    if math.atan2(spec.height.si, spec.multiplicity * pitch / 2) < _FLATTEST:
        return [("the diagonals would rise by less than 10°", "Leave subdivision out.", "subdivision")]
    return []


@dataclass(frozen=True)
class Net:
    """`load_pitch` is `pitch` itself unless nodes were added; `diagonal` is the length of a whole one."""

    l: Step
    h: Step
    m: Step
    load_pitch: Step
    pitch: Step
    alpha: Step
    diagonal: Step


def record_net(calc: Calculation, girder: Girder) -> Net:
    spec, lattice, l, free = girder.spec, girder.lattice, calc["l"], calc.free_symbol
    book = "" if girder.steel else ART_313
    h = calc.given(free("h"), spec.height, "Abstand der Gurtachsen")
    n = calc.given(free("n"), spec.panels, "Felder")
    m = calc.given(free("m"), spec.multiplicity, "Stabzüge des Gitterwerks")
    load_pitch = pitch = calc.step(free("lambda"), l / n, "Lastteilung", unit="m")
    if lattice.subdivision > 1:
        if spec.subdivision is None:
            flat = math.degrees(math.atan2(h.si, m.si * load_pitch.si / 2))
            text = (
                f"Ohne weitere Knoten lägen die Gitterstäbe unter {format_fixed(flat, 1)}°, "
                "flacher als 30°. Zwischen die Lastpunkte sind deshalb Knoten eingelegt."
            )
            calc.note("Zwischenknoten", text, source=book)
        parts = calc.given(free("i"), lattice.subdivision, "Knotenteilungen je Lastteilung")
        pitch = calc.step(free("lambda_K"), load_pitch / parts, "Knotenteilung", unit="m")
    alpha = calc.step(free("alpha"), atan(2 * h / (m * pitch)), "Neigung der Stäbe", source=book)
    diagonal = calc.step(free("s_D"), h / sin(alpha), "Länge eines Stabs", unit="m")
    if alpha.si < LEAST_ANGLE * (1 - NOISE) and book:
        text = f"Die Gitterstäbe liegen unter {alpha}; verlangt sind mindestens 30°."
        calc.note("Neigung der Gitterstäbe", text, "rule", source=ART_313)
    elif alpha.si > _STEEPEST:
        text = "Die Lastpunkte liegen eng; ein mehrfaches Gitterwerk gäbe flachere Stäbe."
        calc.note("Steile Gitterstäbe", text, source=book)
    calc.publish(alpha, "alpha")
    calc.publish(pitch, "pitch")
    return Net(l, h, m, load_pitch, pitch, alpha, diagonal)
