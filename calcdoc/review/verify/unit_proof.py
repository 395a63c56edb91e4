"""A record once more with pint quantities, whose sizes and dimensions are pint's own and not calcdoc's.

Givens enter as they were written. Each formula, condition and check is then evaluated in the units that
its operands have, and must give the dimension, the printed unit and the value of the record.
"""

import math
import re
from collections.abc import Generator, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache, reduce
from operator import mul
from typing import Any

from calcdoc.chain.record import CheckRecord, Condition, Record, StepRecord, Tree, Value
from calcdoc.review.graph import Graph
from calcdoc.review.verify.evaluator import OPERATIONS, SAME, holds, unit_size
from calcdoc.review.verify.faults import amount, named
from calcdoc.storage.reader import nodes

Quantity = Any

# In pint's registry kg and t are masses, and kNm is a yarn count.
_FORCES = {"kg": "force_kilogram", "kp": "force_kilogram", "t": "force_metric_ton", "Mp": "force_metric_ton"}
_FORCES |= {"N": "newton", "kN": "kilonewton", "MN": "meganewton"}
_SIGNS = {"°": "degree", "%": "percent", "‰": "permille"}
_MOMENT = re.compile(f"({'|'.join(_FORCES)})([mcd]?m)")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_BASES = ("newton", "meter", "kelvin", "second")
_LAST_BITS = 1e-13


def unit_faults(record: Record) -> list[str]:
    """One line for each step or check on which pint disagrees, starting with its id."""
    graph = Graph(record)
    found: list[str] = []
    known: dict[str, Quantity] = {}
    for key in graph.inputs_first():
        item = graph.items[key]
        # What lacks an input is named where that input fails, or by the record's own consistency.
        if all(used in known for used in item["inputs"]):
            is_step = key in graph.steps
            found += named(
                key, _step(graph.steps[key], known) if is_step else _check(graph.checks[key], known)
            )
            for condition in item.get("conditions", ()):
                found += named(f"{key}, condition", _condition(condition, known))
    for position in record["positions"]:
        for name, result in position["results"].items():
            if result["step"] in known:
                found += named(f"result {position['id']}.{name}", _agrees(result, known[result["step"]]))
    return found


def _step(step: StepRecord, known: dict[str, Quantity]) -> Iterator[str]:
    walk = _Walk(known)
    if "empirical" in step and "formula" in step:
        units = step["empirical"]["inputs"]
        walk = _Walk({key: _pure(_in(known[key], _unit(units.get(key, "")))) for key in step["inputs"]})
        value = _pure(_number(walk.value(step["formula"]))) * _unit(step["empirical"]["unit"])
    elif "formula" in step:
        value = walk.value(step["formula"], _unit(step["unit"]))
    elif step["kind"] == "ref" and step["inputs"]:
        value = known[step["inputs"][0]]
    else:
        value = _quantity(step.get("written", step))
    si_unit = _si_unit(tuple(step["dimension"]))
    # A computed step goes on with all its digits, so that a difference of two close ones loses none.
    recorded = _registry().Quantity(step["si"], si_unit)
    known[step["id"]] = value if step["kind"] in ("given", "lookup") and _is_short(step) else recorded
    yield from _agrees(step, value, walk.tolerance)
    if not math.isclose(si := _in(value, si_unit), step["si"], rel_tol=walk.tolerance):
        yield f"its SI value is recorded as {amount(step['si'])}, but pint gets {amount(si)}"


def _is_short(step: StepRecord) -> bool:
    """Whether `value` is the number itself; a computed one is cut to twelve digits there."""
    value = step.get("written", step)["value"]
    return float(f"{value:.10g}") == value


def _check(check: CheckRecord, known: Mapping[str, Quantity]) -> Iterator[str]:
    if "relation" not in check:
        return
    left, right = yield from _sides(check, known)
    if "tolerance" in check:
        ok = abs(left - right) <= check["tolerance"] + _LAST_BITS * max(abs(left), abs(right))
    else:
        ok = holds(left, check["relation"], right)
    if ok != check["ok"]:
        yield f"with pint it {'holds' if ok else 'fails'}"


def _condition(condition: Condition, known: Mapping[str, Quantity]) -> Iterator[str]:
    if "relation" in condition:
        left, right = yield from _sides(condition, known)
        if not holds(left, condition["relation"], right):
            yield "with pint it is not true"


def _sides(
    comparison: CheckRecord | Condition, known: Mapping[str, Quantity]
) -> Generator[str, None, tuple[float, float]]:
    """Yields the faults, and returns both sides in SI."""
    walk, printed = _Walk(known), (comparison["left_value"], comparison["right_value"])
    left, right = walk.alike([comparison["left"], comparison["right"]], _unit(printed[0]["unit"]))
    for side, value, shown in zip(("left", "right"), (left, right), printed, strict=True):
        yield from (f"{side} side: {fault}" for fault in _agrees(shown, value, walk.tolerance))
    return left.to_base_units().magnitude, right.to_base_units().magnitude


def _agrees(printed: Value, value: Quantity, tolerance: float = SAME) -> Iterator[str]:
    unit = printed["unit"]
    if not math.isclose(number := _in(value, _unit(unit)), printed["value"], rel_tol=tolerance):
        yield f"{amount(printed['value'], unit)} is recorded, but pint gets {amount(number, unit)}"


class _Walk:
    """Evaluates trees. `tolerance` grows by the digits that a sum cancels."""

    def __init__(self, known: Mapping[str, Quantity]) -> None:
        self._known, self.tolerance = known, SAME

    def value(self, tree: Tree, unit_of_zero: Any = None) -> Quantity:
        return self.alike([tree], unit_of_zero)[0]

    def alike(self, trees: Sequence[Tree], unit_of_zero: Any = None) -> list[Quantity]:
        """Operands of one dimension, in the unit of the first. A written 0 fits any."""
        values = [self._node(tree) for tree in trees]
        sized = [value for tree, value in zip(trees, values, strict=True) if not _is_bare_zero(tree, value)]
        unit = sized[0].units if sized else unit_of_zero or values[0].units
        return [
            _registry().Quantity(0.0 if _is_bare_zero(tree, value) else _in(value, unit), unit)
            for tree, value in zip(trees, values, strict=True)
        ]

    def _node(self, tree: Tree) -> Quantity:
        op, args = tree["op"], tree.get("args", [])
        if op == "step":
            return self._known[tree["id"]]
        if op in ("number", "quantity"):
            return _quantity(tree)
        if op in ("add", "min", "max"):
            return self._of_alike(op, self.alike(args))
        values = [self._node(arg) for arg in args]
        if op == "mul":
            return reduce(mul, values)
        if op == "div":
            return values[0] / values[1]
        if op in ("neg", "abs"):
            return -values[0] if op == "neg" else abs(values[0])
        if op in ("pow", "sqrt"):
            return _power(values[0], _number(values[1]) if op == "pow" else 0.5)
        return _pure(OPERATIONS[op](*map(_number, values)))

    def _of_alike(self, op: str, operands: Sequence[Quantity]) -> Quantity:
        numbers = [operand.magnitude for operand in operands]
        result = OPERATIONS[op](*numbers)
        if op == "add" and result:
            self.tolerance += _LAST_BITS * max(map(abs, numbers)) / abs(result)
        return _registry().Quantity(result, operands[0].units)


def _is_bare_zero(tree: Tree, value: Quantity) -> bool:
    return value.magnitude == 0 and value.dimensionless and all(node["op"] != "step" for node in nodes(tree))


def _power(base: Quantity, exponent: float) -> Quantity:
    if base.dimensionless:
        return _pure(OPERATIONS["pow"](_number(base), exponent))
    ratio = float(Fraction(exponent).limit_denominator(12))
    return _registry().Quantity(OPERATIONS["pow"](base.magnitude, exponent), base.units**ratio)


def _in(value: Quantity, unit: Any) -> float:
    return float(value.magnitude) * _factor(value.units, unit)


@lru_cache(maxsize=4096)
def _factor(source: Any, target: Any) -> float:
    """By way of the quotient, since pint would not take m^(1/3) · m^(2/3) for m if a last bit differs."""
    quotient = _registry().Quantity(1.0, source / target).to_root_units()
    if any(abs(power) > SAME for power in quotient.dimensionality.values()):
        raise ValueError(f"for pint, {source:~} and {target:~} differ in dimension")
    return float(quotient.magnitude)


def _number(value: Quantity) -> float:
    return _in(value, _unit(""))


def _pure(number: float) -> Quantity:
    return _registry().Quantity(float(number), _unit(""))


def _quantity(value: Value | Tree) -> Quantity:
    return _registry().Quantity(float(value["value"]), _unit(value.get("unit", "")))


@lru_cache(maxsize=1024)
def _unit(text: str) -> Any:
    unit_size(text)  # refuses whatever is no printed unit, before pint's parser sees it
    named_for_pint = re.sub("[A-Za-z]+|[°%‰]", lambda word: _pint_name(word[0]), text)
    raised = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda power: f"**({power[0].translate(_LOWERED)})", named_for_pint)
    try:
        return _registry().Unit(raised.replace("·", "*").replace("^", "**"))
    except Exception as error:  # its parser raises errors of many kinds
        raise ValueError(f"pint cannot read the unit {text!r}") from error


def _pint_name(word: str) -> str:
    if moment := _MOMENT.fullmatch(word):
        return f"({_FORCES[moment[1]]}*{moment[2]})"
    return _FORCES.get(word) or _SIGNS.get(word, word)


@lru_cache(maxsize=1024)
def _si_unit(dimension: tuple[float, ...]) -> Any:
    powers = (
        _registry().Unit(base) ** power for base, power in zip(_BASES, dimension, strict=False) if power
    )
    return reduce(mul, powers, _unit(""))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(system="mks")
