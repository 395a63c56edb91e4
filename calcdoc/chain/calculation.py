"""The Calculation: a position's steps, with its checks and results."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from calcdoc.chain.checks import Check, judge
from calcdoc.chain.evaluation import evaluate
from calcdoc.chain.expression import Comparison, Condition, Operand, as_expr, operands_of
from calcdoc.chain.formulas.deciding import Finding
from calcdoc.chain.formulas.reasons import Fact, Reasons
from calcdoc.chain.formulas.slips import SIGN_WARNING, sign_slip
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import Block
from calcdoc.chain.step import LoadPart, Step, steps_in
from calcdoc.chain.step_units import check_sides
from calcdoc.chain.steps import StepChain


class Calculation(StepChain):
    """Records givens, formulas and checks. Without `units`, the first force that is given sets the system.

    Where a method takes `unit`, that is a unit ("cm") or one of the roles "stress", "area_load" and
    "shear_flow", which follow the unit system.
    """

    def __init__(self, id: str, title: str, units: str | None = None) -> None:
        super().__init__(id, title, units)
        self.checks: list[Check] = []
        self.controls: list[Check] = []
        self.published: dict[str, Step] = {}
        self.load_parts: dict[str, tuple[LoadPart, ...]] = {}
        self._group, self._binding = "", True
        self._serviceability = False

    @property
    def results(self) -> Mapping[str, Step]:
        """What other positions can take: the published steps or, if none was published, all."""
        return self.published or self.steps

    @property
    def ok(self) -> bool:
        return all(check.ok for check in (*self.checks, *self.controls) if check.binding)

    @property
    def utilisation(self) -> float | None:
        """The largest of the checks, unless the position fails for a reason that this does not show."""
        found = [
            check.utilisation for check in self.checks if check.binding and check.utilisation is not None
        ]
        return max(found) if found and (self.ok or max(found) >= 1) else None

    def check(
        self,
        name: str,
        comparison: Comparison,
        *,
        source: str = "",
        unit: str | None = None,
        signed: bool = False,
        because: Sequence[Fact | str] = (),
    ) -> Check:
        """A check like `sigma <= k`. Its utilisation is demand over limit.

        In a free formula, a minus sign that decides the check gives a warning, unless it is `signed`.
        """
        if not isinstance(comparison, Comparison):
            raise TypeError("check() takes a comparison of steps, such as sigma <= k")
        deciding = (
            self._deciding(because) if because or self._is_free(comparison.left, comparison.right) else None
        )
        if deciding:
            comparison = deciding.comparison(comparison)
        sides = self._sides(comparison, unit)
        ok, utilisation = judge(sides[0].si, comparison.relation, sides[1].si)
        details = {"comparison": comparison, "sides": sides, "reasons": deciding and deciding.reasons}
        slip = sign_slip(comparison) if deciding and not signed else None
        check = self._add_check("check", name, ok, utilisation, source, doubtful=ok and bool(slip), **details)
        if deciding:
            self._warn(deciding.warnings + ([(f"{SIGN_WARNING} „{name}“", slip)] if slip else []))
        return check

    def require(
        self, name: str, condition: Condition, *, source: str = "", because: Sequence[Fact | str] = ()
    ) -> bool:
        """A condition of use: it can fail the position, but has no utilisation.

        Each comparison that decides it is a line of its own.
        """
        if not isinstance(condition, Condition):
            raise TypeError("require() takes a comparison of steps, such as alpha <= limit")
        deciding = self._deciding(because)
        holds, findings = deciding.findings(condition)
        words = [finding.fact for finding in findings if isinstance(finding.fact, str)]
        compared = [finding for finding in findings if finding.asked is not None]
        reasons = Reasons([*deciding.reasons.facts, *words], deciding.reasons.lookups)
        for finding in compared:
            self._add_requirement(name, holds, finding, source, reasons)
        if not compared and holds:
            self.text(f"{name}: eingehalten ({'; '.join(words)}).")
        elif not compared:
            reason = f"{'; '.join(words)}."
            self._add_check("check", name, False, None, source, reason=reason, requirement=True)
        self._warn(deciding.warnings)
        return holds

    def decide(self, condition: Condition) -> tuple[bool, list[Fact | str]]:
        """Whether it holds, and the facts that say so, for `because`."""
        deciding = self._deciding()
        holds = deciding.holds(condition)
        self._warn(deciding.warnings)
        return holds, deciding.reasons.facts

    def control(
        self, name: str, left: Operand, right: Operand, *, source: str = "", tolerance: float = 1e-6
    ) -> Check:
        """A control like ΣV = 0: the sides agree within `tolerance` of their largest term, or it fails."""
        comparison = Comparison(as_expr(left), "=", as_expr(right))
        sides = self._sides(comparison, None)
        terms = [term for side in (comparison.left, comparison.right) for term in operands_of("add", side)]
        allowed = tolerance * max(abs(evaluate(term)[0]) for term in terms)
        ok = abs(sides[0].si - sides[1].si) <= allowed
        return self._add_check(
            "control", name, ok, None, source, comparison=comparison, sides=sides, tolerance=allowed
        )

    def fail(self, name: str, reason: str, *, source: str = "", inputs: Iterable[Step] = ()) -> Check:
        """Fail the position where there is nothing to compare, as when a design finds nothing."""
        return self._add_check("check", name, False, None, source, reason=reason, causes=self._own(inputs))

    def publish(self, step: Step, name: str | None = None, parts: Sequence[LoadPart] = ()) -> Step:
        """Make a step a result. A reaction brings its `parts`, so that a `ref` keeps the actions apart."""
        self._own([step, *(end for part in parts for end in (part.largest, part.least))])
        self.published[name or step.symbol] = step
        if parts:
            self.load_parts[name or step.symbol] = tuple(parts)
        return step

    @contextmanager
    def grouped(self, group: str, *, binding: bool = True) -> Iterator[None]:
        """Mark the checks inside; those that are not `binding` count for no verdict."""
        before = self._group, self._binding
        self._group, self._binding = group, binding
        try:
            yield
        finally:
            self._group, self._binding = before

    @contextmanager
    def serviceability(self) -> Iterator[None]:
        """The checks inside concern use, not strength; the sheet states the two utilisations apart."""
        before, self._serviceability = self._serviceability, True
        try:
            yield
        finally:
            self._serviceability = before

    def trial(self) -> "Calculation":
        """A scratch copy with the steps so far and no checks, to try a candidate in. It prints nothing."""
        scratch = Calculation(self.id, self.title, self.system.name)
        scratch.steps, scratch._suffix = dict(self.steps), self._suffix
        scratch.taken_over, scratch.own_symbols = list(self.taken_over), self.own_symbols
        scratch._showing, scratch.is_trial = False, True
        return scratch

    def _add_requirement(self, name: str, ok: bool, finding: Finding, source: str, reasons: Reasons) -> None:
        assert finding.asked is not None
        sides = self._sides(finding.asked, None)
        tolerance = NOISE * max(abs(side.si) for side in sides) if finding.asked.relation == "=" else None
        details = {"comparison": finding.asked, "sides": sides, "tolerance": tolerance, "reasons": reasons}
        self._add_check("check", name, ok, None, source, requirement=True, **details)

    def _add_check(
        self, kind: str, name: str, ok: bool, utilisation: float | None, source: str, **details: Any
    ) -> Check:
        register = self.checks if kind == "check" else self.controls
        twins = sum(other.name == name for other in register)
        identifier = f"{self.id}.{kind}:{name}" + (f"#{twins + 1}" if twins else "")
        details["serviceability"] = self._serviceability
        check = Check(identifier, name, ok, utilisation, source, self._group, self._binding, **details)
        register.append(check)
        if self._showing or (kind == "control" and not ok):
            block: Block = {"type": "check" if kind == "check" else "control", "id": identifier}
            self.body.append(self._marked(block) if ok or kind == "check" else block)
        return check

    def _sides(self, comparison: Comparison, unit: str | None) -> tuple[Quantity, Quantity]:
        self._own(steps_in(comparison.left, comparison.right))
        return check_sides(comparison, unit, self.system)
