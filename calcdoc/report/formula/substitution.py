"""The pocket-calculator rule: retyping the printed numbers gives the printed result within rounding."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Context, Decimal

from calcdoc.chain.errors import InputError
from calcdoc.chain.numbers import MINUS, THIN_SPACE, format_decimal, format_number, rounded, without_noise
from calcdoc.chain.quantity import with_unit
from calcdoc.chain.record import Empirical, Tree
from calcdoc.chain.units import DEGREE, NUMBER, ONE, Unit, parse_unit
from calcdoc.report.formula.per_metre import strip_units
from calcdoc.report.formula.trees import (
    ROUNDING,
    TRIGONOMETRIC,
    Amount,
    Steps,
    amount_of,
    angle_power,
    is_replaced,
    key_of,
    nodes,
    value_with,
)
from calcdoc.report.formula.unit_pair import belongs_to, choose_pair, same_size, unit_in

_RADIAN = Unit("rad", 1.0, NUMBER)
_DIGITS = (4, 5, 6, 7, 8, 9, 10, 12)
_ROUNDING = 5e-4


@dataclass(frozen=True, slots=True)
class Substitution:
    """`tree` has "printed" leaves in place of steps. `interim` is the result in the substituted units."""

    tree: Tree
    interim: str | None


@dataclass(frozen=True, slots=True)
class _Slot:
    """A value in the unit in which it is substituted; `bare` leaves the unit's name out."""

    amount: Amount
    unit: Unit
    bare: bool = False

    def number(self, digits: int) -> Decimal:
        amount, value = self.amount, self.amount.si / self.unit.factor
        exact = without_noise(value)
        printed = _shifted(decimal_of(amount.text), amount.unit.factor / self.unit.factor)
        if printed == exact:
            return printed
        if amount.written and _significant(exact.normalize()) <= _significant(decimal_of(amount.written)):
            return exact.normalize()
        return printed if printed is not None and digits == _DIGITS[0] else rounded(value, digits)

    def text(self, digits: int) -> str:
        return with_unit(format_decimal(self.number(digits)), "" if self.bare else self.unit.text)

    def entered(self, digits: int | None) -> float:
        """What goes into the formula: the value as printed with so many digits, or in full."""
        number = self.amount.si / self.unit.factor if digits is None else float(self.number(digits))
        return number if self.bare else number * self.unit.factor


def decimal_of(printed: str) -> Decimal:
    return Decimal(printed.replace(THIN_SPACE, "").replace(",", ".").replace(MINUS, "-"))


def substitute(tree: Tree, result: Amount, steps: Steps, empirical: Empirical | None = None) -> Substitution:
    amounts = {key_of(node): amount_of(node, steps) for node in nodes(tree) if is_replaced(node)}
    bound = {key: parse_unit(unit) for key, unit in empirical["inputs"].items()} if empirical else {}
    pair = ("N", "m") if empirical else choose_pair(list(amounts.values()), result)
    strip = None if empirical else strip_units(tree, amounts, result)
    slots: dict[str, _Slot] = {}

    def is_angle(leaf: Tree) -> bool:
        return key_of(leaf) not in bound and amounts[key_of(leaf)].unit.is_angle

    def slotted(node: Tree, in_degrees: bool) -> Tree:
        """The same tree, whose leaves name their slot in `text`."""
        if is_replaced(node):
            key = key_of(node)
            unit = (DEGREE if in_degrees else _RADIAN) if is_angle(node) else None
            unit = (
                unit or bound.get(key) or (strip.inputs[key] if strip else unit_in(amounts[key].unit, pair))
            )
            slots[f"{key} {unit.text}"] = _Slot(amounts[key], unit, bare=key in bound)
            return {"op": "step", "id": node.get("id", ""), "text": f"{key} {unit.text}"}
        if node["op"] in TRIGONOMETRIC:
            in_degrees = angle_power(node["args"][0], is_angle) == 1
        return (
            {**node, "args": [slotted(arg, in_degrees) for arg in node["args"]]} if "args" in node else node
        )

    wanted_power = result.unit.is_angle and not empirical
    in_degrees = angle_power(tree, is_angle) == wanted_power
    marked = slotted(tree, in_degrees)
    digits = _digits_needed(marked, slots, _precision(result.text))
    printed = _printed(marked, {name: slot.text(digits[name]) for name, slot in slots.items()})
    if empirical or (result.unit.is_angle and in_degrees):
        return Substitution(printed, None)
    if strip:
        is_said = strip.result.text == result.unit.text
        return Substitution(printed, None if is_said else _Slot(result, strip.result).text(_DIGITS[0]))
    interim = _Slot(result, _RADIAN if result.unit.is_angle else unit_in(result.unit, pair))
    return Substitution(printed, None if belongs_to(result.unit, pair) else interim.text(_DIGITS[0]))


def before_rounding(tree: Tree, substituted: Tree, steps: Steps) -> Tree | None:
    """⌈4,454⌉ or ⌈8,40⌉ · 5 cm for a formula that ends in rounding, with the digits that decide it."""
    if tree["op"] == "mul" and len(tree["args"]) == 2 and "args" not in tree["args"][1]:
        count = before_rounding(tree["args"][0], substituted["args"][0], steps)
        return count and {"op": "mul", "args": [count, substituted["args"][1]]}
    if tree["op"] not in ROUNDING or "args" not in tree["args"][0]:
        return None
    value = value_with(tree["args"][0], lambda leaf: amount_of(leaf, steps).si)
    slots = {"": _Slot(Amount(value, format_number(value), ONE), ONE)}
    marked: Tree = {"op": tree["op"], "args": [{"op": "step", "id": "", "text": ""}]}
    return _printed(marked, {"": slots[""].text(_digits_needed(marked, slots, _ROUNDING)[""])})


def _printed(node: Tree, texts: Mapping[str, str]) -> Tree:
    if node["op"] == "step":
        return {"op": "printed", "id": node["id"], "text": texts[node["text"]]}
    return {**node, "args": [_printed(arg, texts) for arg in node["args"]]} if "args" in node else node


def _digits_needed(tree: Tree, slots: Mapping[str, _Slot], precision: float) -> dict[str, int]:
    """The usual four digits, and more for those values whose rounding would show in the result."""
    digits = dict.fromkeys(slots, _DIGITS[0])
    exact = {name: slot.entered(None) for name, slot in slots.items()}
    inexact = [name for name, slot in slots.items() if not same_size(slot.entered(_DIGITS[0]), exact[name])]
    if not inexact:
        return digits
    watched = [tree, *(node for node in nodes(tree) if node["op"] in ROUNDING)]
    try:
        targets = [value_with(node, lambda leaf: exact[leaf["text"]]) for node in watched]
        tolerances = [precision * _size(tree, targets[0], exact)] + [0.0] * (len(watched) - 1)
    except InputError:
        return dict.fromkeys(slots, _DIGITS[-1])

    def suffices(trial: Mapping[str, int]) -> bool:
        try:
            values = [
                value_with(node, lambda leaf: slots[leaf["text"]].entered(trial[leaf["text"]]))
                for node in watched
            ]
        except InputError:
            return False
        return all(abs(v - t) <= allowed for v, t, allowed in zip(values, targets, tolerances, strict=True))

    for count in _DIGITS:
        digits |= dict.fromkeys(inexact, count)
        if suffices(digits):
            break
    if digits[inexact[0]] > _DIGITS[0] and len(inexact) <= 12:
        for name in inexact:
            if suffices(digits | {name: _DIGITS[0]}):
                digits[name] = _DIGITS[0]
    return digits


def _precision(printed: str) -> float:
    """Half a thousandth, or less for a result that has been given further decimals."""
    further = _significant(decimal_of(printed)) - _DIGITS[0] if "," in printed else 0
    return _ROUNDING * 0.1 ** (further + 1) if further > 0 else _ROUNDING


def _size(tree: Tree, result: float, exact: Mapping[str, float]) -> float:
    """That of the result or, where terms cancel to nothing, of the largest term."""
    if result or tree["op"] != "add":
        return abs(result)
    return max(abs(value_with(term, lambda leaf: exact[leaf["text"]])) for term in tree["args"])


def _shifted(number: Decimal, ratio: float) -> Decimal | None:
    """The same digits in a unit that differs by a power of ten: 5,00 m is 500 cm."""
    places = round(math.log10(ratio))
    if not same_size(ratio, 10.0**places):
        return None
    if not places or not number:
        return Decimal(0) if places else number
    # 210 000 N/mm² is 21 000 kN/cm², not 21 000,0.
    digits = max(_significant(number.normalize()), min(_significant(number), 3))
    return Context(prec=digits).plus(number).scaleb(places)


def _significant(number: Decimal) -> int:
    return len(number.as_tuple().digits)
