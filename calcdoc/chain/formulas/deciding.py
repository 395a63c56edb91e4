"""Turns a formula with names, branches and look-ups into plain arithmetic on steps, and keeps the reasons."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from calcdoc.chain.checks import judge
from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.evaluation import evaluate, si_of
from calcdoc.chain.expression import (
    Comparison,
    Condition,
    Constant,
    Expr,
    Junction,
    Negation,
    Operation,
    Rounding,
    operands_of,
)
from calcdoc.chain.formulas.interpolation import Place, interpolated, table_use
from calcdoc.chain.formulas.nodes import Branch, IsGiven, IsYes, Lookup, Name, Result, Word
from calcdoc.chain.formulas.reasons import Fact, Reasons
from calcdoc.chain.formulas.scope import NO, YES, Choice, Scope, Scoped, ScopedCondition
from calcdoc.chain.formulas.slips import TRIGONOMETRIC, bare_angle, beside_angles
from calcdoc.chain.formulas.table import Axis, Table
from calcdoc.chain.numbers import is_same
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import Relation
from calcdoc.chain.step import Step, steps_in
from calcdoc.chain.step_units import check_sides, is_angle, natural_unit
from calcdoc.chain.unit_systems import UnitSystem
from calcdoc.chain.units import Unit

_OPPOSITE: dict[Relation, Relation] = {"<=": ">", "<": ">=", ">=": "<", ">": "<="}
NO_NAMES = Scope()


@dataclass(frozen=True, slots=True)
class Finding:
    """A part of a condition that decided it: what was `asked`, and the `fact` that holds."""

    asked: Comparison | None
    fact: Fact | str


class Deciding:
    """`own` takes over a step of another position. `as_numbers` are the symbols of an empirical formula."""

    def __init__(
        self,
        system: UnitSystem,
        own: Callable[[Step], Step] = lambda step: step,
        as_numbers: Collection[str] = (),
    ) -> None:
        self.reasons = Reasons()
        self.warnings: list[tuple[str, str]] = []
        self.table_units: list[Unit] = []
        self._system, self._own, self._as_numbers = system, own, as_numbers

    def expression(self, node: Expr, scope: Scope = NO_NAMES) -> Expr:
        match node:
            case Name(name):
                return self._own(scope.step(name))
            case Operation(op, args):
                return self._operation(op, [self.expression(arg, scope) for arg in args])
            case Scoped(formula, inner):
                return self.expression(formula, inner)
            case Branch(condition, then, otherwise):
                return self.expression(then if self.holds(condition, scope) else otherwise, scope)
            case Rounding(op, value, step):
                return self._rounding(op, self.expression(value, scope), self.expression(step, scope))
            case Lookup(table, keys):
                return self._lookup(scope.table(table) if isinstance(table, str) else table, keys, scope)
            case Result(ref):
                return self._own(scope.result(ref))
            case Constant(amount) if amount.unit.text in scope.steps:
                text = f"„{amount}“ gilt als Größe mit Einheit, nicht als Produkt mit ⟨{amount.unit.text}⟩."
                self.warnings.append(("Einheit oder Zeichen", text))
            case Word(text):
                raise InputError(
                    f"the text {quoted(text)} is not a number",
                    "Text can only be compared with a choice, or be the key of a table.",
                )
        return node

    def comparison(self, comparison: Comparison, scope: Scope = NO_NAMES) -> Comparison:
        left, right = self.expression(comparison.left, scope), self.expression(comparison.right, scope)
        self._watch(beside_angles((left, right)))
        return Comparison(left, comparison.relation, right)

    def holds(self, condition: Condition, scope: Scope = NO_NAMES) -> bool:
        """Decides it, and notes why."""
        holds, findings = self.findings(condition, scope)
        self.reasons.facts += [finding.fact for finding in findings if finding.fact not in self.reasons.facts]
        return holds

    def findings(
        self, condition: Condition, scope: Scope = NO_NAMES, wanted: bool = True
    ) -> tuple[bool, list[Finding]]:
        """Whether the condition is as `wanted`. Parts after the one that decides are not evaluated."""
        match condition:
            case ScopedCondition(inner, own):
                return self.findings(inner, own, wanted)
            case Negation(inner):
                return self.findings(inner, scope, not wanted)
            case Junction(op, parts):
                needs_all, gathered = (op == "and") == wanted, []
                for part in parts:
                    met, found = self.findings(part, scope, wanted)
                    if met != needs_all:
                        return met, found
                    gathered += found
                return needs_all, gathered
            case Comparison(left, _, right) if not (_word(left, scope) or _word(right, scope)):
                return self._compared(self.comparison(condition, scope), wanted)
        holds, fact = _verbal(condition, scope)
        return holds == wanted, [Finding(None, fact)]

    def _compared(self, comparison: Comparison, wanted: bool) -> tuple[bool, list[Finding]]:
        sides, relation = check_sides(comparison, None, self._system), comparison.relation
        left, right = sides[0].si, sides[1].si
        if relation == "=":
            holds = is_same(left, right)
            opposite: Relation = "<" if left < right else ">"
        else:
            holds, opposite = judge(left, relation, right)[0], _OPPOSITE[relation]
        turned = replace(comparison, relation=opposite)
        fact = Fact(comparison if holds else turned, sides)
        return holds == wanted, [Finding(comparison if wanted else turned, fact)]

    def _operation(self, op: str, args: list[Expr]) -> Expr:
        if op in TRIGONOMETRIC:
            self._require_angle(args[0])
        elif op in ("add", "min", "max"):
            as_numbers = (
                [s.id for s in steps_in(*args) if s.symbol in self._as_numbers] if self._as_numbers else ()
            )
            self._watch([_unsigned(arg) for arg in beside_angles(args, as_numbers)])
        if op in ("add", "mul"):
            args = [part for arg in args for part in operands_of(op, arg)]
        return Operation(op, tuple(args))

    def _require_angle(self, argument: Expr) -> None:
        if is_angle(argument) and isinstance(argument, Step) and argument.symbol in self._as_numbers:
            raise InputError(
                f"{argument.symbol} would enter an angle function as a bare number, and count as radians",
                "Take it out of `empirical`, or give the function a step of its own.",
            )
        self._watch([argument])

    def _watch(self, angles: Sequence[Expr]) -> None:
        self.warnings += [("Winkel ohne Einheit", text) for text in map(bare_angle, angles) if text]

    def _rounding(self, op: str, value: Expr, step: Expr) -> Expr:
        self._watch(beside_angles((value, step)))
        if si_of(step) <= 0:
            raise InputError(f"the step of {op} must be greater than 0", f"Write it like {op}(b; 5 cm).")
        return Operation(op, (value / step,)) * step

    def _lookup(self, table: Table, keys: Sequence[Expr], scope: Scope) -> Expr:
        if len(keys) != len(table.axes):
            needed = "a row and a column" if len(table.axes) == 2 else "a row alone"
            raise InputError(
                f"the table {quoted(table.name)} is entered with {needed}", "Give one key for each."
            )
        places = [self._place(table, axis, key, scope) for axis, key in zip(table.axes, keys, strict=True)]
        self.reasons.lookups.append(table_use(table, places))
        self.table_units.append(table.unit)
        return interpolated(table, places)

    def _place(self, table: Table, axis: Axis, node: Expr, scope: Scope) -> Place:
        if word := _word(node, scope):
            return Place(word.text, (axis.index_of(word.value, table.name),))
        key = self.expression(node, scope)
        if axis.numbers:
            self._watch(beside_angles((key, Constant(axis.numbers[-1]))))
        si, dimension = evaluate(key)
        amount = Quantity(si, natural_unit(key, si, dimension, self._system))
        indices = axis.around(amount, table.name)
        if len(indices) == 2 and not table.interpolate:
            raise InputError(
                f"the table {quoted(table.name)} has no key {amount}, and does not interpolate",
                f"Its keys are: {', '.join(axis.texts)}.",
            )
        ends = tuple(Constant((axis.numbers or ())[index]) for index in indices)
        relations: tuple[Relation, ...] = (">=", "<=") if len(ends) == 2 else ("=",)
        for relation, end in zip(relations, ends, strict=True):
            comparison = Comparison(key, relation, end)
            self.reasons.facts.append(Fact(comparison, check_sides(comparison, None, self._system), True))
        text = f"⟨{key.symbol}⟩ = {key}" if isinstance(key, Step) else str(amount)
        return Place(text, indices, key, ends)


def _unsigned(term: Expr) -> Expr:
    return term.args[0] if isinstance(term, Operation) and term.op == "neg" else term


def _word(node: Expr, scope: Scope) -> Choice | None:
    if isinstance(node, Word):
        return Choice("", node.text, node.text)
    return scope.choices.get(node.name) if isinstance(node, Name) else None


def _verbal(condition: Condition, scope: Scope) -> tuple[bool, str]:
    """Whether a condition without numbers holds, and the fact in words."""
    if isinstance(condition, IsGiven):
        name = condition.name
        is_given = name in scope.steps or name in scope.choices
        return is_given, f"{scope.optional.get(name) or f'⟨{name}⟩'}: {'' if is_given else 'nicht '}vorhanden"
    if isinstance(condition, IsYes):
        choice = scope.choices.get(condition.name)
        if choice is None or choice.value not in (YES, NO):
            scope.step(condition.name)
            raise InputError(f"{quoted(condition.name)} is no condition", "Compare it with something.")
        return choice.value == YES, str(choice)
    assert isinstance(condition, Comparison)
    left, right = _word(condition.left, scope), _word(condition.right, scope)
    for side, word in ((condition.left, left), (condition.right, right)):
        if isinstance(side, Name) and word is None:
            scope.step(side.name)
    if not (left and right and condition.relation == "="):
        raise InputError(
            "a choice can only be equal or unequal to a text", "Write it like support = 'end', or with !=."
        )
    return left.value == right.value, ", ".join(str(word) for word in (left, right) if word.label)
