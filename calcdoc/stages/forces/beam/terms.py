"""Products that cancel and collect their factors as a person would: q·l·l/2 over l is q·l/2."""

import operator
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce

from calcdoc.chain.expression import Expr, as_expr, total
from calcdoc.chain.step import Step


@dataclass(frozen=True)
class Term:
    """ratio · product of `above` / product of `below`."""

    above: tuple[Expr, ...]
    below: tuple[Expr, ...] = ()
    ratio: Fraction = Fraction(1)

    def __neg__(self) -> "Term":
        return self * -1

    def __mul__(self, factor: Expr | int | Fraction) -> "Term":
        if isinstance(factor, Expr):
            return Term((*self.above, factor), self.below, self.ratio)
        return Term(self.above, self.below, self.ratio * factor)

    def __truediv__(self, divisor: Expr | int) -> "Term":
        if not isinstance(divisor, Expr):
            return Term(self.above, self.below, self.ratio / divisor)
        if divisor not in self.above:
            return Term(self.above, (*self.below, divisor), self.ratio)
        index = self.above.index(divisor)
        return Term(self.above[:index] + self.above[index + 1 :], self.below, self.ratio)

    def magnitude(self) -> Expr:
        """The formula without the sign of the ratio."""
        numerator = _product(abs(self.ratio.numerator), self.above)
        if self.ratio.denominator == 1 and not self.below:
            return numerator
        return numerator / _product(self.ratio.denominator, self.below)


def term(*factors: Expr) -> Term:
    return Term(factors)


def negated(terms: Iterable[Term]) -> list[Term]:
    return [-each for each in terms]


def lone_step(terms: list[Term]) -> Step | None:
    """The step that the terms amount to, if they are nothing else."""
    only = terms[0].magnitude() if len(terms) == 1 and terms[0].ratio == 1 else None
    return only if isinstance(only, Step) else None


def sum_of(terms: Iterable[Term]) -> Expr:
    """What adds comes first."""
    ordered = sorted(terms, key=lambda each: each.ratio < 0)
    return total(each.magnitude() if each.ratio > 0 else -each.magnitude() for each in ordered)


def _product(number: int, factors: tuple[Expr, ...]) -> Expr:
    powers = [factor if n == 1 else factor**n for factor, n in Counter(factors).items()]
    product: Expr = reduce(operator.mul, [as_expr(number), *powers] if number != 1 or not powers else powers)
    return product
