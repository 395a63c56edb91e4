"""The keys that describe a beam's system, and their steps."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problems, quoted
from calcdoc.chain.limits import MAX_SPANS
from calcdoc.chain.numbers import format_full
from calcdoc.chain.quantity import Derivation, Quantity
from calcdoc.chain.step import Step
from calcdoc.stages.context import Context
from calcdoc.stages.fields import Distance, Length, PositionInput
from calcdoc.stages.loads.model import Loads
from calcdoc.statics.beam import BeamSystem, End, MechanismError
from calcdoc.statics.piecewise import SAME_PLACE

_SHORTEST, _LONGEST = 0.001, 1000.0  # m, of a span or overhang
_ON_A_HINGE = 1e-6  # m


class BeamInput(PositionInput):
    spans: Annotated[list[Length], Field(min_length=1, max_length=MAX_SPANS)]
    overhang_left: Distance | None = None
    overhang_right: Distance | None = None
    ends: Annotated[list[End], Field(min_length=2, max_length=2)] = Field(default=["pinned", "pinned"])
    hinges: Annotated[list[Distance], Field(max_length=MAX_SPANS)] = Field(default_factory=list)
    loads: Loads = Field(default_factory=list)

    @property
    def field_lengths(self) -> list[Quantity]:
        return [
            length
            for length in (self.overhang_left, *self.spans, self.overhang_right)
            if length and length.si
        ]


def read_system(context: Context, spec: BeamInput) -> BeamSystem:
    problems = Problems()
    _check_fields(context, spec, problems)
    _check_hinges(spec, problems)
    problems.raise_any()
    left, right = (overhang.si if overhang else 0.0 for overhang in (spec.overhang_left, spec.overhang_right))
    spans, hinges = tuple(span.si for span in spec.spans), tuple(hinge.si for hinge in spec.hinges)
    try:
        return BeamSystem(spans, left, right, (spec.ends[0], spec.ends[1]), hinges)
    except MechanismError as error:
        raise InputError(
            f"the beam is a mechanism: its part from {format_full(error.start)} m "
            f"to {format_full(error.end)} m can move without bending",
            "Remove or move a hinge, add a span, or fix an end."
            if hinges
            else 'A beam needs two supports or a fixed end; a cantilever is ends = ["fixed", "free"].',
            context.at("hinges" if hinges else "ends"),
        ) from None


def _check_fields(context: Context, spec: BeamInput, problems: Problems) -> None:
    for length in spec.field_lengths:
        if not _SHORTEST <= length.si <= _LONGEST:
            cause = f"{quoted(length)} is no length for a span or overhang"
            problems.add(cause, "Check its unit: it must lie between 1 mm and 1000 m.", length.origin)
    for end, key in zip(spec.ends, ("overhang_left", "overhang_right"), strict=True):
        overhang = getattr(spec, key)
        if end == "free" and overhang and overhang.si:
            remedy = f'Make that end "pinned" or "fixed", or remove {key}.'
            problems.add("the overhang starts at a free end", remedy, context.at(key))


def _check_hinges(spec: BeamInput, problems: Problems) -> None:
    length = sum(each.si for each in spec.field_lengths)
    left = spec.overhang_left.si if spec.overhang_left else 0.0
    ends = (left, left + sum(span.si for span in spec.spans))
    clamps = [x for x, end in zip(ends, spec.ends, strict=True) if end == "fixed"]
    for index, hinge in enumerate(spec.hinges):
        if not SAME_PLACE < hinge.si < length - SAME_PLACE:
            remedy = f"Put it between 0 at the left tip and {format_full(length)} m."
            problems.add(f"the hinge at {quoted(hinge)} is not inside the beam", remedy, hinge.origin)
        elif any(abs(hinge.si - x) < _SHORTEST for x in clamps):
            problems.add("the hinge lies at a fixed end", 'Make that end "pinned" instead.', hinge.origin)
        elif any(abs(hinge.si - other.si) < _SHORTEST for other in spec.hinges[:index]):
            problems.add(f"the hinge at {quoted(hinge)} is given twice", "Remove one.", hinge.origin)
    for load in spec.loads:
        if (
            load.kind == "moment"
            and load.at
            and any(abs(load.at.si - h.si) < _ON_A_HINGE for h in spec.hinges)
        ):
            remedy = "Move it a little, onto the part of the beam that it turns."
            problems.add("the moment acts right on a hinge", remedy, load.at.origin)


def record_lengths(calc: Calculation, spec: BeamInput, system: BeamSystem) -> list[Step]:
    """A step for each field. Spans that are all equal share one."""
    given = list(zip(system.fields, spec.field_lengths, strict=True))
    spans = [length.si for field, length in given if not field.cantilever]
    equal = len(spans) > 1 and max(spans) - min(spans) < SAME_PLACE
    overhangs = len(given) - len(spans)
    steps = []
    for field, length in given:
        if field.cantilever:
            symbol = "l" if len(given) == 1 else "c" if overhangs == 1 else "c_2" if field.index else "c_1"
            label = "Kraglänge" + field.name.removeprefix("Kragarm")
        elif equal or len(spans) == 1:
            symbol, label = "l", "Stützweite jedes Feldes" if equal else "Stützweite"
        else:
            symbol, label = field.name.replace("Feld ", "l_"), f"Stützweite {field.name}"
        steps.append(calc.steps.get(symbol) or calc.given(symbol, length, label))
    for (_, length), step in zip(given, steps, strict=True):
        first = spec.field_lengths[steps.index(step)].derivation
        if first and length.derivation and _is_written_alike(first, length.derivation):
            calc.derived.add(length.derivation)  # the shared step shows this formula too
    return steps


def _is_written_alike(one: Derivation, other: Derivation) -> bool:
    return repr(one.formula.formula) == repr(other.formula.formula)


def publish_spans(calc: Calculation, system: BeamSystem, lengths: Sequence[Step]) -> None:
    """Each length under its symbol; equal spans are l, and l_1, l_2 … as well."""
    for field, step in zip(system.fields, lengths, strict=True):
        calc.publish(step)
        if not field.cantilever and len(system.spans) > 1:
            calc.publish(step, field.name.replace("Feld ", "l_"))


def record_hinges(calc: Calculation, spec: BeamInput) -> list[Step]:
    hinges = sorted(spec.hinges, key=lambda hinge: hinge.si)
    if len(hinges) == 1:
        return [calc.given("a_G", hinges[0], "Stelle des Gelenks")]
    return [calc.given(f"a_G{n}", hinge, f"Stelle von Gelenk {n}") for n, hinge in enumerate(hinges, 1)]


def system_name(system: BeamSystem) -> str:
    spans = sum(not field.cantilever for field in system.fields)
    overhangs = len(system.fields) - spans
    clamps = sum(support.fixed for support in system.supports)
    if not spans:
        return "Kragträger"
    if system.hinges:
        name = "Gerberträger" if system.determinate else "Träger mit Gelenk"
    else:
        name = "Einfeldträger" if spans == 1 else "Durchlaufträger"
    name += f" über {spans} Felder" if spans > 1 else ""
    name += ("", " mit Kragarm", " mit zwei Kragarmen")[overhangs]
    return name + ("", ", einseitig eingespannt", ", beiderseits eingespannt")[clamps]
