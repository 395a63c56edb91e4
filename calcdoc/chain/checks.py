"""Checks: a comparison with its verdict and utilisation."""

from dataclasses import dataclass

from calcdoc.chain.expression import Comparison
from calcdoc.chain.formulas.reasons import Reasons
from calcdoc.chain.numbers import is_same
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import CheckRecord, PositionRecord, Relation
from calcdoc.chain.step import Step, add_reasons, steps_in, value_record


@dataclass(frozen=True, slots=True, eq=False)
class Check:
    """`utilisation` is None where the two sides have no meaningful ratio."""

    id: str
    name: str
    ok: bool
    utilisation: float | None
    source: str = ""
    group: str = ""
    binding: bool = True
    comparison: Comparison | None = None
    sides: tuple[Quantity, Quantity] | None = None
    tolerance: float | None = None
    reason: str = ""
    causes: tuple[Step, ...] = ()
    serviceability: bool = False
    requirement: bool = False
    reasons: Reasons | None = None
    doubtful: bool = False

    def record(self) -> CheckRecord:
        comparison = self.comparison
        used = self.causes if comparison is None else (comparison.left, comparison.right)
        inputs = steps_in(*used, *(self.reasons.compared if self.reasons else ()))
        entry: CheckRecord = {
            "id": self.id,
            "name": self.name,
            "ok": self.ok,
            "utilisation": self.utilisation,
            "source": self.source,
            "inputs": [step.id for step in inputs],
            "group": self.group,
            "binding": self.binding,
        }
        if comparison is not None and self.sides:
            entry["relation"] = comparison.relation
            entry["left"], entry["right"] = comparison.left.tree(), comparison.right.tree()
            entry["left_value"], entry["right_value"] = map(value_record, self.sides)
        if self.tolerance is not None:
            entry["tolerance"] = self.tolerance
        if self.reason:
            entry["reason"] = self.reason
        if self.serviceability:
            entry["serviceability"] = True
        if self.requirement:
            entry["requirement"] = True
        if self.doubtful:
            entry["doubtful"] = True
        add_reasons(entry, self.reasons)
        return entry


def is_doubtful(position: PositionRecord) -> bool:
    """It passes, but only by a minus sign. Nothing may then print it as a plain pass."""
    return position["ok"] and any(check.get("doubtful") and check["binding"] for check in position["checks"])


def shown_utilisation(check: CheckRecord) -> float | None:
    return None if check.get("doubtful") else check["utilisation"]


def judge(left: float, relation: Relation, right: float) -> tuple[bool, float | None]:
    """Verdict and utilisation. Only float noise is forgiven, so that 112 mm ≤ 11,2 cm holds."""
    demand, limit = (left, right) if relation in ("<=", "<") else (right, left)
    equal = is_same(demand, limit)
    ok = relation in ("<=", ">=") if equal else demand < limit
    if equal and limit != 0:
        return ok, 1.0
    if limit > 0:
        return ok, max(demand, 0.0) / limit
    if limit < 0 and demand < 0:
        return ok, limit / demand
    return ok, None
