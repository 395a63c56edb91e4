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
from calcdoc.positions.lattice.geometry import LEAST_ANGLE, Lattice, subdivision_for
from calcdoc.positions.lattice.makes import Offers, read_offers, require_known
from calcdoc.positions.lattice.model import Input
from calcdoc.rules.historic.rivets import allowable_stresses
from calcdoc.stages.context import Context

ART_313 = "Handbuch der Architektur, Art. 313"
ART_315 = "Handbuch der Architektur, Art. 315"

_LOWEST, _SHORTEST_PITCH = 0.15, 0.10  # m
_FLATTEST, _STEEPEST = math.radians(10), math.radians(70)


@dataclass(frozen=True)
class Girder:
    spec: Input
    lattice: Lattice
    material: Material
    offers: Offers

    @property
    def is_network(self) -> bool:
        """The Handbuch's Flacheisen-Netzwerk: even the struts are flats."""
        return self.offers.struts.is_flat


def read_girder(spec: Input, context: Context) -> Girder:
    problems = Problems()
    with problems.gather(context.at("material")):
        material = find_material(spec.material)
        allowable_stresses(material)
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
    require_known(offers, [bar.name for bar in lattice.with_role("diagonal")], problems)
    problems.raise_any()
    return Girder(spec, lattice, material, offers)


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
    h = calc.given(free("h"), spec.height, "Höhe zwischen den Schwerpunkten der Gurtungen")
    n = calc.given(free("n"), spec.panels, "Zahl der Felder zwischen den Lastpunkten")
    m = calc.given(free("m"), spec.multiplicity, "Das Gitterwerk ist ⟨m⟩-fach")
    load_pitch = pitch = calc.step(free("lambda"), l / n, "Lastteilung", unit="m")
    if lattice.subdivision > 1:
        if spec.subdivision is None:
            flat = math.degrees(math.atan2(h.si, m.si * load_pitch.si / 2))
            text = (
                f"Ohne weitere Knoten lägen die Gitterstäbe unter {format_fixed(flat, 1)}°, "
                "flacher als 30°. Zwischen die Lastpunkte sind deshalb Knoten eingelegt."
            )
            calc.note("Zwischenknoten", text, source=ART_313)
        parts = calc.given(free("i"), lattice.subdivision, "Knotenteilungen je Lastteilung")
        pitch = calc.step(free("lambda_K"), load_pitch / parts, "Knotenteilung", unit="m")
    label = "Neigung der Gitterstäbe, die ⟨m⟩/2 Knotenteilungen unterspannen"
    alpha = calc.step(free("alpha"), atan(2 * h / (m * pitch)), label, source=ART_313)
    diagonal = calc.step(free("s_D"), h / sin(alpha), "Länge eines Gitterstabs", unit="m")
    if alpha.si < LEAST_ANGLE * (1 - NOISE):
        text = f"Die Gitterstäbe liegen unter {alpha}; verlangt sind mindestens 30°."
        calc.note("Neigung der Gitterstäbe", text, "rule", source=ART_313)
    elif alpha.si > _STEEPEST:
        text = "Die Lastpunkte liegen eng; ein mehrfaches Gitterwerk gäbe flachere Stäbe."
        calc.note("Steile Gitterstäbe", text, source=ART_313)
    calc.publish(alpha, "alpha")
    calc.publish(pitch, "pitch")
    return Net(l, h, m, load_pitch, pitch, alpha, diagonal)
