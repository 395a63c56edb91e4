"""What every Eurocode check works with: the member, the annex, and the record of their parameters."""

import math
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace

from calcdoc.catalog.tables import Sourced
from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Comparison, Expr, Operand, as_expr, minimum
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import DesignCase, fundamental
from calcdoc.rules.eurocode.parameters import parameters
from calcdoc.rules.eurocode.standards import EC3_NA, EC5
from calcdoc.rules.member import Member, look_up

Strength = Callable[[DesignCase], float]
"""How the strength under a combination compares with that under the others, as by k_mod."""


def same_strength(_: DesignCase) -> float:
    return 1.0


def at_most(formula: Expr, cap: Operand) -> Expr:
    """The cap is printed only where it governs."""
    return formula if si_of(formula) <= si_of(as_expr(cap)) else minimum(formula, cap)


# These do not depend on the member, so the short form states them once for the project.
_GENERAL = ("gamma", "psi", "eta", "lambda_LT_0", "beta_LT")


@dataclass(frozen=True)
class Verification:
    """`duration` and `accidental` are those of the forces at hand; `prefix` starts the names of checks."""

    member: Member
    annex: Annex
    duration: int = 0
    accidental: bool = False
    prefix: str = ""

    @property
    def calc(self) -> Calculation:
        return self.member.calc

    def value(self, name: str) -> Step:
        return self.member.value(name)

    def scratch(self) -> "Verification":
        """The same member on a sheet that is thrown away."""
        return replace(self, member=self.member.trial())

    def under(self, case: DesignCase) -> "Verification":
        return replace(self, duration=case.duration, accidental=case.situation != "persistent")

    def parameter(self, name: str, symbol: str | None = None) -> Step:
        """A national parameter, recorded on its first use."""

        def record() -> Step:
            with self.calc.general() if name.startswith(_GENERAL) else nullcontext():
                return self.annex.record(self.calc, name, symbol)

        known = parameters()[name]
        return self._shared(symbol or known.symbol, known.label, self.annex[name], record)

    def k_def(self) -> Step:
        return self.parameter(f"k_def_{self.member.options.service_class}")

    def resistance_factor(self, name: str) -> Step:
        """gamma_M, gamma_M0 or gamma_M1 in the design situation at hand."""
        if not self.accidental:
            return self.parameter(name)
        source = f"{EC5}, Tab. 2.3" if name == "gamma_M" else f"{EC3_NA}, zu 6.1(1)"
        return self.figure("gamma_M_A", 1.0, "Teilsicherheitsbeiwert, außergewöhnlich", source)

    def figure(self, symbol: str, si: float, label: str, source: str, unit: str = "") -> Step:
        """A figure from a standard's table, recorded on its first use."""
        return self._shared(
            symbol, label, si, lambda: look_up(self.calc, symbol, Sourced(si, source), label, unit)
        )

    def _shared(self, symbol: str, label: str, si: float, record: Callable[[], Step]) -> Step:
        """Another member of the position may have recorded it."""
        known = self.calc.steps.get(symbol)
        is_same = known and known.label.startswith(label) and math.isclose(known.si, si)
        if known and is_same and (known.number is not None or not self.calc.is_showing):
            return known
        return self.member.once(f"{symbol}, {label}", record)

    def step(self, symbol: str, formula: Operand, label: str, source: str, unit: str | None = None) -> Step:
        return self.calc.step(self.calc.free_symbol(symbol), formula, label, source=source, unit=unit)

    def derived(
        self, symbol: str, formula: Expr, label: str, source: str = "", unit: str | None = None
    ) -> Step:
        """A constant of the member, recorded on its first use. In short it joins the row of values."""

        def record() -> Step:
            is_the_position = self.calc.section == self.member.designation
            with self.calc.detailed(is_the_position):
                step = self.step(symbol, formula, label, source, unit)
            if is_the_position:
                self.list_in_short(*(used for used in step.inputs if used.kind == "lookup"), step)
            return step

        return self.member.once(symbol, record)

    def list_in_short(self, *steps: Step) -> None:
        """Add them to the short form's row of values."""
        with self.calc.brief():
            self.calc.table(
                ["Profil", *(f"⟨{step.symbol}⟩" for step in steps)], [[self.member.designation, *steps]]
            )

    def check(self, name: str, comparison: Comparison, source: str) -> None:
        self.calc.check(self.prefix + name, comparison, source=source)

    def fail(self, name: str, reason: str) -> None:
        self.calc.fail(self.prefix + name, reason)

    def heading(self, text: str) -> None:
        """Of a paragraph; the short form does without."""
        with self.calc.detailed():
            self.calc.heading(text, 2)

    def part(self, text: str) -> None:
        """A part of the short form; the full form has it all under "Nachweise"."""
        with self.calc.brief():
            self.calc.heading(text)

    def design_cases(self, actions: Sequence[Action]) -> list[DesignCase]:
        return fundamental(self.annex, actions, by_duration=self.member.material.kind == "timber")
