"""The value of one input, read as its declaration demands."""

from dataclasses import dataclass, replace
from decimal import Decimal

from calcdoc.catalog.materials import Material, find_material
from calcdoc.catalog.section import Section
from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.errors import InputError, quoted, suggest
from calcdoc.chain.formulas.scope import NO, YES
from calcdoc.chain.limits import MAX_CANDIDATES
from calcdoc.chain.numbers import NOISE, is_same, without_noise
from calcdoc.chain.quantity import Quantity
from calcdoc.positions.worksheet.file_model import InputDeclaration
from calcdoc.stages.fields import read_quantity
from calcdoc.stages.german import english, folded


@dataclass(frozen=True)
class Picked:
    """A value that is a word. `text` is how it prints."""

    value: str
    text: str
    thing: Material | Section | None = None

    def __str__(self) -> str:
        return self.text


InputValue = Quantity | Picked


def read_value(declared: InputDeclaration, raw: object, catalogue: Catalogue) -> InputValue:
    if declared.like:
        return _within_range(declared, read_like(declared, raw))
    if declared.yes_no:
        word = str(raw).lower() if isinstance(raw, bool) else english(str(raw), (YES, NO))
        if word is None:
            raise InputError(f"expected true or false, not {quoted(raw)}", "Write it without quotes.")
        return Picked(word, "ja" if word == YES else "nein")
    if declared.section:
        section = catalogue.find(str(raw))
        return Picked(section.name, section.name, section)
    if declared.material:
        material = find_material(str(raw))
        if material.kind not in declared.material:
            raise InputError(
                f"{material.name} is {material.kind}",
                f"The worksheet takes {' or '.join(declared.material)}.",
            )
        return Picked(material.name, material.name, material)
    return _chosen(declared.options, str(raw))


def read_like(declared: InputDeclaration, raw: object) -> Quantity:
    assert declared.like
    amount = read_quantity(raw, str(declared.like).replace("\u00a0", " "))
    if declared.like.unit.is_area_per_length != amount.unit.is_area_per_length and not amount.derivation:
        raise InputError(
            f"{quoted(amount)} has another kind of unit", f"Write it like {quoted(declared.like)}."
        )
    return amount


def _within_range(declared: InputDeclaration, amount: Quantity) -> Quantity:
    least, most = declared.min, declared.max
    if least and amount.si < least.si and not is_same(amount.si, least.si):
        raise InputError(f"{quoted(amount)} is too small for the worksheet", f"It holds from {least} upward.")
    if most and amount.si > most.si and not is_same(amount.si, most.si):
        raise InputError(f"{quoted(amount)} is too large for the worksheet", f"It holds up to {most}.")
    if declared.whole and not is_same(amount.si, round(amount.si)):
        raise InputError(f"{quoted(amount)} is not a whole number", "Round it.")
    return amount


def _chosen(options: dict[str, str], word: str) -> Picked:
    """By its value, or by the German that prints for it."""
    alike = (value for value, text in options.items() if folded(word) in (folded(value), folded(text)))
    value = word if word in options else next(alike, None) or english(word, options)
    if value is None:
        raise InputError(f"unknown value {quoted(word)}", suggest(word, options))
    return Picked(value, options[value])


def candidates(declared: InputDeclaration, catalogue: Catalogue) -> list[InputValue]:
    design = declared.design
    assert design
    if design.values:
        values = [read_value(declared, raw, catalogue) for raw in design.values]
        return [replace(value, origin=None) if isinstance(value, Quantity) else value for value in values]
    first, last, step = (read_like(declared, raw) for raw in (design.start, design.end, design.step))
    if step.si <= 0 or last.si < first.si:
        raise InputError("the design has no values to try", "Let it run upward, with a step greater than 0.")
    count = int((last.si - first.si) / step.si * (1 + NOISE)) + 1
    if count > MAX_CANDIDATES:
        raise InputError(f"the design tries more than {MAX_CANDIDATES} values", "Take a larger step.")
    start, stride = first.written or Decimal(0), without_noise(step.si / first.unit.factor)
    numbers = (start + index * stride for index in range(count))
    return [_within_range(declared, Quantity(float(n) * first.unit.factor, first.unit, n)) for n in numbers]
