"""Why a formula is the one that stands on the sheet."""

from dataclasses import dataclass, field

from calcdoc.chain.expression import Comparison, Expr
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import TableUse


@dataclass(frozen=True, slots=True, eq=False)
class Fact:
    """A comparison that holds. `of_table` marks one that only places a key between a table's keys."""

    comparison: Comparison
    sides: tuple[Quantity, Quantity]
    of_table: bool = False


@dataclass(slots=True)
class Reasons:
    """A fact that is text tells what was chosen."""

    facts: list[Fact | str] = field(default_factory=list)
    lookups: list[TableUse] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.facts or self.lookups)

    @property
    def compared(self) -> list[Expr]:
        comparisons = (fact.comparison for fact in self.facts if isinstance(fact, Fact))
        return [side for each in comparisons for side in (each.left, each.right)]
